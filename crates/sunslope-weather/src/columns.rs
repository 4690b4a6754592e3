//! Which column holds what, by the names that files use.

use sunslope_files::Error;
use sunslope_files::text::{Table, key, quoted};

use super::units::{PrecipitationUnit, RadiationUnit, TemperatureUnit};
use super::{Format, Reading, WeatherReader, first_of};

/// A column that can be picked by its name in the file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The date.
    Date,
    /// The maximum air temperature.
    Tmax,
    /// The minimum air temperature.
    Tmin,
    /// The precipitation.
    Precipitation,
    /// The measured global radiation.
    Radiation,
    /// The dew point.
    DewPoint,
    /// The day's lowest relative humidity, in percent.
    MinHumidity,
}

pub(crate) const YEAR: &[&str] = &["year", "yr", "yyyy"];
pub(crate) const MONTH: &[&str] = &["month", "mo", "mon", "mm"];
pub(crate) const DAY: &[&str] = &["day", "dy", "dd", "dom"];
pub(crate) const DAY_OF_YEAR: &[&str] = &["doy", "yday", "dayofyear", "yearday", "jday", "julianday", "julian", "jd"];

/// A column that was found.
#[derive(Debug, Clone)]
pub(crate) struct Found {
    pub(crate) index: usize,
    /// What follows the name in the header; empty if nothing does.
    pub(crate) unit: String,
}

