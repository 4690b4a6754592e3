use sunslope_geometry::{Irradiance, Irradiation, Setting, Unit};

/// 1 kWh is 3.6 MJ, a langley is 41,840 J/m², and half of the joules carry McCree's 4.57 µmol each.
#[test]
fn a_sum_converts_by_the_definitions_of_the_units() {
    let sum = Irradiation::from_mj_per_m2(36.0);
    for (name, expected) in [("mj", 36.0), ("Wh/m²", 10_000.0), ("kwh", 10.0), ("langley", 860.4207), ("mol", 82.26)] {
        let found = sum.in_unit(name.parse().unwrap()).unwrap();
        assert!((found / expected - 1.0).abs() < 1e-7, "{name}: {found}");
    }
    assert_eq!(Irradiance::from_w_per_m2(1000.0).in_unit(Unit::MicromolPerM2PerS), Some(2285.0));
    assert_eq!((sum.in_unit(Unit::WPerM2), Unit::WPerM2.factor_to(Unit::WhPerM2)), (None, None));
}

#[test]
fn only_settings_are_respelt() {
    let message = format!("`odd`.csv: pass {} and {}, or run `gdalwarp`", Setting::Rows, Setting::ZUnit);
    let spelt = Setting::respell(&message, |setting| setting.name().to_uppercase());
    assert_eq!(spelt, "`odd`.csv: pass ROWS and Z_UNIT, or run `gdalwarp`");
    assert_eq!(Setting::named_in(&message).collect::<Vec<_>>(), [Setting::Rows, Setting::ZUnit]);
}
