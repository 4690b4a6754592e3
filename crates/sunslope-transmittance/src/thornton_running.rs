//! Thornton and Running (1999), with the dew point of Kimball, Running and Nemani (1997) in arid climates.

use sunslope_geometry::air_mass::{kasten_young, pressure_ratio};
use sunslope_geometry::{Angle, Irradiation, SunPath};

use crate::humidity::saturation_kpa;
use crate::series::LONGEST_MEMORY_DAYS;
use crate::site::Almanac;
use crate::statistics::mean;
use crate::{DailyModel, DayInSeries, Humidity, Site, WeatherDay, WeatherSeries};

/// Of dry air, toward the zenith at sea level.
const ZENITH_TRANSMITTANCE: f64 = 0.870;
const LOSS_PER_KPA: f64 = 0.061;
const WET_DAY_FACTOR: f64 = 0.75;
const RANGE_WINDOW_DAYS: i32 = 30;
const PRECIPITATION_WINDOW_DAYS: i32 = 90;
const MIN_ANNUAL_MM: f64 = 80.0;
/// Potential evaporation over precipitation, from which a climate is arid.
const ARID_RATIO: f64 = 2.5;

/// Thornton and Running (1999), the radiation model of MT-CLIM 4.3, without its snow and horizon terms.
///
/// It needs no warm-up: early in a series the running means take the series' first days. A day whose precipitation
/// is unknown counts as dry.
#[derive(Debug, Clone)]
pub struct ThorntonRunning {
    /// Qo, and the day's transmittance under a clear and dry sky.
    almanac: Almanac<(Irradiation, f64)>,
    pressure_kpa: f64,
    humidity: Humidity,
    /// `None` unless it was given.
    arid: Option<bool>,
    past_only: bool,
}

impl ThorntonRunning {
    /// With Tmin as the dew point.
    pub fn new(site: Site) -> Self {
        let pressure = pressure_ratio(site.elevation());
        let almanac = Almanac::new(site, |path| (path.extraterrestrial(), dry_transmittance(&path, pressure)));
        Self { almanac, pressure_kpa: 101.325 * pressure, humidity: Humidity::Tmin, arid: None, past_only: false }
    }

    /// With the arid correction on if the series' potential evaporation is 2.5 times its precipitation or more.
    pub fn for_series(site: Site, series: &WeatherSeries) -> Self {
        let model = Self::new(site);
        let arid = model.is_arid(series.iter(), series.days());
        model.with_arid_correction(arid)
    }

    /// Whether the dew point is lowered from Tmin by Kimball's relation.
    #[must_use]
    pub fn with_arid_correction(self, arid: bool) -> Self {
        Self { arid: Some(arid), ..self }
    }

    /// With this source of humidity.
    #[must_use]
    pub fn with_humidity(self, humidity: Humidity) -> Self {
        Self { humidity, ..self }
    }

    /// Whether later days are ignored: the running means then take only the days so far, and unless the arid correction
    /// was set, the last year decides on it.
    #[must_use]
    pub fn with_past_only(self, past_only: bool) -> Self {
        Self { past_only, ..self }
    }

