//! What a map is read by: its colour scale, a bar of distance, and north.

use super::canvas::{Canvas, Colour, FROM_LEFT, INK, LABEL_SIZE, Point};

const BAR_WIDTH: f32 = 22.0;
/// The share of the values at each end that takes the end's colour, so that a few extremes do not flatten the rest.
const TAIL: f64 = 0.002;
/// The least span of the scale, as a share of its values.
const NARROWEST: f32 = 0.002;

pub(super) struct ColourScale {
    low: f32,
    high: f32,
    /// Whether there are values below `low`, and above `high`.
    clipped: [bool; 2],
    colours: [Colour; 256],
}

impl ColourScale {
    pub(super) fn spanning(values: &[f32]) -> Self {
        let finite = || values.iter().copied().filter(|value| value.is_finite());
        let mut range = finite().next().map_or([0.0, 1.0], |first| [first; 2]);
        // Few values widen it, so that nearly all take one foreseen branch.
        for value in finite() {
            if !(range[0]..=range[1]).contains(&value) {
                range = [range[0].min(value), range[1].max(value)];
            }
        }
        let [least, most] = range;
        let mut sample: Vec<_> = finite().step_by((values.len() / 50_000) | 1).collect();
        let (tail, count) = ((TAIL * sample.len() as f64) as usize, sample.len());
        let mut ranked = |rank| *sample.select_nth_unstable_by(rank, f32::total_cmp).1;
        let (mut low, mut high) = if tail > 0 { (ranked(tail), ranked(count - 1 - tail)) } else { (least, most) };
        // Level ground: what differences there are must not be blown up from rounding.
        if high - low <= NARROWEST * high.abs() {
            let narrowest = if most == 0.0 && least == 0.0 { 1.0 } else { NARROWEST * most.abs().max(least.abs()) };
            let spare = (narrowest - (most - least)).max(0.0);
            low = if least == 0.0 { 0.0 } else { least - spare / 2.0 };
            high = low + (most - least) + spare;
        }
        let colours = std::array::from_fn(|step| colorous::INFERNO.eval_rational(step, 256).into_array());
        Self { low, high, clipped: [least < low, most > high], colours }
    }

    pub(super) fn colour(&self, value: f32) -> Colour {
        self.colours[usize::from(((value - self.low) / (self.high - self.low) * 256.0) as u8)]
    }

    /// An upright bar from `corner`, with a point at each end that values lie beyond.
    pub(super) fn draw(&self, canvas: &mut Canvas, [left, top]: Point, height: f32, unit: &str) {
        let fitting = LABEL_SIZE * 130.0 / canvas.text_width(unit, LABEL_SIZE);
        canvas.text(unit, [left, top + 8.0], fitting.clamp(9.0, LABEL_SIZE), FROM_LEFT, INK);
        let (top, height, range) = (top + 40.0, height - 52.0, self.high - self.low);
        let tip = BAR_WIDTH / 2.0;
        canvas.paint([left, top - tip], [BAR_WIDTH, height + 2.0 * tip], |[x, y]| {
            let beyond = (tip - y).max(y - tip - height);
            let inside = beyond < 0.0 || (self.clipped[usize::from(y < tip)] && (x - tip).abs() < tip - beyond);
            inside.then(|| self.colour(self.high - range * (y - tip) / height))
        });

        let step = round_below(f64::from(range) / f64::from((height / 130.0).clamp(3.0, 5.0)));
        let first = (f64::from(self.low) / step).ceil();
        let ticks = (0..20).map(|tick| (first + f64::from(tick)) * step);
        for value in ticks.take_while(|&value| value as f32 <= self.high) {
            let y = (top + height * (self.high - value as f32) / range).floor() + 0.5;
            canvas.line([left + BAR_WIDTH + 0.5, y], [left + BAR_WIDTH + 5.0, y], 1.0, INK);
            canvas.text(&spelled(value, step), [left + BAR_WIDTH + 10.0, y], LABEL_SIZE, FROM_LEFT, INK);
        }
    }
}

/// A bar of a round distance from `at`, and an arrow to true north, which is `north` radians clockwise from up.
/// Returns the x at which they end.
pub(super) fn draw_compass_and_distance(canvas: &mut Canvas, [x, y]: Point, north: f32, metres_per_pixel: f64) -> f32 {
    let toward =
        |angle: f32, length: f32| [x + 12.0 + length * (north + angle).sin(), y - length * (north + angle).cos()];
    for end in [toward(0.0, -12.0), toward(0.9, 6.0), toward(-0.9, 6.0)] {
        canvas.line(toward(0.0, 12.0), end, 1.6, INK);
    }
    canvas.text("N", [x + 28.0, y], LABEL_SIZE, FROM_LEFT, INK);

    let metres = round_below(200.0 * metres_per_pixel);
    let (left, length) = (x + 70.0, (metres / metres_per_pixel) as f32);
    canvas.paint([left, y - 2.0], [length.round(), 4.0], |_| Some(INK));
    let (number, unit) = if metres < 1000.0 { (metres, "m") } else { (metres / 1000.0, "km") };
    let label = format!("{} {unit}", spelled(number, number));
    canvas.text(&label, [left + length + 8.0, y], LABEL_SIZE, FROM_LEFT, INK);
    left + length + canvas.text_width(&label, LABEL_SIZE) + 44.0
}

/// The largest of 1, 2 or 5 times a power of ten that is not above `limit`.
fn round_below(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    power * [5.0, 2.0].into_iter().find(|factor| factor * power <= limit).unwrap_or(1.0)
}

/// With the decimals that `step` needs, and thin spaces between thousands.
fn spelled(value: f64, step: f64) -> String {
    if !(1e-6..1e9).contains(&step) {
        return format!("{value:.2e}");
    }
    let decimals = (-(step * 1.001).log10().floor()).max(0.0) as usize;
    let mut text = format!("{:.decimals$}", value.abs());
    let whole = text.find('.').unwrap_or(text.len());
    if whole > 4 {
        (1..whole).rev().skip(2).step_by(3).for_each(|place| text.insert(place, '\u{2009}'));
    }
    if value < 0.0 { format!("\u{2212}{text}") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_spelled_with_the_decimals_they_need() {
        assert_eq!([0.07, 1.0, 4.9, 260_000.0].map(round_below), [0.05, 1.0, 2.0, 200_000.0]);
        assert_eq!(spelled(1_200_000.0, 200_000.0), "1\u{2009}200\u{2009}000");
        assert_eq!(
            [spelled(2500.0, 500.0), spelled(0.30000001, 0.1), spelled(-4.0, 2.0)],
            ["2500", "0.3", "\u{2212}4"]
        );
    }

    #[test]
    fn a_lone_extreme_does_not_flatten_the_scale_and_level_values_have_one() {
        let mut values: Vec<_> = (0..1000_u16).map(f32::from).collect();
        values[500] = 1e9;
        let scale = ColourScale::spanning(&values);
        assert!(scale.high < 1000.0 && scale.clipped[1]);
        for level in [0.0, 5000.0, f32::NAN] {
            let scale = ColourScale::spanning(&[level; 4]);
            assert!(scale.low < scale.high, "{level}");
        }
    }
}
