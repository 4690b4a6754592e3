//! Reads the tables of one or more files, and joins them by date.

use std::path::{Path, PathBuf};

use sunslope_files::Error;
use sunslope_files::text::{self, Document, quoted};
use sunslope_geometry::Setting;
use sunslope_transmittance::{WeatherDay, WeatherSeries};

use crate::column::Column;
use crate::days::weather_day;
use crate::file::{Original, WeatherFile};
use crate::join::{add_days_of_steps, joined};
use crate::observer::{as_observed, late_values};
use crate::part::Part;
use crate::place::Place;
use crate::reader::WeatherReader;
use crate::record::{Entry, Origin};
use crate::source::{no_header, sources};
use crate::time::date_at;
use crate::warning::{WarningKind, Warnings};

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
    /// As [`read`](Self::read); or if there is no file, two give different values for one day, or only some of
    /// them can be a [morning observer](Self::with_morning_observer)'s.
    pub fn read_all(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<WeatherFile, Error> {
        let paths: Vec<_> = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        let (mut parts, mut warnings) = (Vec::new(), Warnings::default());
        for path in &paths {
            parts.extend(self.parts_of(path, &text::read_all(path)?, paths.len() > 1, &mut warnings)?);
        }
        self.join(parts, paths, warnings)
    }

    /// Reads a table that is already in memory. `name` stands for its path in messages.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_text(&self, name: &str, text: &str) -> Result<WeatherFile, Error> {
        let (path, mut warnings) = (PathBuf::from(name), Warnings::default());
        let parts = self.parts_of(&path, &[Document::of_bytes(&path, text.as_bytes())?], false, &mut warnings)?;
        self.join(parts, vec![path], warnings)
    }

    fn join(&self, mut parts: Vec<Part>, paths: Vec<PathBuf>, mut warnings: Warnings) -> Result<WeatherFile, Error> {
        let first = parts
            .first()
            .ok_or_else(|| Error::invalid(Path::new(""), format!("no file is given as {}", Setting::Weather)))?;
        let (path, format) = (first.path.clone(), first.format);
        self.check_columns(&parts, &warnings)?;
        let place = place_of(&parts, &mut warnings);
        let mut days = joined(&mut parts, false, &mut warnings)?;
        let late_in_daily_rows = late_values(&days);
        let (sub_daily, day_clock) = add_days_of_steps(self, &mut parts, place, &mut days, &mut warnings)?.unzip();

        let dated = || days.iter().filter_map(|entry| Some((date_at(entry.start)?, entry)));
        let is_estimate =
            |entry: &Entry| entry.origin == Origin::Estimated && entry.values[Column::Radiation].is_some();
        let estimated: Vec<_> = dated().filter(|(_, entry)| is_estimate(entry)).map(|(date, _)| date).collect();
        let series = WeatherSeries::new(dated().map(|(date, entry)| weather_day(date, entry)));
        let series = series.map_err(|cause| Error::invalid(&path, cause))?;
        let has_some_from_steps = late_values(&days) > late_in_daily_rows;
        let series = as_observed(series, &parts, self.morning_observer, has_some_from_steps, &mut warnings)?;
        let dates: Vec<_> = series.days().iter().filter(|day| day.is_reversed()).map(WeatherDay::date).collect();
        if !dates.is_empty() {
            warnings.add(&path, WarningKind::Reversed { dates });
        }
        let document = if let [part] = &mut parts[..] { part.document.take() } else { None };
        let lines = dated().map(|(date, entry)| (date, entry.line));
        let original =
            document.filter(|_| sub_daily.is_none()).map(|document| Original { document, lines: lines.collect() });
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
            original,
        })
    }

    /// The notes and lists of stations that an archive or a workbook also holds are passed over.
    fn parts_of(
        &self,
        path: &Path,
        documents: &[Document],
        has_company: bool,
        warnings: &mut Warnings,
    ) -> Result<Vec<Part>, Error> {
        let (mut tables, mut parts, mut passed_over) = (Vec::new(), Vec::new(), Vec::new());
        for document in documents {
            let found = sources(document, self, documents.len() > 1)?;
            passed_over.extend(
                found.is_empty().then(|| document.path.file_name().unwrap_or_default().to_string_lossy().into_owned()),
            );
            tables.extend(found);
        }
        let options = Self { is_joining: has_company || tables.len() > 1, ..self.clone() };
        let is_one_of_many = tables.len() > 1;
        for table in tables {
            parts.push(Part::read(table, &options, warnings)?);
        }
        if is_one_of_many && parts.iter().any(has_values) {
            parts.retain(has_values);
        }
        parts.last_mut().ok_or_else(|| no_header(path))?.unused.extend(passed_over);
        Ok(parts)
    }

    fn check_columns(&self, parts: &[Part], warnings: &Warnings) -> Result<(), Error> {
        let has = |column| parts.iter().any(|part| part.has(column));
        let Part { path, listed, .. } = &parts[0];
        if let Some((column, name)) = self.names.iter().find(|(column, _)| parts.len() > 1 && !has(*column)) {
            let message = format!("has no column {}; give {} one of {listed}", quoted(name), column.setting());
            return Err(Error::invalid(path, message));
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
        // A column that could be done without beside temperatures is all that this file has.
        for warning in &warnings.0 {
            if let WarningKind::ColumnUnused { column, cause } = warning.kind()
                && suffices.contains(column)
            {
                return Err(Error::ambiguous(warning.path(), cause));
            }
        }
        let (lacking, setting) = match (parts[0].steps, has(Column::Tmax)) {
            (Some(_), _) => {
                ("radiation or temperature", format!("{} or {}", Setting::RadiationColumn, Setting::TemperatureColumn))
            }
            (None, false) => ("maximum temperature", Setting::TmaxColumn.to_string()),
            (None, true) => ("minimum temperature", Setting::TminColumn.to_string()),
        };
        Err(Error::invalid(
            path,
            format!(
                "has no column of {lacking} among {listed}; name it with {setting}, or give the file that has it too"
            ),
        ))
    }
}

fn place_of(parts: &[Part], warnings: &mut Warnings) -> Place {
    let place = parts.iter().fold(Place::default(), |place, part| place.or(part.place));
    let apart = |one: Place, other: Place| {
        one.latitude.zip(other.latitude).map_or(0.0, |(one, other)| (one.degrees() - other.degrees()).abs())
    };
    let other_id =
        |part: &Part| part.station.as_ref().zip(parts[0].station.as_ref()).is_some_and(|(one, other)| one != other);
    if let Some(part) = parts.iter().find(|part| apart(part.place, place) > 0.1 || other_id(part)) {
        warnings.add(&part.path, WarningKind::OtherStation { other: parts[0].path.clone() });
    }
    place
}

fn has_values(part: &Part) -> bool {
    part.columns.iter().any(|used| used.unit.is_some())
}

fn distinct<'a, T: Clone + PartialEq + 'a>(items: impl Iterator<Item = &'a T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((kept.len() < 1000 && !kept.contains(item)).then(|| item.clone()));
        kept
    })
}
