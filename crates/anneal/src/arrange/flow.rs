//! Keeps arrows running with the flow in a drawing that is not drawn in layers.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use relayout_graph::Point;
use relayout_solve::{Problem, Strength, Variable};

use crate::axis::{Heading, OnAxis};
use crate::change::Scene;
use crate::config::Config;
use crate::model::Slot;

/// The most nodes that a search along arrows visits. An arrow that would push more along stays against the flow.
const REACH: usize = 1600;
/// The price of a unit by which an arrow falls short, and of a new node's way, where an old node's way costs 1.
const SHORTFALL: f64 = 400.0;
const NEW_INERTIA: f64 = 0.01;
/// The solver's work for each node, after which it settles for what it has.
const WORK: u64 = 4000;

/// How far apart the centres of two vertices are along the heading when their boxes touch.
pub(crate) fn touching(scene: &Scene, a: Slot, b: Slot, heading: Heading) -> f64 {
    (scene[a].size.on(heading.axis) + scene[b].size.on(heading.axis)) / 2.0
}

/// The room that an arrow must at least leave between its ends.
pub(crate) fn least_stride(scene: &Scene) -> f64 {
    (0.5 * scene.style.gap).min(0.1 * scene.style.unit).max(0.01 * scene.style.unit)
}

/// Whether arrows may run any way: a person arranged the drawing, and no flow is asked for.
pub(super) fn has_local_flow(scene: &Scene, config: &Config) -> bool {
    scene.is_kept_by_hand(config) && !config.states_flow()
}

/// Whether the arrow from `from` to `to` falls short.
pub(super) fn is_short(scene: &Scene, from: Slot, to: Slot, heading: Heading) -> bool {
    heading.of(scene[to].at - scene[from].at) <= touching(scene, from, to, heading)
}

/// Whether the graph lets an arrow fall short: its edges ask for no length, or one of its ends states its rank.
pub(super) fn is_excused(scene: &Scene, ends: [Slot; 2]) -> bool {
    let asks_nothing = |edge| scene.edge(edge).details.as_ref().is_some_and(|edge| edge.layering.min_length < Some(1));
    scene.edges_between(ends).all(asks_nothing)
        || ends.iter().any(|&end| scene[end].details.as_ref().is_some_and(|details| details.rank.is_some()))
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

/// Where along the flow a new vertex should go.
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
        (Some(earliest), _, Some(((_, low), (_, high)))) if !may_move || scene.style.lines[heading.axis].is_none() => {
            squeeze(scene, extent, [low, -high], heading).unwrap_or(earliest)
        }
        _ => earliest.or(latest).unwrap_or(heading.of(near)),
    };
    heading.with(near, along)
}

/// The middle of a stretch along the heading, if a box of this extent fits there. It starts a line of its own.
fn squeeze(scene: &mut Scene, extent: f64, [low, high]: [f64; 2], heading: Heading) -> Option<f64> {
    let middle = (high - low >= extent + 1.999 * least_stride(scene)).then_some((low + high) / 2.0)?;
    if let Some(lines) = &mut scene.style.lines[heading.axis] {
        lines.insert(lines.line_of(heading.sign * middle, extent));
    }
    Some(middle)
}

/// The vertices that arrows which pass `test` lead to from `from`, itself first, as far as a bounded search goes. With a
/// `sense` of −1 it follows them backwards.
fn reached(scene: &Scene, from: Slot, sense: f64, test: impl Fn(Slot, Slot) -> bool) -> impl Iterator<Item = Slot> {
    let (mut seen, mut queue) = (HashSet::<Slot>::from([from]), VecDeque::from([from]));
    let next = move || {
        let slot = queue.pop_front()?;
        let links = scene[slot].links.iter().filter(|link| if sense > 0.0 { link.leaves } else { link.arrives });
        queue.extend(links.map(|link| link.to).filter(|&next| test(slot, next) && seen.insert(next)));
        Some(slot)
    };
    std::iter::from_fn(next).take(REACH)
}

