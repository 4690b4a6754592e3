//! Well-known text: OGC 01-009 (version 1), ESRI's dialect of it, and ISO 19162 (version 2).

mod read;
mod tree;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// Whether text that has been read is in the version that `.prj` files hold.
pub(super) fn is_version_1(text: &str) -> bool {
    text.split(['[', '(']).next().is_some_and(|keyword| keyword.trim().to_ascii_uppercase().ends_with("CS"))
}
