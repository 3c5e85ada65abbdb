//! The promises, as properties of generated drawings and edits.

use std::collections::VecDeque;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Options, Preset, Scope, WarningKind};
use relayout_graph::{Graph, Node, Point, Rect, Size};

use crate::sketch::*;

/// What a generated drawing has.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub seed: u64,
    pub nodes: usize,
    pub boxes: bool,
    pub pins: bool,
    pub groups: bool,
    /// Whether nodes stand in rows, with arrows between them, and not anywhere, on top of each other too.
    pub rows: bool,
}

fn kinds() -> impl Strategy<Value = Kind> {
    any::<(u64, [bool; 4])>().prop_flat_map(|(seed, [boxes, pins, groups, rows])| {
        (0..28usize).prop_map(move |nodes| Kind { seed, nodes, boxes, pins, groups, rows })
    })
}

pub fn random_size(rng: &mut Pcg32) -> Size {
    let scale = [0.1, 1.0, 1.0, 1.0, 1.0, 3.0, 10.0][rng.random_range(0..7)];
    Size::new(scale * rng.random_range(20..80) as f64, scale * rng.random_range(20..50) as f64)
}

fn build(directed: bool, nodes: Vec<Node>, edges: &[(String, String)]) -> Graph {
    let mut graph = if directed { Graph::new_directed() } else { Graph::new() };
    nodes.into_iter().for_each(|node| _ = graph.add_node(node).unwrap());
    for (from, to) in edges {
        let _ = graph.add_edge(from, to);
    }
    graph
}

fn edges_of(graph: &Graph) -> Vec<(String, String)> {
    let id = |node: usize| graph.nodes()[node].id().to_owned();
    graph.edges().iter().map(|edge| (id(edge.source()), id(edge.target()))).collect()
}

impl Kind {
    pub fn drawing(self) -> Graph {
        let rng = &mut Pcg32::seed_from_u64(self.seed);
        let nodes = (0..self.nodes).map(|i| {
            let cell = Point::new((i % 4) as f64 * 150.0, (i / 4) as f64 * 150.0);
            let jitter = Point::new(rng.random_range(-30.0..30.0), rng.random_range(-30.0..30.0));
            let mut node = Node::new(format!("n{i}"));
            node.position = Some(if self.rows {
                cell
            } else if i % 9 == 8 && !self.groups {
                Point::default()
            } else {
                cell + jitter
            });
            node.size =
                self.boxes.then(|| if self.groups || self.rows { Size::new(50.0, 30.0) } else { random_size(rng) });
            node.pinned = self.pins && rng.random_bool(0.15);
            node.parent = (self.groups && i < 16 && i % 4 < 2).then(|| format!("g{}", i / 8));
            node
        });
        let mut nodes: Vec<Node> = nodes.collect();
        if self.groups && self.nodes > 0 {
            nodes.extend(
                (0..=usize::from(self.nodes > 8))
                    .map(|i| Node::new(format!("g{i}")).inside("outer"))
                    .chain([Node::new("outer")]),
            );
        }
        let ends = (0..self.nodes * 5 / 4).map(|i| {
            (i % self.nodes, i % self.nodes + if self.rows { rng.random_range(4..6) } else { rng.random_range(0..6) })
        });
        let edges: Vec<_> = ends.map(|(a, b)| (format!("n{a}"), format!("n{b}"))).collect();
        // This gives the groups their boxes.
        redraw_with(None, &build(self.rows, nodes, &edges), &Options::default()).drawing
    }

