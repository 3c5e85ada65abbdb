//! Keeps arrows running with the flow: opens a row for a new node, or pushes a chain of nodes further on.

use std::collections::VecDeque;

use hashbrown::HashMap;
use relayout_graph::{Point, Rect};

use super::push::{beyond, shift, shift_rows};
use crate::axis::{Heading, OnAxis};
use crate::change::Scene;
use crate::model::Slot;

/// The most nodes that one arrow may push along. Beyond that an arrow against the flow is the lesser evil.
const LONGEST_CHAIN: usize = 400;

/// How far apart the centres of two vertices are along the heading when their boxes touch.
fn touching(scene: &Scene, a: Slot, b: Slot, heading: Heading) -> f64 {
    (scene[a].size.on(heading.axis) + scene[b].size.on(heading.axis)) / 2.0
}

/// The room that an arrow must at least leave between its ends.
pub(crate) fn least_stride(scene: &Scene) -> f64 {
    (0.5 * scene.style.gap).min(0.1 * scene.style.unit).max(0.01 * scene.style.unit)
}

/// Whether the arrow from `from` to `to` falls short.
pub(super) fn is_short(scene: &Scene, from: Slot, to: Slot, heading: Heading) -> bool {
    heading.of(scene[to].at - scene[from].at) <= touching(scene, from, to, heading)
}

/// The first good place along the heading for `slot`, whose box must start after `edge`.
fn after(scene: &Scene, slot: Slot, edge: f64, heading: Heading) -> f64 {
    let (style, extent) = (&scene.style, scene[slot].size.on(heading.axis));
    let least = edge + extent / 2.0;
    match &style.lines[heading.axis] {
        Some(lines) => lines.first_from(heading, least + 1.1 * least_stride(scene), extent),
        None => least + 0.6 * style.stride(heading).max(2.0 * least_stride(scene)),
    }
}

/// Where along the flow a new vertex should go. If it lies between two rows that leave no room, and old nodes may
/// move, this opens a row for it.
pub(crate) fn place_in_flow(scene: &mut Scene, slot: Slot, near: Point, may_move: bool) -> Point {
    let Some(heading) = scene.style.flow else { return near };
    let extent = scene[slot].size.on(heading.axis);
    // The neighbour that reaches furthest towards the vertex from before it, and the same from after it.
    let [before, behind] = [(heading, -1.0), (heading.reversed(), 1.0)].map(|(way, sense)| {
        let links = scene[slot].links.iter().filter(|link| link.sense() == sense && scene[link.to].placed);
        let edges = links.map(|link| (link.to, way.of(scene[link.to].at) + scene[link.to].size.on(way.axis) / 2.0));
        edges.reduce(|best, each| if each.1 > best.1 { each } else { best })
    });
    let earliest = before.map(|(_, edge)| after(scene, slot, edge, heading));
    let latest = behind.map(|(_, edge)| -after(scene, slot, edge, heading.reversed()));
    let (low, high) = (earliest.unwrap_or(f64::MIN), latest.unwrap_or(f64::MAX));
    if scene[slot].parent.is_some() && (low..=high).contains(&heading.of(near)) {
        // It is in its group, and may be far from its neighbours.
        return near;
    }
    let along = match (earliest, latest, before.zip(behind)) {
        (Some(earliest), Some(latest), _) if earliest <= latest + 1e-6 * scene.style.unit => (earliest + latest) / 2.0,
        (Some(earliest), _, Some(((source, _), (target, _)))) if may_move && yields(scene, source, target) => earliest,
        (Some(earliest), _, Some(((source, low), (target, high)))) => {
            let opened = may_move.then(|| open_row(scene, slot, [source, target], heading)).flatten();
            opened.or_else(|| squeeze(scene, extent, [low, -high], heading)).unwrap_or(earliest)
        }
        _ => earliest.or(latest).unwrap_or(heading.of(near)),
    };
    heading.with(near, along)
}

