//! Routes at any angle: each is pulled taut between its neighbours, so it bends only where something is in its way.

use relayout_graph::Point;

use super::plan::Plan;

/// The room that a taut route leaves to boxes and to other edges, in gaps.
const ROOM: [f64; 2] = [0.6, 0.4];
/// How far an edge may go sideways before it has left the level of its end, beyond the side of that end, in gaps.
const SWERVE: f64 = 0.3;
/// The share of a node's side over which its edges fan out.
const FAN: f64 = 0.85;
/// How often each route is pulled. Routes that run side by side make room for each other a little each time.
pub(super) const PULLS: usize = 4;

/// A stretch of a horizontal line that a route must pass through.
struct Gate {
    y: f64,
    xs: [f64; 2],
}

/// The corners of the shortest line from one point to another through the gates, which are in the order of their y.
fn taut(from: Point, gates: &[Gate], to: Point) -> Vec<Point> {
    let (mut points, mut next) = (vec![from], 0);
    let last = Gate { y: to.y, xs: [to.x; 2] };
    'corners: loop {
        let apex = points[points.len() - 1];
        // The least and the greatest slope that pass all gates so far, and the gates that set them.
        let mut funnel = [(f64::NEG_INFINITY, 0), (f64::INFINITY, 0)];
        for (index, gate) in gates.iter().chain([&last]).enumerate().skip(next).filter(|(_, gate)| gate.y > apex.y) {
            let slopes = gate.xs.map(|x| (x - apex.x) / (gate.y - apex.y));
            let side = if slopes[0] > funnel[1].0 { Some(1) } else { (slopes[1] < funnel[0].0).then_some(0) };
            if let Some(side) = side {
                let corner = funnel[side].1;
                points.push(Point::new(gates[corner].xs[side], gates[corner].y));
                next = corner + 1;
                continue 'corners;
            }
            if slopes[0] >= funnel[0].0 {
                funnel[0] = (slopes[0], index);
            }
            if slopes[1] <= funnel[1].0 {
                funnel[1] = (slopes[1], index);
            }
        }
        points.push(to);
        return points;
    }
}

/// Where an edge leaves a node for `next`. A steep one points at the centre, and flatter ones fan out in their order.
fn tip(plan: &Plan<'_>, node: usize, border: usize, port: Option<f64>, next: Point) -> Point {
    let (centre, size) = (plan.centres[node], plan.order.diagram.nodes[node].size);
    let aimed = (next.x - centre.x) * size.height / 2.0 / (next.y - centre.y).abs();
    let share = aimed / (FAN * size.width / 2.0);
    let fanned = Some(aimed / (1.0 + share * share).sqrt()).filter(|offset| offset.is_finite()).unwrap_or(0.0);
    plan.tip(node, border, centre.x + port.unwrap_or(fanned))
}

/// Pulls the route of an edge taut, notes where it passes each level, and returns it.
pub(super) fn pull(plan: &mut Plan<'_>, edge: usize) -> Vec<Point> {
    let (items, (path, runs_back)) = (&plan.order.hierarchy.items, plan.path_down(edge));
    let (ends, bends) = ([path[0], path[path.len() - 1]], &path[1..path.len() - 1]);
    let mut gates = Vec::with_capacity(2 * path.len());
    for (&bend, border) in bends.iter().flat_map(|bend| [(bend, 0), (bend, 1)]) {
        let own = plan.gates[bend][border];
        let [left, right] = [0, 1].map(|side| plan.limit(bend, border, side, ROOM));
        gates.push(Gate { y: plan.outer_bands[items[bend].level][border], xs: [left.min(own), right.max(own)] });
    }
    let rough = taut(plan.centres[ends[0]], &gates, plan.centres[ends[1]]);
    let tips = [(0, rough[1]), (1, rough[rough.len() - 2])].map(|(end, next)| {
        let port = plan.order.diagram.edges[edge].offsets[end ^ usize::from(runs_back)];
        tip(plan, ends[end], 1 - end, port, next)
    });
    let [first, last] = [0, 1].map(|end| {
        let reach = (1.0 - FAN) * plan.order.diagram.nodes[ends[end]].size.width / 2.0 + SWERVE * plan.gap;
        let (rect, level) = (plan.rect(ends[end]), items[ends[end]].level);
        let y = plan.bands[level][1 - end];
        // A node that is as tall as its level has no neighbour that reaches further.
        let is_short = ([rect.y1, rect.y0][end] - y).abs() > plan.settings.tolerance();
        let offset = tips[end].x - rect.centre().x;
        let xs = [rect.x0.min(tips[end].x - reach), rect.x1.max(tips[end].x + reach)];
        let xs = [xs[0] + 0.1 * offset.max(0.0), xs[1] + 0.1 * offset.min(0.0)];
        is_short.then_some(Gate { y, xs })
    });
    let all: Vec<Gate> = first.into_iter().chain(gates).chain(last.filter(|gate| gate.y < tips[1].y)).collect();
    let mut route = taut(tips[0], &all, tips[1]);
    let mut leg = 0;
    for (&bend, border) in bends.iter().flat_map(|bend| [(bend, 0), (bend, 1)]) {
        let y = plan.outer_bands[items[bend].level][border];
        leg += route[leg + 1..route.len() - 1].iter().take_while(|point| point.y < y).count();
        let [a, b] = [route[leg], route[leg + 1]];
        plan.gates[bend][border] = if b.y > a.y { a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y) } else { a.x };
    }
    if runs_back {
        route.reverse();
    }
    route
}
