//! The CCITT compressions of TIFF, of which the `tiff` crate reads only Group 4.

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use tiff::tags::Tag;

use super::check_size;
use super::tiff::{Reader, chunks, number};
use crate::error::{ScanError, damaged};

const T4_OPTIONS: Tag = Tag::Unknown(292);
const MODIFIED_HUFFMAN: u32 = 2;
const GROUP_3: u32 = 3;
const GROUP_4: u32 = 4;
const BLACK_IS_ZERO: u32 = 1;

pub(super) fn encoding(reader: &mut Reader) -> Option<EncodingMode> {
    let two_dimensional = number(reader, T4_OPTIONS).is_some_and(|options| options & 1 == 1);
    match number(reader, Tag::Compression)? {
        GROUP_3 if two_dimensional => Some(EncodingMode::Group3_2D),
        MODIFIED_HUFFMAN | GROUP_3 => Some(EncodingMode::Group3_1D),
        GROUP_4 => Some(EncodingMode::Group4),
        _ => None,
    }
}

pub(super) fn decode(bytes: &[u8], reader: &mut Reader, encoding: EncodingMode) -> Result<Vec<u8>, ScanError> {
    let (width, height) = reader.dimensions().map_err(damaged)?;
    let compression = number(reader, Tag::Compression);
    let columns = number(reader, Tag::TileWidth).unwrap_or(width);
    let rows = number(reader, Tag::TileLength).or(number(reader, Tag::RowsPerStrip)).unwrap_or(height).min(height);
    check_size(columns, rows)?;
    let mut context = DecoderContext::new(DecodeSettings {
        columns,
        rows,
        end_of_block: true,
        end_of_line: compression == Some(GROUP_3),
        rows_are_byte_aligned: compression == Some(MODIFIED_HUFFMAN),
        encoding,
        strict: false,
    });
    let background = if number(reader, Tag::PhotometricInterpretation) == Some(BLACK_IS_ZERO) { 0 } else { 255 };
    let (width, height) = (width as usize, height as usize);
    let mut page = Page { pixels: vec![background; width * height], width, left: 0, row: 0, foreground: !background };
    let across = width.div_ceil(columns as usize);
    for (index, chunk) in chunks(reader, bytes.len())?.into_iter().enumerate() {
        let top = index / across * rows as usize;
        (page.left, page.row) = (index % across * columns as usize, top);
        let outcome = hayro_ccitt::decode(&bytes[chunk], &mut page, &mut context);
        // The last strip is short, so running out of data there is no fault.
        if page.row < height.min(top + rows as usize) {
            outcome.map_err(|error| damaged(format!("{error:?}")))?;
        }
    }
    Ok(page.pixels)
}

struct Page {
    pixels: Vec<u8>,
    width: usize,
    left: usize,
    row: usize,
    foreground: u8,
}

impl hayro_ccitt::Decoder for Page {
    fn push_row(&mut self, changes: &[u32]) {
        if let Some(row) = self.pixels.chunks_exact_mut(self.width).nth(self.row) {
            let column = |change: Option<&u32>| change.map_or(self.width, |&x| self.width.min(self.left + x as usize));
            // An open run is painted to the sheet's edge, so first clear what the tile on the left spilt.
            row[self.left..].fill(!self.foreground);
            for run in changes.chunks(2) {
                row[column(run.first())..column(run.get(1))].fill(self.foreground);
            }
        }
        self.row += 1;
    }
}
