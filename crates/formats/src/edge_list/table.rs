//! Finding which column is which. Whatever is only a guess is warned of.

use super::header::Top;
use super::rows::Row;
use super::{separator, signs, weight};
use crate::builder::Builder;
use crate::error::{Result, quoted};
use crate::options::{Column, ReadOptions};

pub(super) struct Table {
    pub(super) separator: u8,
    /// How many rows come before the edges.
    pub(super) skipped: usize,
    pub(super) header: Option<Row>,
    /// How many cells the header has names for, with one for R's row names.
    pub(super) width: Option<usize>,
    /// Whether the header or the caller says which column is which.
    pub(super) is_named: bool,
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
    /// Whether the first rows have numbers in that column.
    has_weights: bool,
    /// Gephi's column that says `Directed` or `Undirected`.
    pub(super) kind: Option<usize>,
}

impl Top<'_> {
    /// 1 if the rows begin with a name that the header has no cell for.
    fn shift(&self, options: &ReadOptions, builder: &mut Builder<'_>) -> usize {
        if signs::have_row_names(self.text, self.first, self.rest) {
            return 1;
        }
        let is_shifted = signs::are_longer(self.first, self.rest) && signs::are_numbered(self.rest);
        if is_shifted && options.columns.is_none_or(|columns| columns.has_names()) {
            let cause = "the rows have one cell more than the header, and the first is taken for the row's number";
            builder.warn(self.rest[0].offset, format!("{cause}: choose the ends by number, as in --columns 2,3"));
        }
        usize::from(is_shifted)
    }

    fn table(&self, named: Option<[usize; 2]>, options: &ReadOptions, builder: &mut Builder<'_>) -> Result<Table> {
        named.inspect(|&ends| self.doubt_names(ends, options, builder));
        let has_header = named.is_some() || self.decide_header(options, builder);
        let is_title = |row: &&Row| has_header && row.filled() < self.first.filled();
        if let Some(row) = self.above.iter().find(|row| !is_title(row)).filter(|_| options.header != Some(true)) {
            builder.warn(row.offset, "this row is taken for a title, and skipped: to keep it, say --header no");
        }
        let shift = if has_header { self.shift(options, builder) } else { 0 };
        let [weight, kind] =
            [self.names.weight(), self.names.find("type")].map(|found| Some(found.filter(|_| has_header)? + shift));
        let likely = self.names.likely_ends().filter(|_| has_header);
        let first = if has_header && shift == 0 { self.names.first_column() } else { 0 }.max(self.first_columns()[0]);
        let ends = named.or(likely).unwrap_or([first, first + 1]).map(|end| end + shift);
        let is_named = named.or(likely).is_some();
        let mut table = Table {
            separator: self.separator,
            skipped: if options.header == Some(false) { 0 } else { self.above.len() + usize::from(has_header) },
            header: has_header.then(|| self.first.clone()),
            width: has_header.then_some(self.first.cells.len() + shift),
            is_named,
            ends,
            weight: weight.or((!is_named).then_some(ends[1] + 1)),
            has_weights: false,
            kind,
        };
        let edges = if has_header || !self.rest.is_empty() { self.rest } else { std::slice::from_ref(self.first) };
        table.has_weights = table.weight.is_some_and(|column| signs::holds_numbers(edges, column));
        let Some(columns) = options.columns else {
            if self.are_columns_a_guess(&table, named.is_some()) {
                builder.warn(self.first.offset, table.assumption());
            }
            return Ok(table);
        };
        let width = self.rest.iter().chain([self.first]).map(|row| row.cells.len()).max().unwrap_or(0);
        let place = |column: Column| {
            self.find(column, shift).filter(|&place| place < width && (has_header || !columns.has_names())).ok_or_else(
                || {
                    let cells = quoted(&self.first.cells.join(", "));
                    builder.error(self.first.offset, format!("there is no column {column}: this row has {cells}"))
                },
            )
        };
        (table.ends, table.is_named) = ([place(columns.source)?, place(columns.target)?], true);
        table.weight = columns.weight.map(place).transpose()?.or(weight);
        Ok(table)
    }

    fn are_columns_a_guess(&self, table: &Table, is_known: bool) -> bool {
        let [source, target] = table.ends;
        if is_known {
            // In `person,company,from,to`, the last two are times.
            let is_time = |column: usize| self.rest.iter().all(|row| row.cell(column).starts_with(['1', '2']));
            let has_names = !self.rest.is_empty()
                && (0..2).all(|column| self.rest.iter().all(|row| row.cell(column).starts_with(char::is_alphabetic)));
            return source >= 2
                && self.names.find("from") == Some(source)
                && has_names
                && is_time(source)
                && is_time(target);
        }
        if table.header.is_some() {
            let is_numbered = source > 0 && !self.heads_index() && table.width == Some(self.first.cells.len());
            return table.is_named || is_numbered || table.width > Some(target + 2);
        }
        let all: Vec<Row> = [self.first].into_iter().chain(self.rest).cloned().collect();
        let is_wide = |row: &Row| {
            !row.cell(2).starts_with('{') && row.cells.iter().skip(target + 2).any(|cell| !weight::is_missing(cell))
        };
        all.iter().any(is_wide)
            || all.len() > 1 && signs::are_numbered(&all)
            || signs::number_into_a_loop(&all)
            || self.remarked_ends().is_some_and(|ends| ends != table.ends)
            || signs::are_a_matrix(&all)
            || signs::list_neighbours(&all)
    }
}

