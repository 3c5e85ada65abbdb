//! How far around its ends a route is sought.

use relayout_graph::Point;

use super::search::search;
use crate::costs::WALL;
use crate::ends::{Ends, tip_of};
use crate::geometry::{bounds, passes_through, touch};
use crate::scene::Scene;
use crate::surroundings::{Kind, Surroundings};

/// The margin of the first window, in clearances. Most routes need no more.
const FIRST: f64 = 2.5;
/// The widest margin in which a way round crossings is sought. More finds longer detours, slowly.
const DETOUR: f64 = 14.0;
/// The widest margin in which a way round boxes is sought.
const ESCAPE: f64 = 4096.0;
/// With more things than this in the first window, only a blocked route is sought in a wider one.
const CROWD: usize = 250;

/// The cheapest route at right angles between `ends`.
pub(crate) fn route(scene: &Scene, ends: &Ends, waypoints: &[Point]) -> Vec<Point> {
    let core = bounds(waypoints).map_or(ends.bounds(), |bounds| bounds.union(ends.bounds()));
    let gather = |margin: f64| Surroundings::gather(scene, ends, core.inflate(margin * ends.settings.clearance));
    let (mut margin, mut around) = (FIRST, gather(FIRST));
    let Some(mut best) = search(&around, ends, waypoints, f64::INFINITY) else {
        // The clearance is lost in the rounding of coordinates this large.
        return ends.shapes.map(|shape| shape.rect.centre()).to_vec();
    };
    loop {
        // A route that leaves the window goes out by the margin and comes back.
        let worthwhile = (best.cost - best.least) / 2.0;
        let wider = if best.cost >= WALL && could_escape(&around, ends, &best.points) {
            (4.0 * margin).min(ESCAPE)
        } else if around.obstacles.len() + around.strokes.len() <= CROWD {
            worthwhile.min(DETOUR)
        } else {
            margin
        };
        if wider <= margin {
            break;
        }
        (margin, around) = (wider, gather(wider));
        best = search(&around, ends, waypoints, best.cost).unwrap_or(best);
    }
    let mut points = best.points;
    for end in 0..2 {
        let (gate, tip) = (ends.gate_of(end, &points), tip_of(&points, end));
        points[tip] = ends.on_outline(end, &gate, gate.axis().other().of(points[tip]));
    }
    points
}

/// Whether a wider window could help a blocked route: boxes that wall it in must reach the window's rim, and those that
/// lie on an end are in the way in any window.
fn could_escape(around: &Surroundings, ends: &Ends, points: &[Point]) -> bool {
    let boxes = || around.obstacles.iter().filter(|obstacle| obstacle.kind == Kind::Box).map(|obstacle| obstacle.rect);
    let is_on_an_end = |rect| ends.shapes.iter().any(|shape| touch(shape.rect, rect));
    boxes().any(|rect| !around.window.contains(rect.inflate(ends.settings.clearance)))
        && boxes().any(|rect| passes_through(points, rect) && !is_on_an_end(rect))
}
