//! The tree of cells on a page: its root, the layers below that, and their vertices and edges.

use hashbrown::HashMap;
use relayout_graph::Point;

use super::style::Style;
use crate::error::{Result, quoted};
use crate::groups;
use crate::limits::MAX_DEPTH;
use crate::xml::element::{Element, child, error, is, is_true, numeric_attribute};

pub(super) struct Cell<'a> {
    /// The `mxCell`, which may lie in an `object` or a `UserObject` that has its id and label.
    pub(super) element: Element<'a>,
    pub(super) id: &'a str,
    pub(super) label: &'a str,
    pub(super) style: Style<'a>,
    pub(super) geometry: Option<Element<'a>>,
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    /// Whether an edge ends at it.
    pub(super) is_joined: bool,
}

impl Cell<'_> {
    pub(super) fn flag(&self, name: &str) -> bool {
        self.element.attribute(name).is_some_and(is_true)
    }

    /// Whether its position is a share of its parent.
    pub(super) fn is_relative(&self) -> bool {
        self.geometry.and_then(|geometry| geometry.attribute("relative")).is_some_and(is_true)
    }

    /// The child of its geometry that has this role.
    pub(super) fn part(&self, role: &str) -> Option<Element<'_>> {
        self.geometry?.children().find(|each| each.attribute("as") == Some(role))
    }
}

/// The x and y of a geometry or a point. One that is left out is 0.
pub(super) fn point(element: Element<'_>) -> Result<Point> {
    Ok(Point::new(numeric_attribute(element, "x")?.unwrap_or(0.0), numeric_attribute(element, "y")?.unwrap_or(0.0)))
}

pub(super) struct Cells<'a> {
    pub(super) list: Vec<Cell<'a>>,
    /// Each cell after its parent.
    pub(super) order: Vec<usize>,
    places: HashMap<&'a str, usize>,
}

impl<'a> Cells<'a> {
    pub(super) fn of(model: Element<'a>) -> Result<Self> {
        let (mut list, mut places) = (Vec::new(), HashMap::new());
        for outer in child(model, "root").into_iter().flat_map(|root| root.children()).filter(Element::is_element) {
            let Some(element) = (if is(outer, "mxCell") { Some(outer) } else { child(outer, "mxCell") }) else {
                continue;
            };
            let id = outer.attribute("id").or(element.attribute("id")).unwrap_or("");
            if !id.is_empty() && places.insert(id, list.len()).is_some() {
                return Err(error(outer, format!("two cells have the id {}", quoted(id))));
            }
            let label = outer.attribute("label").or(element.attribute("value")).unwrap_or("");
            let (style, geometry) = (Style(element.attribute("style").unwrap_or("")), child(element, "mxGeometry"));
            list.push(Cell {
                element,
                id,
                label,
                style,
                geometry,
                parent: None,
                children: Vec::new(),
                is_joined: false,
            });
        }
        let mut cells = Self { list, order: Vec::new(), places };
        for index in 0..cells.list.len() {
            let [parent, source, target] = ["parent", "source", "target"].map(|name| cells.referred(index, name));
            cells.list[index].parent = parent;
            parent.into_iter().for_each(|parent| cells.list[parent].children.push(index));
            [source, target].into_iter().flatten().for_each(|end| cells.list[end].is_joined = true);
        }
        cells.order = groups::outside_in(&cells.list.iter().map(|cell| cell.parent).collect::<Vec<_>>());
        let mut depths: Vec<Option<usize>> = vec![None; cells.list.len()];
        for &index in &cells.order {
            let cell = &cells.list[index];
            depths[index] = match cell.parent.map(|parent| depths[parent]) {
                None => Some(0),
                Some(None) => {
                    return Err(error(cell.element, format!("the cell {} lies inside itself", quoted(cell.id))));
                }
                Some(Some(MAX_DEPTH)) => {
                    return Err(error(cell.element, format!("the limit is {MAX_DEPTH} levels of nesting")));
                }
                Some(Some(depth)) => Some(depth + 1),
            };
        }
        Ok(cells)
    }

    pub(super) fn referred(&self, cell: usize, attribute: &str) -> Option<usize> {
        self.places.get(self.list[cell].element.attribute(attribute)?).copied()
    }

    /// The cell itself, and then its parents.
    pub(super) fn lineage(&self, cell: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(cell), |&cell| self.list[cell].parent)
    }

    /// The vertices directly in a cell that have a place of their own.
    pub(super) fn members(&self, cell: usize) -> impl Iterator<Item = (usize, &Cell<'a>)> + Clone {
        let children = self.list[cell].children.iter().map(|&child| (child, &self.list[child]));
        children.filter(|(_, child)| child.flag("vertex") && !child.is_relative())
    }
}
