//! Copies of the vertices and edges that have changed, as they were before.

use hashbrown::HashMap;

use super::{Edge, EdgeSlot, Slot, Vertex};

#[derive(Default)]
pub(super) struct Undo {
    vertices: HashMap<Slot, Vertex>,
    edges: HashMap<EdgeSlot, Option<Edge>>,
}

impl Undo {
    pub fn save_vertex(&mut self, slot: Slot, vertex: &Vertex) {
        self.vertices.entry(slot).or_insert_with(|| vertex.clone());
    }

    pub fn save_edge(&mut self, slot: EdgeSlot, edge: Option<&Edge>) {
        self.edges.entry(slot).or_insert_with(|| edge.cloned());
    }

    pub fn restore(self, vertices: &mut [Vertex], edges: &mut [Option<Edge>]) {
        self.vertices.into_iter().for_each(|(slot, vertex)| vertices[slot] = vertex);
        self.edges.into_iter().for_each(|(slot, edge)| edges[slot] = edge);
    }
}
