//! `--edges`, and what the report and `--check` say of routes.

use crate::{Folder, graph};

const BOXES: &str = r#"{"nodes": [{"id": "a", "x": 0, "y": 0, "width": 40, "height": 20}, {"id": "b", "x": 100, "y": 0, "width": 40, "height": 20}],
    "edges": [{"id": "e", "source": "a", "target": "b", "label": {"width": 10, "height": 6}}]}"#;

#[test]
fn only_a_style_routes_an_unchanged_drawing() {
    let folder = Folder::new();
    folder.write("boxes.json", BOXES);
    assert_eq!(folder.run("--graph boxes.json").succeeds(), BOXES);
    folder
        .run("--graph boxes.json --edges orthogonal --check")
        .fails(1, r#"0 to move and 1 to route ("a" → "b" ("e"))"#);
    folder.run("--graph boxes.json --edges orthogonal -o boxes.json --report report.json").succeeds();
    let report: serde_json::Value = serde_json::from_str(&folder.read("report.json")).unwrap();
    assert_eq!(
        (&report["rerouted"][0]["id"], report["rerouted"][0]["bends"].to_string()),
        (&"e".into(), "[[20.0,0.0],[80.0,0.0]]".into())
    );
    assert!(folder.read("boxes.json").contains(r#""bends": [[20, 0], [80, 0]]"#));
    folder.run("--graph boxes.json --edges orthogonal --check").succeeds();
}

#[test]
fn a_format_without_routes_refuses_a_style() {
    let folder = Folder::new();
    folder.write("boxes.json", BOXES);
    folder.run("--graph boxes.json --edges polyline --to canvas").fails(2, "has no place for routes");
}

#[test]
fn dot_gets_splines_as_it_asks_and_keeps_them() {
    let folder = Folder::new();
    for (setting, has_routes) in [("", true), ("splines=ortho;", true), ("splines=line;", false)] {
        folder.write("graph.dot", &format!("digraph {{ {setting} a -> b -> c [label=x]; a -> c; c -> c }}"));
        let drawn = folder.run("--graph graph.dot").succeeds();
        assert!(graph(&drawn).edges().iter().all(|edge| edge.bends.is_empty() != has_routes), "{drawn}");
        assert_eq!(drawn.matches("lp=").count(), 2 * usize::from(has_routes), "{drawn}");
        folder.write("drawn.dot", &drawn);
        assert_eq!(folder.run("--graph drawn.dot").succeeds(), drawn);
        assert_eq!(
            graph(&folder.run("--graph graph.dot --previous drawn.dot").succeeds()).edges(),
            graph(&drawn).edges()
        );
    }
}
