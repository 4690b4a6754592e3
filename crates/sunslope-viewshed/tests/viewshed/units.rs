use sunslope_geometry::Unit;
use sunslope_viewshed::*;

use crate::support::*;

#[test]
fn maps_say_their_unit_and_agree_with_its_definition() {
    let terrain = physical(&mountains((8, 8), 1), 46.0).build().unwrap();
    let point = terrain.viewshed(4, 4, metres(0.0)).unwrap();
    let two_mornings = clear(Period::days(date(80), date(81)).unwrap().with_hours(6.0, 11.0).unwrap());
    let watt_hours = f64::from(two_mornings.maps(&terrain).unwrap().global[[0, 4, 4]]);
    // PAR is half of shortwave, and a joule of it has 4.57 µmol.
    for (unit, par, per_watt_hour) in [
        (Unit::KwhPerM2, false, 0.001),
        (Unit::MjPerM2, true, 0.0018),
        (Unit::MolPerM2, false, 0.0018 * 4.57),
        (Unit::MolPerM2, true, 0.0018 * 4.57),
        (Unit::WPerM2, false, 0.1),
        (Unit::MicromolPerM2PerS, true, 0.05 * 4.57),
    ] {
        let (light, expected) = (two_mornings.clone().with_par(par), watt_hours * per_watt_hour);
        let mut converted = light.maps(&terrain).unwrap();
        assert_eq!(converted.convert_to(unit).is_err(), unit.is_rate());
        let light = light.mapped_in(unit);
        let mapped = light.maps(&terrain).unwrap();
        for maps in [&mapped, &converted].into_iter().take(if unit.is_rate() { 1 } else { 2 }) {
            assert_eq!((maps.unit(), maps.is_par()), (unit, par || unit.counts_photons()));
            assert_within(maps.global[[0, 4, 4]], expected, 1e-6);
        }
        assert_within(light.as_mapped(light.at(&point).unwrap()[0].global, 0), expected, 1e-6);
    }
}

#[test]
fn an_instant_is_a_rate() {
    let noon = clear(day(80).with_hours(12.0, 12.0).unwrap());
    assert_eq!(noon.unit(), Unit::WPerM2);
    assert_eq!(noon.clone().mapped_in(Unit::KwhPerM2).unit(), Unit::WPerM2);
    assert_eq!(noon.mapped_in(Unit::MolPerM2).unit(), Unit::MicromolPerM2PerS);
}
