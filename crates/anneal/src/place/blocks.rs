//! Draws sets of new vertices by themselves, to be put into the drawing as one piece.

use hashbrown::HashMap;
use relayout_graph::{Point, Rect, Size};

use super::job::Job;
use crate::change::{Batch, Request, Scene, Sizing};
use crate::config::Config;
use crate::model::{Edge, Model, Slot};

/// The places of unplaced members, relative to the centres of their unplaced groups.
pub(super) type Offsets = HashMap<Slot, Point>;

/// A finished drawing of `items` alone, each as one box, around the origin, and its size. A link between anything in
/// two items is a link between them.
pub(super) fn draw_apart(scene: &Scene, items: &[Slot], job: &mut Job<'_, '_>) -> (Vec<Point>, Size) {
    draw_with(scene, items, &job.config.for_block(), job)
}

/// The same without annealing.
pub(super) fn sketch_apart(scene: &Scene, items: &[Slot], job: &mut Job<'_, '_>) -> (Vec<Point>, Size) {
    let mut config = job.config.for_block();
    config.stages = Some(0);
    draw_with(scene, items, &config, job)
}

fn draw_with(scene: &Scene, items: &[Slot], config: &Config, job: &mut Job<'_, '_>) -> (Vec<Point>, Size) {
    if let [item] = items {
        return (vec![Point::default()], scene[*item].size);
    }
    let mut style = scene.style.clone();
    style.bounds = style.bounds.filter(|_| scene.is_blank() && scene[items[0]].parent.is_none());
    style.binds_all = false;
    let (mut batch, mut numbers) = (Batch::default(), HashMap::<Slot, Slot>::new());
    for (number, &item) in items.iter().enumerate() {
        batch.added.push(&scene[item].id);
        batch.requests.push(Request { slot: number, size: Sizing::Exactly(scene[item].size), ..Request::default() });
        numbers.extend(scene.subtree(item).into_iter().map(|slot| (slot, number)));
    }
    for slot in items.iter().flat_map(|&item| scene.subtree(item)) {
        for edge in scene.edges_at(slot).map(|edge| scene.edge(edge)).filter(|edge| edge.ends[0] == slot) {
            let ends = numbers.get(&edge.ends[1]).map(|&to| [numbers[&slot], to]).filter(|[from, to]| from != to);
            batch.joined.extend(ends.map(|ends| Edge::new(ends, edge.weight)));
        }
    }
    let mut block = Scene::new(Model::default(), style);
    block.apply(batch, config);
    (job.draw_block)(&mut block, config, job.stop);
    let extent = block.extent().unwrap_or_default();
    ((0..items.len()).map(|number| block[number].at - extent.centre()).collect(), extent.size())
}

/// Draws the inside of each of these groups, which hold nothing that has a place, and gives them their sizes.
pub(super) fn draw_insides(scene: &mut Scene, groups: &[Slot], job: &mut Job<'_, '_>) -> Offsets {
    let mut offsets = Offsets::new();
    for &group in groups {
        let members = scene[group].members.clone();
        let (places, size) = draw_apart(scene, &members, job);
        offsets.extend(members.into_iter().zip(places));
        let needed = Rect::around(Point::default(), size).inflate(scene.style.padding + scene.style.quantum());
        if !scene.state(group).is_held() {
            scene.mark(group).least = Some(scene[group].size);
        }
        if !scene[group].placed {
            scene.set_size(group, needed.union(Rect::around(Point::default(), scene[group].size)).size());
        }
    }
    offsets
}

/// Puts an item at `at`, and all that is inside it at its offsets.
pub(super) fn put_whole(scene: &mut Scene, item: Slot, at: Point, offsets: &Offsets) {
    let mut waiting = vec![(item, at)];
    while let Some((slot, at)) = waiting.pop() {
        let vertex = &scene[slot];
        waiting.extend(vertex.members.iter().filter_map(|member| Some((*member, at + *offsets.get(member)?))));
        if vertex.is_group() && !vertex.placed {
            let rect = scene.style.round_outwards(Rect::around(at, vertex.size), None);
            scene.set(slot, rect.centre(), rect.size());
        } else if !vertex.placed {
            scene.put(slot, scene.style.finish(at, None, vertex.size));
        }
    }
}
