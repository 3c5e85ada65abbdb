use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::{Conventions, Edge, GraphError, Node, Point, Rect};

/// Nodes with unique ids and the edges between them, in the order in which they were added.
///
/// A drawing is a graph whose nodes have positions.
#[derive(Clone, Default)]
pub struct Graph {
    /// Whether the edges are arrows.
    pub directed: bool,
    /// What the graph's file format asks of positions.
    pub conventions: Conventions,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    index: HashTable<(Key, usize)>,
    hasher: DefaultHashBuilder,
}

/// A short id itself, with its length in the last byte, and of any other the hash with that byte full. Looking a short
/// id up so reads no node, which in a large graph would miss the cache twice.
#[derive(Clone, Copy, PartialEq, Hash)]
struct Key(u64);

impl Key {
    const LONG: u64 = 0xff << 56;

    #[inline]
    fn of(id: &str, hasher: &DefaultHashBuilder) -> Self {
        Self(match id.len() {
            length @ 0..8 => id.bytes().rev().fold(0, |key, byte| key << 8 | u64::from(byte)) | (length as u64) << 56,
            _ => hasher.hash_one(id) | Self::LONG,
        })
    }

    /// Whether an entry of the index is that of `id`, whose key this is.
    #[inline]
    fn finds(self, id: &str, &(key, node): &(Self, usize), nodes: &[Node]) -> bool {
        key == self && (self.0 < Self::LONG || nodes[node].id() == id)
    }
}

impl Graph {
    /// An empty graph whose edges have no direction.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty graph whose edges are arrows.
    pub fn new_directed() -> Self {
        Self { directed: true, ..Self::default() }
    }

    /// Makes room for this many more nodes and edges.
    pub fn reserve(&mut self, nodes: usize, edges: usize) {
        self.nodes.reserve(nodes);
        self.edges.reserve(edges);
        self.index.reserve(nodes, |(key, _)| self.hasher.hash_one(key));
    }

    /// Adds a node and returns its place in [`nodes`](Self::nodes). Its parent may be added later.
    pub fn add_node(&mut self, node: Node) -> Result<usize, GraphError> {
        node.validate()?;
        let Self { nodes, index, hasher, .. } = self;
        let key = Key::of(node.id(), hasher);
        match index.entry(
            hasher.hash_one(key),
            |entry| key.finds(node.id(), entry, nodes),
            |(key, _)| hasher.hash_one(key),
        ) {
            Entry::Occupied(_) => Err(GraphError::DuplicateId { id: node.id().to_owned() }),
            Entry::Vacant(entry) => {
                entry.insert((key, nodes.len()));
                nodes.push(node);
                Ok(nodes.len() - 1)
            }
        }
    }

    /// Adds an edge between the nodes with these ids, and returns it so that it can be given a weight or bends.
    pub fn add_edge(&mut self, source: &str, target: &str) -> Result<&mut Edge, GraphError> {
        let find = |id: &str| self.index_of(id).ok_or_else(|| GraphError::UnknownNode { id: id.to_owned() });
        let (source, target) = (find(source)?, find(target)?);
        self.add_edge_by_index(source, target)
    }

    /// Adds an edge between the nodes at these places in [`nodes`](Self::nodes).
    pub fn add_edge_by_index(&mut self, source: usize, target: usize) -> Result<&mut Edge, GraphError> {
        if source.max(target) >= self.nodes.len() {
            return Err(GraphError::UnknownNode { id: source.max(target).to_string() });
        }
        let last = self.edges.len();
        self.edges.push(Edge::new(source, target));
        Ok(&mut self.edges[last])
    }

    /// A copy whose nodes have these ids, in their order. Nodes beyond the last of them keep theirs.
    pub fn with_ids(&self, ids: impl IntoIterator<Item = String>) -> Result<Self, GraphError> {
        let mut nodes = self.nodes.clone();
        nodes.iter_mut().zip(ids).for_each(|(node, id)| node.id = id);
        let mut graph = Self { directed: self.directed, conventions: self.conventions, ..Self::default() };
        for (node, parent) in nodes.iter().zip(self.parents()?) {
            graph.add_node(Node { parent: parent.map(|parent| nodes[parent].id.clone()), ..node.clone() })?;
        }
        graph.edges.clone_from(&self.edges);
        Ok(graph)
    }

