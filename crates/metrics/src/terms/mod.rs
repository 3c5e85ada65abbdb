//! Incremental cost terms, one a file, behind one trait.
//!
//! Each file opens with the term's formula, its source and the cost of one move in a window of k nodes. P is the set
//! of nodes that have a previous position, n = |P|, and (x)₊ is max(x, 0). Lengths are in units.

mod angle;
mod borders;
mod budget;
mod crossing_angle;
mod crossings;
mod displacement;
mod distribution;
mod draft;
mod edge_length;
mod energy;
mod extents;
mod flow;
mod gabriel;
mod groups;
mod lambda;
mod nn_between;
mod nn_within;
mod node_edge;
mod rank;
mod rdist;
mod shape;
mod simd;
mod spot;
mod stress;
mod window;

pub use angle::Angle;
pub use borders::Borders;
pub use budget::Budget;
pub use crossing_angle::CrossingAngle;
pub use crossings::Crossings;
pub use displacement::Displacement;
pub use distribution::{Distribution, Spacing};
pub use draft::{Draft, DraftEdge, DraftNode};
pub use edge_length::{EdgeLength, LengthVariance};
pub use energy::{Energy, Turn};
pub use fearless_simd::Level;
pub use flow::Flow;
pub use gabriel::Gabriel;
pub use groups::{Enclosure, Groups};
pub use lambda::Lambda;
pub use nn_between::NnBetween;
pub use nn_within::NnWithin;
pub use node_edge::{Clearance, NodeEdge};
pub use rank::Rank;
pub use rdist::Rdist;
pub use shape::Shape;
pub use spot::{Area, Spot};
pub use stress::{Span, Stress};
pub use window::Window;

/// One part of the energy that annealing lowers.
///
/// When a node moves, the change in [`total`](Self::total) must equal the change in [`cost`](Self::cost).
pub trait Term: Send {
    /// The term's value. It may leave out whatever no movable node has a part in.
    fn total(&self, window: &Window) -> f32;

    /// The part of the total that depends on where `node` is, if it were at `at`. It is never negative.
    ///
    /// The window still has the node at its present place. Once the sum passes `limit` the move is refused, so the
    /// term may stop there and return any value above the limit.
    fn cost(&mut self, window: &Window, node: usize, at: Spot, limit: f32) -> f32;

    /// Is told of a move just before the window is. Only terms that keep a state need this.
    fn accept(&mut self, window: &Window, node: usize, to: Spot) {
        let _ = (window, node, to);
    }
}
