//! The operations of a shift as the plan-graph has them: each on every row that it holds.

use polureis_dispatch::hump;
use polureis_shunting::Work;
use polureis_shunting::shift::{Haul, Lane, LaneKind, Mark, Symbol, What, WindowKind};
use polureis_yard::{DAY_MIN, Yard};

use crate::holds::Cause;
use crate::itinerary::index_of;
use crate::jobs::TimedJob;
use crate::lanes::Ground;
use crate::timetable::{Timed, Timetable, Timing};
use crate::trains::TrainKind;

/// Holds of one row by one job with less than this between them are drawn as one.
const ONE_VISIT_MIN: f64 = 1.5;
/// A train's run is drawn at least this wide, and a wait only from this on.
const SHORTEST_DRAWN_MIN: f64 = 2.0;

/// What a mark stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// By its place in the timetable.
    Item(usize),
    /// By its place among the shift's done jobs.
    Done(usize),
    /// By its place in [`Timetable::batches`].
    Batch(usize),
    /// A locomotive's or a train's, in an item.
    Wait(usize, Cause),
    /// Wagons that stand with nothing being done to them.
    Standing,
    Window(usize),
    /// With the train's number.
    Hump(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Drawn {
    pub mark: Mark,
    pub source: Source,
}

fn mark(kind: LaneKind, name: &str, symbol: Symbol, [from_s, to_s]: [f64; 2], wagons: usize) -> Mark {
    Mark { lane: Lane { kind, name: name.to_owned() }, symbol, from_min: from_s / 60.0, to_min: to_s / 60.0, wagons }
}

/// What a haul is, by the fronts of its tracks.
pub fn haul_symbol(yard: &Yard, haul: &Haul) -> Symbol {
    let has_front = |name: &str| yard.find_track(name).is_some_and(|track| yard.fronts_on(track).next().is_some());
    match () {
        () if has_front(&haul.to) => Symbol::Delivery,
        () if has_front(&haul.from) => Symbol::Removal,
        () => Symbol::Transfer,
    }
}

fn symbol_of<'h>(yard: &Yard, hauls: impl Iterator<Item = &'h Haul>) -> Option<Symbol> {
    let symbols: Vec<Symbol> = hauls.map(|haul| haul_symbol(yard, haul)).collect();
    [Symbol::Delivery, Symbol::Removal, Symbol::Transfer].into_iter().find(|symbol| symbols.contains(symbol))
}

/// Joins the marks of one row and symbol that follow each other closely.
fn joined(mut marks: Vec<Mark>) -> Vec<Mark> {
    marks.sort_by(|one, other| {
        (&one.lane, one.symbol).cmp(&(&other.lane, other.symbol)).then(one.from_min.total_cmp(&other.from_min))
    });
    marks.dedup_by(|next, last| {
        let is_alike = next.lane == last.lane && next.symbol == last.symbol;
        let is_one = is_alike && next.from_min <= last.to_min + ONE_VISIT_MIN;
        if is_one {
            (last.to_min, last.wagons) = (last.to_min.max(next.to_min), last.wagons.max(next.wagons));
        }
        is_one
    });
    marks
}

/// Marks of one symbol, made into ones that never overlap in a row and that count all its wagons.
fn summed(mut marks: Vec<Mark>) -> Vec<Mark> {
    marks.sort_by(|one, other| one.lane.cmp(&other.lane));
    let mut sums: Vec<Mark> = Vec::new();
    for own in marks.chunk_by(|one, next| one.lane == next.lane) {
        let mut times_min: Vec<f64> = own.iter().flat_map(|mark| [mark.from_min, mark.to_min]).collect();
        times_min.sort_by(f64::total_cmp);
        for &[from_min, to_min] in times_min.array_windows().filter(|[from_min, to_min]| from_min < to_min) {
            let wagons = own
                .iter()
                .filter(|mark| mark.from_min <= from_min && mark.to_min >= to_min)
                .map(|mark| mark.wagons)
                .sum();
            match sums
                .last_mut()
                .filter(|last| last.lane == own[0].lane && (last.to_min, last.wagons) == (from_min, wagons))
            {
                Some(last) => last.to_min = to_min,
                None => sums.extend((wagons > 0).then(|| Mark { from_min, to_min, wagons, ..own[0].clone() })),
            }
        }
    }
    sums
}

