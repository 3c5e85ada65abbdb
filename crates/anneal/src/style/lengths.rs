//! The unit and the other lengths of a drawing.

use relayout_graph::{Point, Rect, Size};

use super::{CommonLength, Style, Wishes};
use crate::axis::{distance, gaps};
use crate::median::median;
use crate::model::{Model, Slot};

/// The unit of a drawing that gives no hint of one.
const DEFAULT_UNIT: f64 = 100.0;

/// How many nodes are asked for their nearest neighbour.
const SAMPLE: usize = 48;

/// Where only boxes give a unit, it is so many of their longer sides and so many of their shorter ones. More is airier.
const UNIT_OF_BOXES: [f64; 2] = [0.75, 1.75];

/// Within bounds, the unit is at most this share of the side of each node's square of room.
const UNIT_OF_BOUNDS: f64 = 0.8;

/// A new edge aims at no less than this many units, however short some old ones are.
const LEAST_SLACK: f64 = 0.75;

/// The usual gap: in units between points, in shorter sides between boxes, and in units at most. A drawing may show
/// that it likes as little as the last share of that.
const POINT_GAP: f64 = 0.25;
const BOX_GAP: f64 = 0.6;
const WIDEST_GAP: f64 = 0.3;
const TIGHTEST: f64 = 0.25;

/// An edge is taken to be hidden for this share of a box's width and height together, and to show for this many units
/// at least.
const HIDDEN: f64 = 0.4;
const LEAST_VISIBLE: f64 = 0.1;

/// The median width and height of those that are boxes.
pub(super) fn typical(sizes: impl Iterator<Item = Size> + Clone) -> Option<Size> {
    let boxes = sizes.filter(|size| !size.is_point());
    Some(Size::new(median(boxes.clone().map(|size| size.width))?, median(boxes.map(|size| size.height))?))
}

/// How far a line along `along` runs from a box's centre to its side, as a share of `along`.
fn inside(size: Size, along: Point) -> f64 {
    let share = |extent: f64, along: f64| if along == 0.0 { f64::INFINITY } else { extent / 2.0 / along.abs() };
    share(size.width, along.x).min(share(size.height, along.y))
}

/// For a sample of the nodes that does not depend on their order, the least of `apart` to any other node.
fn nearest(model: &Model, apart: impl Fn(Rect, Rect) -> f64) -> Vec<f64> {
    let mut sample: Vec<Slot> = model.placed_leaves().collect();
    let rects: Vec<(Slot, Rect)> = sample.iter().map(|&slot| (slot, model[slot].rect())).collect();
    if sample.len() > SAMPLE {
        // Ids that are read backwards are spread well enough over the drawing.
        sample.select_nth_unstable_by(SAMPLE, |&a, &b| model[a].id.bytes().rev().cmp(model[b].id.bytes().rev()));
        sample.truncate(SAMPLE);
    }
    let least = |slot: Slot| {
        let others = rects.iter().filter(|(other, _)| *other != slot);
        others.map(|(_, rect)| apart(model[slot].rect(), *rect)).reduce(f64::min)
    };
    sample.into_iter().filter_map(least).collect()
}

/// The least room between a given box of a group and its members, for each such group.
fn paddings(model: &Model) -> impl Iterator<Item = f64> + '_ {
    model.slots().filter(|&group| model[group].placed).filter_map(|group| {
        let placed = model[group].members.iter().filter(|&&member| model[member].placed);
        let (inner, outer) = (placed.map(|&member| model[member].rect()).reduce(Rect::union)?, model[group].rect());
        Some((inner.x0 - outer.x0).min(inner.y0 - outer.y0).min(outer.x1 - inner.x1).min(outer.y1 - inner.y1))
    })
}

