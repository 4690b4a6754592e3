use sunslope_geometry::Setting;
use sunslope_slope_factor::{Estimator, Toposhade};

use crate::error::Error;

/// A row of Swift and Knoerr's Table I. Unlike an [`Estimator`], it can be chosen before its terms are fitted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SlopeEstimator {
    /// The level value as it is.
    Global,
    /// The level value times the factor.
    SlopeFactor,
    /// Only the direct part times the factor.
    DirectAndDiffuse,
    /// The level value times the factor, plus the toposhade terms.
    Toposhade,
}

impl SlopeEstimator {
    /// All of them, in the paper's order.
    pub const ALL: &[Self] = &[Self::Global, Self::SlopeFactor, Self::DirectAndDiffuse, Self::Toposhade];

    /// Its name as a setting.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Global => "global",
            Self::SlopeFactor => "slope-factor",
            Self::DirectAndDiffuse => "direct-and-diffuse",
            Self::Toposhade => "toposhade",
        }
    }

    pub(super) fn with_terms(self, terms: Option<Toposhade>) -> Result<Estimator, Error> {
        match self {
            Self::Global => Ok(Estimator::Global),
            Self::SlopeFactor => Ok(Estimator::SlopeFactor),
            Self::DirectAndDiffuse => Ok(Estimator::DirectAndDiffuse),
            Self::Toposhade => terms.map(Estimator::Toposhade).ok_or_else(|| {
                let (given, fitted) = (Setting::Toposhade, Setting::OnSlope);
                Error::of_setting(format!(
                    "the toposhade estimator needs its terms; give them with {given}, or fit them with {fitted}"
                ))
            }),
        }
    }
}
