use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{self, quoted};
use sunslope_geometry::{Azimuth, Elevation, Latitude, Setting, Slope, Surface};
use sunslope_monthly::Site;

use super::records::{self, Layout, Record};

const LOCAT: Layout = Layout {
    file: "Locat.drv",
    cards: &[16.0],
    fields: &[
        "a one-word name",
        "soil",
        "ecoregion",
        "latitude",
        "elevation",
        "aspect",
        "percent slope",
        "soil depth",
        "rocks",
    ],
};
const MOST_NAMES_LISTED: usize = 20;

/// Reads every site of a `Locat.drv`, with its name, in the file's order.
///
/// # Errors
/// If the file cannot be read, has no record, or has one that is incomplete or out of range.
pub fn read_sites(path: impl AsRef<Path>) -> Result<Vec<(String, Site)>, Error> {
    let path = path.as_ref();
    let site = |record: &Record<'_>| {
        let surface = Surface::new(record.value(6, Slope::from_percent)?, record.value(5, Azimuth::from_degrees)?);
        let site =
            Site::new(record.value(3, Latitude::from_degrees)?, record.value(4, Elevation::from_metres)?, surface);
        Ok((record.text(0).to_owned(), site))
    };
    records::require(path, &text::read(path)?, &LOCAT)?.iter().map(site).collect()
}

/// Reads one site of a `Locat.drv`: the one with this name, in any case if none has it exactly, or the only one.
///
/// # Errors
/// As [`read_sites`], or if no site or several different ones fit.
pub fn read_site(path: impl AsRef<Path>, name: Option<&str>) -> Result<Site, Error> {
    let path = path.as_ref();
    let sites = read_sites(path)?;
    let exact = sites.iter().any(|(listed, _)| Some(listed.as_str()) == name);
    let fits =
        |listed: &str| name.is_none_or(|name| if exact { listed == name } else { listed.eq_ignore_ascii_case(name) });
    let mut found = sites.iter().filter(|(listed, _)| fits(listed)).map(|&(_, site)| site);
    let first = found.next();
    if let Some(site) = first.filter(|&site| found.all(|other| other == site)) {
        return Ok(site);
    }
    let mut names: Vec<_> = sites.iter().take(MOST_NAMES_LISTED).map(|(name, _)| quoted(name)).collect();
    names.extend((sites.len() > MOST_NAMES_LISTED).then(|| "...".to_owned()));
    let names = names.join(", ");
    Err(match (name.map(quoted), first) {
        (Some(name), None) => {
            Error::invalid(path, format!("has no site {name}; pass {} with one of {names}", Setting::Site))
        }
        (Some(name), Some(_)) => Error::ambiguous(path, format!("has different sites named {name}; rename one")),
        (None, _) => Error::ambiguous(path, format!("has several sites; pass {} with one of {names}", Setting::Site)),
    })
}
