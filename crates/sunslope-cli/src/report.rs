//! Lines for the user, on standard error.

use std::fmt::Display;
use std::io::Write;
use std::ops::ControlFlow;

use indicatif::{ProgressBar, ProgressStyle};
use sunslope::geometry::Setting;
use sunslope::run::Monitor;

const BAR_STEPS: u64 = 1000;

/// Prints what the libraries say, with their settings spelt as the flags of the command that is running.
pub(crate) struct Report {
    command: clap::Command,
    bar: ProgressBar,
}

impl Report {
    pub(crate) fn new(command: clap::Command) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {elapsed}, {eta} to go");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { command, bar }
    }

    /// Unlike `eprintln!`, this does not panic when the stream is closed.
    pub(crate) fn note(&self, message: impl Display) {
        let text = Setting::respell(&message.to_string(), |setting| self.flag(setting));
        let print = || drop(writeln!(std::io::stderr(), "{text}"));
        if self.bar.position() > 0 && !self.bar.is_finished() { self.bar.suspend(print) } else { print() }
    }

    /// The last lines of a run, in place of any progress bar.
    pub(crate) fn finish(&self, message: impl Display) {
        self.bar.finish_and_clear();
        self.note(message);
    }

    pub(crate) fn monitor(&self) -> Monitor<'_> {
        Monitor::new(|warning| self.note(format_args!("warning: {warning}")))
    }

    /// For a job that is long, and prints no table.
    pub(crate) fn monitor_with_bar(&self) -> Monitor<'_> {
        self.monitor().with_progress(|share| {
            self.bar.set_position((share * BAR_STEPS as f64) as u64);
            ControlFlow::Continue(())
        })
    }

    fn flag(&self, setting: Setting) -> String {
        let own = self.command.get_arguments().find(|flag| flag.get_id() == setting.name());
        format!("--{}", own.and_then(clap::Arg::get_long).unwrap_or(&setting.name().replace('_', "-")))
    }
}
