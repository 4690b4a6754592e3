//! Every command that reads weather says what it read, and warns of what does not fit.

use crate::support::Sandbox;

const SITE: &str = "--latitude 47 --elevation 500";

#[test]
fn every_command_names_its_columns_and_checks_the_record() {
    let sandbox = Sandbox::with_hills((6, 6));
    for command in [
        format!("daily FILE {SITE}"),
        format!("calibrate FILE {SITE} --model bristow-campbell"),
        format!("monthly --weather FILE {SITE}"),
        "slope FILE --latitude 47 --slope 20 --aspect 180".to_owned(),
        "landscape dem.tif FILE --open-station 500 --by month --outputs global --out maps --overwrite".to_owned(),
    ] {
        let stderr = |name: &str| sandbox.succeeds(&command.replace("FILE", &format!("@weather/cases/{name}"))).stderr;
        assert!(stderr("dead-sensor.csv").contains("the sensor may be dead"), "{command}");
        let converted = stderr("kwh.csv");
        assert!(
            converted.contains("\"rs\" as radiation in kWh/m²") && converted.contains("--radiation-unit"),
            "{converted}"
        );
    }
}

#[test]
fn the_other_hemisphere_is_told_by_the_seasons_or_the_file() {
    let sandbox = Sandbox::new();
    for command in [
        "daily @weather/cases/north.csv --latitude -47",
        "daily @weather/cases/south.WTH --latitude 35.5",
        "monthly --climate @monthly/climate.csv --latitude -44",
    ] {
        assert!(sandbox.succeeds(command).stderr.contains("other hemisphere"), "{command}");
    }
}

#[test]
fn files_are_joined_and_none_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("high.csv", "date,tmax\n2020-06-13,25\n");
    sandbox.write("low.csv", "date,tmin\n2020-06-13,10\n");
    let [joined, whole] = ["high.csv low.csv", "@weather/packed/plain.xlsx"]
        .map(|files| sandbox.succeeds(&format!("daily {files} {SITE} --model hargreaves")).numbers("rs_mj")[0]);
    assert_eq!(joined, whole);
    sandbox.fails(&format!("daily high.csv low.csv {SITE} --out low.csv --overwrite"), 2, "is an input");
}

#[test]
fn a_table_of_estimates_does_not_pass_for_measurements() {
    let sandbox = Sandbox::with_hills((6, 6));
    sandbox.succeeds(&format!("daily @weather/plain.csv {SITE} --out days.csv"));
    let stderr = sandbox.succeeds("landscape dem.tif days.csv --open-station 500 --outputs global --out maps").stderr;
    assert!(
        stderr.contains("0 days measured, 2 estimated") && stderr.contains("an estimate that sunslope made"),
        "{stderr}"
    );
}

#[test]
fn steps_are_checked_as_days_are() {
    let sandbox = Sandbox::with_hills((6, 6));
    let rows = (0..24 * 5).map(|hour| format!("2020-06-{}T{:02}:00Z,0\n", 10 + hour / 24, hour % 24));
    sandbox.write("dead.csv", format!("time_utc,ghi\n{}", rows.collect::<String>()));
    let stderr = sandbox.succeeds("landscape dem.tif dead.csv --open-station 500 --outputs global --out maps").stderr;
    assert!(stderr.contains("the sensor may be dead"), "{stderr}");
}
