//! Reads the tables of one or more files, and joins them by date.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{self, quoted};
use sunslope_geometry::{Irradiance, Setting, Span, UtcOffset, UtcTime};
use sunslope_hourly::{RadiationSeries, Reading};
use sunslope_transmittance::{WeatherDay, WeatherSeries};

use crate::column::Column;
use crate::days::{Steps, longitude_of_light, weather_day};
use crate::file::{SubDaily, WeatherFile};
use crate::part::Part;
use crate::place::Place;
use crate::reader::WeatherReader;
use crate::record::{Entry, Origin, merge};
use crate::source::{no_header, sources};
use crate::time::{Zone, date_at};
use crate::warning::{WarningKind, Warnings};

/// A given latitude that is further than this from the file's, in degrees, is likely a slip.
const LATITUDE_SLACK: f64 = 1.0;

/// Reads a weather file that needs no options.
///
/// # Errors
/// As [`WeatherReader::read`].
pub fn read(path: impl AsRef<Path>) -> Result<WeatherFile, Error> {
    WeatherReader::default().read(path)
}

impl WeatherReader {
    /// Reads one station's days and, if the file has them, its steps. An impossible value is left blank, with a
    /// warning. The members of an archive and the sheets of a workbook are joined as by [`read_all`](Self::read_all).
    ///
    /// # Errors
    /// If the file cannot be read or holds over 256 MB; has neither both temperatures, radiation, sunshine nor cloud;
    /// has a cell that is no number or date, or a date twice; or leaves a unit, the order of its dates or the station
    /// open.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<WeatherFile, Error> {
        self.read_all([path])
    }

    /// Reads several files of one station, such as one for each variable or each year, and joins them by date.
    ///
    /// # Errors
    /// As [`read`](Self::read); or if there is no file, or two give different values for one day.
    pub fn read_all(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<WeatherFile, Error> {
        let paths: Vec<_> = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        let (mut parts, mut warnings) = (Vec::new(), Warnings::default());
        for path in &paths {
            parts.extend(self.parts_of(path, paths.len() > 1, &mut warnings)?);
        }
        let first = parts
            .first()
            .ok_or_else(|| Error::invalid(Path::new(""), format!("no file is given as {}", Setting::Weather)))?;
        let (path, format) = (first.path.clone(), first.format);
        self.check_columns(&parts)?;
        let place = self.place(&parts, &mut warnings);
        let mut days = joined(&mut parts, false, &mut warnings)?;
        let (sub_daily, day_clock) = self.add_days_of_steps(&mut parts, place, &mut days, &mut warnings)?.unzip();

        let dated = || days.iter().filter_map(|entry| Some((date_at(entry.start)?, entry)));
        let is_estimate =
            |entry: &Entry| entry.origin == Origin::Estimated && entry.values[Column::Radiation].is_some();
        let estimated: Vec<_> = dated().filter(|(_, entry)| is_estimate(entry)).map(|(date, _)| date).collect();
        if !estimated.is_empty() {
            warnings.add(&path, WarningKind::Estimates { days: estimated.len() });
        }
        let series = WeatherSeries::new(dated().map(|(date, entry)| weather_day(date, entry)));
        let series = self.as_observed(series.map_err(|cause| Error::invalid(&path, cause))?, &path, &mut warnings);
        Ok(WeatherFile {
            series,
            latitude: place.latitude,
            longitude: place.longitude,
            elevation: place.elevation,
            format,
            warnings: warnings.0.iter().map(ToString::to_string).collect(),
            notices: warnings.0,
            columns: distinct(parts.iter().flat_map(|part| &part.columns)),
            unused: distinct(parts.iter().flat_map(|part| &part.unused)),
            estimated,
            day_clock: day_clock.flatten(),
            sub_daily,
            paths,
        })
    }

    /// The notes and lists of stations that an archive or a workbook also holds are passed over.
    fn parts_of(&self, path: &Path, has_company: bool, warnings: &mut Warnings) -> Result<Vec<Part>, Error> {
        let documents = text::read_all(path)?;
        let (mut tables, mut parts) = (Vec::new(), Vec::new());
        for document in &documents {
            tables.extend(sources(document, self, documents.len() > 1)?);
        }
        let options = Self { is_joining: has_company || tables.len() > 1, ..self.clone() };
        let is_one_of_many = tables.len() > 1;
        for table in tables {
            parts.push(Part::read(&table, &options, warnings)?);
        }
        if is_one_of_many && parts.iter().any(has_values) {
            parts.retain(has_values);
        }
        if parts.is_empty() { Err(no_header(path)) } else { Ok(parts) }
    }

    fn check_columns(&self, parts: &[Part]) -> Result<(), Error> {
        let has = |column| parts.iter().any(|part| part.has(column));
        let Part { path, listed, .. } = &parts[0];
        for (column, name) in self.names.iter().filter(|(column, _)| parts.len() > 1 && !has(*column)) {
            if let Some(setting) = column.setting() {
                return Err(Error::invalid(
                    path,
                    format!("has no column {}; give {setting} one of {listed}", quoted(name)),
                ));
            }
        }
        let suffices = [
            Column::Temperature,
            Column::Radiation,
            Column::DirectNormal,
            Column::Direct,
            Column::Sunshine,
            Column::CloudCover,
        ];
        if (has(Column::Tmax) && has(Column::Tmin)) || suffices.into_iter().any(has) {
            return Ok(());
        }
        let (lacking, setting) = match (parts[0].steps, has(Column::Tmax)) {
            (Some(_), _) => ("radiation or temperature", Setting::RadiationColumn),
            (None, false) => ("maximum temperature", Setting::TmaxColumn),
            (None, true) => ("minimum temperature", Setting::TminColumn),
        };
        Err(Error::invalid(
            path,
            format!(
                "has no column of {lacking} among {listed}; name it with {setting}, or give the file that has it too"
            ),
        ))
    }

    fn place(&self, parts: &[Part], warnings: &mut Warnings) -> Place {
        let place = parts.iter().fold(Place::default(), |place, part| place.or(part.place));
        let apart = |one: Place, other: Place| {
            one.latitude.zip(other.latitude).map_or(0.0, |(one, other)| (one.degrees() - other.degrees()).abs())
        };
        let other_id =
            |part: &Part| part.station.as_ref().zip(parts[0].station.as_ref()).is_some_and(|(one, other)| one != other);
        if let Some(part) = parts.iter().find(|part| apart(part.place, place) > 0.1 || other_id(part)) {
            warnings.add(&part.path, WarningKind::OtherStation { other: parts[0].path.clone() });
        }
        if let Some((stated, given)) = place.latitude.zip(self.latitude)
            && (stated.degrees() - given.degrees()).abs() > LATITUDE_SLACK
        {
            warnings
                .add(&parts[0].path, WarningKind::OtherLatitude { stated: stated.degrees(), given: given.degrees() });
        }
        place
    }

    /// Fills what `days` lack from the sub-daily tables, if there are any. Returns their steps, and the clock of their days.
    fn add_days_of_steps(
        &self,
        parts: &mut [Part],
        place: Place,
        days: &mut Vec<Entry>,
        warnings: &mut Warnings,
    ) -> Result<Option<(SubDaily, Option<UtcOffset>)>, Error> {
        let mut sub_daily = parts.iter().filter_map(|part| Some((part.steps?, part)));
        let Some(((step_seconds, zone), first)) = sub_daily.next() else { return Ok(None) };
        let is_unlike = |(seconds, other): (u32, Zone)| {
            seconds != step_seconds || (other == Zone::Unknown) != (zone == Zone::Unknown)
        };
        if let Some((_, part)) = sub_daily.find(|&(steps, _)| is_unlike(steps)) {
            let message = format!("has another step or clock than {}; give files that agree", first.path.display());
            return Err(Error::invalid(&part.path, message));
        }
        let (path, stamp, seconds) = (first.path.clone(), first.stamp, i64::from(step_seconds));
        let mut entries = joined(parts, true, warnings)?;
        for values in entries.iter_mut().map(|entry| &mut entry.values) {
            let sum_of_parts =
                values[Column::Direct].zip(values[Column::Diffuse]).map(|(direct, diffuse)| direct + diffuse);
            values[Column::Radiation] = values[Column::Radiation].or(sum_of_parts);
        }
        let clock = if let Zone::Known(offset) = zone { Some(offset) } else { None };
        let of_light = || longitude_of_light(&entries, seconds).filter(|_| clock == Some(UtcOffset::UTC));
        let longitude = self.longitude.or(place.longitude).or_else(of_light);
        let day_clock = clock.map(|clock| self.utc_offset.or(longitude.map(UtcOffset::nearest_to)).unwrap_or(clock));
        let steps = Steps {
            seconds,
            to_day_clock: day_clock.map_or(0, |clock| (3600.0 * clock.hours()).round() as i64),
            place: self.latitude.or(place.latitude).zip(longitude).filter(|_| clock.is_some()),
        };
        *days = filled_from(std::mem::take(days), steps.days(&entries));
        let has_radiation = entries.iter().any(|entry| LIGHT.into_iter().any(|column| entry.values[column].is_some()));
        let radiation =
            (has_radiation && clock.is_some()).then(|| radiation_series(&path, step_seconds, &entries)).transpose()?;
        Ok(Some((SubDaily { step_seconds, stamp, clock, has_radiation, radiation }, day_clock)))
    }

    fn as_observed(&self, mut series: WeatherSeries, path: &Path, warnings: &mut Warnings) -> WeatherSeries {
        if self.morning_observer {
            series = series.corrected_for_morning_observer();
        } else if series.looks_like_morning_observer() {
            warnings.add(path, WarningKind::MorningObserver);
        }
        let dates: Vec<_> = series.days().iter().filter(|day| day.is_reversed()).map(WeatherDay::date).collect();
        if !dates.is_empty() {
            warnings.add(path, WarningKind::Reversed { dates });
        }
        series
    }
}

