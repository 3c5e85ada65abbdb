//! A sequence remembers the nodes that left.

use relayout::{Graph, Node, Options, Sequence, relayout};

fn edge_length(drawing: &Graph) -> f64 {
    let place = |node: usize| drawing.nodes()[node].position.unwrap();
    let mut lengths: Vec<f64> = drawing.edges().iter().map(|e| place(e.source()).distance(place(e.target()))).collect();
    lengths.sort_by(f64::total_cmp);
    lengths[lengths.len() / 2]
}

/// A hub with six leaves, less some nodes.
fn star(without: &[&str]) -> Graph {
    let mut graph = Graph::new();
    for id in ["hub", "a", "b", "c", "d", "e", "f"].into_iter().filter(|id| !without.contains(id)) {
        graph.add_node(Node::new(id)).unwrap();
        if id != "hub" && graph.node("hub").is_some() {
            graph.add_edge("hub", id).unwrap();
        }
    }
    graph
}

#[test]
fn nodes_that_come_back_return_near_their_old_places() {
    let everyone = ["hub", "a", "b", "c", "d", "e", "f"];
    for (absent, seed) in
        [&everyone[1..5], &everyone[..]].into_iter().flat_map(|absent| (0..5).map(move |seed| (absent, seed)))
    {
        let mut options = Options::default();
        options.seed = seed;
        let mut sequence = Sequence::new(options);
        let first = sequence.draw(&star(&[])).unwrap().drawing;
        sequence.draw(&star(&absent[..2])).unwrap();
        sequence.draw(&star(absent)).unwrap();
        let last = sequence.draw(&star(&[])).unwrap().drawing;
        for id in absent {
            let distance = first.position(id).unwrap().distance(last.position(id).unwrap()) / edge_length(&first);
            assert!(distance < 0.5, "without {absent:?}, seed {seed}: {id} is {distance:.2} edge lengths away");
        }
    }
}

#[test]
fn a_pin_may_name_a_node_that_is_away_and_an_error_loses_nothing() {
    let mut options = Options::default();
    options.pin.push("a".to_owned());
    let start = relayout(None, &star(&[]), &Options::default()).unwrap().drawing;
    let mut sequence = Sequence::after(start.clone(), options);
    let second = sequence.draw(&star(&["a"])).unwrap().drawing;
    let mut broken = star(&[]);
    broken.nodes_mut()[1].parent = Some("nobody".to_owned());
    assert!(sequence.draw(&broken).is_err());
    assert_eq!(sequence.last(), Some(&second));
    assert_eq!(sequence.draw(&star(&[])).unwrap().drawing.position("a"), start.position("a"));
}
