//! `measure`, `rank`, `align`, `sequence` and `view`, through the real command.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

/// A folder to run in, with drawings of a path of four nodes.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.put("neat.json", &path(&[(0, 0), (100, 0), (100, 100), (200, 100)]));
        desk.put("turned.json", &path(&[(50, 50), (50, 250), (250, 250), (250, 450)]));
        desk.put("crossed.json", &path(&[(0, 0), (200, 100), (170, 0), (30, 60)]));
        desk.put("bare.json", r#"{"nodes": [{"id": 0}, {"id": 1}], "edges": [{"source": 0, "target": 1}]}"#);
        desk
    }

    fn put(&self, name: &str, text: &str) {
        let file = self.0.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn run(&self, line: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_relayout")).args(line.split(' ')).current_dir(&self.0).output().unwrap()
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(line)).unwrap()
    }

    fn column(&self, line: &str, key: &str) -> Value {
        self.json(line).as_array().unwrap().iter().map(|row| row[key].clone()).collect()
    }
}

fn path(places: &[(i32, i32)]) -> String {
    let nodes: Vec<Value> = places.iter().enumerate().map(|(id, (x, y))| json!({"id": id, "x": x, "y": y})).collect();
    let edges: Vec<Value> = (1..places.len()).map(|id| json!({"source": id - 1, "target": id})).collect();
    json!({"nodes": nodes, "edges": edges, "note": "kept"}).to_string()
}

#[test]
fn measure_prints_a_table_or_json() {
    let desk = Desk::new();
    let table = desk.ok("measure crossed.json --previous neat.json");
    let line = |name: &str| {
        table.lines().find(|line| line.starts_with(name)).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(line("crossings"), "crossings 1 lower times that two edges cross");
    assert!(line("topology").contains("- lower") && line("topology").contains("undefined: no node has three"));

    let found = desk.json("measure turned.json --previous neat.json --json --only crossings,shape");
    assert_eq!(found, json!({"quality": {"crossings": 0}, "difference": {"shape": 1}, "reasons": {}, "sampled": []}));
    let found = desk.json("measure turned.json --previous neat.json --json --align orientations");
    assert_eq!((&found["difference"]["shape"], &found["difference"]["rdist"]), (&json!(0), &json!(0)));
}

#[test]
fn rank_puts_the_best_first() {
    let desk = Desk::new();
    assert_eq!(desk.column("rank crossed.json neat.json --json", "file"), json!(["neat.json", "crossed.json"]));
    assert_eq!(desk.column("rank crossed.json neat.json turned.json --json", "rank"), json!([1, 1, 3]));
    desk.put("short.json", &path(&[(0, 0), (100, 0)]));
    assert!(String::from_utf8_lossy(&desk.run("rank neat.json short.json").stderr).contains("not the same graph"));
}

#[test]
fn align_turns_a_drawing_back_and_keeps_the_rest_of_its_file() {
    let desk = Desk::new();
    desk.ok("align turned.json --previous neat.json -o turned.json");
    assert_eq!(desk.text("turned.json"), desk.text("neat.json"));
}

#[test]
fn sequence_takes_a_folder_in_natural_order_and_names_its_results_to_keep_the_order() {
    let desk = Desk::new();
    for (name, edges) in [("v10.dot", "a--b--c--d"), ("v2.dot", "a--b--c"), ("v1.dot", "a--b"), ("notes.txt", "")] {
        desk.put(&format!("in/{name}"), &format!("graph {{ {edges} }}"));
    }
    assert_eq!(desk.column("sequence in -o out --json", "file"), json!(["v1.dot", "v2.dot", "v10.dot"]));
    assert_eq!(desk.column("sequence in -o out --json", "added"), json!([2, 1, 1]));
    assert_eq!(desk.json("measure out/v10.dot --json")["quality"]["crossings"], 0);

    let files =
        desk.column("sequence bare.json in/v2.dot bare.json --previous neat.json -o again --to json --json", "file");
    assert_eq!(files, json!(["000-bare.json", "001-v2.json", "002-bare.json"]));
}

#[test]
fn sequence_converts_as_separate_runs_do() {
    let desk = Desk::new();
    desk.put("v1.csv", "source,target\na,b\na,c\n");
    desk.put("v2.csv", "source,target\na,b\na,c\nc,d\n");
    desk.json("sequence v1.csv v2.csv -o out --to canvas --json");
    assert_eq!(desk.ok("--graph v1.csv --to canvas"), desk.text("out/v1.canvas"));
    let added = &desk.json("--graph out/v2.canvas")["nodes"][3];
    assert_eq!(added["width"], desk.json("--graph v2.csv --to canvas")["nodes"][3]["width"]);

    let refusal = desk.run("sequence v1.csv -o routed --to canvas --edges orthogonal");
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("no place for routes"));
}

