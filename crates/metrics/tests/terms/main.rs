//! Each term's running total equals its naive twin after thousands of accepted and refused moves.

mod twins;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_metrics::terms::*;

const MOVES: usize = 3000;

#[derive(Clone, Copy, Debug)]
enum Points {
    Scattered,
    OnGrid,
    Collinear,
    Coincident,
}

impl Points {
    fn draw(self, rng: &mut Pcg32) -> Spot {
        let step = rng.random_range(-24..=24) as f32 / 8.0;
        match self {
            Self::Scattered => Spot::new(rng.random_range(-3.0..3.0), rng.random_range(-3.0..3.0)),
            Self::OnGrid => Spot::new(rng.random_range(-4..=4) as f32 / 2.0, rng.random_range(-4..=4) as f32 / 2.0),
            Self::Collinear => Spot::new(step, step / 2.0),
            Self::Coincident => Spot::new(rng.random_range(0..2) as f32, rng.random_range(0..2) as f32),
        }
    }
}

/// Points and boxes, new and old nodes, and one hub. The size is no multiple of the number of lanes.
fn draft(points: Points, movable: usize, rng: &mut Pcg32) -> Draft {
    let nodes = (0..21).map(|node| {
        let (at, is_old) = (points.draw(rng), node % 5 != 1);
        let half = if node % 3 == 0 { Spot::new(0.25, 0.125) } else { Spot::default() };
        DraftNode { at, home: is_old.then_some(at), half, hollow: false, content: is_old && node % 7 != 0 }
    });
    let nodes: Vec<DraftNode> = nodes.collect();
    let mut edges = Vec::new();
    for (a, b) in (0..21).flat_map(|a| (a + 1..21).map(move |b| (a, b))) {
        if rng.random_bool(if a == 2 { 0.6 } else { 0.14 }) {
            let kept = nodes[a].home.and(nodes[b].home).is_some() && rng.random_bool(0.8);
            let ends = if rng.random_bool(0.5) { [a, b] } else { [b, a] };
            edges.push(DraftEdge { ends, weight: rng.random_range(1..4) as f32, kept, arrow: rng.random_bool(0.7) });
        }
    }
    Draft::new(nodes, movable, edges)
}

/// Makes random moves of one node and of three, and returns the changes of energy of those that were accepted.
fn walk(energy: &mut Energy, draft: &mut Draft, points: Points, rng: &mut Pcg32) -> Vec<f32> {
    let changes = (0..MOVES).filter_map(|i| {
        let node = rng.random_range(0..draft.movable);
        let mut moves = [0, 1, 2].map(|next| (node + next) % draft.movable).map(|node| {
            (node, draft.nodes[node].home.filter(|_| rng.random_bool(0.15)).unwrap_or_else(|| points.draw(rng)))
        });
        let (wanted, allowance) = (moves, [-1e-3, 0.0, 0.3, 1e9][rng.random_range(0..4)]);
        let count = if i % 5 == 0 { 3 } else { 1 };
        let change = if count == 1 {
            energy.try_move(node, moves[0].1, allowance)
        } else {
            energy.try_moves(&mut moves, allowance)
        }?;
        assert!(change <= allowance + 1e-2, "a move that costs {change} was accepted at {allowance}");
        wanted[..count].iter().for_each(|&(node, to)| draft.nodes[node].at = to);
        Some(change)
    });
    changes.collect()
}

