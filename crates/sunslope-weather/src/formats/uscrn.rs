//! NOAA's Climate Reference Network. A sub-daily stamp is in UTC, and ends its step.

use sunslope_files::Error;
use sunslope_files::text::{Document, parse_number};

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict, listed};
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, MJ, MM, PERCENT, UNFIXED, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "USCRN",
    known_by: KnownBy::Either(headless, |sheet| {
        sheet.has("tdailymax") || sheet.has("solaraddaily") || sheet.has("wbanno utctime")
    }),
    names: &[
        ("utcdate", Date, UNFIXED),
        ("utctime", Time, UNFIXED),
        ("tdailymax", Tmax, CELSIUS),
        ("tdailymin", Tmin, CELSIUS),
        ("pdailycalc", Precipitation, MM),
        ("solaraddaily", Radiation, MJ),
        ("rhdailymin", MinHumidity, PERCENT),
        ("rhdailyavg", Humidity, PERCENT),
        ("thravg", Temperature, CELSIUS),
        ("pcalc", Precipitation, MM),
        ("solarad", Radiation, WATTS),
        ("rhhravg", Humidity, PERCENT),
    ],
    flag: |_, code| listed(code, &[("1 3", Verdict::Rejected)]),
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};

/// The count of columns in each product, and the names of the first.
const PRODUCTS: [(usize, &str); 3] = [
    (
        28,
        "WBANNO LST_DATE - LONGITUDE LATITUDE T_DAILY_MAX T_DAILY_MIN - - P_DAILY_CALC SOLARAD_DAILY - - - - - RH_DAILY_MIN \
          RH_DAILY_AVG",
    ),
    (
        38,
        "WBANNO UTC_DATE UTC_TIME - - - LONGITUDE LATITUDE - T_HR_AVG T_MAX T_MIN P_CALC SOLARAD SOLARAD_FLAG - - - - - - - - \
          - - - RH_HR_AVG RH_HR_AVG_FLAG",
    ),
    (
        23,
        "WBANNO UTC_DATE UTC_TIME - - - LONGITUDE LATITUDE AIR_TEMPERATURE PRECIPITATION SOLAR_RADIATION \
          SOLAR_RADIATION_FLAG - - - RELATIVE_HUMIDITY RELATIVE_HUMIDITY_FLAG",
    ),
];

/// NOAA's own files have no header.
fn headless(document: &Document) -> Option<Result<Sheet, Error>> {
    let first: Vec<_> = document.text.trim_start().lines().next()?.split_whitespace().collect();
    let (width, names) = PRODUCTS.into_iter().find(|product| product.0 == first.len())?;
    let names = names.to_owned() + &" -".repeat(width - names.split_whitespace().count());
    (first[1].len() == 8 && parse_number(first[1]).is_some()).then(|| Sheet::headless(document, 0, &names))
}
