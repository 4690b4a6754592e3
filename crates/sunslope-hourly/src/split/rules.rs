//! The choice of models, and what they say of a step on its own.

use std::fmt;
use std::str::FromStr;

use sunslope_geometry::{Irradiance, Spread};

use super::cloudless::Cloudless;
use super::inputs;
use super::network::Networks;
use crate::perez::{LOW_SUN, bounded_spread};
use crate::{Error, erbs_daily_diffuse_share, erbs_hourly_diffuse_share, perez};

/// How global radiation is split into direct and diffuse where neither was measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Split {
    /// Small fitted networks. That for hours also looks at the hours around.
    #[default]
    Fitted,
    /// Erbs, Klein and Duffie (1982), from the step's clearness alone.
    Erbs,
}

impl Split {
    /// Every split, the default first.
    pub const ALL: &'static [Self] = &[Self::Fitted, Self::Erbs];

    /// The name that is parsed and displayed.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fitted => "fitted",
            Self::Erbs => "erbs",
        }
    }
}

impl fmt::Display for Split {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Case does not matter.
impl FromStr for Split {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().copied().find(|split| split.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| Error::UnknownSplit { name: name.to_owned() })
    }
}

/// Whether a step is treated as hours or as a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    Hours,
    Day,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Rules {
    pub(super) split: Split,
    pub(super) uniform_sky: bool,
    pub(super) networks: &'static Networks,
}

impl Rules {
    /// The diffuse share of `global` W/m² on open ground, with no regard to other steps.
    pub(super) fn diffuse_share(&self, scale: Scale, sky: &Cloudless, global: f64) -> f64 {
        match (scale, self.split) {
            (Scale::Hours, _) => erbs_hourly_diffuse_share(sky.clearness(global)),
            (Scale::Day, Split::Erbs) => erbs_daily_diffuse_share(sky.clearness(global), sky.day_length_hours),
            (Scale::Day, Split::Fitted) => self.networks.day.share(&inputs::of_day(sky, global)),
        }
    }

    pub(super) fn spread(&self, scale: Scale, sky: &Cloudless, direct: f64, diffuse: f64) -> Spread {
        if self.uniform_sky || sky.height <= 0.0 {
            return Spread::UNIFORM;
        }
        match scale {
            Scale::Hours => {
                let while_up = |mean: f64| Irradiance::from_w_per_m2(mean / sky.daylit);
                perez(sky.sun, sky.height, while_up(direct / sky.height), while_up(diffuse))
            }
            Scale::Day => {
                let inputs = inputs::of_spread(sky, direct, diffuse);
                let circumsolar = self.networks.day_circumsolar.share(&inputs) * (sky.height / LOW_SUN).min(1.0);
                bounded_spread(circumsolar, self.networks.day_horizon.share(&inputs) - 0.5)
            }
        }
    }
}
