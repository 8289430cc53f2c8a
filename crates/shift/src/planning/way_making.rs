//! Sends idle locomotives out of the way of a job or a train.

use polureis_shunting::shift::{Item, ShiftJob, What};
use polureis_shunting::{Move, Step};
use polureis_yard::{Stretch, TrackId};

use super::dispatcher::Dispatcher;
use crate::holds::with_fouled;
use crate::timetable::{Timed, Timetable};

const REFUGES_TRIED: usize = 10;
/// Of those that serve, the quickest of so many is taken.
const REFUGES_COMPARED: usize = 2;

impl Dispatcher<'_> {
    pub(crate) fn can_make_way(&self, engine: usize) -> bool {
        const LONGEST_BREAK_S: f64 = 3600.0;
        let crew = &self.timetable.crews[engine];
        crew.consist.wagons.is_empty() && self.free_s(engine) - crew.free_s.max(self.site.now_s) < LONGEST_BREAK_S
    }

    /// Those that a job would run into, or shut in on a track that it leaves wagons on.
    pub(crate) fn engines_in_way(&self, ground: &Stretch, tracks: &[TrackId], but: Option<usize>) -> Vec<usize> {
        let parts =
            tracks.iter().flat_map(|&track| &self.site.yard().track(track).useful).flat_map(|part| part.0.clone());
        let mut engines = self.timetable.engines_on(&Stretch(ground.0.iter().copied().chain(parts).collect()));
        engines.retain(|&engine| Some(engine) != but);
        engines
    }

    /// The timetable with these locomotives off some ground and some tracks. None if one cannot leave.
    pub(crate) fn cleared(&self, mut engines: Vec<usize>, ground: &Stretch, tracks: &[TrackId]) -> Option<Timetable> {
        let mut timetable = self.timetable.clone();
        // One may stand behind another.
        while !engines.is_empty() {
            let run =
                |(place, &engine): (usize, &usize)| Some((place, self.run_aside(&timetable, engine, ground, tracks)?));
            let (place, timed) = engines.iter().enumerate().find_map(run)?;
            timetable.enter_job(timed);
            engines.remove(place);
        }
        Some(timetable)
    }

    fn run_aside(&self, timetable: &Timetable, engine: usize, ground: &Stretch, tracks: &[TrackId]) -> Option<Timed> {
        let (yard, body) = (self.site.yard(), &timetable.crews[engine].placement.body);
        let here = yard.track_under(body).or(tracks.first().copied()).filter(|_| self.can_make_way(engine))?;
        let is_refuge = |&track: &TrackId| {
            let is_taken = |part: &Stretch| {
                part.overlaps(ground) || timetable.engines_on(part).iter().any(|&other| other != engine)
            };
            !tracks.contains(&track)
                && self.geography.reaches(engine, track)
                && !yard.track(track).useful.iter().any(is_taken)
        };
        let run_to = |track: TrackId| {
            let job = ShiftJob::new(
                &self.site.engines[engine].name,
                Vec::new(),
                vec![Step::Go(Move::to(&yard.track(track).name))],
            );
            let timed = timetable.fit_job(&Item::new(What::Job(job.clone())), &job).ok()?;
            let is_clear = !with_fouled(yard, &timed.job()?.1.end().train.body).overlaps(ground);
            (is_clear && timed.end_s <= self.site.end_s).then_some(timed)
        };
        let sidings = self.geography.sidings(here);
        let mut refuges: Vec<TrackId> =
            sidings.iter().map(|siding| siding.0).filter(is_refuge).take(REFUGES_TRIED).collect();
        refuges.sort_by_key(|&track| timetable.stands_on(track).next().is_some());
        // A small yard may have no track to spare, and the locomotive then waits on any.
        let others = yard.tracks().iter().filter(|track| !self.geography.is_siding(track) && !track.useful.is_empty());
        let others = others.map(|track| track.id).filter(is_refuge).take(REFUGES_TRIED);
        let quickest = refuges
            .into_iter()
            .filter_map(run_to)
            .take(REFUGES_COMPARED)
            .min_by(|one, other| one.end_s.total_cmp(&other.end_s));
        quickest.or_else(|| others.filter_map(run_to).min_by(|one, other| one.end_s.total_cmp(&other.end_s)))
    }
}
