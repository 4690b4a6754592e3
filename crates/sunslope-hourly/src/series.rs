use sunslope_geometry::{OutOfRange, Span, UtcOffset};

use crate::{Error, Reading, Shade};

/// One station's readings at a regular step, in order of time. Steps may be skipped.
#[derive(Debug, Clone, PartialEq)]
pub struct RadiationSeries {
    step_seconds: u32,
    readings: Vec<Reading>,
}

impl RadiationSeries {
    /// A series of these readings, each `step_seconds` long.
    ///
    /// # Errors
    /// Unless the step is from a second to a day, and each reading can be [pushed](Self::push).
    pub fn new(step_seconds: u32, readings: impl IntoIterator<Item = Reading>) -> Result<Self, Error> {
        OutOfRange::check("the length of a step", step_seconds.into(), 1.0..=86_400.0, " s")?;
        let mut series = Self { step_seconds, readings: Vec::new() };
        readings.into_iter().try_for_each(|reading| series.push(reading))?;
        Ok(series)
    }

    /// Adds a reading at the end.
    ///
    /// # Errors
    /// Unless it is one step long, and starts a whole number of steps after the last one.
    pub fn push(&mut self, reading: Reading) -> Result<(), Error> {
        let (start, step_seconds) = (reading.span().start(), self.step_seconds);
        let previous = self.readings.last().map(|last| last.span().start());
        if let Some(previous) = previous.filter(|&previous| previous >= start) {
            return Err(Error::OutOfOrder { start, previous });
        }
        let is_between_steps = previous.is_some_and(|last| start.seconds_since(last) % i64::from(step_seconds) != 0);
        if is_between_steps || reading.span().seconds() != step_seconds {
            return Err(Error::Irregular { start, step_seconds });
        }
        self.readings.push(reading);
        Ok(())
    }

    /// The same readings, each as measured under the shade of its span.
    #[must_use]
    pub fn with_shade(mut self, mut shade: impl FnMut(Span) -> Shade) -> Self {
        self.readings.iter_mut().for_each(|reading| *reading = reading.with_shade(shade(reading.span())));
        self
    }

    /// The length of each step.
    pub const fn step_seconds(&self) -> u32 {
        self.step_seconds
    }

    /// The readings.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// Steps of `seconds` that cover the series, gaps and all. They begin with the series' own steps if those are as long
    /// or longer, and otherwise at whole multiples of `seconds` in UTC.
    ///
    /// There are none unless `seconds` is from 1 to 86,400.
    pub fn grid(&self, seconds: u32) -> impl Iterator<Item = Span> + use<> {
        self.grid_on(UtcOffset::UTC, seconds)
    }

    /// As [`grid`](Self::grid), with the multiples counted on this clock.
    pub fn grid_on(&self, clock: UtcOffset, seconds: u32) -> impl Iterator<Item = Span> + use<> {
        let first = self.readings.first().and_then(|first| {
            let start = first.span().start();
            let on_the_clock = start.unix_seconds() + (clock.hours() * 3600.0).round() as i64;
            let past_the_mark = if self.step_seconds < seconds { on_the_clock.rem_euclid(seconds.into()) } else { 0 };
            Span::new(start.plus_seconds(-past_the_mark).ok()?, seconds).ok()
        });
        let end = self.readings.last().map(|last| last.span().end());
        std::iter::successors(first, move |span| Span::new(span.end(), seconds).ok())
            .take_while(move |span| Some(span.start()) < end)
    }

    /// The readings of each day on a clock.
    pub(crate) fn days(&self, clock: UtcOffset) -> impl Iterator<Item = &[Reading]> {
        self.readings.chunk_by(move |one, next| one.span().middle().date(clock) == next.span().middle().date(clock))
    }
}
