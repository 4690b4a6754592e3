//! Tells the formats apart, and brings each into the shape of a plain table with its line numbers intact.

use std::fmt;

use sunslope_files::Error;
use sunslope_files::text::{Row, Table, key, parse_number};

use super::Reading;
use super::columns::is_header;
use super::preamble::Preamble;

const USCRN_COLUMNS: usize = 28;

/// A kind of weather file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Any other delimited table.
    Table,
    /// NOAA's GHCN-Daily, as CSV.
    Ghcn,
    /// NOAA's Climate Reference Network, daily.
    Uscrn,
    /// A single-pixel extract of Daymet.
    Daymet,
    /// A DSSAT `.WTH` file.
    Dssat,
    /// An APSIM `.met` file.
    Apsim,
    /// A CABO file, as WOFOST reads.
    Cabo,
    /// MT-CLIM's input.
    MtClim,
    /// A daily FLUXNET file.
    Fluxnet,
    /// A daily point file of NASA POWER.
    NasaPower,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Table => "table",
            Self::Ghcn => "GHCN-Daily",
            Self::Uscrn => "USCRN",
            Self::Daymet => "Daymet",
            Self::Dssat => "DSSAT",
            Self::Apsim => "APSIM",
            Self::Cabo => "CABO",
            Self::MtClim => "MT-CLIM",
            Self::Fluxnet => "FLUXNET",
            Self::NasaPower => "NASA POWER",
        })
    }
}

pub(crate) struct Source {
    pub(crate) format: Format,
    pub(crate) table: Table,
    pub(crate) preamble: Preamble,
}

pub(crate) fn recognise(reading: &mut Reading<'_>, text: &str) -> Result<Source, Error> {
    if let Some(names) = &reading.options.header {
        return headless(reading, Format::Table, text, names, "");
    }
    let starts_a_line = |start: &str| text.lines().any(|line| line.trim_start().to_lowercase().starts_with(start));
    if text.lines().any(is_dssat_header) {
        return dssat(reading, text);
    }
    if starts_a_line("[weather") || has_extension(reading, "met") {
        let table = edit_lines(text, |line| Some(line.split('!').next()?).filter(|line| !line.trim().starts_with('(')));
        return with_header(reading, &table, Some(Format::Apsim))?.ok_or_else(|| no_header(reading));
    }
    let mut rows =
        text.lines().filter(|line| !is_cabo_comment(line)).map(|line| line.split_whitespace().collect::<Vec<_>>());
    let (first, second) = (rows.next().unwrap_or_default(), rows.next().unwrap_or_default());
    if (first.len(), second.len()) == (5, 9) && first.iter().all(|cell| parse_number(cell).is_some()) {
        return cabo(reading, text, &first);
    }
    let is_mt_clim = has_extension(reading, "mtcin");
    match with_header(reading, text, is_mt_clim.then_some(Format::MtClim))? {
        Some(source) => Ok(source),
        None if first.len() == USCRN_COLUMNS && first[1].len() == 8 => uscrn(reading, text),
        None => mt_clim(reading, text, &first, &second, is_mt_clim),
    }
}

/// NOAA's own daily files have no header.
fn uscrn(reading: &Reading<'_>, text: &str) -> Result<Source, Error> {
    let mut names = [""; USCRN_COLUMNS];
    names[..11].copy_from_slice(&["wbanno", "date", "", "", "latitude", "tmax_c", "tmin_c", "", "", "prcp", "rs"]);
    names[16] = "rh_min";
    headless(reading, Format::Uscrn, text, &names, "")
}

