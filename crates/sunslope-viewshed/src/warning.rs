use std::fmt;

use sunslope_geometry::{Angle, ElevationDoubt, Setting};

use crate::TerrainDoubt;

/// From this many cells times directions and intervals, an unoptimised engine takes over a few seconds.
const LARGE_JOB: usize = 500_000;

/// Something about a terrain or a job that its user should hear of. It displays as a sentence.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The DEM holds a filler such as -9999, or an elevation beyond those of land.
    Elevation(ElevationDoubt),
    /// The DEM, or a slope or an aspect grid, may not be what it is taken for.
    Terrain(TerrainDoubt),
    /// The classic preset takes the top of the map for north, and here that is more than 5° off.
    #[non_exhaustive]
    MapNorth {
        /// How far east of true north the top of the map points, at the grid's centre.
        angle: Angle,
    },
    /// The work is large, and this crate was compiled with `opt-level = 0`, as a plain `cargo run` does.
    Unoptimised,
}

impl Warning {
    /// The warning, if any, about computing this many bands for each cell of a region.
    pub(crate) fn of_effort((rows, columns): (usize, usize), bands: usize) -> Option<Self> {
        let effort = rows.saturating_mul(columns).saturating_mul(bands);
        (cfg!(unoptimised) && effort >= LARGE_JOB).then_some(Self::Unoptimised)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Elevation(doubt) => doubt.fmt(f),
            Self::Terrain(doubt) => doubt.fmt(f),
            Self::MapNorth { angle } => write!(
                f,
                "the classic preset takes the top of the map for north, as ArcGIS does, and here that is {:.0}° off; \
                 {} physical uses true north",
                angle.degrees().abs(),
                Setting::Preset
            ),
            Self::Unoptimised => f.write_str(
                "sunslope-viewshed was compiled without optimisation, so this takes over 50 times as long as it \
                 should; build in release mode, or put `opt-level = 3` under \
                 `[profile.dev.package.sunslope-viewshed]` in your Cargo.toml",
            ),
        }
    }
}
