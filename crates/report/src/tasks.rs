//! The planner's refusals and results.

use polureis_planner::{Goal, LeftOut, Solution, TaskError, wagons_of};
use polureis_shunting::Document;
use polureis_yard::Yard;

use crate::translator::UNWORDED;
use crate::{Translator, say};

impl Translator {
    pub fn task_error(&self, document: &Document, yard: &Yard, error: &TaskError) -> String {
        let name = |wagon: usize| {
            wagons_of(document).nth(wagon).map_or_else(|| wagon.to_string(), |wagon| self.wagon_name(wagon))
        };
        match error {
            TaskError::NoTrain => self.get("task-no-train"),
            TaskError::Step(error) => self.step_error(yard, error),
            TaskError::Contradiction { wagon } => say!(self, "task-contradiction", wagon = name(*wagon)),
            TaskError::TwoOrders { track } => say!(self, "task-two-orders", track = track),
            TaskError::OutOfReach { wagon } => say!(self, "task-out-of-reach", wagon = name(*wagon)),
            TaskError::NoPlace { track } => say!(self, "task-no-place", track = track),
            TaskError::Overfull { track, wagons_m, room_m } => {
                say!(self, "task-overfull", track = track, wagons = self.metres(*wagons_m), room = self.metres(*room_m))
            }
            TaskError::TooLarge { most_tracks, most_kinds } => {
                say!(self, "task-too-large", tracks = *most_tracks, kinds = *most_kinds)
            }
            TaskError::Impossible => self.get("task-impossible"),
            TaskError::NotFound => self.get("task-not-found"),
            TaskError::Unsolved => self.get("task-unsolved"),
            TaskError::NoCover { wagon } => say!(self, "task-no-cover", wagon = name(*wagon)),
            TaskError::WagonsAtBothEnds => self.get("task-both-ends"),
            TaskError::FrontFull { front, capacity, held_on } => {
                let full = say!(self, "task-front-full", front = front, capacity = *capacity);
                held_on.as_ref().map_or(full.clone(), |track| say!(self, "task-held-on", cause = full, track = track))
            }
            TaskError::ShortOfFront { front } => say!(self, "task-short-of-front", front = front),
            _ => self.get(UNWORDED),
        }
    }

    fn names_of(&self, document: &Document, wagons: &[usize]) -> String {
        self.wagon_names(wagons.iter().filter_map(|&wagon| wagons_of(document).nth(wagon)))
    }

    /// A sentence for each lot of wagons whose goal a plan does not reach.
    pub fn left_out(&self, document: &Document, yard: &Yard, solution: &Solution) -> Vec<String> {
        let sentence = |left: &LeftOut| {
            let (names, cause) = (self.names_of(document, &left.wagons), self.task_error(document, yard, &left.cause));
            say!(self, "task-left-out", count = left.wagons.len(), names = names, cause = cause)
        };
        solution.left_out.iter().map(sentence).collect()
    }

    /// A sentence for each lot of finished wagons that a plan takes away unasked.
    pub fn removals(&self, document: &Document, solution: &Solution) -> Vec<String> {
        let sentence = |goal: &Goal| {
            say!(self, "task-removal", names = self.names_of(document, &goal.wagons), track = &goal.track)
        };
        solution.removals.iter().map(sentence).collect()
    }
}
