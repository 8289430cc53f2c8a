//! The day of local work as the register and the journal have it. The stored day adds only what they do not know.

use std::collections::{BTreeMap, BTreeSet};

use polureis_dispatch::forecast::{self, Action, Day, LocalWagon};
use polureis_yard::{Front, Moment, TrackId, Wagon, WagonState, Yard};

use crate::{CargoWork, Change, Document, Event, Line, Place, Sighting};

/// The one that a day's row stands for: by its name, or else the only one on its track.
pub fn registered_front<'a>(yard: &'a Yard, front: &forecast::Front) -> Option<&'a Front> {
    let track = yard.find_track(&front.track);
    let by_name = yard.front_called(&front.name).filter(|found| track.is_none_or(|track| track == found.track));
    let on_track: Vec<&Front> = track.into_iter().flat_map(|track| yard.fronts_on(track)).collect();
    by_name.or(on_track.first().copied().filter(|_| on_track.len() == 1))
}

fn join_fronts(day: &mut Day, yard: &Yard) {
    let named: BTreeSet<usize> =
        day.fronts.iter().filter_map(|row| registered_front(yard, row)).map(|it| it.marker).collect();
    for front in yard.fronts().iter().filter(|front| !named.contains(&front.marker)) {
        if day.fronts.iter().all(|row| row.name != front.name) {
            let mut row = forecast::Front::default();
            row.name.clone_from(&front.name);
            day.fronts.push(row);
        }
    }
    for row in &mut day.fronts {
        let Some(front) = registered_front(yard, row) else { continue };
        row.track.clone_from(&yard.track(front.track).name);
        let times = front.times;
        // A version 1 file has its fronts' figures in the day alone.
        if times != Default::default() || row.unload_min + row.load_min == 0.0 {
            (row.capacity_wagons, row.points, row.sd_percent) = (front.capacity_wagons, times.points, times.sd_percent);
            (row.unload_min, row.load_min) = (times.unload_min, times.load_min);
        }
    }
}

/// The first chain that serves a track, and how many of its operations come before that delivery.
fn chain_serving(day: &Day, yard: &Yard, track: TrackId, is_loaded: bool) -> Option<(String, usize)> {
    let is_there = |place: &str| {
        day.fronts.iter().any(|front| front.name == place && yard.find_track(&front.track) == Some(track))
    };
    let deliveries =
        day.operations.iter().enumerate().filter(|(_, it)| it.action == Action::Deliver && is_there(&it.place));
    let work = if is_loaded { Action::Unload } else { Action::Load };
    let does_other_work = |index: usize| day.operations.get(index + 1).is_none_or(|next| next.action != work);
    let (index, delivery) = deliveries.min_by_key(|(index, _)| does_other_work(*index))?;
    let before = day.operations[..index].iter().filter(|it| it.chain == delivery.chain).count();
    Some((delivery.chain.clone(), before))
}

/// A wagon that the day has no row for goes by its destination and its state.
fn row_for(day: &Day, yard: &Yard, wagon: &Wagon, stands_on: Option<TrackId>) -> LocalWagon {
    let mut row = LocalWagon::default();
    row.number = wagon.number.clone().unwrap_or_default();
    let state = yard.wagon_state(wagon, stands_on);
    let bound_for = wagon.destination.as_deref().and_then(|name| yard.track_called(name));
    let is_at_front = stands_on.is_some_and(|track| yard.fronts_on(track).next().is_some());
    let is_delivered = is_at_front && (state != WagonState::AwaitingDelivery || bound_for == stands_on);
    let served = if is_delivered { stands_on } else { bound_for };
    if let Some((chain, before)) = served.and_then(|track| chain_serving(day, yard, track, wagon.load_t > 0.0)) {
        let after = day.operations.iter().filter(|it| it.chain == chain).skip(before + 1);
        let is_behind = |action: Action| {
            action.is_cargo() && state == WagonState::ReadyToLeave || action == Action::Unload && wagon.load_t == 0.0
        };
        let at_front = 1 + after.take_while(|it| is_behind(it.action)).count();
        row.done = (before + if is_delivered { at_front } else { 0 }) as u32;
        row.chain = chain;
    }
    row
}

/// The operation of local work that a change is, if any.
fn action_of(yard: &Yard, event: &Event, change: &Change, stood_at_front: bool) -> Option<Action> {
    let (Some(before), Some(after)) = (&change.before, &change.after) else {
        return Some(if change.after.is_some() { Action::Arrive } else { Action::Depart });
    };
    let is_left = !after.is_coupled && (before.is_coupled || change.changes_place());
    match event {
        Event::Cargo(CargoWork::Unloaded) => Some(Action::Unload),
        Event::Cargo(CargoWork::Loaded) => Some(Action::Load),
        _ if is_left && is_at_its_front(yard, after) && !stood_at_front => Some(Action::Deliver),
        _ if is_left && !has_front(yard, &after.place) && stood_at_front => Some(Action::Remove),
        _ => None,
    }
}

fn has_front(yard: &Yard, place: &Place) -> bool {
    yard.find_track(place.track()).is_some_and(|track| yard.fronts_on(track).next().is_some())
}

/// A wagon that is only parked on another front's track has not been delivered.
fn is_at_its_front(yard: &Yard, seen: &Sighting) -> bool {
    let bound_for = seen.wagon.destination.as_deref().and_then(|name| yard.track_called(name));
    has_front(yard, &seen.place) && bound_for.is_none_or(|track| yard.track(track).name == seen.place.track())
}

