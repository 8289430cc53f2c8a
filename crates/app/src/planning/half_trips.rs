//! The half-trips of a step, and the other routes that it could take.

use egui::{Align2, Button, Rect, RichText, Sense, Ui, vec2};
use polureis_report::say;
use polureis_routing::{TimedHalfTrip, TimedRoute};
use polureis_shunting::{MadeMove, Move};
use polureis_yard::{Consist, Lead, NodeId, Yard};

use crate::canvas::Places;
use crate::look;
use crate::pane_context::PaneContext;
use crate::widgets::BADGE_RADIUS;

const MOST_ALTERNATIVES: usize = 4;

pub(super) fn half_trip_row(
    ui: &mut Ui,
    cx: &mut PaneContext,
    number: usize,
    timed: &TimedHalfTrip,
    from_switch: Option<NodeId>,
    consist: &Consist,
) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    ui.add_space(-4.0);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 38.0), Sense::click());
    let way = words.half_trip(derived.yard(), &timed.half_trip, from_switch, timed.stops_at);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::ListItem, true, &way));
    if response.hovered() {
        cx.attention.next.half_trip = Some(number);
    }
    if response.clicked() {
        cx.attention.reveal =
            Some(Places { stretches: vec![timed.half_trip.swept()], nodes: Vec::new() }.bounds(&derived));
    }
    let painter = ui.painter();
    if cx.attention.shown.half_trip == Some(number) {
        painter.rect_filled(rect, look::RADIUS, look.palette.tint(look.palette.half_trip(number)));
    }
    look.paint_badge(painter, rect.left_center() + vec2(BADGE_RADIUS + 4.0, 0.0), number);
    let minutes = words.number(timed.run.time_s / 60.0, 1);
    let figure = painter.text(
        rect.right_center() - vec2(8.0, 0.0),
        Align2::RIGHT_CENTER,
        minutes,
        look::bold(look::BODY),
        look.palette.text,
    );
    let (length, fuel) = (words.metres(timed.half_trip.path.length_m()), words.kilograms(timed.run.fuel_kg));
    let detail = format!("{length} · {fuel} · {}", words.leading(consist, timed.half_trip.lead));
    let line = |top: f32| {
        Rect::from_x_y_ranges(rect.left() + 34.0..=figure.left() - 6.0, rect.top() + top..=rect.top() + top + 16.0)
    };
    look.paint_line(ui, line(3.0), way, look::regular(look::BODY), look.palette.text);
    look.paint_line(ui, line(19.0), detail, look::regular(look::SMALL), look.palette.weak);
}

/// The first tracks of a route that some other alternative does not run on.
fn telling_tracks<'a>(yard: &'a Yard, timed: &TimedRoute, made: &MadeMove) -> Option<Vec<&'a str>> {
    let others: Vec<_> = made.alternatives.iter().take(MOST_ALTERNATIVES).map(|other| other.route.edges()).collect();
    let own = timed.route.edges().into_iter().filter(|edge| others.iter().any(|edges| !edges.contains(edge)));
    let tracks = own.filter_map(|edge| yard.track_of(edge)).map(|track| yard.track(track));
    let mut names: Vec<&str> =
        tracks.filter(|track| !track.useful.is_empty()).map(|track| track.name.as_str()).collect();
    names.dedup();
    names.truncate(2);
    Some(names).filter(|names| !names.is_empty())
}

/// Which end enters the track first.
pub(super) fn lead_choice(ui: &mut Ui, cx: &PaneContext, step: &mut Move) {
    let (look, words) = (cx.look, cx.look.words);
    ui.horizontal_wrapped(|ui| {
        ui.label(look.small(words.get("steps-enters-first")));
        ui.style_mut().override_font_id = Some(look::regular(look::SMALL));
        ui.spacing_mut().interact_size.y = 20.0;
        ui.spacing_mut().button_padding = vec2(6.0, 2.0);
        let leads = [
            (None, "steps-either"),
            (Some(Lead::Locomotive), "steps-locomotive"),
            (Some(Lead::Wagons), "steps-wagons"),
        ];
        if let Some(lead) = look.segments(ui, step.lead, &leads) {
            (step.lead, step.via) = (lead, Vec::new());
        }
    });
}

pub(super) fn route_choice(ui: &mut Ui, cx: &mut PaneContext, step: &mut Move, made: &MadeMove) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    let yard = derived.yard();
    match made.alternatives.first().and_then(TimedRoute::time_gap_s) {
        Some(gap_s) if gap_s > 0.0 => {
            drop(ui.label(look.small(say!(words, "steps-gap", time = words.minutes(gap_s.max(6.0))))))
        }
        Some(gap_s) if gap_s <= 0.0 && made.chosen == 0 => drop(ui.label(look.small(words.get("steps-proved")))),
        _ => {}
    }
    if made.alternatives.len() < 2 {
        return;
    }
    ui.label(look.small(words.get("steps-alternatives")));
    let listed =
        made.alternatives.iter().enumerate().filter(|(rank, _)| *rank < MOST_ALTERNATIVES || *rank == made.chosen);
    for (rank, timed) in listed {
        let figures = format!("{} · {}", words.minutes(timed.time_s()), words.kilograms(timed.fuel_kg()));
        let outline = words.route_outline(&timed.route);
        let via = telling_tracks(yard, timed, made)
            .map(|names| say!(words, "steps-via", count = names.len(), tracks = names.join(", ")));
        let heading = std::iter::once(figures).chain(via).collect::<Vec<_>>().join(" · ");
        let text = RichText::new(format!("{heading}\n{outline}")).size(look::SMALL);
        ui.add_space(-4.0);
        let row = ui.add(Button::selectable(rank == made.chosen, text).wrap());
        if row.hovered() {
            cx.attention.next.places.stretches =
                timed.route.half_trips.iter().map(|half_trip| half_trip.path.clone()).collect();
        }
        if row.clicked() {
            let edges = timed.route.edges().into_iter().map(|edge| yard.edge(edge).id.clone());
            step.via = if rank == 0 { Vec::new() } else { edges.collect() };
        }
    }
}
