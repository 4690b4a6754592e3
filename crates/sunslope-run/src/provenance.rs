//! What a raster records of the run that made it.

use std::path::Path;

/// Named settings, which become a raster's metadata.
pub(crate) type Parameters = Vec<(&'static str, String)>;

/// A path without its folders, which mean nothing where the output goes next.
pub(crate) fn file_name(path: Option<&Path>) -> String {
    or_none(path.map(|path| path.file_name().unwrap_or_default().to_string_lossy()))
}

pub(crate) fn or_none(value: Option<impl ToString>) -> String {
    value.map_or("none".to_owned(), |value| value.to_string())
}

/// A library's variant as a setting spells it: `Overcast` is `overcast`.
pub(crate) fn variant_name(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}
