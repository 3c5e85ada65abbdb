//! Text to rows of cells.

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

/// The rows that are neither empty nor remarks.
pub(super) fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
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
        let cells = record.iter().map(trim).filter(|cell| separator != b' ' || !cell.is_empty()).collect();
        let row = Row { offset: text.len() - line.len(), cells };
        // `#rust,#go` is an edge between hashtags.
        let is_remark = line
            .strip_prefix(['#', '%'])
            .is_some_and(|rest| row.filled() < 2 || separator == b' ' || !rest.starts_with(char::is_alphanumeric));
        (row.filled() > 0 && !is_remark && !is_rule(&row) && !line.starts_with("sep=")).then_some(row)
    })
}

/// A row that only sets a table off: a Markdown fence, or a line of dashes.
fn is_rule(row: &Row) -> bool {
    let is_dashes = |cell: &String| cell.bytes().all(|byte| b"-=+:".contains(&byte));
    row.cell(0).starts_with("```") && row.filled() == 1
        || row.cells.iter().all(is_dashes) && row.cells.iter().any(|cell| cell.len() >= 3)
}
