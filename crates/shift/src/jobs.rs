//! Makes a job's steps by the ordinary rules, times them, and enters what they hold and leave.

use std::ops::Range;
use std::sync::Arc;

use polureis_routing::TimedHalfTrip;
use polureis_shunting::shift::{Item, ShiftJob};
use polureis_shunting::{Group, MadeStep, Row, Step, TechnologicalMap, Work, YardState};
use polureis_yard::{Stretch, TrackId, Wagon};

use crate::fitting::{Fitter, Floor, Passage, Wait, span_s, waits};
use crate::holds::{Cause, with_fouled};
use crate::itinerary::index_of;
use crate::timetable::{Crew, ItemError, Stand, Timed, Timetable, Timing};

/// Track that a locomotive and its train hold.
#[derive(Clone, Debug)]
pub(crate) struct Held {
    pub ground: Stretch,
    pub from_s: f64,
    pub to_s: f64,
    /// None while it stands.
    pub passages: Option<Vec<Passage>>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TimedJob {
    /// Its place among the site's.
    pub engine: usize,
    /// The yard as the items before it leave it, whenever those end.
    pub start: Arc<YardState>,
    pub steps: Vec<MadeStep>,
    /// With no waits.
    pub rows: Vec<Row>,
    /// For each row.
    pub starts_s: Vec<f64>,
    pub waits: Vec<Wait>,
    pub(crate) held: Vec<Held>,
}

impl TimedJob {
    pub fn half_trips(&self) -> Vec<&TimedHalfTrip> {
        self.steps.iter().flat_map(|made| &made.travel).flat_map(|travel| &travel.route.half_trips).collect()
    }

    pub fn end_of_row_s(&self, row: usize) -> f64 {
        self.starts_s[row] + self.rows[row].time_s
    }

    /// The places of a step's own rows.
    pub fn rows_of(&self, step: usize) -> Range<usize> {
        // The order comes before them all.
        let first = 1 + self.steps[..step].iter().map(|made| made.rows.len()).sum::<usize>();
        first..first + self.steps[step].rows.len()
    }

    pub fn end_of_step_s(&self, step: usize) -> f64 {
        self.end_of_row_s(self.rows_of(step).end - 1)
    }

    /// With the idling of its waits.
    pub fn fuel_kg(&self) -> f64 {
        let waiting_s: f64 = self.waits.iter().map(|wait| wait.to_s - wait.from_s).sum();
        self.rows.iter().map(|row| row.fuel_kg).sum::<f64>()
            + self.start.consist.locomotive.idle_fuel_kg_h * waiting_s / 3600.0
    }

    pub(crate) fn end(&self) -> &Arc<YardState> {
        self.steps.last().map_or(&self.start, |made| &made.after)
    }

    /// All that it runs over.
    pub(crate) fn ground(&self) -> Stretch {
        Stretch(self.held.iter().flat_map(|held| held.ground.0.clone()).collect())
    }

    /// Each row at which wagons are taken or left, with their track.
    pub(crate) fn changes(&self, yard: &polureis_yard::Yard) -> Vec<(usize, TrackId)> {
        changes(yard, &self.rows)
    }
}

fn changes(yard: &polureis_yard::Yard, rows: &[Row]) -> Vec<(usize, TrackId)> {
    let track_of = |row: &Row| {
        let (scene, wagon) =
            (&row.scene, row.wagons.first().filter(|_| matches!(row.work, Work::Couple | Work::Uncouple))?);
        let group = scene.groups.iter().position(|group| group.wagons.iter().any(|own| own.id == wagon.id))?;
        yard.track_under(&scene.conditions.standing[group])
    };
    rows.iter().enumerate().filter_map(|(index, row)| Some((index, track_of(row)?))).collect()
}

impl Timetable {
    /// The yard for a locomotive's next job. The others stand, and `closures` of the site are imposed.
    pub(crate) fn scene(&self, engine: usize, closures: &[usize], is_there: impl Fn(usize) -> bool) -> YardState {
        let (site, own) = (&self.site, &self.crews[engine]);
        let mut conditions = site.conditions.clone();
        conditions.switch_positions.clone_from(&self.switch_positions);
        conditions.closed_edges.extend(&site.engines[engine].barred);
        for &closure in closures {
            site.closures[closure].impose(&mut conditions);
        }
        let mut groups: Vec<Arc<Group>> = self.standing.iter().map(|stand| stand.group.clone()).collect();
        conditions.standing = self.standing.iter().map(|stand| stand.at.clone()).collect();
        for (_, crew) in self.crews.iter().enumerate().filter(|&(other, _)| other != engine && is_there(other)) {
            let (at, wagons) = (&crew.placement.body, crew.consist.wagons.iter().rev().cloned().collect());
            let locomotive = Some(crew.consist.locomotive.clone());
            groups.push(Arc::new(Group::secured(site.yard(), at, wagons, locomotive, conditions.weather)));
            conditions.standing.push(at.clone());
        }
        YardState::new(own.placement.clone(), own.consist.clone(), conditions, groups)
    }

