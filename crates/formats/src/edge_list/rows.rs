//! Text to rows of cells.

/// How many rows are looked at to find the separator and the header.
pub(super) const SAMPLE: usize = 50;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) offset: usize,
    pub(super) cells: Vec<String>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// Whether tabs line up the columns, so that several part two cells. A table with gaps has some row that fills it.
fn is_lined_up(text: &str) -> bool {
    let lines = || {
        text.lines().take(SAMPLE).map(str::trim_end).filter(|line| line.contains('\t') && !line.starts_with(['#', '%']))
    };
    let tabs = |line: &str| line.matches('\t').count();
    let gaps = |line: &str| line.split('\t').filter(|cell| !cell.is_empty()).count().saturating_sub(1);
    let most = lines().map(tabs).max();
    lines().map(gaps).max() < most && lines().map(tabs).min() < most && !lines().any(|line| line.starts_with('\t'))
}

/// The rows that are neither empty nor remarks.
pub(super) fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    records(text, separator).filter(|(_, is_remark)| !is_remark).map(|(row, _)| row)
}

/// The rows that are not empty, and whether each is a remark.
pub(super) fn records(text: &str, separator: u8) -> impl Iterator<Item = (Row, bool)> {
    let has_runs = separator == b' ' || separator == b'\t' && is_lined_up(text);
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    reader.into_records().map_while(|record| record.ok()).filter_map(move |record| {
        let offset = record.position().map_or(0, |position| position.byte() as usize);
        let line = text.get(offset..)?.trim_start_matches(['\r', '\n']);
        let trim = |cell: &str| {
            let bare = cell.trim();
            // After a space, the reader takes quotes for text.
            let unquoted = bare.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            unquoted.filter(|_| cell.starts_with(' ')).unwrap_or(bare).replace('\u{a0}', " ")
        };
        let cells = record.iter().map(trim).filter(|cell| !has_runs || !cell.is_empty()).collect();
        let row = Row { offset: text.len() - line.len(), cells };
        // `#rust,#go` is an edge between hashtags, and so is `#rust #go`.
        let is_tag =
            |cell: &str| cell.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        let is_edge = row.filled() >= 2 && is_tag(line) && (separator != b' ' || is_tag(row.cell(1)));
        let is_remark = line.starts_with(['#', '%']) && !is_edge;
        (row.filled() > 0 && !is_rule(&row) && !gives_types(text, &row) && !line.starts_with("sep="))
            .then_some((row, is_remark))
    })
}

/// A row that only sets a table off: a Markdown fence, or a line of dashes.
fn is_rule(row: &Row) -> bool {
    let is_dashes = |cell: &String| cell.bytes().all(|byte| b"-=+:".contains(&byte));
    row.cell(0).starts_with("```") && row.filled() == 1
        || row.cells.iter().all(is_dashes) && row.cells.iter().any(|cell| cell.len() >= 3)
}

/// Whether this is the second row in the head of a table that is drawn with lines, where DuckDB gives the types.
fn gives_types(text: &str, row: &Row) -> bool {
    let (above, below) = text.split_at(row.offset);
    below.starts_with('│')
        && above.lines().nth_back(1).is_some_and(|line| line.starts_with('┌'))
        && below.lines().nth(1).is_some_and(|line| line.starts_with('├'))
}
