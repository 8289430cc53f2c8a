//! Sums over wagons that each come or do not, independently.

use super::model::{Size, fits, sum};

/// Outcomes that are less likely than this are dropped.
pub(super) const NEGLIGIBLE: f64 = 1e-15;

/// The Poisson-binomial distribution: the chance of each count from 0.
pub(super) fn counts(chances: impl Iterator<Item = f64>) -> Vec<f64> {
    let (mut least, mut counts) = (0, vec![1.0]);
    for chance in chances {
        let mut one_fewer = 0.0;
        counts.push(0.0);
        for count in &mut counts[least..] {
            (*count, one_fewer) = (*count * (1.0 - chance) + one_fewer * chance, *count);
        }
        counts.pop_if(|most| *most < NEGLIGIBLE);
        if counts[least] < NEGLIGIBLE {
            counts[least] = 0.0;
            least += 1;
        }
    }
    counts
}

/// The chance that the wagons that come exceed a limit. None if more totals must be visited than `budget` has left.
pub(super) fn chance_over(wagons: &[(Size, f64)], limits: Size, budget: &mut usize) -> Option<f64> {
    // Totals that differ only in what has no limit are one.
    let limited = |size: Size| [0, 1, 2].map(|measure| if limits[measure] == u64::MAX { 0 } else { size[measure] });
    if fits(wagons.iter().map(|wagon| wagon.0).fold([0; 3], sum), limits) {
        return Some(0.0);
    }
    let (mut totals, mut over): (Vec<(Size, f64)>, f64) = (vec![([0; 3], 1.0)], 0.0);
    for &(size, chance) in wagons {
        *budget = budget.checked_sub(totals.len())?;
        for index in 0..totals.len() {
            let (grown, comes) = (sum(totals[index].0, limited(size)), totals[index].1 * chance);
            totals[index].1 -= comes;
            if fits(grown, limits) { totals.push((grown, comes)) } else { over += comes }
        }
        // The two halves are each in order, so this only merges them.
        totals.sort_by_key(|total| total.0);
        totals.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0.0 };
            is_same
        });
        totals.retain(|total| total.1 >= NEGLIGIBLE);
    }
    Some(over.min(1.0))
}
