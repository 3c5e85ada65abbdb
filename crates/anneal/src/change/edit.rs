//! The changes that a live layout takes.

use relayout_graph::{Edge, Node, Point, Port, Size};

/// One change to the graph of a [`Layout`](crate::Layout). Nodes are named by id.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// Adds a node. With a position it stays there, as if dragged; without one it is placed.
    AddNode(Node),
    /// Removes a node and its edges. The members of a group pass to the group's own parent.
    RemoveNode(String),
    /// Adds an edge from a source to a target, with a weight (usually 1).
    AddEdge(String, String, f64),
    /// Removes one edge from a source to a target; in an undirected graph, either way round.
    RemoveEdge(String, String),
    /// Gives a node a new box.
    Resize(String, Size),
    /// Drags a node to a new centre. A group takes its members along, apart from those that are pinned.
    Move(String, Point),
    /// Pins a node or lets it go.
    Pin(String, bool),
    /// Puts a node into a group, or into none.
    Regroup(String, Option<String>),
    /// Adds an edge from a source to a target, with the id, ports, sides, label, weight and route of this one.
    Connect(String, String, Box<Edge>),
    /// Removes the edge from a source to a target that has this id.
    Disconnect(String, String, String),
    /// Replaces the edge from a source to a target that has the same id as this one, or the newest if this has none.
    /// Without bends, or a place for its label, it keeps those that it had.
    Revise(String, String, Box<Edge>),
    /// Gives a node other ports.
    SetPorts(String, Vec<Port>),
}
