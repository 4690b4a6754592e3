use sunslope_geometry::Setting;

/// Why a coordinate system could not be made, or a grid not be placed on the Earth.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The built-in registry has no such horizontal system.
    #[error("EPSG:{code} is not a known projected or geographic system; give the system as well-known text")]
    #[non_exhaustive]
    UnknownCode {
        /// The code that was given.
        code: u32,
    },
    /// Well-known text is damaged.
    #[error("the coordinate system cannot be read: {reason}; give it as well-known text or as EPSG:CODE")]
    #[non_exhaustive]
    Malformed {
        /// What is wrong with the text.
        reason: String,
    },
    /// The system places nothing on the Earth.
    #[error("the coordinate system \"{name}\" cannot be used, as {reason}; reproject the data, for instance to UTM")]
    #[non_exhaustive]
    Unusable {
        /// The system's name.
        name: String,
        /// What stands in the way.
        reason: String,
    },
    /// The grid does not tell its latitude, and none was given.
    #[error(
        "the latitude is unknown, as {reason}; pass {}, or give the raster its coordinate system",
        Setting::Latitude
    )]
    #[non_exhaustive]
    NeedsLatitude {
        /// Why the grid does not tell it.
        reason: String,
    },
    /// The grid was placed by a latitude alone, so other systems' coordinates cannot be found on it.
    #[error("places cannot be found on the raster, as {reason}; give them in the raster's own x and y")]
    #[non_exhaustive]
    NotOnEarth {
        /// Why the grid's own system is of no use.
        reason: String,
    },
    /// The grid's coordinates may be degrees, and no system says that they are.
    #[error(
        "{reason}, but its cells of {cell_size} and its extent look like degrees, which cannot be taken for metres; \
         give the raster its true system: a .prj file beside it that holds EPSG:4326 for degrees, or \
         LOCAL_CS[\"local\",UNIT[\"metre\",1]] for metres, or else gdal_edit.py -a_srs"
    )]
    #[non_exhaustive]
    LooksLikeDegrees {
        /// What the grid says of itself.
        reason: String,
        /// The width of a cell, in the grid's unit.
        cell_size: f64,
    },
    /// The grid has no transform.
    #[error("the raster has no cell size or position; save it as a GeoTIFF, or put its world file (.tfw) beside it")]
    NoTransform,
    /// The transform is not finite, or gives cells no area.
    #[error("the cells have no usable size; check the raster's cell size and coordinate system")]
    DegenerateCells,
    /// The grid is empty, or beyond the limits.
    #[error(
        "{rows} rows by {columns} columns is beyond the limits of 1 to {side} a side and {cells} cells; \
         check the header, or cut the raster into parts",
        side = crate::MAX_SIDE,
        cells = crate::MAX_CELLS
    )]
    #[non_exhaustive]
    Shape {
        /// The number of rows asked for.
        rows: usize,
        /// The number of columns asked for.
        columns: usize,
    },
}
