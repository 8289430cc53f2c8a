//! The local-work workspace: the day's tables, the forecast on a timeline, and the plans that follow.

mod bar;
mod distribution;
mod lanes;
mod plans;
mod rows;
mod slot_actions;
mod slot_pane;
mod tables;
mod trial;
mod wagon_pane;

use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Panel, Ui, vec2};
use polureis_dispatch::forecast::{Day, Flaw, Forecast};
use polureis_files::Catalogue;
use polureis_report::{DayPlan, DaySheet, say};
use polureis_shunting::LocalWork;
use polureis_yard::Moment;

use self::trial::Trial;
use crate::command::Command;
use crate::look::PANE_MARGIN;
use crate::pane_context::PaneContext;
use crate::work::{DerivedState, Latest};

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Timeline,
    Tables,
    Plans,
}

/// A revision's day with its forecast.
struct Worked {
    derived: Arc<DerivedState>,
    day: Arc<Day>,
    work: LocalWork,
}

impl Worked {
    fn forecast(&self) -> &Forecast {
        &self.work.forecast
    }

    /// What is shown may be a revision behind, and its rows are then not the document's.
    fn is_current(&self, cx: &PaneContext) -> bool {
        Arc::ptr_eq(&self.derived.document, cx.history.document())
    }
}

pub(crate) struct LocalWorkspace {
    view: View,
    sheet: DaySheet,
    plan: DayPlan,
    forecasting: Latest<Arc<DerivedState>, Result<Arc<Worked>, Flaw>>,
    /// An error with no flaw is a calculation that failed.
    outcome: Option<Result<Arc<Worked>, Option<Flaw>>>,
    /// The chosen slot and wagon, by name, so that they stay chosen through edits.
    slot: String,
    wagon: String,
    /// The slot's wagons that the person has ticked, in place of its core.
    ticked: Option<Vec<String>>,
    trial: Option<Trial>,
    entry: wagon_pane::Entry,
    shown_plan: Option<plans::ShownPlan>,
    /// What the last import did.
    news: Option<String>,
}

impl Default for LocalWorkspace {
    fn default() -> Self {
        Self {
            view: View::default(),
            sheet: DaySheet::Wagons,
            plan: DayPlan::Deliveries,
            forecasting: Latest::default(),
            outcome: None,
            slot: String::new(),
            wagon: String::new(),
            ticked: None,
            trial: None,
            entry: wagon_pane::Entry::default(),
            shown_plan: None,
            news: None,
        }
    }
}

impl PaneContext<'_> {
    /// Changes the day, or shows why not and leaves it as it was.
    fn edit_day(&mut self, gesture: Option<egui::Id>, change: impl FnOnce(&mut Day) -> Result<(), String>) {
        let (words, Some(mut day)) = (self.look.words, self.history.day().as_deref().cloned()) else { return };
        match change(&mut day).and_then(|()| day.check().map_err(|error| words.problem(&error.into()))) {
            Ok(()) => drop(self.edit_situation_as(gesture, |editor| editor.set_day(day))),
            Err(reason) => self.notices.error(move |_| reason.clone()),
        }
    }

    fn change_day(&mut self, change: impl FnOnce(&mut Day)) {
        self.change_day_as(None, change);
    }

    /// The changes of one gesture are undone together.
    fn change_day_as(&mut self, gesture: Option<egui::Id>, change: impl FnOnce(&mut Day)) {
        self.edit_day(gesture, |day| {
            change(day);
            Ok(())
        });
    }
}

impl LocalWorkspace {
    pub(crate) fn is_busy(&self) -> bool {
        self.forecasting.is_busy()
    }

    /// Takes the forecast that has been finished, in whichever workspace the person is by then.
    pub(crate) fn collect(&mut self) {
        self.forecasting.collect();
    }

