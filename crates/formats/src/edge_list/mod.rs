//! Edge lists: CSV, TSV, or columns parted by spaces.

mod doubts;
mod header;
mod ids;
mod names;
mod rows;
mod separator;
mod signs;
mod table;
mod trivial;
mod weight;

use self::ids::Spelling;
use self::rows::{Row, rows};
use self::separator::SEPARATORS;
use self::table::Table;
use crate::builder::{Builder, foreign_weight};
use crate::error::{Result, quoted};
use crate::reading::Reading;
use crate::{Format, ReadOptions};

/// How many rows are looked at to find the decimal mark.
const MARK_SAMPLE: usize = 1000;
/// What spreadsheets call a row of sums.
const TOTALS: [&str; 8] = ["total", "totals", "subtotal", "sum", "summe", "gesamt", "totale", "totaal"];

/// A row with a word such as `Total` for one end, nothing for the other, and a number.
fn is_total(row: &Row, table: &Table) -> bool {
    let (["", name] | [name, ""]) = table.ends.map(|end| row.cell(end)) else { return false };
    let word = name.trim_end_matches(':').rsplit(' ').next().unwrap_or(name);
    TOTALS.iter().any(|total| word.eq_ignore_ascii_case(total))
        && row.cells.iter().any(|cell| weight::parse(cell, '.').is_some())
}

/// Whether the first line says so, as KONECT's and SNAP's do.
fn is_called_undirected(text: &str) -> bool {
    ["% sym ", "% bip ", "# Undirected graph"].iter().any(|remark| text.starts_with(remark))
}

fn weight_cell<'a>(row: &'a Row, table: &Table) -> &'a str {
    let cell = table.weight.map_or("", |column| row.cell(column));
    if table.header.is_some() || !cell.starts_with('{') {
        return cell;
    }
    // networkx's `{'weight': 2}`, which the separator may have cut anywhere.
    let mut words = row.cells.iter().flat_map(|cell| cell.split([' ', '{', '}', ','])).filter(|word| !word.is_empty());
    let value = words.find(|&word| word == "'weight':").and_then(|_| words.next()).unwrap_or("");
    // numpy's numbers are written as `np.float64(2.5)`.
    value.strip_suffix(')').and_then(|call| call.split_once('(')).map_or(value, |(_, number)| number)
}

/// Refuses a row that cannot be an edge, and warns of one that does not fit the table.
fn check(row: &Row, table: &Table, options: &ReadOptions, builder: &mut Builder<'_>) -> Result<()> {
    let [source, target] = table.ends.map(|end| row.cell(end));
    if source.contains(['\n', '\r']) || target.contains(['\n', '\r']) {
        return Err(builder.error(row.offset, "an id runs over the end of this line: is a closing quote missing?"));
    }
    if table.separator == b' ' && ["->", "--", "-->"].contains(&target) {
        return Err(builder.error(row.offset, "for arrows, write DOT: digraph { a -> b }"));
    }
    let parts = separator::name(table.separator);
    if let [only] = &row.cells[..]
        && only.bytes().any(|byte| SEPARATORS.contains(&byte))
    {
        builder.warn(row.offset, format!("no {parts} part this row, so it is not taken for an edge"));
    } else if options.columns.is_none_or(|columns| columns.has_names())
        && table.width.is_some_and(|width| row.cells.iter().skip(width).any(|cell| !cell.is_empty()))
    {
        let cause = format!(
            "this row has more cells than the header, and the last are ignored: put quotes around a cell with {parts}"
        );
        builder.warn(row.offset, cause);
    }
    Ok(())
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let mut builder = Builder::new(text);
    if let Some(offset) = text.find('\0') {
        return Err(builder.error(offset, "this is not a text file"));
    }
    let is_trivial = options.header.is_none() && options.columns.is_none() && trivial::read(text, &mut builder)?;
    if !is_trivial && let Some(table) = Table::find(text, options, &mut builder)? {
        read_rows(text, &table, options, &mut builder)?;
        doubts::of_remarks(text, &table, &mut builder);
    }
    Reading::new(Format::Csv, builder, None)
}

fn read_rows(text: &str, table: &Table, options: &ReadOptions, builder: &mut Builder<'_>) -> Result<()> {
    // Files that were joined end to end repeat their header.
    let is_header = |row: &Row| table.header.as_ref().is_some_and(|header| header.cells == row.cells);
    let body =
        || rows(text, table.separator).skip(table.skipped).filter(|row| !is_header(row) && !is_total(row, table));
    let mut mark = body().take(MARK_SAMPLE).find_map(|row| {
        let cell = weight_cell(&row, table);
        weight::parse(cell, '.').and(weight::decimal_mark(cell))
    });
    let (spellings, has_arrows, mut last) = (Spelling::of(text, table, body), !is_called_undirected(text), None);
    for row in body() {
        check(&row, table, options, builder)?;
        doubts::of_ends(text, &row, table, builder);
        let [source, target] =
            [0, 1].map(|end| builder.mention(&spellings[end].id(row.cell(table.ends[end])), row.offset));
        // A row with one end is a node without edges.
        if let (Some(source), Some(target)) = (source?, target?) {
            let cell = weight_cell(&row, table);
            let weight = weight::parse(cell, mark.unwrap_or('.')).filter(|weight| weight.is_finite());
            match weight {
                None if table.is_named && !cell.is_empty() => {
                    builder.warn(row.offset, format!("the weight {} is no number, and counts as 1", quoted(cell)));
                }
                None if !weight::is_missing(cell) => builder.warn_once(row.offset, table.assumption()),
                Some(value) if mark.is_none() && cell.contains(',') => {
                    let cause = format!(
                        "the weight {} is read as {value}: for a fraction, write a decimal point",
                        quoted(cell)
                    );
                    builder.warn(row.offset, cause);
                    mark = Some('.');
                }
                _ => {}
            }
            builder.edge(source, target, row.offset)?.weight = foreign_weight(weight);
            builder.graph.directed |=
                table.kind.map_or(has_arrows, |kind| !row.cell(kind).eq_ignore_ascii_case("undirected"));
        }
        last = Some(row);
    }
    // A quote that is never closed takes the rest of the file into its cell.
    let runs_on = |row: &Row| row.cells.last().is_some_and(|cell| cell.contains(['\n', '\r']));
    if let Some(row) = last.filter(|row| runs_on(row) && text[row.offset..].matches('"').count() % 2 == 1) {
        return Err(builder.error(row.offset, "a quote in this row is never closed"));
    }
    Ok(())
}
