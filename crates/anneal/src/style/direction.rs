//! The way that a drawing's arrows mostly run.

use relayout_graph::{Direction, Size};

use crate::axis::{Heading, OnAxis};
use crate::model::{Model, Slot};

/// The share of arrows that must advance, not counting those that stay level.
const MOST: f64 = 0.8;

/// The same share of all arrows. Less takes more drawings to have a flow.
const MOST_OF_ALL: f64 = 0.6;

/// A lead of this many times the root of the number of arrows is 2.8 standard deviations, and so no chance.
const SIGNIFICANT: f64 = 1.4;

/// The direction that most arrows take, if that is unlikely to be chance.
pub(super) fn prevailing(model: &Model, unit: f64, typical: Size) -> Option<Heading> {
    let leaving = |from| model[from].links.iter().filter(|link| link.sense() > 0.0).map(move |link| (from, link.to));
    let ends = model.placed_leaves().flat_map(leaving).filter(|&(_, to)| model[to].placed);
    let arrows: Vec<_> = ends.map(|(from, to)| model[to].at - model[from].at).collect();
    let level = 1e-3 * unit;
    let scores =
        [Direction::Down, Direction::Right, Direction::Up, Direction::Left].map(Heading::from).map(|heading| {
            let mut advances: Vec<f64> =
                arrows.iter().map(|&arrow| heading.of(arrow)).filter(|&each| each > level).collect();
            let forward = advances.len();
            let backward = arrows.iter().filter(|&&arrow| heading.of(arrow) < -level).count();
            let straight =
                arrows.iter().filter(|&&a| heading.of(a) > level && a.on(1 - heading.axis).abs() <= level).count();
            advances.sort_unstable_by(f64::total_cmp);
            let even = advances.windows(2).filter(|pair| pair[1] - pair[0] <= level).count();
            let (count, sided) = (arrows.len() as f64, (forward + backward) as f64);
            let most = forward as f64 >= MOST * sided && forward as f64 >= MOST_OF_ALL * count;
            // A few arrows often agree by chance, but seldom run straight or advance by just as much.
            let deliberate = forward >= 2 && 3 * (straight.max(even + usize::from(even > 0))) >= forward;
            let significant = forward > 0 && forward as f64 - sided / 2.0 >= SIGNIFICANT * sided.sqrt();
            let unanimous = forward >= 3 && forward == arrows.len() && !typical.is_point();
            let steep = arrows.iter().filter(|&&arrow| heading.of(arrow) > arrow.on(1 - heading.axis).abs()).count();
            let score = (forward - backward.min(forward), straight + even, steep);
            (most && (deliberate || significant || unanimous)).then_some((heading, score))
        });
    let best = scores.into_iter().flatten().rev().max_by_key(|(_, score)| *score).map(|(heading, _)| heading);
    best.filter(|&heading| !is_two_sided(model, heading))
}

/// Whether the drawing is a tree whose root has branches wholly before it and wholly after it, as a mind map has.
fn is_two_sided(model: &Model, heading: Heading) -> bool {
    let parents = |slot: Slot| model[slot].links.iter().filter(|link| link.arrives).count();
    let has_branch = |root: Slot, way: Heading| {
        model[root].links.iter().map(|link| &model[link.to]).filter(|child| child.placed).any(|child| {
            way.of(child.at - model[root].at) > (child.size.on(way.axis) + model[root].size.on(way.axis)) / 2.0
        })
    };
    let mut roots = model.placed_leaves().filter(|&slot| parents(slot) == 0);
    roots.any(|root| has_branch(root, heading) && has_branch(root, heading.reversed()))
        && model.placed_leaves().all(|slot| parents(slot) <= 1)
}

/// The direction that the file declares, if no arrow of the drawing fails to follow it. A few arrows show none of their own.
pub(super) fn declared(model: &Model) -> Option<Heading> {
    let heading = Heading::from(model.conventions.flow?);
    let ends = model
        .edges()
        .map(|(_, edge)| edge.ends)
        .filter(|&[from, to]| from != to && model[from].placed && model[to].placed);
    let mut advances = ends.map(|[from, to]| heading.of(model[to].at - model[from].at));
    advances.all(|advance| advance > 0.0).then_some(heading)
}
