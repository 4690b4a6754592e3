//! The small files that lie beside a raster, and say where it is or which of its cells count.

use sunslope_files::{Error, text};

use super::masked::Masked;
use super::{Cells, Header, described, geotiff};
use crate::crs::CoordinateSystem;
use crate::input::Input;
use crate::{Warning, xml};

/// As in GDAL, an `.aux.xml` file overrides the raster's own header, and the others fill its gaps.
pub(super) fn apply(raster: &Input, header: &mut Header) -> Result<(), Error> {
    let extension = raster.extension();
    match raster.with_suffix("aux.xml") {
        Some(auxiliary) => apply_auxiliary(&auxiliary, header)?,
        None => header.warnings.extend(unread_auxiliary(raster)),
    }
    if header.grid.transform().is_none() {
        let short: String = extension.chars().take(1).chain(extension.chars().last()).chain(['w']).collect();
        let names = [&short, "tfw", &format!("{extension}w"), "wld"];
        if let Some(world) = names.iter().find_map(|name| raster.beside(name)) {
            let [a, d, b, e, x, y] = described::six_numbers(world.path(), world.text()?.split_whitespace())?;
            // A world file gives the centre of the first cell.
            header.set_transform(world.path(), [x - (a + b) / 2.0, a, b, y - (d + e) / 2.0, d, e])?;
        } else if let Some(table) = raster.beside("tab") {
            let message = "MapInfo's way of placing a raster is not supported; convert the raster with gdal_translate";
            return Err(Error::invalid(table.path(), message));
        }
    }
    if header.grid.system().is_none_or(|system| system.mapping().is_err())
        && let Some(prj) = raster.beside("prj").or_else(|| raster.with_suffix("prj"))
        && let Some(system) = CoordinateSystem::from_prj_input(&prj)?
    {
        header.grid = header.grid.clone().with_system(system);
    }
    apply_shared_no_data(raster, header)
}

fn apply_auxiliary(file: &Input, header: &mut Header) -> Result<(), Error> {
    let root = match file.text().map_err(|error| error.to_string()).and_then(|content| xml::parse(&content)) {
        Ok(root) => root,
        // Most of these files hold only statistics, and a damaged one is no reason to refuse the raster.
        Err(_) => {
            header.warnings.push(Warning::UnreadSidecar { file: file.path().to_owned() });
            return Ok(());
        }
    };
    let from_arcgis = root.descendant("GeodataXform");
    let control_points = root.descendant("GCP").or_else(|| from_arcgis?.child("SourceGCPs")?.children.first());
    if control_points.is_some() && root.value("GeoTransform").is_none() {
        return Err(Error::invalid(file.path(), "places the raster by control points; apply them with gdalwarp"));
    }
    let system = root.value("SRS").or_else(|| from_arcgis?.child("SpatialReference")?.value("WKT"));
    described::apply_to_header(file.path(), &root, system, header)?;
    for element in root.all("PAMRasterBand") {
        let index = element.attribute("band").and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
        if let Some(band) = index.and_then(|index| header.bands.get_mut(index)) {
            described::apply_to_band(element, band);
        }
    }
    Ok(())
}

/// ERDAS's binary `.aux`, if it has an entry that GDAL would apply. Most hold only statistics.
fn unread_auxiliary(raster: &Input) -> Option<Warning> {
    let file = raster.beside("aux").or_else(|| raster.with_suffix("aux"))?;
    let bytes =
        file.start().ok().filter(|start| start.starts_with(b"EHFA_HEADER_TAG")).and_then(|_| file.bytes().ok())?;
    let has = |entry: &str| bytes.windows(entry.len()).any(|part| part == entry.as_bytes());
    ["Map_Info\0", "Projection\0", "Eimg_NonInitializedValue\0"]
        .into_iter()
        .any(has)
        .then(|| Warning::UnreadSidecar { file: file.path().to_owned() })
}

/// The item `NODATA_VALUES` marks the cells at which every band has its value.
fn apply_shared_no_data(raster: &Input, header: &mut Header) -> Result<(), Error> {
    match (header.metadata.get("NODATA_VALUES").map(|values| text::parse_number(values)), &mut header.bands[..]) {
        (None, _) => {}
        (Some(value @ Some(_)), [band]) => band.no_data = value,
        (Some(_), _) => {
            let message = "its NODATA_VALUES, a mask made of several bands, is not supported; \
                           rewrite it with gdal_translate -b 1 -mask auto -mo NODATA_VALUES=";
            return Err(Error::invalid(raster.path(), message));
        }
    }
    Ok(())
}

/// The cells, under the `.msk` file if there is one. It has one band for all, or one for each.
pub(super) fn masked(raster: &Input, header: &Header, cells: Box<dyn Cells>) -> Result<Box<dyn Cells>, Error> {
    let Some(file) = raster.with_suffix("msk") else { return Ok(cells) };
    let (own, mask) = geotiff::open(&file)?;
    if own.grid.shape() != header.grid.shape() || ![1, header.bands.len()].contains(&own.bands.len()) {
        return Err(Error::invalid(file.path(), "is the mask of a raster of another size; remove it"));
    }
    Ok(Box::new(Masked { cells, mask, band: (own.bands.len() == 1).then_some(0) }))
}