fn check<T: Term + 'static>(turn: Turn, make: impl Fn(&Window) -> T, twin: impl Fn(&Draft) -> f64) {
    let energy_of = |draft: &Draft| {
        let mut energy = Energy::new(draft.clone().into_window(), None);
        energy.add("term", 1.0, turn, Box::new(make(energy.window())));
        energy
    };
    let total = |energy: &Energy| f64::from(energy.totals().next().unwrap().1);
    let mut greatest: f64 = 0.0;
    for points in [Points::Scattered, Points::OnGrid, Points::Collinear, Points::Coincident] {
        for (seed, movable) in [(1, 21), (2, 21), (3, 9)] {
            let mut rng = Pcg32::seed_from_u64(seed);
            let mut draft = draft(points, movable, &mut rng);
            let (mut slow_draft, mut slow_rng) = (Draft { level: Level::fallback(), ..draft.clone() }, rng.clone());
            let mut energy = energy_of(&draft);
            let (first_total, first_twin) = (total(&energy), twin(&draft));
            let changes = walk(&mut energy, &mut draft, points, &mut rng);
            assert!(
                changes.len() > MOVES / 10 && changes.len() < MOVES * 9 / 10,
                "moves were both accepted and refused"
            );
            assert!((0..21).all(|node| energy.window().position(node) == draft.nodes[node].at));

            let running: f64 = changes.iter().copied().map(f64::from).sum();
            let tolerance = 1e-4 * (1.0 + first_twin.max(twin(&draft)));
            let mut comparisons = vec![("running", running), ("recomputed", total(&energy) - first_total)];
            comparisons.extend((movable == 21).then(|| ("whole", total(&energy) - first_twin)));
            comparisons.extend((movable == 21).then(|| ("fresh", total(&energy_of(&draft)) - first_twin)));
            for (what, value) in comparisons {
                let expected = twin(&draft) - first_twin;
                assert!(
                    (value - expected).abs() <= tolerance,
                    "{points:?}, seed {seed}: {what} {value}, twin {expected}"
                );
            }
            greatest = greatest.max((twin(&draft) - first_twin).abs());

            let scalar = walk(&mut energy_of(&slow_draft), &mut slow_draft, points, &mut slow_rng);
            assert!(scalar == changes, "scalar and vector code differ");
        }
    }
    assert!(greatest > 0.01, "the moves changed the term");
}

fn hops(a: usize, b: usize) -> Option<f32> {
    (!(a + b).is_multiple_of(6)).then(|| 1.0 + (a * b % 4) as f32)
}

fn enclosure() -> Vec<Enclosure> {
    let group = Area::around(Spot::default(), Spot::new(1.0, 1.0));
    let obstacle = Area { low: Spot::new(2.0, -99.0), high: Spot::new(99.0, 99.0) };
    vec![Enclosure { group: Some((group, 0.25)), rigid: false, obstacles: vec![obstacle] }]
}

/// A budget with a weight that keeps its values near those of the other terms.
struct Scaled(Budget);

impl Scaled {
    const FACTOR: f32 = 1e-6;
}

impl Term for Scaled {
    fn total(&self, window: &Window) -> f32 {
        Self::FACTOR * self.0.total(window)
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, limit: f32) -> f32 {
        Self::FACTOR * self.0.cost(window, node, at, limit / Self::FACTOR)
    }

    fn accept(&mut self, window: &Window, node: usize, to: Spot) {
        self.0.accept(window, node, to);
    }
}

macro_rules! twins {
    ($($name:ident: $turn:ident, $make:expr, $twin:expr;)*) => {
        $(#[test]
        fn $name() {
            check(Turn::$turn, $make, $twin);
        })*
    };
}

