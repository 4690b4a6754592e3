use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};

use ndarray::{ArrayViewMut2, Axis};
use sunslope_geometry::{Date, Irradiation};
use sunslope_viewshed::{Quantity, Terrain};

use crate::warning::TooBright;
use crate::{Error, Station, Step, Warning};

/// Terrain and its station, prepared once and then asked day by day.
#[derive(Debug)]
pub struct Landscape {
    terrain: Terrain,
    station: Station,
    too_bright: Mutex<TooBright>,
}

impl Clone for Landscape {
    fn clone(&self) -> Self {
        Self {
            terrain: self.terrain.clone(),
            station: self.station.clone(),
            too_bright: Mutex::new(*self.too_bright()),
        }
    }
}

impl Landscape {
    /// Traces and keeps the terrain's horizons. To show progress, call [`Terrain::prepare`] first.
    ///
    /// # Errors
    /// As [`Terrain::prepare`].
    pub fn new(mut terrain: Terrain, station: Station) -> Result<Self, Error> {
        terrain.prepare(|_| ControlFlow::Continue(()))?;
        Ok(Self { terrain, station, too_bright: Mutex::default() })
    }

    /// The prepared terrain, for other quantities or whole records.
    pub const fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// The station.
    pub const fn station(&self) -> &Station {
        &self.station
    }

    /// What its user should hear of: the terrain's warnings, and those about the steps so far.
    pub fn warnings(&self) -> Vec<Warning> {
        self.terrain.warnings().into_iter().map(Warning::Terrain).chain(self.too_bright().warning()).collect()
    }

    fn too_bright(&self) -> MutexGuard<'_, TooBright> {
        self.too_bright.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes each cell's global radiation in MJ/m², on a day when the station got `at_station`. With `None`, and in
    /// cells that are not computed, that is NaN. More than reaches the top of the atmosphere is used, with a
    /// [warning](Self::warnings).
    ///
    /// # Errors
    /// Unless `global` has the shape of the terrain's region, and `at_station` is from 0 to 50 MJ/m².
    pub fn fill_day(
        &self,
        date: Date,
        at_station: impl Into<Option<Irradiation>>,
        global: ArrayViewMut2<'_, f32>,
    ) -> Result<(), Error> {
        let record = self.station.record_of([(date, at_station.into())])?;
        record.days().iter().for_each(|day| self.too_bright().note(day));
        let insolation = record.insolation(Step::Day)?;
        Ok(insolation.over(&self.terrain).fill(Quantity::Global, global.insert_axis(Axis(0)))?)
    }
}
