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

use self::trial::Trial;
use crate::command::Command;
use crate::look::PANE_MARGIN;
use crate::pane_context::PaneContext;
use crate::planning::Planning;
use crate::work::{DerivedState, Task};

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
    /// The revision that was last given to be forecast.
    asked: Option<Arc<DerivedState>>,
    task: Task<Result<Worked, Flaw>>,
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
            asked: None,
            task: Task::default(),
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
        let (words, Some(mut day)) = (self.look.words, self.history.document().day.as_deref().cloned()) else { return };
        match change(&mut day).and_then(|()| day.check().map_err(|error| words.problem(&error.into()))) {
            Ok(()) => {
                self.history.edit_as(gesture, |document| document.day = Some(Arc::new(day)));
                self.notices.clear_error();
            }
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

    fn refuse_time(&mut self, text: String) {
        self.notices.error(move |words| say!(words, "clock-unreadable", text = &text));
    }
}

impl LocalWorkspace {
    pub(crate) fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    /// Takes the forecast that has been finished, in whichever workspace the person is by then.
    pub(crate) fn collect(&mut self, context: &Context) {
        if let Some(outcome) = self.task.poll() {
            self.outcome = Some(outcome.map_or(Err(None), |worked| worked.map(Arc::new).map_err(Some)));
            // The day may have changed again meanwhile.
            context.request_repaint();
        }
    }

    fn work_out(&mut self, context: &Context, derived: &Arc<DerivedState>) {
        let is_asked = self.asked.as_ref().is_some_and(|asked| Arc::ptr_eq(asked, derived));
        let Some(day) = derived.document.day.clone().filter(|_| !is_asked && !self.task.is_running()) else { return };
        let derived = self.asked.insert(derived.clone()).clone();
        self.task.start(context, move || {
            let document = &derived.document;
            let work =
                document.forecast(&day, &derived.world.router, |name| Catalogue::slot_locomotive(name, document))?;
            Ok(Worked { derived, day, work })
        });
        self.collect(context);
    }

    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        planning: &mut Planning,
        commands: &mut Vec<Command>,
    ) {
        let (look, words) = (cx.look, cx.look.words);
        let pane = Frame::new().fill(look.palette.panel).inner_margin(PANE_MARGIN);
        let Some(day) = cx.history.document().day.clone() else {
            self.outcome = None;
            self.asked = None;
            return drop(CentralPanel::no_frame().frame(pane).show(ui, |ui| self.invitation(ui, cx)));
        };
        self.work_out(ui.ctx(), cx.derived);
        let worked = self.outcome.clone().and_then(Result::ok);
        Panel::top("day").frame(pane.inner_margin(vec2(14.0, 6.0))).show(ui, |ui| {
            self.bar(ui, cx, &day);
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
                self.slot_pane(ui, cx, (worked, slot), planning, commands);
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