/// Whether `target` had better be pushed on alone than have a row opened before it: no arrow leaves it, and the new
/// vertex does not split an edge from `source`.
fn yields(scene: &Scene, source: Slot, target: Slot) -> bool {
    let vertex = scene.state(target);
    let is_split = scene.state(source).lost > 0 && vertex.lost > 0;
    let is_loose = !vertex.is_fixed()
        && !vertex.is_held()
        && !vertex.is_resized()
        && !vertex.is_group()
        && vertex.parent.is_none();
    is_loose && !is_split && scene.style.bounds.is_none() && vertex.links.iter().all(|link| !link.leaves)
}

/// The middle of a stretch along the heading, if a box of this extent fits there. It starts a line of its own.
fn squeeze(scene: &mut Scene, extent: f64, [low, high]: [f64; 2], heading: Heading) -> Option<f64> {
    let middle = (high - low >= extent + 1.999 * least_stride(scene)).then_some((low + high) / 2.0)?;
    if let Some(lines) = &mut scene.style.lines[heading.axis] {
        lines.insert(lines.line_of(heading.sign * middle, extent));
    }
    Some(middle)
}

/// Opens a row between those of two vertices by moving the side that has fewer nodes, and returns its place.
fn open_row(scene: &mut Scene, slot: Slot, [source, target]: [Slot; 2], heading: Heading) -> Option<f64> {
    let (style, axis) = (&scene.style, heading.axis);
    let lines = style.lines[axis].as_ref()?;
    let line = |slot: Slot| heading.sign * lines.line_of(scene[slot].at.on(axis), scene[slot].size.on(axis));
    let (low, high) = (line(source), line(target));
    if high - low < 0.1 * lines.pitch {
        return None;
    }
    let clear = |other: Slot| style.round_up(lines.pitch.max(touching(scene, slot, other, heading) + style.gap));
    let (first, second) = (clear(source), clear(target));
    let by = style.round_up((first + second - (high - low)).max(0.0));
    let tolerance = 0.01 * lines.pitch;
    let sides = [(heading, high - tolerance, low + first), (heading.reversed(), -low - tolerance, high - second)];
    let options =
        sides.into_iter().filter_map(|(way, from, place)| Some((beyond(scene, way, from, by)?, way, from, place)));
    let (slots, way, from, place) = options.min_by_key(|(slots, ..)| slots.len())?;
    let centre = place - heading.sign * lines.line_of(0.0, scene[slot].size.on(axis));
    shift(scene, &slots, way, from, by);
    let lines = scene.style.lines[axis].as_mut()?;
    if !lines.holds(heading.sign * place, 0.0) {
        lines.insert(heading.sign * place);
    }
    Some(centre)
}

/// The new places along `way` that put `slot` after `fixed`, and keep the arrows that follow from it running that way.
/// `None` if that would come round to `fixed`, break a pin or the bounds, or move too many.
fn chain(
    scene: &Scene,
    fixed: Slot,
    slot: Slot,
    way: Heading,
    sense: f64,
    may_move: bool,
) -> Option<HashMap<Slot, f64>> {
    let mut places: HashMap<Slot, f64> = HashMap::new();
    let mut queue = VecDeque::from([(fixed, slot)]);
    for _ in 0..16 * LONGEST_CHAIN {
        let Some((from, to)) = queue.pop_front() else { return Some(places) };
        let along = |slot: Slot| places.get(&slot).copied().unwrap_or(way.of(scene[slot].at));
        if along(to) - along(from) > touching(scene, from, to, way) + 0.5 * least_stride(scene) {
            continue;
        }
        let vertex = scene.state(to);
        let place = after(scene, to, along(from) + scene[from].size.on(way.axis) / 2.0, way);
        let is_stuck = vertex.is_fixed()
            || vertex.is_held()
            || vertex.is_resized()
            || vertex.is_group()
            || (vertex.home.is_some() && !may_move);
        if to == fixed
            || is_stuck
            || places.len() > LONGEST_CHAIN
            || !scene.in_bounds(Rect::around(way.with(vertex.at, place), vertex.size))
        {
            return None;
        }
        places.insert(to, place);
        let onward = vertex.links.iter().filter(|link| link.sense() == sense && scene[link.to].placed);
        queue.extend(onward.filter(|link| way.of(scene[link.to].at - vertex.at) > 0.0).map(|link| (to, link.to)));
    }
    None
}

