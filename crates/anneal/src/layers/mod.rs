//! Draws in layers, in place of the free-form steps. `relayout-layers` decides; this module says when, on how much of the
//! drawing, and turns the scene into its terms and back.

mod diagram;
mod orientation;
mod sides;
mod step;
mod store;
mod window;

pub(crate) use step::draw_in_layers;
