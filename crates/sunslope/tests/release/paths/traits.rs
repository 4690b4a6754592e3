//! The traits that a program can implement, with no more methods than the release asked for.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use sunslope::ndarray::Array2;

use super::root::geometry::Irradiation;
use super::root::transmittance::{DailyModel, DayInSeries, WeatherDay, WeatherSeries};
use super::root::viewshed::{BoxedError, HorizonSource, Region};
use crate::macros::any;

#[derive(Debug)]
struct Own;

impl DailyModel for Own {
    fn estimate(&self, _: DayInSeries<'_>) -> Option<Irradiation> {
        any()
    }
}

impl HorizonSource for Own {
    fn directions(&self) -> usize {
        any()
    }

    fn read(&self, _: usize, _: &Region) -> Result<Array2<f32>, BoxedError> {
        any()
    }
}

implements! { Box<dyn DailyModel>: Debug, Send, Sync }
implements! { Box<dyn HorizonSource>: Debug, Send, Sync }

functions! { Own:
    fn estimate_day(this: &Own, day: &WeatherDay) -> Option<Irradiation>;
    fn interval(this: &Own, day: DayInSeries<'_>) -> Option<RangeInclusive<Irradiation>>;
    fn estimate_series(this: &Own, series: &WeatherSeries) -> Vec<Option<Irradiation>>;
}
