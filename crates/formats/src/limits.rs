//! How much a file may hold. Past a limit it is refused at once, before the memory is spent.

use crate::error::{FormatError, Result};

/// The largest file, in bytes.
pub const MAX_FILE_BYTES: usize = 256 << 20;
/// The most that the compressed pages of a draw.io file may inflate to, in bytes.
pub(crate) const MAX_INFLATED_BYTES: usize = 64 << 20;
/// The most nodes in a file.
pub(crate) const MAX_NODES: usize = 2_000_000;
/// The most edges in a file, counted after DOT's `{…} -> {…}` is expanded.
pub(crate) const MAX_EDGES: usize = 5_000_000;
/// The deepest nesting of JSON values, XML elements, DOT subgraphs and DOT labels.
pub(crate) const MAX_DEPTH: usize = 200;
/// The most times that a dynamic GEXF file may name.
pub(crate) const MAX_SNAPSHOTS: usize = 10_000;
/// The most that those times, multiplied by the file's nodes, edges and spells, may come to.
pub(crate) const MAX_SNAPSHOT_ELEMENTS: usize = 20_000_000;
/// The most subgraphs in a DOT file.
pub(crate) const MAX_SUBGRAPHS: usize = 500_000;
/// The most text, in bytes, that the attributes of all nodes of a DOT file may come to once defaults are applied.
pub(crate) const MAX_ATTRIBUTE_BYTES: usize = MAX_FILE_BYTES;
/// The most that the tests in a Cytoscape stylesheet, multiplied by the nodes, may come to. Past it none is run.
pub(crate) const MAX_SELECTOR_TESTS: usize = 20_000_000;
/// The most warnings that are spelled out for one file.
pub(crate) const MAX_WARNINGS: usize = 20;

pub(crate) fn check_length(length: usize) -> Result<()> {
    if length > MAX_FILE_BYTES {
        return Err(FormatError::new(format!("the limit on the size of a file is {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}
