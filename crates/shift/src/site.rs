//! A shift's input, checked and found on the yard.

use std::sync::Arc;

use polureis_routing::{Placement, Refusal, Request, Router};
use polureis_shunting::shift::{Departure, Mark, Shift, What, WindowKind};
use polureis_shunting::{Document, Group, Holder, Work, YardState};
use polureis_yard::{
    Conditions, Consist, DirectedEdge, EdgeId, Locomotive, Moment, NodeId, Situation, Stretch, TrackId, Wagon, WagonId,
    Yard, is_same_name,
};
use rustc_hash::FxHashMap;

use crate::checks::{ShiftFault, faults, front_named};
use crate::itinerary::{Course, Itinerary, Rules, plain_operation, wagon_key};
use crate::past::{Past, WagonPast, corrected_marks};
use crate::traffic::Booking;
use crate::trains::{Train, TrainKind, trains_of};

/// Of each track at a closed switch.
const AT_SWITCH_M: f64 = 0.5;

/// A locomotive with its crew.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Engine {
    /// As [`Shift::name_of`] gives it.
    pub name: String,
    pub(crate) consist: Arc<Consist>,
    pub(crate) placement: Placement,
    /// The tracks of the districts that are not its own.
    pub(crate) barred: Vec<EdgeId>,
}

impl Engine {
    pub fn locomotive(&self) -> &Locomotive {
        &self.consist.locomotive
    }
}

/// A track or a switch that is closed for a time.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    /// Its row.
    pub window: usize,
    pub from_s: f64,
    pub to_s: f64,
    pub ground: Stretch,
    pub switch: Option<NodeId>,
}

impl Closure {
    pub(crate) fn impose(&self, conditions: &mut Conditions) {
        match self.switch {
            Some(switch) => conditions.closed_nodes.push(switch),
            None => conditions.closed_edges.extend(self.ground.0.iter().map(|piece| piece.edge)),
        }
    }
}

/// Times are seconds from the shift's midnight.
#[derive(Debug)]
#[non_exhaustive]
pub struct Site {
    pub router: Arc<Router>,
    pub shift: Arc<Shift>,
    pub midnight: Moment,
    pub start_s: f64,
    pub end_s: f64,
    /// Nothing new starts before it.
    pub now_s: f64,
    pub engines: Vec<Engine>,
    /// Those on the yard, those that have left it in this shift, and those that are to come.
    pub wagons: Vec<Itinerary>,
    pub trains: Vec<Train>,
    /// The layout, the norms and the closures, with no vehicles. Its conflict coefficient is 1.
    pub(crate) document: Document,
    /// With no vehicles.
    pub(crate) conditions: Conditions,
    pub(crate) standing: Vec<(Stretch, Arc<Group>)>,
    pub(crate) closures: Vec<Closure>,
    /// For each of the shift's done jobs, as the journal's corrections leave them.
    pub(crate) done_marks: Vec<Vec<Mark>>,
    pub(crate) bookings: Vec<Booking>,
    /// The trains in order of their times, and the handovers last.
    pub(crate) by_time: Vec<usize>,
    /// For each wagon.
    pub(crate) pasts: Vec<WagonPast>,
    by_key: FxHashMap<String, usize>,
}

impl Site {
    /// Of the document's shift, or of an empty one. `router` is made from its layout.
    pub fn new(document: &Document, router: Arc<Router>, now: Moment) -> Result<Arc<Self>, Vec<ShiftFault>> {
        let (shift, yard) = (document.shift.clone().unwrap_or_default(), router.yard().clone());
        let mut document = document.clone();
        document.identify();
        let midnight = shift.midnight(now);
        let past = Past::new(&document, &shift, &yard, midnight);
        let faults = faults(&document, &shift, &yard, |train| past.has_arrived(&train.train, train.at_min));
        if !faults.is_empty() {
            return Err(faults);
        }
        let mut site = Self {
            midnight,
            start_s: 60.0 * shift.start_min,
            end_s: 60.0 * shift.end_min,
            now_s: 60.0 * shift.now_min.unwrap_or(shift.start_min).clamp(shift.start_min, shift.end_min),
            engines: Vec::new(),
            wagons: Vec::new(),
            trains: Vec::new(),
            document: bare(&document),
            conditions: Conditions::default(),
            standing: Vec::new(),
            closures: closures(&shift, &yard),
            done_marks: shift.done.iter().map(|done| corrected_marks(done, &document.journal)).collect(),
            bookings: Vec::new(),
            by_time: Vec::new(),
            pasts: Vec::new(),
            by_key: FxHashMap::default(),
            router,
            shift: shift.clone(),
        };
        site.conditions = site.document.situation.locate(&yard).0;
        let rules = Rules::new(&yard, &shift.work);
        site.take_vehicles(&document, &rules, &past);
        for wagon in &past.departed {
            site.register(wagon, None, &rules, past.wagons.get(&wagon.id).cloned());
        }
        site.take_trains(&rules, &past);
        site.by_key = site
            .wagons
            .iter()
            .enumerate()
            .filter(|&(index, _)| site.pasts[index].course.left_s.is_none())
            .map(|(index, wagon)| (wagon.key.clone(), index))
            .collect();
        Ok(Arc::new(site))
    }