    pub(crate) fn make_steps(&self, start: &Arc<YardState>, steps: &[Step]) -> Result<Vec<MadeStep>, ItemError> {
        let mut made: Vec<MadeStep> = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            // A rolling cut holds track that nothing here reckons with.
            if matches!(step, Step::Kick { .. }) {
                return Err(ItemError::WrongWagons);
            }
            let now = made.last().map_or(start, |made| &made.after);
            made.push(now.try_before(step, steps.get(index + 1), &self.site.document, &self.site.router)?);
        }
        Ok(made)
    }

    /// Whether the job's wagons are on their tracks in a state.
    pub(crate) fn check_hauls(&self, job: &ShiftJob, end: &YardState) -> Result<(), ItemError> {
        let yard = self.site.yard();
        for haul in &job.hauls {
            let track = yard.find_track(&haul.to).ok_or(ItemError::Gone)?;
            let there: Vec<usize> =
                end.groups_on(yard, track).flat_map(|group| &end.groups[group].wagons).map(index_of).collect();
            for key in &haul.wagons {
                if !there.contains(&self.site.wagon_called(key).ok_or(ItemError::Gone)?) {
                    return Err(ItemError::WrongWagons);
                }
            }
        }
        Ok(())
    }

    /// A job that would wait for a closure goes round it, if that is sooner.
    pub(crate) fn fit_job(&self, item: &Item, job: &ShiftJob) -> Result<Timed, ItemError> {
        let engine = self.site.engine_called(&job.locomotive).ok_or(ItemError::Gone)?;
        let fit = |closures: &[usize]| -> Result<Timed, ItemError> {
            let start = Arc::new(self.scene(engine, closures, |_| true));
            let steps = self.make_steps(&start, &job.steps)?;
            self.check_hauls(job, &steps.last().ok_or(ItemError::WrongWagons)?.after)?;
            Ok(self.time_job(item, engine, start, steps))
        };
        let direct = fit(&[])?;
        let is_waited_for = |window| {
            direct.job().is_some_and(|(_, timed)| timed.waits.iter().any(|wait| wait.cause == Cause::Window(window)))
        };
        if !self.site.closures.iter().any(|closure| is_waited_for(closure.window)) {
            return Ok(direct);
        }
        let closures =
            self.closures_between(self.crews[engine].free_s.max(self.site.now_s).min(direct.start_s), direct.end_s);
        Ok(fit(&closures).ok().filter(|round| round.end_s < direct.end_s).unwrap_or(direct))
    }

    pub(crate) fn closures_between(&self, from_s: f64, to_s: f64) -> Vec<usize> {
        let closures = &self.site.closures;
        (0..closures.len()).filter(|&index| closures[index].from_s < to_s && closures[index].to_s > from_s).collect()
    }

