//! VP-RAD. Equation and section numbers are those of Winslow, Hunt and Piper (2001).

use std::f64::consts::FRAC_PI_4;

use sunslope_geometry::air_mass::pressure_ratio;
use sunslope_geometry::{Irradiation, OutOfRange};

use crate::humidity::{relative_humidity, saturation_kpa};
use crate::series::LONGEST_MEMORY_DAYS;
use crate::site::Almanac;
use crate::{BristowCampbellCoefficients, Climate, DailyModel, DayInSeries, Error, Humidity, Site, WeatherDay};

/// Section 3.1, in °C.
const TMIN_CAP: f64 = 20.0;
/// Section 2.3.
const MIN_TRANSMITTANCE: f64 = 0.1;

/// VP-RAD's transmittance of water vapour, τv, on a dry day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum WaterVapour {
    /// τv = 1, the paper's value in most cases.
    #[default]
    Transparent,
    /// Eq. 4d, for the saturated air of the warmest and wettest sites.
    Saturated,
}

/// VP-RAD (Winslow, Hunt and Piper 2001): Rs = τcf D (1 - β rh) Qo, where rh is the relative humidity at Tmax.
///
/// It looks at no other day. A day whose precipitation is unknown counts as dry.
#[derive(Debug, Clone)]
pub struct VpRad {
    site: Site,
    pub(crate) climate: Climate,
    pub(crate) water_vapour: WaterVapour,
    pub(crate) humidity: Humidity,
    coefficients: VpRadCoefficients,
    air: Air,
    /// Qo and D.
    almanac: Almanac<(Irradiation, f64)>,
}

/// What the climate and the coefficients come to.
#[derive(Debug, Clone, Copy, Default)]
struct Air {
    beta: f64,
    /// τcf on dry and on wet days.
    cloud_free: [f64; 2],
}

/// The values that a calibration replaces.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct VpRadCoefficients {
    pub(crate) beta: f64,
    /// τa.
    pub(crate) aerosol_transmittance: f64,
    /// What a wet day takes from τv.
    pub(crate) wet_day_loss: f64,
}

/// The terms of VP-RAD on one day.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct VpRadTerms {
    /// Qo, the radiation above the atmosphere.
    pub extraterrestrial: Irradiation,
    /// τcf, Eq. 4, after the wet-day rule.
    pub cloud_free_transmittance: f64,
    /// D, Eq. 5.
    pub day_length_correction: f64,
    /// β, Eq. 9.
    pub beta: f64,
    /// rh, the relative humidity at Tmax, as a fraction.
    pub relative_humidity: f64,
    /// Tmax - Tmin, in °C.
    pub range_celsius: f64,
    /// Rs / Qo, after the limits.
    pub transmittance: f64,
    /// The limit that set the transmittance, if one did.
    pub limit: Option<VpRadLimit>,
}

/// A limit on VP-RAD's transmittance.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum VpRadLimit {
    /// D (1 - β rh) would pass 1.
    CloudFree,
    /// Rs would fall below 0.1 Qo.
    Overcast,
}

/// Why no Bristow-Campbell coefficients give VP-RAD's value on a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoEquivalent {
    /// A limit is active, and Bristow-Campbell has none.
    #[error("one of VP-RAD's limits is active, which Bristow-Campbell does not have")]
    Limited(VpRadLimit),
    /// ΔT is 0, at or very near 1, or at most ln β / B; or rh is 0.
    #[error("no exponent C exists for this day's temperature range and humidity")]
    NoExponent,
}

impl VpRad {
    /// The paper's model: τv = 1, β by Eq. 9, and humidity from Tmin.
    pub fn new(site: Site, climate: Climate) -> Self {
        let coefficients =
            VpRadCoefficients { beta: usual_beta(climate), aerosol_transmittance: 1.0, wet_day_loss: 0.13 };
        let almanac = Almanac::new(site, |path| {
            (path.extraterrestrial(), day_length_correction(path.sunset_hour_angle().radians()))
        });
        let (water_vapour, humidity, air) = Default::default();
        Self { site, climate, water_vapour, humidity, coefficients, air, almanac }.with_coefficients(coefficients)
    }

