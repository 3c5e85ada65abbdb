//! One-shot scores of drawings, from any tool: how good one is, and how far it is from another.
//!
//! [`measure()`] gives every value of the papers by Lee, Lin and Yen, Bridgeman and Tamassia, Purchase, Eades et al.
//! and Huang; [`MEASURES`] lists them.
//!
//! ```
//! use relayout_graph::{Graph, Node};
//! use relayout_metrics::measures::{MeasureOptions, measure};
//!
//! let mut square = Graph::new();
//! for (id, x, y) in [("a", 0.0, 0.0), ("b", 100.0, 0.0), ("c", 100.0, 100.0), ("d", 0.0, 100.0)] {
//!     square.add_node(Node::new(id).at(x, y))?;
//! }
//! for (source, target) in [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")] {
//!     square.add_edge(source, target)?;
//! }
//! let found = measure(None, &square, &MeasureOptions::default())?;
//! assert_eq!(found.number("crossings"), Some(0.0));
//! assert_eq!(found.number("minimum_angle"), Some(0.5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod aesthetics;
mod alignment;
mod angles;
mod catalogue;
mod comparison;
mod crossings;
mod distance;
mod drawing;
mod edge_shape;
mod measurements;
mod neighbourhood;
mod ordering;
mod overall;
mod paired;
mod partition;
mod plane;
mod proximity;
mod sampling;
mod sites;
mod spacing;
mod stress;
mod subject;
mod symmetry;
mod triangulation;
mod value;

pub use alignment::{Alignment, Transform};
pub use catalogue::{Better, MEASURES, Measure};
pub use comparison::PointSet;
pub use crossings::crossings;
pub use measurements::{MeasureError, MeasureOptions, Measurements, measure};
pub use overall::{Aesthetics, overall_scores, z_scores};
pub use value::Value;
