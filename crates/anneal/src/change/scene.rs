//! A model with its style and its marks. Anyone may read the model; changes go through the scene, which marks them.

use std::ops::Deref;

use relayout_graph::{EdgeStyle, Point, Rect, Size};
use relayout_route::Router;

use super::marks::{Change, Hold, Marks, State};
use crate::config::Config;
use crate::model::{EdgeSlot, Model, Slot};
use crate::options::Scope;
use crate::report::{Warning, WarningKind};
use crate::style::Style;

#[derive(Default)]
pub(crate) struct Scene {
    pub style: Style,
    pub(super) model: Model,
    pub(super) change: Change,
    /// How many vertices had a place at the last commit and are still there.
    pub(super) kept: usize,
    pub(super) routes: Routes,
}

/// What a scene knows of its routes from one run to the next.
#[derive(Default)]
pub(super) struct Routes {
    pub router: Option<Router>,
    /// Whether every edge has been seen to have neither bends nor a label.
    pub are_plain: bool,
    /// The style that every edge has been given.
    pub imposed: Option<EdgeStyle>,
}

/// All that a run can alter in a scene.
pub(crate) struct Snapshot {
    style: Style,
    change: Change,
    /// The centre, if any, and the size of each marked vertex.
    boxes: Vec<(Option<Point>, Size)>,
}

impl Deref for Scene {
    type Target = Model;

    fn deref(&self) -> &Model {
        &self.model
    }
}

impl Scene {
    /// The scene in which `model` is the previous drawing. Its groups that have no box get one.
    pub fn new(model: Model, style: Style) -> Self {
        let mut scene = Self { kept: model.len(), model, style, ..Self::default() };
        for group in scene.deepest_first(scene.slots().filter(|&slot| !scene[slot].placed)) {
            if !scene[group].placed {
                let rect = scene.wrap(group).unwrap_or_default();
                let rect = scene.style.round_outwards(rect.union(Rect::around(rect.centre(), scene[group].size)), None);
                scene.model.set(group, rect.centre(), rect.size());
            }
        }
        scene
    }

