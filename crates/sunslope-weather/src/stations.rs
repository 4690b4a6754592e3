//! Picks one station's rows from a file that may hold several.

use std::collections::HashSet;

use sunslope_files::Error;
use sunslope_files::text::{Row, Table, quoted};

use super::{Reading, first_of};

const IDS: &[&str] = &["station", "stationid", "wbanno", "stn", "siteid", "site", "stationname", "sitename"];
const NAMES: &[&str] = &["name", "stationname", "sitename", "location", "id"];

pub(crate) fn choose<'a>(
    reading: &mut Reading<'_>,
    table: &Table,
    mut rows: Vec<&'a Row>,
) -> Result<Vec<&'a Row>, Error> {
    let distinct = |column: usize| {
        let mut seen = HashSet::new();
        rows.iter()
            .copied()
            .filter(|row| !row.cell(column).is_empty() && seen.insert(row.cell(column)))
            .collect::<Vec<_>>()
    };
    let name = table.column(NAMES)?;
    // A name or id that differs on most rows labels the rows, and no station.
    let id = table.column(IDS)?.or(name.filter(|&column| 2 * distinct(column).len() <= rows.len()));
    let wanted = reading.options.station_id.as_deref();
    let Some(id) = id else {
        if wanted.is_some() {
            reading.warn("has no column of stations, so `station_id` is not used");
        }
        return Ok(rows);
    };
    let stations = distinct(id);
    let label = |row: &&Row| match name.filter(|&name| name != id) {
        Some(name) => format!("{} ({})", quoted(row.cell(id)), quoted(row.cell(name))),
        None => quoted(row.cell(id)),
    };
    let list = first_of(&stations.iter().map(label).collect::<Vec<_>>(), 20);
    match wanted {
        None if stations.len() > 1 => {
            let message = format!("holds {} stations: {list}; choose one with `station_id`", stations.len());
            return Err(Error::ambiguous(reading.path, message));
        }
        None => {}
        Some(wanted) => {
            let is_in = |row: &Row, column| row.cell(column).to_lowercase() == wanted.trim().to_lowercase();
            rows.retain(|row| is_in(row, id) || name.is_some_and(|name| is_in(row, name)));
            if rows.is_empty() {
                let message = format!("has no station {}; give `station_id` one of {list}", quoted(wanted));
                return Err(Error::invalid(reading.path, message));
            }
        }
    }
    Ok(rows)
}
