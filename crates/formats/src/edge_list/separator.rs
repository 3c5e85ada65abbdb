//! Finding what parts the columns.

use super::rows::{Row, SAMPLE, rows};
use super::weight;

/// Of separators that fit equally well the first wins: a list with semicolons may have commas in its numbers.
pub(super) const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// The first rows of a file, as one separator parts them.
pub(super) struct Sample {
    pub(super) separator: u8,
    pub(super) rows: Vec<Row>,
}

pub(super) fn name(separator: u8) -> &'static str {
    match separator {
        b'\t' => "tabs",
        b';' => "semicolons",
        b',' => "commas",
        b'|' => "bars",
        _ => "spaces",
    }
}

/// A sample for each separator that the file may have. A first line such as `sep=;` leaves one.
pub(super) fn samples(text: &str) -> Vec<Sample> {
    let stated = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let stated = stated.filter(|&byte| byte.is_ascii() && !b"\r\n\"".contains(&byte));
    let separators = if stated.is_some() { stated.as_slice() } else { &SEPARATORS };
    separators
        .iter()
        .map(|&separator| Sample { separator, rows: rows(text, separator).take(SAMPLE).collect() })
        .collect()
}

impl Sample {
    fn parted(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.filled() >= 2)
    }

    /// Whether spaces part two ends from a weight in which there may be another separator: a Python dict, as networkx
    /// writes one, or a number with a decimal comma.
    fn ends_in_weights(&self) -> bool {
        let is_plain = |cell: &str| !cell.bytes().any(|byte| SEPARATORS.contains(&byte));
        let has_number = |row: &Row| {
            row.cells.len() == 3
                && (0..2).all(|end| is_plain(row.cell(end)))
                && weight::parse(row.cell(2), ',').is_some()
        };
        self.separator == b' '
            && !self.rows.is_empty()
            && (self.rows.iter().all(|row| row.cell(2).starts_with('{')) || self.rows.iter().all(has_number))
    }

    /// Whether `other` parts the same rows as well, and elsewhere than in their numbers.
    fn is_rivalled_by(&self, other: &Self) -> bool {
        let holds =
            |cell: &str, separator: u8| cell.trim_matches(char::from(separator)).contains(char::from(separator));
        if other.separator == self.separator || self.separator == b'\t' || self.ends_in_weights() {
            false
        } else if other.separator == b' ' {
            // Names have spaces, so these count only where they part two ends of one kind, such as `0,0 0,1`.
            let parts_ends = |row: &Row| row.cells.len() <= 3 && (0..2).all(|end| holds(row.cell(end), self.separator));
            other.rows.iter().all(parts_ends)
        } else {
            other.parted().count() >= self.parted().count()
                && self.parted().all(|row| (0..2).any(|end| holds(row.cell(end), other.separator)))
        }
    }
}

/// The sample whose separator parts the most rows, and another separator if that fits too.
pub(super) fn best(samples: &[Sample]) -> Option<(&Sample, Option<u8>)> {
    // Spaces part the words of titles and names too, so they count only where nothing else parts most rows.
    let fit = |sample: &&Sample| sample.parted().count() * if sample.separator == b' ' { 1 } else { 3 };
    let best = samples.iter().find(|sample| sample.ends_in_weights()).or(samples.iter().rev().max_by_key(fit))?;
    Some((best, samples.iter().find(|other| best.is_rivalled_by(other)).map(|other| other.separator)))
}