    fn window<'a>(&self, day: DayInSeries<'a>, length: i32) -> &'a [WeatherDay] {
        if self.past_only { day.past(length) } else { day.recent(length) }
    }

    fn is_arid<'a>(&self, evaporating: impl Iterator<Item = DayInSeries<'a>>, raining: &[WeatherDay]) -> bool {
        let evaporation = mean(evaporating.filter_map(|day| self.potential_evaporation_mm(day)));
        let precipitation = mean(raining.iter().filter_map(WeatherDay::millimetres));
        evaporation.zip(precipitation).is_some_and(|(demand, supply)| demand >= ARID_RATIO * supply)
    }

    fn was_arid(&self, day: DayInSeries<'_>) -> bool {
        // Evaporation changes slowly, so one day in a week will do. Each of those looks back on a month of its own.
        let weekly = day.each_past(LONGEST_MEMORY_DAYS - RANGE_WINDOW_DAYS).rev().step_by(7);
        let year = day.past(LONGEST_MEMORY_DAYS);
        year.len() >= PRECIPITATION_WINDOW_DAYS as usize && self.is_arid(weekly, year)
    }

    fn radiation(&self, day: DayInSeries<'_>, vapour_kpa: f64) -> Option<Irradiation> {
        let weather = day.weather();
        let (extraterrestrial, dry) = self.almanac.on(weather.date());
        let clear = (dry - LOSS_PER_KPA * vapour_kpa).max(0.0);
        let mean_range = mean(self.window(day, RANGE_WINDOW_DAYS).iter().filter_map(WeatherDay::range))?;
        let b = 0.031 + 0.201 * (-0.185 * mean_range).exp();
        let realised = 1.0 - 0.9 * (-b * weather.range()?.powf(1.5)).exp();
        let wet = weather.millimetres().is_some_and(|depth| depth > 0.0);
        Some(extraterrestrial * (clear * realised * if wet { WET_DAY_FACTOR } else { 1.0 }))
    }

    /// Priestley and Taylor (1972) at the daytime temperature, from a first estimate with Tmin as the dew point.
    fn potential_evaporation_mm(&self, day: DayInSeries<'_>) -> Option<f64> {
        let (tmax, tmin) = day.weather().extremes()?;
        let net_mj = 0.72 * self.radiation(day, saturation_kpa(tmin))?.mj_per_m2();
        let daytime = (tmax + tmin) / 2.0 + 0.45 * (tmax - tmin) / 2.0;
        let latent_mj_per_kg = 2.5023 - 0.00243 * daytime;
        let psychrometric = 0.00101 * self.pressure_kpa / (0.622 * latent_mj_per_kg);
        let slope = (saturation_kpa(daytime + 0.2) - saturation_kpa(daytime - 0.2)) / 0.4;
        Some(1.26 * slope / (slope + psychrometric) * net_mj / latent_mj_per_kg)
    }

    fn arid_dew_point(&self, day: DayInSeries<'_>) -> Option<f64> {
        let (tmax, tmin) = day.weather().extremes()?;
        let daily_mm = mean(self.window(day, PRECIPITATION_WINDOW_DAYS).iter().filter_map(WeatherDay::millimetres))?;
        let demand = self.potential_evaporation_mm(day)? / (365.25 * daily_mm).max(MIN_ANNUAL_MM);
        let dryness = 1.003 + demand * (-1.444 + demand * (12.312 - 32.766 * demand));
        Some((tmin + 273.15) * (-0.127 + 1.121 * dryness + 0.0006 * (tmax - tmin)) - 273.15)
    }
}

/// The mean over the day of the beam's transmittance, weighted by the flux above the atmosphere.
fn dry_transmittance(path: &SunPath, pressure: f64) -> f64 {
    const STEPS: u8 = 24;
    let (mut passed, mut total) = (0.0, 0.0);
    for step in 0..STEPS {
        let hour_angle = path.sunset_hour_angle().degrees() * (f64::from(step) + 0.5) / f64::from(STEPS);
        let sun = path.position_at_hour_angle(Angle::from_degrees(hour_angle));
        let flux = sun.vector()[2].max(0.0);
        passed += flux * ZENITH_TRANSMITTANCE.powf(pressure * kasten_young(sun.zenith()));
        total += flux;
    }
    if total > 0.0 { passed / total } else { 0.0 }
}

impl DailyModel for ThorntonRunning {
    fn estimate(&self, day: DayInSeries<'_>) -> Option<Irradiation> {
        let (_, tmin) = day.weather().extremes()?;
        let vapour_kpa = self.humidity.observed_kpa(day.weather()).unwrap_or_else(|| {
            let arid = self.arid.unwrap_or_else(|| self.past_only && self.was_arid(day));
            saturation_kpa(arid.then(|| self.arid_dew_point(day)).flatten().unwrap_or(tmin))
        });
        self.radiation(day, vapour_kpa)
    }
}
