use crate::rasters::{assert_within, centre_of, hills};
use crate::support::Sandbox;

#[test]
fn a_point_has_its_cells_value_however_it_is_given() {
    let sandbox = Sandbox::with_hills((40, 50));
    sandbox.succeeds("area dem.tif --special-days --out maps");
    let (global, dem) = (sandbox.bands("maps/global.tif"), sandbox.raster("dem.tif"));
    let (longitude, latitude) =
        dem.grid().system().unwrap().longitude_latitude(dem.grid().position(12.0, 34.0)).unwrap();
    let lonlat = format!("{},{}", longitude.degrees(), latitude.degrees());
    for (name, content) in [
        ("cells.csv", "row,column\n12,34\n".to_owned()),
        ("map.csv", format!("x,y\n{}\n", centre_of(12, 34))),
        ("globe.csv", format!("lon,lat\n{lonlat}\n")),
        (
            "globe.geojson",
            format!(r#"{{"type":"Feature","properties":{{}},"geometry":{{"type":"Point","coordinates":[{lonlat}]}}}}"#),
        ),
    ] {
        sandbox.write(name, content);
        let found = sandbox.succeeds(&format!("points dem.tif {name} --special-days")).numbers("global");
        assert_eq!(found.len(), 3);
        (0..3).for_each(|band| assert_within(found[band], global[[band, 12, 34]], 1e-5));
    }
}

#[test]
fn height_and_surveyed_orientation_count_and_columns_are_carried() {
    let sandbox = Sandbox::with_hills((40, 50));
    sandbox.write("plots.csv", "name,row,col,height,slope,aspect,global\n=A1,35,15,,0,,7\n\"b, mast\",35,15,500,0,,8\nwall,35,15,500,90,180,9\n");
    let outcome = sandbox.succeeds("points dem.tif plots.csv --day 80");
    assert_eq!(outcome.column("name"), ["'=A1", "b, mast", "wall"]);
    assert_eq!(outcome.numbers("input_global"), [7.0, 8.0, 9.0]);
    let views = outcome.numbers("skyview");
    assert!(views[0] < 0.97 && views[1] == 1.0, "{views:?}");
    // The sum of cosines over 32 wedges, which is 0.3% short of the integral's 1/2.
    assert_within(views[2], std::f64::consts::PI / 64.0 / (std::f64::consts::PI / 32.0).tan(), 1e-4);
    assert_eq!(sandbox.succeeds("points dem.tif plots.csv --day 80 --height 500").numbers("skyview")[0], 1.0);
}

#[test]
fn a_point_outside_is_named_and_one_on_a_void_is_blank() {
    let sandbox = Sandbox::new();
    let mut dem = hills((10, 10));
    dem[[2, 2]] = f32::NAN;
    sandbox.write_raster("dem.tif", &dem);
    sandbox.write("far.csv", format!("name,x,y\nnear,{}\nsummit,1,2\n", centre_of(1, 1)));
    sandbox.fails("points dem.tif far.csv --out table.csv", 1, "\"summit\" (line 3) at 1, 2 is outside dem.tif");
    assert!(!sandbox.path("table.csv").exists());
    sandbox.write("void.csv", "name,row,column\nlake,2,2\nshore,2,3\n");
    let outcome = sandbox.succeeds("points dem.tif void.csv --day 1");
    assert!(
        outcome.stderr.contains("\"lake\"")
            && outcome.numbers("global")[0].is_nan()
            && outcome.numbers("global")[1] > 0.0
    );
    sandbox.write_raster("mask.tif", &(dem * 0.0));
    assert_eq!(sandbox.succeeds("points dem.tif void.csv --day 1 --mask mask.tif").column("global"), ["", ""]);
}

#[test]
fn a_photograph_has_east_on_its_left_and_a_mask_on_its_right() {
    let sandbox = Sandbox::with_hills((40, 50));
    sandbox.write("plot.csv", "row,column\n35,15\n");
    sandbox.write_halves("left_dark.png", [40, 170]);
    sandbox.write_halves("left_black.png", [0, 255]);
    let hours = |flags: &str| {
        let line =
            format!("points dem.tif plot.csv --orientation flat --day 79 --hour-interval 12 --each-interval {flags}");
        sandbox.succeeds(&line).numbers("duration")
    };
    let (terrain_alone, photo_alone) = (hours("--overlay"), hours("--photo left_dark.png --no-terrain"));
    assert!(photo_alone[0] == 0.0 && (photo_alone[1] - 6.0).abs() < 0.02 && terrain_alone[1] < 5.5);
    assert_eq!(hours("--photo left_dark.png"), [0.0, terrain_alone[1]]);
    assert_eq!(hours("--canopy left_black.png"), [terrain_alone[0], 0.0]);
    assert_eq!(hours("--canopy left_black.png --image-top 180")[0], 0.0);
    assert_eq!(hours("--photo left_dark.png --threshold 0.9"), [0.0, 0.0]);
}

#[test]
fn a_point_in_the_shadow_of_a_summit_between_two_directions_gets_no_sun() {
    let line = "points @pitfalls/peak.asc @pitfalls/in-shadow.csv --day 355 --hours 10.35..10.35 --utc-offset 0";
    let table = Sandbox::new().succeeds(line);
    assert_eq!([table.numbers("duration"), table.numbers("direct")], [[0.0], [0.0]]);
}
