//! Routing a whole drawing of boxes, and dragging one box in a live layout that has routes.
//!
//! `ROUTES_CASE=DIR` also writes the drawing of 400 boxes there, for other routers to be timed on.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout::{EdgeStyle, Edit, Format, Graph, Layout, Node, Options, Point, export, relayout};

/// Boxes near the points of a square lattice, and half as many edges again, each to one of the eight nearest boxes.
fn diagram(boxes: usize) -> Graph {
    let (mut graph, mut random, side) = (Graph::new_directed(), Pcg32::seed_from_u64(1), boxes.isqrt());
    for node in 0..boxes {
        let (x, y) = (node % side * 160 + random.random_range(0..40), node / side * 110 + random.random_range(0..30));
        let width = [60.0, 80.0, 100.0][random.random_range(0..3)];
        graph.add_node(Node::new(node.to_string()).at(x as f64, y as f64).sized(width, 40.0)).unwrap();
    }
    let mut pairs = std::collections::BTreeSet::new();
    while pairs.len() < boxes * 3 / 2 {
        let from = random.random_range(0..boxes);
        let to = from + [1, side - 1, side, side + 1][random.random_range(0..4)];
        if to < boxes && (from % side).abs_diff(to % side) <= 1 && pairs.insert((from, to)) {
            let (source, target) = if random.random() { (from, to) } else { (to, from) };
            graph.add_edge_by_index(source, target).unwrap();
        }
    }
    graph
}

fn options(style: EdgeStyle) -> Options {
    let mut options = Options::default();
    options.edges = Some(style);
    options
}

fn whole(criterion: &mut Criterion) {
    if let Some(folder) = std::env::var_os("ROUTES_CASE") {
        let text = export(&diagram(400), Format::Json).unwrap().replacen('{', "{\"flow\": \"down\",", 1);
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(std::path::Path::new(&folder).join("000.json"), text).unwrap();
    }
    let mut group = criterion.benchmark_group("route");
    group.sample_size(10);
    for (name, style) in [("orthogonal", EdgeStyle::Orthogonal), ("polyline", EdgeStyle::Polyline)] {
        for boxes in [400, 4_000] {
            let (graph, options) = (diagram(boxes), options(style));
            group.bench_function(BenchmarkId::new(name, boxes), |b| b.iter(|| relayout(None, &graph, &options)));
        }
    }
}

/// Each drag takes another box, away from the rim, a little way off or back, so both drawings see the same mix.
fn drag(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("drag with routes");
    for boxes in [100usize, 4_000] {
        let (graph, side, options) = (diagram(boxes), boxes.isqrt(), options(EdgeStyle::Orthogonal));
        let mut layout = Layout::new(&graph, options).unwrap();
        let inner =
            (0..boxes).filter(|node| [node % side, node / side].iter().all(|line| (2..side - 2).contains(line)));
        let drags = inner.flat_map(|node| {
            let node = &graph.nodes()[node];
            [Point::new(14.0, 9.0), Point::default()]
                .map(|by| Edit::Move(node.id().to_owned(), node.position.unwrap() + by))
        });
        let mut drags = drags.collect::<Vec<_>>().into_iter().cycle();
        group.bench_function(BenchmarkId::from_parameter(boxes), |b| b.iter(|| layout.apply(&[drags.next().unwrap()])));
    }
}

criterion_group!(benches, whole, drag);
criterion_main!(benches);
