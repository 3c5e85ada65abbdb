//! GML, as yEd, Gephi, Cytoscape, OGDF, igraph and networkx write it. A position is the centre.

mod edit;
mod export;
mod geometry;
mod routes;
mod tree;

use hashbrown::HashMap;
use relayout_graph::{Graph, Node};

pub(crate) use self::export::export;
use self::geometry::Habits;
pub(crate) use self::tree::begins;
use self::tree::{Entry, Tree};
use crate::builder::{Builder, foreign_weight};
use crate::error::{FormatError, Result, quoted};
use crate::patch::Patch;
use crate::reading::{Reading, Writer, new_bends};
use crate::{Format, corner, groups};

struct Gml {
    tree: Tree,
    habits: Habits,
    /// The entry of each node and edge.
    nodes: Vec<u32>,
    edges: Vec<u32>,
}

/// The place in the graph of the node that has each `id`.
type Places<'a> = HashMap<&'a str, usize>;

/// What a node is known by in every version of its file. Programs number the nodes anew each time that they save, so a
/// number serves only where there is nothing else.
fn name(entry: Entry<'_>, keys: [&'static str; 2]) -> Result<String> {
    let id = entry.get("id");
    let word = id.filter(|id| id.bare().parse::<i64>().is_err());
    let mut names = [word, entry.get(keys[0]), entry.get(keys[1]), id].into_iter().flatten();
    names.find(|name| !name.bare().is_empty()).map(Entry::text).ok_or_else(|| entry.error("this node has no id"))
}

fn read_nodes<'a>(entries: &[Entry<'a>], habits: Habits, builder: &mut Builder<'_>) -> Result<Places<'a>> {
    let (mut places, mut turns) = (Places::new(), HashMap::<String, usize>::new());
    let keys = if habits.is_igraph { ["name", "label"] } else { ["label", "name"] };
    for &entry in entries {
        let name = name(entry, keys)?;
        let mut unique = name.clone();
        while builder.graph.index_of(&unique).is_some() {
            let turn = turns.entry(name.clone()).or_insert(1);
            *turn += 1;
            unique = format!("{name}#{turn}");
        }
        let mut node = Node::new(unique);
        let shown = entry.list("LabelGraphics").and_then(|label| label.get("text")).or(entry.get("label"));
        node.label = shown.map(Entry::text).filter(|label| !label.is_empty() && label != node.id());
        node.pinned = entry.flag("pinned").unwrap_or(false);
        habits.read_node(entry, &mut node)?;
        let place = builder.node(node, entry.start())?;
        if let Some(id) = entry.get("id")
            && places.insert(id.bare(), place).is_some()
        {
            return Err(id.error(format!("two nodes have the id {}", quoted(id.bare()))));
        }
    }
    // `gid` is yEd's name for the group. Without `isGroup` it is the user's data.
    for (place, group) in entries.iter().enumerate().filter_map(|(place, entry)| Some((place, entry.get("gid")?))) {
        if let Some(&group) = places.get(group.bare()).filter(|&&group| entries[group].flag("isGroup") == Some(true)) {
            builder.graph.nodes_mut()[place].parent = Some(builder.graph.nodes()[group].id().to_owned());
        }
    }
    Ok(places)
}

/// Adds an edge, and tells whether both of its nodes exist.
fn read_edge(entry: Entry<'_>, places: &Places<'_>, habits: Habits, builder: &mut Builder<'_>) -> Result<bool> {
    let id = |key| entry.get(key).map(Entry::bare).ok_or_else(|| entry.error(format!("this edge has no {key}")));
    let ids = [id("source")?, id("target")?];
    let [Some(source), Some(target)] = ids.map(|id| places.get(id).copied()) else {
        builder.warn_of_missing_end(ids[usize::from(places.contains_key(ids[0]))], entry.start());
        return Ok(false);
    };
    let bends = routes::read(entry, [source, target].map(|end| &builder.graph.nodes()[end]), habits)?;
    let edge = builder.edge(source, target, entry.start())?;
    edge.weight = foreign_weight(entry.get("weight").or(entry.get("value")).and_then(Entry::number));
    edge.bends = bends;
    builder.graph.directed |= entry.flag("directed") == Some(true);
    Ok(true)
}

pub(crate) fn read(text: &str) -> Result<Reading> {
    let (tree, mut builder) = (Tree::parse(text)?, Builder::new(text));
    let file = tree.entry(text, 0);
    let graph = file.list("graph").ok_or_else(|| FormatError::new("this GML holds no graph"))?;
    if let Some(second) = file.lists("graph").nth(1) {
        builder.warn(second.start(), "only the first graph is drawn; this one is kept as it is");
    }
    builder.graph.directed = graph.flag("directed").or(file.flag("directed")).unwrap_or(false);
    let (habits, nodes) = (Habits::of(file, graph), graph.lists("node").collect::<Vec<_>>());
    let places = read_nodes(&nodes, habits, &mut builder)?;
    let mut edges = Vec::new();
    for entry in graph.lists("edge") {
        edges.extend(read_edge(entry, &places, habits, &mut builder)?.then_some(entry.index));
    }
    let nodes = nodes.iter().map(|node| node.index).collect();
    drop(places);
    Reading::new(Format::Gml, builder, Some(Box::new(Gml { tree, habits, nodes, edges })))
}

impl Writer for Gml {
    fn write(&self, text: &str, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let versions = |node: usize| [&read.nodes()[node], &drawing.nodes()[node]];
        let differs = |node: usize| corner::differs(&read.nodes()[node], &drawing.nodes()[node]);
        for (node, is_group) in groups::are_groups(read).into_iter().enumerate().filter(|&(node, _)| differs(node)) {
            self.habits.write_node(self.tree.entry(text, self.nodes[node]), versions(node), is_group, patch);
        }
        for (place, edge) in drawing.edges().iter().enumerate() {
            let entry = self.tree.entry(text, self.edges[place]);
            let is_stale = (differs(edge.source()) || differs(edge.target())) && routes::has_points(entry);
            if let Some(bends) = new_bends(read, drawing, place).or(is_stale.then_some(&edge.bends)) {
                routes::write(entry, drawing, edge, bends, self.habits, patch);
            }
        }
    }
}
