//! The small files that lie beside a raster and say where it is.

use std::path::{Path, PathBuf};

use sunslope_files::{Error, text};

use super::Header;
use crate::crs::CoordinateSystem;
use crate::gdal_xml::elements;

/// As in GDAL, an `.aux.xml` file overrides the raster's own header, and the others fill its gaps.
pub(super) fn apply(path: &Path, header: &mut Header) -> Result<(), Error> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if let Some(auxiliary) = Some(path.with_added_extension("aux.xml")).filter(|found| found.is_file()) {
        apply_auxiliary(&auxiliary, header)?;
    }
    if header.grid.transform().is_none()
        && let Some(world) = beside(path, &["tfw", &format!("{extension}w"), "wld"])
    {
        let content = text::read(&world)?;
        let [a, d, b, e, x, y] = six_numbers(&world, content.split_whitespace())?;
        // A world file gives the centre of the first cell.
        set_transform(&world, header, [x - (a + b) / 2.0, a, b, y - (d + e) / 2.0, d, e])?;
    }
    if header.grid.system().is_none_or(|system| system.mapping().is_err())
        && let Some(prj) = beside(path, &["prj", &format!("{extension}.prj")])
        && let Some(system) = CoordinateSystem::from_prj(prj)?
    {
        header.grid = header.grid.clone().with_system(system);
    }
    Ok(())
}

fn beside(path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let spellings = extensions.iter().flat_map(|&extension| [extension.to_owned(), extension.to_uppercase()]);
    spellings.map(|extension| path.with_extension(extension)).find(|found| found != path && found.is_file())
}

fn apply_auxiliary(path: &Path, header: &mut Header) -> Result<(), Error> {
    // Most of these files hold only statistics, and an unreadable one is no reason to refuse the raster.
    let Ok(xml) = text::read(path) else { return Ok(()) };
    if let Some(wkt) = elements(&xml, "SRS").map(|element| element.text()).find(|wkt| !wkt.trim().is_empty()) {
        let system = CoordinateSystem::from_wkt(&wkt).map_err(|cause| Error::invalid(path, cause))?;
        header.grid = header.grid.clone().with_system(system);
    }
    if let Some(transform) = elements(&xml, "GeoTransform").next() {
        set_transform(path, header, six_numbers(path, transform.content.split(','))?)?;
    }
    for element in elements(&xml, "PAMRasterBand") {
        let index = element.attribute("band").and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
        let Some(band) = index.and_then(|index| header.bands.get_mut(index)) else { continue };
        let value = |name| elements(element.content, name).next().map(|inner| inner.text());
        let number = |name| text::parse_number(&value(name)?);
        band.no_data = number("NoDataValue").or(band.no_data);
        band.scale = number("Scale").filter(|&scale| scale != 0.0).unwrap_or(band.scale);
        band.offset = number("Offset").unwrap_or(band.offset);
        band.unit = value("UnitType").or(band.unit.take());
    }
    Ok(())
}

fn six_numbers<'a>(path: &Path, words: impl Iterator<Item = &'a str>) -> Result<[f64; 6], Error> {
    let numbers: Option<Vec<_>> = words.take(6).map(text::parse_number).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or_else(|| Error::invalid(path, "does not hold the six numbers of a transform; export it again"))
}

fn set_transform(path: &Path, header: &mut Header, transform: [f64; 6]) -> Result<(), Error> {
    header.grid = header.grid.clone().with_transform(transform).map_err(|cause| Error::invalid(path, cause))?;
    Ok(())
}
