//! A graph as a new draw.io file of one page.

use relayout_graph::{Graph, Outline, Point, Size};
use relayout_route::is_orthogonal;

use super::style::Style;
use crate::error::Result;
use crate::reading::is_routed;
use crate::sizing::shown;
use crate::xml::edit::{Tag, escape};
use crate::{corner, groups};

/// A point needs a box to be seen.
const POINT: Size = Size::new(20.0, 20.0);

/// draw.io's usual box, or a larger one that holds the label.
pub(crate) fn box_size(label: &str) -> Size {
    let text = Style("whiteSpace=wrap").measure(label, 150.0);
    let fitted = |least: f64, needed: f64| least.max(((needed + 10.0) / 20.0).ceil() * 20.0);
    Size::new(fitted(120.0, text.width), fitted(60.0, text.height))
}

pub(crate) fn export(graph: &Graph) -> Result<String> {
    groups::check_depth(graph)?;
    let (parents, is_group) = (groups::parents(graph), groups::are_groups(graph));
    // All cells share one space of ids.
    let mut ids = (0..).map(|number: u64| number.to_string()).filter(|id| graph.index_of(id).is_none());
    let mut id = || ids.next().unwrap_or_default();
    let (root, layer) = (id(), id());
    let mut cells =
        vec![Tag::new("", "mxCell").with("id", &root), Tag::new("", "mxCell").with("id", &layer).with("parent", &root)];
    let size = |node: usize| graph.nodes()[node].size.filter(|size| !size.is_point()).unwrap_or(POINT);
    let corner =
        |node: usize| graph.nodes()[node].position.map(|centre| centre - corner::centre(Point::default(), size(node)));
    for index in groups::outside_in(&parents) {
        let node = &graph.nodes()[index];
        let shape = match node.outline {
            _ if is_group[index] => "container=1;collapsible=0;fillColor=none;verticalAlign=top;",
            _ if node.size.is_none_or(Size::is_point) => "ellipse;verticalLabelPosition=bottom;verticalAlign=top;",
            Outline::Ellipse => "ellipse;whiteSpace=wrap;",
            Outline::Diamond => "rhombus;whiteSpace=wrap;",
            _ => "whiteSpace=wrap;",
        };
        let style = format!("{shape}html=1;{}", if node.pinned { "movable=0;" } else { "" });
        let cell = Tag::new("", "mxCell")
            .with("id", &escape(node.id())?)
            .with("value", &as_html(shown(node))?)
            .with("style", &style);
        let parent = node.parent.as_deref().map_or(Ok(layer.clone()), escape)?;
        let geometry = corner(index).map(|at| {
            let at = at - parents[index].and_then(corner).unwrap_or_default();
            let numbers = [("x", at.x), ("y", at.y), ("width", size(index).width), ("height", size(index).height)];
            Tag::new("", "mxGeometry").with_numbers(numbers).with("as", "geometry")
        });
        cells.push(cell.with("vertex", "1").with("parent", &parent).holding(geometry));
    }
    for edge in graph.edges() {
        let is_whole = is_routed(graph, edge);
        let corners = if is_whole { &edge.bends[1..edge.bends.len() - 1] } else { &edge.bends[..] };
        let mut style = String::from(if is_whole && is_orthogonal(&edge.bends, 0.5) {
            "edgeStyle=orthogonalEdgeStyle;html=1;"
        } else {
            "html=1;"
        });
        style.push_str(if graph.directed { "" } else { "endArrow=none;" });
        // Without these draw.io would lead the ends of a route to the middles of its shapes.
        for (name, node, tip) in
            [("exit", edge.source(), edge.bends.first()), ("entry", edge.target(), edge.bends.last())]
        {
            if let Some(at) =
                tip.filter(|_| is_whole && corners.is_empty()).zip(corner(node)).map(|(&tip, corner)| tip - corner)
            {
                let share =
                    |at: f64, extent: f64| crate::number::text((1000.0 * at / extent.max(1e-9)).round() / 1000.0);
                let (x, y) = (share(at.x, size(node).width), share(at.y, size(node).height));
                style.extend((x != "0.5" && y != "0.5").then(|| format!("{name}X={x};{name}Y={y};{name}Perimeter=0;")));
            }
        }
        let text = as_html(edge.label.as_ref().and_then(|label| label.text.as_deref()).unwrap_or(""))?;
        let cell = Tag::new("", "mxCell")
            .with("id", &id())
            .with("value", &text)
            .with("style", &style)
            .with("edge", "1")
            .with("parent", &layer);
        let cell = cell
            .with("source", &escape(graph.nodes()[edge.source()].id())?)
            .with("target", &escape(graph.nodes()[edge.target()].id())?);
        let points = corners.iter().map(|at| Tag::new("", "mxPoint").with_numbers([("x", at.x), ("y", at.y)]));
        let points = (!corners.is_empty()).then(|| Tag::new("", "Array").with("as", "points").holding(points));
        cells.push(
            cell.holding([Tag::new("", "mxGeometry").with("relative", "1").with("as", "geometry").holding(points)]),
        );
    }
    let model = Tag::new("", "mxGraphModel")
        .with("grid", "1")
        .with("gridSize", "10")
        .holding([Tag::new("", "root").holding(cells)]);
    let page = Tag::new("", "diagram").with("id", "page-1").with("name", "Page-1").holding([model]);
    Ok(format!("{}\n", Tag::new("", "mxfile").holding([page]).text("\n", "  ")))
}

/// draw.io takes a label that it wraps for HTML, so a text is escaped twice to stay a text.
fn as_html(text: &str) -> Result<String> {
    escape(&text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\n', "<br>"))
}
