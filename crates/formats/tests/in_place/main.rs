//! What each format reads, and that writing a drawing back changes its positions and nothing else.

mod dot;
mod edge_list;
mod editors;
mod gml;
mod node_link;
mod react_flow;
mod routes;
mod xml;

use relayout_formats::{Document, ReadOptions};
use relayout_graph::{Graph, Point};

fn read(text: &str) -> Document {
    Document::read(text.into(), &ReadOptions::default()).unwrap()
}

fn edges(graph: &Graph) -> String {
    let id = |node: usize| graph.nodes()[node].id();
    graph
        .edges()
        .iter()
        .map(|edge| format!("{}>{}", id(edge.source()), id(edge.target())))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The text with these nodes placed.
fn placed(text: &str, places: &[(&str, f64, f64)]) -> String {
    let document = read(text);
    let mut drawing = document.graph().clone();
    for &(id, x, y) in places {
        let index = drawing.index_of(id).unwrap();
        drawing.nodes_mut()[index].position = Some(Point::new(x, y));
    }
    document.write_text(&drawing).unwrap()
}

/// The text with each of these, which must occur once, replaced.
fn with(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(text.to_owned(), |text, (old, new)| {
        assert_eq!(text.matches(old).count(), 1, "{old}");
        text.replace(old, new)
    })
}

/// The width and the height of each node; zero where it has none.
fn sizes(graph: &Graph) -> Vec<(f64, f64)> {
    graph.nodes().iter().map(|node| node.size.unwrap_or_default()).map(|size| (size.width, size.height)).collect()
}

fn labels(graph: &Graph) -> Vec<&str> {
    graph.nodes().iter().map(|node| node.label.as_deref().unwrap_or("")).collect()
}

fn weights(graph: &Graph) -> Vec<f64> {
    graph.edges().iter().map(|edge| edge.weight).collect()
}