    pub fn yard(&self) -> &Yard {
        self.router.yard()
    }

    /// The work is timed by a norm that the site has not given.
    pub fn has_default_norm(&self, work: Work) -> bool {
        work.has_formula() && self.document.norms.is_default(work)
    }

    /// With no end to their closure.
    pub fn closed_places(&self) -> (&[EdgeId], &[NodeId]) {
        (&self.conditions.closed_edges, &self.conditions.closed_nodes)
    }

    pub fn engine_called(&self, name: &str) -> Option<usize> {
        self.engines.iter().position(|engine| engine.name == name)
    }

    /// One that has not left.
    pub fn wagon_called(&self, key: &str) -> Option<usize> {
        self.by_key.get(key).copied()
    }

    /// None for a job.
    pub fn train_of(&self, what: &What) -> Option<usize> {
        let (kind, name) = match what {
            What::Job(_) => return None,
            What::Arrival { train, .. } => (TrainKind::Arrival, train),
            What::Departure { train } => (TrainKind::Departure, train),
            What::Passing { train } => (TrainKind::Passing, train),
        };
        self.trains.iter().position(|train| train.kind == kind && train.name == *name)
    }

    /// Why a locomotive could not come to a track even if nothing stood on the yard.
    pub(crate) fn refusal(&self, engine: usize, track: TrackId, is_curt: bool) -> Option<Refusal> {
        let (engine, mut conditions) = (&self.engines[engine], self.conditions.clone());
        conditions.closed_edges.extend(&engine.barred);
        let light = Consist::new(engine.locomotive().clone(), Vec::new(), false);
        let [_, body, _] = engine.consist.parts_of(&engine.placement.body);
        let train = Placement::new(body);
        let mut request = Request::new(&train, &conditions, track);
        (request.consist, request.min_radius_m, request.is_curt) =
            (Some(&light), light.locomotive.min_radius_m, is_curt);
        self.router.shortest(&request).err()
    }

    /// With no steps.
    pub(crate) fn document_of(&self, state: &YardState) -> Document {
        let (yard, mut document) = (self.yard(), self.document.clone());
        document.advance_to(state, yard);
        document.situation.closed_edges =
            state.conditions.closed_edges.iter().map(|&edge| yard.edge(edge).id.clone()).collect();
        document.situation.closed_nodes =
            state.conditions.closed_nodes.iter().map(|&node| yard.node(node).id.clone()).collect();
        document
    }

    /// Of a train that departs.
    pub(crate) fn terms(&self, train: usize) -> &Departure {
        &self.shift.departures[self.trains[train].row]
    }

    /// The rows in which a locomotive stands still, wherever it is.
    pub(crate) fn breaks(&self, engine: usize) -> impl Iterator<Item = (usize, f64, f64)> {
        let windows = self.shift.windows.iter().enumerate();
        let own = windows
            .filter(move |(_, window)| window.kind.is_of_locomotive() && window.subject == self.engines[engine].name);
        let fixed = own.filter(|(_, window)| window.kind != WindowKind::Fuelling || window.track.is_empty());
        fixed.map(|(row, window)| (row, 60.0 * window.from_min, 60.0 * window.to_min))
    }

