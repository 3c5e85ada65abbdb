//! Each kind of edit of each kind of drawing, at one size and at ten times that, through the library call.
//!
//! `cargo bench --bench kinds tree` takes one kind of drawing alone.

#[expect(dead_code, reason = "the other benchmarks use the rest")]
mod graphs;

use std::time::Instant;

use relayout::{Direction, EdgeStyle, Flow, Graph, Node, Options, Point, Prefer, Size, relayout};

const SIZES: [usize; 2] = [2_000, 20_000];
const RUNS: usize = 5;

fn boxed(id: usize) -> Node {
    Node::new(id.to_string()).sized(40.0, 40.0)
}

/// Boxes on a lattice, all joined to the first.
fn star(nodes: usize) -> Graph {
    let (mut graph, side) = (Graph::new(), nodes.isqrt());
    for node in 0..nodes {
        graph.add_node(boxed(node).at((node % side) as f64 * 90.0, (node / side) as f64 * 90.0)).unwrap();
        (node > 0).then(|| graph.add_edge_by_index(0, node).unwrap());
    }
    graph
}

fn routed(graph: &Graph, flow: Flow) -> Graph {
    let mut options = Options::default();
    (options.flow, options.edges) = (flow, Some(EdgeStyle::Orthogonal));
    relayout(None, graph, &options).unwrap().drawing
}

/// A tree in layers, with routes.
fn tree(nodes: usize) -> Graph {
    let mut graph = Graph::new_directed();
    for node in 0..nodes {
        graph.add_node(boxed(node)).unwrap();
        (node > 0).then(|| graph.add_edge_by_index((node - 1) / 3, node).unwrap());
    }
    routed(&graph, Flow::Towards(Direction::Down))
}

/// Rows of steps at uneven distances, as a person might draw them, with routes.
fn process(nodes: usize) -> Graph {
    let (mut graph, side) = (Graph::new_directed(), nodes.isqrt());
    for (node, (row, step)) in (0..nodes).map(|node| (node, (node / side, node % side))) {
        graph
            .add_node(boxed(node).at((100 * step + node * node % 23 + row * 37 % 100) as f64, row as f64 * 200.0))
            .unwrap();
        (step > 0).then(|| graph.add_edge_by_index(node - 1, node).unwrap());
    }
    routed(&graph, Flow::Auto)
}

/// A copy that lacks a node, with its edges, and one more edge.
fn without(graph: &Graph, node: Option<usize>, edge: Option<usize>) -> Graph {
    let mut copy = if graph.directed { Graph::new_directed() } else { Graph::new() };
    for (_, kept) in graph.nodes().iter().enumerate().filter(|&(place, _)| Some(place) != node) {
        copy.add_node(kept.clone()).unwrap();
    }
    for (_, kept) in graph.edges().iter().enumerate().filter(|&(place, _)| Some(place) != edge) {
        let [source, target] = [kept.source(), kept.target()].map(|end| graph.nodes()[end].id());
        copy.add_edge(source, target).into_iter().for_each(|new| new.copy_from(kept));
    }
    copy
}

fn with_node(mut graph: Graph, parent: usize, child: Option<usize>) -> Graph {
    let mut new = Node::new("new");
    new.size = graph.nodes()[parent].size;
    let new = graph.add_node(new).unwrap();
    graph.add_edge_by_index(parent, new).unwrap();
    child.into_iter().for_each(|child| _ = graph.add_edge_by_index(new, child).unwrap());
    graph
}

fn edits(graph: &Graph) -> Vec<(&'static str, Graph)> {
    // At both sizes this is near the middle of the tree's last row, where an edit has most to push aside.
    let edge = 3 * graph.edges().len() / 4 + graph.nodes().len().isqrt() / 2;
    let (source, node) = (graph.edges()[edge].source(), graph.edges()[edge].target());
    let changed = |change: &dyn Fn(&mut Graph)| {
        let mut graph = graph.clone();
        change(&mut graph);
        graph
    };
    let resize = |node: usize| changed(&|graph| graph.nodes_mut()[node].size = Some(Size::new(160.0, 120.0)));
    let drag = |node: usize| {
        changed(&|graph| graph.nodes_mut()[node].position.iter_mut().for_each(|at| *at = *at + Point::new(35.0, -25.0)))
    };
    let group = changed(&|graph| {
        graph.add_node(Node::new("group")).unwrap();
        graph.nodes_mut()[node].parent = Some("group".into());
    });
    vec![
        ("add a leaf", with_node(graph.clone(), node, None)),
        ("add a leaf to the first node", with_node(graph.clone(), 0, None)),
        ("split an edge", with_node(without(graph, None, Some(edge)), source, Some(node))),
        ("add an edge", changed(&|graph| _ = graph.add_edge_by_index(node, node + 5).unwrap())),
        ("remove an edge", without(graph, None, Some(edge))),
        ("remove a node", without(graph, Some(node), None)),
        ("remove the first node", without(graph, Some(0), None)),
        ("resize a node", resize(node)),
        ("resize the first node", resize(0)),
        ("drag a node", drag(node)),
        ("drag the first node", drag(0)),
        ("group a node", group),
    ]
}

/// The least time of an edit in milliseconds, and how many old nodes it moves.
fn cost(previous: &Graph, graph: &Graph) -> (f64, usize) {
    let mut options = Options::default();
    options.prefer = Prefer::Graph;
    let times = (0..RUNS).map(|_| {
        let start = Instant::now();
        let moved = relayout(Some(previous), graph, &options).unwrap().report.moved.len();
        (start.elapsed().as_secs_f64() * 1e3, moved)
    });
    times.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn main() {
    let names = ["mesh", "star", "tree", "process"];
    let only = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    for (name, make) in names.into_iter().zip::<[fn(usize) -> Graph; 4]>([graphs::mesh, star, tree, process]) {
        if only.as_ref().is_some_and(|only| only != name) {
            continue;
        }
        let [small, large] = SIZES.map(make);
        for ((edit, few), (_, many)) in edits(&small).into_iter().zip(edits(&large)) {
            let [few, many] = [cost(&small, &few), cost(&large, &many)];
            let times = format!("{:8.1} → {:8.1} ms ({:4.1} ×)", few.0, many.0, many.0 / few.0);
            println!("{name:8} {edit:29} {times}, moves {} → {} nodes", few.1, many.1);
        }
    }
}
