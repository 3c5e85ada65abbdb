//! Finds a vertex by its id. The table is built when it is first asked, which the one call seldom does.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Slot, Vertex};

/// The table has room for one more vertex in this many. Growing it in the middle of an edit would take as long as
/// building it did.
const SPARE: usize = 16;

#[derive(Default)]
pub(super) struct Names {
    table: OnceLock<HashTable<Slot>>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub fn find(&self, vertices: &[Vertex], id: &str) -> Option<Slot> {
        let hash = |slot: &Slot| self.hasher.hash_one(vertices[*slot].id.as_str());
        let table = self.table.get_or_init(|| {
            let mut table = HashTable::with_capacity(vertices.len() + vertices.len() / SPARE);
            for slot in (0..vertices.len()).filter(|&slot| !vertices[slot].removed) {
                table.insert_unique(hash(&slot), slot, hash);
            }
            table
        });
        table.find(self.hasher.hash_one(id), |&slot| vertices[slot].id == id).copied()
    }

    pub fn insert(&mut self, vertices: &[Vertex], slot: Slot) {
        let hash = |slot: &Slot| self.hasher.hash_one(vertices[*slot].id.as_str());
        if let Some(table) = self.table.get_mut() {
            table.insert_unique(hash(&slot), slot, hash);
        }
    }

    pub fn remove(&mut self, vertices: &[Vertex], slot: Slot) {
        let hash = self.hasher.hash_one(vertices[slot].id.as_str());
        if let Some(Ok(entry)) = self.table.get_mut().map(|table| table.find_entry(hash, |&each| each == slot)) {
            entry.remove();
        }
    }
}
