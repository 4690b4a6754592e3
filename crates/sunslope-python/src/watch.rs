//! Runs a job without the GIL, gathers its warnings, and lets Ctrl-C stop it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use sunslope::run::Monitor;

use crate::error::Result;

const SIGNAL_POLL: Duration = Duration::from_millis(50);

/// A result, and the warnings that Python is to raise with it.
pub(crate) type Warned<T> = (T, Vec<String>);

/// Runs short `work` on this thread.
pub(crate) fn briefly<T>(work: impl FnOnce(&Monitor<'_>) -> Result<T>) -> Result<Warned<T>> {
    under(&Monitor::new(|_| ()), work)
}

fn under<T>(monitor: &Monitor<'_>, work: impl FnOnce(&Monitor<'_>) -> Result<T>) -> Result<Warned<T>> {
    Ok((work(monitor)?, monitor.warnings().iter().map(ToString::to_string).collect()))
}

/// Runs `work` on `threads` threads, or one for each core, while this thread runs Python's signal handlers.
///
/// Each call has its own pool, because rayon's global one would not survive `multiprocessing`'s fork.
pub(crate) fn interruptible<T: Send>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce(&Monitor<'_>) -> Result<T> + Send,
) -> Result<Warned<T>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build()?;
    let interrupted = AtomicBool::new(false);
    let flow = |_| if interrupted.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let monitor = &Monitor::new(|_| ()).with_progress(flow);
    py.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = mpsc::channel::<()>();
            let worker = scope.spawn(move || {
                let _running = running;
                pool.install(|| under(monitor, work))
            });
            let mut signals = Ok(());
            while signals.is_ok() && ended.recv_timeout(SIGNAL_POLL) == Err(RecvTimeoutError::Timeout) {
                signals = Python::attach(|py| py.check_signals());
            }
            interrupted.store(signals.is_err(), Relaxed);
            let result = worker.join();
            signals?;
            result.map_err(|_| PyRuntimeError::new_err("sunslope failed from a fault of its own; please report it"))?
        })
    })
}
