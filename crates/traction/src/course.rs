//! The first layer: the way cut into cells, each with the limit and the gradient that the whole train feels there.

use polureis_yard::Lead;

use crate::forces::adhesion_share;
use crate::{KMH_PER_MS, Profile, Section, Train};

/// A step of the leading end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub from_m: f64,
    pub to_m: f64,
    pub limit_ms: f64,
    /// The mean under the train.
    pub gradient_permille: f64,
    /// The gradient and the curves together.
    pub climb_permille: f64,
    pub adhesion_share: f64,
}

impl Cell {
    pub(crate) fn length_m(&self) -> f64 {
        self.to_m - self.from_m
    }
}

/// A section with its start, and the sums of gradient and of curve resistance up to there, in ‰·m.
struct Placed {
    section: Section,
    from_m: f64,
    sums: [f64; 2],
    curve_permille: f64,
    adhesion_share: f64,
}

/// Sections measured from the leading end's start.
struct Ground(Vec<Placed>);

impl Ground {
    fn new(profile: &Profile) -> Self {
        let mut from_m = -profile.under_train.iter().map(|section| section.length_m).sum::<f64>();
        let mut sums = [0.0; 2];
        let mut placed: Vec<Placed> = Vec::new();
        for &section in profile.under_train.iter().chain(&profile.ahead).filter(|section| section.length_m > 0.0) {
            // Like neighbours are one section, so that the cells do not depend on how the track was split.
            if placed.last().is_none_or(|last| Section { length_m: section.length_m, ..last.section } != section) {
                let adhesion_share = section.radius_m.map_or(1.0, adhesion_share);
                placed.push(Placed { section, from_m, sums, curve_permille: section.curve_permille(), adhesion_share });
            }
            from_m += section.length_m;
            sums[0] += section.gradient_permille * section.length_m;
            sums[1] += section.curve_permille() * section.length_m;
        }
        Self(placed)
    }

    /// Moves `index` on to the section that holds `at_m`.
    fn advance(&self, index: &mut usize, at_m: f64) {
        while self.0.get(*index + 1).is_some_and(|next| next.from_m <= at_m) {
            *index += 1;
        }
    }

    fn sums_at(&self, index: usize, at_m: f64) -> [f64; 2] {
        let Placed { section, from_m, sums, curve_permille, .. } = &self.0[index];
        [sums[0] + section.gradient_permille * (at_m - from_m), sums[1] + curve_permille * (at_m - from_m)]
    }
}

pub(crate) fn cells(train: &Train, profile: &Profile) -> Vec<Cell> {
    let ground = Ground::new(profile);
    let locomotive_front_m = match profile.lead {
        Lead::Locomotive => train.ahead_m,
        Lead::Wagons => train.length_m - train.locomotive_length_m - train.ahead_m,
    };
    let locomotive_rear_m = locomotive_front_m + train.locomotive_length_m;
    let behind_head_m = [0.0, locomotive_front_m, locomotive_rear_m, train.length_m];
    let changes_m = ground.0.iter().skip(1).flat_map(|placed| behind_head_m.map(|behind_m| placed.from_m + behind_m));
    let bounds_m = cell_bounds_m(profile.length_m(), changes_m);
    // The sections under the head, the locomotive's two ends and the tail.
    let mut under = [0; 4];
    let cell = |bounds_m: &[f64]| {
        let head_m = bounds_m[0].midpoint(bounds_m[1]);
        under.iter_mut().zip(behind_head_m).for_each(|(index, behind_m)| ground.advance(index, head_m - behind_m));
        let [head, front, rear, tail] = under;
        let (at_head, at_tail) = (ground.sums_at(head, head_m), ground.sums_at(tail, head_m - train.length_m));
        let [gradient_permille, curve_permille] = [0, 1].map(|sum| (at_head[sum] - at_tail[sum]) / train.length_m);
        let limits_kmh = ground.0[tail..=head].iter().map(|placed| placed.section.speed_limit_kmh);
        let shares = ground.0[rear..=front].iter().map(|placed| placed.adhesion_share);
        Cell {
            from_m: bounds_m[0],
            to_m: bounds_m[1],
            limit_ms: limits_kmh.fold(train.max_speed_kmh, f64::min) / KMH_PER_MS,
            gradient_permille,
            climb_permille: gradient_permille + curve_permille,
            adhesion_share: shares.fold(1.0, f64::min),
        }
    };
    bounds_m.windows(2).map(cell).collect()
}

/// Cells end wherever something changes, and shrink towards both ends, where the speed changes fastest.
fn cell_bounds_m(length_m: f64, changes_m: impl Iterator<Item = f64>) -> Vec<f64> {
    const FIRST_M: f64 = 0.05;
    const SAME_M: f64 = 1e-4;
    let longest_m = (length_m / 150.0).clamp(1.0, 10.0);
    let mut bounds_m: Vec<f64> = changes_m.filter(|&at_m| at_m > SAME_M && at_m < length_m - SAME_M).collect();
    let changes = bounds_m.len();
    bounds_m.reserve(256);
    let (mut at_m, mut step_m) = (0.0, FIRST_M);
    while at_m < length_m / 2.0 {
        bounds_m.push(at_m);
        at_m += step_m;
        step_m = (step_m + 2.0 * FIRST_M).min(longest_m);
    }
    let first_half = changes..bounds_m.len();
    bounds_m.push(length_m / 2.0);
    first_half.rev().for_each(|bound| bounds_m.push(length_m - bounds_m[bound]));
    // Most are in order already, which the stable sort makes use of.
    bounds_m.sort_by(f64::total_cmp);
    bounds_m.dedup_by(|next, kept| *next - *kept < SAME_M);
    bounds_m
}
