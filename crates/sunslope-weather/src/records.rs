//! From a table to a station's series.

use sunslope_files::Error;
use sunslope_files::text::{Row, Table};
use sunslope_geometry::{Date, Elevation, Latitude};
use sunslope_transmittance::{Site, WeatherDay, WeatherSeries};

use super::columns::{Column, listed};
use super::dates::DateColumns;
use super::formats::Source;
use super::units::TemperatureUnit;
use super::values::{Values, temperature_unit};
use super::{Reading, WeatherFile, first_of, preamble, stations};

/// Under the header there may be a row of units, and a logger's row of statistics.
const MAX_UNIT_ROWS: usize = 2;

pub(crate) fn interpret(mut reading: Reading<'_>, source: Source) -> Result<WeatherFile, Error> {
    let table = &source.table;
    let date_columns = DateColumns::find(&reading, &source)?;
    let is_units = |row: &&Row| !date_columns.is_dated(row) && !has_numbers(table, row);
    let (unit_rows, rows) = table.rows().split_at(table.rows().iter().take(MAX_UNIT_ROWS).take_while(is_units).count());
    let (rows, undated): (Vec<_>, Vec<_>) = rows.iter().partition(|row| date_columns.is_dated(row));
    reading.warn_of_lines(&undated.iter().map(|row| row.line()).collect::<Vec<_>>(), "a row with no date is skipped");
    match rows[..] {
        [] => return Err(Error::invalid(reading.path, "has a header, but no rows with a date; export it again")),
        [.., before, last] if last.cell_count() < before.cell_count().min(table.header().len()) => {
            reading.warn_of_lines(&[last.line()], "the last row lacks cells; check that the file is not cut short");
        }
        _ => {}
    }
    let rows = stations::choose(&mut reading, table, rows)?;
    let dates = date_columns.read(&mut reading, table, &rows)?;
    let (latitude, elevation) = place(&source, &rows)?;

    let days = observations(&mut reading, &source, unit_rows, &rows, &dates, latitude)?;
    let mut series = in_order(&mut reading, &rows, days)?;
    if reading.options.morning_observer {
        series = series.corrected_for_morning_observer();
    } else if series.looks_like_morning_observer() {
        reading.warn("Tmax and precipitation look a day late, as when they are read in the morning; if so, pass `morning_observer`");
    }
    let reversed: Vec<_> = series.days().iter().filter(|day| day.is_reversed()).map(WeatherDay::date).collect();
    if !reversed.is_empty() {
        reading.warn(format!("Tmax is below Tmin on {}, so the estimate is left blank", first_of(&reversed, 5)));
    }
    Ok(WeatherFile { series, latitude, elevation, format: source.format, warnings: reading.warnings })
}

fn has_numbers(table: &Table, row: &Row) -> bool {
    (0..row.width()).any(|column| matches!(table.number(row, column), Ok(Some(_))))
}

/// From the station's own rows, or else from the lines above the table.
fn place(source: &Source, rows: &[&Row]) -> Result<(Option<Latitude>, Option<Elevation>), Error> {
    let first = |names: &[&str]| {
        let column = source.table.column(names)?;
        Ok::<_, Error>(column.and_then(|column| rows.iter().find_map(|row| source.table.number(row, column).ok()?)))
    };
    let latitude = first(&["latitude", "lat", "latitude_deg", "lat_deg"])?
        .and_then(|degrees| Latitude::from_degrees(degrees).ok());
    let metres =
        first(&["elevation", "elevation_m", "elev", "elev_m", "altitude", "altitude_m"])?.map(|height| (height, false));
    let feet = first(&["elevation_ft", "elev_ft"])?.map(|height| (height, true));
    let elevation = metres.or(feet).and_then(|(height, in_feet)| preamble::elevation(height, in_feet));
    Ok((latitude.or(source.preamble.latitude()), elevation.or(source.preamble.elevation())))
}

