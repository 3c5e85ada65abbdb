//! Collects the shapes and links of a page, so that each fault is reported at its place in the file.

use hashbrown::HashMap;
use relayout_graph::{MAX_COORDINATE, Point};

use super::model::{Link, Shape, Sheet};
use crate::error::{FormatError, Result, quoted};
use crate::limits::{MAX_EDGES, MAX_NODES, MAX_WARNINGS};

pub(crate) struct SheetBuilder<'a> {
    pub(crate) sheet: Sheet,
    text: &'a str,
    places: HashMap<String, usize>,
}

impl<'a> SheetBuilder<'a> {
    pub(crate) fn new(text: &'a str, sheet: Sheet) -> Self {
        Self { sheet, text, places: HashMap::new() }
    }

    pub(crate) fn place(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    pub(crate) fn shape(&mut self, shape: Shape, offset: usize) -> Result<usize> {
        let (place, Point { x, y }) = (self.sheet.shapes.len(), shape.corner.unwrap_or_default());
        let reach = x.abs().max(y.abs()) + shape.size.width.max(shape.size.height);
        let fault = if place == MAX_NODES {
            format!("the limit is {MAX_NODES} nodes")
        } else if shape.size.width < 0.0 || shape.size.height < 0.0 {
            format!("{} has a negative size", quoted(&shape.id))
        } else if reach > MAX_COORDINATE {
            format!("{} reaches beyond ±1e15", quoted(&shape.id))
        } else if self.places.insert(shape.id.clone(), place).is_some() {
            format!("two shapes have the id {}", quoted(&shape.id))
        } else {
            self.sheet.shapes.push(shape);
            return Ok(place);
        };
        Err(FormatError::at(self.text, offset, fault))
    }

    pub(crate) fn link(&mut self, link: Link, offset: usize) -> Result<usize> {
        if self.sheet.links.len() == MAX_EDGES {
            return Err(FormatError::at(self.text, offset, format!("the limit is {MAX_EDGES} edges")));
        }
        self.sheet.links.push(link);
        Ok(self.sheet.links.len() - 1)
    }

    /// Editors leave links to deleted shapes behind, so those are only warned of.
    pub(crate) fn warn_of_missing(&self, id: &str, offset: usize, warnings: &mut Vec<FormatError>) {
        if warnings.len() < MAX_WARNINGS {
            let cause = format!("no node has the id {}: this edge is kept, and ignored", quoted(id));
            warnings.push(FormatError::at(self.text, offset, cause));
        }
    }
}
