use egui::{Context, Grid, Id, Modal, RichText};
use polureis_report::say;

use crate::command::Workspace;
use crate::look::{self, Look};

const SHUNTING: &[(&str, &str)] = &[
    ("board-help", "board-help-does"),
    ("find-help", "find-help-does"),
    ("help-hover", "help-hover-does"),
    ("help-click", "help-click-does"),
    ("help-right-click", "help-right-click-does"),
    ("help-drag-wagons", "help-drag-wagons-does"),
    ("help-space", "help-space-does"),
    ("help-drag", "help-drag-does"),
];
const LAYOUT: &[(&str, &str)] = &[
    ("help-scan", "help-scan-does"),
    ("help-trace", "help-trace-does"),
    ("help-number", "help-number-does"),
    ("help-pan", "help-pan-does"),
];
const SHIFT: &[(&str, &str)] = &[
    ("shift-help-click", "shift-help-click-does"),
    ("shift-help-drag", "shift-help-drag-does"),
    ("shift-help-axis", "shift-help-axis-does"),
    ("shift-help-wheel", "shift-help-wheel-does"),
    ("help-undo", "help-undo-does"),
];
const JOURNAL: &[(&str, &str)] =
    &[("journal-help", "journal-help-does"), ("find-help", "find-help-does"), ("help-undo", "help-undo-does")];
const HUMP: &[(&str, &str)] = &[
    ("hump-help-drag", "hump-help-drag-does"),
    ("hump-help-paste", "hump-help-paste-does"),
    ("help-undo", "help-undo-does"),
];
const LOCAL_WORK: &[(&str, &str)] = &[
    ("local-help-slot", "local-help-slot-does"),
    ("local-help-paste", "local-help-paste-does"),
    ("help-undo", "help-undo-does"),
];
const BOTH: &[(&str, &str)] =
    &[("help-wheel", "help-wheel-does"), ("help-wheel-axis", "help-wheel-axis-does"), ("help-undo", "help-undo-does")];

/// Returns true when the person closes it.
pub(crate) fn help(context: &Context, look: Look, open_for: Option<Workspace>) -> bool {
    let words = look.words;
    let show = |workspace| {
        let modal = Modal::new(Id::unique("help")).show(context, |ui| {
            ui.set_width(560.0_f32.min(context.content_rect().width() - 40.0));
            ui.heading(say!(words, "help-title", version = env!("CARGO_PKG_VERSION")));
            Grid::new("rows").num_columns(2).min_row_height(18.0).show(ui, |ui| {
                let rows = match workspace {
                    Workspace::Layout => [LAYOUT, BOTH],
                    Workspace::Shunting => [SHUNTING, BOTH],
                    Workspace::Shift => [SHIFT, &[]],
                    Workspace::Journal => [JOURNAL, &[]],
                    Workspace::Hump => [HUMP, &[]],
                    Workspace::LocalWork => [LOCAL_WORK, &[]],
                };
                for (action, effect) in rows.concat() {
                    ui.label(RichText::new(words.get(action)).font(look::bold(look::BODY)));
                    ui.add(egui::Label::new(words.get(effect)).wrap());
                    ui.end_row();
                }
            });
            ui.label(look.small(words.get("help-legend")));
            ui.add(look.primary_button("app-dismiss")).clicked()
        });
        modal.should_close() || modal.inner
    };
    open_for.is_some_and(show)
}
