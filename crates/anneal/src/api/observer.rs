//! Watching a run from outside: frames, progress bars and cancellation.

use std::ops::ControlFlow;

use relayout_graph::Graph;

use crate::report::TermCost;

/// Is told how a run goes, and may stop it. Watching does not change the result.
pub trait Observer {
    /// Asks for a call every so many accepted moves as well. The default is a call after each stage only.
    fn every(&self) -> Option<u64> {
        None
    }

    /// Called after each step. `Break` cancels the run, which still ends with a drawing that keeps every promise.
    fn observe(&mut self, progress: &Progress<'_>) -> ControlFlow<()>;

    /// Asked between steps, and also while new nodes get their first places, when there is no drawing to show yet.
    /// `true` cancels the run as `Break` does. The default is `false`.
    fn is_cancelled(&mut self) -> bool {
        false
    }
}

impl<F: FnMut(&Progress<'_>) -> ControlFlow<()>> Observer for F {
    fn observe(&mut self, progress: &Progress<'_>) -> ControlFlow<()> {
        self(progress)
    }
}

/// The state of a run between two steps.
#[non_exhaustive]
pub struct Progress<'a> {
    /// An estimate of the share of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// Whether a stage has just ended. If not, the call is one that [`Observer::every`] asked for.
    pub stage_ended: bool,
    /// The temperature of the stage.
    pub temperature: f64,
    /// How many moves have been accepted so far.
    pub accepted: u64,
    pub(crate) terms: &'a dyn Fn() -> Vec<TermCost>,
    pub(crate) drawing: &'a dyn Fn() -> Graph,
}

impl Progress<'_> {
    /// The cost of each term now.
    pub fn terms(&self) -> Vec<TermCost> {
        (self.terms)()
    }

    /// The drawing as it stands, in the graph's order. This copies the whole graph.
    pub fn drawing(&self) -> Graph {
        (self.drawing)()
    }
}