const LIGHT: [Column; 4] = [Column::Radiation, Column::Diffuse, Column::Direct, Column::DirectNormal];

fn has_values(part: &Part) -> bool {
    part.columns.iter().any(|used| used.unit.is_some())
}

fn distinct<'a, T: Clone + PartialEq + 'a>(items: impl Iterator<Item = &'a T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((kept.len() < 1000 && !kept.contains(item)).then(|| item.clone()));
        kept
    })
}

/// Takes the entries of the daily or of the sub-daily tables, and merges them.
fn joined(parts: &mut [Part], sub_daily: bool, warnings: &mut Warnings) -> Result<Vec<Entry>, Error> {
    let chosen = parts.iter_mut().enumerate().filter(|(_, part)| part.steps.is_some() == sub_daily);
    let entries = chosen.flat_map(|(table, part)| {
        std::mem::take(&mut part.entries).into_iter().map(move |entry| Entry { table, ..entry })
    });
    let merged = merge(entries.collect());
    // A clock that keeps summer time shows an hour twice each autumn.
    let are_few = sub_daily && 100 * merged.conflicts.len() < merged.entries.len();
    if let Some([earlier, later]) = merged.conflicts.first().filter(|_| !are_few) {
        let date = date_at(later.start).map(|date| date.to_string()).unwrap_or_default();
        let (time, row) = if sub_daily { ("a time on ", "step") } else { ("", "day") };
        let file = if earlier.table == later.table {
            String::new()
        } else {
            format!(" of {}", parts[earlier.table].path.display())
        };
        let message = format!(
            "{time}{date} is on line {}{file} too, with other values; give one row a {row}, of one station",
            earlier.line
        );
        return Err(Error::invalid(&parts[later.table].path, message).at_line(later.line));
    }
    for (table, part) in parts.iter().enumerate() {
        let line = |entry: &Entry| (entry.table == table).then_some(entry.line);
        warnings.add_for_lines(&part.path, merged.repeats.iter().filter_map(line).collect(), WarningKind::RepeatedRow);
        warnings.add_for_lines(
            &part.path,
            merged.conflicts.iter().filter_map(|pair| line(&pair[1])).collect(),
            WarningKind::TimeTwice,
        );
    }
    Ok(merged.entries)
}