impl Column {
    /// As keys, the preferred ones first. A unit may follow.
    fn names(self) -> &'static str {
        match self {
            Self::Date => "date lstdate yyyymmdd timestamp datetime obsdate datum fecha data time",
            Self::Tmax => {
                "tmax maxt tx tempmax maxtemp temperaturemax maxtemperature maximumtemperature maximumtemp \
                 maxairtemp maxairtemperature airtempmax airtemperaturemax tairmax tamax tasmax tmmx tdailymax t2mmax \
                 temperature2mmax tmaxfmds"
            }
            Self::Tmin => {
                "tmin mint tn tempmin mintemp temperaturemin mintemperature minimumtemperature minimumtemp \
                 minairtemp minairtemperature airtempmin airtemperaturemin tairmin tamin tasmin tmmn tdailymin t2mmin \
                 temperature2mmin tminfmds"
            }
            Self::Precipitation => {
                "prcp precipitation precip prec pdailycalc prectotcorr prectot precipitationsum totalprecip \
                 totalprecipitation rain rainfall dailyrain ppt pcp pcpn pr rr pf p"
            }
            Self::Radiation => {
                "rs srad radn solaraddaily swinfmds swinf swin allskysfcswdwn ghi globalradiation solarradiation \
                 shortwaveradiationsum shortwaveradiation radiation irradiation irrad solarrad solrad solar rad rg \
                 rsds swdown shortwave measured"
            }
            Self::DewPoint => "tdew dewpoint dewp t2mdew dewpointtemperature td",
            Self::MinHumidity => "rhmin minrh rhdailymin minhumidity humiditymin",
        }
    }

    /// The flag that names this column.
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Self::Date => "`date_column`",
            Self::Tmax => "`tmax_column`",
            Self::Tmin => "`tmin_column`",
            Self::Precipitation => "`precipitation_column`",
            Self::Radiation => "`radiation_column`",
            Self::DewPoint => "`dew_point_column`",
            Self::MinHumidity => "`humidity_column`",
        }
    }

    pub(crate) fn is_unit(self, text: &str) -> bool {
        match self {
            Self::Date => ["yyyymmdd", "ddmmyyyy", "mmddyyyy", "utc", "local"].contains(&text),
            Self::Tmax | Self::Tmin | Self::DewPoint => text.parse::<TemperatureUnit>().is_ok(),
            Self::Precipitation => text.parse::<PrecipitationUnit>().is_ok(),
            Self::Radiation => text.parse::<RadiationUnit>().is_ok(),
            Self::MinHumidity => ["pct", "percent"].contains(&text),
        }
    }

    /// The rank of the name that a header has, and the unit after it. Whatever is in brackets counts as a unit.
    fn recognise(self, header: &str) -> Option<(usize, String)> {
        let (whole, (before, bracketed)) = (key(header), split_bracket(header));
        self.names().split_whitespace().enumerate().find_map(|(rank, name)| {
            let rest = whole.strip_prefix(name)?;
            if rest.is_empty() || self.is_unit(rest) {
                Some((rank, rest.to_owned()))
            } else {
                (key(before) == name).then(|| (rank, bracketed.to_owned()))
            }
        })
    }

    fn chosen_name(self, options: &WeatherReader) -> Option<&str> {
        options.names.iter().find(|(column, _)| *column == self).map(|(_, name)| name.as_str())
    }

    pub(crate) fn find(self, reading: &Reading<'_>, table: &Table, format: Format) -> Result<Option<Found>, Error> {
        let header = table.header();
        let found = |index: usize, unit: String| {
            // In FLUXNET, `_F` marks a gap-filled series.
            Some(Found { index, unit: if format == Format::Fluxnet { String::new() } else { unit } })
        };
        if let Some(name) = self.chosen_name(reading.options) {
            let index = table.column(&[name])?.ok_or_else(|| {
                let (name, flag) = (quoted(name), self.flag());
                Error::invalid(reading.path, format!("has no column {name}; give {flag} one of {}", listed(table)))
            })?;
            return Ok(found(index, self.unit_in(&header[index])));
        }
        let matches = header.iter().enumerate().filter_map(|(index, name)| Some((self.recognise(name)?, index)));
        let mut matches: Vec<_> = matches.map(|((rank, unit), index)| (rank, index, unit)).collect();
        matches.sort();
        match &matches[..] {
            [] => Ok(None),
            [(rank, one, _), (next_rank, other, _), ..] if rank == next_rank => {
                let (one, other, flag) = (quoted(&header[*one]), quoted(&header[*other]), self.flag());
                Err(Error::ambiguous(reading.path, format!("has both {one} and {other}; choose one with {flag}")))
            }
            [(_, index, unit), ..] => Ok(found(*index, unit.clone())),
        }
    }

    /// The unit in a header whose name may be unknown: in brackets, or its last word.
    fn unit_in(self, header: &str) -> String {
        let last_word = header.rsplit_once(['_', ' ']).map_or("", |(_, word)| word);
        let at_end =
            || [split_bracket(header).1, last_word].into_iter().find(|unit| self.is_unit(unit)).map(str::to_owned);
        self.recognise(header).map(|(_, unit)| unit).or_else(at_end).unwrap_or_default()
    }
}

fn split_bracket(header: &str) -> (&str, &str) {
    header.split_once(['(', '[']).map_or((header, ""), |(name, rest)| (name, rest.trim_end_matches([')', ']'])))
}

/// Whether a line with these cells heads a table with this many of the main quantities.
pub(crate) fn is_header(options: &WeatherReader, cells: &[String], min_values: usize, needs_date: bool) -> bool {
    let keys: Vec<_> = cells.iter().map(|cell| key(cell)).collect();
    let has = |column: Column| match column.chosen_name(options) {
        Some(name) if keys.contains(&key(name)) => true,
        _ => cells.iter().any(|cell| column.recognise(cell).is_some()),
    };
    let dated = has(Column::Date) || DAY.iter().chain(DAY_OF_YEAR).any(|name| keys.iter().any(|key| key == name));
    let values = [Column::Tmax, Column::Tmin, Column::Precipitation, Column::Radiation];
    (dated || !needs_date) && values.into_iter().filter(|&column| has(column)).count() >= min_values
}

/// The table's columns, for a message.
pub(crate) fn listed(table: &Table) -> String {
    first_of(&table.header().iter().map(|name| quoted(name)).collect::<Vec<_>>(), 12)
}
