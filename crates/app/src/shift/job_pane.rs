//! The job, the train or the cargo work that has been chosen.

use std::sync::Arc;

use egui::{Align, Key, Label, Layout, PointerButton, RichText, Sense, Ui};
use polureis_report::{Printout, say, time_of_day};
use polureis_shift::{Batch, TimedJob};
use polureis_shunting::shift::ShiftJob;
use polureis_yard::Stretch;

use super::pane::item_colour;
use super::wishes::Wish;
use super::worked::Worked;
use super::{Chosen, ShiftWorkspace};
use crate::canvas::{Camera, Places, Scene};
use crate::clock_field::time_field;
use crate::command::Command;
use crate::fields::choice_box;
use crate::frames::{bottom_pane, layout_pane, view_buttons};
use crate::pane_context::PaneContext;
use crate::plots::Plots;
use crate::work::{DerivedState, History, Origin};
use crate::{look, overlay};

/// A job of the shift as an ordinary plan.
pub(super) struct OpenJob {
    worked: Arc<Worked>,
    item: usize,
    derived: Arc<DerivedState>,
    /// The plan's views read their document from it. Nothing is kept of it.
    history: History,
    plots: Plots,
    /// With its curves and its technological map, in place of the graph.
    pub shows_map: bool,
}

impl OpenJob {
    fn new(cx: &PaneContext, worked: &Arc<Worked>, item: usize, shows_map: bool) -> Option<Self> {
        let world = Some(cx.derived.world.clone()).filter(|_| worked.is_drawn(cx))?;
        let (document, job) = cx.look.words.shift_plan(&worked.timetable, item)?;
        let history = History::new(document, Origin::Nowhere, cx.history.now);
        let derived = Arc::new(DerivedState::new(history.document().clone(), world, |_, _| Some(job)));
        let mut plots = Plots::default();
        plots.is_of_shift = true;
        Some(Self { worked: worked.clone(), item, derived, history, plots, shows_map })
    }

    /// Each half-trip's path, with the place of the locomotive among the site's.
    pub(super) fn ways(&self) -> Vec<(usize, &Stretch)> {
        let Some((_, job)) = self.worked.timetable.items[self.item].job() else { return Vec::new() };
        job.half_trips().into_iter().map(|timed| (job.engine, &timed.half_trip.path)).collect()
    }

    pub(super) fn view(
        &mut self,
        ui: &mut Ui,
        outer: &mut PaneContext,
        camera: &mut Camera,
        commands: &mut Vec<Command>,
    ) {
        let cx = &mut outer.showing(&mut self.history, &self.derived);
        bottom_pane(ui, cx, "plots").show(ui, |ui| self.plots.pane(ui, cx, commands));
        layout_pane(ui, cx, camera, |ui, cx, camera| {
            let response = ui.interact(ui.max_rect(), ui.scope_id().with("layout"), Sense::click_and_drag());
            camera.follow_pointer(&response, &[PointerButton::Primary, PointerButton::Middle]);
            let (derived, painter, look) = (cx.derived, ui.painter_at(ui.max_rect()), cx.look);
            let (yard, drawing) = (derived.yard(), &derived.world.drawing);
            let scene =
                Scene { painter: &painter, camera, yard, drawing, look, destinations: &self.worked.destinations };
            overlay::paint_plan(&scene, cx);
            let start = derived.job.as_ref().map(|job| job.before(0));
            overlay::paint_yard(&scene, cx, start, (look.words.get("shift-job-alone"), look.palette.weak), None);
            view_buttons(ui, look, commands);
        });
    }
}

impl ShiftWorkspace {
    pub(super) fn chosen_item(&self, worked: &Worked) -> Option<usize> {
        match &self.chosen {
            Some(Chosen::Item(handle)) => worked.find(handle),
            _ => None,
        }
    }

    /// Keeps the open job that of the choice.
    pub(super) fn follow_choice(&mut self, cx: &PaneContext, worked: Option<&Arc<Worked>>) {
        let shows_map = self.open_job.as_ref().is_some_and(|job| job.shows_map);
        let Some((worked, item)) = worked.and_then(|worked| Some((worked, self.chosen_item(worked)?))) else {
            return self.open_job = None;
        };
        if !self.open_job.as_ref().is_some_and(|job| Arc::ptr_eq(&job.worked, worked) && job.item == item) {
            self.open_job = OpenJob::new(cx, worked, item, shows_map);
        }
    }

