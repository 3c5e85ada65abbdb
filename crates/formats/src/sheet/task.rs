//! What passes between a format, the steps in this folder, and the engine.

use relayout_graph::{EdgeStyle, Graph, Point};

use super::model::{Shape, Sheet};
use crate::error::{FormatError, Result};
use crate::number;
use crate::patch::Patch;

/// Is shown each page as its file has it. It returns the page as it is to be, or `None` to leave it alone. The result
/// has the same shapes and links at the same places in its lists, and may have more after them.
pub(crate) type Visit<'a> = dyn FnMut(&Sheet) -> Result<Option<Sheet>> + 'a;

/// A format: it shows the pages of a text to a visit, patches the text, and returns its warnings. The second text is
/// the previous file, if that is in the same format.
pub(crate) type Revise = fn(&str, Option<&str>, &mut Visit<'_>, &mut Patch) -> Result<Vec<FormatError>>;

/// Runs the engine on a previous drawing and a graph. `None` gives up.
pub type Draw<'a> = dyn FnMut(Pass, Option<&Graph>, &Graph) -> Option<Graph> + 'a;

/// Why the engine is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// To draw the inside of a new container, or the steps of a new page, by themselves.
    Part,
    /// To draw the change.
    Main,
    /// To make room for what has been placed since, and to route. The graph's positions count, and no more may move
    /// than must.
    Settle,
}

/// The options that bear on a page before the engine sees it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Brief<'a> {
    /// The shapes to place afresh.
    pub new: &'a [String],
    /// The shapes to pin.
    pub pin: &'a [String],
    /// Whether the file's own positions count before those of the previous file.
    pub prefers_graph: bool,
    /// The style of edges that was asked for.
    pub edges: Option<EdgeStyle>,
    /// Whether a shape at the origin is known to have been put there.
    pub trusts_origin: bool,
}

/// What became of a page.
#[derive(Clone, Debug)]
pub struct Page {
    /// The drawing that it was kept close to.
    pub before: Graph,
    /// The drawing that it has now.
    pub after: Graph,
    /// The shapes that have a position in the file, but were plainly never placed.
    pub unplaced: Vec<String>,
}

pub(super) fn is_named(shape: &Shape, names: &[String]) -> bool {
    names.iter().any(|name| shape.answers_to(name))
}

/// The number to write in place of `old`, unless the two differ only by the noise of arithmetic.
pub(crate) fn changed(value: f64, old: Option<f64>) -> Option<f64> {
    let noise = 1e-6 + 16.0 * f64::EPSILON * value.abs();
    old.is_none_or(|old| (old - value).abs() > noise).then(|| number::tidy(value, 1e7))
}

/// [`changed`] for a point. A coordinate that stays keeps its exact value.
pub(crate) fn changed_point(point: Point, old: Option<Point>) -> Option<Point> {
    let (x, y) = (changed(point.x, old.map(|old| old.x)), changed(point.y, old.map(|old| old.y)));
    let old = old.unwrap_or_default();
    x.or(y).map(|_| Point::new(x.unwrap_or(old.x), y.unwrap_or(old.y)))
}
