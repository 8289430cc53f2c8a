//! The list of moves, with their half-trips and alternatives.

use egui::{Align, Align2, Button, Label, Layout, Rect, RichText, Sense, Ui, vec2};
use polureis_report::say;
use polureis_routing::{TimedHalfTrip, TimedRoute};
use polureis_shunting::{Job, MadeMove, Move};
use polureis_yard::{Lead, NodeId, Yard};

use super::Planning;
use crate::desk::{Desk, Places};
use crate::look;
use crate::widgets::BADGE_RADIUS;

const MOST_ALTERNATIVES: usize = 4;

impl Planning {
    pub(super) fn steps(&mut self, ui: &mut Ui, desk: &mut Desk, job: &Job) {
        let (look, outlook) = (desk.look, desk.outlook.clone());
        let moves = &outlook.document.plan.moves;
        ui.horizontal(|ui| {
            ui.label(look.caption("steps-title"));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let clear = Button::new(look.small(look.words.get("steps-clear"))).frame_when_inactive(false);
                if !moves.is_empty() && ui.add(clear).clicked() {
                    desk.history.edit(|document| document.plan.moves.clear());
                }
            });
        });
        if moves.is_empty() {
            ui.label(look.small(look.words.get("steps-none")));
        }
        let selected = self.selected_move.filter(|&index| index < moves.len()).or(moves.len().checked_sub(1));
        let mut number = 0;
        for (index, step) in moves.iter().enumerate() {
            let made = job.moves.get(index);
            if ui.push_id(index, |ui| heading(ui, desk, index, step, made)).inner {
                self.selected_move = Some(index);
            }
            let mut from_switch = None;
            for timed in made.iter().flat_map(|made| &made.route.half_trips) {
                half_trip_row(ui, desk, number, timed, from_switch);
                (number, from_switch) = (number + 1, timed.half_trip.clears.or(timed.stops_at));
            }
            if let Some(error) = job.failure.as_ref().filter(|_| index == job.moves.len()) {
                let card = look.message(ui, look.palette.red, look.words.move_error(outlook.yard(), error));
                desk.link(&card.interact(Sense::click()), || Places::of_error(&outlook, error));
            }
            if made.is_some_and(|made| made.rerouted) {
                look.message(ui, look.palette.amber, look.words.get("steps-rerouted"));
            }
            if selected == Some(index) && index <= job.moves.len() {
                ui.push_id(("choices", index), |ui| choices(ui, desk, index, step, made));
            }
        }
    }
}

/// Returns true if it was clicked.
fn heading(ui: &mut Ui, desk: &mut Desk, index: usize, step: &Move, made: Option<&MadeMove>) -> bool {
    let (look, outlook) = (desk.look, desk.outlook.clone());
    let track = outlook.yard().find_track(&step.track).map(|track| outlook.yard().track(track));
    let place = track.map_or_else(|| step.track.clone(), |track| look.words.track(track));
    let row = ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if look.sign_button(ui, "✕", "steps-remove").clicked() {
                desk.remove_move(index);
            }
            if let Some(made) = made {
                ui.label(look.small(look.words.minutes(made.route.time_s())));
            }
            let colour = if made.is_some() { look.palette.text } else { look.palette.weak };
            let text =
                RichText::new(say!(look.words, "steps-to", track = place)).font(look::bold(look::BODY)).color(colour);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(text).truncate().sense(Sense::click()))
            })
            .inner
        })
    });
    let label = row.inner.inner;
    if label.hovered() {
        desk.attention.next.places.stretches = track.map(|track| track.useful.clone()).unwrap_or_default();
    }
    label.clicked()
}