/// The days of both, with the value in `days` where both have one.
fn filled_from(days: Vec<Entry>, mut others: Vec<Entry>) -> Vec<Entry> {
    for other in &mut others {
        if let Ok(index) = days.binary_search_by_key(&other.start, |day| day.start) {
            let given = Column::QUANTITIES.into_iter().filter(|&column| days[index].values[column].is_some());
            given.for_each(|column| other.values[column] = None);
            other.origin = if other.values[Column::Radiation].is_some() { other.origin } else { Origin::Measured };
        }
    }
    merge([days, others].concat()).entries
}

fn radiation_series(path: &Path, step_seconds: u32, entries: &[Entry]) -> Result<RadiationSeries, Error> {
    let reading = |entry: &Entry| {
        let span = UtcTime::from_unix_seconds(entry.start).and_then(|start| Span::new(start, step_seconds));
        let mean = |sum: f64| Irradiance::from_w_per_m2((sum * 1e15 / f64::from(step_seconds)).round() / 1e9);
        let [global, diffuse, direct, normal] = LIGHT.map(|column| entry.values[column].map(mean));
        let reading = Reading::new(span.map_err(|cause| Error::invalid(path, cause).at_line(entry.line))?);
        Ok(reading.with_global(global).with_diffuse(diffuse).with_direct(direct).with_normal(normal))
    };
    let readings = entries.iter().map(reading).collect::<Result<Vec<_>, Error>>()?;
    RadiationSeries::new(step_seconds, readings).map_err(|cause| Error::invalid(path, cause))
}
