//! The list of goals, in which wagons can be put in order.

use std::collections::BTreeSet;

use egui::{Align, Button, Label, Layout, RichText, Sense, Stroke, Ui, vec2};
use polureis_planner::{Goal, wagons_of};
use polureis_report::say;
use polureis_yard::Wagon;

use crate::canvas::Places;
use crate::look;
use crate::pane_context::PaneContext;
use crate::widgets::named;

/// Railway people call a wagon by the last digits of its number.
const SHOWN_DIGITS: usize = 4;

/// A wagon being dragged within its goal.
struct Moved {
    goal: usize,
    place: usize,
}

pub(super) fn goal_list(ui: &mut Ui, cx: &mut PaneContext, goals: &mut Vec<Goal>) {
    let derived = cx.derived.clone();
    let wagons: Vec<&Wagon> = wagons_of(&derived.document).collect();
    for (index, goal) in goals.iter_mut().enumerate() {
        ui.push_id(("goal", index), |ui| {
            ui.add_space(-6.0);
            heading(ui, cx, goal);
            ui.add_space(-6.0);
            ui.horizontal_wrapped(|ui| chips(ui, cx, index, goal, &wagons));
            blocks_tick(ui, cx, goal, &wagons);
        });
    }
    goals.retain(|goal| !goal.wagons.is_empty());
}

fn heading(ui: &mut Ui, cx: &mut PaneContext, goal: &mut Goal) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    let (yard, wagons) = (derived.yard(), say!(words, "count-wagons", count = goal.wagons.len()));
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if look.sign_button(ui, "✕", "task-remove-goal").clicked() {
                goal.wagons.clear();
            }
            let tick = ui.checkbox(&mut goal.in_order, look.small(words.get("task-in-order")));
            tick.on_hover_text(words.get("task-in-order-explained"));
            let label = Label::new(say!(words, "task-goal", track = &goal.track, wagons = wagons)).truncate();
            let row = ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(label.sense(Sense::click())));
            let edges = yard.find_track(&goal.track).into_iter().flat_map(|track| yard.track(track).edges.clone());
            cx.link(&row.inner, || Places::of_edges(yard, edges));
        });
    });
}

/// Only for an order in which some wagons share a destination.
fn blocks_tick(ui: &mut Ui, cx: &PaneContext, goal: &mut Goal, wagons: &[&Wagon]) {
    let destinations: BTreeSet<_> =
        goal.wagons.iter().filter_map(|&wagon| Some(&wagons.get(wagon)?.destination)).collect();
    if !goal.in_order || destinations.len() == goal.wagons.len() && goal.blocks.is_empty() {
        return;
    }
    ui.add_space(-4.0);
    let mut has_blocks = !goal.blocks.is_empty();
    let tick = ui.checkbox(&mut has_blocks, cx.look.small(cx.look.words.get("task-by-destination")));
    if tick.on_hover_text(cx.look.words.get("task-by-destination-explained")).changed() {
        goal.blocks.clear();
        if has_blocks {
            goal.group_by_destination(&cx.derived.document);
        }
    }
}

/// Puts the block of the wagon at one place where that of the wagon at another is.
fn move_block(goal: &mut Goal, from: usize, to: usize) {
    let ranked: Vec<(usize, usize)> = goal.ranks().into_iter().zip(goal.wagons.iter().copied()).collect();
    let mut blocks: Vec<&[(usize, usize)]> = ranked.chunk_by(|one, next| one.0 == next.0).collect();
    let block = blocks.remove(ranked[from].0);
    blocks.insert(ranked[to].0, block);
    let (ranks, wagons): (Vec<usize>, _) = blocks.concat().into_iter().unzip();
    (goal.wagons, goal.in_order) = (wagons, true);
    goal.set_blocks(&ranks);
}

fn chips(ui: &mut Ui, cx: &PaneContext, index: usize, goal: &mut Goal, wagons: &[&Wagon]) {
    let (words, palette, mut moved) = (cx.look.words, cx.look.palette, None);
    let ranks = goal.ranks();
    let spacing = ui.spacing_mut();
    (spacing.item_spacing, spacing.button_padding, spacing.interact_size.y) = (vec2(3.0, 3.0), vec2(4.0, 1.0), 18.0);
    for (place, (number, wagon)) in
        goal.wagons.iter().filter_map(|&wagon| Some((wagon + 1, *wagons.get(wagon)?))).enumerate()
    {
        if !goal.blocks.is_empty() && place > 0 && ranks[place] != ranks[place - 1] {
            ui.label(cx.look.small("›"));
        }
        let last_digits =
            |number: &String| number.chars().skip(number.chars().count().saturating_sub(SHOWN_DIGITS)).collect();
        let name = wagon.number.as_ref().map_or_else(|| format!("#{number}"), last_digits);
        let colour = palette.wagon_colour(&cx.derived.destinations, wagon);
        let chip = Button::new(RichText::new(name).size(look::SMALL).color(colour)).fill(palette.tint(colour));
        let response =
            named(ui.add(chip.sense(Sense::drag())), words.wagon_name(wagon)).on_hover_text(words.wagon(wagon));
        response.dnd_set_drag_payload(Moved { goal: index, place });
        if let Some(held) =
            response.dnd_hover_payload::<Moved>().filter(|held| held.goal == index && held.place != place)
        {
            let x = if held.place < place { response.rect.right() + 1.5 } else { response.rect.left() - 1.5 };
            ui.painter().vline(x, response.rect.y_range(), Stroke::new(2.0, palette.accent));
            moved = response.dnd_release_payload::<Moved>().map(|held| (held.place, place));
        }
    }
    if let Some((from, to)) = moved.filter(|&(from, _)| from < goal.wagons.len()) {
        move_block(goal, from, to);
    }
}
