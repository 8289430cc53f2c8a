//! The journal workspace: the entries of a period, the wagons on the tracks, and one wagon's history.

mod entries;
mod entry_pane;
mod wagons;

use egui::{Align, CentralPanel, Frame, Label, Layout, Panel, RichText, Ui, vec2};
use polureis_paper::Paper;
use polureis_report::{Format, say};
use polureis_yard::WagonId;

use self::entries::Entries;
use self::entry_pane::EntryForm;
use self::wagons::WagonHistory;
use crate::command::Command;
use crate::look::{Look, PANE_MARGIN};
use crate::pane_context::PaneContext;
use crate::table::row;
use crate::work::Task;

/// More would make a PDF of over a thousand pages.
const MOST_PRINTED_ROWS: usize = 20_000;

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Entries,
    Wagons,
    History,
}

const VIEWS: [(View, &str); 3] =
    [(View::Entries, "journal-entries"), (View::Wagons, "journal-wagons"), (View::History, "journal-history")];

#[derive(Default)]
pub(crate) struct JournalWorkspace {
    view: View,
    entries: Entries,
    /// The entry that is open for correction.
    form: Option<EntryForm>,
    history: WagonHistory,
    exporting: Task<Result<Command, String>>,
}

/// A row of texts. Its response is that of the whole row.
fn text_row(ui: &mut Ui, look: Look, shares: &[f32], texts: &[String], is_struck: bool) -> egui::Response {
    row(ui, shares, |ui, column| {
        let text = RichText::new(&texts[column]).size(crate::look::BODY - 0.5);
        ui.add_space(4.0);
        ui.add(
            Label::new(if is_struck { text.color(look.palette.weak).strikethrough() } else { text }).selectable(false),
        );
    })
}

impl JournalWorkspace {
    pub(crate) fn is_busy(&self) -> bool {
        self.exporting.is_running() || self.entries.is_busy() || self.history.is_busy()
    }

    pub(crate) fn show_history(&mut self, wagon: WagonId) {
        self.view = View::History;
        self.history.choose(wagon);
    }

    /// Takes the work that has ended, in whichever workspace the person is by then.
    pub(crate) fn collect(&mut self, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        self.entries.collect();
        self.history.collect();
        cx.collect_export(&mut self.exporting, commands);
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let look = cx.look;
        let pane = Frame::new().fill(look.palette.panel).inner_margin(PANE_MARGIN);
        // Ctrl+P prints what is in view.
        if commands
            .extract_if(.., |command| matches!(command, Command::Print(polureis_report::Printout::Map, Format::Pdf)))
            .count()
            > 0
        {
            self.export(ui, cx, Format::Pdf);
        }
        Panel::top("journal")
            .frame(pane.inner_margin(vec2(14.0, 6.0)))
            .show(ui, |ui| ui.horizontal(|ui| self.bar(ui, cx)));
        if self.view == View::Entries && self.form.is_some() {
            Panel::right("entry")
                .frame(pane)
                .default_size(330.0)
                .size_range(290.0..=600.0)
                .show(ui, |ui| self.entry_pane(ui, cx));
        }
        CentralPanel::no_frame().frame(pane.inner_margin(vec2(14.0, 8.0))).show(ui, |ui| match self.view {
            View::Entries => self.entry_table(ui, cx),
            View::Wagons => self.wagon_table(ui, cx),
            View::History => self.history.show(ui, cx),
        });
    }

    fn bar(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let look = cx.look;
        self.view = look.segments(ui, self.view, &VIEWS).unwrap_or(self.view);
        ui.add_space(12.0);
        match self.view {
            View::Entries => self.entries.period_fields(ui, cx),
            View::Wagons => {
                drop(ui.label(look.small(say!(look.words, "count-wagons", count = cx.derived.stays.len()))))
            }
            View::History => self.history.number_field(ui, cx),
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for format in [Format::Csv, Format::Xlsx, Format::Pdf] {
                if ui
                    .button(format.extension().to_uppercase())
                    .on_hover_text(look.words.get("journal-export"))
                    .clicked()
                {
                    self.export(ui, cx, format);
                }
            }
        });
    }

    fn export(&mut self, ui: &Ui, cx: &mut PaneContext, format: Format) {
        let (words, derived, now) = (cx.look.words, cx.derived.clone(), cx.history.now);
        let (key, paper): (_, Box<dyn FnOnce() -> Paper + Send>) = match self.view {
            View::Entries => {
                let period = match self.entries.period(cx) {
                    Ok(period) => period,
                    Err(reason) => return cx.notices.error(move |_| reason.clone()),
                };
                ("journal-workspace", Box::new(move || words.journal_paper(&derived.document, derived.yard(), period)))
            }
            View::Wagons => {
                ("journal-wagons", Box::new(move || words.stays_paper(&derived.document, &derived.stays, now)))
            }
            View::History => {
                let Some(paper) = self.history.paper() else {
                    return cx.notices.error(|words| words.get("journal-choose-wagon"));
                };
                ("", Box::new(move || paper))
            }
        };
        self.exporting.start(ui.ctx(), move || {
            let paper = paper();
            if format == Format::Pdf && paper.rows.len() > MOST_PRINTED_ROWS {
                return Err(say!(words, "journal-too-long", count = MOST_PRINTED_ROWS));
            }
            let bytes = words.render(&paper, format).map_err(|error| error.to_string())?;
            Ok(Command::export(words.find(key).unwrap_or(paper.title), format, bytes))
        });
    }
}
