//! Adam on shuffled batches. The same samples and schedule give the same network.

use ndarray::{Array2, Axis, Zip};

use crate::Network;

const BATCH: usize = 32;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Schedule {
    pub batches: usize,
    /// It falls evenly to nothing.
    pub rate: f32,
    /// How strongly the weights are held near where they began, so that what was learned before is kept.
    pub tether: f32,
}

impl Schedule {
    pub fn new(batches: usize, rate: f32, tether: f32) -> Self {
        Self { batches, rate, tether }
    }
}

fn table<'a, const WIDTH: usize>(rows: impl Iterator<Item = &'a [f32; WIDTH]>) -> Array2<f32> {
    Array2::from(rows.copied().collect::<Vec<_>>())
}

impl Network {
    /// Least squares on inputs and their wanted outputs.
    pub fn fit_values<const IN: usize, const OUT: usize>(
        &mut self,
        samples: &[([f32; IN], [f32; OUT])],
        schedule: Schedule,
    ) {
        self.fit(samples, schedule, |network, batch| {
            let values = network.forward(table(batch.iter().map(|sample| &sample.0)));
            let errors = &values[values.len() - 1] - &table(batch.iter().map(|sample| &sample.1));
            network.backward(&values, errors.view())
        });
    }

    /// Teaches the one output to score the chosen option above its rivals. A sample is the options and the choice.
    pub fn fit_choices<const IN: usize>(&mut self, samples: &[(Vec<[f32; IN]>, usize)], schedule: Schedule) {
        self.fit(samples, schedule, |network, batch| {
            let values = network.forward(table(batch.iter().flat_map(|sample| &sample.0)));
            let (mut errors, mut first) = (values[values.len() - 1].clone(), 0);
            for (options, chosen) in batch {
                let mut shares = errors.slice_axis_mut(Axis(0), (first..first + options.len()).into());
                let top = shares.fold(f32::MIN, |top, &score| top.max(score));
                shares.mapv_inplace(|score| (score - top).exp());
                let sum = shares.sum();
                for (option, mut share) in shares.axis_iter_mut(Axis(0)).enumerate() {
                    share.mapv_inplace(|share| share / sum - f32::from(option == *chosen));
                }
                first += options.len();
            }
            network.backward(&values, errors.view())
        });
    }

    fn fit<T>(&mut self, samples: &[T], schedule: Schedule, slopes: impl Fn(&Self, &[&T]) -> Vec<Array2<f32>>) {
        let (start, mut random) = (self.layers.clone(), fastrand::Rng::with_seed(1));
        let mut means: Vec<Array2<f32>> = start.iter().map(|layer| Array2::zeros(layer.dim())).collect();
        let mut squares = means.clone();
        for done in (0..schedule.batches).take_while(|_| !samples.is_empty()) {
            let batch: Vec<&T> = (0..BATCH).map(|_| &samples[random.usize(..samples.len())]).collect();
            let unbiased = (1.0 - 0.999_f32.powi(done as i32 + 1)).sqrt() / (1.0 - 0.9_f32.powi(done as i32 + 1));
            let rate = schedule.rate * (1.0 - done as f32 / schedule.batches as f32) * unbiased;
            for (depth, slopes) in slopes(self, &batch).iter().enumerate() {
                let all = Zip::from(&mut self.layers[depth]).and(&mut means[depth]).and(&mut squares[depth]);
                all.and(slopes).and(&start[depth]).for_each(|weight, mean, square, slope, start| {
                    let slope = slope / BATCH as f32 + schedule.tether * (*weight - start);
                    *mean += 0.1 * (slope - *mean);
                    *square += 0.001 * (slope * slope - *square);
                    *weight -= rate * *mean / (square.sqrt() + 1e-8);
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_learns_a_product_and_does_so_the_same_way_each_time() {
        let grid = (0..121).map(|index| [index / 11, index % 11].map(|step| step as f32 / 5.0 - 1.0));
        let samples: Vec<_> = grid.map(|[x, y]| ([x, y], [x * y])).collect();
        let trained = || {
            let mut network = Network::new(&[2, 8, 1], 3);
            network.fit_values(&samples, Schedule::new(2000, 0.02, 0.0));
            network
        };
        assert!((trained().answer::<1>(&[0.5, -0.7])[0] + 0.35).abs() < 0.03);
        assert_eq!(trained(), trained());
    }

    #[test]
    fn it_learns_to_choose_the_option_nearest_to_zero() {
        let samples = [(vec![[-0.9], [0.1], [0.8]], 1), (vec![[-0.2], [0.6]], 0), (vec![[-0.6], [0.9], [0.0]], 2)];
        let mut network = Network::new(&[1, 4, 1], 3);
        network.fit_choices(&samples, Schedule::new(300, 0.05, 0.0));
        let [left, middle, right] = [-0.7, 0.05, 0.7].map(|x| network.answer::<1>(&[x])[0]);
        assert!(middle > left && middle > right);
    }
}
