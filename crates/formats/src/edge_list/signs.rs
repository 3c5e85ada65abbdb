//! What the cells of a table show about its shape, where no header tells it.

use hashbrown::HashSet;

use super::rows::{Row, SAMPLE};
use super::weight;

fn is_number(cell: &str) -> bool {
    weight::parse(cell, '.').is_some()
}

fn is_word(cell: &str) -> bool {
    !is_number(cell) && !weight::is_missing(cell)
}

/// Whether a column has numbers, and nothing else but gaps.
pub(super) fn holds_numbers(rows: &[Row], column: usize) -> bool {
    rows.iter().any(|row| is_number(row.cell(column))) && !rows.iter().any(|row| is_word(row.cell(column)))
}

/// Whether `first` has a word above a column of numbers.
pub(super) fn heads_numbers(first: &Row, rest: &[Row]) -> bool {
    (0..first.cells.len()).any(|column| is_word(first.cell(column)) && holds_numbers(rest, column))
}

/// Whether `first` has a number above a column of numbers, as no header would.
pub(super) fn continues_numbers(first: &Row, rest: &[Row]) -> bool {
    let is_value = |cell: &str| !cell.is_empty() && !is_word(cell);
    (0..first.cells.len()).any(|column| is_value(first.cell(column)) && holds_numbers(rest, column))
}

pub(super) fn counts_from_zero(row: &Row) -> bool {
    row.cells.iter().enumerate().all(|(column, cell)| cell.parse() == Ok(column))
}

/// Whether `first` is `0,1,2` above words, as pandas writes columns that have no names.
pub(super) fn counts_columns(first: &Row, rest: &[Row]) -> bool {
    counts_from_zero(first) && !rest.is_empty() && rest.iter().all(|row| is_word(row.cell(0)))
}

/// Whether the first column holds whole numbers that rise.
pub(super) fn rises(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    numbers.is_some_and(|numbers| !numbers.is_empty() && numbers.is_sorted_by(|a, b| a < b))
}

/// Whether the first column numbers the rows, and the next two look more like the ends of edges.
pub(super) fn are_numbered(rows: &[Row]) -> bool {
    let column = |column: usize| rows.iter().map(|row| row.cell(column)).collect::<HashSet<&str>>();
    let shared = |other: usize| column(1).intersection(&column(other)).count();
    rises(rows) && (rows.iter().all(|row| is_word(row.cell(1)) && is_word(row.cell(2))) || shared(2) > shared(0))
}

/// Whether the first column rises, and would make a loop of an edge that has a third cell.
pub(super) fn number_into_a_loop(rows: &[Row]) -> bool {
    rises(rows) && rows.iter().any(|row| row.cell(0) == row.cell(1) && is_number(row.cell(2)))
}

/// Whether every row has one cell more than `first`.
pub(super) fn are_longer(first: &Row, rest: &[Row]) -> bool {
    let width = first.cells.len();
    rest.iter().all(|row| row.cells.len() == width + 1) && rest.iter().any(|row| !row.cell(width).is_empty())
}

/// Whether the rows begin with names that the header has no cell for, all in quotes, as R writes a table.
pub(super) fn have_row_names(text: &str, first: &Row, rest: &[Row]) -> bool {
    let names: HashSet<&str> = rest.iter().map(|row| row.cell(0)).collect();
    let is_quoted = |row: &Row| text[row.offset..].starts_with('"');
    let is_plain = rises(rest) || !holds_numbers(rest, first.cells.len());
    are_longer(first, rest) && names.len() == rest.len() && is_plain && is_quoted(first) && rest.iter().all(is_quoted)
}

/// Whether the rows are a square of numbers with zeros on its diagonal.
pub(super) fn are_a_matrix(rows: &[Row]) -> bool {
    let fits =
        |(index, row): (usize, &Row)| row.cells.len() == rows.len() && weight::parse(row.cell(index), '.') == Some(0.0);
    rows.len() > 1 && rows.iter().enumerate().all(fits)
}

/// Whether rows of different lengths list nodes in their third cell, as those of an adjacency list do.
pub(super) fn list_neighbours(rows: &[Row]) -> bool {
    let ids: HashSet<&str> = rows.iter().flat_map(|row| [row.cell(0), row.cell(1)]).collect();
    let thirds = || rows.iter().filter_map(|row| row.cells.get(2)).filter(|cell| !cell.is_empty());
    rows.iter().any(|row| row.cells.len() < 3) && thirds().any(|cell| ids.contains(cell.as_str()))
}

/// What a table without a known header is, if it is plainly no edge list.
pub(super) fn other_table(sample: &[Row]) -> Option<&'static str> {
    let (first, rest) = sample.split_first()?;
    let has = |name: &str| first.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    let heads_its_column = |(index, row): (usize, &Row)| {
        row.cell(0) == first.cell(index + 1) && (row.cell(1).is_empty() || is_number(row.cell(1)))
    };
    if has("id") && has("label") {
        Some("a table of nodes")
    } else {
        let is_square = rest.len() == (first.cells.len() - 1).min(SAMPLE - 1);
        let has_corner = first.cell(0).is_empty() || rest.len() > 2;
        (rest.len() > 1 && is_square && has_corner && rest.iter().enumerate().all(heads_its_column))
            .then_some("an adjacency matrix")
    }
}
