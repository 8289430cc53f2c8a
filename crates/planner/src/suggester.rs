//! A perceptron that ranks the steps that might come next.

use polureis_learn::{Network, Schedule};
use polureis_shunting::{Job, Step, YardState};
use polureis_yard::Yard;
use serde::{Deserialize, Serialize};

use crate::options::{GENERAL_INPUTS, INPUTS, Traits, inputs, is_alike, options};

const HIDDEN_UNITS: usize = 16;
/// Learned from the planner's maps by the `suggester` benchmark.
const STARTING_WEIGHTS: &str = include_str!("../../../assets/suggester.txt");

/// What one map teaches: at each step, what could have been done and which was.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lessons(Vec<(Vec<Traits>, usize)>);

impl Lessons {
    /// `job` is what these steps give.
    pub fn of(steps: &[Step], job: &Job, yard: &Yard) -> Self {
        let lesson = |(index, step): (usize, &Step)| {
            let options = options(yard, job.before(index), steps[..index].last(), Some(step));
            let chosen = options.iter().position(|option| is_alike(&option.0, step))?;
            Some((options.into_iter().map(|option| option.1).collect(), chosen))
        };
        Self(steps.iter().take(job.steps.len()).enumerate().filter_map(lesson).collect())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Suggester(Network);

impl Default for Suggester {
    /// It has learned from generated maps only, and knows no site's tracks.
    fn default() -> Self {
        let mut network = Network::new(&[INPUTS, HIDDEN_UNITS, 1], 0);
        let weights = STARTING_WEIGHTS.split_whitespace().map(|weight| weight.parse().unwrap_or(0.0));
        network.weights_mut().zip(weights).for_each(|(weight, stored)| *weight = stored);
        Self(network)
    }
}

fn samples<'a>(maps: impl IntoIterator<Item = &'a Lessons>) -> Vec<(Vec<[f32; INPUTS]>, usize)> {
    let lessons = maps.into_iter().flat_map(|map| &map.0).filter(|(options, chosen)| *chosen < options.len());
    lessons.map(|(options, chosen)| (options.iter().map(inputs).collect(), *chosen)).collect()
}

impl Suggester {
    /// The text of the starting weights, learned afresh from these maps with the names of their tracks left out.
    pub fn starting_weights(maps: &[Lessons]) -> String {
        let (mut network, mut samples) = (Network::new(&[INPUTS, HIDDEN_UNITS, 1], 0), samples(maps));
        samples.iter_mut().flat_map(|sample| &mut sample.0).for_each(|inputs| inputs[GENERAL_INPUTS..].fill(0.0));
        network
            .weights_mut()
            .take(INPUTS * HIDDEN_UNITS)
            .skip(GENERAL_INPUTS * HIDDEN_UNITS)
            .for_each(|weight| *weight = 0.0);
        network.fit_choices(&samples, Schedule::new(1500, 0.02, 1e-3));
        let weights: Vec<String> = network.weights().map(|weight| ((weight * 1e3).round() / 1e3).to_string()).collect();
        weights.chunks(HIDDEN_UNITS).map(|row| row.join(" ") + "\n").collect()
    }

    /// The starting suggester, after it has also learned from a site's own maps.
    pub fn with_habits<'a>(maps: impl IntoIterator<Item = &'a Lessons>) -> Self {
        let mut suggester = Self::default();
        suggester.0.fit_choices(&samples(maps), Schedule::new(200, 0.03, 0.01));
        suggester
    }

    /// The likeliest first. The rules may yet refuse any of them.
    pub fn rank(&self, yard: &Yard, now: &YardState, before: Option<&Step>) -> Vec<Step> {
        let scored = options(yard, now, before, None)
            .into_iter()
            .map(|(step, traits)| (self.0.answer::<1>(&inputs(&traits))[0], step));
        let mut scored: Vec<(f32, Step)> = scored.collect();
        scored.sort_by(|one, other| other.0.total_cmp(&one.0));
        scored.into_iter().map(|(_, step)| step).collect()
    }

    /// Whether two steps are the same work at the same track, wherever on it.
    pub fn are_alike(one: &Step, other: &Step) -> bool {
        is_alike(one, other)
    }
}
