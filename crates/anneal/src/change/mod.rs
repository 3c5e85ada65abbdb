//! The one meaning of an edit.
//!
//! A list of [`Edit`]s, or the difference between two graphs, becomes a [`Batch`]: the net effect, already checked.
//! [`Scene::apply`] makes a batch, and leaves the marks from which a run knows what to do.

mod apply;
mod batch;
mod diff;
mod edit;
mod gather;
mod marks;
mod renames;
mod routes;
mod scene;

pub(crate) use batch::{Batch, Request, Sizing};
pub(crate) use diff::diff;
pub use edit::Edit;
pub(crate) use gather::gather;
pub(crate) use marks::{Hold, State};
pub(crate) use renames::match_renames;
pub(crate) use scene::{Scene, Snapshot};
