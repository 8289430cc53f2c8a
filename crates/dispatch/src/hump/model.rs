//! A task with its names resolved and its ways timed, ready to be simulated many times.

use std::ops::Range;

use polureis_yard::{Severity, Wagon};

use super::task::is_same_name;
use super::ways::{Survey, Ways};
use super::{Duty, HumpError, Listed, Role, Site, Slot, Task, Train};

/// What the simulation needs of a wagon.
#[derive(Debug)]
pub(super) struct Car {
    pub length_m: f64,
    pub mass_t: f64,
    pub destination: usize,
    /// The line of the shift task that counts it.
    pub target: Option<usize>,
    /// None if it has accumulated already.
    pub train: Option<usize>,
}

/// Neighbours that go to one track together.
#[derive(Debug)]
pub(super) struct Run {
    pub cars: Range<usize>,
    pub destination: usize,
    pub length_m: f64,
}

#[derive(Debug)]
pub(super) struct Inbound {
    pub cuts: Vec<Run>,
    pub inspection_min: f64,
    pub humping_min: f64,
    pub closing_up_min: f64,
}

/// A task that has been checked against a yard. Indices are places in the task's lists.
#[derive(Debug, Default)]
pub struct Model {
    pub(super) task: Task,
    pub(super) destinations: Vec<String>,
    /// Those on the tracks and then those of the trains; `cars` is in the same order.
    pub(super) wagons: Vec<Wagon>,
    pub(super) cars: Vec<Car>,
    /// The cars on each track at the start.
    pub(super) accumulated: Vec<Range<usize>>,
    pub(super) trains: Vec<Inbound>,
    pub(super) arrival_order: Vec<usize>,
    /// Each slot with its destination, the earliest first.
    pub(super) slots: Vec<(usize, usize)>,
    pub(super) useful_m: Vec<f64>,
    pub(super) locomotive_m: f64,
    pub(super) arrival_tracks: Vec<usize>,
    pub(super) hump_tracks: Vec<usize>,
    pub(super) sorting_tracks: Vec<usize>,
    pub(super) departure_tracks: Vec<usize>,
    /// By destination.
    pub(super) own_tracks: Vec<Vec<usize>>,
    /// The longest first.
    pub(super) sliding_tracks: Vec<usize>,
    pub(super) hump_locomotives: Vec<usize>,
    pub(super) finishing_locomotives: Vec<usize>,
    pub(super) ways: Ways,
}

