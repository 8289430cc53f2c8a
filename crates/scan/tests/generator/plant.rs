//! The sample yard as a photocopied sheet.

use kurbo::Vec2;
use serde_json::Value;

use super::canvas::{Canvas, Copier};
use super::symbols::Pen;
use super::{Polyline, Scan, nodes, v};

// The sample's stored placement depends on these.
const SIZE_PX: Vec2 = Vec2::new(4000.0, 1600.0);
const CENTRE: Vec2 = Vec2::new(890.0, 0.0);
const PIXELS_PER_UNIT: f64 = 2.0;
const SKEW_DEG: f64 = 0.6;

const SPACING_PX: f64 = 50.0 * PIXELS_PER_UNIT;
const PEN: Pen = Pen { line_px: 4.5, thin_px: 2.8, letter_px: 21.0 };

fn place(x: f64, y: f64) -> Vec2 {
    SIZE_PX / 2.0 + v(x - CENTRE.x, CENTRE.y - y) * PIXELS_PER_UNIT
}

fn place_of(x: &Value, y: &Value) -> Vec2 {
    place(x.as_f64().unwrap(), y.as_f64().unwrap())
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

pub(crate) fn scan() -> Scan {
    let yard: Value = serde_json::from_str(include_str!("../../../../sample_yards/plant.json")).unwrap();
    let node_at =
        |id: &Value| list(&yard["nodes"]).find(|node| node["id"] == *id).map(|node| place_of(&node["x"], &node["y"]));
    let line_of = |edge: &Value| -> Polyline {
        let bends = list(&edge["points"]).map(|point| place_of(&point[0], &point[1]));
        node_at(&edge["from"]).into_iter().chain(bends).chain(node_at(&edge["to"])).collect()
    };
    let tracks: Vec<Polyline> = list(&yard["edges"]).map(line_of).collect();
    let mut canvas = Canvas::new(SIZE_PX, SKEW_DEG, dejavu::sans::oblique());
    tracks.iter().for_each(|track| canvas.line(track, PEN.line_px));

    for (at, legs) in nodes(&tracks) {
        let Some(node) = list(&yard["nodes"]).find(|node| node_at(&node["id"]) == Some(at)) else { continue };
        if node["kind"] == "buffer_stop" {
            PEN.buffer_stop(&mut canvas, at, -legs[0], true);
        } else if legs.len() == 3 {
            PEN.switch(&mut canvas, at, &legs, true);
            let offset = match legs.iter().map(|leg| leg.y).sum::<f64>() {
                _ if legs.iter().all(|leg| leg.x.abs() < 0.5) => v(34.0, 0.0),
                down if down > 0.0 => v(0.0, -13.0),
                _ => v(0.0, 33.0),
            };
            canvas.text(node["id"].as_str().unwrap(), at + offset, 0.9 * PEN.letter_px);
        }
    }
    for track in list(&yard["tracks"]) {
        let lines: Vec<Polyline> =
            list(&yard["edges"]).filter(|edge| edge["track"] == track["name"]).map(line_of).collect();
        let length = |ends: &&[Vec2]| (ends[1] - ends[0]).length() as i64;
        let Some(ends) = lines.iter().flat_map(|line| line.windows(2)).max_by_key(length) else { continue };
        let label = format!("{} {}", track["name"].as_str().unwrap(), track["purpose"].as_str().unwrap_or(""));
        let offset = if ends[0].x == ends[1].x { v(205.0, 0.0) } else { v(0.0, -12.0) };
        canvas.text(&label, ends[0].lerp(ends[1], 0.5) + offset, PEN.letter_px);
    }
    draw_surroundings(&mut canvas);

    let tracks = tracks.iter().map(|line| line.iter().map(|&point| canvas.turned(point)).collect()).collect();
    let copier = Copier { blurs: 1, grain: 0.25, specks_per_megapixel: 160.0, speck_px: 4.0, one_bit: true };
    let picture = canvas.photocopy(&copier, &mut fastrand::Rng::with_seed(1));
    Scan { picture, tracks, line_px: PEN.line_px, spacing_px: SPACING_PX, skew_deg: SKEW_DEG }
}

fn draw_surroundings(canvas: &mut Canvas) {
    let block = [["Станция", "Заводская"], ["Приложение к ТРА", "Лист 1"], ["Учебный пример", "Станция вымышлена"]];
    PEN.frame(canvas, 50.0, "Схема путевого развития подъездного пути ст. Заводская", &block);
    canvas.text("Вымышленный пример: такой станции не существует", v(2000.0, 190.0), PEN.letter_px);
    PEN.scale_bar(canvas, place(0.0, -335.0), 500.0 * PIXELS_PER_UNIT, "500 м");
    PEN.dimension(canvas, place(820.0, 50.0), SPACING_PX, "5,3 м");
    for (x, y, name) in
        [(400.0, 245.0, "Депо"), (350.0, 170.0, "Цех № 1"), (1075.0, -125.0, "Цех № 2"), (1650.0, -125.0, "Склад")]
    {
        PEN.building(canvas, place(x, y), v(220.0, 100.0), name);
    }
}