fn half_trip_row(ui: &mut Ui, desk: &mut Desk, number: usize, timed: &TimedHalfTrip, from_switch: Option<NodeId>) {
    let (look, words, outlook) = (desk.look, desk.look.words, desk.outlook.clone());
    ui.add_space(-4.0);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 38.0), Sense::click());
    let way = words.half_trip(outlook.yard(), &timed.half_trip, from_switch, timed.stops_at);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::ListItem, true, &way));
    if response.hovered() {
        desk.attention.next.half_trip = Some(number);
    }
    if response.clicked() {
        desk.attention.reveal =
            Some(Places { stretches: vec![timed.half_trip.swept()], nodes: Vec::new() }.bounds(&outlook));
    }
    let painter = ui.painter();
    if desk.attention.shown.half_trip == Some(number) {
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
    let light = outlook.document.plan.train.as_ref().is_some_and(|train| train.consist.wagons.is_empty());
    let (length, fuel) = (words.metres(timed.half_trip.path.length_m()), words.kilograms(timed.run.fuel_kg));
    let detail = format!("{} · {length} · {fuel}", words.lead(timed.half_trip.lead, light));
    let line = |top: f32| {
        Rect::from_x_y_ranges(rect.left() + 34.0..=figure.left() - 6.0, rect.top() + top..=rect.top() + top + 16.0)
    };
    look.paint_line(ui, line(3.0), way, look::regular(look::BODY), look.palette.text);
    look.paint_line(ui, line(19.0), detail, look::regular(look::SMALL), look.palette.weak);
}

/// The first tracks of a route that some other alternative does not run on.
fn telling_tracks(yard: &Yard, timed: &TimedRoute, made: &MadeMove) -> Option<String> {
    let others: Vec<_> = made.alternatives.iter().take(MOST_ALTERNATIVES).map(|other| other.route.edges()).collect();
    let own = timed.route.edges().into_iter().filter(|edge| others.iter().any(|edges| !edges.contains(edge)));
    let tracks = own.filter_map(|edge| yard.track_of(edge)).map(|track| yard.track(track));
    let mut names: Vec<&str> =
        tracks.filter(|track| !track.useful.is_empty()).map(|track| track.name.as_str()).collect();
    names.dedup();
    Some(names[..names.len().min(2)].join(", ")).filter(|names| !names.is_empty())
}

/// Which end enters the track first, and which of the routes found is taken.
fn choices(ui: &mut Ui, desk: &mut Desk, index: usize, step: &Move, made: Option<&MadeMove>) {
    let (look, words, outlook) = (desk.look, desk.look.words, desk.outlook.clone());
    let yard = outlook.yard();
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
            desk.change_move(index, |step| (step.lead, step.via) = (lead, Vec::new()));
        }
    });
    let Some(made) = made.filter(|made| made.alternatives.len() > 1) else { return };
    ui.label(look.small(words.get("steps-alternatives")));
    let listed =
        made.alternatives.iter().enumerate().filter(|(rank, _)| *rank < MOST_ALTERNATIVES || *rank == made.chosen);
    for (rank, timed) in listed {
        let figures = format!("{} · {}", words.minutes(timed.time_s()), words.kilograms(timed.fuel_kg()));
        let outline = format!("{} · ⇄ {}", words.metres(timed.route.distance_m()), timed.route.reversals());
        let parts = [
            Some(figures),
            Some(outline),
            telling_tracks(yard, timed, made).map(|tracks| say!(words, "steps-via", tracks = tracks)),
        ];
        let text = RichText::new(parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")).size(look::SMALL);
        ui.add_space(-4.0);
        let row = ui
            .add(Button::selectable(rank == made.chosen, text).truncate())
            .on_hover_text(words.route_outline(&timed.route));
        if row.hovered() {
            desk.attention.next.places.stretches =
                timed.route.half_trips.iter().map(|half_trip| half_trip.path.clone()).collect();
        }
        if row.clicked() {
            let edges = timed.route.edges().into_iter().map(|edge| yard.edge(edge).id.clone());
            desk.change_move(index, |step| step.via = if rank == 0 { Vec::new() } else { edges.collect() });
        }
    }
}
