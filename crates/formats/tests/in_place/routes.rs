//! Routes, ports, sides and labels in each format.

use relayout_formats::{Document, Format, export};
use relayout_graph::{EdgeStyle, Graph, Outline, Point, Side, locate_port};

use crate::{edges, read, with};

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().map(|&pair| pair.into()).collect()
}

fn rewritten(document: &Document, edit: impl FnOnce(&mut Graph)) -> String {
    let mut drawing = document.graph().clone();
    edit(&mut drawing);
    document.write_text(&drawing).unwrap()
}

/// The offset and the side of the port at the source of each edge.
fn source_ports(graph: &Graph) -> Vec<Option<(Point, Side)>> {
    let port = |edge: &relayout_graph::Edge| {
        let node = &graph.nodes()[edge.source()];
        locate_port(&node.ports, edge.source_port.as_deref()?, node.size?)
    };
    graph.edges().iter().map(port).collect()
}

const WIRED: &str = r#"{"nodes": [
  {"id": "a", "x": 0, "y": 0, "width": 100, "height": 40, "shape": "diamond", "ports": [{"id": "yes", "x": -30, "y": 20}, {"id": 2, "side": "right"}]},
  {"id": "b", "x": 0, "y": 100, "width": 100, "height": 40}],
 "edges": [{"id": "e", "source": "a", "sourcePort": "yes", "target": "b", "targetSide": "top", "label": {"text": "yes", "width": 24, "height": 14}},
  {"source": "a", "sourcePort": 2, "target": "b"}]}"#;

