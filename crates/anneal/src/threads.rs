//! Work on several threads, if the `threads` feature is on. Results come in the order of the input either way.

#[cfg(feature = "threads")]
use rayon::prelude::*;

/// `work` for each item. One item does not start the pool of threads.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    if items.len() > 1 {
        return items.par_iter().with_max_len(1).map(&work).collect();
    }
    items.iter().map(work).collect()
}

/// Fills `items` in runs of `run`, giving `work` the index at which each starts.
pub(crate) fn fill<T: Send>(items: &mut [T], run: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    #[cfg(feature = "threads")]
    if items.len() > run {
        return items.par_chunks_mut(run).enumerate().for_each(|(i, chunk)| work(i * run, chunk));
    }
    items.chunks_mut(run).enumerate().for_each(|(i, chunk)| work(i * run, chunk));
}

/// Does both.
pub(crate) fn join<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "threads")]
    return rayon::join(a, b);
    #[cfg(not(feature = "threads"))]
    (a(), b())
}

/// Does work that forks many times on a thread of the pool, which then need not be woken for each fork.
pub(crate) fn within_pool(work: impl FnOnce() + Send) {
    join(work, || {});
}
