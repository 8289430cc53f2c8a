//! What the dispatcher enters.

use polureis_yard::{Moment, SHIFT_MIN, Wagon, earliest_in_shift_min};

use super::{Norms, Weights};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    #[default]
    Arrival,
    /// Trains are pushed along it to the crest, which is its end nearest to the sorting tracks.
    Hump,
    Sorting,
    Departure,
}

/// A track of the layout, and its part in the work.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Track {
    pub name: String,
    pub role: Role,
    /// The one that the formation plan gives to a sorting track; empty for none.
    pub destination: String,
    /// While it is empty, this sorting track may be given to any destination.
    pub is_sliding: bool,
    /// What has accumulated on a sorting track, the farthest from the hump first.
    pub wagons: Vec<Wagon>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duty {
    #[default]
    Humping,
    /// Finishes trains at the far end of the sorting tracks and takes them to the departure tracks.
    Finishing,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct YardLocomotive {
    pub name: String,
    pub duty: Duty,
    pub ready_min: Option<f64>,
}

/// A train to be humped.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Train {
    pub number: String,
    pub approach: String,
    pub arrival_min: f64,
    /// The arrival track on which it stands or must be received; empty for any.
    pub track: String,
    /// The first goes over the hump first.
    pub wagons: Vec<Wagon>,
}

/// A line of the formation plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Destination {
    pub name: String,
    /// The wagons' destinations that it takes besides its own name. `45*` takes all that begin with 45.
    pub codes: Vec<String>,
}

/// A scheduled departure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slot {
    pub train: String,
    pub destination: String,
    pub departure_min: f64,
    /// It does not leave with fewer, unless it is at its limit of length or mass.
    pub least_wagons: u32,
    pub most_length_m: f64,
    pub most_mass_t: f64,
    pub locomotive: String,
    pub locomotive_ready_min: Option<f64>,
    pub crew: String,
    pub crew_ready_min: Option<f64>,
    /// Multiplies the weight of its lateness.
    pub priority: f64,
    pub traffic_class: String,
    pub client_order: String,
}

impl Default for Slot {
    fn default() -> Self {
        Self {
            train: String::new(),
            destination: String::new(),
            departure_min: 0.0,
            least_wagons: 1,
            most_length_m: 800.0,
            most_mass_t: 5000.0,
            locomotive: String::new(),
            locomotive_ready_min: None,
            crew: String::new(),
            crew_ready_min: None,
            priority: 1.0,
            traffic_class: String::new(),
            client_order: String::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Load {
    #[default]
    Loaded,
    Empty,
}

/// A line of the shift task: so many wagons to be sent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// The cargo of loaded wagons, or the type of empty ones.
    pub name: String,
    pub load: Load,
    pub wagons: u32,
    /// Multiplies the weight of each wagon short.
    pub priority: f64,
}

impl Default for Target {
    fn default() -> Self {
        Self { name: String::new(), load: Load::Loaded, wagons: 0, priority: 1.0 }
    }
}

/// What is made least. The other two break ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    #[default]
    DeparturePlan,
    ReceptionDelay,
    HumpingTime,
}

/// One use of the hump.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Turn {
    /// The number of one train, or of two that are humped in parallel.
    pub trains: Vec<String>,
    /// The sliding tracks to take, as the need arises. Where one is not free, the longest free one is taken.
    pub tracks: Vec<String>,
}

impl Turn {
    pub fn new(trains: Vec<String>, tracks: Vec<String>) -> Self {
        Self { trains, tracks }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Task {
    /// The midnight that its minutes count from. With none, it is today's.
    pub date: Option<Moment>,
    pub start_min: f64,
    pub criterion: Criterion,
    /// The time that the search may take.
    pub response_s: f64,
    /// The name of the hump locomotives' type.
    pub series: String,
    pub tracks: Vec<Track>,
    pub locomotives: Vec<YardLocomotive>,
    pub trains: Vec<Train>,
    pub formation_plan: Vec<Destination>,
    pub slots: Vec<Slot>,
    pub shift_task: Vec<Target>,
    pub weights: Weights,
    pub norms: Norms,
    /// The order that the dispatcher has fixed; empty if none is.
    pub fixed: Vec<Turn>,
}

impl Default for Task {
    fn default() -> Self {
        Self {
            date: None,
            start_min: 0.0,
            criterion: Criterion::default(),
            response_s: 5.0,
            series: "TEM7".to_owned(),
            tracks: Vec::new(),
            locomotives: Vec::new(),
            trains: Vec::new(),
            formation_plan: Vec::new(),
            slots: Vec::new(),
            shift_task: Vec::new(),
            weights: Weights::default(),
            norms: Norms::default(),
            fixed: Vec::new(),
        }
    }
}

impl Task {
    /// That a time with no day can mean. Its times count from the first midnight, so none is before that.
    pub fn earliest_min(&self) -> f64 {
        earliest_in_shift_min(self.start_min, SHIFT_MIN).max(0.0)
    }

    /// It is on its track when the work begins.
    pub fn is_standing(&self, train: &Train) -> bool {
        !train.track.is_empty() && train.arrival_min <= self.start_min
    }

    /// Those that it lists as standing on its tracks when the work begins.
    pub fn standing_wagons(&self) -> usize {
        let trains = self.trains.iter().filter(|train| self.is_standing(train)).map(|train| train.wagons.len());
        trains.chain(self.tracks.iter().map(|track| track.wagons.len())).sum()
    }

    /// Follows a track that has been renamed on the layout.
    pub fn rename_track(&mut self, old: &str, new: &str) {
        let listed = self.tracks.iter_mut().map(|track| &mut track.name);
        let named = self.trains.iter_mut().map(|train| &mut train.track);
        let names = listed.chain(named).chain(self.fixed.iter_mut().flat_map(|turn| &mut turn.tracks));
        names.filter(|name| *name == old).for_each(|name| new.clone_into(name));
    }
}

pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

impl Load {
    /// With the name by which the wagon is counted.
    pub(super) fn of(wagon: &Wagon) -> (Self, &str) {
        let (load, name) = if wagon.load_t > 0.0 { (Self::Loaded, &wagon.cargo) } else { (Self::Empty, &wagon.kind) };
        (load, name.as_deref().unwrap_or_default())
    }
}

impl Target {
    pub(super) fn counts(&self, wagon: &Wagon) -> bool {
        let (load, name) = Load::of(wagon);
        load == self.load && is_same_name(name, &self.name)
    }
}