    /// With this choice of τv.
    #[must_use]
    pub fn with_water_vapour(self, water_vapour: WaterVapour) -> Self {
        let coefficients = self.coefficients;
        Self { water_vapour, ..self }.with_coefficients(coefficients)
    }

    /// With this source of humidity.
    #[must_use]
    pub fn with_humidity(self, humidity: Humidity) -> Self {
        Self { humidity, ..self }
    }

    /// With β given in place of Eq. 9.
    ///
    /// # Errors
    /// Unless it is from 0 to 5.
    pub fn with_beta(self, beta: f64) -> Result<Self, Error> {
        let coefficients = VpRadCoefficients { beta: checked_beta(beta)?, ..self.coefficients };
        Ok(self.with_coefficients(coefficients))
    }

    pub(crate) fn with_coefficients(self, coefficients: VpRadCoefficients) -> Self {
        Self { coefficients, air: self.air_of(self.climate, coefficients), ..self }
    }

    fn air_of(&self, climate: Climate, coefficients: VpRadCoefficients) -> Air {
        let latitude = self.site.latitude().degrees().abs();
        // Eq. 4b and 4c.
        let clean_air = if latitude <= 80.0 { 0.947 - 1.033e-5 * latitude.powf(2.22) } else { 0.774 };
        let vapour = match self.water_vapour {
            WaterVapour::Transparent => 1.0,
            WaterVapour::Saturated => {
                0.9636 - 9.092e-5 * (climate.mean_temperature().celsius() + 30.0).max(0.0).powf(1.8232)
            }
        };
        let pressure = pressure_ratio(self.site.elevation());
        let cloud_free = [vapour, vapour - coefficients.wet_day_loss]
            .map(|vapour| (clean_air * coefficients.aerosol_transmittance * vapour).clamp(0.0, 1.0).powf(pressure));
        Air { beta: coefficients.beta, cloud_free }
    }

    /// The day's terms; `None` where there is no estimate.
    #[inline]
    pub fn terms(&self, day: &WeatherDay) -> Option<VpRadTerms> {
        self.terms_under(day, &self.air, self.almanac.on(day.date()))
    }

    #[inline]
    fn terms_under(
        &self,
        day: &WeatherDay,
        air: &Air,
        (extraterrestrial, correction): (Irradiation, f64),
    ) -> Option<VpRadTerms> {
        let (tmax, tmin) = day.extremes()?;
        let humidity = match self.humidity.observed_kpa(day) {
            Some(vapour_pressure) => (vapour_pressure / saturation_kpa(tmax)).min(1.0),
            None => relative_humidity(tmin.min(TMIN_CAP), tmax),
        };
        let cloud_free = air.cloud_free[usize::from(day.is_wet() == Some(true))];
        let clearness = correction * (1.0 - air.beta * humidity);
        let unfloored = cloud_free * clearness.min(1.0);
        let limit = if unfloored < MIN_TRANSMITTANCE {
            Some(VpRadLimit::Overcast)
        } else {
            (clearness > 1.0).then_some(VpRadLimit::CloudFree)
        };
        Some(VpRadTerms {
            extraterrestrial,
            cloud_free_transmittance: cloud_free,
            day_length_correction: correction,
            beta: air.beta,
            relative_humidity: humidity,
            range_celsius: tmax - tmin,
            transmittance: unfloored.max(MIN_TRANSMITTANCE),
            limit,
        })
    }
}

/// Eq. 9.
fn usual_beta(climate: Climate) -> f64 {
    (23.753 * climate.mean_range_celsius() / (climate.mean_temperature().celsius() + 273.16)).max(1.041)
}

pub(crate) fn checked_beta(beta: f64) -> Result<f64, OutOfRange> {
    OutOfRange::check("beta", beta, 0.0..=5.0, "")
}

/// Eq. 5. When the sun sets before 3 p.m. the whole day's radiation has come by the time of Tmax.
fn day_length_correction(half_day: f64) -> f64 {
    if half_day <= FRAC_PI_4 { 1.0 } else { 1.0 / (1.0 - (half_day - FRAC_PI_4).powi(2) / (2.0 * half_day.powi(2))) }
}

impl DailyModel for VpRad {
    #[inline]
    fn estimate(&self, day: DayInSeries<'_>) -> Option<Irradiation> {
        self.terms(day.weather()).map(|terms| terms.extraterrestrial * terms.transmittance)
    }
}

