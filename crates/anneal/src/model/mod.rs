//! The drawing as plain data: vertices, edges, groups and an index of what lies where. It knows nothing of runs.
//!
//! Slots are handed out in the order of the input, which must not affect the result. So whatever depends on an order
//! sorts by id first, and each vertex's links and members are kept sorted by id.

mod edge;
mod export;
mod index;
mod invariants;
mod load;
mod names;
mod regions;
mod store;
mod tree;
mod undo;
mod vertex;
mod wiring;

pub(crate) use edge::{Edge, EdgeSlot};
pub(crate) use load::{MAX_NESTING, nesting};
pub(crate) use store::Model;
pub(crate) use vertex::{Details, Link, Slot, Vertex};
