//! Changes to a slot that are shown against the forecast before them, until they are kept or put back.

use std::sync::Arc;

use egui::{ComboBox, Ui};
use polureis_dispatch::forecast::{Day, Slot};
use polureis_files::Catalogue;
use polureis_report::say;

use super::{LocalWorkspace, Worked, rows};
use crate::clock_field::time_field;
use crate::pane_context::PaneContext;
use crate::widgets::named;

const RESERVE_AFTER_MIN: f64 = 60.0;
/// Smaller changes of risk are not listed.
const NOTABLE: f64 = 0.02;
const MOST_LISTED: usize = 4;

pub(super) struct Trial {
    before: Arc<Worked>,
    /// Any other edit of the day ends the trial.
    tried: Arc<Day>,
}

impl LocalWorkspace {
    fn trial(&mut self, cx: &PaneContext) -> Option<&Trial> {
        let day = cx.history.document().day.as_ref();
        self.trial.take_if(|trial| !day.is_some_and(|day| Arc::ptr_eq(day, &trial.tried)));
        self.trial.as_ref()
    }

    fn try_out(
        &mut self,
        cx: &mut PaneContext,
        worked: &Arc<Worked>,
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut Day),
    ) {
        let before = self.trial(cx).map(|trial| trial.before.clone());
        let before = before.or_else(|| worked.is_current(cx).then(|| worked.clone()));
        cx.change_day_as(gesture, change);
        self.trial = before.zip(cx.history.document().day.clone()).map(|(before, tried)| Trial { before, tried });
    }

    pub(super) fn try_slot(
        &mut self,
        cx: &mut PaneContext,
        (worked, slot): (&Arc<Worked>, usize),
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut Slot),
    ) {
        let id = &worked.day.slots[slot].id;
        self.try_out(cx, worked, gesture, |day| day.slots.iter_mut().find(|slot| slot.id == *id).map_or((), change));
    }

    pub(super) fn trial_form(&mut self, ui: &mut Ui, cx: &mut PaneContext, chosen: (&Arc<Worked>, usize)) {
        let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
        let Some(day) = &document.day else { return };
        let Some(slot) = day.slots.iter().find(|slot| slot.id == chosen.0.day.slots[chosen.1].id) else { return };
        ui.label(look.caption("local-try"));
        ui.horizontal(|ui| {
            if let Some(Some(at_min)) = time_field(ui, cx, "local-time", Some(slot.at_min), day.earliest_min()) {
                self.try_slot(cx, chosen, None, |slot| slot.at_min = at_min);
            }
            let name = words.get("local-most-wagons");
            ui.label(look.small(&name));
            let mut most = slot.max_wagons.map_or(0.0, f64::from);
            let shown = |value: f64, _| {
                if value == 0.0 && slot.max_wagons.is_none() { "—".to_owned() } else { words.number(value, 0) }
            };
            let field =
                named(ui.add(look.number_field(&mut most, 0.0..=1e4, 0).speed(0.1).custom_formatter(shown)), name);
            if field.changed() {
                self.try_slot(cx, chosen, Some(field.id), |slot| slot.max_wagons = Some(most.round() as u32));
            }
        });
        ui.horizontal(|ui| {
            let name = words.get("local-locomotive");
            let shown = |name: &str| {
                if name.is_empty() { words.get("local-own-locomotive") } else { words.slot_locomotive(name) }
            };
            let list =
                ComboBox::from_id_salt("locomotive").selected_text(shown(&slot.locomotive)).width(130.0).height(320.0);
            let list = list.truncate().show_ui(ui, |ui| {
                for locomotive in locomotives(day, &document) {
                    if ui.selectable_label(locomotive == slot.locomotive, shown(&locomotive)).clicked() {
                        self.try_slot(cx, chosen, None, |slot| slot.locomotive = locomotive);
                    }
                }
            });
            named(list.response, &name).on_hover_text(name);
            if ui.button(words.get("local-add-reserve")).on_hover_text(words.get("local-add-reserve-tip")).clicked() {
                let mut reserve = slot.clone();
                reserve.id = rows::fresh_name(&slot.id, day.slots.iter().map(|slot| &slot.id));
                (reserve.at_min, reserve.is_closed) = (slot.at_min + RESERVE_AFTER_MIN, false);
                self.try_out(cx, chosen.0, None, |day| day.slots.push(reserve));
            }
        });
        self.comparison(ui, cx, chosen.0);
    }

    fn comparison(&mut self, ui: &mut Ui, cx: &mut PaneContext, now: &Worked) {
        let (look, words) = (cx.look, cx.look.words);
        let Some(before) = self.trial(cx).map(|trial| trial.before.clone()) else { return };
        // A trial only adds slots at the end, so those before keep their places.
        let risks = before
            .forecast()
            .slots
            .iter()
            .zip(&now.forecast().slots)
            .map(|pair| [pair.0.overflow.any, pair.1.overflow.any]);
        let mut changes: Vec<_> = now.day.slots.iter().zip(risks).collect();
        let weight =
            |(slot, [old, new]): &(&Slot, [f64; 2])| if slot.id == self.slot { 2.0 } else { (new - old).abs() };
        changes.retain(|change| weight(change) >= NOTABLE);
        changes.sort_by(|one, other| weight(other).total_cmp(&weight(one)));
        look.card(look.palette.tint(look.palette.accent)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 2.0;
            for (slot, [old, new]) in changes.into_iter().take(MOST_LISTED) {
                ui.label(say!(
                    words,
                    "local-risk-change",
                    slot = &slot.id,
                    old = words.chance(old),
                    new = words.chance(new)
                ));
            }
            let [old, new] = [&*before, now].map(|worked| words.number(worked.forecast().dwell_wagon_h, 1));
            ui.label(say!(words, "local-dwell-change", old = old, new = new));
            ui.label(look.small(words.get("local-trial-stays")));
            ui.horizontal(|ui| {
                if ui.button(words.get("local-keep")).clicked() {
                    self.trial = None;
                }
                if ui.button(words.get("local-put-back")).clicked() {
                    cx.history.edit(|document| document.day.clone_from(&before.derived.document.day));
                }
            });
        });
    }
}

/// None, those that the day and the yard have, and one more of each series.
fn locomotives(day: &Day, document: &polureis_files::Document) -> Vec<String> {
    let mut used: Vec<String> = day.slots.iter().map(|slot| slot.locomotive.clone()).chain([String::new()]).collect();
    used.extend(document.locomotives().filter(|it| it.number.is_some()).map(|it| it.label()));
    used.sort();
    used.dedup();
    let spare = Catalogue::standard().locomotives_with(&document.stock).filter_map(|series| {
        let numbered = (2..).map(|number| format!("{}-{number}", series.name));
        [series.name.clone()].into_iter().chain(numbered).find(|name| !used.contains(name))
    });
    let spare: Vec<_> = spare.collect();
    [used, spare].concat()
}
