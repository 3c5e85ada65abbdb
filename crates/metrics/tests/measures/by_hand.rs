//! Small cases whose values follow from the definitions.

use relayout_graph::{Direction, Graph, Node, Point, Rect, Size};
use relayout_metrics::measures::{MeasureError, MeasureOptions, PointSet, Value, crossings, measure};

use crate::drawings::{all, assert_near, cycle, drawing, mapped, one, polar};

fn bent(bends: &[(f64, f64)]) -> Graph {
    let mut graph = drawing(&[(0.0, 0.0), (10.0, 10.0)], &[(0, 1)]);
    graph.edges_mut()[0].bends = bends.iter().map(|&bend| bend.into()).collect();
    graph
}

#[test]
fn lees_terms_on_a_path_of_three() {
    let path = drawing(&[(0.0, 0.0), (50.0, 0.0), (200.0, 0.0)], &[(0, 1), (1, 2)]);
    // In the unit of 100, the edges are 0.5 and 1.5 long.
    let expected = [("distribution", 4.0 + 1.0 / 2.25 + 0.25), ("node_edge", 4.0 + 1.0 / 2.25), ("edge_length", 0.5)];
    assert_near(&all(None, &path), &expected, 1e-12);
    let mut options = MeasureOptions::default();
    options.bounds = Some(Rect::new(-100.0, -100.0, 300.0, 100.0));
    let borders = one(None, &path, "borders", options).number().unwrap();
    assert!((borders - (6.0 + 2.0 * (1.0 + 1.0 / 9.0) + 1.0 / 2.25 + 1.0 / 6.25)).abs() < 1e-12);
}

#[test]
fn crossings_follow_bends_and_weights() {
    let mut graph = drawing(&[(0.0, 0.0), (10.0, 0.0), (2.0, 1.0), (8.0, 1.0)], &[(0, 1), (2, 3), (1, 0), (2, 2)]);
    assert_eq!(crossings(&graph), 0);
    graph.edges_mut()[1].bends = vec![Point::new(5.0, -2.0)];
    graph.edges_mut()[1].weight = 3.0;
    let expected = [("crossings", 2.0), ("weighted_crossings", 12.0), ("crossing_angle", 45.0), ("crosslessness", 0.0)];
    assert_near(&all(None, &graph), &expected, 1e-12);
}

#[test]
fn a_point_on_a_straight_edge_is_no_bend() {
    assert_near(&all(None, &bent(&[(5.0, 5.0)])), &[("bendlessness", 1.0)], 0.0);
    assert_near(&all(None, &bent(&[(10.0, 0.0)])), &[("bendlessness", 0.5), ("edge_orthogonality", 1.0)], 0.0);
}

#[test]
fn flow_has_a_direction_and_is_zero_without_arrows() {
    let mut graph = drawing(&[(0.0, 0.0), (0.0, 10.0), (10.0, 10.0), (10.0, 20.0)], &cycle(4));
    assert_near(&all(None, &graph), &[("upward_flow", 0.0)], 0.0);
    graph.directed = true;
    assert_near(&all(None, &graph), &[("upward_flow", 0.25)], 0.0);
    let mut options = MeasureOptions::default();
    options.flow = Some(Direction::Down);
    assert_eq!(one(None, &graph, "upward_flow", options), Value::Exact(0.5));
}

#[test]
fn symmetry_counts_area_kinds_and_near_misses() {
    let symmetry = |graph: &Graph| all(None, graph).number("symmetry").unwrap();
    let scalene = drawing(&[(0.0, 0.0), (100.0, 0.0), (20.0, 50.0)], &cycle(3));
    assert_eq!(symmetry(&scalene), 0.0);
    let vee = |right: f64| drawing(&[(-50.0, 0.0), (0.0, 100.0), (right, 0.0)], &[(0, 1), (1, 2)]);
    assert_eq!((symmetry(&vee(52.0)), symmetry(&vee(56.0))), (1.0, 0.0));
    // A node faces a bend across the only axis.
    let mut mixed = drawing(&[(-50.0, 0.0), (0.0, 100.0), (10.0, 17.0)], &[(0, 1), (1, 2)]);
    mixed.edges_mut()[1].bends = vec![Point::new(50.0, 0.0)];
    assert!((symmetry(&mixed) - 0.5).abs() < 1e-12);
}

#[test]
fn overlaps_leave_out_groups_and_boxes_that_touch() {
    let mut graph = Graph::new();
    graph.add_node(Node::new("group").at(0.0, 0.0).sized(100.0, 100.0)).unwrap();
    for (id, x) in [("a", 0.1), ("b", 10.1), ("c", 15.0)] {
        graph.add_node(Node::new(id).at(x, 0.0).sized(10.0, 10.0).inside("group")).unwrap();
    }
    assert_near(&all(None, &graph), &[("overlaps", 1.0)], 0.0);
}

#[test]
fn shape_strings_are_compared_by_edits() {
    // ES against SE: two replacements in two steps, or a deletion and an insertion in three.
    let found = all(Some(&bent(&[(10.0, 0.0)])), &bent(&[(0.0, 10.0)]));
    assert_near(&found, &[("shape_edits", 2.0), ("shape_edits_normalised", 2.0 / 3.0), ("shape", 0.0)], 1e-12);
    let found = all(Some(&bent(&[(10.0, 0.0)])), &bent(&[(5.0, 0.0), (5.0, 10.0)]));
    assert_near(&found, &[("shape_edits", 1.0), ("shape_edits_normalised", 1.0 / 3.0)], 1e-12);
}

