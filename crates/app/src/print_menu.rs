//! The menu of a job's papers.

use egui::Ui;
use polureis_report::{Format, Printout, Translator};

use crate::command::Command;
use crate::work::DerivedState;

const PRINTOUTS: [(Printout, &[Format]); 3] = [
    (Printout::Map, &Format::ALL),
    (Printout::SwitchList, &[Format::Pdf]),
    (Printout::PlanAndFact, &[Format::Pdf, Format::Xlsx, Format::Csv]),
];

pub(crate) fn print_menu(ui: &mut Ui, words: &Translator, derived: Option<&DerivedState>, commands: &mut Vec<Command>) {
    let is_ready = derived.and_then(DerivedState::open_job).is_some_and(|job| !job.map.rows.is_empty());
    ui.menu_button(words.get("menu-print"), |ui| {
        for (printout, formats) in PRINTOUTS {
            let prints = formats.iter().map(|&format| Command::Print(printout, format));
            commands.extend(
                prints.filter(|command| command.menu_item(ui, words, (!is_ready).then_some("menu-nothing-to-print"))),
            );
        }
    });
}
