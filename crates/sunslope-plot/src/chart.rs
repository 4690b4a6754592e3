//! Line charts of daily values, as SVG.

use std::error::Error;
use std::ops::Range;

use plotters::coord::combinators::BindKeyPoints;
use plotters::prelude::*;
use sunslope_geometry::{Date, DayOfYear, Month};

const WIDTH: i32 = 960;
const HEIGHT: i32 = 480;
/// plotters rounds to whole units, which makes curves ragged, so the drawing has this many units to a pixel.
const ZOOM: i32 = 8;
const FONT: &str = "sans-serif";
const MOST_TICKS: usize = 9;
/// Larger values would overflow the arithmetic of the axis.
const LARGEST_VALUE: f64 = 1e100;
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

/// A chart of one or more daily series, against a [`Date`] or a [`DayOfYear`].
///
/// A line breaks at a day that is absent, `None` or not finite, and a day with no neighbours is a dot.
///
/// ```
/// use sunslope_geometry::DayOfYear;
/// use sunslope_plot::chart::LineChart;
///
/// let days = DayOfYear::all().map(|day| (day, Some(f64::from(day.number()).sqrt())));
/// let svg = LineChart::<DayOfYear>::new("Growth", "Height (cm)").series("plot 1", days).to_svg();
/// assert!(svg.contains("Height (cm)"));
/// ```
#[derive(Debug, Clone)]
pub struct LineChart<X> {
    title: String,
    y_title: String,
    series: Vec<(String, Vec<(X, f64)>)>,
}

impl<X: Ord + Copy> LineChart<X> {
    /// An empty chart. `y_title` names the quantity and its unit.
    pub fn new(title: &str, y_title: &str) -> Self {
        Self { title: printable(title), y_title: printable(y_title), series: Vec::new() }
    }

    /// Adds a line, drawn over the earlier ones and named in the legend. The days may come in any order.
    #[must_use]
    pub fn series(mut self, name: &str, values: impl IntoIterator<Item = (X, Option<f64>)>) -> Self {
        let drawable = |(day, value): (X, Option<f64>)| Some((day, value.filter(|value| value.abs() < LARGEST_VALUE)?));
        let mut points: Vec<_> = values.into_iter().filter_map(drawable).collect();
        points.sort_by_key(|&(day, _)| day);
        self.series.push((printable(name), points));
        self
    }

    fn points(&self) -> impl Iterator<Item = (X, f64)> + '_ {
        self.series.iter().flat_map(|(_, points)| points.iter().copied())
    }

    /// Always takes in zero, and leaves a little room above the highest value.
    fn y_range(&self) -> Range<f64> {
        let (low, high) = self.points().fold((0.0, 0.0), |(low, high), (_, value)| (value.min(low), value.max(high)));
        if high - low > 1e-9 { low * 1.05..high * 1.05 } else { 0.0..1.0 }
    }

    fn render(&self, axis: &DayAxis, position: impl Fn(X) -> i32) -> String {
        let mut svg = String::new();
        self.draw(&mut svg, axis, position).expect("drawing into a string has no way to fail");
        let size = |zoom| format!(r#"width="{}" height="{}""#, WIDTH * zoom, HEIGHT * zoom);
        svg.replacen(&size(ZOOM), &size(1), 1)
    }

    fn draw(&self, svg: &mut String, axis: &DayAxis, position: impl Fn(X) -> i32) -> Result<(), Box<dyn Error>> {
        let font = |size: i32| (FONT, size * ZOOM).into_font().color(&BLACK);
        let stroke = |colour: RGBColor, pixels: f64| colour.stroke_width((pixels * f64::from(ZOOM)) as u32);
        let page = SVGBackend::with_string(svg, ((WIDTH * ZOOM) as u32, (HEIGHT * ZOOM) as u32)).into_drawing_area();
        page.fill(&WHITE)?;
        page.draw_text(&self.title, &font(21), (72 * ZOOM, 14 * ZOOM))?;

        let ticks = axis.ticks.iter().map(|&(day, _)| day).collect();
        let mut chart = ChartBuilder::on(&page)
            .margin_top(70 * ZOOM)
            .margin_right(40 * ZOOM)
            .margin_bottom(8 * ZOOM)
            .margin_left(8 * ZOOM)
            .x_label_area_size(46 * ZOOM)
            .y_label_area_size(64 * ZOOM)
            .build_cartesian_2d(axis.days.clone().with_key_points(ticks), self.y_range())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .light_line_style(TRANSPARENT)
            .bold_line_style(stroke(RGBColor(225, 225, 225), 1.0))
            .axis_style(stroke(BLACK, 1.0))
            .set_all_tick_mark_size(4 * ZOOM)
            .label_style(font(15))
            .axis_desc_style(font(17))
            .x_label_formatter(&|day| axis.label(*day))
            .x_desc(axis.title)
            .y_desc(&self.y_title)
            .draw()?;

        let mut legend_x = 72 * ZOOM;
        for ((name, points), &colour) in self.series.iter().zip(COLOURS.iter().cycle()) {
            let points: Vec<_> = points.iter().map(|&(day, value)| (position(day), value)).collect();
            for run in points.chunk_by(|before, after| after.0 - before.0 <= 1) {
                match run {
                    [alone] => chart.plotting_area().draw(&Circle::new(*alone, 2 * ZOOM, colour.filled()))?,
                    _ => chart.plotting_area().draw(&PathElement::new(run, stroke(colour, 1.5)))?,
                }
            }
            page.draw(&PathElement::new(
                [(legend_x, 52 * ZOOM), (legend_x + 22 * ZOOM, 52 * ZOOM)],
                stroke(colour, 3.0),
            ))?;
            page.draw_text(name, &font(16), (legend_x + 28 * ZOOM, 46 * ZOOM))?;
            // No font is at hand to measure, so allow a wide letter for each character.
            legend_x = (legend_x + (48 + 7 * name.chars().take(200).count() as i32) * ZOOM).min(WIDTH * ZOOM);
        }
        Ok(page.present()?)
    }
}

