//! Units of elevation, and fillers.

use ndarray::array;
use sunslope_raster::crs::VerticalUnit;
use sunslope_raster::{Dem, DemOptions, Layout, Warning};

use super::{cells, save, utm};
use crate::scratch::{Scratch, fixture};

fn first_cell(path: &std::path::Path, unit: Option<VerticalUnit>) -> (f32, Vec<Warning>) {
    let dem = Dem::open(path, DemOptions::default().with_vertical_unit(unit)).unwrap();
    (dem.read().unwrap()[[0, 0]], dem.warnings())
}

#[test]
fn the_unit_is_the_given_one_then_the_files_then_the_systems() {
    let tagged = fixture("rasters/heights_in_feet.tif");
    assert_eq!(first_cell(&tagged, None), (304.8006, vec![]));
    assert_eq!(first_cell(&tagged, Some(VerticalUnit::Foot)), (304.8, vec![]));
    let (metres, warnings) = first_cell(&tagged, Some(VerticalUnit::Metre));
    assert!(metres == 1000.0 && matches!(warnings[..], [Warning::UnitOverridden { .. }]));

    let (metres, warnings) = first_cell(&fixture("rasters/hill_us_feet.tif"), None);
    assert!((metres - 200.0).abs() < 0.01 && matches!(warnings[..], [Warning::UnitFromSystem { .. }]));
}

#[test]
fn a_bands_label_is_read_as_people_spell_it() {
    let scratch = Scratch::new();
    let labelled = |label| {
        let layout = Layout::new(&utm((1, 1)), [""]).with_unit(label);
        first_cell(&save(&scratch, "a.tif", &layout, array![[1000.0]].view()), None)
    };
    let feet = [("Feet", 304.8), ("US survey foot", 304.8006), ("Foot_US", 304.8006), ("ftUS", 304.8006)];
    for (label, metres) in [("", 1000.0), ("Meters", 1000.0), ("cm", 10.0)].into_iter().chain(feet) {
        assert_eq!(labelled(label), (metres, vec![]), "{label}");
    }
    assert!(matches!(labelled("Wh/m²").1[..], [Warning::UnknownUnit { .. }]));
}

#[test]
fn undeclared_fillers_are_voids_with_a_warning() {
    let scratch = Scratch::new();
    let values = array![[-9999.0, -32768.0, f32::MIN, 9.96921e36, 65535.0, -430.0]];
    let path = save(&scratch, "a.tif", &Layout::new(&utm((1, 6)), [""]), values.view());
    let dem = Dem::open(path, DemOptions::default()).unwrap();
    assert_eq!(cells(dem.read().unwrap().view()), array![[None, None, None, None, None, Some(-430.0)]]);
    let warnings: Vec<_> = dem.warnings().iter().map(Warning::to_string).collect();
    assert_eq!(warnings, ["cells of -9999 are taken as no data, though the DEM does not declare that value"]);
}

#[test]
fn elevations_beyond_the_earths_are_kept_with_a_warning() {
    let scratch = Scratch::new();
    for stored in [-999.0, 14_000.0] {
        let path = save(&scratch, "a.tif", &Layout::new(&utm((1, 1)), [""]), array![[stored]].view());
        let (metres, warnings) = first_cell(&path, None);
        assert!(metres == stored && matches!(warnings[..], [Warning::UnlikelyElevation { .. }]));
    }
}
