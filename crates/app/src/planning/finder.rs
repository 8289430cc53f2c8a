//! The bar over the layout and the board: the choice between them, and the search for a wagon, a track or a switch.

use std::sync::Arc;

use egui::{Align, Align2, Key, Layout, Popup, TextEdit, Ui};
use polureis_report::{Translator, say};
use polureis_yard::{NodeId, TrackId, Wagon, WagonId};

use super::Planning;
use crate::canvas::{Places, Scene};
use crate::command::Command;
use crate::fields::take_focus;
use crate::pane_context::PaneContext;
use crate::widgets::named;
use crate::work::{DerivedState, Latest};

const MOST_FOUND: usize = 12;
/// Fewer digits would match most of a year's wagons.
const LEAST_DIGITS_OF_DEPARTED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Wagon(WagonId),
    Departed(WagonId),
    Track(TrackId),
    Node(NodeId),
}

/// Each with its name.
type Found = Vec<(Target, String)>;

#[derive(Default)]
pub(crate) struct Finder {
    pub wants_focus: bool,
    text: String,
    /// It reads the whole journal for wagons that have left.
    search: Latest<(Arc<DerivedState>, String), Found>,
    /// Enter has been pressed, perhaps before the search has ended.
    is_entered: bool,
    current: usize,
    is_open: bool,
    /// What was gone to last, with the state whose places are meant.
    lit: Option<(Arc<DerivedState>, Places)>,
}

/// The best first: a whole name, then a number's last digits, then any part.
fn search(derived: &DerivedState, words: &Translator, text: &str) -> Found {
    let (yard, sought) = (derived.yard(), text.trim().to_lowercase());
    let digits = sought.replace(char::is_whitespace, "");
    let number_rank = |wagon: &Wagon| {
        let number = wagon.number.as_ref()?.to_lowercase();
        [number == digits, number.ends_with(&digits), number.contains(&digits)].into_iter().position(|fits| fits)
    };
    let name_rank = |name: &str, full: &str| match () {
        () if name.to_lowercase() == sought || full.to_lowercase() == sought => Some(0),
        () => full.to_lowercase().contains(&sought).then_some(3),
    };
    let mut found = Vec::new();
    for track in yard.tracks() {
        let name = [words.track(track)].into_iter().chain(track.purpose.clone()).collect::<Vec<_>>().join(" · ");
        let rank = name_rank(&track.name, &words.track(track)).or(name_rank(&track.name, &name));
        found.extend(rank.map(|rank| (rank, Target::Track(track.id), words.heading(&name))));
    }
    for node in yard.layout().nodes.iter().filter(|node| node.kind.is_junction()) {
        let name = words.node(node);
        let hit = name_rank(&node.id, &name).zip(yard.find_node(&node.id));
        found.extend(hit.map(|(rank, id)| (rank, Target::Node(id), words.heading(&name))));
    }
    for stay in &derived.stays {
        let name =
            || say!(words, "find-wagon", wagon = words.wagon_name(&stay.wagon), track = words.wagon_place(&stay.place));
        found.extend(number_rank(&stay.wagon).map(|rank| (rank, Target::Wagon(stay.wagon.id), name())));
    }
    if digits.len() >= LEAST_DIGITS_OF_DEPARTED {
        let mut seen: Vec<&Option<String>> = derived.stays.iter().map(|stay| &stay.wagon.number).collect();
        let fits = |wagon: &&Wagon| wagon.number.as_ref().is_some_and(|number| number.contains(&digits));
        for wagon in derived.document.journal.departed().filter(fits) {
            if !seen.contains(&&wagon.number) && found.len() < 4 * MOST_FOUND {
                seen.push(&wagon.number);
                found.push((
                    4,
                    Target::Departed(wagon.id),
                    format!("{} · {}", words.wagon_name(wagon), words.get("journal-left")),
                ));
            }
        }
    }
    found.sort_by_key(|hit| hit.0);
    found.into_iter().take(MOST_FOUND).map(|(_, target, name)| (target, name)).collect()
}

impl Finder {
    pub(super) fn is_busy(&self) -> bool {
        self.search.is_busy()
    }

    pub(crate) fn collect(&mut self) {
        self.search.collect();
    }

    pub(super) fn put_out(&mut self) {
        self.lit = None;
    }

    pub(super) fn light_up(&mut self, scene: &Scene, is_clicked: bool) {
        self.lit.take_if(|lit| is_clicked || !std::ptr::eq(lit.0.yard(), scene.yard));
        if let Some((_, places)) = &self.lit {
            scene.light_up(places, scene.look.palette.accent);
        }
    }