/// Whether a path of arrows leads from `from` to `to`, as far as a bounded search can tell.
pub(super) fn leads_to(scene: &Scene, from: Slot, to: Slot) -> bool {
    reached(scene, from, 1.0, |_, _| true).any(|slot| slot == to)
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

/// Makes the arrows at these vertices follow the flow, with the least motion along it that keeps the others doing so.
pub(crate) fn repair_flow(scene: &mut Scene, slots: &[Slot], may_move: bool, all: bool) {
    let Some(heading) = scene.style.flow else { return };
    let view: &Scene = scene;
    let advance = move |from: Slot, to: Slot| heading.of(view[to].at - view[from].at);
    let onward =
        |from: Slot, sense: f64| reached(view, from, sense, move |a, b| view[b].placed && sense * advance(a, b) > 0.0);
    let mut short = bound_arrows(scene, slots, heading, all);
    let mut listed = HashSet::new();
    short.retain(|&[from, to]| {
        is_short(scene, from, to, heading)
            && !is_excused(scene, [from, to])
            && listed.insert([from, to])
            && !onward(to, 1.0).any(|slot| slot == from)
    });
    let mut pushed: [HashSet<Slot>; 2] = Default::default();
    for (ends, end) in short.iter().flat_map(|ends| [(ends, 0), (ends, 1)]) {
        if !pushed[end].contains(&ends[end]) {
            pushed[end].extend(onward(ends[end], [-1.0, 1.0][end]));
        }
    }
    let free = scene.sorted(pushed.into_iter().flatten());

    let (mut problem, mut variables) = (Problem::new(), HashMap::<Slot, Variable>::new());
    for &slot in &free {
        let (vertex, along) = (scene.state(slot), heading.of(scene[slot].at));
        let is_stuck = vertex.is_fixed()
            || vertex.is_held()
            || vertex.is_resized()
            || vertex.is_group()
            || (vertex.home.is_some() && !may_move);
        let inertia = if vertex.home.is_some() { 1.0 } else { NEW_INERTIA };
        let variable = if is_stuck { problem.pinned(along) } else { problem.variable(along, inertia) };
        if let Some(room) = scene.style.room_for(vertex.size).filter(|_| !is_stuck) {
            let [a, b] = [Point::new(room.x0, room.y0), Point::new(room.x1, room.y1)].map(|corner| heading.of(corner));
            problem.at_least(variable, a.min(b).min(along));
            problem.at_most(variable, a.max(b).max(along));
        }
        variables.insert(slot, variable);
    }
    let style = &scene.style;
    let stride = if style.lines[heading.axis].is_some() { style.stride(heading) } else { 0.6 * style.stride(heading) };
    let usual = |from: Slot, to: Slot| {
        style.round_up(touching(scene, from, to, heading) + stride.max(2.0 * least_stride(scene)))
    };
    for &[from, to] in &short {
        problem.separate(variables[&from], variables[&to], usual(from, to), Strength::Weight(SHORTFALL));
    }
    for (&slot, link) in free.iter().flat_map(|slot| scene[*slot].links.iter().map(move |link| (slot, link))) {
        let [from, to] = if link.sense() > 0.0 { [slot, link.to] } else { [link.to, slot] };
        if link.sense() != 0.0 && scene[link.to].placed && advance(from, to) > 0.0 {
            let [a, b] = [from, to]
                .map(|end| *variables.entry(end).or_insert_with(|| problem.pinned(heading.of(scene[end].at))));
            problem.separate(a, b, advance(from, to).min(usual(from, to)), Strength::Required);
        }
    }
    let solution = problem.solve_until(&mut |work| work > WORK * free.len() as u64);
    let along = |slot: Slot| solution[variables[&slot]];
    // Where pins hold every arrow back, going part of the way helps nobody.
    if !short.iter().any(|&[from, to]| along(to) - along(from) > touching(scene, from, to, heading)) {
        return;
    }
    for slot in free {
        let (at, size) = (scene[slot].at, scene[slot].size);
        if along(slot) != heading.of(at) {
            let to = scene.style.finish(heading.with(at, along(slot)), Some(at), size);
            scene.carry(slot, heading.with(at, heading.of(to)));
            scene.mark(slot).disturbed = true;
            scene.style.occupy(to, size);
        }
    }
}
