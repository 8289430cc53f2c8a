//! What the board says of each track.

use polureis_report::{Stay, Translator, say};
use polureis_shunting::{Cut, Holder};
use polureis_yard::{Moment, Stretch, Track, TrackId, Wagon, WagonState, Yard};
use std::collections::BTreeMap;

use crate::order::tracks_in_order;
use crate::work::DerivedState;

pub(crate) enum Vehicle {
    Wagon(Box<Wagon>),
    Locomotive {
        name: String,
        is_working: bool,
    },
    /// A wagon of another track that has this one as its goal.
    Expected(Box<Wagon>),
}

pub(crate) struct Chip {
    pub vehicle: Vehicle,
    pub text: String,
    /// Chips of one cut stand together.
    pub cut: usize,
}

pub(crate) struct BoardRow {
    /// None for the wagons that have no place.
    pub track: Option<TrackId>,
    pub name: String,
    pub purpose: String,
    pub chips: Vec<Chip>,
    pub state: String,
    pub needs_attention: bool,
    pub free: String,
}

impl Chip {
    pub(crate) fn wagon(&self) -> Option<&Wagon> {
        if let Vehicle::Wagon(wagon) = &self.vehicle { Some(wagon) } else { None }
    }
}

impl BoardRow {
    pub(crate) fn wagons(&self) -> impl Iterator<Item = &Wagon> {
        self.chips.iter().filter_map(Chip::wagon)
    }
}

/// The last four signs of its number, as railwaymen call a wagon.
fn short_number(wagon: &Wagon) -> String {
    let signs: Vec<char> = wagon.number.as_deref().unwrap_or("—").chars().collect();
    signs[signs.len().saturating_sub(4)..].iter().collect()
}

fn wagon_chip(wagon: &Wagon, cut: usize) -> Chip {
    Chip { vehicle: Vehicle::Wagon(Box::new(wagon.clone())), text: short_number(wagon), cut }
}

fn chips(words: &Translator, cuts: &[&Cut]) -> Vec<Chip> {
    let mut chips = Vec::new();
    for (index, cut) in cuts.iter().enumerate() {
        let first = chips.len();
        chips.extend(cut.wagons.iter().map(|wagon| wagon_chip(wagon, index)));
        if let Some(locomotive) = cut.locomotive {
            let name = words.locomotive(locomotive);
            let vehicle = Vehicle::Locomotive { name: name.clone(), is_working: cut.holder == Holder::Train };
            chips.insert(first + cut.locomotive_place, Chip { vehicle, text: name, cut: index });
        }
    }
    chips
}

/// Cargo work comes first, since it says when the track is next needed. With it, whether that work is overdue.
fn state(words: &Translator, derived: &DerivedState, track: &Track, stays: &[&Stay], now: Moment) -> (String, bool) {
    let among =
        |state: WagonState| -> Vec<&Stay> { stays.iter().copied().filter(|stay| stay.state == state).collect() };
    let time = |at: Moment| words.moment_near(at, now);
    let (working, ready) = (among(WagonState::UnderCargoWork), among(WagonState::ReadyToLeave));
    let has_front = derived.yard().fronts_on(track.id).next();
    if !working.is_empty() {
        let unloads = working.iter().any(|stay| stay.wagon.load_t > 0.0);
        let work = words.get(if unloads { "board-unloading" } else { "board-loading" });
        let began = working.iter().filter_map(|stay| stay.since.in_state).max();
        let minutes = has_front.and_then(|front| front.times.work_min(working.len(), unloads));
        return match (began, minutes) {
            (Some(began), Some(minutes)) => {
                let end = began.after_min(minutes);
                (say!(words, "board-until", work = work, time = time(end)), end < now)
            }
            (Some(began), None) => (say!(words, "board-since", what = work, time = time(began)), false),
            (None, _) => (work, false),
        };
    }
    let Some(first) = stays.first() else { return Default::default() };
    let train = first
        .wagon
        .train
        .as_ref()
        .filter(|_| has_front.is_none() && stays.iter().all(|stay| stay.wagon.train == first.wagon.train));
    let (what, since) = match train {
        _ if ready.len() == stays.len() => {
            (words.get("board-ready"), ready.iter().filter_map(|stay| stay.since.in_state).max())
        }
        _ if !ready.is_empty() => (say!(words, "board-some-ready", count = ready.len(), all = stays.len()), None),
        Some(train) => (say!(words, "event-train", number = train) + ",", first.since.on_track),
        None => (words.get("board-awaiting"), stays.iter().filter_map(|stay| stay.since.on_track).min()),
    };
    let text = since.map_or_else(
        || what.trim_end_matches(',').to_owned(),
        |since| say!(words, "board-since", what = &what, time = time(since)),
    );
    (text, false)
}

