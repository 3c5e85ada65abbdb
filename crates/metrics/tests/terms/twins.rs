//! Each term as its formula reads, in double precision and with no thought for speed.

use relayout_graph::Point;
use relayout_metrics::terms::{Draft, Spot};

pub fn point(spot: Spot) -> Point {
    Point::new(spot.x.into(), spot.y.into())
}

fn at(draft: &Draft, node: usize) -> Point {
    point(draft.nodes[node].at)
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |a| (a + 1..count).map(move |b| (a, b)))
}

/// The previous and present places of the old nodes.
fn old(draft: &Draft) -> (Vec<Point>, Vec<Point>) {
    draft.nodes.iter().filter_map(|node| Some((point(node.home?), point(node.at)))).unzip()
}

fn vector(draft: &Draft, [a, b]: [usize; 2]) -> Point {
    at(draft, b) - at(draft, a)
}

fn old_vector(draft: &Draft, [a, b]: [usize; 2]) -> Point {
    point(draft.nodes[b].home.unwrap()) - point(draft.nodes[a].home.unwrap())
}

fn direction(vector: Point) -> Point {
    vector * (1.0 / vector.length().max(1e-9))
}

/// Each node with each edge that it is not an end of.
fn foreign(draft: &Draft) -> impl Iterator<Item = (usize, [usize; 2])> + '_ {
    let edges = move |node| draft.edges.iter().map(|edge| edge.ends).filter(move |ends| !ends.contains(&node));
    (0..draft.nodes.len()).flat_map(move |node| edges(node).map(move |ends| (node, ends)))
}

fn crossing_pairs(draft: &Draft) -> impl Iterator<Item = (usize, usize)> + '_ {
    let splits = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
        vector(draft, [a, b]).cross(vector(draft, [a, c])) * vector(draft, [a, b]).cross(vector(draft, [a, d])) < -1e-6
    };
    pairs(draft.edges.len()).filter(move |&(e, f)| {
        splits(draft.edges[e].ends, draft.edges[f].ends) && splits(draft.edges[f].ends, draft.edges[e].ends)
    })
}

pub fn crossings(draft: &Draft) -> f64 {
    crossing_pairs(draft).map(|(e, f)| f64::from(draft.edges[e].weight * draft.edges[f].weight)).sum()
}

pub fn crossing_angle(draft: &Draft) -> f64 {
    let along = |edge: usize| direction(vector(draft, draft.edges[edge].ends));
    crossing_pairs(draft).map(|(e, f)| along(e).dot(along(f)).powi(2)).sum()
}

pub fn distribution(draft: &Draft) -> f64 {
    pairs(draft.nodes.len()).map(|(a, b)| vector(draft, [a, b]).length().max(0.02).powi(-2)).sum()
}

pub fn spacing(draft: &Draft, point_range: f64, box_range: f64) -> f64 {
    let cost = |(a, b): (usize, usize)| {
        let (ours, theirs) = (draft.nodes[a], draft.nodes[b]);
        let half = point(ours.half + theirs.half);
        let gaps = |along: Point| Point::new(along.x.abs() - half.x, along.y.abs() - half.y);
        let gap = |along: Point| Point::new(gaps(along).x.max(0.0), gaps(along).y.max(0.0)).length();
        let (are_points, now) = (half == Point::default(), vector(draft, [a, b]));
        let mut range = if are_points { point_range } else { box_range };
        if ours.content && theirs.content {
            if ours.home == Some(ours.at) && theirs.home == Some(theirs.at) {
                return 0.0;
            }
            range = range.min(gap(old_vector(draft, [a, b]))).max(1e-3);
        }
        let depth = -gaps(now).x.max(gaps(now).y);
        let overlaps = depth > 1e-4 || (are_points && gap(now) < 0.23);
        (1.0 - (gap(now) / range).powi(2)).max(0.0).powi(2) + if overlaps { 20.0 * (1.0 + depth.max(0.0)) } else { 0.0 }
    };
    pairs(draft.nodes.len()).map(cost).sum()
}

pub fn borders(draft: &Draft, side: f64) -> f64 {
    let sides =
        draft.nodes.iter().map(|node| point(node.at)).flat_map(|p| [side - p.x, side + p.x, side - p.y, side + p.y]);
    sides.map(|distance| distance.max(0.02).powi(-2)).sum()
}

pub fn length_variance(draft: &Draft) -> f64 {
    let lengths: Vec<f64> = draft.edges.iter().map(|edge| vector(draft, edge.ends).length()).collect();
    let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
    lengths.iter().map(|length| (length - mean).powi(2)).sum::<f64>() / lengths.len() as f64
}

