//! How a run fails, and the exit status that says so.

use std::fmt::Display;
use std::process::ExitCode;

use crate::console;

#[derive(Debug)]
pub enum Failure {
    /// Bad input, a failed write or a failed check.
    Run(String),
    /// Bad usage.
    Usage(String),
    /// The reader of the output has seen enough, as `head` does.
    ClosedPipe,
}

impl Failure {
    /// A failure with the exit status 1.
    pub fn new(message: impl Display) -> Self {
        Self::Run(message.to_string())
    }

    /// A failure with the exit status 2.
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// Prints the message, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Run(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        console::say(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

impl From<relayout::DocumentError> for Failure {
    fn from(error: relayout::DocumentError) -> Self {
        match error {
            relayout::DocumentError::Layout(error) => error.into(),
            _ => Self::new(error),
        }
    }
}

impl From<relayout::Error> for Failure {
    fn from(error: relayout::Error) -> Self {
        match error {
            relayout::Error::BadOption { .. } => Self::usage(format_args!("--{error}")),
            relayout::Error::UnknownTerm { .. } => Self::usage(format_args!("--weight: {error}")),
            relayout::Error::UnknownId { .. } => Self::new(format_args!("--{error}")),
            _ => Self::new(error),
        }
    }
}
