//! A tree that grows outward on both sides of its root, as a mind map does. Each side is a drawing in layers.

use hashbrown::HashSet;

use super::orientation::Orientation;
use super::window::Window;
use crate::axis::{Heading, OnAxis};
use crate::change::Scene;
use crate::model::Slot;

fn parent(scene: &Scene, slot: Slot) -> Option<Slot> {
    scene[slot].links.iter().find(|link| link.arrives).map(|link| link.to)
}

fn children(scene: &Scene, slot: Slot) -> impl Iterator<Item = Slot> + '_ {
    scene[slot].links.iter().filter(|link| link.leaves).map(|link| link.to)
}

/// A vertex with all that follows it, if that is a tree outside any group.
fn branch(scene: &Scene, first: Slot) -> Option<Vec<Slot>> {
    let (mut all, mut next) = (vec![first], 0);
    while let Some(&slot) = all.get(next) {
        let vertex = &scene[slot];
        let parents = vertex.links.iter().filter(|link| link.arrives).count();
        (parents == 1 && vertex.parent.is_none() && !vertex.is_frame()).then_some(())?;
        all.extend(children(scene, slot));
        next += 1;
    }
    Some(all)
}

/// The axis on which the root had branches on both sides, and on which every old edge leads away from it.
fn outward_axis(scene: &Scene, root: Slot, branches: &[Vec<Slot>]) -> Option<usize> {
    let old_edges = branches.iter().flatten().filter_map(|&child| {
        let parent = parent(scene, child).filter(|&parent| !scene.is_fresh(parent, child))?;
        Some([scene.state(parent).before?, scene.state(child).before?])
    });
    (0..2).find(|&axis| {
        let side = |at: relayout_graph::Point| (at - scene[root].at).on(axis).signum();
        let leads_away = old_edges
            .clone()
            .all(|[(from, a), (to, b)]| side(to) * (to - from).on(axis) > (a.on(axis) + b.on(axis)) / 2.0);
        leads_away && [1.0, -1.0].iter().all(|&sign| old_edges.clone().any(|[_, (to, _)]| side(to) == sign))
    })
}

/// The sides on which something has changed, if all of `seeds` are in one such tree. A new branch goes to the side that
/// has fewer, and one that has changed sides loses its places.
pub(super) fn sides(scene: &mut Scene, seeds: &[Slot]) -> Option<Vec<(Orientation, Window)>> {
    let mut seen = HashSet::new();
    let root = std::iter::successors(Some(*seeds.first()?), |&slot| parent(scene, slot).filter(|_| seen.insert(slot)))
        .last()?;
    let is_root =
        parent(scene, root).is_none() && scene[root].placed && !scene[root].is_frame() && scene[root].parent.is_none();
    let branches: Vec<Vec<Slot>> =
        children(scene, root).map(|first| is_root.then(|| branch(scene, first)).flatten()).collect::<Option<_>>()?;
    let axis = outward_axis(scene, root, &branches)?;
    let all: HashSet<Slot> = branches.iter().flatten().copied().chain([root]).collect();
    seeds.iter().all(|seed| all.contains(seed)).then_some(())?;

    let side_of = |scene: &Scene, slot: Slot| usize::from((scene[slot].at - scene[root].at).on(axis) < 0.0);
    let (old, new): (Vec<&Vec<Slot>>, _) = branches.iter().partition(|branch| scene[branch[0]].placed);
    let mut sides: [Vec<&Vec<Slot>>; 2] = Default::default();
    old.into_iter().for_each(|branch| sides[side_of(scene, branch[0])].push(branch));
    new.into_iter().for_each(|branch| sides[usize::from(sides[1].len() < sides[0].len())].push(branch));

    let is_root_changed = scene.state(root).lost > 0 || scene.state(root).is_resized();
    let mut windows = Vec::new();
    for (side, branches) in sides.into_iter().enumerate() {
        let leaves = scene.sorted(branches.into_iter().flatten().copied());
        for &slot in &leaves {
            if scene[slot].placed && side_of(scene, slot) != side && scene.is_free(slot) && !scene.state(slot).is_held()
            {
                scene.lift(slot);
            }
        }
        if is_root_changed || leaves.iter().any(|&slot| scene.state(slot).touched) {
            windows.push((Orientation(Heading { axis, sign: [1.0, -1.0][side] }), Window::side(scene, root, leaves)));
        }
    }
    Some(windows)
}
