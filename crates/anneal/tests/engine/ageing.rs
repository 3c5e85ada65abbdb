//! A drawing stays good over a long life of edits, and the change pays for the motion.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Options, Outcome, Scope, relayout};
use relayout_graph::{Graph, Node, Point};
use relayout_metrics::measures::{MeasureOptions, crossings, measure};

use crate::sketch::*;

/// A connected graph of about 50 nodes and 70 edges that changes at random. New edges join any two nodes, however far apart.
struct Evolving {
    nodes: Vec<usize>,
    edges: Vec<(usize, usize)>,
    born: usize,
    random: Pcg32,
}

impl Evolving {
    const NODES: usize = 50;
    const CYCLES: usize = 20;

    fn new(seed: u64) -> Self {
        let mut graph = Self { nodes: vec![0], edges: Vec::new(), born: 1, random: Pcg32::seed_from_u64(seed) };
        (1..Self::NODES).for_each(|_| graph.add_leaf());
        (0..Self::CYCLES).for_each(|_| graph.add_edge());
        graph
    }

    fn any_node(&mut self) -> usize {
        self.nodes[self.random.random_range(0..self.nodes.len())]
    }

    fn add_node(&mut self, neighbours: &[usize]) {
        self.nodes.push(self.born);
        self.edges.extend(neighbours.iter().map(|&neighbour| (neighbour, self.born)));
        self.born += 1;
    }

    fn add_leaf(&mut self) {
        let parent = self.any_node();
        self.add_node(&[parent]);
    }

    fn add_edge(&mut self) {
        let (a, b) = (self.any_node(), self.any_node());
        if a != b && !self.edges.contains(&(a, b)) && !self.edges.contains(&(b, a)) {
            self.edges.push((a, b));
        }
    }

    fn is_connected(&self) -> bool {
        let mut reached = vec![self.nodes[0]];
        while let Some(&(a, b)) = self.edges.iter().find(|(a, b)| reached.contains(a) != reached.contains(b)) {
            reached.push(if reached.contains(&a) { b } else { a });
        }
        reached.len() == self.nodes.len()
    }

    /// Adds or removes a node or an edge, or splits an edge.
    fn edit(&mut self) {
        let (nodes, edges) = (self.nodes.clone(), self.edges.clone());
        let (node, edge) = (self.any_node(), self.random.random_range(0..edges.len()));
        let (has_few_nodes, has_few_cycles) = (nodes.len() < Self::NODES, edges.len() + 1 < nodes.len() + Self::CYCLES);
        match self.random.random_range(0..3) {
            0 if has_few_nodes => self.add_leaf(),
            1 if has_few_nodes => {
                let (a, b) = self.edges.swap_remove(edge);
                self.add_node(&[a, b]);
            }
            0 | 1 => {
                self.nodes.retain(|&other| other != node);
                self.edges.retain(|&(a, b)| a != node && b != node);
            }
            _ if has_few_cycles => self.add_edge(),
            _ => drop(self.edges.swap_remove(edge)),
        }
        if self.edges == edges || !self.is_connected() {
            (self.nodes, self.edges) = (nodes, edges);
            self.edit();
        }
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for node in &self.nodes {
            graph.add_node(Node::new(node.to_string())).unwrap();
        }
        for (a, b) in &self.edges {
            graph.add_edge(&a.to_string(), &b.to_string()).unwrap();
        }
        graph
    }
}

fn score(drawing: &Graph, name: &str) -> f64 {
    let mut options = MeasureOptions::default();
    options.only.push(name.to_owned());
    measure(None, drawing, &options).unwrap().number(name).unwrap()
}

fn edge_length(drawing: &Graph) -> f64 {
    let place = |node: usize| drawing.nodes()[node].position.unwrap();
    let mut lengths: Vec<f64> = drawing.edges().iter().map(|e| place(e.source()).distance(place(e.target()))).collect();
    lengths.sort_by(f64::total_cmp);
    lengths[lengths.len() / 2]
}

fn centre(drawing: &Graph) -> Point {
    let sum = drawing.nodes().iter().fold(Point::default(), |sum, node| sum + node.position.unwrap());
    sum * (drawing.nodes().len() as f64).recip()
}

fn extent(drawing: &Graph) -> f64 {
    let size = drawing.bounds().unwrap().size();
    (size.width * size.height).sqrt()
}

fn draw(previous: Option<&Graph>, graph: &Graph) -> Graph {
    relayout(previous, graph, &Options::default()).unwrap().drawing
}

