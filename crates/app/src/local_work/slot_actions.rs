//! What is done with a slot's wagons: they are handed to the planner, or recorded as gone.

use egui::Context;
use polureis_dispatch::forecast::{Action, Event};
use polureis_files::{Catalogue, Document};
use polureis_report::{Translator, say};

use super::Worked;
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::planning::Planning;
use crate::workspaces::Workspace;

impl Worked {
    /// The document with the delivery as its plan's task. `wagons` are indices with their steps.
    fn with_delivery(&self, words: &Translator, slot: usize, wagons: &[(usize, usize)]) -> Result<Document, String> {
        let (day, slot, yard) = (&self.day, &self.day.slots[slot], self.derived.yard());
        let front = day.fronts.iter().find(|front| front.name == slot.place);
        let front = front.filter(|front| !front.track.is_empty() && !day.arrival_track.is_empty());
        let track = &front.ok_or_else(|| words.get("local-no-track"))?.track;
        let mut document = Document::clone(&self.derived.document);
        let locomotive = Catalogue::slot_locomotive(&slot.locomotive, &document);
        let locomotive = locomotive.ok_or_else(|| say!(words, "local-no-locomotive", name = &slot.locomotive))?;
        let wagons = wagons.iter().map(|&(wagon, step)| {
            let mut wagon = day.wagons[wagon].with_load(self.forecast().wagons[wagon].steps[step].load_t);
            wagon.destination = Some(track.clone());
            wagon
        });
        let done = document.set_delivery(yard, &wagons.collect::<Vec<_>>(), [&day.arrival_track, track], locomotive);
        done.map_err(|error| words.step_error(yard, &error))?;
        document.plan.title = format!("{} {}: {}", words.local_action(slot.action), slot.id, slot.place);
        Ok(document)
    }
}

impl PaneContext<'_> {
    /// Returns the command that shows the planner at work.
    pub(super) fn plan_delivery(
        &mut self,
        context: &Context,
        planning: &mut Planning,
        (worked, slot): (&Worked, usize),
        wagons: &[(usize, usize)],
    ) -> Option<Command> {
        match worked.with_delivery(self.look.words, slot, wagons) {
            Ok(staged) => {
                let timing = worked.forecast().slots[slot].timing;
                self.notices.clear_error();
                self.notices.remark_on_plan(staged.plan.title.clone(), move |words| {
                    say!(words, "local-plan-replaced", time = words.minutes(60.0 * (timing.end_min - timing.start_min)))
                });
                self.history.edit(|document| *document = staged);
                planning.solve_afresh(context, self);
                Some(Command::Workspace(Workspace::Shunting))
            }
            Err(reason) => {
                self.notices.error(move |words| say!(words, "local-no-task", reason = &reason));
                None
            }
        }
    }

    pub(super) fn record_slot(&mut self, worked: &Worked, slot: usize, wagons: &[(usize, usize)]) {
        let (action, timing) = (worked.day.slots[slot].action, worked.forecast().slots[slot].timing);
        self.change_day(|day| {
            for &(wagon, step) in wagons {
                let steps = &worked.forecast().wagons[wagon].steps;
                let leaves = action == Action::Depart && step + 1 == steps.len();
                let event = Event::new(
                    if leaves { timing.start_min } else { timing.end_min },
                    &day.wagons[wagon].number,
                    action,
                );
                // An event ends the first such operation, so earlier ones that were never entered need theirs.
                let count =
                    steps[..=step].iter().filter(|step| step.action == action && step.actual_min.is_none()).count();
                day.events.extend(std::iter::repeat_n(event, count));
            }
            day.slots[slot].is_closed = true;
        });
    }
}
