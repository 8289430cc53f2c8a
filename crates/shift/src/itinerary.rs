//! What each wagon is on the site for, and how far it has come.

use std::collections::BTreeMap;

use polureis_shunting::shift::{CargoAction, WorkRule};
use polureis_yard::{Wagon, WagonId, WagonState, Yard, given_text, is_same_name};

use crate::checks::front_named;

/// What a loading puts in if its row does not say. It is an assumed figure, on the heavy side.
const USUAL_LOAD_T_PER_AXLE: f64 = 17.25;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    /// Its place in [`Yard::fronts`].
    pub front: usize,
    pub unloads: bool,
    /// In place of the front's times.
    pub minutes: Option<f64>,
    /// Of the wagon afterwards.
    pub load_t: f64,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Itinerary {
    /// As it is now, or will come. Its id is its place in [`crate::Site::wagons`], from 1.
    pub wagon: Wagon,
    /// By which jobs name it.
    pub key: String,
    /// In the document. None for one that is yet to come.
    pub register_id: Option<WagonId>,
    /// It is to leave when its work is done. Otherwise it stays on the site.
    pub is_local: bool,
    /// When it came, or is due.
    pub came_s: f64,
    /// Those that are done too.
    pub operations: Vec<Operation>,
    /// Once its work is done.
    pub bound_for: Option<String>,
}

/// One operation, as it went or is planned.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    pub front: usize,
    pub begun_s: f64,
    pub ended_s: f64,
    /// When the wagon was taken from the front.
    pub removed_s: Option<f64>,
    pub is_reported: bool,
}

/// A wagon's times, reported or planned.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Course {
    pub arrived_s: Option<f64>,
    /// One for each operation that has begun.
    pub visits: Vec<Visit>,
    pub left_s: Option<f64>,
    /// The train that took it.
    pub left_by: String,
}

impl Course {
    /// From when it may be moved.
    pub fn ready_s(&self) -> f64 {
        self.visits.last().map(|visit| visit.ended_s).or(self.arrived_s).unwrap_or(f64::NEG_INFINITY)
    }
}

pub(crate) fn index_of(wagon: &Wagon) -> usize {
    (wagon.id.0 as usize).wrapping_sub(1)
}

/// The name by which a job knows a wagon of the register.
pub fn wagon_key(wagon: &Wagon) -> String {
    wagon.number.clone().unwrap_or_else(|| format!("#{}", wagon.id.0))
}

impl Itinerary {
    /// As it is while so many of its operations have begun, the last of which may still be `under_way`.
    pub fn wagon_after(&self, yard: &Yard, begun: usize, is_under_way: bool) -> Wagon {
        let mut wagon = self.wagon.clone();
        if !self.is_local {
            return wagon;
        }
        let done = begun.saturating_sub(usize::from(is_under_way));
        if let Some(last) = done.checked_sub(1).and_then(|last| self.operations.get(last)) {
            wagon.load_t = last.load_t;
        }
        let next = self.operations.get(done);
        wagon.state = Some(match next {
            Some(_) if is_under_way => WagonState::UnderCargoWork,
            Some(_) => WagonState::AwaitingDelivery,
            None => WagonState::ReadyToLeave,
        });
        wagon.destination = next.map(|next| yard.fronts()[next.front].name.clone()).or(self.bound_for.clone());
        wagon
    }
}

/// The rows of cargo work, by their subjects.
pub(crate) struct Rules<'a> {
    yard: &'a Yard,
    by_subject: BTreeMap<&'a str, Vec<&'a WorkRule>>,
}

/// All that a wagon is to go through, and where it is then bound. None for one that stays.
pub(crate) type Chain = Option<(Vec<Operation>, Option<String>)>;

impl<'a> Rules<'a> {
    pub(crate) fn new(yard: &'a Yard, rules: &'a [WorkRule]) -> Self {
        let mut by_subject: BTreeMap<&str, Vec<&WorkRule>> = BTreeMap::new();
        for rule in rules {
            by_subject.entry(rule.subject.trim()).or_default().push(rule);
        }
        Self { yard, by_subject }
    }

    fn rows_of(&self, wagon: &Wagon) -> Option<&Vec<&WorkRule>> {
        let by_number = wagon.number.as_deref().and_then(|number| self.by_subject.get(number));
        let by_name = |name: &String| self.by_subject.iter().find(|(subject, _)| is_same_name(subject, name));
        by_number.or_else(|| Some(wagon.consignee.iter().chain(&wagon.destination).find_map(by_name)?.1))
    }

    /// Of a wagon as it was before any cargo work. It `stands_at` a front, or not.
    pub(crate) fn chain_of(&self, wagon: &Wagon, stands_at: Option<usize>) -> Chain {
        let yard = self.yard;
        let is_here = |name: &&String| front_named(yard, name).is_some() || yard.track_called(name).is_some();
        let outward = wagon.destination.as_ref().filter(|name| !is_here(name)).cloned();
        if wagon.state == Some(WagonState::ReadyToLeave) {
            return Some((Vec::new(), outward));
        }
        if let Some(rows) = self.rows_of(wagon) {
            let mut load_t = wagon.load_t;
            let operations = rows.iter().filter_map(|row| {
                let operation = operation(front_named(yard, &row.front)?, row, wagon, load_t);
                load_t = operation.load_t;
                Some(operation)
            });
            return Some((
                operations.collect(),
                rows.iter().rev().find_map(|row| given_text(&row.bound_for)).or(outward),
            ));
        }
        let named = wagon.destination.iter().chain(&wagon.consignee).find_map(|name| front_named(yard, name));
        match named.or(stands_at.filter(|_| wagon.state == Some(WagonState::UnderCargoWork))) {
            Some(front) => Some((vec![plain_operation(front, wagon)], outward)),
            None => outward.map(|outward| (Vec::new(), Some(outward))),
        }
    }
}

pub(crate) fn plain_operation(front: usize, wagon: &Wagon) -> Operation {
    operation(front, &WorkRule::default(), wagon, wagon.load_t)
}

fn operation(front: usize, row: &WorkRule, wagon: &Wagon, load_t: f64) -> Operation {
    let unloads = row.action == CargoAction::Unload || row.action == CargoAction::ByLoad && load_t > 0.0;
    let loaded_t = row.load_t.unwrap_or(USUAL_LOAD_T_PER_AXLE * f64::from(wagon.axles));
    Operation { front, unloads, minutes: row.minutes, load_t: if unloads { 0.0 } else { loaded_t } }
}
