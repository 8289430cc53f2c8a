//! The time that one train needs to get to every track.

use polureis_yard::{Conditions, TrackId};

use crate::candidates::{FAILURE_FACTOR, steepest_piece};
use crate::router::Searcher;
use crate::stopwatch::Stopwatch;
use crate::weights::Weights;
use crate::{Objective, Placement, Request, Router, Timer};

/// The searches for all tracks at once, each keeping off the track where the last one's routes failed.
const ROUNDS: usize = 4;

impl Router {
    /// The seconds to each track of [`polureis_yard::Yard::tracks`]: 0 if the train is there, and `None` if it
    /// cannot get there.
    ///
    /// Each is the calculated time of one route, with its stands. [`Self::best`] tries more, and may find a faster.
    pub fn reach(&self, train: &Placement, conditions: &Conditions, timer: &Timer) -> Vec<Option<f64>> {
        let tracks = self.yard().tracks();
        let mut times_s = vec![None; tracks.len()];
        let Some(any) = tracks.first().filter(|_| !conditions.standing.iter().any(|group| group.overlaps(&train.body)))
        else {
            return times_s;
        };
        let min_radius_m = timer.consist().locomotive.min_radius_m;
        let request =
            Request { min_radius_m, consist: Some(timer.consist()), ..Request::new(train, conditions, any.id) };
        let searcher = Searcher::new(self, &request);
        let (here, mut left): (Vec<TrackId>, _) =
            tracks.iter().map(|track| track.id).partition(|&track| searcher.is_on(track));
        here.into_iter().for_each(|track| times_s[track.index()] = Some(0.0));

        let mut weights = Weights::time(&self.network, timer, conditions);
        let mut stopwatch = Stopwatch::new(timer, train, conditions);
        for _ in 0..ROUNDS {
            let mut has_shunned = false;
            for (track, route) in searcher.cheapest_to_all(&weights, &std::mem::take(&mut left)) {
                match route.map(|route| stopwatch.time_s(&route)) {
                    Some(Ok(time_s)) => times_s[track.index()] = Some(time_s),
                    Some(Err(failure)) => {
                        let way = self.network.locate(&steepest_piece(self.yard(), &failure.0, &failure.1)).0;
                        if weights.per_m(way) < weights.least_per_m * FAILURE_FACTOR {
                            weights.shun(&self.network, way, FAILURE_FACTOR);
                            has_shunned = true;
                        }
                        left.push(track);
                    }
                    None => left.push(track),
                }
            }
            if !has_shunned {
                break;
            }
        }
        for track in left {
            let found = self.best(&Request { track, ..request.clone() }, timer, Objective::Distance, 0.0);
            times_s[track.index()] = found.ok().map(|timed| timed.time_s());
        }
        times_s
    }
}
