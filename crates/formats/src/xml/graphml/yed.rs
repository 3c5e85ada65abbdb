//! The geometry that yEd and yFiles keep inside GraphML's `data` elements. yEd Live, which is yFiles for HTML, has
//! elements of its own.

use relayout_graph::{Node, Outline, Point, Size};

use crate::error::Result;
use crate::patch::Patch;
use crate::xml::edit;
use crate::xml::element::{self, Element, child, children, is, numeric_attribute};
use crate::{corner, number};

const NAMESPACE: &str = "http://www.yworks.com/xml/graphml";
const LIVE_NAMESPACE: &str = "http://www.yworks.com/xml/yfiles-common/3.0";
/// The size of a new node in yEd.
const NODE: Size = Size::new(30.0, 30.0);

/// The element that says how a node looks. A group has one for when it is open and one for when it is closed.
fn realizer(data: Element<'_>) -> Option<Element<'_>> {
    let outer = data.first_element_child()?;
    let Some(realizers) = child(outer, "Realizers") else { return Some(outer) };
    let active = realizers.attribute("active").and_then(|active| active.parse().ok()).unwrap_or(0);
    realizers.children().filter(Element::is_element).nth(active)
}

/// The element with the box, and its names for x, y, width and height. yEd Live writes `RectD`.
fn geometry(data: Element<'_>) -> Option<(Element<'_>, [&'static str; 4])> {
    match realizer(data)? {
        rect if is(rect, "RectD") => Some((rect, ["X", "Y", "Width", "Height"])),
        realizer => Some((child(realizer, "Geometry")?, ["x", "y", "width", "height"])),
    }
}

pub(super) fn stated_corner(geometry: Element<'_>, [x, y, ..]: [&str; 4]) -> Result<Option<Point>> {
    element::point(geometry, numeric_attribute(geometry, x)?, numeric_attribute(geometry, y)?)
}

/// The first text in yEd Live's list of labels.
pub(super) fn live_label(data: Element<'_>) -> Option<String> {
    let text = |label: Element<'_>| {
        child(label, "Label.Text").map(element::text).or_else(|| Some(label.attribute("Text")?.to_owned()))
    };
    children(child(data, "List")?, "Label").filter_map(text).find(|text| !text.is_empty())
}

/// Gives the node its box and its label, and tells whether the size was stated.
pub(super) fn read_node(data: Option<Element<'_>>, node: &mut Node) -> Result<bool> {
    let labels = data.and_then(realizer).into_iter().flat_map(|realizer| children(realizer, "NodeLabel"));
    node.label = labels.map(element::text).find(|label| !label.is_empty()).or(node.label.take());
    let shape = data.and_then(realizer).and_then(|realizer| child(realizer, "Shape")?.attribute("type"));
    node.outline = shape.and_then(Outline::named).unwrap_or_default();
    let Some((geometry, names)) = data.and_then(geometry) else {
        node.size = Some(NODE);
        return Ok(false);
    };
    let (width, height) = (numeric_attribute(geometry, names[2])?, numeric_attribute(geometry, names[3])?);
    let size = Size::new(width.unwrap_or(NODE.width), height.unwrap_or(NODE.height));
    node.position = stated_corner(geometry, names)?.map(|corner| corner::centre(corner, size));
    node.size = Some(size);
    Ok(width.and(height).is_some())
}

/// The attribute that a new element with the prefix `y` needs, if any.
pub(super) fn declaration(root: Element<'_>, is_live: bool) -> String {
    let namespace = if is_live { LIVE_NAMESPACE } else { NAMESPACE };
    let is_declared = root.lookup_namespace_uri(Some("y")) == Some(namespace);
    if is_declared { String::new() } else { format!(" xmlns:y=\"{namespace}\"") }
}

/// Writes a node's box into its graphics `data`. If that has no realizer, returns one for the caller to add.
pub(super) fn write_node(
    root: Element<'_>,
    data: Option<Element<'_>>,
    node: &Node,
    is_live: bool,
    patch: &mut Patch,
) -> Option<String> {
    let Size { width, height } = node.size.unwrap_or_default();
    if let Some((geometry, names)) = data.and_then(geometry) {
        let Point { x, y } = corner::of(node, stated_corner(geometry, names).ok().flatten())?;
        for (name, value) in names.into_iter().zip([x, y, width, height]) {
            edit::set_attribute(geometry, name, value, patch);
        }
        return None;
    }
    let Point { x, y } = corner::of(node, None)?;
    let [x, y, width, height] = [x, y, width, height].map(number::text);
    let geometry = format!("Geometry height=\"{height}\" width=\"{width}\" x=\"{x}\" y=\"{y}\"/>");
    if let Some(realizer) = data.and_then(realizer) {
        edit::add_children(realizer, None, &[format!("<{}{geometry}", edit::prefix(realizer))], patch);
        return None;
    }
    let declaration = declaration(root, is_live);
    Some(if is_live {
        format!("<y:RectD{declaration} X=\"{x}\" Y=\"{y}\" Width=\"{width}\" Height=\"{height}\"/>")
    } else {
        format!("<y:ShapeNode{declaration}><y:{geometry}</y:ShapeNode>")
    })
}
