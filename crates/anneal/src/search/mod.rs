//! Simulated annealing in windows.

mod annealer;
mod crowding;
mod cut;
mod distances;
mod enclosures;
mod moves;
mod plan;
mod routes;
mod schedule;
mod setting;
mod straighten;
mod sweep;
mod terms;
mod weights;

pub(crate) use plan::movers;
pub(crate) use sweep::{Search, Step};
pub(crate) use terms::term_names;