fn none_of(errors: Vec<HumpError>) -> Result<(), Vec<HumpError>> {
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

impl Model {
    /// Fails with everything that is found wrong at one stage: the lists, then the wagons, then the ways.
    pub fn new(task: &Task, site: &Site) -> Result<Self, Vec<HumpError>> {
        let yard = site.router.yard();
        task.check().map_err(|error| vec![error.into()])?;
        if yard.faults().iter().any(|fault| fault.severity() == Severity::Error) {
            return Err(vec![HumpError::FaultyLayout]);
        }
        none_of(task.gaps(yard))?;
        let found = task.tracks.iter().filter_map(|track| yard.find_track(&track.name));
        let tracks: Vec<_> = found.filter_map(|id| Some((id, yard.track(id).longest_part()?.clone()))).collect();
        let mut model = Self {
            task: task.clone(),
            useful_m: tracks.iter().map(|(_, part)| part.length_m()).collect(),
            locomotive_m: site.locomotive.length_m,
            arrival_tracks: task.tracks_of(Role::Arrival),
            hump_tracks: task.tracks_of(Role::Hump),
            sorting_tracks: task.tracks_of(Role::Sorting),
            departure_tracks: task.tracks_of(Role::Departure),
            hump_locomotives: task.locomotives_of(Duty::Humping),
            finishing_locomotives: task.locomotives_of(Duty::Finishing),
            arrival_order: (0..task.trains.len()).collect(),
            ..Self::default()
        };
        // A train that stands on a named track has been received, whenever others came.
        let is_placed = |train: &Train| !train.track.is_empty() && train.arrival_min <= task.start_min;
        model.arrival_order.sort_by(|&one, &other| {
            let (one, other) = (&task.trains[one], &task.trains[other]);
            is_placed(other).cmp(&is_placed(one)).then(one.arrival_min.total_cmp(&other.arrival_min))
        });
        model.share_out_tracks();
        none_of([model.take_slots(), model.take_tracks(), model.take_trains(), model.homeless()].concat())?;
        model.ways = Survey { task, site, tracks }.ways()?;
        Ok(model)
    }

    pub fn task(&self) -> &Task {
        &self.task
    }

    /// Those of the formation plan, and then those that only a track names.
    pub fn destinations(&self) -> &[String] {
        &self.destinations
    }

    /// The earliest first.
    pub fn slots_for(&self, destination: usize) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(move |slot| slot.1 == destination).map(|slot| &self.task.slots[slot.0])
    }

    fn share_out_tracks(&mut self) {
        self.destinations = self.task.formation_plan.iter().map(|line| line.name.clone()).collect();
        self.own_tracks = vec![Vec::new(); self.destinations.len()];
        for &track in &self.sorting_tracks {
            let name = &self.task.tracks[track].destination;
            match self.destination_of(name) {
                Some(destination) => self.own_tracks[destination].push(track),
                None if name.trim().is_empty() => {}
                None => {
                    self.destinations.push(name.clone());
                    self.own_tracks.push(vec![track]);
                }
            }
        }
        self.sliding_tracks =
            self.sorting_tracks.iter().copied().filter(|&at| self.task.tracks[at].is_sliding).collect();
        self.sliding_tracks.sort_by(|&one, &other| self.useful_m[other].total_cmp(&self.useful_m[one]));
    }

    /// By name, or else by the code that tells most of it.
    fn destination_of(&self, text: &str) -> Option<usize> {
        let told = |code: &String| match code.strip_suffix('*') {
            Some(start) => (!text.is_empty() && text.starts_with(start)).then_some(start.len()),
            None => is_same_name(code, text).then_some(usize::MAX),
        };
        let lines = self.task.formation_plan.iter().enumerate();
        let by_code = lines.filter_map(|(index, line)| Some((line.codes.iter().filter_map(told).max()?, index)));
        self.destinations.iter().position(|name| is_same_name(name, text)).or_else(|| Some(by_code.max()?.1))
    }

    fn take_slots(&mut self) -> Vec<HumpError> {
        let mut errors = Vec::new();
        for (index, slot) in self.task.slots.iter().enumerate() {
            match self.destination_of(&slot.destination) {
                Some(destination) => self.slots.push((index, destination)),
                None => errors.push(HumpError::SlotDestination {
                    train: slot.train.clone(),
                    destination: slot.destination.clone(),
                }),
            }
        }
        let departure_min = |slot: &(usize, usize)| self.task.slots[slot.0].departure_min;
        self.slots.sort_by(|one, other| departure_min(one).total_cmp(&departure_min(other)));
        errors
    }

    /// Takes the wagons of a train, or else of a track. Names the first wagon for each unknown destination.
    fn take_wagons(&mut self, list: Listed, index: usize, errors: &mut Vec<HumpError>) -> Range<usize> {
        let (first, train, mut unknown) = (self.cars.len(), (list == Listed::Train).then_some(index), Vec::new());
        let (name, wagons, usual) = match train {
            Some(_) => (&self.task.trains[index].number, &self.task.trains[index].wagons, ""),
            None => {
                let track = &self.task.tracks[index];
                (&track.name, &track.wagons, track.destination.as_str())
            }
        };
        for (place, wagon) in (1..).zip(wagons) {
            let text = wagon.destination.as_deref().unwrap_or(usual);
            if let Some(destination) = self.destination_of(text) {
                let target = self.task.shift_task.iter().position(|target| target.counts(wagon));
                self.cars.push(Car { length_m: wagon.length_m, mass_t: wagon.mass_t(), destination, target, train });
                self.wagons.push(wagon.clone());
            } else if !unknown.contains(&text) {
                unknown.push(text);
                errors.push(HumpError::UnknownDestination {
                    list,
                    name: name.clone(),
                    place,
                    destination: text.into(),
                });
            }
        }
        first..self.cars.len()
    }

    fn take_tracks(&mut self) -> Vec<HumpError> {
        let mut errors = Vec::new();
        for index in 0..self.task.tracks.len() {
            let cars = self.take_wagons(Listed::Track, index, &mut errors);
            let (track, track_m) = (self.task.tracks[index].name.clone(), self.useful_m[index]);
            let wagons_m = Wagon::total_length_m(&self.task.tracks[index].wagons);
            if self.cars[cars.clone()].windows(2).any(|pair| pair[0].destination != pair[1].destination) {
                errors.push(HumpError::MixedTrack { track });
            } else if wagons_m > track_m {
                errors.push(HumpError::Overfilled { track, wagons_m, track_m });
            }
            self.accumulated.push(cars);
        }
        errors
    }

    fn take_trains(&mut self) -> Vec<HumpError> {
        let mut errors = Vec::new();
        for index in 0..self.task.trains.len() {
            let cars = self.take_wagons(Listed::Train, index, &mut errors);
            let (train, norms, cuts) = (&self.task.trains[index], &self.task.norms, self.cuts(cars));
            let (wagons_m, count) = (Wagon::total_length_m(&train.wagons), train.wagons.len() as f64);
            let may_take = |track: &&usize| train.track.is_empty() || self.task.tracks[**track].name == train.track;
            let lengths_m = self.arrival_tracks.iter().filter(may_take).map(|&track| self.useful_m[track]);
            let (train_m, track_m) = (wagons_m + self.locomotive_m, lengths_m.fold(0.0, f64::max));
            if train_m > track_m {
                errors.push(HumpError::TrainTooLong { train: train.number.clone(), train_m, track_m });
            }
            let no_hump_cuts = cuts.iter().filter(|cut| self.wagons[cut.cars.start].no_kick).count();
            self.trains.push(Inbound {
                inspection_min: norms.inspection_min_per_wagon * count,
                humping_min: norms.humping_min(wagons_m, cuts.len(), no_hump_cuts),
                closing_up_min: norms.closing_up_min_per_wagon * count,
                cuts,
            });
        }
        errors
    }

    fn cuts(&self, cars: Range<usize>) -> Vec<Run> {
        let shortest_m = self.sorting_tracks.iter().map(|&track| self.useful_m[track]).fold(f64::MAX, f64::min);
        let mut cuts: Vec<Run> = Vec::new();
        for index in cars {
            let Car { length_m, destination, .. } = self.cars[index];
            let joins = |cut: &&mut Run| {
                (cut.destination, self.wagons[cut.cars.start].no_kick) == (destination, self.wagons[index].no_kick)
                    && cut.cars.len() < self.task.norms.longest_cut_wagons as usize
                    && cut.length_m + length_m <= shortest_m
            };
            match cuts.last_mut().filter(joins) {
                Some(cut) => (cut.cars.end, cut.length_m) = (index + 1, cut.length_m + length_m),
                None => cuts.push(Run { cars: index..index + 1, destination, length_m }),
            }
        }
        cuts
    }

    /// The destinations that trains bring wagons for, and that no track can take.
    fn homeless(&self) -> Vec<HumpError> {
        let has = |at: usize, is_coming| {
            self.cars.iter().any(|car| (car.destination, car.train.is_some()) == (at, is_coming))
        };
        let trackless = (0..self.destinations.len()).filter(|&at| self.own_tracks[at].is_empty() && !has(at, false));
        let homeless = trackless.filter(|&at| self.sliding_tracks.is_empty() && has(at, true));
        homeless.map(|at| HumpError::NoTrackFor { destination: self.destinations[at].clone() }).collect()
    }
}
