use ndarray::{Array2, ArrayView2, Axis, Slice};

const WITHOUT_BIASES: Slice = Slice { start: 0, end: Some(-1), step: 1 };

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// Each has a row for each of its inputs and a last one of biases, and a column for each unit.
    pub(crate) layers: Vec<Array2<f32>>,
}

/// Within 0.0002 of tanh, and several times quicker.
fn tanh(x: f32) -> f32 {
    let x = x.clamp(-4.97, 4.97);
    let square = x * x;
    x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)))
        / (135_135.0 + square * (62_370.0 + square * (3_150.0 + square * 28.0)))
}

impl Network {
    /// The most units in a layer after the inputs.
    pub(crate) const WIDEST: usize = 64;

    /// `sizes` gives the inputs, each hidden layer, and the outputs.
    pub fn new(sizes: &[usize], seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let layers = sizes.windows(2).map(|pair| {
            let (shape, reach) = ((pair[0] + 1, pair[1].min(Self::WIDEST)), (3.0 / (pair[0] + pair[1]) as f32).sqrt());
            Array2::from_shape_simple_fn(shape, || (2.0 * random.f32() - 1.0) * reach)
        });
        Self { layers: layers.collect() }
    }

    pub fn weights(&self) -> impl Iterator<Item = f32> {
        self.layers.iter().flatten().copied()
    }

    /// Layer by layer: each input's weights in turn, and then the biases.
    pub fn weights_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        self.layers.iter_mut().flatten()
    }

    /// The first outputs for one input. Nothing is allocated.
    pub fn answer<const OUTPUTS: usize>(&self, input: &[f32]) -> [f32; OUTPUTS] {
        let (mut values, mut count) = ([0.0; Self::WIDEST], 0);
        for (depth, layer) in self.layers.iter().enumerate() {
            let (mut sums, units) = ([0.0; Self::WIDEST], layer.ncols());
            let inputs = if depth == 0 { input } else { &values[..count] };
            for (value, weights) in
                inputs.iter().chain(&[1.0]).zip(layer.as_slice().unwrap_or_default().chunks_exact(units))
            {
                sums.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += value * weight);
            }
            if depth + 1 < self.layers.len() {
                sums[..units].iter_mut().for_each(|sum| *sum = tanh(*sum));
            }
            (values, count) = (sums, units);
        }
        std::array::from_fn(|output| values[output])
    }

    /// The inputs and each layer's values, with a row for each sample.
    pub(crate) fn forward(&self, inputs: Array2<f32>) -> Vec<Array2<f32>> {
        let mut values = vec![inputs];
        for (depth, layer) in self.layers.iter().enumerate() {
            let sums = values[depth].dot(&layer.slice_axis(Axis(0), WITHOUT_BIASES)) + layer.row(layer.nrows() - 1);
            values.push(if depth + 1 < self.layers.len() { sums.mapv_into(tanh) } else { sums });
        }
        values
    }

    /// The slope of a loss by each weight, given its slope by each output.
    pub(crate) fn backward(&self, values: &[Array2<f32>], by_output: ArrayView2<f32>) -> Vec<Array2<f32>> {
        let (mut slopes, mut by_sum) = (self.layers.clone(), by_output.to_owned());
        for (depth, layer) in self.layers.iter().enumerate().rev() {
            slopes[depth].slice_axis_mut(Axis(0), WITHOUT_BIASES).assign(&values[depth].t().dot(&by_sum));
            slopes[depth].row_mut(layer.nrows() - 1).assign(&by_sum.sum_axis(Axis(0)));
            if depth > 0 {
                by_sum = by_sum.dot(&layer.slice_axis(Axis(0), WITHOUT_BIASES).t())
                    * values[depth].mapv(|value| 1.0 - value * value);
            }
        }
        slopes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_answer_is_as_worked_by_hand() {
        let mut network = Network::new(&[2, 1, 1], 0);
        network.weights_mut().zip([0.5, -1.0, 0.25, 2.0, 3.0]).for_each(|(weight, value)| *weight = value);
        let [answer] = network.answer(&[2.0, 0.5]);
        assert!((answer - (2.0 * 0.75_f32.tanh() + 3.0)).abs() < 1e-4);
    }

    #[test]
    fn the_slopes_match_finite_differences() {
        let (network, input) = (Network::new(&[3, 4, 3, 1], 1), [0.3, -0.8, 0.5]);
        let values = network.forward(ndarray::arr2(&[input]));
        let slopes = network.backward(&values, Array2::ones((1, 1)).view());
        for (index, slope) in slopes.iter().flatten().enumerate() {
            let moved = |by: f32| {
                let mut moved = network.clone();
                *moved.weights_mut().nth(index).unwrap() += by;
                moved.answer::<1>(&input)[0]
            };
            assert!((slope - (moved(0.01) - moved(-0.01)) / 0.02).abs() < 1e-3, "weight {index}");
        }
    }
}
