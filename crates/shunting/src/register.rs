//! The one register of a document's wagons and locomotives: which they are, and where each stands.

use std::collections::BTreeSet;

use polureis_yard::{Locomotive, Moment, Stretch, TrackId, Wagon, WagonId, Yard, is_same_name};

use crate::{Document, Entry, EntryId, Event, Place, Roll};

/// What a cut is in its document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Group(usize),
    Train,
}

/// Vehicles that stand buffer to buffer, seen from the left of the drawing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cut<'a> {
    pub holder: Holder,
    /// The one under most of it. None if its place is not on the layout.
    pub track: Option<TrackId>,
    /// Running to the right.
    pub at: Stretch,
    /// Of its middle, as [`Yard::track_place`] takes it.
    pub along_m: f64,
    pub wagons: Vec<&'a Wagon>,
    pub locomotive: Option<&'a Locomotive>,
    /// How many of the wagons are to the left of the locomotive.
    pub locomotive_place: usize,
}

impl<'a> Cut<'a> {
    /// The wagons are in the order of the stretch, and the locomotive has `wagons_ahead` between it and the end.
    pub fn new(
        yard: &Yard,
        holder: Holder,
        mut at: Stretch,
        mut wagons: Vec<&'a Wagon>,
        locomotive: Option<&'a Locomotive>,
        wagons_ahead: usize,
    ) -> Self {
        let main = yard.main_piece(&at);
        let track = main.and_then(|piece| yard.track_of(piece.edge));
        let along_m = main.and_then(|piece| yard.along_track_m(piece.edge, piece.from_m.midpoint(piece.to_m)));
        let is_leftward = main.is_some_and(|piece| yard.is_rightward(piece.direction()) == Some(false));
        if is_leftward {
            at = at.reversed();
            wagons.reverse();
        }
        let locomotive_place = if is_leftward { wagons_ahead } else { wagons.len().saturating_sub(wagons_ahead) };
        Self { holder, track, at, along_m: along_m.unwrap_or(0.0), wagons, locomotive, locomotive_place }
    }
}

impl Document {
    /// Every wagon on the site: the standing ones, the train's, and those with no place.
    pub fn wagons(&self) -> impl Iterator<Item = &Wagon> {
        let standing = self.situation.standing.iter().flat_map(|group| &group.wagons);
        let coupled = self.plan.train.iter().flat_map(|train| &train.consist.wagons);
        standing.chain(coupled).chain(self.situation.unplaced.iter().map(|unplaced| &unplaced.wagon))
    }

    /// As [`Self::wagons`].
    pub fn all_wagons_mut(&mut self) -> impl Iterator<Item = &mut Wagon> {
        let standing = self.situation.standing.iter_mut().flat_map(|group| &mut group.wagons);
        let coupled = self.plan.train.iter_mut().flat_map(|train| &mut train.consist.wagons);
        standing.chain(coupled).chain(self.situation.unplaced.iter_mut().map(|unplaced| &mut unplaced.wagon))
    }

    pub fn wagon(&self, id: WagonId) -> Option<&Wagon> {
        self.wagons().find(|wagon| wagon.id == id)
    }

    pub fn wagon_numbered(&self, number: &str) -> Option<&Wagon> {
        self.wagons().find(|wagon| wagon.number.as_deref() == Some(number))
    }

    /// Those on the yard, the plan's first.
    pub fn locomotives(&self) -> impl Iterator<Item = &Locomotive> {
        let working = self.plan.train.iter().map(|train| &train.consist.locomotive);
        working.chain(self.situation.standing.iter().flat_map(|group| &group.locomotive))
    }

    /// A numbered one on the yard, by its number or its label.
    pub fn locomotive_called(&self, name: &str) -> Option<&Locomotive> {
        let is_it = |it: &&Locomotive| {
            it.number.as_ref().is_some_and(|number| is_same_name(number, name) || is_same_name(&it.label(), name))
        };
        self.locomotives().find(is_it)
    }

    /// An id that no wagon has had.
    pub fn fresh_wagon_id(&self) -> WagonId {
        let last = self.wagons().map(|wagon| wagon.id).fold(self.journal.last_wagon(), WagonId::max);
        WagonId(last.0.saturating_add(1))
    }

    /// Gives an id to each wagon that has none, or is a copy of another.
    pub fn identify(&mut self) {
        let mut fresh = self.fresh_wagon_id();
        let mut taken = BTreeSet::from([WagonId::NONE]);
        for wagon in self.all_wagons_mut() {
            if !taken.insert(wagon.id) {
                wagon.id = fresh;
                fresh.0 = fresh.0.saturating_add(1);
            }
        }
    }

    /// Track by track, from the left. `yard` is made from this layout.
    pub fn cuts(&self, yard: &Yard) -> Vec<Cut<'_>> {
        let locate = |at| yard.locate(at).unwrap_or_default();
        let mut cuts = Vec::new();
        for (index, group) in self.situation.standing.iter().enumerate() {
            let wagons = group.wagons.iter().collect();
            cuts.push(Cut::new(yard, Holder::Group(index), locate(&group.at), wagons, group.locomotive.as_ref(), 0));
        }
        if let Some(train) = &self.plan.train {
            let wagons = train.consist.wagons.iter().rev().collect();
            cuts.push(Cut::new(
                yard,
                Holder::Train,
                locate(&train.at),
                wagons,
                Some(&train.consist.locomotive),
                train.consist.wagons_ahead,
            ));
        }
        cuts.sort_by(|one, other| one.track.cmp(&other.track).then(one.along_m.total_cmp(&other.along_m)));
        cuts
    }

    /// Where every wagon is now. They must have their ids.
    pub fn roll(&self, yard: &Yard) -> Roll {
        let mut roll = Roll::default();
        for cut in self.cuts(yard) {
            let on_track = cut.track.map(|track| Place::Track(yard.track(track).name.as_str().into()));
            let place = on_track.unwrap_or_else(|| Place::Unplaced("".into()));
            for wagon in cut.wagons {
                roll.seat(place.clone(), wagon, cut.locomotive.is_some());
            }
        }
        for unplaced in &self.situation.unplaced {
            roll.seat(Place::Unplaced(unplaced.track.as_str().into()), &unplaced.wagon, false);
        }
        roll
    }

    /// The next entry of the journal, with all that has changed among the wagons since the last.
    pub fn next_entry(&mut self, yard: &Yard, event: Event, at: Moment, now: Moment) -> Entry {
        self.identify();
        let mut entry = Entry::new(self.journal.next_id(), at, now, event);
        entry.changes = self.journal.roll().changes_to(&self.roll(yard));
        entry
    }

    /// Enters whatever the journal does not know of the wagons yet: as an edit, or as its opening if it is empty.
    pub fn catch_up_journal(&mut self, yard: &Yard, at: Moment, now: Moment) -> Option<EntryId> {
        let event = if self.journal.is_empty() { Event::Opening } else { Event::Edit };
        let entry = self.next_entry(yard, event, at, now);
        (!entry.changes.is_empty()).then(|| self.journal.push(entry))
    }
}
