//! Sunmaps and skymaps overlaid on horizons. Equation numbers are Fu and Rich's (1999).

mod beams;
mod cache;
mod diffuse;
mod direct;
mod kernel;
mod ladder;
mod point;
mod step;

use std::ops::Range;
use std::sync::Arc;

use sunslope_geometry::{Date, Irradiation, OutOfRange, Sun, Unit, UtcOffset};

pub(crate) use kernel::{Batch, Domes, Kernel, SkyShare, Sums};
pub use point::Totals;

use crate::limits::{INTERVALS, check_count};
use crate::measure::Measure;
use crate::period::{Span, hour_steps};
use crate::sky::{Light, Track};
use crate::{Error, Interval, Job, Maps, Period, Sky, Skymap, Terrain};

/// Bands are computed this many at a time, so that memory does not grow with their number.
pub(crate) const BATCH: usize = 16;

#[derive(Debug, Clone)]
struct Band {
    tracks: Vec<Track>,
    /// Days of weather, which share their tracks with those of other bands.
    days: Vec<(Date, Light)>,
    /// Diffuse normal radiation in Wh/m² that does not follow from the beam.
    diffuse_normal: f32,
    /// Whether one of its days is unknown, which makes it no data.
    unknown: bool,
    /// The time that it covers, day and night. An instant counts as an hour.
    hours: f64,
}

/// The light of one day as weather made it, for [`Insolation::from_days`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DaySky {
    date: Date,
    /// With the diffuse radiation on open level ground.
    light: Option<(Light, Irradiation)>,
}

impl DaySky {
    /// A day whose beam is `beam_scale` times that of a sky with this `transmittivity`, and which brings `diffuse`
    /// to open level ground at any elevation.
    ///
    /// # Errors
    /// Unless `transmittivity` is from 0 to 1, `beam_scale` from 0 to 1000, and `diffuse` from 0 to 1000 MJ/m².
    pub fn new(date: Date, transmittivity: f64, beam_scale: f64, diffuse: Irradiation) -> Result<Self, Error> {
        OutOfRange::check("transmittivity", transmittivity, 0.0..=1.0, "")?;
        OutOfRange::check("the beam's scale", beam_scale, 0.0..=1000.0, "")?;
        OutOfRange::check("diffuse radiation", diffuse.mj_per_m2(), 0.0..=1000.0, " MJ/m²")?;
        Ok(Self { date, light: Some((Light { transmittivity, beam_scale, diffuse_per_beam: 0.0 }, diffuse)) })
    }

    /// A day whose light is not known. The interval that holds it is NaN.
    pub const fn unknown(date: Date) -> Self {
        Self { date, light: None }
    }
}

/// The light of a period, ready to fall on any terrain or point. It keeps the sunmaps that it builds, so reuse it.
#[derive(Debug, Clone)]
pub struct Insolation {
    intervals: Vec<Interval>,
    bands: Vec<Band>,
    utc_offset: Option<UtcOffset>,
    sky: Sky,
    /// For each sector of the skymap.
    cloud_weights: Option<Vec<f64>>,
    pub(crate) measure: Measure,
    cache: Arc<cache::Cache>,
}

impl Insolation {
    /// The Solar Analyst's model of a period under a sky.
    ///
    /// # Errors
    /// If the period's days times its hour intervals exceed 4,000,000.
    pub fn new(period: &Period, sky: &Sky) -> Result<Self, Error> {
        let (intervals, spans): (Vec<_>, Vec<_>) = period.divide()?.into_iter().unzip();
        let band = |(interval, spans): (&Interval, Vec<Span>)| {
            let of_one_atmosphere = spans.iter().flat_map(|span| span.split_by(|date| sky.atmosphere(date.month())));
            let short = of_one_atmosphere.flat_map(|span| narrow_parts(span, period.day_interval()));
            let light = |span: &Span| sky.atmosphere(span.first.month()).into();
            let track = |span| Track {
                span,
                hours: interval.hours(),
                hour_interval: period.hour_interval,
                light: light(&span),
            };
            let hours = interval.length_hours();
            Band { tracks: short.map(track).collect(), days: Vec::new(), diffuse_normal: 0.0, unknown: false, hours }
        };
        let bands = intervals.iter().zip(spans).map(band).collect();
        Ok(Self::of(intervals, bands, period.utc_offset(), sky.clone())?.mapped_in(Unit::WhPerM2))
    }

    /// Light that is known day by day. Each item is one interval: a label, and the days that it sums.
    ///
    /// # Errors
    /// Unless there are 1 to 65,535 intervals, each of 1 to 65,535 days.
    pub fn from_days(
        intervals: impl IntoIterator<Item = (String, Vec<DaySky>)>,
        skymap: Skymap,
    ) -> Result<Self, Error> {
        let [a, b] = skymap.model().radiance_terms();
        let open_level = a / 2.0 + b / 3.0;
        let band = |(label, days): (String, Vec<DaySky>)| {
            check_count("the number of days in an interval", days.len(), INTERVALS)?;
            let (first, last) = days
                .iter()
                .fold((days[0].date, days[0].date), |(first, last), day| (first.min(day.date), last.max(day.date)));
            let interval = Interval::of_days(label, first, last);
            let unknown = days.iter().any(|day| day.light.is_none());
            let known = days.iter().filter_map(|day| Some((day.date, day.light.filter(|_| !unknown)?)));
            let diffuse: Irradiation = known.clone().map(|(_, (_, diffuse))| diffuse).sum();
            let band = Band {
                tracks: Vec::new(),
                days: known.map(|(date, (light, _))| (date, light)).collect(),
                diffuse_normal: (diffuse.wh_per_m2() / open_level) as f32,
                unknown,
                hours: 24.0 * days.len() as f64,
            };
            Ok((interval, band))
        };
        let (intervals, bands) = intervals.into_iter().map(band).collect::<Result<_, Error>>()?;
        Self::of(intervals, bands, None, Sky::default().with_skymap(skymap))
    }

