//! The table of jobs. Its order is the person's own.

use egui::{Align2, Grid, RichText, ScrollArea, TextEdit, Ui};
use polureis_dispatch::{Call, Round};
use polureis_report::say;

use super::RoundView;
use crate::clock_field::clock_field;
use crate::command::{Command, Import};
use crate::fields::{Shown, typed_in};
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::widgets::named;

const NAME_WIDTH: f32 = 170.0;
const NUMBER_SIZE: [f32; 2] = [62.0, 22.0];

impl RoundView {
    pub(super) fn jobs(&mut self, ui: &mut Ui, cx: &PaneContext, round: &mut Round, commands: &mut Vec<Command>) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal(|ui| {
            if ui.button(words.get("round-add")).clicked() {
                let mut names = (1_usize..).map(|number| say!(words, "round-new-job", number = number));
                let name = names.find(|name| round.calls.iter().all(|call| call.name != *name));
                self.add(words, round, Call::new(name.unwrap_or_default(), 30.0, 10));
            }
            if ui.button(words.get("round-add-plan")).clicked() {
                self.add_plan(ui.ctx(), words, cx.history.document().clone(), cx.history.name(words));
            }
            if ui.button(words.get("round-add-file")).clicked() {
                commands.push(Command::Import(Import::Job));
            }
            if self.is_busy() {
                ui.spinner();
            }
        });
        if let Some(error) = &self.error {
            look.message(ui, look.palette.red, error);
        }
        if round.calls.is_empty() {
            look.message(ui, look.palette.accent, words.get("round-empty"));
            return;
        }
        ScrollArea::vertical().id_salt("rows").auto_shrink(false).show(ui, |ui| {
            Grid::new("jobs").min_col_width(16.0).spacing([8.0, 2.0]).show(ui, |ui| self.job_rows(ui, look, round));
        });
    }

    fn job_rows(&mut self, ui: &mut Ui, look: Look, round: &mut Round) {
        ui.label("");
        for key in ["round-job", "round-work", "round-wagons", "round-deadline"] {
            ui.label(look.caption(key));
        }
        ui.end_row();
        let count = round.calls.len();
        let mut order: Vec<usize> = (0..count).collect();
        let earliest_min = round.earliest_min();
        for (index, call) in round.calls.iter_mut().enumerate() {
            let number = RichText::new((index + 1).to_string());
            let (palette, is_pointed) = (look.palette, self.pointed == Some(index));
            ui.label(if is_pointed {
                number.color(palette.on_accent).background_color(palette.accent)
            } else {
                number
            });
            self.job_fields(ui, look, index, call, earliest_min);
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                let mut is_clicked = |sign, key, is_enabled| {
                    ui.add_enabled_ui(is_enabled, |ui| look.sign_button(ui, sign, key)).inner.clicked()
                };
                if is_clicked("↑", "round-earlier", index > 0) {
                    order.swap(index - 1, index);
                }
                if is_clicked("↓", "round-later", index + 1 < count) {
                    order.swap(index, index + 1);
                }
                if is_clicked("✕", "round-remove", true) {
                    // A job that is not there is left out.
                    order[index] = count;
                }
            });
            ui.end_row();
        }
        round.rearrange(order);
    }

    fn job_fields(&mut self, ui: &mut Ui, look: Look, index: usize, call: &mut Call, earliest_min: f64) {
        let name = |key| format!("{} {}", look.words.get(key), index + 1);
        let shown = Shown { text: call.name.clone(), ..Shown::default() };
        let (_, typed) = typed_in(ui, &name("round-job"), shown, |text| {
            TextEdit::singleline(text)
                .align(Align2::LEFT_CENTER)
                .min_size([NAME_WIDTH, 0.0].into())
                .desired_width(NAME_WIDTH)
        });
        if let Some(typed) = typed.filter(|typed| !typed.trim().is_empty()) {
            call.name = typed.trim().to_owned();
        }
        let work = look.number_field(&mut call.work_min, 0.0..=Round::MOST_MINUTES, 1);
        named(ui.add_sized(NUMBER_SIZE, work), name("round-work"));
        let mut wagons = f64::from(call.wagons);
        let field = look.number_field(&mut wagons, 0.0..=Round::MOST_WAGONS.into(), 0);
        named(ui.add_sized(NUMBER_SIZE, field), name("round-wagons"));
        call.wagons = wagons.round() as u32;
        let entered =
            clock_field(ui, look, &name("round-deadline"), call.deadline_min, earliest_min..=Round::MOST_MINUTES);
        call.deadline_min = self.time_from(look.words, entered, call.deadline_min);
    }
}
