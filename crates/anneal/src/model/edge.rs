//! An edge as the engine sees it. Unlike a link it has an identity, which lasts until it is removed.

use relayout_graph::{Edge as GraphEdge, Layering, Point};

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

    /// Gives `edge` all that this one has but its ends.
    pub fn copy_into(&self, edge: &mut GraphEdge) {
        self.details.iter().for_each(|details| edge.copy_from(details));
        edge.weight = self.weight;
    }
}
