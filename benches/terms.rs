//! One move in each term, with the processor's vector instructions and with the same code forced to scalar.
//!
//! The compiler turns the scalar code back into vector code unless it is told not to:
//! `RUSTFLAGS="-C no-vectorize-loops -C no-vectorize-slp" cargo bench --bench terms`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_metrics::terms::*;

const NODES: usize = 100;

/// A window of 100 old nodes and 150 edges.
fn window(level: Level) -> Window {
    let mut rng = Pcg32::seed_from_u64(1);
    let places = (0..NODES).map(|_| Spot::new(rng.random_range(0.0..8.0), rng.random_range(0.0..8.0)));
    let nodes = places.map(|at| DraftNode { at, home: Some(at), ..DraftNode::default() }).collect();
    let ends =
        (0..NODES).map(|node| [node, (node + 1) % NODES]).chain((0..NODES / 2).map(|node| [node, node + NODES / 2]));
    let edges = ends.map(|ends| DraftEdge { ends, weight: 1.0, kept: true, arrow: false }).collect();
    Draft { level, ..Draft::new(nodes, NODES, edges) }.into_window()
}

fn terms(window: &Window) -> Vec<(&'static str, Box<dyn Term>)> {
    vec![
        ("distribution", Box::new(Spacing::new(window, 0.45, 0.3, 0.0))),
        ("distribution-paper", Box::new(Distribution)),
        ("borders", Box::new(Borders(Area::around(Spot::new(4.0, 4.0), Spot::new(5.0, 5.0))))),
        ("edge-length", Box::new(EdgeLength::new(window, 1.0, 1.0, true))),
        ("edge-length-paper", Box::new(LengthVariance::new(window))),
        ("crossings", Box::new(Crossings)),
        ("node-edge", Box::new(Clearance::new(0.16))),
        ("node-edge-paper", Box::new(NodeEdge)),
        ("rank", Box::new(Rank::new(window))),
        ("rdist", Box::new(Rdist)),
        ("shape", Box::new(Shape::new(window))),
        ("lambda", Box::new(Lambda::new(window, 24))),
        ("nn-within", Box::new(NnWithin::new(window))),
        ("nn-between", Box::new(NnBetween)),
        ("displacement", Box::new(Displacement { tolls: vec![0.2; NODES] })),
        ("budget", Box::new(Budget::new(window, 0.12))),
        ("stress", Box::new(Stress::new(window, |_, _| Some(Span { ideal: 3.0, scale: 3.0 })))),
        ("angle", Box::new(Angle::new(window, true))),
        ("crossing-angle", Box::new(CrossingAngle)),
        ("gabriel", Box::new(Gabriel)),
    ]
}

/// AVX2 where the processor has it, so that figures compare between machines.
fn vector_level() -> Level {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = Level::new().as_avx2() {
        return Level::Avx2(avx2);
    }
    Level::new()
}

fn one_move(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("term");
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(400));
    for (instructions, level) in [("vector", vector_level()), ("scalar", Level::fallback())] {
        let window = window(level);
        for (name, mut term) in terms(&window) {
            group.bench_function(BenchmarkId::new(name, instructions), |bencher| {
                bencher.iter(|| term.cost(&window, black_box(7), black_box(Spot::new(3.0, 4.0)), f32::MAX));
            });
        }
    }
}

criterion_group!(benches, one_move);
criterion_main!(benches);
