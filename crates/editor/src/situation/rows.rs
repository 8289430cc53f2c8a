//! Takes wagons off their tracks, and stands rows of them on tracks.

use std::collections::BTreeSet;
use std::ops::Range;

use polureis_shunting::{Cut, Holder, PlanTrain};
use polureis_yard::{Locomotive, NoRoom, StandingGroup, Stretch, TrackId, Unplaced, Wagon, WagonId};

use super::SituationEditor;

const ANYWHERE_M: Range<f64> = f64::MIN..f64::MAX;

/// Wagons that are on the site with no place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Misplaced {
    pub track: String,
    pub wagons: usize,
    /// None if there is no such track.
    pub room: Option<NoRoom>,
}

/// What is left standing of vehicles that lose some wagons. The part with the locomotive is last.
fn remains(
    at: &Stretch<String>,
    wagons: &[Wagon],
    locomotive: Option<&Locomotive>,
    gone: &BTreeSet<WagonId>,
) -> Vec<StandingGroup> {
    let locomotive_m = locomotive.map_or(0.0, |locomotive| locomotive.length_m);
    let scale = at.length_m() / (Wagon::total_length_m(wagons) + locomotive_m);
    let mut parts = Vec::new();
    let mut first = 0;
    for run in wagons.split(|wagon| gone.contains(&wagon.id)) {
        let end = first + run.len();
        let from_m = Wagon::total_length_m(&wagons[..first]) * scale;
        let to_m = if end == wagons.len() { f64::INFINITY } else { Wagon::total_length_m(&wagons[..end]) * scale };
        let mut part = StandingGroup::new(at.cut(from_m, to_m), run.to_vec());
        part.locomotive = locomotive.filter(|_| end == wagons.len()).cloned();
        if !run.is_empty() || part.locomotive.is_some() {
            parts.push(part);
        }
        first = end + 1;
    }
    parts
}

/// The locomotive keeps the wagons up to the first that is gone, at each of its ends. Returns the rest.
fn part_train(train: &mut PlanTrain, gone: &BTreeSet<WagonId>) -> Vec<StandingGroup> {
    let PlanTrain { consist, at, .. } = train;
    let (ahead, behind) = consist.sides();
    let behind: Vec<Wagon> = behind.iter().rev().cloned().collect();
    let (all_m, ahead_m) = (at.length_m(), Wagon::total_length_m(ahead));
    let mut rear = remains(&at.cut(0.0, all_m - ahead_m), &behind, Some(&consist.locomotive), gone);
    let front_at = at.reversed().cut(0.0, ahead_m + consist.locomotive.length_m);
    let mut front = remains(&front_at, ahead, Some(&consist.locomotive), gone);
    if let Some((front, rear)) = front.pop().zip(rear.pop()) {
        let from_m = all_m - ahead_m - rear.at.length_m();
        *at = at.cut(from_m, all_m - ahead_m + Wagon::total_length_m(&front.wagons));
        consist.wagons_ahead = front.wagons.len();
        consist.wagons = front.wagons.into_iter().chain(rear.wagons.into_iter().rev()).collect();
    }
    [rear, front].concat()
}

/// The same wagons in the same order, needing the same room.
fn is_same_row<'a>(standing: impl IntoIterator<Item = &'a Wagon>, wanted: &[Wagon]) -> bool {
    let size = |wagon: &Wagon| (wagon.id, wagon.length_m.to_bits());
    standing.into_iter().map(size).eq(wanted.iter().map(size))
}

