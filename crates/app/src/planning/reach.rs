//! The reach view: every track tinted and labelled by the minutes that the train needs to get there.

use std::sync::Arc;

use egui::Color32;
use polureis_routing::Timer;
use polureis_shunting::YardState;
use polureis_yard::Track;

use crate::canvas::Scene;
use crate::work::{DerivedState, Latest};

/// The seconds to each of the yard's tracks.
pub(super) struct Times(Vec<Option<f64>>);

#[derive(Default)]
pub(crate) struct Reach {
    pub is_on: bool,
    times: Latest<Arc<YardState>, Times>,
}

impl Reach {
    pub(super) fn is_busy(&self) -> bool {
        self.times.is_busy()
    }

    pub(super) fn times(
        &mut self,
        context: &egui::Context,
        derived: &Arc<DerivedState>,
        now: Option<&Arc<YardState>>,
    ) -> Option<Arc<Times>> {
        let Some(now) = now.filter(|_| self.is_on) else {
            *self = Self { is_on: self.is_on, ..Self::default() };
            return None;
        };
        let (derived, from) = (derived.clone(), now.clone());
        self.times.of(context, now, move |_| {
            let timer = Timer::new(derived.yard(), &from.consist, &derived.document.driving)
                .map(|timer| timer.with_shunter_at(from.shunter_m));
            let timer = timer.map(|timer| timer.with_times(derived.document.norms.operation_times()));
            Times(
                timer
                    .map(|timer| derived.world.router.reach(&from.train, &from.conditions, &timer))
                    .unwrap_or_default(),
            )
        })
    }
}

impl Times {
    /// From green through blue to amber for the farthest. A track out of reach is left bare.
    pub(super) fn tint(&self, scene: &Scene) {
        let (palette, most_s) =
            (scene.look.palette, self.0.iter().flatten().fold(1.0_f64, |most, &time_s| most.max(time_s)));
        for (track, time_s) in scene.yard.tracks().iter().zip(&self.0) {
            let Some(share) = time_s.map(|time_s| (2.0 * time_s / most_s) as f32) else { continue };
            let colour = palette
                .green
                .lerp_to_gamma(palette.accent, share.min(1.0))
                .lerp_to_gamma(palette.amber, (share - 1.0).max(0.0));
            track.useful.iter().for_each(|part| scene.glow(part, colour));
        }
    }

    pub(super) fn label(&self, scene: &Scene, track: &Track) -> Option<(String, Color32)> {
        let (words, palette) = (scene.look.words, scene.look.palette);
        Some(match self.0.get(track.id.index())? {
            Some(time_s) => (words.minutes(*time_s), palette.text),
            None => (words.get("reach-none"), palette.red),
        })
    }
}
