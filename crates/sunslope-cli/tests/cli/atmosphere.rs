//! The clear atmosphere, Perez's sky, and the sun's times at points.

use sunslope::geometry::{Date, Elevation, Latitude, Longitude, Span, UtcOffset};
use sunslope::landscape::hourly::{ClearSky, Site};
use sunslope::ndarray::Array2;

use crate::rasters::{assert_within, centre_of};
use crate::support::Sandbox;

#[test]
fn each_cell_gets_the_cloudless_day_of_sunslope_hourly_at_its_elevation() {
    let sandbox = Sandbox::new();
    sandbox.write_raster("dem.tif", &Array2::from_shape_fn((2, 2), |(row, _)| [200.0, 3300.0][row]));
    sandbox.write("plots.csv", "row,column\n0,0\n1,0\n");
    let day = Span::day(Date::new(2026, 6, 21).unwrap(), UtcOffset::UTC).unwrap();
    for (flags, sky) in
        [("--atmosphere clear", ClearSky::default()), ("--turbidity 5", ClearSky::with_turbidity(5.0).unwrap())]
    {
        let flags = format!("{flags} --day 172 --orientation flat --max-distance 1");
        sandbox.succeeds(&format!("area dem.tif {flags} --out maps --overwrite"));
        let points = sandbox.succeeds(&format!("points dem.tif plots.csv {flags}")).numbers("global");
        for (row, metres) in [200.0, 3300.0].into_iter().enumerate() {
            let (latitude, elevation) =
                (Latitude::from_degrees(46.86).unwrap(), Elevation::from_metres(metres).unwrap());
            let expected =
                24.0 * sky.light(Site::new(latitude, Longitude::GREENWICH, elevation), day).global().w_per_m2();
            assert_within(sandbox.bands("maps/global.tif")[[0, row, 0]], expected, 0.002);
            assert_within(points[row], expected, 0.002);
        }
    }
    sandbox.fails("area dem.tif --atmosphere clear --transmittivity 0.7 --out other", 2, "has no --transmittivity");
}

#[test]
fn perezs_sky_moves_diffuse_light_toward_the_sun_and_the_overlay_agrees() {
    let sandbox = Sandbox::with_hills((40, 50));
    sandbox.write("plots.csv", "row,column,slope,aspect\n10,15,50,180\n10,15,50,0\n");
    let diffuse = |flags| sandbox.succeeds(&format!("points dem.tif plots.csv --day 80 {flags}")).numbers("diffuse");
    let (uniform, perez) = (diffuse(""), diffuse("--sky perez"));
    assert!(perez[0] > 1.2 * uniform[0] && perez[1] < 0.9 * uniform[1], "{perez:?} for {uniform:?}");
    diffuse("--sky perez --overlay")
        .into_iter()
        .zip(perez)
        .for_each(|(overlay, exact)| assert_within(overlay, exact, 0.01));
    sandbox.succeeds(&format!(
        "sky dem.tif --at {} --day 80 --atmosphere clear --sky-size 64 --out sky",
        centre_of(10, 15)
    ));
}

#[test]
fn the_sun_clears_and_leaves_the_walls_of_a_valley_when_the_closed_form_says() {
    // At the equator and the equinox the sun climbs due east at 15° an hour, over walls of 45° and 30°.
    let sandbox = Sandbox::new();
    let rise = |column: usize| if column > 10 { 30.0 } else { 17.32 } * column.abs_diff(10) as f32;
    sandbox.write_raster("dem.tif", &Array2::from_shape_fn((21, 21), |(_, column)| rise(column)));
    sandbox.write("floor.csv", "row,column\n10,10\n");
    let table = sandbox.succeeds("points dem.tif floor.csv --latitude 0 --preset classic --day 2026-03-20 --sun-times");
    assert_within(table.numbers("sun_clears")[0], 9.0, 0.002);
    assert_within(table.numbers("sun_leaves")[0], 16.0, 0.002);
    assert_eq!([table.column("sun_date"), table.column("sun_clock")], [["2026-03-20"], ["solar"]]);
}
