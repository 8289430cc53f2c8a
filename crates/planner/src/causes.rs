//! The true cause of a task's failure, and the wagons that it concerns.

use polureis_shunting::StepError;
use polureis_yard::Cover;

use crate::TaskError;
use crate::judge::Judge;
use crate::legs::{Journey, Load};
use crate::model::Model;
use crate::scout::Scout;
use crate::state::{TrackEnd, Trip, end_of, row_of, runs};
use crate::task::{Obstacle, wagons_by_tag};

/// A wagon of the model, as it stands at the start.
#[derive(Clone, Copy)]
struct Standing {
    tag: usize,
    kind: u8,
    /// None in the train.
    row: Option<usize>,
}

impl Model<'_> {
    fn standing(&self) -> Vec<Standing> {
        let kinds = runs(&self.first_state.cells)
            .enumerate()
            .flat_map(|(run, kinds)| kinds.iter().map(move |&kind| (run, kind)));
        kinds.zip(&self.tags).map(|((run, kind), &tag)| Standing { tag, kind, row: run.checked_sub(1) }).collect()
    }

    /// Those that must go to another row, with that row.
    fn travellers(&self) -> Vec<(Standing, usize)> {
        let bound = self.standing().into_iter().filter_map(|wagon| Some((wagon, self.home(wagon.kind)?)));
        bound.filter(|(wagon, home)| wagon.row != Some(*home)).collect()
    }

    /// A row that must be worked, and that the locomotive cannot come to.
    fn cut_off(&self) -> Option<Obstacle> {
        let is_shut =
            |row: usize| self.rows[row].is_open == [false; 2] && !self.is_in_order(row, self.first_state.row(row));
        let row = (0..self.rows.len()).find(|&row| is_shut(row))?;
        let concerned =
            self.standing().into_iter().filter(|wagon| wagon.row == Some(row) || self.home(wagon.kind) == Some(row));
        let wagons: Vec<usize> =
            concerned.map(|wagon| wagon.tag).filter(|&tag| self.task.goal_of(tag).is_some()).collect();
        let mut scout = Scout::new(self.router, self.start(), self.fixed.clone());
        scout.explains = true;
        let ends = if self.rows[row].is_cut_off[1] { [1, 0] } else { [0, 1] };
        let refusal = ends.into_iter().find_map(|end| scout.light((&self.rows[row], end)).err());
        let track = self.yard.track(self.rows[row].track).name.clone();
        let cause = match (refusal, wagons.first()) {
            (Some(refusal), _) => StepError::from(refusal).into(),
            (None, Some(&wagon)) if !self.first_state.row(row).is_empty() => TaskError::OutOfReach { wagon },
            (None, _) => TaskError::NoPlace { track },
        };
        Some(Obstacle { cause, wagons })
    }

    /// A wagon that must be moved, and for which the whole yard has too little cover.
    fn uncovered(&self) -> Option<Obstacle> {
        let all = wagons_by_tag(self.start());
        let lacks_cover = |kind: u8| {
            let cover = self.kind(kind).cover;
            cover.wanted() > 0
                && all.values().filter(|other| Cover::of(other).serves(cover)).count() < cover.wanted() as usize
        };
        let mut blocked = Vec::new();
        for (wagon, _) in self.travellers() {
            let Some(row) = wagon.row else { continue };
            let on_row: Vec<Standing> = self.standing().into_iter().filter(|other| other.row == Some(row)).collect();
            let place = on_row.iter().position(|other| other.tag == wagon.tag)?;
            let lifted = [&on_row[..=place], &on_row[place..]];
            let in_way = self.rows[row].open_ends().map(|end| lifted[end].iter().find(|other| lacks_cover(other.kind)));
            let in_way: Option<Vec<&Standing>> = in_way.collect();
            blocked.extend(in_way.and_then(|in_way| Some((in_way.first()?.tag, wagon.tag))));
        }
        let cause = TaskError::NoCover { wagon: blocked.first()?.0 };
        Some(Obstacle::new(cause, blocked.into_iter().map(|(_, tag)| tag).collect()))
    }

    /// The wagons with goals that these trips do not bring to their final places.
    pub(crate) fn unsettled_after(&self, trips: &[Trip]) -> Vec<usize> {
        let standing = self.standing();
        let on = |row: Option<usize>| -> Vec<Standing> {
            standing.iter().copied().filter(|wagon| wagon.row == row).collect()
        };
        let (mut train, mut rows) = (on(None), Vec::from_iter((0..self.rows.len()).map(|row| on(Some(row)))));
        let turn = |row: &mut Vec<Standing>, track_end: TrackEnd| {
            if end_of(track_end) == 1 {
                row.reverse();
            }
        };
        for trip in trips {
            let row = &mut rows[row_of(trip.track_end)];
            turn(row, trip.track_end);
            train.append(row);
            *row = train.split_off(usize::from(trip.keeps));
            turn(row, trip.track_end);
        }
        for (index, row) in rows.iter().enumerate() {
            let kinds: Vec<u8> = row.iter().map(|wagon| wagon.kind).collect();
            if self.rows[index].ranks.is_empty() {
                train.extend(row.iter().filter(|wagon| self.home(wagon.kind) != Some(index)));
                continue;
            }
            let [from_left, from_right] = [0, 1].map(|end| self.disorder(index, &kinds, end).lifted);
            train.extend(if from_left <= from_right { &row[..from_left] } else { &row[row.len() - from_right..] });
        }
        train.into_iter().map(|wagon| wagon.tag).filter(|&tag| self.task.goal_of(tag).is_some()).collect()
    }
}

impl Judge<'_> {
    /// A cause that takes no search to see.
    pub(crate) fn plain_obstacle(&mut self) -> Option<Obstacle> {
        let model = self.ground.model;
        model.cut_off().or_else(|| model.uncovered()).or_else(|| self.no_way_home())
    }

    /// Whether a wagon can be pushed from row to row, with run-rounds, until it is on its own.
    fn can_get_home(&mut self, row: usize, home: usize, load: Load) -> bool {
        let model = self.ground.model;
        let (mut reached, mut open) = (1_u64 << row, vec![row]);
        while let Some(row) = open.pop() {
            for to in model.ends_of(home).chain(model.track_ends()) {
                let is_new = reached >> row_of(to) & 1 == 0;
                if is_new
                    && model.ends_of(row).any(|from| self.ground.legs.route(Journey { from, to, load }, &[]).is_some())
                {
                    if row_of(to) == home {
                        return true;
                    }
                    reached |= 1 << row_of(to);
                    open.push(row_of(to));
                }
            }
        }
        false
    }

    fn no_way_home(&mut self) -> Option<Obstacle> {
        let (model, travellers) = (self.ground.model, self.ground.model.travellers());
        for &(wagon, home) in &travellers {
            let (Some(row), load) = (wagon.row, model.load(&[wagon.kind])) else { continue };
            if self.can_get_home(row, home, load) {
                continue;
            }
            let journey = Journey { from: model.ends_of(row).next()?, to: model.ends_of(home).next()?, load };
            let alike = travellers.iter().filter(|(other, _)| (other.row, other.kind) == (wagon.row, wagon.kind));
            return Some(Obstacle::new(
                self.ground.legs.refusal(journey)?,
                alike.map(|(other, _)| other.tag).collect(),
            ));
        }
        None
    }
}
