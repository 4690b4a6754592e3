use std::ops::Range;
use std::sync::Arc;

use sunslope_geometry::{Date, Irradiation, Span, Sun, Unit, UtcOffset};

use super::key::Sunmaps;
use crate::limits::{INTERVALS, STEPS, check_count};
use crate::measure::Measure;
use crate::period::DayRange;
use crate::sky::When;
use crate::track::{Track, check_effort};
use crate::{DaySky, Error, Interval, MixedSky, Period, Preset, Sky, SkyModel, SkyWeights, Skymap, StepSky};

/// The light of one interval: the tracks of a period, or steps of weather.
#[derive(Debug, Clone, Default)]
pub(super) struct Band {
    pub(super) tracks: Vec<Track>,
    pub(super) steps: Vec<StepSky>,
    /// The time that it covers, day and night. An instant counts as an hour.
    pub(super) hours: f64,
}

/// What each step of each band has in place of its one sky, where weather differs from place to place.
#[derive(Debug)]
pub(super) struct Mixed {
    pub(super) weights: Arc<dyn SkyWeights>,
    pub(super) bands: Vec<Vec<MixedSky>>,
}

/// The light of a period, ready to fall on any terrain or point. It keeps the sunmaps that it builds, so reuse it.
#[derive(Debug, Clone)]
pub struct Insolation {
    intervals: Vec<Interval>,
    pub(super) bands: Vec<Band>,
    /// The clock that its hours are read on; `None` for solar time.
    pub(super) clock: Option<UtcOffset>,
    pub(super) sky: Sky,
    pub(super) model: Option<Arc<dyn SkyModel>>,
    pub(super) mixed: Option<Arc<Mixed>>,
    /// For each sector of the skymap.
    pub(super) cloud_weights: Option<Vec<f64>>,
    pub(crate) measure: Measure,
    pub(super) cache: Arc<Sunmaps>,
}

impl Insolation {
    /// The Solar Analyst's model of a period under a sky.
    ///
    /// # Errors
    /// If the period's days times its hour intervals exceed 4,000,000.
    pub fn new(period: &Period, sky: &Sky) -> Result<Self, Error> {
        let band = |(interval, ranges): (Interval, Vec<DayRange>)| {
            let of_one_atmosphere = ranges.iter().flat_map(|days| days.split_by(|date| sky.atmosphere(date.month())));
            let short = of_one_atmosphere.flat_map(|days| narrow_parts(days, period.day_interval()));
            let track = |days| Track { days, hours: interval.hours, hour_interval: period.hour_interval() };
            let band = Band { tracks: short.map(track).collect(), steps: Vec::new(), hours: interval.length_hours() };
            (interval, band)
        };
        let (intervals, bands) = period.divide()?.into_iter().map(band).unzip();
        Ok(Self::of(intervals, bands, period.utc_offset(), sky.clone())?.mapped_in(Unit::WhPerM2))
    }

