use serde::{Deserialize, Serialize};

/// The way that arrows run, as seen on a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Towards greater y.
    Down,
    /// Towards smaller y.
    Up,
    /// Towards smaller x.
    Left,
    /// Towards greater x.
    Right,
}

/// How edges are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EdgeStyle {
    /// One line from centre to centre, whatever lies between.
    Straight,
    /// Lines at any angle that lead around the boxes.
    Polyline,
    /// Horizontal and vertical lines that lead around the boxes.
    Orthogonal,
}

/// The point of a box that its file stores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Anchor {
    /// The middle of the box.
    #[default]
    Centre,
    /// The corner with the least x and y.
    TopLeft,
}

/// What a graph's file format asks of the positions that are written into it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Conventions {
    /// The point that stays when a box is resized, and that is rounded when it moves.
    pub anchor: Anchor,
    /// The anchors of nodes that move, and the sides of groups that grow, are multiples of this.
    pub resolution: Option<f64>,
    /// The direction that the file declares, such as DOT's `rankdir`. It applies to a drawing made from nothing.
    pub flow: Option<Direction>,
    /// The style of edges that the file declares, such as DOT's `splines`.
    pub edges: Option<EdgeStyle>,
    /// The style that the format has by habit. It applies where neither the file nor a previous drawing shows one.
    pub usual_edges: Option<EdgeStyle>,
    /// Whether an editor chose the sides of edges, so that one may be changed when a move has made it absurd.
    pub loose_sides: bool,
    /// The room between neighbours in a layer that the file declares, such as DOT's `nodesep`.
    pub node_gap: Option<f64>,
    /// The room between layers that the file declares, such as DOT's `ranksep`.
    pub layer_gap: Option<f64>,
    /// The least room between a group's border and its members, where the program that shows the graph draws that.
    pub group_padding: Option<f64>,
}
