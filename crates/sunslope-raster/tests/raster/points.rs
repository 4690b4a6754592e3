use proptest::prelude::*;
use sunslope_files::Error;
use sunslope_raster::points::{self, DeclaredSystem, Location, PointFile};

use crate::scratch::{Scratch, assert_refused, damaged_fixture, fixture, seeded};

fn read(content: &str) -> Result<PointFile, Error> {
    points::read(Scratch::new().write("points", content))
}

/// The fixture's shapefile, with the file of one extension edited.
fn edited_shapefile(extension: &str, edit: impl Fn(&mut Vec<u8>)) -> Result<PointFile, Error> {
    let scratch = Scratch::new();
    let [shp, ..] = ["SHP", "DBF", "CPG", "PRJ"].map(|part| {
        let mut bytes = std::fs::read(fixture(&format!("points/plots.{}", part.to_lowercase()))).unwrap();
        if part.eq_ignore_ascii_case(extension) {
            edit(&mut bytes);
        }
        scratch.write(&format!("plots.{part}"), bytes)
    });
    points::read(shp)
}

fn degrees(location: Location) -> [f64; 2] {
    let Location::Geographic { longitude, latitude } = location else { panic!("{location:?}") };
    [longitude.degrees(), latitude.degrees()]
}

/// GDAL made the shapefile and the GeoJSON from the CSV.
#[test]
fn the_three_formats_give_the_same_points() {
    let [csv, geojson, shapefile] =
        ["csv", "geojson", "shp"].map(|kind| points::read(fixture(&format!("points/plots.{kind}"))).unwrap());
    for file in [&csv, &geojson, &shapefile] {
        let [surveyed, bare] = &file.points[..] else { panic!("{file:?}") };
        assert_eq!(surveyed.location, Location::Map { x: 572_010.5, y: 5_177_985.0 });
        assert_eq!(
            [surveyed.height.unwrap().metres(), surveyed.slope.unwrap().degrees(), surveyed.aspect.unwrap().degrees()],
            [2.0, 25.5, 135.0]
        );
        assert_eq!((bare.height, bare.slope, bare.aspect), (None, None, None));
        assert_eq!([&surveyed.cells[0], surveyed.cells.last().unwrap()], ["Flüela", "scree, open"]);
        assert!(file.warnings.is_empty());
    }
    assert_eq!(csv.columns, ["name", "x", "y", "height", "slope", "aspect", "note"]);
    assert_eq!(geojson.columns, ["name", "height", "slope", "aspect", "note"]);
    assert_eq!((&shapefile.columns, &shapefile.points[0].cells), (&geojson.columns, &geojson.points[0].cells));
    assert_eq!(
        [&csv.points[1].label, &shapefile.points[1].label],
        [r#"point "meadow" (line 3)"#, r#"point "meadow" (feature 2)"#]
    );
    assert_eq!(csv.system, None);
    assert_eq!(geojson.system, Some(DeclaredSystem::Name("urn:ogc:def:crs:EPSG::32632".to_owned())));
    assert!(matches!(shapefile.system, Some(DeclaredSystem::Wkt(text)) if text.starts_with("PROJCS")));
}

#[test]
fn the_column_names_tell_the_kind_of_location() {
    let first = |content| read(content).unwrap().points.remove(0);
    assert_eq!(first("Col,Row\n7,0\n").location, Location::Cell { row: 0, column: 7 });
    assert_eq!(first("Plots\n\nNorthing (m);Easting (m)\n2,5;1,5\n").location, Location::Map { x: 1.5, y: 2.5 });
    assert_eq!(degrees(first("lat,lon\n-33.5,290\n").location), [-70.0, -33.5]);
    assert_eq!(first("row,col\n1,1\n").label, "the point at line 2");
    assert!(read("lon,lat,x,y\n1,2,3,4\n").unwrap().warnings[0].contains(r#"placed by "x" and "y""#));
}

#[test]
fn percent_slopes_level_aspects_and_tall_heights_are_understood() {
    let file = read("x,y,Slope (%),aspect,height\n0,0,100,90,\n0,0,,-1,1560\n").unwrap();
    assert_eq!(file.points.iter().map(|point| point.slope.unwrap().degrees()).collect::<Vec<_>>(), [45.0, 0.0]);
    assert!(file.warnings[0].contains("line 3 is 1560 m above the ground"));
}

#[test]
fn a_unit_in_a_columns_name_is_obeyed() {
    let first = |header: &str, cells: &str| read(&format!("x,y,{header}\n0,0,{cells}\n")).unwrap().points.remove(0);
    for (header, metres) in
        [("Height [cm]", 1.0), ("height_in_feet", 30.48), ("offset (in)", 2.54), ("height_m", 100.0)]
    {
        assert!((first(header, "100").height.unwrap().metres() - metres).abs() < 1e-9, "{header}");
    }
    assert_eq!(first("height (m a.s.l.)", "100").height, None);
    let tilted = first("slope (rad),aspect_rad", "0.5,3");
    assert_eq!([tilted.slope.unwrap().degrees(), tilted.aspect.unwrap().degrees()].map(f64::round), [29.0, 172.0]);
}

#[test]
fn geojson_keeps_ids_and_every_property_in_order() {
    let file = read(
        r#"{"type":"FeatureCollection","features":[
        {"type":"Feature","id":7,"properties":{"z":true,"a":[1]},"geometry":{"type":"Point","coordinates":[9.8,46.8,1560]}},
        {"type":"Feature","properties":{"slope":"12"},"geometry":{"type":"MultiPoint","coordinates":[[1,2],["3","4"]]}}]}"#,
    )
    .unwrap();
    assert_eq!(file.columns, ["id", "z", "a", "slope"]);
    assert_eq!(*file.points[0].cells, ["7", "true", "[1]", ""]);
    assert_eq!(
        file.points.iter().map(|point| degrees(point.location)).collect::<Vec<_>>(),
        [[9.8, 46.8], [1.0, 2.0], [3.0, 4.0]]
    );
    assert_eq!(file.points[2].slope.unwrap().degrees(), 12.0);

    let projected = read(r#"{"type":"Point","coordinates":[563400,5183250]}"#).unwrap();
    assert_eq!(
        (projected.points[0].location, projected.warnings.len()),
        (Location::Map { x: 563_400.0, y: 5_183_250.0 }, 1)
    );
}

#[test]
fn a_shapefile_does_without_its_other_files_and_skips_deleted_records() {
    assert_eq!(edited_shapefile("cpg", Vec::clear).unwrap().points[0].cells[0], "Flüela");
    assert_eq!(edited_shapefile("cpg", |page| *page = b"ANSI 1251".to_vec()).unwrap().points[0].cells[0], "Flьela");
    assert_eq!(edited_shapefile("prj", Vec::clear).unwrap().system, None);
    let bare = edited_shapefile("dbf", Vec::clear).unwrap();
    assert_eq!((bare.points.len(), bare.columns.len(), bare.warnings.len()), (2, 0, 1));
    let first_record = 32 + 5 * 32 + 1;
    let kept = edited_shapefile("dbf", |table| table[first_record] = b'*').unwrap().points;
    assert_eq!((kept.len(), kept[0].cells[0].as_str()), (1, "meadow"));
}

#[test]
fn bad_points_are_refused_with_their_place() {
    for (content, words) in [
        ("a,b\n1,2\n", "x,y or lon,lat or row,col"),
        ("x,y\n", "has no points"),
        ("x,y\n1,2\n3,\n", "line 3: a point needs both"),
        ("row,col\n1.5,2\n", "line 2: 1.5 is not a row or column"),
        ("row,col\n1,-2\n", "from 0"),
        ("lon,lat\n46,-120\n", "swap the columns"),
        ("x,y,slope\n1,2,120\n", "line 2: slope must be from 0 to 90"),
        ("x,y,slope,slope_pct\n1,2,3,4\n", "rename one"),
        (r#"{"type":"Polygon","coordinates":[[[1,2]]]}"#, "feature 1: is a polygon"),
        (r#"{"type":"Feature","geometry":null}"#, "feature 1: has no coordinates"),
        ("// plots\n{\"type\":\"FeatureCollection\"}", "not valid JSON"),
        (r#"{"type":"Feature","#, "not valid JSON"),
    ] {
        assert_refused(read(content), words);
    }
    assert_refused(edited_shapefile("shp", |shapes| shapes[108] = 3), "feature 1: is a line");
    assert_refused(edited_shapefile("shp", |shapes| shapes[108] = 0), "feature 1: has no coordinates");
    assert_refused(edited_shapefile("shp", |shapes| shapes.truncate(128)), "cut short");
    assert_refused(edited_shapefile("dbf", |table| table[4] = 1), "1 records for 2 shapes");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_files_give_whole_points_or_an_error(
        csv in damaged_fixture("points/plots.csv"), geojson in damaged_fixture("points/plots.geojson"),
        shp in damaged_fixture("points/plots.shp"), dbf in damaged_fixture("points/plots.dbf"),
    ) {
        let texts = [csv, geojson].map(|bytes| points::read(Scratch::new().write("points", bytes)));
        let shapefiles = [("shp", shp), ("dbf", dbf)].map(|(part, bytes)| edited_shapefile(part, |file| file.clone_from(&bytes)));
        for file in texts.into_iter().chain(shapefiles).flatten() {
            prop_assert!(file.points.iter().all(|point| point.cells.len() == file.columns.len()));
        }
    }
}
