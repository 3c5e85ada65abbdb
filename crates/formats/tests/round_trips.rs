//! Properties of all formats: encodings, conversions, and damaged files.
//!
//! `FUZZ_ROUNDS=1000000 cargo test -p relayout-formats --test round_trips` damages each fixture that many times.

use std::path::Path;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relayout_formats::{Document, Format, FormatError, ReadOptions, export};
use relayout_graph::{Graph, Node, Point};

fn fixtures() -> Vec<String> {
    let folder = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")).unwrap();
    let mut texts: Vec<String> = folder.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    texts.sort();
    texts
}

fn read(bytes: impl Into<Vec<u8>>) -> Result<Document, FormatError> {
    Document::read(bytes.into(), &ReadOptions::default())
}

/// Every node with its corner somewhere else on whole numbers.
fn scattered(graph: &Graph) -> Graph {
    let mut drawing = graph.clone();
    for (i, node) in drawing.nodes_mut().iter_mut().enumerate() {
        let size = node.size.unwrap_or_default();
        node.position = Some(Point::new(1000.0 * i as f64 + size.width / 2.0, -37.0 * i as f64 + size.height / 2.0));
    }
    drawing.edges_mut().iter_mut().for_each(|edge| edge.bends.clear());
    drawing
}

fn ends(graph: &Graph) -> Vec<[&str; 2]> {
    graph.edges().iter().map(|edge| [edge.source(), edge.target()].map(|end| graph.nodes()[end].id())).collect()
}

#[test]
fn every_encoding_reads_alike_and_is_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        |text| text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        |text| text.replace('\n', "\r\n").into(),
    ];
    for text in fixtures() {
        let clean = read(text.as_str()).unwrap();
        let drawing = scattered(clean.graph());
        for encode in encodings {
            let document = read(encode(&text)).unwrap();
            assert_eq!(document.graph(), clean.graph());
            let expected = clean.write_text(&drawing).unwrap();
            let expected = if clean.format() == Format::Csv { expected.into_bytes() } else { encode(&expected) };
            assert!(document.write(&drawing).unwrap() == expected, "{text}");
        }
    }
}

#[test]
fn conversions_keep_ids_labels_sizes_groups_and_direction() {
    let texts = ["a\"b", "</node>&amp;", "back\\slash\\", "\\N {x|y}", "two\nlines", "node", "日本", "\"]; evil [x=\""];
    for directed in [false, true] {
        let mut graph = Graph::new();
        graph.directed = directed;
        graph.add_node(Node::new("g").at(700.0, 0.0).sized(2000.0, 200.0).labelled("<G>")).unwrap();
        for (i, text) in texts.into_iter().enumerate() {
            let node = Node::new(text).at(200.0 * i as f64, -20.0).sized(100.0, 30.0).labelled(format!("{text}!"));
            graph.add_node(node.inside("g")).unwrap();
            graph.add_edge(text, texts[0]).unwrap();
        }
        for &format in Format::ALL.iter().filter(|format| ![Format::Csv, Format::N8n, Format::Bpmn].contains(format)) {
            let document = read(export(&graph, format).unwrap()).unwrap();
            let copy = document.graph();
            assert_eq!(
                (document.format(), copy.directed, ends(copy)),
                (format, directed || format == Format::Elk, ends(&graph))
            );
            for node in graph.nodes() {
                // These draw the label of a group inside it, so there the group has a title.
                let mut found = copy.node(node.id()).unwrap().clone();
                assert_eq!(
                    found.title.take().is_some(),
                    [Format::Dot, Format::Drawio, Format::Elk].contains(&format) && node.id() == "g"
                );
                assert_eq!(&found, node, "{format}");
            }
        }
    }
}

#[test]
fn points_are_converted_as_the_boxes_that_will_be_drawn() {
    let mut graph = Graph::new();
    graph.add_node(Node::new("a").at(0.0, 0.0)).unwrap();
    for format in [Format::Dot, Format::ReactFlow, Format::Canvas] {
        let text = export(&graph, format).unwrap();
        let mut sized = graph.clone();
        sized.nodes_mut()[0].size = read(text.as_str()).unwrap().graph().nodes()[0].size;
        assert_eq!(export(&sized, format).unwrap(), text);
    }
    graph.add_node(Node::new("g").at(0.0, 0.0).sized(12.0, 12.0)).unwrap();
    graph.nodes_mut()[0].parent = Some("g".to_owned());
    let canvas = read(export(&graph, Format::Canvas).unwrap()).unwrap();
    assert_eq!(canvas.graph().node("a").unwrap().parent.as_deref(), Some("g"));
}

fn damage(text: &[u8], others: &[String], random: &mut Pcg64) -> Vec<u8> {
    let words: Vec<&str> =
        "\" ' \\ { } [ ] < > / /> & , ; : = + - -> -- . 1e400 -1 null NaN é \n \r # // /* */ <!-- --> \\u \
                            pos= bb= lp=1 subgraph \"x\": \"pos\": \"parent\":\"g\", \"attributes\":1, \0"
            .split(' ')
            .collect();
    let mut bytes = text.to_vec();
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + [0, 1, random.random_range(0..40)][random.random_range(0..3)]);
        let donor = if random.random() { text } else { others[random.random_range(0..others.len())].as_bytes() };
        let from = random.random_range(0..donor.len());
        let new = match random.random_range(0..4) {
            0 => Vec::new(),
            1 => vec![random.random()],
            2 => words[random.random_range(0..words.len())].into(),
            _ => donor[from..donor.len().min(from + random.random_range(0..60))].to_vec(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// A file that is accepted can be drawn, and the result holds the same graph with the new positions.
fn check(document: &Document) -> Result<(), String> {
    let drawing = scattered(document.graph());
    let _ = document.snapshots();
    // Sizes near the limit can take the positions beyond it.
    let Ok(written) = document.write(&drawing) else { return Ok(()) };
    let mut options = ReadOptions::default();
    options.format = Some(document.output_format(None));
    let again = Document::read(written.clone(), &options).map_err(|error| error.to_string())?;
    let is_group = |id: &str| drawing.nodes().iter().any(|node| node.parent.as_deref() == Some(id));
    for node in drawing.nodes().iter().filter(|node| !is_group(node.id())) {
        let position = again.graph().position(node.id()).ok_or(format!("{node:?} is lost"))?;
        if position.distance(node.position.unwrap()) > 1.0 {
            return Err(format!("{node:?} is at {position:?}"));
        }
    }
    if ends(again.graph()) != ends(&drawing) || again.write(again.graph()).as_ref() != Ok(&written) {
        return Err("the edges differ, or a second write does".to_owned());
    }
    Ok(())
}

#[test]
fn damaged_files_are_refused_or_come_back_whole() {
    let rounds: u64 = std::env::var("FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (fixtures, mut accepted) = (fixtures(), 0);
    for round in 0..rounds {
        let mut random = Pcg64::seed_from_u64(round);
        for text in &fixtures {
            let bytes = damage(text.as_bytes(), &fixtures, &mut random);
            let outcome = std::panic::catch_unwind(|| read(bytes.clone()).ok().map(|document| check(&document)));
            match outcome.unwrap_or(Some(Err("a panic".to_owned()))) {
                Some(Err(fault)) => panic!("round {round}: {fault}\n{}", String::from_utf8_lossy(&bytes)),
                result => accepted += u64::from(result.is_some()),
            }
        }
    }
    assert!(accepted > rounds, "the damage is too great to test the writers");
}
