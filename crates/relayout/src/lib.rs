//! Redraws a modified graph against its previous drawing, so that it is both nice and still recognisable.
//!
//! ```
//! use relayout::{Graph, Node, Options, relayout};
//!
//! let mut previous = Graph::new();
//! previous.add_node(Node::new("a").at(0.0, 0.0).pin())?;
//! previous.add_node(Node::new("b").at(100.0, 0.0))?;
//! previous.add_edge("a", "b")?;
//!
//! let mut graph = previous.clone();
//! graph.add_node(Node::new("c"))?;
//! graph.add_edge("b", "c")?;
//!
//! let drawing = relayout(Some(&previous), &graph, &Options::default())?.drawing;
//! assert_eq!(drawing.position("a"), previous.position("a"));
//! assert!(drawing.position("c").is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | You have | Call |
//! | --- | --- |
//! | a [`Graph`] | [`relayout()`] |
//! | JSON text | [`relayout_json`] |
//! | a petgraph graph | [`relayout_petgraph`] |
//! | a file in any [`Format`] | [`Document::read`], [`relayout()`], [`Document::write`] |
//! | a draw.io, BPMN, n8n or ELK file | [`Document::read`], [`relayout_document`] |

mod from_document;
mod from_json;
mod from_petgraph;
mod sequence;
mod summing;

pub use from_document::{DocumentError, Redrawn, relayout_document, relayout_document_observed};
pub use from_json::{JsonError, relayout_json};
pub use from_petgraph::relayout_petgraph;
pub use relayout_anneal::{
    EdgeName, Edit, Error, Flow, Grid, Layout, Move, Observer, Options, Outcome, Placement, Prefer, Preset, Progress,
    Report, Rerouted, Rows, Scope, StopReason, TermCost, Warning, WarningKind, relayout, relayout_observed,
};
pub use relayout_formats::{Columns, Document, DotUnits, Format, FormatError, ReadOptions, export};
pub use relayout_graph::{
    Anchor, Conventions, Direction, Edge, EdgeLabel, EdgeStyle, Graph, GraphError, Node, Outline, Point, Port, Rect,
    Side, Size,
};
pub use relayout_metrics::measures;
pub use relayout_metrics::terms::{Spot, Term, Window};
pub use relayout_render as pictures;
pub use sequence::Sequence;

/// The examples of the manual are compiled and run with the tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
