//! Lets the other language cancel a run.

use std::ops::ControlFlow;

use relayout_anneal::{Observer, Progress};

/// Cancels a run when its function says not to go on.
pub(crate) struct Asking<'a>(pub(crate) &'a mut dyn FnMut() -> bool);

impl Observer for Asking<'_> {
    fn observe(&mut self, _: &Progress<'_>) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    fn is_cancelled(&mut self) -> bool {
        !(self.0)()
    }
}
