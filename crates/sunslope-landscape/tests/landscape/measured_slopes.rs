use std::path::Path;

use sunslope_geometry::Longitude;
use sunslope_landscape::{DiffuseSky, Station, Step};

use crate::{mj, open_ground, surface};

/// The usual figure for a snow cover, and not one taken from the measurements.
const SNOW_ALBEDO: f64 = 0.8;

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn the_pyranometers_at_ny_alesund_are_matched_better_than_by_a_plain_split() {
    let path = Path::new(&std::env::var_os("SUNSLOPE_DATA").unwrap()).join("slopes/glob_nyalesund_daily_mj.csv");
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.starts_with("date,GHI,GHI_ground,N_45,NE_45,E_45,SE_45,S_45,SW_45,W_45,NW_45,N_90,"));
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split(',').collect()).collect();

    let site = open_ground(78.92, 10.0).with_longitude(Longitude::from_degrees(11.9).unwrap());
    let days = rows.iter().map(|row| (row[0].parse().unwrap(), Some(mj(row[1].parse().unwrap()))));
    let rmse = |sky: DiffuseSky, slope: f64, first_column: usize, albedo: f64| {
        let record = Station::new(site.clone()).unwrap().with_sky(sky).record_of(days.clone()).unwrap();
        let insolation = record.insolation(Step::Day).unwrap();
        let mut squares = Vec::new();
        for aspect in 0..8 {
            let sensor = site.clone().with_surface(surface(slope, 45.0 * aspect as f64)).with_albedo(albedo).unwrap();
            let totals = insolation.at(&sensor).unwrap();
            let estimates = totals.iter().map(|day| day.global.mj_per_m2()).filter(|value| !value.is_nan());
            squares.extend(
                estimates
                    .zip(&rows)
                    .map(|(estimate, row)| (estimate - row[first_column + aspect].parse::<f64>().unwrap()).powi(2)),
            );
        }
        assert_eq!(squares.len(), 8 * rows.len());
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    };
    for sky in [DiffuseSky::Uniform, DiffuseSky::Perez] {
        for albedo in [0.0, 0.2, 0.6, SNOW_ALBEDO] {
            let (at_45, at_90) = (rmse(sky, 45.0, 3, albedo), rmse(sky, 90.0, 11, albedo));
            println!("{sky}, albedo {albedo}: RMSE {at_45:.2} at 45°, {at_90:.2} at 90°");
        }
        assert!(rmse(sky, 45.0, 3, SNOW_ALBEDO) < 3.79);
    }
}
