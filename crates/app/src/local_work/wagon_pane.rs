//! The chosen wagon: its chances by slot at each operation, and the entry of what has really happened to it.

use egui::{Align2, ComboBox, Rect, RichText, ScrollArea, Sense, TextEdit, Ui, vec2};
use polureis_dispatch::forecast::{Action, Event, StepForecast};
use polureis_report::{DAY_MIN, clock_time, say};

use super::{LocalWorkspace, Worked};
use crate::clock_field::time_field;
use crate::fields::{Shown, typed_in};
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::widgets::named;

const NAME_WIDTH: f32 = 215.0;
const ROW_HEIGHT: f32 = 22.0;

/// The event that is being entered.
#[derive(Default)]
pub(super) struct Entry {
    action: Option<Action>,
    at_min: Option<f64>,
}

/// A share of a step's bar. One that is a slot can be clicked.
struct Share {
    name: String,
    chance: f64,
    slot: Option<usize>,
}

impl LocalWorkspace {
    pub(super) fn choose_wagon(&mut self, worked: &Worked, wagon: usize) {
        (self.wagon, self.entry) = (worked.day.wagons[wagon].number.clone(), Entry::default());
    }

    pub(super) fn wagon_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, slot: usize) {
        let (look, words, wagons) = (cx.look, cx.look.words, &worked.day.wagons);
        let chosen = wagons.iter().position(|wagon| wagon.number == self.wagon);
        let doubt = |chance: &&(usize, usize, f64)| ((chance.2 - 0.5).abs() * 1e3) as u32;
        let most_doubtful = || worked.forecast().slots[slot].chances.iter().min_by_key(doubt).map(|chance| chance.0);
        let Some(wagon) = chosen.or_else(most_doubtful).or((!wagons.is_empty()).then_some(0)) else { return };
        let (given, figures) = (&wagons[wagon], &worked.forecast().wagons[wagon]);
        self.wagon.clone_from(&given.number);
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal(|ui| {
            let name = words.get("local-wagon");
            ui.label(RichText::new(&name).font(look::bold(look::BODY)));
            let shown = Shown { text: given.number.clone(), ..Shown::default() };
            let (field, typed) = typed_in(ui, &name, shown, |text| {
                TextEdit::singleline(text).align(Align2::LEFT_CENTER).desired_width(84.0)
            });
            field.on_hover_text(words.get("local-find-tip"));
            if let Some(typed) = typed.map(|typed| typed.trim().to_owned()) {
                let exact = wagons.iter().position(|wagon| wagon.number == typed || wagon.train == typed);
                match exact.or_else(|| wagons.iter().position(|wagon| wagon.number.ends_with(&typed))) {
                    Some(found) => self.choose_wagon(worked, found),
                    None => {
                        cx.notices.error(move |words| words.heading(&say!(words, "local-no-subject", subject = &typed)))
                    }
                }
            }
            let dwell = say!(words, "local-wagon-dwell", hours = words.number(figures.dwell_h, 1));
            let mut facts = vec![words.wagon_type(&given.kind), given.chain.clone(), dwell];
            facts.retain(|fact| !fact.is_empty());
            ui.add(egui::Label::new(look.small(facts.join(" · "))).truncate());
        });
        ui.horizontal_wrapped(|ui| self.event_form(ui, cx, worked, wagon));
        ScrollArea::vertical().id_salt("steps").auto_shrink(false).show(ui, |ui| {
            for step in &figures.steps {
                let name = format!("{}: {}", words.local_action(step.action), step.place);
                let name = name.trim_end_matches([':', ' ']).to_owned();
                let clicked = step_row(ui, look, name, &shares(look, worked, step), slot);
                clicked.into_iter().for_each(|slot| self.choose_slot(worked, slot));
            }
        });
    }

    fn event_form(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, wagon: usize) {
        let (words, given, figures) = (cx.look.words, &worked.day.wagons[wagon], &worked.forecast().wagons[wagon]);
        let mut ahead = Vec::from_iter((!figures.has_arrived).then_some(Action::Arrive));
        for step in figures.steps.iter().filter(|step| step.actual_min.is_none()) {
            ahead.extend(Some(step.action).filter(|action| !ahead.contains(action)));
        }
        let Some(action) = self.entry.action.filter(|action| ahead.contains(action)).or(ahead.first().copied()) else {
            return;
        };
        let list = ComboBox::from_id_salt("event").selected_text(words.local_action(action)).show_ui(ui, |ui| {
            ahead.iter().for_each(|&action| {
                drop(ui.selectable_value(&mut self.entry.action, Some(action), words.local_action(action)))
            });
        });
        named(list.response, words.get("local-event"));
        let typed = time_field(ui, cx, "local-actual", self.entry.at_min, worked.day.earliest_min());
        self.entry.at_min = typed.unwrap_or(self.entry.at_min);
        let train = (!given.train.is_empty() && action == Action::Arrive).then_some(&given.train);
        let subjects = train.map(|train| (train, say!(words, "local-record-train", train = train)));
        for (subject, label) in subjects.into_iter().chain([(&given.number, words.get("local-record-wagon"))]) {
            // It stays enabled, as the click that leaves the time's field must count.
            if ui.button(label).clicked() {
                match self.entry.at_min.take() {
                    Some(at_min) => cx.change_day(|day| day.events.push(Event::new(at_min, subject, action))),
                    None => cx.notices.error(|words| words.get("local-type-time")),
                }
            }
        }
    }
}

