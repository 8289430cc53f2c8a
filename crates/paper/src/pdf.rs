//! Writes pages as PDF.

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{self, PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineCap, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use crate::PaperError;
use crate::font::{font_file, glyph, is_unprintable};
use crate::geometry::{Point, moved, right_of};
use crate::marks::{Colour, DASH_PT, Mark, Page};

pub(crate) fn write(title: &str, pages: &[Page]) -> Result<Vec<u8>, PaperError> {
    let fault = |what: &str| PaperError::Pdf(what.to_owned());
    let load = |bold| Font::new(font_file(bold).into(), 0).ok_or_else(|| fault("the built-in font is unreadable"));
    let fonts = [load(false)?, load(true)?];
    let mut document = Document::new();
    let title = title.chars().take(500).map(|letter| if is_unprintable(letter) { ' ' } else { letter }).collect();
    document.set_metadata(Metadata::new().title(title));
    for page in pages {
        let settings = PageSettings::from_wh(page.size_pt[0] as f32, page.size_pt[1] as f32);
        let mut sheet = document.start_page_with(settings.ok_or_else(|| fault("the page has no size"))?);
        let mut surface = sheet.surface();
        surface.push_transform(&Transform::from_scale(page.zoom as f32, page.zoom as f32));
        page.marks.iter().for_each(|mark| draw(&mut surface, mark, &fonts));
        surface.pop();
        surface.finish();
        sheet.finish();
    }
    document.finish().map_err(|error| fault(&error.to_string()))
}

fn draw(surface: &mut Surface, mark: &Mark, fonts: &[Font; 2]) {
    let mut path = PathBuilder::new();
    match mark {
        Mark::Lines { lines, colour, width_pt, dashed } => {
            surface.set_fill(None);
            surface.set_stroke(Some(Stroke {
                paint: paint(*colour),
                width: *width_pt as f32,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                dash: dashed.then(|| StrokeDash { array: DASH_PT.to_vec(), offset: 0.0 }),
                ..Stroke::default()
            }));
            lines.iter().for_each(|line| add_line(&mut path, line));
        }
        Mark::Polygon { corners, colour } => {
            fill_with(surface, *colour);
            add_line(&mut path, corners);
            path.close();
        }
        Mark::Circle { centre, radius_pt, colour } => {
            fill_with(surface, *colour);
            add_circle(&mut path, *centre, *radius_pt);
        }
        Mark::Text { text, .. } if text.is_empty() => {}
        Mark::Text { text, at, anchor, font, colour } => {
            let placed = |(start, letter): (usize, char)| {
                let found = glyph(letter, font.bold).unwrap_or_default();
                let bytes = start..start + letter.len_utf8();
                KrillaGlyph::new(GlyphId::new(found.id.into()), found.advance_em as f32, 0.0, 0.0, 0.0, bytes, None)
            };
            let glyphs: Vec<_> = text.char_indices().map(placed).collect();
            let start = geom::Point::from_xy((at[0] - anchor.fraction() * font.width_pt(text)) as f32, at[1] as f32);
            fill_with(surface, *colour);
            surface.draw_glyphs(
                start,
                &glyphs,
                fonts[usize::from(font.bold)].clone(),
                text,
                font.size_pt as f32,
                false,
            );
        }
    }
    if let Some(path) = path.finish() {
        surface.draw_path(&path);
    }
}

fn paint(colour: Colour) -> Paint {
    let [_, red, green, blue] = colour.to_be_bytes();
    rgb::Color::new(red, green, blue).into()
}

fn fill_with(surface: &mut Surface, colour: Colour) {
    surface.set_stroke(None);
    surface.set_fill(Some(Fill { paint: paint(colour), ..Fill::default() }));
}

fn add_line(path: &mut PathBuilder, line: &[Point]) {
    let Some(([x, y], rest)) = line.split_first() else { return };
    path.move_to(*x as f32, *y as f32);
    rest.iter().for_each(|[x, y]| path.line_to(*x as f32, *y as f32));
}

fn add_circle(path: &mut PathBuilder, centre: Point, radius_pt: f64) {
    // The handle length at which a cubic is nearest to a quarter circle.
    let handle_pt = 0.5523 * radius_pt;
    path.move_to((centre[0] + radius_pt) as f32, centre[1] as f32);
    for from in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
        let to = right_of(from);
        let (start, end) = (moved(centre, from, radius_pt), moved(centre, to, radius_pt));
        let [a, b, end] =
            [moved(start, to, handle_pt), moved(end, from, handle_pt), end].map(|it| it.map(|n| n as f32));
        path.cubic_to(a[0], a[1], b[0], b[1], end[0], end[1]);
    }
    path.close();
}
