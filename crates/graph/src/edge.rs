use crate::error::{point_in_range, size_in_range};
use crate::{GraphError, Layering, Point, Rect, Side, Size};

/// An edge of a [`Graph`](crate::Graph). Loops and parallel edges are allowed.
///
/// It is known in another version of its graph by its id, else by its ends and ports, else by its turn among equals.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    source: usize,
    target: usize,
    /// The cost of crossing this edge, relative to the others. The default is 1.
    pub weight: f64,
    /// The route, from source to target. One that relayout made has its first and last point on the two outlines.
    /// Where the points do not reach a node, the route goes on to that node's centre.
    pub bends: Vec<Point>,
    /// The name that identifies the edge in every version of its graph.
    pub id: Option<String>,
    /// The id of the source's [`Port`](crate::Port) at which the edge starts. An unknown id binds nothing.
    pub source_port: Option<String>,
    /// The id of the target's port at which the edge ends.
    pub target_port: Option<String>,
    /// The side by which the edge leaves its source, unless a port decides that.
    pub source_side: Option<Side>,
    /// The side by which the edge enters its target, unless a port decides that.
    pub target_side: Option<Side>,
    /// The label that is placed beside the edge.
    pub label: Option<Box<EdgeLabel>>,
    /// How the edge bears on a drawing in layers.
    pub layering: Layering,
}

/// An edge of weight 1 that belongs to no graph yet, for the edits of a live layout. Its ends mean nothing.
impl Default for Edge {
    fn default() -> Self {
        Self::new(0, 0)
    }
}

impl Edge {
    pub(crate) fn new(source: usize, target: usize) -> Self {
        Self {
            source,
            target,
            weight: 1.0,
            bends: Vec::new(),
            id: None,
            source_port: None,
            target_port: None,
            source_side: None,
            target_side: None,
            label: None,
            layering: Layering::default(),
        }
    }

    /// The place of the source in [`Graph::nodes`](crate::Graph::nodes).
    pub fn source(&self) -> usize {
        self.source
    }

    /// The place of the target in [`Graph::nodes`](crate::Graph::nodes).
    pub fn target(&self) -> usize {
        self.target
    }

    /// Checks that the weight, the bends and the label are finite and in range. An error names the ends as given.
    pub fn validate(&self, source: &str, target: &str) -> Result<(), GraphError> {
        let is_bad = |label: &EdgeLabel| !size_in_range(label.size) || !label.position.is_none_or(point_in_range);
        if !(self.weight.is_finite() && self.weight >= 0.0) {
            Err(GraphError::BadWeight { from: source.to_owned(), to: target.to_owned(), weight: self.weight })
        } else if !self.bends.iter().all(|&bend| point_in_range(bend)) {
            Err(GraphError::BadBend { from: source.to_owned(), to: target.to_owned() })
        } else if self.label.as_deref().is_some_and(is_bad) {
            Err(GraphError::BadLabel { from: source.to_owned(), to: target.to_owned() })
        } else {
            Ok(())
        }
    }

    /// Takes over all that `other` has but its ends.
    pub fn copy_from(&mut self, other: &Self) {
        *self = Self { source: self.source, target: self.target, ..other.clone() };
    }
}

/// The box that holds the label of an edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeLabel {
    /// What pictures show in the box.
    pub text: Option<String>,
    /// The room that the label takes.
    pub size: Size,
    /// The centre, or `None` for a label that has not been placed.
    pub position: Option<Point>,
}

impl EdgeLabel {
    /// A box that has no text and no position yet.
    pub fn new(width: f64, height: f64) -> Self {
        Self { text: None, size: Size::new(width, height), position: None }
    }

    /// The label with a text.
    #[must_use]
    pub fn saying(mut self, text: impl Into<String>) -> Self {
        self.text = Some(text.into());
        self
    }

    /// The label with its centre at (`x`, `y`).
    #[must_use]
    pub fn at(mut self, x: f64, y: f64) -> Self {
        self.position = Some(Point::new(x, y));
        self
    }

    /// What the label covers, if it has a position.
    pub fn rect(&self) -> Option<Rect> {
        self.position.map(|centre| Rect::around(centre, self.size))
    }
}
