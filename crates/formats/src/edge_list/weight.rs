//! Weights as spreadsheets show them: with a decimal comma or point, and with marks between the thousands.

use crate::number;

/// What people and programs write where they have no number.
const GAPS: [&str; 12] = ["", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "–", "?", "."];

pub(super) fn is_missing(cell: &str) -> bool {
    GAPS.iter().any(|gap| cell.eq_ignore_ascii_case(gap))
}

/// The decimal mark, if the cell itself tells it. `1,200` and `1.200` do not.
pub(super) fn decimal_mark(cell: &str) -> Option<char> {
    let last = cell.rfind([',', '.'])?;
    let (whole, (mark, fraction)) = (&cell[..last], cell[last..].split_at(1));
    let (mark, other) = if mark == "," { (',', '.') } else { ('.', ',') };
    let could_be_thousands = fraction.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if whole.contains(mark) { Some(other) } else { (!could_be_thousands).then_some(mark) }
}

/// The number in a cell. `usual` is the decimal mark to take where the cell does not tell.
pub(super) fn parse(cell: &str, usual: char) -> Option<f64> {
    if !cell.contains([',', '.', ' ', '\'', '’', '\u{202f}']) {
        return number::parse(cell);
    }
    let (whole, fraction) = cell.split_once(decimal_mark(cell).unwrap_or(usual)).unwrap_or((cell, ""));
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'', '’', '\u{202f}']).collect();
    let is_grouped = groups[1..].iter().all(|group| group.len() == 3);
    number::parse(&format!("{}.{fraction}", groups.concat())).filter(|_| is_grouped)
}
