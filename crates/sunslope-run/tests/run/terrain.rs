use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Mutex;

use sunslope_run::geometry::{Date, Length, Setting, Unit};
use sunslope_run::ndarray::{Array2, Array3, Axis};
use sunslope_run::raster::crs::CoordinateSystem;
use sunslope_run::raster::{Grid, Layout, Raster, write_geotiff};
use sunslope_run::viewshed::{Period, Sky};
use sunslope_run::*;

use crate::quiet;
use crate::scratch::Scratch;

/// Rolling hills of 30 m cells in UTM zone 32.
fn hills(scratch: &Scratch, rows: usize, columns: usize) -> PathBuf {
    let grid = Grid::new((rows, columns)).unwrap().with_transform([500_000.0, 30.0, 0.0, 5_200_000.0, 0.0, -30.0]);
    let layout = Layout::new(&grid.unwrap().with_system(CoordinateSystem::from_epsg(32632).unwrap()), ["metres"]);
    let metres = Array3::from_shape_fn((1, rows, columns), |(_, row, column)| {
        900.0 + 150.0 * (row as f32 / 17.0).sin() * (column as f32 / 23.0).cos()
    });
    write_geotiff(scratch.path("dem.tif"), Existing::Refuse, &layout, metres.view()).unwrap().commit().unwrap();
    scratch.path("dem.tif")
}

fn nearby(dem: &PathBuf) -> TerrainFiles {
    TerrainFiles::new(dem).with_directions(8).with_max_distance(Length::from_metres(300.0).unwrap())
}

fn equinox() -> Lighting {
    Lighting::of_sky(&Period::day(Date::new(2026, 3, 20).unwrap()), &Sky::default(), &quiet()).unwrap()
}

fn global(folder: PathBuf) -> MapJob {
    MapJob::new(folder).with_outputs(vec![Output::Global])
}

fn band(path: PathBuf) -> Array2<f32> {
    Raster::open(path).unwrap().read(0).unwrap()
}

#[test]
fn windows_give_the_bits_of_the_whole_terrain_and_progress_reaches_the_end() {
    let (scratch, shares) = (Scratch::new(), Mutex::new(Vec::new()));
    let files = nearby(&hills(&scratch, 300, 280));
    let monitor = quiet().with_progress(|share| {
        shares.lock().unwrap().push(share);
        ControlFlow::Continue(())
    });
    let terrain = files.clone().with_memory(1_000_000).open(&monitor).unwrap();
    let summary = global(scratch.path("maps")).run(&terrain, &equinox(), &monitor).unwrap();

    let whole = files.open(&quiet()).unwrap().load(&quiet()).unwrap();
    let expected = equinox().insolation().maps(&whole).unwrap().global;
    assert_eq!(band(scratch.path("maps/global.tif")), expected.index_axis(Axis(0), 0));
    assert_eq!(summary.windows, 9);
    assert!((summary.mean / expected.mapv(f64::from).mean().unwrap() - 1.0).abs() < 1e-5);
    assert!(matches!(monitor.warnings()[0].kind(), WarningKind::MemoryTooSmall { .. }));
    assert!((shares.lock().unwrap().iter().fold(0.0, |most, &share| share.max(most)) - 1.0).abs() < 1e-9);
}

#[test]
fn a_cancelled_job_leaves_nothing() {
    let scratch = Scratch::new();
    let monitor =
        quiet().with_progress(|share| if share > 0.3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) });
    let terrain = nearby(&hills(&scratch, 200, 200)).open(&monitor).unwrap();
    let error = MapJob::new(scratch.path("maps")).run(&terrain, &equinox(), &monitor).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert_eq!(std::fs::read_dir(scratch.path("maps")).map_or(0, Iterator::count), 0);
}

#[test]
fn an_error_names_its_file_and_the_setting_that_cures_it() {
    let scratch = Scratch::new();
    let unplaced = scratch.write("plot.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 10\n5 6\n");
    let error = TerrainFiles::new(&unplaced).open(&quiet()).unwrap_err();
    assert_eq!((error.setting(), error.file()), (Some(Setting::Latitude), Some(unplaced.as_path())));
    assert!(!error.to_string().contains("--"), "{error}");

    let dem = hills(&scratch, 300, 280);
    let terrain = TerrainFiles::new(&dem).with_memory(1_000_000).open(&quiet()).unwrap();
    let error = global(scratch.path("maps")).run(&terrain, &equinox(), &quiet()).unwrap_err();
    assert_eq!((error.setting(), error.file()), (Some(Setting::Memory), Some(dem.as_path())));

    let over_itself = HorizonJob::new(&dem).with_rasters(RasterOptions::default().with_existing(Existing::Overwrite));
    assert_eq!(over_itself.run(&terrain, &quiet()).unwrap_err().setting(), Some(Setting::Out));
}