    /// The drawing after a few random edits. Its nodes keep their positions, which count only for pins.
    fn edited(self, drawing: &Graph) -> Graph {
        let rng = &mut Pcg32::seed_from_u64(!self.seed);
        let (mut nodes, mut edges) = (drawing.nodes().to_vec(), edges_of(drawing));
        for edit in 0..rng.random_range(1..6) {
            let leaves: Vec<usize> = (0..nodes.len()).filter(|&i| nodes[i].id().starts_with('n')).collect();
            let group = (self.groups && self.nodes > 0 && rng.random_bool(0.6))
                .then(|| ["g0", "outer"][rng.random_range(0..2)].to_owned());
            let [a, b] = [0, 1].map(|_| leaves.get(rng.random_range(0..leaves.len().max(1))).copied());
            let id = |node: usize| nodes[node].id().to_owned();
            match (rng.random_range(0..7), a.zip(b)) {
                (0, Some((a, _))) => _ = nodes.remove(a),
                (1, Some((a, b))) => edges.push((id(a), id(b))),
                (2, Some((a, _))) if self.boxes => nodes[a].size = Some(random_size(rng)),
                (3, Some((a, _))) if self.groups => nodes[a].parent = group,
                (_, ends) => {
                    let mut node = Node::new(format!("new{edit}"));
                    let links = ends.map(|(a, b)| [(id(a), node.id().to_owned()), (node.id().to_owned(), id(b))]);
                    edges.extend(links.into_iter().flatten().take(rng.random_range(0..3)));
                    (node.size, node.parent) = (self.boxes.then(|| random_size(rng)), group);
                    nodes.push(node);
                }
            }
        }
        build(drawing.directed, nodes, &edges)
    }
}

fn shuffled(graph: &Graph, seed: u64) -> Graph {
    let (mut nodes, mut edges, rng) = (graph.nodes().to_vec(), edges_of(graph), &mut Pcg32::seed_from_u64(seed));
    nodes.shuffle(rng);
    edges.shuffle(rng);
    build(graph.directed, nodes, &edges)
}

fn transformed(mut graph: Graph, scale: f64, shift: f64) -> Graph {
    for node in graph.nodes_mut() {
        node.position = node.position.map(|p| p * scale + Point::new(shift, -shift));
        node.size = node.size.map(|size| Size::new(size.width * scale, size.height * scale));
    }
    graph
}

fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(300)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: cases(), rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_change_no_motion(kind in kinds(), stability in 0.0..=1.0) {
        let drawing = kind.drawing();
        let options = options(|o| o.stability = stability);
        prop_assert_eq!(&redraw_with(Some(&drawing), &unplaced(drawing.clone()), &options).drawing, &drawing);
        prop_assert_eq!(&redraw_with(None, &drawing, &options).drawing, &drawing);
    }

    /// `redraw_with` checks that an overlap comes with a warning. Only pins may be the reason for one.
    #[test]
    fn pins_are_exact_and_nothing_new_overlaps(kind in kinds(), scope in 0..3usize) {
        let previous = kind.drawing();
        let graph = kind.edited(&previous);
        let outcome = redraw_with(Some(&previous), &graph, &options(|o| o.scope = [Scope::New, Scope::Near, Scope::All][scope]));
        for node in graph.nodes().iter().filter(|node| node.pinned) {
            prop_assert_eq!(outcome.drawing.position(node.id()), node.position);
        }
        for warning in outcome.report.warnings {
            let all_pinned = warning.nodes.iter().all(|id| graph.node(id).unwrap().pinned);
            prop_assert!(warning.kind != WarningKind::Overlap || all_pinned, "{}", warning);
            prop_assert!(warning.kind != WarningKind::Group || kind.pins, "{}", warning);
        }
    }

    #[test]
    fn only_nodes_near_the_change_move(seed: u64, ends in prop::collection::vec(0..400usize, 1..4)) {
        let previous = mesh(20);
        let mut graph = previous.clone();
        let new = graph.add_node(Node::new("new")).unwrap();
        ends.iter().for_each(|&end| _ = graph.add_edge_by_index(new, end).unwrap());
        let drawing = redraw_with(Some(&previous), &graph, &options(|o| (o.seed, o.stability) = (seed, 0.4))).drawing;
        let mut hops = vec![usize::MAX; 401];
        let mut queue: VecDeque<_> = ends.iter().map(|&end| (end, 0)).collect();
        while let Some((node, distance)) = queue.pop_front() {
            if distance < hops[node] {
                hops[node] = distance;
                let edges = previous.edges().iter().filter(|edge| edge.source() == node || edge.target() == node);
                queue.extend(edges.map(|edge| (edge.source() + edge.target() - node, distance + 1)));
            }
        }
        // A leaf frees two hops. A join frees the nearest 72 nodes, and five for each changed one.
        let mut nearest = hops[..400].to_vec();
        nearest.sort_unstable();
        let reach = if ends.len() == 1 { 2 } else { nearest[72 + 5 * (ends.len() + 1)] };
        prop_assert!((0..400).all(|node| hops[node] <= reach || drawing.nodes()[node] == previous.nodes()[node]));
    }

    #[test]
    fn the_order_of_the_input_does_not_matter(kind in kinds(), from_nothing: bool) {
        let previous = kind.drawing();
        let graph = if from_nothing { unplaced(previous.clone()) } else { kind.edited(&previous) };
        let draw = |previous: &Graph, graph: &Graph| redraw_with((!from_nothing).then_some(previous), graph, &Options::default());
        let (first, second) = (draw(&previous, &graph), draw(&shuffled(&previous, 1), &shuffled(&graph, 2)));
        prop_assert_eq!(first.report, second.report);
    }

    #[test]
    fn any_unit_keeps_the_promises(kind in kinds(), exponent in -9..9, shift in prop::sample::select(vec![0.0, 1e4, -1e6])) {
        let scale = 10f64.powi(exponent) * 0.37;
        let previous = kind.drawing();
        let [previous, graph] = [previous.clone(), kind.edited(&previous)].map(|graph| transformed(graph, scale, shift * scale.min(1e6)));
        let outcome = redraw_with(Some(&previous), &graph, &Options::default());
        prop_assert!(kind.pins || outcome.report.warnings.iter().all(|warning| warning.kind != WarningKind::Overlap));
    }

    #[test]
    fn there_is_always_an_answer(kind in kinds(), paper: bool, bounded: bool) {
        let kind = Kind { nodes: kind.nodes / 2, ..kind };
        let (previous, bounds) = (kind.drawing(), Rect::new(-100.0, -100.0, 600.0, 500.0));
        let options = options(|o| {
            (o.preset, o.stages) = if paper { (Preset::Paper, Some(5)) } else { (Preset::Default, None) };
            o.bounds = bounded.then_some(bounds);
        });
        for graph in [kind.edited(&previous), unplaced(previous.clone())] {
            let outcome = redraw_with(graph.bounds().map(|_| &previous), &graph, &options);
            let is_warned = |id: &String| outcome.report.warnings.iter().any(|each| each.kind == WarningKind::OutOfBounds && each.nodes.contains(id));
            let is_inside = |id: &String| bounds.inflate(1e-6).contains(rect(&outcome.drawing, id));
            prop_assert!(!bounded || outcome.report.added.iter().all(|new| is_inside(&new.id) || is_warned(&new.id)));
        }
    }
}

#[test]
fn a_drawing_in_other_units_or_far_away_is_treated_as_well() {
    let energy = |scale: f64, shift: f64| -> f64 {
        let runs = (0..12).map(|seed| {
            let previous = redraw_with(None, &network(30, 8, seed), &Options::default()).drawing;
            let mut graph = unplaced(previous.clone());
            graph.add_node(Node::new("new")).unwrap();
            ["n3", "n14"].into_iter().for_each(|id| _ = graph.add_edge("new", id).unwrap());
            redraw_with(Some(&transformed(previous, scale, shift)), &graph, &Options::default()).report.energy()
        });
        runs.sum()
    };
    let usual = energy(1.0, 0.0);
    for (scale, shift) in [(1.0 / 72.0, 0.0), (1.0, 1e9), (1e6, 0.0)] {
        assert!((energy(scale, shift) / usual - 1.0).abs() < 0.05, "scale {scale}, shift {shift}");
    }
}
