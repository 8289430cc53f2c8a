//! What a new day and a new row begin with.

use polureis_dispatch::forecast::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};
use polureis_report::{DaySheet, Translator, say};
use polureis_yard::{Moment, Track};

use crate::work::DerivedState;

const DAY_SHIFT_MIN: [f64; 2] = [480.0, 1200.0];
/// A placeholder for a front's rates, which the table says are to be replaced.
const CARGO_MIN: f64 = 30.0;
const UNLOADING: [Action; 4] = [Action::Deliver, Action::Unload, Action::Remove, Action::Depart];

/// `like` with the first number at its end that no other name has.
pub(super) fn fresh_name<'a>(like: &str, taken: impl Iterator<Item = &'a String> + Clone) -> String {
    let stem = like.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let first = like[stem.len()..].parse::<u32>().map_or(1, |number| u64::from(number) + 1);
    let mut names = (first..).map(|number| format!("{stem}{number}"));
    names.find(|name| taken.clone().all(|other| other != name)).unwrap_or_default()
}

fn front(name: String) -> Front {
    let mut front = Front::default();
    (front.name, front.points, front.unload_min, front.load_min) = (name, Some(1), CARGO_MIN, CARGO_MIN);
    front
}

fn operation(chain: &str, action: Action, front: &str) -> Operation {
    let mut operation = Operation::default();
    (operation.chain, operation.action) = (chain.to_owned(), action);
    operation.place = if action == Action::Deliver { front.to_owned() } else { String::new() };
    operation
}

/// Trains do not arrive in a dead end. Of the other tracks it is the train's own, or else the longest.
fn likely_arrival_track(derived: &DerivedState) -> Option<&Track> {
    let yard = derived.yard();
    let train_track = derived.train.iter().flat_map(|at| &at.0).find_map(|piece| yard.track_of(piece.edge));
    let rank = |track: &&Track| {
        let mut ends = track.edges.iter().flat_map(|&edge| yard.ends(edge));
        let is_through = ends.all(|node| !yard.node(node).b.is_empty());
        (is_through, Some(track.id) == train_track, track.useful_length_m() as u64)
    };
    yard.tracks().iter().max_by_key(rank)
}

/// With the layout's cargo fronts, and a chain that unloads at each.
pub(super) fn new_day(words: &Translator, derived: &DerivedState, now: Moment) -> Day {
    let (mut day, yard) = (Day::default(), derived.yard());
    ([day.start_min, day.end_min], day.carry_over) = (DAY_SHIFT_MIN, true);
    day.arrival_track = likely_arrival_track(derived).map(|track| track.name.clone()).unwrap_or_default();
    day.date = Some(now.midnight());
    for registered in yard.fronts() {
        let name = words.heading(&registered.name);
        let chain = say!(words, "local-new-chain", front = &name);
        if day.operations.len() + UNLOADING.len() > Day::MOST_SLOTS {
            break;
        }
        day.operations.extend(UNLOADING.map(|action| operation(&chain, action, &name)));
        let mut front = front(name);
        (front.track, front.capacity_wagons) = (yard.track(registered.track).name.clone(), registered.capacity_wagons);
        day.fronts.push(front);
    }
    day
}

/// It takes after the row above it, so that a run of like rows needs little typing.
pub(super) fn add_row(words: &Translator, day: &mut Day, sheet: DaySheet) {
    let first_front = day.fronts.first().map(|front| front.name.clone()).unwrap_or_default();
    let now_min = day.now_min.unwrap_or(day.start_min);
    match sheet {
        DaySheet::Wagons => {
            let mut wagon = day.wagons.last().cloned().unwrap_or_else(|| {
                let mut wagon = LocalWagon::default();
                wagon.chain = day.operations.first().map(|first| first.chain.clone()).unwrap_or_default();
                wagon.ready_min = now_min;
                wagon
            });
            wagon.number = fresh_name(&wagon.number, day.wagons.iter().map(|wagon| &wagon.number));
            day.wagons.push(wagon);
        }
        DaySheet::Fronts => {
            let like = format!("{} ", words.get("local-front"));
            day.fronts.push(front(fresh_name(&like, day.fronts.iter().map(|front| &front.name))));
        }
        DaySheet::Chains => {
            let next =
                day.operations.last().filter(|last| last.action != Action::Depart).map(|last| match last.action {
                    Action::Deliver => (last.chain.clone(), Action::Unload),
                    Action::Unload | Action::Load => (last.chain.clone(), Action::Remove),
                    _ => (last.chain.clone(), Action::Depart),
                });
            let (like, chains) = (format!("{} ", words.get("local-chain")), day.operations.iter().map(|it| &it.chain));
            let (chain, action) = next.unwrap_or_else(|| (fresh_name(&like, chains), Action::Deliver));
            day.operations.push(operation(&chain, action, &first_front));
        }
        DaySheet::Slots => {
            let mut slot = day.slots.last().cloned().unwrap_or_else(|| {
                let mut slot = Slot::default();
                slot.action = if first_front.is_empty() { Action::Depart } else { Action::Deliver };
                (slot.place, slot.at_min) = (first_front, now_min);
                slot
            });
            slot.id = fresh_name(&slot.id, day.slots.iter().map(|slot| &slot.id));
            (slot.at_min, slot.is_closed) = (slot.at_min + 60.0, false);
            day.slots.push(slot);
        }
        DaySheet::Events => {
            let has_event = |name: &String| day.events.iter().any(|event| event.subject == *name);
            let awaited = day
                .wagons
                .iter()
                .find(|wagon| !wagon.is_on_site && !has_event(&wagon.number) && !has_event(&wagon.train));
            day.events.push(Event::new(now_min, awaited.map_or("", |wagon| &wagon.number), Action::Arrive));
        }
        DaySheet::ArrivalHistory => day.arrival_history.push(Past { forecast_min: now_min, actual_min: now_min }),
        _ => day.cargo_history.push(Past { forecast_min: CARGO_MIN, actual_min: CARGO_MIN }),
    }
}