    /// False if nothing is chosen.
    pub(super) fn chosen_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Arc<Worked>) -> bool {
        let is_let_go = !cx.was_typing
            && !cx.had_menu
            && self.replay.time_s.is_none()
            && ui.input(|input| input.key_pressed(Key::Escape));
        self.chosen.take_if(|_| is_let_go);
        match (self.chosen.clone(), self.chosen_item(worked)) {
            (_, Some(item)) => self.item_pane(ui, cx, worked, item),
            (Some(Chosen::Batch(wagon, place)), _) => match worked.find_batch(&wagon, place) {
                Some(batch) => self.batch_pane(ui, cx, worked, batch, Wish::ReportBatch(wagon, place)),
                None => return false,
            },
            _ => return false,
        }
        true
    }

    fn chosen_head(&mut self, ui: &mut Ui, cx: &PaneContext, title: RichText, span_s: [f64; 2]) {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.chosen.take_if(|_| cx.look.sign_button(ui, "✕", "shift-back").clicked());
                ui.label(format!("{}–{}", time_of_day(span_s[0]), time_of_day(span_s[1])));
                let title = Label::new(title.font(look::bold(look::TITLE))).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
            });
        });
    }

    fn report_row(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, report: Wish) {
        ui.horizontal(|ui| {
            let is_clicked = ui.add(cx.look.primary_button("shift-done")).clicked();
            self.report_time_field(ui, cx, worked);
            if is_clicked {
                self.wish(report);
                self.chosen = None;
            }
        });
    }

    fn batch_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, batch: &Batch, report: Wish) {
        let (words, site) = (cx.look.words, worked.site());
        let work = words.get(if batch.unloads { "shift-symbol-unloading" } else { "shift-symbol-loading" });
        self.chosen_head(ui, cx, RichText::new(work), [batch.begun_s, batch.ended_s]);
        ui.label(words.heading(&site.yard().fronts()[batch.front].name));
        ui.label(cx.look.small(words.wagon_names(batch.wagons.iter().map(|wagon| &site.wagons[wagon.0].wagon))));
        if !batch.is_reported && batch.begun_s <= worked.present_s(cx) {
            self.report_row(ui, cx, worked, report);
        }
    }

    fn item_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Arc<Worked>, item: usize) {
        let (look, words, site, timed) = (cx.look, cx.look.words, worked.site(), &worked.timetable.items[item]);
        let who = timed.item.job().map_or_else(|| words.get("hump-train"), |job| words.engine(site, &job.locomotive));
        self.chosen_head(ui, cx, RichText::new(who).color(item_colour(look, timed)), [timed.start_s, timed.end_s]);
        ui.label(words.item_title(site.yard(), &timed.item.what));
        if let Some(risk) = self.working.risk(worked, item) {
            look.message(ui, look.palette.amber, words.shift_risk(risk));
        }
        self.report_row(ui, cx, worked, Wish::Report(worked.handle(item)));
        if let Some(run) = timed.train() {
            ui.label(format!(
                "{} · {}",
                words.track(site.yard().track(site.trains[run.train].track)),
                words.wagons(&run.wagons)
            ));
            ui.label(look.small(words.wagon_names(&run.wagons)));
        }
        let Some((job, timing)) = timed.job() else { return };
        ui.horizontal_wrapped(|ui| {
            if let Some(open) = &mut self.open_job
                && ui.add(egui::Button::new(words.get("shift-show-map")).selected(open.shows_map)).clicked()
            {
                open.shows_map ^= true;
                cx.attention.reveal = Some(Places::of_plan(&open.derived).bounds(&open.derived));
            }
            for (printout, key) in [(Printout::SwitchList, "shift-print-list"), (Printout::Map, "shift-print-map")] {
                if ui.button(words.get(key)).clicked() {
                    self.print_job(ui, cx, worked, item, printout);
                }
            }
        });
        if !job.hauls.is_empty() {
            self.pin_row(ui, cx, worked, item, job);
        }
        ui.separator();
        self.steps(ui, cx, worked, item, (job, timing));
        for line in words.job_waits(&worked.timetable, item).into_iter().chain(words.cautions(&timing.steps)) {
            look.message(ui, look.palette.amber, line);
        }
    }

    fn pin_row(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, item: usize, job: &ShiftJob) {
        let (look, words, site) = (cx.look, cx.look.words, worked.site());
        let (start_min, mut is_pinned) = (worked.timetable.items[item].start_s / 60.0, job.pinned_min.is_some());
        let (mut locomotive, mut at_min) = (job.locomotive.clone(), job.pinned_min);
        ui.horizontal(|ui| {
            if ui.checkbox(&mut is_pinned, words.get("shift-pin")).on_hover_text(words.get("shift-pin-tip")).changed() {
                at_min = is_pinned.then_some(start_min);
            }
            at_min = time_field(ui, cx, "shift-pin-time", at_min, site.shift.earliest_min()).unwrap_or(at_min);
        });
        if let Some(other) = choice_box(
            ui,
            look,
            &words.get("hump-locomotive"),
            Some(locomotive.clone()),
            &super::dialogs::engines(words, site),
        ) {
            (locomotive, at_min) = (other, at_min.or(Some(start_min)));
        }
        if (&locomotive, at_min) != (&job.locomotive, job.pinned_min) {
            self.wish(Wish::Pin { job: worked.handle(item), locomotive, at_min });
        }
    }

    fn steps(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext,
        worked: &Worked,
        item: usize,
        (job, timing): (&ShiftJob, &TimedJob),
    ) {
        let (look, words) = (cx.look, cx.look.words);
        for (index, step) in job.steps.iter().enumerate() {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().interact_size.y = 16.0;
                let name = say!(words, "shift-steps-done", count = (index + 1).to_string());
                if crate::widgets::named(ui.checkbox(&mut false, ""), &name).on_hover_text(&name).clicked() {
                    let is_last = index + 1 == job.steps.len();
                    self.wish(if is_last {
                        Wish::Report(worked.handle(item))
                    } else {
                        Wish::ReportFirstSteps(worked.handle(item), index + 1)
                    });
                }
                ui.label(look.small(time_of_day(timing.end_of_step_s(index))));
                ui.add(Label::new(format!("{}. {}", index + 1, words.step(worked.site().yard(), step))).wrap());
            });
        }
    }
}
