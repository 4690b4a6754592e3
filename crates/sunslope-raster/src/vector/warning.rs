use sunslope_files::text::quoted;

/// Something assumed about points or polygons, which their user should hear of. It displays as a sentence.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its fields are")]
pub enum Warning {
    /// A table has more than one pair of coordinate columns.
    #[error("points are placed by {} and {}, not by {} and {}", quoted(&used[0]), quoted(&used[1]), quoted(&unused[0]), quoted(&unused[1]))]
    #[non_exhaustive]
    UnusedCoordinates { used: [String; 2], unused: [String; 2] },
    /// GeoJSON that states no system has coordinates that cannot be degrees.
    #[error("the coordinates are not longitude and latitude, so they are taken as the raster's x and y")]
    NotDegrees,
    /// A shapefile has no table.
    #[error("there is no .dbf beside the shapefile, so its shapes have no attributes")]
    NoAttributes,
    /// A height above the ground is more likely an elevation.
    #[error("{label} is {metres} m above the ground; if that is its elevation, rename the column")]
    #[non_exhaustive]
    TallPoint { label: String, metres: f64 },
    /// The places and the raster rest on different datums.
    #[error("no shift to the raster's datum is known, so positions may be some hundred metres off")]
    NoDatumShift,
}