#[test]
fn a_turn_changes_the_ordering_and_a_mirror_the_topology() {
    let star = |turn: f64| {
        drawing(&[(0.0, 0.0), polar(turn), polar(turn + 90.0), polar(turn + 200.0)], &[(0, 1), (0, 2), (0, 3)])
    };
    let expected =
        [("ordering_constant", 0.5), ("ordering_linear", 0.5), ("shape", 1.0), ("topology", 0.0), ("lambda", 0.0)];
    assert_near(&all(Some(&star(0.0)), &star(90.0)), &expected, 1e-12);
    let mirrored = mapped(&star(0.0), |p| Point::new(p.x, -p.y));
    assert_near(&all(Some(&star(0.0)), &mirrored), &[("topology", 1.0), ("rdist", 0.0)], 1e-12);

    // From an axis halfway to the diagonal the weight rises to ½, so its integral is 1/16 of that over a half turn.
    let spoke = |turn: f64| drawing(&[(0.0, 0.0), polar(turn)], &[(0, 1)]);
    assert_near(
        &all(Some(&spoke(0.0)), &spoke(22.5)),
        &[("ordering_constant", 0.125), ("ordering_linear", 0.0625)],
        1e-12,
    );
}

#[test]
fn point_sets_of_two_blocks() {
    let old = drawing(&[(0.0, 0.0), (100.0, 0.0), (50.0, 90.0), (50.0, 30.0), (300.0, 0.0)], &[(0, 1)]);
    let new = mapped(&old, |p| if p.x > 200.0 { Point::new(400.0, 0.0) } else { p + Point::new(0.0, 1e-7 * p.x) });
    assert_near(&all(Some(&old), &new), &[("partition_count", 0.25), ("partition_size", 0.625)], 1e-12);
    let travel = |old: &Graph, new: &Graph, points: PointSet| {
        let mut options = MeasureOptions::default();
        options.points = points;
        one(Some(old), new, "euclidean_distance", options).number().unwrap()
    };
    for (points, count) in [(PointSet::Centres, 5.0), (PointSet::Hulls, 4.0), (PointSet::Centroids, 2.0)] {
        assert!((travel(&old, &new, points) - 1.0 / count).abs() < 1e-6, "{points:?}");
    }

    let boxed = |width: f64| {
        let mut graph = drawing(&[(0.0, 0.0), (100.0, 0.0)], &[(0, 1)]);
        graph.nodes_mut()[0].size = Some(Size::new(width, 10.0));
        graph
    };
    // Four corners move by a tenth of the unit, in two pairs; the other node is one point, and stays.
    let sets = [
        (PointSet::Centres, 0.0),
        (PointSet::Corners, 0.08),
        (PointSet::CornerHulls, 0.08),
        (PointSet::CornerCentroids, 0.2 / 3.0),
    ];
    for (points, expected) in sets {
        assert!((travel(&boxed(10.0), &boxed(30.0), points) - expected).abs() < 1e-12, "{points:?}");
    }
}

#[test]
fn nodes_without_neighbours_in_either_graph_score_one() {
    assert_near(&all(None, &drawing(&[(0.0, 0.0), (1.0, 0.0)], &[])), &[("shape_knn", 1.0), ("shape_emst", 0.0)], 0.0);
}

#[test]
fn what_is_undefined_is_null_with_a_reason() {
    let json = serde_json::to_value(all(Some(&Graph::new()), &Graph::new())).unwrap();
    assert_eq!(json["quality"]["crossings"].as_u64(), Some(0));
    assert!(json["quality"]["stress"].is_null() && json["difference"]["rank"].is_null());
    for section in ["quality", "difference"] {
        for (name, value) in json[section].as_object().unwrap() {
            assert_eq!(value.is_null(), json["reasons"][name].is_string(), "{name}");
        }
    }
}

#[test]
fn bad_requests_are_errors() {
    let mut graph = drawing(&[(0.0, 0.0)], &[]);
    let error = |graph: &Graph, name: &str| {
        let mut options = MeasureOptions::default();
        options.only = vec![name.to_owned()];
        measure(None, graph, &options).unwrap_err()
    };
    assert_eq!(error(&graph, "beauty"), MeasureError::UnknownMeasure("beauty".into()));
    assert_eq!(error(&graph, "nn-within"), MeasureError::NeedsPrevious("nn_within"));
    graph.add_node(Node::new("lost")).unwrap();
    assert_eq!(error(&graph, "stress"), MeasureError::Unplaced("lost".into()));
}

#[test]
fn a_whole_route_is_measured_from_border_to_border() {
    let mut graph = drawing(&[(0.0, 0.0), (200.0, 0.0), (100.0, 0.0), (100.0, 90.0)], &[(0, 1), (2, 3)]);
    graph.nodes_mut().iter_mut().for_each(|node| node.size = Some(Size::new(40.0, 20.0)));
    assert_near(&all(None, &graph), &[("crossings", 0.0), ("bends", 0.0), ("grazes", 1.0)], 0.0);
    graph.edges_mut()[0].bends = [(9.0, 10.0), (9.0, 40.0), (190.0, 40.0), (190.0, 10.0)].map(Point::from).to_vec();
    assert_near(
        &all(None, &graph),
        &[("crossings", 1.0), ("bends", 2.0), ("grazes", 0.0), ("edge_orthogonality", 1.0)],
        0.0,
    );
}
