//! The picture, at every size that the window shows it.

use image::GrayImage;

use crate::grey::{self, WHITE};
use crate::{ScanError, decode};

const SMALLEST_LEVEL_PX: u32 = 512;

/// One page of a scan in grey, as a pyramid: level 0 is full size and each next level is half of it.
pub struct Sheet {
    full: GrayImage,
    reduced: Vec<GrayImage>,
}

impl Sheet {
    /// Reads a page, counted from 0, of a PNG, JPEG, BMP, TIFF or PDF file.
    pub fn decode(bytes: &[u8], page: usize) -> Result<Sheet, ScanError> {
        let mut sheet = Sheet { full: decode::page(bytes, page)?, reduced: Vec::new() };
        loop {
            let last = sheet.reduced.last().unwrap_or(&sheet.full);
            if last.width().max(last.height()) <= SMALLEST_LEVEL_PX {
                return Ok(sheet);
            }
            sheet.reduced.push(grey::halved(last));
        }
    }

    pub fn size(&self) -> [u32; 2] {
        self.full.dimensions().into()
    }

    pub fn levels(&self) -> usize {
        1 + self.reduced.len()
    }

    /// Odd sizes round up, so a pixel always covers 2^level pixels of the sheet. A level past the last is empty.
    pub fn level_size(&self, level: usize) -> [u32; 2] {
        self.level(level).map_or([0, 0], |picture| picture.dimensions().into())
    }

    /// Grey pixels row by row, white outside the sheet. The box is in pixels of that level.
    pub fn tile(&self, level: usize, x: u32, y: u32, width: u32, height: u32) -> Vec<u8> {
        let mut tile = vec![WHITE; width as usize * height as usize];
        if let Some(picture) = self.level(level).filter(|picture| x < picture.width() && width > 0) {
            let inside = width.min(picture.width() - x) as usize;
            let rows = picture.as_raw().chunks_exact(picture.width() as usize).skip(y as usize);
            for (to, from) in tile.chunks_exact_mut(width as usize).zip(rows) {
                to[..inside].copy_from_slice(&from[x as usize..][..inside]);
            }
        }
        tile
    }

    pub(crate) fn full(&self) -> &GrayImage {
        &self.full
    }

    fn level(&self, level: usize) -> Option<&GrayImage> {
        level.checked_sub(1).map_or(Some(&self.full), |index| self.reduced.get(index))
    }
}

impl std::fmt::Debug for Sheet {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Sheet").field("size", &self.size()).finish_non_exhaustive()
    }
}
