//! The weather and the temporary speed limits.

use std::collections::BTreeMap;

use egui::{CollapsingHeader, Label, RichText, Sense, Ui};
use polureis_yard::{EdgeId, Wind};

use crate::canvas::Places;
use crate::pane_context::PaneContext;

pub(super) fn weather_and_limits(ui: &mut Ui, cx: &mut PaneContext) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    let before = cx.history.document().situation.weather;
    let mut weather = before;
    CollapsingHeader::new(look.caption("situation-weather")).id_salt("weather").show_unindented(ui, |ui| {
        ui.checkbox(&mut weather.oily_rails, words.get("situation-oily"));
        let winds = [
            (Wind::Light, "situation-wind-light"),
            (Wind::Strong, "situation-wind-strong"),
            (Wind::Storm, "situation-wind-storm"),
        ];
        weather.wind = ui.horizontal(|ui| look.segments(ui, weather.wind, &winds)).inner.unwrap_or(weather.wind);
        let mut limits: BTreeMap<String, Vec<EdgeId>> = BTreeMap::new();
        for &(edge, limit_kmh) in &derived.conditions.speed_limits_kmh {
            let name = format!("{} · {}", words.heading(&words.place(derived.yard(), edge)), words.kmh(limit_kmh));
            limits.entry(name).or_default().push(edge);
        }
        for (name, edges) in limits {
            ui.horizontal(|ui| {
                let label = ui.add(Label::new(RichText::new(name).color(look.palette.amber)).sense(Sense::click()));
                cx.link(&label, || Places::of_edges(derived.yard(), edges.iter().copied()));
                if ui.link(words.get("situation-lift")).clicked() {
                    cx.change_situation(|editor| editor.limit_speed(&edges, None));
                }
            });
        }
    });
    if weather != before {
        cx.change_situation(|editor| editor.set_weather(weather));
    }
}