twins! {
    distribution: Faults, |_| Distribution, twins::distribution;
    spacing: Faults, |window| Spacing::new(window, 0.45, 0.3, 0.0), |draft| twins::spacing(draft, 0.45, 0.3);
    borders: Smooth, |_| Borders(Area::around(Spot::default(), Spot::new(3.5, 3.5))), |draft| twins::borders(draft, 3.5);
    length_variance: Smooth, LengthVariance::new, twins::length_variance;
    edge_length: Smooth, |window| EdgeLength::new(window, 1.0, 0.5, true), |draft| twins::edge_length(draft, 0.5, None);
    edge_length_in_layers: Smooth, |window| EdgeLength::new(window, 1.0, 0.5, true).in_layers(window, Spot::new(0.0, 0.75), true),
        |draft| twins::edge_length(draft, 0.5, Some(0.75));
    crossings: Faults, |_| Crossings, twins::crossings;
    crossing_angle: Faults, |_| CrossingAngle, twins::crossing_angle;
    node_edge: Faults, |_| NodeEdge, twins::node_edge;
    clearance: Faults, |_| Clearance::new(0.2), |draft| twins::clearance(draft, 0.2);
    gabriel: Faults, |_| Gabriel, twins::gabriel;
    displacement: Smooth, |_| Displacement { tolls: vec![0.25; 21] }, |draft| twins::displacement(draft, 0.25);
    budget: Smooth, |window| Scaled(Budget::new(window, 0.25)), |draft| twins::budget(draft, 0.25) * f64::from(Scaled::FACTOR);
    stress: Smooth, |window| Stress::new(window, |a, b| hops(a, b).map(|hops| Span { ideal: hops, scale: hops })),
        |draft| twins::stress(draft, hops);
    angle: Faults, |window| Angle::new(window, true), twins::angle;
    flow: Smooth, |window| Flow::new(window, Spot::new(0.0, 1.0), 0.1), |draft| twins::flow(draft, 0.1);
    groups: Smooth, |_| Groups { enclosures: vec![enclosure(); 21] }, twins::groups;
    shape: MentalMap, Shape::new, twins::shape;
    rank: MentalMap, Rank::new, twins::rank;
    rdist: MentalMap, |_| Rdist, twins::rdist;
    lambda: MentalMap, |window| Lambda::new(window, usize::MAX), twins::lambda;
    nn_within: MentalMap, NnWithin::new, twins::nn_within;
    nn_between: MentalMap, |_| NnBetween, twins::nn_between;
}

/// Rows of points and boxes, each joined to the next, so that blocks lie apart from each other.
fn rows(movable: usize) -> Draft {
    let mut rng = Pcg32::seed_from_u64(1);
    let nodes = (0..300).map(|node| {
        let at = Spot::new((node % 20) as f32, (node / 20) as f32) + Points::Scattered.draw(&mut rng) * 0.1;
        let half = if node % 3 == 0 { Spot::new(0.4, 0.2) } else { Spot::default() };
        DraftNode { at, home: Some(at), half, hollow: false, content: node % 2 == 0 }
    });
    let edges = (1..300).map(|node| DraftEdge { ends: [node - 1, node], weight: 1.0, kept: true, arrow: false });
    Draft::new(nodes.collect(), movable, edges.collect())
}

#[test]
fn passing_over_far_blocks_changes_no_cost() {
    type Maker = fn(&Window) -> Box<dyn Term>;
    let makers: [Maker; 4] = [
        |_| Box::new(Crossings),
        |_| Box::new(NodeEdge),
        |_| Box::new(Clearance::new(0.2)),
        |window| Box::new(Spacing::new(window, 0.45, 0.3, 0.1)),
    ];
    // Where every node may move, no block is passed over.
    let [few, all] = [5, 300].map(|movable| rows(movable).into_window());
    let mut rng = Pcg32::seed_from_u64(2);
    for make in makers {
        let (mut quick, mut plain, mut charged) = (make(&few), make(&all), 0);
        for node in (0..5).cycle().take(MOVES) {
            let at = Spot::new(rng.random_range(-1.0..21.0), rng.random_range(-1.0..16.0));
            let cost = plain.cost(&all, node, at, f32::MAX);
            assert_eq!(quick.cost(&few, node, at, f32::MAX), cost, "node {node} at {at:?}");
            charged += usize::from(cost > 0.0);
        }
        assert!(charged > MOVES / 4);
    }
}

#[test]
fn stress_among_the_first_nodes_is_stress_without_the_others() {
    let window = rows(5).into_window();
    let span = |a: usize, b: usize| hops(a, b).map(|hops| Span { ideal: hops, scale: hops });
    let total = Stress::among(&window, 37, span).total(&window);
    assert!(total > 0.0);
    assert_eq!(total, Stress::new(&window, |a, b| span(a, b).filter(|_| a.max(b) < 37)).total(&window));
}