/// VP-RAD with no later days: each day takes its climate from the year that ends with it.
#[derive(Debug, Clone)]
pub(crate) struct VpRadOfPastYear {
    model: VpRad,
    beta: Option<f64>,
}

impl VpRadOfPastYear {
    pub(crate) fn new(site: Site, water_vapour: WaterVapour, humidity: Humidity, beta: Option<f64>) -> Self {
        Self { model: VpRad::new(site, Climate::UNKNOWN).with_water_vapour(water_vapour).with_humidity(humidity), beta }
    }
}

impl DailyModel for VpRadOfPastYear {
    fn estimate(&self, day: DayInSeries<'_>) -> Option<Irradiation> {
        let (model, weather) = (&self.model, day.weather());
        let climate = Climate::of_days(day.past(LONGEST_MEMORY_DAYS)).ok()?;
        let coefficients = VpRadCoefficients { beta: self.beta.unwrap_or(usual_beta(climate)), ..model.coefficients };
        let terms =
            model.terms_under(weather, &model.air_of(climate, coefficients), model.almanac.on(weather.date()))?;
        Some(terms.extraterrestrial * terms.transmittance)
    }
}

impl VpRadTerms {
    /// The coefficients with which Bristow-Campbell gives the same transmittance for this day's range (section 2.4).
    ///
    /// # Errors
    /// If a limit is active, or C does not exist.
    pub fn bristow_campbell(&self) -> Result<BristowCampbellCoefficients, NoEquivalent> {
        if let Some(limit) = self.limit {
            return Err(NoEquivalent::Limited(limit));
        }
        let range = self.range_celsius;
        let b = -self.relative_humidity.ln() / range;
        // The paper prints this fraction upside down, and with a minus sign.
        let c = (range - self.beta.ln() / b).ln() / range.ln();
        BristowCampbellCoefficients::new(self.cloud_free_transmittance * self.day_length_correction, b, c)
            .or(Err(NoEquivalent::NoExponent))
    }
}

#[cfg(test)]
mod tests {
    use sunslope_geometry::{Date, Elevation, Latitude, Precipitation, Temperature};

    use super::*;

    /// Three sites of the paper's Table 1, with the equations worked separately to four decimals.
    #[test]
    fn terms_match_worked_values() {
        use WaterVapour::{Saturated, Transparent};
        let celsius = |value| Temperature::from_celsius(value).unwrap();
        for ([latitude, metres, mean, range], [half_day, tmax, tmin, rain], vapour, expected) in [
            ([41.0, 1650.0, 8.70, 17.20], [1.9, 28.0, 10.0, 0.0], Transparent, [0.9237, 1.2078, 1.4495, 0.5895]),
            ([36.0, 305.0, 14.91, 11.87], [1.3, 6.0, -4.0, 5.0], Transparent, [0.8047, 1.0850, 1.0410, 0.4481]),
            ([18.0, 107.0, 24.45, 9.34], [1.6, 30.0, 22.0, 0.0], Saturated, [0.7838, 1.1489, 1.0410, 0.3835]),
        ] {
            let site = Site::new(Latitude::from_degrees(latitude).unwrap(), Elevation::from_metres(metres).unwrap());
            let model = VpRad::new(site, Climate::new(celsius(mean), range).unwrap()).with_water_vapour(vapour);
            let day = WeatherDay::new(Date::new(1987, 1, 1).unwrap())
                .with_tmax(celsius(tmax))
                .with_tmin(celsius(tmin))
                .with_precipitation(Precipitation::from_millimetres(rain).unwrap());
            let terms =
                model.terms_under(&day, &model.air, (Irradiation::ZERO, day_length_correction(half_day))).unwrap();
            let found = [terms.cloud_free_transmittance, terms.day_length_correction, terms.beta, terms.transmittance];
            assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 6e-5), "{found:?}");
        }
    }

    #[test]
    fn the_correction_has_no_pole_on_short_days() {
        // Eq. 5 as printed is infinite at H = π / (4 (1 + √2)).
        for half_day in [0.0, FRAC_PI_4 / (1.0 + 2f64.sqrt()), FRAC_PI_4] {
            assert_eq!(day_length_correction(half_day), 1.0);
        }
    }
}
