//! The elements with which both an `.aux.xml` file and a VRT describe a raster.

use std::path::Path;

use sunslope_files::{Error, text};

use super::{Band, Header};
use crate::crs::CoordinateSystem;
use crate::xml::Element;

/// Takes the `system`, and the transform and the metadata in `root`.
pub(super) fn apply_to_header(
    path: &Path,
    root: &Element,
    system: Option<&str>,
    header: &mut Header,
) -> Result<(), Error> {
    let system = CoordinateSystem::from_text(system.unwrap_or_default());
    if let Some(system) = system.map_err(|cause| Error::invalid(path, cause))? {
        header.grid = header.grid.clone().with_system(system);
    }
    if let Some(transform) = root.value("GeoTransform") {
        header.set_transform(path, six_numbers(path, transform.split(','))?)?;
    }
    let lists = root.all("Metadata").filter(|list| list.attribute("domain").is_none_or(str::is_empty));
    let items = lists.flat_map(|list| list.all("MDI"));
    header.metadata.extend(items.filter_map(|item| Some((item.attribute("key")?.to_owned(), item.text().to_owned()))));
    Ok(())
}

pub(super) fn apply_to_band(element: &Element, band: &mut Band) {
    band.no_data = element.number("NoDataValue").or(band.no_data);
    band.scale = element.number("Scale").filter(|&scale| scale != 0.0).unwrap_or(band.scale);
    band.offset = element.number("Offset").unwrap_or(band.offset);
    band.unit = element.value("UnitType").map(str::to_owned).or(band.unit.take());
    band.name = element.value("Description").map(str::to_owned).or(band.name.take());
}

pub(super) fn six_numbers<'a>(path: &Path, words: impl Iterator<Item = &'a str>) -> Result<[f64; 6], Error> {
    let numbers: Option<Vec<_>> = words.take(6).map(text::parse_number).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or_else(|| Error::invalid(path, "does not hold the six numbers of a transform; export it again"))
}
