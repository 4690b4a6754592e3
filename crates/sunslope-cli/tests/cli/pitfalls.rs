//! Rasters and points that other tools, or an earlier release, misread in silence.

use crate::support::{Outcome, Sandbox};

/// `P` in a line is the folder of pitfalls.
fn run(line: &str) -> Outcome {
    Sandbox::new().succeeds(&line.replace("P/", "@pitfalls/"))
}

fn only(outcome: &Outcome, column: &str) -> f64 {
    outcome.numbers(column)[0]
}

#[test]
fn aspects_count_from_the_top_of_the_map_unless_told_otherwise() {
    let own = run("points P/albers.asc P/centre.csv --day 355");
    let grids =
        "points P/albers.asc P/centre.csv --day 355 --slope-grid P/albers-slope.asc --aspect-grid P/albers-aspect.asc";
    let (from_grid, from_true) = (run(grids), run(&format!("{grids} --aspect-north true")));
    assert!((only(&from_grid, "direct") / only(&own, "direct") - 1.0).abs() < 1e-3);
    // Release 0.1.0 gave 240.7.
    assert!((only(&from_true, "direct") - 240.7).abs() < 0.1 && from_grid.stderr.is_empty());
}

#[test]
fn the_monthly_model_counts_aspects_the_same_way() {
    let sandbox = Sandbox::new();
    let total = |grids: &str| {
        sandbox.succeeds(
            &format!("monthly {grids} --cloud-cover 0.2 --month 12 --out maps --overwrite").replace("P/", "@pitfalls/"),
        );
        sunslope::raster::Raster::open(sandbox.path("maps/total.tif")).unwrap().read(0).unwrap()[[1, 1]]
    };
    let grids = "--elevation-grid P/albers.asc --slope-grid P/albers-slope.asc --aspect-grid P/albers-aspect.asc --slope-unit degrees";
    let own = total("--dem P/albers.asc");
    assert!((total(grids) / own - 1.0).abs() < 1e-3);
    assert!(total(&format!("{grids} --aspect-north true")) > 1.05 * own);
}

#[test]
fn doubtful_grids_are_named_in_a_warning() {
    let area = |rest: &str| run(&format!("area {rest} --day 172 --out maps")).stderr;
    let grids = "P/dem.asc --slope-grid P/slope.asc --aspect-grid";
    for (rest, words) in [
        (format!("{grids} P/aspect-radians.asc").as_str(), "aspect-radians.asc: no aspect is above 6.3"),
        ("P/zero-border.asc", "zero-border.asc: cells of 0"),
        ("P/spike.asc", "spike.asc: the cell at row 5 and column 4 stands 6048 m"),
        ("P/integer-1m.asc", "integer-1m.asc: the elevations are rounded"),
        ("P/ross.asc --preset classic", "162° off; --preset physical"),
    ] {
        assert!(area(rest).contains(words), "{rest}: {}", area(rest));
    }
    for rest in [format!("{grids} P/aspect-degrees.asc").as_str(), "P/float-1m.asc", "P/ross.asc"] {
        assert!(!area(rest).contains("warning"), "{rest}: {}", area(rest));
    }
    assert!(
        run("monthly --dem P/zero-border.asc --cloud-cover 0.2 --month 6 --out maps").stderr.contains("cells of 0")
    );
}

#[test]
fn names_heights_and_systems_of_points_are_understood() {
    for (file, name) in [("cp850.shp", "Flüela"), ("gbk.shp", "泰山")] {
        assert_eq!(
            sunslope::raster::points::read(crate::support::fixture(&format!("pitfalls/{file}"))).unwrap().points[0]
                .cells[0],
            name
        );
    }
    let tall = sunslope::raster::points::read(crate::support::fixture("pitfalls/height-ft.csv")).unwrap();
    assert!((tall.points[0].height.unwrap().metres() - 30.48).abs() < 1e-9);
    let compound = run("points P/plane.tif P/compound.geojson --day 355");
    assert_eq!([only(&compound, "dem_row"), only(&compound, "dem_column")], [4.0, 4.0]);
    let header = run("points P/dem.asc P/twice.csv --day 355").stdout.lines().next().unwrap().to_owned();
    let names: std::collections::BTreeSet<_> = header.split(',').collect();
    assert_eq!(names.len(), header.split(',').count());
}

#[test]
fn polygons_are_a_mask() {
    let sandbox = Sandbox::new();
    sandbox.succeeds("area @pitfalls/plot.asc --mask @pitfalls/plot-mask.geojson --day 355 --out maps");
    let global = sunslope::raster::Raster::open(sandbox.path("maps/global.tif")).unwrap().read(0).unwrap();
    // gdal_rasterize burns the same cells.
    assert_eq!(global.mapv(|light| u8::from(light > 0.0)), sunslope::ndarray::array![[0, 0, 0], [0, 1, 0], [0, 0, 0]]);
    sandbox.fails("area @pitfalls/dem.asc --mask @pitfalls/plot-mask.geojson --day 355 --out off", 1, "lie on the DEM");
}

#[test]
fn hours_may_cross_midnight() {
    let night = run("points P/svalbard.asc P/centre.csv --day 172 --hours 22..2 --utc-offset 2");
    assert!((only(&night, "duration") - 4.0).abs() < 1e-3);
}

#[test]
fn what_a_gis_left_beside_an_old_map_goes_or_is_named() {
    let sandbox = Sandbox::new();
    let line = "area @pitfalls/dem.asc --day 172 --outputs global --out maps --overwrite";
    sandbox.succeeds(line);
    sandbox.write("maps/global.tif.ovr", "old");
    assert!(!sandbox.succeeds(line).stderr.contains("warning") && !sandbox.path("maps/global.tif.ovr").exists());
    std::fs::rename(sandbox.path("maps/global.tif"), sandbox.path("maps/global.tif.msk")).unwrap();
    assert!(sandbox.succeeds(line).stderr.contains("global.tif.msk: is left from an earlier run"));
}