    fn work_out(&mut self, context: &Context, derived: &Arc<DerivedState>, now: Moment) {
        if derived.document.day.is_none() {
            return;
        }
        let source = derived.clone();
        self.forecasting.of(context, derived, move |_| {
            let document = &source.document;
            let day = Arc::new(document.day_on_yard(source.yard(), now).unwrap_or_default());
            let work =
                document.forecast(&day, &source.world.router, |name| Catalogue::slot_locomotive(name, document))?;
            Ok(Arc::new(Worked { derived: source, day, work }))
        });
        self.outcome = if self.forecasting.has_failed_on(derived) {
            Some(Err(None))
        } else {
            self.forecasting.newest().map(|newest| Result::clone(newest).map_err(Some))
        };
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, words) = (cx.look, cx.look.words);
        let pane = Frame::new().fill(look.palette.panel).inner_margin(PANE_MARGIN);
        let Some(day) = cx.history.day() else {
            self.outcome = None;
            self.forecasting = Latest::default();
            return drop(CentralPanel::no_frame().frame(pane).show(ui, |ui| self.invitation(ui, cx, commands)));
        };
        self.work_out(ui.ctx(), cx.derived, cx.history.now);
        let worked = self.outcome.clone().and_then(Result::ok);
        Panel::top("day").frame(pane.inner_margin(vec2(14.0, 6.0))).show(ui, |ui| {
            self.bar(ui, cx, &day, commands);
            if let Some(Err(flaw)) = &self.outcome {
                let reason = flaw.as_ref().map_or_else(|| words.get("local-failed"), |flaw| words.flaw(flaw));
                look.message(ui, look.palette.red, say!(words, "local-no-forecast", reason = reason));
            }
        });
        if let Some(worked) = &worked {
            let strip = pane.inner_margin(vec2(14.0, 3.0));
            Panel::bottom("summary").frame(strip).show(ui, |ui| bar::summary(ui, look, worked));
        }
        if let Some(worked) =
            worked.as_ref().filter(|worked| self.view == View::Timeline && !worked.day.slots.is_empty())
        {
            let slot = self.chosen_slot(worked);
            Panel::right("slot").frame(pane).default_size(350.0).size_range(310.0..=600.0).show(ui, |ui| {
                self.slot_pane(ui, cx, (worked, slot), commands);
            });
            let below = Panel::bottom("chances").frame(pane.inner_margin(vec2(14.0, 8.0))).resizable(true);
            below.default_size(236.0).size_range(90.0..=(ui.available_height() * 0.55).max(90.0)).show(ui, |ui| {
                ui.take_available_space();
                let half = Panel::left("ready").frame(Frame::NONE).resizable(false).show_separator_line(false);
                half.exact_size(ui.available_width() * 0.36).show(ui, |ui| distribution::show(ui, look, worked, slot));
                self.wagon_pane(ui, cx, worked, slot);
            });
        }
        CentralPanel::no_frame().frame(pane.inner_margin(vec2(14.0, 8.0))).show(ui, |ui| match (self.view, &worked) {
            (View::Tables, _) => self.tables(ui, cx, &day, commands),
            (View::Timeline, Some(worked)) => self.timeline(ui, cx, worked),
            (View::Plans, Some(worked)) => self.plans(ui, cx, worked, commands),
            (_, None) => {}
        });
    }

    /// The riskiest, while the person has chosen none. There must be a slot.
    fn chosen_slot(&mut self, worked: &Worked) -> usize {
        worked.day.slots.iter().position(|slot| slot.id == self.slot).unwrap_or_else(|| {
            let risk = |slot: &usize| worked.forecast().slots[*slot].overflow.any;
            let slot = (0..worked.day.slots.len()).rev().max_by(|one, other| risk(one).total_cmp(&risk(other)));
            self.choose_slot(worked, slot.unwrap_or(0));
            slot.unwrap_or(0)
        })
    }

    fn choose_slot(&mut self, worked: &Worked, slot: usize) {
        if worked.day.slots[slot].id != self.slot {
            (self.slot, self.ticked) = (worked.day.slots[slot].id.clone(), None);
        }
    }
}
