use relayout_graph::{Graph, Node, Point};
use relayout_render::{Change, NodeState, Transition};

use crate::drawings::{change, drawing};

fn state(transition: &Transition, id: &str, time: f64) -> NodeState {
    transition.at(time).nodes[transition.nodes().iter().position(|node| node.id == id).unwrap()]
}

#[test]
fn it_starts_and_ends_exactly_at_the_drawings() {
    let (before, after) = change();
    let transition = Transition::between(&before, &after);
    for (graph, time) in [(&before, 0.0), (&after, 1.0), (&before, f64::NAN), (&after, 7.0)] {
        let frame = transition.at(time);
        for (track, state) in transition.nodes().iter().zip(&frame.nodes) {
            assert_eq!((state.opacity == 1.0).then_some(state.position), graph.position(&track.id), "{}", track.id);
        }
        assert_eq!(frame.edges.iter().filter(|edge| edge.opacity == 1.0).count(), graph.edges().len());
    }
}

#[test]
fn it_fades_then_glides_then_grows() {
    let (before, after) = change();
    let transition = Transition::between(&before, &after);
    let (faded, glided) = (transition.phases().faded, transition.phases().glided);
    let at = |id: &str, time: f64| state(&transition, id, time);
    assert_eq!((at("leaves", faded / 2.0).opacity, at("leaves", faded).opacity), (0.5, 0.0));
    assert_eq!(Some(at("moves", faded).position), before.position("moves"));
    assert_eq!(Some(at("moves", glided).position), after.position("moves"));
    for id in ["child", "grandchild"] {
        assert_eq!((at(id, glided).scale, Some(at(id, glided).position)), (0.0, after.position("moves")));
    }
    let travel = |share: f64| at("moves", faded + share * (glided - faded)).position.x - 100.0;
    assert!(travel(0.1) < 1.0 && travel(0.9) > 19.0, "the glide is not eased");
    assert!(transition.frames(50).all(|frame| frame.nodes[1].position == Point::new(0.1, 0.0)));
}

#[test]
fn frames_span_the_transition_and_idle_phases_take_no_time() {
    let (_, after) = change();
    let growth = Transition::between(&Graph::new(), &after);
    assert_eq!((growth.phases().faded, growth.phases().glided), (0.0, 0.0));
    let times = |count: usize| growth.frames(count).map(|frame| frame.time).collect::<Vec<f64>>();
    assert_eq!((times(0), times(1), times(3)), (vec![], vec![1.0], vec![0.0, 0.5, 1.0]));
}

#[test]
fn edges_are_paired_by_their_ends() {
    let nodes = || [Node::new("a").at(0.0, 0.0), Node::new("b").at(100.0, 0.0)];
    let (mut before, mut after) = (drawing(nodes(), &[("a", "b"), ("a", "b")]), drawing(nodes(), &[("b", "a")]));
    before.edges_mut()[0].bends = vec![Point::new(50.0, 40.0)];
    let changes =
        |after: &Graph| Vec::from_iter(Transition::between(&before, after).edges().iter().map(|edge| edge.change));
    assert_eq!(changes(&after), [Change::Added, Change::Removed, Change::Removed]);
    after.directed = false;
    assert_eq!(changes(&after), [Change::Moved, Change::Removed]);
    let transition = Transition::between(&before, &after);
    let halfway = transition.at((1.0 + transition.phases().faded) / 2.0);
    assert!(halfway.edges[0].bends[0].distance(Point::new(50.0, 20.0)) < 1e-9);
    assert!(transition.at(1.0).edges[0].bends.is_empty());
}

/// Two boxes, and an edge between them for each id and route.
fn wired(routes: &[(&str, &[(f64, f64)])]) -> relayout_graph::Graph {
    let mut graph = relayout_graph::Graph::new();
    for (id, x, y) in [("a", 0.0, 0.0), ("b", 200.0, 100.0)] {
        graph.add_node(relayout_graph::Node::new(id).at(x, y).sized(40.0, 20.0)).unwrap();
    }
    for (id, route) in routes {
        let edge = graph.add_edge("a", "b").unwrap();
        (edge.id, edge.bends) = (Some(id.to_string()), route.iter().map(|&point| point.into()).collect());
        edge.label =
            Some(Box::new(relayout_graph::EdgeLabel::new(30.0, 14.0).saying("<yes>").at(route[1].0, route[1].1)));
    }
    graph
}

const ACROSS: &[(f64, f64)] = &[(20.0, 0.0), (100.0, 0.0), (100.0, 100.0), (180.0, 100.0)];
const BELOW: &[(f64, f64)] = &[(0.0, 10.0), (0.0, 100.0), (180.0, 100.0)];

#[test]
fn right_angles_stay_right_on_the_way_and_labels_glide() {
    let transition = Transition::between(&wired(&[("e", ACROSS)]), &wired(&[("e", BELOW)]));
    for frame in transition.frames(9) {
        let bends = &frame.edges[0].bends;
        assert!(bends.windows(2).all(|leg| leg[0].x == leg[1].x || leg[0].y == leg[1].y), "{bends:?}");
        assert_eq!(bends.last(), Some(&Point::new(180.0, 100.0)));
    }
    assert_eq!(transition.at(0.5).edges[0].label, Some(Point::new(50.0, 50.0)));
}

#[test]
fn parallel_edges_are_told_apart_by_their_ids() {
    let transition = Transition::between(&wired(&[("e", ACROSS), ("f", BELOW)]), &wired(&[("f", BELOW)]));
    assert_eq!(transition.edges().iter().map(|edge| edge.change).collect::<Vec<_>>(), [Change::Kept, Change::Removed]);
}

#[test]
fn a_picture_has_outlines_labels_and_the_corners_of_a_route() {
    let mut drawing = wired(&[("e", BELOW)]);
    drawing.nodes_mut()[0].outline = relayout_graph::Outline::Ellipse;
    let picture = relayout_render::svg(&drawing);
    assert!(picture.contains("<ellipse") && picture.contains(">&#60;yes&#62;</text>"), "{picture}");
    let path = picture.split("<path d=\"M").nth(1).unwrap().split('"').next().unwrap();
    let numbers: Vec<&str> = path.split([' ', 'L']).collect();
    assert!(numbers.len() == 6 && numbers[0] == numbers[2] && numbers[3] == numbers[5], "{path}");
}
