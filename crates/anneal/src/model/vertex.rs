//! A node as the engine sees it.

use relayout_graph::{Node, Outline, Point, Port, Rank, Rect, Size};
use relayout_route::Shape;

/// The place of a vertex in a model.
pub(crate) type Slot = usize;

/// All the edges between two different vertices, as seen from one of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub to: Slot,
    /// The greatest of their weights.
    pub weight: f32,
    /// Whether one of them leaves this vertex, and whether one arrives.
    pub leaves: bool,
    pub arrives: bool,
}

impl Link {
    /// 1 for an arrow that leaves, −1 for one that arrives, and 0 if the edges run both ways.
    pub fn sense(&self) -> f64 {
        f64::from(i8::from(self.leaves) - i8::from(self.arrives))
    }
}

/// What most nodes lack.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Details {
    pub label: Option<String>,
    pub outline: Outline,
    pub ports: Vec<Port>,
    pub rank: Option<Rank>,
    pub title: Option<Size>,
    pub lane: bool,
}

impl Details {
    /// Those of a node, if it has any.
    pub fn of(node: &Node) -> Option<Box<Self>> {
        let Node { label, outline, ports, rank, title, lane, .. } = node;
        (!Self::match_node(None, node)).then(|| {
            Box::new(Self {
                label: label.clone(),
                outline: *outline,
                ports: ports.clone(),
                rank: rank.clone(),
                title: *title,
                lane: *lane,
            })
        })
    }

    /// Whether `details` are those of `node`.
    pub fn match_node(details: Option<&Self>, node: &Node) -> bool {
        let none = Self::default();
        let Self { label, outline, ports, rank, title, lane } = details.unwrap_or(&none);
        (label, outline, ports, rank, title) == (&node.label, &node.outline, &node.ports, &node.rank, &node.title)
            && *lane == node.lane
    }

    pub fn copy_into(&self, node: &mut Node) {
        let Self { label, outline, ports, rank, title, lane } = self.clone();
        (node.label, node.outline, node.ports, node.rank, node.title) = (label, outline, ports, rank, title);
        node.lane = lane;
    }
}

/// An edge in the list of one of its ends. The numbers are short, since a large drawing has millions of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Incidence {
    pub other: u32,
    pub edge: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Vertex {
    pub id: String,
    /// The first bytes of the id, which settle most comparisons without a look at the heap.
    pub(super) prefix: u64,
    /// Its place in the order of adding.
    pub(super) serial: u64,
    /// The centre, which means nothing unless `placed`.
    pub at: Point,
    pub size: Size,
    pub placed: bool,
    pub pinned: bool,
    pub removed: bool,
    pub parent: Option<Slot>,
    pub members: Vec<Slot>,
    pub links: Vec<Link>,
    /// Its edges, by the id of the other end and then in the order of adding. A loop stands here once.
    pub(super) edges: Vec<Incidence>,
    pub details: Option<Box<Details>>,
}

impl Vertex {
    pub(super) fn named(id: &str, serial: u64) -> Self {
        let mut prefix = [0; 8];
        prefix.iter_mut().zip(id.bytes()).for_each(|(place, byte)| *place = byte);
        Self { id: id.to_owned(), prefix: u64::from_be_bytes(prefix), serial, ..Self::default() }
    }

    pub fn rect(&self) -> Rect {
        Rect::around(self.at, self.size)
    }

    pub fn is_group(&self) -> bool {
        !self.members.is_empty()
    }

    pub fn is_lane(&self) -> bool {
        self.details.as_ref().is_some_and(|details| details.lane)
    }

    /// Whether it is room for other vertices: a group, or a lane, which may be empty.
    pub fn is_frame(&self) -> bool {
        self.is_group() || self.is_lane()
    }

    pub fn ports(&self) -> &[Port] {
        self.details.as_ref().map_or(&[], |details| &details.ports)
    }

    /// What routes see of it.
    pub fn shape(&self) -> Shape {
        let outline = self.details.as_ref().map_or(Outline::Box, |details| details.outline);
        Shape { rect: self.rect(), outline, is_group: self.is_frame() }
    }

    pub fn label(&self) -> Option<&str> {
        self.details.as_ref()?.label.as_deref()
    }
}
