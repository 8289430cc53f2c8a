//! The step that kicks a cut onto a track.

use polureis_routing::Request;
use polureis_yard::{Lead, Wagon};

use crate::driving::{approaches, check_cover, far_ends};
use crate::step_builder::StepBuilder;
use crate::{Detail, MadeMove, Move, Securing, StepError, Work};

/// What a kick aims for against standing wagons. It leaves room under the rules' 5 km/h for a good runner.
const MEETING_KMH: f64 = 3.0;

impl StepBuilder<'_> {
    pub(crate) fn kick(&mut self, to: &Move, count: usize) -> Result<(), StepError> {
        let (yard, now, track, cut) = (self.yard, self.now.clone(), self.track(&to.track)?, self.cut(count)?);
        check_cover(&now.consist)?;
        let standing: Vec<usize> = now.groups_on(yard, track).collect();
        let mut wagons = standing.iter().flat_map(|&group| &now.groups[group].wagons).chain(&now.consist.wagons);
        if wagons.any(|wagon| wagon.dangerous || wagon.no_kick)
            || standing.iter().any(|&group| now.groups[group].locomotive.is_some())
        {
            return Err(StepError::KickForbidden);
        }
        let (stops, arrival_kmh) = if standing.is_empty() {
            let along_m = to.along_m.unwrap_or(yard.track(track).useful_length_m() / 2.0);
            let place = yard.track_place(track, along_m).ok_or(StepError::LeftFoul)?;
            (far_ends(&self.room_for(&cut, track, place)?), 0.0)
        } else {
            (standing.iter().flat_map(|&group| approaches(&now.conditions.standing[group])).collect(), MEETING_KMH)
        };
        let mut request = Request::new(&now.train, &now.conditions, track);
        (request.lead, request.stops, request.closes_up) = (Some(Lead::Wagons), &stops, true);
        request.min_radius_m = now.consist.locomotive.min_radius_m;
        let route = self.router.shortest(&request)?;
        let [whole] = route.half_trips.as_slice() else { return Err(StepError::KickNeedsStraightRun) };
        let cut_m = Wagon::total_length_m(&cut);
        let at = route.end.body.cut(0.0, cut_m);
        let is_steep = Securing::of(&cut, yard.mean_gradient_permille(&at), now.conditions.weather).is_steep();
        let kick = self.timer()?.kick(whole, &now.train, &now.conditions, arrival_kmh).filter(|_| !is_steep);
        let kick = kick.ok_or(StepError::KickUnsafe)?;

        let push = &kick.push.half_trips[0];
        self.prepare(push);
        self.unhook(cut_m);
        self.run(push);
        let (pushed_m, train_m) = (push.half_trip.path.length_m(), whole.body.length_m());
        let way = whole.swept().cut(pushed_m + train_m - cut_m, f64::INFINITY).reversed();
        let (consist, gap_m) = (now.consist.clone(), whole.path.length_m() - pushed_m);
        self.arrive(MadeMove { route: kick.push, consist, alternatives: Vec::new(), chosen: 0, rerouted: false });
        self.shorten_train(&cut);
        let rolling = Detail::Rolling { way, wagons: cut.clone(), release_kmh: kick.release_kmh };
        self.write_timed(Work::Rolling, gap_m, kick.rolling_s).detail = rolling;
        self.leave(at, cut, gap_m)?;
        self.walk_to(0.0);
        Ok(())
    }
}
