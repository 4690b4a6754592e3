use sunslope_geometry::{Date, Irradiation, OutOfRange};
use sunslope_viewshed::{DaySky, Insolation, Skymap};

use crate::warning::TooBright;
use crate::{Error, Warning};

/// One day's light on open level ground at the station's place and elevation.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct OpenDay {
    /// The date.
    pub date: Date,
    /// The global radiation under the station's own horizon, which the other two are derived from.
    pub at_station: Irradiation,
    /// From the sun.
    pub direct: Irradiation,
    /// From the sky.
    pub diffuse: Irradiation,
    pub(crate) extraterrestrial: Irradiation,
    pub(crate) beam_scale: f64,
}

/// The days that one band of a result sums.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Step {
    /// Each day.
    #[default]
    Day,
    /// Each calendar month.
    Month,
    /// Each calendar year.
    Year,
}

/// A station's days, freed of its terrain shading and split into direct and diffuse light.
#[derive(Debug, Clone)]
pub struct Record {
    first: Date,
    last: Date,
    days: Vec<OpenDay>,
    transmittivity: f64,
    skymap: Skymap,
    max_missing_share: f64,
    par: bool,
}

impl Record {
    pub(crate) const fn new(first: Date, last: Date, days: Vec<OpenDay>, transmittivity: f64, skymap: Skymap) -> Self {
        Self { first, last, days, transmittivity, skymap, max_missing_share: 0.0, par: false }
    }

    /// The days that have radiation, in order.
    pub fn days(&self) -> &[OpenDay] {
        &self.days
    }

    /// What its user should hear of: days that are brighter than the top of the atmosphere.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut too_bright = TooBright::default();
        self.days.iter().for_each(|day| too_bright.note(day));
        too_bright.warning().into_iter().collect()
    }

    /// The dates between its first and its last that have none.
    pub fn gaps(&self) -> impl Iterator<Item = Date> {
        self.first.through(self.last).filter(|&date| self.on(date).is_none())
    }

    /// Only its days from `first` to `last`, both included.
    ///
    /// # Errors
    /// If it has no date in that range.
    pub fn between(mut self, first: Date, last: Date) -> Result<Self, Error> {
        (self.first, self.last) = (self.first.max(first), self.last.min(last));
        self.days.retain(|day| (first..=last).contains(&day.date));
        if self.first <= self.last { Ok(self) } else { Err(Error::NoDays) }
    }

    /// Lets a month or a year lack up to this share of its days: the sum of the others is scaled up to its length.
    /// By default one gap makes it no data.
    ///
    /// # Errors
    /// Unless it is from 0 to 0.9.
    pub fn with_max_missing_share(self, share: f64) -> Result<Self, Error> {
        Ok(Self { max_missing_share: OutOfRange::check("the share of missing days", share, 0.0..=0.9, "")?, ..self })
    }

    /// With `true`, [`insolation`](Self::insolation) is photosynthetically active radiation: half of shortwave.
    #[must_use]
    pub fn with_par(self, par: bool) -> Self {
        Self { par, ..self }
    }

    /// Its light, ready for any terrain or point, and mapped in MJ/m². An interval with too many gaps is NaN.
    ///
    /// A month or a year that the record starts or ends in sums the days that it has, and is labelled with them.
    ///
    /// # Errors
    /// If a day's diffuse radiation comes to more than 1000 MJ/m², which only a wrong position can cause.
    pub fn insolation(&self, step: Step) -> Result<Insolation, Error> {
        let name = |date: Date| match step {
            Step::Day => date.to_string(),
            Step::Month => format!("{:04}-{:02}", date.year(), date.month().number()),
            Step::Year => format!("{:04}", date.year()),
        };
        let dates: Vec<_> = self.first.through(self.last).collect();
        let interval = |dates: &[Date]| {
            let (first, last) = (dates[0], dates[dates.len() - 1]);
            let goes_on = |date: Date, days| date.plus_days(days).is_ok_and(|beside| name(beside) == name(date));
            let label = if goes_on(first, -1) || goes_on(last, 1) { format!("{first}..{last}") } else { name(first) };
            Ok((label, self.skies(dates)?))
        };
        let intervals = dates.chunk_by(|&a, &b| name(a) == name(b)).map(interval).collect::<Result<Vec<_>, Error>>()?;
        Ok(Insolation::from_days(intervals, self.skymap)?.mapped_in_mj().with_par(self.par))
    }

    fn skies(&self, dates: &[Date]) -> Result<Vec<DaySky>, Error> {
        let known = dates.iter().filter(|&&date| self.on(date).is_some()).count();
        if (dates.len() - known) as f64 > self.max_missing_share * dates.len() as f64 {
            return Ok(dates.iter().copied().map(DaySky::unknown).collect());
        }
        let scale = dates.len() as f64 / known as f64;
        let sky = |&date: &Date| {
            let (beam_scale, diffuse) =
                self.on(date).map_or((0.0, Irradiation::ZERO), |day| (day.beam_scale, day.diffuse));
            Ok(DaySky::new(date, self.transmittivity, beam_scale * scale, diffuse * scale)?)
        };
        dates.iter().map(sky).collect()
    }

    fn on(&self, date: Date) -> Option<&OpenDay> {
        self.days.binary_search_by_key(&date, |day| day.date).ok().map(|index| &self.days[index])
    }
}