#[test]
fn threads_give_way_to_the_memory_budget() {
    let (scratch, monitor) = (Scratch::new(), quiet());
    let terrain = nearby(&hills(&scratch, 20, 20)).with_memory(150_000_000).with_threads(64).open(&monitor).unwrap();
    global(scratch.path("maps")).run(&terrain, &equinox(), &monitor).unwrap();
    assert!(matches!(monitor.warnings()[0].kind(), WarningKind::FewerThreads { threads: ..16, wanted: 64, .. }));
}

/// 1 Wh is 3600 J, and half of the joules carry 4.57 µmol each.
#[test]
fn maps_and_points_say_their_unit_and_agree_in_it() {
    let scratch = Scratch::new();
    let terrain = nearby(&hills(&scratch, 300, 280)).open(&quiet()).unwrap();
    let points = PointJob::new(scratch.write("plots.csv", "row,col\n5,7\n290,270\n6,7\n"));
    global(scratch.path("wh")).run(&terrain, &equinox(), &quiet()).unwrap();
    let watt_hours = band(scratch.path("wh/global.tif"));

    for (unit, symbol, factor) in [(Unit::MjPerM2, "MJ/m2", 0.0036), (Unit::MolPerM2, "mol/m2", 0.0036 * 0.5 * 4.57)] {
        let (lighting, folder) = (equinox().in_unit(unit, &quiet()), scratch.path(unit.name()));
        global(folder.clone()).run(&terrain, &lighting, &quiet()).unwrap();
        let raster = Raster::open(folder.join("global.tif")).unwrap();
        assert_eq!(raster.bands()[0].unit(), Some(symbol));
        assert!((raster.read(0).unwrap() / &watt_hours).iter().all(|ratio| (ratio / factor - 1.0).abs() < 1e-5));

        let mut table = TableWriter::create(Some(&folder.join("plots.csv")), Existing::Refuse).unwrap();
        points.run(&terrain, &lighting, &mut table, &quiet()).unwrap();
        table.commit_with([]).unwrap();
        let text = std::fs::read_to_string(folder.join("plots.csv")).unwrap();
        for (line, cell) in text.lines().skip(1).zip([[5, 7], [290, 270], [6, 7]]) {
            let value: f32 = line.split(',').nth(3).unwrap().parse().unwrap();
            assert!((value - watt_hours[cell] * factor).abs() < 2e-4 && line.contains(symbol), "{line}");
        }
    }
}

#[test]
fn what_an_earlier_run_left_is_pointed_out() {
    let (scratch, monitor) = (Scratch::new(), quiet());
    let terrain = nearby(&hills(&scratch, 4, 4)).open(&quiet()).unwrap();
    let ascii = RasterOptions::default().with_format(RasterFormat::EsriAscii).with_existing(Existing::Overwrite);
    let job = global(scratch.path("maps")).with_rasters(ascii);
    let months = Lighting::of_sky(&Period::months(2026).unwrap(), &Sky::default(), &quiet()).unwrap();
    job.run(&terrain, &months, &monitor).unwrap();
    job.run(&terrain, &months, &monitor).unwrap();
    assert_eq!(monitor.warnings(), []);

    let special = Lighting::of_sky(&Period::special_days(2026).unwrap(), &Sky::default(), &quiet()).unwrap();
    job.run(&terrain, &special, &monitor).unwrap();
    let [warning] = &monitor.warnings()[..] else { panic!("{monitor:?}") };
    assert_eq!(warning.file(), Some(scratch.path("maps/global_04.asc").as_path()));
    assert!(matches!(warning.kind(), WarningKind::Leftovers { others: 8, .. }));
}

#[test]
fn hours_that_are_not_split_are_pointed_out() {
    let warnings = |period: Period| {
        let monitor = quiet();
        Lighting::of_sky(&period.each_interval(), &Sky::default(), &monitor).unwrap();
        monitor.warnings().len()
    };
    let hourly = |first, last| Period::days_of_year(2026, first, last).unwrap().with_hour_interval(1.0).unwrap();
    assert_eq!([hourly(100, 102), hourly(100, 160)].map(warnings), [1, 1]);
    assert_eq!([hourly(100, 100), Period::year(2026).unwrap()].map(warnings), [0, 0]);
}

/// The oracle is the model on the whole grid in memory.
#[test]
fn monthly_maps_have_no_seams_between_their_strips() {
    use sunslope_run::monthly::{CloudCover, Clouds, HarmonMarks, Terrain};
    use sunslope_run::raster::{Dem, DemOptions};

    let scratch = Scratch::new();
    let (path, day, cloud) =
        (hills(&scratch, 140, 800), geometry::DayOfYear::new(40).unwrap(), CloudCover::from_fraction(0.4).unwrap());
    let job = MonthlyJob::new(Clouds::from([cloud; 12])).with_day(day);
    job.write_maps(&MonthlyGrids::of_dem(&path, None), &MonthlyOutput::new(scratch.path("maps")), &quiet()).unwrap();

    let dem = Dem::open(&path, DemOptions::default()).unwrap();
    let whole = Terrain::from_dem(dem.read().unwrap().view(), dem.georeference()).unwrap();
    assert_eq!(band(scratch.path("maps/total.tif")), HarmonMarks::default().map_day(&whole, day, cloud).global);
}
