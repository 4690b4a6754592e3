use sunslope_geometry::Azimuth;
use sunslope_raster::{Error, profile};

fn read(text: &str) -> Result<profile::Profile, Error> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("horizon.csv"), text).unwrap();
    profile::read(folder.path().join("horizon.csv"))
}

fn north_east_south_west(profile: &profile::Profile) -> [f64; 4] {
    [Azimuth::NORTH, Azimuth::EAST, Azimuth::SOUTH, Azimuth::WEST]
        .map(|azimuth| profile.horizon.angle(azimuth).degrees())
}

const PVGIS: &str = "Latitude (deg.): -45.500\nLongitude (deg.): 170.250\n\nA\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)\n\
    -180.0\t\t1.0\t\t-180.0\t\t0.0\n-90.0\t\t20.5\t\t-73.0\t\t0.0\n0.0\t\t3.0\t\t0.0\t\t21.4\n\
    90.0\t\t4.0\t\t73.0\t\t0.0\n180.0\t\t1.0\t\t180.0\t\t0.0\n\n\
    A: Azimuth (0 = S, 90 = W, -90 = E) (degree)\nH_hor: Horizon height (degree)\n\nPVGIS (c) European Union, 2001-2023";
const PVGIS_JSON: &str = r#"{"inputs": {"location": {"latitude": -45.5, "longitude": 170.25}}, "outputs": {"horizon_profile":
    [{"A": -180, "H_hor": 1}, {"A": -90, "H_hor": 20.5}, {"A": 0, "H_hor": 3}, {"A": 90, "H_hor": 4}]}}"#;

#[test]
fn every_form_gives_the_same_skyline() {
    for text in [
        "azimuth,horizon\n0,1\n90,20.5\n180,3\n270,4\n",
        "Plot 7, May\n\nElevation (deg);Azimuth [°];note\n4;270;\n1;360;mast\n20,5;90;\n3;180;\n",
        "direction\tangle\nN\t1°\nE\t20.5°\nS\t3°\nw\t4°\n",
        "0,1\n90,20.5\n180,3\n270,4\n",
        "0 1\n90 20.5\n180 3\n270 4\n",
        "1\n20.5\n3\n4\n",
        "1,0\n20,5\n3,0\n4,0\n",
        "1,20.5,3,4",
        PVGIS,
        PVGIS_JSON,
    ] {
        assert_eq!(north_east_south_west(&read(text).unwrap()), [1.0, 20.5, 3.0, 4.0], "{text}");
    }
    assert_eq!(north_east_south_west(&read("0,1\n90,2\n180,3\n270,4\n").unwrap()), [1.0, 2.0, 3.0, 4.0]);
    for text in [PVGIS, PVGIS_JSON] {
        let (latitude, longitude) = read(text).unwrap().place.unwrap();
        assert_eq!((latitude.degrees(), longitude.degrees()), (-45.5, 170.25));
    }
}

#[test]
fn what_is_wrong_or_open_is_named_on_its_line() {
    for (text, words, line) in [
        ("azimuth,horizon\n-90,1\n0,2\n90,3\n", "may count from the south", Some(2)),
        ("azimuth,horizon\n0,0.1\n2.1,0.2\n4.2,0.1\n", "radians", None),
        ("azimuth,horizon_height\n0,1\n120,2\n240,3\n", "r.horizon", Some(1)),
        ("azimuth,slope_percent\n0,1\n120,2\n240,3\n", "name it horizon", Some(1)),
        ("azimuth,horizon\n0,1\n120,\n240,3\n", "has no value", Some(3)),
        ("azimuth,horizon\n0,1\n120,95\n240,3\n", "from -90 to 90", Some(3)),
        ("azimuth,horizon\n0,1\n120,2\n390,3\n", "from 0 to 360", Some(4)),
        ("azimuth,horizon\n0,1\n", "has 1 points", None),
        ("date,tmax\n2020-01-01,3\n", "has no horizon", None),
        ("{\"outputs\": 3}", "horizon_profile", None),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.message().contains(words) && error.line() == line, "{text}: {error}");
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn pvgis_s_own_file_is_read() {
    let folder = std::path::PathBuf::from(std::env::var_os("SUNSLOPE_DATA").unwrap());
    let grenoble = profile::read(folder.join("gis/pvgis_horizon_45.181_5.714.csv")).unwrap();
    assert_eq!(north_east_south_west(&grenoble), [7.6, 6.5, 3.1, 8.8]);
}