fn has_extension(reading: &Reading<'_>, extension: &str) -> bool {
    reading.path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn no_header(reading: &Reading<'_>) -> Error {
    let message = "has no header that names a date and weather, such as date,tmax_c,tmin_c,prcp_mm; name its columns with \
                   `date_column`, `tmax_column` and `tmin_column`, or with `columns` if it has no header at all";
    Error::invalid(reading.path, message)
}

/// A line that `edit` drops stays as an empty one.
fn edit_lines<'a, T: AsRef<str>>(text: &'a str, mut edit: impl FnMut(&'a str) -> Option<T>) -> String {
    text.lines().fold(String::new(), |edited, line| edited + edit(line).as_ref().map_or("", T::as_ref) + "\n")
}

fn headless(
    reading: &Reading<'_>,
    format: Format,
    text: &str,
    names: &[impl ToString],
    place: &str,
) -> Result<Source, Error> {
    let table = Table::headless(reading.path, text, names.iter().map(ToString::to_string).collect())?;
    Ok(Source { format, table, preamble: Preamble::new(place) })
}

fn with_header(reading: &Reading<'_>, text: &str, format: Option<Format>) -> Result<Option<Source>, Error> {
    // A title such as "Rain by day, 2020" has the words of a header too, but few of them.
    let find = |values, dated| {
        Table::find_by_names(reading.path, text, |cells| is_header(reading.options, cells, values, dated))
    };
    let mut attempts = [(2, true), (1, true), (2, false)].into_iter();
    let Some(table) = attempts.find_map(|(values, dated)| find(values, dated).transpose()).transpose()? else {
        return Ok(None);
    };
    let preamble =
        Preamble::new(&text.split_inclusive('\n').take(table.header_line() as usize - 1).collect::<String>());
    let keys: Vec<_> = table.header().iter().map(|name| key(name)).collect();
    let has = |name: &str| keys.iter().any(|key| key == name);
    let has_start = |start: &str| keys.iter().any(|key| key.starts_with(start));
    let format = format.unwrap_or(if has("tdailymax") || has("solaraddaily") {
        Format::Uscrn
    } else if has("station") && has("date") && has("tmax") && table.rows().iter().take(2).any(has_ghcn_id) {
        Format::Ghcn
    } else if has("timestamp") && (has_start("swin") || has("pf") || has_start("taf")) {
        Format::Fluxnet
    } else if preamble.mentions("daymet") || (has("yday") && has_start("dayl")) {
        Format::Daymet
    } else if preamble.mentions("nasa/power") {
        Format::NasaPower
    } else {
        Format::Table
    });
    Ok(Some(Source { format, table, preamble }))
}

fn has_ghcn_id(row: &Row) -> bool {
    (0..row.width()).any(|column| is_ghcn_id(row.cell(column)))
}

/// Two letters for the country, and nine more characters.
fn is_ghcn_id(cell: &str) -> bool {
    let id = cell.trim_start_matches("GHCND:").as_bytes();
    id.len() == 11 && id[..2].iter().all(u8::is_ascii_uppercase) && id[7..].iter().all(u8::is_ascii_digit)
}

/// A year of two digits, as 1941 to 2040.
pub(crate) fn full_year(year: i32) -> i32 {
    year + if year <= 40 { 2000 } else { 1900 }
}

fn dssat_names(line: &str) -> Option<Vec<&str>> {
    Some(line.strip_prefix('@')?.split_whitespace().collect())
}

fn is_dssat_header(line: &str) -> bool {
    dssat_names(line).is_some_and(|names| names.first().is_some_and(|name| name.eq_ignore_ascii_case("date")))
}

/// DSSAT right-aligns each value under its name, may leave it blank, and may follow it with a letter as a flag.
fn dssat_cells<'a>(header: &str, line: &'a str) -> Vec<&'a str> {
    let header = header.replacen('@', " ", 1) + " ";
    let ends: Vec<_> =
        header.match_indices(' ').map(|(end, _)| end).filter(|&end| header[..end].ends_with(|c| c != ' ')).collect();
    let mut cells: Vec<_> = line.split_whitespace().collect();
    let aligned = |&end: &usize| line.as_bytes().get(end).is_none_or(|byte| !byte.is_ascii_digit() && *byte != b'.');
    if cells.len() != ends.len() && line.is_ascii() && ends.iter().all(aligned) {
        let starts = std::iter::once(0).chain(ends.iter().copied());
        cells = starts.zip(&ends).map(|(start, &end)| &line[start.min(line.len())..end.min(line.len())]).collect();
    }
    cells
        .into_iter()
        .map(|cell| cell.trim_matches(|letter: char| letter.is_ascii_alphabetic() || letter == ' '))
        .collect()
}

