//! First places for the nodes that have none, from which the search starts.

mod blocks;
mod descent;
mod fit;
mod frame;
mod job;
mod multilevel;
mod newcomers;
mod pack;
mod pivots;
mod ports;
mod repulsion;
mod scratch;
mod tangles;

pub(crate) use frame::border_frame;
use job::{DrawBlock, Job};
use relayout_graph::Point;

use crate::change::Scene;
use crate::config::{Config, FirstPlaces};
use crate::options::Scope;
use crate::random::Random;
use crate::stop::Stop;

/// Gives every leaf a place, and every new group a box. A drawing that was a heap is centred where the heap was.
/// Returns whether the drawing is made from nothing.
pub(crate) fn place(
    scene: &mut Scene,
    config: &Config,
    heap: Option<Point>,
    stop: &mut Stop<'_>,
    draw_block: DrawBlock,
) -> bool {
    let waiting = scene.changed(|vertex| !vertex.placed);
    let from_nothing = !waiting.is_empty() && waiting.len() + scene.removed_count() == scene.len();
    let mut job = Job { config, random: Random::new(config.seed), stop, draw_block };
    if config.first_places == FirstPlaces::Random {
        let frame = border_frame(scene);
        for slot in waiting.into_iter().filter(|&slot| !scene[slot].is_group()).collect::<Vec<_>>() {
            let [x, y] = [job.random.share(), job.random.share()].map(f64::from);
            let anywhere = Point::new(frame.x0 + x * frame.size().width, frame.y0 + y * frame.size().height);
            scene.put(slot, scene.state(slot).hint.unwrap_or(anywhere));
        }
    } else if from_nothing && waiting.iter().all(|&slot| scene[slot].parent.is_none()) {
        scratch::draw(scene, &waiting, &mut job);
    } else {
        newcomers::place(scene, &waiting, &mut job);
        if config.scope == Scope::All && scene.style.flow.is_none() && !scene.style.is_ruled() && !from_nothing {
            tangles::untangle_all(scene, &mut job);
        }
    }
    if let Some((heap, extent)) =
        heap.and_then(|heap| Some((heap, scene.extent()?))).filter(|_| config.style.bounds.is_none())
    {
        shift_all(scene, heap - extent.centre());
    }
    from_nothing
}

fn shift_all(scene: &mut Scene, by: Point) {
    for (lines, by) in scene.style.lines.iter_mut().zip([by.x, by.y]) {
        lines.iter_mut().for_each(|lines| lines.shift(|line| line + by));
    }
    for slot in scene.slots().collect::<Vec<_>>() {
        scene.put(slot, scene[slot].at + by);
    }
}
