//! In a diagram that a person arranged, puts new nodes where their nearest likes suggest, and moves old ones only to
//! make room.
//!
//! New nodes are taken a strand at a time. `relations` reads the drawing around a strand, `offers` lists a few places for
//! it, and `price` judges each with the shift that it needs.

mod close;
mod lines;
mod offers;
mod price;
mod relations;
mod spacings;
mod step;
mod strand;
mod surroundings;

pub(crate) use step::place_like_neighbours;