#[test]
fn nodes_keep_their_places_when_their_program_numbers_them_anew() {
    let desk = Desk::new();
    desk.put("v1.dot", "graph { 0 [name=a] 1 [name=b] 2 [name=c] 3 [name=d] 0--1--2--3 }");
    desk.put("v2.dot", "graph { 0 [name=b] 1 [name=c] 2 [name=d] 0--1--2 }");
    desk.put("v3.dot", "graph { 0 [name=c] 1 [name=d] 0--1 }");
    desk.json("sequence v1.dot v2.dot v3.dot -o out --stability 1 --json");
    desk.json("sequence v2.dot --previous out/v1.dot -o later --stability 1 --json");
    desk.ok("--graph v2.dot --previous out/v1.dot -o once.dot --stability 1");
    let place_of_d = |file: &str| {
        let drawing = desk.json(&format!("--graph {file} --to json"));
        let last = drawing["nodes"].as_array().unwrap().last().unwrap();
        (last["x"].clone(), last["y"].clone())
    };
    for file in ["out/v2.dot", "out/v3.dot", "later/v2.dot", "once.dot"] {
        assert_eq!(place_of_d(file), place_of_d("out/v1.dot"), "{file}");
    }
}

#[test]
fn a_dynamic_gexf_file_is_a_sequence() {
    let desk = Desk::new();
    desk.put(
        "life.gexf",
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2"><graph mode="dynamic"><nodes>
           <node id="a" start="1"/><node id="b" start="2"/><node id="c" start="3"/>
           </nodes><edges><edge id="0" source="a" target="b" start="2"/></edges></graph></gexf>"#,
    );
    assert_eq!(desk.column("sequence life.gexf -o out --json", "nodes"), json!([1, 2, 3]));
    desk.ok("view out -o life.html");
    assert!(desk.text("life.html").contains("life-002"));
}

#[test]
fn view_writes_what_the_extension_says() {
    let desk = Desk::new();
    for (name, start) in
        [("a.svg", &b"<svg"[..]), ("a.PNG", b"\x89PNG"), ("a.gif", b"GIF89a"), ("a.html", b"<!doctype")]
    {
        desk.ok(&format!("view neat.json crossed.json -o {name}"));
        assert!(desk.bytes(name).starts_with(start), "{name}");
    }
    assert!(desk.text("a.svg").contains("3 moved"));
}

#[test]
fn the_main_command_shows_its_change_and_its_frames_replay() {
    let desk = Desk::new();
    for name in ["base.json", "modified.json"] {
        desk.put(
            name,
            &fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data").join(name)).unwrap(),
        );
    }
    desk.ok("--previous base.json --graph modified.json --svg change.svg --frames frames");
    assert!(desk.text("change.svg").contains("3 new") && desk.text("change.svg").contains("1 removed"));
    desk.ok("view frames -o replay.html");
    assert!(
        desk.text("replay.html").contains(r#""replay":true"#) && desk.text("replay.html").contains(r#"["crossings","#)
    );
}

#[test]
fn mistakes_are_named_and_write_nothing() {
    let desk = Desk::new();
    desk.put("broken.json", "{\"nodes\": [\n{]}");
    desk.put("other.json", r#"{"nodes": [{"id": "z", "x": 0, "y": 0}]}"#);
    desk.put("empty/readme.txt", "");
    let mistakes = [
        ("measure bare.json", 1, "bare.json: node \"0\" has no position"),
        ("measure neat.json --only beauty", 2, "no measure is called \"beauty\"; there are crossings"),
        ("measure neat.json --only rank", 2, "give --previous"),
        ("measure neat.json --bounds 0,0,0,nan", 2, "--bounds"),
        ("measure - --previous -", 2, "standard input"),
        ("rank neat.json absent.json", 1, "cannot read absent.json"),
        ("align neat.json --previous other.json -o out", 1, "share no id"),
        ("sequence neat.json broken.json -o out", 1, "broken.json: line 2"),
        ("sequence empty -o out", 1, "empty holds no graph files"),
        ("sequence neat.json --pin ghost -o out", 1, "\"ghost\""),
        ("sequence neat.json other.json --strict -o out", 1, "--strict"),
        ("view neat.json -o out", 2, ".svg, .png, .gif or .html"),
        ("view neat.json neat.json neat.json -o out.svg", 2, "one or two drawings"),
    ];
    for (line, status, words) in mistakes {
        let output = desk.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && message.contains(words), "{line}: {message}");
        assert!(output.stdout.is_empty() && !desk.0.path().join("out").exists(), "{line}");
    }
}
