//! What the groups term asks of the movers in a window.

use relayout_metrics::terms::{Enclosure, Groups};

use super::cut::Cut;
use crate::change::Scene;
use crate::model::Slot;

/// The groups term for a window, if it has any groups.
pub(super) fn groups(scene: &Scene, cut: &Cut) -> Option<Groups> {
    let (transform, style) = (cut.transform(), &scene.style);
    if !cut.slots.iter().any(|&slot| scene[slot].is_group() || scene[slot].parent.is_some()) {
        return None;
    }
    // What a vertex must keep out of: the siblings of itself and of the groups around it, unless it is in them now.
    let obstacles = |slot: Slot, leaves_too: bool| {
        let is_outermost = |&other: &Slot| scene[other].parent.is_none_or(|parent| scene.is_within(slot, parent));
        let was_in = |other: Slot| {
            scene.state(slot).before.is_some()
                && !scene.state(slot).disturbed
                && scene[slot].rect().overlaps(scene[other].rect())
        };
        let others = cut.slots.iter().copied().filter(|&other| leaves_too || scene[other].is_group());
        let others = others.filter(|&other| scene.are_strangers(slot, other) && !was_in(other)).filter(is_outermost);
        others.map(|other| transform.area(scene[other].rect().inflate(0.5 * style.gap))).collect::<Vec<_>>()
    };
    let enclosures = cut.slots[..cut.draft.movable].iter().map(|&slot| {
        let around = scene.ancestors(slot).filter(|&group| scene[group].placed).zip(1..).map(|(group, depth)| {
            let (outer, inner) = (scene[group].rect(), scene[slot].rect());
            let room = (inner.x0 - outer.x0).min(inner.y0 - outer.y0).min(outer.x1 - inner.x1).min(outer.y1 - inner.y1);
            let wanted = style.padding * f64::from(depth);
            let padding = if scene.state(slot).differs() { wanted } else { wanted.min(room) } - 1e-3 * style.unit;
            let group_box = Some((transform.area(outer), (padding / style.unit) as f32));
            // New groups were fitted to their members. If many grew at once, unseen by each other's windows, each would
            // push all the rest.
            let rigid = scene.state(group).is_rigid() || cut.region.is_some() && scene.state(group).before.is_none();
            Enclosure { group: group_box, rigid, obstacles: obstacles(group, true) }
        });
        around.chain([Enclosure { obstacles: obstacles(slot, false), ..Enclosure::default() }]).collect()
    });
    Some(Groups { enclosures: enclosures.collect() })
}
