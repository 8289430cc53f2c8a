//! The yard's own locomotives, with their curves by notch.

use egui::{Frame, Margin, Panel, ScrollArea, TextEdit, Ui};
use egui_plot::{Line, Plot};
use polureis_editor::EditError;
use polureis_files::Catalogue;
use polureis_report::say;
use polureis_yard::Locomotive;

use crate::fields::{Form, Shown, number, optional_number, typed_in};
use crate::look::Look;
use crate::pane_context::PaneContext;

type Change = Result<Locomotive, EditError>;

#[derive(Default)]
pub(super) struct Locomotives {
    chosen: usize,
    notch: usize,
}

fn column<T>(ui: &mut Ui, id: (&str, usize), width: f32, add: impl FnOnce(&mut Ui) -> T) -> T {
    let panel = Panel::left(id)
        .frame(Frame::NONE.inner_margin(Margin { right: 12, ..Margin::ZERO }))
        .resizable(false)
        .show_separator_line(false);
    panel.exact_size(width).show(ui, |ui| ScrollArea::vertical().auto_shrink(false).show(ui, add).inner).inner
}

impl Locomotives {
    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, document) = (cx.look, cx.history.document().clone());
        let own = &document.stock.locomotives;
        self.chosen = self.chosen.min(own.len().saturating_sub(1));
        let chosen = self.chosen;
        self.list(ui, cx, own);
        let Some(locomotive) = own.get(chosen) else {
            ui.centered_and_justified(|ui| ui.label(look.small(look.words.get("stock-no-locomotives"))));
            return;
        };
        self.notch = self.notch.min(locomotive.notches.len().saturating_sub(1));
        let width = ui.available_width();
        let figures = column(ui, ("figures", chosen), width * 0.35, |ui| figures(&mut Form { ui, look }, locomotive));
        let notches =
            column(ui, ("notches", chosen), width * 0.28, |ui| self.notch_form(&mut Form { ui, look }, locomotive));
        self.plot(ui, look, locomotive);
        if let Some(changed) = figures.or(notches) {
            cx.apply(|editor| editor.put_locomotive(chosen, changed?));
        }
    }

    fn list(&mut self, ui: &mut Ui, cx: &mut PaneContext, own: &[Locomotive]) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal_wrapped(|ui| {
            own.iter()
                .enumerate()
                .for_each(|(index, locomotive)| drop(ui.selectable_value(&mut self.chosen, index, &locomotive.name)));
            ui.menu_button(words.get("stock-add-locomotive"), |ui| {
                for entry in Catalogue::standard().locomotives() {
                    let series = words.locomotive(&entry.locomotive);
                    if ui.button(&series).clicked() {
                        let mut names = (1..).map(|number| format!("{series}-{number:03}"));
                        let mut copy = entry.locomotive.clone();
                        copy.name = names.find(|name| own.iter().all(|other| other.name != *name)).unwrap_or_default();
                        cx.apply(|editor| editor.put_locomotive(own.len(), copy));
                        self.chosen = own.len();
                    }
                }
            });
            if self.chosen < own.len() && look.sign_button(ui, "✕", "stock-remove-locomotive").clicked() {
                cx.history.edit(|document| drop(document.stock.locomotives.remove(self.chosen)));
            }
        });
    }

    fn notch_form(&mut self, form: &mut Form, locomotive: &Locomotive) -> Option<Change> {
        let (look, words, index) = (form.look, form.look.words, self.notch);
        let (mut changed, notch) = (locomotive.clone(), locomotive.notches.get(index)?);
        let notches: Vec<_> = (0..locomotive.notches.len())
            .map(|notch| (notch, format!("{} / {}", notch + 1, locomotive.notches.len())))
            .collect();
        self.notch = form.choice("stock-notch", Some(index), &notches).unwrap_or(index);
        let outcome = form.ui.push_id(index, |ui| {
            let form = &mut Form { ui, look };
            let fuel = form.text("stock-notch-fuel", Shown::number(look, Some(notch.fuel_kg_h)));
            let mut outcome = fuel.map(|text| number(&text).map(|kg_h| changed.notches[index].fuel_kg_h = kg_h));
            form.ui.horizontal_wrapped(|ui| {
                if ui.link(words.get("stock-add-notch")).clicked() {
                    changed.notches.insert(index, notch.clone());
                    (self.notch, outcome) = (index + 1, Some(Ok(())));
                }
                if notches.len() > 1 && ui.link(words.get("stock-remove-notch")).clicked() {
                    changed.notches.remove(index);
                    outcome = Some(Ok(()));
                }
            });
            form.ui.label(look.small(words.get("stock-effort-explained")));
            let lines = notch.effort_kn.iter().map(|point| point.map(|value| words.short_number(value, 4)).join("\t"));
            let shown = Shown::text(lines.collect::<Vec<_>>().join("\n"));
            let (_, table) = typed_in(form.ui, &words.get("stock-effort"), shown, |text| {
                TextEdit::multiline(text).desired_width(f32::INFINITY)
            });
            table.map(|text| effort_table(&text).map(|table| changed.notches[index].effort_kn = table)).or(outcome)
        });
        outcome.inner.map(|outcome| outcome.map(|()| changed))
    }

    fn plot(&self, ui: &mut Ui, look: Look, locomotive: &Locomotive) {
        ui.label(look.caption("stock-curves"));
        let top_kn =
            locomotive.notches.iter().flat_map(|notch| &notch.effort_kn).map(|point| point[1]).fold(1.0, f64::max);
        look.still_plot(Plot::new("efforts")).show(ui, |plot| {
            plot.set_plot_bounds_x(0.0..=locomotive.max_speed_kmh.min(60.0) * 1.05);
            plot.set_plot_bounds_y(0.0..=top_kn * 1.1);
            for (index, notch) in locomotive.notches.iter().enumerate() {
                let (colour, width) =
                    if index == self.notch { (look.palette.accent, 2.5) } else { (look.palette.weak, 1.0) };
                plot.line(
                    Line::new(say!(look.words, "stock-notch-number", number = index + 1), notch.effort_kn.clone())
                        .color(colour)
                        .width(width)
                        .allow_band(false),
                );
            }
        });
    }
}

