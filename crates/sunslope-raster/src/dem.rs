use std::ops::Range;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use ndarray::Array2;
use sunslope_files::Error;
use sunslope_geometry::Latitude;

use crate::crs::{self, VerticalUnit};
use crate::{Grid, GridGeoreference, Raster, Warning};

/// What programs write for "no data", often without declaring it.
const FILLERS: [f64; 9] = [-9999.0, -32767.0, -32768.0, -99999.0, -999_999.0, 32767.0, 65535.0, 99999.0, 999_999.0];
/// Any value this large is a filler too: the ends of the 32-bit integers and floats are.
const HUGE: f32 = 1e7;
/// The Dead Sea's shore and Everest, with a margin, in metres.
const LAND: [f32; 2] = [-500.0, 9000.0];

/// What the user knows about a DEM that its file may not say.
#[derive(Debug, Clone, Copy, Default)]
pub struct DemOptions {
    latitude: Option<Latitude>,
    vertical_unit: Option<VerticalUnit>,
}

impl DemOptions {
    /// One latitude for the whole DEM, in place of its own.
    #[must_use]
    pub fn with_latitude(self, latitude: impl Into<Option<Latitude>>) -> Self {
        Self { latitude: latitude.into(), ..self }
    }

    /// The unit of the elevations, in place of the file's.
    #[must_use]
    pub fn with_vertical_unit(self, unit: impl Into<Option<VerticalUnit>>) -> Self {
        Self { vertical_unit: unit.into(), ..self }
    }
}

/// A raster read as terrain: elevations in metres, with NaN for voids, on a grid tied to the ground.
///
/// The unit of elevation is the one given, or else the one that the file states, or else the foot if x and y are in
/// feet, or else the metre. Undeclared fillers such as -9999 are voids, with a [`Warning`].
#[derive(Debug)]
pub struct Dem {
    raster: Raster,
    georeference: GridGeoreference,
    vertical_unit: VerticalUnit,
    assumptions: Vec<Warning>,
    seen: Mutex<Seen>,
}

/// What the reads so far have met.
#[derive(Debug, Default)]
struct Seen {
    filler: Option<f32>,
    too_low: Option<f32>,
    too_high: Option<f32>,
}

impl Dem {
    /// Reads the header, and places the grid as [`Grid::georeference`] does.
    ///
    /// # Errors
    /// As [`Raster::open`] and [`Grid::georeference`].
    pub fn open(path: impl AsRef<Path>, options: DemOptions) -> Result<Self, Error> {
        let raster = Raster::open(path)?;
        let georeference = raster.grid().georeference(options.latitude).map_err(|cause| match cause {
            crs::Error::NeedsLatitude { .. } | crs::Error::LooksLikeDegrees { .. } => {
                Error::ambiguous(raster.path(), cause)
            }
            _ => Error::invalid(raster.path(), cause),
        })?;
        let mut assumptions = georeference.warnings().to_vec();
        let (vertical_unit, doubt) = vertical_unit(&raster, options.vertical_unit);
        assumptions.extend(doubt);
        let bands = raster.bands().len();
        assumptions.extend((bands > 1).then_some(Warning::ExtraBands { bands }));
        Ok(Self { raster, georeference, vertical_unit, assumptions, seen: Mutex::default() })
    }

    /// The file, as it is stored.
    pub fn raster(&self) -> &Raster {
        &self.raster
    }

    /// The grid, which outputs share.
    pub fn grid(&self) -> &Grid {
        self.raster.grid()
    }

    /// Where the cells lie on the ground.
    pub fn georeference(&self) -> &GridGeoreference {
        &self.georeference
    }

    /// The unit that the file's elevations are taken to be in.
    pub fn vertical_unit(&self) -> VerticalUnit {
        self.vertical_unit
    }

    /// What was assumed on opening, then what the reads so far have met. Ask after reading.
    pub fn warnings(&self) -> Vec<Warning> {
        let seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        let unlikely = [seen.too_low, seen.too_high].into_iter().flatten();
        (self.assumptions.iter().cloned())
            .chain(seen.filler.map(|value| Warning::UndeclaredFill { value }))
            .chain(unlikely.map(|metres| Warning::UnlikelyElevation { metres }))
            .collect()
    }

    /// All of the elevations, in metres.
    ///
    /// # Errors
    /// As [`Raster::read_window`].
    pub fn read(&self) -> Result<Array2<f32>, Error> {
        let (rows, columns) = self.grid().shape();
        self.read_window(0..rows, 0..columns)
    }

    /// The elevations of a window, in metres.
    ///
    /// # Errors
    /// As [`Raster::read_window`].
    pub fn read_window(&self, rows: Range<usize>, columns: Range<usize>) -> Result<Array2<f32>, Error> {
        let mut elevations = self.raster.read_window(0, rows, columns)?;
        let band = &self.raster.bands()[0];
        let fillers = FILLERS.map(|stored| band.scaled(stored));
        let wide_fillers = [i32::MIN.into(), i32::MAX.into(), u32::MAX.into()].map(|stored| band.scaled(stored));
        let (metres, mut here) = (self.vertical_unit.metres(), Seen::default());
        elevations.map_inplace(|cell| {
            let stored = *cell;
            *cell = (f64::from(stored) * metres) as f32;
            let among = |list: &[f32]| list.iter().fold(false, |found, &filler| found | (filler == stored));
            if among(&fillers) | among(&wide_fillers) | (stored.abs() >= HUGE) {
                here.filler.get_or_insert(stored);
                *cell = f32::NAN;
            } else if *cell < LAND[0] {
                here.too_low = Some(cell.min(here.too_low.unwrap_or(*cell)));
            } else if *cell > LAND[1] {
                here.too_high = Some(cell.max(here.too_high.unwrap_or(*cell)));
            }
        });
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        seen.filler = seen.filler.or(here.filler);
        seen.too_low = seen.too_low.into_iter().chain(here.too_low).reduce(f32::min);
        seen.too_high = seen.too_high.into_iter().chain(here.too_high).reduce(f32::max);
        Ok(elevations)
    }
}

fn vertical_unit(raster: &Raster, given: Option<VerticalUnit>) -> (VerticalUnit, Option<Warning>) {
    let (label, system) = (raster.bands()[0].unit(), raster.grid().system());
    let stated = label.and_then(VerticalUnit::named).or_else(|| system?.vertical_unit());
    let horizontal = system.and_then(|system| VerticalUnit::of_length(system.metres_per_unit()?));
    match (given, stated, horizontal, label) {
        (Some(given), Some(own), ..) if (given.metres() / own.metres() - 1.0).abs() > 1e-3 => {
            (given, Some(Warning::UnitOverridden { given, own }))
        }
        (Some(unit), ..) | (None, Some(unit), ..) => (unit, None),
        (.., Some(unit @ (VerticalUnit::Foot | VerticalUnit::UsSurveyFoot)), _) => {
            (unit, Some(Warning::UnitFromSystem { unit }))
        }
        (.., label) => {
            let unit = VerticalUnit::Metre;
            (unit, label.map(|label| Warning::UnknownUnit { label: label.to_owned(), unit }))
        }
    }
}
