use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sunslope_geometry::DayOfYear;
use sunslope_slope_factor::DayPart::{Afternoon, Morning, Whole};
use sunslope_slope_factor::{FactorTable, Factors};

use crate::{COWEETA_SLOPE, assert_near, hillslope, sun};

#[test]
fn factors_and_hours_match_values_found_by_numerical_integration() {
    for (latitude, slope, aspect, declination, factor, hours) in [
        (35.0, COWEETA_SLOPE, 180.0, -23.44, 1.6778, 9.64),
        (35.0, COWEETA_SLOPE, 0.0, -23.44, 0.2680, 6.83),
        (35.0, COWEETA_SLOPE, 180.0, 23.44, 0.9186, 12.87),
        (35.0, COWEETA_SLOPE, 0.0, 23.44, 0.9715, 14.36),
        (35.0, COWEETA_SLOPE, 90.0, 0.0, 0.9835, 10.38),
        (-35.0, COWEETA_SLOPE, 0.0, 23.44, 1.6778, 9.64),
        (60.0, 70.0, 0.0, 20.0, 0.3601, 8.64),
        (79.0, 45.0, 0.0, 23.44, 0.9303, 17.33),
    ] {
        let day = hillslope(latitude, slope, aspect).under(sun(declination));
        assert_near(day.factor().unwrap(), factor, 1e-4);
        assert_near(day.lit_hours(Whole), hours, 0.01);
    }
}

#[test]
fn a_steep_poleward_slope_is_lit_twice() {
    let spells: Vec<_> = hillslope(60.0, 70.0, 0.0).under(sun(20.0)).spells().collect();
    assert_eq!(spells.len(), 2);
    assert_near(spells[0].end.hours() - spells[0].start.hours(), 4.32, 0.01);
    assert_near(spells[0].start.hours(), 24.0 - spells[1].end.hours(), 1e-9);
}

#[test]
fn polar_night_has_no_factor_and_polar_day_has_no_sunset() {
    for (latitude, declination) in [(79.0, -23.44), (90.0, -1.0), (-90.0, 1.0)] {
        let night = hillslope(latitude, 45.0, 180.0).under(sun(declination));
        assert_eq!((night.factor(), night.spells().count(), night.lit_hours(Whole)), (None, 0, 0.0));
        assert_eq!(night.potential(Whole).on_slope().mj_per_m2(), 0.0);
        let day = hillslope(latitude, 0.0, 0.0).under(sun(-declination));
        assert_near(day.lit_hours(Whole), 24.0, 1e-9);
        assert_near(day.factor().unwrap(), 1.0, 1e-9);
    }
    assert_eq!(hillslope(90.0, 45.0, 0.0).under(sun(0.0)).factor(), None);
}

#[test]
fn the_table_holds_24_exact_days_and_stays_close_between_them() {
    for (aspect, part) in [(180.0, Whole), (0.0, Whole), (90.0, Morning), (90.0, Afternoon)] {
        let slope = hillslope(35.0, COWEETA_SLOPE, aspect);
        let table = FactorTable::new(slope, part);
        assert_eq!(table.rows().len(), 24);
        let exact = |day| slope.on_day(day).potential(part).factor().unwrap();
        let interpolated = |day| table.potential(day).factor().unwrap();
        for &(day, factor) in table.rows() {
            assert_eq!(factor, Some(exact(day)));
            assert_near(interpolated(day), exact(day), 1e-12);
        }
        let worst = DayOfYear::all().map(|day| (interpolated(day) - exact(day)).abs()).fold(0.0, f64::max);
        println!("aspect {aspect}, {part:?}: the table is off by at most {worst:.4}");
        assert!(worst > 0.0 && worst < 0.003);
    }
}

