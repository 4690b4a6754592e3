use sunslope::io::crs::CoordinateSystem;
use sunslope::ndarray::{Array2, Axis, s};

use crate::rasters::{assert_within, hills};
use crate::support::{Sandbox, fixture};

#[test]
fn monthly_maps_lie_on_the_dems_grid_with_names_units_and_parameters() {
    let sandbox = Sandbox::with_hills((40, 50));
    let outcome = sandbox.succeeds("area dem.tif --monthly --transmittivity 0.6 --out maps");
    assert!(outcome.stdout.is_empty() && outcome.stderr.contains("40 rows x 50 columns, 12 bands"));
    assert_eq!(sandbox.listing("maps"), ["diffuse.tif", "direct.tif", "duration.tif", "global.png", "global.tif"]);
    let global = sandbox.raster("maps/global.tif");
    global.check_on_grid_of(&sandbox.raster("dem.tif")).unwrap();
    assert_eq!(global.grid().system().unwrap().epsg(), Some(32632));
    assert_eq!((global.bands()[5].name(), global.bands()[5].unit()), (Some("2026-06"), Some("Wh/m2")));
    assert_eq!(global.metadata()["transmittivity"], "0.6");
    assert_eq!(sandbox.bands("maps/global.tif"), sandbox.bands("maps/direct.tif") + sandbox.bands("maps/diffuse.tif"));
}

#[test]
fn table_3_comes_back_from_a_grid_with_no_system() {
    let sandbox = Sandbox::new();
    sandbox.write("level.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 30\n6561.68 6561.68\n");
    sandbox.fails("area level.asc --out maps", 1, "--latitude");
    sandbox.succeeds(
        "area level.asc --latitude 38.95 --z-unit ft --preset classic --special-days --hours 12..12 --out maps",
    );
    assert_within(sandbox.bands("maps/direct.tif")[[1, 0, 0]], 528.1, 0.001);
    assert_eq!(sandbox.raster("maps/direct.tif").bands()[1].unit(), Some("W/m2"));
    sandbox.fails("area level.asc --latitude -38 --day 1 --utc-offset -7 --out clock", 2, "--longitude");
    sandbox.succeeds("area level.asc --latitude -38 --longitude -70.5 --day 1 --utc-offset -3:30 --out clock");
}

#[test]
fn each_time_flag_gives_its_bands() {
    let sandbox = Sandbox::with_hills((4, 4));
    for (flags, bands, first) in [
        ("", 1, "2026-01-01..2026-12-31"),
        ("--day 366 --year 2016", 1, "2016-12-31"),
        ("--day 2020-02-29 --hours 6..9:30 --hour-interval 1 --each-interval", 4, "2020-02-29 06:00..07:00"),
        ("--days 300..60 --day-interval 7 --each-interval", 18, "2026-10-27..2026-11-02"),
        ("--special-days", 3, "June solstice"),
    ] {
        sandbox.succeeds(&format!("area dem.tif {flags} --outputs duration --out maps --overwrite"));
        let duration = sandbox.raster("maps/duration.tif");
        assert_eq!((duration.bands().len(), duration.bands()[0].name()), (bands, Some(first)));
    }
    assert_eq!(sandbox.listing("maps"), ["duration.tif"]);
}

#[test]
fn one_hill_gets_the_same_light_in_every_system() {
    let sandbox = Sandbox::new();
    // Rings of 200 m to 600 m around the summit, where the hill is steep or casts its shadow.
    let places: Vec<_> = (0..24u8)
        .map(|index| ((f64::from(index) * 45.0).to_radians().sin_cos(), 200.0 * f64::from(1 + index / 8)))
        .map(|((east, north), metres)| [-145.0 + metres * east / 55_800.0, 60.0 + metres * north / 111_412.0])
        .collect();
    let sample = |name: &str| -> Vec<f64> {
        sandbox.succeeds(&format!("area @rasters/hill_{name}.tif --day 150 --outputs global --out {name}"));
        let raster = sandbox.raster(&format!("{name}/global.tif"));
        let (global, grid) = (raster.read(0).unwrap(), raster.grid());
        let to_map = grid.georeference(None).unwrap().conversion_from(&CoordinateSystem::wgs84()).unwrap();
        let bilinear = |&place: &[f64; 2]| {
            let [row, column] = grid.row_column(to_map.convert(place).unwrap());
            let weight = |at: f64, cell: usize| (1.0 - (at - cell as f64).abs()).max(0.0);
            global.indexed_iter().map(|(at, &value)| weight(row, at.0) * weight(column, at.1) * f64::from(value)).sum()
        };
        places.iter().map(bilinear).collect()
    };
    let expected = sample("utm");
    for name in ["degrees", "albers", "web_mercator", "us_feet", "polar", "rotated", "south_up"] {
        let worst = sample(name)
            .iter()
            .zip(&expected)
            .map(|(found, expected)| (found / expected - 1.0).abs())
            .fold(0.0, f64::max);
        println!("{name}: {:.2}%", 100.0 * worst);
        assert!(worst < 0.007);
    }
}

