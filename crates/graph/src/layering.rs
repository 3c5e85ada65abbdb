//! What a file can ask of a drawing in layers.

/// The layer that a node must stand in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rank {
    /// The same as all other nodes that give this name.
    Same(Box<str>),
    /// The first.
    Min,
    /// The first, which holds only such nodes and those of [`Min`](Self::Min).
    Source,
    /// The last.
    Max,
    /// The last, which holds only such nodes and those of [`Max`](Self::Max).
    Sink,
}

/// How an edge bears on layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layering {
    /// How many layers the target lies beyond the source at least. The default is 1. With `None` the edge has no say.
    pub min_length: Option<u16>,
    /// The edges that leave a node and have a turn do so in that order, across the flow.
    pub source_turn: Option<u32>,
    /// The same for the edges that enter a node.
    pub target_turn: Option<u32>,
}

impl Default for Layering {
    fn default() -> Self {
        Self { min_length: Some(1), source_turn: None, target_turn: None }
    }
}
