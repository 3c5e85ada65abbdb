//! The members of relayout's own JSON that say where edges run: ports, sides, outlines and the boxes of labels.
//!
//! Applications may use these names for their own ends, so a value that is of no use here is left as data.

use std::borrow::Cow;

use relayout_graph::{Edge, EdgeLabel, Node, Outline, Point, Port, Side};

use super::compose::Object;
use super::value::{self, Value};

pub(super) fn side(value: Option<Value<'_>>) -> Option<Side> {
    Side::named(&value?.text()?)
}

/// The members `x` and `y` of an object.
pub(super) fn place(object: Value<'_>) -> Option<Point> {
    value::point(object.get("x"), object.get("y")).ok()?
}

/// The outline that a `shape` names.
pub fn outline(shape: Value<'_>) -> Option<Outline> {
    Outline::named(&shape.text()?)
}

/// The ports in a list.
pub fn ports(list: Value<'_>) -> Vec<Port> {
    let port = |object: Value<'_>| {
        let mut port = Port::new(object.text_of("id")?);
        (port.offset, port.side) = (place(object), side(object.get("side")));
        Some(port)
    };
    list.children().filter(|object| list.is_array() && object.is_object()).filter_map(port).collect()
}

fn label(object: Value<'_>) -> Option<Box<EdgeLabel>> {
    let size = value::size(Some(object.get("width")?), Some(object.get("height")?)).ok()??;
    let mut label = EdgeLabel::new(size.width, size.height);
    (label.text, label.position) = (object.text_of("text").map(Cow::into_owned), place(object));
    // An `x` that is no coordinate is someone's data, and must not be written over.
    (label.position.is_some() || object.get("x").or(object.get("y")).is_none()).then(|| Box::new(label))
}

/// Gives `edge` the id, ports, sides and label of `object`.
pub fn read_edge(object: Value<'_>, edge: &mut Edge) {
    for member in object.children() {
        let text = || member.text().map(Cow::into_owned);
        match member.key() {
            b"id" => edge.id = text(),
            b"sourcePort" => edge.source_port = text(),
            b"targetPort" => edge.target_port = text(),
            b"sourceSide" => edge.source_side = side(Some(member)),
            b"targetSide" => edge.target_side = side(Some(member)),
            b"label" => edge.label = label(member),
            _ => {}
        }
    }
}

pub(super) fn export_node(node: &Node, object: &mut Object) {
    object.optional_text("shape", (node.outline != Outline::Box).then(|| node.outline.name()));
    let port = |port: &Port| {
        Object::default()
            .text("id", &port.id)
            .position(port.offset)
            .optional_text("side", port.side.map(Side::name))
            .finish()
    };
    if !node.ports.is_empty() {
        object.raw("ports", &format!("[{}]", node.ports.iter().map(port).collect::<Vec<_>>().join(", ")));
    }
}

pub(super) fn export_edge(edge: &Edge, object: &mut Object) {
    object.optional_text("sourcePort", edge.source_port.as_deref());
    object.optional_text("targetPort", edge.target_port.as_deref());
    object.optional_text("sourceSide", edge.source_side.map(Side::name));
    object.optional_text("targetSide", edge.target_side.map(Side::name));
    if let Some(label) = &edge.label {
        let mut inner = Object::default();
        inner.optional_text("text", label.text.as_deref()).size(Some(label.size)).position(label.position);
        object.raw("label", &inner.finish());
    }
}
