//! What the stress term asks of the pairs in a window.

use relayout_metrics::terms::{Span, Stress, Window};

use super::cut::Cut;
use super::plan::HUB;
use crate::change::Scene;
use crate::network::{FAR, Network};

/// The bounds on the length of a hop, against the common length of edges. Wider ones let a drawing shrink or swell faster.
const SCALES: [f32; 2] = [0.85, 1.02];

/// The share of the excess of long edges by which a hop is made shorter. More holds the scale more firmly.
const FEEDBACK: f32 = 0.3;

/// How many movers' distances the length of a hop is fitted to. More is steadier, and slower.
const SAMPLE: usize = 12;

/// Two boxes whose half sizes come to more than this many units should be that much further apart than their hops.
const LARGE_BOXES: f32 = 0.6;

/// The stress term for a window.
///
/// Two nodes should be as far apart as their hops, at the scale that suits the nodes that already have a place. But
/// in an arranged drawing, two old nodes whose hops are unchanged should keep the distance that they had.
pub(super) fn stress(scene: &Scene, cut: &Cut, window: &Window, is_arranged: bool) -> Stress {
    let (related, movable) = (cut.related, window.movable_count());
    let mut links: Vec<([usize; 2], bool)> = Vec::new();
    for (a, &slot) in cut.slots[..related].iter().enumerate() {
        for link in scene[slot].links.iter().take(HUB) {
            // A hub's list is cut short, so the other end has to name it.
            let b = cut
                .numbers
                .get(&link.to)
                .copied()
                .filter(|&b| b < related && (a < b || scene[link.to].links.len() > HUB));
            links.extend(b.map(|b| ([a, b], is_arranged && scene.is_fresh(slot, link.to))));
        }
    }
    let now = Network::new(related, links.iter().map(|link| link.0)).hops_from(0..movable);
    let has_old = is_arranged && (0..movable).any(|node| window.previous(node).is_some());
    let is_changed = links.iter().any(|link| link.1);
    let before = (has_old && is_changed)
        .then(|| Network::new(related, links.iter().filter(|link| !link.1).map(|link| link.0)).hops_from(0..movable));

    let reference = |node: usize| window.previous(node).or(scene.is_blank().then(|| window.position(node)));
    let (mut ratios, mut squares) = (0.0, 0.0);
    for (node, hops) in now.chunks_exact(related).enumerate().step_by(movable.div_ceil(SAMPLE)) {
        let Some(from) = reference(node) else { continue };
        let hops = before.as_ref().map_or(hops, |before| &before[node * related..][..related]);
        for (other, &hops) in hops.iter().enumerate().filter(|&(_, &hops)| hops != 0 && hops != FAR) {
            let ratio = reference(other).map_or(0.0, |to| (to - from).length() / f32::from(hops));
            (ratios, squares) = (ratios + ratio, squares + ratio * ratio);
        }
    }
    let common = scene.style.common.unwrap_or_default().length;
    let fitted = if ratios > 0.0 { (squares / ratios).clamp(SCALES[0] * common, SCALES[1] * common) } else { 1.0 };

    let fitted = fitted * (1.0 - FEEDBACK * scene.style.common.unwrap_or_default().excess);

    Stress::among(window, related, |node, other| {
        let hops = Some(now[node * related + other]).filter(|&hops| hops != FAR)?;
        let scale = fitted * f32::from(hops);
        let unchanged = has_old && before.as_ref().is_none_or(|before| before[node * related + other] == hops);
        let old = unchanged.then(|| Some((window.previous(node)? - window.previous(other)?).length())).flatten();
        // Large boxes keep their neighbours further away than a hop.
        let half = window.half_size(node) + window.half_size(other);
        let ideal = scale + (half.x.min(half.y) - LARGE_BOXES).max(0.0);
        Some(Span { ideal: old.unwrap_or(ideal), scale: ideal })
    })
}
