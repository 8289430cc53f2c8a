//! What a new day and a new row begin with.

use polureis_dispatch::forecast::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};
use polureis_planner::track_named;
use polureis_report::{DaySheet, Translator, say};
use polureis_yard::{MarkerKind, Track};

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
pub(super) fn new_day(words: &Translator, derived: &DerivedState) -> Day {
    let (mut day, yard) = (Day::default(), derived.yard());
    ([day.start_min, day.end_min], day.carry_over) = (DAY_SHIFT_MIN, true);
    day.arrival_track = likely_arrival_track(derived).map(|track| track.name.clone()).unwrap_or_default();
    for marker in yard.layout().markers.iter().filter(|marker| marker.kind == MarkerKind::CargoFront) {
        let Some(track) =
            yard.find_edge(&marker.edge).and_then(|edge| yard.track_of(edge)).map(|track| yard.track(track))
        else {
            continue;
        };
        let names = [marker.name.clone(), track.purpose.clone().unwrap_or_default(), words.track(track)];
        let mut names = names.into_iter().filter(|name| !name.is_empty()).map(|name| words.heading(&name));
        let Some(name) = names.find(|name| day.fronts.iter().all(|front| front.name != *name)) else { continue };
        let chain = say!(words, "local-new-chain", front = &name);
        if day.operations.len() + UNLOADING.len() > Day::MOST_SLOTS {
            break;
        }
        day.operations.extend(UNLOADING.map(|action| operation(&chain, action, &name)));
        let mut front = front(name);
        (front.track, front.capacity_wagons) = (track.name.clone(), marker.capacity_wagons);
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

/// Adds the numbered wagons that stand at a front or are bound for one, each with the first chain that delivers there.
/// Returns how many.
pub(super) fn add_standing(day: &mut Day, derived: &DerivedState) -> usize {
    let (yard, before) = (derived.yard(), day.wagons.len());
    for (at, wagons, _) in derived.standing(None) {
        let stands_on = at.0.iter().find_map(|piece| yard.track_of(piece.edge)).map(|track| &yard.track(track).name);
        for standing in wagons {
            let delivery_to = |place: Option<&String>| {
                let place = place?;
                let track = track_named(yard, place).map_or(place, |track| &yard.track(track).name);
                let named = day.fronts.iter().find(|front| front.name.to_lowercase() == place.to_lowercase());
                let front = named.or_else(|| day.fronts.iter().find(|front| front.track == *track))?;
                day.operations.iter().position(|it| it.action == Action::Deliver && it.place == front.name)
            };
            let number =
                standing.number.as_ref().filter(|number| day.wagons.iter().all(|wagon| wagon.number != **number));
            let (made, wanted) = (delivery_to(stands_on), delivery_to(standing.destination.as_ref()));
            let Some((number, delivery)) = number.zip(made.or(wanted)) else { continue };
            let (mut wagon, chain) = (LocalWagon::default(), &day.operations[delivery].chain);
            (wagon.number, wagon.chain, wagon.kind) =
                (number.clone(), chain.clone(), standing.kind.clone().unwrap_or_default());
            (wagon.length_m, wagon.tare_t, wagon.load_t) = (standing.length_m, standing.tare_t, standing.load_t);
            (wagon.is_on_site, wagon.ready_min) = (true, day.now_min.unwrap_or(day.start_min));
            let (before, ahead) = day.operations.split_at(delivery + usize::from(made.is_some()));
            let next = ahead.iter().find(|it| it.chain == *chain);
            let is_unloaded = standing.load_t == 0.0 && next.is_some_and(|next| next.action == Action::Unload);
            wagon.done = before.iter().filter(|it| it.chain == *chain).count() as u32 + u32::from(is_unloaded);
            day.wagons.push(wagon);
        }
    }
    day.wagons.len() - before
}
