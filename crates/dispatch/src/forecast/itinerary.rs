//! Each wagon's operations, with its place and its load at each, and how far it has really come.

use std::collections::HashMap;

use polureis_yard::OutOfRange;

use super::{Action, Day, Event, Flaw, LocalWagon, Operation};

#[derive(Clone, Copy)]
pub(super) struct Stage<'a> {
    pub action: Action,
    pub place: &'a str,
    /// The front that the wagon is brought to, worked at or taken from.
    pub front: Option<usize>,
    /// The front at which it stands before the step.
    pub stands_at: Option<usize>,
    pub minutes: f64,
    /// Before the step; for a loading, after it.
    pub load_t: f64,
    pub actual_min: Option<f64>,
    /// Which of the model's lists of slots can take it.
    pub choice: usize,
}

pub(super) struct Itinerary<'a> {
    pub wagon: &'a LocalWagon,
    /// The whole chain.
    pub steps: Vec<Stage<'a>>,
    /// The first step that is not done.
    pub next: usize,
    pub arrived_min: Option<f64>,
    /// Since when it has been ready for the next step, if it is on the site.
    pub ready_min: Option<f64>,
}

impl Day {
    pub(super) fn front_named(&self, name: &str, user: &str) -> Result<usize, Flaw> {
        let found = self.fronts.iter().position(|front| front.name == name);
        found.ok_or_else(|| Flaw::UnknownFront { user: user.to_owned(), front: name.to_owned() })
    }

    fn chains(&self) -> Result<HashMap<&str, Vec<Stage<'_>>>, Flaw> {
        let mut chains: HashMap<&str, Vec<Stage>> = HashMap::new();
        for operation in &self.operations {
            let (Operation { chain, action, .. }, steps) = (operation, chains.entry(&operation.chain).or_default());
            let stands_at = steps.last().and_then(Stage::leaves_at);
            let front = match action {
                Action::Arrive => return Err(Flaw::Misplaced { user: chain.clone(), action: *action }),
                Action::Deliver => Some(self.front_named(&operation.place, chain)?),
                Action::Depart | Action::Process => None,
                _ => Some(stands_at.ok_or_else(|| Flaw::NotAtFront { chain: chain.clone(), action: *action })?),
            };
            let worked_at = front.map(|front| &self.fronts[front]);
            let rate_min =
                worked_at.map(|front| if *action == Action::Load { front.load_min } else { front.unload_min });
            steps.push(Stage {
                action: *action,
                place: worked_at.map_or(&operation.place, |front| &front.name),
                front,
                stands_at,
                minutes: operation.minutes.or(rate_min).unwrap_or(0.0),
                load_t: operation.load_t.unwrap_or(Operation::USUAL_LOAD_T),
                ..Stage::ANY_TRAIN
            });
            OutOfRange::check("operations", steps.len() as f64, 0.0..=Self::LONGEST_CHAIN as f64)?;
        }
        chains.entry("").or_insert_with(|| vec![Stage::ANY_TRAIN]);
        Ok(chains)
    }

    /// Adds those of the events that fit their wagons' chains, along with the events that are there.
    pub fn admit(&mut self, events: Vec<Event>) {
        let mut trial = Self { wagons: Vec::new(), events: Vec::new(), ..self.clone() };
        for event in events {
            let Some(wagon) = self.wagons.iter().find(|wagon| wagon.number == event.subject) else { continue };
            let own = self.events.iter().filter(|own| own.subject == wagon.number || own.subject == wagon.train);
            trial.events = own.cloned().chain([event.clone()]).collect();
            trial.wagons = vec![wagon.clone()];
            if trial.itineraries().is_ok() {
                self.events.push(event);
            }
        }
    }

    /// For each wagon, the operations of its chain that events have ended, each with its time, its front and its load.
    pub fn reported_operations(&self) -> Result<Vec<Vec<(f64, Operation)>>, Flaw> {
        let reported = |itinerary: &Itinerary| {
            let operation = |action, place: &str, load_t| Operation {
                chain: itinerary.wagon.chain.clone(),
                action,
                place: place.to_owned(),
                minutes: None,
                load_t,
            };
            let arrival = itinerary.arrived_min.map(|at_min| (at_min, operation(Action::Arrive, "", None)));
            let ended = |step: &Stage| Some((step.actual_min?, operation(step.action, step.place, Some(step.load_t))));
            arrival.into_iter().chain(itinerary.steps.iter().filter_map(ended)).collect()
        };
        Ok(self.itineraries()?.iter().map(reported).collect())
    }

    pub(super) fn itineraries(&self) -> Result<Vec<Itinerary<'_>>, Flaw> {
        let chains = self.chains()?;
        let each = self.wagons.iter().map(|wagon| {
            let unknown = || Flaw::UnknownChain { wagon: wagon.number.clone(), chain: wagon.chain.clone() };
            Itinerary::new(wagon, chains.get(wagon.chain.as_str()).ok_or_else(unknown)?.clone())
        });
        let mut itineraries = each.collect::<Result<Vec<_>, _>>()?;
        let mut events: Vec<_> = self.events.iter().collect();
        events.sort_by(|one, other| one.at_min.total_cmp(&other.at_min));
        let mut subjects: HashMap<&String, Vec<usize>> = HashMap::new();
        for (index, wagon) in self.wagons.iter().enumerate() {
            let train = Some(&wagon.train).filter(|train| !train.is_empty() && **train != wagon.number);
            train.into_iter().chain([&wagon.number]).for_each(|name| subjects.entry(name).or_default().push(index));
        }
        for event in events {
            let subject = event.subject.clone();
            let Some(wagons) = subjects.get(&subject) else { return Err(Flaw::UnknownSubject { subject }) };
            if wagons.iter().filter(|&&wagon| itineraries[wagon].record(event.action, event.at_min)).count() == 0 {
                return Err(Flaw::NotAhead { subject, action: event.action });
            }
        }
        Ok(itineraries)
    }
}

