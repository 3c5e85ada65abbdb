//! What one edge needs after a run: nothing, a place for its label, or a route.

use relayout_graph::EdgeStyle;
use relayout_route::{Binding, Request, Router, is_whole};

use crate::change::Scene;
use crate::config::Config;
use crate::model::EdgeSlot;
use crate::options::Scope;
use crate::style::Course;

pub(super) enum Need {
    Nothing,
    Label,
    Route(Request),
}

/// What other nodes have done to an edge.
#[derive(Clone, Copy)]
pub(super) struct Causes {
    /// A box has come to lie on its route.
    pub is_crossed: bool,
    /// A box has come to lie on its label.
    pub is_covered: bool,
}

/// The style of an edge: the one that is asked for, else its own, else the drawing's. A new edge has no course.
fn style(scene: &Scene, config: &Config, course: Option<Course>) -> EdgeStyle {
    let usual = scene.new_edge_style(config);
    config.edges.or(scene.conventions.edges).unwrap_or(match (course, usual) {
        (Some(Course::Square), _) | (Some(Course::Level), EdgeStyle::Straight) => EdgeStyle::Orthogonal,
        (Some(Course::Slanted), _) => EdgeStyle::Polyline,
        (Some(Course::Plain { is_level }), _) if !is_level || usual == EdgeStyle::Polyline => EdgeStyle::Straight,
        _ => usual,
    })
}

/// The course that an edge had, unless it is new and was given none.
fn course(scene: &Scene, slot: EdgeSlot) -> Option<Course> {
    let bends = scene.edge(slot).bends();
    let shapes = scene.drawn_between(slot).filter(|_| scene.edge_before(slot).is_some() || !bends.is_empty());
    shapes.map(|shapes| scene.style.course(bends, &shapes))
}

/// The style in which an edge is drawn if it needs a route.
pub(crate) fn edge_style(scene: &Scene, config: &Config, slot: EdgeSlot) -> EdgeStyle {
    style(scene, config, course(scene, slot))
}

/// Whether an old edge has been bound to another port or side, or its port has moved on its node.
fn is_rebound(scene: &Scene, edge: EdgeSlot) -> bool {
    // A file that derives ports from sizes gives them anew with some noise.
    let slack = 0.05 * scene.style.route_clearance();
    (0..2).any(|end| match (scene.binding_before(edge, end), scene.binding(edge, end)) {
        (Some(Binding::Port(from, before)), Binding::Port(to, side)) => before != side || from.distance(to) > slack,
        (before, now) => before.is_some_and(|before| before != now),
    })
}

pub(super) fn need(scene: &Scene, router: &Router, config: &Config, slot: EdgeSlot, causes: Causes) -> Need {
    let (edge, before, was) = (scene.edge(slot), scene.drawn_between(slot), scene.edge_before(slot));
    let now = edge.ends.map(|end| scene[end].shape());
    let course = course(scene, slot);
    let style = style(scene, config, course);
    let has_route = matches!(course, Some(Course::Level | Course::Square | Course::Slanted));
    let has_moved = before.is_none_or(|before| (0..2).any(|end| before[end].rect != now[end].rect));
    let is_afresh = config.scope == Scope::All || scene.suggestion(slot).is_some();

    let is_due = if style == EdgeStyle::Straight {
        // Bends stay while both ends do, even if one changes its size.
        let stays = |end: usize| {
            before.is_some_and(|before| {
                before[end].rect.centre().distance(now[end].rect.centre()) <= 1e-9 * scene.style.unit
            })
        };
        course.is_none() || if edge.bends().is_empty() { has_moved } else { !stays(0) || !stays(1) }
    } else {
        let is_asked = config.edges.is_some();
        let lacks_style = || {
            !has_route
                || !is_whole(edge.bends(), now.each_ref())
                || (style == EdgeStyle::Orthogonal && course == Some(Course::Slanted))
        };
        course.is_none()
            || has_moved
            || is_afresh
            || (causes.is_crossed && has_route)
            || (is_asked && lacks_style())
            || ((is_asked || is_rebound(scene, slot)) && !router.obeys_bindings(slot))
    };
    if is_due {
        let mut request = Request::new(slot, style);
        // If the router refuses a suggestion, an edge whose ends have stayed is best left as it was.
        let may_stay = !is_afresh || (!has_moved && config.scope != Scope::All);
        request.before = before.filter(|_| has_route && may_stay).map(|shapes| shapes.map(|shape| shape.rect));
        request.waypoints = scene.suggestion(slot).unwrap_or_default().to_vec();
        return Need::Route(request);
    }
    let Some(label) = edge.label() else { return Need::Nothing };
    let (old, is_asked) =
        (was.and_then(|was| was.label()), config.edges.is_some_and(|style| style != EdgeStyle::Straight));
    let is_due = match label.position {
        None => old.is_none_or(|old| old.size != label.size) || is_asked,
        Some(_) => causes.is_covered || old.is_some_and(|old| old.size != label.size && old.position == label.position),
    };
    match is_due {
        // A loop without bends has no line for its label to lie beside until the router draws one.
        true if edge.ends[0] == edge.ends[1] && edge.bends().is_empty() => Need::Route(Request::new(slot, style)),
        true => Need::Label,
        false => Need::Nothing,
    }
}
