//! The dialog for what has gone wrong: a late train, long cargo work, a failure.

use egui::Ui;
use polureis_shunting::shift::{Window, WindowKind};

use super::dialogs::{arrivals, buttons, engines, fronts, tracks};
use super::wishes::{Trouble, Wish};
use super::worked::Worked;
use crate::clock_field::time_field;
use crate::fields::choice_box;
use crate::order::natural_order;
use crate::pane_context::PaneContext;

/// A late train has no window.
const KINDS: [(Option<WindowKind>, &str); 5] = [
    (None, "shift-train-is-late"),
    (Some(WindowKind::LongCargoWork), "shift-long-cargo-work"),
    (Some(WindowKind::SwitchClosed), "shift-switch-failed"),
    (Some(WindowKind::TrackClosed), "shift-track-closed"),
    (Some(WindowKind::LocomotiveOut), "shift-locomotive-out"),
];

pub(super) struct TroubleForm {
    kind: Option<WindowKind>,
    /// For a train, its row.
    subject: Option<String>,
    from_min: f64,
    to_min: Option<f64>,
}

impl TroubleForm {
    pub(super) fn at(now_min: f64) -> Self {
        Self { kind: None, subject: None, from_min: now_min.floor(), to_min: None }
    }

    fn subjects(&self, cx: &PaneContext, worked: &Worked) -> Vec<(String, String)> {
        let (words, site, yard) = (cx.look.words, worked.site(), worked.site().yard());
        match self.kind {
            None => arrivals(site),
            Some(WindowKind::LongCargoWork) => fronts(words, site),
            Some(WindowKind::TrackClosed) => tracks(words, site),
            Some(WindowKind::SwitchClosed) => {
                let mut switches: Vec<_> =
                    yard.nodes().map(|node| yard.node(node)).filter(|node| node.kind.is_junction()).collect();
                switches.sort_by_key(|node| natural_order(&node.id));
                switches.into_iter().map(|node| (node.id.clone(), words.heading(&words.node(node)))).collect()
            }
            Some(_) => engines(words, site),
        }
    }

    fn wish(&self, worked: &Worked) -> Option<Wish> {
        let subject = self.subject.clone()?;
        let trouble = match self.kind {
            None => Trouble::LateTrain { arrival: subject.parse().ok()?, at_min: self.to_min? },
            Some(kind) => {
                // With no end it lasts into the next shift.
                let lasting_min = (kind != WindowKind::LongCargoWork)
                    .then_some(worked.site().shift.end_min + polureis_yard::SHIFT_MIN);
                let to_min = self.to_min.or(lasting_min).filter(|&to_min| to_min > self.from_min)?;
                Trouble::Window(Window::new(kind, subject, self.from_min, to_min))
            }
        };
        Some(Wish::Meet(trouble, self.from_min))
    }

    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked) -> Option<Wish> {
        let (look, words, earliest_min) = (cx.look, cx.look.words, worked.site().shift.earliest_min());
        ui.heading(words.get("shift-trouble-title"));
        for (kind, key) in KINDS {
            if ui.radio_value(&mut self.kind, kind, words.get(key)).changed() {
                self.subject = None;
            }
        }
        let subjects = self.subjects(cx, worked);
        let first =
            subjects.first().filter(|_| self.kind.is_none() || subjects.len() == 1).map(|first| first.0.clone());
        self.subject = self.subject.take().or(first);
        self.subject =
            choice_box(ui, look, &words.get("shift-which"), self.subject.clone(), &subjects).or(self.subject.take());
        ui.horizontal(|ui| {
            let [from, to] =
                if self.kind.is_none() { ["shift-known-at", "shift-expected-at"] } else { ["shift-from", "shift-to"] };
            self.from_min =
                time_field(ui, cx, from, Some(self.from_min), earliest_min).flatten().unwrap_or(self.from_min);
            self.to_min = time_field(ui, cx, to, self.to_min, earliest_min).unwrap_or(self.to_min);
        });
        if self.kind.is_some_and(|kind| kind != WindowKind::LongCargoWork) {
            ui.label(look.small(words.get("shift-trouble-hint")));
        }
        buttons(ui, look, "shift-replan", self.wish(worked))
    }
}
