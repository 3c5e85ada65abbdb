//! The ways to space a strand along its line, each with a price for how unusual it is.

use super::lines::SNAP;
use super::relations::{Relations, is_same_size};
use crate::axis::{Heading, OnAxis};
use crate::model::Slot;

/// The prices of spacings: beside one end where the other is far, at the end that the strand is not in line with, and
/// for each gap by which even gaps are wider than they usually are.
const AT_ONE_END: f64 = 0.1;
const AT_FAR_END: f64 = 0.1;
const WIDER: f64 = 0.27;
/// Gaps may shrink to this share of the usual ones, and below the second share they cost up to the third number.
const TIGHTEST: f64 = 0.3;
const TIGHT: f64 = 0.6;
const TIGHTER: f64 = 2.5;

/// A strand takes the column of its siblings if that leaves at most this many gaps.
const COLUMN: f64 = 2.5;

impl Relations<'_> {
    /// The ways to space the strand on a line: how far along each node is, the price, and the room that is lacking.
    pub fn spacings(&self, heading: Heading, line: f64) -> Vec<(Vec<f64>, f64, f64)> {
        let (scene, strand, axis) = (self.scene, self.strand, heading.axis);
        let (path, count): (Vec<Slot>, _) = (strand.path().collect(), strand.nodes.len());
        let half = |turn: usize| scene[path[turn]].size.on(axis) / 2.0;
        let gaps: Vec<f64> = path.windows(2).map(|pair| self.gap(axis, [pair[0], pair[1]])).collect();
        let start = heading.of(scene[strand.from].at);
        let lay = |gap: &dyn Fn(usize) -> f64| {
            let mut along = start;
            let next = (0..count).map(|turn| {
                along += half(turn) + gap(turn) + half(turn + 1);
                along
            });
            next.collect::<Vec<f64>>()
        };
        let is_on = |end: Slot| (scene[end].at.on(1 - axis) - line).abs() < scene[end].size.on(1 - axis) / 2.0;
        // A strand starts in its group, or just past the end of that, however far away it is.
        let ahead = scene[path[1]].parent.map_or(0.0, |group| {
            let (middle, reach) = (heading.of(scene[group].at), scene[group].size.on(axis) / 2.0 - scene.style.padding);
            let first = start + half(0) + gaps[0];
            // A lane will be made as long as the one that the strand comes from.
            let last = if scene[group].is_lane() { f64::MAX } else { middle + reach + gaps[0] };
            first.min(last).max(middle - reach) - first
        });
        let onward = lay(&|turn| gaps[turn] + if turn == 0 { ahead } else { 0.0 });
        let onward = if ahead != 0.0 { onward } else { self.in_columns(heading, onward, &gaps, is_on(strand.from)) };
        let Some(to) = strand.to.filter(|&to| heading.of(scene[to].at) > start + scene.style.in_line()) else {
            return vec![(onward, 0.0, 0.0)];
        };
        let end = heading.of(scene[to].at);
        let free = end - start - (0..=count).map(|turn| half(turn) + half(turn + 1)).sum::<f64>();
        let (wanted, least): (f64, Vec<f64>) =
            (gaps.iter().sum(), path.windows(2).map(|pair| self.least_gap(axis, [pair[0], pair[1]])).collect());
        // A route that leaves an end sideways needs no gap beside that end.
        let is_routed = scene.has_routes();
        let saved = [(strand.from, 0), (to, count)]
            .map(|(end, turn)| if is_on(end) || !is_routed { 0.0 } else { gaps[turn].min(scene[end].size.on(axis)) });
        let share = (free + saved[0] + saved[1]) / wanted;
        let even = |turn: usize| {
            let spared = if turn == 0 { saved[0] } else { 0.0 };
            if free >= wanted { gaps[turn] + (free - wanted) / (count + 1) as f64 } else { gaps[turn] * share - spared }
        };
        let mut spacings = Vec::new();
        let is_beside = |turn: usize| (turn == 0 && !is_on(strand.from)) || (turn == count && !is_on(to));
        if share > 0.0
            && (0..=count).all(|turn| is_beside(turn) || (share >= TIGHTEST && gaps[turn] * share >= least[turn]))
        {
            let wider = if is_on(strand.from) == is_on(to) && count == 1 { 0.5 * WIDER } else { WIDER };
            let price = wider * (free / wanted - 1.0).max(0.0) + TIGHTER * (TIGHT - share).max(0.0);
            let column = |(along, &node): (f64, &Slot)| {
                heading.sign * self.snapped(axis, heading.sign * along, node, SNAP * gaps[0] * share.min(1.0))
            };
            spacings.push((lay(&even).into_iter().zip(&strand.nodes).map(column).collect(), price, 0.0));
        }
        // A route can also come down on the far end from a node that stands in its column.
        if is_routed && !is_on(to) && free <= wanted && onward[count - 1] <= end + SNAP * gaps[count] {
            spacings.push((onward.clone(), AT_ONE_END, 0.0));
        }
        if free > wanted {
            let prefers_end = is_on(to) && !is_on(strand.from);
            let [near, far] = [AT_ONE_END, AT_ONE_END + AT_FAR_END];
            let late = lay(&|turn| gaps[turn] + if turn == 0 { free - wanted } else { 0.0 });
            spacings.push((late, if prefers_end { near } else { far }, 0.0));
            if onward[count - 1] + half(count) + least[count] + half(count + 1) <= end {
                spacings.push((onward, if prefers_end { far } else { near }, 0.0));
            }
        } else {
            let lacks = scene.style.round_up(wanted - free);
            spacings.push((lay(&|turn| gaps[turn] + (free + lacks - wanted) / (count + 1) as f64), 0.0, lacks));
        }
        spacings
    }

    /// Moves the nodes of a strand into the columns of its siblings, and of other nodes that are nearly level.
    fn in_columns(&self, heading: Heading, mut alongs: Vec<f64>, gaps: &[f64], is_in_line: bool) -> Vec<f64> {
        let (scene, strand, axis) = (self.scene, self.strand, heading.axis);
        let (from, first) = (&scene[strand.from], strand.nodes[0]);
        let touching = heading.of(from.at) + (from.size.on(axis) + scene[first].size.on(axis)) / 2.0;
        let least = if is_in_line || !scene.has_routes() {
            self.least_gap(axis, [strand.from, first])
        } else {
            -from.size.on(axis)
        };
        let columns = self.siblings.iter().map(|&sibling| {
            (
                is_same_size(scene[sibling].size, scene[first].size),
                heading.sign * self.level_with(sibling, axis, scene[first].size),
            )
        });
        let columns = columns.filter(|&(_, column)| (least..=COLUMN * gaps[0]).contains(&(column - touching)));
        let order = |&(is_alike, column): &(bool, f64)| (!is_alike, (column - alongs[0]).abs());
        let mut by =
            columns.reduce(|a, b| if order(&b) < order(&a) { b } else { a }).map_or(0.0, |each| each.1 - alongs[0]);
        for (turn, along) in alongs.iter_mut().enumerate() {
            let wanted = *along + by;
            let reach = (SNAP * gaps[turn]).min(gaps[turn] - self.least_gap(axis, [first; 2]));
            let is_set = turn == 0 && by != 0.0;
            let column = heading.sign * self.snapped(axis, heading.sign * wanted, strand.nodes[turn], reach);
            by += if is_set { 0.0 } else { column - wanted };
            *along += by;
        }
        alongs
    }
}
