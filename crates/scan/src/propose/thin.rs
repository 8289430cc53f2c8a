//! Guo-Hall thinning.

use super::Drawing;
use crate::bitmap::{AROUND, Bitmap, Pixel};

/// Ink that outlasts this many line widths of peeling is a black area, such as a scanner's border.
const DEEPEST_LINES: f64 = 4.0;

pub(super) fn skeleton(drawing: &Drawing, going: impl Fn() -> Option<()>) -> Option<Bitmap> {
    let mut bitmap = drawing.ink.clone();
    let mut rim: Vec<Pixel> = bitmap.pixels().filter(|&pixel| around(&bitmap, pixel).contains(&false)).collect();
    let mut listed = Bitmap::new(bitmap.width, bitmap.height);
    rim.iter().for_each(|&pixel| listed.set(pixel, true));
    for _ in 0..(DEEPEST_LINES * drawing.gauge.line_px) as usize {
        going()?;
        let mut changed = false;
        for second in [false, true] {
            let peeled: Vec<Pixel> = rim.extract_if(.., |pixel| peels(around(&bitmap, *pixel), second)).collect();
            changed |= !peeled.is_empty();
            for [x, y] in peeled {
                bitmap.set([x, y], false);
                for next in AROUND.map(|step| [x + step[0], y + step[1]]) {
                    if bitmap.get(next) && !listed.get(next) {
                        listed.set(next, true);
                        rim.push(next);
                    }
                }
            }
        }
        if !changed {
            break;
        }
    }
    let mut skeleton = Bitmap::new(bitmap.width, bitmap.height);
    let borders_area = |&[x, y]: &Pixel| {
        AROUND.iter().map(|step| [x + step[0], y + step[1]]).any(|next| bitmap.get(next) && !listed.get(next))
    };
    rim.iter().filter(|pixel| !borders_area(pixel)).for_each(|&pixel| skeleton.set(pixel, true));
    Some(skeleton)
}

fn around(bitmap: &Bitmap, [x, y]: Pixel) -> [bool; 8] {
    AROUND.map(|step| bitmap.get([x + step[0], y + step[1]]))
}

fn peels([e, se, s, sw, w, nw, n, ne]: [bool; 8], second: bool) -> bool {
    let count = |flags: [bool; 4]| flags.into_iter().filter(|&flag| flag).count();
    let parts = count([!n && (ne || e), !e && (se || s), !s && (sw || w), !w && (nw || n)]);
    let neighbours = count([nw || n, ne || e, se || s, sw || w]).min(count([n || ne, e || se, s || sw, w || nw]));
    let sheltered = if second { (n || ne || !se) && e } else { (s || sw || !nw) && w };
    parts == 1 && (2..=3).contains(&neighbours) && !sheltered
}
