//! Where the programs that write GML keep a node's place and size, and how those are read and written back.

use relayout_graph::{Node, Outline, Point, Size};

use super::edit::{self, Item};
use super::tree::Entry;
use crate::error::Result;
use crate::patch::Patch;

/// Where a node's centre stands.
#[derive(Clone, Copy, Default, PartialEq)]
enum Holder {
    /// `x` and `y` in its `graphics`.
    #[default]
    Graphics,
    /// `x` and `y` in the node itself, as igraph and networkx write attributes.
    Node,
    /// `pos` twice, as networkx writes a pair.
    Pos,
}

impl Holder {
    fn entries(self, node: Entry<'_>) -> [Option<Entry<'_>>; 2] {
        match self {
            Self::Graphics => ["x", "y"].map(|key| node.list("graphics")?.get(key)),
            Self::Node => ["x", "y"].map(|key| node.get(key)),
            Self::Pos => [0, 1].map(|turn| node.values("pos").nth(turn)),
        }
    }

    /// Outside `graphics`, anything but two numbers is the user's data.
    fn of(node: Entry<'_>) -> Option<Self> {
        let has_numbers = |holder: &Self| holder.entries(node).iter().all(|at| at.and_then(Entry::number).is_some());
        let is_drawn = Self::Graphics.entries(node).iter().any(Option::is_some);
        is_drawn.then_some(Self::Graphics).or_else(|| [Self::Node, Self::Pos].into_iter().find(has_numbers))
    }
}

/// The habits of the program that wrote a file.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    /// Gephi's y points up, and its `w` and `h` are a radius.
    is_gephi: bool,
    /// igraph knows a node by its `name`, and passes over `graphics`.
    pub(super) is_igraph: bool,
    /// Cytoscape lists only the corners of an edge. The others begin and end with the centres of its nodes.
    pub(super) lists_corners_only: bool,
    /// Where the first node that has a position keeps it.
    holder: Holder,
    has_sizes: bool,
}

impl Habits {
    pub(super) fn of(file: Entry<'_>, graph: Entry<'_>) -> Self {
        let creator = file.get("Creator").or(graph.get("Creator")).map_or("", Entry::bare);
        let is_igraph = creator.starts_with("igraph");
        let usual = if is_igraph { Holder::Node } else { Holder::Graphics };
        Self {
            is_gephi: creator.starts_with("Gephi"),
            is_igraph,
            lists_corners_only: creator.starts_with("Cytoscape"),
            holder: graph.lists("node").find_map(Holder::of).unwrap_or(usual),
            has_sizes: graph
                .lists("node")
                .any(|node| node.list("graphics").is_some_and(|look| look.get("w").is_some())),
        }
    }

    /// Turns a point of the file into one of the graph, and back.
    pub(super) fn turned(self, point: Point) -> Point {
        if self.is_gephi { Point::new(point.x, 0.0 - point.y) } else { point }
    }

    fn size_factor(self) -> f64 {
        if self.is_gephi { 2.0 } else { 1.0 }
    }

    pub(super) fn point(self, owner: Entry<'_>, entries: [Option<Entry<'_>>; 2]) -> Result<Point> {
        let [Some(x), Some(y)] = entries else { return Err(owner.error("a position needs both x and y")) };
        Ok(self.turned(Point::new(x.coordinate()?, y.coordinate()?)))
    }

    pub(super) fn read_node(self, entry: Entry<'_>, node: &mut Node) -> Result<()> {
        node.position = Holder::of(entry).map(|holder| self.point(entry, holder.entries(entry))).transpose()?;
        let Some(graphics) = entry.list("graphics") else { return Ok(()) };
        let extent = |key| graphics.get(key).map(|value| Ok(value.coordinate()? * self.size_factor())).transpose();
        let (width, height) = (extent("w")?, extent("h")?);
        node.size = width.or(height).zip(height.or(width)).map(|(width, height)| Size::new(width, height));
        node.outline = match graphics.get("type").map(|shape| shape.bare().to_ascii_lowercase()).as_deref() {
            Some("ellipse" | "oval" | "circle") => Outline::Ellipse,
            Some("diamond" | "rhomb") => Outline::Diamond,
            _ => Outline::Box,
        };
        Ok(())
    }

    pub(super) fn write_node(self, entry: Entry<'_>, [old, new]: [&Node; 2], is_group: bool, patch: &mut Patch) {
        let (mut own, mut drawn) = (Vec::new(), Vec::new());
        if let Some(at) = new.position.filter(|_| new.position != old.position).map(|at| self.turned(at)) {
            let is_free = |holder: &Holder| holder.entries(entry).iter().all(Option::is_none);
            let holder = Holder::of(entry).or(Some(self.holder).filter(is_free)).unwrap_or_default();
            match (holder.entries(entry), holder) {
                ([Some(x), Some(y)], _) => {
                    [(x, at.x), (y, at.y)].into_iter().for_each(|(old, new)| edit::set(old, new, patch))
                }
                (_, Holder::Graphics) => drawn = Item::numbers([("x", at.x), ("y", at.y)]),
                (_, Holder::Node) => own = Item::numbers([("x", at.x), ("y", at.y)]),
                (_, Holder::Pos) => own = Item::numbers([("pos", at.x), ("pos", at.y)]),
            }
        }
        if let Some(size) = new.size.filter(|_| new.size != old.size && (self.has_sizes || is_group)) {
            let members = [("w", size.width / self.size_factor()), ("h", size.height / self.size_factor())];
            drawn.extend(edit::set_all(entry.list("graphics"), &members, patch));
        }
        own.extend(edit::append_in(entry, "graphics", drawn, patch));
        edit::append(entry, &own, patch);
    }
}