    /// What each row must wait for, beside a free way.
    fn floors(&self, engine: usize, rows: &[Row]) -> Vec<Floor> {
        let (yard, mut floors) = (self.site.yard(), vec![Floor::NONE; rows.len()]);
        let approach = |row: usize| rows[..row].iter().rposition(|row| row.work == Work::HalfTrip);
        // What is left for good must come after all that passes there.
        let for_good = |at: &Stretch| {
            let mut floor = Floor::NONE;
            let busy = self.holds.on(&with_fouled(yard, at), self.crews[engine].free_s);
            busy.iter()
                .filter(|busy| busy.cause != Cause::Locomotive(engine))
                .for_each(|busy| floor.raise(Floor::after(busy)));
            floor
        };
        for (index, track) in changes(yard, rows) {
            let row = &rows[index];
            floors[approach(index).unwrap_or(0)].raise(self.changes[track.index()]);
            floors[index].raise(self.changes[track.index()]);
            if row.work == Work::Couple {
                floors[index].raise(self.cargo_floor(&row.wagons));
                continue;
            }
            for group in row.scene.groups_on(yard, track).filter(|&group| row.scene.groups[group].locomotive.is_none())
            {
                floors[approach(index).unwrap_or(0)].raise(for_good(&row.scene.conditions.standing[group]));
            }
            // One wagon too many would stop the work of those that are there.
            for front in yard.fronts_on(track) {
                let there: Vec<Wagon> = row.scene.wagons_at(front).cloned().collect();
                if front.room_for(&there) < there.len() {
                    floors[approach(index).unwrap_or(0)].raise(self.cargo_floor(&there));
                }
            }
        }
        if let Some((last, end)) = approach(rows.len()).zip(rows.last()) {
            floors[last].raise(for_good(&end.scene.train.body));
        }
        floors
    }

    fn cargo_floor(&self, wagons: &[Wagon]) -> Floor {
        let mut floor = Floor::NONE;
        for visit in wagons.iter().filter_map(|wagon| self.course_of(wagon).visits.last()) {
            floor.raise(Floor::new(visit.ended_s, Cause::CargoWork(visit.front)));
        }
        floor
    }

    /// There must be a step.
    pub(crate) fn time_job(&self, item: &Item, engine: usize, start: Arc<YardState>, steps: Vec<MadeStep>) -> Timed {
        let rows = TechnologicalMap::of(&start, &steps, &self.site.document.norms, true).rows;
        let mut job =
            TimedJob { engine, start, steps, rows, starts_s: Vec::new(), waits: Vec::new(), held: Vec::new() };
        let pinned_min = item.job().and_then(|job| job.pinned_min);
        let not_before_s =
            item.began_min.map_or(self.site.now_s.max(60.0 * pinned_min.unwrap_or(0.0)), |began_min| 60.0 * began_min);
        let crew = &self.crews[engine];
        let fitter = Fitter::new(self, engine, (&job.rows, &job.half_trips()), &self.floors(engine, &job.rows));
        let (slots, wait_before) = fitter.fit(crew.free_s.max(not_before_s), item.began_min.is_some());
        let [start_s, end_s] = span_s(&slots);
        let mut all_waits: Vec<Wait> = waits(&slots, start_s).into_iter().flatten().chain(wait_before).collect();
        let (mut starts_s, mut held) = (Vec::new(), Vec::new());
        // Each place that the train has stood on since it last moved.
        let mut stood: Vec<(Stretch, f64)> = vec![(crew.placement.body.clone(), crew.standing_from_s)];
        let mut last_end_s = start_s;
        for (stage, slot) in fitter.stages.into_iter().zip(slots) {
            let mut at_s = slot.start_s + slot.setting_s;
            if slot.setting_s > 0.0 {
                all_waits.push(Wait { from_s: slot.start_s, to_s: at_s, cause: Cause::RouteSetting, edge: None });
            }
            let body = &job.rows[stage.rows.start].scene.train.body;
            if stood.last().is_none_or(|last| last.0 != *body) {
                stood.push((body.clone(), last_end_s));
            }
            for row in &job.rows[stage.rows] {
                starts_s.push(at_s);
                at_s += row.time_s;
            }
            if let Some(movement) = stage.movement {
                let end = movement.ground.cut(movement.ground.length_m() - body.length_m(), f64::INFINITY);
                let stands = std::mem::replace(&mut stood, vec![(end, slot.end_s)]).into_iter();
                held.extend(stands.map(|(ground, from_s)| Held { ground, from_s, to_s: slot.start_s, passages: None }));
                let (to_s, passages) = (slot.end_s + slot.restoring_s, Some(movement.passages));
                held.push(Held { ground: movement.ground, from_s: slot.start_s, to_s, passages });
            }
            last_end_s = slot.end_s;
        }
        held.extend(stood.into_iter().map(|(ground, from_s)| Held { ground, from_s, to_s: end_s, passages: None }));
        all_waits.sort_by(|one, other| one.from_s.total_cmp(&other.from_s));
        (job.starts_s, job.waits, job.held) = (starts_s, all_waits, held);
        Timed {
            item: item.clone(),
            start_s,
            end_s,
            timing: Timing::Job(job),
            stands: Vec::new(),
            before: self.snapshot(),
        }
    }