impl Stage<'_> {
    const ANY_TRAIN: Self = Self {
        action: Action::Depart,
        place: "",
        front: None,
        stands_at: None,
        minutes: 0.0,
        load_t: 0.0,
        actual_min: None,
        choice: 0,
    };

    /// The front at which the wagon stands after the step.
    pub(super) fn leaves_at(&self) -> Option<usize> {
        match self.action {
            Action::Deliver => self.front,
            Action::Remove | Action::Depart => None,
            _ => self.stands_at,
        }
    }
}

impl<'a> Itinerary<'a> {
    fn new(wagon: &'a LocalWagon, mut steps: Vec<Stage<'a>>) -> Result<Self, Flaw> {
        let (next, operations, mut load_t) = (wagon.done as usize, steps.len(), wagon.load_t);
        let too_many = || Flaw::TooManyDone { wagon: wagon.number.clone(), operations };
        for step in steps.get_mut(next..).ok_or_else(too_many)? {
            if step.action != Action::Load {
                step.load_t = load_t;
            }
            load_t = if step.action == Action::Unload { 0.0 } else { step.load_t };
        }
        let ready_min = wagon.is_on_site.then_some(wagon.ready_min);
        Ok(Self { wagon, steps, next, arrived_min: None, ready_min })
    }

    /// The operations before it count as done too. False if it is not ahead.
    fn record(&mut self, action: Action, at_min: f64) -> bool {
        if action == Action::Arrive && self.ready_min.is_some() {
            return false;
        }
        if action != Action::Arrive {
            let Some(skipped) = self.steps[self.next..].iter().position(|step| step.action == action) else {
                return false;
            };
            self.steps[self.next..=self.next + skipped].iter_mut().for_each(|step| step.actual_min = Some(at_min));
            self.next += skipped + 1;
        }
        if self.ready_min.replace(at_min).is_none() {
            self.arrived_min = Some(if action == Action::Arrive { at_min } else { at_min.min(self.wagon.ready_min) });
        }
        true
    }

    pub(super) fn mass_t(&self, step: usize) -> f64 {
        self.wagon.tare_t + self.steps[step].load_t
    }
}
