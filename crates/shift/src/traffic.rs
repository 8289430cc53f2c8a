//! Trains that come, leave and pass, with the track that their own runs hold.

use std::sync::Arc;

use polureis_shunting::shift::{Item, What};
use polureis_shunting::{Cut, Group, Holder};
use polureis_yard::{NodeId, Stretch, Wagon};

use crate::fitting::{Floor, Wait};
use crate::holds::{Cause, SLACK_S, first_gap, with_fouled};
use crate::itinerary::index_of;
use crate::site::Site;
use crate::timetable::{ItemError, Stand, Timed, Timetable, Timing};
use crate::trains::{Run, TrainKind, block_of, is_within_limits, main_part, run_s};

/// A train stops so far inside its track's useful length, where there is room: a locomotive can then stand clear before it.
const STOPS_INSIDE_M: f64 = 25.0;
const LEAST_HOLD_S: f64 = 60.0;
/// What a departure's way is kept for, before its wagons are known.
const USUAL_TRAIN_M: f64 = 300.0;

/// The way that a train is expected to need. Jobs keep off it then.
#[derive(Clone, Debug)]
pub(crate) struct Booking {
    pub train: usize,
    pub from_s: f64,
    pub to_s: f64,
    pub ground: Stretch,
}

impl Booking {
    pub(crate) fn of(site: &Site, index: usize) -> Option<Self> {
        let (train, yard) = (&site.trains[index], site.yard());
        let (due_s, part, way) = (train.due_s?, main_part(yard, train.track), train.usual_way());
        let whole = Stretch([way.0.as_slice(), &part.0].concat());
        let (from_s, to_s, ground) = match train.kind {
            TrainKind::Passing => (due_s, 60.0 * site.shift.windows[train.row].to_min, whole),
            _ if way.0.is_empty() => return None,
            TrainKind::Arrival => (due_s - run_s(yard, &whole, 0.0), due_s, way),
            TrainKind::Departure => (due_s, due_s + run_s(yard, &whole, USUAL_TRAIN_M), way),
        };
        Some(Self { train: index, from_s, to_s, ground })
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TimedTrain {
    /// Its place among the site's.
    pub train: usize,
    /// When its wagons have come to a stand, or start.
    pub at_s: f64,
    /// Where they stand, in their order.
    pub at: Stretch,
    pub wagons: Vec<Wagon>,
    /// Past its time.
    pub wait: Option<Wait>,
    /// The exits that it uses.
    pub exits: Vec<NodeId>,
    pub(crate) ground: Stretch,
}

/// One way for a train to make its run.
pub(crate) struct Passing {
    pub timed: TimedTrain,
    time_s: f64,
    /// With the zones that it fouls, and all that must be free.
    pub needs: Stretch,
}

impl Timetable {
    /// Of the groups that a train could take whole, the one with the most wagons.
    pub(crate) fn formed_for(&self, train: usize) -> Option<&Stand> {
        let (site, terms) = (&self.site, self.site.terms(train));
        let is_formed = |stand: &&Stand| {
            let cut =
                Cut::new(site.yard(), Holder::Train, stand.at.clone(), stand.group.wagons.iter().collect(), None, 0);
            let block = |wagon: &&Wagon| {
                block_of(terms, site.itinerary(wagon).bound_for.as_deref()).filter(|_| self.is_leaver(index_of(wagon)))
            };
            let Some(mut blocks) = cut.wagons.iter().map(block).collect::<Option<Vec<usize>>>() else { return false };
            if !site.trains[train].heads_left() {
                blocks.reverse();
            }
            blocks.is_sorted() && is_within_limits(terms, cut.wagons) && site.yard().is_clear(&stand.at)
        };
        self.stands_on(site.trains[train].track).filter(is_formed).max_by_key(|stand| stand.group.wagons.len())
    }

    /// The ways that a train has, the shortest first. One with no way out has a run that holds only its own track.
    pub(crate) fn passings(&self, index: usize, at_left: bool) -> Result<Vec<Passing>, ItemError> {
        let (site, train) = (&self.site, &self.site.trains[index]);
        let (yard, part) = (site.yard(), main_part(site.yard(), train.track));
        let (at, wagons) = match train.kind {
            TrainKind::Passing => Default::default(),
            TrainKind::Departure => {
                let stand = self.formed_for(index).ok_or(ItemError::NotFormed)?;
                (stand.at.clone(), stand.group.wagons.clone())
            }
            TrainKind::Arrival => {
                let wagons: Vec<Wagon> =
                    train.wagons.iter().map(|&wagon| site.wagons[wagon].wagon_after(yard, 0, false)).collect();
                let (train_m, inward) =
                    (Wagon::total_length_m(&wagons), if at_left { part.clone() } else { part.reversed() });
                let inside_m = STOPS_INSIDE_M.min((part.length_m() - train_m) / 2.0);
                let at = inward.cut(inside_m, inside_m + train_m);
                (if at_left { at } else { at.reversed() }, wagons)
            }
        };
        let passing = |runs: &[Run]| {
            let mut ground = Stretch(runs.iter().flat_map(|run| run.way.0.clone()).collect());
            let own = match (train.kind, runs.first()) {
                (TrainKind::Departure, Some(run)) => reach_to_end(&part, &at, run.is_left),
                (TrainKind::Departure, None) => at.clone(),
                _ => Stretch(yard.track(train.track).useful.iter().flat_map(|part| part.0.clone()).collect()),
            };
            ground.0.extend(own.0);
            let time_s = match train.kind {
                TrainKind::Passing => 60.0 * site.shift.windows[train.row].to_min - train.due_s.unwrap_or(0.0),
                _ if runs.is_empty() => 0.0,
                _ => run_s(yard, &ground, 0.0),
            };
            // A train that comes in from the left has its head on the right.
            let is_turned = train.kind == TrainKind::Arrival && runs.first().is_some_and(|run| run.is_left);
            let at = if is_turned { at.reversed() } else { at.clone() };
            let (needs, exits) = (with_fouled(yard, &ground), runs.iter().map(|run| run.exit).collect());
            Passing {
                timed: TimedTrain { train: index, at_s: 0.0, at, wagons: wagons.clone(), wait: None, exits, ground },
                time_s,
                needs,
            }
        };
        // The order of a train's blocks is for one way out.
        let has_blocks = train.kind == TrainKind::Departure && site.terms(index).blocks.len() > 1;
        Ok(match train.kind {
            _ if train.runs.is_empty() || train.kind == TrainKind::Passing => vec![passing(&train.runs)],
            TrainKind::Departure if !has_blocks => train.runs.chunks(1).map(passing).collect(),
            _ => vec![passing(&train.runs[..1])],
        })
    }

    pub(crate) fn is_barred_by_wagons(&self, passing: &Passing) -> bool {
        self.standing.iter().any(|stand| stand.at != passing.timed.at && stand.at.overlaps(&passing.needs))
            || self.site.trains[passing.timed.train].kind == TrainKind::Arrival
                && self.standing.iter().any(|stand| stand.at == passing.timed.at)
    }

    pub(crate) fn engines_on(&self, ground: &Stretch) -> Vec<usize> {
        (0..self.crews.len()).filter(|&engine| self.crews[engine].placement.body.overlaps(ground)).collect()
    }

    /// Returns when its run starts.
    fn time_passing(&self, item: &Item, passing: &mut Passing) -> f64 {
        let (site, index) = (&self.site, passing.timed.train);
        let train = &site.trains[index];
        let before_s = if train.kind == TrainKind::Arrival { passing.time_s } else { 0.0 };
        let not_before_s = item.began_min.map_or(site.now_s, |began_min| 60.0 * began_min);
        let mut floor = Floor::new(not_before_s.max(train.due_s.unwrap_or(0.0) - before_s), Cause::Train(index));
        floor.raise(self.changes[train.track.index()]);
        let mut busy = self.busy(&passing.needs, Some(&passing.timed.ground), floor.at_s);
        // Of two trains with times, the one that is first in the agenda goes first.
        let is_expected = |cause: Cause| matches!(cause, Cause::Train(other) if !self.has_run[other] && site.trains[other].due_s.is_some());
        let goes_first = |cause: Cause| matches!(cause, Cause::Train(other) if other != index && site.trains[other].kind != TrainKind::Arrival && train.kind == TrainKind::Arrival);
        busy.retain(|busy| train.due_s.is_none() || !is_expected(busy.cause) || goes_first(busy.cause));
        if train.kind == TrainKind::Arrival {
            let own = Stretch(site.yard().track(train.track).useful.iter().flat_map(|part| part.0.clone()).collect());
            self.holds.on(&own, floor.at_s).iter().for_each(|busy| floor.raise(Floor::after(busy)));
        }
        let (start_s, blame) = first_gap(&busy, floor.at_s, passing.time_s);
        blame.iter().for_each(|busy| floor.raise(Floor::after(busy)));
        let at_s = start_s + before_s;
        passing.timed.at_s = at_s;
        let wait = train.due_s.map(|from_s| Wait { from_s, to_s: at_s, cause: floor.cause, edge: floor.edge });
        passing.timed.wait = wait.filter(|wait| wait.to_s > wait.from_s + SLACK_S);
        start_s
    }

    pub(crate) fn add_train(&mut self, item: &Item) -> Result<(), ItemError> {
        let site = self.site.clone();
        let index = site.train_of(&item.what).filter(|&train| !self.has_run[train]).ok_or(ItemError::Gone)?;
        let train = &site.trains[index];
        let mut passings = self.passings(index, matches!(item.what, What::Arrival { at_left: true, .. }))?;
        passings.retain(|passing| !self.is_barred_by_wagons(passing) && self.engines_on(&passing.needs).is_empty());
        let timed = passings.into_iter().map(|mut passing| (self.time_passing(item, &mut passing), passing));
        let (start_s, Passing { timed, time_s, .. }) =
            timed.min_by(|one, other| one.0.total_cmp(&other.0)).ok_or(ItemError::Blocked)?;
        if train.kind == TrainKind::Departure
            && timed.wait.is_some_and(|wait| wait.to_s - wait.from_s > 60.0 * site.terms(index).most_late_min + SLACK_S)
        {
            return Err(ItemError::TooLate);
        }
        let (end_s, own, before) = (start_s + time_s, Cause::Train(index), self.snapshot());
        // A train whose run is not reckoned with still needs its track as it comes.
        let held_from_s = if train.kind == TrainKind::Arrival { start_s.min(end_s - LEAST_HOLD_S) } else { start_s };
        self.holds.add(&timed.ground, held_from_s, end_s, own);
        self.changes[train.track.index()] = Floor::new(end_s, own);
        self.has_run[index] = train.due_s.is_some();
        let mut stands = Vec::new();
        match train.kind {
            TrainKind::Passing => {}
            TrainKind::Arrival => self.put_down(&timed),
            TrainKind::Departure => {
                let taken = self.standing.extract_if(.., |stand| stand.at == timed.at);
                stands.extend(taken.map(|stand| Stand { to_s: start_s, ..stand }));
                stands.iter().for_each(|stand| self.holds.add(&stand.at, stand.from_s, stand.to_s, Cause::Wagons));
                for wagon in &timed.wagons {
                    let course = Arc::make_mut(&mut self.courses[index_of(wagon)]);
                    (course.left_s, course.left_by) = (Some(start_s), train.name.clone());
                }
            }
        }
        self.items.push(Arc::new(Timed {
            item: item.clone(),
            start_s,
            end_s,
            timing: Timing::Train(timed),
            stands,
            before,
        }));
        Ok(())
    }

    fn put_down(&mut self, timed: &TimedTrain) {
        let site = self.site.clone();
        let group = Group::secured(site.yard(), &timed.at, timed.wagons.clone(), None, site.conditions.weather);
        self.standing.push(Stand {
            at: timed.at.clone(),
            group: Arc::new(group),
            from_s: timed.at_s,
            to_s: f64::INFINITY,
        });
        for wagon in &timed.wagons {
            Arc::make_mut(&mut self.courses[index_of(wagon)]).arrived_s = Some(timed.at_s);
        }
    }
}

/// From the far end of some wagons to an end of the part that they stand on.
fn reach_to_end(part: &Stretch, at: &Stretch, is_left: bool) -> Stretch {
    let places_m =
        at.0.iter().flat_map(|piece| [piece.from_m, piece.to_m].map(|at_m| part.along_m(piece.edge, at_m))).flatten();
    let (low_m, high_m) = places_m.fold((f64::MAX, 0.0_f64), |span, at_m| (span.0.min(at_m), span.1.max(at_m)));
    match () {
        () if low_m > high_m => Stretch([at.0.as_slice(), &part.0].concat()),
        () if is_left => part.cut(0.0, high_m),
        () => part.cut(low_m, f64::INFINITY),
    }
}
