//! PNG pictures of a map and of the sky. The font is built in, so they look the same on every machine.

mod canvas;
mod legend;
mod map;
mod sky;

pub use map::MapPicture;
pub use sky::SkyPicture;
