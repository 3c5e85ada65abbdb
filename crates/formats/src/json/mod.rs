//! The formats that are JSON, and how to tell them apart.

pub(crate) mod canvas;
mod compose;
pub(crate) mod cytoscape;
mod dialect;
mod edit;
pub(crate) mod elk;
pub(crate) mod n8n;
pub(crate) mod node_link;
pub(crate) mod react_flow;
mod tape;
mod value;
pub mod wiring;

use relayout_graph::Graph;

use self::dialect::{Dialect, Found};
use self::tape::Token;
use self::value::Tree;
pub use self::value::Value;
use crate::Format;
use crate::error::Result;
use crate::patch::Patch;
use crate::reading::{Reading, Writer};

/// The dialects of JSON.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flavour {
    NodeLink,
    Cytoscape,
    ReactFlow,
    Canvas,
}

struct JsonWriter {
    tokens: Vec<Token>,
    dialect: Box<dyn Dialect>,
}

impl Writer for JsonWriter {
    fn write(&self, text: &str, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        self.dialect.write(&Tree { text, tokens: &self.tokens }, read, drawing, patch);
    }
}

/// How many keys deep an application may keep its graph.
const SEARCH_DEPTH: usize = 4;
/// How many nodes and edges are looked at to tell the dialect.
const SAMPLE: usize = 64;

/// Reads the dialect `flavour`, or else the one that the text looks like.
pub(crate) fn read(text: &str, flavour: Option<Flavour>, hint: Option<Format>) -> Result<Reading> {
    read_parsed(text, tape::parse(text)?, flavour, hint)
}

/// Like [`read`], but knows the files of n8n and ELK too. The npm package's main entry does without those.
pub(crate) fn read_any(text: &str, hint: Option<Format>) -> Result<Reading> {
    let tokens = tape::parse(text)?;
    let tree = Tree { text, tokens: &tokens };
    if !n8n::workflows(tree.value(0)).is_empty() {
        crate::pages::read(text, Format::N8n, n8n::revise)
    } else if is_elk(tree.value(0)) && find_graph(tree.value(0)).is_none() {
        crate::pages::read(text, Format::Elk, elk::revise)
    } else {
        read_parsed(text, tokens, None, hint)
    }
}

fn is_elk(root: Value<'_>) -> bool {
    root.get("children").is_some() && root.get("id").or(root.get("edges")).is_some()
}

fn read_parsed(text: &str, tokens: Vec<Token>, flavour: Option<Flavour>, hint: Option<Format>) -> Result<Reading> {
    let tree = Tree { text, tokens: &tokens };
    let root = tree.value(0);
    let container = match find_graph(root) {
        Some(container) => container,
        // Obsidian saves a canvas without cards as `{}`.
        None if root.is_object() && flavour.map_or(hint == Some(Format::Canvas), |f| f == Flavour::Canvas) => root,
        None if is_elk(root) => {
            return Err(root.error("this is ELK's JSON, which is read as a diagram"));
        }
        None => return Err(root.error("found no graph here: expected an object with a list of \"nodes\"")),
    };
    let listed = |format: Format| {
        let cause = || root.error(format!("this is not {format}: expected an object with a list of \"nodes\""));
        container.get("nodes").map(|_| container).ok_or_else(cause)
    };
    let (format, Found { builder, dialect, estimates }) = match flavour.unwrap_or_else(|| flavour_of(container, hint)) {
        Flavour::NodeLink => (Format::Json, node_link::read(listed(Format::Json)?)?),
        Flavour::Cytoscape => (Format::Cytoscape, cytoscape::read(container)?),
        Flavour::ReactFlow => (Format::ReactFlow, react_flow::read(listed(Format::ReactFlow)?)?),
        Flavour::Canvas => (Format::Canvas, canvas::read(container)?),
    };
    let reading = Reading::new(format, builder, None)?;
    Ok(Reading { writer: Some(Box::new(JsonWriter { tokens, dialect })), estimates, ..reading })
}

/// Parses any JSON, and hands `read` its root.
pub fn with_root<T>(text: &str, read: impl FnOnce(Value<'_>) -> T) -> Result<T> {
    crate::limits::check_length(text.len())?;
    Ok(read(Tree { text, tokens: &tape::parse(text)? }.value(0)))
}

/// The shallowest value that holds a graph.
fn find_graph(root: Value<'_>) -> Option<Value<'_>> {
    if root.is_array() {
        return root.children().next().is_none_or(|first| first.object("data").is_some()).then_some(root);
    }
    let mut level = vec![root];
    for depth in 0..=SEARCH_DEPTH {
        let holds_graph = |value: &Value<'_>| {
            value.get("nodes").is_some_and(|nodes| depth == 0 || nodes.is_array())
                || value.get("elements").is_some_and(cytoscape::are_elements)
        };
        if let Some(found) = level.iter().copied().find(holds_graph) {
            return Some(found);
        }
        level = level.into_iter().flat_map(Value::children).filter(|value| value.is_object()).collect();
    }
    None
}

fn flavour_of(container: Value<'_>, hint: Option<Format>) -> Flavour {
    let sample = |key: &str| container.get(key).into_iter().flat_map(Value::children).take(SAMPLE);
    let is_element = |node: Value<'_>| node.get("id").is_none() && node.object("data").is_some();
    let is_card = |node: Value<'_>| {
        node.text_of("type").is_some_and(|kind| ["text", "file", "link", "group"].contains(&&*kind))
            && node.get("width").is_some()
    };
    let (has_nodes, has_edges) = (sample("nodes").next().is_some(), sample("edges").next().is_some());
    if container.get("nodes").is_none() && hint != Some(Format::Canvas) || sample("nodes").any(is_element) {
        Flavour::Cytoscape
    } else if sample("edges").any(|edge| edge.get("fromNode").is_some()) {
        Flavour::Canvas
    } else if sample("nodes").any(|node| node.object("position").is_some() && node.get("x").is_none()) {
        Flavour::ReactFlow
    } else if !has_edges && (hint == Some(Format::Canvas) || has_nodes && sample("nodes").all(is_card)) {
        Flavour::Canvas
    } else if container.object("viewport").is_some() && sample("nodes").all(|node| node.get("x").is_none()) {
        Flavour::ReactFlow
    } else {
        Flavour::NodeLink
    }
}
