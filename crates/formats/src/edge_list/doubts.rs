//! Rows that may mean something else than they are taken for. Each kind is warned of.

use super::rows::{Row, records};
use super::table::Table;
use super::weight;
use crate::builder::Builder;
use crate::error::quoted;

/// What R, pandas, databases and spreadsheets write in a cell that has no value. A node may have such a name too.
const NO_VALUE: [&str; 10] = ["NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N"];

/// Warns of an end that may stand for no node, and of a target with a weight whose source was left out.
pub(super) fn of_ends(text: &str, row: &Row, table: &Table, builder: &mut Builder<'_>) {
    let [source, target] = table.ends.map(|end| row.cell(end));
    for end in [source, target].into_iter().filter(|end| NO_VALUE.contains(end)) {
        let line = text[row.offset..].split(['\n', '\r']).next().unwrap_or_default();
        if !line.contains(&format!("\"{end}\"")) {
            let advice = "put it in quotes if it is one, and else leave the cell empty";
            builder.warn_once(row.offset, format!("{} is taken for a node: {advice}", quoted(end)));
        }
    }
    let has_weight = table.weight.is_some_and(|column| weight::parse(row.cell(column), '.').is_some());
    if source.is_empty() && !target.is_empty() && has_weight {
        builder.warn(row.offset, "this row has a weight but no source, and is taken for a node without edges");
    }
}

/// Warns of remarks that may be part of the graph, once that has been read.
pub(super) fn of_remarks(text: &str, table: &Table, builder: &mut Builder<'_>) {
    if !text.contains(['#', '%']) {
        return;
    }
    let (mut width, mut heads) = (None, Vec::new());
    for (row, is_remark) in records(text, table.separator) {
        let is_node = |id: &str| builder.graph.index_of(id).is_some();
        if !is_remark {
            width = Some(row.cells.len());
        } else if table.separator == b' ' && row.cells.len() == 2 && row.cell(0) == "#" {
            heads.push((row.offset, is_node(row.cell(1))));
        } else if table.ends[0] == 0 && width.is_none_or(|width| width == row.cells.len()) {
            // An edge that was commented out has a node behind its mark.
            let (source, target) = (row.cell(0), row.cell(table.ends[1]));
            let bare = source.trim_start_matches(['#', '%', ' ']);
            if is_node(source) || width.is_some() && !bare.is_empty() && !is_node(bare) && is_node(target) {
                builder
                    .warn(row.offset, "this row is taken for a remark: if it is an edge, put its first cell in quotes");
            }
        }
    }
    if let [(0, _), _, ..] = heads[..]
        && heads.iter().any(|&(_, is_node)| is_node)
    {
        let cause =
            "lines such as this one are taken for remarks: a file in the format LGL is misread, so save it as NCOL";
        builder.warn(0, cause);
    }
}
