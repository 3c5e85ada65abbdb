//! What a run tells its caller.

use std::fmt;

use relayout_graph::{Graph, Point, Side, Size};
use serde::{Serialize, Serializer};

/// The result of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The graph, in its own order, with every node placed and every group given its box.
    pub drawing: Graph,
    /// What happened.
    pub report: Report,
}

/// What a run or an edit did. Lists of nodes are sorted by id.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether the graph differed from the previous one in a way that can move a node.
    pub changed: bool,
    /// The nodes that had no place before.
    pub added: Vec<Placement>,
    /// The ids of the nodes that are gone.
    pub removed: Vec<String>,
    /// The old nodes that have a new place, and the groups that have a new box.
    pub moved: Vec<Move>,
    /// The edges, new ones among them, whose route, label or sides are not as they were, by the ids of their ends.
    pub rerouted: Vec<Rerouted>,
    /// How many nodes had a place before and are still there, whether they moved or not.
    pub kept: usize,
    /// The length that counted as 1.
    pub unit: f64,
    /// The final cost of each term, summed over the windows that were annealed.
    pub terms: Vec<TermCost>,
    /// What could not be done as asked.
    pub warnings: Vec<Warning>,
    /// Why the annealing ended.
    pub stop: StopReason,
    /// How many moves were tried.
    pub tried: u64,
    /// How many of them were accepted.
    pub accepted: u64,
}

impl Report {
    /// The sum of the terms.
    pub fn energy(&self) -> f64 {
        self.terms.iter().fold(0.0, |sum, term| sum + term.cost)
    }
}

/// Where a new node went.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Placement {
    /// The node.
    pub id: String,
    /// Its centre.
    pub to: Point,
    /// Its box, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<Size>,
}

/// How an old node moved.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Move {
    /// The node.
    pub id: String,
    /// Its centre before.
    pub from: Point,
    /// Its centre now.
    pub to: Point,
    /// Its box now, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<Size>,
}

/// Says which edge is meant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct EdgeName {
    /// The id of its source.
    pub source: String,
    /// The id of its target.
    pub target: String,
    /// Its own id, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// How many edges from the same source to the same target were added before it.
    pub turn: usize,
}

impl fmt::Display for EdgeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} → {:?}", self.source, self.target)?;
        self.id.iter().try_for_each(|id| write!(f, " ({id:?})"))
    }
}

/// How an edge runs now.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Rerouted {
    /// The edge.
    #[serde(flatten)]
    pub edge: EdgeName,
    /// Its route from border to border. It is empty for a straight edge.
    #[serde(serialize_with = "as_pairs")]
    pub bends: Vec<Point>,
    /// The centre of its label, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<Point>,
    /// The side by which it must leave, if it names one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_side: Option<Side>,
    /// The side by which it must enter, if it names one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_side: Option<Side>,
}

/// As the JSON format spells bends.
fn as_pairs<S: Serializer>(points: &[Point], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(points.iter().map(|point| [point.x, point.y]))
}

/// One term's part of the energy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TermCost {
    /// The term's name, as in [`Options::weights`](crate::Options::weights).
    pub name: String,
    /// Its value times its weight.
    pub cost: f64,
}

/// Why the annealing ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    /// No node had a reason to move.
    #[default]
    NothingToDo,
    /// Several stages in a row changed nothing.
    Settled,
    /// The last stage ended.
    Cooled,
    /// The deadline passed.
    Deadline,
    /// The caller stopped it.
    Cancelled,
}

/// Something that could not be done as asked. The result is usable all the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// What went wrong.
    pub kind: WarningKind,
    /// The ids of the nodes that it concerns, sorted.
    pub nodes: Vec<String>,
    /// The edges that it concerns. `nodes` then has their ends.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub edges: Vec<EdgeName>,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, nodes: Vec<String>) -> Self {
        Self { kind, nodes, edges: Vec::new() }
    }
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WarningKind {
    /// The graph and the previous drawing have no placed node in common.
    NoSharedIds,
    /// Pinned nodes had no position, and were placed as new.
    PinWithoutPosition,
    /// Nodes lie outside the bounds.
    OutOfBounds,
    /// Nodes overlap.
    Overlap,
    /// Nodes or groups reach into a group that is not theirs, or out of their own.
    Group,
    /// Arrows between these nodes run against the flow.
    Flow,
    /// Nodes are off the grid or out of line.
    Alignment,
    /// The edits of a live layout were undone, since they would have put this node beyond ±1e15.
    TooFar,
    /// No clear route was found for these edges, so they run through a box.
    Route,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        f.write_str(match self.kind {
            WarningKind::NoSharedIds => "the graph and the previous drawing share no id, so it is drawn from nothing",
            WarningKind::PinWithoutPosition => "pinned nodes have no position and are placed as new",
            WarningKind::OutOfBounds => "nodes lie outside the bounds",
            WarningKind::Overlap => "pins or bounds leave no room, so nodes overlap",
            WarningKind::Group => "nodes could not be kept inside their own groups and outside others",
            WarningKind::Flow => "arrows run against the flow",
            WarningKind::Alignment => "nodes could not be kept on the grid",
            WarningKind::TooFar => "the edits were undone, since a node would lie or reach beyond ±1e15",
            WarningKind::Route => "boxes leave no clear route, so edges run through one",
        })?;
        let count = if self.edges.is_empty() { self.nodes.len() } else { self.edges.len() };
        for i in 0..count.min(SHOWN) {
            f.write_str(if i == 0 { ": " } else { ", " })?;
            match self.edges.get(i) {
                Some(edge) => write!(f, "{edge}")?,
                None => write!(f, "{:?}", self.nodes[i])?,
            }
        }
        match count.saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}
