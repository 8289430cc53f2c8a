//! An 8-bit grey picture.

use image::GrayImage;

pub(crate) const WHITE: u8 = 255;

/// Halfway between luminance and the darkest channel, so that yellow lines show and yellowed paper stays light.
pub(crate) fn of_colour(red: u8, green: u8, blue: u8) -> u8 {
    let luminance = (77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8;
    ((luminance + u32::from(red.min(green).min(blue))) / 2) as u8
}

/// The grey of a pixel of grey, grey and alpha, RGB or RGBA, laid on white.
pub(crate) fn of_pixel(channels: &[u8]) -> u8 {
    let on_white = |grey: u8, alpha: u8| WHITE - (u32::from(WHITE - grey) * u32::from(alpha) / 255) as u8;
    match *channels {
        [grey] => grey,
        [grey, alpha] => on_white(grey, alpha),
        [red, green, blue] => of_colour(red, green, blue),
        [red, green, blue, alpha, ..] => on_white(of_colour(red, green, blue), alpha),
        [] => WHITE,
    }
}

/// Half the size. Each pixel leans to the darkest of its four, as a plain mean fades thin lines away.
pub(crate) fn halved(picture: &GrayImage) -> GrayImage {
    let (width, height) = picture.dimensions();
    GrayImage::from_fn(width.div_ceil(2), height.div_ceil(2), |x, y| {
        let (right, below) = ((2 * x + 1).min(width - 1), (2 * y + 1).min(height - 1));
        let four = [(2 * x, 2 * y), (right, 2 * y), (2 * x, below), (right, below)].map(|at| u32::from(picture[at][0]));
        let darkest = four[0].min(four[1]).min(four[2]).min(four[3]);
        [((four.iter().sum::<u32>() + 6 * darkest) / 10) as u8].into()
    })
}
