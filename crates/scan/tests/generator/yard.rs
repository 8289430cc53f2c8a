//! Random yards, in track spacings, with y down and the main line along y = 0.

use fastrand::Rng;
use kurbo::Vec2;

use super::{Polyline, between, v};

pub(super) fn random_yard(random: &mut Rng, most_tracks: usize) -> Vec<Polyline> {
    let angle_deg = [6.3, 8.1, 9.5, 14.0, 20.0, 30.0, 45.0, 45.0, 60.0][random.usize(..9)];
    // How far a diagonal runs along while it crosses one spacing.
    let run = 1.0 / f64::tan(f64::to_radians(angle_deg));
    let most_tracks = if run > 5.0 { most_tracks.min(3) } else { most_tracks };
    let (throat, ladder) = (9.0 + run, (run + 1.5) * most_tracks as f64);
    let body = between(random, 10.0, 16.0) + 2.0 * run;
    let length = 2.0 * (throat + ladder) + body;
    let mut lines = vec![vec![v(0.0, 0.0), v(length, 0.0)]];

    let double = random.bool();
    if double {
        lines.push(vec![v(between(random, 0.0, 1.0), 1.0), v(length - between(random, 0.0, 1.0), 1.0)]);
        for left in [3.0, length - 3.0 - run] {
            let kind = random.usize(..4);
            lines.extend((kind != 0).then(|| vec![v(left, 0.0), v(left + run, 1.0)]));
            lines.extend((kind <= 1 && run >= 1.0 || kind == 0).then(|| vec![v(left, 1.0), v(left + run, 0.0)]));
        }
    }
    for (side, base, shift) in [(-1.0, 0.0, 0.0), (1.0, f64::from(u8::from(double)), 2.2)] {
        let count = random.usize(1..=most_tracks);
        let park = park(random, count, run, [throat - shift, length - throat + shift], length / 2.0 - body / 2.0);
        let mirrored = random.bool();
        let place = |point: &Vec2| v(if mirrored { length - point.x } else { point.x }, base + side * point.y);
        lines.extend(park.iter().map(|line| line.iter().map(place).collect::<Polyline>()));
    }
    lines
}

/// Tracks 1 to `count` beside a line at y = 0.
fn park(random: &mut Rng, count: usize, run: f64, [left, right]: [f64; 2], clear_from: f64) -> Vec<Polyline> {
    let step = if random.usize(..3) == 0 { 1.5 } else { 0.0 };
    let through = random.usize(0..=count);
    let middle = (left + right) / 2.0;
    let mut lines = Vec::new();
    for track in 1..=count {
        let (y, inset) = (track as f64, (run + step) * (track - 1) as f64);
        let mut line = vec![v(left + inset, y - 1.0), v(left + inset + run, y)];
        if track <= through {
            line.extend([v(right - inset - run, y), v(right - inset, y - 1.0)]);
        } else {
            line.push(v(2.0 * middle - clear_from + between(random, 0.0, 1.0), y));
        }
        lines.push(line);
    }
    let (outer, start) = (count as f64, clear_from + 2.5);
    match random.usize(..3) {
        // Over track 1 by a diamond.
        0 if count >= 2 => lines.push(vec![v(start, 0.0), v(start + 2.0 * run, 2.0)]),
        1 if count >= 2 => lines.push(vec![v(start, outer), v(start + run, outer - 1.0)]),
        _ => {}
    }
    if random.bool() {
        lines.push(curved_spur(random, v(middle + 1.0, outer), (1.0 / run).atan().min(0.5)));
    }
    lines
}

fn curved_spur(random: &mut Rng, start: Vec2, mut heading: f64) -> Polyline {
    let mut line = vec![start, start + Vec2::from_angle(heading) * (0.5 / heading.sin()).max(1.5)];
    let turn = between(random, 0.015, 0.04);
    while let Some(&last) = line.last().filter(|last| last.y < start.y + 2.2) {
        heading += turn;
        line.push(last + Vec2::from_angle(heading) * 0.25);
    }
    line
}