#[test]
fn windows_threads_and_masks_leave_the_values_as_they_are() {
    let sandbox = Sandbox::with_hills((300, 280));
    let run = |flags: &str| {
        let outcome = sandbox.succeeds(&format!(
            "area dem.tif --day 40 --max-distance 900 --outputs global --out maps --overwrite {flags}"
        ));
        (sandbox.bands("maps/global.tif"), outcome.stderr)
    };
    let (whole, _) = run("");
    let (windowed, summary) = run("--memory 1M --threads 3 --compress zstd");
    assert!(windowed == whole && summary.contains("in 9 windows"), "{summary}");

    sandbox.write_raster(
        "mask.tif",
        &Array2::from_shape_fn((300, 280), |(row, column)| f32::from(row > 200 && column > 150)),
    );
    let (masked, _) = run("--mask mask.tif --memory 2M");
    assert_eq!(masked.slice(s![0, 201.., 151..]), whole.slice(s![0, 201.., 151..]));
    assert_eq!(masked.iter().filter(|value| !value.is_nan()).count(), 99 * 129);
    sandbox.fails("area dem.tif --memory 1M --out large", 1, "--max-distance");
}

#[test]
fn reflected_light_is_off_until_asked_for() {
    let sandbox = Sandbox::with_hills((20, 20));
    sandbox.write_raster("snow.tif", &Array2::from_elem((20, 20), 0.8));
    sandbox.succeeds("area dem.tif --day 80 --out plain");
    sandbox.succeeds("area dem.tif --day 80 --outputs reflected,global,skyview --out grass");
    sandbox.succeeds("area dem.tif --day 80 --albedo snow.tif --out snow");
    let [plain, global, grass, snow] = ["plain/global", "grass/global", "grass/reflected", "snow/reflected"]
        .map(|name| sandbox.bands(&format!("{name}.tif")));
    assert_eq!(global, plain + &grass);
    assert_within(snow.sum(), 4.0 * grass.sum(), 1e-5);
    assert!(sandbox.bands("grass/skyview.tif").iter().all(|view| (0.7..=1.0).contains(view)));
}

#[test]
fn orientation_months_and_clouds_reach_the_engine() {
    let sandbox = Sandbox::with_hills((12, 12));
    sandbox.write_raster("slope.tif", &Array2::from_elem((12, 12), 40.0));
    sandbox.write_raster("aspect.tif", &Array2::from_elem((12, 12), 135.0));
    sandbox.write_halves("veil.png", [51, 51]);
    let global = |flags: &str| {
        sandbox.succeeds(&format!("area dem.tif --day 40 --outputs global --out maps --overwrite {flags}"));
        sandbox.bands("maps/global.tif")
    };
    assert_eq!(
        global("--slope 40 --aspect 135"),
        global("--slope-grid slope.tif --aspect-grid aspect.tif --aspect-north true")
    );
    assert_eq!(global("--slope 0 --aspect 0"), global("--orientation flat"));
    assert!(global("--orientation none").sum() > 1.5 * global("--orientation flat").sum());
    assert_eq!(
        global("--transmittivity 0.1,0.7,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1"),
        global("--transmittivity 0.7")
    );
    assert_within(global("--cloud-map veil.png --sky overcast").sum(), 0.2 * global("--sky overcast").sum(), 1e-4);
}

#[test]
fn esri_ascii_output_holds_the_same_values() {
    let sandbox = Sandbox::with_hills((9, 7));
    sandbox.succeeds("area dem.tif --special-days --outputs global --out tif");
    sandbox.succeeds("area dem.tif --special-days --outputs global --format asc --out asc");
    assert_eq!(sandbox.listing("asc")[4..], ["global_03.asc", "global_03.prj"]);
    assert_eq!(
        sandbox.bands("asc/global_02.asc").index_axis(Axis(0), 0),
        sandbox.bands("tif/global.tif").index_axis(Axis(0), 1)
    );
    sandbox.raster("asc/global_02.asc").check_on_grid_of(&sandbox.raster("dem.tif")).unwrap();
}

