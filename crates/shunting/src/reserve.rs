//! Shares a job's time reserve among its half-trips.

use std::sync::Arc;

use polureis_traction::{Driving, Frontier, HalfTrip, Profile, Train};
use polureis_yard::Consist;

use crate::{Detail, Document, MadeStep, Row, Work};

#[derive(Debug)]
struct Known {
    profile: Profile,
    consist: Arc<Consist>,
    driving: Driving,
    frontier: Frontier,
}

/// The frontiers of the half-trips that were last eased.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frontiers(Vec<Arc<Known>>);

impl Frontiers {
    /// Drives all the half-trips anew on the least fuel. A kick keeps its speed. The steps stay as they are if it fails.
    pub(crate) fn share_reserve(&mut self, steps: &mut [MadeStep], document: &Document) -> Option<()> {
        let driving = &document.driving;
        let is_kick = |made: &MadeStep| made.rows.iter().any(|row| matches!(row.detail, Detail::Rolling { .. }));
        let eased = steps.iter_mut().filter(|made| !is_kick(made));
        let mut eased: Vec<_> = eased.filter_map(|made| Some((made.travel.as_mut()?, &mut made.rows))).collect();
        let trains: Vec<Train> =
            eased.iter().map(|(made, _)| Train::new(&made.consist, driving).ok()).collect::<Option<_>>()?;
        let (mut half_trips, mut used) = (Vec::new(), Vec::<Arc<Known>>::new());
        for ((made, _), train) in eased.iter().zip(&trains) {
            for profile in made.route.half_trips.iter().map(|timed| &timed.profile) {
                let half_trip = HalfTrip::new(train, profile).ok()?;
                let is_same = |known: &&Arc<Known>| {
                    (&known.profile, &known.consist, &known.driving) == (profile, &made.consist, driving)
                };
                used.push(match self.0.iter().chain(&used).find(is_same) {
                    Some(known) => known.clone(),
                    None => Arc::new(Known {
                        frontier: Frontier::of(&half_trip).ok()?,
                        profile: profile.clone(),
                        consist: made.consist.clone(),
                        driving: driving.clone(),
                    }),
                });
                half_trips.push(half_trip);
            }
        }
        self.0 = used;
        let pairs: Vec<_> = half_trips.iter().zip(self.0.iter().map(|known| &known.frontier)).collect();
        // The conflict coefficient multiplies what is spent here, and the engine idles through that.
        let coefficient = document.norms.conflict_coefficient;
        let idle_kg_h = eased.first().map_or(0.0, |(made, _)| made.consist.locomotive.idle_fuel_kg_h);
        let price_kg_per_s = (coefficient - 1.0) * idle_kg_h / 3600.0;
        let runs = Frontier::share_at_a_price(&pairs, document.plan.reserve_s / coefficient, price_kg_per_s);
        let mut runs = runs.ok()?.into_iter();
        for (made, rows) in &mut eased {
            let running = rows.iter_mut().filter(|row| row.work == Work::HalfTrip);
            for ((timed, row), run) in made.route.half_trips.iter_mut().zip(running).zip(&mut runs) {
                (row.time_s, row.fuel_kg) = (run.time_s, run.fuel_kg);
                timed.run = run;
            }
            Row::line_up(rows);
        }
        Some(())
    }
}
