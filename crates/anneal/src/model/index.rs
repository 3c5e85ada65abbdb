//! R-trees of the vertices and of the links.
//!
//! One edit of a large drawing asks so few questions that scanning is quicker than building a tree. So each R-tree is
//! built when the scans have cost about as much as it would, and kept up to date from then on. Answers come in no
//! meaningful order.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use relayout_graph::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::Slot;
use crate::axis::gaps;

/// Building a tree costs about as much as this many scans.
pub(super) const SCANS_PER_BUILD: usize = 24;

type Entry = GeomWithData<Rectangle<[f64; 2]>, [u32; 2]>;

#[derive(Default)]
pub(super) struct LazyTree {
    tree: OnceLock<RTree<Entry>>,
    scans: AtomicUsize,
}

#[derive(Default)]
pub(super) struct SpatialIndex {
    pub vertices: LazyTree,
    pub links: LazyTree,
}

impl SpatialIndex {
    /// The rectangle around all vertices, if their tree is built.
    pub fn extent(&self) -> Option<Rect> {
        let envelope = self.vertices.tree.get().filter(|tree| tree.size() > 0)?.root().envelope();
        Some(Rect::new(envelope.lower()[0], envelope.lower()[1], envelope.upper()[0], envelope.upper()[1]))
    }
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x0, rect.y0], [rect.x1, rect.y1])
}

fn entry((rect, [a, b]): (Rect, [Slot; 2])) -> Entry {
    Entry::new(Rectangle::from_aabb(envelope(rect)), [a as u32, b as u32])
}

impl LazyTree {
    /// The number of entries, if the tree is built.
    pub fn size(&self) -> Option<usize> {
        self.tree.get().map(RTree::size)
    }

    pub fn build(&self, all: impl Iterator<Item = (Rect, [Slot; 2])>) -> &RTree<Entry> {
        self.tree.get_or_init(|| RTree::bulk_load(all.map(entry).collect()))
    }

    /// Calls `visit` for what touches `area`, until it returns false. Returns whether it never did.
    pub fn all(
        &self,
        small: bool,
        all: impl Iterator<Item = (Rect, [Slot; 2])>,
        area: Rect,
        mut visit: impl FnMut([Slot; 2]) -> bool,
    ) -> bool {
        if self.tree.get().is_none() && (small || self.scans.fetch_add(1, Ordering::Relaxed) < SCANS_PER_BUILD) {
            let touches = |rect: Rect| gaps(rect, area).x <= 0.0 && gaps(rect, area).y <= 0.0;
            return all.filter(|(rect, _)| touches(*rect)).all(|(_, ends)| visit(ends));
        }
        self.build(all)
            .locate_in_envelope_intersecting(envelope(area))
            .all(|hit| visit(hit.data.map(|end| end as Slot)))
    }

    pub fn update(&mut self, item: (Rect, [Slot; 2]), present: bool) {
        match self.tree.get_mut() {
            Some(tree) if present => tree.insert(entry(item)),
            Some(tree) => drop(tree.remove(&entry(item))),
            None => {}
        }
    }
}
