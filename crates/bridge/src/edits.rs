//! The edits of a live layout from JSON: a list of objects, each with an `op` and the members of the JSON format.

use relayout_anneal::Edit;
use relayout_formats::json_wiring;
use relayout_graph::{Edge, Node, Point, Size};

use crate::members::{self, Member, plain};
use crate::text::Result;

pub(crate) fn parse(text: &str) -> Result<Vec<Edit>> {
    members::parse(text, "an edit", |root| root.list(edit))
}

/// An edge with all that the JSON format can say of one.
fn edge(edit: Member<'_>) -> Result<Box<Edge>> {
    let mut edge = Box::<Edge>::default();
    json_wiring::read_edge(edit.value, &mut edge);
    edge.weight = edit.optional("weight").map_or(Ok(1.0), Member::number)?;
    let bend = |bend: Member<'_>| bend.numbers().map(|[x, y]| Point::new(x, y));
    edge.bends = edit.optional("bends").map_or(Ok(Vec::new()), |bends| bends.list(bend))?;
    Ok(edge)
}

fn edit(edit: Member<'_>) -> Result<Edit> {
    let text = |name: &'static str| edit.get(name)?.text();
    let optional_text = |name: &'static str| edit.optional(name).map(Member::text).transpose();
    let has = |first: &'static str, second: &'static str| edit.optional(first).or(edit.optional(second)).is_some();
    let point = || -> Result<Point> { Ok(Point::new(edit.get("x")?.number()?, edit.get("y")?.number()?)) };
    let size = || -> Result<Size> { Ok(Size::new(edit.get("width")?.number()?, edit.get("height")?.number()?)) };
    let pinned = edit.optional("pinned").map(Member::flag).transpose()?;
    Ok(match plain(&text("op")?).as_str() {
        "addnode" => {
            let mut node = Node::new(text("id")?);
            node.position = has("x", "y").then(point).transpose()?;
            node.size = has("width", "height").then(size).transpose()?;
            (node.pinned, node.label, node.parent) =
                (pinned == Some(true), optional_text("label")?, optional_text("parent")?);
            node.outline =
                edit.optional("shape").and_then(|shape| json_wiring::outline(shape.value)).unwrap_or_default();
            node.ports = edit.optional("ports").map(|ports| json_wiring::ports(ports.value)).unwrap_or_default();
            Edit::AddNode(node)
        }
        "removenode" => Edit::RemoveNode(text("id")?),
        "addedge" => {
            Edit::AddEdge(text("source")?, text("target")?, edit.optional("weight").map_or(Ok(1.0), Member::number)?)
        }
        "removeedge" => Edit::RemoveEdge(text("source")?, text("target")?),
        "connect" => Edit::Connect(text("source")?, text("target")?, edge(edit)?),
        "disconnect" => Edit::Disconnect(text("source")?, text("target")?, text("id")?),
        "revise" => Edit::Revise(text("source")?, text("target")?, edge(edit)?),
        "setports" => Edit::SetPorts(text("id")?, json_wiring::ports(edit.get("ports")?.value)),
        "resize" => Edit::Resize(text("id")?, size()?),
        "move" => Edit::Move(text("id")?, point()?),
        "pin" => Edit::Pin(text("id")?, pinned != Some(false)),
        "regroup" => Edit::Regroup(text("id")?, optional_text("parent")?),
        _ => return Err(format!("no edit is called {:?}", text("op")?)),
    })
}