    /// A period under another model of the sky. `sky` still gives the skymap and the cloud map, but not the atmosphere.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn under(period: &Period, sky: &Sky, model: impl SkyModel + 'static) -> Result<Self, Error> {
        Ok(Self { model: Some(Arc::new(model)), ..Self::new(period, sky)? })
    }

    /// Light that is known day by day. Each item is one interval: a label, and the days that it sums.
    ///
    /// # Errors
    /// Unless there are 1 to 65,535 intervals, each of 1 to 65,535 days.
    pub fn from_days(
        intervals: impl IntoIterator<Item = (String, Vec<DaySky>)>,
        skymap: Skymap,
    ) -> Result<Self, Error> {
        let as_steps = |(label, days): (String, Vec<DaySky>)| (label, days.into_iter().map(StepSky::from).collect());
        Self::from_steps(intervals.into_iter().map(as_steps), skymap, UtcOffset::UTC)
    }

    /// Light that is known step by step. Each item is one interval: a label, and the steps that it sums. `clock` only
    /// gives each [`Interval`] its dates and hours.
    ///
    /// # Errors
    /// Unless there are 1 to 65,535 intervals, each of 1 to 65,535 steps.
    pub fn from_steps(
        intervals: impl IntoIterator<Item = (String, Vec<StepSky>)>,
        skymap: Skymap,
        clock: UtcOffset,
    ) -> Result<Self, Error> {
        let band = |(label, steps): (String, Vec<StepSky>)| {
            check_count("the number of steps in an interval", steps.len(), STEPS)?;
            let interval = interval_of(label, &steps, clock);
            let hours = steps.iter().map(|step| step.span().map_or(24.0, Span::hours)).sum();
            Ok((interval, Band { tracks: Vec::new(), steps, hours }))
        };
        let all = intervals.into_iter();
        let (intervals, bands): (_, Vec<Band>) = all.map(band).collect::<Result<_, Error>>()?;
        let on_clock = bands.iter().flat_map(|band| &band.steps).any(|step| step.span().is_some());
        Self::of(intervals, bands, on_clock.then_some(UtcOffset::UTC), Sky::default().with_skymap(skymap))
    }

    fn of(intervals: Vec<Interval>, bands: Vec<Band>, clock: Option<UtcOffset>, sky: Sky) -> Result<Self, Error> {
        check_count("the number of intervals", intervals.len(), INTERVALS)?;
        check_effort(bands.iter().flat_map(|band| &band.tracks))?;
        let cloud_weights = sky.clouds.as_ref().map(|clouds| sky.skymap.gap_fractions(clouds));
        let (measure, cache) = (Measure::default(), Arc::default());
        Ok(Self { intervals, bands, clock, sky, model: None, mixed: None, cloud_weights, measure, cache })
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
        let unit = if self.intervals[0].hours.is_instant() { rate } else { unit };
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

    /// One of a point's [`Totals`](crate::Totals), as the number that a map of that interval would hold. NaN past the
    /// last interval.
    pub fn as_mapped(&self, total: Irradiation, interval: usize) -> f64 {
        let shortwave = total.wh_per_m2() / self.measure.share_of_shortwave();
        self.bands.get(interval).map_or(f64::NAN, |band| shortwave * self.measure.per_watt_hour(band.hours))
    }

    /// The intervals, one for each band of a result.
    pub fn intervals(&self) -> &[Interval] {
        &self.intervals
    }

    /// Only some of its intervals, with the same values.
    ///
    /// # Errors
    /// Unless there is at least one in the range.
    pub fn only(&self, intervals: Range<usize>) -> Result<Self, Error> {
        let range = intervals.start..intervals.end.min(self.bands.len());
        check_count("the number of intervals", range.len(), INTERVALS)?;
        let cut = |mixed: &Arc<Mixed>| {
            Arc::new(Mixed { weights: mixed.weights.clone(), bands: mixed.bands[range.clone()].to_vec() })
        };
        Ok(Self {
            intervals: self.intervals[range.clone()].to_vec(),
            bands: self.bands[range.clone()].to_vec(),
            mixed: self.mixed.as_ref().map(cut),
            sky: self.sky.clone(),
            model: self.model.clone(),
            cloud_weights: self.cloud_weights.clone(),
            cache: Arc::default(),
            ..*self
        })
    }

    /// The memory that its steps of weather take, in bytes.
    pub fn weather_bytes(&self) -> usize {
        let mixed = self.mixed.iter().flat_map(|mixed| mixed.bands.iter().flatten());
        self.bands.iter().map(|band| size_of_val(&*band.steps)).sum::<usize>()
            + mixed.map(|sky| size_of_val(sky) + size_of_val(&*sky.amounts)).sum::<usize>()
    }

    /// Whether its shadows come from a ray toward the sun itself, even on terrain with saved horizons. Those of an
    /// instant do, except under the classic preset, which keeps ArcGIS's.
    pub fn traces_the_sun(&self, preset: Preset) -> bool {
        self.intervals[0].hours.is_instant() && preset == Preset::Physical
    }

    /// How many tracks and steps each cell is lit by.
    pub(crate) fn effort(&self) -> usize {
        self.bands.iter().map(|band| band.tracks.len() + band.steps.len()).sum()
    }
}

/// The interval that holds these steps, of which there is at least one.
fn interval_of(label: String, steps: &[StepSky], clock: UtcOffset) -> Interval {
    let spans = || steps.iter().filter_map(StepSky::span);
    if let (Some(start), Some(end)) = (spans().map(Span::start).min(), spans().map(Span::end).max())
        && spans().count() == steps.len()
    {
        return Interval::of_times(label, start..end, clock);
    }
    let date = |step: &StepSky| match step.when {
        When::Day(date) => date,
        When::Span(span, _) => span.start().date(clock),
    };
    let widen = |(first, last): (Date, Date), date: Date| (first.min(date), last.max(date));
    let (first, last) = steps.iter().map(date).fold((date(&steps[0]), date(&steps[0])), widen);
    Interval::of_days(label, first, last)
}

/// Cuts some days into equal parts of about `day_interval` days and at most 16, or into fewer near a solstice, as long
/// as each covers no more declination than that many days do at an equinox.
fn narrow_parts(range: DayRange, day_interval: usize) -> Vec<DayRange> {
    const LONGEST_DAYS: usize = 16;
    const FASTEST_DEGREES_PER_DAY: f64 = 0.4;
    let declinations =
        range.first.through(range.last).map(|date| Sun::spencer(date.day_of_year()).declination().degrees());
    let travel: f64 = declinations.clone().zip(declinations.skip(1)).map(|(today, next)| (next - today).abs()).sum();
    let by_declination = (travel / (FASTEST_DEGREES_PER_DAY * day_interval.min(LONGEST_DAYS) as f64)).ceil() as usize;
    let days = range.count();
    let parts = ((days + day_interval / 2) / day_interval).max(days.div_ceil(LONGEST_DAYS)).min(by_declination);
    range.split_by(|date| date.days_since(range.first) as usize * parts / days)
}