    fn take_vehicles(&mut self, document: &Document, rules: &Rules, past: &Past) {
        let (yard, shift) = (self.router.yard().clone(), self.shift.clone());
        let register = |site: &mut Self, wagons: &[Wagon], at: Option<&Stretch>| -> Vec<Wagon> {
            let front_at = |place| {
                at.and_then(|at| yard.fronts().iter().position(|front| front.wagons_at(at, wagons).contains(&place)))
            };
            let each = wagons.iter().enumerate();
            each.map(|(place, wagon)| site.register(wagon, front_at(place), rules, past.wagons.get(&wagon.id).cloned()))
                .collect()
        };
        for cut in document.cuts(&yard) {
            let (mut consist, body) = match (cut.holder, &document.plan.train) {
                (Holder::Train, Some(train)) => (train.consist.clone(), train.locate(&yard).unwrap_or_default()),
                (Holder::Train, None) => continue,
                (Holder::Group(index), _) => {
                    let group = &document.situation.standing[index];
                    let at = yard.locate(&group.at).unwrap_or_default();
                    let Some(locomotive) = group.locomotive.clone() else {
                        let wagons = register(self, &group.wagons, Some(&at));
                        let group = Group::secured(&yard, &at, wagons, None, self.conditions.weather);
                        self.standing.push((at, Arc::new(group)));
                        continue;
                    };
                    (Consist::new(locomotive, group.wagons.iter().rev().cloned().collect(), false), at)
                }
            };
            consist.wagons = register(self, &consist.wagons, None);
            let name = Shift::name_of(&consist.locomotive).to_owned();
            let duty = shift.duties.iter().find(|duty| duty.locomotive == name);
            consist.air_brakes = duty.map_or(consist.air_brakes, |duty| duty.air_brakes);
            let barred = duty.map(|duty| edges_outside(&yard, &duty.districts, &body)).unwrap_or_default();
            self.engines.push(Engine { name, consist: Arc::new(consist), placement: Placement::new(body), barred });
        }
        self.engines.sort_by(|one, other| one.name.cmp(&other.name));
        for unplaced in &document.situation.unplaced {
            register(self, std::slice::from_ref(&unplaced.wagon), None);
        }
    }

    fn take_trains(&mut self, rules: &Rules, past: &Past) {
        let (shift, mut lasting) = (self.shift.clone(), self.conditions.clone());
        let stays = |group: &Group| group.wagons.iter().all(|wagon| !self.itinerary(wagon).is_local);
        lasting.standing = self.standing.iter().filter(|(_, group)| stays(group)).map(|(at, _)| at.clone()).collect();
        let mut trains = trains_of(&shift, self.yard(), &lasting);
        for train in &mut trains {
            let Some(due_min) = train.due_s.map(|due_s| due_s / 60.0) else { continue };
            train.is_done = match train.kind {
                TrainKind::Arrival => past.has_arrived(&train.name, due_min),
                TrainKind::Departure => past.has_departed(&train.name, due_min),
                TrainKind::Passing => {
                    shift.done.iter().any(|done| done.what == What::Passing { train: train.name.clone() })
                }
            };
            if train.kind != TrainKind::Arrival {
                continue;
            }
            for wagon in &shift.arrivals[train.row].wagons {
                if train.is_done {
                    // Its wagons wait from the train's time, even if it was taken later.
                    for known in self.wagons.iter_mut().filter(|known| known.wagon.number == wagon.number) {
                        known.came_s = known.came_s.min(60.0 * due_min);
                    }
                    continue;
                }
                train.wagons.push(self.wagons.len());
                self.register(wagon, None, rules, None);
                if let Some((last, past)) = self.wagons.last_mut().zip(self.pasts.last_mut()) {
                    (last.register_id, last.came_s, past.course) = (None, 60.0 * due_min, Course::default());
                    last.wagon.train = Some(train.name.clone());
                }
            }
        }
        let due_s = |train: &usize| trains[*train].due_s.unwrap_or(f64::INFINITY);
        self.by_time = (0..trains.len()).collect();
        self.by_time.sort_by(|one, other| due_s(one).total_cmp(&due_s(other)));
        self.trains = trains;
        self.bookings = (0..self.trains.len()).filter_map(|train| Booking::of(self, train)).collect();
    }

