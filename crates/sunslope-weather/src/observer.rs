//! What a morning observer logs a day late, and which of the joined tables can be such an observer's.

use sunslope_files::Error;
use sunslope_geometry::Setting;
use sunslope_transmittance::WeatherSeries;

use crate::column::Column;
use crate::part::Part;
use crate::record::Entry;
use crate::warning::{WarningKind, Warnings};

const LATE: [Column; 2] = [Column::Tmax, Column::Precipitation];

/// How many values these days have that an observer would log late.
pub(crate) fn late_values(days: &[Entry]) -> usize {
    days.iter().flat_map(|day| LATE.into_iter().filter_map(|column| day.values[column])).count()
}

/// Days that are made from steps begin at midnight, and some formats put a morning's readings on the day before.
fn is_on_its_days(part: &Part) -> bool {
    part.steps.is_some() || part.format.dialect().throws_back
}

/// Moves the late values back if `is_asked`, and otherwise warns if they look late. `has_some_from_steps` says that a
/// sub-daily table gave some of them.
pub(crate) fn as_observed(
    series: WeatherSeries,
    parts: &[Part],
    is_asked: bool,
    has_some_from_steps: bool,
    warnings: &mut Warnings,
) -> Result<WeatherSeries, Error> {
    let gave_some = |part: &&Part| match part.steps {
        Some(_) => has_some_from_steps,
        None => LATE.into_iter().any(|column| part.has(column)),
    };
    let first_giver = |on_its_days| parts.iter().filter(gave_some).find(|part| is_on_its_days(part) == on_its_days);
    let setting = Setting::MorningObserver;
    match (first_giver(false), first_giver(true)) {
        (Some(late), Some(timely)) if is_asked => {
            let message = format!(
                "has Tmax or precipitation on their own days already, and {setting} would move them with those of {}; \
                 read the two apart",
                late.path.display()
            );
            return Err(Error::ambiguous(&timely.path, message));
        }
        (None, Some(timely)) if is_asked => {
            let reason = "has Tmax and precipitation on their own days already";
            warnings.add(&timely.path, WarningKind::SettingUnused { setting, reason });
        }
        _ if is_asked => return Ok(series.corrected_for_morning_observer()),
        (Some(late), _) if series.looks_like_morning_observer() => {
            warnings.add(&late.path, WarningKind::MorningObserver)
        }
        _ => {}
    }
    Ok(series)
}
