//! What an offer costs where it lies: in crossings, with all else turned into those.

use relayout_graph::{Point, Rect};
use relayout_route::{cross, legs, passes_through};

use super::offers::Offer;
use super::relations::Relations;
use super::surroundings::{Surroundings, guesses};
use crate::arrange::{Shift, touching};
use crate::axis::{Heading, OnAxis, distance};
use crate::model::Slot;

/// A crossing in a tree, which needs none.
const IN_TREE: f64 = 3.0;
/// A box on an edge that is there, and on one that is yet to be routed.
const ON_EDGE: f64 = 2.5;
const ON_GUESS: f64 = 0.5;
/// A straight edge through a box, and a route that has to go round one.
const THROUGH: f64 = 2.5;
const DETOUR: f64 = 0.9;
/// A route with two corners where one would do.
const STEP: f64 = 0.1;
/// A link that is the only way out and the only way in, and is not straight.
const KINK: f64 = 0.5;
/// A straight arrow that does not advance with the flow, in a strand that leads back to the drawing.
const SHORT: f64 = 0.8;
/// Each unit of the edges between the strand and the drawing.
const LENGTH: f64 = 0.2;
/// An edge that must turn back to reach its port or side, or that leaves out of its ports' order.
const WRONG_SIDE: f64 = 2.0;
/// A group that has to grow, and each unit by which it does across the strand and along it.
const GROWTH: [f64; 3] = [0.15, 1.0, 0.3];
/// Each of the boxes that a place is nearer to than the drawing's gap.
const CRAMPED: f64 = 0.2;

/// Why an offer cannot be taken as it is.
pub(super) enum Obstacle {
    /// These vertices are in the way.
    Boxes(Vec<Slot>),
    /// The bounds or a pinned group are.
    Wall,
}

