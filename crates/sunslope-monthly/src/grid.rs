use ndarray::Array2;
use sunslope_geometry::{DayOfYear, Month, Unit};

use crate::terrain::BLOCK;
use crate::{CloudCover, Error, HarmonMarks, Terrain, representative_day};

/// A day's radiation on every cell, in cal/cm² (langleys) until it is [converted](Self::into_unit), with NaN for no data.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Maps {
    /// From the sky.
    pub diffuse: Array2<f32>,
    /// From the sun's beam.
    pub direct: Array2<f32>,
    /// The sum of the two.
    pub global: Array2<f32>,
    unit: Unit,
}

impl Maps {
    /// The unit of all three maps, for one day.
    pub const fn unit(&self) -> Unit {
        self.unit
    }

    /// The same maps in another unit.
    ///
    /// # Errors
    /// If the unit is a rate, and not a sum.
    pub fn into_unit(mut self, unit: Unit) -> Result<Self, Error> {
        let factor = self.unit.factor_to(unit).ok_or(Error::NotASum { unit })? as f32;
        for layer in [&mut self.diffuse, &mut self.direct, &mut self.global] {
            *layer *= factor;
        }
        Ok(Self { unit, ..self })
    }

    fn zeros(shape: (usize, usize)) -> Self {
        let zeros = || Array2::zeros(shape);
        Self { diffuse: zeros(), direct: zeros(), global: zeros(), unit: Unit::Langley }
    }

    fn layers(&mut self) -> [&mut [f32]; 3] {
        [&mut self.diffuse, &mut self.direct, &mut self.global]
            .map(|layer| layer.as_slice_mut().expect("a new array is in row order"))
    }
}

impl HarmonMarks {
    /// The maps of any day, under a month's mean cloud cover. A month's mean day is its [`representative_day`].
    pub fn map_day(&self, terrain: &Terrain, day: DayOfYear, cloud: CloudCover) -> Maps {
        let mut maps = Maps::zeros(terrain.shape());
        self.fill(&mut maps, terrain, day, cloud);
        maps
    }

    /// Hands the maps of January to December to `each_month` in turn, and returns their plain mean.
    ///
    /// Only one month is in memory at a time.
    ///
    /// # Errors
    /// The first error of `each_month`, which cancels the rest.
    pub fn map_year<E>(
        &self,
        terrain: &Terrain,
        clouds: &[CloudCover; 12],
        mut each_month: impl FnMut(Month, &Maps) -> Result<(), E>,
    ) -> Result<Maps, E> {
        let (mut maps, mut mean) = (Maps::zeros(terrain.shape()), Maps::zeros(terrain.shape()));
        for (month, &cloud) in Month::ALL.into_iter().zip(clouds) {
            self.fill(&mut maps, terrain, representative_day(month), cloud);
            for (sums, values) in mean.layers().into_iter().zip(maps.layers()) {
                sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += *value / 12.0);
            }
            each_month(month, &maps)?;
        }
        Ok(mean)
    }

    fn fill(&self, maps: &mut Maps, terrain: &Terrain, day: DayOfYear, cloud: CloudCover) {
        let (_, sky, samples) = self.prepare(terrain.latitude(), day, cloud);
        let [diffuse, direct, global] = maps.layers().map(|layer| layer.chunks_mut(BLOCK));
        for (block, ((diffuse, direct), global)) in terrain.blocks.iter().zip(diffuse.zip(direct).zip(global)) {
            let normals = block.normals.map(|parts| parts.map(f64::from));
            let exposures = samples.exposures(normals);
            for lane in 0..global.len() {
                [diffuse[lane], direct[lane]] = match block.elevations[lane] {
                    metres if metres.is_nan() => [f32::NAN; 2],
                    metres => sky.on_slope(metres.into(), normals[2][lane], exposures[lane]).map(|value| value as f32),
                };
                global[lane] = diffuse[lane] + direct[lane];
            }
        }
    }
}
