//! The words of the hump: its errors, and its five documents.

mod documents;
mod errors;

use polureis_dispatch::hump::{Criterion, Duty, Model, Role, Solution};

pub use self::documents::HumpDocument;
use crate::{Words, say};

impl Words {
    pub fn track_role(&self, role: Role) -> String {
        self.get(match role {
            Role::Arrival => "hump-role-arrival",
            Role::Hump => "hump-role-hump",
            Role::Sorting => "hump-role-sorting",
            _ => "hump-role-departure",
        })
    }

    pub fn duty(&self, duty: Duty) -> String {
        self.get(if duty == Duty::Humping { "hump-duty-humping" } else { "hump-duty-finishing" })
    }

    pub fn criterion(&self, criterion: Criterion) -> String {
        self.get(match criterion {
            Criterion::DeparturePlan => "hump-criterion-departure",
            Criterion::ReceptionDelay => "hump-criterion-reception",
            _ => "hump-criterion-humping",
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
}
