//! From the cells at the ends of an edge to the ids of its nodes.

use std::borrow::Cow;

use super::rows::Row;
use super::table::Table;

/// How the cells of one column become ids.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Plain,
    /// pandas writes 2 as `2.0` in a column that has a gap.
    WithoutFraction,
    /// KONECT numbers each side of a bipartite graph from 1.
    Primed,
}

impl Spelling {
    /// That of the sources and that of the targets.
    pub(super) fn of<R: Iterator<Item = Row>>(text: &str, table: &Table, body: impl Fn() -> R) -> [Self; 2] {
        if text.starts_with("% bip ") {
            return [Self::Plain, Self::Primed];
        }
        let holds = |end: usize, suffix: &str| {
            let is_whole = |cell: &str| cell.strip_suffix(suffix).is_some_and(|whole| whole.parse::<i64>().is_ok());
            body().all(|row| row.cell(end).is_empty() || is_whole(row.cell(end)))
        };
        let [source, target] = table.ends;
        [(source, target), (target, source)]
            .map(|(own, other)| if holds(own, ".0") && holds(other, "") { Self::WithoutFraction } else { Self::Plain })
    }

    pub(super) fn id(self, cell: &str) -> Cow<'_, str> {
        match self {
            Self::WithoutFraction => cell.strip_suffix(".0").unwrap_or(cell).into(),
            Self::Primed if !cell.is_empty() => format!("{cell}'").into(),
            _ => cell.into(),
        }
    }
}
