//! What lies in a rectangle. Answers come in no meaningful order.

use relayout_graph::Rect;

use super::index::{LazyTree, SpatialIndex};
use super::{Model, Slot};

/// Up to this many vertices a scan is always quicker than a tree.
const SMALL: usize = 96;

/// Updating one entry in this many costs about as much as building the tree anew.
const REBUILT_FROM: usize = 24;

/// This many links are always updated in place.
const FEW_LINKS: usize = 512;

impl Model {
    fn vertex_entries(&self) -> impl Iterator<Item = (Rect, [Slot; 2])> + '_ {
        self.vertices
            .iter()
            .enumerate()
            .filter(|(_, vertex)| vertex.placed)
            .map(|(slot, vertex)| (vertex.rect(), [slot; 2]))
    }

    fn link_entry(&self, a: Slot, b: Slot) -> Option<(Rect, [Slot; 2])> {
        (self[a].placed && self[b].placed).then(|| (Rect::spanning(self[a].at, self[b].at), [a.min(b), a.max(b)]))
    }

    fn link_entries(&self) -> impl Iterator<Item = (Rect, [Slot; 2])> + '_ {
        let from = move |a: Slot| {
            self[a].links.iter().filter(move |link| a < link.to).filter_map(move |link| self.link_entry(a, link.to))
        };
        (0..self.vertices.len()).flat_map(from)
    }

    /// Whether every vertex that touches `area` passes `test`. It stops at the first that does not.
    pub fn all_vertices_in(&self, area: Rect, mut test: impl FnMut(Slot) -> bool) -> bool {
        self.index.vertices.all(self.capacity() <= SMALL, self.vertex_entries(), area, |[slot, _]| test(slot))
    }

    /// Whether every link whose bounding box touches `area` passes `test`. It stops at the first that does not.
    pub fn all_links_in(&self, area: Rect, test: impl FnMut([Slot; 2]) -> bool) -> bool {
        self.index.links.all(self.capacity() <= SMALL, self.link_entries(), area, test)
    }

    /// Builds the trees now, so that no later edit has to.
    pub fn build_index(&self) {
        let is_built = self.index.vertices.size().is_some() && self.index.links.size().is_some();
        if self.capacity() > SMALL && !is_built {
            crate::threads::join(
                || self.index.vertices.build(self.vertex_entries()),
                || self.index.links.build(self.link_entries()),
            );
        }
    }

    /// Makes the trees ready for many questions from several threads.
    pub fn pack_index(&self) {
        if self.capacity() > SMALL {
            crate::threads::join(
                || self.index.vertices.pack(self.vertex_entries()),
                || self.index.links.pack(self.link_entries()),
            );
        }
    }

    /// Says that this many vertices are about to move. If they are many, building anew beats updating.
    pub fn expect_moves(&mut self, count: usize) {
        if count > self.len() / REBUILT_FROM {
            self.index = SpatialIndex::default();
        }
    }

    /// Says that these vertices are about to move. In a dense graph a few of them hold many of the links, whose boxes
    /// overlap so much that finding each in the tree is a scan.
    pub fn expect_links_to_move(&mut self, slots: impl Iterator<Item = Slot>) {
        let moving: usize = slots.map(|slot| self[slot].links.len()).sum();
        if self.index.links.size().is_some_and(|size| moving > FEW_LINKS.max(size / REBUILT_FROM)) {
            self.index.links = LazyTree::default();
        }
    }

    pub(super) fn index_link(&mut self, a: Slot, b: Slot, present: bool) {
        if let Some(item) = self.link_entry(a, b) {
            self.index.links.update(item, present);
        }
    }

    pub(super) fn index_vertex(&mut self, slot: Slot, links_too: bool, present: bool) {
        if self[slot].placed {
            self.index.vertices.update((self.vertices[slot].rect(), [slot; 2]), present);
            self.index.links.unpack();
            if links_too && self.index.links.size().is_some() {
                (0..self[slot].links.len()).for_each(|i| self.index_link(slot, self[slot].links[i].to, present));
            }
        }
    }
}