fn shares(look: Look, worked: &Worked, step: &StepForecast) -> Vec<Share> {
    let (words, forecast) = (look.words, worked.forecast());
    let short_time = |at_min: f64| clock_time(at_min.rem_euclid(DAY_MIN));
    if let Some(at_min) = step.actual_min {
        return vec![Share { name: format!("✓ {}", clock_time(at_min)), chance: 1.0, slot: None }];
    }
    let slots = step.slots.iter().map(|&(slot, chance)| {
        let name = format!("{} ({})", short_time(forecast.slots[slot].timing.start_min), worked.day.slots[slot].id);
        Share { name, chance, slot: Some(slot) }
    });
    let periods = step.by_period.iter().enumerate().filter(|_| !step.action.needs_slot()).map(|(period, &chance)| {
        Share { name: forecast.periods.span_min(period).map(short_time).join("–"), chance, slot: None }
    });
    let beyond = Share { name: words.get("local-beyond"), chance: step.beyond, slot: None };
    slots.chain(periods).chain([beyond]).filter(|share| share.chance >= 5e-4).collect()
}

/// One bar, which the step's outcomes share. Returns the slot that was clicked.
fn step_row(ui: &mut Ui, look: Look, name: String, shares: &[Share], chosen: usize) -> Option<usize> {
    let (id, row) = ui.allocate_space(vec2(ui.available_width() - 12.0, ROW_HEIGHT));
    let (names, bar) = row.split_left_right_at_x(row.left() + NAME_WIDTH.min(row.width() / 2.0));
    look.paint_line(ui, names.shrink2(vec2(2.0, 0.0)), name, look::regular(look::BODY), look.palette.text);
    let (palette, mut left, mut clicked) = (look.palette, bar.left(), None);
    for (index, share) in shares.iter().enumerate() {
        let rect =
            Rect::from_x_y_ranges(left..=left + (bar.width() * share.chance as f32 - 1.5).max(0.5), bar.y_range());
        left += bar.width() * share.chance as f32;
        let (fill, ink) = match share.slot {
            Some(slot) if slot == chosen => (palette.accent, palette.on_accent),
            Some(_) => (palette.accent.gamma_multiply(0.25), palette.text),
            None => (palette.rule.gamma_multiply(0.7), palette.text),
        };
        ui.painter().rect_filled(rect, 3.0, fill);
        let (chance, tip) =
            (look.words.chance(share.chance), format!("{}: {}", share.name, look.words.chance(share.chance)));
        let labels =
            [tip.clone(), chance].map(|text| ui.painter().layout_no_wrap(text, look::regular(look::SMALL), ink));
        if let Some(label) = labels.into_iter().find(|label| label.size().x + 4.0 <= rect.width()) {
            ui.painter().galley(rect.center() - label.size() / 2.0, label, ink);
        }
        if named(ui.interact(rect, id.with(index), Sense::click()), &tip).on_hover_text(tip).clicked() {
            clicked = share.slot;
        }
    }
    clicked
}