impl Timetable {
    pub fn marks_of(&self, timed: &Timed) -> Vec<Mark> {
        self.item_marks(&self.ground(), timed)
    }

    fn item_marks(&self, ground: &Ground, timed: &Timed) -> Vec<Mark> {
        let (site, span_s) = (&self.site, [timed.start_s, timed.end_s]);
        let run = match (&timed.item.what, &timed.timing) {
            (What::Job(job), Timing::Job(timing)) => return self.job_marks(ground, &job.hauls, timing, span_s),
            (_, Timing::Train(run)) => run,
            _ => return Vec::new(),
        };
        let shortest_s = 60.0 * SHORTEST_DRAWN_MIN;
        let (symbol, span_s) = match site.trains[run.train].kind {
            TrainKind::Arrival => (Symbol::Arrival, [span_s[0].min(span_s[1] - shortest_s), span_s[1]]),
            TrainKind::Departure => (Symbol::Departure, [span_s[0], span_s[1].max(span_s[0] + shortest_s)]),
            TrainKind::Passing => (Symbol::Passing, span_s),
        };
        let mut lanes = ground.lanes(&run.ground);
        let exits = run
            .exits
            .iter()
            .map(|&exit| site.yard().node(exit).id.clone())
            .chain(run.exits.is_empty().then(String::new));
        lanes.extend(exits.map(|name| Lane { kind: LaneKind::Approach, name }));
        lanes.iter().map(|lane| mark(lane.kind, &lane.name, symbol, span_s, run.wagons.len())).collect()
    }

    fn job_marks(&self, ground: &Ground, hauls: &[Haul], job: &TimedJob, span_s: [f64; 2]) -> Vec<Mark> {
        let yard = self.site.yard();
        let has_wagons = job.rows.iter().any(|row| !row.scene.consist.wagons.is_empty());
        let symbol = symbol_of(yard, hauls.iter()).unwrap_or(if has_wagons { Symbol::Transfer } else { Symbol::Light });
        let count = |hauls: &mut dyn Iterator<Item = &Haul>| hauls.map(|haul| haul.wagons.len()).sum();
        let mut marks = Vec::new();
        for held in job.held.iter().filter(|held| held.to_s > span_s[0]) {
            for lane in ground.lanes(&held.ground) {
                let own = || {
                    hauls
                        .iter()
                        .filter(|haul| lane.kind == LaneKind::Track && (haul.from == lane.name || haul.to == lane.name))
                };
                let held_s = [held.from_s.max(span_s[0]), held.to_s.min(span_s[1])];
                marks.push(mark(
                    lane.kind,
                    &lane.name,
                    symbol_of(yard, own()).unwrap_or(symbol),
                    held_s,
                    count(&mut own()),
                ));
            }
        }
        for (row, track) in job.changes(yard).into_iter().filter(|&(row, _)| job.rows[row].work == Work::Uncouple) {
            let is_securing = |row: &usize| {
                matches!(
                    job.rows[*row].work,
                    Work::LayShoes | Work::Walk | Work::Join | Work::RemoveShoes | Work::EndCocks | Work::PartHoses
                )
            };
            let first = (0..row).rev().take_while(is_securing).last().unwrap_or(row);
            let (name, left_s) = (&yard.track(track).name, [job.starts_s[first], job.end_of_row_s(row)]);
            marks.push(mark(LaneKind::Track, name, Symbol::Securing, left_s, 0));
            let approach = (0..row).rev().find(|&row| job.rows[row].work == Work::HalfTrip).unwrap_or(first);
            for front in yard.fronts_on(track).filter(|_| hauls.iter().any(|haul| haul.to == *name)) {
                let is_there = job.rows[row]
                    .scene
                    .wagons_at(front)
                    .any(|wagon| job.rows[row].wagons.iter().any(|left| left.id == wagon.id));
                marks.extend(is_there.then(|| {
                    mark(LaneKind::Front, &front.name, Symbol::Spotting, [job.starts_s[approach], left_s[1]], 0)
                }));
            }
        }
        marks.push(mark(
            LaneKind::Locomotive,
            &self.site.engines[job.engine].name,
            symbol,
            span_s,
            count(&mut hauls.iter()),
        ));
        joined(marks)
    }

