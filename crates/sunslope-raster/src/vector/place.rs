//! How a message names a feature.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{key, quoted};

/// In order of preference.
const NAME: &[&str] =
    &["name", "id", "site", "sitename", "siteid", "plot", "plotid", "station", "point", "pointid", "label", "fid"];

/// Where in its file a feature is, counted from 1.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Place {
    Line(u64),
    Feature(usize),
}

impl Place {
    pub(crate) fn error(self, path: &Path, message: impl std::fmt::Display) -> Error {
        match self {
            Self::Line(line) => Error::invalid(path, message).at_line(line),
            Self::Feature(number) => Error::invalid(path, format!("feature {number}: {message}")),
        }
    }

    /// `kind` is "point" or "polygon".
    pub(crate) fn label(self, kind: &str, name: Option<&str>) -> String {
        let place = match self {
            Self::Line(line) => format!("line {line}"),
            Self::Feature(number) => format!("feature {number}"),
        };
        name.map_or_else(|| format!("the {kind} at {place}"), |name| format!("{kind} {} ({place})", quoted(name)))
    }
}

/// The column that names the features.
pub(crate) fn name_column(columns: &[String]) -> Option<usize> {
    let keys: Vec<_> = columns.iter().map(|name| key(name)).collect();
    NAME.iter().find_map(|name| keys.iter().position(|key| key == name))
}