fn faults(drawing: &Graph) -> [f64; 2] {
    [score(drawing, "stress"), crossings(drawing) as f64]
}

/// How far the old nodes went in all, in units.
fn motion(outcome: &Outcome) -> f64 {
    outcome.report.moved.iter().map(|each| each.from.distance(each.to)).sum::<f64>() / outcome.report.unit
}

fn with_edges(drawing: &Graph, edges: &[(&str, &str)]) -> Graph {
    let mut graph = drawing.clone();
    for &(from, to) in edges {
        let _ = graph.add_node(Node::new(to));
        graph.add_edge(from, to).unwrap();
    }
    graph
}

#[test]
fn after_a_thousand_edits_a_drawing_is_nearly_as_clear_as_a_fresh_one() {
    for seed in 0..3 {
        let mut evolving = Evolving::new(seed);
        let first = draw(None, &evolving.graph());
        let (mut drawing, mut sums) = (first.clone(), [[0.0; 2]; 2]);
        for edit in 0..1000 {
            evolving.edit();
            drawing = draw(Some(&drawing), &evolving.graph());
            if edit >= 900 {
                let fresh = draw(None, &evolving.graph());
                for (sums, faults) in sums.iter_mut().zip([faults(&drawing), faults(&fresh)]) {
                    *sums = [sums[0] + faults[0], sums[1] + faults[1]];
                }
                let length = edge_length(&drawing) / edge_length(&first);
                assert!((0.8..=1.2).contains(&length), "seed {seed}, edit {edit}: edges are {length} times as long");
                assert!((2.0 / 3.0..=1.5).contains(&(extent(&drawing) / extent(&fresh))), "seed {seed}, edit {edit}");
            }
        }
        let ratios = [0, 1].map(|i| sums[0][i] / sums[1][i]);
        let drift = centre(&drawing).distance(centre(&first)) / extent(&first);
        println!(
            "seed {seed}: stress and crossings {ratios:.2?} times a fresh drawing's, drift {drift:.2} of its size"
        );
        assert!(ratios.iter().all(|&ratio| ratio <= 1.6) && drift <= 1.0, "seed {seed}: {ratios:?}, drift {drift}");
    }
}

#[test]
fn a_tree_that_is_grown_a_leaf_at_a_time_has_no_crossing() {
    for seed in 0..4 {
        let (mut drawing, mut random) = (points("0@0,0"), Pcg32::seed_from_u64(seed));
        for node in 1..63 {
            let parent = if seed == 0 { (node - 1) / 2 } else { random.random_range(0..node) };
            drawing = draw(Some(&drawing), &with_edges(&drawing, &[(&parent.to_string(), &node.to_string())]));
        }
        assert_eq!(crossings(&drawing), 0, "seed {seed}");
    }
}

#[test]
fn a_mesh_with_holes_is_drawn_without_a_fold() {
    for side in [12, 16, 28, 44] {
        let (whole, quarter) = (mesh(side), side / 4);
        let is_solid = |node: usize| [node / side, node % side].iter().any(|at| (at + quarter / 2) / quarter % 2 == 0);
        let mut graph = Graph::new();
        (0..side * side)
            .filter(|&node| is_solid(node))
            .for_each(|i| _ = graph.add_node(Node::new(whole.nodes()[i].id())));
        for edge in whole.edges() {
            let _ = graph.add_edge(whole.nodes()[edge.source()].id(), whole.nodes()[edge.target()].id());
        }
        assert!(graph.nodes().len() < side * side * 5 / 6);
        assert_eq!(crossings(&draw(None, &graph)), 0, "side {side}");
    }
}

/// A drawing with each node up to so many edge lengths from its place.
fn shaken(drawing: &Graph, reach: f64) -> Graph {
    let (mut shaken, mut random, reach) = (drawing.clone(), Pcg32::seed_from_u64(1), reach * edge_length(drawing));
    for node in shaken.nodes_mut() {
        let [x, y] = [0, 1].map(|_| random.random_range(-reach..reach));
        node.position = node.position.map(|at| at + Point::new(x, y));
    }
    shaken
}

