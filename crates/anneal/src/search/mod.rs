//! Simulated annealing in windows.

mod annealer;
mod attention;
mod budget;
mod cut;
mod distances;
mod enclosures;
mod even;
mod moves;
mod plan;
mod relax;
mod routes;
mod schedule;
mod setting;
mod sweep;
mod terms;
mod weights;

pub(crate) use plan::movers;
pub(crate) use sweep::{Search, Step};
pub(crate) use terms::term_names;
