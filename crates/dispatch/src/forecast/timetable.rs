//! When each slot really starts, once the locomotives' other work is allowed for.

use std::collections::HashMap;

use super::Day;

/// What the yard's routes say of a delivery or a removal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Haul {
    pub minutes: f64,
    /// The locomotive's run the other way, with no wagons.
    pub light_min: f64,
    /// Present if the locomotive or the tracks allow fewer wagons than were asked about.
    pub most_wagons: Option<u32>,
}

impl Haul {
    pub fn new(minutes: f64, light_min: f64, most_wagons: Option<u32>) -> Self {
        Self { minutes, light_min, most_wagons }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// Wagons must be ready by then. It is later than the slot's own time if the locomotive is still busy.
    pub start_min: f64,
    /// The wagons are in their new place.
    pub end_min: f64,
    /// The locomotive can take other work.
    pub free_min: f64,
    /// The lesser of the slot's limit and the haul's.
    pub most_wagons: Option<u32>,
    pub is_closed: bool,
}

impl Day {
    pub(super) fn timetable(&self, hauls: &[Haul]) -> Vec<Timing> {
        let mut order: Vec<usize> = (0..self.slots.len()).collect();
        order.sort_by(|&one, &other| self.slots[one].at_min.total_cmp(&self.slots[other].at_min));
        let (mut timings, mut busy_until) = (vec![Timing::default(); order.len()], HashMap::new());
        for index in order {
            let (slot, haul) = (&self.slots[index], hauls[index]);
            let start_min = busy_until.get(&slot.locomotive).map_or(slot.at_min, |&free| slot.at_min.max(free));
            let end_min = start_min + slot.minutes.unwrap_or(haul.minutes);
            let free_min = end_min + haul.light_min;
            if !slot.locomotive.is_empty() {
                busy_until.insert(&slot.locomotive, free_min);
            }
            let most_wagons = slot.max_wagons.into_iter().chain(haul.most_wagons).min();
            let is_closed = slot.is_closed || self.now_min.is_some_and(|now_min| start_min < now_min);
            timings[index] = Timing { start_min, end_min, free_min, most_wagons, is_closed };
        }
        timings
    }
}
