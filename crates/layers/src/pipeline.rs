//! The steps in their order: ranks, orders, coordinates across, coordinates along, routes.

use relayout_graph::{Point, Rect};

use crate::across::{Across, halves};
use crate::along::{Along, Heights};
use crate::change::Change;
use crate::courses::{Plan, courses, tracks_needed};
use crate::families::families;
use crate::hierarchy::{Hierarchy, Kind};
use crate::model::{Diagram, Drawing, Host, Settings};
use crate::order::{Order, anneal, polish, start};
use crate::ranks::ranks;
use crate::rows::Rows;

/// The shares of the usual gaps that are tried in turn, where pins or bounds leave too little room.
const SQUEEZES: [f64; 3] = [1.0, 0.5, 0.1];
/// What a unit of the cost of coordinates counts against a crossing, and what it counts that they have no room.
const COORDINATES: f64 = 0.3;
const CRAMPED: f64 = 100.0;
/// The items that are placed in all to compare orders. So only small drawings compare many.
const POLISH: f64 = 2500.0;
/// The solver's work for each item, after which it settles for valid coordinates.
const WORK: f64 = 4000.0;

/// The first result that has room, or else the last.
fn with_room<T>(mut solve: impl FnMut(f64) -> T, is_cramped: impl Fn(&T) -> bool) -> T {
    let first = solve(SQUEEZES[0]);
    SQUEEZES[1..].iter().fold(first, |last, &squeeze| if is_cramped(&last) { solve(squeeze) } else { last })
}

/// Draws the diagram.
///
/// Nothing overlaps that did not before, unless pins or bounds leave no room.
pub fn draw(diagram: &Diagram, settings: &Settings, host: &dyn Host) -> Drawing {
    let is_late = &|| host.is_late();
    if diagram.nodes.is_empty() {
        return Drawing::default();
    }
    let (rows, change) = (&Rows::read(diagram, settings), &Change::find(diagram, settings));
    let hierarchy = &Hierarchy::new(diagram, rows, change, &ranks(diagram, settings, rows, change, is_late));
    let (families, halves) = (families(diagram, settings, change), halves(diagram, hierarchy));
    let across = Across { diagram, settings, rows, change, hierarchy, families, halves };
    let count = hierarchy.items.len() as f64;
    let place = |order: &Order<'_>, squeeze: f64| {
        across.solve(&order.levels, squeeze, &mut |work| {
            work as f64 > WORK * settings.effort.max(1.0) * count || is_late()
        })
    };

    let mut order = start(diagram, settings, change, hierarchy, &rows.of);
    let unannealed = order.mark();
    let (tried, accepted) = anneal(&mut order, settings, is_late);
    let mut turns = (settings.effort * POLISH / count) as usize;
    if turns > 1 && diagram.nodes.iter().any(|node| node.was.is_some()) {
        polish(&mut order, unannealed, &mut |order| {
            turns = turns.checked_sub(1).filter(|_| !is_late())?;
            let placing = place(order, 1.0);
            Some(COORDINATES * placing.cost / settings.unit + CRAMPED * f64::from(placing.is_cramped))
        });
    }

    let xs = with_room(|squeeze| place(&order, squeeze), |placing| placing.is_cramped).xs;
    let mut sides = vec![[0.0; 2]; diagram.groups.len()];
    for (item, &x) in hierarchy.items.iter().zip(&xs) {
        if let Kind::Side(group, side) = item.kind {
            sides[group][side] = x;
        }
    }
    let tracks = tracks_needed(diagram, hierarchy, &xs);
    let along = Along { diagram, settings, rows, hierarchy, levels: &order.levels, xs: &xs, sides: &sides, tracks };
    let Heights { ys, frames, .. } = with_room(|squeeze| along.solve(squeeze), |heights| heights.is_cramped);
    let centres: Vec<Point> =
        ys.iter().enumerate().map(|(node, &y)| host.round(node, Point::new(xs[node], y))).collect();
    let frames: Vec<Rect> = sides.iter().zip(&frames).map(|(x, y)| Rect::new(x[0], y[0], x[1], y[1])).collect();
    let courses = courses(Plan::new(&order, settings, rows.node_gap, &centres, &frames, &xs));
    Drawing { centres, frames, courses, tried, accepted }
}
