use relayout_graph::{Direction, Point, Side, Size};

use crate::{placed, read, sizes, with};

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
