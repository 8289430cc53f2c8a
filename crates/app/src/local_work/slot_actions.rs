//! What is done with a slot's wagons: they are handed to the planner, or recorded as gone.

use polureis_dispatch::forecast::{Action, Event};
use polureis_editor::edit_situation;
use polureis_files::{Catalogue, Document};
use polureis_report::{Translator, say};
use polureis_yard::Moment;

use super::Worked;
use crate::command::Command;
use crate::pane_context::PaneContext;

impl Worked {
    /// The document with the delivery as its plan's task. `wagons` are indices with their steps.
    fn with_delivery(
        &self,
        words: &Translator,
        now: Moment,
        slot: usize,
        wagons: &[(usize, usize)],
    ) -> Result<Document, String> {
        let (day, slot, yard) = (&self.day, &self.day.slots[slot], self.derived.yard());
        let front = day.fronts.iter().find(|front| front.name == slot.place);
        let front = front.filter(|front| !front.track.is_empty() && !day.arrival_track.is_empty());
        let track = &front.ok_or_else(|| words.get("local-no-track"))?.track;
        let source = &self.derived.document;
        let numbers: Vec<&String> = wagons.iter().map(|&(wagon, _)| &day.wagons[wagon].number).collect();
        let standing =
            |number: &String| polureis_planner::wagons_of(source).find(|wagon| wagon.number.as_ref() == Some(number));
        let absent: Vec<&str> =
            numbers.iter().filter(|number| standing(number).is_none()).map(|number| number.as_str()).collect();
        if !absent.is_empty() {
            return Err(say!(words, "local-not-on-tracks", numbers = absent.join(", ")));
        }
        let wagons: Vec<_> = numbers.into_iter().filter_map(standing).cloned().collect();
        let ids: Vec<_> = wagons.iter().map(|wagon| wagon.id).collect();
        let named = source.locomotive_called(&slot.locomotive);
        let its_group =
            source.situation.standing.iter().position(|group| named.is_some() && group.locomotive.as_ref() == named);
        let bound_for = yard.front_called(&slot.place).map_or(track, |_| &slot.place);
        let edited = edit_situation(source, &self.derived.world.router, now, |editor| {
            if let Some(group) = its_group {
                editor.work_with(group);
            }
            editor.change_wagons(&ids, |wagon| {
                // The destination tells the planner which of a track's fronts is meant.
                if yard.find_track(track).is_some_and(|track| yard.fronts_on(track).count() > 1) {
                    wagon.destination = Some(bound_for.clone());
                }
            })
        });
        let mut document = edited.map_err(|error| words.situation_error(&error))?.0;
        // A series that the slot names is no reason to replace the locomotive that is really there.
        let working = document.plan.train.as_ref().map(|train| train.consist.locomotive.clone());
        let locomotive = working.or_else(|| Catalogue::slot_locomotive(&slot.locomotive, &document));
        let locomotive = locomotive.ok_or_else(|| say!(words, "local-no-locomotive", name = &slot.locomotive))?;
        let done = document.set_delivery(yard, &wagons, [&day.arrival_track, track], locomotive);
        done.map_err(|error| words.step_error(yard, &error))?;
        document.plan.title = format!("{} {}: {}", words.local_action(slot.action), slot.id, slot.place);
        Ok(document)
    }
}

impl PaneContext<'_> {
    /// Returns the command that shows the planner at work.
    pub(super) fn plan_delivery(
        &mut self,
        (worked, slot): (&Worked, usize),
        wagons: &[(usize, usize)],
    ) -> Option<Command> {
        match worked.with_delivery(self.look.words, self.history.now, slot, wagons) {
            Ok(staged) => {
                let timing = worked.forecast().slots[slot].timing;
                self.notices.clear_error();
                self.notices.remark_on_plan(staged.plan.title.clone(), move |words| {
                    say!(words, "local-plan-replaced", time = words.minutes(60.0 * (timing.end_min - timing.start_min)))
                });
                self.history.edit(|document| *document = staged);
                Some(Command::Solve)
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
