//! Packs rectangles on shelves, into a block that is a little wider than high.

use relayout_graph::{Point, Size};

use crate::order::sort_by;

/// The width of the block against its height.
const ASPECT: f64 = 1.5;

/// The top left corner of each rectangle. `widest` bounds the shelves.
pub(super) fn pack(sizes: &[Size], margin: f64, widest: f64) -> Vec<Point> {
    let area: f64 = sizes.iter().map(|size| (size.width + margin) * (size.height + margin)).sum();
    let shelf = sizes.iter().map(|size| size.width + margin).fold((ASPECT * area).sqrt().min(widest), f64::max);
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    sort_by(&mut order, &|a, b| {
        sizes[b].height.total_cmp(&sizes[a].height).then(sizes[b].width.total_cmp(&sizes[a].width))
    });
    let mut corners = vec![Point::default(); sizes.len()];
    // Low rectangles are stacked in columns beside a high one: `column` is the width of the present column.
    let (mut next, mut column, mut top, mut bottom) = (Point::default(), 0.0, 0.0, 0.0);
    for index in order {
        let (width, height) = (sizes[index].width + margin, sizes[index].height + margin);
        if next.y + height > bottom || next.x + width > shelf {
            (next, column) = (Point::new(next.x + column, top), 0.0);
        }
        if next.x + width > shelf * (1.0 + 1e-9) {
            (next, top) = (Point::new(0.0, bottom), bottom);
        }
        corners[index] = next;
        (next.y, column, bottom) = (next.y + height, f64::max(column, width), f64::max(bottom, top + height));
    }
    corners
}
