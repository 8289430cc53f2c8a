//! The hump's task with the wagons that the register has on its tracks.

use polureis_dispatch::hump::{Role, Task, Train};
use polureis_yard::{DAY_MIN, Moment, Piece, Point, TrackId, Wagon, Yard};

use crate::Document;

/// Whether the end of a track that is nearer to the hump is its left one.
pub fn has_hump_on_left(task: &Task, yard: &Yard, track: TrackId) -> bool {
    let ends = |track: TrackId| -> Option<[Point; 2]> {
        let parts = yard.rightward_parts(track);
        let ahead = |piece: Piece| yard.node(yard.node_ahead(piece.direction())).at;
        Some([ahead(parts.first()?.0.first()?.reversed()), ahead(*parts.last()?.0.last()?)])
    };
    let humps = task.tracks.iter().filter(|it| it.role == Role::Hump).filter_map(|it| ends(yard.find_track(&it.name)?));
    let hump_ends: Vec<Point> = humps.flatten().collect();
    let distance = |end: Point| hump_ends.iter().map(|hump| (hump.x - end.x).hypot(hump.y - end.y)).sum::<f64>();
    ends(track).is_none_or(|[left, right]| distance(left) <= distance(right))
}

impl Document {
    /// None if no task is stored. Wagons that the stored task lists itself, as in a version 1 file, go before the register's.
    pub fn hump_on_yard(&self, yard: &Yard, now: Moment) -> Option<Task> {
        let stored = self.hump.as_ref()?;
        let mut task = Task::clone(stored);
        let cuts = self.cuts(yard);
        let from_hump = |name: &str| -> Vec<Wagon> {
            let Some(track) = yard.find_track(name) else { return Vec::new() };
            let mut row: Vec<Wagon> = cuts
                .iter()
                .filter(|cut| cut.track == Some(track))
                .flat_map(|cut| &cut.wagons)
                .copied()
                .cloned()
                .collect();
            if !has_hump_on_left(stored, yard, track) {
                row.reverse();
            }
            row
        };
        for track in task.tracks.iter_mut().filter(|it| it.role == Role::Sorting && it.wagons.is_empty()) {
            track.wagons = from_hump(&track.name).into_iter().rev().collect();
        }
        for track in stored.tracks.iter().filter(|it| it.role == Role::Arrival) {
            let wagons = from_hump(&track.name);
            let standing = task.trains.iter().position(|train| train.track == track.name && stored.is_standing(train));
            let is_here = |wagon: &Wagon| wagon.number.is_some() && wagons.iter().any(|own| own.number == wagon.number);
            let has_come =
                task.trains.iter().position(|train| !stored.is_standing(train) && train.wagons.iter().any(is_here));
            if let (None, Some(train)) = (standing, has_come) {
                let train = &mut task.trains[train];
                (train.track, train.wagons) = (track.name.clone(), wagons);
                train.arrival_min = train.arrival_min.min(stored.start_min);
                continue;
            }
            match (standing, wagons.first()) {
                (Some(train), _) if task.trains[train].wagons.is_empty() => task.trains[train].wagons = wagons,
                (None, Some(first)) => {
                    let mut train = Train::default();
                    let own_number =
                        first.train.clone().filter(|number| task.trains.iter().all(|it| it.number != *number));
                    train.number = own_number.unwrap_or_else(|| format!("[{}]", track.name));
                    let arrived_min =
                        first.arrived_at.map(|at| at.minutes_since(stored.date.unwrap_or(now.midnight())));
                    train.arrival_min =
                        arrived_min.unwrap_or(task.start_min).clamp(task.start_min - DAY_MIN / 2.0, task.start_min);
                    (train.track, train.wagons) = (track.name.clone(), wagons);
                    task.trains.push(train);
                }
                _ => {}
            }
        }
        Some(task)
    }
}
