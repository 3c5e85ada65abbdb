//! Telling a header from a first edge. Whatever is only a guess is warned of.

use super::names::Names;
use super::rows::{Row, rows};
use super::separator::Sample;
use super::signs;
use crate::builder::Builder;
use crate::error::quoted;
use crate::options::{Column, ReadOptions};

const TAKEN_FOR_A_HEADER: &str = "this row is taken for a header: say --header yes, or --header no if it is an edge";

/// The first row of a table, which is its header or its first edge, and what lies around it.
pub(super) struct Top<'a> {
    pub(super) text: &'a str,
    pub(super) separator: u8,
    pub(super) above: &'a [Row],
    pub(super) first: &'a Row,
    pub(super) rest: &'a [Row],
    pub(super) names: Names,
}

impl<'a> Top<'a> {
    pub(super) fn new(text: &'a str, sample: &'a Sample, index: usize) -> Self {
        let (above, first, rest) = (&sample.rows[..index], &sample.rows[index], &sample.rows[index + 1..]);
        Self { text, separator: sample.separator, above, first, rest, names: Names::of(first) }
    }

    fn below(&self) -> impl Iterator<Item = Row> {
        rows(self.text, self.separator).skip(self.above.len() + 1)
    }

    /// Whether the cell in one of the columns `ends` is a node of another row.
    fn recurs(&self, column: usize, ends: [usize; 2]) -> bool {
        let cell = self.first.cell(column);
        self.below().any(|row| row.cells != self.first.cells && ends.iter().any(|&end| row.cell(end) == cell))
    }

    fn looks_like_an_edge(&self, ends: [usize; 2]) -> bool {
        !signs::counts_columns(self.first, self.rest)
            && (signs::continues_numbers(self.first, self.rest) && !signs::heads_numbers(self.first, self.rest)
                || ends.iter().any(|&end| self.recurs(end, ends)))
    }

    /// The columns of the ends, if this row is a header that surely names them.
    pub(super) fn named_ends(&self, options: &ReadOptions) -> Option<[usize; 2]> {
        if let Some(columns) = options.columns.filter(|columns| columns.has_names()) {
            let is_found = columns.all().all(|column| self.find(column, 0).is_some());
            return Some([self.find(columns.source, 0)?, self.find(columns.target, 0)?]).filter(|_| is_found);
        }
        // Below the first edge, `parent,child` is an edge too.
        if self.above.iter().any(|row| row.filled() >= 2) {
            return self.names.plainest_ends();
        }
        let is_header = |ends: &[usize; 2]| options.header == Some(true) || !self.looks_like_an_edge(*ends);
        self.names.ends().or_else(|| self.names.common_ends().filter(is_header))
    }

    /// The columns of the ends, if a remark above this row names them, as numpy writes a header.
    pub(super) fn remarked_ends(&self) -> Option<[usize; 2]> {
        let remark = self.text[..self.first.offset].lines().next_back()?.strip_prefix(['#', '%'])?;
        Names::of(&rows(remark, self.separator).next()?).ends()
    }

    /// The place in a row of a column that the caller chose. `shift` is 1 if the rows begin with names.
    pub(super) fn find(&self, column: Column, shift: usize) -> Option<usize> {
        match column {
            Column::Place(place) => Some(place),
            Column::Name(name) => {
                let exact = self.first.cells.iter().position(|cell| *cell == *name);
                Some(exact.or_else(|| self.names.find(&name))? + shift)
            }
        }
    }

    /// The first two columns that the first row fills.
    pub(super) fn first_columns(&self) -> [usize; 2] {
        let source = self.first.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        [source, source + 1]
    }

    /// pandas and R leave the cell above their row numbers empty.
    pub(super) fn heads_index(&self) -> bool {
        self.first_columns()[0] == 1 && !self.rest.is_empty() && self.rest.iter().all(|row| !row.cell(0).is_empty())
    }

    /// Whether a row with no known names is a header, and whether that is sure.
    fn guess_header(&self, ends: [usize; 2]) -> (bool, bool) {
        let (first, rest) = (self.first, self.rest);
        if self.heads_index() {
            (true, signs::rises(rest))
        } else if rest.is_empty() || self.looks_like_an_edge(ends) {
            // pandas calls columns that have no names 0, 1 and so on.
            let is_count = !rest.is_empty() && signs::counts_from_zero(first);
            (false, !is_count || ends.iter().any(|&end| self.recurs(end, ends)))
        } else {
            let has_names = self.names.likely_ends().is_some() || self.names.first_column() > 0 && ends[0] == 0;
            let is_short = signs::have_row_names(self.text, first, rest)
                || signs::are_longer(first, rest) && signs::are_numbered(rest);
            (has_names || is_short || signs::heads_numbers(first, rest) || signs::counts_columns(first, rest), false)
        }
    }

    /// Whether the first row gives the numbers of nodes and of edges, as in the files of programming contests.
    fn counts_rows(&self) -> bool {
        let [Ok(nodes), Ok(edges)] = [0, 1].map(|column| self.first.cell(column).parse::<usize>()) else {
            return false;
        };
        let is_node = |cell: &str| cell.parse().is_ok_and(|node: usize| node <= nodes);
        self.first.cells.len() == 2
            && edges > 1
            && self.rest.iter().all(|row| is_node(row.cell(0)) && is_node(row.cell(1)))
            && self.below().take(edges.saturating_add(1)).count() == edges
    }

    pub(super) fn decide_header(&self, options: &ReadOptions, builder: &mut Builder<'_>) -> bool {
        let chosen =
            options.columns.and_then(|columns| Some([self.find(columns.source, 0)?, self.find(columns.target, 0)?]));
        let ends = chosen.unwrap_or(self.first_columns());
        let stated = options.header.or(options.columns.filter(|columns| columns.has_names()).map(|_| true));
        // The header that the caller speaks of may be the remark above.
        let stated = stated.map(|stated| stated && !(self.remarked_ends().is_some() && self.looks_like_an_edge(ends)));
        let (is_header, is_sure) = stated.map_or_else(|| self.guess_header(ends), |stated| (stated, true));
        let [source, target] = ends.map(|end| quoted(self.first.cell(end)));
        if is_header && !is_sure {
            builder.warn(self.first.offset, TAKEN_FOR_A_HEADER);
        } else if !is_sure || !is_header && options.header.is_none() && self.counts_rows() {
            let advice = "say --header no, or --header yes if it is a header";
            builder
                .warn(self.first.offset, format!("this row is taken for an edge from {source} to {target}: {advice}"));
        }
        is_header
    }

    /// Warns of a header with known names that may yet be something else.
    pub(super) fn doubt_names(&self, ends: [usize; 2], options: &ReadOptions, builder: &mut Builder<'_>) {
        let is_bare = self.first.filled() == 2 && !signs::heads_numbers(self.first, self.rest);
        let is_common = self.names.ends().is_none() && !self.rest.is_empty();
        if options.header.is_none()
            && !options.columns.is_some_and(|columns| columns.has_names())
            && is_bare
            && (is_common || self.recurs(ends[1], ends))
        {
            builder.warn(self.first.offset, TAKEN_FOR_A_HEADER);
        }
    }
}
