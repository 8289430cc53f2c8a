//! A shift as a day of local work, for the forecast; and the risks that the forecast then sees in it.

use polureis_dispatch::forecast::{Action, Day, Front, LocalWagon, Operation, Slot};
use polureis_shunting::Work;
use polureis_shunting::shift::Symbol;

use crate::marks::haul_symbol;
use crate::timetable::Timetable;
use crate::trains::TrainKind;

/// A slot is put so much after its time, so that rounding keeps no wagon from it.
const GRACE_MIN: f64 = 2.0;
/// A removal is planned for the very end of the work, so only a wait longer than this counts as a risk.
const PATIENCE_MIN: f64 = 15.0;

/// The forecast knows wagons by their numbers.
fn numbered<'a>(wagons: impl Iterator<Item = &'a polureis_yard::Wagon>) -> usize {
    wagons.filter(|wagon| wagon.number.is_some()).count()
}

impl Timetable {
    /// The slots of the plan, each with its item. A removal is put so much later.
    fn slots(&self, patience_min: f64) -> Vec<(usize, Slot)> {
        let (site, mut slots) = (&self.site, Vec::new());
        let (yard, batches) = (site.yard(), self.batches());
        let mut add = |item: usize, action, place: &str, [from_s, to_s]: [f64; 2], wagons: usize| {
            let mut slot = Slot::default();
            (slot.id, slot.action, slot.place) = ((slots.len() + 1).to_string(), action, place.to_owned());
            (slot.at_min, slot.max_wagons) = ((from_s / 60.0 + GRACE_MIN).round(), Some(wagons as u32));
            slot.minutes = Some((to_s / 60.0 - slot.at_min).floor().max(0.0));
            slots.extend((wagons > 0).then_some((item, slot)));
        };
        for (item, timed) in self.items.iter().enumerate() {
            if let Some(run) = timed.train().filter(|run| site.trains[run.train].kind == TrainKind::Departure) {
                add(item, Action::Depart, "", [run.at_s; 2], numbered(run.wagons.iter()));
            }
            let Some((job, timing)) = timed.job() else { continue };
            let is_within = |at_s: f64| (timed.start_s..=timed.end_s).contains(&at_s);
            let wagons_of = |symbol: Option<Symbol>| -> Vec<usize> {
                let hauls =
                    job.hauls.iter().filter(|haul| symbol.is_none_or(|symbol| haul_symbol(yard, haul) == symbol));
                hauls.flat_map(|haul| &haul.wagons).filter_map(|key| site.wagon_called(key)).collect()
            };
            let (delivered, all) = (wagons_of(Some(Symbol::Delivery)), wagons_of(None));
            for batch in &batches {
                let (name, (wagon, place)) = (&yard.fronts()[batch.front].name, batch.wagons[0]);
                let visits = &self.course(wagon).visits;
                let count = numbered(batch.wagons.iter().map(|wagon| &site.wagons[wagon.0].wagon));
                let is_same_front = |other: Option<usize>| {
                    other.and_then(|other| visits.get(other)).is_some_and(|other| other.front == batch.front)
                };
                if delivered.contains(&wagon) && is_within(batch.begun_s) && !is_same_front(place.checked_sub(1)) {
                    let takes_it = |row: &usize| {
                        timing.rows[*row].work == Work::Couple
                            && timing.rows[*row].wagons.iter().any(|it| crate::itinerary::index_of(it) == wagon)
                    };
                    let taken_s =
                        (0..timing.rows.len()).rfind(takes_it).map_or(timed.start_s, |row| timing.starts_s[row]);
                    add(item, Action::Deliver, name, [taken_s, batch.begun_s], count);
                }
                if let Some(removed_s) = batch
                    .removed_s
                    .filter(|&at_s| all.contains(&wagon) && is_within(at_s) && !is_same_front(Some(place + 1)))
                {
                    add(item, Action::Remove, name, [removed_s + 60.0 * (patience_min - GRACE_MIN); 2], count);
                }
            }
        }
        slots
    }

