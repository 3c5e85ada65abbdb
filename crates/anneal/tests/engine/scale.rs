//! Work follows the change, and awkward graphs do not make it quadratic. These tests count; benchmarks take times.

use relayout_anneal::{Flow, Options, relayout};
use relayout_graph::{Direction, Graph, Node};
use relayout_metrics::measures::crossings;

use crate::sketch::*;

#[test]
fn an_edit_is_the_same_work_in_a_mesh_of_any_size() {
    let [small, large] = [20, 90].map(|side| {
        let previous = mesh(side);
        let mut graph = previous.clone();
        graph.add_node(Node::new("new")).unwrap();
        ["9/9", "10/10"].into_iter().for_each(|id| _ = graph.add_edge("new", id).unwrap());
        redraw_with(Some(&previous), &graph, &Options::default()).report
    });
    assert!(large.tried > 0 && large.tried <= 3 * small.tried.max(500) && large.moved.len() < 10);
}

#[test]
fn a_large_mesh_is_drawn_flat_and_the_same_on_any_number_of_threads() {
    let graph = unplaced(mesh(36));
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| redraw_with(None, &graph, &Options::default()))
    };
    let one = on(1);
    assert_eq!(crossings(&one.drawing), 0);
    assert_eq!(on(3).drawing, one.drawing);
}

#[test]
fn a_large_acyclic_graph_keeps_its_flow_whatever_crossings_that_costs() {
    let mut graph = network(600, 600, 3);
    graph.directed = true;
    let outcome = redraw_with(None, &graph, &options(|o| o.flow = Flow::Towards(Direction::Down)));
    assert_eq!(outcome.report.warnings, []);
}

#[test]
fn hubs_dust_and_dense_graphs_take_a_bounded_number_of_tries_a_node() {
    let numbered = |count: usize, edges: &dyn Fn(usize) -> Vec<usize>| {
        let mut graph = Graph::new();
        for node in 0..count {
            graph.add_node(Node::new(node.to_string())).unwrap();
            edges(node).into_iter().for_each(|other| _ = graph.add_edge_by_index(other, node).unwrap());
        }
        graph
    };
    let star = numbered(3000, &|node| Vec::from_iter((node > 0).then_some(0)));
    let dust = numbered(3000, &|node| Vec::from_iter((node % 3 > 0).then(|| node - 1)));
    let clique = numbered(90, &|node| (0..node).collect());
    for graph in [star, dust, clique] {
        let outcome = redraw_with(None, &graph, &Options::default());
        assert_eq!(outcome.report.warnings, []);
        assert!(outcome.report.tried <= 400 * graph.nodes().len() as u64);
        let mut more = graph.clone();
        more.add_node(Node::new("new")).unwrap();
        more.add_edge("0", "new").unwrap();
        assert!(relayout(Some(&outcome.drawing), &more, &Options::default()).unwrap().report.tried < 10_000);
    }
}
