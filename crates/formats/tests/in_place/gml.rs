use relayout_formats::{Format, export};
use relayout_graph::{Graph, Outline, Point, Size};

use crate::{edges, labels, placed, read, sizes, weights, with};

const YED: &str = include_str!("../fixtures/yed.gml");

fn ids(graph: &Graph) -> Vec<&str> {
    graph.nodes().iter().map(|node| node.id()).collect()
}

fn points(points: &[(f64, f64)]) -> Vec<Point> {
    points.iter().copied().map(Point::from).collect()
}

#[test]
fn yed_has_boxes_groups_and_routes() {
    let graph = read(YED).into_graph();
    assert_eq!((edges(&graph).as_str(), weights(&graph), graph.directed), ("café>b & c b & c>3", vec![1.0, 2.5], true));
    assert_eq!(sizes(&graph)[..2], [(40.0, 20.0); 2]);
    assert_eq!((graph.nodes()[0].parent.as_deref(), graph.nodes()[1].outline), (Some("g"), Outline::Ellipse));
    assert_eq!(graph.edges()[0].bends, points(&[(20.0, 0.0), (100.0, 0.0), (100.0, 70.0)]));
    assert_eq!(placed(YED, &[]), YED);
    let changes = [("id 3 ]", "id 3 graphics [ x 1.5 y -2.0 ] ]")];
    assert_eq!(placed(YED, &[("3", 1.5, -2.0)]), with(YED, &changes));
}

#[test]
fn routes_are_written_back_and_converted() {
    let document = read(YED);
    let mut drawing = document.graph().clone();
    drawing.nodes_mut()[1].position = Some(Point::new(200.0, 80.0));
    drawing.edges_mut()[0].bends = points(&[(5.0, 10.0), (5.0, 80.0), (180.0, 80.0)]);
    let written = document.write_text(&drawing).unwrap();
    assert!(written.contains("point [ x 0.0 y 0.0 ] point [ x 5.0 y 80.0 ] point [ x 200.0 y 80.0 ]"), "{written}");
    assert!(written.contains("xSource 0.25 yTarget 0.0 ySource 1.0 xTarget -1.0"), "{written}");
    for text in [written, export(&drawing, Format::Gml).unwrap()] {
        assert_eq!(read(&text).graph(), &drawing, "{text}");
    }
    assert!(!placed(YED, &[("b & c", 500.0, 500.0)]).contains("point"));
}

#[test]
fn a_node_is_known_by_its_label_since_numbers_change() {
    let text = r#"graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] node [ id 2 name "n" ] node [ id 3 label "" ]
        node [ id X label "Ex" ] node [ id 5 label "b" LabelGraphics [ text "Bee" ] gid 0 ] edge [ source 1 target X ] ]"#;
    let graph = read(text).into_graph();
    assert_eq!((ids(&graph), edges(&graph)), (vec!["a", "a#2", "n", "3", "X", "b"], "a#2>X".into()));
    assert_eq!(labels(&graph), ["", "a", "", "", "Ex", "Bee"]);
    assert_eq!((graph.directed, &graph.nodes()[5].parent), (false, &None));
}

#[test]
fn a_new_node_follows_the_habit_of_the_file() {
    for (old, new) in [
        ("x 1\n    y 2", "x 3.0\n    y 4.5"),
        ("pos 1\n    pos 2", "pos 3.0\n    pos 4.5"),
        ("graphics [ x 1 y 2 ]", "graphics [\n      x 3.0\n      y 4.5\n    ]"),
    ] {
        let text = format!("graph [\n  node [\n    id 0\n    {old}\n  ]\n  node [\n    id 1\n  ]\n]\n");
        assert_eq!(read(&text).graph().position("0"), Some(Point::new(1.0, 2.0)));
        assert_eq!(placed(&text, &[("1", 3.0, 4.5)]), with(&text, &[("id 1", &format!("id 1\n    {new}"))]));
    }
    let data = "graph [ node [ id 0 x 1 y 2 ] node [ id 1 x \"male\" ] ]";
    assert_eq!(placed(data, &[("1", 3.0, 4.0)]), with(data, &[("\"male\"", "\"male\" graphics [ x 3.0 y 4.0 ]")]));
}

#[test]
fn each_program_has_its_ways() {
    let gephi = "graph [ Creator Gephi node [ id 0 graphics [ x 1.0 y 2.0 z 0.0 w 10.0 h 10.0 ] ] ]";
    let graph = read(gephi).into_graph();
    assert_eq!((graph.position("0"), sizes(&graph)), (Some(Point::new(1.0, -2.0)), vec![(20.0, 20.0)]));
    assert_eq!(placed(gephi, &[("0", 1.0, 7.0)]), with(gephi, &[("y 2.0", "y -7.0")]));

    let ogdf = read("Creator \"ogdf::GraphIO\"\ndirected 1\ngraph [ node [ id 0 label \"say \\\"hi\\\"\" ] ]");
    assert_eq!((ids(ogdf.graph()), ogdf.graph().directed), (vec!["say \"hi\""], true));
    assert_eq!(
        ids(read(r#"graph [ node [ id 0 label "C:\" ] node [ id 1 label "&#26085;" ] ]"#).graph()),
        ["C:\\", "日"]
    );

    let loose = read("graph [ node [ id 0 ] edge [ source 0 target 7 ] ]");
    assert!(loose.warnings()[0].message().contains("no node has the id \"7\""));
}

#[test]
fn an_anchor_gives_back_the_very_point_that_it_was_made_from() {
    let mut drawing = read(YED).into_graph();
    drawing.nodes_mut()[0].size = Some(Size::new(130.0, 20.0));
    for step in 0..600 {
        let x = f64::from(step) / 10.0;
        drawing.edges_mut()[0].bends = points(&[(x, 10.0), (x, 80.0), (80.0, 80.0)]);
        assert_eq!(read(&export(&drawing, Format::Gml).unwrap()).graph(), &drawing);
    }
}

#[test]
fn igraph_finds_its_positions_and_its_names() {
    let text =
        r#"Creator "igraph version 1.0" graph [ node [ id 0 name "a" label "x" ] node [ id 1 name "b" label "x" ] ]"#;
    let written = placed(text, &[("b", 3.0, 4.0)]);
    assert!(!written.contains("graphics"), "{written}");
    assert_eq!(read(&written).graph().position("b"), Some(Point::new(3.0, 4.0)));
}