#[test]
fn bad_input_gets_one_message_and_leaves_nothing() {
    let sandbox = Sandbox::with_hills((20, 20));
    let whole = std::fs::read(fixture("jacksboro.tif")).unwrap();
    sandbox.write("short.tif", &whole[..whole.len() / 2]);
    sandbox.write("notes.tif", "not a raster");
    sandbox.write_raster("void.tif", &Array2::from_elem((20, 20), f32::NAN));
    sandbox.write_raster("small.tif", &hills((5, 5)));
    for (arguments, code, words) in [
        ("missing.tif", 1, "missing.tif: there is no such file"),
        ("short.tif", 1, "short.tif"),
        ("notes.tif", 1, "notes.tif"),
        ("void.tif", 1, "void.tif: every cell is no data"),
        ("dem.tif --mask void.tif", 1, "void.tif: selects no cell"),
        ("dem.tif --mask small.tif", 1, "small.tif"),
        ("dem.tif --albedo dem.tif", 1, "dem.tif: row 0, column 0: albedo"),
        ("dem.tif --transmittivity 1.5", 2, "transmittivity must be from 0 to 1"),
        ("dem.tif --transmittivity 0,5", 2, "one value or twelve"),
        ("dem.tif --latitude 91", 2, "latitude must be from -90 to 90"),
        ("dem.tif --directions 100000", 2, "1440"),
        ("dem.tif --day 366 --year 2015", 2, "2015 is not a leap year"),
        ("dem.tif --day 1 --hours 18..30", 2, "the last hour"),
        ("dem.tif --day 1 --hour-interval 0.00001 --each-interval", 2, "hour interval"),
        ("dem.tif --day 1 --monthly", 2, "cannot be used with"),
        ("dem.tif --max-distance -5", 2, "distance"),
    ] {
        sandbox.fails(&format!("area {arguments} --out new/maps"), code, words);
        assert!(!sandbox.path("new").exists(), "{arguments}");
    }
}

#[test]
fn earlier_output_needs_overwrite() {
    let sandbox = Sandbox::with_hills((5, 5));
    sandbox.succeeds("area dem.tif --day 1 --outputs duration --out maps");
    sandbox.fails("area dem.tif --day 2 --out maps", 1, "--overwrite");
    assert_eq!(sandbox.listing("maps"), ["duration.tif"]);
}

/// Tests that run in the background or under `nohup` hand ignored signals down to the command, which keeps them so.
#[cfg(unix)]
fn is_ignored(signal: &str) -> bool {
    std::process::Command::new("sh").args(["-c", &format!("kill -{signal} $$")]).status().unwrap().success()
}

#[cfg(unix)]
#[test]
fn an_interrupt_a_kill_or_a_full_disk_leaves_earlier_output_intact() {
    use std::process::{Command, Stdio};

    let sandbox = Sandbox::with_hills((400, 400));
    sandbox.succeeds("area dem.tif --day 1 --directions 4 --outputs global --out maps");
    let earlier = std::fs::read(sandbox.path("maps/global.tif")).unwrap();
    let long_run = "area dem.tif --day-interval 1 --each-interval --compress none --out maps --overwrite";

    // A limit on the size of files stands in for the disk.
    let script = format!("ulimit -f 500; exec \"$0\" {long_run}");
    let full = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_sunslope")])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    assert!(full.status.code() == Some(1) && String::from_utf8_lossy(&full.stderr).contains("free some space"));
    assert_eq!(sandbox.listing("maps"), ["global.tif"]);

    for (signal, leaves_hidden_files) in [("INT", false), ("TERM", false), ("HUP", false), ("KILL", true)] {
        if is_ignored(signal) {
            continue;
        }
        let mut run = sandbox.command(long_run).stderr(Stdio::null()).spawn().unwrap();
        while sandbox.listing("maps").len() < 5 {
            assert_eq!(run.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", run.id())]).status().unwrap().success());
        assert!(!run.wait().unwrap().success());
        let mut left = sandbox.listing("maps");
        left.retain(|name| !(leaves_hidden_files && name.starts_with('.') && name.ends_with(".partial")));
        assert_eq!(left, ["global.tif"]);
    }
    assert_eq!(std::fs::read(sandbox.path("maps/global.tif")).unwrap(), earlier);
}

#[cfg(unix)]
#[test]
fn under_nohup_a_hangup_is_ignored() {
    let sandbox = Sandbox::with_hills((400, 400));
    // The folder appears after the signals are set up.
    let script = "trap '' HUP; \"$0\" area dem.tif --monthly --outputs global --out maps & \
                  while [ ! -d maps ] && kill -0 $!; do :; done; kill -HUP $!; wait $!";
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_sunslope")]).current_dir(sandbox.path("")).output();
    assert!(output.unwrap().status.success());
    assert_eq!(sandbox.listing("maps"), ["global.tif"]);
}
