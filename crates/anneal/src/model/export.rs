//! Turns the model back into nodes and graphs.

use relayout_graph::{Graph, Node};

use super::{Model, Slot};

impl Model {
    /// A vertex as it stands.
    pub fn node(&self, slot: Slot) -> Node {
        let (vertex, mut node) = (&self[slot], Node::new(&self[slot].id));
        vertex.details.iter().for_each(|details| details.copy_into(&mut node));
        node.position = vertex.placed.then_some(vertex.at);
        node.size = Some(vertex.size).filter(|size| !size.is_point());
        (node.pinned, node.parent) = (vertex.pinned, vertex.parent.map(|group| self[group].id.clone()));
        node
    }

    /// A copy of the whole drawing, with nodes and edges in the order in which they were added.
    pub fn to_graph(&self) -> Graph {
        let mut graph = if self.directed { Graph::new_directed() } else { Graph::new() };
        graph.conventions = self.conventions;
        let mut slots: Vec<Slot> = self.slots().collect();
        slots.sort_unstable_by_key(|&slot| self[slot].serial);
        let mut places = vec![None; self.capacity()];
        for slot in slots {
            places[slot] = graph.add_node(self.node(slot)).ok();
        }
        let mut edges: Vec<_> = self.edges().map(|(_, edge)| edge).collect();
        edges.sort_unstable_by_key(|edge| edge.serial);
        for edge in edges {
            let ends = places[edge.ends[0]].zip(places[edge.ends[1]]);
            if let Some(copy) = ends.and_then(|(from, to)| graph.add_edge_by_index(from, to).ok()) {
                edge.copy_into(copy);
            }
        }
        graph
    }
}
