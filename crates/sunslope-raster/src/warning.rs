use std::fmt;
use std::path::PathBuf;

use sunslope_geometry::Setting::ZUnit;
use sunslope_geometry::{ElevationDoubt, Latitude};

use crate::crs::VerticalUnit;

/// Something assumed about a raster, which its user should hear of. It displays as a sentence.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The grid has no usable system, so it lies at the given latitude with north up the map.
    #[non_exhaustive]
    PlacedByLatitude {
        /// Why the grid's own system is of no use.
        reason: String,
        /// The length taken for one unit of x and y.
        metres_per_unit: f64,
    },
    /// The grid has no system and is plainly in degrees, so it is taken as WGS 84.
    TakenAsDegrees,
    /// The given latitude is more than 1° from the grid's own.
    #[non_exhaustive]
    LatitudeOverridden {
        /// The latitude in use.
        given: Latitude,
        /// The latitude of the grid's centre.
        own: Latitude,
    },
    /// Elevations have no stated unit, and are taken to be in the feet of x and y.
    #[non_exhaustive]
    UnitFromSystem {
        /// The unit in use.
        unit: VerticalUnit,
    },
    /// The given unit of elevation is not the one that the file states.
    #[non_exhaustive]
    UnitOverridden {
        /// The unit in use.
        given: VerticalUnit,
        /// The file's unit.
        own: VerticalUnit,
    },
    /// The band's unit is not a known length.
    #[non_exhaustive]
    UnknownUnit {
        /// The unit as the file spells it.
        label: String,
        /// The unit in use.
        unit: VerticalUnit,
    },
    /// Only the first band is read.
    #[non_exhaustive]
    ExtraBands {
        /// The number of bands in the file.
        bands: usize,
    },
    /// Cells hold a usual filler that the file does not declare, and are taken as no data.
    #[non_exhaustive]
    UndeclaredFill {
        /// The first such value met.
        value: f32,
    },
    /// An elevation lies beyond those of the Earth's land, and is used as it is.
    #[non_exhaustive]
    UnlikelyElevation {
        /// The lowest or the highest elevation, in metres.
        metres: f32,
    },
    /// A file beside the raster, which GDAL may apply to it, is damaged or in a format that is not read.
    #[non_exhaustive]
    UnreadSidecar {
        /// That file.
        file: PathBuf,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PlacedByLatitude { reason, metres_per_unit } => {
                let known = VerticalUnit::of_length(*metres_per_unit).map(|unit| unit.to_string());
                let unit = known.unwrap_or_else(|| format!("units of {metres_per_unit} m"));
                write!(f, "{reason}, so x and y are taken as {unit} east and north at the given latitude")
            }
            Self::TakenAsDegrees => f.write_str(
                "the raster has no coordinate system, and its coordinates are plainly degrees, \
                 so they are taken as WGS 84 longitude and latitude",
            ),
            Self::LatitudeOverridden { given, own } => write!(
                f,
                "the given latitude of {}° is used in place of the raster's own, {:.2}°",
                given.degrees(),
                own.degrees()
            ),
            Self::UnitFromSystem { .. } => {
                write!(f, "elevations are taken to be in feet, as x and y are; if they are metres, set {ZUnit} to m")
            }
            Self::UnitOverridden { given, own } => {
                write!(f, "elevations are taken to be in {given}, as asked, though the file says {own}")
            }
            Self::UnknownUnit { label, unit } => write!(
                f,
                "the unit {} is not a known length, so elevations are taken to be in {unit}; {ZUnit} says otherwise",
                sunslope_files::text::quoted(label)
            ),
            Self::ExtraBands { bands } => {
                write!(f, "the raster has {bands} bands; the first is taken as the elevation")
            }
            Self::UnreadSidecar { file } => write!(
                f,
                "{} cannot be read, so any position, scale or no-data value in it is not applied; \
                 rewrite the raster with gdal_translate, or remove that file",
                file.display()
            ),
            Self::UndeclaredFill { value } => ElevationDoubt::Filler(*value).fmt(f),
            Self::UnlikelyElevation { metres } => ElevationDoubt::BeyondLand(*metres).fmt(f),
        }
    }
}
