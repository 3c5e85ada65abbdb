//! Collects a file's nodes and edges, so that each fault in the model is reported at its place in the file.

use relayout_graph::{Edge, Graph, GraphError, Node};

use crate::error::{FormatError, Result, quoted};
use crate::limits::{MAX_EDGES, MAX_NODES, MAX_WARNINGS};

pub(crate) struct Builder<'a> {
    pub(crate) graph: Graph,
    text: &'a str,
    offsets: Vec<u32>,
    warnings: Vec<FormatError>,
    warned: usize,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { graph: Graph::new(), text, offsets: Vec::new(), warnings: Vec::new(), warned: 0 }
    }

    pub(crate) fn reserve(&mut self, nodes: usize, edges: usize) {
        self.graph.reserve(nodes.min(MAX_NODES), edges.min(MAX_EDGES));
        self.offsets.reserve(nodes.min(MAX_NODES));
    }

    pub(crate) fn error(&self, offset: usize, message: impl Into<String>) -> FormatError {
        FormatError::at(self.text, offset, message)
    }

    pub(crate) fn warn(&mut self, offset: usize, message: impl Into<String>) {
        self.warned += 1;
        if self.warned <= MAX_WARNINGS {
            self.warnings.push(self.error(offset, message));
        }
    }

    /// Warns, unless the same has been said of another place.
    pub(crate) fn warn_once(&mut self, offset: usize, message: String) {
        if self.warnings.iter().all(|warning| warning.message() != message) {
            self.warn(offset, message);
        }
    }

    pub(crate) fn warn_of_missing_end(&mut self, id: &str, offset: usize) {
        self.warn(offset, format!("no node has the id {}: this edge is kept, and ignored", quoted(id)));
    }

    /// The place of the node with this id, which is added if it is new. An empty id is no node.
    pub(crate) fn mention(&mut self, id: &str, offset: usize) -> Result<Option<usize>> {
        match self.graph.index_of(id) {
            None if !id.is_empty() => self.node(Node::new(id), offset).map(Some),
            found => Ok(found),
        }
    }

    pub(crate) fn node(&mut self, node: Node, offset: usize) -> Result<usize> {
        if self.offsets.len() == MAX_NODES {
            return Err(self.error(offset, format!("the limit is {MAX_NODES} nodes")));
        }
        self.offsets.push(offset as u32);
        self.graph.add_node(node).map_err(|error| self.error(offset, error.to_string()))
    }

    /// Both ends are places in the graph's nodes.
    pub(crate) fn edge(&mut self, source: usize, target: usize, offset: usize) -> Result<&mut Edge> {
        if self.graph.edges().len() == MAX_EDGES {
            return Err(self.error(offset, format!("the limit is {MAX_EDGES} edges")));
        }
        let text = self.text;
        self.graph.add_edge_by_index(source, target).map_err(|error| FormatError::at(text, offset, error.to_string()))
    }

    /// An edge of an editor's file. Editors leave edges to deleted nodes behind, so those are only warned of.
    pub(crate) fn loose_edge(&mut self, source: &str, target: &str, offset: usize) -> Result<Option<&mut Edge>> {
        match (self.graph.index_of(source), self.graph.index_of(target)) {
            (Some(source), Some(target)) => self.edge(source, target, offset).map(Some),
            (found, _) => {
                self.warn_of_missing_end(if found.is_none() { source } else { target }, offset);
                Ok(None)
            }
        }
    }

    /// Editors show a node whose parent is gone at the top level, and so do we. Call it after the last node.
    pub(crate) fn loosen_parents(&mut self) {
        for index in 0..self.offsets.len() {
            let graph = &self.graph;
            if graph.nodes()[index].parent.as_deref().is_some_and(|parent| graph.index_of(parent).is_none()) {
                let parent = quoted(&self.graph.nodes_mut()[index].parent.take().unwrap_or_default());
                let cause = format!("no node has the id {parent}: this parent is kept, and ignored");
                self.warn(self.offsets[index] as usize, cause);
            }
        }
    }

    pub(crate) fn finish(mut self) -> Result<(Graph, Vec<FormatError>)> {
        if let Err(error) = self.graph.validate() {
            let id = match &error {
                GraphError::UnknownParent { id, .. }
                | GraphError::BadPosition { id, .. }
                | GraphError::BadSize { id, .. }
                | GraphError::BadPort { id, .. }
                | GraphError::BadLabel { from: id, .. }
                | GraphError::BadWeight { from: id, .. }
                | GraphError::BadBend { from: id, .. } => Some(id),
                GraphError::ParentCycle { ids } => ids.first(),
                _ => None,
            };
            return Err(match id.and_then(|id| self.graph.index_of(id)) {
                Some(node) => self.error(self.offsets[node] as usize, error.to_string()),
                None => FormatError::new(error.to_string()),
            });
        }
        if self.warned > MAX_WARNINGS {
            self.warnings.push(FormatError::new(format!("{} more warnings", self.warned - MAX_WARNINGS)));
        }
        Ok((self.graph, self.warnings))
    }
}

/// A weight that another tool gave an edge for its own ends. One that cannot be a cost counts as the default.
pub(crate) fn foreign_weight(weight: Option<f64>) -> f64 {
    weight.filter(|weight| weight.is_finite() && *weight >= 0.0).unwrap_or(1.0)
}
