//! Writing a drawing back into its GraphML file.

use hashbrown::HashSet;
use relayout_graph::{Graph, Node};
use roxmltree::NodeId;

use super::bends::Route;
use super::keys::{Keys, RECT};
use super::yed;
use crate::patch::Patch;
use crate::reading::{Writer, new_bends};
use crate::xml::element::{Element, is};
use crate::xml::{edit, parse};
use crate::{corner, groups, number};

/// The element of each node and edge.
#[derive(Default)]
pub(super) struct GraphMl {
    pub(super) nodes: Vec<NodeId>,
    pub(super) edges: Vec<NodeId>,
}

/// New `data` goes after the old, and before a nested graph.
fn add_data(node: Element<'_>, additions: &[(&str, String)], patch: &mut Patch) {
    let prefix = edit::prefix(node);
    let spell = |(key, content): &(&str, String)| {
        let key = edit::escape(key).unwrap_or_default();
        format!("<{prefix}data key=\"{key}\">{content}</{prefix}data>")
    };
    let after = node.children().rfind(|&old| is(old, "data") || is(old, "desc"));
    edit::add_children(node, after, &additions.iter().map(spell).collect::<Vec<_>>(), patch);
}

impl GraphMl {
    fn changed<'a>(
        &self,
        root: Element<'a>,
        read: &Graph,
        drawing: &'a Graph,
    ) -> impl Iterator<Item = (usize, Element<'a>, &'a Node)> {
        let changed = drawing.nodes().iter().enumerate().filter(|(i, new)| corner::differs(&read.nodes()[*i], new));
        changed.filter_map(move |(index, new)| Some((index, root.document().get_node(self.nodes[index])?, new)))
    }

    fn write_graphics(&self, root: Element<'_>, keys: &Keys<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let key = keys.graphics.id().unwrap_or("");
        for (_, element, node) in self.changed(root, read, drawing) {
            let graphics = keys.graphics.data(element);
            match (yed::write_node(root, graphics, node, keys.is_live, patch), graphics) {
                (Some(realizer), Some(graphics)) => edit::add_children(graphics, None, &[realizer], patch),
                (Some(realizer), None) => add_data(element, &[(key, realizer)], patch),
                (None, _) => {}
            }
        }
    }

    /// Only yEd's files have a place for routes.
    fn write_routes(&self, root: Element<'_>, keys: &Keys<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        const NEW_KEY: &str = "edge-route";
        let (key, mut lacks_key) = (keys.routes.id(), false);
        for (place, (&id, edge)) in self.edges.iter().zip(drawing.edges()).enumerate() {
            let (Some(element), Some(bends)) = (root.document().get_node(id), new_bends(read, drawing, place)) else {
                continue;
            };
            let content = Route { drawing, edge, bends }.write(element, &keys.routes, keys.is_live, patch);
            if let Some(content) = content.filter(|_| keys.graphics.is_declared()) {
                add_data(element, &[(key.unwrap_or(NEW_KEY), content)], patch);
                lacks_key = key.is_none();
            }
        }
        if lacks_key {
            let kind = if keys.is_live { "attr.name=\"EdgeGeometry\"" } else { "yfiles.type=\"edgegraphics\"" };
            let declaration = format!("<{}key id=\"{NEW_KEY}\" for=\"edge\" {kind}/>", edit::prefix(root));
            edit::add_children(root, root.children().rfind(|&old| is(old, "key")), &[declaration], patch);
        }
    }

    fn write_keys<'a>(&self, root: Element<'a>, keys: &Keys<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        // A careless file uses keys that it never declared.
        let mention = |element: Element<'a>| element.attribute(if is(element, "key") { "id" } else { "key" });
        let taken: HashSet<&str> = root.descendants().filter_map(mention).collect();
        let is_taken = |id: &String| taken.contains(id.as_str());
        let ids: [String; 4] = std::array::from_fn(|i| match keys.rect[i].id() {
            Some(id) => id.to_owned(),
            None => {
                let numbered = (1..).map(|number| format!("{}{number}", RECT[i]));
                std::iter::once(RECT[i].to_owned()).chain(numbered).find(|id| !is_taken(id)).unwrap_or_default()
            }
        });
        let (is_group, mut used) = (groups::are_groups(read), [false; 4]);
        // A lone `height` is the user's data, and must not be written over.
        let (has_width, has_height) = (keys.rect[2].is_declared(), keys.rect[3].is_declared());
        for (index, element, node) in self.changed(root, read, drawing) {
            let wants_size = has_width == has_height && (has_width || is_group[index]);
            let size = node.size.filter(|_| wants_size && node.size != read.nodes()[index].size);
            let (x, y) = node.position.map(|at| (at.x, at.y * keys.y_sign + 0.0)).unzip();
            let mut additions = Vec::new();
            for (i, value) in [x, y, size.map(|size| size.width), size.map(|size| size.height)].into_iter().enumerate()
            {
                let Some(value) = value else { continue };
                let value = if keys.rect[i].is_integer() { value.round() } else { value };
                used[i] = true;
                match keys.rect[i].data(element) {
                    Some(old) => {
                        edit::set_text(old, value, patch);
                        // A fraction moves to the attribute's other key.
                        if let Some(key) = old
                            .attribute_node("key")
                            .filter(|_| value.fract() != 0.0 && keys.rect[i].holds_integer(old))
                        {
                            patch
                                .replace(key.range())
                                .push_str(&format!("key=\"{}\"", edit::escape(&ids[i]).unwrap_or_default()));
                        }
                    }
                    None => additions.push((ids[i].as_str(), number::text(value))),
                }
            }
            add_data(element, &additions, patch);
        }
        let declare = |i: usize| {
            let (prefix, id, name) = (edit::prefix(root), &ids[i], RECT[i]);
            format!("<{prefix}key id=\"{id}\" for=\"node\" attr.name=\"{name}\" attr.type=\"double\"/>")
        };
        let missing: Vec<String> = (0..4).filter(|&i| used[i] && !keys.rect[i].is_declared()).map(declare).collect();
        let after = root.children().rfind(|&old| is(old, "key") || is(old, "desc"));
        edit::add_children(root, after, &missing, patch);
    }
}

impl Writer for GraphMl {
    fn write(&self, text: &str, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        // The tree borrows the text, so it is built again and not kept. That text has been parsed once already.
        let Ok(document) = parse::parse(text) else { return };
        let (root, keys) = (document.root_element(), Keys::of(document.root_element()));
        if keys.graphics.is_declared() {
            self.write_graphics(root, &keys, read, drawing, patch);
        } else {
            self.write_keys(root, &keys, read, drawing, patch);
        }
        self.write_routes(root, &keys, read, drawing, patch);
    }
}
