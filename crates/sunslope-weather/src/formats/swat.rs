//! SWAT+'s measured weather: a file for each variable, with a title, the site, and rows of year, day and values.

use sunslope_files::Error;
use sunslope_files::text::Document;

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;
use crate::sheet::{Sheet, has_extension, numbers};
use crate::unit::{CELSIUS, FRACTION, MJ, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "SWAT+",
    known_by: KnownBy::Layout(read),
    names: &[
        ("tmax", Tmax, CELSIUS),
        ("tmin", Tmin, CELSIUS),
        ("pcp", Precipitation, MM),
        ("slr", Radiation, MJ),
        ("hmd", Humidity, FRACTION),
    ],
    ..Dialect::PLAIN
};

/// Each variable's extension, a word of its title, and its columns.
const VARIABLES: [(&str, &str, &str); 6] = [
    ("tmp", "temperature", "tmax tmin"),
    ("tem", "temperature", "tmax tmin"),
    ("pcp", "precipitation", "pcp"),
    ("slr", "solar", "slr"),
    ("hmd", "humidity", "hmd"),
    ("wnd", "wind", "wind"),
];

fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let mut lines = document.text.lines();
    let title = lines.next()?.to_lowercase();
    lines.next()?.split_whitespace().next().filter(|word| word.eq_ignore_ascii_case("nbyr"))?;
    let site = numbers(lines.next()?, 5..=5)?;
    let by_title = || VARIABLES.into_iter().find(|variable| title.contains(variable.1));
    let variable = VARIABLES.into_iter().find(|variable| has_extension(document, variable.0)).or_else(by_title);
    let Some((.., names)) = variable.filter(|_| site[1] == "0") else {
        return Some(Err(Error::invalid(
            &document.path,
            "is not a daily .tmp, .pcp, .slr or .hmd file; give one, with its extension",
        )));
    };
    Some(
        Sheet::headless(document, 3, &format!("year doy {names}"))
            .map(|sheet| Sheet { place: Place::new(site[2], site[3], site[4]), ..sheet }),
    )
}
