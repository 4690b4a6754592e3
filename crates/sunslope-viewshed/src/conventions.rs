use sunslope_geometry::{Date, Longitude, Sun};

use crate::{Error, Grid, Preset};

/// What a terrain decides about the sun, the same for all of its cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Conventions {
    pub(crate) preset: Preset,
    /// The meridian whose noon gives each date its declination.
    pub(crate) longitude: Option<Longitude>,
    /// Whether all cells have one latitude, so that there is nothing to interpolate.
    pub(crate) one_latitude: bool,
    pub(crate) one_longitude: bool,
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
        Ok((grid, Self { preset, longitude: centre.longitude(), one_latitude, one_longitude, directions }))
    }

    pub(crate) fn sun(&self, date: Date) -> Sun {
        self.preset.sun(date, self.longitude.unwrap_or(Longitude::GREENWICH))
    }
}
