//! The lines that a strand could stand on, each with a price for how unusual it is.

use super::relations::Relations;
use crate::axis::{Heading, OnAxis, span};
use crate::model::Slot;

/// The prices of lines other than that of the strand's start: that of its end, the mirror image of a sibling's, a line in the strand's own group, the next one beside the
/// siblings, each further one, the less usual side, and a line that some other node stands on.
const FAR_LINE: f64 = 0.05;
const MIRRORED: f64 = 0.15;
const IN_GROUP: f64 = 0.2;
const NEXT: f64 = 0.5;
const FURTHER: f64 = 0.3;
pub(super) const ODD_SIDE: f64 = 0.12;
const FOREIGN_LINE: f64 = 0.55;
/// The price of leaving the line of a straight edge that the strand takes the place of, or the way that a tree grows.
pub(super) const BROKEN_LINE: f64 = 2.0;
/// How many further lines are offered on each side.
pub(super) const LINES: usize = 4;

/// A node goes up to this share of a gap to stand in line with another.
pub(super) const SNAP: f64 = 0.3;

impl Relations<'_> {
    /// The lines along a heading that the strand could stand on, as coordinates across it.
    pub fn lines(&self, heading: Heading) -> Vec<(f64, f64)> {
        let (scene, strand, across) = (self.scene, self.strand, 1 - heading.axis);
        let (first, start) = (strand.nodes[0], scene[strand.from].at.on(across));
        let level = |other: Slot| self.level_with(other, across, scene[first].size);
        let facing = |end: Slot, node: Slot| {
            let offset =
                |a, b| self.exit(a, b).filter(|exit| exit.1.axis == heading.axis).map(|exit| exit.0.on(across));
            // The nodes at several ports of one side cannot all face theirs.
            let way = |other: Slot| self.exit(end, other).map(|exit| exit.1);
            let is_alone = scene[end].links.iter().all(|link| link.to == node || way(link.to) != way(node));
            match offset(end, node).filter(|_| is_alone) {
                Some(port) => scene[end].at.on(across) + port - offset(node, end).unwrap_or(0.0),
                None => level(end),
            }
        };
        let mut lines = vec![(facing(strand.from, first), 0.0)];
        lines.extend(strand.to.map(|to| (facing(to, strand.last()), FAR_LINE)));

        let (room, side) = self.branches(heading.axis);
        let thickness = strand.nodes.iter().map(|&node| scene[node].size.on(across)).fold(0.0, f64::max);
        let is_ahead = |other: &Slot| heading.of(scene[*other].at - scene[strand.from].at) > -scene.style.in_line();
        let mut taken: Vec<(f64, f64)> = (self.siblings.iter().copied().filter(is_ahead))
            .map(|sibling| (scene[sibling].at.on(across), scene[sibling].size.on(across)))
            .collect();
        taken.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        taken.dedup_by(|a, b| self.is_level(a.0 - b.0));
        let pitch = |extent: f64| (extent.max(scene.style.typical.on(across)) + thickness) / 2.0 + room;
        let own = (start, scene[strand.from].size.on(across));
        let [low, high] = [taken.first(), taken.last()].map(|outer| outer.copied().unwrap_or(own));
        for (sign, (outer, extent)) in [(1.0, high), (-1.0, low)] {
            let odd = if sign == side { 0.0 } else { ODD_SIDE };
            // Siblings that stand evenly go on at their own pitch.
            let steps = taken.windows(2).map(|pair| pair[1].0 - pair[0].0);
            let step =
                steps.reduce(f64::min).filter(|&step| step >= pitch(extent) - room && step <= 2.0 * pitch(extent));
            let further = (0..LINES).map(|turn| {
                let line = outer + sign * step.unwrap_or(pitch(extent)) * (turn + 1) as f64;
                (self.snapped(across, line, first, SNAP * pitch(extent)), NEXT + odd + FURTHER * turn as f64)
            });
            lines.extend(further);
        }
        lines.extend([low, high].map(|(outer, _)| (2.0 * start - outer, MIRRORED)));
        let holes = taken.windows(2).take(LINES * LINES).filter(|pair| pair[1].0 - pair[0].0 > 1.5 * pitch(pair[0].1));
        lines.extend(holes.map(|pair| ((pair[0].0 + pair[1].0) / 2.0, NEXT)));

        lines.extend(self.near.iter().take(LINES * LINES).map(|&other| (level(other), FOREIGN_LINE)));
        if strand.splits && strand.to.is_some_and(|to| self.is_level(scene[to].at.on(across) - start)) {
            lines.iter_mut().skip(2).for_each(|line| line.1 += BROKEN_LINE);
        }

        if let Some(group) = scene[first].parent.filter(|&group| scene[group].placed) {
            let members =
                scene[group].members.iter().filter(|&&member| scene[member].placed && !scene[member].is_frame());
            let nearest = members.min_by(|&&a, &&b| {
                let apart = |member: Slot| scene[member].at.distance(scene[strand.from].at);
                apart(a).total_cmp(&apart(b))
            });
            let own = nearest.map_or(scene[group].at.on(across), |&member| level(member));
            let [low, high] = span(scene[group].rect(), across);
            if !(low..=high).contains(&start) {
                // A lane cannot grow up to a line in another, which it would push away.
                lines.retain(|line| !scene[group].is_lane() || (low..=high).contains(&line.0));
                lines.push((own, IN_GROUP));
                lines.extend([1.0, -1.0].map(|sign| (own + sign * side * pitch(thickness), IN_GROUP + NEXT)));
            }
        }

        lines.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut distinct: Vec<(f64, f64)> = Vec::new();
        for line in lines {
            distinct.extend(distinct.iter().all(|other| !self.is_level(other.0 - line.0)).then_some(line));
        }
        distinct
    }

    /// The line of a vertex nearby, if one is within `reach` of `value`.
    pub fn snapped(&self, axis: usize, value: f64, node: Slot, reach: f64) -> f64 {
        let off = |other: Slot| (self.scene[other].at.on(axis) - value).abs();
        let nearest =
            self.near.iter().copied().filter(|&other| off(other) <= reach).min_by(|&a, &b| off(a).total_cmp(&off(b)));
        nearest.map_or(value, |other| self.level_with(other, axis, self.scene[node].size))
    }
}
