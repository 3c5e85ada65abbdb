//! The coordinates at which a route may run.

use relayout_graph::{Point, Rect};

use crate::axis::{Axis, shared};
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

/// For each bar, a line at its margin on either side, or one midway to a neighbour that leaves no room for that.
fn beside_bars(bars: &[Bar], ends: &Ends, mut add: impl FnMut(f64)) {
    let clearance = ends.settings.clearance;
    for (place, bar) in bars.iter().enumerate() {
        (bar.margins[0] > 0.0).then(|| add(bar.at - bar.margins[0]));
        if bar.margins[1] > 0.0 {
            add(bar.at + bar.margins[1]);
            for next in bars[place + 1..].iter().take_while(|next| next.at - bar.at < 2.0 * clearance) {
                let (gap, wanted) = (next.at - bar.at, bar.margins[1] + next.margins[0]);
                let is_tight = next.margins[0] > 0.0 && gap > ends.tolerance && gap < wanted - ends.tolerance;
                if is_tight && shared(bar.span, next.span) > ends.tolerance - clearance {
                    add(bar.at + gap * bar.margins[1] / wanted);
                }
            }
        }
    }
}

impl Lines {
    pub fn lay(axis: Axis, around: &Surroundings, ends: &Ends, gates: &[Vec<Gate>; 2], waypoints: &[Point]) -> Self {
        let (clearance, tolerance) = (ends.settings.clearance, ends.tolerance);
        let mut lines: Vec<(f64, Reason)> = Vec::new();
        for gate in gates.iter().flatten() {
            if gate.axis() == axis {
                let stub = gate.level + axis.of(gate.heading.normal()) * clearance;
                lines.extend([(gate.level, Reason::Gate), (stub, Reason::Margin)]);
            } else {
                lines.push((gate.middle, Reason::Gate));
                lines.extend(gate.range.map(|limit| (limit, Reason::Margin)));
                lines.extend([-clearance, clearance].map(|leg| (gate.middle + leg, Reason::Margin)));
            }
        }
        // The middle of the gap between the ends, or of the stretch along which they face each other.
        let [source, target] = ends.shapes.map(|shape| axis.span(shape.rect));
        lines.push(((source[0].max(target[0]) + source[1].min(target[1])) / 2.0, Reason::Middle));
        lines.extend(waypoints.iter().map(|&point| (axis.of(point), Reason::Middle)));
        let trunks = around.strokes.iter().filter(|stroke| stroke.kin.is_some());
        let trunks = trunks.map(|stroke| stroke.leg.map(|point| axis.of(point)));
        lines.extend(trunks.filter(|[a, b]| (a - b).abs() <= tolerance).map(|[at, _]| (at, Reason::Trunk)));
        beside_bars(&bars(axis, around, ends), ends, |at| lines.push((at, Reason::Margin)));

        let [low, high] = axis.span(around.window.inflate(tolerance));
        lines.retain(|&(at, _)| low <= at && at <= high);
        lines.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        lines.dedup_by(|next, kept| {
            let is_same = next.0 - kept.0 <= tolerance;
            if is_same && next.1 < kept.1 {
                *kept = *next;
            }
            is_same
        });
        let origin = axis.of(ends.shapes[0].rect.centre());
        Self {
            values: lines.iter().map(|line| line.0).collect(),
            ticks: lines.iter().map(|line| tick((line.0 - origin) / clearance)).collect(),
            is_preferred: lines.iter().map(|line| line.1 != Reason::Margin).collect(),
            tolerance,
        }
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
