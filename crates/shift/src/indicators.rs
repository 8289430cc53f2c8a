//! What a shift comes to: dwell, charges, loads, and what is left for the next.

use std::collections::BTreeMap;

use polureis_routing::Refusal;
use polureis_shunting::shift::{Lane, Symbol};
use polureis_yard::TrackId;

use crate::charges::Tariff;
use crate::holds::Cause;
use crate::itinerary::index_of;
use crate::marks::{Drawn, Source};
use crate::timetable::Timetable;
use crate::trains::{TrainKind, block_of};

/// Wagons that go through one operation together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Batch {
    pub front: usize,
    pub unloads: bool,
    pub begun_s: f64,
    pub ended_s: f64,
    pub removed_s: Option<f64>,
    pub is_reported: bool,
    /// Each with the place of this operation among its own.
    pub wagons: Vec<(usize, usize)>,
}

/// Of one wagon, from its coming until it leaves or the shift ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dwell {
    pub wagon: usize,
    /// Before its cargo work and between its operations; in that work; and after it.
    pub elements_h: [f64; 3],
    pub whole_h: f64,
    pub charge: f64,
    /// When its charge begins, if it is still on the site then.
    pub charged_from_s: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Indicators {
    /// Within the shift.
    pub wagon_hours: f64,
    pub local_wagons: usize,
    pub left: usize,
    /// Means over the local wagons.
    pub dwell_h: f64,
    pub elements_h: [f64; 3],
    /// Cargo operations for each local wagon.
    pub double_operations: f64,
    pub working_fleet: f64,
    pub charge: f64,
    pub fuel_kg: f64,
    /// Of the trains that depart or pass.
    pub late_min: f64,
}

/// Why a wagon is still on the site when the shift ends.
#[derive(Clone, Debug, PartialEq)]
pub enum Unfinished {
    NotArrived,
    /// It is on no track, or coupled to a locomotive that cannot leave it.
    NoPlace,
    /// No locomotive can come to this track.
    NoWay(TrackId, Refusal),
    AwaitingDelivery(usize),
    UnderCargoWork(usize),
    /// No train is left that takes it.
    NoTrain,
    AwaitingDeparture,
}

/// What wagons or locomotives wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Waiting {
    /// A train, for its track or its way.
    Reception,
    /// Wagons, while their front has others.
    BusyFront(usize),
    Delivery(usize),
    Removal(usize),
    Departure,
    Locomotive(Cause),
}

fn shared_s(one: [f64; 2], other: [f64; 2]) -> f64 {
    (one[1].min(other[1]) - one[0].max(other[0])).max(0.0)
}

/// The time within a span that is in any of some others.
fn covered_s(span_s: [f64; 2], mut others: Vec<[f64; 2]>) -> f64 {
    others.sort_by(|one, other| one[0].total_cmp(&other[0]));
    let add = |(sum_s, from_s): (f64, f64), other: [f64; 2]| {
        (sum_s + shared_s([from_s, span_s[1]], other), from_s.max(other[1]))
    };
    others.into_iter().fold((0.0, span_s[0]), add).0
}

impl Timetable {
    /// Those with work that are on the site at some time in the shift.
    fn local_wagons(&self) -> impl Iterator<Item = usize> {
        (0..self.site.wagons.len())
            .filter(|&wagon| self.site.wagons[wagon].is_local && self.site.wagons[wagon].came_s < self.site.end_s)
    }

    fn until_s(&self, wagon: usize, at_s: f64) -> f64 {
        self.course(wagon).left_s.map_or(at_s, |left_s| left_s.min(at_s))
    }

    /// In order of their starts.
    pub fn batches(&self) -> Vec<Batch> {
        let mut batches: Vec<Batch> = Vec::new();
        for (wagon, course) in self.courses.iter().enumerate() {
            for (place, (visit, operation)) in course.visits.iter().zip(&self.site.wagons[wagon].operations).enumerate()
            {
                let crate::Visit { front, begun_s, ended_s, removed_s, is_reported } = *visit;
                let is_it = |batch: &&mut Batch| {
                    (batch.front, batch.unloads, batch.begun_s, batch.ended_s, batch.removed_s)
                        == (front, operation.unloads, begun_s, ended_s, removed_s)
                };
                match batches.iter_mut().find(is_it) {
                    Some(batch) => batch.wagons.push((wagon, place)),
                    None => batches.push(Batch {
                        front,
                        unloads: operation.unloads,
                        begun_s,
                        ended_s,
                        removed_s,
                        is_reported,
                        wagons: vec![(wagon, place)],
                    }),
                }
            }
        }
        batches.sort_by(|one, other| one.begun_s.total_cmp(&other.begun_s));
        batches
    }

