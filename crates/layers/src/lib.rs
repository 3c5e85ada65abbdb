//! Draws a directed graph in layers, close to its previous drawing. It knows geometry only.
//!
//! ```
//! use relayout_graph::{Point, Size};
//! use relayout_layers::{Diagram, Edge, Node, Settings, Unhurried, draw};
//!
//! let nodes = vec![Node::new(Size::new(80.0, 40.0)); 3];
//! let diagram = Diagram { nodes, edges: vec![Edge::new(0, 1), Edge::new(0, 2)], ..Diagram::default() };
//! let centres = draw(&diagram, &Settings::new(100.0, 20.0), &Unhurried).centres;
//! assert_eq!([centres[1] - centres[0], centres[2] - centres[0]], [Point::new(-50.0, 80.0), Point::new(50.0, 80.0)]);
//! ```
//!
//! Arrows run towards greater y here, so "across" is x and "along" is y. A caller turns other flows to fit. The result
//! depends on the order of nodes and edges, so a caller that must not sorts them first.

mod across;
mod along;
mod change;
mod courses;
mod cycles;
mod families;
mod first_places;
mod hierarchy;
mod links;
mod model;
mod order;
mod pipeline;
mod ranks;
mod rows;

pub use model::{Course, Diagram, Drawing, Edge, Group, Host, Node, Previous, Route, Settings, Unhurried};
pub use pipeline::draw;
pub use rows::{has_layers, has_meant_layers};
