use std::ops::RangeInclusive;

use sunslope_geometry::{Date, GroundFrame, Longitude, Sun};

use crate::{Error, Grid, Preset};

/// The cells that close nodes serve. A block of larger ones would often need two. Smaller ones show walls, along which
/// even a high sun can run.
const CLOSE_NODE_CELL_METRES: RangeInclusive<f64> = 10.0..=150.0;

/// What a terrain decides about the sun, the same for all of its cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Conventions {
    pub(crate) preset: Preset,
    /// The meridian whose noon gives each date its declination.
    pub(crate) longitude: Option<Longitude>,
    /// Whether all cells have one latitude, so that there is nothing to interpolate.
    pub(crate) one_latitude: bool,
    pub(crate) one_longitude: bool,
    /// The latitude in degrees that is nearest a pole, if there are several and the cells suit close nodes.
    pub(crate) farthest_latitude: Option<f64>,
    pub(crate) directions: usize,
}

impl Conventions {
    /// The grid as the preset sees it, and its conventions.
    pub(crate) fn settle(grid: Grid, preset: Preset, directions: usize) -> Result<(Grid, Self), Error> {
        let (rows, columns) = grid.shape();
        let centre = grid.centre().ok_or(Error::OffTheEarth { row: rows / 2, column: columns / 2 })?;
        let grid = match preset {
            Preset::Physical => grid,
            Preset::Classic => Grid::new(grid.shape(), centre.turned_to_map_north())?,
        };
        let one_latitude = grid.sample_frames(&grid.region()).all(|frame| frame.latitude() == centre.latitude());
        let one_longitude = grid.sample_frames(&grid.region()).all(|frame| frame.longitude() == centre.longitude());
        let cell_metres = centre.cell_width().metres().max(centre.cell_height().metres());
        let suits_close_nodes = !one_latitude && CLOSE_NODE_CELL_METRES.contains(&cell_metres);
        let farthest = |frame: GroundFrame| frame.latitude().degrees().abs().copysign(centre.latitude().degrees());
        let farthest_latitude = grid
            .sample_frames(&grid.region())
            .filter(|_| suits_close_nodes)
            .map(farthest)
            .max_by(|one, other| one.abs().total_cmp(&other.abs()));
        Ok((
            grid,
            Self { preset, longitude: centre.longitude(), one_latitude, one_longitude, farthest_latitude, directions },
        ))
    }

    pub(crate) fn sun(&self, date: Date) -> Sun {
        self.preset.sun(date, self.longitude.unwrap_or(Longitude::GREENWICH))
    }
}