/// Fills in the lengths of a style. `boxes` is the usual size of a box, and `nodes` how many are to be drawn.
pub(super) fn measure(style: &mut Style, model: &Model, boxes: Option<Size>, nodes: usize, wishes: &Wishes) {
    let leaves = model.placed_leaves();
    style.typical = boxes.unwrap_or_default();
    let thickness = Some(style.typical.width.min(style.typical.height)).filter(|&thickness| thickness > 0.0);

    let ends = leaves.flat_map(|a| model[a].links.iter().filter(move |link| a < link.to).map(move |link| (a, link.to)));
    let edges = ends.map(|(a, b)| (&model[a], &model[b])).filter(|(_, b)| b.placed && !b.is_group());
    // Shorter lengths are lost in the rounding of coordinates.
    let finest = model.extent().map_or(0.0, |r| r.x0.abs().max(r.x1.abs()).max(r.y0.abs()).max(r.y1.abs())) * 1e-13;
    let usable = |length: &f64| *length > finest.max(1e-100);
    let asked = wishes.edge_length.filter(|&length| length > 0.0);
    let from_boxes =
        |size: Size| size.width.max(size.height) * UNIT_OF_BOXES[0] + UNIT_OF_BOXES[1] * thickness.unwrap_or(0.0);
    let from_bounds = |bounds: Rect| (bounds.size().width * bounds.size().height / (nodes + 1) as f64).sqrt();
    style.unit = asked
        .or_else(|| median(edges.clone().map(|(a, b)| a.at.distance(b.at))).filter(usable))
        .or_else(|| boxes.map(from_boxes).filter(usable))
        .or_else(|| median(nearest(model, |a, b| a.centre().distance(b.centre()))).filter(usable))
        .unwrap_or_else(|| {
            wishes.bounds.map_or(DEFAULT_UNIT, |bounds| DEFAULT_UNIT.min(UNIT_OF_BOUNDS * from_bounds(bounds)))
        })
        .max(finest)
        .max(1e-100);

    let lengths = edges.clone().map(|(a, b)| a.at.distance(b.at));
    let in_units: Vec<Point> = edges.clone().map(|(a, b)| (b.at - a.at) * (1.0 / style.unit)).collect();
    style.common = CommonLength::find(&in_units, asked.is_some());
    let shorter = asked.is_none().then(|| median(lengths.filter(|&length| length <= style.unit))).flatten();
    style.slack_length = shorter.map_or(1.0, |shorter| (shorter / style.unit).max(LEAST_SLACK)) as f32;

    let usual_gap =
        thickness.map_or(POINT_GAP * style.unit, |thickness| (BOX_GAP * thickness).min(WIDEST_GAP * style.unit));
    let seen_gap = || {
        let apart = nearest(model, |a, b| if gaps(a, b).x.max(gaps(a, b).y) < 0.0 { f64::MAX } else { distance(a, b) });
        median(apart).map_or(usual_gap, |seen| seen.clamp(TIGHTEST * usual_gap, usual_gap))
    };
    style.gap = wishes.gap.unwrap_or_else(|| if boxes.is_some() { seen_gap() } else { usual_gap });
    style.least_gap = wishes.gap.unwrap_or(0.0);
    style.padding =
        median(paddings(model).filter(|&padding| padding > 0.0)).map_or(usual_gap, |seen| seen.min(2.0 * usual_gap));
    style.padding = style.padding.max(model.conventions.group_padding.unwrap_or(0.0));

    let shown = edges.map(|(a, b)| (a, b, b.at - a.at)).filter(|(_, _, along)| usable(&along.length()));
    let shown = shown.map(|(a, b, along)| along.length() * (1.0 - (inside(a.size, along) + inside(b.size, along))));
    let hidden =
        thickness.map_or(0.0, |thickness| thickness.max(HIDDEN * (style.typical.width + style.typical.height)));
    let seen = (boxes.is_some() && asked.is_none()).then(|| median(shown)).flatten();
    style.visible = seen.unwrap_or(style.unit - hidden).max(style.gap).max(LEAST_VISIBLE * style.unit);
}
