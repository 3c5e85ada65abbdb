//! Writing a drawing back into its DOT file, in points.

use relayout_graph::{Graph, Node, Point, Rect, Size};

use super::coordinates::{bb, pos};
use super::edit::Editor;
use super::routes::Routes;
use super::syntax::{Key, NodeSyntax, Subgraph, Syntax};
use super::{INCH, edges, shape};
use crate::patch::Patch;
use crate::reading::{Curves, Estimate, Writer};
use crate::{corner, number};

pub(super) struct DotWriter {
    pub(super) syntax: Syntax,
    /// The subgraph of each group. In the graph the groups follow the nodes.
    pub(super) clusters: Vec<usize>,
    pub(super) estimates: Vec<Estimate>,
    /// If not, every position has to be written again.
    pub(super) is_in_points: bool,
    pub(super) curves: Curves,
}

fn inches(points: f64) -> f64 {
    (points / INCH * 1e5).round() / 1e5
}

impl Editor<'_> {
    fn place(&mut self, node: &NodeSyntax, at: Option<Point>, size: Option<Size>) {
        let mut additions = Vec::new();
        if let Some(at) = at {
            // A third coordinate and the `!` of a pin stay.
            let old = self.syntax.text(self.text, node.values[Key::Pos]).unwrap_or_default();
            let depth = old.trim_end().trim_end_matches('!').split(',').nth(2).and_then(number::parse);
            let depth = depth.map(|z| format!(",{}", number::text(z))).unwrap_or_default();
            let value = format!("{}{depth}{}", pos(at), if old.trim_end().ends_with('!') { "!" } else { "" });
            match node.own(Key::Pos) {
                Some(attribute) => self.set(attribute, &value),
                None => additions.push(format!("pos=\"{value}\"")),
            }
            node.lists.iter().for_each(|list| self.remove(list, false, Key::is_derived));
        }
        if let Some(Size { width, height }) = size {
            additions.push(format!("width={}, height={}", number::text(inches(width)), number::text(inches(height))));
        }
        if !additions.is_empty() {
            self.add(node, &additions.join(", "));
        }
    }

    fn frame(&mut self, graph: &Subgraph, rect: Rect) {
        let value = bb(rect);
        match graph.values[Key::Bb] {
            Some(attribute) => self.set(attribute as usize, &value),
            None => self.append(graph, &format!("bb=\"{value}\"")),
        }
        if self.syntax.text(self.text, graph.values[Key::Bb]).as_deref() != Some(&value) {
            graph.lists.iter().for_each(|list| self.remove(list, false, Key::is_derived));
        }
    }
}

impl DotWriter {
    /// A size that was inherited is written down, so that the next run finds it too; one that the file states is not
    /// written over, since it is a least size that its author chose.
    fn size_to_write(&self, index: usize, old: &Node, new: &Node) -> Option<Size> {
        let Estimate { guessed, content, min_width, min_height } = self.estimates[index];
        let is_open = guessed && min_width.or(min_height).is_none() && new.size != old.size;
        let size = new.size.filter(|&size| is_open && shape::is_believed(size, content))?;
        Some(Size::new(inches(size.width) * INCH, inches(size.height) * INCH))
    }
}

impl Writer for DotWriter {
    fn curves(&self, text: &str, read: &Graph) -> Curves {
        let edges = self.syntax.edges.iter().zip(read.edges()).filter(|(_, edge)| !edge.bends.is_empty());
        Curves::of(edges.filter_map(|(found, edge)| {
            Some((&edge.bends[..], edges::own(text, &self.syntax, found, Key::Pos)?.into_owned()))
        }))
    }

    fn inherit(&mut self, curves: Curves) {
        self.curves = curves;
    }

    fn write(&self, text: &str, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let syntax = &self.syntax;
        let mut editor = Editor { text, syntax, patch, pending: Vec::new() };
        let is_stale =
            |index: usize| !self.is_in_points || read.nodes()[index].position != drawing.nodes()[index].position;
        let mut rects = Vec::new();
        for (index, node) in syntax.nodes.iter().enumerate() {
            let (old, new) = (&read.nodes()[index], &drawing.nodes()[index]);
            let size = self.size_to_write(index, old, new);
            editor.place(node, new.position.filter(|_| is_stale(index)), size);
            rects.extend(new.position.map(|centre| Rect::around(centre, size.or(old.size).unwrap_or_default())));
        }
        let routes = Routes { read, drawing, curves: &self.curves, is_stale: &is_stale };
        let mut has_changed = routes.write(&mut editor, &mut rects) || (0..syntax.nodes.len()).any(is_stale);
        for statement in std::mem::take(&mut editor.pending) {
            editor.append(&syntax.subgraphs[0], &statement);
        }
        let groups = read.nodes().iter().zip(drawing.nodes()).skip(syntax.nodes.len());
        for (&cluster, (old, new)) in self.clusters.iter().zip(groups) {
            rects.extend(new.rect());
            if let Some(rect) = new.rect().filter(|_| corner::differs(old, new)) {
                editor.frame(&syntax.subgraphs[cluster], rect);
                has_changed = true;
            }
        }
        let root = &syntax.subgraphs[0];
        let is_missing = syntax.text(text, root.values[Key::Bb]).is_none();
        if let Some(rect) = rects.into_iter().reduce(Rect::union).filter(|_| has_changed || is_missing) {
            // Whole points, so that the noise of arithmetic cannot show in a diff.
            let (low, high) = (|side: f64| (side + 1e-6).floor(), |side: f64| (side - 1e-6).ceil());
            editor.frame(root, Rect::new(low(rect.x0), low(rect.y0), high(rect.x1), high(rect.y1)));
        }
    }
}
