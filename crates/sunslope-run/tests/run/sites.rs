use sunslope_run::geometry::{Azimuth, Elevation, Latitude, Setting, Slope, Surface, Unit};
use sunslope_run::transmittance::{Estimator, Model};
use sunslope_run::weather::WeatherReader;
use sunslope_run::*;

use crate::quiet;
use crate::scratch::{Scratch, fixture};

fn station(scratch: &Scratch) -> Weather {
    let file =
        scratch.write("station.csv", "date,tmax_c,tmin_c,prcp_mm,rs_mj\n2026-06-13,25,9,0,18\n2026-06-14,21,12,3,\n");
    Weather::read(file, &WeatherReader::default(), &quiet()).unwrap()
}

fn latitude() -> Latitude {
    Latitude::from_degrees(44.0).unwrap()
}

#[track_caller]
fn assert_first(table: &Table, column: &str, expected: f64) {
    let found = table.numbers(column).unwrap_or_else(|| panic!("{column} is not in {table:?}"))[0];
    assert!((found / expected - 1.0).abs() < 1e-6, "{column}: {found} is not {expected}");
}

/// 18 MJ are 5 kWh, and their 9 MJ of PAR carry 4.57 mol each.
#[test]
fn a_column_of_radiation_is_named_for_its_unit() {
    let weather = station(&Scratch::new());
    let job = DailyJob::new(Estimator::default()).with_latitude(latitude()).with_fill(true);
    let table = |unit| job.clone().with_unit(unit).run(&weather, &quiet()).unwrap().table();
    assert_first(&table(Unit::KwhPerM2), "rs_kwh", 5.0);
    assert_first(&table(Unit::KwhPerM2), "par_kwh", 2.5);
    assert_first(&table(Unit::MolPerM2), "rs_mj", 18.0);
    assert_first(&table(Unit::MolPerM2), "par_mol", 9.0 * 4.57);
    assert_eq!(job.with_unit(Unit::WPerM2).run(&weather, &quiet()).unwrap_err().setting(), Some(Setting::Unit));

    let level = SlopeJob::new(Surface::new(Slope::LEVEL, Azimuth::SOUTH)).with_latitude(latitude());
    assert_first(
        level.with_unit(Unit::WhPerM2).carry(&weather, None, &sunslope_run::Monitor::new(|_| ())).unwrap().table(),
        "slope_wh",
        5000.0,
    );
}

/// A langley is 41,840 J/m².
#[test]
fn the_monthly_model_converts_its_langleys() {
    let job = MonthlyJob::of_climate_file(fixture("monthly/Climate.drv"), &quiet()).unwrap();
    let site = job.site(Some(latitude()), Some(Elevation::SEA_LEVEL), Surface::LEVEL, &quiet()).unwrap();
    let langleys = job.table(&site, &quiet()).unwrap().numbers("total").unwrap()[0];
    let job = job.with_unit(Unit::MjPerM2);
    assert_first(&job.table(&site, &quiet()).unwrap(), "total", langleys * 0.04184);
    assert_eq!(job.radiate_text(&site, &quiet()).unwrap_err().setting(), Some(Setting::Unit));
}

#[test]
fn warnings_are_values_that_name_their_file() {
    let (scratch, monitor) = (Scratch::new(), quiet());
    let (weather, job) = (station(&scratch), DailyJob::new(Estimator::default().with_model(Model::VpRad)));
    let error = job.run(&weather, &monitor).unwrap_err();
    assert_eq!((error.kind(), error.setting()), (ErrorKind::Setting, Some(Setting::Latitude)));

    job.with_latitude(latitude()).run(&weather, &monitor).unwrap();
    let warnings = monitor.warnings();
    let kinds: Vec<_> = warnings.iter().map(Warning::kind).collect();
    assert_eq!(kinds, [&WarningKind::SeaLevelAssumed, &transmittance::Warning::ClimateFromPartOfYear.into()]);
    assert!(warnings.iter().all(|warning| warning.file() == Some(scratch.path("station.csv").as_path())));
}
