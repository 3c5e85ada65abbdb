//! The coordinates at which a route may run.

use relayout_graph::{Point, Rect};

use crate::axis::{Axis, faces_up_axis, shared};
use crate::costs::{SPACING, tick};
use crate::ends::{Ends, Gate};
use crate::surroundings::{Kind, Surroundings};

/// Why there is a line. Of lines that all but coincide, the first kind gives the exact value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Gate,
    Trunk,
    Middle,
    Margin,
}

/// The values of one axis, in rising order.
pub(super) struct Lines {
    pub values: Vec<f64>,
    /// The same in clearances from the source, for costs.
    pub ticks: Vec<f64>,
    /// Whether a route would rather run there than elsewhere, all else being equal.
    pub is_preferred: Vec<bool>,
    pub turns: Vec<Turns>,
    tolerance: f64,
}

/// The side of a box, or a leg, that lies across the axis.
struct Bar {
    at: f64,
    span: [f64; 2],
    /// The distance to keep below and above it. It is zero towards the inside of a box.
    margins: [f64; 2],
}

fn bars(axis: Axis, around: &Surroundings, ends: &Ends) -> Vec<Bar> {
    let clearance = ends.settings.clearance;
    let mut bars = Vec::with_capacity(2 * around.obstacles.len() + around.strokes.len());
    for obstacle in &around.obstacles {
        let ([low, high], span) = (axis.span(obstacle.rect), axis.other().span(obstacle.rect));
        let outside = if obstacle.kind == Kind::Label { SPACING * clearance / 2.0 } else { clearance };
        let inside = if matches!(obstacle.kind, Kind::Home | Kind::Foreign) { clearance } else { 0.0 };
        bars.push(Bar { at: low, span, margins: [outside, inside] });
        bars.push(Bar { at: high, span, margins: [inside, outside] });
    }
    for stroke in around.strokes.iter().filter(|stroke| axis.of(stroke.leg[1] - stroke.leg[0]).abs() <= ends.tolerance)
    {
        let span = axis.other().span(Rect::spanning(stroke.leg[0], stroke.leg[1]));
        bars.push(Bar { at: axis.of(stroke.leg[0]), span, margins: [SPACING * clearance; 2] });
    }
    bars.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
    bars
}

/// Where a route may turn onto a line: for each way in which it can arrive, backwards and forwards, the stretch of the
/// line that its next leg must head for.
///
/// A leg can slide back along the one before until it rests against a bar, at no cost. So it is enough to turn just
/// past a bar, and towards it. That makes the graph sparse, and nudging centres the leg afterwards.
pub(super) type Turns = [[f64; 2]; 2];

const NOWHERE: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];
const ANYWHERE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

#[derive(Clone, Copy)]
struct Line {
    at: f64,
    reason: Reason,
    turns: Turns,
}

fn join(a: Turns, b: Turns) -> Turns {
    [0, 1].map(|way| [a[way][0].min(b[way][0]), a[way][1].max(b[way][1])])
}

/// For each bar, a line at its margin on either side, or one midway to a neighbour that leaves no room for that.
fn beside_bars(bars: &[Bar], ends: &Ends, mut add: impl FnMut(f64, Turns)) {
    let clearance = ends.settings.clearance;
    for (place, bar) in bars.iter().enumerate() {
        let span = [bar.span[0] - clearance / 2.0, bar.span[1] + clearance / 2.0];
        (bar.margins[0] > 0.0).then(|| add(bar.at - bar.margins[0], [span, NOWHERE]));
        if bar.margins[1] > 0.0 {
            add(bar.at + bar.margins[1], [NOWHERE, span]);
            for next in bars[place + 1..].iter().take_while(|next| next.at - bar.at < 2.0 * clearance) {
                let (gap, wanted) = (next.at - bar.at, bar.margins[1] + next.margins[0]);
                let is_tight = next.margins[0] > 0.0 && gap > ends.tolerance && gap < wanted - ends.tolerance;
                if is_tight && shared(bar.span, next.span) > ends.tolerance - clearance {
                    let between =
                        [span[0].max(next.span[0] - clearance / 2.0), span[1].min(next.span[1] + clearance / 2.0)];
                    add(bar.at + gap * bar.margins[1] / wanted, [between; 2]);
                }
            }
        }
    }
}

