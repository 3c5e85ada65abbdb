//! The list of all measures. Adding one is a function and a line here.

use super::comparison::Comparison;
use super::neighbourhood::{self, Form};
use super::subject::Subject;
use super::value::Value;
use super::{aesthetics, angles, distance, edge_shape, ordering, partition, proximity, spacing, stress, symmetry};
use Better::{Higher, Lower};

/// Which way a measure improves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Better {
    /// A smaller value is better.
    Lower,
    /// A greater value is better.
    Higher,
}

/// A named score of one drawing, or of the difference between two.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    /// Its name, in snake case.
    pub name: &'static str,
    /// What it measures, in a few words.
    pub meaning: &'static str,
    /// Which way is better.
    pub better: Better,
    pub(super) formula: Formula,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Formula {
    Quality(fn(&Subject) -> Value),
    Difference(fn(&Comparison) -> Value),
}

impl Measure {
    /// The measure of this name. Hyphens may stand for underscores.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = name.replace('-', "_");
        MEASURES.iter().find(|measure| measure.name == name)
    }

    /// Whether it compares a drawing with a previous one.
    pub fn is_difference(&self) -> bool {
        matches!(self.formula, Formula::Difference(_))
    }
}

const fn quality(name: &'static str, better: Better, meaning: &'static str, formula: fn(&Subject) -> Value) -> Measure {
    Measure { name, meaning, better, formula: Formula::Quality(formula) }
}

const fn difference(name: &'static str, meaning: &'static str, formula: fn(&Comparison) -> Value) -> Measure {
    Measure { name, meaning, better: Lower, formula: Formula::Difference(formula) }
}

/// Every measure: first those of quality, then those of difference.
#[rustfmt::skip]
pub static MEASURES: &[Measure] = &[
    quality("crossings", Lower, "times that two edges cross", |s| s.crossings().count()),
    quality("overlaps", Lower, "pairs of nodes that overlap", spacing::overlaps),
    quality("stress", Lower, "drawn against graph distances, 0 to 1", stress::stress),
    quality("bends", Lower, "corners of edges", |s| Value::Exact(aesthetics::bend_count(s) as f64)),
    quality("grazes", Lower, "times that an edge runs through another node", spacing::grazes),
    // Huang
    quality("crossing_angle", Higher, "least angle of a crossing, in degrees", |s| s.crossings().least_angle()),
    quality("angular_resolution", Higher, "least angle at a node, in degrees", |s| {
        angles::angular_resolution(&s.drawing).map_or(Value::Undefined("no two edges meet"), Value::Exact)
    }),
    quality("edge_length_deviation", Lower, "spread of edge lengths, in drawing units", spacing::edge_length_deviation),
    // Lee, Lin and Yen
    quality("distribution", Lower, "crowding of nodes", spacing::distribution),
    quality("borders", Lower, "crowding at the frame", spacing::borders),
    quality("edge_length", Lower, "variance of edge lengths", spacing::edge_length),
    quality("weighted_crossings", Lower, "crossings, by the weights of their edges", |s| s.crossings().weight()),
    quality("node_edge", Lower, "crowding of nodes and edges", spacing::node_edge),
    // Purchase
    quality("crosslessness", Higher, "possible crossings avoided, 0 to 1", aesthetics::crossings),
    quality("bendlessness", Higher, "edges per straight segment, 0 to 1", aesthetics::bends),
    quality("symmetry", Higher, "area with mirror symmetry, 0 to 1", symmetry::symmetry),
    quality("minimum_angle", Higher, "even spread of edges at nodes, 0 to 1", aesthetics::minimum_angle),
    quality("edge_orthogonality", Higher, "edges along the axes, 0 to 1", aesthetics::edge_orthogonality),
    quality("node_orthogonality", Higher, "grid points that are used, 0 to 1", aesthetics::node_orthogonality),
    quality("upward_flow", Higher, "arrows that follow the flow, 0 to 1", aesthetics::upward_flow),
    // Eades et al.
    quality("shape_emst", Higher, "edges match the spanning tree, 0 to 1", proximity::spanning_tree),
    quality("shape_gabriel", Higher, "edges match the Gabriel graph, 0 to 1", proximity::gabriel),
    quality("shape_rng", Higher, "edges match relative neighbours, 0 to 1", proximity::relative_neighbourhood),
    quality("shape_knn", Higher, "edges match the k nearest, 0 to 1", proximity::nearest_neighbours),
    quality("shape_delaunay", Higher, "edges match the triangulation, 0 to 1", proximity::delaunay),

    difference("moved", "share of nodes that moved", |c| distance::moved(&c.centres)),
    // Lee, Lin and Yen
    difference("rank", "change of order along x and y, 0 to 1", |c| ordering::rank(&c.centres)),
    difference("rdist", "change of distances, in drawing units", |c| distance::relative(&c.centres)),
    difference("shape", "share of edges that changed direction", edge_shape::sectors),
    difference("lambda", "change of sides of lines, 0 to 1", |c| ordering::lambda(&c.centres)),
    difference("nn_within", "nodes nearer than the old neighbour", |c| neighbourhood::within(&c.centres, Form::Count)),
    difference("nn_between", "nodes nearer to a node's old place", |c| neighbourhood::between(&c.centres, Form::Count)),
    // Bridgeman and Tamassia
    difference("hausdorff", "widest gap between them, in edge lengths", |c| distance::hausdorff(&c.points)),
    difference("euclidean_distance", "mean move, in edge lengths", |c| distance::euclidean(&c.points)),
    difference("relative_distance", "change of distances, in edge lengths", |c| {
        distance::relative(&c.points).map(|change| change / c.points.unit)
    }),
    difference("nn_within_weighted", "nn_within, 0 to 1", |c| neighbourhood::within(&c.points, Form::Weighted)),
    difference("nn_within_unweighted", "share with another nearest neighbour", |c| {
        neighbourhood::within(&c.points, Form::Unweighted)
    }),
    difference("nn_between_weighted", "nn_between, 0 to 1", |c| neighbourhood::between(&c.points, Form::Weighted)),
    difference("nn_between_unweighted", "share whose old place was taken", |c| {
        neighbourhood::between(&c.points, Form::Unweighted)
    }),
    difference("epsilon_clustering", "change of near pairs, 0 to 1", |c| neighbourhood::clustering(&c.points)),
    difference("partition_size", "smallness of parts moved as one, 0 to 1", |c| partition::size(&c.points)),
    difference("partition_count", "number of parts moved as one, 0 to 1", |c| partition::count(&c.points)),
    difference("ordering_constant", "turn of lines between points, 0 to 1", |c| ordering::constant(&c.points)),
    difference("ordering_linear", "that turn, weighted by angle, 0 to 1", |c| ordering::linear(&c.points)),
    difference("shape_edits", "edits of an edge's compass route", edge_shape::edit_distance),
    difference("shape_edits_normalised", "those edits per step, 0 to 1", edge_shape::normalised_edit_distance),
    difference("topology", "share of nodes with edges reordered", edge_shape::topology),
];
