//! New GML files, as yEd writes them.

use relayout_graph::{Graph, Outline};

use super::edit::Item;
use super::geometry::Habits;
use super::routes::Route;
use crate::groups;

const MARGIN: &str = "\n    ";

/// A string in quotes. GML is ASCII, and has entities for the rest.
fn string(text: &str) -> String {
    let spell = |c: char| match c {
        '"' => "&quot;".to_owned(),
        '&' => "&amp;".to_owned(),
        ' '..='~' => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}

pub(crate) fn export(graph: &Graph) -> String {
    let (parents, is_group) = (groups::parents(graph), groups::are_groups(graph));
    let mut out = format!("Creator \"relayout\"\ngraph [\n  directed {}", u8::from(graph.directed));
    if has_parallel_edges(graph) {
        out.push_str("\n  multigraph 1");
    }
    for (index, node) in graph.nodes().iter().enumerate() {
        out.push_str(&format!("\n  node [{MARGIN}id {index}{MARGIN}label {}", string(node.id())));
        let place = node.position.into_iter().flat_map(|at| [("x", at.x), ("y", at.y)]);
        let size = node.size.into_iter().flat_map(|size| [("w", size.width), ("h", size.height)]);
        out.push_str(&format!("{MARGIN}graphics ["));
        Item::numbers(place.chain(size)).iter().for_each(|item| item.spell(" ", "", &mut out));
        let shape = if node.outline == Outline::Box { "rectangle" } else { node.outline.name() };
        out.push_str(&format!(" type \"{shape}\" ]"));
        out.extend(node.label.as_deref().map(|label| format!("{MARGIN}LabelGraphics [ text {} ]", string(label))));
        out.extend(node.pinned.then(|| format!("{MARGIN}pinned 1")));
        out.extend(is_group[index].then(|| format!("{MARGIN}isGroup 1")));
        out.extend(parents[index].map(|parent| format!("{MARGIN}gid {parent}")));
        out.push_str("\n  ]");
    }
    for edge in graph.edges() {
        out.push_str(&format!("\n  edge [{MARGIN}source {}{MARGIN}target {}", edge.source(), edge.target()));
        if edge.weight != 1.0 {
            Item::Number("weight", edge.weight).spell(MARGIN, "", &mut out);
        }
        let Route { points, anchors } = Route::new(graph, edge, &edge.bends, Habits::default());
        if graph.directed || !points.is_empty() {
            out.push_str(&format!("{MARGIN}graphics ["));
            out.extend(graph.directed.then_some(" targetArrow \"standard\""));
            if !points.is_empty() {
                Item::List("Line", points).spell(" ", "", &mut out);
            }
            out.push_str(" ]");
        }
        if !anchors.is_empty() {
            Item::List("edgeAnchor", Item::numbers(anchors)).spell(MARGIN, "  ", &mut out);
        }
        out.push_str("\n  ]");
    }
    out + "\n]\n"
}

/// networkx refuses such edges unless the file announces them.
fn has_parallel_edges(graph: &Graph) -> bool {
    let mut seen = hashbrown::HashSet::new();
    let mut ends = graph.edges().iter().map(|edge| (edge.source(), edge.target()));
    ends.any(|(a, b)| !seen.insert(if graph.directed { (a, b) } else { (a.min(b), a.max(b)) }))
}
