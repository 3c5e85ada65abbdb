//! The routes of a scene: an index of where they run, and what has happened to each edge since the last commit.
//!
//! The index is a [`Router`] whose shapes and wires have the slots of vertices and edges as their numbers. Only a
//! drawing that has routes or labels, or is to get them, pays for one. During a run it holds the routes as they were.

use relayout_graph::{EdgeStyle, Point, Rect};
use relayout_route::{Binding, End, Label, Router, Settings, Shape, Wire, drawn, is_whole};

use super::scene::Scene;
use crate::config::Config;
use crate::model::{Edge, EdgeSlot, Slot};
use crate::options::Scope;

impl Scene {
    /// The style of an edge that shows none of its own.
    pub fn new_edge_style(&self, config: &Config) -> EdgeStyle {
        let shown = config.edges.or(self.conventions.edges).or(self.style.edges);
        shown.or(self.conventions.usual_edges).unwrap_or(EdgeStyle::Straight)
    }

    /// The edges that are new or have other details, in no meaningful order.
    pub fn changed_edges(&self) -> impl Iterator<Item = EdgeSlot> + Clone + '_ {
        self.change.edges.keys().copied()
    }

    /// An edge as it was at the last commit, unless it is new.
    pub fn edge_before(&self, edge: EdgeSlot) -> Option<&Edge> {
        self.change.edges.get(&edge).map_or(Some(self.edge(edge)), Option::as_ref)
    }

    /// Where one end of an old edge had to be at the last commit, on a node of the size that it has now.
    pub fn binding_before(&self, edge: EdgeSlot, end: usize) -> Option<Binding> {
        let slot = self.edge(edge).ends[end];
        let ports = self.change.ports.get(&slot).map_or(self[slot].ports(), Vec::as_slice);
        Some(self.edge_before(edge)?.binding(end, ports, self[slot].size))
    }

    /// The vertices that may have other ports than they had, in no meaningful order.
    pub fn with_new_ports(&self) -> impl Iterator<Item = Slot> + '_ {
        self.change.ports.keys().copied()
    }

    /// The ends of the edges that have gone since the last commit, in no meaningful order. They may have gone too.
    pub fn lost_edges(&self) -> impl Iterator<Item = [Slot; 2]> + '_ {
        self.change.cut.iter().map(|&(_, ends)| ends)
    }

    /// Asks for an edge to take this route, or to pass these points, if that way is clear.
    pub fn suggest(&mut self, edge: EdgeSlot, points: Vec<Point>) {
        self.change.suggested.insert(edge, points);
    }

    /// Forgets the suggestions for the edges of all in a group, which has moved since they were made.
    pub fn drop_suggestions_in(&mut self, group: Slot) {
        for edge in self.subtree(group).into_iter().flat_map(|slot| self.model.edges_at(slot)) {
            self.change.suggested.remove(&edge);
        }
    }

    pub fn suggestion(&self, edge: EdgeSlot) -> Option<&[Point]> {
        self.change.suggested.get(&edge).map(Vec::as_slice)
    }

    /// The edges that have a suggestion, in no meaningful order.
    pub fn with_suggestions(&self) -> impl Iterator<Item = EdgeSlot> + '_ {
        self.change.suggested.keys().copied()
    }

    /// The shapes that the bends of an edge were drawn for: those of the last commit, unless it has been given a route
    /// between the present ones. `None` if an end is new.
    pub fn drawn_between(&self, edge: EdgeSlot) -> Option<[Shape; 2]> {
        let Edge { ends, .. } = *self.edge(edge);
        let (bends, now) = (self.edge(edge).bends(), ends.map(|end| self[end].shape()));
        let is_given =
            self.change.edges.contains_key(&edge) && self.edge_before(edge).is_none_or(|old| old.bends() != bends);
        if is_given && ends.iter().all(|&end| self[end].placed) && is_whole(bends, now.each_ref()) {
            return Some(now);
        }
        let before = |end: usize| self.state(ends[end]).rect_before().map(|rect| Shape { rect, ..now[end] });
        Some([before(0)?, before(1)?])
    }

    /// An edge for the router, as it is drawn between `shapes`.
    pub fn wire(&self, slot: EdgeSlot, shapes: Option<[Shape; 2]>) -> Wire {
        let edge = self.edge(slot);
        let is_drawn = |_: &[Shape; 2]| edge.ends[0] != edge.ends[1] || !edge.bends().is_empty();
        Wire {
            ends: [0, 1].map(|end| End { shape: edge.ends[end], binding: self.binding(slot, end) }),
            points: shapes.filter(is_drawn).map(|shapes| drawn(edge.bends(), shapes.each_ref())).unwrap_or_default(),
            label: edge.label().map(|label| Label { size: label.size, centre: shapes.and(label.position) }),
        }
    }

    /// The shape of a vertex, if it has a place. Routes cross lanes freely, so one has none unless an edge ends on it.
    pub fn placed_shape(&self, slot: Slot) -> Option<Shape> {
        let is_seen = !self[slot].is_lane() || self.edges_at(slot).next().is_some();
        (self[slot].placed && is_seen).then(|| self[slot].shape())
    }

    /// Brings the index up to date with the edges of the last batch, or builds it if it is now needed. Unless `at_once`,
    /// that waits for a run that has something to do.
    pub fn index_routes(&mut self, config: &Config, at_once: bool) {
        if let Some(mut router) = self.routes.router.take() {
            self.change.cut.iter().for_each(|&(edge, _)| router.set_wire(edge, None));
            self.changed_edges()
                .for_each(|edge| router.set_wire(edge, Some(self.wire(edge, self.drawn_between(edge)))));
            self.routes.router = Some(router);
            return;
        }
        let is_idle = self.change.journal.is_empty() && self.change.edges.is_empty() && config.scope != Scope::All;
        if is_idle && !at_once && config.edges.is_none() && !config.style.binds_all {
            return;
        }
        let is_plain = |edge: &Edge| edge.bends().is_empty() && edge.label().is_none();
        self.routes.are_plain = match self.routes.are_plain {
            true => self.changed_edges().all(|edge| is_plain(self.edge(edge))),
            false => self.edges().all(|(_, edge)| is_plain(edge)),
        };
        if !self.routes.are_plain || self.new_edge_style(config) != EdgeStyle::Straight {
            let shapes = (0..self.capacity()).map(|slot| self.placed_shape(slot)).collect();
            let mut wires = vec![None; self.edge_capacity()];
            self.edges().for_each(|(edge, _)| wires[edge] = Some(self.wire(edge, self.drawn_between(edge))));
            self.routes.router = Some(Router::with(Settings::new(self.style.route_clearance()), shapes, wires));
        }
    }

    /// Takes the index out, with the shapes that vertices have now, for routes to be changed.
    pub fn take_router(&mut self) -> Option<Router> {
        let mut router = self.routes.router.take()?;
        for &(slot, _) in &self.change.journal {
            // A node becomes a group when it gets a member, and need not move for that.
            for slot in [slot].into_iter().chain(self[slot].parent) {
                router.set_shape(slot, self.placed_shape(slot));
            }
        }
        Some(router)
    }

    pub fn return_router(&mut self, router: Router) {
        self.routes.router = Some(router);
    }

    /// Notes the style that all edges are being given. Returns whether they may lack it.
    pub fn impose(&mut self, style: Option<EdgeStyle>) -> bool {
        std::mem::replace(&mut self.routes.imposed, style) != style && style.is_some()
    }

    /// Whether any edge may have a route or a label.
    pub fn has_routes(&self) -> bool {
        self.routes.router.is_some()
    }

    /// Whether an edge has a route, and nothing so far has moved its ends.
    pub fn keeps_route(&self, edge: EdgeSlot) -> bool {
        !self.edge(edge).bends().is_empty() && self.stays(edge)
    }

    fn stays(&self, edge: EdgeSlot) -> bool {
        self.edge(edge).ends.iter().all(|&end| self[end].placed && !self.state(end).differs())
    }

    /// The legs of kept routes that meet `area`, in no meaningful order.
    pub fn kept_legs_in(&self, area: Rect) -> impl Iterator<Item = (EdgeSlot, [Point; 2])> + '_ {
        let legs = self.routes.router.iter().flat_map(move |router| router.legs_in(area));
        legs.filter(|&(edge, _)| self.keeps_route(edge))
    }

    /// The labels that touch `area` and whose edges stay, in no meaningful order.
    pub fn kept_labels_in(&self, area: Rect) -> impl Iterator<Item = (EdgeSlot, Rect)> + '_ {
        let labels = self.routes.router.iter().flat_map(move |router| router.labels_in(area));
        labels.filter(|&(edge, _)| self.stays(edge))
    }

    /// Whether a box at `rect` would spoil no kept route and cover no label.
    pub fn spares_routes(&self, rect: Rect) -> bool {
        self.kept_legs_in(rect).next().is_none() && self.kept_labels_in(rect).next().is_none()
    }
}
