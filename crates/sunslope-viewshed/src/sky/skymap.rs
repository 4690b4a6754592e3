use std::f64::consts::{FRAC_PI_2, TAU};

use ndarray::Array2;
use sunslope_geometry::{Angle, Azimuth};

use super::image::{SkyImage, check_size, pixels};
use crate::Error;
use crate::limits::{SKY_DIVISIONS, check_count};

/// How diffuse light is spread over the sky.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum DiffuseModel {
    /// Equally bright everywhere (Eq. 7).
    #[default]
    Uniform,
    /// The standard overcast sky, three times as bright at the zenith as at the horizon (Eq. 8).
    Overcast,
}

impl DiffuseModel {
    pub(crate) const fn radiance(self) -> Radiance {
        match self {
            Self::Uniform => Radiance { even: 1.0, per_cosine: 0.0 },
            Self::Overcast => Radiance { even: 0.5, per_cosine: 1.0 },
        }
    }
}

/// A radiance of `even + per_cosine x cos(zenith)`, which is 1 on average.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Radiance {
    pub(crate) even: f64,
    pub(crate) per_cosine: f64,
}

impl Radiance {
    /// The share of the sky's light that open level ground gets: 1/2 of a uniform sky, and 7/12 of an overcast one.
    pub(crate) const fn on_open_level(self) -> f64 {
        self.even / 2.0 + self.per_cosine / 3.0
    }
}

/// The sky in sectors of equal zenith and azimuth steps. The default is a uniform sky in 8 x 8.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Skymap {
    model: DiffuseModel,
    rings: usize,
    wedges: usize,
}

/// One sector of a [`Skymap`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SkySector {
    /// Its value in the raster, from 1: clockwise from north, ring by ring from the zenith.
    pub id: u32,
    /// The zenith angle of its middle.
    pub zenith: Angle,
    /// The azimuth of its middle.
    pub azimuth: Azimuth,
    /// Its share of the diffuse light. The shares sum to 1.
    pub weight: f64,
}

impl Default for Skymap {
    fn default() -> Self {
        Self { model: DiffuseModel::Uniform, rings: 8, wedges: 8 }
    }
}

impl Skymap {
    /// A sky with this many rings and wedges.
    ///
    /// # Errors
    /// Unless both are from 1 to 360.
    pub fn new(model: DiffuseModel, zenith_divisions: usize, azimuth_divisions: usize) -> Result<Self, Error> {
        Ok(Self {
            model,
            rings: check_count("the number of zenith divisions", zenith_divisions, SKY_DIVISIONS)?,
            wedges: check_count("the number of azimuth divisions", azimuth_divisions, SKY_DIVISIONS)?,
        })
    }

    /// The same sectors under another diffuse model.
    #[must_use]
    pub const fn with_model(self, model: DiffuseModel) -> Self {
        Self { model, ..self }
    }

    /// The diffuse model.
    pub const fn model(self) -> DiffuseModel {
        self.model
    }

    /// The zenith divisions and the azimuth divisions.
    pub const fn divisions(self) -> [usize; 2] {
        [self.rings, self.wedges]
    }

    /// The sectors, in the order of their ids.
    pub fn sectors(self) -> Vec<SkySector> {
        let Radiance { even, per_cosine } = self.model.radiance();
        let below = |ring: usize| {
            let up = (FRAC_PI_2 * ring as f64 / self.rings as f64).cos();
            even * up + per_cosine * up * up / 2.0
        };
        let sector = |index: usize| {
            let (ring, wedge) = (index / self.wedges, index % self.wedges);
            SkySector {
                id: index as u32 + 1,
                zenith: Angle::from_degrees(90.0 * (ring as f64 + 0.5) / self.rings as f64),
                azimuth: Angle::from_degrees(360.0 * (wedge as f64 + 0.5) / self.wedges as f64).compass(),
                weight: (below(ring) - below(ring + 1)) / self.wedges as f64,
            }
        };
        (0..self.rings * self.wedges).map(sector).collect()
    }

    /// The sector ids in the projection of a [`SkyImage`], with 0 in the corners.
    ///
    /// # Errors
    /// Unless `size` is from 16 to 4096.
    pub fn raster(self, size: usize) -> Result<Array2<u32>, Error> {
        let mut ids = Array2::zeros((check_size(size)?, size));
        pixels(size).for_each(|pixel| ids[pixel.index] = self.index_at(pixel.zenith, pixel.azimuth) as u32 + 1);
        Ok(ids)
    }

    /// The mean of `visible` over each sector's pixels. A sector too small to hold one takes the pixel at its middle.
    pub fn gap_fractions(self, visible: &SkyImage) -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); self.rings * self.wedges];
        for pixel in pixels(visible.size()) {
            let (sum, count) = &mut sums[self.index_at(pixel.zenith, pixel.azimuth)];
            (*sum, *count) = (*sum + f64::from(visible.view()[pixel.index]), *count + 1.0);
        }
        let mean = |(sector, (sum, count)): (SkySector, (f64, f64))| {
            if count > 0.0 { sum / count } else { visible.at(sector.zenith.radians(), sector.azimuth.radians()).into() }
        };
        self.sectors().into_iter().zip(sums).map(mean).collect()
    }

    /// The sector in a direction given in radians.
    pub(crate) fn index_at(self, zenith: f64, azimuth: f64) -> usize {
        let ring = (zenith / FRAC_PI_2 * self.rings as f64) as usize;
        let wedge = (azimuth.rem_euclid(TAU) / TAU * self.wedges as f64) as usize;
        ring.min(self.rings - 1) * self.wedges + wedge % self.wedges
    }
}
