//! What a caller can say about a file.

use std::fmt;
use std::str::FromStr;

use arrayvec::ArrayString;

use crate::error::{FormatError, quoted};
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

/// The longest name of a column, in bytes. Names are held in place, since [`ReadOptions`] is `Copy`.
const NAME_BYTES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// Counted from 0.
    Place(usize),
    Name(ArrayString<NAME_BYTES>),
}

impl Column {
    fn parse(text: &str) -> Result<Self, FormatError> {
        match (text.parse::<usize>(), ArrayString::from(text)) {
            (Ok(0), _) => Err(FormatError::new("columns are counted from 1")),
            (Ok(number), _) => Ok(Self::Place(number - 1)),
            (_, Ok(name)) => Ok(Self::Name(name)),
            _ => Err(FormatError::new(format!("the name {} is too long: give the column's number", quoted(text)))),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Place(place) => write!(f, "{}", place + 1),
            Self::Name(name) => f.write_str(&quoted(name)),
        }
    }
}

/// The columns of an edge list that hold the source, the target and, if there is a third, the weight.
///
/// Each is a name in the header or a number from 1: `"caller,callee".parse()`, or `"2,3,5".parse()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(crate) source: Column,
    pub(crate) target: Column,
    pub(crate) weight: Option<Column>,
}

impl Columns {
    pub(crate) fn all(self) -> impl Iterator<Item = Column> {
        [self.source, self.target].into_iter().chain(self.weight)
    }

    pub(crate) fn has_names(self) -> bool {
        self.all().any(|column| matches!(column, Column::Name(_)))
    }
}

impl FromStr for Columns {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let parts: Vec<&str> = text.split(',').map(str::trim).collect();
        if !(2..=3).contains(&parts.len()) || parts.contains(&"") || parts[0] == parts[1] {
            return Err(FormatError::new("give two or three different columns: the source, the target and the weight"));
        }
        let weight = parts.get(2).copied().map(Column::parse).transpose()?;
        Ok(Self { source: Column::parse(parts[0])?, target: Column::parse(parts[1])?, weight })
    }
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
    /// Whether an edge list has a header. `None` tells it from the rows, with a warning where they leave doubt.
    pub header: Option<bool>,
    /// Which columns of an edge list hold what. `None` goes by the header, or else takes the first.
    pub columns: Option<Columns>,
}
