//! What the dialects of JSON share.

use relayout_graph::Graph;

use super::value::{Tree, Value};
use crate::builder::Builder;
use crate::patch::Patch;
use crate::reading::Estimate;

/// A writer that is handed the parsed text.
pub(super) trait Dialect: Send + Sync {
    fn write(&self, tree: &Tree<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch);
}

/// What the reader of a dialect found.
pub(super) struct Found<'a> {
    pub(super) builder: Builder<'a>,
    pub(super) dialect: Box<dyn Dialect>,
    pub(super) estimates: Vec<Estimate>,
}

impl<'a> Found<'a> {
    pub(super) fn new(builder: Builder<'a>, dialect: impl Dialect + 'static) -> Self {
        Self { builder, dialect: Box::new(dialect), estimates: Vec::new() }
    }
}

/// Which of `edges` and `links` holds the edges.
pub(super) fn edge_key(container: Value<'_>) -> &'static str {
    let has = |key: &str| container.get(key).is_some_and(|list| list.children().next().is_some());
    if has("links") && !has("edges") { "links" } else { "edges" }
}
