//! Drawings in layers: the command beside Graphviz's dot on the same file, and live edits against what they move.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout::{Direction, EdgeStyle, Edit, Flow, Graph, Layout, Node, Options};

/// The arrows of a random tree, and `more` besides. Each starts at one of the `reach` nodes before its target.
fn arrows(nodes: usize, more: usize, reach: usize) -> Vec<[usize; 2]> {
    let mut rng = Pcg32::seed_from_u64(1);
    let targets = (1..nodes).chain((0..more).map(|i| 1 + i * 7919 % (nodes - 1)));
    let mut arrows: Vec<_> = targets.map(|to| [rng.random_range(to.saturating_sub(reach)..to), to]).collect();
    arrows.sort_unstable();
    arrows.dedup();
    arrows
}

/// The least of five runs, in milliseconds, or `None` if the program is missing or fails.
fn time(program: &str, arguments: &str, folder: &Path) -> Option<f64> {
    let run = |_| {
        let start = Instant::now();
        let output = Command::new(program).args(arguments.split(' ')).current_dir(folder).output().ok()?;
        output.status.success().then(|| start.elapsed().as_secs_f64() * 1e3)
    };
    (0..5).map(run).reduce(|a, b| Some(a?.min(b?)))?
}

fn beside_dot(name: &str, arrows: &[[usize; 2]]) {
    let folder = tempfile::tempdir().unwrap();
    let edges: String = arrows.iter().map(|[from, to]| format!("n{from} -> n{to}\n")).collect();
    for (file, more) in [("first.dot", ""), ("second.dot", "n500 -> new\n")] {
        std::fs::write(folder.path().join(file), format!("digraph {{\nnode [shape=box]\n{edges}{more}}}\n")).unwrap();
    }
    let ours = |arguments: &str| time(env!("CARGO_BIN_EXE_relayout"), arguments, folder.path()).unwrap();
    let (fresh, edit) =
        (ours("--graph first.dot -o laid.dot"), ours("--previous laid.dot --graph second.dot -o next.dot"));
    print!("{name}: from nothing {fresh:.0} ms, after an edit {edit:.0} ms");
    match time("dot", "-Tdot first.dot -o dot.dot", folder.path()) {
        Some(dot) => println!("; dot {dot:.0} ms ({:.2} ×, {:.2} ×)", fresh / dot, edit / dot),
        None => println!("; dot is not installed"),
    }
}

/// Adds leaves at random places, and prints the median time for each range of the number of nodes that move.
fn live_edits(name: &str, nodes: usize, arrows: &[[usize; 2]]) {
    let (mut graph, mut options, mut rng) = (Graph::new_directed(), Options::default(), Pcg32::seed_from_u64(2));
    (0..nodes).for_each(|node| _ = graph.add_node(Node::new(node.to_string()).sized(60.0, 36.0)).unwrap());
    arrows.iter().for_each(|&[from, to]| _ = graph.add_edge_by_index(from, to).unwrap());
    (options.flow, options.edges) = (Flow::Towards(Direction::Down), Some(EdgeStyle::Polyline));
    let (mut layout, mut times) = (Layout::new(&graph, options).unwrap(), [const { Vec::new() }; 4]);
    for edit in 0..100 {
        let (new, parent) = (format!("new {edit}"), rng.random_range(0..nodes).to_string());
        let edits = [Edit::AddNode(Node::new(&new).sized(60.0, 36.0)), Edit::AddEdge(parent, new, 1.0)];
        let start = Instant::now();
        let moved = layout.apply(&edits).unwrap().moved.len();
        times[(moved.max(1).ilog10() as usize).min(3)].push(start.elapsed().as_secs_f64() * 1e3);
    }
    print!("live edit, {name} of {nodes}:");
    for (times, moved) in times.iter_mut().zip(["under 10", "10 to 99", "100 to 999", "1,000 or more"]) {
        times.sort_by(f64::total_cmp);
        times
            .get(times.len() / 2)
            .into_iter()
            .for_each(|median| print!("  {moved} move: {median:.1} ms ({})", times.len()));
    }
    println!();
}

fn main() {
    beside_dot("a tree of 1,000 boxes", &arrows(1000, 0, 1000));
    beside_dot("1,000 boxes in a deep acyclic graph", &arrows(1000, 300, 60));
    beside_dot("1,000 boxes in a wide acyclic graph", &arrows(1000, 300, 1000));
    for nodes in [1_000, 10_000] {
        live_edits("a tree", nodes, &arrows(nodes, 0, nodes));
        live_edits("a deep acyclic graph", nodes, &arrows(nodes, nodes * 3 / 10, 60));
    }
}