impl Document {
    /// None if no day is stored. `yard` is made from this layout.
    pub fn day_on_yard(&self, yard: &Yard, now: Moment) -> Option<Day> {
        let mut day = Day::clone(self.day.as_ref()?);
        let midnight = day.date.unwrap_or(now.midnight());
        join_fronts(&mut day, yard);
        let reported = self.reported_events(&day, yard, midnight);
        self.drop_wagons_that_left(&mut day, &reported);
        day.admit(reported);
        self.join_wagons(&mut day, yard, midnight);
        Some(day)
    }

    /// What the journal tells of the day's own wagons, beyond the events that were typed into the day.
    fn reported_events(&self, day: &Day, yard: &Yard, midnight: Moment) -> Vec<forecast::Event> {
        let rows: BTreeMap<&String, &LocalWagon> = day.wagons.iter().map(|row| (&row.number, row)).collect();
        let begins = midnight.after_min(day.earliest_min());
        let is_recent = |line: &Line| line.entry.entered_at >= begins;
        let mut lines: Vec<Line> = self.journal.lines().rev().take_while(is_recent).filter(Line::counts).collect();
        lines.retain(|line| line.entry.event != Event::Opening && line.at >= begins);
        let mut at_front: BTreeMap<&String, bool> = BTreeMap::new();
        let mut counts = std::collections::HashMap::new();
        let mut events = Vec::new();
        for (line, change) in
            lines.iter().rev().flat_map(|line| line.entry.changes.iter().map(move |change| (line, change)))
        {
            let Some(row) = change.latest().and_then(|seen| rows.get(seen.wagon.number.as_ref()?)) else { continue };
            let was_at_front = change.before.as_ref().is_some_and(|seen| has_front(yard, &seen.place));
            let stood_at_front = at_front.entry(&row.number).or_insert(was_at_front);
            let Some(action) = action_of(yard, &line.entry.event, change, *stood_at_front) else { continue };
            *stood_at_front = action == Action::Deliver || action.is_cargo();
            let at_min = line.at.minutes_since(midnight);
            let is_departure = matches!(line.entry.event, Event::Departure { .. });
            if row.is_on_site && at_min <= row.ready_min || action == Action::Depart && !is_departure {
                continue;
            }
            let is_typed =
                |it: &&forecast::Event| it.action == action && (it.subject == row.number || it.subject == row.train);
            let count = counts.entry((&row.number, action)).or_insert(0);
            *count += 1;
            if *count > day.events.iter().filter(is_typed).count() {
                events.push(forecast::Event::new(at_min, &row.number, action));
            }
        }
        events
    }

    /// Those that the day takes to be on the site, and the journal has seen leave with no event to show for it.
    fn drop_wagons_that_left(&self, day: &mut Day, reported: &[forecast::Event]) {
        let present: BTreeSet<&String> = self.wagons().flat_map(|wagon| &wagon.number).collect();
        let mentioned: BTreeSet<&String> = day.events.iter().chain(reported).map(|event| &event.subject).collect();
        let absent = day.wagons.iter().filter(|row| row.is_on_site && !present.contains(&row.number));
        let mut sought: BTreeSet<&String> = absent
            .filter(|row| !mentioned.contains(&row.number) && !mentioned.contains(&row.train))
            .map(|row| &row.number)
            .collect();
        let mut left = BTreeSet::new();
        for entry in self.journal.entries().rev() {
            if sought.is_empty() {
                break;
            }
            let gone = entry.changes.iter().filter(|change| change.after.is_none()).flat_map(|change| &change.before);
            left.extend(gone.flat_map(|seen| &seen.wagon.number).filter(|number| sought.remove(number)));
        }
        day.wagons.retain(|row| !left.contains(&row.number));
    }

    /// Each numbered wagon on the site has a row, with the register's figures.
    fn join_wagons(&self, day: &mut Day, yard: &Yard, midnight: Moment) {
        let mentioned: BTreeSet<String> = day.events.iter().map(|event| event.subject.clone()).collect();
        let mut rows: BTreeMap<String, usize> = day.wagons.iter().map(|row| row.number.clone()).zip(0..).collect();
        let since = self.journal.since();
        let standing =
            self.cuts(yard).into_iter().flat_map(|cut| cut.wagons.into_iter().map(move |wagon| (wagon, cut.track)));
        for (wagon, track) in standing.chain(self.situation.unplaced.iter().map(|it| (&it.wagon, None))) {
            let Some(number) = &wagon.number else { continue };
            let index = *rows.entry(number.clone()).or_insert_with(|| {
                day.wagons.push(row_for(day, yard, wagon, track));
                day.wagons.len() - 1
            });
            let row = &mut day.wagons[index];
            (row.length_m, row.tare_t) = (wagon.length_m, wagon.tare_t);
            row.kind = wagon.kind.clone().unwrap_or(std::mem::take(&mut row.kind));
            row.owner = wagon.owner.clone().unwrap_or(std::mem::take(&mut row.owner));
            // Events tell what has become of the load since the row's time.
            if mentioned.contains(&row.number) || mentioned.contains(&row.train) {
                continue;
            }
            row.load_t = wagon.load_t;
            if !row.is_on_site {
                let ready = since.get(&wagon.id).and_then(|since| since.in_state).or(wagon.arrived_at);
                let ready_min = ready.map_or(day.start_min, |at| at.minutes_since(midnight));
                row.ready_min =
                    ready_min.clamp(day.start_min - polureis_yard::DAY_MIN + 1.0, day.end_min.max(day.start_min));
                row.is_on_site = true;
            }
        }
    }
}