    fn of(intervals: Vec<Interval>, bands: Vec<Band>, utc_offset: Option<UtcOffset>, sky: Sky) -> Result<Self, Error> {
        check_count("the number of intervals", intervals.len(), INTERVALS)?;
        check_effort(bands.iter().flat_map(|band| &band.tracks))?;
        let cloud_weights = sky.clouds.as_ref().map(|clouds| sky.skymap.gap_fractions(clouds));
        Ok(Self {
            intervals,
            bands,
            utc_offset,
            sky,
            cloud_weights,
            measure: Measure::default(),
            cache: Arc::default(),
        })
    }

    /// The same light, with radiation mapped in MJ/m² and not in Wh/m². An instant counts as lasting an hour.
    #[must_use]
    pub fn mapped_in_mj(self) -> Self {
        Self { measure: Measure { unit: Unit::MjPerM2, ..self.measure }, ..self }
    }

    /// The same light, with radiation mapped in `unit`. A rate is the mean over each interval. An instant has no sum,
    /// so it is mapped in µmol/m²/s if `unit` counts photons, and otherwise in W/m².
    #[must_use]
    pub fn mapped_in(self, unit: Unit) -> Self {
        let rate = if unit.counts_photons() { Unit::MicromolPerM2PerS } else { Unit::WPerM2 };
        let unit = if self.intervals[0].is_instant() { rate } else { unit };
        Self { measure: Measure { unit, ..self.measure }, ..self }
    }

    /// With `true`, maps and points hold photosynthetically active radiation (PAR): half of shortwave. Moles count
    /// the photons of PAR either way.
    #[must_use]
    pub fn with_par(self, par: bool) -> Self {
        Self { measure: Measure { par, ..self.measure }, ..self }
    }

    /// The unit that radiation is mapped in: Wh/m² unless another was chosen, and W/m² for an instant.
    pub const fn unit(&self) -> Unit {
        self.measure.unit
    }

    /// One of a point's [`Totals`], as the number that a map of that interval would hold. NaN past the last interval.
    pub fn as_mapped(&self, total: Irradiation, interval: usize) -> f64 {
        let shortwave = total.wh_per_m2() / self.measure.share_of_shortwave();
        self.bands.get(interval).map_or(f64::NAN, |band| shortwave * self.measure.per_watt_hour(band.hours))
    }

    /// The intervals, one for each band of a result.
    pub fn intervals(&self) -> &[Interval] {
        &self.intervals
    }

    /// Maps of global, direct and diffuse radiation and of duration.
    ///
    /// # Errors
    /// As [`Job::maps`].
    pub fn maps(&self, terrain: &Terrain) -> Result<Maps, Error> {
        self.over(terrain).maps()
    }

    /// The job that maps it over a terrain, for other quantities, progress or streaming.
    pub fn over<'a>(&'a self, terrain: &'a Terrain) -> Job<'a> {
        Job::new(terrain, Some(self))
    }

    pub(crate) fn batches(&self) -> impl ExactSizeIterator<Item = Range<usize>> + use<> {
        let count = self.bands.len();
        (0..count).step_by(BATCH).map(move |first| first..count.min(first + BATCH))
    }
}

/// Cuts a span into equal parts of about `day_interval` days and at most 16, or into fewer near a solstice, as long as
/// each covers no more declination than that many days do at an equinox.
fn narrow_parts(span: Span, day_interval: usize) -> Vec<Span> {
    const LONGEST_DAYS: usize = 16;
    const FASTEST_DEGREES_PER_DAY: f64 = 0.4;
    let declinations =
        span.first.through(span.last).map(|date| Sun::spencer(date.day_of_year()).declination().degrees());
    let travel: f64 = declinations.clone().zip(declinations.skip(1)).map(|(today, next)| (next - today).abs()).sum();
    let by_declination = (travel / (FASTEST_DEGREES_PER_DAY * day_interval.min(LONGEST_DAYS) as f64)).ceil() as usize;
    let days = span.days();
    let parts = ((days + day_interval / 2) / day_interval).max(days.div_ceil(LONGEST_DAYS)).min(by_declination);
    span.split_by(|date| date.days_since(span.first) as usize * parts / days)
}

pub(crate) fn check_effort<'a>(tracks: impl IntoIterator<Item = &'a Track>) -> Result<(), OutOfRange> {
    let steps = tracks.into_iter().map(|track| track.span.days() * hour_steps(track.hours, track.hour_interval).len());
    check_count("the number of days times hour intervals", steps.sum(), 0..=4_000_000).map(drop)
}
