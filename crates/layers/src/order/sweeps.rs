//! Sorts level after level by the mean place of each item's neighbours, after Sugiyama, Tagawa and Toda.

use super::state::Order;
use crate::hierarchy::Kind;

impl Order<'_> {
    /// Sorts all levels, each by the one above it if `way` is 0, and by the one below if it is 1. Groups keep their order
    /// among each other, and so do pins. With `keeps_settled`, all settled items do.
    pub(super) fn sweep(&mut self, way: usize, keeps_settled: bool) {
        let count = self.levels.len();
        for level in (1..count).map(|step| if way == 0 { step } else { count - 1 - step }) {
            let mut sorted = Vec::with_capacity(self.levels[level].len());
            self.sort(level, 0..self.levels[level].len(), (way, keeps_settled), &mut sorted);
            self.levels[level] = sorted;
            self.number(level);
        }
    }

    /// Adds to `sorted` the items at these places, which are the inside of one group or a whole level.
    fn sort(&self, level: usize, places: std::ops::Range<usize>, how: (usize, bool), sorted: &mut Vec<u32>) {
        let (items, row, (way, keeps_settled)) = (&self.hierarchy.items, &self.levels[level], how);
        let (mut heads, mut place) = (Vec::new(), places.start);
        while place < places.end {
            let extent = self.extent(row[place] as usize);
            let links = row[extent.clone()].iter().flat_map(|&item| &self.hierarchy.links[way][item as usize]);
            let (sum, weight) = links.fold((0.0, 0.0), |(sum, weight), link| {
                let at =
                    f64::from(self.places[link.to as usize]) + if link.turn.is_nan() { 0.0 } else { link.turn.into() };
                (sum + f64::from(link.weight) * at, weight + f64::from(link.weight))
            });
            heads.push((row[place] as usize, (weight > 0.0).then(|| sum / weight)));
            place = extent.end;
        }
        // An item with no neighbour on that side stays behind the one before it.
        let mut last = f64::MIN;
        let mean = |&(head, mean): &(usize, Option<f64>)| {
            last = mean.unwrap_or(last);
            (head, last)
        };
        let mut means: Vec<(usize, f64)> = heads.iter().map(mean).collect();
        means.sort_by(|a, b| a.1.total_cmp(&b.1));
        let is_group = |head: usize| matches!(items[head].kind, Kind::Side(..));
        let is_held =
            |head: usize| is_group(head) || items[head].is_pinned || (keeps_settled && items[head].is_settled);
        let mut held = heads.iter().map(|&(head, _)| head).filter(|&head| is_held(head));
        for (head, _) in means {
            let head = if is_held(head) { held.next().unwrap_or(head) } else { head };
            sorted.push(head as u32);
            if is_group(head) {
                let extent = self.extent(head);
                self.sort(level, extent.start + 1..extent.end - 1, how, sorted);
                sorted.push(head as u32 + 1);
            }
        }
    }
}
