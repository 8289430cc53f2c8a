//! The orders in which one locomotive may serve several places.

use polureis_dispatch::{Ranking, Round, Schedule};

use crate::Translator;

impl Translator {
    pub fn schedule_headings(&self) -> [String; 4] {
        ["round-order", "round-wagon-hours", "round-late", "round-cost"].map(|key| self.get(key))
    }

    /// The order, the wagon-hours, the minutes late and the cost.
    pub fn schedule_row(&self, round: &Round, schedule: &Schedule) -> [String; 4] {
        let calls = schedule.visits.iter().filter_map(|visit| round.calls.get(visit.call));
        [
            calls.map(|call| call.name.as_str()).collect::<Vec<_>>().join(" → "),
            self.number(schedule.wagon_hours, 1),
            self.short_number(schedule.late_min, 1),
            self.number(schedule.cost, 1),
        ]
    }

    pub fn ranking_proof(&self, ranking: &Ranking) -> String {
        self.get(if ranking.proved_best { "round-proved" } else { "round-not-proved" })
    }
}
