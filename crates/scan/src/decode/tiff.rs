//! TIFF: pages, sample layouts and pixels that are not square.

use std::borrow::Cow;
use std::io::Cursor;

use image::GrayImage;
use image::imageops::{FilterType, resize};
use image::metadata::Orientation;
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult, Limits, ifd::Value};
use tiff::tags::Tag;

use super::{check_size, fax, picture, upright};
use crate::error::{ScanError, damaged};
use crate::grey;

pub(super) type Reader<'a> = Decoder<Cursor<&'a [u8]>>;

const LOWEST_BIT_FIRST: u32 = 2;
const PLANAR: u32 = 2;
const PALETTE: u32 = 3;
const YCBCR: u32 = 6;
/// Resolutions that differ by more are taken for a mistake in the file.
const MOST_STRETCH: f64 = 8.0;

pub(super) fn page_count(bytes: &[u8]) -> Result<usize, ScanError> {
    let mut reader = open(bytes)?;
    let mut pages = 1;
    while reader.more_images() && reader.next_image().is_ok() {
        pages += 1;
    }
    Ok(pages)
}

pub(super) fn decode(bytes: &[u8], page: usize) -> Result<GrayImage, ScanError> {
    let pages = page_count(bytes)?;
    if page >= pages {
        return Err(ScanError::NoSuchPage { page, pages });
    }
    let mut reader = open_page(bytes, page)?;
    let (width, height) = reader.dimensions().map_err(damaged)?;
    check_size(width, height)?;
    let (square_width, square_height) = size_in_square_pixels(&mut reader, width, height);
    check_size(square_width, square_height)?;

    let palette = palette_greys(&mut reader);
    let mut bytes = highest_bit_first(bytes, &mut reader)?;
    if palette.is_some() {
        declare_grey(bytes.to_mut());
    }
    let mut reader = open_page(&bytes, page)?;
    let mut pixels = match fax::encoding(&mut reader) {
        Some(encoding) => fax::decode(&bytes, &mut reader, encoding)?,
        None => samples_in_grey(&mut reader, width as usize, height as usize)?,
    };
    if let Some(greys) = palette {
        pixels.iter_mut().for_each(|index| *index = greys[usize::from(*index) * (greys.len() - 1) / 255]);
    }
    let mut picture = picture(width, height, pixels)?;
    if (square_width, square_height) != (width, height) {
        picture = resize(&picture, square_width, square_height, FilterType::Triangle);
    }
    let orientation = number(&mut reader, Tag::Orientation).and_then(|code| Orientation::from_exif(code as u8));
    Ok(upright(picture, orientation.unwrap_or(Orientation::NoTransforms)))
}

pub(super) fn number(reader: &mut Reader, tag: Tag) -> Option<u32> {
    reader.find_tag_unsigned(tag).ok().flatten()
}

/// Where each strip or tile lies in the file, cut off at its end.
pub(super) fn chunks(reader: &mut Reader, file_length: usize) -> Result<Vec<std::ops::Range<usize>>, ScanError> {
    let (offsets, lengths) = match number(reader, Tag::TileWidth) {
        Some(_) => (Tag::TileOffsets, Tag::TileByteCounts),
        None => (Tag::StripOffsets, Tag::StripByteCounts),
    };
    let offsets = reader.get_tag_u64_vec(offsets).map_err(damaged)?;
    let lengths = reader.get_tag_u64_vec(lengths).map_err(damaged)?;
    let inside = |offset: u64| offset.min(file_length as u64) as usize;
    Ok(offsets.into_iter().zip(lengths).map(|(at, length)| inside(at)..inside(at.saturating_add(length))).collect())
}

fn open(bytes: &[u8]) -> Result<Reader<'_>, ScanError> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = 2_000_000_000;
    limits.intermediate_buffer_size = 2_000_000_000;
    Ok(Decoder::new(Cursor::new(bytes)).map_err(damaged)?.with_limits(limits))
}

fn open_page(bytes: &[u8], page: usize) -> Result<Reader<'_>, ScanError> {
    let mut reader = open(bytes)?;
    reader.seek_to_image(page).map_err(damaged)?;
    Ok(reader)
}

