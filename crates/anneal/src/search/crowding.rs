//! Keeps an edit small where a large drawing is crowded with crossings.
//!
//! There any node could shed crossings, change or no change, and nobody would see the gain. So only the changed ones move.

use relayout_metrics::terms::{Crossings, Term, Window};

use super::cut::Cut;
use crate::change::{Scene, State};
use crate::config::Config;
use crate::model::Slot;
use crate::options::Scope;

/// The mean number of crossings on the edges of an unchanged mover that makes a window crowded. Less moves fewer nodes in
/// drawings where mending would have shown.
const CROWDED: f32 = 8.0;

/// The movers that are left, if the window is crowded.
pub(super) fn thinned(scene: &Scene, cut: &Cut, window: &Window, config: &Config) -> Option<Vec<Slot>> {
    if cut.region.is_none() || config.scope != Scope::Near || config.looseness > 0.0 || scene.style.is_ruled() {
        return None;
    }
    let is_unchanged = |vertex: State<'_>| vertex.home == Some(vertex.at) && !vertex.is_seed() && !vertex.disturbed;
    let (unchanged, changed): (Vec<usize>, Vec<usize>) =
        (0..window.movable_count()).partition(|&node| is_unchanged(scene.state(cut.slots[node])));
    let crossings = unchanged.iter().map(|&node| Crossings.cost(window, node, window.position(node), f32::MAX));
    let is_crowded = crossings.sum::<f32>() > CROWDED * unchanged.len() as f32;
    // A window needs a mover, and the changed nodes may all be pinned.
    let left = if changed.is_empty() { vec![0] } else { changed };
    is_crowded.then(|| left.into_iter().map(|node| cut.slots[node]).collect())
}
