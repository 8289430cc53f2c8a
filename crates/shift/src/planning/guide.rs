//! The jobs of an earlier plan, which a new one repeats where it can; and the pinned ones, which it must.

use polureis_shunting::shift::{Haul, ShiftJob};
use polureis_yard::TrackId;

use super::dispatcher::Dispatcher;
use super::offers::Offer;
use super::survey::Survey;
use crate::site::Site;

/// So many of the next jobs may change their order.
const JOBS_IN_VIEW: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Guide {
    pub engine: usize,
    /// Each wagon with the track that it comes from and the one that it goes to.
    pub moves: Vec<(usize, Option<TrackId>, TrackId)>,
    pub job: ShiftJob,
}

impl Guide {
    /// None for a run of the locomotive alone, and if its locomotive or all its wagons have gone.
    pub(crate) fn of(site: &Site, job: &ShiftJob) -> Option<Self> {
        let moves_of = |haul: &Haul| {
            let (from, to) = (site.yard().find_track(&haul.from), site.yard().find_track(&haul.to));
            haul.wagons.iter().filter_map(|key| Some((site.wagon_called(key)?, from, to?))).collect::<Vec<_>>()
        };
        let moves: Vec<_> = job.hauls.iter().flat_map(moves_of).collect();
        let engine = site.engine_called(&job.locomotive).filter(|_| !moves.is_empty())?;
        Some(Self { engine, moves, job: job.clone() })
    }

    pub(crate) fn pinned_s(&self) -> Option<f64> {
        self.job.pinned_min.map(|pinned_min| 60.0 * pinned_min)
    }
}

impl Dispatcher<'_> {
    /// Whether a pinned job's wagon has other work to go through before it.
    fn has_work_before(&self, wagon: usize, to: TrackId) -> bool {
        let (fronts, begun) = (self.site.yard().fronts(), self.timetable.course(wagon).visits.len());
        let ahead = &self.site.wagons[wagon].operations[begun..];
        match ahead.iter().position(|operation| fronts[operation.front].track == to) {
            Some(place) => place > 0,
            None => !ahead.is_empty() && self.departure_tracks.contains(&to),
        }
    }

    /// For each wagon, whether it is kept for a job of the guide.
    pub(crate) fn reserved(&self) -> Vec<bool> {
        let mut reserved = vec![false; self.site.wagons.len()];
        for guide in &self.guide {
            for &(wagon, _, to) in &guide.moves {
                reserved[wagon] |= guide.pinned_s().is_none() || !self.has_work_before(wagon, to);
            }
        }
        reserved
    }

    /// Forgets the jobs whose wagons are not where they would be taken from, and that no earlier job brings there.
    pub(crate) fn prune_guide(&mut self, survey: &Survey) {
        let mut places = survey.tracks.clone();
        for train in (0..self.site.trains.len()).filter(|&train| !self.timetable.has_run[train]) {
            self.site.trains[train]
                .wagons
                .iter()
                .for_each(|&wagon| places[wagon] = Some(self.site.trains[train].track));
        }
        let timetable = &self.timetable;
        self.guide.retain(|guide| {
            let is_possible = guide.moves.iter().all(|&(wagon, from, _)| match guide.pinned_s() {
                Some(_) => timetable.course(wagon).left_s.is_none(),
                None => places[wagon] == from,
            });
            guide.moves.iter().filter(|_| is_possible).for_each(|&(wagon, _, to)| places[wagon] = Some(to));
            is_possible
        });
    }

    /// Those that can be done now. A job that waits for no other and still has no room for its wagons is forgotten.
    pub(crate) fn guided_offers(&mut self, survey: &Survey) -> Vec<Offer> {
        let (mut offers, mut is_claimed) = (Vec::new(), vec![false; self.site.wagons.len()]);
        let mut index = 0;
        while let Some(guide) = self.guide.get(index) {
            let is_free = index < JOBS_IN_VIEW && guide.moves.iter().all(|moved| !is_claimed[moved.0]);
            if (guide.pinned_s().is_some() || is_free) && self.are_wagons_there(survey, guide) {
                match self.repeat(survey, guide) {
                    Some(offer) => offers.push(Offer { guide: Some(index), ..offer }),
                    None if offers.is_empty() && guide.pinned_s().is_none() => {
                        self.guide.remove(index);
                        continue;
                    }
                    None => {}
                }
            }
            guide.moves.iter().for_each(|moved| is_claimed[moved.0] = true);
            index += 1;
        }
        offers
    }

    fn are_wagons_there(&self, survey: &Survey, guide: &Guide) -> bool {
        guide.moves.iter().all(|&(wagon, from, to)| match survey.tracks[wagon] {
            Some(_) if guide.pinned_s().is_some() => !self.has_work_before(wagon, to),
            track => track.is_some() && track == from,
        })
    }

    fn repeat(&self, survey: &Survey, guide: &Guide) -> Option<Offer> {
        let (fronts, is_pinned) = (self.site.yard().fronts(), guide.pinned_s().is_some());
        let ready_s = guide
            .moves
            .iter()
            .map(|moved| self.timetable.course(moved.0).ready_s())
            .fold(guide.pinned_s().unwrap_or(0.0), f64::max);
        let mut bundle = self.bundle(survey, guide.engine, ready_s);
        let front_of =
            |wagon: usize, to: TrackId| self.timetable.next_front(wagon).filter(|&front| fronts[front].track == to);
        let mut moves = guide.moves.clone();
        // Wagons make room before others take it.
        moves.sort_by_key(|&(wagon, _, to)| (front_of(wagon, to).is_some(), self.departure_tracks.contains(&to)));
        for (wagon, _, to) in moves {
            let is_sent = match front_of(wagon, to) {
                _ if bundle.has(wagon) => true,
                Some(front) => {
                    bundle.deliver(wagon, front)
                        || is_pinned && bundle.empty(front) && (bundle.has(wagon) || bundle.deliver(wagon, front))
                }
                None if self.departure_tracks.contains(&to) => {
                    bundle.hand_over(wagon, to) || is_pinned && bundle.put_on(&[wagon], to)
                }
                None => bundle.put_on(&[wagon], to),
            };
            if !is_sent {
                return None;
            }
        }
        let mut offer = self.offer_of(&bundle);
        let later_s = (guide.pinned_s().unwrap_or(0.0) - offer.start_s).max(0.0);
        (offer.start_s, offer.end_s) = (offer.start_s + later_s, offer.end_s + later_s);
        Some(offer)
    }
}
