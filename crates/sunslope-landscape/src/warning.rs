use std::fmt;

use sunslope_geometry::{Date, Irradiation, Setting};

use crate::OpenDay;

/// Something about the weather or the terrain that the user should hear of. It displays as a sentence.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A warning about the terrain.
    Terrain(sunslope_viewshed::Warning),
    /// The station got more than reaches the top of the atmosphere. It is used, and the excess counts as diffuse.
    #[non_exhaustive]
    AboveExtraterrestrial {
        /// How many days did.
        days: usize,
        /// The first of them.
        date: Date,
        /// What the station got on that day.
        at_station: Irradiation,
        /// What reached the top of the atmosphere on that day.
        extraterrestrial: Irradiation,
    },
}

/// Counts the days that are too bright to be true, in constant memory.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TooBright {
    first: Option<OpenDay>,
    days: usize,
}

impl TooBright {
    pub(crate) fn note(&mut self, day: &OpenDay) {
        if day.at_station.is_impossible_under(day.extraterrestrial) {
            self.first.get_or_insert(*day);
            self.days += 1;
        }
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let OpenDay { date, at_station, extraterrestrial, .. } = self.first?;
        Some(Warning::AboveExtraterrestrial { days: self.days, date, at_station, extraterrestrial })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terrain(warning) => warning.fmt(f),
            Self::AboveExtraterrestrial { days, date, at_station, extraterrestrial } => write!(
                f,
                "on {days} of its days the station got more than reaches the top of the atmosphere, first on {date} \
                 ({:.1} MJ/m² of {:.1}); check the dates, the station's place and {}",
                at_station.mj_per_m2(),
                extraterrestrial.mj_per_m2(),
                Setting::RadiationUnit
            ),
        }
    }
}
