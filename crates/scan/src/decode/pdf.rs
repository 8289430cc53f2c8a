//! Renders a page of a PDF.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::GrayImage;

use super::{check_size, picture};
use crate::error::{ScanError, damaged};
use crate::grey;

// Placements are stored against the pixel size, so these three must never change.
const PIXELS_PER_POINT: f64 = 300.0 / 72.0;
const MOST_PIXELS: f64 = 100e6;
const LONGEST_SIDE_PX: f64 = 32_000.0;

pub(super) fn page_count(bytes: &[u8]) -> Result<usize, ScanError> {
    Ok(open(bytes)?.pages().len())
}

pub(super) fn render(bytes: &[u8], page: usize) -> Result<GrayImage, ScanError> {
    let pdf = open(bytes)?;
    let pages = pdf.pages();
    let page = pages.get(page).ok_or(ScanError::NoSuchPage { page, pages: pages.len() })?;
    let (width_pt, height_pt) = page.render_dimensions();
    let (width_pt, height_pt) = (f64::from(width_pt), f64::from(height_pt));
    let scale = PIXELS_PER_POINT
        .min((MOST_PIXELS / (width_pt * height_pt)).sqrt())
        .min(LONGEST_SIDE_PX / width_pt.max(height_pt));
    let (width, height) = ((width_pt * scale).round(), (height_pt * scale).round());
    check_size(width as u32, height as u32)?;
    // The renderer rounds the size down; the excess keeps it from losing a pixel.
    let settings = PixmapSettings {
        x_scale: ((width + 0.05) / width_pt) as f32,
        y_scale: ((height + 0.05) / height_pt) as f32,
        bg_color: WHITE,
    };
    let pixmap = hayro::render(
        page,
        &RenderCache::new(),
        &InterpreterSettings::default(),
        &RenderSettings::default(),
        &settings,
    );
    let pixels = pixmap.data().iter().map(|pixel| grey::of_colour(pixel.r, pixel.g, pixel.b)).collect();
    picture(pixmap.width().into(), pixmap.height().into(), pixels)
}

fn open(bytes: &[u8]) -> Result<Pdf, ScanError> {
    Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => ScanError::Locked,
        other => damaged(format!("{other:?}")),
    })
}
