use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Error;

pub(crate) type ProgressFn<'a> = dyn Fn(f64) -> ControlFlow<()> + Sync + 'a;

/// Counts finished work, and tells the workers when to stop.
pub(crate) struct Progress<'a> {
    callback: &'a ProgressFn<'a>,
    total: u64,
    done: AtomicU64,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(callback: &'a ProgressFn<'a>, total: u64) -> Self {
        Self { callback, total, done: AtomicU64::new(0) }
    }

    pub(crate) fn advance(&self, steps: u64) -> Result<(), Error> {
        let done = self.done.fetch_add(steps, Relaxed) + steps;
        (self.callback)(done as f64 / self.total as f64).continue_value().ok_or(Error::Cancelled)
    }
}

/// Calls `work` for `0..count`, roughly in order, giving each thread one `Scratch` to reuse.
pub(crate) fn for_each<Scratch>(
    count: usize,
    new_scratch: impl Fn() -> Scratch + Sync,
    work: impl Fn(usize, &mut Scratch) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let (next, failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let worker = || {
        let mut scratch = new_scratch();
        loop {
            let index = next.fetch_add(1, Relaxed);
            if index >= count || failed.load(Relaxed) {
                return Ok(());
            }
            work(index, &mut scratch).inspect_err(|_| failed.store(true, Relaxed))?;
        }
    };
    #[cfg(feature = "threads")]
    {
        use rayon::prelude::*;
        (0..rayon::current_num_threads().min(count)).into_par_iter().try_for_each(|_| worker())
    }
    #[cfg(not(feature = "threads"))]
    worker()
}

/// Runs two pieces of work, side by side if there is a thread to spare.
pub(crate) fn both(
    first: impl FnOnce() -> Result<(), Error> + Send,
    second: impl FnOnce() -> Result<(), Error> + Send,
) -> Result<(), Error> {
    #[cfg(feature = "threads")]
    let (first, second) = rayon::join(first, second);
    #[cfg(not(feature = "threads"))]
    let (first, second) = (first(), second());
    first.and(second)
}

/// How many threads may come to work at once, in this pool or a later one.
pub(crate) fn most_threads() -> usize {
    #[cfg(feature = "threads")]
    return rayon::current_num_threads().max(std::thread::available_parallelism().map_or(1, usize::from));
    #[cfg(not(feature = "threads"))]
    1
}

/// Locks a value that a panic in another thread cannot have left half changed.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
