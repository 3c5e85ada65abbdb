//! Makes room for what an edit has changed, before the search.

use relayout_graph::Point;

use super::flow::{has_local_flow, repair_flow};
use super::free_spot::relocate;
use super::push::{grow_groups, make_way};
use super::settle::separate;
use crate::change::{Hold, Scene};
use crate::config::Config;
use crate::model::Slot;
use crate::options::Scope;

/// Takes the places of the vertices that must start afresh: those that joined a group far away, and with the widest
/// scope all of a drawing that is a single heap. Returns where the heap was.
pub(crate) fn lift_misplaced(scene: &mut Scene, config: &Config) -> Option<Point> {
    for slot in scene.changed(|vertex| vertex.placed && vertex.disturbed && !vertex.is_held()) {
        let frame = scene[slot]
            .parent
            .filter(|&group| scene[group].placed && scene[group].members.len() > 1)
            .map(|group| scene[group].rect());
        if let Some(frame) =
            frame.filter(|frame| !frame.inflate(scene.style.gap).overlaps(scene[slot].rect()) && scene.is_free(slot))
        {
            if scene[slot].is_group() {
                scene.carry(slot, frame.centre());
                relocate(scene, slot);
            } else {
                scene.lift(slot);
            }
        }
    }
    let second = (config.scope == Scope::All).then(|| scene.placed_leaves().nth(1)).flatten()?;
    let heap = scene[second].at;
    let is_heap = scene.placed_leaves().all(|slot| scene[slot].at == heap)
        && scene.slots().all(|slot| !scene.state(slot).is_fixed());
    is_heap.then(|| {
        scene.lift_all();
        heap
    })
}

/// Pushes aside what the resized and the dragged vertices now cover.
pub(crate) fn make_room(scene: &mut Scene, config: &Config) {
    for slot in scene.changed(|vertex| vertex.placed && vertex.disturbed && (vertex.differs() || vertex.is_held())) {
        // A drag is the user's choice of place, however tight. A box that grows has not chosen its neighbours.
        let vertex = scene.state(slot);
        let has_grown = vertex.hold.map_or(vertex.is_resized(), |hold| hold == Hold::Renamed);
        make_way(scene, slot, if has_grown && config.scope != Scope::New { scene.style.clearance() } else { 0.0 });
    }
}

/// Makes the arrows at the changed vertices follow the flow.
pub(crate) fn keep_flow(scene: &mut Scene, config: &Config) {
    if has_local_flow(scene, config) {
        return;
    }
    let ends = if config.forces_flow { scene.sorted(scene.slots()) } else { scene.changed(|each| each.is_seed()) };
    repair_flow(scene, &ends, config.scope != Scope::New, config.forces_flow);
}

/// Grows the groups. The members of a node that opens are in their places already, so it can make room at once.
pub(crate) fn fit_opened_groups(scene: &mut Scene) {
    let opens = !scene.changed(|vertex| vertex.least.is_some() && vertex.before.is_some()).is_empty();
    grow_groups(scene, opens);
}

/// Among boxes, the short moves of a search do not always find the way out of an overlap.
pub(crate) fn separate_newcomers(scene: &mut Scene, movers: &[Slot]) {
    if !scene.style.typical.is_point() {
        let new: Vec<Slot> = movers.iter().copied().filter(|&slot| scene.state(slot).home.is_none()).collect();
        separate(scene, &new, false);
    }
}
