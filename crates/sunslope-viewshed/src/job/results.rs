use ndarray::{Array3, ArrayView2};
use sunslope_geometry::Unit;

use crate::Error;
use crate::kernel::Sums;
use crate::lanes::Lanes;
use crate::measure::Measure;

/// What can be mapped. Radiation has a band for each interval, and is in Wh/m² (W/m² for an instant) unless it is
/// [mapped in another unit](crate::Insolation::mapped_in).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// Direct plus diffuse plus reflected.
    Global,
    /// From the sun.
    Direct,
    /// From the sky.
    Diffuse,
    /// From the ground in view; 0 without an albedo.
    Reflected,
    /// The hours of direct sun. For an instant, the share of the solar disc that is in view.
    Duration,
    /// One band: the light of a uniform sky on the surface, over that on open level ground. With no orientation,
    /// the share of the sky's solid angle that is in view.
    SkyView,
    /// A band for each direction: the angle of the horizon in degrees, at least 0.
    Horizon,
}

impl Quantity {
    /// The four that Fu and Rich map.
    pub const DEFAULT: [Self; 4] = [Self::Global, Self::Direct, Self::Diffuse, Self::Duration];

    /// Those that are radiation, and so have a [`Unit`].
    pub const RADIATION: [Self; 4] = [Self::Global, Self::Direct, Self::Diffuse, Self::Reflected];

    pub(super) fn of_sums(self, sums: &Sums) -> Option<&Lanes> {
        match self {
            Self::Global => Some(&sums.global),
            Self::Direct => Some(&sums.direct),
            Self::Diffuse => Some(&sums.diffuse),
            Self::Reflected => Some(&sums.reflected),
            Self::Duration => Some(&sums.hours),
            Self::SkyView | Self::Horizon => None,
        }
    }
}

/// One band of one quantity over a square of the grid.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Tile<'a> {
    /// What it holds.
    pub quantity: Quantity,
    /// The unit of its values, if they are radiation.
    pub unit: Option<Unit>,
    /// The interval or the direction, from 0.
    pub band: usize,
    /// The row of its first cell in the whole grid.
    pub row: usize,
    /// The column of its first cell in the whole grid.
    pub column: usize,
    /// Its values, with NaN where a cell is not computed.
    pub values: ArrayView2<'a, f32>,
}

impl Tile<'_> {
    /// Tiles start at multiples of this many rows and columns, and are cut to the terrain's region.
    pub const SIDE: usize = crate::grid::TILE_SIDE;
}

/// Whole maps, as bands x rows x columns, with NaN where a cell is not computed. Each field is the [`Quantity`] of
/// its name, and is empty if that was not asked for.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each field is documented as a Quantity")]
pub struct Maps {
    pub global: Array3<f32>,
    pub direct: Array3<f32>,
    pub diffuse: Array3<f32>,
    pub reflected: Array3<f32>,
    pub duration: Array3<f32>,
    pub sky_view: Array3<f32>,
    pub horizon: Array3<f32>,
    pub(super) measure: Measure,
}

impl Maps {
    /// The unit of the four maps of radiation.
    pub const fn unit(&self) -> Unit {
        self.measure.unit
    }

    /// Whether they hold photosynthetically active radiation, and not shortwave.
    pub const fn is_par(&self) -> bool {
        self.measure.par || self.measure.unit.counts_photons()
    }

    /// Turns the maps of radiation into another unit.
    ///
    /// # Errors
    /// Between a sum and a rate, for which see [`Insolation::mapped_in`](crate::Insolation::mapped_in).
    pub fn convert_to(&mut self, unit: Unit) -> Result<(), Error> {
        if unit.is_rate() != self.unit().is_rate() {
            return Err(Error::Inconvertible { from: self.unit(), to: unit });
        }
        let measure = Measure { unit, ..self.measure };
        let factor = (measure.per_watt_hour(1.0) / self.measure.per_watt_hour(1.0)) as f32;
        for quantity in Quantity::RADIATION {
            *self.get_mut(quantity) *= factor;
        }
        self.measure = measure;
        Ok(())
    }

    /// The field that holds a quantity.
    pub const fn get_mut(&mut self, quantity: Quantity) -> &mut Array3<f32> {
        match quantity {
            Quantity::Global => &mut self.global,
            Quantity::Direct => &mut self.direct,
            Quantity::Diffuse => &mut self.diffuse,
            Quantity::Reflected => &mut self.reflected,
            Quantity::Duration => &mut self.duration,
            Quantity::SkyView => &mut self.sky_view,
            Quantity::Horizon => &mut self.horizon,
        }
    }
}
