//! What the engine accepts. Later releases may widen these limits, and never narrow them.

use std::ops::RangeInclusive;

use sunslope_geometry::OutOfRange;

/// Rows, and columns, of a [`Grid`](crate::Grid).
pub const GRID_SIDE: RangeInclusive<usize> = 1..=4_000_000;
/// Horizon directions.
pub const DIRECTIONS: RangeInclusive<usize> = 4..=1440;
/// Pixels across a [`SkyImage`](crate::SkyImage) or a sector raster.
pub const SKY_SIZE: RangeInclusive<usize> = 16..=4096;
/// Zenith divisions, and azimuth divisions, of a [`Skymap`](crate::Skymap).
pub const SKY_DIVISIONS: RangeInclusive<usize> = 1..=360;
/// Days in a [`Period`](crate::Period), and intervals in an [`Insolation`](crate::Insolation).
pub const INTERVALS: RangeInclusive<usize> = 1..=65_535;
/// Steps of weather in one interval.
pub const STEPS: RangeInclusive<usize> = 1..=65_535;
/// Days in one step of a period.
pub const DAY_INTERVAL: RangeInclusive<usize> = 1..=366;
/// Hours in one step of a period.
pub const HOUR_INTERVAL: RangeInclusive<f64> = 0.01..=24.0;
/// A point's height above the ground, in metres.
pub const HEIGHT: RangeInclusive<f64> = 0.0..=10_000.0;
/// Values of a DEM, in metres. The air's depth is that at -500 m below that, and at 9000 m above.
pub const ELEVATION: RangeInclusive<f64> = -1e6..=1e6;

pub(crate) fn check_count(
    quantity: &'static str,
    count: usize,
    range: RangeInclusive<usize>,
) -> Result<usize, OutOfRange> {
    OutOfRange::check(quantity, count as f64, *range.start() as f64..=*range.end() as f64, "").map(|_| count)
}

#[cfg(feature = "serde")]
pub(crate) fn check_version(version: usize) -> Result<(), OutOfRange> {
    check_count("the format version that this release reads", version, 1..=1).map(drop)
}
