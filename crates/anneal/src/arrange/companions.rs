//! Takes notes, loose cards and partners along with the node that they stand beside.

use relayout_graph::Rect;

use crate::axis::{OnAxis, distance, gaps};
use crate::change::{Scene, State};
use crate::model::Slot;

/// A companion stands within this many of the usual box's shorter side. More takes along cards that only happen to be near.
const BESIDE: f64 = 1.0;

/// Whether a vertex that has stayed belongs with `host`: it has no links, or one to a host that it is abreast of.
fn is_loose(scene: &Scene, slot: Slot, host: Slot, was: Rect) -> bool {
    let vertex = scene.state(slot);
    let is_abreast = |axis: usize| gaps(vertex.rect(), was).on(axis) < 0.0;
    let belongs = match vertex.links[..] {
        [] => true,
        [link] => link.to == host && scene.style.flow.is_some_and(|heading| is_abreast(heading.axis)),
        _ => false,
    };
    belongs
        && !vertex.differs()
        && !vertex.touched
        && !vertex.is_frame()
        && !vertex.is_fixed()
        && vertex.parent == scene[host].parent
}

/// The linked vertex that stood nearest to one that has stayed, among those `moved` and those within `reach`.
fn nearest(scene: &Scene, slot: Slot, mut moved: Vec<Slot>, reach: f64) -> Option<Slot> {
    let rect = scene[slot].rect();
    scene.all_vertices_in(rect.inflate(reach), |other| {
        moved.extend((other != slot && !scene[other].links.is_empty() && !scene[other].is_frame()).then_some(other));
        true
    });
    let apart = |other: Slot| scene.state(other).rect_before().map_or(f64::MAX, |was| distance(was, rect));
    scene.sorted(moved).into_iter().min_by(|&a, &b| apart(a).total_cmp(&apart(b)))
}

/// Moves each companion as far as its node has gone, if there is room. A drag takes nothing along, since it would
/// pick up every card that it passed.
pub(crate) fn bring_companions(scene: &mut Scene) {
    let reach = BESIDE * scene.style.typical.width.min(scene.style.typical.height);
    if reach == 0.0 || !scene.style.aligns {
        return;
    }
    let has_moved = |vertex: State<'_>| vertex.placed && vertex.before.is_some_and(|(at, _)| at != vertex.at);
    let is_host = |vertex: State<'_>| {
        has_moved(vertex)
            && !vertex.is_resized()
            && !vertex.is_dragged()
            && !vertex.is_frame()
            && !vertex.links.is_empty()
    };
    let mut pairs: Vec<[Slot; 2]> = Vec::new();
    for host in scene.changed(is_host) {
        let Some(was) = scene.state(host).rect_before() else { continue };
        scene.all_vertices_in(was.inflate(reach), |other| {
            let is_beside = distance(scene[other].rect(), was) <= reach && is_loose(scene, other, host, was);
            pairs.extend(is_beside.then_some([other, host]));
            true
        });
    }
    pairs.sort_by(|a, b| scene.compare(a[0], b[0]));
    let hosts = pairs.chunk_by(|a, b| a[0] == b[0]).filter_map(|pairs| {
        let (slot, hosts): (Slot, Vec<Slot>) = (pairs[0][0], pairs.iter().map(|pair| pair[1]).collect());
        let host = if scene[slot].links.is_empty() { nearest(scene, slot, hosts.clone(), reach)? } else { hosts[0] };
        let (was, vertex) = (scene.state(host).before?.0, &scene[slot]);
        hosts
            .contains(&host)
            .then(|| (slot, vertex.at, scene.style.trim(vertex.at + (scene[host].at - was), vertex.at, vertex.size)))
    });
    // All go before any is checked, since one may take the place of another.
    let mut moves: Vec<_> = hosts.collect();
    moves.iter().for_each(|&(slot, _, to)| scene.carry(slot, to));
    moves.retain(|&(slot, ..)| {
        !scene.in_bounds(scene[slot].rect()) || !scene.all_clashes(slot, scene[slot].rect(), 0.0, |_| false)
    });
    moves.into_iter().for_each(|(slot, from, _)| scene.carry(slot, from));
}
