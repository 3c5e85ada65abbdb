//! An edge as the engine sees it. Unlike a link it has an identity, which lasts until it is removed.

use relayout_graph::{Edge as GraphEdge, EdgeLabel, Layering, Point, Port, Side, Size, locate_port};
use relayout_route::Binding;

use super::Slot;

/// The place of an edge in a model.
pub(crate) type EdgeSlot = usize;

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    /// The source and the target.
    pub ends: [Slot; 2],
    pub weight: f64,
    /// Its place in the order of adding.
    pub(super) serial: u64,
    /// Its route, id, ports, label and layering, which most edges lack. The ends and the weight in here do not count.
    pub details: Option<Box<GraphEdge>>,
}

fn is_plain(edge: &GraphEdge) -> bool {
    edge.bends.is_empty()
        && [&edge.id, &edge.source_port, &edge.target_port].iter().all(|name| name.is_none())
        && edge.source_side.or(edge.target_side).is_none()
        && edge.label.is_none()
        && edge.layering == Layering::default()
}

impl Edge {
    pub fn new(ends: [Slot; 2], weight: f64) -> Self {
        Self { ends, weight, serial: 0, details: None }
    }

    /// `edge` between other ends.
    pub fn like(edge: &GraphEdge, ends: [Slot; 2]) -> Self {
        Self { details: (!is_plain(edge)).then(|| Box::new(edge.clone())), ..Self::new(ends, edge.weight) }
    }

    pub fn id(&self) -> Option<&str> {
        self.details.as_ref()?.id.as_deref()
    }

    /// The ids of the ports at the source and at the target.
    pub fn ports(&self) -> [Option<&str>; 2] {
        self.details.as_ref().map_or([None; 2], |edge| [edge.source_port.as_deref(), edge.target_port.as_deref()])
    }

    pub fn bends(&self) -> &[Point] {
        self.details.as_ref().map_or(&[], |edge| &edge.bends)
    }

    pub fn label(&self) -> Option<&EdgeLabel> {
        self.details.as_ref()?.label.as_deref()
    }

    /// The sides that it names for its source and its target.
    pub fn sides(&self) -> [Option<Side>; 2] {
        self.details.as_ref().map_or([None; 2], |edge| [edge.source_side, edge.target_side])
    }

    /// Where one end must be on a node that has these ports and this size.
    pub fn binding(&self, end: usize, ports: &[Port], size: Size) -> Binding {
        let port = self.ports()[end].and_then(|id| locate_port(ports, id, size));
        port.map_or_else(
            || self.sides()[end].map_or(Binding::Free, Binding::Side),
            |(offset, side)| Binding::Port(offset, side),
        )
    }

    /// Takes over the route and the label's place from the edge's earlier self, where it has none of its own.
    pub fn inherit(&mut self, old: &Self) {
        if self.bends().is_empty() && !old.bends().is_empty() {
            self.details.get_or_insert_default().bends = old.bends().to_vec();
        }
        if let Some(label) = self.details.as_mut().and_then(|details| details.label.as_mut()) {
            label.position = label.position.or(old.label().and_then(|label| label.position));
        }
    }

    /// Gives `edge` all that this one has but its ends.
    pub fn copy_into(&self, edge: &mut GraphEdge) {
        match &self.details {
            Some(details) => edge.copy_from(details),
            None => edge.bends.clear(),
        }
        edge.weight = self.weight;
    }
}
