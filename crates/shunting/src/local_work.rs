//! The day's forecast, with its deliveries and removals timed on the yard.

use std::collections::HashMap;
use std::sync::Arc;

use polureis_dispatch::forecast::{Action, Day, Flaw, Forecast, Haul};
use polureis_routing::Router;
use polureis_yard::{Consist, Cover, Fault, Locomotive, StandingGroup, Stretch, Wagon, Yard};

use crate::day_view::registered_front;
use crate::{Document, Move, Plan, PlanTrain, Step, StepError, YardState};

/// Why the yard gives a slot no time, or lets it take fewer wagons.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum HaulError {
    #[error("the front has no track, or the day no arrival track")]
    NoTrack,
    #[error("the layout has errors")]
    FaultyYard,
    #[error("there is no locomotive {name}")]
    UnknownLocomotive { name: String },
    #[error(transparent)]
    Step(#[from] StepError),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LocalWork {
    pub forecast: Forecast,
    /// For each slot.
    pub troubles: Vec<Option<HaulError>>,
}

/// A delivery or a removal on a yard that is clear of other wagons.
struct Trial<'a> {
    document: Document,
    router: &'a Router,
    arrival_track: &'a str,
    front_track: &'a str,
    /// Of the slot's own front, since a track may have several.
    front_m: Option<f64>,
    locomotive: Locomotive,
    is_removal: bool,
}

impl Document {
    /// `router` is made from this layout. `locomotive_called` finds the locomotive that a slot names, or leaves unnamed.
    pub fn forecast(
        &self,
        day: &Day,
        router: &Router,
        locomotive_called: impl Fn(&str) -> Option<Locomotive>,
    ) -> Result<LocalWork, Flaw> {
        let mut clear = Self { plan: Plan::default(), ..self.clone() };
        clear.situation.standing.clear();
        let is_faulty = clear.faults(router.yard()).iter().any(Fault::is_error);
        let (mut troubles, mut known) = (vec![None; day.slots.len()], HashMap::new());
        let marked: Vec<&Wagon> = self.wagons().filter(|wagon| wagon.needs_care()).collect();
        let forecast = day.forecast_with(|index, wagons| {
            let slot = &day.slots[index];
            let wagons = &with_marks(wagons, &marked);
            let front = day.fronts.iter().find(|front| front.name == slot.place)?;
            let front_track = &front.track;
            let front_m = registered_front(router.yard(), front).map(|front| front.along_m);
            let (haul, trouble) = match locomotive_called(&slot.locomotive) {
                _ if front_track.is_empty() || day.arrival_track.is_empty() => (None, Some(HaulError::NoTrack)),
                _ if is_faulty => (None, Some(HaulError::FaultyYard)),
                None => (None, Some(HaulError::UnknownLocomotive { name: slot.locomotive.clone() })),
                Some(locomotive) => {
                    let sizes = wagons.iter().map(|wagon| {
                        (
                            [wagon.length_m, wagon.tare_t, wagon.load_t].map(f64::to_bits),
                            wagon.needs_care(),
                            Cover::of(wagon),
                        )
                    });
                    let key = (slot.action, &slot.place, &slot.locomotive, sizes.collect::<Vec<_>>());
                    let (arrival_track, is_removal) = (day.arrival_track.as_str(), slot.action == Action::Remove);
                    let trial = Trial {
                        document: clear.clone(),
                        router,
                        arrival_track,
                        front_track,
                        front_m,
                        locomotive,
                        is_removal,
                    };
                    known.entry(key).or_insert_with(|| trial.longest_haul(wagons)).clone()
                }
            };
            // A slot with a time of its own needs none from the yard.
            troubles[index] = trouble.filter(|_| haul.is_some() || slot.minutes.is_none());
            haul
        })?;
        Ok(LocalWork { forecast, troubles })
    }
}

/// The day's rows have no danger marks, which lower the speed and may call for cover.
fn with_marks(wagons: &[Wagon], marked: &[&Wagon]) -> Vec<Wagon> {
    let mut wagons = wagons.to_vec();
    for wagon in &mut wagons {
        if let Some(own) = marked.iter().find(|own| own.number == wagon.number) {
            wagon.mark_like(own);
        }
    }
    wagons
}

