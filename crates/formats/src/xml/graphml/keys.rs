//! The keys that a file declares, and the values that its elements give them.

use relayout_graph::{Node, Size};

use super::yed;
use crate::error::Result;
use crate::reading::Estimate;
use crate::xml::element::{self, Element, child, children};

/// All keys that declare one attribute. networkx declares one for each type that the attribute's values have.
#[derive(Default)]
pub(super) struct Key<'a>(Vec<Element<'a>>);

impl<'a> Key<'a> {
    pub(super) fn is_declared(&self) -> bool {
        !self.0.is_empty()
    }

    fn or(self, other: Self) -> Self {
        if self.is_declared() { self } else { other }
    }

    /// Whether the attribute can hold whole numbers only.
    pub(super) fn is_integer(&self) -> bool {
        self.is_declared() && self.0.iter().all(|&key| is_integer(key))
    }

    /// The id under which to write a value: that of a key for fractions, if there is one.
    pub(super) fn id(&self) -> Option<&'a str> {
        let is_real = |key: &&Element<'a>| matches!(key.attribute("attr.type"), Some("double" | "float"));
        let mut keys = self.0.iter();
        keys.clone().find(is_real).or(keys.find(|&&key| !is_integer(key))).or(self.0.first())?.attribute("id")
    }

    fn of_data(&self, data: Element<'_>) -> Option<Element<'a>> {
        self.0.iter().copied().find(|key| key.attribute("id") == data.attribute("key"))
    }

    /// Whether this `data` of the attribute is declared as a whole number.
    pub(super) fn holds_integer(&self, data: Element<'_>) -> bool {
        self.of_data(data).is_some_and(is_integer)
    }

    pub(super) fn data<'b>(&self, owner: Element<'b>) -> Option<Element<'b>> {
        children(owner, "data").find(|&data| self.of_data(data).is_some())
    }

    /// The owner's own value, or else the default.
    pub(super) fn value(&self, owner: Element<'a>) -> Option<Element<'a>> {
        self.data(owner).or_else(|| self.0.iter().find_map(|&key| child(key, "default")))
    }
}

/// The declared attributes that mean something to us.
pub(super) struct Keys<'a> {
    /// x, y, width and height.
    pub(super) rect: [Key<'a>; 4],
    /// Gephi's radius.
    radius: Key<'a>,
    label: Key<'a>,
    pub(super) name: Key<'a>,
    pinned: Key<'a>,
    pub(super) weight: Key<'a>,
    /// yEd's graphics.
    pub(super) graphics: Key<'a>,
    /// Whether that key is yEd Live's, which holds the box alone.
    pub(super) is_live: bool,
    /// The key under which either keeps routes.
    pub(super) routes: Key<'a>,
    /// yEd Live's labels.
    labels: Key<'a>,
    /// -1 where y points up.
    pub(super) y_sign: f64,
}

/// The most keys that are taken for one attribute. GraphML has six types, and each `data` is compared with each key.
const MAX_TWINS: usize = 16;
pub(super) const RECT: [&str; 4] = ["x", "y", "width", "height"];

impl<'a> Keys<'a> {
    pub(super) fn of(root: Element<'a>) -> Self {
        let keys = |domain: &'a str| {
            let keys = children(root, "key").filter(|key| key.has_attribute("id"));
            keys.filter(move |key| key.attribute("for").is_none_or(|of| of == domain || of == "all"))
        };
        let name_of = |key: &Element<'a>| key.attribute("attr.name").or(key.attribute("id")).unwrap_or("");
        let named = |domain: &'a str, name: &str| {
            let exact = Key(keys(domain).filter(|key| name_of(key) == name).take(MAX_TWINS).collect());
            let spelling = keys(domain).map(|key| name_of(&key)).find(|found| found.eq_ignore_ascii_case(name));
            exact.or(Key(keys(domain).filter(|key| Some(name_of(key)) == spelling).take(MAX_TWINS).collect()))
        };
        let node = |name: &str| named("node", name);
        let of_yed = |domain: &'a str, kind: &str| {
            Key(keys(domain).find(|key| key.attribute("yfiles.type") == Some(kind)).into_iter().collect())
        };
        let is_gephi = ["r", "g", "b", "size"].into_iter().all(|name| node(name).is_declared());
        let graphics = of_yed("node", "nodegraphics");
        Self {
            rect: RECT.map(node),
            radius: if is_gephi { node("size") } else { Key::default() },
            label: node("label").or(node("name")),
            name: node("name"),
            pinned: node("pinned"),
            weight: named("edge", "weight"),
            is_live: !graphics.is_declared(),
            graphics: graphics.or(node("NodeGeometry")),
            routes: of_yed("edge", "edgegraphics").or(named("edge", "EdgeGeometry")),
            labels: node("NodeLabels"),
            y_sign: if is_gephi { -1.0 } else { 1.0 },
        }
    }

    pub(super) fn read_node(&self, element: Element<'a>, node: &mut Node) -> Result<Estimate> {
        node.label = self.label.value(element).map(element::text).filter(|label| !label.is_empty());
        let pinned = self.pinned.value(element).map(element::text);
        node.pinned = pinned.is_some_and(|text| element::is_true(&text));
        if self.graphics.is_declared() {
            node.label = self.labels.data(element).and_then(yed::live_label).or(node.label.take());
            let is_stated = yed::read_node(self.graphics.data(element), node)?;
            return Ok(Estimate { guessed: !is_stated, ..Estimate::default() });
        }
        let read = |name: &str, found: Option<Element<'_>>| match found {
            Some(found) => element::number(found, name, Some(&element::text(found))),
            None => Ok(None),
        };
        let [x, y, width, height] = &self.rect;
        let (x, y) = (read("x", x.data(element))?, read("y", y.data(element))?);
        node.position = element::point(element, x, y.map(|y| y * self.y_sign + 0.0))?;
        // Without both, these are more likely data than a box: the height of a person, say.
        if width.is_declared() && height.is_declared() {
            let extents = read("width", width.value(element))?.zip(read("height", height.value(element))?);
            node.size = extents.map(|(width, height)| Size::new(width, height));
        }
        let radius = read("size", self.radius.value(element))?;
        node.size = node.size.or(radius.map(|radius| Size::new(2.0 * radius, 2.0 * radius)));
        Ok(Estimate::default())
    }
}

fn is_integer(key: Element<'_>) -> bool {
    matches!(key.attribute("attr.type"), Some("int" | "long"))
}
