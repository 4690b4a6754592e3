//! Pixels, with the few smooth shapes and the text that the pictures need.

use std::io;
use std::path::Path;

use ab_glyph::{Font, FontRef, Glyph, ScaleFont};
use rayon::prelude::*;
use sunslope_files::Error;
use sunslope_files::output::{Existing, PendingFile};

pub(super) type Colour = [u8; 3];
/// Pixels right of and below the top left corner.
pub(super) type Point = [f32; 2];

pub(super) const PAPER: Colour = [255, 255, 255];
pub(super) const INK: Colour = [34, 38, 44];
pub(super) const MARGIN: f32 = 24.0;
pub(super) const LABEL_SIZE: f32 = 17.0;
/// The height of the strip that holds the title.
pub(super) const TITLE_HEIGHT: f32 = 62.0;

/// The share of a text's width that lies left of its point.
pub(super) const FROM_LEFT: f32 = 0.0;
pub(super) const CENTRED: f32 = 0.5;

/// Fewer rows than this are not worth sharing out.
pub(super) const ROWS_FOR_A_THREAD: usize = 64;

pub(super) struct Canvas {
    width: usize,
    pixels: Vec<Colour>,
    font: FontRef<'static>,
}

pub(super) fn mix(from: Colour, to: Colour, share: f32) -> Colour {
    std::array::from_fn(|k| (f32::from(from[k]) + share * (f32::from(to[k]) - f32::from(from[k])) + 0.5) as u8)
}

impl Canvas {
    /// White, with a title that is made smaller until it fits.
    pub(super) fn titled(width: f32, height: f32, title: &str) -> Self {
        let font = FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is whole");
        let mut canvas = Self { width: width as usize, pixels: vec![PAPER; width as usize * height as usize], font };
        let fitting = 26.0 * (width - 2.0 * MARGIN) / canvas.text_width(title, 26.0);
        canvas.text(title, [MARGIN, TITLE_HEIGHT / 2.0 + 2.0], fitting.clamp(11.0, 26.0), FROM_LEFT, INK);
        canvas
    }

    /// Gives each pixel of a rectangle the colour, if any, for its centre's offset from the rectangle's corner.
    pub(super) fn paint(&mut self, corner: Point, size: Point, colour: impl Fn(Point) -> Option<Colour> + Sync) {
        let rows = self.pixels.par_chunks_mut(self.width).skip(corner[1] as usize).take(size[1] as usize);
        rows.enumerate().with_min_len(ROWS_FOR_A_THREAD).for_each(|(y, row)| {
            for (x, pixel) in row.iter_mut().skip(corner[0] as usize).take(size[0] as usize).enumerate() {
                *pixel = colour([x as f32 + 0.5, y as f32 + 0.5]).unwrap_or(*pixel);
            }
        });
    }

    pub(super) fn line(&mut self, from: Point, to: Point, width: f32, colour: Colour) {
        let span = [to[0] - from[0], to[1] - from[1]];
        let range = |k: usize| (from[k].min(to[k]) - width) as i32..=(from[k].max(to[k]) + width) as i32;
        for (x, y) in range(1).flat_map(|y| range(0).map(move |x| (x, y))) {
            let offset = [x as f32 + 0.5 - from[0], y as f32 + 0.5 - from[1]];
            let along = (offset[0] * span[0] + offset[1] * span[1]) / (span[0].powi(2) + span[1].powi(2)).max(1e-6);
            let [dx, dy] = [0, 1].map(|k| offset[k] - along.clamp(0.0, 1.0) * span[k]);
            self.blend(x, y, colour, width / 2.0 + 0.5 - dx.hypot(dy));
        }
    }

    fn blend(&mut self, x: i32, y: i32, colour: Colour, cover: f32) {
        if let (Ok(x), Ok(y)) = (usize::try_from(x), usize::try_from(y))
            && x < self.width
            && let Some(pixel) = self.pixels.get_mut(y * self.width + x)
        {
            *pixel = mix(*pixel, colour, cover.clamp(0.0, 1.0));
        }
    }

    /// The glyphs along a baseline from the origin, and their width.
    fn set(&self, text: &str, size: f32) -> (Vec<Glyph>, f32) {
        let (font, mut x) = (self.font.as_scaled(size), 0.0);
        let glyphs = text.chars().take(400).map(|letter| {
            let mut glyph = font.scaled_glyph(if letter.is_control() { ' ' } else { letter });
            glyph.position.x = x;
            x += font.h_advance(glyph.id);
            glyph
        });
        (glyphs.collect(), x)
    }

    pub(super) fn text_width(&self, text: &str, size: f32) -> f32 {
        self.set(text, size).1
    }

    /// Draws text with the middle of its capitals at the height of `at`.
    pub(super) fn text(&mut self, text: &str, at: Point, size: f32, alignment: f32, colour: Colour) {
        let (glyphs, width) = self.set(text, size);
        for mut glyph in glyphs {
            glyph.position.x += at[0] - alignment * width;
            glyph.position.y = (at[1] + 0.31 * size).round();
            if let Some(outline) = self.font.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, cover| {
                    self.blend(corner.x as i32 + x as i32, corner.y as i32 + y as i32, colour, cover)
                });
            }
        }
    }

    /// Centred text in a white outline, which can be read on any colour.
    pub(super) fn outlined_text(&mut self, text: &str, [x, y]: Point, size: f32) {
        for (dx, dy) in [-1.0, 0.0, 1.0].into_iter().flat_map(|dx| [-1.0, 0.0, 1.0].map(|dy| (1.5 * dx, dy))) {
            self.text(text, [x + dx, y + dy], size, CENTRED, PAPER);
        }
        self.text(text, [x, y], size, CENTRED, INK);
    }

    /// Patches of colour with their meanings, side by side from `at`.
    pub(super) fn key(&mut self, [mut x, y]: Point, entries: &[(Colour, &str)]) {
        for &(colour, meaning) in entries {
            self.paint([x, y - 9.0], [18.0, 18.0], |_| Some(colour));
            self.text(meaning, [x + 25.0, y], LABEL_SIZE, FROM_LEFT, INK);
            x += 50.0 + self.text_width(meaning, LABEL_SIZE);
        }
    }

    pub(super) fn write(&self, path: &Path, existing: Existing) -> Result<PendingFile, Error> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, (self.pixels.len() / self.width) as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()).and_then(|()| writer.finish()))
            .map_err(|cause| Error::writing(path, &io::Error::other(cause)))?;
        PendingFile::with_content(path, existing, &bytes)
    }
}
