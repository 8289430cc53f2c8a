//! The planner's refusals and results.

use polureis_planner::{TaskError, wagons_of};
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
            _ => self.get(UNWORDED),
        }
    }
}
