//! The edges of a DOT file, with their ports, labels and routes.

use std::borrow::Cow;

use relayout_graph::{EdgeLabel, EdgeStyle};

use super::coordinates::point;
use super::ports::Ports;
use super::shape::Styled;
use super::spline::{ARROW, Spline};
use super::syntax::{EdgeSyntax, Key, Syntax};
use crate::builder::{Builder, foreign_weight};
use crate::error::Result;
use crate::limits::MAX_ATTRIBUTE_BYTES;

/// Adds the edges to a graph that has the file's nodes. Splines are read only if `is_in_points`.
pub(super) fn read(text: &str, syntax: &Syntax, builder: &mut Builder<'_>, is_in_points: bool) -> Result<()> {
    let conventions = &mut builder.graph.conventions;
    conventions.edges = declared_style(text, syntax);
    conventions.usual_edges = conventions.flow.map(|_| EdgeStyle::Polyline);
    let (mut ports, mut bytes) = (Ports::new(text, syntax), 0usize);
    for found in &syntax.edges {
        // One statement can give a long label or port to millions of edges. Past the limit they are left to Graphviz.
        let length =
            |key: Key| found.values.get(key).map_or(0, |value| syntax.attributes[value as usize].value.range().len());
        let names: usize = found.ends.iter().map(|end| (end.end - end.start) as usize).sum();
        bytes = bytes.saturating_add(length(Key::Label) + length(Key::FontName) + length(Key::FontSize) + names);
        let is_affordable = bytes <= MAX_ATTRIBUTE_BYTES;
        let bound = [0, 1].map(|end| is_affordable.then(|| ports.bind(found, end, &mut builder.graph)).flatten());

        let edge = builder.edge(found.ends[0].node as usize, found.ends[1].node as usize, found.offset as usize)?;
        let value = |key: Key| syntax.short(found.values.get(key));
        let is_invisible = syntax.text(text, value(Key::Style)).is_some_and(|style| style.contains("invis"));
        edge.weight = if is_invisible { 0.0 } else { foreign_weight(syntax.number(text, value(Key::Weight))) };
        edge.id = own(text, syntax, found, Key::Id).map(Cow::into_owned);
        [edge.source_port, edge.target_port] = bound;
        edge.label = (is_affordable && !is_invisible).then(|| label(text, syntax, found)).flatten();
        if is_in_points && let Some(spline) = own(text, syntax, found, Key::Pos).and_then(|pos| Spline::parse(&pos)) {
            edge.bends = spline.route();
        }
    }
    Ok(())
}

/// An attribute that an edge has to itself.
pub(super) fn own<'a>(text: &'a str, syntax: &Syntax, edge: &EdgeSyntax, key: Key) -> Option<Cow<'a, str>> {
    let statement =
        Some(&syntax.edge_statements[edge.statement as usize]).filter(|statement| statement.mentions.len() == 1)?;
    syntax.text(text, statement.own(edge.values.get(key)))
}

fn label(text: &str, syntax: &Syntax, edge: &EdgeSyntax) -> Option<Box<EdgeLabel>> {
    edge.values.get(Key::Label)?;
    let (size, shown) = Styled { source: text, syntax, values: &edge.values.all() }.label("", "plain", true);
    let mut label = EdgeLabel::new(size.width.ceil().min(1e9), size.height.ceil().min(1e9)).saying(shown);
    label.position = own(text, syntax, edge, Key::LabelPos).and_then(|lp| point(&mut lp.split(','), 1.0));
    (!size.is_point()).then(|| Box::new(label))
}

/// The graph's `splines`, in lower case.
pub(super) fn splines(text: &str, syntax: &Syntax) -> Option<String> {
    Some(syntax.attributes[syntax.subgraphs[0].values[Key::Splines]? as usize].value.text(text).to_ascii_lowercase())
}

fn declared_style(text: &str, syntax: &Syntax) -> Option<EdgeStyle> {
    match splines(text, syntax)?.as_str() {
        "ortho" => Some(EdgeStyle::Orthogonal),
        "polyline" | "spline" | "curved" | "compound" | "true" | "yes" | "1" => Some(EdgeStyle::Polyline),
        "" | "none" | "line" | "false" | "no" | "0" => Some(EdgeStyle::Straight),
        _ => None,
    }
}

/// The lengths of the arrowheads that an edge has at its tail and at its head.
pub(super) fn arrows(text: &str, syntax: &Syntax, edge: &EdgeSyntax) -> [Option<f64>; 2] {
    let value = |key: Key| syntax.text(text, syntax.short(edge.values.get(key)));
    let shown = match value(Key::Dir).as_deref() {
        Some("forward") => [false, true],
        Some("back") => [true, false],
        Some("both") => [true, true],
        Some("none") => [false, false],
        _ => [false, syntax.directed],
    };
    let length = ARROW * syntax.number(text, syntax.short(edge.values.get(Key::ArrowSize))).unwrap_or(1.0).max(0.0);
    [0, 1].map(|end| {
        (shown[end] && value([Key::ArrowTail, Key::ArrowHead][end]).as_deref() != Some("none")).then_some(length)
    })
}
