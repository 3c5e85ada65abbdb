use relayout_graph::Point;
use relayout_render::{Change, EdgeState, EdgeTrack, NodeState, NodeTrack, Transition};
use serde::Serialize;

use crate::text::{Result, json, read};

/// The transition between two drawings, whose moments come as documents of the JSON format.
pub struct Motion(Transition);

#[derive(Serialize)]
struct Moment<'a> {
    nodes: Vec<NodeMoment<'a>>,
    edges: Vec<EdgeMoment<'a>>,
}

#[derive(Serialize)]
struct NodeMoment<'a> {
    id: &'a str,
    change: Change,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    scale: f64,
    opacity: f64,
}

#[derive(Serialize)]
struct EdgeMoment<'a> {
    source: &'a str,
    target: &'a str,
    change: Change,
    bends: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<Point>,
    opacity: f64,
}

impl Motion {
    /// Compares two drawings.
    pub fn new(before: &str, after: &str) -> Result<Self> {
        let (before, after) = (read(before, "the first drawing")?, read(after, "the second drawing")?);
        Ok(Self(Transition::between(before.graph(), after.graph())))
    }

    /// The nodes and edges at a time from 0 to 1.
    pub fn at<'a>(&'a self, time: f64) -> Result<String> {
        let (frame, tracks) = (self.0.at(time), self.0.nodes());
        let node = |(track, state): (&'a NodeTrack, NodeState)| {
            let NodeState { position: Point { x, y }, size, scale, opacity, .. } = state;
            let (id, change) = (track.id.as_str(), track.change);
            NodeMoment { id, change, x, y, width: size.width, height: size.height, scale, opacity }
        };
        let edge = |(track, state): (&EdgeTrack, EdgeState)| EdgeMoment {
            source: &tracks[track.source].id,
            target: &tracks[track.target].id,
            change: track.change,
            bends: state.bends.iter().map(|bend| [bend.x, bend.y]).collect(),
            label: state.label,
            opacity: state.opacity,
        };
        let nodes = tracks.iter().zip(frame.nodes).map(node).collect();
        json(&Moment { nodes, edges: self.0.edges().iter().zip(frame.edges).map(edge).collect() })
    }
}
