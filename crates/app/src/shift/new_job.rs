//! The dialog in which a job is added by hand.

use egui::{ScrollArea, Ui};
use polureis_shift::pinned_job;

use super::dialogs::{buttons, engines, tracks};
use super::wishes::Wish;
use super::worked::Worked;
use crate::clock_field::time_field;
use crate::fields::Form;
use crate::pane_context::PaneContext;

pub(super) struct NewJob {
    at_min: f64,
    locomotive: Option<String>,
    from: Option<String>,
    to: Option<String>,
    /// The keys of the wagons that stay.
    unticked: Vec<String>,
}

impl NewJob {
    pub(super) fn at(at_min: f64) -> Self {
        Self { at_min: at_min.ceil(), locomotive: None, from: None, to: None, unticked: Vec::new() }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked) -> Option<Wish> {
        let (look, words, site) = (cx.look, cx.look.words, worked.site());
        ui.heading(words.get("shift-add-job-title"));
        ui.horizontal(|ui| {
            let typed = time_field(ui, cx, "shift-pin-time", Some(self.at_min), site.shift.earliest_min());
            self.at_min = typed.flatten().unwrap_or(self.at_min);
        });
        let (picture, engines, all) =
            (worked.timetable.picture(60.0 * self.at_min), engines(words, site), tracks(words, site));
        let cuts = picture.cuts(site.yard());
        let wagons_on = |name: &str| {
            let own = cuts.iter().filter(|cut| cut.locomotive.is_none() && cut.track == site.yard().find_track(name));
            own.flat_map(|cut| cut.wagons.iter().copied()).collect::<Vec<_>>()
        };
        let taken: Vec<_> = all.iter().filter(|track| !wagons_on(&track.0).is_empty()).cloned().collect();
        self.locomotive = self.locomotive.take().or(engines.first().map(|first| first.0.clone()));
        let mut form = Form { ui, look };
        for (key, chosen, choices) in [
            ("hump-locomotive", &mut self.locomotive, &engines),
            ("shift-from-track", &mut self.from, &taken),
            ("shift-to-track", &mut self.to, &all),
        ] {
            *chosen = form.choice(key, chosen.clone(), choices).or(chosen.take());
        }
        let mut keys = Vec::new();
        ScrollArea::vertical().max_height(220.0).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                for wagon in self.from.as_deref().map(wagons_on).unwrap_or_default() {
                    let key = &site.itinerary(wagon).key;
                    let mut is_ticked = !self.unticked.contains(key);
                    if ui.checkbox(&mut is_ticked, words.wagon_name(wagon)).on_hover_text(words.wagon(wagon)).changed()
                    {
                        self.unticked.retain(|other| other != key);
                        self.unticked.extend((!is_ticked).then(|| key.clone()));
                    }
                    keys.extend(is_ticked.then(|| key.clone()));
                }
            });
        });
        ui.label(look.small(words.get("shift-add-job-hint")));
        let ends = self.locomotive.as_ref().zip(self.to.as_ref()).filter(|_| !keys.is_empty() && self.from != self.to);
        buttons(
            ui,
            look,
            "shift-add",
            ends.map(|(locomotive, to)| Wish::Add(pinned_job(locomotive, keys, to, self.at_min))),
        )
    }
}
