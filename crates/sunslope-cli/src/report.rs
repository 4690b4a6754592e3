//! Lines for the user, on standard error.

use std::fmt::Display;
use std::io::Write;

use sunslope::geometry::Setting;

/// Unlike `eprintln!`, this does not panic when the stream is closed.
pub(crate) fn note(message: impl Display) {
    let as_flag =
        |setting: Setting| format!("--{}", setting.name().replace("grid_columns", "columns").replace('_', "-"));
    let _ = writeln!(std::io::stderr(), "{}", Setting::respell(&message.to_string(), as_flag));
}

pub(crate) fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}
