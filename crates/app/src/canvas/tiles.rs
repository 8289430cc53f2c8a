//! Paints a scan from small textures, made as they come into view, so that no sheet is too large.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{Color32, ColorImage, Mesh, Painter, Rect, TextureHandle, TextureOptions, pos2};
use polureis_yard::Scan;

use super::Camera;

/// One page of a scan, decoded.
pub(crate) struct Picture {
    pub sheet: polureis_scan::Sheet,
    pub pages: usize,
}

/// With a border of one pixel on each side, which hides the seams, a texture is 512 pixels square.
const TILE_PX: u32 = 510;
const MOST_NEW_IN_A_FRAME: usize = 4;
const MOST_KEPT: usize = 72;

/// A level of the pyramid, a column and a row.
type TileKey = (usize, u32, u32);

#[derive(Default)]
pub(crate) struct Tiles {
    picture: Option<Arc<Picture>>,
    /// Each with the frame that last drew it.
    textures: HashMap<TileKey, (TextureHandle, u64)>,
    frame: u64,
}

impl Tiles {
    /// Ink is drawn in `colour` and paper is clear, which suits both themes.
    pub(crate) fn paint(
        &mut self,
        painter: &Painter,
        camera: &Camera,
        (scan, picture): (&Scan, &Arc<Picture>),
        colour: Color32,
    ) {
        if !self.picture.replace(picture.clone()).is_some_and(|old| Arc::ptr_eq(&old, picture)) {
            self.textures.clear();
        }
        self.frame += 1;
        let (sheet, screen) = (&picture.sheet, camera.screen);
        let size_px = sheet.size();
        let [along, across] = camera.scale();
        let shrink = 1.0 / (scan.units_per_pixel * (along * across).sqrt() * f64::from(painter.pixels_per_point()));
        let level = ((shrink.log2() + 0.3).floor().max(0.0) as usize).min(sheet.levels() - 1);
        let tile_px = f64::from(TILE_PX << level);
        let corners = [screen.left_top(), screen.right_top(), screen.left_bottom(), screen.right_bottom()];
        let corners_px = corners.map(|corner| scan.pixel_at(camera.point_at(corner), size_px));
        let [columns, rows] = [0, 1].map(|axis| {
            let (low, high) =
                corners_px.iter().fold((f64::MAX, f64::MIN), |(low, high), px| (low.min(px[axis]), high.max(px[axis])));
            (low.max(0.0) / tile_px) as u32..(high.min(f64::from(size_px[axis])) / tile_px).ceil().max(0.0) as u32
        });
        let mut new_tiles = 0;
        for (column, row) in columns.flat_map(|column| rows.clone().map(move |row| (column, row))) {
            // While a tile waits for its turn, a coarser one that is at hand stands in for it.
            let mut sources =
                (level..sheet.levels()).map(|coarser| (coarser, column >> (coarser - level), row >> (coarser - level)));
            let may_make = |key: &TileKey| new_tiles < MOST_NEW_IN_A_FRAME || key.0 == sheet.levels() - 1;
            let Some(key) = sources.find(|key| self.textures.contains_key(key) || may_make(key)) else { continue };
            if key.0 != level {
                painter.ctx().request_repaint();
            }
            let (texture, last_frame) = self.textures.entry(key).or_insert_with(|| {
                new_tiles += 1;
                (painter.ctx().load_texture("scan", ink_image(picture, key), TextureOptions::LINEAR), 0)
            });
            *last_frame = self.frame;
            let mut mesh = Mesh::with_texture(texture.id());
            mesh.add_rect_with_uv(Rect::ZERO, Rect::ZERO, colour);
            for (vertex, (right, down)) in mesh.vertices.iter_mut().zip([(0, 0), (1, 0), (0, 1), (1, 1)]) {
                let px = [(column + right, size_px[0]), (row + down, size_px[1])]
                    .map(|(index, side)| (f64::from(index) * tile_px).min(f64::from(side)));
                let uv = |px: f64, index: u32| {
                    ((px / f64::from(1_u32 << key.0) - f64::from(origin_px(index))) / f64::from(TILE_PX + 2)) as f32
                };
                (vertex.pos, vertex.uv) =
                    (camera.screen_from(scan.point_at(px, size_px)), pos2(uv(px[0], key.1), uv(px[1], key.2)));
            }
            painter.add(mesh);
        }
        if self.textures.len() > MOST_KEPT {
            self.textures.retain(|key, (_, last_frame)| *last_frame == self.frame || key.0 + 2 >= sheet.levels());
        }
    }
}

fn origin_px(index: u32) -> u32 {
    (index * TILE_PX).saturating_sub(1)
}

fn ink_image(picture: &Picture, (level, column, row): TileKey) -> ColorImage {
    let side = TILE_PX + 2;
    let grey = picture.sheet.tile(level, origin_px(column), origin_px(row), side, side);
    ColorImage::new([side as usize; 2], grey.into_iter().map(|grey| Color32::from_white_alpha(255 - grey)).collect())
}