    /// With its wagons, their chains of operations, and a slot for each delivery, removal and departure.
    ///
    /// What is known of the errors of times is kept from an `earlier` day.
    pub fn as_day(&self, earlier: Option<&Day>) -> Day {
        let (site, yard, mut day) = (&self.site, self.site.yard(), Day::default());
        if let Some(earlier) = earlier {
            (day.arrival_sd_min, day.period_min) = (earlier.arrival_sd_min, earlier.period_min);
            (day.arrival_history, day.cargo_history) = (earlier.arrival_history.clone(), earlier.cargo_history.clone());
        }
        (day.date, day.start_min, day.end_min, day.carry_over) =
            (Some(site.midnight), site.shift.start_min, site.shift.end_min, true);
        day.arrival_track = site.trains.first().map(|train| yard.track(train.track).name.clone()).unwrap_or_default();
        for front in yard.fronts() {
            let row = day.fronts.push_mut(Front::default());
            (row.name, row.track) = (front.name.clone(), yard.track(front.track).name.clone());
            (row.capacity_wagons, row.points, row.sd_percent) =
                (front.capacity_wagons, front.times.points, front.times.sd_percent);
            (row.unload_min, row.load_min) = (front.times.unload_min, front.times.load_min);
        }
        day.slots = self.slots(0.0).into_iter().map(|(_, slot)| slot).collect();
        let mut chains: Vec<Vec<Operation>> = Vec::new();
        for (index, itinerary) in site.wagons.iter().enumerate() {
            if !itinerary.is_local || site.pasts[index].course.left_s.is_some() || itinerary.wagon.number.is_none() {
                continue;
            }
            let (chain, begun_s) = self.chain_of(index);
            let place = chains.iter().position(|known| *known == chain).unwrap_or(chains.len());
            chains.extend((place == chains.len()).then_some(chain));
            let (row, wagon) = (day.wagons.push_mut(LocalWagon::default()), &itinerary.wagon);
            (row.number, row.chain) = (itinerary.key.clone(), (place + 1).to_string());
            (row.length_m, row.tare_t, row.load_t) = (wagon.length_m, wagon.tare_t, wagon.load_t);
            (row.kind, row.owner) = (wagon.kind.clone().unwrap_or_default(), wagon.owner.clone().unwrap_or_default());
            (row.is_on_site, row.done) = (itinerary.register_id.is_some(), u32::from(begun_s.is_some()));
            row.train = wagon.train.clone().filter(|_| !row.is_on_site).unwrap_or_default();
            row.ready_min =
                (begun_s.unwrap_or(itinerary.came_s) / 60.0).round().max(day.start_min - polureis_yard::SHIFT_MIN);
        }
        for (number, chain) in (1..).zip(chains) {
            chain.into_iter().for_each(|operation| day.operations.push_mut(operation).chain = format!("{number}"));
        }
        day
    }

    /// What is ahead of a wagon. If it stands at its front, that delivery comes first, and its time is given too.
    fn chain_of(&self, wagon: usize) -> (Vec<Operation>, Option<f64>) {
        let (site, mut chain) = (&self.site, Vec::<Operation>::new());
        let (operations, reported) = (&site.wagons[wagon].operations, site.pasts[wagon].operations.len());
        let mut add = |action: Action, place: &str, minutes: Option<f64>, load_t: Option<f64>| {
            let operation = chain.push_mut(Operation::default());
            (operation.action, operation.place, operation.minutes, operation.load_t) =
                (action, place.to_owned(), minutes, load_t);
        };
        for stay in operations[reported..].chunk_by(|one, next| one.front == next.front) {
            add(Action::Deliver, &site.yard().fronts()[stay[0].front].name, None, None);
            for operation in stay {
                let minutes = operation
                    .minutes
                    .or(site.known_work_min(operation, 1).is_none().then_some(crate::ASSUMED_CARGO_MIN));
                add(
                    if operation.unloads { Action::Unload } else { Action::Load },
                    "",
                    minutes,
                    (!operation.unloads).then_some(operation.load_t),
                );
            }
            add(Action::Remove, "", None, None);
        }
        add(Action::Depart, "", None, None);
        let begun_s = self.course(wagon).visits.get(reported).map(|visit| visit.begun_s);
        (chain, begun_s.filter(|&begun_s| begun_s <= site.now_s && site.wagons[wagon].register_id.is_some()))
    }

    /// For each item, the chance that a delivery, removal or departure of it finds fewer wagons ready than it is to take.
    pub fn risks(&self, earlier: Option<&Day>) -> Option<Vec<f64>> {
        let (slots, mut day) = (self.slots(PATIENCE_MIN), self.as_day(earlier));
        day.slots = slots.iter().map(|(_, slot)| slot.clone()).collect();
        let (forecast, mut risks) = (day.forecast().ok()?, vec![0.0_f64; self.items.len()]);
        for ((item, slot), outcome) in slots.into_iter().zip(&forecast.slots) {
            let too_few: f64 = outcome.ready.iter().take(slot.max_wagons.unwrap_or(0) as usize).sum();
            risks[item] = risks[item].max(too_few);
        }
        Some(risks)
    }
}
