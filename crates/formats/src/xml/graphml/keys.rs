//! The keys that a file declares, and the values that its elements give them.

use relayout_graph::{Node, Size};

use super::yed;
use crate::error::Result;
use crate::reading::Estimate;
use crate::xml::element::{self, Element, child, children};

/// The declared keys that mean something to us.
pub(super) struct Keys<'a> {
    /// x, y, width and height.
    pub(super) rect: [Option<Element<'a>>; 4],
    /// Gephi's radius.
    radius: Option<Element<'a>>,
    label: Option<Element<'a>>,
    pinned: Option<Element<'a>>,
    pub(super) weight: Option<Element<'a>>,
    /// yEd's graphics.
    pub(super) graphics: Option<Element<'a>>,
    /// Whether that key is yEd Live's, which holds the box alone.
    pub(super) is_live: bool,
    /// The key under which either keeps routes.
    pub(super) routes: Option<Element<'a>>,
    /// yEd Live's labels.
    labels: Option<Element<'a>>,
    /// -1 where y points up.
    pub(super) y_sign: f64,
}

pub(super) const RECT: [&str; 4] = ["x", "y", "width", "height"];

impl<'a> Keys<'a> {
    pub(super) fn of(root: Element<'a>) -> Self {
        let keys = |domain: &'a str| {
            let keys = children(root, "key").filter(|key| key.has_attribute("id"));
            keys.filter(move |key| key.attribute("for").is_none_or(|of| of == domain || of == "all"))
        };
        let name_of = |key: &Element<'a>| key.attribute("attr.name").or(key.attribute("id")).unwrap_or("");
        let named = |domain: &'a str, name: &str| {
            let exact = keys(domain).find(|key| name_of(key) == name);
            exact.or_else(|| keys(domain).find(|key| name_of(key).eq_ignore_ascii_case(name)))
        };
        let node = |name: &str| named("node", name);
        let is_gephi = ["r", "g", "b", "size"].into_iter().all(|name| node(name).is_some());
        let graphics = keys("node").find(|key| key.attribute("yfiles.type") == Some("nodegraphics"));
        Self {
            rect: RECT.map(node),
            radius: node("size").filter(|_| is_gephi),
            label: node("label").or(node("name")),
            pinned: node("pinned"),
            weight: named("edge", "weight"),
            graphics: graphics.or(node("NodeGeometry")),
            is_live: graphics.is_none(),
            routes: keys("edge")
                .find(|key| key.attribute("yfiles.type") == Some("edgegraphics"))
                .or(named("edge", "EdgeGeometry")),
            labels: node("NodeLabels"),
            y_sign: if is_gephi { -1.0 } else { 1.0 },
        }
    }

    pub(super) fn read_node(&self, element: Element<'a>, node: &mut Node) -> Result<Estimate> {
        node.label = value(element, self.label).map(element::text).filter(|label| !label.is_empty());
        let pinned = value(element, self.pinned).map(element::text);
        node.pinned = pinned.is_some_and(|text| element::is_true(&text));
        if self.graphics.is_some() {
            node.label = data(element, self.labels).and_then(yed::live_label).or(node.label.take());
            let is_stated = yed::read_node(data(element, self.graphics), node)?;
            return Ok(Estimate { guessed: !is_stated, ..Estimate::default() });
        }
        let read = |name: &str, found: Option<Element<'_>>| match found {
            Some(found) => element::number(found, name, Some(&element::text(found))),
            None => Ok(None),
        };
        let [x, y, width, height] = self.rect;
        let (x, y) = (read("x", data(element, x))?, read("y", data(element, y))?);
        node.position = element::point(element, x, y.map(|y| y * self.y_sign + 0.0))?;
        // Without both, these are more likely data than a box: the height of a person, say.
        if width.and(height).is_some() {
            let extents = read("width", value(element, width))?.zip(read("height", value(element, height))?);
            node.size = extents.map(|(width, height)| Size::new(width, height));
        }
        let radius = read("size", value(element, self.radius))?;
        node.size = node.size.or(radius.map(|radius| Size::new(2.0 * radius, 2.0 * radius)));
        Ok(Estimate::default())
    }
}

pub(super) fn data<'a>(owner: Element<'a>, key: Option<Element<'a>>) -> Option<Element<'a>> {
    let id = key?.attribute("id")?;
    children(owner, "data").find(|data| data.attribute("key") == Some(id))
}

/// The owner's own value, or else the key's default.
pub(super) fn value<'a>(owner: Element<'a>, key: Option<Element<'a>>) -> Option<Element<'a>> {
    data(owner, key).or_else(|| child(key?, "default"))
}

pub(super) fn is_integer(key: Element<'_>) -> bool {
    matches!(key.attribute("attr.type"), Some("int" | "long"))
}
