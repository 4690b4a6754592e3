/// Where the aspects of a grid count from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum AspectNorth {
    /// The top of the map, as in the grids that ArcGIS, gdaldem and QGIS write.
    #[default]
    Grid,
    /// The north pole, as in a survey.
    True,
}
