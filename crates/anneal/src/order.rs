//! One stable sort for all lists of numbers. Each closure would get a copy of its own, and the npm package is counted
//! in kilobytes.

use std::cmp::Ordering;

#[inline(never)]
pub(crate) fn sort_by(numbers: &mut [usize], order: &dyn Fn(usize, usize) -> Ordering) {
    numbers.sort_by(|&a, &b| order(a, b));
}

/// The items in the order of a key that is found once for each.
pub(crate) fn sorted_by_rank<T: Copy>(items: &[T], rank: impl Fn(T) -> u32) -> Vec<T> {
    let mut ranks: Vec<u64> = items.iter().zip(0..).map(|(&item, place)| u64::from(rank(item)) << 32 | place).collect();
    ranks.sort_unstable();
    ranks.into_iter().map(|rank| items[rank as u32 as usize]).collect()
}

pub(crate) fn sort_by_key<K: Ord>(numbers: &mut [usize], key: impl Fn(usize) -> K) {
    sort_by(numbers, &|a, b| key(a).cmp(&key(b)));
}
