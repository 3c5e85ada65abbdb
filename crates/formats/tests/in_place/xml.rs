use relayout_graph::{Graph, Point};

use crate::{edges, labels, placed, read, weights, with};

#[test]
fn graphml_gains_the_keys_that_it_lacks() {
    let text = include_str!("../fixtures/plain.graphml");
    let keys = "\"string\"/>\n  <key id=\"x1\" for=\"node\" attr.name=\"x\" attr.type=\"double\"/>\n  \
                <key id=\"y\" for=\"node\" attr.name=\"y\" attr.type=\"double\"/>";
    let changes = [
        ("\"string\"/>", keys),
        ("]]></data>", "]]></data>\n      <data key=\"x1\">1</data>\n      <data key=\"y\">2</data>"),
        ("'c'/>", "'c'>\n      <data key=\"x1\">3</data>\n      <data key=\"y\">4</data>\n    </node>"),
    ];
    assert_eq!(placed(text, &[("a&b", 1.0, 2.0), ("c", 3.0, 4.0)]), with(text, &changes));

    let undeclared =
        placed("<graphml><graph><node id='a'><data key='x'>A</data></node></graph></graphml>", &[("a", 1.0, 2.0)]);
    assert_eq!(read(&undeclared).graph().position("a"), Some(Point::new(1.0, 2.0)));
}

#[test]
fn yed_has_corners_groups_and_bends() {
    let text = include_str!("../fixtures/yed.graphml");
    let graph = read(text).into_graph();
    assert_eq!(graph.position("g"), Some(Point::new(50.0, 50.0)));
    assert_eq!(graph.node("g::a").unwrap().label.as_deref(), Some("Café"));
    assert_eq!(graph.edges()[0].bends, [Point::new(50.0, 200.0)]);
    let changes = [("x=\"20.0\"", "x=\"25\""), ("\n          <y:Point x=\"50.0\" y=\"200.0\"/>", "")];
    assert_eq!(placed(text, &[("g::a", 55.0, 55.0)]), with(text, &changes));

    let closed = read(&with(text, &[("\"group\"", "\"folder\""), ("active=\"0\"", "active=\"1\"")])).into_graph();
    assert_eq!((edges(&closed).as_str(), closed.position("g")), ("g>b", Some(Point::new(32.0, 32.0))));
}

#[test]
fn gexf_points_up_and_gains_its_namespace() {
    let text = include_str!("../fixtures/dynamic.gexf");
    assert_eq!(read(text).graph().position("c"), Some(Point::new(4.0, -5.0)));
    let changes = [
        ("version=\"1.3\"", "version=\"1.3\" xmlns:viz=\"http://gexf.net/1.3/viz\""),
        ("\"Café\"/>", "\"Café\">\n        <viz:position x=\"1\" y=\"-2\" z=\"0\"/>\n      </node>"),
        ("y=\"5\"", "y=\"6\""),
    ];
    assert_eq!(placed(text, &[("a", 1.0, 2.0), ("c", 4.0, -6.0)]), with(text, &changes));
}

#[test]
fn a_dynamic_gexf_is_a_list_of_states() {
    let describe =
        |graph: &Graph| format!("{}: {}", graph.nodes().iter().map(|n| n.id()).collect::<String>(), edges(graph));
    let states: Vec<String> =
        read(include_str!("../fixtures/dynamic.gexf")).snapshots().unwrap().iter().map(describe).collect();
    assert_eq!(states, ["ab: a>b", "abc: a>b", "ac: a>c", "a: ", "ac: "]);

    let twice =
        read("<gexf><graph><node id='a'/><node id='b' end='1'/><node id='b' start='3' endopen='4'/></graph></gexf>");
    assert_eq!(twice.snapshots().unwrap().iter().map(describe).collect::<Vec<_>>(), ["ab: ", "a: "]);
    assert_eq!(twice.warnings().len(), 1);
}

#[test]
fn a_nested_graph_has_its_own_edge_default() {
    let text = "<graphml><graph edgedefault='undirected'><node id='g'><graph edgedefault='directed'>
        <node id='a'/><edge source='a' target='a'/></graph></node></graph></graphml>";
    assert!(read(text).graph().directed);
    assert!(!read(&with(text, &[("<edge ", "<edge directed='false' ")])).graph().directed);
}

#[test]
fn igraph_writes_nan_for_a_missing_position() {
    let text = "<graphml><key id='x'/><key id='y'/>
        <graph><node id='a'><data key='x'>NaN</data><data key='y'>NaN</data></node></graph></graphml>";
    assert_eq!(read(text).graph().position("a"), None);
    assert_eq!(placed(text, &[("a", 1.0, 1.0)]), text.replace("NaN", "1"));
}

#[test]
fn yed_labels_may_be_empty() {
    let text = with(include_str!("../fixtures/yed.graphml"), &[("<y:NodeLabel>", "<y:NodeLabel/><y:NodeLabel>")]);
    assert_eq!(labels(read(&text).graph())[1], "Café");
}

