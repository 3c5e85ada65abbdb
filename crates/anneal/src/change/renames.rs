//! Finds the new vertices that stand for removed ones: renamed nodes, and groups that were opened or closed.

use hashbrown::HashMap;

use super::marks::Hold;
use super::scene::Scene;
use crate::model::{Link, Slot};
use crate::order::sort_by;

/// The vertices of both drawings that these links lead to.
fn old_ends<'a>(scene: &Scene, links: impl Iterator<Item = &'a Link>) -> Vec<Slot> {
    scene.sorted(links.map(|link| link.to).filter(|&to| scene.state(to).before.is_some()))
}

/// Starts each new vertex that has exactly a removed one's neighbours in that one's place.
pub(crate) fn match_renames(scene: &mut Scene) {
    let departures = &scene.change.departures;
    if departures.is_empty() || scene.kept() == 0 {
        return;
    }
    // Those that are taken first come last: whole groups, and then by id.
    let mut order: Vec<usize> = (0..departures.len()).collect();
    sort_by(&mut order, &|a, b| {
        let (a, b) = (&departures[a], &departures[b]);
        a.is_whole_group.cmp(&b.is_whole_group).then_with(|| scene.compare(b.slot, a.slot))
    });
    let mut vacated: HashMap<Vec<Slot>, Vec<usize>> = HashMap::new();
    order.into_iter().for_each(|i| vacated.entry(old_ends(scene, departures[i].links.iter())).or_default().push(i));

    let mut newcomers = scene.changed(|vertex| !vertex.placed && vertex.before.is_none() && vertex.hint.is_none());
    newcomers.retain(|&slot| scene[slot].parent.is_none_or(|group| scene.state(group).before.is_some()));
    for slot in newcomers {
        let all = scene.subtree(slot);
        let neighbours = old_ends(scene, all.iter().flat_map(|&each| &scene[each].links));
        let Some(candidates) = vacated.get_mut(&neighbours) else { continue };
        let Some(old) = candidates.last().map(|&i| &scene.change.departures[i]) else { continue };
        let Some((at, size)) = scene.state(old.slot).before else { continue };
        let is_group = scene[slot].is_group() || old.is_whole_group;
        let way = |link: &Link| (link.to, scene.style.flow.map(|_| link.sense()));
        let alike = if is_group {
            !neighbours.is_empty()
        } else {
            scene[slot].links.iter().map(way).eq(old.links.iter().map(way))
        };
        let same_group = scene[slot].parent == old.parent || old.parent.is_some_and(|group| scene[group].removed);
        if !alike || !same_group || all.iter().any(|&each| scene[each].placed) {
            continue;
        }
        candidates.pop();
        if is_group {
            scene.mark(slot).hint = Some(at);
            continue;
        }
        scene.change.renames.push([old.slot, slot]);
        let new = scene[slot].size;
        scene.set(slot, at, size);
        let marks = scene.mark(slot);
        (marks.home, marks.hold, marks.gained) = (Some(at), Some(Hold::Renamed), 0);
        scene.resize(slot, new, false);
        // Its links are those of the vertex that it replaces, so they are no change.
        for neighbour in neighbours {
            let marks = scene.mark(neighbour);
            (marks.gained, marks.lost) = (marks.gained.saturating_sub(1), marks.lost.saturating_sub(1));
        }
    }
}
