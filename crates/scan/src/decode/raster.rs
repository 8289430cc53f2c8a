//! PNG, JPEG and BMP.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageFormat, ImageReader, Limits};

use super::{check_size, picture, upright};
use crate::error::{ScanError, damaged};
use crate::grey;

/// Enough for the largest sheet in 8-bit colour. The default is not.
const MOST_BYTES: u64 = 750_000_000;

pub(super) fn decode(bytes: &[u8], format: ImageFormat) -> Result<GrayImage, ScanError> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(MOST_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    if decoder.total_bytes() > MOST_BYTES {
        let most_megapixels = MOST_BYTES / 1_000_000 / u64::from(decoder.color_type().bytes_per_pixel());
        return Err(ScanError::TooLarge { width, height, most_megapixels: most_megapixels as u32 });
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let pixels = match DynamicImage::from_decoder(decoder).map_err(damaged)? {
        DynamicImage::ImageLuma8(grey) => grey.into_raw(),
        DynamicImage::ImageRgb8(colour) => colour.as_raw().chunks_exact(3).map(grey::of_pixel).collect(),
        other => other.into_rgba8().as_raw().chunks_exact(4).map(grey::of_pixel).collect(),
    };
    Ok(upright(picture(width, height, pixels)?, orientation))
}
