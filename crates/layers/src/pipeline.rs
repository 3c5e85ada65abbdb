//! The steps in their order: ranks, orders, coordinates across, coordinates along.

use relayout_graph::{Point, Rect};

use crate::across::{Across, halves};
use crate::along::Along;
use crate::change::Change;
use crate::families::families;
use crate::hierarchy::{Hierarchy, Kind};
use crate::model::{Course, Diagram, Drawing, Settings};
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

/// Draws the diagram. Once `is_late` says so, the steps that remain settle for any valid result.
///
/// Nothing overlaps that did not before, unless pins or bounds leave no room.
pub fn draw(diagram: &Diagram, settings: &Settings, is_late: &dyn Fn() -> bool) -> Drawing {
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
    let along = Along { diagram, settings, rows, hierarchy, levels: &order.levels, xs: &xs, sides: &sides };
    let heights = with_room(|squeeze| along.solve(squeeze), |heights| heights.is_cramped);
    Drawing {
        centres: heights.ys.iter().zip(&xs).map(|(&y, &x)| Point::new(x, y)).collect(),
        frames: sides.iter().zip(&heights.frames).map(|(x, y)| Rect::new(x[0], y[0], x[1], y[1])).collect(),
        courses: courses(&order, &xs, &heights.bands),
        tried,
        accepted,
    }
}

fn courses(order: &Order<'_>, xs: &[f64], bands: &[[f64; 2]]) -> Vec<Course> {
    let (items, mut has_passed) = (&order.hierarchy.items, vec![false; xs.len()]);
    // An old item has passed another if one to its left was to its right, or the other way round.
    for level in &order.levels {
        let settled = level.iter().map(|&item| item as usize).filter(|&item| items[item].is_settled);
        let (mut most, mut least) = (f64::MIN, f64::MAX);
        for (left, right) in settled.clone().zip(settled.rev()) {
            has_passed[left] |= items[left].x < most;
            has_passed[right] |= items[right].x > least;
            (most, least) = (most.max(items[left].x), least.min(items[right].x));
        }
    }
    let course = |(edge, bends): (&crate::model::Edge, &Option<std::ops::Range<usize>>)| {
        let runs_back = usize::from(items[edge.ends[0]].level > items[edge.ends[1]].level);
        let bends = bends.clone().unwrap_or_default();
        let points = |bend: usize| [0, 1].map(|side| Point::new(xs[bend], bands[items[bend].level][side ^ runs_back]));
        let mut waypoints: Vec<Point> = bends.clone().flat_map(points).collect();
        waypoints.dedup();
        Course { waypoints, has_changed_sides: bends.clone().any(|bend| has_passed[bend] && xs[bend] != items[bend].x) }
    };
    order.diagram.edges.iter().zip(&order.hierarchy.bends).map(course).collect()
}
