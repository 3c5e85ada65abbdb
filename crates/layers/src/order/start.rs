//! The first order: the previous one with the loose items put in, or one from sweeps if there is little to go by.

use super::state::Order;
use crate::change::Change;
use crate::hierarchy::{Hierarchy, Kind};
use crate::model::{Diagram, Settings};

/// Sweeps from each start, when most items are loose.
const SWEEPS: usize = 8;
/// The places that all loose items together look at.
const LOOKS: usize = 1 << 20;
/// One crossing among many is hardly seen, but the first ones are. The price is doubled at about this many.
const FEW: i64 = 4;
/// In a forest that can be drawn without a crossing, one costs this many times the usual.
const FOREST: i64 = 1000;

/// The levels sorted by a key for each item, with each group in one piece and in one place among its siblings.
fn sorted(diagram: &Diagram, hierarchy: &Hierarchy, keys: &[f64]) -> Vec<Vec<u32>> {
    let items = &hierarchy.items;
    let mut levels = vec![Vec::new(); hierarchy.ranks.len()];
    items.iter().zip(0..).for_each(|(item, index)| levels[item.level].push(index));
    let mut middles = vec![0.0; diagram.groups.len()];
    for (index, item) in items.iter().enumerate() {
        if let Kind::Side(group, 0) = item.kind {
            middles[group] = (keys[index] + keys[index + 1]) / 2.0;
        }
    }
    // Routes may share a line for a while. Those are told apart by where they come from and go to.
    let tie = |index: usize| match items[index].kind {
        Kind::Bend(edge) => diagram.edges[edge].ends.iter().map(|&end| keys[end]).sum(),
        _ => 2.0 * keys[index],
    };
    let bits =
        |value: f64| (value + 0.0).to_bits() as i64 ^ (((value + 0.0).to_bits() as i64 >> 63) as u64 >> 1) as i64;
    let path = |&index: &u32| {
        let (index, item) = (index as usize, &items[index as usize]);
        let own = (bits(keys[index]), bits(tie(index)), index + middles.len());
        let (group, own) = match item.kind {
            Kind::Side(group, side) => (Some(group), ([i64::MIN, i64::MAX][side], 0, 0)),
            Kind::Bend(edge) => {
                let ends = diagram.edges[edge].ends.iter().flat_map(|&end| diagram.around(diagram.nodes[end].group));
                let passes = |&group: &usize| {
                    let ([first, last], frame) = (hierarchy.reaches[group], diagram.groups[group].before);
                    (first..=last).contains(&item.level)
                        && frame.is_some_and(|frame| frame.x0 < item.x && item.x < frame.x1)
                };
                (ends.filter(passes).max().max(item.group), own)
            }
            Kind::Node(_) => (item.group, own),
        };
        let mut path: Vec<_> = diagram.around(group).map(|group| (bits(middles[group]), 0, group)).collect();
        path.reverse();
        path.push(own);
        path
    };
    levels.iter_mut().for_each(|level| level.sort_by_cached_key(path));
    levels
}

/// Keys in the order of a depth-first search that prefers links downwards, or upwards if `way` is 0.
fn searched(diagram: &Diagram, hierarchy: &Hierarchy, way: usize) -> Vec<f64> {
    let (items, links) = (&hierarchy.items, &hierarchy.links);
    let (mut keys, mut count) = (vec![f64::NAN; items.len()], 0.0);
    let mut roots: Vec<usize> = (0..diagram.nodes.len()).filter(|&node| links[1 - way][node].is_empty()).collect();
    // The roots of one piece have nearly the same guess, so this keeps each piece together.
    roots.sort_by(|&a, &b| items[a].x.total_cmp(&items[b].x));
    for root in roots {
        let mut open = vec![root];
        while let Some(item) = open.pop() {
            if keys[item].is_nan() {
                (keys[item], count) = (count, count + 1.0);
                open.extend(hierarchy.level_links[item].iter().map(|link| link.0 as usize));
                open.extend(links[way][item].iter().rev().map(|link| link.to as usize));
            }
        }
    }
    let mut sums = vec![(0.0, 0.0); diagram.groups.len()];
    for (node, &key) in diagram.nodes.iter().zip(&keys) {
        diagram.around(node.group).for_each(|group| sums[group] = (sums[group].0 + key, sums[group].1 + 1.0));
    }
    for (key, item) in keys.iter_mut().zip(items) {
        if let Kind::Side(group, _) = item.kind {
            *key = sums[group].0 / f64::max(sums[group].1, 1.0);
        }
    }
    keys
}