    pub fn itinerary(&self, wagon: &Wagon) -> &Itinerary {
        &self.wagons[crate::itinerary::index_of(wagon)]
    }

    /// Returns the wagon as the shift's jobs have it.
    fn register(&mut self, given: &Wagon, stands_at: Option<usize>, rules: &Rules, past: Option<WagonPast>) -> Wagon {
        let (yard, mut past) = (self.router.yard(), past.unwrap_or_default());
        let by_list_s = given.arrived_at.map(|at| 60.0 * at.minutes_since(self.midnight));
        let came_s = past.course.arrived_s.or(by_list_s).unwrap_or(self.start_s);
        past.course.arrived_s = Some(came_s);
        for visit in &mut past.course.visits {
            if !visit.begun_s.is_finite() {
                visit.begun_s = came_s.max(self.start_s).min(visit.ended_s);
            }
        }
        let chain = rules.chain_of(past.unworked.as_ref().unwrap_or(given), stands_at);
        let is_local = chain.is_some() || past.unworked.is_some() || past.course.left_s.is_some();
        let (planned, mut bound_for) = chain.unwrap_or_default();
        let mut operations = past.operations.clone();
        operations.extend(planned.into_iter().skip(past.operations.len()));
        // A report may have sent it on to another front, or to a station.
        if let Some(name) =
            given.destination.as_ref().filter(|_| past.unworked.is_some() && operations == past.operations)
        {
            match front_named(yard, name) {
                Some(front) => operations.push(plain_operation(front, given)),
                None => bound_for = Some(name.clone()),
            }
        }
        let mut wagon = given.clone();
        wagon.id = WagonId(self.wagons.len() as u32 + 1);
        wagon.forget_goal();
        let (key, register_id) = (wagon_key(given), Some(given.id));
        let itinerary = Itinerary { wagon, key, register_id, is_local, came_s, operations, bound_for };
        let wagon = itinerary.wagon_after(yard, past.operations.len(), false);
        self.wagons.push(itinerary);
        self.pasts.push(past);
        wagon
    }
}

fn bare(document: &Document) -> Document {
    let mut bare = Document::default();
    (bare.layout, bare.stock) = (document.layout.clone(), document.stock.clone());
    (bare.driving, bare.norms) = (document.driving.clone(), document.norms.clone());
    bare.norms.conflict_coefficient = 1.0;
    let situation: &mut Situation = &mut bare.situation;
    situation.clone_from(&document.situation);
    situation.standing.clear();
    situation.unplaced.clear();
    bare
}

/// The track that the locomotive stands on is open to it, so that it can leave.
fn edges_outside(yard: &Yard, districts: &[String], body: &Stretch) -> Vec<EdgeId> {
    let is_foreign =
        |district: &String| !districts.is_empty() && !districts.iter().any(|own| is_same_name(own, district));
    let foreign = yard.tracks().iter().filter(|track| track.district.as_ref().is_some_and(is_foreign));
    let foreign = foreign.filter(|track| body.0.iter().all(|piece| !track.edges.contains(&piece.edge)));
    foreign.flat_map(|track| track.edges.clone()).collect()
}

fn closures(shift: &Shift, yard: &Yard) -> Vec<Closure> {
    let mut closures = Vec::new();
    for (row, window) in shift.windows.iter().enumerate() {
        let switch = yard.find_node(&window.subject).filter(|_| window.kind == WindowKind::SwitchClosed);
        let track = yard.find_track(&window.subject).filter(|_| window.kind == WindowKind::TrackClosed);
        let edges = track.iter().flat_map(|&track| &yard.track(track).edges);
        let mut ground: Vec<_> = edges.map(|&edge| yard.whole(DirectedEdge { edge, forward: true })).collect();
        if let Some(switch) = switch {
            let legs =
                yard.node(switch).a.iter().chain(&yard.node(switch).b).filter_map(|edge| yard.leaving(switch, edge));
            ground.extend(legs.flat_map(|leg| Stretch(vec![yard.whole(leg)]).cut(0.0, AT_SWITCH_M).0));
        }
        if !ground.is_empty() {
            let (from_s, to_s) = (60.0 * window.from_min, 60.0 * window.to_min);
            closures.push(Closure { window: row, from_s, to_s, ground: Stretch(ground), switch });
        }
    }
    closures
}
