//! Tells the format by content and hands the bytes to its decoder.

mod fax;
mod pdf;
mod raster;
mod tiff;

use std::panic::{UnwindSafe, catch_unwind};

use image::{GrayImage, ImageFormat};

use crate::error::{ScanError, damaged};

const MOST_MEGAPIXELS: u32 = 250;
/// A PDF may have other bytes before its header.
const PDF_HEADER_WITHIN: usize = 1024;

enum Format {
    Raster(ImageFormat),
    Tiff,
    Pdf,
}

/// The pages of a PDF or TIFF file, and 1 for the other formats.
pub fn page_count(bytes: &[u8]) -> Result<usize, ScanError> {
    guarded(|| match format(bytes)? {
        Format::Raster(_) => Ok(1),
        Format::Tiff => tiff::page_count(bytes),
        Format::Pdf => pdf::page_count(bytes),
    })
}

pub(crate) fn page(bytes: &[u8], page: usize) -> Result<GrayImage, ScanError> {
    guarded(|| match format(bytes)? {
        Format::Raster(_) if page > 0 => Err(ScanError::NoSuchPage { page, pages: 1 }),
        Format::Raster(format) => raster::decode(bytes, format),
        Format::Tiff => tiff::decode(bytes, page),
        Format::Pdf => pdf::render(bytes, page),
    })
}

fn format(bytes: &[u8]) -> Result<Format, ScanError> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Ok(Format::Raster(ImageFormat::Png)),
        [0xff, 0xd8, 0xff, ..] => Ok(Format::Raster(ImageFormat::Jpeg)),
        [b'B', b'M', ..] => Ok(Format::Raster(ImageFormat::Bmp)),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Ok(Format::Tiff),
        _ if bytes.windows(5).take(PDF_HEADER_WITHIN).any(|window| window == b"%PDF-") => Ok(Format::Pdf),
        _ => Err(ScanError::UnknownFormat),
    }
}

fn guarded<T>(work: impl FnOnce() -> Result<T, ScanError> + UnwindSafe) -> Result<T, ScanError> {
    catch_unwind(work).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(damaged(message.unwrap_or("panic")))
    })
}

fn check_size(width: u32, height: u32) -> Result<(), ScanError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(damaged(format!("{width} x {height}"))),
        pixels if pixels > u64::from(MOST_MEGAPIXELS) * 1_000_000 => {
            Err(ScanError::TooLarge { width, height, most_megapixels: MOST_MEGAPIXELS })
        }
        _ => Ok(()),
    }
}

fn picture(width: u32, height: u32, pixels: Vec<u8>) -> Result<GrayImage, ScanError> {
    GrayImage::from_raw(width, height, pixels).ok_or_else(|| damaged("too few pixels"))
}

fn upright(picture: GrayImage, orientation: image::metadata::Orientation) -> GrayImage {
    let mut picture = image::DynamicImage::from(picture);
    picture.apply_orientation(orientation);
    picture.into_luma8()
}
