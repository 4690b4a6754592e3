use std::ops::Range;

use sunslope_geometry::{Angle, Azimuth, OutOfRange, Span, SunPosition, UtcOffset};

use crate::track::SECONDS_PER_DEGREE;
use crate::{Error, Site};

/// A glimpse of the sun that is shorter than this may be missed.
const SCAN_SECONDS: i64 = 30;

/// The skyline around a place. Between its points it runs straight in azimuth and altitude.
#[derive(Debug, Clone, PartialEq)]
pub struct Horizon {
    /// In order of azimuth, with the last one repeated a turn earlier and the first a turn later.
    points: Vec<Point>,
    lowest: f64,
    highest: f64,
}

/// In degrees.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Point {
    azimuth: f64,
    altitude: f64,
}

impl Default for Horizon {
    /// A level horizon.
    fn default() -> Self {
        Self::through(vec![Point { azimuth: 0.0, altitude: 0.0 }])
    }
}

impl Horizon {
    /// The skyline through these directions and its angles above the level in them. They may be in any order, but two
    /// with the same azimuth make an upright edge, and its left side comes first.
    ///
    /// # Errors
    /// If there is no point, or an angle is not from -90° to 90°.
    pub fn new(points: impl IntoIterator<Item = (Azimuth, Angle)>) -> Result<Self, Error> {
        let point = |(azimuth, altitude): (Azimuth, Angle)| {
            let altitude = OutOfRange::check("the horizon's angle", altitude.degrees(), -90.0..=90.0, "°")?;
            Ok(Point { azimuth: azimuth.degrees(), altitude })
        };
        let points = points.into_iter().map(point).collect::<Result<Vec<_>, Error>>()?;
        if points.is_empty() { Err(Error::NoHorizon) } else { Ok(Self::through(points)) }
    }

    /// The skyline with these angles in evenly spaced directions, clockwise from true north.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn evenly_spaced(angles: impl IntoIterator<Item = Angle>) -> Result<Self, Error> {
        let angles: Vec<_> = angles.into_iter().collect();
        let azimuth = |index: usize| Angle::from_degrees(360.0 * index as f64 / angles.len() as f64).compass();
        Self::new(angles.iter().enumerate().map(|(index, &angle)| (azimuth(index), angle)))
    }

    fn through(mut points: Vec<Point>) -> Self {
        points.sort_by(|one, other| one.azimuth.total_cmp(&other.azimuth));
        let (first, last) = (points[0], points[points.len() - 1]);
        points.insert(0, Point { azimuth: last.azimuth - 360.0, ..last });
        points.push(Point { azimuth: first.azimuth + 360.0, ..first });
        let altitudes = || points.iter().map(|point| point.altitude.max(0.0));
        Self { lowest: altitudes().fold(90.0, f64::min), highest: altitudes().fold(0.0, f64::max), points }
    }

    /// The skyline's angle above the level in a direction.
    pub fn angle(&self, azimuth: Azimuth) -> Angle {
        let azimuth = azimuth.degrees() % 360.0;
        let next = self.points.partition_point(|point| point.azimuth <= azimuth);
        let (left, right) = (self.points[next - 1], self.points[next]);
        let along = (azimuth - left.azimuth) / (right.azimuth - left.azimuth);
        Angle::from_degrees(left.altitude + along * (right.altitude - left.altitude))
    }

    /// The parts of a span in which the sun's centre is above both the skyline and the level, to the second and without
    /// refraction. A glimpse of under half a minute may be missed.
    pub fn sunny_spells(&self, site: Site, span: Span) -> impl Iterator<Item = Span> {
        let moment = move |second: i64| span.start().plus_seconds(second).unwrap_or(span.end());
        let sun =
            move |second| SunPosition::at(moment(second).on_clock(UtcOffset::UTC), site.latitude(), site.longitude());
        self.spells(span.seconds().into(), sun)
            .filter_map(move |spell| Span::new(moment(spell.start), (spell.end - spell.start) as u32).ok())
    }

    /// The seconds from 0 to `end` in which a sun with these positions is seen.
    pub(crate) fn spells(&self, end: i64, sun: impl Fn(i64) -> SunPosition) -> impl Iterator<Item = Range<i64>> {
        let mut now = 0;
        std::iter::from_fn(move || {
            let start = self.first_second(now, end, true, &sun);
            now = self.first_second(start, end, false, &sun);
            (start < end).then_some(start..now)
        })
    }

    /// The first second from `start` at which the sun is seen, or at which it is hidden; `end` if there is none.
    fn first_second(&self, start: i64, end: i64, seen: bool, sun: &impl Fn(i64) -> SunPosition) -> i64 {
        let (mut before, mut after) = (start, start);
        loop {
            let position = sun(after);
            if self.shows(position) == seen {
                break;
            }
            if after >= end {
                return end;
            }
            // The sun climbs no faster than the Earth turns, so far above or below the skyline it can be left alone.
            let altitude = position.altitude().degrees();
            let safe_seconds = (self.lowest - altitude).max(altitude - self.highest) * SECONDS_PER_DEGREE;
            (before, after) = (after, end.min(after + SCAN_SECONDS.max(safe_seconds as i64)));
        }
        while after - before > 1 {
            let middle = before.midpoint(after);
            *(if self.shows(sun(middle)) == seen { &mut after } else { &mut before }) = middle;
        }
        after
    }

    fn shows(&self, sun: SunPosition) -> bool {
        sun.altitude().degrees() > self.angle(sun.azimuth()).degrees().max(0.0)
    }

    /// Whether nothing rises above the level.
    pub(crate) fn is_open(&self) -> bool {
        self.highest == 0.0
    }
}