fn free(words: &Translator, yard: &Yard, track: &Track, cuts: &[&Cut]) -> String {
    let taken: Vec<Stretch> = cuts.iter().map(|cut| cut.at.clone()).collect();
    let metres =
        words.number(yard.free_parts(track.id, &taken).iter().map(Stretch::length_m).sum::<f64>().floor().max(0.0), 0);
    let metres = say!(words, "board-metres", metres = metres);
    let capacity: usize =
        yard.fronts_on(track.id).filter_map(|front| front.capacity_wagons).map(|most| most as usize).sum();
    let wagons: usize = cuts.iter().map(|cut| cut.wagons.len()).sum();
    match capacity {
        0 => metres,
        _ => format!(
            "{} · {metres}",
            say!(words, "board-places", free = capacity.saturating_sub(wagons), all = capacity)
        ),
    }
}

/// A row for each track that has vehicles or room for them, with no state.
pub(crate) fn track_rows(words: &Translator, yard: &Yard, cuts: &[Cut]) -> Vec<BoardRow> {
    let mut by_track: BTreeMap<Option<TrackId>, Vec<&Cut>> = BTreeMap::new();
    for cut in cuts {
        by_track.entry(cut.track).or_default().push(cut);
    }
    let mut rows = Vec::new();
    for track in tracks_in_order(yard) {
        let cuts = by_track.remove(&Some(track.id)).unwrap_or_default();
        if cuts.is_empty() && track.useful.is_empty() {
            continue;
        }
        rows.push(BoardRow {
            track: Some(track.id),
            name: track.name.clone(),
            purpose: yard.purpose_of(track.id).cloned().unwrap_or_default(),
            chips: chips(words, &cuts),
            state: String::new(),
            needs_attention: false,
            free: free(words, yard, track, &cuts),
        });
    }
    rows
}

/// The wagons that have no place, by the tracks that their lists name.
fn homeless_rows(words: &Translator, derived: &DerivedState, cuts: &[Cut]) -> Vec<BoardRow> {
    let mut homeless: BTreeMap<&str, Vec<&Wagon>> = BTreeMap::new();
    for unplaced in &derived.document.situation.unplaced {
        homeless.entry(&unplaced.track).or_default().push(&unplaced.wagon);
    }
    for cut in cuts.iter().filter(|cut| cut.track.is_none() && !cut.wagons.is_empty()) {
        homeless.entry("").or_default().extend(&cut.wagons);
    }
    let rows = homeless.into_iter().map(|(track, wagons)| BoardRow {
        track: None,
        name: "?".to_owned(),
        purpose: [words.get("journal-no-place"), track.to_owned()].join(if track.is_empty() { "" } else { ": " }),
        chips: wagons.into_iter().map(|wagon| wagon_chip(wagon, 0)).collect(),
        state: words.get("board-drag-to-place"),
        needs_attention: true,
        free: String::new(),
    });
    rows.collect()
}

/// The yard as it is now, whatever is planned.
pub(crate) fn rows(words: &Translator, derived: &DerivedState, now: Moment) -> Vec<BoardRow> {
    let (document, yard) = (&derived.document, derived.yard());
    let cuts = document.cuts(yard);
    let stays: BTreeMap<_, &Stay> = derived.stays.iter().map(|stay| (stay.wagon.id, stay)).collect();
    let with_goals: Vec<&Wagon> = document.wagons().filter(|wagon| wagon.goal_track.is_some()).collect();
    let mut rows = homeless_rows(words, derived, &cuts);
    for mut row in track_rows(words, yard, &cuts) {
        let Some(track) = row.track.map(|track| yard.track(track)) else { continue };
        let own: Vec<&Stay> = row.wagons().filter_map(|wagon| stays.get(&wagon.id).copied()).collect();
        for wagon in with_goals.iter().filter(|wagon| wagon.goal_track.as_ref() == Some(&track.name)) {
            if own.iter().all(|stay| stay.wagon.id != wagon.id) {
                let vehicle = Vehicle::Expected(Box::new(Wagon::clone(wagon)));
                row.chips.push(Chip { vehicle, text: short_number(wagon), cut: cuts.len() });
            }
        }
        let is_closed = track.edges.iter().any(|edge| derived.conditions.closed_edges.contains(edge));
        (row.state, row.needs_attention) =
            if is_closed { (words.get("board-closed"), true) } else { state(words, derived, track, &own, now) };
        rows.push(row);
    }
    rows
}