fn observations(
    reading: &mut Reading<'_>,
    source: &Source,
    unit_rows: &[Row],
    rows: &[&Row],
    dates: &[Date],
    latitude: Option<Latitude>,
) -> Result<Vec<WeatherDay>, Error> {
    let read = |column| Values::read(reading, source, unit_rows, rows, column);
    let (tmax, tmin, precipitation) = (read(Column::Tmax)?, read(Column::Tmin)?, read(Column::Precipitation)?);
    let (radiation, dew_point, humidity) =
        (read(Column::Radiation)?, read(Column::DewPoint)?, read(Column::MinHumidity)?);
    let mut days: Vec<_> = dates.iter().copied().map(WeatherDay::new).collect();

    let mut unit = TemperatureUnit::Celsius;
    if let (Some(tmax), Some(tmin)) = (&tmax, &tmin) {
        unit = temperature_unit(reading, source.format, [tmax, tmin], precipitation.as_ref())?;
        assign(&mut days, tmax.temperatures(reading, unit)?, WeatherDay::with_tmax);
        assign(&mut days, tmin.temperatures(reading, unit)?, WeatherDay::with_tmin);
    } else if radiation.is_none() {
        let (lacking, flag) =
            if tmax.is_none() { ("maximum", Column::Tmax.flag()) } else { ("minimum", Column::Tmin.flag()) };
        let message =
            format!("has no column of {lacking} temperature among {}; name it with {flag}", listed(&source.table));
        return Err(Error::invalid(reading.path, message));
    }
    if let Some(values) = precipitation {
        assign(&mut days, values.precipitation(reading, source.format, unit)?, WeatherDay::with_precipitation);
    }
    if let Some(values) = dew_point {
        assign(&mut days, values.temperatures(reading, unit)?, WeatherDay::with_dew_point);
    }
    if let Some(values) = humidity {
        assign(&mut days, values.humidity_percent(reading)?, |day, percent| {
            day.with_min_humidity_percent(percent).unwrap_or(day)
        });
    }
    if let Some(values) = radiation {
        let hours = day_lengths(&source.table, rows, dates, latitude)?;
        let sums = values.radiation(reading, source.format, &hours, |sum| days[0].with_measured(sum).is_ok())?;
        assign(&mut days, sums, |day, sum| day.with_measured(sum).unwrap_or(day));
    }
    Ok(days)
}

fn assign<T>(days: &mut [WeatherDay], values: Vec<Option<T>>, with: impl Fn(WeatherDay, Option<T>) -> WeatherDay) {
    days.iter_mut().zip(values).for_each(|(day, value)| *day = with(*day, value));
}

/// In hours: Daymet's own, or else the sun's.
fn day_lengths(
    table: &Table,
    rows: &[&Row],
    dates: &[Date],
    latitude: Option<Latitude>,
) -> Result<Vec<Option<f64>>, Error> {
    let column = table.column(&["dayl", "dayl_s"])?;
    let site = latitude.map(|latitude| Site::new(latitude, Elevation::SEA_LEVEL));
    let hours = |(row, date): (&&Row, &Date)| {
        let seconds = column.map(|column| table.number(row, column)).transpose()?.flatten();
        let of_sun = || site.map(|site| site.sun_path(date.day_of_year()).day_length_hours());
        Ok(seconds.map(|seconds| seconds / 3600.0).or_else(of_sun))
    };
    rows.iter().zip(dates).map(hours).collect()
}

fn in_order(reading: &mut Reading<'_>, rows: &[&Row], days: Vec<WeatherDay>) -> Result<WeatherSeries, Error> {
    let mut days: Vec<_> = days.into_iter().zip(rows.iter().map(|row| row.line())).collect();
    days.sort_by_key(|(day, _)| day.date());
    let (mut series, mut repeats, mut last_line) = (WeatherSeries::default(), Vec::new(), 0);
    for (day, line) in days {
        if series.days().last() == Some(&day) {
            repeats.push(line);
        } else if series.push(day).is_ok() {
            last_line = line;
        } else {
            let message = format!(
                "{} is on line {last_line} too, with other values; give one row a day, of one station",
                day.date()
            );
            return Err(Error::invalid(reading.path, message).at_line(line));
        }
    }
    reading.warn_of_lines(&repeats, "a repeat of an earlier row is skipped");
    Ok(series)
}