    #[inline]
    pub fn state(&self, slot: Slot) -> State<'_> {
        self.change.state(slot, &self.model[slot])
    }

    /// The marks of a vertex, to change them.
    pub fn mark(&mut self, slot: Slot) -> &mut Marks {
        self.change.mark(slot, &self.model[slot])
    }

    /// The marked vertices that pass `test`, by id. Removed ones are left out.
    pub fn changed(&self, test: impl Fn(State<'_>) -> bool) -> Vec<Slot> {
        let marked = self.change.journal.iter().map(|&(slot, _)| slot);
        self.sorted(marked.filter(|&slot| !self[slot].removed && test(self.state(slot))))
    }

    /// The vertices that were removed since the last commit, by id.
    pub fn removed(&self) -> Vec<Slot> {
        self.sorted(self.change.departures.iter().map(|departure| departure.slot))
    }

    /// The group that a removed vertex was in.
    pub fn parent_before(&self, slot: Slot) -> Option<Slot> {
        self.change.departures.iter().find(|departure| departure.slot == slot)?.parent
    }

    /// The vertices that were removed from a group, in no meaningful order.
    pub fn removed_from(&self, group: Slot) -> impl Iterator<Item = Slot> + '_ {
        self.change.departures.iter().filter(move |each| each.parent == Some(group)).map(|each| each.slot)
    }

    pub fn removed_count(&self) -> usize {
        self.change.departures.len()
    }

    /// How many vertices had a place at the last commit and are still there.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// Whether there is nothing to stay close to: no old vertex is left, or all have been lifted.
    pub fn is_blank(&self) -> bool {
        self.kept == 0 || self.change.all_lifted
    }

    /// Whether a person arranged the drawing, and this run is to move old nodes only to make room.
    pub fn is_kept_by_hand(&self, config: &Config) -> bool {
        self.style.is_by_hand && !self.is_blank() && config.scope != Scope::All && !self.change.is_layered
    }

    /// Notes that this run has drawn the scene in layers.
    pub fn note_layers(&mut self) {
        self.change.is_layered = true;
    }

    /// Whether the previous drawing lacked the link between two vertices, or had it against the flow that it now follows.
    pub fn is_fresh(&self, a: Slot, b: Slot) -> bool {
        let (first, second) = (self.state(a), self.state(b));
        let has_new_end = first.before.and(second.before).is_none();
        first.gained > 0 && second.gained > 0 && (has_new_end || self.change.fresh.contains(&[a.min(b), a.max(b)]))
    }

    /// How many edges the change has added or taken away at these vertices, beyond those that a leaf needs.
    pub fn joins(&self, slots: &[Slot]) -> u32 {
        let vertices = slots.iter().map(|&slot| self.state(slot));
        let (ends, lost) =
            vertices.clone().fold((0, 0), |(ends, lost), vertex| (ends + vertex.gained, lost + vertex.lost));
        let new = vertices.filter(|vertex| vertex.gained > 0 && vertex.before.is_none()).count() as u32;
        ends.div_ceil(2).saturating_sub(new).max(lost.saturating_sub(1))
    }

    /// The removed vertices that new ones stand for, each with that one.
    pub fn renames(&self) -> impl Iterator<Item = [Slot; 2]> + '_ {
        self.change.renames.iter().copied()
    }

    /// Whether a vertex has joined or left a group since the last commit.
    pub fn is_regrouped(&self, slot: Slot) -> bool {
        self.change.regrouped.contains(&slot)
    }

    /// Whether a vertex has lost a member since the last commit.
    pub fn was_group(&self, slot: Slot) -> bool {
        self.change.left.contains(&slot)
    }

    /// The vertices that state another group, rank or title than at the last commit, in no meaningful order.
    pub fn restated(&self) -> impl Iterator<Item = Slot> + '_ {
        self.change.restated.iter().chain(&self.change.regrouped).copied()
    }

    /// Whether a vertex can move, with all that is inside it, and break no pin.
    pub fn is_free(&self, slot: Slot) -> bool {
        !self.state(slot).is_fixed() && self[slot].members.iter().all(|&member| self.is_free(member))
    }

    /// The rectangle around the members of a group that have a place, with padding.
    pub fn wrap(&self, group: Slot) -> Option<Rect> {
        self.members_extent(group).map(|rect| rect.inflate(self.style.padding))
    }

    pub fn warning(&self, kind: WarningKind, slots: Vec<Slot>) -> Warning {
        Warning::new(kind, self.sorted(slots).into_iter().map(|slot| self[slot].id.clone()).collect())
    }

    /// Gives a vertex a place and a size.
    pub fn set(&mut self, slot: Slot, at: Point, size: Size) {
        if !self[slot].placed || (self[slot].at, self[slot].size) != (at, size) {
            self.mark(slot);
            self.model.set(slot, at, size);
        }
    }

    /// Gives a vertex a place. Its members do not follow.
    pub fn put(&mut self, slot: Slot, at: Point) {
        self.set(slot, at, self[slot].size);
    }

    /// Gives a size to a vertex that has no place.
    pub fn set_size(&mut self, slot: Slot, size: Size) {
        self.mark(slot);
        self.model.set_size(slot, size);
    }

    /// Puts a vertex where the user wants it. Its members do not follow.
    pub(super) fn drag(&mut self, slot: Slot, to: Point) {
        self.put(slot, to);
        let marks = self.mark(slot);
        (marks.home, marks.hold, marks.touched, marks.disturbed) = (Some(to), Some(Hold::Dragged), true, true);
    }

    /// Moves a vertex and all inside it. That is to make room, so their homes go along.
    pub fn carry(&mut self, slot: Slot, to: Point) {
        let by = to - self[slot].at;
        for each in self.subtree(slot) {
            if self[each].placed {
                let (from, size) = (self[each].at, self[each].size);
                let to = if each == slot { to } else { self.style.trim(from + by, from, size) };
                self.put(each, to);
                let marks = self.mark(each);
                marks.home = marks.home.map(|home| if home == from { to } else { home + by });
                marks.least.take_if(|_| marks.before.is_some());
            }
        }
    }

    /// Takes a vertex's place away, so that it is placed as if it were new.
    pub fn lift(&mut self, slot: Slot) {
        let marks = self.mark(slot);
        (marks.home, marks.touched) = (None, true);
        self.model.lift(slot);
    }

    /// Takes every vertex's place away.
    pub fn lift_all(&mut self) {
        self.expect_moves(self.len());
        self.slots().collect::<Vec<_>>().into_iter().for_each(|slot| self.lift(slot));
        self.change.all_lifted = true;
    }

    /// The route, label and other details of an edge, to change them.
    pub fn edge_details_mut(&mut self, edge: EdgeSlot) -> Option<&mut Option<Box<relayout_graph::Edge>>> {
        self.model.edge_details_mut(edge)
    }

    /// See [`Model::expect_moves`].
    pub fn expect_moves(&mut self, count: usize) {
        self.model.expect_moves(count);
    }

    /// Gives many vertices their places.
    pub fn put_all(&mut self, places: &[(Slot, Point)]) {
        self.model.expect_links_to_move(places.iter().map(|place| place.0));
        places.iter().for_each(|&(slot, place)| self.put(slot, place));
    }

    pub fn snapshot(&self) -> Snapshot {
        let boxes = self.change.journal.iter().map(|&(slot, _)| &self[slot]);
        let boxes = boxes.map(|vertex| (vertex.placed.then_some(vertex.at), vertex.size)).collect();
        Snapshot { style: self.style.clone(), change: self.change.clone(), boxes }
    }

    /// Returns to a snapshot that was taken since the last batch.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.expect_moves(self.change.journal.len());
        let at_rest = self.change.journal.iter().filter_map(|&(slot, marks)| Some((slot, marks.before?)));
        let at_rest = at_rest.map(|(slot, (at, size))| (slot, (Some(at), size)));
        let saved = snapshot.change.journal.iter().map(|&(slot, _)| slot).zip(snapshot.boxes.iter().copied());
        for (slot, (at, size)) in at_rest.chain(saved) {
            self.model.lift(slot);
            self.model.set_size(slot, size);
            at.into_iter().for_each(|at| self.model.set(slot, at, size));
        }
        (self.style, self.change) = (snapshot.style.clone(), snapshot.change.clone());
    }

    /// Lets all from now to the next commit be undone.
    pub fn checkpoint(&mut self) {
        self.model.checkpoint();
    }

    /// Returns to the checkpoint. The style must then be read again.
    pub fn roll_back(&mut self) {
        self.model.roll_back();
        self.routes = Routes::default();
        self.change.clear();
        self.kept = self.model.len();
    }

    /// Asserts the model's invariants wherever it has changed, in debug builds.
    pub fn debug_check(&self) {
        self.model.debug_check(self.change.journal.iter().map(|&(slot, _)| slot));
    }

    /// Makes the present state the previous drawing of the next run.
    pub fn commit(&mut self) {
        self.change.clear();
        self.model.commit();
        self.kept = self.model.len();
    }
}
