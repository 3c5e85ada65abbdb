//! The edits of a live layout from JSON: a list of objects, each with an `op` and the members of the JSON format.

use relayout_anneal::Edit;
use relayout_graph::{Node, Point, Size};

use crate::members::{self, Member, plain};
use crate::text::Result;

pub(crate) fn parse(text: &str) -> Result<Vec<Edit>> {
    members::parse(text, "an edit", |root| root.list(edit))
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
            Edit::AddNode(node)
        }
        "removenode" => Edit::RemoveNode(text("id")?),
        "addedge" => {
            Edit::AddEdge(text("source")?, text("target")?, edit.optional("weight").map_or(Ok(1.0), Member::number)?)
        }
        "removeedge" => Edit::RemoveEdge(text("source")?, text("target")?),
        "resize" => Edit::Resize(text("id")?, size()?),
        "move" => Edit::Move(text("id")?, point()?),
        "pin" => Edit::Pin(text("id")?, pinned != Some(false)),
        "regroup" => Edit::Regroup(text("id")?, optional_text("parent")?),
        _ => return Err(format!("no edit is called {:?}", text("op")?)),
    })
}