/// Whether a path of arrows leads from `from` to `to`, as far as a bounded search can tell.
pub(super) fn leads_to(scene: &Scene, from: Slot, to: Slot) -> bool {
    let mut seen: hashbrown::HashSet<Slot> = [from].into_iter().collect();
    let mut queue = VecDeque::from([from]);
    while let Some(slot) = queue.pop_front().filter(|_| seen.len() < 4 * LONGEST_CHAIN && !seen.contains(&to)) {
        queue.extend(
            scene[slot].links.iter().filter(|link| link.leaves).map(|link| link.to).filter(|&next| seen.insert(next)),
        );
    }
    seen.contains(&to)
}

/// The arrows at these vertices that should follow the flow: new ones, and those that did.
pub(super) fn bound_arrows(scene: &Scene, slots: &[Slot], heading: Heading, all: bool) -> Vec<[Slot; 2]> {
    let arrows = slots.iter().flat_map(|&slot| {
        let links = scene[slot].links.iter().filter(|link| link.sense() != 0.0);
        links.map(move |link| {
            (scene.is_fresh(slot, link.to), if link.leaves { [slot, link.to] } else { [link.to, slot] })
        })
    });
    let did_follow = |[from, to]: [Slot; 2]| {
        let Some(((a, a_size), (b, b_size))) = scene.state(from).before.zip(scene.state(to).before) else {
            return true;
        };
        let dragged = scene.state(from).is_held() || scene.state(to).is_held();
        !dragged && heading.of(b - a) > (a_size.on(heading.axis) + b_size.on(heading.axis)) / 2.0
    };
    let is_drawn =
        |ends: &[Slot; 2]| ends.iter().all(|&end| scene[end].placed) && scene.are_strangers(ends[0], ends[1]);
    arrows
        .filter(|&(fresh, ends)| is_drawn(&ends) && (all || fresh || did_follow(ends)))
        .map(|(_, ends)| ends)
        .collect()
}

/// Makes the arrows at these vertices follow the flow, each by the push that moves old nodes least.
pub(crate) fn repair_flow(scene: &mut Scene, slots: &[Slot], may_move: bool, all: bool) {
    let Some(heading) = scene.style.flow else { return };
    for [from, to] in bound_arrows(scene, slots, heading, all) {
        if !is_short(scene, from, to, heading) {
            continue;
        }
        // A box that has grown pushes whole rows away.
        let (grown, other, way) =
            if scene.state(to).is_resized() { (to, from, heading.reversed()) } else { (from, to, heading) };
        let by = touching(scene, from, to, heading) + scene.style.gap.max(2.0 * least_stride(scene))
            - heading.of(scene[to].at - scene[from].at);
        let by = scene.style.round_up(by);
        if may_move && scene.state(grown).is_resized() && shift_rows(scene, grown, other, way, by) {
            continue;
        }
        let ways = [(from, to, heading, 1.0), (to, from, heading.reversed(), -1.0)];
        let chains = ways.into_iter().filter_map(|(fixed, slot, way, sense)| {
            let places = chain(scene, fixed, slot, way, sense, may_move)?;
            let moves: Vec<(Slot, f64)> =
                scene.sorted(places.keys().copied()).into_iter().map(|slot| (slot, places[&slot])).collect();
            let old = moves.iter().filter(|(slot, _)| scene.state(*slot).home.is_some());
            Some((old.map(|&(slot, place)| place - way.of(scene[slot].at)).sum::<f64>(), way, moves))
        });
        let Some((_, way, moves)) = chains.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        for (slot, place) in moves {
            let (at, size) = (scene[slot].at, scene[slot].size);
            let to = scene.style.finish(way.with(at, place), Some(at), size, Default::default());
            scene.carry(slot, way.with(at, way.of(to)));
            scene.mark(slot).disturbed = true;
            scene.style.occupy(to, size);
        }
    }
}