    /// `timed` is a job that has been fitted into this timetable as it is.
    pub(crate) fn enter_job(&mut self, mut timed: Timed) {
        let Timing::Job(job) = &timed.timing else { return };
        let (site, own) = (self.site.clone(), Cause::Locomotive(job.engine));
        for held in &job.held {
            self.holds.add(&held.ground, held.from_s, held.to_s, own);
            for passage in held.passages.iter().flatten() {
                self.holds.pass(passage.switch, passage.needs, held.to_s);
            }
        }
        timed.stands = self.follow_wagons(job);
        for stand in &timed.stands {
            self.holds.add(&stand.at, stand.from_s, stand.to_s, Cause::Wagons);
        }
        let changes = job.changes(site.yard());
        for &(row, track) in &changes {
            self.changes[track.index()] = Floor::new(job.end_of_row_s(row), own);
        }
        self.note_removals(job);
        for (index, front) in site.yard().fronts().iter().enumerate() {
            let is_leaving =
                |&&(row, track): &&(usize, TrackId)| track == front.track && job.rows[row].work == Work::Uncouple;
            if let Some(&(row, _)) = changes.iter().rfind(is_leaving) {
                self.begin_cargo_work(index, |_| job.end_of_row_s(row));
            }
        }
        let (end, end_s) = (job.end(), timed.end_s);
        self.switch_positions.clone_from(&end.conditions.switch_positions);
        self.crews[job.engine] =
            Crew { placement: end.train.clone(), consist: end.consist.clone(), free_s: end_s, standing_from_s: end_s };
        self.items.push(Arc::new(timed));
    }

    /// Brings the standing wagons to the job's end, and returns the stands that it has ended.
    fn follow_wagons(&mut self, job: &TimedJob) -> Vec<Stand> {
        let mut ended = Vec::new();
        for (index, pair) in job.rows.windows(2).enumerate() {
            let (before, scene) = (&pair[0].scene, &pair[1].scene);
            if before.groups.len() == scene.groups.len()
                && before.groups.iter().zip(&scene.groups).all(|(one, other)| Arc::ptr_eq(one, other))
            {
                continue;
            }
            let at_s = job.end_of_row_s(index);
            let is_gone = |stand: &mut Stand| !scene.groups.iter().any(|group| Arc::ptr_eq(group, &stand.group));
            ended.extend(self.standing.extract_if(.., is_gone).map(|stand| Stand { to_s: at_s, ..stand }));
            for (group, at) in scene.groups.iter().zip(&scene.conditions.standing) {
                if group.locomotive.is_none() && !self.standing.iter().any(|stand| Arc::ptr_eq(group, &stand.group)) {
                    self.standing.push(Stand {
                        at: at.clone(),
                        group: group.clone(),
                        from_s: at_s,
                        to_s: f64::INFINITY,
                    });
                }
            }
        }
        ended
    }

    fn note_removals(&mut self, job: &TimedJob) {
        for (row, start_s) in job.rows.iter().zip(&job.starts_s).filter(|(row, _)| row.work == Work::HalfTrip) {
            for wagon in row.scene.consist.wagons.iter().map(index_of) {
                if self.courses[wagon].visits.last().is_some_and(|visit| visit.removed_s.is_none()) {
                    for visit in &mut Arc::make_mut(&mut self.courses[wagon]).visits {
                        visit.removed_s.get_or_insert(*start_s);
                    }
                }
            }
        }
    }
}
