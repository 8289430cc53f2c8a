//! Another plan for other conditions, beside the present one. The document is never touched.

use std::sync::Arc;

use egui::{Grid, Panel, RichText, ScrollArea, Ui};
use polureis_shift::{Indicators, ShiftFault, Watch, WhatIf, plan_shift};

use super::dialogs::{arrivals, engines, fronts, tracks};
use super::graph_view::{GraphView, Legend, Touch};
use super::plan_view::{mark_tip, show_tip};
use super::search::Manner;
use super::worked::Worked;
use crate::clock_field::time_field;
use crate::fields::choice_box;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::tip::Tip;
use crate::widgets::named;
use crate::work::{Stop, Task};

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    ExtraTrain,
    ExtraLocomotive,
    WithoutLocomotive,
    TrackClosed,
    FasterFront,
}

const KINDS: [(Kind, &str); 5] = [
    (Kind::ExtraTrain, "shift-if-train"),
    (Kind::ExtraLocomotive, "shift-if-locomotive"),
    (Kind::WithoutLocomotive, "shift-if-no-locomotive"),
    (Kind::TrackClosed, "shift-if-closed"),
    (Kind::FasterFront, "shift-if-faster"),
];
const USUAL_PERCENT: f64 = 25.0;

/// The key of its name, its decimals, and whether more of it is better.
type Figure = (&'static str, usize, bool, fn(&Indicators) -> f64);

const FIGURES: [Figure; 6] = [
    ("shift-wagon-hours", 1, false, |figures| figures.wagon_hours),
    ("shift-mean-dwell", 1, false, |figures| figures.dwell_h),
    ("shift-leave", 0, true, |figures| figures.left as f64),
    ("shift-charge", 0, false, |figures| figures.charge),
    ("shift-fuel", 0, false, |figures| figures.fuel_kg),
    ("shift-late-minutes", 0, false, |figures| figures.late_min),
];

type Outcome = Result<Option<Worked>, Vec<ShiftFault>>;

#[derive(Default)]
pub(super) struct WhatIfView {
    kind: Kind,
    /// For a train, its row.
    subject: Option<String>,
    at_min: Option<f64>,
    percent: Option<f64>,
    work: Task<Outcome>,
    outcome: Option<Outcome>,
}

/// The better of the present plan mended and a new one.
fn work_out(
    cx: &PaneContext,
    present: &Arc<Worked>,
    question: WhatIf,
    trials: Option<u64>,
) -> impl FnOnce(&Stop) -> Outcome + use<> {
    let (words, now, present) = (cx.look.words, cx.history.now, present.clone());
    move |stop| {
        let site = question.site(&present.document, &present.timetable.site, now)?;
        let plan = |manner: Manner| {
            let watch = Watch { is_stopped: &|| stop.is_asked(), show: &mut |_| {} };
            plan_shift(site.clone(), manner.effort(trials), manner != Manner::Afresh, watch)
        };
        let plans = [Manner::Mending, Manner::Afresh].into_iter().filter_map(plan);
        let best = plans.min_by(|one, other| one.weight().total_cmp(&other.weight()));
        Ok(best.map(|best| Worked::new(words, present.document.clone(), best, now)))
    }
}

fn comparison(ui: &mut Ui, look: Look, present: &Worked, other: &Worked) {
    let words = look.words;
    Grid::new("figures").striped(true).min_col_width(44.0).show(ui, |ui| {
        ui.label("");
        ui.label(look.caption("shift-if-present"));
        ui.label(look.caption("shift-if-other"));
        ui.end_row();
        for (key, decimals, is_more_better, of) in FIGURES {
            let [was, would] = [of(&present.figures), of(&other.figures)];
            if was == 0.0 && would == 0.0 {
                continue;
            }
            let [was_text, would_text] = [was, would].map(|value| words.number(value, decimals));
            ui.label(look.small(words.get(key)));
            ui.label(&was_text);
            ui.label(RichText::new(&would_text).font(look::bold(look::BODY)));
            if was_text != would_text {
                let colour = if (would > was) == is_more_better { look.palette.green } else { look.palette.red };
                let sign = if would > was { '+' } else { '−' };
                ui.label(look.small(format!("{sign}{}", words.number((would - was).abs(), decimals))).color(colour));
            }
            ui.end_row();
        }
    });
    for trouble in other.troubles.iter().filter(|trouble| !present.troubles.contains(trouble)) {
        look.message(ui, look.palette.amber, trouble);
    }
    ui.label(look.small(words.get("shift-if-note")));
}

impl WhatIfView {
    pub(super) fn is_busy(&self) -> bool {
        self.work.is_running()
    }

    pub(super) fn collect(&mut self, cx: &mut PaneContext) {
        match self.work.poll() {
            Some(Ok(outcome)) => self.outcome = Some(outcome),
            Some(Err(_)) => cx.notices.internal_error(),
            None => {}
        }
    }

    /// It is shown only beside the plan that it was made for.
    fn other(&self, present: &Worked) -> Option<&Worked> {
        self.outcome.as_ref()?.as_ref().ok()?.as_ref().filter(|other| Arc::ptr_eq(&other.document, &present.document))
    }

    fn question(&self) -> Option<WhatIf> {
        let subject = self.subject.clone()?;
        Some(match self.kind {
            Kind::ExtraTrain => WhatIf::ExtraTrain { like: subject.parse().ok()?, at_min: self.at_min? },
            Kind::ExtraLocomotive => WhatIf::ExtraLocomotive(subject),
            Kind::WithoutLocomotive => WhatIf::WithoutLocomotive(subject),
            Kind::TrackClosed => WhatIf::TrackClosed(subject),
            Kind::FasterFront => WhatIf::FasterFront { front: subject, percent: self.percent.unwrap_or(USUAL_PERCENT) },
        })
    }

    fn form(&mut self, ui: &mut Ui, cx: &mut PaneContext, present: &Worked) {
        let (look, words, site) = (cx.look, cx.look.words, present.site());
        for (kind, key) in KINDS {
            if ui.radio_value(&mut self.kind, kind, words.get(key)).changed() {
                self.subject = None;
            }
        }
        let subjects = match self.kind {
            Kind::ExtraTrain => arrivals(site),
            Kind::ExtraLocomotive | Kind::WithoutLocomotive => engines(words, site),
            Kind::TrackClosed => tracks(words, site),
            Kind::FasterFront => fronts(words, site),
        };
        let chosen = choice_box(ui, look, &words.get("shift-which"), self.subject.clone(), &subjects);
        self.subject = chosen.or(self.subject.take()).or(subjects.first().map(|first| first.0.clone()));
        if self.kind == Kind::ExtraTrain {
            let at_min = self.at_min.or(Some(((site.now_s + site.end_s) / 7200.0).floor() * 60.0));
            let typed = ui.horizontal(|ui| time_field(ui, cx, "shift-expected-at", at_min, site.shift.earliest_min()));
            self.at_min = typed.inner.unwrap_or(at_min);
        } else if self.kind == Kind::FasterFront {
            let (name, percent) = (words.get("shift-if-percent"), self.percent.get_or_insert(USUAL_PERCENT));
            ui.horizontal(|ui| {
                ui.label(look.small(&name));
                named(ui.add(look.number_field(percent, 1.0..=90.0, 0)), name);
            });
        }
    }

    pub(super) fn pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, present: &Arc<Worked>, trials: Option<u64>) {
        let (look, words, asked) = (cx.look, cx.look.words, self.question());
        ui.heading(words.get("shift-what-if"));
        self.form(ui, cx, present);
        if self.question() != asked {
            (self.work, self.outcome) = Default::default();
        }
        ui.horizontal(|ui| {
            if self.is_busy() {
                if ui.button(words.get("task-stop")).clicked() {
                    self.work.ask_to_stop();
                }
                ui.spinner();
                ui.label(look.small(words.get("shift-planning")));
            } else if let Some(question) = self.question()
                && ui.add(look.primary_button("shift-if-compare")).clicked()
            {
                self.work.start_stoppable(ui.ctx(), work_out(cx, present, question, trials));
            }
        });
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for fault in self.outcome.iter().filter_map(|outcome| outcome.as_ref().err()).flatten() {
                look.message(ui, look.palette.red, words.shift_fault(fault));
            }
            self.other(present).into_iter().for_each(|other| comparison(ui, look, present, other));
        });
    }

    /// On one time axis.
    pub(super) fn graphs(&self, ui: &mut Ui, cx: &PaneContext, present: &Worked, view: &mut GraphView) {
        let look = cx.look;
        let mut graph = |ui: &mut Ui, key: &str, worked: Option<&Worked>| {
            ui.label(look.caption(key));
            let Some(worked) = worked else { return drop(ui.label(look.small(look.words.get("shift-if-hint")))) };
            let (now_min, place) = (Some(present.present_s(cx) / 60.0), ui.available_rect_before_wrap());
            let legend = Legend {
                now_min,
                cursor_min: None,
                is_lit: None,
                can_drag: &|_| false,
                is_at_risk: &|_| false,
                name: &|_| String::new(),
            };
            if let Some(Touch::Hover(key)) = view.show(ui, look, &worked.graphs[0], &legend) {
                let (title, detail) = mark_tip(look, worked, key);
                show_tip(ui, cx, place, Tip::new(title, detail));
            }
        };
        let upper = Panel::top("present").frame(egui::Frame::NONE).exact_size(ui.available_height() / 2.0);
        upper.show(ui, |ui| graph(ui, "shift-if-present", Some(present)));
        ui.push_id("other", |ui| graph(ui, "shift-if-other", self.other(present)));
    }
}
