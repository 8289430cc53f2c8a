//! How long a train the leads, the gradients and the locomotive allow, and where it can go without a run-round.

use crate::budget::{Budget, Stopped};
use crate::legs::{Journey, Legs, Load};
use crate::model::Model;
use crate::state::{TrackEnd, row_of};

/// Until it is measured, it rules nothing out.
#[derive(Default)]
pub(crate) struct Reach {
    /// By track end: no longer train of wagons can leave it for another row.
    out_m: Vec<f64>,
    /// By row: the longest train that can come to it straight from where its wagons stand.
    in_m: Vec<f64>,
    /// By track end: a bit for each row onto which wagons from there can be pushed.
    direct: Vec<u64>,
}

/// A length that does not pass, within a metre of one that does. It is infinite if all the wagons pass.
fn limit_m(all_m: f64, mut passes: impl FnMut(f64) -> Result<bool, Stopped>) -> Result<f64, Stopped> {
    if passes(all_m)? {
        return Ok(f64::INFINITY);
    }
    let (mut short_m, mut long_m) = (0.0, all_m);
    while long_m - short_m > 1.0 {
        let middle_m = short_m.midpoint(long_m);
        *(if passes(middle_m)? { &mut short_m } else { &mut long_m }) = middle_m;
    }
    Ok(long_m - 0.002)
}

impl Reach {
    pub(crate) fn measure(model: &Model, legs: &mut Legs, budget: &mut Budget) -> Result<Self, Stopped> {
        let (wagons, count) = (model.wagons(), model.rows.len());
        let all_m = model.length_m(&wagons);
        let one_m = model.kinds.iter().map(|kind| kind.length_m).fold(all_m, f64::min);
        let mut goes = |from: TrackEnd, to: TrackEnd, length_m: f64| {
            let journey = Journey { from, to, load: Load { length_m, is_kept_off: false } };
            budget.spend(0).map(|()| legs.between(journey, &[]).is_some())
        };
        let mut reach =
            Self { out_m: vec![0.0; 2 * count], in_m: vec![f64::INFINITY; count], direct: vec![0; 2 * count] };
        for from in model.track_ends() {
            let mut exits = Vec::new();
            for to in model.track_ends().filter(|&to| row_of(to) != row_of(from)) {
                if goes(from, to, one_m)? {
                    exits.push(to);
                }
            }
            reach.direct[usize::from(from)] = exits.iter().fold(1 << row_of(from), |rows, &to| rows | 1 << row_of(to));
            reach.out_m[usize::from(from)] = limit_m(all_m, |wagons_m| {
                exits.iter().try_fold(false, |passes, &to| Ok(passes || goes(from, to, wagons_m)?))
            })?;
        }
        for (source, run) in model.first_state.rows() {
            for home in (0..count).filter(|&row| row != source && run.iter().any(|&own| model.home(own) == Some(row))) {
                let pairs = || model.ends_of(source).flat_map(|from| model.ends_of(home).map(move |to| (from, to)));
                let longest_m = limit_m(all_m, |wagons_m| {
                    pairs().try_fold(false, |passes, (from, to)| Ok(passes || goes(from, to, wagons_m)?))
                })?;
                if longest_m >= one_m {
                    reach.in_m[home] = reach.in_m[home].min(longest_m);
                }
            }
        }
        Ok(reach)
    }

    /// Whether a row can ever hold wagons. A lead that no train can enter wagons first cannot.
    pub(crate) fn is_usable(&self, model: &Model, row: usize) -> bool {
        let is_fed = |track_end: TrackEnd| row_of(track_end) != row && self.direct(track_end) >> row & 1 == 1;
        let first = &model.first_state;
        !first.train().is_empty() || !first.row(row).is_empty() || model.track_ends().any(is_fed)
    }

    pub(crate) fn is_measured(&self) -> bool {
        !self.direct.is_empty()
    }

    pub(crate) fn in_m(&self, row: usize) -> f64 {
        self.in_m.get(row).copied().unwrap_or(f64::INFINITY)
    }

    pub(crate) fn out_m(&self, track_end: TrackEnd) -> f64 {
        self.out_m.get(usize::from(track_end)).copied().unwrap_or(f64::INFINITY)
    }

    pub(crate) fn direct(&self, track_end: TrackEnd) -> u64 {
        self.direct.get(usize::from(track_end)).copied().unwrap_or(u64::MAX)
    }
}
