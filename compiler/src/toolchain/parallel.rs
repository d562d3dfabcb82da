//! Does the same work for several items at once.

use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::{iter, panic, thread};

/// Enough for the tree of the longest line, which may be one chain of operators.
pub(crate) const STACK_BYTES: usize = 256 << 20;

/// The results of `work` for `items`, in order. Up to `jobs` threads take the items in turn.
pub(crate) fn map<T: Send, U: Send>(
    items: Vec<T>,
    jobs: usize,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let Ok(results) = try_map(items, jobs, |item| Ok::<U, Infallible>(work(item)));
    results
}

/// Like [`map`], but begins no item after a failure, and gives the failure of the first item.
pub(crate) fn try_map<T: Send, U: Send, E: Send>(
    items: Vec<T>,
    jobs: usize,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    let threads = jobs.min(items.len());
    let waiting = Mutex::new(items.into_iter().enumerate());
    let has_failed = AtomicBool::new(false);
    let next = || match has_failed.load(Relaxed) {
        true => None,
        false => waiting.lock().unwrap_or_else(PoisonError::into_inner).next(),
    };
    let worker = || -> Vec<(usize, Result<U, E>)> {
        let attempt = |item| work(item).inspect_err(|_| has_failed.store(true, Relaxed));
        iter::from_fn(next).map(|(position, item)| (position, attempt(item))).collect()
    };

    let mut results = thread::scope(|scope| {
        // This thread works too, so one that the system refuses is no failure.
        let spawn = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker);
        let others: Vec<_> = (1..threads).flat_map(spawn).collect();
        let mut results = worker();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(position, _)| position);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_the_order_of_the_items() {
        let squares = map((0..100).collect(), 4, |n: u32| n * n);
        assert_eq!(squares, (0..100).map(|n| n * n).collect::<Vec<_>>());
    }

    #[test]
    fn nothing_is_begun_after_a_failure() {
        let begun = Mutex::new(Vec::new());
        let outcome = try_map(vec![1, 2, 3], 1, |n| {
            begun.lock().unwrap().push(n);
            if n == 2 { Err(n) } else { Ok(()) }
        });
        assert_eq!((outcome, begun.into_inner().unwrap()), (Err(2), vec![1, 2]));
    }
}