impl LineChart<Date> {
    /// The SVG document, with ticks at days, months or years to suit the span.
    pub fn to_svg(&self) -> String {
        let dates = || self.points().map(|(date, _)| date);
        let span = dates().min().zip(dates().max());
        let (days, ticks) =
            span.map_or((1, Vec::new()), |(first, last)| (last.days_since(first).max(1), date_ticks(first, last)));
        let position = |date: Date| span.map_or(0, |(first, _)| date.days_since(first));
        let ticks = ticks.into_iter().map(|(date, label)| (position(date), label)).collect();
        self.render(&DayAxis { title: "Date", days: 0..days, ticks }, position)
    }
}

impl LineChart<DayOfYear> {
    /// The SVG document, a whole year wide, with a tick where each month of a common year starts.
    pub fn to_svg(&self) -> String {
        const COMMON_YEAR: i32 = 2001;
        let ticks = Month::ALL.iter().scan(1, |start, month| {
            let tick = (*start, format!("{start} ({})", month.abbreviation()));
            *start += i32::from(month.days(COMMON_YEAR));
            Some(tick)
        });
        self.render(&DayAxis { title: "Day of the year", days: 1..366, ticks: ticks.collect() }, |day| {
            day.number().into()
        })
    }
}

struct DayAxis {
    title: &'static str,
    days: Range<i32>,
    ticks: Vec<(i32, String)>,
}

impl DayAxis {
    fn label(&self, day: i32) -> String {
        self.ticks.iter().find(|tick| tick.0 == day).map(|tick| tick.1.clone()).unwrap_or_default()
    }
}

/// The finest round step that needs no more than [`MOST_TICKS`].
fn date_ticks(first: Date, last: Date) -> Vec<(Date, String)> {
    let days = last.days_since(first) as usize;
    if let Some(step) = [1, 2, 7, 14].into_iter().find(|step| days / step < MOST_TICKS) {
        return first.through(last).step_by(step).map(|date| (date, date.to_string())).collect();
    }
    let month_count = |date: Date| 12 * date.year() + i32::from(date.month().number()) - 1;
    let months = month_count(first)..=month_count(last);
    let steps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
    let step =
        steps.into_iter().find(|step| (months.end() - months.start()) / step < MOST_TICKS as i32).unwrap_or(24_000);
    let starts =
        months.filter(|count| count % step == 0).flat_map(|count| Date::new(count / 12, (count % 12) as u8 + 1, 1));
    let label = |date: Date| match step {
        ..12 => format!("{} {}", date.month().abbreviation(), date.year()),
        _ => date.year().to_string(),
    };
    starts.filter(|&date| date >= first).map(|date| (date, label(date))).collect()
}

/// XML has no escape for these characters; the backend escapes the rest.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn date(text: &str) -> Date {
        text.parse().unwrap()
    }

    #[test]
    fn gaps_break_the_line_and_a_lone_day_is_a_dot() {
        let days = [(1, 1.0), (2, 2.0), (3, f64::NAN), (4, 2.0), (5, 1.0), (9, 3.0), (20, 1.0), (21, 1.0)];
        let values = days.map(|(day, value)| (Date::new(2020, 1, day).unwrap(), Some(value)));
        let svg = LineChart::<Date>::new("", "").series("a", values).to_svg();
        assert_eq!(svg.matches(r##"stroke="#0072B2" stroke-width="12""##).count(), 3);
        assert_eq!(svg.matches("<circle").count(), 1);
    }

    #[test]
    fn text_stays_text() {
        let svg = LineChart::<DayOfYear>::new("<script>\u{1}", "a & b").series("</svg>", []).to_svg();
        assert!(svg.contains("&lt;script&gt;") && svg.contains("a &amp; b") && !svg.contains('\u{1}'));
        assert_eq!(svg.matches("</svg>").count(), 1);
    }

    #[test]
    fn empty_flat_and_extreme_series_are_drawn() {
        for value in [None, Some(0.0), Some(-3.0), Some(1e-300), Some(1e99), Some(f64::MAX)] {
            let svg = LineChart::<Date>::new("", "").series("a", [(date("2020-01-01"), value)]).to_svg();
            assert!(svg.starts_with(r#"<svg width="960" height="480""#) && !svg.contains("NaN"));
        }
    }

    #[test]
    fn ticks_suit_the_span() {
        let labels =
            |first, last| date_ticks(date(first), date(last)).into_iter().map(|tick| tick.1).collect::<Vec<_>>();
        assert_eq!(labels("2020-02-28", "2020-03-01"), ["2020-02-28", "2020-02-29", "2020-03-01"]);
        assert_eq!(labels("2020-01-15", "2020-06-30"), ["Feb 2020", "Mar 2020", "Apr 2020", "May 2020", "Jun 2020"]);
        assert_eq!(labels("1991-01-01", "2020-12-31"), ["1995", "2000", "2005", "2010", "2015", "2020"]);
        assert_eq!(labels("0001-01-01", "9999-12-31"), ["2000", "4000", "6000", "8000"]);
    }
}
