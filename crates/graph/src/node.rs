use crate::error::{point_in_range, size_in_range};
use crate::{GraphError, Outline, Point, Port, Rank, Rect, Size};

/// A node: a point, a box if it has a size, or a group if other nodes name it as their parent.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub(crate) id: String,
    /// The centre, or `None` for a node that has not been placed.
    pub position: Option<Point>,
    /// The box. `None` is a point, unless the previous drawing gives the node a size.
    pub size: Option<Size>,
    /// Whether the node must stay exactly where it is.
    pub pinned: bool,
    /// The text that is shown in place of the id.
    pub label: Option<String>,
    /// The id of the group that holds the node.
    pub parent: Option<String>,
    /// The shape inside the box on which routes end.
    pub outline: Outline,
    /// The places at which edges can be bound.
    pub ports: Vec<Port>,
    /// The layer that the node must stand in, in a drawing that has layers.
    pub rank: Option<Rank>,
    /// The room that a group in such a drawing keeps at its top for its label.
    pub title: Option<Size>,
    /// Whether the node is a lane: a group that lies edge to edge with the lanes beside it, and is as long as they are.
    pub lane: bool,
}

impl Node {
    /// A point that has no position yet.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            position: None,
            size: None,
            pinned: false,
            label: None,
            parent: None,
            outline: Outline::Box,
            ports: Vec::new(),
            rank: None,
            title: None,
            lane: false,
        }
    }

    /// The name that identifies the node in every version of its graph.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The node with its centre at (`x`, `y`).
    #[must_use]
    pub fn at(mut self, x: f64, y: f64) -> Self {
        self.position = Some(Point::new(x, y));
        self
    }

    /// The node as a box.
    #[must_use]
    pub fn sized(mut self, width: f64, height: f64) -> Self {
        self.size = Some(Size::new(width, height));
        self
    }

    /// The node, pinned.
    #[must_use]
    pub fn pin(mut self) -> Self {
        self.pinned = true;
        self
    }

    /// The node with a label.
    #[must_use]
    pub fn labelled(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// The node as a member of the group `parent`.
    #[must_use]
    pub fn inside(mut self, parent: impl Into<String>) -> Self {
        self.parent = Some(parent.into());
        self
    }

    /// The node with another outline.
    #[must_use]
    pub fn outlined(mut self, outline: Outline) -> Self {
        self.outline = outline;
        self
    }

    /// The node with one more port.
    #[must_use]
    pub fn with_port(mut self, port: Port) -> Self {
        self.ports.push(port);
        self
    }

    /// What the node covers, if it has a position. That of a point has no area.
    pub fn rect(&self) -> Option<Rect> {
        self.position.map(|centre| Rect::around(centre, self.size.unwrap_or_default()))
    }

    /// Checks that the position, the ports and the size are finite and in range, and that the size is not negative.
    pub fn validate(&self) -> Result<(), GraphError> {
        if let Some(position) = self.position.filter(|&position| !point_in_range(position)) {
            return Err(GraphError::BadPosition { id: self.id.clone(), position });
        }
        if let Some(port) = self.ports.iter().find(|port| !port.offset.is_none_or(point_in_range)) {
            return Err(GraphError::BadPort { id: self.id.clone(), port: port.id.clone() });
        }
        match self.size.into_iter().chain(self.title).find(|&size| !size_in_range(size)) {
            Some(size) => Err(GraphError::BadSize { id: self.id.clone(), size }),
            None => Ok(()),
        }
    }
}
