use sunslope_geometry::Irradiation;
use sunslope_transmittance::*;

use crate::support::*;

fn messages(estimator: Estimator, latitude: f64, days: &WeatherSeries) -> Vec<String> {
    estimator.run(site(latitude, 0.0), days).unwrap().warnings().iter().map(Warning::to_string).collect()
}

#[test]
fn a_sound_year_has_no_warning_under_any_model() {
    for &model in Model::ALL {
        assert_eq!(messages(Estimator::default().with_model(model), 45.0, &temperate(365)), [""; 0]);
    }
}

#[test]
fn each_weakness_is_counted_and_names_its_cure() {
    let too_bright = day(1, 9.0, 1.0, 0.0).with_measured(Irradiation::from_mj_per_m2(20.0)).unwrap();
    let days = series([too_bright, day(2, 1.0, 9.0, 0.0), day(3, 9.0, 1.0, None).with_dew_point(celsius(0.0))]);
    assert_eq!(
        messages(Estimator::default().with_model(Model::VpRad).with_humidity(Humidity::DewPoint), 80.0, &days),
        [
            "on 1 of 3 days more was measured than reaches the top of the atmosphere; check the latitude and \
             `radiation_unit`",
            "on 1 of 3 days Tmax is below Tmin, so there is no estimate",
            "1 of 2 days have no precipitation value, and count as dry",
            "1 of 2 days have no dew point, and use Tmin",
            "no model is tested this near a pole, and estimates may be far out; calibrate one to measurements",
            "VP-RAD's annual means come from part of a year; `mean_temperature` and `mean_range` give the true ones",
        ]
    );
}
