//! What is true of a model between any two of its operations. Only debug builds check it.

use super::{Model, Slot};

impl Model {
    /// Asserts the invariants that concern these vertices.
    pub fn debug_check(&self, slots: impl IntoIterator<Item = Slot>) {
        if cfg!(debug_assertions) {
            slots.into_iter().for_each(|slot| self.debug_check_vertex(slot));
        }
    }

    fn debug_check_vertex(&self, slot: Slot) {
        let (vertex, id) = (&self[slot], &self[slot].id);
        if vertex.removed {
            let is_bare = vertex.edges.is_empty() && vertex.links.is_empty() && !vertex.is_group();
            return debug_assert!(is_bare && !vertex.placed && vertex.parent.is_none(), "{id} is only half removed");
        }
        let is_before = |a: Slot, b: Slot| self.compare(a, b).is_lt();
        debug_assert!(vertex.links.is_sorted_by(|a, b| is_before(a.to, b.to)), "the links of {id} are out of order");
        debug_assert!(vertex.members.is_sorted_by(|&a, &b| is_before(a, b)), "the members of {id} are out of order");
        for link in &vertex.links {
            let back = self.link_between(link.to, slot).map(|back| (back.to, back.weight, back.arrives, back.leaves));
            debug_assert_eq!(back, Some((slot, link.weight, link.leaves, link.arrives)), "a link of {id} is one-sided");
            debug_assert!(link.to != slot && !self[link.to].removed, "a link of {id} leads nowhere");
        }
        for each in &vertex.edges {
            let (other, ends) = (each.other as Slot, self.edge(each.edge as usize).ends);
            debug_assert!(ends == [slot, other] || ends == [other, slot], "{id} lists an edge that is not its own");
            debug_assert!(other == slot || self.link_between(slot, other).is_some(), "an edge of {id} has no link");
        }
        debug_assert!(vertex.members.iter().all(|&member| self[member].parent == Some(slot)), "{id} holds a stranger");
        let is_listed = |group: Slot| self[group].members.binary_search_by(|&each| self.compare(each, slot)).is_ok();
        debug_assert!(vertex.parent.is_none_or(is_listed), "the group of {id} does not list it");
        debug_assert!(self.ancestors(slot).take(self.capacity()).all(|group| group != slot), "{id} lies in itself");
    }
}