    fn wait_marks(&self, index: usize, timed: &Timed) -> Vec<Drawn> {
        let (kind, name, waits) = match &timed.timing {
            Timing::Job(job) => (LaneKind::Locomotive, self.site.engines[job.engine].name.clone(), job.waits.clone()),
            Timing::Train(run) => {
                let exit = run.exits.first().map(|&exit| self.site.yard().node(exit).id.clone());
                (LaneKind::Approach, exit.unwrap_or_default(), Vec::from_iter(run.wait))
            }
        };
        let long = waits.into_iter().filter(|wait| wait.to_s - wait.from_s >= 30.0 * SHORTEST_DRAWN_MIN);
        long.map(|wait| Drawn {
            mark: mark(kind, &name, Symbol::Waiting, [wait.from_s, wait.to_s], 0),
            source: Source::Wait(index, wait.cause),
        })
        .collect()
    }

    fn standing_marks(&self) -> Vec<Mark> {
        let (site, mut marks) = (&self.site, Vec::new());
        for stand in self.items.iter().flat_map(|timed| &timed.stands).chain(&self.standing) {
            let local = || stand.group.wagons.iter().filter(|wagon| site.itinerary(wagon).is_local);
            let visits = local().flat_map(|wagon| &self.course(index_of(wagon)).visits);
            let from_s = visits
                .filter(|visit| visit.begun_s < stand.to_s)
                .map(|visit| visit.ended_s)
                .fold(stand.from_s.max(site.now_s), f64::max);
            let (to_s, track) = (stand.to_s.min(site.end_s), site.yard().track_under(&stand.at));
            if let Some(track) = track.filter(|_| local().next().is_some() && to_s > from_s) {
                marks.push(mark(
                    LaneKind::Track,
                    &site.yard().track(track).name,
                    Symbol::Waiting,
                    [from_s, to_s],
                    local().count(),
                ));
            }
        }
        let mut marks = summed(marks);
        marks.retain(|mark| mark.to_min - mark.from_min >= 2.0 * SHORTEST_DRAWN_MIN);
        marks
    }

    fn window_marks(&self) -> Vec<Drawn> {
        let (site, ground, mut drawn) = (&self.site, self.ground(), Vec::new());
        for (row, window) in site.shift.windows.iter().enumerate() {
            let throat = site.yard().find_node(&window.subject).and_then(|switch| ground.throats.get(&switch));
            let lane = match window.kind {
                WindowKind::TrackClosed => Some((LaneKind::Track, &window.subject)),
                WindowKind::SwitchClosed => throat.map(|name| (LaneKind::Throat, name)),
                kind => (kind.is_of_locomotive() && (kind != WindowKind::Fuelling || window.track.is_empty()))
                    .then_some((LaneKind::Locomotive, &window.subject)),
            };
            let span_s = [(60.0 * window.from_min).max(site.start_s), (60.0 * window.to_min).min(site.end_s)];
            drawn.extend(lane.filter(|_| span_s[0] < span_s[1]).map(|(kind, name)| Drawn {
                mark: mark(kind, name, Symbol::Closed, span_s, 0),
                source: Source::Window(row),
            }));
            let Some(front) = crate::checks::front_named(site.yard(), &window.subject)
                .filter(|_| window.kind == WindowKind::FrontHours)
            else {
                continue;
            };
            let name = &site.yard().fronts()[front].name;
            drawn.retain(|drawn| drawn.mark.lane.kind != LaneKind::Front || drawn.mark.lane.name != *name);
            let (first_day, mut idle_from_s) = ((site.shift.start_min / DAY_MIN).floor(), site.start_s);
            let hours = (0..5).flat_map(|day| site.hours_s(front, 60.0 * DAY_MIN * (first_day + f64::from(day))));
            for [from_s, to_s] in hours {
                let idle_s = [idle_from_s, from_s.min(site.end_s)];
                drawn.extend((idle_s[0] < idle_s[1]).then(|| Drawn {
                    mark: mark(LaneKind::Front, name, Symbol::Closed, idle_s, 0),
                    source: Source::Window(row),
                }));
                idle_from_s = idle_from_s.max(to_s);
            }
        }
        drawn
    }

