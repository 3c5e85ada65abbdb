//! What each step along one line costs. A line is priced when the search first runs on it.

use relayout_graph::Rect;

use super::lines::Lines;
use crate::axis::{Axis, shared};
use crate::costs::{CROSSING, EXIT, HIDDEN, SPACING, STRIKE, TRESPASS, WALL, crowding, hugging, tick};
use crate::ends::Ends;
use crate::surroundings::{Kind, Obstacle, Stroke, Surroundings};

/// A place on a line where another line meets it, and the step from there to the next such place.
#[derive(Clone, Copy, Default)]
pub(super) struct Toll {
    /// The cost of the step, beyond its length.
    pub cost: f32,
    /// The trunks that run along the step, backwards and forwards: bit 0 for the source's, bit 1 for the target's.
    pub trunks: [u8; 2],
    /// Whether a route of kin turns or crosses at the place.
    pub is_junction: bool,
}

struct Pricing<'a> {
    tolls: &'a mut [Toll],
    /// The axis along which the line runs, the places on it, and its coordinate on the other axis.
    axis: Axis,
    stops: &'a Lines,
    level: f64,
    clearance: f64,
    tolerance: f64,
}

/// Fills `tolls`, which has one for each of `stops`, for the line that runs along `axis` at `level`.
pub(super) fn price_line(
    tolls: &mut [Toll],
    axis: Axis,
    stops: &Lines,
    level: f64,
    around: &Surroundings,
    ends: &Ends,
) {
    let (clearance, tolerance) = (ends.settings.clearance, ends.tolerance);
    let mut pricing = Pricing { tolls, axis, stops, level, clearance, tolerance };
    around.obstacles.iter().for_each(|obstacle| pricing.add_obstacle(obstacle));
    around.strokes.iter().for_each(|stroke| pricing.add_stroke(stroke));
}

impl Pricing<'_> {
    /// Calls `visit` with each step that lies in `span`, and the length that does, in clearances.
    fn steps_in(&mut self, span: [f64; 2], mut visit: impl FnMut(&mut Toll, f64)) {
        let values = &self.stops.values;
        for step in self.stops.first_from(span[0]).saturating_sub(1)..values.len() - 1 {
            if values[step] >= span[1] {
                break;
            }
            let length = shared([values[step], values[step + 1]], span);
            if length > self.tolerance {
                visit(&mut self.tolls[step], length / self.clearance);
            }
        }
    }

    fn charge_along(&mut self, [low, high]: [f64; 2], overhang: f64, rate: f64) {
        if rate > 0.0 {
            self.steps_in([low - overhang, high + overhang], |toll, length| toll.cost += tick(rate * length) as f32);
        }
    }

    fn charge_at(&mut self, at: f64, cost: f64) {
        if let Some(step) = self.stops.first_from(at).checked_sub(1) {
            self.tolls[step].cost += cost as f32;
        }
    }

    fn add_obstacle(&mut self, &Obstacle { rect, kind }: &Obstacle) {
        let [near, far] = self.axis.other().span(rect);
        let outside = (near - self.level).max(self.level - far);
        if outside >= self.clearance {
            return;
        }
        let span = self.axis.span(rect);
        let is_inside = outside <= self.tolerance;
        if kind != Kind::Label && (!is_inside || matches!(kind, Kind::Home | Kind::Foreign)) {
            self.charge_along(span, self.clearance / 2.0, hugging(outside.abs() / self.clearance));
        }
        // An end without depth has no inside to run through.
        if is_inside && (kind != Kind::End || span[1] - span[0] > 4.0 * self.tolerance) {
            let (border, rate) = match kind {
                Kind::Box | Kind::End => (WALL, HIDDEN),
                Kind::Foreign => (TRESPASS, 1.0),
                Kind::Home => (EXIT, 0.0),
                Kind::Label => (STRIKE / 2.0, 0.0),
            };
            // A route may stop at the border of its end, but must not even touch another box.
            let beyond = 2.0 * self.tolerance;
            let [enters, leaves] = if kind == Kind::Box { [0.0, beyond] } else { [beyond, 0.0] };
            self.charge_at(span[0] + enters, border);
            self.charge_at(span[1] + leaves, border);
            self.charge_along(span, 0.0, rate);
        }
    }

    fn add_stroke(&mut self, stroke: &Stroke) {
        let [a, b] = stroke.leg;
        let [from, to] = stroke.leg.map(|point| self.axis.other().of(point) - self.level);
        if from.min(to) >= SPACING * self.clearance || from.max(to) <= -SPACING * self.clearance {
            return;
        }
        if (from - to).abs() <= self.tolerance {
            let span = self.axis.span(Rect::spanning(a, b));
            match stroke.kin.filter(|_| from.abs() <= self.tolerance) {
                Some(end) => {
                    let forwards = usize::from(self.axis.of(b - a) > 0.0);
                    self.steps_in(span, |toll, _| toll.trunks[forwards] |= 1 << end);
                }
                // The overhang keeps two corners from meeting in a cross.
                None => self.charge_along(span, SPACING * self.clearance / 2.0, crowding(from.abs() / self.clearance)),
            }
        } else if from.min(to) <= self.tolerance && from.max(to) >= -self.tolerance {
            let at = self.axis.of(a) + self.axis.of(b - a) * from / (from - to);
            let stops = self.stops.within([at, at]);
            if stroke.kin.is_some() && !stops.is_empty() {
                self.tolls[stops.start].is_junction = true;
            } else {
                self.charge_at(at, CROSSING);
            }
        }
    }
}
