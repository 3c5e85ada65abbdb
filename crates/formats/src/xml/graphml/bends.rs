//! The routes of yEd's edges: a `Path` with the offsets of the two ends and a `Point` for each corner. yEd Live has a
//! list of `Bend`s.

use relayout_graph::{Edge, Graph, Point};

use super::keys::Key;
use super::yed::{declaration, stated_corner};
use crate::error::Result;
use crate::patch::Patch;
use crate::reading::is_routed;
use crate::xml::edit;
use crate::xml::element::{self, Element, child, children, error, is};
use crate::{corner, number};

const MARKUP_NAMESPACE: &str = "http://www.yworks.com/xml/yfiles-common/markup/3.0";
/// The attributes that hold the offsets of the two ends from the centres of their nodes.
const OFFSETS: [[&str; 2]; 2] = [["sx", "sy"], ["tx", "ty"]];

/// The element that holds an edge's bends, and their name.
fn path(edge: Element<'_>) -> Option<(Element<'_>, &'static str)> {
    children(edge, "data").filter_map(|data| data.first_element_child()).find_map(|outer| match child(outer, "Bend") {
        Some(_) => Some((outer, "Bend")),
        None => Some((child(outer, "Path")?, "Point")),
    })
}

fn read_bend(bend: Element<'_>) -> Result<Option<Point>> {
    let Some(location) = bend.attribute("Location") else { return stated_corner(bend, ["x", "y", "", ""]) };
    let (x, y) = location.split_once(',').ok_or_else(|| error(bend, "a bend's Location must be \"x,y\""))?;
    element::point(bend, element::number(bend, "x", Some(x))?, element::number(bend, "y", Some(y))?)
}

fn offset(path: Element<'_>, [x, y]: [&str; 2]) -> Point {
    stated_corner(path, [x, y, "", ""]).ok().flatten().unwrap_or_default()
}

/// The corners of an edge between nodes with these centres, and its two ends as well if either is off its centre.
pub(super) fn read(edge: Element<'_>, centres: [Option<Point>; 2]) -> Result<Vec<Point>> {
    let Some((path, name)) = path(edge) else { return Ok(Vec::new()) };
    let mut bends: Vec<Point> =
        children(path, name).filter_map(|bend| read_bend(bend).transpose()).collect::<Result<_>>()?;
    let offsets = OFFSETS.map(|names| offset(path, names));
    if let ([Some(source), Some(target)], true) = (centres, offsets != [Point::default(); 2]) {
        let tip = |centre: Point, offset: Point| corner::difference(centre, offset * -1.0, None);
        bends.insert(0, tip(source, offsets[0]));
        bends.push(tip(target, offsets[1]));
    }
    Ok(bends)
}

/// An edge of a drawing, with the bends that its element is to hold.
pub(super) struct Route<'a> {
    pub(super) drawing: &'a Graph,
    pub(super) edge: &'a Edge,
    pub(super) bends: &'a [Point],
}

impl Route<'_> {
    /// The offsets of the ends, if the bends include those, and the corners between them.
    fn parts(&self, name: &str) -> (Option<[Point; 2]>, &[Point]) {
        let centre = |end: usize| self.drawing.nodes()[end].position.unwrap_or_default();
        match self.bends {
            [first, corners @ .., last] if name == "Point" && is_routed(self.drawing, self.edge) => {
                let ends = [(first, self.edge.source()), (last, self.edge.target())];
                (Some(ends.map(|(&tip, end)| corner::difference(tip, centre(end), None))), corners)
            }
            bends => (None, bends),
        }
    }

    fn corners(&self, prefix: &str, name: &str) -> Vec<String> {
        let spell = |bend: &Point| match (name, number::text(bend.x), number::text(bend.y)) {
            ("Bend", x, y) => format!("<{prefix}Bend Location=\"{x},{y}\"/>"),
            (_, x, y) => format!("<{prefix}Point x=\"{x}\" y=\"{y}\"/>"),
        };
        self.parts(name).1.iter().map(spell).collect()
    }

    fn new_path(&self, prefix: &str) -> String {
        let offsets = self.parts("Point").0.unwrap_or_default();
        let [sx, sy, tx, ty] = [offsets[0].x, offsets[0].y, offsets[1].x, offsets[1].y].map(number::text);
        let corners = self.corners(prefix, "Point").concat();
        format!("<{prefix}Path sx=\"{sx}\" sy=\"{sy}\" tx=\"{tx}\" ty=\"{ty}\">{corners}</{prefix}Path>")
    }

    /// Writes the route into the `data` that `element` has for `key`. If it has none, returns the content for one.
    pub(super) fn write(
        &self,
        element: Element<'_>,
        key: &Key<'_>,
        is_live: bool,
        patch: &mut Patch,
    ) -> Option<String> {
        if let Some((path, name)) = path(element) {
            for (names, new) in OFFSETS.into_iter().zip(self.parts(name).0.into_iter().flatten()) {
                // An end that has only moved with its node keeps its text.
                if offset(path, names).distance(new) > 1e-6 {
                    edit::set_attribute(path, names[0], new.x, patch);
                    edit::set_attribute(path, names[1], new.y, patch);
                }
            }
            edit::add_children(path, None, &self.corners(edit::prefix(child(path, name).unwrap_or(path)), name), patch);
            children(path, name).for_each(|bend| edit::remove(bend, patch));
            return None;
        }
        if self.bends.is_empty() {
            return None;
        }
        let (holder, namespace) = (key.data(element), declaration(element, is_live));
        let bends = || {
            self.corners("y:", "Bend")
                .iter()
                .map(|bend| bend.replacen(' ', &format!("{namespace} "), 1))
                .collect::<Vec<_>>()
        };
        let content = match holder.and_then(|holder| holder.first_element_child()) {
            Some(outer) => {
                let inner = if is(outer, "List") { bends() } else { vec![self.new_path(edit::prefix(outer))] };
                edit::add_children(outer, None, &inner, patch);
                return None;
            }
            None if is_live => format!("<x:List xmlns:x=\"{MARKUP_NAMESPACE}\">{}</x:List>", bends().concat()),
            None => {
                let head = if self.drawing.directed { "standard" } else { "none" };
                let arrows = format!("<y:Arrows source=\"none\" target=\"{head}\"/>");
                format!("<y:PolyLineEdge{namespace}>{}{arrows}</y:PolyLineEdge>", self.new_path("y:"))
            }
        };
        let Some(holder) = holder else { return Some(content) };
        edit::add_children(holder, None, &[content], patch);
        None
    }
}
