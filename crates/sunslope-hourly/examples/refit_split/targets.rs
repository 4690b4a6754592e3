//! The accuracy that the manual claims, at sites left out of the fit. The baselines are those of pvlib 0.16.1.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::LazyLock;

use sunslope_hourly::geometry::{Angle, Irradiation, Slope, Span, Sun, SunPath, Surface, UtcOffset};
use sunslope_hourly::{Course, Plane, Reading, Site, Splitter};

use crate::examples::Examples;
use crate::fit_without;
use crate::score::{diffuse_errors, is_daylit, rmse};
use crate::sites::{self, Measured, Record, mean_of, series};

const HOURLY_SITES: [&str; 6] =
    ["surfrad_bon", "surfrad_dra", "surfrad_gwn", "surfrad_sxf", "surfrad_tbl", "dtu_lyngby"];

fn data(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("SUNSLOPE_DATA").unwrap()).join(name)
}

/// The sites that have measured diffuse light.
static FITTED: LazyLock<(Vec<Record>, Vec<Examples>)> =
    LazyLock::new(|| crate::load(&[data("hourly"), data("tilted")]).unwrap());

/// Each site, with a splitter that has not seen it. A third of the sites are left out of each fit.
static SITES: LazyLock<HashMap<&str, (&Record, Splitter)>> = LazyLock::new(|| {
    let (records, examples) = &*FITTED;
    let folds = [0, 1, 2].map(|fold| fit_without(examples, |site| site % 3 == fold));
    let left_out = records.iter().zip(folds.into_iter().cycle());
    let fitted = left_out.map(|(record, networks)| (record, Splitter::new(record.site).with_networks(networks)));
    let arctic = sites::load(&data("tilted")).unwrap().leak().iter().filter(|record| record.id == "nyalesund");
    let all = fitted.chain(arctic.map(|record| (record, Splitter::new(record.site))));
    all.map(|(record, splitter)| (record.id.as_str(), (record, splitter))).collect()
});