impl Table {
    /// The warning that the columns are a guess.
    pub(super) fn assumption(&self) -> String {
        let shift = self.header.as_ref().zip(self.width).map_or(0, |(header, width)| width - header.cells.len());
        let [source, target] = self.ends.map(|end| match &self.header {
            Some(header) => quoted(header.cell(end - shift)),
            None => (end + 1).to_string(),
        });
        let ends = if self.ends == [0, 1] && self.header.is_none() {
            "the first two columns".to_owned()
        } else {
            format!("the columns {source} and {target}")
        };
        let columns = self.ends.into_iter().chain(self.weight.filter(|_| self.has_weights));
        let numbers: Vec<String> = columns.map(|column| (column + 1).to_string()).collect();
        format!("{ends} are taken as the ends: say --columns {}, or choose others", numbers.join(","))
    }

    /// The table in `text`, unless that has no rows.
    pub(super) fn find(text: &str, options: &ReadOptions, builder: &mut Builder<'_>) -> Result<Option<Self>> {
        let samples = separator::samples(text);
        let tops =
            samples.iter().flat_map(|sample| (0..sample.rows.len()).map(move |index| Top::new(text, sample, index)));
        let mut headers = tops.filter(|_| options.header != Some(false));
        if let Some((ends, top)) = headers.find_map(|top| Some((top.named_ends(options)?, top))) {
            return top.table(Some(ends), options, builder).map(Some);
        }
        let Some((sample, rival)) = separator::best(&samples).filter(|(sample, _)| !sample.rows.is_empty()) else {
            return Ok(None);
        };
        let start = sample.rows[0].offset;
        if let Some(kind) = signs::other_table(&sample.rows).filter(|_| options.columns.is_none()) {
            return Err(
                builder.error(start, format!("this is {kind}; an edge list needs a source and a target in each row"))
            );
        }
        let Some(index) = sample.rows.iter().position(|row| row.filled() >= 2) else {
            let cause = "this is in no format that relayout knows; an edge list needs a source and a target in a row";
            return Err(builder.error(start, cause));
        };
        if let Some(rival) = rival {
            let ([taken, other], mark) = ([sample.separator, rival].map(separator::name), char::from(sample.separator));
            let advice = format!("begin the file with a line such as sep={mark}");
            builder.warn(start, format!("the columns are taken to be parted by {taken}, not by {other}: {advice}"));
        }
        Top::new(text, sample, index).table(None, options, builder).map(Some)
    }
}
