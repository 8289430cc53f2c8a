//! The chosen wagons, and what can be done with them.

use egui::{Align, Key, Layout, Modifiers, RichText, Ui};
use polureis_report::say;
use polureis_shunting::CargoWork;
use polureis_yard::{Wagon, WagonId};

use super::Planning;
use super::errand::{Errand, Wish, span};
use super::report_dialog::{Report, ReportDialog};
use super::wagon_form::wagon_form;
use crate::command::Command;
use crate::look;
use crate::pane_context::PaneContext;
use crate::tip::Tip;

const REPORTS: [(Report, &str); 4] = [
    (Report::Cargo(CargoWork::Begun), "report-begun"),
    (Report::Cargo(CargoWork::Unloaded), "report-unloaded"),
    (Report::Cargo(CargoWork::Loaded), "report-loaded"),
    (Report::Departure, "report-departed"),
];

pub(super) fn wagon_tip(cx: &PaneContext, wagon: WagonId) -> Tip {
    let words = cx.look.words;
    let Some(stay) = cx.derived.stay(wagon) else { return Tip::new(String::new(), String::new()) };
    let goal = cx.derived.document.wagon(wagon).and_then(|wagon| wagon.goal_track.as_ref());
    let lines = [
        Some(words.heading(&words.stay(stay, cx.history.now))),
        stay.wagon.arrived_at.map(|at| say!(words, "chosen-arrived", time = words.moment_near(at, cx.history.now))),
        goal.map(|track| say!(words, "chosen-goal", track = track)),
    ];
    Tip::new(words.wagon(&stay.wagon), lines.into_iter().flatten().collect::<Vec<_>>().join("\n"))
}

impl Planning {
    /// A click chooses the wagon alone. With Ctrl it joins the others or leaves them, and with Shift its row joins up to it.
    pub(super) fn choose(&mut self, wagon: WagonId, row: &[&Wagon], modifiers: Modifiers) {
        let swept =
            self.chosen.last().and_then(|&last| span(row.iter().copied(), last, wagon)).filter(|_| modifiers.shift);
        if let Some(swept) = swept {
            self.chosen.retain(|chosen| !swept.contains(chosen));
            self.chosen.extend(swept);
        } else if !modifiers.command && !modifiers.shift {
            self.chosen = vec![wagon];
        } else if self.chosen.contains(&wagon) {
            self.chosen.retain(|&chosen| chosen != wagon);
        } else {
            self.chosen.push(wagon);
        }
    }

    pub(super) fn let_go_on_escape(&mut self, ui: &Ui, cx: &PaneContext) {
        if !ui.input(|input| input.key_pressed(Key::Escape)) || cx.had_menu || cx.was_typing {
            return;
        }
        if self.errand.is_none() {
            self.chosen.clear();
        }
        (self.placing, self.wagons_in_hand, self.errand) = (false, None, None);
        self.finder.put_out();
    }

    pub(super) fn chosen_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
        let ids = self.chosen.clone();
        let wagons: Vec<Wagon> = ids.iter().filter_map(|&id| document.wagon(id)).cloned().collect();
        ui.horizontal(|ui| {
            let title = match &wagons[..] {
                [only] => words.wagon_name(only),
                _ => say!(words, "count-wagons", count = wagons.len()),
            };
            ui.label(RichText::new(title).font(look::bold(look::TITLE)));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if look.sign_button(ui, "✕", "chosen-let-go").clicked() {
                    self.chosen.clear();
                }
                if let [only] = ids[..]
                    && ui.link(words.get("chosen-history")).clicked()
                {
                    commands.push(Command::History(only));
                }
            });
        });
        ui.add_space(-6.0);
        let stay = cx.derived.stay(ids[0]).filter(|_| ids.len() == 1);
        ui.label(look.small(
            stay.map_or_else(|| words.wagons(&wagons), |stay| words.heading(&words.stay(stay, cx.history.now))),
        ));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
            if ui.add(look.primary_button("chosen-send")).clicked() {
                self.errand = Some(Errand::chosen(Wish::Send(ids.clone())));
            }
            for (report, key) in REPORTS {
                if ui.button(words.get(key)).clicked() {
                    self.report = Some(ReportDialog::new(report, ids.clone()));
                }
            }
        });
        ui.push_id(&ids, |ui| wagon_form(ui, cx, &wagons));
        ui.horizontal_wrapped(|ui| {
            if ui.link(words.get("chosen-place")).on_hover_text(words.get("chosen-place-tip")).clicked() {
                self.errand = Some(Errand::chosen(Wish::Place(ids.clone())));
            }
            if ui.link(words.get("chosen-remove")).on_hover_text(words.get("chosen-remove-tip")).clicked() {
                cx.change_situation(|editor| editor.remove_wagons(&ids));
            }
        });
        ui.separator();
    }
}