    /// Up to a time, the longest first.
    pub fn dwell(&self, at_s: f64) -> Vec<Dwell> {
        let dwell = |wagon: usize| {
            let (itinerary, visits) = (&self.site.wagons[wagon], &self.course(wagon).visits);
            let stay_s = [itinerary.came_s, self.until_s(wagon, at_s).max(itinerary.came_s)];
            let cargo_s: f64 = visits
                .iter()
                .map(|visit| shared_s(stay_s, [visit.begun_s, visit.ended_s]))
                .fold(0.0, |sum, time_s| sum + time_s);
            let finished_s =
                if self.is_leaver(wagon) { visits.last().map_or(stay_s[0], |last| last.ended_s) } else { stay_s[1] };
            let (whole_s, after_s) = (stay_s[1] - stay_s[0], shared_s(stay_s, [finished_s, f64::INFINITY]));
            let tariff = Tariff::of(&self.site.shift.rates, itinerary.wagon.owner.as_deref());
            let charged_from_s = tariff.first_charged_min().map(|first_min| stay_s[0] + 60.0 * first_min);
            Dwell {
                wagon,
                elements_h: [(whole_s - cargo_s - after_s).max(0.0), cargo_s, after_s].map(|time_s| time_s / 3600.0),
                whole_h: whole_s / 3600.0,
                charge: tariff.charge(whole_s / 60.0),
                charged_from_s: charged_from_s.filter(|&from_s| from_s <= self.until_s(wagon, f64::INFINITY)),
            }
        };
        let mut all: Vec<Dwell> = self.local_wagons().map(dwell).collect();
        all.sort_by(|one, other| other.whole_h.total_cmp(&one.whole_h));
        all
    }

    pub fn indicators(&self) -> Indicators {
        let (site, dwell) = (&self.site, self.dwell(self.site.end_s));
        let sum = |each: &dyn Fn(&Dwell) -> f64| dwell.iter().map(each).fold(0.0, |sum, value| sum + value);
        let mean = |each: &dyn Fn(&Dwell) -> f64| sum(each) / dwell.len().max(1) as f64;
        let within_s = |row: &Dwell| {
            shared_s([site.wagons[row.wagon].came_s, self.until_s(row.wagon, site.end_s)], [site.start_s, site.end_s])
        };
        let runs = self
            .items
            .iter()
            .filter_map(|timed| timed.train())
            .filter(|run| site.trains[run.train].kind != TrainKind::Arrival);
        Indicators {
            wagon_hours: sum(&within_s) / 3600.0,
            local_wagons: dwell.len(),
            left: dwell.iter().filter(|row| self.course(row.wagon).left_s.is_some()).count(),
            dwell_h: mean(&|row| row.whole_h),
            elements_h: [0, 1, 2].map(|element| mean(&|row| row.elements_h[element])),
            double_operations: mean(&|row| site.wagons[row.wagon].operations.len() as f64),
            working_fleet: sum(&within_s) / (site.end_s - site.start_s),
            charge: sum(&|row| row.charge),
            fuel_kg: self.jobs().map(|(.., job)| job.fuel_kg()).fold(0.0, |sum, fuel_kg| sum + fuel_kg),
            late_min: runs.filter_map(|run| run.wait).fold(0.0, |sum, wait| sum + (wait.to_s - wait.from_s) / 60.0),
        }
    }

    /// For each row, its busy minutes and their share of the shift less its closures and breaks.
    pub fn loads(&self, drawn: &[Drawn]) -> BTreeMap<Lane, (f64, f64)> {
        let shift_s = [self.site.start_s, self.site.end_s];
        let mut spans: BTreeMap<&Lane, [Vec<[f64; 2]>; 2]> = BTreeMap::new();
        for Drawn { mark, .. } in drawn.iter().filter(|drawn| !matches!(drawn.source, Source::Wait(..))) {
            spans.entry(&mark.lane).or_default()[usize::from(mark.symbol == Symbol::Closed)]
                .push([60.0 * mark.from_min, 60.0 * mark.to_min]);
        }
        let load = |(lane, [busy, closed]): (&Lane, [Vec<[f64; 2]>; 2])| {
            let closed_s = covered_s(shift_s, closed.clone());
            let busy_s = covered_s(shift_s, [busy, closed].concat()) - closed_s;
            (lane.clone(), (busy_s / 60.0, busy_s / (shift_s[1] - shift_s[0] - closed_s).max(1.0)))
        };
        spans.into_iter().map(load).collect()
    }

