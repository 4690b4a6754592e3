use std::fmt;

use sunslope_geometry::{Date, Setting, UtcTime};

/// A reason to doubt a record.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The record's daylight does not fit the sun's.
    #[error(
        "{}the record's daylight comes about {} h {} than the sun's; {cause}",
        part.map(|(first, last)| format!("from {first} to {last} ")).unwrap_or_default(),
        late_hours.abs(),
        if *late_hours > 0.0 { "later" } else { "earlier" }
    )]
    #[non_exhaustive]
    Shifted {
        /// How far the record's times are ahead of the true ones, to the half hour.
        late_hours: f64,
        /// The first and the last day, unless it is the whole record.
        part: Option<(Date, Date)>,
        /// The likeliest cause.
        cause: ShiftCause,
    },
    /// The whole record is too bright or too dim for its unit.
    #[error(
        "the record's brightest days get {} times the light of a cloudless sky, so its unit is probably not the one \
         assumed; check {} and {}",
        if *times_cloudless < 0.1 { format!("{times_cloudless:.4}") } else { format!("{times_cloudless:.1}") },
        Setting::RadiationUnit,
        Setting::Latitude
    )]
    #[non_exhaustive]
    WrongUnit {
        /// The light of the brightest days over that of a cloudless sky.
        times_cloudless: f64,
    },
    /// Some values are below -50 or above 2000 W/m².
    #[error(
        "in {} a value is below -50 or above 2000 W/m², and is taken as missing; check {} and {}",
        steps(*count, *first),
        Setting::MissingValue,
        Setting::RadiationUnit
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The steps with such a value.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
    /// Some steps got more light than the sun can give.
    #[error(
        "in {} more was measured than reaches the top of the atmosphere; check {}, {} \
         and {}",
        steps(*count, *first),
        Setting::Latitude,
        Setting::Longitude,
        Setting::RadiationUnit
    )]
    #[non_exhaustive]
    AboveTheAtmosphere {
        /// The steps with too much light.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
    /// The global value stays the same for hours on end.
    #[error(
        "{count} steps, the first at {first}, repeat one value for hours, as a stuck sensor does; leave them blank"
    )]
    #[non_exhaustive]
    Stuck {
        /// The steps in such runs.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
    /// There is no light for hours on end, with the sun well up.
    #[error(
        "{count} steps, the first at {first}, are dark with the sun well up, as with a dead or covered sensor; leave them \
         blank"
    )]
    #[non_exhaustive]
    Dead {
        /// The steps in such runs.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
    /// The diffuse value often exceeds the global one.
    #[error(
        "in {} diffuse radiation is above global, so all their light is taken as \
         diffuse; check {} and {}",
        steps(*count, *first),
        Setting::DiffuseColumn,
        Setting::RadiationColumn
    )]
    #[non_exhaustive]
    DiffuseAboveGlobal {
        /// The steps in which it does.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
    /// The measured beam often does not fit the other values.
    #[error(
        "in {} the beam does not add up with the diffuse radiation to the global; check \
         {}, and whether the beam is on level ground or facing the sun",
        steps(*count, *first),
        Setting::DirectColumn
    )]
    #[non_exhaustive]
    BeamDoesNotAddUp {
        /// The steps in which it does not.
        count: usize,
        /// The start of the first.
        first: UtcTime,
    },
}

/// Why a record's daylight may not fit the sun's. It displays as the cure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShiftCause {
    /// The shift is one step: the stamps end their steps, or the zone is wrong.
    EndStamps,
    /// The shift is half a step: the stamps lie in the middle of their steps.
    MiddleStamps,
    /// Part of the record is an hour ahead of the rest.
    SummerTime,
    /// Part of the record is on another clock than the rest.
    ClockChanged,
    /// The record would fit the sun at the opposite longitude.
    LongitudeSign,
    /// The stamps are in another zone.
    Zone,
}

impl fmt::Display for ShiftCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (stamp, zone, longitude) = (Setting::Stamp, Setting::UtcOffset, Setting::Longitude);
        match self {
            Self::EndStamps => write!(f, "if a time is the end of its step, set {stamp} to end, or else check {zone}"),
            Self::MiddleStamps => write!(f, "if a time is the middle of its step, set {stamp} to middle"),
            Self::SummerTime => write!(f, "that looks like summer time, so put the whole record on one clock"),
            Self::ClockChanged => write!(f, "put the whole record on one clock"),
            Self::LongitudeSign => {
                write!(f, "check the sign of {longitude}, which is negative in the west, and {zone}")
            }
            Self::Zone => write!(f, "check {zone}, which is an hour more in summer time, and {stamp} and {longitude}"),
        }
    }
}

fn steps(count: usize, first: UtcTime) -> String {
    if count == 1 { format!("the step at {first}") } else { format!("{count} steps, the first at {first},") }
}
