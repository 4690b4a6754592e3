//! The engine's skies against sunslope-hourly, which integrates a bare plane in a way of its own.

use sunslope_geometry::*;
use sunslope_hourly::{ClearSky, Plane, Site};
use sunslope_landscape::{Cloudless, Perez};
use sunslope_viewshed::{Insolation, Period, Sky};

use crate::{assert_within, date, open_ground, surface};

#[test]
fn a_cloudless_day_on_a_plane_is_that_of_sunslope_hourly_at_any_elevation() {
    for (latitude, elevation, day) in [(46.0, 0.0, 172), (46.0, 2750.0, 355), (-20.0, 4200.0, 80), (65.0, 130.0, 100)] {
        let level = open_ground(latitude, elevation);
        let site = Site::new(level.latitude(), Longitude::GREENWICH, level.elevation());
        let clear = Insolation::under(&Period::day(date(day)), &Sky::default(), Perez(Cloudless::default())).unwrap();
        for plane in [Surface::LEVEL, surface(35.0, 180.0), surface(35.0, 0.0), surface(90.0, 180.0)] {
            let (receiver, mut expected) = (Plane::new(site, plane).with_albedo(0.3).unwrap(), [0.0; 3]);
            for step in 0..288 {
                let span = Span::new(UtcTime::new(date(day), 0, 0).unwrap().plus_seconds(300 * step).unwrap(), 300);
                let got = receiver.receive(&ClearSky::default().light(site, span.unwrap()));
                expected
                    .iter_mut()
                    .zip([got.direct, got.diffuse, got.reflected])
                    .for_each(|(sum, mean)| *sum += mean.w_per_m2() / 12.0);
            }
            let got = clear.at(&level.clone().with_surface(plane).with_albedo(0.3).unwrap()).unwrap()[0];
            assert_within(got.direct.wh_per_m2(), expected[0], 0.005);
            // Perez's terms jump from one class of clearness to the next, and the engine smooths that over 500 m.
            assert_within(got.global.wh_per_m2(), expected.iter().sum(), 0.01);
        }
    }
}
