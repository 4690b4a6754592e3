use sunslope_geometry::{Month, OutOfRange};

use super::image::SkyImage;
use super::skymap::Skymap;
use crate::Error;

/// How clear the air is.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "stored::AtmosphereForm"))]
pub struct Atmosphere {
    transmittivity: f64,
    diffuse_proportion: f64,
}

impl Default for Atmosphere {
    /// Fu and Rich's default: a transmittivity of 0.5 and a diffuse proportion of 0.3. They call it generally clear,
    /// but it gives less than most places measure over all weathers.
    fn default() -> Self {
        Self { transmittivity: 0.5, diffuse_proportion: 0.3 }
    }
}

impl Atmosphere {
    /// `transmittivity` is the share of the beam that reaches sea level from the zenith, and `diffuse_proportion`
    /// the diffuse share of global normal radiation: about 0.2 under a clear sky, and 0.7 under a very cloudy one.
    ///
    /// # Errors
    /// Unless the first is from 0 to 1, and the second from 0 to 0.99.
    pub fn new(transmittivity: f64, diffuse_proportion: f64) -> Result<Self, Error> {
        Ok(Self {
            transmittivity: OutOfRange::check("transmittivity", transmittivity, 0.0..=1.0, "")?,
            diffuse_proportion: OutOfRange::check("the diffuse proportion", diffuse_proportion, 0.0..=0.99, "")?,
        })
    }

    /// The transmittivity.
    pub const fn transmittivity(self) -> f64 {
        self.transmittivity
    }

    /// The diffuse proportion.
    pub const fn diffuse_proportion(self) -> f64 {
        self.diffuse_proportion
    }

    /// The diffuse normal radiation that comes with each unit of normal beam (Eq. 5 and 6).
    pub(crate) const fn diffuse_per_beam(self) -> f64 {
        self.diffuse_proportion / (1.0 - self.diffuse_proportion)
    }
}

/// What the sky does to sunlight. The default is Fu and Rich's: the default [`Atmosphere`] all year, the default
/// [`Skymap`] and no clouds.
#[derive(Debug, Clone, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "stored::SkyForm", into = "stored::SkyForm"))]
pub struct Sky {
    months: [Atmosphere; 12],
    pub(crate) skymap: Skymap,
    pub(crate) clouds: Option<SkyImage>,
}

impl Sky {
    /// One atmosphere all year.
    pub fn new(atmosphere: Atmosphere) -> Self {
        Self::by_month([atmosphere; 12])
    }

    /// An atmosphere for each month, from January.
    pub fn by_month(months: [Atmosphere; 12]) -> Self {
        Self { months, ..Self::default() }
    }

    /// The same sky with another diffuse model or other sectors.
    #[must_use]
    pub fn with_skymap(self, skymap: Skymap) -> Self {
        Self { skymap, ..self }
    }

    /// The same sky under a cloud map, which holds the share of light that passes in each direction. Each sunmap and
    /// skymap sector is weighted by its mean.
    #[must_use]
    pub fn with_clouds(self, clouds: SkyImage) -> Self {
        Self { clouds: Some(clouds), ..self }
    }

    /// The atmosphere of a month.
    pub const fn atmosphere(&self, month: Month) -> Atmosphere {
        self.months[month as usize]
    }

    /// The cloud map, if it has one.
    pub const fn clouds(&self) -> Option<&SkyImage> {
        self.clouds.as_ref()
    }

    /// The diffuse model and its sectors.
    pub const fn skymap(&self) -> Skymap {
        self.skymap
    }
}

#[cfg(feature = "serde")]
mod stored {
    use ndarray::ArrayView2;

    use super::{Atmosphere, Error, Sky, SkyImage, Skymap};
    use crate::limits::check_version;
    use crate::{DiffuseModel, Layer};

    #[derive(serde::Deserialize)]
    pub(super) struct AtmosphereForm {
        transmittivity: f64,
        diffuse_proportion: f64,
    }

    impl TryFrom<AtmosphereForm> for Atmosphere {
        type Error = Error;

        fn try_from(form: AtmosphereForm) -> Result<Self, Error> {
            Self::new(form.transmittivity, form.diffuse_proportion)
        }
    }

    #[derive(serde::Serialize, serde::Deserialize)]
    pub(super) struct SkyForm {
        version: usize,
        months: [Atmosphere; 12],
        diffuse_model: DiffuseModel,
        zenith_divisions: usize,
        azimuth_divisions: usize,
        /// A square image, row by row.
        clouds: Option<Vec<f32>>,
    }

    impl From<Sky> for SkyForm {
        fn from(Sky { months, skymap, clouds }: Sky) -> Self {
            let [zenith_divisions, azimuth_divisions] = skymap.divisions();
            let clouds = clouds.map(|image| image.view().iter().copied().collect());
            Self { version: 1, months, diffuse_model: skymap.model(), zenith_divisions, azimuth_divisions, clouds }
        }
    }

    impl TryFrom<SkyForm> for Sky {
        type Error = Error;

        fn try_from(form: SkyForm) -> Result<Self, Error> {
            check_version(form.version)?;
            let image = |values: Vec<f32>| {
                let expected = (values.len().isqrt(), values.len().isqrt());
                let square =
                    ArrayView2::from_shape(expected, &values).ok().filter(|square| square.len() == values.len());
                SkyImage::new(square.ok_or(Layer::SkyImage.wrong_shape((1, values.len()), expected))?)
            };
            let skymap = Skymap::new(form.diffuse_model, form.zenith_divisions, form.azimuth_divisions)?;
            Ok(Self { months: form.months, skymap, clouds: form.clouds.map(image).transpose()? })
        }
    }
}
