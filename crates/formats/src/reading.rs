//! What the reader of each format hands back.

use hashbrown::HashMap;
use relayout_graph::{Edge, Graph, Point, Size};
use relayout_route::{Shape, is_whole};

use crate::Format;
use crate::builder::Builder;
use crate::error::{FormatError, Result};
use crate::patch::Patch;

/// Remembers where a file keeps its positions.
pub(crate) trait Writer: Send + Sync {
    /// Turns `text`, which holds `read`, into one that holds `drawing`. Both have the same nodes and edges.
    fn write(&self, text: &str, read: &Graph, drawing: &Graph, patch: &mut Patch);

    /// The curves in `text`, which holds `read`.
    fn curves(&self, _text: &str, _read: &Graph) -> Curves {
        Curves::default()
    }

    /// Takes the curves of the previous drawing, which is in the same format.
    fn inherit(&mut self, _curves: Curves) {}
}

/// The text of each curve in a file, by the route that it was read as. A route only comes near its curve, so this lets
/// one that is kept be written as it was.
#[derive(Default)]
pub(crate) struct Curves(HashMap<Vec<[u64; 2]>, String>);

impl Curves {
    pub(crate) fn of<'a>(curves: impl Iterator<Item = (&'a [Point], String)>) -> Self {
        Self(curves.map(|(route, text)| (Self::key(route), text)).collect())
    }

    pub(crate) fn get(&self, route: &[Point]) -> Option<&str> {
        self.0.get(&Self::key(route)).map(String::as_str)
    }

    fn key(route: &[Point]) -> Vec<[u64; 2]> {
        route.iter().map(|point| [point.x, point.y].map(f64::to_bits)).collect()
    }
}

/// The shapes of the source and the target of an edge, if both are placed.
pub(crate) fn end_shapes(graph: &Graph, edge: &Edge) -> Option<[Shape; 2]> {
    Some([Shape::of(&graph.nodes()[edge.source()])?, Shape::of(&graph.nodes()[edge.target()])?])
}

/// Whether the bends of an edge are its whole route, from border to border.
pub(crate) fn is_routed(graph: &Graph, edge: &Edge) -> bool {
    end_shapes(graph, edge).is_some_and(|shapes| is_whole(&edge.bends, shapes.each_ref()))
}

/// Whether an end of an edge is elsewhere in `drawing` than its file says.
fn has_moved(read: &Graph, drawing: &Graph, edge: &Edge) -> bool {
    let differs = |end: usize| read.nodes()[end].position.is_some_and(|at| Some(at) != drawing.nodes()[end].position);
    differs(edge.source()) || differs(edge.target())
}

/// The bends to write for an edge, if they are not those in the file. The file's own bends belong to its own positions,
/// so they go where those do, unless they plainly join the two ends in `drawing`.
pub(crate) fn new_bends<'a>(read: &Graph, drawing: &'a Graph, edge: usize) -> Option<&'a [Point]> {
    let (old, new) = (&read.edges()[edge], &drawing.edges()[edge]);
    if old.bends != new.bends {
        Some(&new.bends)
    } else {
        (!old.bends.is_empty() && has_moved(read, drawing, old) && !is_routed(drawing, new)).then_some(&[])
    }
}

/// The centre of the label of an edge, if it has one that is placed.
pub(crate) fn label_position(edge: &Edge) -> Option<Point> {
    edge.label.as_ref()?.position
}

/// The size of a node whose file does not state it exactly.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    /// Whether the graph holds a guess, which gives way to the size in the previous drawing.
    pub(crate) guessed: bool,
    /// What the label and the shape need. While this stays the same, so does the true size.
    pub(crate) content: Size,
    /// The least width that the file asks for.
    pub(crate) min_width: Option<f64>,
    /// The least height that the file asks for.
    pub(crate) min_height: Option<f64>,
}

pub(crate) struct Reading {
    pub(crate) format: Format,
    pub(crate) graph: Graph,
    pub(crate) warnings: Vec<FormatError>,
    /// `None` where the format cannot hold positions.
    pub(crate) writer: Option<Box<dyn Writer>>,
    /// One for each node, or none at all.
    pub(crate) estimates: Vec<Estimate>,
    /// The attribute `name` that igraph gives each node of a GraphML or DOT file, or none at all.
    pub(crate) names: Vec<String>,
}

impl Reading {
    pub(crate) fn new(format: Format, builder: Builder<'_>, writer: Option<Box<dyn Writer>>) -> Result<Self> {
        let (graph, warnings) = builder.finish()?;
        Ok(Self { format, graph, warnings, writer, estimates: Vec::new(), names: Vec::new() })
    }
}
