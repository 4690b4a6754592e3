//! Meteostat's exports and daily bulk files.

use sunslope_files::Error;
use sunslope_files::text::Document;

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::sheet::Sheet;
use crate::unit::{MINUTES, OKTAS, UNFIXED};
use crate::warning::WarningKind;

pub(super) const DIALECT: Dialect = Dialect {
    name: "Meteostat",
    known_by: KnownBy::Either(headless, |sheet| sheet.has("wpgt tsun")),
    names: &[("tsun", Sunshine, MINUTES), ("dwpt", DewPoint, UNFIXED), ("cldc", CloudCover, OKTAS)],
    stamp: Stamp::End,
    ..Dialect::PLAIN
};

/// The bulk files have no header, and are named for their station.
fn headless(document: &Document) -> Option<Result<Sheet, Error>> {
    let first: Vec<_> = document.text.lines().next()?.split(',').collect();
    let is_station =
        document.name.strip_suffix(".csv").is_some_and(|id| id.len() == 5 && !id.contains(char::is_lowercase));
    (is_station && first.len() == 11 && first[0].parse::<sunslope_geometry::Date>().is_ok()).then(|| {
        let warning =
            Some(WarningKind::LayoutAssumed { layout: "Meteostat's date,tavg,tmin,tmax,prcp and more".to_owned() });
        Ok(Sheet { warning, ..Sheet::headless(document, 0, "date tavg tmin tmax prcp snow wdir wspd wpgt pres tsun")? })
    })
}
