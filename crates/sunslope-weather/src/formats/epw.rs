//! EnergyPlus weather files. Hours 1 to 24 of local standard time each end their step.

use sunslope_files::Error;
use sunslope_files::text::{Document, parse_number};
use sunslope_geometry::UtcOffset;

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, MM, PERCENT, TENTHS, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "EPW",
    known_by: KnownBy::Layout(|document| {
        document.text.trim_start_matches('"').starts_with("LOCATION").then(|| read(document)).flatten()
    }),
    names: &[
        ("drybulb", Temperature, CELSIUS),
        ("dewpoint", DewPoint, CELSIUS),
        ("humidity", Humidity, PERCENT),
        // The Wh/m² of an hour.
        ("global", Radiation, WATTS),
        ("normal", DirectNormal, WATTS),
        ("diffuse", Diffuse, WATTS),
        ("skycover", CloudCover, TENTHS),
        ("liquid", Precipitation, MM),
    ],
    missing: &[
        (Temperature, 99.9),
        (DewPoint, 99.9),
        (Humidity, 999.0),
        (Radiation, 9999.0),
        (DirectNormal, 9999.0),
        (Diffuse, 9999.0),
        (CloudCover, 99.0),
        (Precipitation, 999.0),
    ],
    stamp: Stamp::End,
    ..Dialect::PLAIN
};

const HEADER_LINES: usize = 8;
const NAMES: &str = "year month day hour - - dry_bulb dew_point humidity - - - - global normal diffuse - - - - - - sky_cover \
                     - - - - - - - - - - liquid -";

fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let header: Vec<_> = document.text.lines().take(HEADER_LINES).collect();
    let periods: Vec<_> = header.get(HEADER_LINES - 1)?.split([',', ';']).map(str::trim).collect();
    periods[0].contains("DATA PERIODS").then_some(())?;
    if periods.get(2) != Some(&"1") {
        return Some(Err(
            Error::invalid(&document.path, "has more than one record an hour; give an hourly file").at_line(8)
        ));
    }
    // A place's name may hold commas, so the numbers are counted from the end.
    let site: Vec<_> = header[0].trim_end_matches([',', ';', ' ']).rsplit([',', ';']).map(str::trim).collect();
    let &[elevation, zone, longitude, latitude, ..] = &site[..] else { return None };
    // PVGIS writes hours of UTC, whatever zone it names, and values of an instant.
    let instant = header[5..7]
        .iter()
        .find_map(|line| parse_number(line.split_once("Irradiance Time Offset (h):")?.1.trim_end_matches(',')));
    let zone = if instant.is_some() {
        Some(UtcOffset::UTC)
    } else {
        parse_number(zone).and_then(|hours| UtcOffset::from_hours(hours).ok())
    };
    Some(Sheet::headless(document, HEADER_LINES, NAMES).map(|mut sheet| {
        // A file with no gauge has 0 in place of the missing mark.
        if sheet.cells("liquid").all(|cell| parse_number(cell) == Some(0.0)) {
            sheet.ignored.push("liquid");
        }
        let instant_after_stamp =
            instant.filter(|hours| hours.abs() <= 1.0).map(|hours| (3600.0 * hours).round() as i64);
        Sheet {
            place: Place::new(latitude, longitude, elevation),
            zone,
            instant_after_stamp,
            is_typical_year: true,
            ..sheet
        }
    }))
}
