//! The daily and hourly data of the Netherlands' KNMI, in tenths. `RH` is precipitation, and -1 a trace.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy};
use crate::place::Place;
use crate::unit::{CELSIUS, HOURS, J_PER_CM2, MM, OKTAS, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "KNMI",
    known_by: KnownBy::Table(|sheet| sheet.has("stn yyyymmdd")),
    prepare: |sheet| {
        // The script service lists each station after `STN LON(east) LAT(north) ALT(m) NAME`.
        let start = sheet.cells("stn").next().unwrap_or_default();
        let lines = sheet
            .table
            .preamble()
            .lines()
            .map(|line| line.trim_start_matches('#').split_whitespace().collect::<Vec<_>>());
        let listed: Vec<_> =
            lines.filter(|words| words.len() > 4 && words[0].trim_end_matches(':').parse::<u16>().is_ok()).collect();
        sheet.place = match &listed[..] {
            [words] if words[0].trim_end_matches(':') == start => Place::new(words[2], words[1], words[3]),
            _ => Place::default(),
        };
        Ok(())
    },
    names: &[
        ("tx", Tmax, CELSIUS.times(0.1)),
        ("tn", Tmin, CELSIUS.times(0.1)),
        ("t", Temperature, CELSIUS.times(0.1)),
        ("td", DewPoint, CELSIUS.times(0.1)),
        ("rh", Precipitation, MM.times(0.1)),
        ("rd", Precipitation, MM.times(0.1)),
        ("q", Radiation, J_PER_CM2),
        ("sq", Sunshine, HOURS.times(0.1)),
        ("ng", CloudCover, OKTAS),
        ("n", CloudCover, OKTAS),
        ("un", MinHumidity, PERCENT),
        ("ug", Humidity, PERCENT),
        ("u", Humidity, PERCENT),
    ],
    // The wind's direction, and the air's pressure.
    ignored: &["dd", "p"],
    trace: Some(-1.0),
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};
