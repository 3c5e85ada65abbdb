//! The layout options of a node or a port that bear on a redraw.

use relayout_graph::{Direction, Point, Side, Size};

use crate::json::value::Value;

/// The room between a node and its label.
const LABEL_GAP: f64 = 5.0;

/// An option, by its name with or without `elk.` or `org.eclipse.elk.` before it.
pub(super) fn option<'a>(owner: Value<'a>, name: &str) -> Option<Value<'a>> {
    let is_named = |member: &Value<'a>| {
        let key = member.key().strip_prefix(b"org.eclipse.").unwrap_or(member.key());
        key.strip_prefix(b"elk.").unwrap_or(key) == name.as_bytes()
    };
    ["layoutOptions", "properties"]
        .into_iter()
        .filter_map(|key| owner.object(key))
        .find_map(|options| options.children().find(is_named))
}

/// An option that is a word, in capitals.
pub(super) fn word(owner: Value<'_>, name: &str) -> String {
    option(owner, name).and_then(Value::text).unwrap_or_default().trim().to_ascii_uppercase()
}

pub(super) fn direction(node: Value<'_>) -> Option<Direction> {
    let names =
        [("RIGHT", Direction::Right), ("DOWN", Direction::Down), ("LEFT", Direction::Left), ("UP", Direction::Up)];
    names.into_iter().find(|(name, _)| word(node, "direction") == *name).map(|(_, direction)| direction)
}

pub(super) fn side(port: Value<'_>) -> Option<Side> {
    let names = ["NORTH", "EAST", "SOUTH", "WEST"];
    names.into_iter().zip(Side::ALL).find(|(name, _)| word(port, "port.side") == *name).map(|(_, side)| side)
}

/// Where a node of this size has a label, by `nodeLabels.placement`: in the middle, or at the top of one with children.
pub(super) fn label_corner(node: Value<'_>, size: Size, label: Size) -> Point {
    let place = word(node, "nodeLabels.placement");
    let is_parent = node.get("children").is_some_and(|children| children.children().next().is_some());
    let (is_top, is_bottom) = (place.contains("V_TOP") || (is_parent && place.is_empty()), place.contains("V_BOTTOM"));
    let on_axis = |is_low: bool, is_high: bool, extent: f64, own: f64, is_outside: bool, gap: f64| match (
        is_low, is_high, is_outside,
    ) {
        (true, _, true) => -own - LABEL_GAP,
        (true, _, false) => gap,
        (_, true, true) => extent + LABEL_GAP,
        (_, true, false) => extent - own - gap,
        _ => (extent - own) / 2.0,
    };
    let is_outside = place.contains("OUTSIDE");
    let (is_beside, gap) = (is_outside && !is_top && !is_bottom, if is_outside { 0.0 } else { LABEL_GAP });
    Point::new(
        on_axis(place.contains("H_LEFT"), place.contains("H_RIGHT"), size.width, label.width, is_beside, gap),
        on_axis(is_top, is_bottom, size.height, label.height, is_outside, gap),
    )
}
