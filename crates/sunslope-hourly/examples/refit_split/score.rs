//! The errors of a splitter at a site, in W/m².

use sunslope_hourly::Splitter;
use sunslope_hourly::geometry::{SunPosition, UtcOffset};

use crate::sites::{Measured, series};

/// The root mean square; NaN if there is no error.
pub(crate) fn rmse(errors: impl IntoIterator<Item = f64>) -> f64 {
    let (count, sum) = errors.into_iter().fold((0.0, 0.0), |(count, sum), error| (count + 1.0, sum + error * error));
    f64::sqrt(sum / count)
}

/// Whether the sun is above 5° in the middle of a step.
pub(crate) fn is_daylit(splitter: &Splitter, step: &Measured) -> bool {
    let (site, middle) = (splitter.site(), step.span.middle().on_clock(UtcOffset::UTC));
    SunPosition::at(middle, site.latitude(), site.longitude()).altitude().degrees() > 5.0
}

/// The errors of the diffuse light on level ground, from global alone.
pub(crate) fn diffuse_errors(splitter: &Splitter, steps: &[Measured]) -> Vec<f64> {
    let pairs = steps.iter().zip(splitter.lights(&series(steps, Measured::global_only)));
    let scored = pairs.filter(|(step, _)| !step.is_suspect() && is_daylit(splitter, step));
    scored.filter_map(|(step, light)| Some(light?.diffuse().w_per_m2() - step.get("dhi")?)).collect()
}