/// The order with the fewest crossings that sweeps lead to.
fn swept<'a>(mut order: Order<'a>, first_way: usize) -> (u64, Order<'a>) {
    order.sweep(first_way, true);
    let mut best = (order.crossings(), order.clone());
    for sweep in 1..SWEEPS {
        if best.0 == 0 {
            break;
        }
        order.sweep((first_way + sweep) % 2, true);
        let crossings = order.crossings();
        if crossings < best.0 {
            best = (crossings, order.clone());
        }
    }
    best
}

/// Puts the loose items where they cross least, from the top or from the bottom, whichever costs less. An item takes
/// the side of its forerunners, so a branch that has changed its layers keeps its place among the others.
fn put_in(order: &mut Order<'_>) {
    let items = &order.hierarchy.items;
    let is_loose =
        |&item: &u32| !items[item as usize].is_settled && !matches!(items[item as usize].kind, Kind::Side(..));
    let loose: Vec<Vec<u32>> = order.levels.iter().map(|row| row.iter().copied().filter(is_loose).collect()).collect();
    let blocks = [loose.concat(), loose.into_iter().rev().flatten().collect()];
    let reach = (LOOKS / blocks[0].len().max(1)).max(8);
    let run = |order: &mut Order<'_>, block: &[u32]| {
        block.iter().for_each(|&item| order.set_pending(item as usize, true));
        order.follow(block, reach, Order::best_gap);
        order.cost
    };
    let (mark, cost) = (order.mark(), order.cost);
    let upwards = run(order, &blocks[1]);
    order.undo(mark);
    if run(order, &blocks[0]) > upwards.min(cost) {
        order.undo(mark);
        if upwards < cost {
            run(order, &blocks[1]);
        }
    }
}

/// Whether two edges of the previous drawing that joined the same two rows crossed.
fn had_crossing(diagram: &Diagram, row_of: &[usize]) -> bool {
    let boxes = &diagram.previous.boxes;
    let edges = diagram.previous.edges.iter().filter(|edge| row_of[edge.ends[0]] != row_of[edge.ends[1]]);
    let mut edges: Vec<_> =
        edges.map(|e| (e.ends.map(|end| row_of[end]), e.ends.map(|end| boxes[end].centre().x))).collect();
    edges.sort_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])).then(a.1[1].total_cmp(&b.1[1])));
    edges.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1[1] > pair[1].1[1])
}

pub(crate) fn start<'a>(
    diagram: &'a Diagram,
    settings: &Settings,
    change: &Change,
    hierarchy: &'a Hierarchy,
    row_of: &[usize],
) -> Order<'a> {
    let by = |keys: &[f64]| Order::new(diagram, hierarchy, sorted(diagram, hierarchy, keys), settings.hold);
    let mut order = by(&hierarchy.items.iter().map(|item| item.x).collect::<Vec<_>>());
    let old = diagram.nodes.iter().filter(|node| node.was.is_some()).count();
    if old == 0 {
        let starts = [0, 1].map(|way| swept(by(&searched(diagram, hierarchy, 1 - way)), way));
        order = starts.into_iter().min_by_key(|start| start.0).map_or(order, |start| start.1);
    } else if 4 * old < diagram.nodes.len() {
        order = swept(order, 0).1;
    } else {
        put_in(&mut order);
    }
    if change.is_forest && (settings.tidies || !had_crossing(diagram, row_of)) {
        // One sweep from the roots uncrosses a forest, and changes nothing where it has no crossing.
        for way in 0..2 {
            if order.crossings() > 0 {
                let mut planar = order.clone();
                planar.sweep(way, false);
                order = if planar.crossings() == 0 { planar } else { order };
            }
        }
        order.crossing *= FOREST;
    } else {
        order.crossing += order.crossing * FEW / (order.crossings() as i64 + 1);
    }
    order
}
