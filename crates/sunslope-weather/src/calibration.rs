//! The file that holds a daily model's calibration: JSON, with a format name and a version.

use std::path::Path;

use serde::{Deserialize, Serialize};
use sunslope_files::{Error, json, text};
use sunslope_transmittance::Calibration;

const FORMAT: &str = "sunslope-calibration";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    format: String,
    version: u64,
    #[serde(flatten)]
    content: T,
}

/// The text of a calibration's file.
pub fn to_json(calibration: &Calibration) -> String {
    let stored = Stored { format: FORMAT.to_owned(), version: VERSION, content: calibration };
    serde_json::to_string_pretty(&stored).expect("a calibration holds only names, numbers and flags") + "\n"
}

/// Reads a calibration's file. Fields that it does not know are ignored.
///
/// # Errors
/// If the file cannot be read, is no calibration, is of a later version, or holds a value out of range.
pub fn read(path: impl AsRef<Path>) -> Result<Calibration, Error> {
    let path = path.as_ref();
    let refuse = |cause: &dyn std::fmt::Display| {
        Error::invalid(path, format!("is not a usable calibration ({cause}); calibrate the model again"))
    };
    let stored: Stored<serde_json::Value> =
        json::exact(&text::read(path)?).and_then(serde_json::from_value).map_err(|cause| refuse(&cause))?;
    if stored.format != FORMAT {
        return Err(refuse(&format_args!("its format is {}", text::quoted(&stored.format))));
    }
    if stored.version != VERSION {
        let message = format!(
            "is a calibration of version {}, and this release reads {VERSION}; upgrade sunslope",
            stored.version
        );
        return Err(Error::invalid(path, message));
    }
    serde_json::from_value(stored.content).map_err(|cause| refuse(&cause))
}
