//! The longitudinal profile of the selected track, as gradient elements from left to right.

use egui::{Frame, Panel, ScrollArea, Ui};
use egui_plot::{FilledArea, Line, Plot, PlotPoint, Text};
use polureis_editor::{EditError, GradientElement, Selection};
use polureis_report::say;

use crate::fields::{Shown, number, optional_number};
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::table::{Cell, Table, row};

const SHARES: [f32; 3] = [1.0, 1.0, 0.45];

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext, selection: &mut Selection) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    let yard = derived.yard();
    let Some((edge, (section, elements))) = selection
        .edges
        .first()
        .cloned()
        .and_then(|edge| Some((edge.clone(), GradientElement::profile_at(yard, &edge)?)))
    else {
        ui.centered_and_justified(|ui| ui.label(look.small(words.get("profile-select-a-track"))));
        return;
    };
    let [from, to] = [section.0[0].reversed(), section.0[section.0.len() - 1]]
        .map(|piece| words.node(yard.node(yard.node_ahead(piece.direction()))));
    let title = say!(
        words,
        "profile-of",
        place = words.heading(&words.place(yard, section.0[0].edge)),
        from = from,
        to = to,
        length = words.metres(section.length_m())
    );
    ui.label(look.small(title));
    let changed =
        Panel::left("elements").frame(Frame::NONE).resizable(false).show_separator_line(false).exact_size(300.0).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                Table::new(cx.look, &SHARES, &["field-length", "profile-gradient"]).headings(ui);
                let rows = ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    let each = (0..elements.len()).filter_map(|index| {
                        let start_m: f64 = elements[..index].iter().map(|element| element.length_m).sum();
                        let (response, changed) =
                            ui.push_id((&edge, index), |ui| element_row(ui, look, &elements, index)).inner;
                        if response.contains_pointer() {
                            cx.attention.next.places.stretches =
                                vec![section.cut(start_m, start_m + elements[index].length_m)];
                        }
                        changed
                    });
                    each.fold(None, |_, changed| Some(changed))
                });
                rows.inner
            },
        );
    plot(ui, look, &elements);
    if let Some(edge) = changed.inner.and_then(|elements| cx.apply(|editor| editor.set_profile(&edge, &elements?))) {
        *selection = Selection::of_edges([edge]);
    }
}

/// Returns the row, and the elements as the person changed them.
fn element_row(
    ui: &mut Ui,
    look: Look,
    elements: &[GradientElement],
    index: usize,
) -> (egui::Response, Option<Result<Vec<GradientElement>, EditError>>) {
    let (words, element, is_last) = (look.words, elements[index], index + 1 == elements.len());
    let (mut edited, mut outcome) = (elements.to_vec(), None);
    let name = |key: &str| format!("{} {}", words.get(key), index + 1);
    let response = row(ui, &SHARES, |ui, column| match column {
        0 => {
            // The last element is what is left, so shortening it starts another.
            let shown = Shown::name(&words.short_number(element.length_m, 1), is_last);
            if let Some(text) = Cell::Text(shown).show(ui, look, &name("field-length"), true).1 {
                let rest = GradientElement {
                    length_m: 0.0,
                    gradient_permille: if element.gradient_permille.is_some() { None } else { Some(0.0) },
                };
                edited.extend(is_last.then_some(rest));
                outcome = Some(number(&text).map(|length_m| edited[index].length_m = length_m));
            }
        }
        1 => {
            let shown = Shown::number(look, element.gradient_permille).or(words.get("field-level"));
            if let Some(text) = Cell::Text(shown).show(ui, look, &name("profile-gradient"), true).1 {
                outcome = Some(optional_number(&text).map(|gradient| edited[index].gradient_permille = gradient));
            }
        }
        _ if elements.len() > 1 && look.sign_button(ui, "✕", "profile-remove").clicked() => {
            edited.remove(index);
            edited[index.saturating_sub(1)].length_m += element.length_m;
            outcome = Some(Ok(()));
        }
        _ => {}
    });
    (response, outcome.map(|outcome| outcome.map(|()| edited)))
}

fn plot(ui: &mut Ui, look: Look, elements: &[GradientElement]) {
    let mut points = vec![[0.0, 0.0]];
    for element in elements {
        let [at_m, height_m] = points[points.len() - 1];
        points.push([
            at_m + element.length_m,
            height_m + element.length_m * element.gradient_permille.unwrap_or(0.0) / 1000.0,
        ]);
    }
    let (xs, heights_m): (Vec<f64>, Vec<f64>) = points.iter().map(|point| (point[0], point[1])).unzip();
    let (low_m, high_m) =
        heights_m.iter().fold((-0.1_f64, 0.1_f64), |(low, high), &height| (low.min(height), high.max(height)));
    let (pad_m, length_m, width) = ((high_m - low_m) * 0.3, xs[xs.len() - 1], f64::from(ui.available_width()));
    look.still_plot(Plot::new("heights")).y_axis_label(look.small(look.words.get("profile-height"))).show(ui, |plot| {
        plot.set_plot_bounds_x(0.0..=length_m * 1.03);
        plot.set_plot_bounds_y(low_m - pad_m..=high_m + pad_m);
        plot.add(
            FilledArea::new("", &xs, &vec![low_m - pad_m; xs.len()], &heights_m)
                .fill_color(look.palette.rule.gamma_multiply(0.6)),
        );
        plot.line(Line::new("", points.clone()).color(look.palette.track).width(2.0).allow_band(false));
        for (element, ends) in
            elements.iter().zip(points.windows(2)).filter(|(element, _)| element.length_m / length_m * width > 50.0)
        {
            let above = PlotPoint::new(ends[0][0].midpoint(ends[1][0]), ends[0][1].midpoint(ends[1][1]) + pad_m * 0.6);
            plot.text(Text::new(
                "",
                above,
                look.small(format!("{} ‰", look.words.gradient(element.gradient_permille.unwrap_or(0.0)))),
            ));
        }
    });
}
