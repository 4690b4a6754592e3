use std::collections::HashMap;
use std::path::PathBuf;

use sunslope_hourly::geometry::{Date, Span, Surface, UtcOffset};
use sunslope_hourly::*;

use crate::sites::{self, Measured, Record, mean_of, series};
use crate::support::*;

fn data(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("SUNSLOPE_DATA").unwrap()).join(name)
}

fn table(name: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_path(data(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

fn open_sites() -> Vec<Record> {
    ["hourly", "tilted"].into_iter().flat_map(|folder| sites::load(&data(folder)).unwrap()).collect()
}

/// Each network's stations are placed at its middle, which is within a minute of their solar time.
fn valley_sites() -> Vec<Record> {
    let mut records = Vec::new();
    for (network, latitude, longitude) in [("davos", 46.8, 9.84), ("mazia", 46.72, 10.65)] {
        for row in table(&format!("networks/{network}/stations.csv")) {
            let hours = sites::hours(&data(&format!("networks/{network}/{}", row["file"]))).unwrap();
            records.push(Record {
                id: row["id"].clone(),
                site: site(latitude, longitude, row["elevation"].parse().unwrap()),
                hours,
            });
        }
    }
    records
}

/// The 95th percentile of measured means over the cloudless sky's, from April to October; `None` with under 60 days.
fn clearest(site: Site, days: impl Iterator<Item = (Span, f64)>) -> Option<f64> {
    let in_season = days.filter(|(day, _)| (4..=10).contains(&day.middle().date(UtcOffset::UTC).month().number()));
    let mut ratios: Vec<_> =
        in_season.map(|(day, mean)| mean / ClearSky::default().light(site, day).global().w_per_m2()).collect();
    ratios.sort_by(f64::total_cmp);
    (ratios.len() >= 60).then(|| ratios[ratios.len() * 95 / 100])
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn the_clearest_days_reach_the_cloudless_sky() {
    let reaches = |ratio: &f64| (0.95..=1.08).contains(ratio);
    for record in open_sites() {
        let days = record.groups(24).map(mean_of).map(|day| (day.span, day.get("ghi").unwrap()));
        let ratio = clearest(record.site, days);
        println!("{}: {ratio:.3?}", record.id);
        assert!(ratio.iter().all(reaches));
    }
    let mut lowland = Vec::new();
    for folder in [".", "world"] {
        for row in table(&format!("{folder}/stations.csv")) {
            let [latitude, longitude, metres] = ["lat", "lon", "elev_m"].map(|column| row[column].parse().unwrap());
            let site = site(latitude, longitude, metres);
            let days = table(&format!("{folder}/stations/{}.csv", row["id"])).into_iter().filter_map(|day| {
                let span =
                    Span::day(day["date"].parse::<Date>().unwrap(), UtcOffset::nearest_to(site.longitude())).unwrap();
                Some((span, day["rs_mj"].parse::<f64>().ok()? / 0.0864))
            });
            lowland.extend(clearest(site, days).filter(|_| metres < 500.0));
        }
    }
    lowland.sort_by(f64::total_cmp);
    let (reached, median) = (lowland.iter().filter(|ratio| reaches(ratio)).count(), lowland[lowland.len() / 2]);
    println!("{reached} of {} stations under 500 m; median {median:.3}", lowland.len());
    assert!(5 * reached >= 4 * lowland.len() && (median - 1.0).abs() < 0.02);
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn sound_records_raise_no_alarm_at_any_step() {
    for record in open_sites().into_iter().chain(valley_sites()) {
        let whole = series(&record.hours, |hour| hour.with_diffuse().with_normal(hour.get("dni").map(watts)));
        assert_eq!(whole.check(record.site), [], "{}", record.id);
        let longer = [3, 6, 24].map(|hours| record.groups(hours).map(mean_of).collect::<Vec<_>>());
        for steps in longer.iter().filter(|steps| !steps.is_empty()) {
            assert_eq!(series(steps, Measured::global_only).check(record.site), [], "{}", record.id);
        }
    }
}

fn shifts(series: &RadiationSeries, site: Site) -> Vec<f64> {
    let late_hours = |warning| if let Warning::Shifted { late_hours, .. } = warning { Some(late_hours) } else { None };
    series.check(site).into_iter().filter_map(late_hours).collect()
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn shifted_records_are_found_out() {
    // For pieces of 2 and of 7 days: how many there are, how many raise a false alarm, and in how many an hour is found.
    let mut pieces = [(2, [0; 3]), (7, [0; 3])];
    // Golden has no hours of dawn or dusk.
    for Record { id, site, hours } in
        open_sites().into_iter().chain(valley_sites()).filter(|record| record.id != "golden")
    {
        let year = &hours[..hours.len().min(8760)];
        let whole = series(year, Measured::global_only);
        for by in [-7.0, -1.0] {
            assert_eq!(shifts(&changed(&whole, |_, reading| late(reading, by)), site), [by], "{id}");
        }
        let middle_third = |index: usize| f64::from(3 * index / year.len() == 1);
        assert_eq!(shifts(&changed(&whole, |index, reading| late(reading, middle_third(index))), site), [1.0], "{id}");
        for (days, [all, false_alarms, found]) in &mut pieces {
            for piece in year.chunks_exact(24 * *days).map(|piece| series(piece, Measured::global_only)) {
                *all += 1;
                *false_alarms += shifts(&piece, site).len();
                *found += usize::from(shifts(&changed(&piece, |_, reading| late(reading, 1.0)), site) == [1.0]);
            }
        }
    }
    println!("{pieces:?}");
    let [(_, [twos, false_twos, found_twos]), (_, [weeks, false_weeks, found_weeks])] = pieces;
    assert!(200 * false_twos < twos && 10 * found_twos > 9 * twos);
    assert!(false_weeks == 0 && 100 * found_weeks > 98 * weeks);
}

/// The sites' measured hours are put behind a ridge, and then recovered from what a sensor there would have read.
#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn the_open_sky_is_recovered_from_behind_a_ridge() {
    for record in sites::load(&data("hourly")).unwrap() {
        let splitter = Splitter::new(record.site);
        let ridge = horizon(&[(0.0, 10.0), (90.0, 30.0), (180.0, 28.0), (270.0, 12.0)]);
        let sensor = Plane::new(record.site, Surface::LEVEL).with_albedo(0.2).unwrap().with_horizon(ridge);
        let sound = record.hours.iter().filter(|hour| !hour.is_suspect());
        let hours: Vec<_> = sound.filter_map(|hour| splitter.light(&hour.with_diffuse())).collect();
        let shaded = hours.iter().map(|hour| Reading::new(hour.span()).with_global(sensor.receive(hour).global()));
        let shaded = RadiationSeries::new(3600, shaded).unwrap().with_shade(|span| sensor.shade(span).unwrap());
        let (mut as_measured, mut recovered, mut bias, mut total) = (0.0, 0.0, 0.0, 0.0);
        for ((truth, reading), found) in hours.iter().zip(shaded.readings()).zip(splitter.lights(&shaded)) {
            let error = (found.unwrap().global() - truth.global()).w_per_m2();
            as_measured += (reading.global().unwrap() - truth.global()).w_per_m2().powi(2);
            (recovered, bias, total) = (recovered + error * error, bias + error, total + truth.global().w_per_m2());
        }
        let (left, bias) = (f64::sqrt(recovered / as_measured), bias / total);
        println!("{}: {left:.2} of the shade's error is left, with a bias of {:+.1}%", record.id, 100.0 * bias);
        assert!(left < 0.75 && bias.abs() < 0.06);
    }
}