impl Lines {
    pub fn lay(axis: Axis, around: &Surroundings, ends: &Ends, gates: &[Vec<Gate>; 2], waypoints: &[Point]) -> Self {
        let (clearance, tolerance) = (ends.settings.clearance, ends.tolerance);
        let [low, high] = axis.span(around.window.inflate(tolerance));
        let mut lines: Vec<Line> = Vec::with_capacity(32 + 2 * (around.obstacles.len() + around.strokes.len()));
        let mut add = |at: f64, reason: Reason, turns: Turns| {
            lines.extend((low <= at && at <= high).then_some(Line { at, reason, turns }))
        };
        for gate in gates.iter().flatten() {
            if gate.axis() == axis {
                add(gate.level, Reason::Gate, [NOWHERE; 2]);
                add(gate.level + axis.of(gate.heading.normal()) * clearance, Reason::Margin, [ANYWHERE; 2]);
            } else {
                add(gate.middle, Reason::Gate, [NOWHERE; 2]);
                gate.range.into_iter().for_each(|limit| add(limit, Reason::Margin, [NOWHERE; 2]));
                [-clearance, clearance]
                    .into_iter()
                    .for_each(|leg| add(gate.middle + leg, Reason::Margin, [ANYWHERE; 2]));
            }
        }
        // The middle of the gap between the ends, or of the stretch along which they face each other.
        let [source, target] = ends.shapes.map(|shape| axis.span(shape.rect));
        add((source[0].max(target[0]) + source[1].min(target[1])) / 2.0, Reason::Middle, [ANYWHERE; 2]);
        waypoints.iter().for_each(|&point| add(axis.of(point), Reason::Middle, [ANYWHERE; 2]));
        for [a, b] in around.strokes.iter().filter(|stroke| stroke.kin.is_some()).map(|stroke| stroke.leg) {
            let [from, to] = axis.other().span(Rect::spanning(a, b));
            (axis.of(b - a).abs() <= tolerance).then(|| add(axis.of(a), Reason::Trunk, [[from, to]; 2]));
        }
        beside_bars(&bars(axis, around, ends), ends, |at, turns| add(at, Reason::Margin, turns));

        lines.sort_unstable_by(|a, b| a.at.total_cmp(&b.at).then(a.reason.cmp(&b.reason)));
        lines.dedup_by(|next, kept| {
            let is_same = next.at - kept.at <= tolerance;
            if is_same {
                *kept = Line {
                    turns: join(kept.turns, next.turns),
                    ..if next.reason < kept.reason { *next } else { *kept }
                };
            }
            is_same
        });
        let origin = axis.of(ends.shapes[0].rect.centre());
        let mut lines = Self {
            values: lines.iter().map(|line| line.at).collect(),
            ticks: lines.iter().map(|line| tick((line.at - origin) / clearance)).collect(),
            is_preferred: lines.iter().map(|line| line.reason != Reason::Margin).collect(),
            turns: lines.iter().map(|line| line.turns).collect(),
            tolerance,
        };
        // Any line may be the last, if it leads to a gate of the target.
        for gate in gates[1].iter().filter(|gate| gate.axis() != axis) {
            let towards =
                if faces_up_axis(gate.heading) { [gate.level, f64::NEG_INFINITY] } else { [f64::INFINITY, gate.level] };
            lines.within(gate.range).for_each(|line| lines.turns[line] = join(lines.turns[line], [towards; 2]));
        }
        lines
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The first line that is at `value` or beyond it.
    pub fn first_from(&self, value: f64) -> usize {
        self.values.partition_point(|&line| line < value - self.tolerance)
    }

    /// The lines from `low` to `high`, both included.
    pub fn within(&self, [low, high]: [f64; 2]) -> std::ops::Range<usize> {
        self.first_from(low)..self.values.partition_point(|&line| line <= high + self.tolerance)
    }

    /// The line at `value`, or else the next.
    pub fn index_of(&self, value: f64) -> usize {
        self.first_from(value).min(self.len() - 1)
    }
}
