//! The `order` command.

use std::path::Path;

use polureis_dispatch::{Ranking, Round, Schedule};
use polureis_report::{Translator, clock_time};
use serde::Serialize;
use serde_json::{Value, json};

use crate::requests::answer;
use crate::tables::{Table, aligned};
use crate::{Console, Failure};

#[derive(Serialize)]
struct OrderAnswer<'a> {
    proved_best: bool,
    orders: Vec<Value>,
    as_listed: Value,
    #[serde(skip)]
    round: &'a Round,
    #[serde(skip)]
    ranking: Ranking,
}

impl<'a> OrderAnswer<'a> {
    fn new(round: &'a Round, ranking: Ranking) -> Self {
        let as_json = |schedule: &Schedule| {
            let visits = schedule.visits.iter().map(|visit| {
                let (name, late_min) = (&round.calls[visit.call].name, visit.late_min);
                json!({"name": name, "start_min": visit.start_min, "end_min": visit.end_min, "late_min": late_min})
            });
            let (visits, cost): (Value, _) = (visits.collect(), schedule.cost);
            json!({"visits": visits, "wagon_hours": schedule.wagon_hours, "late_min": schedule.late_min, "cost": cost})
        };
        let (orders, as_listed) = (ranking.orders.iter().map(as_json).collect(), as_json(&ranking.as_listed));
        Self { proved_best: ranking.proved_best, orders, as_listed, round, ranking }
    }
}

impl Table for OrderAnswer<'_> {
    /// The best order's timetable, and then the cost of each order.
    fn table(&self, words: &Translator) -> String {
        let headings = ["round-job", "round-begins", "round-ends", "round-deadline", "round-late"];
        let mut timetable = vec![headings.map(|key| words.get(key)).to_vec()];
        timetable.extend(self.ranking.orders.iter().take(1).flat_map(|best| &best.visits).map(|visit| {
            let call = &self.round.calls[visit.call];
            let (deadline, late) = (call.deadline_min.map(clock_time), words.short_number(visit.late_min, 1));
            let [begins, ends] = [visit.start_min, visit.end_min].map(clock_time);
            vec![call.name.clone(), begins, ends, deadline.unwrap_or_default(), late]
        }));
        let mut own = words.schedule_row(self.round, &self.ranking.as_listed);
        own[0] = words.get("round-own");
        let rows = self.ranking.orders.iter().map(|schedule| words.schedule_row(self.round, schedule));
        let costs: Vec<_> = [words.schedule_headings()].into_iter().chain(rows).chain([own]).map(Vec::from).collect();
        format!("{}\n{}", aligned(&timetable, &[words.ranking_proof(&self.ranking)]), aligned(&costs, &[]))
    }
}

pub(crate) fn order(console: &mut Console, path: &Path) -> Result<(), Failure> {
    let batch = polureis_files::read_rounds(path)?;
    console.tell_notes(&batch.notes);
    for request in &batch.requests {
        let outcome = request.round.rank().map(|ranking| OrderAnswer::new(&request.round, ranking));
        answer(console, &request.id, outcome.map_err(|error| console.words.problem(&error.into())))?;
    }
    Ok(())
}