    /// All nodes.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// All nodes, to change their fields. Do not replace or reorder them: each id belongs to its place.
    pub fn nodes_mut(&mut self) -> &mut [Node] {
        &mut self.nodes
    }

    /// All edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// All edges, to change their fields.
    pub fn edges_mut(&mut self) -> &mut [Edge] {
        &mut self.edges
    }

    /// The place of a node in [`nodes`](Self::nodes).
    pub fn index_of(&self, id: &str) -> Option<usize> {
        let key = Key::of(id, &self.hasher);
        self.index.find(self.hasher.hash_one(key), |entry| key.finds(id, entry, &self.nodes)).map(|entry| entry.1)
    }

    /// The node with this id.
    pub fn node(&self, id: &str) -> Option<&Node> {
        self.index_of(id).map(|i| &self.nodes[i])
    }

    /// The node with this id, to change its fields.
    pub fn node_mut(&mut self, id: &str) -> Option<&mut Node> {
        self.index_of(id).map(|i| &mut self.nodes[i])
    }

    /// The centre of the node with this id, if there is one and it has been placed.
    pub fn position(&self, id: &str) -> Option<Point> {
        self.node(id)?.position
    }

    /// The smallest rectangle around the placed nodes; `None` if there are none.
    pub fn bounds(&self) -> Option<Rect> {
        self.nodes.iter().filter_map(Node::rect).reduce(Rect::union)
    }

    /// For each node, the place of its group in [`nodes`](Self::nodes).
    pub fn parents(&self) -> Result<Vec<Option<usize>>, GraphError> {
        if self.nodes.iter().all(|node| node.parent.is_none()) {
            return Ok(vec![None; self.nodes.len()]);
        }
        let resolve = |node: &Node| {
            let Some(parent) = &node.parent else { return Ok(None) };
            let unknown = || GraphError::UnknownParent { id: node.id().to_owned(), parent: parent.clone() };
            self.index_of(parent).map(Some).ok_or_else(unknown)
        };
        let parents = self.nodes.iter().map(resolve).collect::<Result<Vec<_>, _>>()?;
        let mut reached_from = vec![usize::MAX; parents.len()];
        for start in 0..parents.len() {
            let mut next = Some(start);
            while let Some(node) = next.filter(|&node| reached_from[node] == usize::MAX) {
                reached_from[node] = start;
                next = parents[node];
            }
            if let Some(first) = next.filter(|&node| reached_from[node] == start) {
                let ring = std::iter::successors(Some(first), |&node| parents[node].filter(|&up| up != first));
                return Err(GraphError::ParentCycle { ids: ring.map(|i| self.nodes[i].id().to_owned()).collect() });
            }
        }
        Ok(parents)
    }

    /// Checks all that can go wrong after a node or an edge was added: numbers, parents and cycles of parents.
    pub fn validate(&self) -> Result<(), GraphError> {
        self.nodes.iter().try_for_each(Node::validate)?;
        for edge in &self.edges {
            match (self.nodes.get(edge.source()), self.nodes.get(edge.target())) {
                (Some(source), Some(target)) => edge.validate(source.id(), target.id())?,
                _ => return Err(GraphError::UnknownNode { id: edge.source().max(edge.target()).to_string() }),
            }
        }
        self.parents().map(drop)
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        (self.directed, self.conventions, &self.nodes, &self.edges)
            == (other.directed, other.conventions, &other.nodes, &other.edges)
    }
}

impl std::fmt::Debug for Graph {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Graph")
            .field("directed", &self.directed)
            .field("conventions", &self.conventions)
            .field("nodes", &self.nodes)
            .field("edges", &self.edges)
            .finish()
    }
}
