use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::root::geometry::{
    Date, DayOfYear, Elevation, Irradiation, Latitude, OutOfRange, Precipitation, SunPath, Temperature,
};
use super::root::transmittance::{
    Best, BristowCampbell, BristowCampbellCoefficients, Calibration, CalibrationReport, Climate, DailyModel,
    DayEstimate, DayInSeries, Error, Estimates, Estimator, FitStatistics, Hargreaves, Humidity, Model, NoEquivalent,
    Site, ThorntonRunning, VpRad, VpRadLimit, VpRadTerms, WaterVapour, WeatherDay, WeatherSeries,
};
use crate::macros::{Auto, Stored, Value};

implements! { Best: Auto, Debug, Clone, DailyModel }
functions! { Best:
    fn new(site: Site) -> Best;
    fn with_past_only(this: Best, past_only: bool) -> Best;
}

implements! { BristowCampbell: Auto, Debug, Clone, DailyModel }
functions! { BristowCampbell:
    fn new(site: Site) -> BristowCampbell;
    fn with_coefficients(this: BristowCampbell, coefficients: BristowCampbellCoefficients) -> BristowCampbell;
    fn with_two_day_range(this: BristowCampbell, two_day_range: bool) -> BristowCampbell;
    fn with_rain_correction(this: BristowCampbell, rain_correction: bool) -> BristowCampbell;
}

implements! { BristowCampbellCoefficients: Stored, Value, Copy }
functions! { BristowCampbellCoefficients:
    fn new(a: f64, b: f64, c: f64) -> Result<BristowCampbellCoefficients, Error>;
    const fn a(this: BristowCampbellCoefficients) -> f64;
    const fn b(this: BristowCampbellCoefficients) -> f64;
    const fn c(this: BristowCampbellCoefficients) -> f64;
}

