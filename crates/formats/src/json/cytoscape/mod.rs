//! Cytoscape.js: `elements` as a list or as `{nodes, edges}`, with or without the object around it.

mod selector;
mod style;

use std::borrow::Cow;

use relayout_graph::{Graph, Node};

use self::style::Stylesheet;
use super::compose::{Object, lists};
use super::dialect::{Dialect, Found, edge_key};
use super::edit::ObjectEdit;
use super::value::{Tree, Value};
use crate::builder::{Builder, foreign_weight};
use crate::error::Result;
use crate::patch::Patch;
use crate::{groups, number};

/// The element of each node.
struct Cytoscape(Vec<u32>);

/// Other applications have a member called `elements` too.
pub(super) fn are_elements(value: Value<'_>) -> bool {
    let first = value.children().next();
    value.is_array() && first.is_none_or(|first| first.object("data").is_some())
        || value.is_object() && (first.is_none() || value.get("nodes").or(value.get("edges")).is_some())
}

pub(super) fn read(container: Value<'_>) -> Result<Found<'_>> {
    let mut builder = Builder::new(container.source());
    builder.graph.directed = container.get("directed").map_or(Ok(true), Value::flag)?;
    let elements = container.get("elements").unwrap_or(container);
    let (nodes, edges): (Vec<Value<'_>>, Vec<Value<'_>>) = if elements.is_array() {
        elements.children().partition(|&element| !is_edge(element))
    } else {
        (elements.list("nodes")?.collect(), elements.list(edge_key(elements))?.collect())
    };
    for &element in &nodes {
        let data = data(element)?;
        let mut node = Node::new(data.id_of("id", "node")?);
        node.position = element.get("position").map_or(Ok(None), Value::point)?;
        if element.get("renderedPosition").is_some() {
            builder.warn(element.start(), "renderedPosition is kept, and ignored: use position");
        }
        node.pinned = element.get("locked").map_or(Ok(false), Value::flag)?;
        node.parent = data.get("parent").map(Value::id).transpose()?.filter(|id| !id.is_empty()).map(Cow::into_owned);
        builder.node(node, element.start())?;
    }
    builder.loosen_parents();
    let sheet = Stylesheet::of(container, &mut builder);
    let is_group = groups::are_groups(&builder.graph);
    for ((node, &element), is_group) in builder.graph.nodes_mut().iter_mut().zip(&nodes).zip(is_group) {
        sheet.apply(element, data(element)?, is_group, node);
    }
    for element in edges {
        let data = data(element)?;
        let (source, target) = (data.id_of("source", "edge")?, data.id_of("target", "edge")?);
        if let Some(edge) = builder.loose_edge(&source, &target, element.start())? {
            edge.weight = foreign_weight(data.get("weight").and_then(Value::as_number));
        }
    }
    Ok(Found::new(builder, Cytoscape(nodes.iter().map(|node| node.index).collect())))
}

fn is_edge(element: Value<'_>) -> bool {
    match element.text_of("group") {
        Some(group) => group == "edges",
        None => element.object("data").is_some_and(|data| data.get("source").and(data.get("target")).is_some()),
    }
}

fn data(element: Value<'_>) -> Result<Value<'_>> {
    element.object("data").ok_or_else(|| element.error("each element must have an object \"data\""))
}

impl Dialect for Cytoscape {
    fn write(&self, tree: &Tree<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let (moved, is_group) = (groups::moved(read, drawing), groups::are_groups(read));
        let centres = groups::centres(read, drawing);
        for (index, &element) in self.0.iter().enumerate().filter(|(index, _)| moved[*index]) {
            // Cytoscape.js puts a parent round its children, so one that has no position needs none.
            let is_wanted = !is_group[index] || read.nodes()[index].position.is_some();
            if let Some(position) = centres[index].filter(|_| is_wanted) {
                ObjectEdit::new(tree.value(element), patch).point("position", position);
            }
        }
    }
}

pub(crate) fn export(graph: &Graph) -> String {
    let nodes = graph.nodes().iter().zip(groups::are_groups(graph)).map(|(node, is_group)| {
        let (mut data, mut element) = (Object::default(), Object::default());
        data.text("id", node.id()).optional_text("label", node.label.as_deref());
        data.optional_text("parent", node.parent.as_deref()).size(node.size);
        element.raw("data", &data.finish());
        if node.position.is_some() {
            element.raw("position", &Object::default().position(node.position).finish());
        }
        if node.size.is_some() && !is_group {
            element.raw("style", &Object::default().size(node.size).finish());
        }
        if node.pinned {
            element.raw("locked", "true");
        }
        element.finish()
    });
    let edges = graph.edges().iter().map(|edge| {
        let mut data = Object::default();
        data.text("source", graph.nodes()[edge.source()].id()).text("target", graph.nodes()[edge.target()].id());
        if edge.weight != 1.0 {
            data.raw("weight", &number::text(edge.weight));
        }
        Object::default().raw("data", &data.finish()).finish()
    });
    let head = format!("\"directed\": {},\n  \"layout\": {{\"name\": \"preset\"}}", graph.directed);
    format!("{{\n  {head},\n  \"elements\": {{\n{}\n  }}\n}}\n", lists("    ", nodes, edges))
}
