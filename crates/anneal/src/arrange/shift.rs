//! Opens or closes a gap as a person does: what lies beyond a line moves as one.

use hashbrown::HashSet;
use relayout_graph::{Point, Rect};

use crate::axis::{Heading, OnAxis, gaps};
use crate::change::Scene;
use crate::model::Slot;

/// A move of what lies beyond a line, as far as that hangs together or would be run into.
pub(crate) struct Shift {
    pub heading: Heading,
    /// How far along the heading the line is.
    pub line: f64,
    pub by: f64,
    moving: HashSet<Slot>,
}

impl Shift {
    /// The shift that moves `seeds` along the heading. Nothing comes nearer to what stays than it was, or than `room`.
    /// `None` if that would move a pin or one of `held`, or leave the bounds.
    pub fn plan(
        scene: &Scene,
        (heading, line): (Heading, f64),
        [by, room]: [f64; 2],
        seeds: &[Slot],
        held: &[Slot],
    ) -> Option<Self> {
        let mut shift = Self { heading, line, by, moving: HashSet::new() };
        let is_beyond = |slot: Slot| scene[slot].placed && heading.of(scene[slot].at) > line;
        let mut waiting = seeds.to_vec();
        while let Some(slot) = waiting.pop() {
            // A group that the line cuts is stretched, and any other moves whole.
            let whole = scene.ancestors(slot).filter(|&group| shift.is_clear_of_line(scene, group)).last();
            let whole = whole.unwrap_or(slot);
            if !shift.is_clear_of_line(scene, whole) && scene[whole].is_frame() || shift.moves(whole) {
                continue;
            }
            for each in scene.subtree(whole).into_iter().filter(|&each| scene[each].placed) {
                shift.moving.insert(each);
                if held.contains(&each) || !shift.is_allowed(scene, each) {
                    return None;
                }
                let linked = scene[each].links.iter().map(|link| link.to);
                waiting.extend(linked.filter(|&to| is_beyond(to) && !held.contains(&to) && !shift.moves(to)));
            }
            shift.add_obstacles(scene, whole, room, &mut waiting);
        }
        Some(shift)
    }

    fn is_clear_of_line(&self, scene: &Scene, slot: Slot) -> bool {
        let vertex = &scene[slot];
        vertex.placed && self.heading.of(vertex.at) - vertex.size.on(self.heading.axis) / 2.0 >= self.line
    }

    fn is_allowed(&self, scene: &Scene, slot: Slot) -> bool {
        let vertex = scene.state(slot);
        let to = Rect::around(vertex.at + self.heading.times(self.by), vertex.size);
        let may_leave = |group: Slot| !scene.state(group).is_rigid() || scene.holds(scene[group].rect(), to);
        !vertex.is_fixed()
            && !vertex.is_dragged()
            && scene.ancestors(slot).all(may_leave)
            && (scene.in_bounds(to) || !scene.in_bounds(vertex.rect()))
    }

    /// Lists what a vertex would run into, and the ends of the routes that it would come to lie on.
    fn add_obstacles(&self, scene: &Scene, slot: Slot, room: f64, found: &mut Vec<Slot>) {
        let (heading, rect) = (self.heading, scene[slot].rect());
        let ahead = |length: f64| Rect::around(rect.centre() + heading.times(length), rect.size());
        let swept = rect.union(ahead(self.by.max(0.0) + room)).inflate(0.5 * scene.style.clearance());
        scene.all_vertices_in(swept, |other| {
            let is_ahead = heading.of(scene[other].at - rect.centre()) > 0.0 && scene.are_strangers(slot, other);
            found.extend((is_ahead && !self.moves(other)).then_some(other));
            true
        });
        let ends = scene.kept_legs_in(ahead(self.by)).flat_map(|(edge, _)| scene.edge(edge).ends);
        found.extend(ends.filter(|&end| heading.of(scene[end].at) > self.line && !self.moves(end)));
    }

    /// How far its vertices can go back against the heading before one comes within `room` of a vertex that stays.
    pub fn room_behind(&self, scene: &Scene, most: f64, room: f64) -> f64 {
        let mut free = most;
        for &slot in &self.moving {
            let rect = scene[slot].rect();
            let swept = rect.union(Rect::around(rect.centre() - self.heading.times(most + room), rect.size()));
            let mut others: Vec<Slot> = scene[slot].links.iter().map(|link| link.to).collect();
            scene.all_vertices_in(swept, |other| {
                others.push(other);
                true
            });
            for other in others.into_iter().filter(|&other| scene[other].placed && !self.moves(other)) {
                if scene.are_strangers(slot, other) && self.heading.of(scene[other].at - rect.centre()) < 0.0 {
                    free = free.min(gaps(rect, scene[other].rect()).on(self.heading.axis) - room);
                }
            }
        }
        free
    }

    pub fn moves(&self, slot: Slot) -> bool {
        self.moving.contains(&slot)
    }

    pub fn count(&self) -> usize {
        self.moving.len()
    }

    /// Where a vertex will be.
    pub fn place(&self, scene: &Scene, slot: Slot) -> Point {
        scene[slot].at + self.heading.times(if self.moves(slot) { self.by } else { 0.0 })
    }

    pub fn apply(&self, scene: &mut Scene) {
        let around = scene.deepest_first(self.moving.iter().filter_map(|&slot| scene[slot].parent));
        let cut = around.into_iter().filter(|&group| scene[group].placed && !self.moves(group));
        let margins: Vec<(Slot, f64)> = cut.map(|group| (group, self.margin(scene, group))).collect();
        scene.expect_moves(self.count());
        let outermost = |slot: &Slot| scene[*slot].parent.is_none_or(|group| !self.moves(group));
        for slot in scene.sorted(self.moving.iter().copied().filter(outermost)) {
            let to = scene.style.trim(self.place(scene, slot), scene[slot].at, scene[slot].size);
            scene.carry(slot, to);
        }
        // A group that the line cuts keeps its margin, where its name may stand, up to the thickness of a usual box.
        let most = scene.style.typical.width.min(scene.style.typical.height);
        for (group, margin) in margins {
            let (vertex, lacks) = (scene.state(group), margin.min(most) - self.margin(scene, group));
            if lacks > scene.slack(vertex.at) && !vertex.is_rigid() {
                let rect = vertex.rect().union(Rect::around(vertex.at + self.heading.times(lacks), vertex.size));
                if scene.in_bounds(rect) {
                    scene.set(group, rect.centre(), rect.size());
                }
            }
        }
    }

    /// The room between the members of a group and its side, ahead.
    fn margin(&self, scene: &Scene, group: Slot) -> f64 {
        let front = |rect: Rect| self.heading.of(rect.centre()) + rect.size().on(self.heading.axis) / 2.0;
        scene.members_extent(group).map_or(0.0, |members| front(scene[group].rect()) - front(members))
    }
}
