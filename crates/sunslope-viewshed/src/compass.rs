//! The evenly spaced directions in which horizons are traced.

use std::f64::consts::TAU;

/// A level unit vector.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Heading {
    pub(crate) east: f32,
    pub(crate) north: f32,
}

impl Heading {
    pub(crate) fn of(direction: usize, count: usize) -> Self {
        let (east, north) = azimuth_of(direction % count, count).sin_cos();
        Self { east: east as f32, north: north as f32 }
    }
}

/// The azimuth in radians of one of `count` directions.
pub(crate) fn azimuth_of(direction: usize, count: usize) -> f64 {
    TAU * direction as f64 / count as f64
}

/// The last direction before an azimuth in radians, and how far the azimuth is toward the next.
pub(crate) fn between_directions(azimuth: f64, directions: usize) -> (usize, f64) {
    let position = azimuth.rem_euclid(TAU) / TAU * directions as f64;
    (position as usize % directions, position.fract())
}
