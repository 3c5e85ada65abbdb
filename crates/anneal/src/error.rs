//! Why a run or an edit is refused.

use relayout_graph::GraphError;

/// Why a run or an edit is refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum Error {
    /// The graph, or an edit of it, is not valid.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The previous drawing is not valid.
    #[error("in the previous drawing, {0}")]
    Previous(GraphError),
    #[error("{option} must be {expected}")]
    BadOption { option: &'static str, expected: &'static str },
    #[error("{option} names {id:?}, and no node has that id")]
    UnknownId { option: &'static str, id: String },
    #[error("no term is called {name:?}; the terms are {known}")]
    UnknownTerm { name: String, known: String },
    #[error("no edge joins {from:?} to {to:?}")]
    UnknownEdge { from: String, to: String },
    #[error("no edge with the id {id:?} joins {from:?} to {to:?}")]
    UnknownEdgeId { from: String, to: String, id: String },
    #[error("node {id:?} lies in more than {limit} groups, one inside the other")]
    TooDeep { id: String, limit: usize },
    #[error("the drawing is too large: node {id:?} would lie or reach beyond ±1e15")]
    TooFar { id: String },
    #[error("an edit is still under way: step it to its end, or cancel it")]
    Busy,
    #[error("{what} takes at most {limit} nodes, and the graph has {nodes}")]
    TooLarge { what: &'static str, limit: usize, nodes: usize },
}
