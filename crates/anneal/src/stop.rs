//! Tells each step of a run when to cut its work short.

use std::time::Duration;

use web_time::Instant;

use crate::report::StopReason;

/// The deadline of a run, and whether it has been told to stop. Once it has, it stays so.
#[derive(Clone, Copy, Default)]
pub(crate) struct Limit {
    deadline: Option<Instant>,
    pub reason: Option<StopReason>,
}

impl Limit {
    pub fn from_now(allowed: Option<Duration>) -> Self {
        Self { deadline: allowed.and_then(|allowed| Instant::now().checked_add(allowed)), reason: None }
    }

    /// Whether the deadline has passed. Any thread may ask.
    pub fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// A limit, with a way to ask the caller.
pub(crate) struct Stop<'a> {
    pub limit: &'a mut Limit,
    pub is_cancelled: &'a mut dyn FnMut() -> bool,
}

impl Stop<'_> {
    /// Why to stop, if there is a reason. Ask only with work left to do, since the report gives the answer.
    pub fn is_due(&mut self) -> Option<StopReason> {
        if self.limit.reason.is_none() {
            let late = self.limit.is_late().then_some(StopReason::Deadline);
            self.limit.reason = (self.is_cancelled)().then_some(StopReason::Cancelled).or(late);
        }
        self.limit.reason
    }
}
