//! What the coordinates of a layer mean.

use crate::crs::{CoordinateSystem, Error};

/// The coordinate system that a file states for its coordinates.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeclaredSystem {
    /// The text of a shapefile's `.prj`, or a GeoPackage's definition.
    Wkt(String),
    /// The name in GeoJSON's legacy `crs` member, such as `urn:ogc:def:crs:EPSG::32632` or `EPSG:32632`.
    Name(String),
}

impl DeclaredSystem {
    /// The system that it describes or names.
    ///
    /// # Errors
    /// If the text is damaged, or the name holds no known EPSG code.
    pub fn resolve(&self) -> Result<CoordinateSystem, Error> {
        match self {
            Self::Wkt(text) => CoordinateSystem::from_text(text)?.map_or_else(|| CoordinateSystem::from_wkt(text), Ok),
            Self::Name(name) => CoordinateSystem::from_name(name),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Coordinates {
    /// Longitude and latitude on WGS 84.
    Degrees,
    Declared(DeclaredSystem),
    /// Those of the raster that the layer is used with.
    Unstated,
}

impl Coordinates {
    pub(crate) const fn declared(&self) -> Option<&DeclaredSystem> {
        match self {
            Self::Declared(system) => Some(system),
            _ => None,
        }
    }

    /// The system to convert from, on the way to a grid in `own`. With none to convert to, declared coordinates can
    /// only be the grid's.
    pub(crate) fn system(&self, own: Option<&CoordinateSystem>) -> Result<Option<CoordinateSystem>, Error> {
        match self {
            Self::Degrees => Ok(Some(CoordinateSystem::wgs84())),
            Self::Declared(declared) if own.is_some() => declared.resolve().map(Some),
            _ => Ok(None),
        }
    }
}
