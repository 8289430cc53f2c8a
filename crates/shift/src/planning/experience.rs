//! How much longer jobs turn out than they look. On a cramped yard a job of many parts takes far more than their sum.

/// Jobs with more hauls count as having so many.
const MOST_HAULS: usize = 4;
/// What is believed at first counts for so many jobs.
const FIRST_WEIGHT: f64 = 2.0;

/// For each count of hauls, the sum of the logarithms of the ratios seen, and their count.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Experience([(f64, f64); MOST_HAULS]);

impl Experience {
    fn place(hauls: usize) -> usize {
        hauls.clamp(1, MOST_HAULS) - 1
    }

    /// A job of more hauls is never taken to be easier than one of fewer.
    pub(crate) fn stretch(&self, hauls: usize) -> f64 {
        let means = self.0[..=Self::place(hauls)].iter().map(|(sum, count)| sum / (count + FIRST_WEIGHT));
        libm::exp(means.fold(f64::MIN, f64::max))
    }

    pub(crate) fn note(&mut self, hauls: usize, guessed_s: f64, took_s: f64) {
        if guessed_s > 0.0 && took_s > 0.0 {
            let (sum, count) = &mut self.0[Self::place(hauls)];
            (*sum, *count) = (*sum + libm::log(took_s / guessed_s), *count + 1.0);
        }
    }
}
