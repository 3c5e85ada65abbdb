//! Where the ports and sides of an edge want a new node.

use relayout_graph::{Point, Side};
use relayout_route::Binding;

use crate::change::Scene;
use crate::model::{EdgeSlot, Slot};

/// How many of a node's edges are asked.
const EDGES: usize = 16;

/// The mean of the places that suit each of the bound edges between `slot` and the placed vertices, if it has any.
pub(super) fn beyond_ports(scene: &Scene, slot: Slot) -> Option<Point> {
    let edges = scene.edges_at(slot).take(EDGES).filter(|&edge| scene.edge(edge).details.is_some());
    let places: Vec<Point> = edges.filter_map(|edge| place_for(scene, slot, edge)).collect();
    let first = *places.first()?;
    Some(places.iter().fold(first, |mean, &place| mean + (place - first) * (1.0 / places.len() as f64)))
}

fn place_for(scene: &Scene, slot: Slot, edge: EdgeSlot) -> Option<Point> {
    let own = usize::from(scene.edge(edge).ends[1] == slot);
    let other = Some(scene.edge(edge).ends[1 - own])
        .filter(|&other| scene[other].placed && scene.are_strangers(other, slot))?;
    let (offset, side) = match (scene.binding(edge, 1 - own), scene.binding(edge, own)) {
        (Binding::Port(offset, side), _) => (offset, side),
        (Binding::Side(side), _) => (Point::default(), side),
        (Binding::Free, Binding::Side(side) | Binding::Port(_, side)) => (Point::default(), side.opposite()),
        (Binding::Free, Binding::Free) => return None,
    };
    let (way, aside) = (side.normal(), if side.is_horizontal() { Side::Right } else { Side::Bottom }.normal());
    let extent =
        |slot: Slot, along: Point| Point::new(scene[slot].size.width, scene[slot].size.height).dot(along).abs();
    let ahead = (extent(slot, way) + extent(other, way)) / 2.0 + scene.style.visible;
    // The nodes at two ports need more room than the ports have between them.
    let share = if extent(other, aside) > 0.0 { 2.0 * offset.dot(aside) / extent(other, aside) } else { 0.0 };
    Some(scene[other].at + way * ahead + aside * (share.clamp(-1.0, 1.0) * (extent(slot, aside) + scene.style.gap)))
}
