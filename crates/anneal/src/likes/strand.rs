//! Splits the new nodes into strands.

use crate::change::Scene;
use crate::model::{EdgeSlot, Link, Slot};

/// How many nodes the search for the best path visits. What it misses becomes a strand of its own.
const VISITS: usize = 400;

/// A path of new nodes that starts at a placed one, and that is laid out along one line.
pub(super) struct Strand {
    pub from: Slot,
    pub nodes: Vec<Slot>,
    /// The placed vertex that it leads to.
    pub to: Option<Slot>,
    /// 1 if it follows its arrows, and −1 if it runs against them from their far end.
    pub sense: f64,
    /// Whether it takes the place of an edge between its two ends.
    pub splits: bool,
}

/// Whether a strand of this sense can go on along a link.
pub(super) fn leads_on(scene: &Scene, link: &Link, sense: f64) -> bool {
    !scene.directed || if sense > 0.0 { link.leaves } else { link.arrives }
}

struct Finder<'a> {
    scene: &'a Scene,
    is_waiting: &'a dyn Fn(Slot) -> bool,
    /// The pairs that have lost an edge, sorted, and each the lower slot first.
    parted: &'a [[Slot; 2]],
    sense: f64,
}

impl Finder<'_> {
    fn placed(&self, slot: Slot, sense: f64) -> impl Iterator<Item = Slot> + '_ {
        let scene = self.scene;
        let links = scene[slot].links.iter().filter(move |link| leads_on(scene, link, sense));
        links.map(|link| link.to).filter(move |&to| scene[to].placed && scene.are_strangers(slot, to))
    }

    fn were_joined(&self, a: Slot, b: Slot) -> bool {
        self.parted.binary_search(&[a.min(b), a.max(b)]).is_ok()
    }

    /// The best path from `from` through `first`: one that splits an edge, else one that leads back to the drawing, and
    /// of those the longest.
    fn best(&self, from: Slot, first: Slot) -> Strand {
        let scene = self.scene;
        let mut best = Strand { from, nodes: Vec::new(), to: None, sense: self.sense, splits: false };
        let (mut path, mut waiting) = (Vec::new(), vec![(first, 0)]);
        for _ in 0..VISITS {
            let Some((slot, depth)) = waiting.pop() else { break };
            path.truncate(depth);
            path.push(slot);
            let order = |to: Slot| (!self.were_joined(from, to), scene[to].at.distance(scene[from].at));
            let ends = self.placed(slot, self.sense).filter(|&to| to != from);
            let to = ends.reduce(|a, b| if order(b) < order(a) { b } else { a });
            let splits = to.is_some_and(|to| self.were_joined(from, to));
            if (splits, to.is_some(), path.len()) > (best.splits, best.to.is_some(), best.nodes.len()) {
                (best.nodes, best.to, best.splits) = (path.clone(), to, splits);
            }
            // A node that another part of the drawing leads to starts a strand of its own, and so does one in another group.
            let next = scene[slot].links.iter().rev().filter(|link| {
                leads_on(scene, link, self.sense)
                    && (self.is_waiting)(link.to)
                    && !path.contains(&link.to)
                    && scene[link.to].parent == scene[slot].parent
                    && (!scene.directed || self.placed(link.to, -self.sense).all(|other| other == from))
            });
            waiting.extend(next.map(|link| (link.to, depth + 1)));
        }
        best
    }
}

impl Strand {
    /// The strand to place next. Those that split an edge come first, since they make room that others need.
    pub fn next(scene: &Scene, waiting: &[Slot], parted: &[[Slot; 2]]) -> Option<Self> {
        let is_waiting = |slot: Slot| waiting.binary_search_by(|&each| scene.compare(each, slot)).is_ok();
        [1.0, -1.0].into_iter().find_map(|sense| {
            let finder = Finder { scene, is_waiting: &is_waiting, parted, sense };
            let starts = waiting.iter().flat_map(|&first| finder.placed(first, -sense).map(move |from| (from, first)));
            let order = |strand: &Self| {
                // Of several nodes that lead to a new one, it follows the one that is furthest on.
                let along = scene.style.flow.map_or(0.0, |flow| sense * flow.of(scene[strand.from].at));
                let is_ready = scene[strand.nodes[0]]
                    .links
                    .iter()
                    .all(|link| !scene.directed || !leads_on(scene, link, -sense) || !is_waiting(link.to));
                (strand.splits, is_ready, strand.to.is_some(), strand.nodes.len(), along)
            };
            starts
                .map(|(from, first)| finder.best(from, first))
                .reduce(|a, b| if order(&b) > order(&a) { b } else { a })
        })
    }

    /// Its vertices in order, with both placed ends.
    pub fn path(&self) -> impl Iterator<Item = Slot> + '_ {
        [self.from].into_iter().chain(self.nodes.iter().copied()).chain(self.to)
    }

    pub fn last(&self) -> Slot {
        self.nodes[self.nodes.len() - 1]
    }
}

/// An edge between two vertices, and which of its ends is `a`.
pub(super) fn edge_between(scene: &Scene, a: Slot, b: Slot) -> Option<(EdgeSlot, usize)> {
    let leaving = scene.edges_between([a, b]).next().map(|edge| (edge, 0));
    leaving.or_else(|| scene.edges_between([b, a]).next().map(|edge| (edge, 1)))
}