/// A speed and a force on each line, as a spreadsheet's two columns are pasted.
fn effort_table(text: &str) -> Result<Vec<[f64; 2]>, EditError> {
    let point = |line: &str| match line.split(['\t', ';', ' ']).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()[..]
    {
        [speed, force] => Ok([number(speed)?, number(force)?]),
        _ => Err(EditError::NotANumber { text: line.to_owned() }),
    };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(point).collect()
}

fn figures(form: &mut Form, locomotive: &Locomotive) -> Option<Change> {
    type Figure = fn(&mut Locomotive) -> &mut f64;
    let rows: [(&str, Figure); 5] = [
        ("stock-mass", |locomotive| &mut locomotive.mass_t),
        ("field-length", |locomotive| &mut locomotive.length_m),
        ("stock-top-speed", |locomotive| &mut locomotive.max_speed_kmh),
        ("stock-shoe-force", |locomotive| &mut locomotive.shoe_force_tf_per_axle),
        ("stock-idle-fuel", |locomotive| &mut locomotive.idle_fuel_kg_h),
    ];
    let (look, mut changed) = (form.look, locomotive.clone());
    let name = form.text("field-name", Shown::text(&locomotive.name));
    let is_from_passport = form.tick("stock-from-passport", Some(!locomotive.modelled));
    let mut outcome = (name.is_some() || is_from_passport.is_some()).then_some(Ok(()));
    changed.name = name.map_or(changed.name, |name| name.trim().to_owned());
    changed.modelled = is_from_passport.map_or(changed.modelled, |is_from_passport| !is_from_passport);
    for (key, figure) in rows {
        let typed = form.text(key, Shown::number(look, Some(*figure(&mut changed))));
        outcome = typed.map(|text| number(&text).map(|value| *figure(&mut changed) = value)).or(outcome);
    }
    let axles = form.text("stock-axles", Shown::text(locomotive.axles.to_string()));
    outcome = axles.map(|text| number(&text).map(|axles| changed.axles = axles.round() as u32)).or(outcome);
    let radius = form.text("stock-least-radius", Shown::number(look, locomotive.min_radius_m));
    outcome = radius.map(|text| optional_number(&text).map(|radius_m| changed.min_radius_m = radius_m)).or(outcome);
    outcome.map(|outcome| outcome.map(|()| changed))
}