implements! { Calibration: Stored, Value }
functions! { Calibration:
    fn model(this: &Calibration) -> Model;
    fn site(this: &Calibration) -> Site;
    fn coefficients(this: &Calibration) -> Vec<(&'static str, f64)>;
}

implements! { CalibrationReport: Value }
fields! { CalibrationReport { calibration: Calibration, uncalibrated: FitStatistics, left_out: FitStatistics } }

implements! { WeatherDay: Value, Copy }
implements! { DayInSeries<'static>: From<&'static WeatherDay> }
functions! { WeatherDay:
    const fn new(date: Date) -> WeatherDay;
    fn with_tmax(this: WeatherDay, tmax: impl Into<Option<Temperature>>) -> WeatherDay;
    fn with_tmin(this: WeatherDay, tmin: impl Into<Option<Temperature>>) -> WeatherDay;
    fn with_precipitation(this: WeatherDay, precipitation: impl Into<Option<Precipitation>>) -> WeatherDay;
    fn with_dew_point(this: WeatherDay, dew_point: impl Into<Option<Temperature>>) -> WeatherDay;
    fn with_min_humidity_percent(this: WeatherDay, percent: impl Into<Option<f64>>) -> Result<WeatherDay, Error>;
    fn with_measured(this: WeatherDay, measured: impl Into<Option<Irradiation>>) -> Result<WeatherDay, Error>;
    const fn date(this: &WeatherDay) -> Date;
    const fn tmax(this: &WeatherDay) -> Option<Temperature>;
    const fn tmin(this: &WeatherDay) -> Option<Temperature>;
    const fn precipitation(this: &WeatherDay) -> Option<Precipitation>;
    const fn dew_point(this: &WeatherDay) -> Option<Temperature>;
    const fn min_humidity_percent(this: &WeatherDay) -> Option<f64>;
    const fn measured(this: &WeatherDay) -> Option<Irradiation>;
    fn is_reversed(this: &WeatherDay) -> bool;
}

implements! { Error: Value, std::error::Error, Display, From<OutOfRange> }
variants! { Error { OutOfRange(OutOfRange), NoTemperatures } }
patterns! { Error {
    OutOfOrder { date: Date, previous: Date }, UnknownModel { name: String },
    UnusedSetting { model: Model, setting: &'static str }, FixedByCalibration { model: Model, setting: &'static str },
    NotCalibratable { model: Model }, TooFewMeasurements { found: usize, needed: usize },
} }

implements! { DayEstimate: Value }
fields! { DayEstimate {
    date: Date, estimate: Option<Irradiation>, interval: Option<RangeInclusive<Irradiation>>,
    measured: Option<Irradiation>, extraterrestrial: Irradiation,
} }
functions! { DayEstimate:
    fn filled(this: &DayEstimate) -> Option<Irradiation>;
    fn transmittance(this: &DayEstimate) -> Option<f64>;
    fn measured_is_impossible(this: &DayEstimate) -> bool;
}

implements! { Estimates: Value }
functions! { Estimates:
    fn days(this: &Estimates) -> &[DayEstimate];
    fn statistics(this: &Estimates) -> Option<FitStatistics>;
    fn interval_coverage(this: &Estimates) -> Option<f64>;
}

implements! { Estimator: Value, Default }
functions! { Estimator:
    fn calibrate(this: &Estimator, site: Site, series: &WeatherSeries) -> Result<CalibrationReport, Error>;
    fn with_model(this: Estimator, model: impl Into<Option<Model>>) -> Estimator;
    fn with_calibration(this: Estimator, calibration: impl Into<Option<Calibration>>) -> Estimator;
    fn with_climate(this: Estimator, climate: impl Into<Option<Climate>>) -> Estimator;
    fn with_water_vapour(this: Estimator, water_vapour: impl Into<Option<WaterVapour>>) -> Estimator;
    fn with_humidity(this: Estimator, humidity: impl Into<Option<Humidity>>) -> Estimator;
    fn with_beta(this: Estimator, beta: impl Into<Option<f64>>) -> Estimator;
    fn with_bristow_campbell(
        this: Estimator, bristow_campbell: impl Into<Option<BristowCampbellCoefficients>>,
    ) -> Estimator;
    fn with_two_day_range(this: Estimator, two_day_range: impl Into<Option<bool>>) -> Estimator;
    fn with_rain_correction(this: Estimator, rain_correction: impl Into<Option<bool>>) -> Estimator;
    fn with_hargreaves_coefficient(this: Estimator, hargreaves_coefficient: impl Into<Option<f64>>) -> Estimator;
    fn with_past_only(this: Estimator, past_only: bool) -> Estimator;
    fn model(this: &Estimator) -> Model;
    fn calibration(this: &Estimator) -> Option<&Calibration>;
    fn is_untested_at(this: &Estimator, site: Site) -> bool;
    fn check(this: &Estimator) -> Result<(), Error>;
    fn build(this: &Estimator, site: Site, series: &WeatherSeries) -> Result<Box<dyn DailyModel>, Error>;
    fn run(this: &Estimator, site: Site, series: &WeatherSeries) -> Result<Estimates, Error>;
    fn vp_rad(this: &Estimator, site: Site, series: &WeatherSeries) -> Result<VpRad, Error>;
}

implements! { Hargreaves: Auto, Debug, Clone, DailyModel }
functions! { Hargreaves:
    fn new(site: Site) -> Hargreaves;
    fn with_coefficient(this: Hargreaves, coefficient: f64) -> Result<Hargreaves, Error>;
}

implements! { Humidity: Stored, Value, Copy, Eq, Default }
variants! { Humidity { Tmin, DewPoint, Measured } }

implements! { Model: Stored, Value, Copy, Eq, Hash, Default, Display, FromStr<Err = Error> }
variants! { Model { Best, VpRad, BristowCampbell, ThorntonRunning, Hargreaves } }
constants! { Model { ALL: &'static [Model] } }
functions! { Model:
    const fn name(this: Model) -> &'static str;
}

implements! { DayInSeries<'static>: Auto, Debug, Clone, Copy, From<&'static WeatherDay> }
functions! { DayInSeries:
    fn weather['a](this: DayInSeries<'a>) -> &'a WeatherDay;
    fn window['a](this: DayInSeries<'a>, offsets: RangeInclusive<i32>) -> &'a [WeatherDay];
}

implements! { WeatherSeries: Value, Default }
functions! { WeatherSeries:
    fn corrected_for_morning_observer(this: &WeatherSeries) -> WeatherSeries;
    fn looks_like_morning_observer(this: &WeatherSeries) -> bool;
    fn new(days: impl IntoIterator<Item = WeatherDay>) -> Result<WeatherSeries, Error>;
    fn push(this: &mut WeatherSeries, day: WeatherDay) -> Result<DayInSeries<'_>, Error>;
    fn days(this: &WeatherSeries) -> &[WeatherDay];
    fn iter(this: &WeatherSeries) -> impl ExactSizeIterator<Item = DayInSeries<'_>> + Clone;
    fn on(this: &WeatherSeries, date: Date) -> Option<DayInSeries<'_>>;
}

implements! { Climate: Stored, Value, Copy }
functions! { Climate:
    fn new(mean_temperature: Temperature, mean_range_celsius: f64) -> Result<Climate, Error>;
    fn from_series(series: &WeatherSeries) -> Result<Climate, Error>;
    const fn mean_temperature(this: Climate) -> Temperature;
    const fn mean_range_celsius(this: Climate) -> f64;
}

implements! { Site: Stored, Value, Copy }
functions! { Site:
    const fn new(latitude: Latitude, elevation: Elevation) -> Site;
    const fn latitude(this: Site) -> Latitude;
    const fn elevation(this: Site) -> Elevation;
    fn sun_path(this: Site, day: DayOfYear) -> SunPath;
}

implements! { FitStatistics: Value, Copy }
fields! { FitStatistics { days: usize, r_squared: Option<f64>, rmse: Irradiation, bias: Irradiation } }
functions! { FitStatistics:
    fn from_pairs(pairs: impl IntoIterator<Item = (Irradiation, Irradiation)>) -> Option<FitStatistics>;
}

implements! { ThorntonRunning: Auto, Debug, Clone, DailyModel }
functions! { ThorntonRunning:
    fn new(site: Site) -> ThorntonRunning;
    fn for_series(site: Site, series: &WeatherSeries) -> ThorntonRunning;
    fn with_arid_correction(this: ThorntonRunning, arid: bool) -> ThorntonRunning;
    fn with_humidity(this: ThorntonRunning, humidity: Humidity) -> ThorntonRunning;
}

implements! { NoEquivalent: Value, Copy, Eq, std::error::Error, Display }
variants! { NoEquivalent { Limited(VpRadLimit), NoExponent } }

implements! { VpRad: Auto, Debug, Clone, DailyModel }
functions! { VpRad:
    fn new(site: Site, climate: Climate) -> VpRad;
    fn with_water_vapour(this: VpRad, water_vapour: WaterVapour) -> VpRad;
    fn with_humidity(this: VpRad, humidity: Humidity) -> VpRad;
    fn with_beta(this: VpRad, beta: f64) -> Result<VpRad, Error>;
    fn terms(this: &VpRad, day: &WeatherDay) -> Option<VpRadTerms>;
}

implements! { VpRadLimit: Value, Copy, Eq }
variants! { VpRadLimit { CloudFree, Overcast } }

implements! { VpRadTerms: Value, Copy }
fields! { VpRadTerms {
    extraterrestrial: Irradiation, cloud_free_transmittance: f64, day_length_correction: f64, beta: f64,
    relative_humidity: f64, range_celsius: f64, transmittance: f64, limit: Option<VpRadLimit>,
} }
functions! { VpRadTerms:
    fn bristow_campbell(this: &VpRadTerms) -> Result<BristowCampbellCoefficients, NoEquivalent>;
}

implements! { WaterVapour: Stored, Value, Copy, Eq, Default }
variants! { WaterVapour { Transparent, Saturated } }
