//! A run, from the marks that a batch of edits has left to a report.

mod attempts;
mod run;
mod steps;
mod summary;

pub(crate) use run::Run;
