//! Whether points that were near each other still are.

use relayout_graph::Point;

use super::paired::Paired;
use super::sampling::Sums;
use super::sites::{LOOKUP_STEPS, SITE_STEPS, Sites};
use super::value::{TOO_FEW_POINTS, Value};

/// ε is widened by this share, so that rounding does not split distances that are equal.
const EPSILON_SLACK: f64 = 1.0 + 1e-9;

/// How a count of nearer points becomes a measure.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// Lee's: the mean count.
    Count,
    /// The mean count as a share of the most that there can be.
    Weighted,
    /// The share of points with any.
    Unweighted,
}

/// For each point, the others that are now nearer to it than its old nearest neighbour is.
pub(super) fn within(points: &Paired, form: Form) -> Value {
    finish(points.known.within.get_or_init(|| count_within(points)), points.len(), 2, form)
}

fn count_within(points: &Paired) -> Sums<2> {
    let (old, new) = (Sites::of(&points.old), Sites::of(&points.new));
    let row = |i: usize| {
        let neighbour = old.nearest_other(points.old[i], i).map_or(i, |(neighbour, _)| neighbour);
        let radius = points.new[i].distance(points.new[neighbour]);
        nearer(&new, points.new[i], radius, usize::from(radius > 0.0))
    };
    points.budget.sum(points.len(), row)
}

/// For each point, the others that are now nearer to its old place than it is.
pub(super) fn between(points: &Paired, form: Form) -> Value {
    finish(points.known.between.get_or_init(|| count_between(points)), points.len(), 1, form)
}

fn count_between(points: &Paired) -> Sums<2> {
    let (new, moved) = (Sites::of(&points.new), points.moved());
    let row =
        |row: usize| nearer(&new, points.old[moved[row]], points.old[moved[row]].distance(points.new[moved[row]]), 0);
    points.budget.sum(moved.len(), row)
}

/// How many points are strictly nearer to `centre` than `radius`, less `known` of them, and whether any is.
fn nearer(sites: &Sites, centre: Point, radius: f64, known: usize) -> ([f64; 2], usize) {
    let inside = sites.within(centre, radius).filter(|site| site.position.distance(centre) < radius);
    let (count, visited) = inside.fold((0, 0), |(count, visited), site| (count + site.members.len(), visited + 1));
    let others = count.saturating_sub(known);
    ([others as f64, f64::from(others > 0)], LOOKUP_STEPS + SITE_STEPS * visited)
}

/// `excluded` is how many of the points can never be among the nearer ones.
fn finish(sums: &Sums<2>, count: usize, excluded: usize, form: Form) -> Value {
    let n = count as f64;
    match form {
        Form::Count if count >= excluded => sums.value(|[nearer, _]| nearer / n),
        Form::Weighted if count > excluded => sums.value(|[nearer, _]| nearer / n / (count - excluded) as f64),
        Form::Unweighted if count >= excluded => sums.value(|[_, any]| any / n),
        _ => TOO_FEW_POINTS,
    }
}

/// 1 − the Jaccard similarity of the pairs within ε in each drawing, ε being its longest way to a nearest neighbour.
pub(super) fn clustering(points: &Paired) -> Value {
    if points.len() < 2 {
        return TOO_FEW_POINTS;
    }
    let index = |points: &[Point]| {
        let sites = Sites::of(points);
        let gaps = points.iter().enumerate().filter_map(|(i, &point)| Some(sites.nearest_other(point, i)?.1));
        let epsilon = gaps.fold(0.0, f64::max) * EPSILON_SLACK;
        (sites, epsilon)
    };
    let ((old, old_epsilon), (new, new_epsilon)) = (index(&points.old), index(&points.new));
    let row = |i: usize| {
        let (mut before, mut both) = (0, 0);
        for &j in old.within(points.old[i], old_epsilon).flat_map(|site| &site.members) {
            before += 1;
            both += usize::from(points.new[i].distance(points.new[j]) <= new_epsilon);
        }
        let after: usize = new.within(points.new[i], new_epsilon).map(|site| site.members.len()).sum();
        // Each count includes the point itself.
        ([both as f64 - 1.0, (before + after - both) as f64 - 1.0], LOOKUP_STEPS + SITE_STEPS * (before + after))
    };
    points.budget.sum(points.len(), row).value(|[both, either]| 1.0 - both / either)
}
