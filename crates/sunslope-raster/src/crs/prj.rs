//! Systems as files name them: in a `.prj`, an `.aux.xml`, a VRT or GeoJSON.

use std::path::Path;

use sunslope_files::text::quoted;

use super::{CoordinateSystem, Error, Source, arc_info, registry};
use crate::input::Input;

/// What ArcGIS writes for an unknown system.
const ESRI_UNKNOWN: &str = "{B286C06B-0879-11D2-AACA-00C04FA33C20}";

impl CoordinateSystem {
    /// The system in a `.prj` file: well-known text, `EPSG:CODE`, or Arc/Info's keywords.
    /// `None` if the file is empty or says that the system is unknown.
    ///
    /// # Errors
    /// If the file is missing or holds none of these.
    pub fn from_prj(path: impl AsRef<Path>) -> Result<Option<Self>, sunslope_files::Error> {
        Self::from_prj_input(&Input::on_disk(path.as_ref()))
    }

    pub(crate) fn from_prj_input(file: &Input) -> Result<Option<Self>, sunslope_files::Error> {
        if file.length().is_some_and(|length| length <= 2) {
            return Ok(None);
        }
        Self::from_text(&file.text()?).map_err(|cause| sunslope_files::Error::invalid(file.path(), cause))
    }

    /// From any of the forms that a `.prj` may hold.
    pub(crate) fn from_text(text: &str) -> Result<Option<Self>, Error> {
        match text.trim() {
            "" | ESRI_UNKNOWN => Ok(None),
            text if let Some(definition) = arc_info::read(text) => Ok(Some(Self::new(definition, Source::Code))),
            text if text.contains(':') && !text.contains(['[', '(']) => Self::from_name(text).map(Some),
            text => Self::from_wkt(text).map(Some),
        }
    }

    /// From `EPSG:25832`, or OGC's URN or URL for it, with or without a vertical system after it.
    pub(crate) fn from_name(name: &str) -> Result<Self, Error> {
        let upper = name.to_ascii_uppercase();
        let code = |part: &str| match part.rsplit([':', '/']).next()?.trim() {
            "CRS84" | "CRS84H" => Some(4326),
            "CRS83" => Some(4269),
            "CRS27" => Some(4267),
            code => code.parse().ok(),
        };
        let mut codes = upper.split([',', '+', '&']).filter_map(code);
        let no_code = || Error::Malformed { reason: format!("{} has no EPSG code", quoted(name)) };
        let horizontal = codes.next().ok_or_else(no_code)?;
        let mut definition = registry::system(horizontal).ok_or(Error::UnknownCode { code: horizontal })?;
        definition.metres_per_height =
            codes.next().and_then(registry::metres_per_height).or(definition.metres_per_height);
        Ok(Self::new(definition, Source::Code))
    }
}