#[test]
fn json_has_ports_sides_and_labels() {
    let document = read(WIRED);
    let (graph, edge) = (document.graph(), &document.graph().edges()[0]);
    assert_eq!(
        source_ports(graph),
        [Some(((-30.0, 20.0).into(), Side::Bottom)), Some(((50.0, 0.0).into(), Side::Right))]
    );
    assert_eq!(
        (edge.id.as_deref(), edge.target_side, graph.nodes()[0].outline),
        (Some("e"), Some(Side::Top), Outline::Diamond)
    );
    let written = rewritten(&document, |drawing| {
        drawing.edges_mut()[0].bends = points(&[(-30.0, 20.0), (-30.0, 80.0)]);
        drawing.edges_mut()[0].label.as_mut().unwrap().position = Some((-14.0, 50.0).into());
    });
    assert_eq!(written, with(WIRED, &[("14}}", r#"14, "x": -14, "y": 50}, "bends": [[-30, 20], [-30, 80]]}"#)]));
    let drawing = read(&written).into_graph();
    assert_eq!(read(&export(&drawing, Format::Json).unwrap()).graph(), &drawing);
}

#[test]
fn json_members_that_are_of_no_use_are_data() {
    for value in [
        "null",
        "7",
        "-1e999",
        "\"up\"",
        "[80, [443], {}]",
        "{\"width\": -1, \"height\": 2}",
        "{\"width\": 1, \"height\": 2, \"x\": \"left\"}",
        "[{\"id\": 1, \"x\": []}]",
    ] {
        let text = r#"{"nodes": [{"id": "a", "ports": @, "shape": @}],
            "edges": [{"source": "a", "target": "a", "id": @, "label": @, "sourcePort": @, "targetSide": @}]}"#
            .replace('@', value);
        let document = read(&text);
        let edge = &document.graph().edges()[0];
        assert_eq!(
            (&edge.label, edge.target_side, source_ports(document.graph())),
            (&None, None, vec![None]),
            "{value}"
        );
        assert_eq!(rewritten(&document, |_| {}), text);
    }
}

#[test]
fn canvas_sides_follow_the_arrow_and_are_written() {
    let text = r#"{"nodes": [{"id": "a", "type": "text", "x": 0, "y": 0, "width": 9, "height": 9}, {"id": "b", "type": "text", "x": 50, "y": 0, "width": 9, "height": 9}],
        "edges": [{"id": "e", "fromNode": "a", "fromSide": "right", "fromEnd": "arrow", "toNode": "b", "toSide": "left", "toEnd": "none"}]}"#;
    let document = read(text);
    let edge = &document.graph().edges()[0];
    assert_eq!(
        (edges(document.graph()).as_str(), edge.source_side, edge.target_side),
        ("b>a", Some(Side::Left), Some(Side::Right))
    );
    let written = rewritten(&document, |drawing| drawing.edges_mut()[0].source_side = Some(Side::Top));
    assert_eq!(written, with(text, &[("\"left\"", "\"top\"")]));
}

#[test]
fn react_flow_handles_are_sides_and_ports() {
    let graph = read(r#"{"nodes": [{"id": "a", "position": {"x": 0, "y": 0}, "sourcePosition": "right"},
        {"id": "b", "position": {"x": 0, "y": 90}, "handles": [{"type": "source", "position": "bottom", "x": 20, "y": 35, "width": 10, "height": 10}]}],
        "edges": [{"source": "a", "target": "b", "sourceHandle": "copyright"}, {"source": "a", "target": "b", "sourceHandle": "outTop"}, {"source": "b", "target": "a"}]}"#).into_graph();
    assert_eq!([0, 1].map(|edge| graph.edges()[edge].source_side), [Some(Side::Right), Some(Side::Top)]);
    assert_eq!(source_ports(&graph)[2], Some(((-50.0, 20.0).into(), Side::Bottom)));
}

#[test]
fn yed_routes_are_read_back_as_they_were_written() {
    let (yed, live) = (include_str!("../fixtures/yed.graphml"), include_str!("../fixtures/yed-live.graphml"));
    let bare = |text: &str| {
        let (start, end) = (text.find("<edge ").unwrap(), text.find("</edge>").unwrap());
        let text = [&text[..start + text[start..].find('>').unwrap() + 1], &text[end..]].concat();
        text.lines().filter(|line| !line.contains("for=\"edge\"")).collect::<Vec<_>>().join("\n")
    };
    let emptied = with(live, &[("<y:Bend Location=\"50,-9.5\"/>", "")]);
    for text in [yed, live, &bare(yed), &bare(live), &emptied] {
        let document = read(text);
        let (graph, edge) = (document.graph(), &document.graph().edges()[0]);
        let [from, to] = [edge.source(), edge.target()].map(|end| graph.nodes()[end].rect().unwrap());
        let route =
            points(&[(from.x0 + 3.0, from.y1), (from.x0 + 3.0, 300.0), (to.x1 - 2.0, 300.0), (to.x1 - 2.0, to.y1)]);
        let written = rewritten(&document, |drawing| drawing.edges_mut()[0].bends.clone_from(&route));
        assert_eq!(read(&written).graph().edges()[0].bends, route, "{written}");
    }
}

#[test]
fn dot_splines_are_routes_from_tip_to_tip() {
    let graph = read(include_str!("../fixtures/laid-out.dot")).into_graph();
    assert_eq!(graph.edges()[0].bends, points(&[(55.0, -73.0), (35.0, -35.0)]));
    assert_eq!(graph.nodes()[0].outline, Outline::Ellipse);
    for (value, style) in
        [("ortho", EdgeStyle::Orthogonal), ("TRUE", EdgeStyle::Polyline), ("\"\"", EdgeStyle::Straight)]
    {
        assert_eq!(read(&format!("graph {{ splines={value} }}")).graph().conventions.edges, Some(style));
    }
    for pos in ["1,2", "e,1,2", "x", "0,0 1,1 2,2 3,3;0,0 1,1 2,2 3,3", "0,0 1,1 2,2 1e99,3"] {
        assert_eq!(read(&format!("graph {{ a -- b [pos=\"{pos}\"] }}")).graph().edges()[0].bends, []);
    }
}

const PLACED: &str = r#"bb="0,0,1,1"; node [shape=box]; a [pos="0,0"]; b [pos="0,-96"]; c [pos="0,-192"];"#;

/// The statements of a graph with three nodes in a column, once each edge runs straight down.
fn routed_dot(header: &str, statements: &str) -> String {
    let document = read(&format!("{header} {{ {PLACED} {statements} }}"));
    let written = rewritten(&document, |drawing| {
        for edge in drawing.edges_mut() {
            edge.bends =
                points(&[(0.0, 96.0 * edge.source() as f64 + 18.0), (0.0, 96.0 * edge.target() as f64 - 18.0)]);
            edge.label.iter_mut().for_each(|label| label.position = Some((20.0, 48.0).into()));
        }
    });
    let again = read(&written);
    assert_eq!(edges(again.graph()), edges(document.graph()));
    assert!(again.graph().edges().iter().all(|edge| edge.bends.len() == 2), "{written}");
    assert_eq!(rewritten(&again, |_| {}), written);
    written[written.find("-192\"]; ").unwrap() + 8..written.len() - 2].to_owned()
}

#[test]
fn dot_gets_arrow_tips_and_the_places_of_labels() {
    assert_eq!(routed_dot("graph", "a -- b"), r#"a -- b [pos="0,-18 0,-38 0,-58 0,-78"]"#);
    assert_eq!(
        routed_dot("digraph", r#"a -> b [lp="1,1", label=x, dir=both, arrowsize=1.5, _draw_="old"]"#),
        r#"a -> b [lp="20,-48", label=x, dir=both, arrowsize=1.5, pos="s,0,-18 e,0,-78 0,-33 0,-43 0,-53 0,-63"]"#
    );
}

#[test]
fn dot_statements_with_several_edges_are_split() {
    let without_splines = |text: String| text.split('"').step_by(2).collect::<String>();
    assert_eq!(
        without_splines(routed_dot("graph", "a -- b:n -- c [color=red];")),
        "a -- b:n [color=red, pos=]; b:n -- c [color=red, pos=];"
    );
    assert_eq!(without_splines(routed_dot("graph", "a -- {b c}")), "a; {b c}; a -- b [pos=]; a -- c [pos=]");
    assert_eq!(without_splines(routed_dot("strict graph", "a -- b; a -- b []")), "a -- b; a -- b [pos=]");
    routed_dot("digraph", "{a -> b} -> c [/* why */ color=red] [style=bold] a,b -> c");
}

#[test]
fn dot_keeps_the_very_spline_of_the_previous_drawing() {
    let spline = "e,9,-78 9,-18 40,-30 40,-50 15,-70";
    let previous = read(&format!("digraph {{ {PLACED} a -> b [pos=\"{spline}\"] }}"));
    let written = |statement: &str| {
        let mut document = read(&format!("digraph {{ {PLACED} {statement} }}"));
        document.inherit_sizes(&previous);
        rewritten(&document, |drawing| drawing.edges_mut()[0].bends.clone_from(&previous.graph().edges()[0].bends))
    };
    assert!(written("a -> b").contains(spline));
    assert!(!written("a -> b [dir=none]").contains("\"e,"));
}

#[test]
fn dot_ports_are_compass_points_fields_and_cells() {
    let graph = read(r#"digraph { node [shape=record, fixedsize=true, width=2, height=1]
        r [label="<l> x|{<t> x|<m> x|<b> x}"]; h [shape=none, label=<<table><tr><td PORT="p">x</td><td>x</td></tr></table>>]
        r:l -> z; r:m -> z; r:t:n -> z; r:w -> z; r -> z [tailport="b:e"]; h:p -> z; r:nothing -> z; r:c -> z }"#).into_graph();
    let at = |x: f64, y: f64, side: Side| Some((Point::new(x, y), side));
    let expected = [
        at(-36.0, 36.0, Side::Bottom),
        at(72.0, 0.0, Side::Right),
        at(36.0, -36.0, Side::Top),
        at(-72.0, 0.0, Side::Left),
        at(72.0, 24.0, Side::Right),
        at(-36.0, 36.0, Side::Bottom),
        None,
        None,
    ];
    assert_eq!(source_ports(&graph), expected);
}
