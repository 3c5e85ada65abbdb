//! The Delaunay triangulation and the Gabriel graph.
//!
//! Of nodes that coincide, the first stands for all in the triangulation and the others are joined to it alone.

use relayout_graph::Point;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation as _};

use super::sites::distinct;

pub(super) type Pair = (usize, usize);

/// The Delaunay triangulation of some points.
pub(super) struct Triangulation {
    /// Each edge, and whether it belongs to the Gabriel graph too.
    edges: Vec<(Pair, bool)>,
}

struct Vertex {
    position: Point2<f64>,
    index: usize,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

impl Triangulation {
    pub fn of(points: &[Point]) -> Self {
        let sites = distinct(points);
        let twins = sites.iter().flat_map(|site| site.members[1..].iter().map(|&twin| ((site.members[0], twin), true)));
        let mut edges: Vec<(Pair, bool)> = twins.collect();
        let vertices = sites.iter().map(|site| Vertex {
            position: spade::mitigate_underflow(Point2::new(site.position.x, site.position.y)),
            index: site.members[0],
        });
        // Loading fails only on coordinates far beyond those of a valid graph.
        let mesh = DelaunayTriangulation::<Vertex>::bulk_load(vertices.collect()).unwrap_or_default();
        edges.extend(mesh.undirected_edges().map(|edge| {
            let [a, b] = edge.vertices().map(|vertex| vertex.data().index);
            let apexes = [edge.as_directed(), edge.as_directed().rev()].map(|side| side.opposite_vertex());
            let outside_disc = |c: usize| (points[a] - points[c]).dot(points[b] - points[c]) > 0.0;
            ((a.min(b), a.max(b)), apexes.into_iter().flatten().all(|apex| outside_disc(apex.data().index)))
        }));
        Self { edges }
    }

    pub fn edges(&self) -> impl Iterator<Item = Pair> {
        self.edges.iter().map(|edge| edge.0)
    }

    /// The pairs with no other point in or on the circle that has them as a diameter.
    pub fn gabriel(&self) -> impl Iterator<Item = Pair> {
        self.edges.iter().filter(|edge| edge.1).map(|edge| edge.0)
    }
}
