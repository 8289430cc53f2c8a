//! Draws a random yard as a TRA sheet.

use fastrand::Rng;
use kurbo::Vec2;

use super::canvas::{Canvas, Copier};
use super::score::points_along;
use super::symbols::Pen;
use super::{Polyline, Scan, between, distance_to, nodes, v, yard};

const PURPOSES: [&str; 6] = ["приёмо-отправочный", "вытяжной", "850 м", "погрузочный", "склад ГСМ", "ходовой"];
const BUILDINGS: [&str; 4] = ["Пост ЭЦ", "Склад", "Депо", "Цех № 4"];

/// `most_tracks` is on each side of the main line.
pub(crate) fn random_scan(seed: u64, most_tracks: usize) -> Scan {
    let random = &mut Rng::with_seed(seed);
    let line_px = between(random, 2.2, 6.0);
    let spacing_px = line_px * between(random, 12.0, 22.0);
    let letter_px = spacing_px * between(random, 0.3, 0.45);
    let pen = Pen { line_px, thin_px: (line_px * between(random, 0.55, 1.0)).max(1.8), letter_px };
    let skew_deg = between(random, -3.0, 3.0);

    let yard = yard::random_yard(random, most_tracks);
    let extent = |of: fn(&Vec2) -> f64| yard.iter().flatten().map(of).fold(0.0, f64::max);
    let (length, above, below) = (extent(|at| at.x), extent(|at| -at.y), extent(|at| at.y));
    let margin = 0.7 + length / 2.0 * skew_deg.abs().to_radians();
    let origin = v(margin + 2.0, margin + above + 4.5);
    let size = (origin + v(length + margin + 2.0, below + margin + 4.5)) * spacing_px;
    let in_pixels = |line: &Polyline| line.iter().map(|&point| (origin + point) * spacing_px).collect();
    let tracks: Vec<Polyline> = yard.iter().map(in_pixels).collect();

    let fonts = [dejavu::sans::regular(), dejavu::sans::oblique(), dejavu::serif::regular()];
    let mut canvas = Canvas::new(size, skew_deg, fonts[random.usize(..3)]);
    let bold = if random.bool() { 1.5 } else { 1.0 };
    for (index, track) in tracks.iter().enumerate() {
        canvas.line(track, if index == 0 { bold * line_px } else { line_px });
        for point in points_along(track, spacing_px) {
            if random.f64() < 0.03 {
                canvas.erase(point + v(random.f64() * line_px, 0.0), line_px * between(random, 1.5, 3.5));
            }
        }
    }
    mark_nodes(&mut canvas, pen, &tracks, random);
    label_tracks(&mut canvas, pen, &tracks, spacing_px, random);
    let block = [["Составил", "Иванов"], ["Лист 1", "Приложение № 1"]];
    pen.frame(&mut canvas, margin * spacing_px, "Схема станции Примерная", &block);
    let rows = [["Путь", "Длина"], ["1", "850"], ["2", "790"]];
    pen.table(&mut canvas, v(margin + 1.0, margin + 0.6) * spacing_px, 7.0 * letter_px, &rows);
    pen.scale_bar(
        &mut canvas,
        v(origin.x * spacing_px, size.y - (margin + 1.0) * spacing_px),
        8.0 * spacing_px,
        "200 м",
    );
    for name in BUILDINGS.repeat(3) {
        let corner =
            (origin + v(between(random, 0.0, length - 5.0), between(random, -above - 1.0, below))) * spacing_px;
        let size = v(between(random, 3.0, 5.0), between(random, 0.8, 1.5)) * spacing_px;
        let outline = [corner, corner + v(size.x, 0.0), corner + size, corner + v(0.0, size.y), corner];
        if points_along(&outline, 10.0).all(|point| distance_to(&tracks, point) > 0.3 * spacing_px) && random.bool() {
            pen.building(&mut canvas, corner, size, name);
        }
    }

    let tracks = tracks.iter().map(|line| line.iter().map(|&point| canvas.turned(point)).collect()).collect();
    let copier = Copier {
        blurs: if line_px > 3.5 { 2 } else { 1 },
        grain: between(random, 0.1, 0.3) as f32,
        specks_per_megapixel: between(random, 50.0, 500.0),
        speck_px: 1.5 * line_px,
        one_bit: random.bool(),
    };
    Scan { picture: canvas.photocopy(&copier, random), tracks, line_px, spacing_px, skew_deg }
}

/// How far lettering stands from the centre of its line. A quarter of it touches.
fn clearance_px(pen: Pen, random: &mut Rng) -> f64 {
    if random.usize(..4) == 0 { 0.4 * pen.line_px } else { pen.line_px + 0.3 * pen.letter_px }
}

fn mark_nodes(canvas: &mut Canvas, pen: Pen, tracks: &[Polyline], random: &mut Rng) {
    let (wedge, hooked) = (random.bool(), random.bool());
    for (number, (at, legs)) in nodes(tracks).into_iter().enumerate() {
        if legs.len() == 1 && random.usize(..5) > 0 {
            pen.buffer_stop(canvas, at, -legs[0], hooked);
        } else if legs.len() == 3 {
            pen.switch(canvas, at, &legs, wedge);
            let off_px = clearance_px(pen, random);
            let branches_down = legs.iter().map(|leg| leg.y).sum::<f64>() > 0.0;
            let rise_px = if branches_down { -off_px } else { off_px + 0.8 * pen.letter_px };
            canvas.text(&number.to_string(), at + v(0.0, rise_px), 0.8 * pen.letter_px);
        }
    }
}

fn label_tracks(canvas: &mut Canvas, pen: Pen, tracks: &[Polyline], spacing_px: f64, random: &mut Rng) {
    let level = |ends: &&[Vec2]| ends[0].y == ends[1].y && (ends[0].x - ends[1].x).abs() > 6.0 * spacing_px;
    for (number, ends) in tracks.iter().flat_map(|line| line.windows(2)).filter(level).enumerate() {
        let label = format!("{} {}", number + 1, PURPOSES[random.usize(..PURPOSES.len())]);
        let at = ends[0].lerp(ends[1], between(random, 0.35, 0.65));
        canvas.text(&label, at - v(0.0, clearance_px(pen, random)), pen.letter_px);
        for (share, facing) in [(0.12, 1.0), (0.88, -1.0)] {
            let foot = ends[0].lerp(ends[1], share) + v(0.0, 0.35 * pen.letter_px + clearance_px(pen, random));
            if random.bool() {
                pen.signal(canvas, foot, facing, random.usize(1..=3));
            }
        }
        let top = ends[0].lerp(ends[1], 0.25);
        if random.usize(..3) == 0 && distance_to(tracks, top + v(0.0, spacing_px)) < 0.1 {
            pen.dimension(canvas, top, spacing_px, "5,3");
        }
    }
}
