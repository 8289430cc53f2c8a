//! Skew, snapping, following and proposing, on generated scans.

mod generator;

use generator::score::{junctions, points_along, score};
use generator::{Polyline, Scan, distance_to, plant, random_scan, v};

#[test]
fn generated_yards_are_found() {
    for seed in [8, 18] {
        let scan = random_scan(seed, 3);
        let ink = scan.ink();
        assert!((ink.skew_deg() - scan.skew_deg).abs() < 0.03);
        let score = score(&scan, &scan.proposal(&ink));
        assert!(score.length_found.percent() >= 95.0 && score.switches_found.percent() >= 85.0, "{seed}: {score:?}");
        assert!(score.false_length.percent() <= 3.0 && score.false_junctions.percent() <= 15.0, "{seed}: {score:?}");
    }
}

#[test]
fn the_sample_gives_its_switches_and_nothing_else() {
    let scan = plant::scan();
    let proposal = scan.proposal(&scan.ink());
    let score = score(&scan, &proposal);
    assert_eq!((score.switches_found.part, junctions(&proposal).len()), (20, 20), "{score:?}");
    assert!(score.length_found.percent() > 99.0 && score.false_length.percent() < 0.2, "{score:?}");
    // Three legs for each switch and one for each of the 14 ends.
    assert_eq!(proposal.len(), (3 * 20 + 14) / 2);
}

#[test]
fn following_keeps_to_the_line_and_has_its_bends() {
    for scan in [plant::scan(), random_scan(8, 3)] {
        let ink = scan.ink();
        for track in scan.tracks.iter().filter(|track| track.len() <= 3) {
            let (from, to) = (track[0], track[track.len() - 1]);
            let line = ink.follow([from.x, from.y], [to.x, to.y]).unwrap();
            let line: Polyline = line.into_iter().map(|[x, y]| v(x, y)).collect();
            assert_eq!((line[0], line[line.len() - 1], line.len()), (from, to, track.len()), "{line:?}");
            assert!(points_along(&line, 5.0).all(|point| distance_to(&scan.tracks, point) < scan.line_px), "{line:?}");
        }
    }
}

/// Two level lines 4 px wide with centres at y = 52 and y = 82, a break in the first, and a speck.
fn two_lines() -> Scan {
    let picture = image::GrayImage::from_fn(600, 200, |x, y| {
        let line =
            (20..580).contains(&x) && ((50..54).contains(&y) && !(300..312).contains(&x) || (80..84).contains(&y));
        let speck = (100..105).contains(&x) && (150..155).contains(&y);
        [if line || speck { 0 } else { 255 }].into()
    });
    Scan { picture, tracks: Vec::new(), line_px: 4.0, spacing_px: 30.0, skew_deg: 0.0 }
}

#[test]
fn snapping_finds_the_centre_within_reach_and_ignores_specks() {
    let ink = two_lines().ink();
    let [x, y] = ink.snap([200.3, 60.0], 12.0).unwrap();
    assert!((x - 200.3).abs() < 0.1 && (y - 52.0).abs() < 0.1, "{x} {y}");
    assert_eq!(ink.snap([200.0, 66.0], 8.0), None);
    assert_eq!(ink.snap([102.0, 150.0], 20.0), None);
}

#[test]
fn following_crosses_a_break_but_not_to_a_neighbour() {
    let ink = two_lines().ink();
    assert_eq!(ink.follow([30.0, 52.0], [570.0, 52.0]), Some(vec![[30.0, 52.0], [570.0, 52.0]]));
    assert_eq!(ink.follow([30.0, 52.0], [570.0, 82.0]), None);
}

#[test]
fn proposing_keeps_to_its_box_and_stops_when_told() {
    let ink = two_lines().ink();
    let region = [[500.0, 70.0], [100.0, 30.0]];
    let lines = ink.propose(region, &false.into());
    assert_eq!(lines.len(), 1);
    assert!(lines[0].iter().all(|&[x, y]| (99.0..=501.0).contains(&x) && (y - 52.0).abs() < 0.5), "{lines:?}");
    assert!(ink.propose(region, &true.into()).is_empty());
}

#[test]
fn odd_sheets_and_places_give_nothing() {
    for (side, grey) in [(1, 0), (1, 255), (300, 0), (300, 255)] {
        let scan = Scan { picture: image::GrayImage::from_pixel(side, side, [grey].into()), ..two_lines() };
        let ink = scan.ink();
        assert!(scan.proposal(&ink).is_empty());
        assert_eq!(ink.skew_deg(), 0.0);
    }
    let ink = two_lines().ink();
    for far in [f64::NAN, f64::INFINITY, -1e300, 1e12] {
        assert_eq!(ink.snap([far, far], 10.0), None);
        assert_eq!(ink.follow([far, far], [30.0, 52.0]), None);
        assert!(ink.propose([[far, far], [far, far]], &false.into()).is_empty());
    }
}