fn plane(site: Site, slope: f64, aspect: f64, albedo: f64) -> Plane {
    let surface = Surface::new(Slope::from_degrees(slope).unwrap(), Angle::from_degrees(aspect).compass());
    Plane::new(site, surface).with_albedo(albedo).unwrap()
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn a_refit_is_as_good_as_the_shipped_networks_and_no_better() {
    let (records, examples) = &*FITTED;
    let refitted = fit_without(examples, |_| false);
    let error = |splitter: &dyn Fn(Site) -> Splitter| {
        rmse(records.iter().flat_map(|record| diffuse_errors(&splitter(record.site), &record.hours)))
    };
    // Another platform's last digits send the descent another way.
    let ratio = error(&|site| Splitter::new(site).with_networks(refitted)) / error(&Splitter::new);
    assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn the_diffuse_error_is_8_percent_under_dirint_s() {
    const DIRINT: [f64; 6] = [41.4, 41.5, 41.2, 46.7, 58.3, 34.4];
    let errors = |past_only| {
        HOURLY_SITES
            .map(|id| &SITES[id])
            .map(|(record, splitter)| rmse(diffuse_errors(&splitter.with_past_only(past_only), &record.hours)))
    };
    let against_dirint = |errors: [f64; 6]| errors.iter().sum::<f64>() / DIRINT.iter().sum::<f64>();
    let (full, past_only) = (errors(false), errors(true));
    println!("{full:.1?}: {:.3}; past only {past_only:.1?}: {:.3}", against_dirint(full), against_dirint(past_only));
    assert!(against_dirint(full) <= 0.92 && against_dirint(past_only) <= 0.95);
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn planes_do_better_than_by_perez_with_dirint() {
    for (id, slope, albedo, baseline) in
        [("golden", 90.0, 0.17, 28.6), ("albuquerque", 35.0, 0.2, 16.9), ("nyalesund", 45.0, 0.8, 47.8)]
    {
        let (record, splitter) = &SITES[id];
        let lights = splitter.lights(&series(&record.hours, Measured::global_only));
        let mut errors = Vec::new();
        for aspect in (0..360).step_by(45) {
            let (column, plane) = (format!("gti_{slope}_{aspect}"), plane(record.site, slope, aspect.into(), albedo));
            let daylit = record.hours.iter().zip(&lights).filter(|(hour, _)| is_daylit(splitter, hour));
            errors.extend(daylit.filter_map(|(hour, light)| {
                let measured = hour.get(&column)?;
                Some(plane.receive(light.as_ref()?).global().w_per_m2() - measured)
            }));
        }
        let error = rmse(errors);
        println!("{id}: {error:.1} against {baseline}");
        assert!(error < baseline);
    }
}

/// The shares of a day's hours by Collares-Pereira and Rabl (1979), from a sample at the middle of each five minutes.
fn collares_pereira_rabl(site: Site, hours: &[Measured]) -> Vec<f64> {
    let clock = |hour: &Measured| hour.span.start().on_clock(UtcOffset::UTC);
    let sunset = SunPath::new(site.latitude(), Sun::at(clock(&hours[12]))).sunset_hour_angle().radians();
    let season = (sunset - 60f64.to_radians()).sin();
    let weight = |angle: f64| {
        (0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * angle.cos()) * (angle.cos() - sunset.cos()).max(0.0)
    };
    let of_hour = |hour: &Measured| {
        let start = clock(hour).solar_time(site.longitude()).hour_angle().degrees();
        (0..12).map(|sample| weight((start + 1.25 * (f64::from(sample) + 0.5)).to_radians())).sum::<f64>()
    };
    let total: f64 = hours.iter().map(of_hour).sum();
    hours.iter().map(|hour| of_hour(hour) / total).collect()
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn hours_from_a_day_s_sum_are_no_worse_than_by_collares_pereira_and_rabl() {
    for (id, baseline) in HOURLY_SITES.into_iter().zip([81.6, 66.3, 85.6, 79.0, 112.7, 77.0]) {
        let (record, splitter) = &SITES[id];
        let (mut own, mut theirs) = (Vec::new(), Vec::new());
        for hours in record.groups(24) {
            let day = splitter.light(&mean_of(hours).global_only()).unwrap();
            let (course, shares) = (Course::new(record.site, &day), collares_pereira_rabl(record.site, hours));
            for (hour, share) in hours.iter().zip(shares).filter(|(hour, _)| is_daylit(splitter, hour)) {
                own.push(course.during(hour.span).unwrap().global().w_per_m2() - hour.get("ghi").unwrap());
                theirs.push(24.0 * day.global().w_per_m2() * share - hour.get("ghi").unwrap());
            }
        }
        let (own, theirs) = (rmse(own), rmse(theirs));
        println!("{id}: {own:.2} against {theirs:.2}");
        assert!((theirs - baseline).abs() < 0.2, "this is not the baseline's method");
        assert!(own <= theirs);
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn walls_from_daily_sums_are_7_percent_better_than_in_the_first_release() {
    /// In MJ/m² a day, from `sunslope landscape` 0.1.0 with the same albedo.
    const FIRST_RELEASE: f64 = 3.54;
    let (record, splitter) = &SITES["nyalesund"];
    let mut errors = Vec::new();
    for row in csv::Reader::from_path(data("slopes/glob_nyalesund_daily_mj.csv")).unwrap().deserialize() {
        let row: HashMap<String, String> = row.unwrap();
        let span = Span::day(row["date"].parse().unwrap(), UtcOffset::nearest_to(record.site.longitude())).unwrap();
        let measured = |column: &str| Irradiation::from_mj_per_m2(row[column].parse().unwrap());
        let light = splitter.light(&Reading::of_sums(span, Some(measured("GHI")), None, None)).unwrap();
        for (aspect, name) in (0..360).step_by(45).zip(["N", "NE", "E", "SE", "S", "SW", "W", "NW"]) {
            let estimate = plane(record.site, 90.0, aspect.into(), 0.8).receive(&light).global().over_hours(24.0);
            errors.push((estimate - measured(&format!("{name}_90"))).mj_per_m2());
        }
    }
    let error = rmse(errors);
    println!("{error:.2} against {FIRST_RELEASE}");
    assert!(error <= 0.93 * FIRST_RELEASE);
}
