//! A day with its names resolved, as both methods take it.

use std::collections::HashMap;

use polureis_yard::{OutOfRange, Wagon};

use super::checks::check_names;
use super::errors::Time;
use super::itinerary::{Itinerary, Stage};
use super::{Action, Day, Fit, Flaw, Haul, Periods, Slot, Timing};

/// A delivery is timed for no more wagons than this.
const LONGEST_HAUL: usize = 100;
/// Of pairs of a wagon's operation and a slot that may take it.
const MOST_CHANCES: f64 = 2e6;

/// Wagons, millimetres and kilograms. Whole numbers, so that a train exactly at a limit is within it.
pub(super) type Size = [u64; 3];

pub(super) fn sum(one: Size, other: Size) -> Size {
    [one[0] + other[0], one[1] + other[1], one[2] + other[2]]
}

pub(super) fn fits(size: Size, limits: Size) -> bool {
    size[0] <= limits[0] && size[1] <= limits[1] && size[2] <= limits[2]
}

fn thousandths(value: f64) -> u64 {
    (value * 1e3).round() as u64
}

pub(super) struct Model<'a> {
    pub day: &'a Day,
    pub itineraries: Vec<Itinerary<'a>>,
    pub timings: Vec<Timing>,
    /// The open slots as they start. A slot's place here is its turn.
    pub order: Vec<usize>,
    /// For each kind of step, the rising turns and the starts of the slots that take it.
    pub choices: Vec<Vec<(usize, f64)>>,
    /// Each slot's front.
    pub fronts: Vec<Option<usize>>,
    pub periods: Periods,
    pub now_min: f64,
    arrival_fit: Option<Fit>,
    cargo_fit: Option<Fit>,
}

impl Slot {
    fn takes(&self, itinerary: &Itinerary, index: usize) -> bool {
        let (wagon, step) = (itinerary.wagon, &itinerary.steps[index]);
        let allows = |names: &[String], name| names.is_empty() || names.contains(name);
        self.action == step.action
            && (self.place == step.place || step.front.is_none() && (self.place.is_empty() || step.place.is_empty()))
            && allows(&self.kinds, &wagon.kind)
            && allows(&self.owners, &wagon.owner)
            && self.loaded.is_none_or(|loaded| loaded == (step.load_t > 0.0))
            && self.after.is_none_or(|after| itinerary.steps[..index].iter().any(|done| done.action == after))
    }
}

/// Steps that the same slots take.
struct Class {
    slots: Vec<usize>,
    /// The wagons and their steps.
    members: Vec<(usize, usize)>,
}

fn classes(day: &Day, itineraries: &mut [Itinerary]) -> Result<Vec<Class>, OutOfRange> {
    let (mut classes, mut known, mut chances) = (Vec::<Class>::new(), HashMap::new(), 0);
    for (number, itinerary) in itineraries.iter_mut().enumerate() {
        for index in itinerary.next..itinerary.steps.len() {
            let (wagon, step) = (itinerary.wagon, itinerary.steps[index]);
            if !step.action.needs_slot() {
                continue;
            }
            let key = (&wagon.chain, index, &wagon.kind, &wagon.owner, step.load_t > 0.0);
            let choice = *known.entry(key).or_insert_with(|| {
                let slots = (0..day.slots.len()).filter(|&slot| day.slots[slot].takes(itinerary, index));
                classes.push(Class { slots: slots.collect(), members: Vec::new() });
                classes.len() - 1
            });
            classes[choice].members.push((number, index));
            itinerary.steps[index].choice = choice;
            chances += classes[choice].slots.len();
            OutOfRange::check("wagons × slots", chances as f64, 0.0..=MOST_CHANCES)?;
        }
    }
    Ok(classes)
}

fn heaviest_train(day: &Day, itineraries: &[Itinerary], classes: &[Class], slot: usize, front: usize) -> Vec<Wagon> {
    let taken = classes.iter().filter(|class| class.slots.binary_search(&slot).is_ok());
    let mut members: Vec<_> =
        taken.flat_map(|class| &class.members).map(|&(wagon, step)| (&itineraries[wagon], step)).collect();
    members.sort_by(|one, other| other.0.mass_t(other.1).total_cmp(&one.0.mass_t(one.1)));
    let limits = day.slots[slot].max_wagons.into_iter().chain(day.fronts[front].capacity_wagons);
    let members = members.into_iter().take(limits.min().map_or(LONGEST_HAUL, |most| LONGEST_HAUL.min(most as usize)));
    members.map(|(itinerary, step)| itinerary.wagon.with_load(itinerary.steps[step].load_t)).collect()
}

