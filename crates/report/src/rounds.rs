//! The orders in which one locomotive may serve several places.

use polureis_dispatch::{Ranking, Round, Schedule};
use polureis_paper::{Cell, Column, Paper, Row};

use crate::{Translator, clock_time};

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

    /// One order of a round, job by job.
    pub fn round_paper(&self, round: &Round, schedule: &Schedule) -> Paper {
        let mut paper = Paper::default();
        (paper.title, paper.one_page) = (self.get("round-title"), true);
        paper.decimal_comma = self.locale().has_decimal_comma();
        paper.details = self.schedule_headings().into_iter().zip(self.schedule_row(round, schedule)).skip(1).collect();
        let columns = [
            ("shift-operation", 4.0),
            ("shift-from", 1.0),
            ("shift-to", 1.0),
            ("shift-count", 1.0),
            ("round-late", 1.3),
        ];
        paper.columns = columns.map(|(key, share)| Column::new(self.get(key), share)).into();
        for (visit, call) in schedule.visits.iter().filter_map(|visit| Some((visit, round.calls.get(visit.call)?))) {
            let texts = [call.name.clone(), clock_time(visit.start_min), clock_time(visit.end_min)].map(Cell::Text);
            let figures = [f64::from(call.wagons), visit.late_min].map(|value| Cell::Number { value, decimals: 0 });
            paper.rows.push(Row::new(texts.into_iter().chain(figures).collect(), None, false));
        }
        paper.signatures = ["paper-made-by", "paper-date"].map(|key| self.get(key)).into();
        paper
    }

    pub fn ranking_proof(&self, ranking: &Ranking) -> String {
        self.get(if ranking.proved_best { "round-proved" } else { "round-not-proved" })
    }
}
