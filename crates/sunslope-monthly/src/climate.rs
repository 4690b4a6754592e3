use sunslope_geometry::{Date, Month, OutOfRange, Precipitation, Temperature};

use crate::calendar::COMMON_YEAR;
use crate::{CloudCover, Error};

/// With fewer days, a month's precipitation is mostly chance.
const FEWEST_DAYS: f64 = 20.0;

/// A month's mean temperatures and total precipitation, from which the paper's cloud function estimates its clouds.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Unchecked"))]
pub struct MonthClimate {
    tmax: Temperature,
    tmin: Temperature,
    tmean: Option<Temperature>,
    precipitation: Precipitation,
}

impl MonthClimate {
    /// From the means of the daily maxima and minima, and the month's total. The 24-hour mean is taken as halfway.
    ///
    /// # Errors
    /// If `tmin` is above `tmax`.
    pub fn new(tmax: Temperature, tmin: Temperature, precipitation: Precipitation) -> Result<Self, Error> {
        OutOfRange::check("the minimum temperature", tmin.celsius(), -95.0..=tmax.celsius(), " °C")?;
        Ok(Self { tmax, tmin, tmean: None, precipitation })
    }

    /// The same climate with a measured 24-hour mean temperature.
    ///
    /// # Errors
    /// Unless it lies from the minimum to the maximum.
    pub fn with_tmean(self, tmean: Temperature) -> Result<Self, Error> {
        OutOfRange::check("the mean temperature", tmean.celsius(), self.tmin.celsius()..=self.tmax.celsius(), " °C")?;
        Ok(Self { tmean: Some(tmean), ..self })
    }

    /// The mean of the days' maximum temperatures.
    pub const fn tmax(&self) -> Temperature {
        self.tmax
    }

    /// The mean of the days' minimum temperatures.
    pub const fn tmin(&self) -> Temperature {
        self.tmin
    }

    /// The climate of each calendar month of a daily record of date, maximum, minimum and precipitation.
    ///
    /// Years are pooled, and precipitation is scaled from the days given to the whole month. Days whose minimum is
    /// above their maximum are left out, and so are months with fewer than 20 days.
    pub fn from_days(
        days: impl IntoIterator<Item = (Date, Temperature, Temperature, Precipitation)>,
    ) -> Vec<(Month, Self)> {
        let mut sums = [[0.0; 4]; 12];
        for (date, tmax, tmin, precipitation) in days.into_iter().filter(|day| day.2 <= day.1) {
            let terms = [1.0, tmax.celsius(), tmin.celsius(), precipitation.millimetres()];
            sums[date.month() as usize].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        }
        let mean = |(month, [count, tmax, tmin, rain]): (Month, [f64; 4])| {
            let temperature = |sum: f64| Temperature::from_celsius(sum / count).ok();
            let total = Precipitation::from_millimetres(rain / count * f64::from(month.days(COMMON_YEAR))).ok()?;
            Some((month, Self::new(temperature(tmax)?, temperature(tmin)?, total).ok()?))
        };
        Month::ALL.into_iter().zip(sums).filter(|(_, sums)| sums[0] >= FEWEST_DAYS).filter_map(mean).collect()
    }

    /// The estimated cloud cover. A month without precipitation has none.
    pub fn cloud_cover(&self) -> CloudCover {
        let saturation_hpa = |celsius: f64| 6.1078 * (17.269 * celsius / (237.3 + celsius)).exp();
        let (tmax, tmin) = (self.tmax.celsius(), self.tmin.celsius());
        let tmean = self.tmean.map_or((tmax + tmin) / 2.0, Temperature::celsius);
        let daytime = tmean + 0.212 * (tmax - tmean);
        let humidity_percent = 100.0 * saturation_hpa(tmin) / saturation_hpa(daytime);
        let demand = humidity_percent * saturation_hpa(tmean);
        CloudCover((1.0 - 0.1155 * (demand / self.precipitation.millimetres()).sqrt()).max(0.0))
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    tmax: Temperature,
    tmin: Temperature,
    tmean: Option<Temperature>,
    precipitation: Precipitation,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for MonthClimate {
    type Error = Error;

    fn try_from(given: Unchecked) -> Result<Self, Error> {
        let climate = Self::new(given.tmax, given.tmin, given.precipitation)?;
        given.tmean.map_or(Ok(climate), |tmean| climate.with_tmean(tmean))
    }
}
