//! Where React Flow, from version 12 on, shows a node whose position lies outside its `extent`.

use relayout_graph::{Point, Size};

use crate::json::value::Value;

/// A measure is in whole pixels, so a child may seem to stick out of its parent by this much.
const ROUNDING: f64 = 1.0;

/// The corner, relative to that of the parent, at which the node is shown. `parent` is the size that holds it if its
/// extent is `"parent"`. An extent that makes no sense is someone's data, and holds nothing.
pub(super) fn held(object: Value<'_>, corner: Point, size: Size, parent: Option<Size>) -> Point {
    let Some(extent) = object.get("extent") else { return corner };
    let along = |axis: usize, at: f64, length: f64, outer: Option<f64>| {
        if extent.raw() == "\"parent\"" {
            let shown = outer.map_or(at, |outer| at.max(0.0).min(outer - length));
            return if (shown - at).abs() > ROUNDING { shown } else { at };
        }
        // An open side is infinite, which JSON has as null.
        let side = |end: usize| extent.children().nth(end).filter(|end| end.is_array())?.children().nth(axis)?.pixels();
        let at = side(0).map_or(at, |least| at.max(least));
        side(1).map_or(at, |most| at.min(most - length))
    };
    Point::new(
        along(0, corner.x, size.width, parent.map(|size| size.width)),
        along(1, corner.y, size.height, parent.map(|size| size.height)),
    )
}
