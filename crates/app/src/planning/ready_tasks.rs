//! The menu of tasks that need no dragging.

use egui::{Button, Popup, ScrollArea, TextEdit, Ui};
use polureis_planner::{Task, wagons_of};
use polureis_report::say;
use polureis_yard::{Wagon, WagonId, WagonState};

use super::Planning;
use super::errand::{Errand, Wish};
use crate::pane_context::PaneContext;
use crate::widgets::named;

impl Planning {
    pub(super) fn ready_tasks(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        ui.set_max_width(270.0);
        let mut wish = None;
        if ui.button(words.get("task-deliver")).on_hover_text(words.get("task-deliver-explained")).clicked() {
            let mut task = Task::of(&derived.document);
            let unknown = Vec::from_iter(task.deliver_by_destination(&derived.document, derived.yard()));
            self.set_task(ui.ctx(), cx, &task);
            if !unknown.is_empty() {
                cx.notices.error(move |words| say!(words, "task-unknown-destinations", names = unknown.join(", ")));
            }
            Popup::close_all(ui.ctx());
        }
        for (key, ready) in [("task-collect", Wish::Collect), ("task-sort", Wish::Sort)] {
            wish = ui.button(words.get(key)).clicked().then_some(ready).or(wish);
        }
        ui.separator();
        wish = self.train_in_blocks(ui, cx).or(wish);
        ui.separator();
        let field = TextEdit::multiline(&mut self.train_order).desired_rows(2).hint_text(words.get("task-numbers"));
        named(ui.add(field), words.get("task-numbers"));
        let wagons = self.typed_wagons(cx);
        if let Err(reason) = &wagons {
            ui.label(look.small(reason).color(look.palette.red));
        }
        let wagons = wagons.unwrap_or_default();
        let form = ui.add_enabled(!wagons.is_empty(), Button::new(words.get("task-form-train")));
        if form.on_disabled_hover_text(words.get("task-numbers")).clicked() {
            wish = Some(Wish::FormTrain(wagons));
        }
        if let Some(wish) = wish {
            self.errand = Some(Errand::chosen(wish));
            Popup::close_all(ui.ctx());
        }
    }

    /// A tick for each destination that has wagons free to go. The order of ticking is that of the blocks.
    fn train_in_blocks(&mut self, ui: &mut Ui, cx: &PaneContext) -> Option<Wish> {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived);
        let is_free =
            |wagon: &&Wagon| derived.stay(wagon.id).is_some_and(|stay| stay.state != WagonState::UnderCargoWork);
        let bound_for = |destination: &String| -> Vec<WagonId> {
            let own = wagons_of(&derived.document).filter(|wagon| wagon.destination.as_ref() == Some(destination));
            own.filter(is_free).map(|wagon| wagon.id).collect()
        };
        self.train_blocks.retain(|destination| !bound_for(destination).is_empty());
        ui.label(look.small(words.get("task-blocks-hint")));
        ScrollArea::vertical().max_height(160.0).show(ui, |ui| {
            for destination in &derived.destinations {
                let (count, place) =
                    (bound_for(destination).len(), self.train_blocks.iter().position(|block| block == destination));
                let turn = place.map(|place| format!("{}. ", place + 1)).unwrap_or_default();
                let label = format!("{turn}{destination} · {}", say!(words, "count-wagons", count = count));
                if count > 0 && ui.checkbox(&mut place.is_some(), label).changed() {
                    match place {
                        Some(place) => drop(self.train_blocks.remove(place)),
                        None => self.train_blocks.push(destination.clone()),
                    }
                }
            }
        });
        let form = ui.add_enabled(!self.train_blocks.is_empty(), Button::new(words.get("task-form-by-destination")));
        let is_asked = form.on_disabled_hover_text(words.get("task-blocks-hint")).clicked();
        is_asked.then(|| Wish::FormInBlocks(self.train_blocks.iter().flat_map(bound_for).collect()))
    }

    /// The last digits of a number do, if only one wagon has them.
    fn typed_wagons(&self, cx: &PaneContext) -> Result<Vec<WagonId>, String> {
        let now = self.progress(cx.derived).map(|now| &**now);
        let all: Vec<_> = cx.derived.runs(now).flat_map(|run| run.wagons).collect();
        let mut wagons = Vec::new();
        for typed in self
            .train_order
            .split(|sign: char| sign.is_whitespace() || ",;".contains(sign))
            .filter(|word| !word.is_empty())
        {
            let mut found =
                all.iter().filter(|wagon| wagon.number.as_ref().is_some_and(|number| number.ends_with(typed)));
            match (found.next(), found.next()) {
                (Some(wagon), None) if wagons.contains(&wagon.id) => {
                    return Err(say!(cx.look.words, "task-contradiction", wagon = typed));
                }
                (Some(wagon), None) => wagons.push(wagon.id),
                _ => return Err(cx.look.words.heading(&say!(cx.look.words, "task-no-one-wagon", number = typed))),
            }
        }
        Ok(wagons)
    }
}
