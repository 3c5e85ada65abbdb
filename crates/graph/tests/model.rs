//! The model keeps its invariants and names what breaks them.

use petgraph::stable_graph::StableDiGraph;
use relayout_graph::{EdgeLabel, Graph, GraphError, Node, Outline, Point, Port, Rect, Side, Size, locate_port};

fn graph_of(nodes: impl IntoIterator<Item = Node>) -> Graph {
    let mut graph = Graph::new();
    for node in nodes {
        graph.add_node(node).unwrap();
    }
    graph
}

#[test]
fn bad_nodes_and_edges_are_refused() {
    let mut graph = graph_of([Node::new("a")]);
    assert_eq!(graph.add_node(Node::new("a")), Err(GraphError::DuplicateId { id: "a".into() }));
    assert_eq!(graph.add_edge("a", "b").unwrap_err(), GraphError::UnknownNode { id: "b".into() });
    assert!(matches!(graph.add_node(Node::new("b").at(f64::NAN, 0.0)), Err(GraphError::BadPosition { .. })));
    assert!(matches!(graph.add_node(Node::new("b").sized(-1.0, 5.0)), Err(GraphError::BadSize { .. })));
    graph.add_edge("a", "a").unwrap().weight = -1.0;
    assert!(matches!(graph.validate(), Err(GraphError::BadWeight { .. })));
    assert_eq!(graph.nodes().len(), 1);
}

#[test]
fn a_cycle_of_parents_is_named() {
    let graph = graph_of([Node::new("x").inside("a"), Node::new("a").inside("b"), Node::new("b").inside("a")]);
    assert_eq!(graph.validate().unwrap_err().to_string(), r#"groups contain each other: "a" in "b" in "a""#);
}

#[test]
fn boxes_that_touch_do_not_overlap() {
    let square = Rect::new(0.0, 0.0, 1.0, 1.0);
    assert!(!square.overlaps(Rect::new(1.0, 0.0, 2.0, 1.0)));
    assert!(square.overlaps(Rect::new(0.5, 0.5, 0.5, 0.5)));
}

#[test]
fn petgraph_graphs_with_holes_convert_both_ways() {
    let mut source = StableDiGraph::new();
    let [a, b, c] = ["a", "b", "c"].map(|name| source.add_node(name));
    source.add_edge(c, a, ());
    source.remove_node(b);
    let graph = Graph::from_petgraph(&source, |_, name| Node::new(*name)).unwrap();
    assert!(graph.directed);
    let back = graph.to_petgraph::<petgraph::Directed>();
    let (from, to) = back.edge_endpoints(0.into()).unwrap();
    assert_eq!((back[from].id(), back[to].id()), ("c", "a"));
}

#[test]
fn bad_ports_and_labels_are_refused() {
    let port = Port::new("p").at(f64::INFINITY, 0.0);
    assert!(matches!(Node::new("a").with_port(port).validate(), Err(GraphError::BadPort { .. })));
    let mut graph = graph_of([Node::new("a")]);
    graph.add_edge("a", "a").unwrap().label = Some(EdgeLabel::new(-1.0, 5.0).into());
    assert!(matches!(graph.validate(), Err(GraphError::BadLabel { .. })));
}

#[test]
fn ports_of_a_side_are_spread_in_the_order_of_their_list() {
    let on_top = |id| Port::new(id).on(Side::Top);
    let ports = [on_top("a"), Port::new("fixed").at(50.0, 5.0), on_top("b"), on_top("c"), Port::new("free")];
    let locate = |id| locate_port(&ports, id, Size::new(100.0, 40.0));
    assert_eq!(locate("a"), Some((Point::new(-25.0, -20.0), Side::Top)));
    assert_eq!(locate("c"), Some((Point::new(25.0, -20.0), Side::Top)));
    assert_eq!(locate("fixed"), Some((Point::new(50.0, 5.0), Side::Right)));
    assert_eq!((locate("free"), locate("unknown")), (None, None));
}

#[test]
fn lines_meet_each_outline() {
    let rect = Rect::new(-50.0, -20.0, 50.0, 20.0);
    for (outline, depth) in [(Outline::Box, 20.0), (Outline::Ellipse, 16.0), (Outline::Diamond, 8.0)] {
        assert!(outline.entry(rect, Side::Bottom, 30.0).distance(Point::new(30.0, depth)) < 1e-12);
        assert!(outline.towards(rect, Point::new(90.0, 3.0 * depth)).distance(Point::new(30.0, depth)) < 1e-12);
        assert_eq!(outline.towards(Rect::default(), Point::new(1.0, 0.0)), Point::default());
    }
}

#[test]
fn ids_are_told_apart_at_every_length() {
    let ids = [
        "",
        "\0",
        "\0\0",
        "a",
        "a\0",
        "\0a",
        "abcdefg",
        "abcdefg\0",
        "abcdefgh",
        "abcdefgi",
        "abcdefghi",
        "äöü",
        "äöüß",
    ];
    let mut graph = Graph::new();
    for (place, id) in ids.into_iter().enumerate() {
        assert_eq!((graph.index_of(id), graph.add_node(Node::new(id))), (None, Ok(place)));
    }
    assert!(ids.into_iter().enumerate().all(|(place, id)| graph.index_of(id) == Some(place)));
}
