//! What a dispatcher enters for a shift, and the agenda that is made of it. Rows refer to the yard by name.
//!
//! Clock times are minutes from the midnight before the start.

mod agenda;
mod renaming;

use polureis_yard::{Locomotive, Moment, SHIFT_MIN, Wagon, earliest_in_shift_min};

pub use self::agenda::{DoneJob, Haul, Item, Lane, LaneKind, Mark, ShiftJob, Symbol, What};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shift {
    /// The midnight that its minutes count from. With none, it is today's.
    pub date: Option<Moment>,
    pub start_min: f64,
    pub end_min: f64,
    /// What has not begun is planned from this time on.
    pub now_min: Option<f64>,
    pub arrivals: Vec<Arrival>,
    pub departures: Vec<Departure>,
    pub work: Vec<WorkRule>,
    pub duties: Vec<Duty>,
    pub windows: Vec<Window>,
    pub rates: Vec<Rate>,
    /// With none, they are found from the layout.
    pub throats: Vec<Throat>,
    pub dwell_norm: DwellNorm,
    /// The wagon-hours that an hour's lateness of a train counts for.
    pub lateness_weight: f64,
    /// What is still to do, in an order in which it can be driven.
    pub agenda: Vec<Item>,
    pub done: Vec<DoneJob>,
}

impl Default for Shift {
    fn default() -> Self {
        const USUAL_START_MIN: f64 = 480.0;
        Self {
            date: None,
            start_min: USUAL_START_MIN,
            end_min: USUAL_START_MIN + SHIFT_MIN,
            now_min: None,
            arrivals: Vec::new(),
            departures: Vec::new(),
            work: Vec::new(),
            duties: Vec::new(),
            windows: Vec::new(),
            rates: Vec::new(),
            throats: Vec::new(),
            dwell_norm: DwellNorm::default(),
            lateness_weight: 50.0,
            agenda: Vec::new(),
            done: Vec::new(),
        }
    }
}

impl Shift {
    /// That a time with no day can mean.
    pub fn earliest_min(&self) -> f64 {
        earliest_in_shift_min(self.start_min, self.end_min - self.start_min)
    }

    pub fn midnight(&self, now: Moment) -> Moment {
        self.date.unwrap_or(now.midnight())
    }

    /// The time on the wall clock, if that is within the shift.
    pub fn live_min(&self, now: Moment) -> Option<f64> {
        Some(now.minutes_since(self.midnight(now))).filter(|at_min| (self.start_min..self.end_min).contains(at_min))
    }

    /// The wall clock's time while the shift lasts, and otherwise that of its last report.
    pub fn present_min(&self, now: Moment) -> f64 {
        self.live_min(now).or(self.now_min).unwrap_or(self.start_min)
    }

    /// The name by which rows know a locomotive: its number, or else its series.
    pub fn name_of(locomotive: &Locomotive) -> &str {
        locomotive.number.as_ref().unwrap_or(&locomotive.name)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Arrival {
    pub train: String,
    pub at_min: f64,
    pub track: String,
    /// From the head; from the left of the drawing where the track has no way to an exit.
    pub wagons: Vec<Wagon>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Departure {
    pub train: String,
    pub track: String,
    /// With none it is a handover, made as often as wagons are ready.
    pub at_min: Option<f64>,
    /// How long it may be held past its time. After that it does not run.
    pub most_late_min: f64,
    pub max_wagons: Option<u32>,
    pub max_length_m: Option<f64>,
    pub max_mass_t: Option<f64>,
    /// The destinations that it takes, in order from its head. With none it takes any, in any order.
    pub blocks: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CargoAction {
    /// A loaded wagon is unloaded, and an empty one loaded.
    #[default]
    ByLoad,
    Unload,
    Load,
}

/// One cargo operation. A wagon goes through the rows that name it, in their order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WorkRule {
    /// A wagon's number; or a consignee or a destination, for the wagons that no row names by number.
    pub subject: String,
    /// Empty if the wagon has only to leave.
    pub front: String,
    pub action: CargoAction,
    /// In place of the front's times.
    pub minutes: Option<f64>,
    pub load_t: Option<f64>,
    /// Where the wagon is bound once all its work is done.
    pub bound_for: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Duty {
    pub locomotive: String,
    /// It keeps to these, and to the tracks that are in no district. With none it goes anywhere.
    pub districts: Vec<String>,
    pub air_brakes: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum WindowKind {
    #[default]
    TrackClosed,
    SwitchClosed,
    PassingTrain,
    /// The front works only in such windows, which come again each day.
    FrontHours,
    /// The work that is under way at a front lasts to the window's end.
    LongCargoWork,
    CrewChange,
    Fuelling,
    LocomotiveOut,
}

impl WindowKind {
    pub const ALL: [Self; 8] = [
        Self::TrackClosed,
        Self::SwitchClosed,
        Self::PassingTrain,
        Self::FrontHours,
        Self::LongCargoWork,
        Self::CrewChange,
        Self::Fuelling,
        Self::LocomotiveOut,
    ];

    pub fn is_of_locomotive(self) -> bool {
        matches!(self, Self::CrewChange | Self::Fuelling | Self::LocomotiveOut)
    }

    pub fn is_of_front(self) -> bool {
        matches!(self, Self::FrontHours | Self::LongCargoWork)
    }

    pub fn has_track(self) -> bool {
        matches!(self, Self::PassingTrain | Self::Fuelling)
    }
}

/// Something that holds from one time to another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Window {
    pub kind: WindowKind,
    /// The track, the switch, the train, the front or the locomotive.
    pub subject: String,
    pub from_min: f64,
    pub to_min: f64,
    /// That a train passes by, or a locomotive is fuelled on. With none it is fuelled where it stands.
    pub track: String,
}

impl Window {
    pub fn new(kind: WindowKind, subject: impl Into<String>, from_min: f64, to_min: f64) -> Self {
        Self { kind, subject: subject.into(), from_min, to_min, track: String::new() }
    }
}

/// One band of a charge for the use of wagons. The hours before an owner's first band are free.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rate {
    /// Empty for the owners that no row names.
    pub owner: String,
    pub from_h: f64,
    pub price: f64,
    /// The price is for each day begun, and not for each hour.
    pub is_daily: bool,
    /// The minutes from which a part of an hour counts as a whole one.
    pub whole_from_min: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Throat {
    pub name: String,
    pub switches: Vec<String>,
}

/// The site's own hours for a wagon, in all and by element.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DwellNorm {
    pub before_h: Option<f64>,
    pub cargo_h: Option<f64>,
    pub after_h: Option<f64>,
    pub whole_h: Option<f64>,
}
