//! Routes side by side, with their arrowheads and numbered discs.

use std::collections::HashMap;

use crate::geometry::{Point, Rect, direction, distance, moved, right_of, walk};
use crate::marks::{DISC_RADIUS_PT, Mark, WHITE, palette};
use crate::occupancy::{Occupancy, ROUTE, SYMBOL, TEXT, TRACK};

const LINE_PT: f64 = 1.8;
const FIRST_LANE_PT: f64 = 2.6;
const LANE_PT: f64 = 2.6;
/// More would reach the next track.
const LANES: usize = 4;
const ARROW_PT: f64 = 7.0;

/// The visible parts of a route, on the page.
pub(crate) struct PlacedRoute {
    pub(crate) index: usize,
    pub(crate) parts: Vec<Vec<Point>>,
}

/// Moves each route into the nearest lane on its right that is least used by earlier routes going the same way.
pub(crate) fn spread(routes: &mut [PlacedRoute]) {
    let mut users: HashMap<[i32; 4], [u32; LANES]> = HashMap::new();
    for route in routes {
        let square = |([x, y], [dx, dy]): (Point, Point)| [x / 3.0, y / 3.0, dx, dy].map(|n| n.round() as i32);
        let squares: Vec<_> = route.parts.iter().flat_map(|part| walk(part, 1.5)).map(square).collect();
        let shared = |lane: usize| squares.iter().filter_map(|key| users.get(key)).map(|n| n[lane]).sum::<u32>();
        // Touching at a point is not sharing a track.
        let lane = (0..LANES).min_by_key(|&lane| shared(lane).saturating_sub(8)).unwrap_or(0);
        for key in squares {
            users.entry(key).or_default()[lane] += 1;
        }
        for part in &mut route.parts {
            *part = offset(part, FIRST_LANE_PT + lane as f64 * LANE_PT);
        }
        route.parts.retain(|part| part.len() > 1);
    }
}

fn offset(line: &[Point], by_pt: f64) -> Vec<Point> {
    let mut line = line.to_vec();
    line.dedup_by(|next, kept| distance(*next, *kept) < 1.0);
    let normals: Vec<_> = line.windows(2).map(|pair| right_of(direction(pair[0], pair[1]))).collect();
    let mut shifted = Vec::new();
    for (index, &point) in line.iter().enumerate() {
        let Some(&before) = normals.get(index.saturating_sub(1)) else { break };
        let after = normals.get(index).copied().unwrap_or(before);
        let cosine = before[0] * after[0] + before[1] * after[1];
        if cosine > -0.1 {
            shifted.push(moved(point, moved(before, after, 1.0), by_pt / (1.0 + cosine)));
        } else {
            // The mitre of a sharp turn would shoot far out.
            shifted.extend([moved(point, before, by_pt), moved(point, after, by_pt)]);
        }
    }
    shifted
}

pub(crate) fn lines_and_arrows(routes: &[PlacedRoute], taken: &mut Occupancy) -> Vec<Mark> {
    let (mut lines, mut arrows) = (Vec::new(), Vec::new());
    for route in routes {
        let (colour, mut parts) = (palette(route.index), route.parts.clone());
        parts.iter().for_each(|part| taken.take_line(part, LINE_PT, ROUTE));
        if let Some(part) = parts.last_mut()
            && let [.., before, tip] = part[..]
        {
            let heading = direction(before, tip);
            let base = moved(tip, heading, -ARROW_PT);
            let wing = |side: f64| moved(base, right_of(heading), side * 0.4 * ARROW_PT);
            arrows.push(Mark::Polygon { corners: vec![tip, wing(1.0), wing(-1.0)], colour });
            taken.take(Rect::around(moved(tip, heading, -ARROW_PT / 2.0), [ARROW_PT / 2.0; 2]), SYMBOL);
            // The line stops short so as not to blunt the tip.
            part.pop();
            part.push(moved(tip, heading, -distance(before, tip).min(ARROW_PT / 2.0)));
        }
        lines.push(Mark::lines(parts, colour, LINE_PT));
    }
    lines.extend(arrows);
    lines
}

/// A disc for each route that has room for one: beside it on a short stem, or else on it.
pub(crate) fn discs(routes: &[PlacedRoute], taken: &mut Occupancy) -> Vec<Mark> {
    const ANYTHING: u8 = TEXT | SYMBOL | ROUTE | TRACK;
    let (mut stems, mut discs) = (Vec::new(), Vec::new());
    let room = |centre| Rect::around(centre, [DISC_RADIUS_PT + 0.5; 2]);
    for route in routes {
        let mut spots: Vec<_> = route.parts.iter().flat_map(|part| walk(part, 4.0)).enumerate().collect();
        let middle = spots.len() / 2;
        spots.sort_by_key(|(index, _)| index.abs_diff(middle));
        let tries = [(8.5, ANYTHING), (12.0, ANYTHING), (0.0, TEXT | SYMBOL), (17.0, TEXT), (-13.0, TEXT)];
        let found = tries.into_iter().find_map(|(aside_pt, avoided)| {
            let mut places = spots.iter().map(|&(_, (foot, heading))| (foot, moved(foot, right_of(heading), aside_pt)));
            places.find(|&(_, centre)| taken.is_clear(room(centre), avoided))
        });
        let Some((foot, centre)) = found else { continue };
        taken.take(room(centre), TEXT);
        stems.push(Mark::line(foot, centre, palette(route.index), 1.0));
        stems.push(Mark::Circle { centre: foot, radius_pt: 1.6, colour: palette(route.index) });
        if foot == centre {
            discs.push(Mark::Circle { centre, radius_pt: DISC_RADIUS_PT + 0.6, colour: WHITE });
        }
        discs.extend(Mark::numbered_disc(route.index, centre, DISC_RADIUS_PT));
    }
    stems.extend(discs);
    stems
}