#[test]
fn yed_live_has_elements_of_its_own() {
    let text = include_str!("../fixtures/yed-live.graphml");
    let graph = read(text).into_graph();
    assert_eq!((labels(&graph), &graph.edges()[0].bends[..]), (vec!["Café", "Bar", ""], &[Point::new(50.0, -9.5)][..]));
    let rect =
        "\"c\">\n      <data key=\"box\"><y:RectD X=\"0\" Y=\"85\" Width=\"30\" Height=\"30\"/></data>\n    </node>";
    let changes = [("X=\"0\"", "X=\"5\""), ("\"c\"/>", rect), ("<y:Bend Location=\"50,-9.5\"/>", "")];
    assert_eq!(placed(text, &[("a", 25.0, 10.0), ("c", 15.0, 100.0)]), with(text, &changes));
}

#[test]
fn gexf_spells_outrank_the_times_of_their_element() {
    let text = "<gexf><graph><node id='a'/><node id='b' start='1' end='9'>
        <spells><spell start='1' end='2'/><spell start='8' end='9'/></spells></node><node id='c' timestamp='5'/>
        </graph></gexf>";
    let ids = |graph: &Graph| graph.nodes().iter().map(|node| node.id()).collect::<String>();
    assert_eq!(read(text).snapshots().unwrap().iter().map(ids).collect::<Vec<_>>(), ["ab", "ac", "ab", "a"]);
}

#[test]
fn gexf_has_dynamic_weights_and_may_lack_a_parent() {
    let document = read(
        "<gexf><graph><attributes class='edge'><attribute id='7' title='weight'/></attributes><node id='a' pid='0'/>
        <edge source='a' target='a' weight='9'>
          <attvalues><attvalue for='7' value='3' end='1'/><attvalue for='7' value='2' start='2'/></attvalues>
        </edge><edge source='a' target='a' weight='4'/></graph></gexf>",
    );
    assert_eq!(weights(document.graph()), [3.0, 4.0]);
    assert!(document.warnings()[0].message().contains("this parent is kept, and ignored"));
}

#[test]
fn an_attribute_that_networkx_declares_once_for_each_type_is_one() {
    let text = r#"<graphml>
  <key id="d0" for="node" attr.name="x" attr.type="long"/><key id="d1" for="node" attr.name="x" attr.type="double"/>
  <key id="d2" for="node" attr.name="y" attr.type="double"/><key id="d3" for="node" attr.name="y" attr.type="long"/>
  <key id="d4" for="edge" attr.name="weight" attr.type="long"/>
  <key id="d5" for="edge" attr.name="weight" attr.type="double"/>
  <graph>
    <node id="a"><data key="d0">1</data><data key="d3">2</data></node>
    <node id="b"><data key="d1">3.5</data><data key="d2">4.5</data></node>
    <edge source="a" target="b"><data key="d4">2</data></edge><edge source="b" target="a"><data key="d5">0.5</data></edge>
  </graph>
</graphml>"#;
    let graph = read(text).into_graph();
    assert_eq!(["a", "b"].map(|id| graph.position(id)), [Some((1.0, 2.0).into()), Some((3.5, 4.5).into())]);
    assert_eq!((crate::weights(&graph), graph.conventions.resolution), (vec![2.0, 0.5], None));
    let changes = [("<data key=\"d0\">1<", "<data key=\"d1\">7.25<"), ("\"d3\">2<", "\"d3\">8<")];
    assert_eq!(placed(text, &[("a", 7.25, 8.0)]), with(text, &changes));
}

#[test]
fn nodes_that_were_numbered_anew_are_told_by_their_names() {
    let graphml = |names: &[&str]| {
        let node = |(i, name)| format!(r#"<node id="n{i}"><data key="v">{name}</data></node>"#);
        let nodes: String = names.iter().enumerate().map(node).collect();
        format!(r#"<graphml><key id="v" for="node" attr.name="name"/><graph>{nodes}</graph></graphml>"#)
    };
    let dot = |names: &[&str]| {
        let nodes: Vec<String> = names.iter().enumerate().map(|(i, name)| format!("{i} [name={name}]")).collect();
        format!("graph {{ {} }}", nodes.join(" "))
    };
    let alike = |names: &[&str]| {
        let key = r#"<key id="l" for="node" attr.name="label"></key><graph>"#;
        graphml(names).replace("<graph>", key).replace("</node>", r#"<data key="l">same</data></node>"#)
    };
    let labelled = |names: &[&str]| dot(names).replace("name=", "label=");
    for (file, mark) in [(&graphml as &dyn Fn(&[&str]) -> String, "n"), (&alike, "n"), (&dot, ""), (&labelled, "")] {
        let ids = |next: &[&str]| {
            let mut previous = read(&file(&["a", "b", "c", "c"]));
            let has_changed = previous.renumber_like(&read(&file(next)));
            let ids: Vec<String> = previous.graph().nodes().iter().map(|node| node.id().replace(mark, "")).collect();
            (has_changed, ids.join(" "))
        };
        assert_eq!(ids(&["b", "c", "c", "d"]), (true, "a (0) 0 1 2".into()));
        assert_eq!(ids(&["a", "renamed", "c", "c", "d"]), (false, "0 1 2 3".into()));
    }
    let own = |names: &[&str]| graphml(names).replace("\"n0\"", "\"first\"");
    assert!(!read(&own(&["a", "b"])).renumber_like(&read(&own(&["b", "a"]))));
}
