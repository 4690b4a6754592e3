//! Photographs and masks of the sky, as brightness.

use std::io::Cursor;
use std::path::Path;

use ndarray::{Array2, Axis};
use sunslope_files::{Error, binary};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// The most pixels in an image.
pub const MAX_PIXELS: u64 = 150_000_000;
const ORIENTATION_TAG: u16 = 274;

/// The brightness of a PNG or a JPEG, from 0 (black) to 1 (white), as a viewer shows it.
///
/// Colours are weighted as for luma (ITU-R BT.601), with no change of gamma. Transparent pixels are white. A
/// camera's orientation tag is applied.
///
/// # Errors
/// If the file is missing, damaged, of another kind, or has more than [`MAX_PIXELS`] pixels.
pub fn read_brightness(path: impl AsRef<Path>) -> Result<Array2<f32>, Error> {
    let path = path.as_ref();
    let bytes = binary::read(path)?;
    let image = match bytes.as_slice() {
        [0x89, b'P', b'N', b'G', ..] => from_png(&bytes),
        [0xff, 0xd8, ..] => from_jpeg(&bytes),
        _ => Err("is not a PNG or a JPEG; save the image as one of those".to_owned()),
    };
    image.map_err(|message| Error::invalid(path, message))
}

fn damaged(cause: impl ToString) -> String {
    format!("the image is damaged or cut short ({}); save it again", cause.to_string().trim())
}

fn checked_shape(rows: u32, columns: u32) -> Result<(usize, usize), String> {
    if !(1..=MAX_PIXELS).contains(&(u64::from(rows) * u64::from(columns))) {
        return Err(format!("is {columns} by {rows} pixels, and the limit is {MAX_PIXELS} in all; scale it down"));
    }
    Ok((rows as usize, columns as usize))
}

fn from_png(bytes: &[u8]) -> Result<Array2<f32>, String> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let header = decoder.read_header_info().map_err(damaged)?;
    let shape = checked_shape(header.height, header.width)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    let image = brightness(shape, &pixels, frame.color_type.samples())?;
    Ok(upright(image, reader.info().exif_metadata.as_deref()))
}

fn from_jpeg(bytes: &[u8]) -> Result<Array2<f32>, String> {
    let options = DecoderOptions::default()
        .set_strict_mode(true)
        .set_max_width(u16::MAX.into())
        .set_max_height(u16::MAX.into())
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let header = decoder.info().ok_or_else(|| damaged("it has no size"))?;
    let shape = checked_shape(header.height.into(), header.width.into())?;
    // The decoder's vector code indexes by the file's own tables.
    let decoded = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| decoder.decode()));
    let pixels = decoded.map_err(|_| damaged("its tables disagree"))?.map_err(damaged)?;
    let image = brightness(shape, &pixels, (pixels.len() / (shape.0 * shape.1)).max(1))?;
    Ok(upright(image, decoder.exif().map(Vec::as_slice)))
}

fn brightness(shape: (usize, usize), pixels: &[u8], channels: usize) -> Result<Array2<f32>, String> {
    let values = pixels.chunks_exact(channels).map(|pixel| {
        // In thousandths, so that white is exactly 1.
        let luma = match *pixel {
            [red, green, blue, ..] => 299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue),
            _ => 1000 * u32::from(pixel[0]),
        };
        let opacity = if channels.is_multiple_of(2) { pixel[channels - 1] } else { 255 };
        1.0 - (1.0 - luma as f32 / 255_000.0) * (f32::from(opacity) / 255.0)
    });
    Array2::from_shape_vec(shape, values.collect()).map_err(damaged)
}

/// Turns and mirrors the image as its Exif block, which is a small TIFF, says.
fn upright(mut image: Array2<f32>, exif: Option<&[u8]>) -> Array2<f32> {
    let orientation = || {
        let header = tiff_reader::header::TiffHeader::parse(exif?).ok()?;
        let source = tiff_reader::source::BytesSource::new(exif?.to_vec());
        let directory = tiff_reader::ifd::parse_ifd_at(&source, &header, header.first_ifd_offset).ok()?;
        directory.tag(ORIENTATION_TAG)?.value.as_u16()
    };
    let Some(orientation @ 2..=8) = orientation() else { return image };
    if orientation >= 5 {
        image.swap_axes(0, 1);
    }
    for (axis, reversed_in) in [[3, 4, 7, 8], [2, 3, 6, 7]].iter().enumerate() {
        if reversed_in.contains(&orientation) {
            image.invert_axis(Axis(axis));
        }
    }
    image.as_standard_layout().into_owned()
}
