use std::fmt::Display;
use std::hash::Hash;

use super::root::geometry::{Date, DayOfYear, Irradiation, Latitude, OutOfRange, SolarTime, Sun, SunPath, Surface};
use super::root::slope_factor::{
    DayPart, Differences, Error, Estimator, FactorTable, Hillslope, Observation, Potential, SlopeDay, Spell, Toposhade,
};
use crate::macros::{Stored, Value};

implements! { Differences: Value, Copy }
fields! { Differences {
    count: usize, bias: Irradiation, mean_absolute: Irradiation, standard_deviation: Option<Irradiation>,
    rmse: Irradiation,
} }

implements! { Error: Value, std::error::Error, Display, From<OutOfRange> }
variants! { Error { OutOfRange(OutOfRange), NoObservations } }

implements! { Estimator: Stored, Value, Copy, Default }
variants! { Estimator { Global, SlopeFactor, DirectAndDiffuse, Toposhade(Toposhade) } }
functions! { Estimator:
    fn estimate(this: &Estimator, potential: Potential, on_level: Irradiation) -> Result<Irradiation, Error>;
    fn score(this: &Estimator, observations: &[Observation]) -> Result<Differences, Error>;
}

implements! { Observation: Value, Copy }
functions! { Observation:
    fn new(potential: Potential, on_level: Irradiation, on_slope: Irradiation) -> Result<Observation, Error>;
}

implements! { DayPart: Stored, Value, Copy, Eq, Hash, Default }
variants! { DayPart { Whole, Morning, Afternoon } }

implements! { Hillslope: Stored, Value, Copy }
functions! { Hillslope:
    const fn new(latitude: Latitude, surface: Surface) -> Hillslope;
    const fn latitude(this: &Hillslope) -> Latitude;
    const fn surface(this: &Hillslope) -> Surface;
    fn on_day(this: &Hillslope, day: DayOfYear) -> SlopeDay;
    fn on_date(this: &Hillslope, date: Date) -> SlopeDay;
    fn under(this: &Hillslope, sun: Sun) -> SlopeDay;
}

implements! { Potential: Value, Copy }
functions! { Potential:
    const fn part(this: &Potential) -> DayPart;
    const fn on_slope(this: &Potential) -> Irradiation;
    const fn on_level(this: &Potential) -> Irradiation;
    fn factor(this: &Potential) -> Option<f64>;
}

implements! { SlopeDay: Value, Copy }
functions! { SlopeDay:
    const fn path(this: &SlopeDay) -> SunPath;
    fn spells(this: &SlopeDay) -> impl Iterator<Item = Spell> + use<>;
    fn lit_hours(this: &SlopeDay, part: DayPart) -> f64;
    fn potential(this: &SlopeDay, part: DayPart) -> Potential;
    fn factor(this: &SlopeDay) -> Option<f64>;
}

implements! { Spell: Value, Copy }
fields! { Spell { start: SolarTime, end: SolarTime } }

implements! { FactorTable: Value }
functions! { FactorTable:
    fn new(hillslope: Hillslope, part: DayPart) -> FactorTable;
    fn rows(this: &FactorTable) -> &[(DayOfYear, Option<f64>)];
    fn potential(this: &FactorTable, day: DayOfYear) -> Potential;
}

implements! { Toposhade: Stored, Value, Copy, Default }
functions! { Toposhade:
    fn new(morning: Irradiation, afternoon: Irradiation) -> Result<Toposhade, Error>;
    fn fit(observations: &[Observation]) -> Result<Toposhade, Error>;
    fn term(this: &Toposhade, part: DayPart) -> Irradiation;
}
