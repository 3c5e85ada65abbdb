//! A graph reduced to what the measures look at.

use relayout_graph::{Edge, Graph, Node, Point, Rect};
use relayout_route::{Shape, is_whole};

/// The placed nodes of a graph and the lines between them.
///
/// A group counts only if an edge ends at it. Loops are left out, and straight edges between the same two nodes
/// are one line, with the sum of their weights.
pub(super) struct Drawing<'a> {
    pub nodes: Vec<&'a Node>,
    pub points: Vec<Point>,
    pub lines: Vec<Line<'a>>,
}

/// An edge as it is drawn.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub source: usize,
    pub target: usize,
    /// The corners between the ends.
    pub bends: &'a [Point],
    /// Where it starts and stops, if it has a route from border to border.
    pub tips: Option<[Point; 2]>,
    pub weight: f64,
}

impl Line<'_> {
    /// The ends, the lesser first.
    pub fn ends(&self) -> (usize, usize) {
        (self.source.min(self.target), self.source.max(self.target))
    }
}

/// A straight piece of a line.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub from: Point,
    pub to: Point,
    pub weight: f64,
}

impl Segment {
    pub fn vector(&self) -> Point {
        self.to - self.from
    }
}

impl<'a> Drawing<'a> {
    pub fn of(graph: &'a Graph) -> Self {
        let mut counts = groups(graph).into_iter().map(|is_group| !is_group).collect::<Vec<bool>>();
        for edge in graph.edges() {
            (counts[edge.source()], counts[edge.target()]) = (true, true);
        }
        let (mut nodes, mut points) = (Vec::new(), Vec::new());
        let mut places = vec![None; counts.len()];
        for (i, node) in graph.nodes().iter().enumerate() {
            if let Some(position) = node.position.filter(|p| counts[i] && p.x.is_finite() && p.y.is_finite()) {
                places[i] = Some(nodes.len());
                nodes.push(node);
                points.push(position);
            }
        }
        let mut lines: Vec<Line> = (graph.edges().iter())
            .filter_map(|edge| {
                let (source, target) = (places[edge.source()]?, places[edge.target()]?);
                let (bends, tips) = parts(graph, edge);
                (source != target).then_some(Line { source, target, bends, tips, weight: edge.weight })
            })
            .collect();
        lines.sort_by_key(|line| (line.ends(), line.bends.len(), line.tips.is_some()));
        lines.dedup_by(|line, kept| {
            let hidden = line.ends() == kept.ends() && line.bends.is_empty() && line.tips.is_none();
            kept.weight += if hidden { line.weight } else { 0.0 };
            hidden
        });
        Self { nodes, points, lines }
    }

    /// The corners of a line from its source to its target, both included.
    pub fn path(&self, line: &Line<'a>) -> impl DoubleEndedIterator<Item = Point> + Clone + use<'a> {
        let [source, target] = line.tips.unwrap_or([self.points[line.source], self.points[line.target]]);
        std::iter::once(source).chain(line.bends.iter().copied()).chain([target])
    }

    /// The straight pieces of all lines.
    pub fn segments(&self) -> Vec<Segment> {
        let pieces = |line: &Line<'a>| {
            let weight = line.weight;
            self.path(line).zip(self.path(line).skip(1)).map(move |(from, to)| Segment { from, to, weight })
        };
        self.lines.iter().flat_map(pieces).collect()
    }

    /// For each node, the other nodes that it shares a line with, in rising order.
    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        adjacency(self.points.len(), self.lines.iter().map(Line::ends))
    }

    /// The median edge length; failing that, the side of the square that each node has to itself; failing that, 1.
    pub fn unit(&self) -> f64 {
        let mut lengths = self.lengths();
        lengths.retain(|&length| length > 0.0);
        if let Some(last) = lengths.len().checked_sub(1) {
            return (lengths[last / 2] + lengths[last.div_ceil(2)]) / 2.0;
        }
        let size = self.bounds().unwrap_or_default().size();
        let side = size.width.max(size.height) / (self.points.len() as f64).sqrt();
        if side > 0.0 { side } else { 1.0 }
    }

    /// The smallest rectangle around the centres.
    pub fn bounds(&self) -> Option<Rect> {
        self.points.iter().map(|&point| Rect::spanning(point, point)).reduce(Rect::union)
    }

    /// The length of each line along its bends, in rising order, so that sums do not depend on the order in the file.
    pub fn lengths(&self) -> Vec<f64> {
        let length = |line| self.path(line).zip(self.path(line).skip(1)).map(|(a, b)| a.distance(b)).sum::<f64>();
        let mut lengths: Vec<f64> = self.lines.iter().map(length).collect();
        lengths.sort_by(f64::total_cmp);
        lengths
    }
}

/// The corners of an edge, and its two tips if its bends are a whole route.
pub(super) fn parts<'a>(graph: &Graph, edge: &'a Edge) -> (&'a [Point], Option<[Point; 2]>) {
    let shape = |end: usize| Shape::of(&graph.nodes()[end]);
    let joins = || shape(edge.source()).zip(shape(edge.target())).is_some_and(|(a, b)| is_whole(&edge.bends, [&a, &b]));
    match &edge.bends[..] {
        [first, corners @ .., last] if joins() => (corners, Some([*first, *last])),
        bends => (bends, None),
    }
}

/// For each node, whether another names it as its parent.
pub(super) fn groups(graph: &Graph) -> Vec<bool> {
    let mut is_group = vec![false; graph.nodes().len()];
    for parent in graph.nodes().iter().filter_map(|node| graph.index_of(node.parent.as_deref()?)) {
        is_group[parent] = true;
    }
    is_group
}

/// For each of `count` nodes, those that it is paired with, once each and in rising order.
pub(super) fn adjacency(count: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = vec![Vec::new(); count];
    for (a, b) in pairs {
        lists[a].push(b);
        lists[b].push(a);
    }
    for list in &mut lists {
        list.sort_unstable();
        list.dedup();
    }
    lists
}