impl<'a> Model<'a> {
    pub(super) fn new(day: &'a Day, mut haul: impl FnMut(usize, &[Wagon]) -> Option<Haul>) -> Result<Self, Flaw> {
        day.check()?;
        check_names(day.wagons.iter().map(|wagon| &wagon.number))?;
        check_names(day.fronts.iter().map(|front| &front.name))?;
        check_names(day.slots.iter().map(|slot| &slot.id))?;
        let fronts = day.slots.iter().map(|slot| match slot.action {
            Action::Depart => Ok(None),
            Action::Deliver | Action::Remove => day.front_named(&slot.place, &slot.id).map(Some),
            action => Err(Flaw::Misplaced { user: slot.id.clone(), action }),
        });
        let fronts = fronts.collect::<Result<Vec<_>, _>>()?;
        let mut itineraries = day.itineraries()?;
        let classes = classes(day, &mut itineraries)?;
        let hauls = fronts.iter().enumerate().map(|(slot, front)| {
            front.and_then(|front| haul(slot, &heaviest_train(day, &itineraries, &classes, slot, front)))
        });
        let timings = day.timetable(&hauls.map(Option::unwrap_or_default).collect::<Vec<_>>());
        let mut order: Vec<usize> = (0..timings.len()).filter(|&slot| !timings[slot].is_closed).collect();
        order.sort_by(|&one, &other| timings[one].start_min.total_cmp(&timings[other].start_min));
        let choices = classes.iter().map(|class| {
            let turns = order.iter().enumerate().filter(|(_, slot)| class.slots.binary_search(slot).is_ok());
            turns.map(|(turn, &slot)| (turn, timings[slot].start_min)).collect()
        });
        let end_min = timings.iter().map(|timing| timing.start_min).fold(day.end_min, f64::max);
        Ok(Self {
            day,
            choices: choices.collect(),
            periods: Periods::new(day.start_min, end_min, day.period_min),
            now_min: day.now_min.unwrap_or(f64::NEG_INFINITY),
            arrival_fit: day.arrival_fit(),
            cargo_fit: day.cargo_fit(),
            itineraries,
            timings,
            order,
            fronts,
        })
    }

    /// When the wagon is ready for its next step.
    pub(super) fn ready(&self, itinerary: &Itinerary) -> Time<'_> {
        let (wagon, fit) = (itinerary.wagon, self.arrival_fit.as_ref());
        let forecast = match (wagon.sd_min, fit) {
            (None, Some(_)) => Time::new(wagon.ready_min, 1.0, fit),
            (sd_min, _) => Time::new(wagon.ready_min, sd_min.unwrap_or(self.day.arrival_sd_min), None),
        };
        let awaited = || self.day.now_min.map_or(forecast, |now_min| forecast.given_after(now_min));
        itinerary.ready_min.map_or_else(awaited, Time::sure)
    }

    /// Of a step that needs no slot.
    pub(super) fn duration(&self, step: &Stage) -> Time<'_> {
        let time = match (step.front.map(|front| self.day.fronts[front].sd_percent), &self.cargo_fit) {
            (Some(Some(percent)), _) => Time::new(step.minutes, step.minutes * percent / 100.0, None),
            (Some(None), Some(fit)) => Time::new(step.minutes, step.minutes, Some(fit)),
            _ => Time::sure(step.minutes),
        };
        time.at_least(0.0)
    }

    pub(super) fn size(&self, wagon: usize, step: usize) -> Size {
        let itinerary = &self.itineraries[wagon];
        [1, thousandths(itinerary.wagon.length_m), thousandths(itinerary.mass_t(step))]
    }

    /// `u64::MAX` where there is none.
    pub(super) fn limits(&self, slot: usize) -> Size {
        let (given, most_wagons) = (&self.day.slots[slot], self.timings[slot].most_wagons);
        [most_wagons.map(u64::from), given.max_length_m.map(thousandths), given.max_mass_t.map(thousandths)]
            .map(|limit| limit.unwrap_or(u64::MAX))
    }

    /// When a wagon that takes the slot goes on with its chain. One that ends it with a train has left at the start.
    pub(super) fn after_slot_min(&self, slot: usize, itinerary: &Itinerary, step: usize) -> f64 {
        let leaves = step + 1 == itinerary.steps.len() && itinerary.steps[step].action == Action::Depart;
        if leaves { self.timings[slot].start_min } else { self.timings[slot].end_min }
    }
}
