//! GraphML, with positions in plain `x` and `y` keys, in Gephi's (whose y points up), or in yEd's geometry.

mod bends;
mod export;
mod keys;
mod write;
mod yed;

use hashbrown::HashMap;
use relayout_graph::{Anchor, Node};

pub(crate) use self::export::export;
use self::keys::{Key, Keys};
use self::write::GraphMl;
use super::element::{self, Element, child, children, error, required};
use crate::builder::{Builder, foreign_weight};
use crate::error::{Result, quoted};
use crate::reading::{Estimate, Reading};
use crate::{Format, number};

struct Reader<'a> {
    builder: Builder<'a>,
    keys: Keys<'a>,
    found: GraphMl,
    estimates: Vec<Estimate>,
    names: Vec<Option<String>>,
    edges: Vec<Element<'a>>,
    /// The nodes inside yEd's closed groups, each with the group that stands for it.
    hidden: HashMap<&'a str, &'a str>,
}

impl<'a> Reader<'a> {
    fn graph(&mut self, graph: Element<'a>, parent: Option<&'a str>, is_closed: bool) -> Result<()> {
        for element in graph.children() {
            match element.tag_name().name() {
                "node" => self.node(element, parent, is_closed)?,
                "edge" => self.edges.push(element),
                "hyperedge" => self.builder.warn(element.range().start, "this hyperedge is kept, and ignored"),
                _ => {}
            }
        }
        Ok(())
    }

    fn node(&mut self, element: Element<'a>, parent: Option<&'a str>, is_hidden: bool) -> Result<()> {
        let id = required(element, "id")?;
        if let Some(folder) = parent.filter(|_| is_hidden) {
            self.hidden.insert(id, folder);
            return children(element, "graph").try_for_each(|graph| self.graph(graph, parent, true));
        }
        let mut node = Node::new(id);
        node.parent = parent.map(str::to_owned);
        self.estimates.push(self.keys.read_node(element, &mut node)?);
        self.names.push(self.keys.name.value(element).map(element::text).filter(|name| !name.is_empty()));
        self.builder.node(node, element.range().start)?;
        self.found.nodes.push(element.id());
        let is_closed = element.attribute("yfiles.foldertype") == Some("folder");
        children(element, "graph").try_for_each(|graph| self.graph(graph, Some(id), is_closed))
    }

    fn edge(&mut self, element: Element<'a>) -> Result<()> {
        let shown = |id: &'a str| self.hidden.get(id).copied().unwrap_or(id);
        let (source, target) = (shown(required(element, "source")?), shown(required(element, "target")?));
        if source == target && self.hidden.contains_key(required(element, "source")?) {
            return Ok(());
        }
        self.builder.graph.directed |= is_directed(element);
        // The offsets of an end that is hidden are not from the centre of its closed group.
        let is_shown = !["source", "target"]
            .iter()
            .any(|end| element.attribute(*end).is_some_and(|id| self.hidden.contains_key(id)));
        let centres = [source, target].map(|id| self.builder.graph.position(id).filter(|_| is_shown));
        if let Some(edge) = self.builder.loose_edge(source, target, element.range().start)? {
            let weight = self.keys.weight.value(element).and_then(|weight| number::parse(&element::text(weight)));
            (edge.weight, edge.bends) = (foreign_weight(weight), bends::read(element, centres)?);
            self.found.edges.push(element.id());
        }
        Ok(())
    }
}

/// An edge's own `directed`, or else the `edgedefault` of the nearest graph that has one.
fn is_directed(element: Element<'_>) -> bool {
    let stated = element.attribute("directed").map(element::is_true);
    stated.unwrap_or_else(|| element.ancestors().find_map(|graph| graph.attribute("edgedefault")) == Some("directed"))
}

pub(super) fn read(root: Element<'_>) -> Result<Reading> {
    let graph = child(root, "graph").ok_or_else(|| error(root, "this GraphML holds no graph"))?;
    let (mut builder, keys) = (Builder::new(element::source(root)), Keys::of(root));
    if let Some(second) = children(root, "graph").nth(1) {
        let name = quoted(second.attribute("id").unwrap_or(""));
        builder.warn(second.range().start, format!("only the first graph is drawn; {name} is kept as it is"));
    }
    if keys.graphics.is_declared() {
        builder.graph.conventions.anchor = Anchor::TopLeft;
    } else if keys.rect[..2].iter().any(Key::is_integer) {
        builder.graph.conventions.resolution = Some(1.0);
    }
    let (found, estimates, names, edges, hidden) = Default::default();
    let mut reader = Reader { builder, keys, found, estimates, names, edges, hidden };
    reader.graph(graph, None, false)?;
    reader.builder.graph.directed = reader.edges.is_empty() && is_directed(graph);
    for edge in std::mem::take(&mut reader.edges) {
        reader.edge(edge)?;
    }
    let reading = Reading::new(Format::GraphMl, reader.builder, Some(Box::new(reader.found)))?;
    let names = reader.names.into_iter().collect::<Option<_>>().unwrap_or_default();
    Ok(Reading { estimates: reader.estimates, names, ..reading })
}
