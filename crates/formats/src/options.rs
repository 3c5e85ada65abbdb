//! What a caller can say about a file.

use crate::format::Format;

/// The unit of `pos` in a DOT file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DotUnits {
    /// Points where the file shows signs of a layout (`bb`, splines), and otherwise inches, as for neato.
    #[default]
    Auto,
    /// Points, 72 to the inch.
    Points,
    /// Inches.
    Inches,
}

/// How to read a file.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, whatever the file looks like.
    pub format: Option<Format>,
    /// The format to take where the content leaves doubt, such as [`Format::of_path`] gives.
    pub hint: Option<Format>,
    /// The unit of `pos` in a DOT file.
    pub dot_units: DotUnits,
}
