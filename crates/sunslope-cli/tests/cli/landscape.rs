use sunslope::ndarray::{Array2, s};

use crate::rasters::{assert_within, centre_of};
use crate::support::Sandbox;

/// 30 March has no weather, and 1 April no measurement.
const WEATHER: &str = "date,tmax_c,tmin_c,prcp_mm,rs_mj
2021-03-28,12,-2,0,19.5
2021-03-29,5,2,8,4.0
2021-03-31,10,-1,0,16.0
2021-04-01,14,0,0,
2021-04-02,9,3,1,11.0
";

fn landscape(sandbox: &Sandbox, flags: &str) -> crate::support::Outcome {
    sandbox.write("weather.csv", WEATHER);
    sandbox.succeeds(&format!("landscape dem.tif weather.csv {flags}"))
}

#[test]
fn a_level_sensor_at_the_station_gets_the_record_and_gaps_are_reported() {
    let sandbox = Sandbox::with_hills((40, 50));
    let outcome = landscape(&sandbox, &format!("--station {} --orientation flat --out maps", centre_of(35, 15)));
    assert!(
        outcome.stderr.contains("4 days measured, 1 estimated")
            && outcome.stderr.contains("1 day has no weather (2021-03-30)")
    );
    let global = sandbox.bands("maps/global.tif");
    let elevation = sandbox.bands("dem.tif")[[0, 35, 15]];
    let daily = sandbox.succeeds(&format!("daily weather.csv --latitude 46.852 --elevation {elevation}"));
    let estimate = daily.numbers("rs_mj")[daily.column("date").iter().position(|date| date == "2021-04-01").unwrap()];
    for (band, expected) in [(0, 19.5), (1, 4.0), (3, 16.0), (4, estimate), (5, 11.0)] {
        assert_within(global[[band, 35, 15]], expected, 1e-3);
    }
    assert!(global.slice(s![2, .., ..]).iter().all(|value| value.is_nan()));
    assert_eq!(sandbox.raster("maps/diffuse.tif").bands()[2].name(), Some("2021-03-30"));
}

#[test]
fn months_points_and_par_follow_from_the_days() {
    let sandbox = Sandbox::with_hills((40, 50));
    let station = format!("--station {}", centre_of(35, 15));
    landscape(&sandbox, &format!("{station} --out days"));
    landscape(&sandbox, &format!("{station} --by month --out months"));
    let (days, months) = (sandbox.bands("days/global.tif"), sandbox.bands("months/global.tif"));
    assert!(months[[0, 9, 9]].is_nan());
    assert_within(months[[1, 9, 9]], days[[4, 9, 9]] + days[[5, 9, 9]], 1e-5);

    sandbox.write("plot.csv", "row,column\n9,9\n");
    let par = landscape(
        &sandbox,
        &format!("{station} --points plot.csv --par --by year --dates 2021-03-01..2021-03-31 --max-missing 0.3"),
    );
    assert_within(
        par.numbers("global")[0],
        0.5 * (days[[0, 9, 9]] + days[[1, 9, 9]] + days[[3, 9, 9]]) * 4.0 / 3.0,
        1e-4,
    );
}

#[test]
fn a_station_off_the_dem_is_refused_unless_it_is_said_to_be_in_the_open() {
    let sandbox = Sandbox::new();
    sandbox.write_raster("dem.tif", &Array2::from_elem((5, 5), 800.0));
    landscape(&sandbox, "--open-station 800 --out maps");
    assert_within(sandbox.bands("maps/global.tif")[[0, 2, 2]], 19.5, 1e-3);
    sandbox.fails("landscape dem.tif weather.csv --station 0,0 --out other", 1, "--station at 0, 0 is outside");
}

/// 20 and 21 March from midnight at UTC+1: bright until noon, and dull after it.
fn hourly_weather() -> (String, Vec<f64>) {
    let watts = |hour: usize| match (std::f64::consts::PI * ((hour % 24) as f64 - 6.0) / 12.0).sin().max(0.0) {
        height if hour % 24 < 12 => (720.0 * height).round(),
        height => (250.0 * height).round(),
    };
    let row = |hour: usize| format!("2021-03-{}T{:02}:00+01:00,{}\n", 20 + hour / 24, hour % 24, watts(hour));
    (format!("time,ghi\n{}", (0..48).map(row).collect::<String>()), (0..48).map(watts).collect())
}

#[test]
fn hourly_weather_gives_the_station_its_hours_which_sum_to_the_days() {
    let (sandbox, (text, watts)) = (Sandbox::with_hills((40, 50)), hourly_weather());
    sandbox.write("hours.csv", text);
    sandbox.write("plots.csv", "row,column,slope,aspect\n35,15,0,0\n");
    let line = format!("landscape dem.tif hours.csv --station {}", centre_of(35, 15));
    let table = sandbox.succeeds(&format!("{line} --by hour --points plots.csv"));
    assert!(table.stderr.contains("2 days measured, 0 estimated; perez sky"), "{}", table.stderr);
    assert_eq!([&table.column("interval")[11], &table.column("unit")[11]], ["2021-03-20T10:00Z", "W/m2"]);
    table.numbers("global").into_iter().zip(watts).for_each(|(got, measured)| assert_within(got, measured, 1e-4));

    sandbox.succeeds(&format!("{line} --by hour --out hours"));
    sandbox.succeeds(&format!("{line} --unit wh --out days"));
    let (hours, days) = (sandbox.bands("hours/direct.tif"), sandbox.bands("days/direct.tif"));
    assert_within(hours.slice(s![24.., 9, 9]).sum(), days[[1, 9, 9]], 1e-5);
}

#[test]
fn daily_weather_by_the_hour_keeps_its_sums_and_each_run_names_its_sky() {
    let sandbox = Sandbox::new();
    sandbox.write_raster("dem.tif", &Array2::from_elem((5, 5), 800.0));
    let outcome = landscape(&sandbox, "--open-station 800 --by hour --utc-offset 0 --out hours");
    assert!(outcome.stderr.contains("perez sky"));
    assert_eq!(sandbox.raster("hours/global.tif").bands()[0].name(), Some("2021-03-28T00:00Z"));
    assert_within(sandbox.bands("hours/global.tif").slice(s![..24, 2, 2]).sum() * 0.0036, 19.5, 1e-3);
    sandbox.write("plain.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 30\n800 800\n");
    let plain = "landscape plain.asc weather.csv --latitude 46 --open-station 800 --by hour --out plain";
    sandbox.fails(plain, 2, "give --longitude");
    sandbox.succeeds(&format!("{plain} --longitude=-105"));
    assert_eq!(sandbox.raster("plain/global.tif").bands()[0].name(), Some("2021-03-28T07:00Z"));
    assert!(landscape(&sandbox, "--open-station 800 --out days").stderr.contains("uniform sky"));
}
