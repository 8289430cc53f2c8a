//! The words of the hump: its errors, and its five documents.

mod documents;
mod errors;
pub mod tables;

use polureis_dispatch::hump::{Criterion, Duty, Load, Model, Norms, Plan, Role, Solution, Task};

pub use self::documents::HumpDocument;
use crate::translator::UNWORDED;
use crate::{Translator, clock_time, say};

fn role_key(role: Role) -> &'static str {
    match role {
        Role::Arrival => "hump-role-arrival",
        Role::Hump => "hump-role-hump",
        Role::Sorting => "hump-role-sorting",
        Role::Departure => "hump-role-departure",
        _ => UNWORDED,
    }
}

fn duty_key(duty: Duty) -> &'static str {
    if duty == Duty::Humping { "hump-duty-humping" } else { "hump-duty-finishing" }
}

impl Translator {
    pub fn criterion(&self, criterion: Criterion) -> String {
        self.get(match criterion {
            Criterion::DeparturePlan => "hump-criterion-departure",
            Criterion::ReceptionDelay => "hump-criterion-reception",
            Criterion::HumpingTime => "hump-criterion-humping",
            _ => UNWORDED,
        })
    }

    /// What is known of how good a solution is.
    pub fn hump_proof(&self, model: &Model, solution: &Solution) -> String {
        if solution.proved_best {
            self.get("hump-proved")
        } else if model.task().trains.len() > Model::WINDOW {
            say!(self, "hump-rolled", count = Model::WINDOW)
        } else {
            self.get("hump-not-proved")
        }
    }

    /// Each late or lost slot, and each line of the shift task that is not met.
    pub fn hump_deviations(&self, task: &Task, plan: &Plan) -> Vec<String> {
        let lost = plan.lost_slots.iter().map(|&slot| &task.slots[slot]).map(|slot| {
            say!(
                self,
                "hump-lost",
                train = &slot.train,
                destination = &slot.destination,
                time = clock_time(slot.departure_min)
            )
        });
        let late = plan.departures.iter().filter(|departure| departure.late_min >= 0.05).map(|departure| {
            let minutes = self.short_number(departure.late_min, 1);
            say!(self, "hump-late", train = &task.slots[departure.slot].train, minutes = minutes)
        });
        let short = task.shift_task.iter().zip(&plan.sent).filter(|(target, sent)| **sent < target.wagons);
        let short = short.map(|(target, &sent)| {
            let name = if target.load == Load::Empty { self.wagon_type(&target.name) } else { target.name.clone() };
            say!(self, "hump-short", name = name, sent = sent as usize, wanted = target.wagons as usize)
        });
        lost.chain(late).chain(short).collect()
    }

    pub fn hump_caveat(&self, task: &Task) -> String {
        self.get(if task.norms == Norms::default() { "hump-default-norms" } else { "hump-own-norms" })
    }
}