#[test]
fn tidying_a_tangled_drawing_makes_it_as_clear_as_a_fresh_one_and_keeps_its_orientation_and_place() {
    for (nodes, reach) in [(70, 0.5), (70, 2.0), (150, 1.0), (400, 2.0)] {
        let mut fresh = draw(None, &network(nodes, nodes / 2, 2));
        let turned = |at: Point| Point::new(9000.0 + 0.6 * at.x + 0.8 * at.y, 0.8 * at.x - 0.6 * at.y);
        fresh.nodes_mut().iter_mut().for_each(|node| node.position = node.position.map(turned));
        let tangled = shaken(&fresh, reach);
        let tidy = redraw_with(Some(&tangled), &tangled, &options(|options| options.scope = Scope::All)).drawing;
        let [fresh_faults, tangled_faults, tidy_faults] = [&fresh, &tangled, &tidy].map(faults);
        let context = format!("{nodes} nodes: {tangled_faults:?} became {tidy_faults:?}, against {fresh_faults:?}");
        assert!(tangled_faults[1] > 1.5 * fresh_faults[1], "{context}");
        assert!((0..2).all(|i| tidy_faults[i] <= 1.2 * fresh_faults[i]), "{context}");

        assert!(centre(&tidy).distance(centre(&tangled)) < 0.05 * extent(&tangled), "{context}");
        let arms =
            |drawing: &Graph| Vec::from_iter(drawing.nodes().iter().map(|n| n.position.unwrap() - centre(drawing)));
        let product = |a: &Graph, b: &Graph| arms(a).into_iter().zip(arms(b)).map(|(a, b)| a.dot(b)).sum::<f64>();
        let likeness = product(&tidy, &tangled) / (product(&tidy, &tidy) * product(&tangled, &tangled)).sqrt();
        assert!(likeness > 0.8, "{context}: {likeness}");
    }
}

#[test]
fn as_the_stability_rises_nodes_move_less_and_edges_cross_more() {
    let cases = (0..24).map(|seed| {
        let previous = relayout(None, &network(45, 22, seed), &options(|o| o.stages = Some(0))).unwrap().drawing;
        (with_edges(&previous, &[("n3", "new"), ("n20", "new"), ("n9", "n31")]), previous)
    });
    let cases: Vec<(Graph, Graph)> = cases.collect();
    let sums = (0..=10).map(|tenths| {
        let options = options(|options| options.stability = f64::from(tenths) / 10.0);
        let outcomes = cases.iter().map(|(graph, previous)| relayout(Some(previous), graph, &options).unwrap());
        outcomes
            .fold([0.0; 2], |[moved, crossed], each| [moved + motion(&each), crossed + crossings(&each.drawing) as f64])
    });
    let sums: Vec<[f64; 2]> = sums.collect();
    println!("{sums:.0?}");
    assert!(sums.windows(2).all(|pair| pair[1][0] < pair[0][0] && pair[1][1] > 0.98 * pair[0][1]), "{sums:.0?}");
    assert!(sums[10][0] == 0.0 && sums[10][1] > 1.3 * sums[0][1], "{sums:.0?}");
}

#[test]
fn a_harmless_leaf_moves_nothing_however_much_could_be_mended() {
    let previous = with_edges(&shaken(&draw(None, &network(40, 20, 3)), 0.6), &[("n0", "far")]);
    let mut previous = draw(None, &previous);
    let far = previous.index_of("far").unwrap();
    previous.nodes_mut()[far].position = Some(centre(&previous) + Point::new(3.0 * extent(&previous), 0.0));
    assert_eq!(
        redraw_with(Some(&previous), &with_edges(&previous, &[("far", "leaf")]), &Options::default()).report.moved,
        []
    );
}

#[test]
fn one_join_moves_a_few_edge_lengths_in_all_even_among_countless_crossings() {
    let mut previous = mesh(20);
    (0..400).for_each(|node| _ = previous.add_edge_by_index(node, (node * 7 + 63) % 400).unwrap());
    let graph = with_edges(&previous, &[("9/9", "new"), ("10/10", "new")]);
    let outcome = redraw_with(Some(&previous), &graph, &Options::default());
    assert!(motion(&outcome) < 12.0 && outcome.report.moved.len() < 20, "{:?}", outcome.report.moved);
}

#[test]
fn the_nodes_of_a_circle_stay_on_it_unless_the_change_harms_them() {
    let mut circle = network(30, 12, 4);
    for (node, turn) in circle.nodes_mut().iter_mut().zip(0..) {
        let (sin, cos) = (f64::from(turn * 7) * std::f64::consts::TAU / 30.0).sin_cos();
        node.position = Some(Point::new(500.0 * cos, 500.0 * sin));
    }
    for edges in [&[("n4", "leaf")][..], &[("n0", "n13")]] {
        let outcome = redraw_with(Some(&circle), &with_edges(&circle, edges), &Options::default());
        assert_eq!(outcome.report.moved, [], "{edges:?}");
    }
}