    /// What is done and what is planned, the lowest first where marks lie over each other.
    pub fn marks(&self) -> Vec<Drawn> {
        let (site, ground) = (&self.site, self.ground());
        let mut drawn = self.window_marks();
        drawn.extend(self.standing_marks().into_iter().map(|mark| Drawn { mark, source: Source::Standing }));
        for (index, batch) in self
            .batches()
            .iter()
            .enumerate()
            .filter(|(_, batch)| batch.ended_s > site.start_s && batch.begun_s < site.end_s)
        {
            let symbol = if batch.unloads { Symbol::Unloading } else { Symbol::Loading };
            let mark = mark(
                LaneKind::Front,
                &site.yard().fronts()[batch.front].name,
                symbol,
                [batch.begun_s, batch.ended_s],
                batch.wagons.len(),
            );
            drawn.push(Drawn { mark, source: Source::Batch(index) });
        }
        for (index, marks) in site.done_marks.iter().enumerate() {
            drawn.extend(marks.iter().map(|mark| Drawn { mark: mark.clone(), source: Source::Done(index) }));
        }
        for (index, timed) in self.items.iter().enumerate().filter(|(_, timed)| timed.item.ended_min.is_none()) {
            drawn.extend(
                self.item_marks(&ground, timed).into_iter().map(|mark| Drawn { mark, source: Source::Item(index) }),
            );
            drawn.extend(self.wait_marks(index, timed));
        }
        drawn
    }

    /// A hump's plan on the same clock.
    pub fn hump_marks(&self, task: &hump::Task, plan: &hump::Plan) -> Vec<Drawn> {
        let offset_min = task.date.map_or(0.0, |date| date.minutes_since(self.site.midnight));
        let mut drawn = Vec::new();
        let mut add = |kind, name: &str, symbol, span_min: [f64; 2], wagons, train: &String| {
            let mark = mark(kind, name, symbol, span_min.map(|at_min| 60.0 * (at_min + offset_min)), wagons);
            drawn.push(Drawn { mark, source: Source::Hump(train.clone()) });
        };
        let track = |track: usize| &task.tracks[track].name;
        for at in &plan.receptions {
            let (train, span_min) = (&task.trains[at.train], [at.received_min - SHORTEST_DRAWN_MIN, at.received_min]);
            add(LaneKind::Track, track(at.track), Symbol::Arrival, span_min, train.wagons.len(), &train.number);
        }
        for at in &plan.humpings {
            let (train, name) = (&task.trains[at.train], &task.locomotives[at.locomotive].name);
            add(
                LaneKind::Track,
                track(at.hump_track),
                Symbol::Transfer,
                [at.start_min, at.end_min],
                train.wagons.len(),
                &train.number,
            );
            add(
                LaneKind::Locomotive,
                name,
                Symbol::Transfer,
                [at.run_in_min[0], at.closed_up_min],
                train.wagons.len(),
                &train.number,
            );
        }
        for at in &plan.departures {
            let (train, name) = (&task.slots[at.slot].train, &task.locomotives[at.locomotive].name);
            add(
                LaneKind::Locomotive,
                name,
                Symbol::Transfer,
                [at.finishing_min, at.placed_min],
                at.wagons.len(),
                train,
            );
            add(
                LaneKind::Track,
                track(at.track),
                Symbol::Departure,
                [at.departure_min, at.departure_min + SHORTEST_DRAWN_MIN],
                at.wagons.len(),
                train,
            );
        }
        drawn.retain(|drawn| {
            60.0 * drawn.mark.to_min > self.site.start_s && 60.0 * drawn.mark.from_min < self.site.end_s
        });
        drawn
    }
}