pub fn edge_length(draft: &Draft, visible: f64, step: Option<f64>) -> f64 {
    let costs = draft.edges.iter().map(|edge| {
        let (along, halves) = (vector(draft, edge.ends), edge.ends.map(|end| point(draft.nodes[end].half)));
        let inside = |half: Point| {
            (half.x / direction(along).x.abs().max(1e-6)).min(half.y / direction(along).y.abs().max(1e-6))
        };
        if edge.kept {
            let ideal = old_vector(draft, edge.ends).length();
            (along.length() - along.length().clamp(ideal.min(1.0), ideal.max(1.0))).powi(2) / ideal.max(0.3)
        } else if let Some(step) = step.filter(|_| edge.arrow) {
            (5.0 * (along.y - step).abs() + 0.9 * along.x.abs()) / step
        } else if halves == [Point::default(); 2] {
            (along.length() - 1.0).powi(2)
        } else if along.length() == 0.0 {
            visible.powi(2)
        } else {
            (along.length() - inside(halves[0]) - inside(halves[1]) - visible).powi(2)
        }
    });
    costs.sum()
}

pub fn node_edge(draft: &Draft) -> f64 {
    let gaps = foreign(draft).map(|(node, [a, b])| {
        let (along, to) = (vector(draft, [a, b]), vector(draft, [a, node]));
        to.distance(along * (to.dot(along) / along.dot(along).max(1e-12)).clamp(0.0, 1.0))
    });
    gaps.map(|gap| gap.max(0.02).powi(-2)).sum()
}

pub fn clearance(draft: &Draft, range: f64) -> f64 {
    let gaps = foreign(draft).map(|(node, [a, b])| {
        let (along, half) = (vector(draft, [a, b]), point(draft.nodes[node].half));
        let normal = direction(Point::new(-along.y, along.x));
        let apart = |axis: Point| {
            let reach = half.x * axis.x.abs() + half.y * axis.y.abs() + along.dot(axis).abs() / 2.0;
            (at(draft, node) - (at(draft, a) + along * 0.5)).dot(axis).abs() - reach
        };
        apart(normal).max(apart(Point::new(1.0, 0.0))).max(apart(Point::new(0.0, 1.0)))
    });
    gaps.map(|gap| (1.0 - (gap.max(0.0) / range).powi(2)).max(0.0).powi(3) - gap.min(0.0)).sum()
}

pub fn gabriel(draft: &Draft) -> f64 {
    let depths = foreign(draft).map(|(node, [a, b])| {
        let radius = vector(draft, [a, b]).length().max(1e-6) / 2.0;
        1.0 - (at(draft, node).distance((at(draft, a) + at(draft, b)) * 0.5) / radius).powi(2) / 1.3
    });
    depths.map(|depth| depth.max(0.0)).sum()
}

pub fn displacement(draft: &Draft, toll: f64) -> f64 {
    let (before, now) = old(draft);
    before.iter().zip(now).map(|(p, q)| p.distance(q)).filter(|&d| d > 0.0).map(|d| toll + d * (1.0 + d / 2.0)).sum()
}

pub fn budget(draft: &Draft, toll: f64) -> f64 {
    let (before, now) = old(draft);
    before.iter().zip(now).map(|(p, q)| p.distance(q)).filter(|&d| d > 0.0).map(|d| toll + d).sum::<f64>().powi(5)
}

pub fn stress(draft: &Draft, hops: impl Fn(usize, usize) -> Option<f32>) -> f64 {
    let errors = pairs(draft.nodes.len())
        .filter_map(|(a, b)| Some(vector(draft, [a, b]).length() / f64::from(hops(a, b)?) - 1.0));
    errors.map(|error| error * error).sum()
}

pub fn angle(draft: &Draft) -> f64 {
    let fans = (0..draft.nodes.len()).map(|apex| {
        let edges = draft.edges.iter().filter(|edge| edge.ends.contains(&apex));
        let arms: Vec<_> = edges.map(|edge| ([apex, edge.ends[0] + edge.ends[1] - apex], edge.kept)).collect();
        let costs = pairs(arms.len()).map(|(i, j)| {
            let cosine = |of: fn(&Draft, [usize; 2]) -> Point| {
                direction(of(draft, arms[i].0)).dot(direction(of(draft, arms[j].0)))
            };
            let allowed = if arms[i].1 && arms[j].1 { cosine(old_vector).max(0.7) } else { 0.7 };
            ((cosine(vector) - allowed).max(0.0) / 0.3).powi(2)
        });
        if arms.len() < 9 { costs.sum() } else { 0.0 }
    });
    fans.sum()
}