    /// The hours that wagons wait, and those that locomotives do, for each cause, the most first.
    pub fn waiting(&self) -> Vec<(Waiting, f64)> {
        let (site, batches, mut hours) = (&self.site, self.batches(), BTreeMap::new());
        let mut add = |what: Waiting, time_s: f64| *hours.entry(what).or_insert(0.0) += time_s / 3600.0;
        for wagon in self.local_wagons() {
            let (itinerary, course) = (&site.wagons[wagon], self.course(wagon));
            let stay_s = [itinerary.came_s.max(site.start_s), self.until_s(wagon, site.end_s)];
            let mut from_s = course.arrived_s.unwrap_or(stay_s[1]).max(stay_s[0]);
            add(Waiting::Reception, shared_s(stay_s, [stay_s[0], from_s]));
            for (place, operation) in itinerary.operations.iter().enumerate() {
                let (front, visit) = (operation.front, course.visits.get(place));
                let before_s = [from_s, visit.map_or(stay_s[1], |visit| visit.begun_s).min(stay_s[1])];
                let others = batches
                    .iter()
                    .filter(|batch| batch.front == front)
                    .map(|batch| [batch.begun_s, batch.removed_s.unwrap_or(f64::INFINITY)]);
                let busy_s = covered_s(before_s, others.collect());
                add(Waiting::BusyFront(front), busy_s);
                add(Waiting::Delivery(front), shared_s(stay_s, before_s) - busy_s);
                let stays_on = course.visits.get(place + 1).is_some_and(|next| next.front == front);
                let removed_s = visit.map_or(stay_s[1], |visit| {
                    if stays_on { visit.ended_s } else { visit.removed_s.unwrap_or(stay_s[1]) }
                });
                add(Waiting::Removal(front), visit.map_or(0.0, |visit| shared_s(stay_s, [visit.ended_s, removed_s])));
                from_s = from_s.max(removed_s);
            }
            add(Waiting::Departure, shared_s(stay_s, [from_s, stay_s[1]]));
        }
        for wait in self.jobs().flat_map(|(.., job)| &job.waits) {
            add(Waiting::Locomotive(wait.cause), wait.to_s - wait.from_s);
        }
        let mut hours: Vec<(Waiting, f64)> = hours.into_iter().filter(|(_, hours)| *hours >= 0.005).collect();
        hours.sort_by(|one, other| other.1.total_cmp(&one.1));
        hours
    }

    /// The wagons with work that do not leave within the shift, by their cause.
    pub fn carried_over(&self) -> Vec<(Unfinished, Vec<usize>)> {
        let (site, mut tracks) = (&self.site, vec![None; self.site.wagons.len()]);
        for stand in &self.standing {
            stand.group.wagons.iter().for_each(|wagon| tracks[index_of(wagon)] = site.yard().track_under(&stand.at));
        }
        let mut known: BTreeMap<TrackId, Option<Refusal>> = BTreeMap::new();
        let mut no_way = |track: TrackId| {
            let refusals = || {
                (0..site.engines.len())
                    .map(|engine| site.refusal(engine, track, false))
                    .collect::<Option<Vec<_>>>()?
                    .pop()
            };
            known.entry(track).or_insert_with(refusals).clone().map(|refusal| Unfinished::NoWay(track, refusal))
        };
        let mut lots: Vec<(Unfinished, Vec<usize>)> = Vec::new();
        for wagon in
            (0..site.wagons.len()).filter(|&wagon| site.wagons[wagon].is_local && self.course(wagon).left_s.is_none())
        {
            let course = self.course(wagon);
            let takes = |&train: &usize| {
                let is_ahead = site.trains[train].due_s.is_none_or(|due_s| due_s > course.ready_s());
                is_ahead && block_of(site.terms(train), site.wagons[wagon].bound_for.as_deref()).is_some()
            };
            let worked = course.visits.iter().find(|visit| visit.ended_s > site.end_s);
            let cause =
                match (tracks[wagon], worked, self.next_front(wagon), self.pending(TrainKind::Departure).find(takes)) {
                    _ if course.arrived_s.is_none() => Unfinished::NotArrived,
                    (None, ..) => Unfinished::NoPlace,
                    (_, Some(visit), ..) => Unfinished::UnderCargoWork(visit.front),
                    (Some(track), _, Some(front), _) => no_way(track)
                        .or_else(|| no_way(site.yard().fronts()[front].track))
                        .unwrap_or(Unfinished::AwaitingDelivery(front)),
                    (Some(track), .., Some(train)) => no_way(track)
                        .or_else(|| no_way(site.trains[train].track))
                        .unwrap_or(Unfinished::AwaitingDeparture),
                    _ => Unfinished::NoTrain,
                };
            match lots.iter_mut().find(|lot| lot.0 == cause) {
                Some(lot) => lot.1.push(wagon),
                None => lots.push((cause, vec![wagon])),
            }
        }
        lots
    }
}