fn dssat(reading: &Reading<'_>, text: &str) -> Result<Source, Error> {
    let (mut header, mut names, mut place) = ("", Vec::new(), String::new());
    let table = edit_lines(text, |line| {
        let line = line.split('!').next().filter(|line| !line.trim().is_empty() && !line.starts_with(['*', '$']))?;
        if line.starts_with('@') {
            header = line;
            // Joined files repeat the header. One that differs stays in, to be refused as a bad row.
            let found = dssat_names(line).filter(|_| is_dssat_header(line))?;
            if names.is_empty() {
                names.clone_from(&found);
            }
            return (found != names).then(|| found.join("\t"));
        }
        if !is_dssat_header(header) {
            let labelled = dssat_names(header)?.into_iter().zip(dssat_cells(header, line));
            place.extend(labelled.map(|(name, value)| format!("{} {value}\n", name.trim_start_matches('W'))));
            return None;
        }
        let cells = dssat_cells(header, line);
        let short_year = cells.first().filter(|date| date.len() == 5).and_then(|date| date.get(..2)?.parse().ok());
        Some(short_year.map(|year| (full_year(year) / 100).to_string()).unwrap_or_default() + &cells.join("\t"))
    });
    headless(reading, Format::Dssat, &table, &names, &place)
}

fn is_cabo_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with('*')
}

/// `site` is longitude, latitude, elevation and Ångström's two coefficients. Where those are positive, the column of
/// radiation holds hours of sunshine.
fn cabo(reading: &mut Reading<'_>, text: &str, site: &[&str]) -> Result<Source, Error> {
    let sunshine = site[3..].iter().all(|cell| parse_number(cell).is_some_and(|coefficient| coefficient > 0.0));
    if sunshine {
        reading.warn("gives hours of sunshine in place of radiation, which are not used");
    }
    // A station number of -999 marks a row of quality codes.
    let is_weather = |line: &&str| {
        let cells: Vec<_> = line.split_whitespace().collect();
        !is_cabo_comment(line) && cells != site && cells[0] != "-999"
    };
    let names =
        ["", "year", "doy", if sunshine { "sunshine" } else { "rs_kj" }, "tmin_c", "tmax_c", "vp", "wind", "prcp_mm"];
    let place = format!("latitude {}\nelevation {}", site[1], site[2]);
    headless(reading, Format::Cabo, &edit_lines(text, |line| Some(line).filter(is_weather)), &names, &place)
}

/// The columns are an optional year, the day of the year, Tmax, Tmin, an optional dew point, and precipitation in cm.
fn mt_clim(
    reading: &mut Reading<'_>,
    text: &str,
    first: &[&str],
    second: &[&str],
    named: bool,
) -> Result<Source, Error> {
    let number = |row: &[&str], column: usize| row.get(column).and_then(|cell| parse_number(cell));
    let has_year = number(first, 0).is_some_and(|year| year > 366.0);
    let counts_days = number(first, has_year.into())
        .map(|day| day + 1.0)
        .is_some_and(|next| Some(next) == number(second, has_year.into()));
    let days: &[&str] = match first.len().saturating_sub(has_year.into()) {
        4 if named || counts_days => &["yday", "tmax", "tmin", "prcp"],
        5 if named => &["yday", "tmax", "tmin", "tdew", "prcp"],
        _ => return Err(no_header(reading)),
    };
    let names = [if has_year { &["year"][..] } else { &[] }, days].concat();
    if !named {
        let names = names.join(",");
        reading.warn(format!(
            "has no header, and is read as MT-CLIM's {names}, in °C and cm; if it is not, pass `columns`"
        ));
    }
    headless(reading, Format::MtClim, text, &names, "")
}
