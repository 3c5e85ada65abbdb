//! Routes from a node to itself: out of one side and back into it, or round a corner.

use relayout_graph::{EdgeStyle, Point, Side};

use crate::axis::Axis;
use crate::costs::SPACING;
use crate::ends::Ends;
use crate::model::{Binding, Settings};
use crate::price::Price;
use crate::scene::Scene;
use crate::{labels, orthogonal};

/// Half the width of the smallest loop, in clearances.
const HALF_WIDTH: f64 = 0.625;
/// How far a loop stands out, in clearances. It must show beside its arrowhead.
const DEPTH: f64 = 1.75;
/// How many loops are tried around each other on one side.
const NESTED: u8 = 3;

/// The cheapest loop, counting the room for its label.
pub(crate) fn route(scene: &Scene, ends: &Ends) -> Vec<Point> {
    let roomy = Settings { clearance: DEPTH * ends.settings.clearance, ..ends.settings };
    let priced = candidates(ends).into_iter().map(|bindings| {
        let ends = Ends { bindings, ..ends.clone() };
        let points = orthogonal::route(scene, &Ends { settings: roomy, ..ends.clone() }, &[]);
        let label = labels::best_place(scene, ends.wire, &points).map_or(0.0, |place| place.cost);
        (Price::of(scene, &ends, &points, EdgeStyle::Orthogonal).cost + label, points)
    });
    priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, points)| points).unwrap_or_default()
}

/// Pairs of places for the two ends, which are never the same place.
fn candidates(ends: &Ends) -> Vec<[Binding; 2]> {
    let (clearance, size) = (ends.settings.clearance, ends.shapes[0].rect.size());
    let half = |side: Side| if side.is_horizontal() { size.width / 2.0 } else { size.height / 2.0 };
    let port = |side: Side, along: f64| Binding::Port(Axis::through(side).point(0.0, along), side);
    let place = |end: usize, side: Side, along: f64| match ends.bindings[end] {
        Binding::Port(offset, _) => Axis::through(side).other().of(offset).max(-half(side)).min(half(side)),
        _ => along,
    };
    let mut candidates = Vec::new();
    let sides = [Side::Right, Side::Top, Side::Bottom, Side::Left];
    for (from, to) in sides
        .map(|side| (side, side))
        .into_iter()
        .chain(sides.into_iter().flat_map(|a| sides.map(|b| (a, b))).filter(|(a, b)| a != b))
    {
        let is_free = ends.bindings == [Binding::Free; 2];
        if !ends.allows(0, from)
            || !ends.allows(1, to)
            || (is_free && from != to && to != Side::ALL[(from as usize + 3) % 4])
        {
            continue;
        }
        if from != to {
            // Near the corner between the two sides, which leaves their middles to other edges.
            let towards = |side: Side, other: Side| {
                Axis::through(side).other().of(other.normal()) * (half(side) - clearance).max(half(side) / 2.0)
            };
            candidates.push([port(from, place(0, from, towards(from, to))), port(to, place(1, to, towards(to, from)))]);
            continue;
        }
        for ring in 0..NESTED {
            let reach = ((HALF_WIDTH + f64::from(ring) * SPACING) * clearance).min(0.8 * half(from));
            let (start, mut end) = (place(0, from, -reach), place(1, from, reach));
            if (end - start).abs() < reach / 2.0 {
                end = if start > 0.0 { start - reach } else { start + reach };
            }
            let pair = [port(from, start), port(from, end)];
            if reach > ends.tolerance && !candidates.contains(&pair) {
                candidates.push(pair);
            }
        }
    }
    if candidates.is_empty() {
        // Both ends are bound to one side of a point, which has no room for that.
        candidates.push([port(Side::Right, 0.0), port(Side::Top, 0.0)]);
    }
    candidates
}
