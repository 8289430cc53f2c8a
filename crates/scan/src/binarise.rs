//! Tells ink from paper, however unevenly the paper is lit.

use image::GrayImage;

use crate::bitmap::Bitmap;

const BLOCK_PX: usize = 48;
/// Ink is darker than this share of the paper around it. The limits keep the grain of blank paper from counting.
const THRESHOLD_LIMITS: (f32, f32) = (0.5, 0.82);

pub(crate) fn binarise(picture: &GrayImage) -> Bitmap {
    let width = picture.width() as usize;
    let paper = paper_levels(picture);
    let rows = || picture.as_raw().chunks_exact(width).enumerate();

    let mut histogram = [0.0; 256];
    for (y, row) in rows().step_by(3) {
        for (block, &level) in row.chunks(BLOCK_PX).zip(&paper[y / BLOCK_PX]) {
            let scale = 255.0 / f32::from(level.max(1));
            block.iter().for_each(|&grey| histogram[usize::from((f32::from(grey) * scale) as u8)] += 1.0);
        }
    }
    let share = threshold_share(&histogram);

    let mut bitmap = Bitmap::new(width as i32, picture.height() as i32);
    for (y, row) in rows() {
        for (column, (block, &level)) in row.chunks(BLOCK_PX).zip(&paper[y / BLOCK_PX]).enumerate() {
            let threshold = (f32::from(level) * share) as u8;
            for (x, _) in block.iter().enumerate().filter(|&(_, &grey)| grey <= threshold) {
                bitmap.set([(column * BLOCK_PX + x) as i32, y as i32], true);
            }
        }
    }
    bitmap
}

/// The grey of the paper in each block: that which a quarter of its pixels reach.
fn paper_levels(picture: &GrayImage) -> Vec<Vec<u8>> {
    let width = picture.width() as usize;
    let mut samples = Vec::new();
    let mut level = |band: &[u8], left: usize| {
        samples.clear();
        for row in band.chunks_exact(width).step_by(3) {
            samples.extend(row[left..width.min(left + BLOCK_PX)].iter().step_by(3));
        }
        let rank = samples.len() * 3 / 4;
        *samples.select_nth_unstable(rank).1
    };
    let bands = picture.as_raw().chunks(width * BLOCK_PX);
    bands.map(|band| (0..width).step_by(BLOCK_PX).map(|left| level(band, left)).collect()).collect()
}

/// A little nearer to the paper than to the mean of the ink, which keeps faint lines whole.
fn threshold_share(histogram: &[f64; 256]) -> f32 {
    let dark = &histogram[..(THRESHOLD_LIMITS.1 * 255.0) as usize];
    let total: f64 = dark.iter().enumerate().map(|(grey, count)| grey as f64 * count).sum();
    let ink = (total / dark.iter().sum::<f64>().max(1.0) / 255.0) as f32;
    (ink + 0.5 * (1.0 - ink)).clamp(THRESHOLD_LIMITS.0, THRESHOLD_LIMITS.1)
}
