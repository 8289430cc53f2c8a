//! The ways over the real layout: how long they take, and which of them cross.

use polureis_routing::{Objective, OperationTimes, Placement, Refusal, Request, Route, Router, Timer};
use polureis_traction::Driving;
use polureis_yard::{Conditions, Consist, Lead, Locomotive, NodeId, Stretch, TrackId, Wagon};

use super::{HumpError, Movement, Role, Task};

/// The room left for a locomotive behind a train, besides its own length.
const RUN_IN_GAP_M: f64 = 10.0;

/// The yard on which a task is worked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Site<'a> {
    pub router: &'a Router,
    /// Of the task's series.
    pub locomotive: &'a Locomotive,
    pub driving: &'a Driving,
    pub times: OperationTimes,
    /// Closures, weather and standing wagons. What stands on the task's tracks is the task's to say.
    pub conditions: Conditions,
}

impl<'a> Site<'a> {
    pub fn new(router: &'a Router, locomotive: &'a Locomotive, driving: &'a Driving) -> Self {
        Self { router, locomotive, driving, times: OperationTimes::default(), conditions: Conditions::default() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Push {
    pub minutes: f64,
    nodes: Vec<NodeId>,
}

impl Push {
    pub(super) fn crosses(&self, other: &Self) -> bool {
        share_a_node(&self.nodes, &other.nodes)
    }
}

/// Tracks go by their place in the task, and humps by their place among the hump tracks.
#[derive(Debug, Default)]
pub(super) struct Ways {
    /// By arrival track and hump.
    pub run_in_min: Vec<Vec<f64>>,
    /// By train, arrival track and hump. A track that the train cannot use has no list.
    pub pushes: Vec<Vec<Vec<Option<Push>>>>,
    /// By hump, sorting track and another hump: the tracks that the other cannot reach meanwhile.
    pub barred: Vec<Vec<Vec<u128>>>,
}

fn share_a_node(one: &[NodeId], other: &[NodeId]) -> bool {
    one.iter().any(|node| other.contains(node))
}

/// Asks for routes with every track of the task full, so that they hold at any moment of a plan.
pub(super) struct Survey<'a> {
    pub task: &'a Task,
    pub site: &'a Site<'a>,
    /// Each track of the task, with its longest useful part.
    pub tracks: Vec<(TrackId, Stretch)>,
}

impl Survey<'_> {
    pub(super) fn ways(&self) -> Result<Ways, Vec<HumpError>> {
        let (humps, count) = (self.task.tracks_of(Role::Hump), self.tracks.len());
        let rolls: Vec<_> = humps.iter().map(|&hump| self.rolls(hump)).collect::<Result<_, _>>()?;
        let crests: Vec<_> = humps.iter().copied().zip(rolls.iter().map(|(towards, _)| towards)).collect();
        let barred_by = |nodes: &Vec<NodeId>, others: &Vec<Vec<NodeId>>| {
            (0..count).filter(|&track| share_a_node(nodes, &others[track])).fold(0, |set, track| set | 1 << track)
        };
        let barred_for_each = |nodes| rolls.iter().map(|(_, others)| barred_by(nodes, others)).collect();
        let mut ways = Ways {
            run_in_min: vec![Vec::new(); count],
            pushes: vec![vec![Vec::new(); count]; self.task.trains.len()],
            barred: rolls.iter().map(|(_, nodes)| nodes.iter().map(barred_for_each).collect()).collect(),
        };
        let mut failures = vec![None; self.task.trains.len()];
        for track in self.task.tracks_of(Role::Arrival) {
            let stand = self.stand(track, &crests).map_err(|error| vec![error])?;
            let run_ins = crests.iter().map(|&crest| self.run_in_min(crest, track, &stand));
            ways.run_in_min[track] = run_ins.collect::<Result<_, _>>().map_err(|error| vec![error])?;
            for (index, train) in self.task.trains.iter().enumerate() {
                let fits = Wagon::total_length_m(&train.wagons) + self.site.locomotive.length_m <= stand.length_m();
                if !fits || !(train.track.is_empty() || train.track == self.task.tracks[track].name) {
                    continue;
                }
                let pushes = crests.iter().map(|&crest| self.push(index, track, &stand, crest));
                let pushes: Vec<_> =
                    pushes.map(|push| push.map_err(|error| failures[index] = Some(error)).ok()).collect();
                if pushes.iter().any(Option::is_some) {
                    ways.pushes[index][track] = pushes;
                }
            }
        }
        let stuck = failures.into_iter().zip(&ways.pushes).filter(|(_, pushes)| pushes.iter().all(Vec::is_empty));
        let errors: Vec<_> = stuck.filter_map(|(failure, _)| failure).collect();
        if errors.is_empty() { Ok(ways) } else { Err(errors) }
    }

    fn no_way(&self, movement: Movement, [from, to]: [usize; 2], refusal: Option<Refusal>) -> HumpError {
        let [from, to] = [from, to].map(|track| self.task.tracks[track].name.clone());
        HumpError::NoWay { movement, from, to, refusal }
    }

    fn all_full_but(&self, free: usize) -> Conditions {
        let mut conditions = self.site.conditions.clone();
        conditions.standing.retain(|group| !self.tracks.iter().any(|(_, part)| part.overlaps(group)));
        let full = (0..self.tracks.len()).filter(|&track| track != free && self.task.tracks[track].role != Role::Hump);
        conditions.standing.extend(full.map(|track| self.tracks[track].1.clone()));
        conditions
    }

    fn nodes(&self, route: &Route) -> Vec<NodeId> {
        let paths = route.half_trips.iter().filter_map(|half_trip| half_trip.path.0.split_last());
        paths
            .flat_map(|(_, passed)| passed)
            .map(|piece| self.site.router.yard().node_ahead(piece.direction()))
            .collect()
    }

    /// A locomotive alone at the end of a stretch, with its wagons' end outwards.
    fn light_at_end(&self, stretch: &Stretch) -> Placement {
        Placement::new(stretch.reversed().cut(0.0, self.site.locomotive.length_m))
    }

    /// The hump track running towards its crest, and the nodes on the way from there to each sorting track.
    fn rolls(&self, hump: usize) -> Result<(Stretch, Vec<Vec<NodeId>>), Vec<HumpError>> {
        let (part, sorting) = (&self.tracks[hump].1, self.task.tracks_of(Role::Sorting));
        let roll = |towards: &Stretch, track: usize| {
            let (cut, conditions) = (self.light_at_end(towards), self.all_full_but(track));
            match self.site.router.shortest(&Request::new(&cut, &conditions, self.tracks[track].0)) {
                Ok(route) if route.half_trips.iter().all(|trip| trip.lead == Lead::Wagons) => Ok(self.nodes(&route)),
                other => Err(self.no_way(Movement::Rolling, [hump, track], other.err())),
            }
        };
        let is_forward = sorting.iter().any(|&track| roll(part, track).is_ok());
        let towards = if is_forward { part.clone() } else { part.reversed() };
        let (mut nodes, mut errors) = (vec![Vec::new(); self.tracks.len()], Vec::new());
        for track in sorting {
            match roll(&towards, track) {
                Ok(passed) => nodes[track] = passed,
                Err(error) => errors.push(error),
            }
        }
        if errors.is_empty() { Ok((towards, nodes)) } else { Err(errors) }
    }

    fn to_crest<T>(
        &self,
        (train, track): (&Placement, usize),
        (hump, towards): (usize, &Stretch),
        ask: impl FnOnce(&Request) -> T,
    ) -> T {
        let conditions = self.all_full_but(track);
        let crest = Vec::from_iter(towards.0.last().map(|piece| (piece.direction(), piece.to_m)));
        let mut request = Request::new(train, &conditions, self.tracks[hump].0);
        (request.lead, request.stops) = (Some(Lead::Wagons), &crest);
        ask(&request)
    }

    /// An arrival track, running from the end at which a locomotive must be to bring the wagons to the crest first.
    fn stand(&self, track: usize, crests: &[(usize, &Stretch)]) -> Result<Stretch, HumpError> {
        let (part, mut refusal) = (&self.tracks[track].1, None);
        let ends = [part.clone(), part.reversed()];
        let tried = ends.iter().flat_map(|stand| crests.iter().map(move |&crest| (stand, crest)));
        let found = tried.filter_map(|(stand, crest)| {
            let probe = self.light_at_end(stand);
            let route = self.to_crest((&probe, track), crest, |request| self.site.router.shortest(request));
            route.map(|route| (route.distance_m(), stand)).map_err(|error| refusal = Some(error)).ok()
        });
        let nearest = found.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, stand)| stand.clone());
        let hump = crests.first().map_or(track, |crest| crest.0);
        nearest.ok_or_else(|| self.no_way(Movement::Pushing(None), [track, hump], refusal))
    }

    fn timer<'t>(&'t self, consist: &'t Consist) -> Result<Timer<'t>, HumpError> {
        let timer = Timer::new(self.site.router.yard(), consist, self.site.driving).map_err(HumpError::Traction)?;
        Ok(timer.with_times(self.site.times.clone()).with_two_shunters())
    }

    fn run_in_min(&self, (hump, towards): (usize, &Stretch), track: usize, stand: &Stretch) -> Result<f64, HumpError> {
        let (consist, start) =
            (Consist::new(self.site.locomotive.clone(), Vec::new(), false), self.light_at_end(towards));
        let (mut conditions, room_m) = (self.all_full_but(track), consist.length_m() + RUN_IN_GAP_M);
        conditions.standing.extend((stand.length_m() > room_m).then(|| stand.cut(room_m, stand.length_m())));
        let mut request = Request::new(&start, &conditions, self.tracks[track].0);
        request.closes_up = true;
        let timed = self.site.router.best(&request, &self.timer(&consist)?, Objective::Time, 0.0);
        let timed = timed.map_err(|refusal| self.no_way(Movement::RunIn, [hump, track], Some(refusal)))?;
        Ok(self.task.norms.run_in_min.unwrap_or(timed.time_s() / 60.0))
    }

    fn push(&self, train: usize, track: usize, stand: &Stretch, crest: (usize, &Stretch)) -> Result<Push, HumpError> {
        let train = &self.task.trains[train];
        let consist = Consist::new(self.site.locomotive.clone(), train.wagons.iter().rev().cloned().collect(), false);
        let (start, timer) = (Placement::new(stand.cut(0.0, consist.length_m()).reversed()), self.timer(&consist)?);
        let best = |request: &Request| self.site.router.best(request, &timer, Objective::Distance, 0.0);
        let timed = self.to_crest((&start, track), crest, best).map_err(|refusal| {
            self.no_way(Movement::Pushing(Some(train.number.clone())), [track, crest.0], Some(refusal))
        })?;
        let minutes = self.task.norms.pushing_min.unwrap_or(timed.time_s() / 60.0);
        Ok(Push { minutes, nodes: self.nodes(&timed.route) })
    }
}
