//! Makes up the plan's train.

use egui::{CollapsingHeader, Ui};
use polureis_files::Catalogue;
use polureis_report::say;
use polureis_yard::Consist;

use super::Planning;
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::train_rows::consist_rows;

impl Planning {
    pub(super) fn train_form(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        // The wagons that are offered for a first try would be phantoms among real ones.
        if !self.is_draft_own && cx.derived.document.wagons().any(|wagon| wagon.number.is_some()) {
            self.draft.wagons.clear();
        }
        let (before, is_placed) = (self.consist(cx), cx.history.document().plan.train.is_some());
        let mut consist = before.clone();
        CollapsingHeader::new(look.caption("train-title")).id_salt("train").default_open(true).show_unindented(
            ui,
            |ui| {
                consist_rows(ui, look, &cx.derived.document.stock, &mut consist);
                if is_placed {
                    ui.horizontal_wrapped(|ui| {
                        self.placing ^= ui
                            .add(egui::Button::new(words.get("train-put-elsewhere")).selected(self.placing))
                            .clicked();
                        if ui
                            .button(words.get("train-turn-round"))
                            .on_hover_text(words.get("train-turn-round-explained"))
                            .clicked()
                        {
                            cx.change_situation(|editor| editor.turn_train_round());
                        }
                        let reach = egui::Button::new(words.get("reach-title")).selected(self.reach.is_on);
                        self.reach.is_on ^= ui.add(reach).on_hover_text(words.get("hint-reach")).clicked();
                    });
                } else {
                    look.message(ui, look.palette.accent, words.get("hint-place"));
                }
                caveats(ui, look, &consist);
            },
        );
        if !is_placed {
            self.is_draft_own |= consist.wagons != before.wagons;
            self.draft = consist;
        } else if consist != before {
            cx.edit_situation_as(Some(ui.scope_id().with("train")), |editor| editor.change_train(consist));
        }
    }
}

/// Says which of the train's figures are modelled or unconfirmed.
fn caveats(ui: &mut Ui, look: Look, consist: &Consist) {
    let (words, catalogue) = (look.words, Catalogue::standard());
    let series = catalogue
        .locomotive(&consist.locomotive.name)
        .filter(|entry| entry.locomotive == consist.locomotive.with_number(None));
    let series = series.map(|entry| (words.locomotive(&entry.locomotive), &entry.unconfirmed));
    let used = catalogue
        .wagon_types()
        .iter()
        .filter(|entry| consist.wagons.iter().any(|wagon| wagon.kind.as_ref() == Some(&entry.kind.name)));
    let entries = series.into_iter().chain(used.map(|entry| (words.wagon_type(&entry.kind.name), &entry.unconfirmed)));
    let unconfirmed = entries.filter(|(_, figures)| !figures.is_empty()).map(|(name, figures)| {
        let figures: Vec<String> = figures.iter().map(|figure| words.get(&format!("figure-{figure}"))).collect();
        say!(words, "train-unconfirmed", name = name, figures = figures.join(", "))
    });
    let modelled = consist.locomotive.modelled.then(|| words.get("caveat-modelled-curves"));
    ui.label(look.small(modelled.into_iter().chain(unconfirmed).collect::<Vec<_>>().join(" ")));
}
