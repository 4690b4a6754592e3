use sunslope_geometry::{Irradiation, OutOfRange};

use crate::site::Almanac;
use crate::statistics::mean;
use crate::{DailyModel, DayInSeries, Error, Site, WeatherDay};

const RAINY_DAY_FACTOR: f64 = 0.75;
const PAST_MONTH_DAYS: i32 = 30;

/// A, B and C of τ = A (1 - exp(-B ΔT^C)), with ΔT in °C.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Unchecked"))]
pub struct BristowCampbellCoefficients {
    a: f64,
    b: f64,
    c: f64,
}

impl BristowCampbellCoefficients {
    /// The ranges are wide because coefficients derived from VP-RAD need them.
    ///
    /// # Errors
    /// Unless A is from 0 to 2, B from 0 to 100, and C from -100 to 100.
    pub fn new(a: f64, b: f64, c: f64) -> Result<Self, Error> {
        Ok(Self {
            a: OutOfRange::check("Bristow-Campbell's A", a, 0.0..=2.0, "")?,
            b: OutOfRange::check("Bristow-Campbell's B", b, 0.0..=100.0, "")?,
            c: OutOfRange::check("Bristow-Campbell's C", c, -100.0..=100.0, "")?,
        })
    }

    /// A, the transmittance that a wide range approaches.
    pub const fn a(self) -> f64 {
        self.a
    }

    /// B.
    pub const fn b(self) -> f64 {
        self.b
    }

    /// C, the exponent.
    pub const fn c(self) -> f64 {
        self.c
    }

    fn transmittance(self, range: f64) -> f64 {
        // `max` also turns the NaN of 0 x ∞ into 0.
        let depth = (self.b * range.powf(self.c)).max(0.0);
        (self.a * (1.0 - (-depth).exp())).min(1.0)
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    a: f64,
    b: f64,
    c: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for BristowCampbellCoefficients {
    type Error = Error;

    fn try_from(given: Unchecked) -> Result<Self, Error> {
        Self::new(given.a, given.b, given.c)
    }
}

/// Bristow and Campbell (1984): Rs = A (1 - exp(-B ΔT^C)) Qo, at most Qo.
#[derive(Debug, Clone)]
pub struct BristowCampbell {
    extraterrestrial: Almanac<Irradiation>,
    coefficients: Option<BristowCampbellCoefficients>,
    two_day_range: bool,
    past_only: bool,
    pub(crate) rain_correction: bool,
}

impl BristowCampbell {
    /// With A = 0.7, C = 2.4 and B = 0.036 exp(-0.154 x the calendar month's mean ΔT), the two-day range and the rain
    /// correction.
    pub fn new(site: Site) -> Self {
        let extraterrestrial = Almanac::new(site, |path| path.extraterrestrial());
        Self { extraterrestrial, coefficients: None, two_day_range: true, past_only: false, rain_correction: true }
    }

    /// With the same coefficients for every day.
    #[must_use]
    pub fn with_coefficients(self, coefficients: BristowCampbellCoefficients) -> Self {
        Self { coefficients: Some(coefficients), ..self }
    }

    /// Whether ΔT is taken against the mean of this day's and the next day's Tmin, where the series has both.
    #[must_use]
    pub fn with_two_day_range(self, two_day_range: bool) -> Self {
        Self { two_day_range, ..self }
    }

    /// Whether ΔT is multiplied by 0.75 on days with any precipitation.
    #[must_use]
    pub fn with_rain_correction(self, rain_correction: bool) -> Self {
        Self { rain_correction, ..self }
    }

    /// Whether later days are ignored: ΔT is then taken against the day's own Tmin, and B comes from the last 30 days.
    #[must_use]
    pub fn with_past_only(self, past_only: bool) -> Self {
        Self { past_only, ..self }
    }

    pub(crate) const fn takes_two_days(&self) -> bool {
        self.two_day_range && !self.past_only
    }

    fn range(&self, day: &WeatherDay, later: Option<&WeatherDay>) -> Option<f64> {
        let (tmax, tmin) = day.extremes()?;
        let next = later
            .filter(|next| self.takes_two_days() && next.date().days_since(day.date()) == 1 && !next.is_reversed());
        let next_tmin = next.and_then(WeatherDay::tmin).map_or(tmin, |next| next.celsius());
        Some((tmax - (tmin + next_tmin) / 2.0).max(0.0))
    }

    fn default_coefficients(&self, day: DayInSeries<'_>) -> Option<BristowCampbellCoefficients> {
        let (first, last) = if self.past_only {
            (1 - PAST_MONTH_DAYS, 0)
        } else {
            let date = day.weather().date();
            (1 - i32::from(date.day()), i32::from(date.month().days(date.year()) - date.day()))
        };
        let with_next_day = day.window(first..=last + 1);
        let month = day.window(first..=last).iter().enumerate();
        let mean_range = mean(month.filter_map(|(index, day)| self.range(day, with_next_day.get(index + 1))))?;
        Some(BristowCampbellCoefficients { a: 0.7, b: 0.036 * (-0.154 * mean_range).exp(), c: 2.4 })
    }
}

impl DailyModel for BristowCampbell {
    fn estimate(&self, day: DayInSeries<'_>) -> Option<Irradiation> {
        let weather = day.weather();
        let rainy = self.rain_correction && weather.millimetres().is_some_and(|depth| depth > 0.0);
        let range = self.range(weather, day.neighbour(1))? * if rainy { RAINY_DAY_FACTOR } else { 1.0 };
        let coefficients = self.coefficients.or_else(|| self.default_coefficients(day))?;
        Some(self.extraterrestrial.on(weather.date()) * coefficients.transmittance(range))
    }
}
