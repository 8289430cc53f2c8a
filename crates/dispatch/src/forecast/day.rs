//! What the dispatcher enters. Rows refer to each other by name.

use polureis_yard::{Moment, Wagon, earliest_in_shift_min};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Only an event: it comes before every chain.
    Arrive,
    Deliver,
    Unload,
    Load,
    Remove,
    /// A local train, to another station or off the site.
    #[default]
    Depart,
    /// Anything that takes a fixed time and no slot: inspection, weighing, papers.
    Process,
}

impl Action {
    pub const OF_SLOTS: [Self; 3] = [Self::Deliver, Self::Remove, Self::Depart];
    pub const OF_CHAINS: [Self; 6] =
        [Self::Deliver, Self::Unload, Self::Load, Self::Remove, Self::Depart, Self::Process];
    pub const ALL: [Self; 7] =
        [Self::Arrive, Self::Deliver, Self::Unload, Self::Load, Self::Remove, Self::Depart, Self::Process];

    pub fn needs_slot(self) -> bool {
        Self::OF_SLOTS.contains(&self)
    }

    pub fn is_cargo(self) -> bool {
        matches!(self, Self::Unload | Self::Load)
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Day {
    /// The midnight that its minutes count from. With none, it is today's.
    pub date: Option<Moment>,
    pub start_min: f64,
    /// The horizon is this or the last slot, whichever is later.
    pub end_min: f64,
    pub period_min: f64,
    /// All that happened before this time has been entered, so the rest has not happened.
    pub now_min: Option<f64>,
    /// Where arriving wagons stand, and where removed ones are brought.
    pub arrival_track: String,
    /// Wagons for which a slot has no room wait for the next. Otherwise limits only measure the risk.
    pub carry_over: bool,
    /// For a wagon with no deviation of its own, while there is no history.
    pub arrival_sd_min: f64,
    pub seed: u32,
    /// Forces a simulation of so many runs.
    pub runs: Option<u32>,
    pub wagons: Vec<LocalWagon>,
    pub fronts: Vec<Front>,
    /// A chain is the operations that bear its name, in this order.
    pub operations: Vec<Operation>,
    pub slots: Vec<Slot>,
    pub events: Vec<Event>,
    /// Clock times of arrivals.
    pub arrival_history: Vec<Past>,
    /// Minutes of loading or unloading.
    pub cargo_history: Vec<Past>,
}

impl Day {
    /// That a time with no day can mean.
    pub fn earliest_min(&self) -> f64 {
        earliest_in_shift_min(self.start_min, self.end_min - self.start_min)
    }
}

impl Default for Day {
    fn default() -> Self {
        Self {
            date: None,
            start_min: 0.0,
            end_min: 0.0,
            period_min: 180.0,
            now_min: None,
            arrival_track: String::new(),
            carry_over: false,
            arrival_sd_min: 30.0,
            seed: 1,
            runs: None,
            wagons: Vec::new(),
            fronts: Vec::new(),
            operations: Vec::new(),
            slots: Vec::new(),
            events: Vec::new(),
            arrival_history: Vec::new(),
            cargo_history: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LocalWagon {
    pub number: String,
    /// The name of its type in the catalogue.
    pub kind: String,
    pub owner: String,
    /// With none, the wagon only waits for the first local train.
    pub chain: String,
    /// The wagons of one train share their error of arrival.
    pub train: String,
    /// The forecast of its arrival; on the site, the time since which it has been ready for its next operation.
    pub ready_min: f64,
    pub sd_min: Option<f64>,
    pub is_on_site: bool,
    /// How many operations of its chain are behind it.
    pub done: u32,
    pub length_m: f64,
    pub tare_t: f64,
    /// After the operations that are done.
    pub load_t: f64,
}

impl Default for LocalWagon {
    fn default() -> Self {
        Self {
            number: String::new(),
            kind: String::new(),
            owner: String::new(),
            chain: String::new(),
            train: String::new(),
            ready_min: 0.0,
            sd_min: None,
            is_on_site: false,
            done: 0,
            length_m: 14.0,
            tare_t: 24.0,
            load_t: 0.0,
        }
    }
}

impl LocalWagon {
    /// As rolling stock. It is taken to have four axles, or more if an axle would carry over 25 t.
    pub fn with_load(&self, load_t: f64) -> Wagon {
        let axles = 2 * (((self.tare_t + load_t) / 50.0).ceil() as u32).max(2);
        let mut wagon = Wagon::new(self.length_m, axles, self.tare_t, load_t);
        wagon.kind = Some(self.kind.clone()).filter(|kind| !kind.is_empty());
        wagon.number = Some(self.number.clone());
        wagon
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Front {
    pub name: String,
    /// Empty for a front that is not on this yard.
    pub track: String,
    pub capacity_wagons: Option<u32>,
    /// How many wagons are worked at once; with none given, all.
    pub points: Option<u32>,
    /// For one wagon at one point.
    pub unload_min: f64,
    pub load_min: f64,
    /// The standard deviation of those times. With none given, the history tells it.
    pub sd_percent: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    pub chain: String,
    pub action: Action,
    /// A delivery's front, or a local train's direction. Other operations are done where the wagon is.
    pub place: String,
    /// For cargo work, in place of the front's rate.
    pub minutes: Option<f64>,
    /// What a loading puts in.
    pub load_t: Option<f64>,
}

impl Operation {
    pub(crate) const USUAL_LOAD_T: f64 = 60.0;
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Slot {
    pub id: String,
    pub action: Action,
    /// A front, or a direction. A local train with none takes wagons for any.
    pub place: String,
    pub at_min: f64,
    /// Slots that name the same locomotive wait for each other.
    pub locomotive: String,
    /// In place of the time from the yard's routes.
    pub minutes: Option<f64>,
    pub max_wagons: Option<u32>,
    pub max_length_m: Option<f64>,
    pub max_mass_t: Option<f64>,
    /// The types that it takes; empty for all.
    pub kinds: Vec<String>,
    pub owners: Vec<String>,
    /// It takes only loaded wagons, or only empty ones.
    pub loaded: Option<bool>,
    /// It takes only wagons that have been through this.
    pub after: Option<Action>,
    /// It has gone, and takes no more wagons.
    pub is_closed: bool,
}

/// An operation that has really ended.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Event {
    pub at_min: f64,
    /// A wagon's number, or a train's.
    pub subject: String,
    pub action: Action,
}

impl Event {
    pub fn new(at_min: f64, subject: impl Into<String>, action: Action) -> Self {
        Self { at_min, subject: subject.into(), action }
    }
}

/// An old forecast, and what came of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Past {
    pub forecast_min: f64,
    pub actual_min: f64,
}