pub fn flow(draft: &Draft, gap: f64) -> f64 {
    let costs = draft.edges.iter().filter(|edge| edge.arrow).map(|edge| {
        let [a, b] = edge.ends.map(|end| draft.nodes[end]);
        let before = (edge.kept && a.content && b.content).then(|| old_vector(draft, edge.ends).y);
        let short = (f64::from(a.half.y + b.half.y) + gap).min(before.unwrap_or(f64::MAX)) - vector(draft, edge.ends).y;
        if before.is_none_or(|before| before > 0.0) && short > 1e-4 { 10.0 + short } else { 0.0 }
    });
    costs.sum()
}

/// Every node is in one group that spans ±1 and pads by a quarter, and the half-plane x > 2 is an obstacle to it.
pub fn groups(draft: &Draft) -> f64 {
    let costs = draft.nodes.iter().map(|node| {
        let (centre, half) = (point(node.at), point(node.half) + Point::new(0.25, 0.25));
        let growth = [centre.x + half.x, half.x - centre.x, centre.y + half.y, half.y - centre.y]
            .map(|reach| (reach - 1.0).max(0.0));
        growth.iter().sum::<f64>() * (1.0 + growth.iter().sum::<f64>())
            + if growth[0] > 1.0001 { 4.0 * growth[0] } else { 0.0 }
    });
    costs.sum()
}

pub fn shape(draft: &Draft) -> f64 {
    let sector = |v: Point| {
        (v.length() > 0.0).then(|| ((v.y.atan2(v.x) / std::f64::consts::FRAC_PI_4).round() as i32).rem_euclid(8))
    };
    let kept: Vec<_> = draft.edges.iter().filter(|edge| edge.kept).collect();
    kept.iter().filter(|edge| sector(vector(draft, edge.ends)) != sector(old_vector(draft, edge.ends))).count() as f64
        / kept.len().max(1) as f64
}

pub fn rank(draft: &Draft) -> f64 {
    let (before, now) = old(draft);
    let bound = 1.5 * (now.len() - 1) as f64;
    let right = |all: &[Point], p: usize| all.iter().filter(|q| q.x > all[p].x).count();
    let below = |all: &[Point], p: usize| all.iter().filter(|q| q.y > all[p].y).count();
    let shifts =
        (0..now.len()).map(|p| right(&before, p).abs_diff(right(&now, p)) + below(&before, p).abs_diff(below(&now, p)));
    shifts.map(|shift| (shift as f64).min(bound) / bound).sum()
}

pub fn rdist(draft: &Draft) -> f64 {
    let (before, now) = old(draft);
    let changes = pairs(now.len()).map(|(p, q)| 2.0 * (before[p].distance(before[q]) - now[p].distance(now[q])).abs());
    changes.sum::<f64>() / (now.len() * (now.len() - 1)) as f64
}

pub fn lambda(draft: &Draft) -> f64 {
    let (before, now) = old(draft);
    let left =
        |all: &[Point], p: usize, q: usize| all.iter().filter(|&&r| (all[q] - all[p]).cross(r - all[p]) > 0.0).count();
    let ordered = pairs(now.len()).flat_map(|(p, q)| [(p, q), (q, p)]);
    ordered.map(|(p, q)| left(&before, p, q).abs_diff(left(&now, p, q))).sum::<usize>() as f64
        / (now.len() * ((now.len() - 1).pow(2) / 2)) as f64
}

pub fn nn_within(draft: &Draft) -> f64 {
    let (before, now) = old(draft);
    let counts = (0..now.len()).map(|p| {
        let others = (0..now.len()).filter(|&q| q != p);
        let nearest = others
            .clone()
            .min_by(|&a, &b| before[p].distance(before[a]).total_cmp(&before[p].distance(before[b])))
            .unwrap();
        others.filter(|&q| now[p].distance(now[q]) < now[p].distance(now[nearest])).count()
    });
    counts.sum::<usize>() as f64 / now.len() as f64
}

pub fn nn_between(draft: &Draft) -> f64 {
    let (before, now) = old(draft);
    let nearer = |p: usize| {
        (0..now.len()).filter(|&q| q != p && before[p].distance(now[q]) < before[p].distance(now[p])).count()
    };
    (0..now.len()).map(nearer).sum::<usize>() as f64 / now.len() as f64
}
