//! The step that kicks a cut onto a track.

use polureis_routing::Request;
use polureis_yard::{Ban, Lead, TrackId, Wagon, WagonState};

use crate::driving::{approaches, check_cover, far_ends};
use crate::leaving::Left;
use crate::state::Unmoved;
use crate::step_builder::StepBuilder;
use crate::{Detail, MadeMove, Move, Securing, StepError, Work};

/// What a kick aims for against standing wagons. It leaves room under the rules' 5 km/h for a good runner.
const MEETING_KMH: f64 = 3.0;

impl StepBuilder<'_> {
    fn check_kick(&self, track: TrackId) -> Result<(), StepError> {
        let (yard, now) = (self.yard, &self.now);
        let name = || yard.track(track).name.clone();
        let groups = || now.groups_on(yard, track).map(|group| &now.groups[group]);
        let standing = || groups().flat_map(|group| &group.wagons);
        check_cover(&now.consist, 0)?;
        if standing().chain(&now.consist.wagons).any(Wagon::needs_care)
            || groups().any(|group| group.locomotive.is_some())
        {
            Err(StepError::KickForbidden)
        } else if yard.track(track).restrictions.no_kicks {
            Err(StepError::Banned { track: name(), ban: Ban::Kicks })
        } else if standing().any(|wagon| yard.wagon_state(wagon, Some(track)) == WagonState::UnderCargoWork) {
            Err(StepError::KickOntoCargoWork { track: name() })
        } else {
            Ok(())
        }
    }

    pub(crate) fn kick(&mut self, to: &Move, count: usize) -> Result<(), StepError> {
        let (yard, now, track, cut) = (self.yard, self.now.clone(), self.track(&to.track)?, self.cut(count)?);
        self.check_kick(track)?;
        let standing: Vec<usize> = now.groups_on(yard, track).collect();
        let (mut stops, arrival_kmh) = if standing.is_empty() {
            let along_m = to.along_m.unwrap_or(yard.track(track).useful_length_m() / 2.0);
            let place = yard.track_place(track, along_m).ok_or(StepError::LeftFoul)?;
            (far_ends(&self.room_for(&cut, track, place)?), 0.0)
        } else {
            (standing.iter().flat_map(|&group| approaches(&now.conditions.standing[group])).collect(), MEETING_KMH)
        };
        stops.retain(|stop| self.suits(to, stop));
        let mut request = Request::new(&now.train, &now.conditions, track);
        (request.lead, request.stops, request.closes_up) = (Some(Lead::Wagons), &stops, true);
        (request.min_radius_m, request.consist) = (now.consist.locomotive.min_radius_m, Some(&*now.consist));
        let route = self.router.shortest(&request)?;
        let whole = route.half_trips.last().ok_or(StepError::KickNeedsStraightRun)?;
        let cut_m = Wagon::total_length_m(&cut);
        let at = route.end.body.cut(0.0, cut_m);
        let is_steep = Securing::needs_protection(yard.mean_gradient_permille(&at));
        let kick = self.timer()?.kick_along(&route, &now.train, &now.conditions, arrival_kmh).filter(|_| !is_steep);
        let kick = kick.ok_or(StepError::KickUnsafe)?;

        let (push, drawing_back) = kick.push.half_trips.split_last().ok_or(StepError::KickUnsafe)?;
        for timed in drawing_back {
            self.prepare(timed);
            self.run(timed);
        }
        self.prepare(push);
        self.unhook(cut_m, &cut);
        self.run(push);
        let (pushed_m, train_m) = (push.half_trip.path.length_m(), whole.body.length_m());
        let way = whole.swept().cut(pushed_m + train_m - cut_m, f64::INFINITY).reversed();
        let (consist, gap_m) = (now.consist.clone(), whole.path.length_m() - pushed_m);
        self.arrive(MadeMove { route: kick.push, consist, alternatives: Vec::new(), chosen: 0, rerouted: false });
        self.shorten_train(&cut);
        let rolling = Detail::Rolling { way, wagons: cut.clone(), release_kmh: kick.release_kmh };
        self.write_timed(Work::Rolling, gap_m, kick.rolling_s).detail = rolling;
        self.leave(Left { at, wagons: cut, unmoved: Unmoved::default(), is_kicked: true })?;
        self.face_the_wagons();
        Ok(())
    }
}
