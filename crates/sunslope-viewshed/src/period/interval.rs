use std::ops::Range;

use sunslope_geometry::{Date, UtcOffset, UtcTime};

/// Hours since a day's midnight. Past 24 they lie in the next day.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Hours {
    pub(crate) start: f64,
    pub(crate) end: f64,
}

impl Hours {
    pub(crate) const WHOLE_DAY: Self = Self { start: 0.0, end: 24.0 };

    pub(crate) fn is_instant(self) -> bool {
        self.start == self.end
    }

    pub(crate) fn length(self) -> f64 {
        self.end - self.start
    }

    /// In steps from the start, the last of which may be short. An instant is one step.
    pub(crate) fn steps(self, step: f64) -> impl ExactSizeIterator<Item = Self> {
        let count = ((self.length() / step - 1e-9).ceil() as usize).max(1);
        let boundary = move |index: usize| if index == count { self.end } else { self.start + index as f64 * step };
        (0..count).map(move |index| Self { start: boundary(index), end: boundary(index + 1) })
    }

    /// In the fewest equal parts that are no longer than `longest`.
    pub(crate) fn parts(self, longest: f64) -> impl Iterator<Item = Self> {
        let count = (self.length() / longest - 1e-9).ceil().max(1.0);
        self.steps((self.length() / count).max(1e-9))
    }
}

/// Days that make one track of a sunmap.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct DayRange {
    pub(crate) first: Date,
    pub(crate) last: Date,
    /// In degrees, for a special day.
    pub(crate) declination: Option<f64>,
}

impl DayRange {
    pub(crate) const fn new(first: Date, last: Date) -> Self {
        Self { first, last, declination: None }
    }

    pub(crate) const fn count(&self) -> usize {
        self.last.days_since(self.first) as usize + 1
    }

    /// Cuts it wherever `key` changes from one date to the next.
    pub(crate) fn split_by<K: PartialEq>(&self, key: impl Fn(Date) -> K) -> Vec<Self> {
        let mut parts: Vec<Self> = Vec::new();
        for date in self.first.through(self.last) {
            match parts.last_mut() {
                Some(part) if key(part.first) == key(date) => part.last = date,
                _ => parts.push(Self { first: date, last: date, ..*self }),
            }
        }
        parts
    }

    pub(super) fn name(&self) -> String {
        if self.first == self.last { self.first.to_string() } else { format!("{}..{}", self.first, self.last) }
    }
}

/// The time that one band of a result covers.
#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    label: String,
    first: Date,
    last: Date,
    pub(crate) hours: Hours,
    times: Option<Range<UtcTime>>,
}

impl Interval {
    pub(super) fn new(name: String, days: DayRange, hours: Hours) -> Self {
        let clock = |hours: f64| {
            let seconds = (hours * 3600.0).round() as u32;
            let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
            if seconds.is_multiple_of(60) { minutes } else { format!("{minutes}:{:02}", seconds % 60) }
        };
        let label = match hours {
            Hours::WHOLE_DAY => name,
            _ if hours.is_instant() => format!("{name} {}", clock(hours.start)),
            _ => format!("{name} {}..{}", clock(hours.start), clock(hours.end)),
        };
        Self { hours, ..Self::of_days(label, days.first, days.last) }
    }

    /// Whole days under a label of the caller's.
    pub(crate) const fn of_days(label: String, first: Date, last: Date) -> Self {
        Self { label, first, last, hours: Hours::WHOLE_DAY, times: None }
    }

    /// From one moment to another under a label of the caller's, with its dates and hours read on `clock`.
    pub(crate) fn of_times(label: String, times: Range<UtcTime>, clock: UtcOffset) -> Self {
        let (first, start) = (times.start.date(clock), times.start.on_clock(clock).hours());
        let length = times.end.seconds_since(times.start) as f64 / 3600.0;
        let (last, hours) = if length < 24.0 {
            (first, Hours { start, end: start + length })
        } else {
            (first.plus_days((length / 24.0).round() as i32 - 1).unwrap_or(first), Hours::WHOLE_DAY)
        };
        Self { label, first, last, hours, times: Some(times) }
    }

    /// Its hours on all of its days. An instant counts as one.
    pub(crate) fn length_hours(&self) -> f64 {
        let days = DayRange::new(self.first, self.last).count() as f64;
        if self.hours.is_instant() { 1.0 } else { days * self.hours.length() }
    }

    /// A name for the band: `2026-06`, `2026-01-01..2026-01-14` or `2026-06-21 06:00..06:30`.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Its first day.
    pub const fn first(&self) -> Date {
        self.first
    }

    /// Its last day.
    pub const fn last(&self) -> Date {
        self.last
    }

    /// The hours at which it starts and ends on each day. Past 24 they lie in the next day.
    pub const fn hours(&self) -> [f64; 2] {
        [self.hours.start, self.hours.end]
    }

    /// The moments at which it starts and ends, if it was made from steps in clock time.
    pub fn times(&self) -> Option<Range<UtcTime>> {
        self.times.clone()
    }
}
