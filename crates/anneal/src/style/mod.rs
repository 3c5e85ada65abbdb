//! The user's taste, read from the previous drawing: its lengths, direction, rows and grid.

mod direction;
mod edges;
mod labels;
mod lattice;
mod lengths;
mod lines;
mod rounding;
mod rules;
mod survey;
mod wishes;

pub(crate) use edges::Course;
pub(crate) use rules::{Lock, POINTS_OVERLAP, Style};
pub(crate) use wishes::{Leaf, Preview, Wishes};
