//! The last step: the route of each edge through the room that the levels keep for it.
//!
//! A previous route stays if it still fits. The others are drawn as taut lines by `slanted`, or at right angles by
//! `square`. Neither searches, since the order has decided on which side of everything an edge runs.

mod plan;
mod slanted;
mod square;
mod steps;

pub(crate) use plan::Plan;
pub(crate) use square::tracks_needed;
pub(crate) use steps::courses;