impl Relations<'_> {
    /// The price of an offer after a shift, beyond its own.
    pub fn price(&self, offer: &Offer, shift: Option<&Shift>, is_square: bool) -> Result<f64, Obstacle> {
        let (scene, nodes) = (self.scene, &self.strand.nodes);
        let place = |slot: Slot| match nodes.iter().position(|&node| node == slot) {
            Some(turn) => offer.places[turn],
            None => shift.map_or(scene[slot].at, |shift| shift.place(scene, slot)),
        };
        let rect = |slot: Slot| Rect::around(place(slot), scene[slot].size);
        let mut links: Vec<[Slot; 2]> = Vec::new();
        for (turn, &node) in nodes.iter().enumerate() {
            let others = scene[node].links.iter().map(|link| link.to);
            links.extend(others.filter(|to| scene[*to].placed || nodes[..turn].contains(to)).map(|to| [to, node]));
        }
        let area = links.iter().flatten().map(|&slot| rect(slot)).reduce(Rect::union).unwrap_or_default();
        let around = Surroundings::of(scene, area.inflate(scene.style.gap), shift, is_square);

        let (mut price, mut hit) = (0.0, Vec::new());
        for &node in nodes {
            price += self.growth(node, rect(node), offer.heading.axis).ok_or(Obstacle::Wall)?;
            let mut cramped = 0_u32;
            for &(other, taken) in around.boxes.iter().filter(|each| self.is_obstacle(node, each.0)) {
                let apart = distance(rect(node), taken);
                hit.extend((apart < scene.style.clearance() || rect(node).overlaps(taken)).then_some(other));
                cramped += u32::from(apart < 0.7 * scene.style.gap && scene.link_between(node, other).is_none());
            }
            let core = rect(node).inflate(0.5 * scene.style.clearance());
            let under = around.legs.iter().filter(|leg| passes_through(&leg.points, core));
            let is_sure = under.map(|leg| leg.is_sure).max();
            price +=
                CRAMPED * f64::from(cramped) + is_sure.map_or(0.0, |is_sure| if is_sure { ON_EDGE } else { ON_GUESS });
        }
        if !hit.is_empty() {
            return Err(Obstacle::Boxes(scene.sorted(hit)));
        }
        for ends @ [a, b] in links {
            // In a wide fan the edges to the outer siblings pass the inner ones, and the person has let them.
            let is_abreast = |slot: Slot| {
                a == self.strand.from
                    && self.is_level(offer.heading.of(place(slot) - place(b)))
                    && scene.link_between(a, slot).is_some()
            };
            let harm = |route: &Vec<Point>| {
                let strangers = around.legs.iter().filter(|leg| !leg.ends.iter().any(|end| ends.contains(end)));
                let crossed = strangers.filter(|leg| legs(route).any(|own| cross(own, leg.points, 0.0)));
                let boxes = around.boxes.iter().copied().chain(nodes.iter().map(|&node| (node, rect(node))));
                let met = boxes.filter(|&(slot, rect)| {
                    !ends.contains(&slot) && !scene[slot].is_frame() && passes_through(route, rect) && !is_abreast(slot)
                });
                let steps = if route.len() > 3 { STEP } else { 0.0 };
                crossed.count() as f64 * if self.is_tree { IN_TREE } else { 1.0 }
                    + met.count() as f64 * if is_square { DETOUR } else { THROUGH }
                    + steps
            };
            let way = place(b) - place(a);
            price += guesses(place(a), place(b), is_square).iter().map(harm).fold(f64::MAX, f64::min);
            if !nodes.contains(&a) {
                let is_bent = !self.is_level(way.x.abs().min(way.y.abs()));
                price += LENGTH * (way.x.abs() + way.y.abs()) / scene.style.unit;
                price += if is_bent && self.is_plain(ends) { KINK } else { 0.0 };
                let sense = if Some(a) == self.strand.to { -1.0 } else { 1.0 };
                let falls_short =
                    |flow: Heading| sense * self.strand.sense * flow.of(way) <= touching(scene, a, b, flow);
                price += if !is_square && self.strand.to.is_some() && scene.style.flow.is_some_and(falls_short) {
                    SHORT
                } else {
                    0.0
                };
                price += WRONG_SIDE * (self.wrong_sides([a, b], &place) + self.wrong_sides([b, a], &place));
            }
        }
        Ok(price)
    }

    /// Whether `node` must keep clear of a vertex. The lanes beside its own, and all in them, will be pushed along.
    fn is_obstacle(&self, node: Slot, other: Slot) -> bool {
        let scene = self.scene;
        let apart = [scene.outermost_without(node, other), scene.outermost_without(other, node)];
        scene.are_strangers(node, other) && !apart.iter().all(|&slot| scene[slot].is_lane())
    }

    /// Whether a link is the only way out of its source and the only way into its target.
    fn is_plain(&self, [a, b]: [Slot; 2]) -> bool {
        let scene = self.scene;
        let is_only = |end: Slot, other: Slot| {
            let sense = scene.link_between(end, other).map_or(0.0, |link| link.sense());
            let alike = scene[end].links.iter().filter(|link| !scene.directed || link.sense() == sense);
            alike.count() <= if scene.directed { 1 } else { 2 }
        };
        is_only(a, b) && is_only(b, a)
    }

    /// How many ways the edge from `a` to `b` is at odds with where it is bound on `a`.
    fn wrong_sides(&self, [a, b]: [Slot; 2], place: &dyn Fn(Slot) -> Point) -> f64 {
        let (scene, Some((offset, way))) = (self.scene, self.exit(a, b)) else { return 0.0 };
        let across = 1 - way.axis;
        let is_behind = way.of(place(b) - place(a)) <= scene[a].size.on(way.axis) / 2.0;
        let is_swapped = scene[a].links.iter().filter(|link| scene[link.to].placed).any(|link| {
            let port = self.exit(a, link.to).filter(|exit| exit.1 == way);
            port.is_some_and(|port| (offset - port.0).on(across) * (place(b) - place(link.to)).on(across) < 0.0)
        });
        f64::from(u8::from(is_behind) + u8::from(is_swapped))
    }

    /// The price of what the group of a node must grow by to hold it at `rect`. `None` if it or the bounds cannot.
    fn growth(&self, node: Slot, rect: Rect, axis: usize) -> Option<f64> {
        let scene = self.scene;
        let is_held = |group: Slot| !scene.state(group).is_rigid() || scene[group].rect().contains(rect);
        (scene.in_bounds(rect) && scene.ancestors(node).all(is_held)).then_some(())?;
        let Some(frame) = scene[node].parent.map(|group| scene[group].rect()) else { return Some(0.0) };
        let is_lane = scene[node].parent.is_some_and(|group| scene[group].is_lane());
        let more = |axis: usize| frame.union(rect).size().on(axis) - frame.size().on(axis);
        Some(if frame.contains(rect) {
            0.0
        } else {
            GROWTH[0]
                + (GROWTH[1] * more(1 - axis) + GROWTH[2] * if is_lane { 0.0 } else { more(axis) }) / scene.style.unit
        })
    }
}
