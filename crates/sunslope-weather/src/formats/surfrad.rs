//! NOAA's Surface Radiation Budget Network. A stamp is in UTC and ends its step, and each value has a flag after it.

use sunslope_files::Error;
use sunslope_files::text::Document;

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict};
use crate::place::Place;
use crate::sheet::{Sheet, numbers};
use crate::unit::{CELSIUS, PERCENT, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "SURFRAD",
    known_by: KnownBy::Layout(read),
    names: &[
        ("dwsolar", Radiation, WATTS),
        ("directn", DirectNormal, WATTS),
        ("diffuse", Diffuse, WATTS),
        ("temp", Temperature, CELSIUS),
        ("rh", Humidity, PERCENT),
    ],
    trailing_flags: 1,
    flag: |_, code| if code == "0" { Verdict::Good } else { Verdict::Rejected },
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};

const NAMES: &str = "year - month day hour minute - - dw_solar - - - direct_n - diffuse - - - - - - - - - - - - - - - - - - - - - - - \
                     temp - rh - - - - - - -";

/// Under the station's name stand its latitude, its longitude and its elevation. Every station is in the west, whatever
/// the sign.
fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let mut lines = document.text.lines().skip(1);
    let &[latitude, longitude, elevation, "m", ..] = &lines.next()?.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    numbers(lines.next()?, 48..=48)?;
    let place = Place::new(latitude, &format!("-{}", longitude.trim_start_matches('-')), elevation);
    Some(Sheet::headless(document, 2, NAMES).map(|sheet| Sheet { place, ..sheet }))
}