impl SituationEditor<'_> {
    /// The others stay exactly where they are. Returns the wagons in the order of `ids`.
    pub(super) fn take_out(&mut self, ids: &[WagonId]) -> Vec<Wagon> {
        let mut gone = BTreeSet::new();
        let taken =
            ids.iter().filter(|&&id| gone.insert(id)).filter_map(|&id| self.document.wagon(id)).cloned().collect();
        let loses = |wagons: &[Wagon]| wagons.iter().any(|wagon| gone.contains(&wagon.id));
        let situation = &mut self.document.situation;
        situation.unplaced.retain(|unplaced| !gone.contains(&unplaced.wagon.id));
        for group in std::mem::take(&mut situation.standing) {
            if loses(&group.wagons) {
                situation.standing.extend(remains(&group.at, &group.wagons, group.locomotive.as_ref(), &gone));
            } else {
                situation.standing.push(group);
            }
        }
        if let Some(train) = self.document.plan.train.as_mut().filter(|train| loses(&train.consist.wagons)) {
            situation.standing.extend(part_train(train, &gone));
        }
        taken
    }

    pub(super) fn cuts_on(&self, track: TrackId) -> Vec<Cut<'_>> {
        let mut cuts = self.document.cuts(self.yard);
        cuts.retain(|cut| cut.track == Some(track));
        cuts
    }

    /// From the left.
    pub(super) fn row_on(&self, track: TrackId) -> Vec<Wagon> {
        self.cuts_on(track).into_iter().flat_map(|cut| cut.wagons).cloned().collect()
    }

    /// Makes these the wagons of each track, from the left. Those that stood there and are not named leave the site.
    pub(super) fn set_rows(&mut self, rows: Vec<(TrackId, Vec<Wagon>)>) -> Vec<Misplaced> {
        let mut lifted = Vec::new();
        let mut laid = Vec::new();
        for (track, row) in &rows {
            let cuts = self.cuts_on(*track);
            let is_unchanged = is_same_row(cuts.iter().flat_map(|cut| &cut.wagons).copied(), row);
            let was_at_m = cuts.iter().find(|cut| !cut.wagons.is_empty()).map(|cut| cut.along_m);
            let (mut first, mut from_m) = (0, ANYWHERE_M.start);
            for cut in cuts.iter().filter(|cut| !cut.wagons.is_empty() && !is_unchanged) {
                // A locomotive keeps its wagons if the row still has them together.
                let mut runs = row[first..].windows(cut.wagons.len());
                match runs.position(|run| cut.locomotive.is_some() && is_same_row(cut.wagons.iter().copied(), run)) {
                    Some(before) => {
                        laid.push((*track, &row[first..first + before], from_m..cut.along_m, was_at_m));
                        (first, from_m) = (first + before + cut.wagons.len(), cut.along_m);
                    }
                    None => lifted.extend(cut.wagons.iter().map(|wagon| wagon.id)),
                }
            }
            if !is_unchanged {
                laid.push((*track, &row[first..], from_m..ANYWHERE_M.end, was_at_m));
            }
        }
        lifted.extend(laid.iter().flat_map(|part| part.1).map(|wagon| wagon.id));
        self.take_out(&lifted);
        self.rewrite(rows.iter().flat_map(|row| &row.1));
        let laid = laid.into_iter().filter(|part| !part.1.is_empty());
        laid.filter_map(|(track, wagons, within_m, near_m)| self.lay_or_leave_unplaced(track, wagons, within_m, near_m))
            .collect()
    }

    /// Each takes the place of the wagon with its id.
    pub(super) fn rewrite<'w>(&mut self, wagons: impl Iterator<Item = &'w Wagon>) {
        let wagons: std::collections::BTreeMap<WagonId, &Wagon> = wagons.map(|wagon| (wagon.id, wagon)).collect();
        for own in self.document.all_wagons_mut() {
            if let Some(&wagon) = wagons.get(&own.id) {
                own.clone_from(wagon);
            }
        }
    }

    /// At one end of those on a track, which are pushed along if there is no room otherwise.
    pub(super) fn add_to(&mut self, track: TrackId, wagons: Vec<Wagon>, on_left: bool) -> Option<Misplaced> {
        let cuts = self.cuts_on(track);
        let mut occupied_m = cuts.iter().filter(|cut| !cut.wagons.is_empty()).map(|cut| cut.along_m);
        let within_m = match if on_left { occupied_m.next() } else { occupied_m.next_back() } {
            Some(first_m) if on_left => ANYWHERE_M.start..first_m,
            Some(last_m) => last_m..ANYWHERE_M.end,
            None => ANYWHERE_M,
        };
        if self.lay(track, &wagons, &within_m, None).is_ok() {
            return None;
        }
        let before = self.document.clone();
        let standing = self.row_on(track);
        let row = if on_left { [wagons.clone(), standing] } else { [standing, wagons.clone()] }.concat();
        self.set_rows(vec![(track, row)]).pop()?;
        self.document = before;
        self.lay_or_leave_unplaced(track, &wagons, within_m, None)
    }

    fn taken(&self) -> Vec<Stretch> {
        self.document.cuts(self.yard).into_iter().map(|cut| cut.at).collect()
    }

    /// The free parts of a track whose middles lie within a range, and then the others.
    fn free_parts(&self, track: TrackId, within_m: &Range<f64>) -> (Vec<Stretch>, Vec<Stretch>) {
        let middle_m = |part: &Stretch| Cut::new(self.yard, Holder::Train, part.clone(), Vec::new(), None, 0).along_m;
        self.yard.free_parts(track, &self.taken()).into_iter().partition(|part| within_m.contains(&middle_m(part)))
    }

    /// In one group: at the track's front if it has one, or else near where its wagons were, or in its middle.
    fn lay(
        &mut self,
        track: TrackId,
        wagons: &[Wagon],
        within_m: &Range<f64>,
        near_m: Option<f64>,
    ) -> Result<(), NoRoom> {
        let (yard, length_m) = (self.yard, Wagon::total_length_m(wagons));
        let named = |front: &&polureis_yard::Front| {
            wagons.iter().flat_map(|wagon| &wagon.destination).any(|name| front.is_called(name))
        };
        let front = yard.fronts_on(track).find(named).or(yard.fronts_on(track).next());
        let along_m = front.map(|front| front.along_m).or(near_m).unwrap_or(yard.track(track).useful_length_m() / 2.0);
        let place = yard.track_place(track, along_m).ok_or(NoRoom::new(length_m, 0.0))?;
        let taken = [self.taken(), self.free_parts(track, within_m).1].concat();
        let at = yard.parking_place(track, place, length_m, &taken)?;
        let rightward = Cut::new(yard, Holder::Train, at, Vec::new(), None, 0).at;
        self.document.situation.standing.push(StandingGroup::new(yard.stored(&rightward), wagons.to_vec()));
        Ok(())
    }

    /// Wagons that do not fit as one group fill the free parts from the left.
    fn lay_or_leave_unplaced(
        &mut self,
        track: TrackId,
        wagons: &[Wagon],
        within_m: Range<f64>,
        near_m: Option<f64>,
    ) -> Option<Misplaced> {
        self.lay(track, wagons, &within_m, near_m).err()?;
        let parts = self.free_parts(track, &within_m).0;
        let mut rest = wagons;
        for part in &parts {
            let fits = |&count: &usize| Wagon::total_length_m(&rest[..count]) <= part.length_m();
            let (here, further) = rest.split_at((1..=rest.len()).take_while(fits).count());
            if !here.is_empty() {
                let at = self.yard.stored(&part.cut(0.0, Wagon::total_length_m(here)));
                self.document.situation.standing.push(StandingGroup::new(at, here.to_vec()));
            }
            rest = further;
        }
        let room = NoRoom::new(Wagon::total_length_m(wagons), parts.iter().map(Stretch::length_m).sum());
        self.leave_unplaced(&self.yard.track(track).name, rest, Some(room))
    }

    pub(super) fn leave_unplaced(&mut self, track: &str, wagons: &[Wagon], room: Option<NoRoom>) -> Option<Misplaced> {
        self.document.situation.unplaced.extend(wagons.iter().map(|wagon| Unplaced::new(wagon.clone(), track)));
        (!wagons.is_empty()).then(|| Misplaced { track: track.to_owned(), wagons: wagons.len(), room })
    }
}