#[test]
fn factors_are_the_closed_form_or_the_table_as_chosen() {
    let (slope, day) = (hillslope(35.0, COWEETA_SLOPE, 90.0), DayOfYear::new(30).unwrap());
    let [exact, interpolated] = [false, true].map(|choice| Factors::new(slope).with_interpolation(choice).on_day(day));
    for part in [Whole, Morning, Afternoon] {
        assert_eq!(exact.potential(part), slope.on_day(day).potential(part));
        assert_eq!(interpolated.potential(part), FactorTable::new(slope, part).potential(day));
    }
}

#[test]
fn the_table_has_a_factor_on_the_same_days_as_the_closed_form() {
    let slope = hillslope(79.0, 45.0, 180.0);
    let table = FactorTable::new(slope, Whole);
    assert!(
        DayOfYear::all().all(|day| table.potential(day).factor().is_some() == slope.on_day(day).factor().is_some())
    );
}

/// MJ/m² and lit hours of the morning (-1) or afternoon (1), by the midpoint rule on the textbook incidence formula.
fn quadrature(degrees: [f64; 4], side: f64) -> (f64, f64) {
    const STEPS: u32 = 5000;
    let [lat, slope, aspect, dec] = degrees.map(f64::to_radians);
    let step = (-lat.tan() * dec.tan()).clamp(-1.0, 1.0).acos() / f64::from(STEPS);
    let cosines = (0..STEPS).map(|index| {
        let hour = side * (f64::from(index) + 0.5) * step;
        dec.sin() * (lat.sin() * slope.cos() + lat.cos() * slope.sin() * aspect.cos())
            + dec.cos() * hour.cos() * (lat.cos() * slope.cos() - lat.sin() * slope.sin() * aspect.cos())
            - dec.cos() * hour.sin() * slope.sin() * aspect.sin()
    });
    let (sum, count) =
        cosines.filter(|&cosine| cosine > 0.0).fold((0.0, 0.0), |(sum, n), cosine| (sum + cosine, n + 1.0));
    let step_hours = step.to_degrees() / 15.0;
    (sum * step_hours * 1367.0 * 0.0036, count * step_hours)
}

/// Any value in a range, with its ends and middle tried often.
fn angle(low: f64, high: f64) -> impl Strategy<Value = f64> {
    prop_oneof![6 => low..=high, 1 => prop::sample::select(vec![low, (low + high) / 2.0, high])]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1973), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_closed_form_is_within_a_thousandth_of_quadrature(
        latitude in angle(-90.0, 90.0), slope in angle(0.0, 90.0), aspect in angle(0.0, 360.0), declination in -23.5..23.5,
    ) {
        let day = hillslope(latitude, slope, aspect).under(sun(declination));
        for (part, side) in [(Morning, -1.0), (Afternoon, 1.0)] {
            let (energy, hours) = quadrature([latitude, slope, aspect, declination], side);
            assert_near(day.potential(part).on_slope().mj_per_m2(), energy, 1e-3 * energy + 1e-7);
            assert_near(day.lit_hours(part), hours, 0.005);
        }
    }

    #[test]
    fn halves_add_up_and_mirror_images_agree(
        latitude in -89.0..89.0, slope in 0.0..90.0, aspect in 0.0..180.0, declination in -23.5..23.5,
    ) {
        let energy = |latitude, aspect, declination, part| {
            hillslope(latitude, slope, aspect).under(sun(declination)).potential(part).on_slope().mj_per_m2()
        };
        let [whole, morning, afternoon] = [Whole, Morning, Afternoon].map(|part| energy(latitude, aspect, declination, part));
        assert_near(morning + afternoon, whole, 1e-9);
        assert_near(energy(latitude, 360.0 - aspect, declination, Afternoon), morning, 1e-9);
        assert_near(energy(-latitude, 180.0 - aspect, -declination, Whole), whole, 1e-9);

        let day = hillslope(latitude, slope, aspect).under(sun(declination));
        assert_near(day.spells().map(|spell| spell.end.hours() - spell.start.hours()).sum(), day.lit_hours(Whole), 1e-9);
        prop_assert!(day.lit_hours(Whole) <= day.path().day_length_hours() + 1e-9);
    }
}
