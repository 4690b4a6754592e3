//! A signal that ends the command takes its unfinished files with it.

use sunslope::files::output::discard_unfinished;

const INTERRUPTED: i32 = 130;

/// Without a handler, an interrupt still leaves only hidden `.partial` files.
#[cfg(not(unix))]
pub(crate) fn install() {
    let _ = ctrlc::set_handler(|| discard_unfinished(INTERRUPTED));
}

/// Without a handler, an interrupt still leaves only hidden `.partial` files.
#[cfg(unix)]
pub(crate) fn install() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    // `nohup` and a shell's `&` hand down ignored signals, which a handler would undo. Where the system does not
    // say which those are, a hangup is left as it came.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let ending = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    // Once it is caught, passing the limit of `ulimit -f` is a failed write like any other.
    let Ok(mut signals) = signal_hook::iterator::Signals::new(ending.chain([SIGXFSZ])) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        if signals.forever().any(|signal| signal != SIGXFSZ) {
            discard_unfinished(INTERRUPTED);
        }
    });
}

/// A bit for each signal, from 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}
