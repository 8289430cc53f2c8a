//! The day of local work in words: its tables as text, its flaws, and its seven plans.

mod columns;
mod plan_tables;
mod plans;
mod sheets;

use polureis_dispatch::forecast::{Action, Day, Flaw, Forecast, Sampling};
use polureis_shunting::{HaulError, LocalWork};
use polureis_yard::Yard;

pub use self::plans::DayPlan;
pub use self::sheets::DaySheet;

use crate::translator::UNWORDED;
use crate::{Translator, say};

fn action_key(action: Action) -> &'static str {
    match action {
        Action::Arrive => "local-arrive",
        Action::Deliver => "local-deliver",
        Action::Unload => "local-unload",
        Action::Load => "local-load",
        Action::Remove => "local-remove",
        Action::Depart => "local-depart",
        Action::Process => "local-process",
        _ => UNWORDED,
    }
}

impl Translator {
    pub fn local_action(&self, action: Action) -> String {
        self.get(action_key(action))
    }

    /// A slot's locomotive, with a series of the catalogue in this language's letters.
    pub fn slot_locomotive(&self, name: &str) -> String {
        let (series, number) = name.split_at(name.find('-').unwrap_or(name.len()));
        self.find(&format!("series-{series}")).map_or_else(|| name.to_owned(), |series| series + number)
    }

    /// Only what is certain, or impossible, reads as 100 or 0.
    pub fn chance(&self, chance: f64) -> String {
        let value = match 100.0 * chance {
            percent if (1e-7..0.5).contains(&percent) => "<1".to_owned(),
            percent if (99.5..100.0 - 1e-7).contains(&percent) => ">99".to_owned(),
            percent => self.number(percent, 0),
        };
        say!(self, "local-percent", value = value)
    }

    /// How the figures were found, and how far to trust them.
    pub fn forecast_method(&self, sampling: Option<Sampling>) -> String {
        let Some(sampling) = sampling else { return self.get("local-exact") };
        let error = self.number(100.0 * sampling.error_of(0.5), 1);
        say!(self, "local-simulated", runs = sampling.runs.to_string(), error = error)
    }

    pub fn dwell(&self, forecast: &Forecast) -> String {
        let error = forecast.sampling.map(|sampling| format!(" ± {}", self.number(sampling.dwell_error_wagon_h, 1)));
        say!(self, "local-wagon-hours", value = self.number(forecast.dwell_wagon_h, 1) + &error.unwrap_or_default())
    }

    pub fn flaw(&self, flaw: &Flaw) -> String {
        let named = |action: &Action| self.local_action(*action);
        match flaw {
            Flaw::Number(error) => self.problem(&error.clone().into()),
            Flaw::RepeatedName { name } => say!(self, "records-repeated", name = name),
            Flaw::UnknownChain { wagon, chain } => say!(self, "local-no-chain", wagon = wagon, chain = chain),
            Flaw::UnknownFront { user, front } if front.is_empty() => say!(self, "local-front-unnamed", user = user),
            Flaw::UnknownFront { user, front } => say!(self, "local-no-front", user = user, front = front),
            Flaw::NotAtFront { chain, action } => say!(self, "local-off-front", chain = chain, action = named(action)),
            Flaw::Misplaced { user, action } => say!(self, "local-misplaced", user = user, action = named(action)),
            Flaw::TooManyDone { wagon, operations } => {
                say!(self, "local-too-many-done", wagon = wagon, count = *operations)
            }
            Flaw::UnknownSubject { subject } => say!(self, "local-no-subject", subject = subject),
            Flaw::NotAhead { subject, action } => {
                say!(self, "local-not-ahead", subject = subject, action = named(action))
            }
            other => other.to_string(),
        }
    }

    /// What the times of a day's slots rest on, and what is wrong with any.
    pub fn haul_notes(&self, yard: &Yard, day: &Day, work: &LocalWork) -> Vec<String> {
        let slots = day.slots.iter().zip(&work.forecast.slots);
        let is_timed =
            slots.clone().any(|(slot, it)| slot.minutes.is_none() && it.timing.end_min > it.timing.start_min);
        let troubles = slots.zip(&work.troubles).filter_map(|((slot, figures), trouble)| {
            Some(format!("{}: {}", slot.id, self.haul_error(yard, trouble.as_ref()?, figures.timing.most_wagons)))
        });
        is_timed.then(|| self.get("local-timed-note")).into_iter().chain(troubles).collect()
    }

    /// `most_wagons` is what the slot can take in spite of it.
    pub fn haul_error(&self, yard: &Yard, error: &HaulError, most_wagons: Option<u32>) -> String {
        let reason = match error {
            HaulError::Step(error) => {
                let (count, reason) = (most_wagons.unwrap_or(0) as usize, self.step_error(yard, error));
                let key = if count == 0 { "local-haul-none" } else { "local-haul-fewer" };
                return say!(self, key, count = count, reason = reason);
            }
            HaulError::UnknownLocomotive { name } => say!(self, "local-no-locomotive", name = name),
            HaulError::FaultyYard => self.get("local-faulty-yard"),
            HaulError::NoTrack => self.get("local-no-track"),
            _ => self.get(UNWORDED),
        };
        say!(self, "local-untimed", reason = reason)
    }
}
