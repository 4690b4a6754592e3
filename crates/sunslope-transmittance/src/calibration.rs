//! A model's coefficients, fitted to one site.

use crate::best::Adjustment;
use crate::vp_rad::VpRadCoefficients;
use crate::{BristowCampbellCoefficients, Climate, Humidity, Model, Site, WaterVapour};

/// A model fitted to a site's measurements, with the settings that it was fitted under.
///
/// `Estimator::calibrate` makes one (feature `fit`), the `serde` feature stores it, and
/// [`Estimator::with_calibration`](crate::Estimator::with_calibration) uses it.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Unchecked"))]
pub struct Calibration {
    pub(crate) site: Site,
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(crate) fitted: Fitted,
}

#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "model", rename_all = "kebab-case"))]
#[cfg_attr(not(any(feature = "fit", feature = "serde")), expect(dead_code, reason = "only these features make one"))]
pub(crate) enum Fitted {
    Best {
        past_only: bool,
        #[cfg_attr(feature = "serde", serde(rename = "coefficients"))]
        adjustment: Adjustment,
    },
    VpRad {
        climate: Climate,
        water_vapour: WaterVapour,
        humidity: Humidity,
        coefficients: VpRadCoefficients,
    },
    BristowCampbell {
        two_day_range: bool,
        rain_correction: bool,
        coefficients: BristowCampbellCoefficients,
    },
}

impl Calibration {
    /// The model that was fitted.
    pub fn model(&self) -> Model {
        match self.fitted {
            Fitted::Best { .. } => Model::Best,
            Fitted::VpRad { .. } => Model::VpRad,
            Fitted::BristowCampbell { .. } => Model::BristowCampbell,
        }
    }

    /// The site that it was fitted at.
    pub fn site(&self) -> Site {
        self.site
    }

    /// The fitted coefficients, each with the name that it is stored under.
    pub fn coefficients(&self) -> Vec<(&'static str, f64)> {
        match self.fitted {
            Fitted::Best { adjustment: Adjustment { scale, gain, offset, season_cos, season_sin, spread }, .. } => {
                vec![
                    ("scale", scale),
                    ("gain", gain),
                    ("offset", offset),
                    ("season_cos", season_cos),
                    ("season_sin", season_sin),
                    ("spread", spread),
                ]
            }
            Fitted::VpRad { coefficients: VpRadCoefficients { beta, aerosol_transmittance, wet_day_loss }, .. } => {
                vec![("beta", beta), ("aerosol_transmittance", aerosol_transmittance), ("wet_day_loss", wet_day_loss)]
            }
            Fitted::BristowCampbell { coefficients, .. } => {
                vec![("a", coefficients.a()), ("b", coefficients.b()), ("c", coefficients.c())]
            }
        }
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    site: Site,
    #[serde(flatten)]
    fitted: Fitted,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Calibration {
    type Error = crate::Error;

    fn try_from(Unchecked { site, fitted }: Unchecked) -> Result<Self, Self::Error> {
        let calibration = Self { site, fitted };
        for (name, value) in calibration.coefficients() {
            let range = match name {
                "a" | "b" | "c" => continue, // These check themselves.
                "offset" | "season_cos" | "season_sin" => -5.0..=5.0,
                _ => 0.0..=5.0,
            };
            sunslope_geometry::OutOfRange::check(name, value, range, "")?;
        }
        Ok(calibration)
    }
}
