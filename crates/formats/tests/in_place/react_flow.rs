use relayout_graph::{Direction, Point, Side, Size, locate_port};

use crate::{edges, placed, read, sizes, with};

fn flow(nodes: &str, edges: &str) -> String {
    format!(r#"{{"nodes": [{nodes}], "edges": [{edges}], "viewport": {{}}}}"#)
}

#[test]
fn handles_give_sides_ports_and_the_flow() {
    let bound = |node: &str, edge: &str| {
        let nodes = format!(r#"{{"id": "a"{node}}}, {{"id": "b"{node}}}"#);
        let graph = read(&flow(&nodes, &format!(r#"{{"source": "a", "target": "b"{edge}}}"#))).into_graph();
        let edge = &graph.edges()[0];
        (graph.conventions.flow.unwrap(), edge.source_side, edge.target_side, edge.target_port.clone())
    };
    assert_eq!(bound("", ""), (Direction::Down, Some(Side::Bottom), Some(Side::Top), None));
    assert_eq!(bound(r#", "type": "mine""#, ""), (Direction::Down, None, None, None));
    let sideways = r#", "sourcePosition": "right", "targetPosition": "left""#;
    assert_eq!(bound(sideways, ""), (Direction::Right, Some(Side::Right), Some(Side::Left), None));
    assert_eq!(bound("", r#", "sourceHandle": "out-top", "targetHandle": "x""#).0, Direction::Up);
    let listed = r#", "handles": [{"type": "source", "id": "p", "position": "left"}, {"type": "target", "id": "q", "position": "right"}]"#;
    assert_eq!(bound(listed, ""), (Direction::Left, Some(Side::Left), Some(Side::Right), Some("target:q".into())));
    assert_eq!(bound(listed, r#", "targetHandle": "p""#).3.as_deref(), Some("source:p"));
}

#[test]
fn a_child_beside_its_parent_is_no_member_of_it() {
    let nodes = r#"{"id": "root", "position": {"x": 100, "y": 100}},
        {"id": "old", "parentId": "root", "position": {"x": 300, "y": 0}}, {"id": "new", "parentId": "old"}"#;
    let text = flow(nodes, r#"{"source": "old", "target": "new"}"#);
    let graph = read(&text).into_graph();
    assert!(graph.nodes().iter().all(|node| node.parent.is_none()));
    assert_eq!(graph.position("old"), Some(Point::new(475.0, 120.0)));
    let changes = [(r#""parentId": "old""#, r#""parentId": "old", "position": {"x": 200, "y": 50}"#)];
    assert_eq!(placed(&text, &[("new", 675.0, 170.0)]), with(&text, &changes));

    let confined = with(&text, &[(r#""parentId": "root""#, r#""parentId": "root", "extent": "parent""#)]);
    let graph = read(&confined).into_graph();
    assert_eq!([1, 2].map(|node| graph.nodes()[node].parent.as_deref()), [Some("root"); 2]);
}

#[test]
fn a_groups_size_goes_where_its_editor_looks() {
    for (group, grown) in [
        (r#""style": "color: red; width: 300px;height:200px""#, r#", "width": 400, "height": 250"#),
        (r#""width": 400, "height": 250, "positionAbsolute": null"#, ""),
        (
            r#""initialWidth": 300, "initialHeight": 200"#,
            r#", "width": 400, "height": 250, "style": {"width": 400, "height": 250}"#,
        ),
        (
            r#""initialWidth": 300, "initialHeight": 200, "parentNode": """#,
            r#", "style": {"width": 400, "height": 250}"#,
        ),
    ] {
        let nodes = |group: &str| {
            format!(r#"{{"id": "g", "position": {{"x": 0, "y": 0}}, {group}}}, {{"id": "a", "parentId": "g"}}"#)
        };
        let document = read(&flow(&nodes(&group.replace("400", "300").replace("250", "200")), ""));
        assert_eq!(sizes(document.graph())[0], (300.0, 200.0));
        let mut drawing = document.graph().clone();
        let node = &mut drawing.nodes_mut()[0];
        (node.position, node.size) = (Some(Point::new(200.0, 125.0)), Some(Size::new(400.0, 250.0)));
        assert_eq!(document.write_text(&drawing).unwrap(), flow(&nodes(&format!("{group}{grown}")), ""));
    }
}

#[test]
fn an_origin_for_all_nodes_and_a_route_in_the_data() {
    let text = r#"{"nodeOrigin": [0.5, 0.5], "nodes": [{"id": "a", "position": {"x": 0, "y": 0}}, {"id": "b", "position": {"x": 0, "y": 99}}],
        "edges": [{"source": "a", "target": "b", "data": {"relayout": {"bends": [[0, 20], [0, 79]]}}}]}"#;
    let graph = read(text).into_graph();
    assert_eq!((graph.position("a"), graph.edges()[0].bends.len()), (Some(Point::new(0.0, 0.0)), 2));
    let changes = [(r#""x": 0, "y": 99"#, r#""x": 500, "y": 99"#), ("[[0, 20], [0, 79]]", "[]")];
    assert_eq!(placed(text, &[("b", 500.0, 99.0)]), with(text, &changes));
}

#[test]
fn a_group_that_grows_gets_a_length_that_css_knows() {
    for (old, new) in [(r#""20em""#, "400"), (r#""50%""#, "400"), (r#""300px""#, r#""400px""#)] {
        let text = |width: &str| {
            let style = format!(r#""style": {{"width": {width}, "height": 200}}"#);
            flow(
                &format!(
                    r#"{{"id": "g", "position": {{"x": 0, "y": 0}}, {style}}}, {{"id": "a", "parentId": "g", "extent": "parent"}}"#
                ),
                "",
            )
        };
        let document = read(&text(old));
        let mut drawing = document.graph().clone();
        let group = &mut drawing.nodes_mut()[0];
        (group.position, group.size) = (Some(Point::new(200.0, 100.0)), Some(Size::new(400.0, 200.0)));
        let written = String::from_utf8(document.write(&drawing).unwrap()).unwrap();
        assert!(written.contains(&format!(r#""style": {{"width": {new}, "#)), "{written}");
    }
}

#[test]
fn a_route_ends_in_the_middle_of_the_side_of_a_built_in_handle() {
    let nodes = r#"{"id": "a"}, {"id": "b", "sourcePosition": "top"}, {"id": "c", "type": "output"}"#;
    let wires = r#"{"source": "a", "target": "b"}, {"source": "a", "target": "c"}, {"source": "b", "target": "c"}"#;
    let graph = read(&flow(nodes, &wires.replace('}', r#", "data": {"relayout": {}}}"#))).into_graph();
    let y = |node: usize, port: &Option<String>| {
        let (at, _) = locate_port(&graph.nodes()[node].ports, port.as_ref().unwrap(), Size::new(150.0, 40.0)).unwrap();
        assert_eq!(at.x, 0.0);
        at.y
    };
    let ends =
        graph.edges().iter().map(|edge| (y(edge.source(), &edge.source_port), y(edge.target(), &edge.target_port)));
    assert_eq!(ends.collect::<Vec<_>>(), [(20.0, -20.0), (20.0, -20.0), (-20.0, -20.0)]);
}

#[test]
fn a_hidden_edge_between_shown_nodes_is_left_out() {
    let nodes =
        r#"{"id": "a", "position": {"x": 0, "y": 0}}, {"id": "b", "hidden": "no"}, {"id": "c", "hidden": true}"#;
    let wires = r#"{"source": "a", "target": "b", "hidden": true}, {"source": "b", "target": "a", "hidden": [1]},
        {"source": "a", "target": "c", "hidden": true}"#;
    let text = flow(nodes, wires);
    assert_eq!(edges(read(&text).graph()), "b>a a>c");
    assert!(read(&text).warnings().is_empty());
    assert_eq!(placed(&text, &[("a", 76.0, 20.0)]), with(&text, &[(r#""x": 0"#, r#""x": 1"#)]));
}

#[test]
fn a_node_is_read_where_its_extent_shows_it() {
    let text = |version: &str, extent: &str| {
        let parent = r#"{"id": "g", "position": {"x": 1000, "y": 1000}, "width": 400, "height": 300}"#;
        let child = format!(r#""id": "a", "parentId": "g", "position": {{"x": 700, "y": -50}}, "extent": {extent}"#);
        flow(&format!(r#"{parent}, {{{child}, "{version}": {{}}}}"#), "")
    };
    for (extent, x, y) in [
        (r#""parent""#, 250.0, 0.0),
        ("[[0, 10], [300, 200]]", 150.0, 10.0),
        ("[[null, null], [300, null]]", 150.0, -50.0),
        ("[[300, 0], [300, 0]]", 150.0, -40.0),
        ("[1, 2]", 700.0, -50.0),
        (r#"[["a"], {}]"#, 700.0, -50.0),
        (r#""wide""#, 700.0, -50.0),
    ] {
        let (new, old) = (text("measured", extent), text("positionAbsolute", extent));
        assert_eq!(read(&new).graph().position("a"), Some(Point::new(1075.0 + x, 1020.0 + y)), "{extent}");
        assert_eq!(read(&old).graph().position("a"), Some(Point::new(1775.0, 970.0)), "{extent}");
        assert_eq!(placed(&new, &[]), new);
    }

    let document = read(&text("measured", r#""parent""#));
    let mut drawing = document.graph().clone();
    let group = &mut drawing.nodes_mut()[0];
    (group.position, group.size) = (Some(Point::new(1300.0, 1150.0)), Some(Size::new(600.0, 300.0)));
    let grown = read(&document.write_text(&drawing).unwrap());
    assert_eq!(grown.graph().position("a"), drawing.position("a"));
}

#[test]
fn a_child_that_is_too_wide_sticks_out_at_the_left_of_a_parent_that_states_its_size() {
    let child = r#"{"id": "a", "parentId": "g", "position": {"x": 20, "y": 20}, "extent": "parent", "measured": {}}"#;
    for (size, x) in [(r#""width": 80, "height": 90"#, 5.0), (r#""measured": {"width": 80, "height": 90}"#, 95.0)] {
        let text = flow(&format!(r#"{{"id": "g", "position": {{"x": 0, "y": 0}}, {size}}}, {child}"#), "");
        assert_eq!(read(&text).graph().position("a"), Some(Point::new(x, 40.0)), "{size}");
    }
}

#[test]
fn an_important_length_overrules_others_and_grows_with_its_group() {
    let text = |group: &str| {
        flow(&format!(r#"{{"id": "g", "position": {{"x": 0, "y": 0}}, {group}}}, {{"id": "a", "parentId": "g"}}"#), "")
    };
    for style in [
        "width: 600px !important",
        r#"content: \"é\";\n\tWidth:600px! IMPORTANT; width: 20px; min-width: 5px !important"#,
        "width: 9px !important; width: 600px!important;",
    ] {
        let text = text(&format!(r#""style": "{style}", "width": 100, "height": 80"#));
        let document = read(&text);
        assert_eq!(sizes(document.graph())[0], (600.0, 80.0));
        let mut drawing = document.graph().clone();
        let group = &mut drawing.nodes_mut()[0];
        (group.position, group.size) = (Some(Point::new(350.0, 40.0)), Some(Size::new(700.0, 80.0)));
        assert_eq!(document.write_text(&drawing).unwrap(), with(&text, &[("600px", "700px"), ("100", "700")]));
    }
}