/// The `tiff` crate ignores the fill order.
fn highest_bit_first<'a>(bytes: &'a [u8], reader: &mut Reader) -> Result<Cow<'a, [u8]>, ScanError> {
    let mut turned = Cow::Borrowed(bytes);
    if number(reader, Tag::FillOrder) == Some(LOWEST_BIT_FIRST) {
        for chunk in chunks(reader, bytes.len())? {
            for (to, from) in turned.to_mut()[chunk.clone()].iter_mut().zip(&bytes[chunk]) {
                *to = from.reverse_bits();
            }
        }
    }
    Ok(turned)
}

fn palette_greys(reader: &mut Reader) -> Option<Vec<u8>> {
    number(reader, Tag::PhotometricInterpretation).filter(|&meaning| meaning == PALETTE)?;
    let map = reader.get_tag_u16_vec(Tag::ColorMap).ok()?;
    let colours = Some(map.len() / 3).filter(|&colours| colours > 0)?;
    let channel = |index: usize, channel: usize| (map[channel * colours + index] >> 8) as u8;
    Some((0..colours).map(|index| grey::of_colour(channel(index, 0), channel(index, 1), channel(index, 2))).collect())
}

/// The `tiff` crate reads no palettes, so the page's entry is rewritten to call its indices shades of grey.
fn declare_grey(bytes: &mut [u8]) {
    let (entry, value_at) = match bytes.first() {
        Some(b'I') => ([6, 1, 3, 0, 1, 0, 0, 0, 3, 0], 8),
        _ => ([1, 6, 0, 3, 0, 0, 0, 1, 0, 3], 9),
    };
    for start in 0..bytes.len().saturating_sub(entry.len()) {
        if bytes[start..].starts_with(&entry) {
            bytes[start + value_at] = 1;
        }
    }
}

fn size_in_square_pixels(reader: &mut Reader, width: u32, height: u32) -> (u32, u32) {
    let [across, down] = [Tag::XResolution, Tag::YResolution].map(|tag| match reader.find_tag(tag) {
        Ok(Some(Value::Rational(above, below))) => f64::from(above) / f64::from(below),
        _ => f64::NAN,
    });
    let stretched = |side: u32, by: f64| (f64::from(side) * by).round() as u32;
    match across / down {
        ratio if (1.0..=MOST_STRETCH).contains(&ratio) => (width, stretched(height, ratio)),
        ratio if (1.0 / MOST_STRETCH..1.0).contains(&ratio) => (stretched(width, 1.0 / ratio), height),
        _ => (width, height),
    }
}

fn samples_in_grey(reader: &mut Reader, width: usize, height: usize) -> Result<Vec<u8>, ScanError> {
    let colour = reader.colortype().map_err(damaged)?;
    let planar = number(reader, Tag::PlanarConfiguration) == Some(PLANAR);
    let luma_first = number(reader, Tag::PhotometricInterpretation) == Some(YCBCR);
    let mut buffer = DecodingResult::U8(Vec::new());
    reader.read_image_to_buffer(&mut buffer).map_err(damaged)?;
    let samples = match buffer {
        DecodingResult::U8(samples) => samples,
        DecodingResult::U16(samples) => samples.into_iter().map(|sample| (sample >> 8) as u8).collect(),
        _ => return Err(damaged(format!("{colour:?}"))),
    };
    if let ColorType::Gray(bits @ (1 | 2 | 4)) = colour {
        return Ok(unpacked(&samples, width, bits.into()));
    }
    let area = width * height;
    let channels = samples.len() / area;
    let (pixel_step, channel_step) = if planar { (1, area) } else { (channels, 1) };
    let grey_at = |index: usize| {
        let mut pixel = [0; 4];
        for (channel, sample) in pixel.iter_mut().enumerate().take(channels) {
            *sample = samples[index * pixel_step + channel * channel_step];
        }
        match colour {
            ColorType::CMYK(_) => grey::of_colour(!pixel[0], !pixel[1], !pixel[2]).saturating_sub(pixel[3]),
            _ if luma_first => pixel[0],
            _ => grey::of_pixel(&pixel[..channels.min(4)]),
        }
    };
    match channels {
        0 => Err(damaged(format!("{colour:?}"))),
        1 => Ok(samples),
        _ => Ok((0..area).map(grey_at).collect()),
    }
}

fn unpacked(samples: &[u8], width: usize, bits: usize) -> Vec<u8> {
    let brightest = (1u8 << bits) - 1;
    let at = |row: &[u8], x: usize| ((row[x * bits / 8] >> (8 - bits - x * bits % 8)) & brightest) * (255 / brightest);
    samples.chunks_exact((width * bits).div_ceil(8)).flat_map(|row| (0..width).map(move |x| at(row, x))).collect()
}