/// A free place in the middle of a track.
pub(crate) fn room_on(yard: &Yard, track: &str, length_m: f64, taken: &[Stretch]) -> Result<Stretch, StepError> {
    let unknown = || StepError::UnknownTrack { track: track.to_owned() };
    let found = yard.find_track(track).ok_or_else(unknown)?;
    let middle = yard.track_place(found, yard.track(found).full_length_m / 2.0).ok_or_else(unknown)?;
    yard.parking_place(found, middle, length_m, taken)
        .map_err(|room| StepError::NoRoom { track: track.to_owned(), room })
}

impl Trial<'_> {
    /// For as many of the wagons as can be taken, with what stops one more.
    fn longest_haul(&self, wagons: &[Wagon]) -> (Option<Haul>, Option<HaulError>) {
        let (mut best, mut refusal) = (Haul::default(), None);
        let (mut possible, mut impossible, mut count) = (0, wagons.len() + 1, wagons.len());
        while count > possible {
            match self.either_end(&wagons[..count]) {
                Ok(haul) => (best, possible) = (haul, count),
                Err(error) => (refusal, impossible) = (Some(error), count),
            }
            count = possible.midpoint(impossible);
        }
        best.most_wagons = refusal.is_some().then_some(possible as u32);
        (Some(best), refusal)
    }

    /// The locomotive comes on at the end that gives the quicker job.
    fn either_end(&self, wagons: &[Wagon]) -> Result<Haul, HaulError> {
        let length_m = Wagon::total_length_m(wagons) + self.locomotive.length_m;
        let at = room_on(self.router.yard(), self.arrival_track, length_m, &[])?;
        match (self.haul(wagons, &at), self.haul(wagons, &at.reversed())) {
            (Ok(one), Ok(other)) => Ok(if other.minutes < one.minutes { other } else { one }),
            (one, other) => one.or(other),
        }
    }

    /// The wagons stand from the start of `at`, and the locomotive against them.
    fn haul(&self, wagons: &[Wagon], at: &Stretch) -> Result<Haul, HaulError> {
        let (yard, count, wagons_m) = (self.router.yard(), wagons.len(), Wagon::total_length_m(wagons));
        let (mut document, mut brought) = (self.document.clone(), wagons.to_vec());
        // What is removed is first brought to its place empty, so that its load cannot stop it on the way there.
        brought.iter_mut().filter(|_| self.is_removal).for_each(|wagon| wagon.load_t = 0.0);
        document.situation.standing.push(StandingGroup::new(yard.stored(&at.cut(0.0, wagons_m)), brought));
        let light = Consist::new(self.locomotive.clone(), Vec::new(), true);
        document.plan.train = Some(PlanTrain::new(light, yard.stored(&at.cut(wagons_m, f64::INFINITY))));
        let make = |from: &Arc<YardState>, steps: &[Step]| {
            steps.iter().try_fold((from.clone(), 0.0), |(now, minutes), step| {
                let made = now.apply(step, &document, self.router)?;
                let taken_min = made.time_s() / 60.0 * document.norms.conflict_coefficient;
                Ok::<_, StepError>((made.after, minutes + taken_min))
            })
        };
        let (home, front) =
            (|| Move::to(self.arrival_track), || Move { along_m: self.front_m, ..Move::to(self.front_track) });
        let start = Arc::new(YardState::start(&document, yard).ok_or(HaulError::FaultyYard)?);
        let (mut delivered, delivery_min) =
            match make(&start, &[Step::Couple(home()), Step::Spot { to: front(), count }]) {
                Err(StepError::NoFront { .. }) => {
                    make(&start, &[Step::Couple(home()), Step::Go(front()), Step::Uncouple { count }])
                }
                spotted => spotted,
            }?;
        let (_, light_min) = make(&delivered, &[Step::Go(home())])?;
        if !self.is_removal {
            return Ok(Haul::new(delivery_min, light_min, None));
        }
        for group in &mut Arc::make_mut(&mut delivered).groups {
            Arc::make_mut(group).wagons = wagons.to_vec();
        }
        let (_, minutes) = make(&delivered, &[Step::Couple(front()), Step::Go(home()), Step::Uncouple { count }])?;
        Ok(Haul::new(minutes, light_min, None))
    }
}
