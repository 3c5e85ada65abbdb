//! The steps that finish an edit of a page, in order.

use relayout_graph::{Graph, Size};

use super::join::join;
use super::merge::{Change, merge};
use super::model::{Role, Sheet};
use super::passes::draw_all;
use super::task::{Brief, Draw, Page};
use super::view::View;
use super::work::Work;
use crate::error::Result;

/// Finishes the edit of a page: places what is new, keeps what is old, and routes what needs it.
pub(crate) fn finish(
    file: &Sheet,
    previous: Option<&Sheet>,
    brief: &Brief<'_>,
    draw: &mut Draw<'_>,
) -> Result<(Sheet, Page)> {
    let Change { old, now, unplaced } = merge(file, previous, brief);
    let mut work = Work::new(old, now, brief.prefers_graph);
    join(&mut work.now);
    work.set_aside();
    draw_all(&mut work, draw)?;
    let (before, sheet) = work.close(file, brief.edges);
    let unplaced = unplaced.into_iter().map(|shape| file.shapes[shape].id.clone()).collect();
    let page = Page { before: shown(&before)?, after: shown(&sheet)?, unplaced };
    Ok((sheet, page))
}

/// The graph of a page, just as its file has it.
pub(crate) fn graph_of(file: &Sheet) -> Result<Graph> {
    Ok(View::of(&Work::plain(file).now)?.graph)
}

/// The page with the positions and routes of a drawing of [`graph_of`].
pub(crate) fn adopt(file: &Sheet, drawing: &Graph) -> Result<Sheet> {
    let mut work = Work::plain(file);
    let view = View::of(&work.now)?;
    work.absorb(&view, drawing);
    Ok(work.close(file, None).1)
}

/// A page for reports and pictures, with all its links, and its boundary events as nodes.
fn shown(sheet: &Sheet) -> Result<Graph> {
    let mut plain = sheet.clone();
    for (index, shape) in plain.shapes.iter_mut().enumerate() {
        if matches!(shape.role, Role::Rider(seat) if seat.straddles) {
            (shape.role, shape.corner) = (Role::Step, sheet.corner(index));
            shape.parent = sheet.shapes[sheet.body(index)].parent;
        }
        (shape.halo, shape.is_hidden) = (Size::default(), shape.corner.is_none());
    }
    Ok(View::of(&plain)?.graph)
}
