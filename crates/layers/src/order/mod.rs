//! The second step: the order of the items on each level.
//!
//! An order costs its crossings, and the pairs of old items that it has swapped. `start` finds a first order, `anneal`
//! improves it, and `polish` chooses among orders that are about as good by what their coordinates cost.

mod anneal;
mod moves;
mod polish;
mod start;
mod state;
mod sweeps;

pub(crate) use anneal::anneal;
pub(crate) use polish::polish;
pub(crate) use start::start;
pub(crate) use state::Order;