    /// Returns what the person goes to.
    fn field(&mut self, ui: &mut Ui, cx: &PaneContext) -> Option<Target> {
        let words = cx.look.words;
        let hint = format!("{}   {}", words.get("find-hint"), Command::Find.shortcut_text(ui.ctx()));
        let field =
            TextEdit::singleline(&mut self.text).hint_text(hint).align(Align2::LEFT_CENTER).desired_width(260.0);
        let field = named(ui.add(field.min_size(egui::vec2(0.0, 24.0))), words.get("find-hint"));
        if std::mem::take(&mut self.wants_focus) {
            take_focus(&field);
        }
        self.is_open = (self.is_open || field.has_focus()) && !self.text.trim().is_empty();
        if !self.is_open {
            (self.search, self.is_entered) = Default::default();
            return None;
        }
        if field.changed() {
            self.current = 0;
        }
        let (derived, text) = (cx.derived.clone(), self.text.clone());
        let current =
            self.search.of(ui.ctx(), &(derived.clone(), text.clone()), move |_| search(&derived, words, &text));
        // The places of an older state may mean nothing on this one.
        let found = current.clone().unwrap_or_default();
        let pressed = |key| ui.input(|input| input.key_pressed(key));
        let moved =
            (self.current + usize::from(pressed(Key::ArrowDown))).saturating_sub(usize::from(pressed(Key::ArrowUp)));
        if current.is_some() {
            self.current = moved.min(found.len().saturating_sub(1));
        }
        self.is_entered |= field.lost_focus() && pressed(Key::Enter);
        let is_entered = current.is_some() && std::mem::take(&mut self.is_entered);
        let mut target = found.get(self.current).map(|hit| hit.0).filter(|_| is_entered);
        let list = Popup::from_response(&field)
            .width(field.rect.width())
            .layout(Layout::top_down_justified(Align::Min))
            .show(|ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for (index, (hit, name)) in found.iter().enumerate() {
                    if ui.selectable_label(index == self.current, name).clicked() {
                        target = Some(*hit);
                    }
                }
                if current.is_some() && found.is_empty() {
                    ui.label(cx.look.small(words.get("find-nothing")));
                }
            });
        let is_in_use =
            field.has_focus() || self.is_entered || list.is_some_and(|list| list.response.contains_pointer());
        self.is_open = is_in_use && target.is_none();
        target
    }
}

impl Planning {
    pub(crate) fn view_bar(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            let views = [(false, "board-map"), (true, "board-tracks")];
            self.board.is_shown = cx.look.segments(ui, self.board.is_shown, &views).unwrap_or(self.board.is_shown);
            ui.add_space(8.0);
            if let Some(target) = self.finder.field(ui, cx) {
                self.go_to(cx, target, commands);
            }
            if self.board.is_shown {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.add_space(10.0);
                    ui.label(cx.look.small(cx.look.words.get("board-free")));
                    ui.add_space(24.0);
                    ui.checkbox(&mut self.board.hides_empty, cx.look.small(cx.look.words.get("board-hide-empty")));
                });
            }
        });
    }

    fn go_to(&mut self, cx: &mut PaneContext, target: Target, commands: &mut Vec<Command>) {
        let (derived, yard) = (cx.derived, cx.derived.yard());
        let of_track = |track: TrackId| Places::of_edges(yard, yard.track(track).edges.iter().copied());
        let (track, places) = match target {
            Target::Departed(wagon) => return commands.push(Command::History(wagon)),
            Target::Track(track) => (Some(track), of_track(track)),
            Target::Node(node) => {
                self.board.is_shown = false;
                (None, Places::of_nodes([node]))
            }
            Target::Wagon(wagon) => {
                // The layout is to show where it is, and not where the plan leaves it.
                self.steps_done = Some(0).filter(|_| !derived.document.plan.steps.is_empty());
                self.chosen = vec![wagon];
                let cuts = derived.document.cuts(yard);
                let cut = cuts.into_iter().find(|cut| cut.wagons.iter().any(|own| own.id == wagon));
                self.board.is_shown |= cut.is_none();
                cut.map(|cut| (cut.track, Places { stretches: vec![cut.at], nodes: Vec::new() })).unwrap_or_default()
            }
        };
        self.board.go_to(track);
        if places != Places::default() {
            cx.attention.reveal = Some(places.bounds(derived));
        }
        self.finder.lit = (!matches!(target, Target::Wagon(_))).then(|| (derived.clone(), places));
    }
}
