//! Asks for the time and the particulars of cargo work, a departure or an arrival.

use egui::{Context, Grid, Id, Key, Modal, TextEdit, Ui};
use polureis_editor::CargoReport;
use polureis_report::say;
use polureis_shunting::CargoWork;
use polureis_yard::{WagonId, given_text, parse_number};

use super::Planning;
use crate::clock_field::PastTime;
use crate::pane_context::PaneContext;
use crate::widgets::named;

const LOAD_T: std::ops::RangeInclusive<f64> = 0.001..=500.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Report {
    Cargo(CargoWork),
    Departure,
    /// Its wagons are typed in, and go on to the list's preview.
    Arrival,
}

pub(super) struct ReportDialog {
    report: Report,
    wagons: Vec<WagonId>,
    time: PastTime,
    train: String,
    load_t: String,
    cargo: String,
    destination: String,
    numbers: String,
    refusal: Option<String>,
}

impl ReportDialog {
    pub(super) fn new(report: Report, wagons: Vec<WagonId>) -> Self {
        let [train, load_t, cargo, destination, numbers] = Default::default();
        Self { report, wagons, time: PastTime::default(), train, load_t, cargo, destination, numbers, refusal: None }
    }

    fn fields(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        ui.label(words.get("journal-time"));
        ui.horizontal(|ui| self.time.show(ui, look, "journal-time", cx.history.now));
        ui.end_row();
        let destination = ("report-next-destination", &mut self.destination, words.get("report-off-the-site"));
        let fields = match self.report {
            Report::Departure => vec![("report-train", &mut self.train, String::new())],
            Report::Cargo(CargoWork::Unloaded) => vec![destination],
            Report::Cargo(CargoWork::Loaded) => {
                vec![
                    ("report-load-each", &mut self.load_t, String::new()),
                    ("report-cargo", &mut self.cargo, String::new()),
                    destination,
                ]
            }
            Report::Cargo(CargoWork::Begun) | Report::Arrival => Vec::new(),
        };
        for (key, text, hint) in fields {
            ui.label(words.get(key));
            named(ui.add_sized([180.0, 22.0], TextEdit::singleline(text).hint_text(hint)), words.get(key));
            ui.end_row();
        }
    }

    /// Or else why it is refused.
    fn enter(&self, cx: &mut PaneContext) -> Result<(), String> {
        let words = cx.look.words;
        let at = self.time.read(cx.look, cx.history.now)?;
        let entered = if let Report::Cargo(work) = self.report {
            let mut report = CargoReport::new(work);
            (report.cargo, report.destination) = (given_text(&self.cargo), given_text(&self.destination));
            if work == CargoWork::Loaded {
                let load_t = parse_number(&self.load_t).filter(|load_t| LOAD_T.contains(load_t));
                report.load_t = load_t.ok_or_else(|| words.get("report-load-needed"))?;
            }
            cx.history.edit_situation(None, |editor| editor.report_cargo_work(&self.wagons, &report, at))
        } else {
            cx.history.edit_situation(None, |editor| editor.report_departure(&self.wagons, &self.train, at))
        };
        entered.map(drop).map_err(|error| words.situation_error(&error))
    }
}

impl Planning {
    pub(super) fn report_dialog(&mut self, context: &Context, cx: &mut PaneContext) {
        let Some(mut dialog) = self.report.take() else { return };
        let (look, words, is_arrival) = (cx.look, cx.look.words, dialog.report == Report::Arrival);
        let modal = Modal::new(Id::unique("report")).show(context, |ui| {
            ui.set_width(380.0);
            ui.heading(match dialog.report {
                Report::Cargo(work) => words.cargo_work(work),
                Report::Departure => words.get("event-departure"),
                Report::Arrival => words.get("event-arrival"),
            });
            if is_arrival {
                ui.label(look.small(words.get("report-numbers-explained")));
                let field = TextEdit::multiline(&mut dialog.numbers).desired_rows(6).desired_width(f32::INFINITY);
                egui::ScrollArea::vertical()
                    .max_height(240.0)
                    .show(ui, |ui| named(ui.add(field), words.get("report-numbers")));
            } else {
                ui.label(look.small(say!(words, "count-wagons", count = dialog.wagons.len())));
                Grid::new("fields").num_columns(2).show(ui, |ui| dialog.fields(ui, cx));
            }
            if let Some(refusal) = &dialog.refusal {
                look.message(ui, look.palette.red, refusal);
            }
            let is_entered = !is_arrival && ui.input(|input| input.key_pressed(Key::Enter));
            let buttons = |ui: &mut Ui| {
                let taken = ui.add(look.primary_button(if is_arrival { "report-next" } else { "report-enter" }));
                (taken.clicked() || is_entered, ui.button(words.get("import-cancel")).clicked())
            };
            ui.horizontal(buttons).inner
        });
        let (is_taken, is_cancelled) = modal.inner;
        if is_taken && is_arrival {
            return self.preview_arrival(cx, &dialog.numbers);
        }
        if is_taken {
            let Err(refusal) = dialog.enter(cx) else { return cx.notices.clear_error() };
            dialog.refusal = Some(refusal);
        }
        self.report = (!is_cancelled && !modal.should_close()).then_some(dialog);
    }
}
