//! Measures `Ink::propose` on generated scans. Arguments, all optional: the first seed, the number of scans, and a
//! folder for pictures of the results.

#[path = "../tests/generator/mod.rs"]
mod generator;

use std::error::Error;
use std::time::{Duration, Instant};

use generator::score::{Score, Share, junctions, points_along, score};
use generator::{Polyline, Scan, distance_to, v};

/// The method was tuned on seeds below this.
const FIRST_SEED: u64 = 1000;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let first = arguments.next().map_or(Ok(FIRST_SEED), |text| text.parse())?;
    let count: u64 = arguments.next().map_or(Ok(40), |text| text.parse())?;
    let folder = arguments.next();
    let mut totals = [Share::default(); 4];
    let (mut followed, mut slowest_follow, mut slowest_snap) = (Share::default(), Duration::ZERO, Duration::ZERO);
    println!(" seed  length %  switches %  false length %  false junctions %  skew error  pixels       ink, propose");
    for seed in first..first + count {
        let scan = generator::random_scan(seed, 5);
        let start = Instant::now();
        let ink = scan.ink();
        let ink_time = start.elapsed();
        let proposal = scan.proposal(&ink);
        let propose_time = start.elapsed() - ink_time;
        let score = score(&scan, &proposal);
        let shares = [score.length_found, score.switches_found, score.false_length, score.false_junctions];
        totals = std::array::from_fn(|index| totals[index].plus(shares[index]));
        let (skew_error_deg, (width, height)) = (ink.skew_deg() - scan.skew_deg, scan.picture.dimensions());
        println!(
            "{seed:5}{}{skew_error_deg:12.3} {width:5} x {height:4}  {ink_time:.0?}, {propose_time:.0?}",
            row(shares)
        );
        for track in &scan.tracks {
            let [from, to] = [track[0], track[track.len() / 2]].map(|point| [point.x, point.y]);
            let start = Instant::now();
            std::hint::black_box(ink.snap(to, 20.0));
            slowest_snap = slowest_snap.max(start.elapsed());
            let line = ink.follow(from, to).unwrap_or_default();
            slowest_follow = slowest_follow.max(start.elapsed());
            let line: Polyline = line.into_iter().map(|[x, y]| v(x, y)).collect();
            let on_track = points_along(&line, 4.0).all(|point| distance_to(&scan.tracks, point) <= scan.line_px);
            followed = followed.plus(Share { part: (on_track && !line.is_empty()).into(), whole: 1 });
        }
        if let Some(folder) = &folder {
            overlay(&scan, &proposal, &score).save(format!("{folder}/{seed}.png"))?;
            score.missed.iter().for_each(|at| println!("      missed at {:.0} {:.0}", at.x, at.y));
        }
    }
    println!("total{}  ({} of {} switches)", row(totals), totals[1].part, totals[1].whole);
    println!(
        "followed {} of {} lines; slowest follow {slowest_follow:.0?}, snap {slowest_snap:.1?}",
        followed.part, followed.whole
    );
    Ok(())
}

fn row(shares: [Share; 4]) -> String {
    shares.iter().zip([10, 12, 16, 19]).map(|(share, width)| format!("{:width$.1}", share.percent())).collect()
}

/// The proposal in red, its junctions in blue and missed switches in green.
fn overlay(scan: &Scan, proposal: &[Polyline], score: &Score) -> image::RgbImage {
    let (width, height) = scan.picture.dimensions();
    let mut picture = image::RgbImage::from_fn(width, height, |x, y| [128 + scan.picture[(x, y)][0] / 2; 3].into());
    let mut dot = |at: kurbo::Vec2, radius: i32, colour: [u8; 3]| {
        for (x, y) in (-radius..=radius).flat_map(|x| (-radius..=radius).map(move |y| (x, y))) {
            if let Some(pixel) = picture.get_pixel_mut_checked((at.x as i32 + x) as u32, (at.y as i32 + y) as u32) {
                pixel.0 = colour;
            }
        }
    };
    score.missed.iter().for_each(|&at| dot(at, 6, [0, 190, 0]));
    proposal.iter().flat_map(|line| points_along(line, 1.0)).for_each(|at| dot(at, 1, [255, 0, 0]));
    junctions(proposal).iter().for_each(|junction| dot(junction.0, 4, [0, 0, 255]));
    picture
}
