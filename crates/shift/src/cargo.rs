//! When cargo work begins and ends.

use std::sync::Arc;

use polureis_shunting::shift::{Window, WindowKind};
use polureis_yard::{DAY_MIN, Wagon};

use crate::checks::front_named;
use crate::itinerary::{Operation, Visit, index_of};
use crate::site::Site;
use crate::timetable::Timetable;

/// For a front that has no times of its own.
pub const ASSUMED_CARGO_MIN: f64 = 60.0;
const DAY_S: f64 = 60.0 * DAY_MIN;

impl Site {
    /// Of an operation on so many wagons at once. None if neither its row nor its front has a time.
    pub fn known_work_min(&self, operation: &Operation, wagons: usize) -> Option<f64> {
        operation.minutes.or(self.yard().fronts()[operation.front].times.work_min(wagons, operation.unloads))
    }

    pub(crate) fn work_s(&self, operation: &Operation, wagons: usize) -> f64 {
        60.0 * self.known_work_min(operation, wagons).unwrap_or(ASSUMED_CARGO_MIN)
    }

    fn windows_of(&self, front: usize, kind: WindowKind) -> impl Iterator<Item = &Window> {
        let windows = self.shift.windows.iter().filter(move |window| window.kind == kind);
        windows.filter(move |window| front_named(self.yard(), &window.subject) == Some(front))
    }

    /// The times of the day that begins at `day_s` in which a front works, in order. With none given, it always does.
    pub(crate) fn hours_s(&self, front: usize, day_s: f64) -> Vec<[f64; 2]> {
        let mut hours = Vec::new();
        for window in self.windows_of(front, WindowKind::FrontHours) {
            let from_s = (60.0 * window.from_min).rem_euclid(DAY_S);
            let length_s =
                Some((60.0 * (window.to_min - window.from_min)).rem_euclid(DAY_S)).filter(|&length_s| length_s > 0.0);
            let to_s = from_s + length_s.unwrap_or(DAY_S);
            hours.push([day_s + from_s, day_s + to_s.min(DAY_S)]);
            hours.extend((to_s > DAY_S).then_some([day_s, day_s + to_s - DAY_S]));
        }
        if hours.is_empty() {
            hours.push([day_s, day_s + DAY_S]);
        }
        hours.sort_by(|one, other| one[0].total_cmp(&other[0]));
        hours
    }

    pub(crate) fn cargo_end_s(&self, front: usize, begun_s: f64, work_s: f64) -> f64 {
        // A front that works a minute a day ends long after any shift.
        const MOST_DAYS: usize = 400;
        let (mut end_s, mut left_s) = (begun_s, work_s);
        let days_s = (0..MOST_DAYS).map(|day| ((begun_s / DAY_S).floor() + day as f64) * DAY_S);
        for [from_s, to_s] in days_s.flat_map(|day_s| self.hours_s(front, day_s)) {
            if left_s <= 0.0 {
                break;
            }
            if to_s > end_s {
                let worked_s = left_s.min(to_s - end_s.max(from_s));
                (end_s, left_s) = (end_s.max(from_s) + worked_s, left_s - worked_s);
            }
        }
        for window in self.windows_of(front, WindowKind::LongCargoWork) {
            let from_s = 60.0 * window.from_min;
            if begun_s <= from_s && (end_s >= from_s || begun_s <= self.now_s) {
                end_s = end_s.max(60.0 * window.to_min);
            }
        }
        end_s
    }
}

impl Timetable {
    pub(crate) fn wagons_at(&self, front: usize) -> Vec<Wagon> {
        let front = &self.site.yard().fronts()[front];
        let stands = self.stands_on(front.track);
        stands.flat_map(|stand| &stand.group.wagons[front.wagons_at(&stand.at, &stand.group.wagons)]).cloned().collect()
    }

    /// For those at a front that have come to be worked there, unless it is overfilled.
    ///
    /// Nothing moves them before that ends, so from here on they are as the work leaves them.
    pub(crate) fn begin_cargo_work(&mut self, front: usize, placed_s: impl Fn(usize) -> f64) {
        let (site, there) = (self.site.clone(), self.wagons_at(front));
        let place = &site.yard().fronts()[front];
        if place.room_for(&there) < there.len() {
            return;
        }
        // Where a front works only some wagons at once, newcomers queue behind those that are there.
        let ends_s = there.iter().filter_map(|wagon| self.course_of(wagon).visits.last()).map(|visit| visit.ended_s);
        let free_s = ends_s.filter(|_| place.times.points.is_some()).fold(f64::NEG_INFINITY, f64::max);
        let mut batch: Vec<usize> = there.iter().map(index_of).collect();
        let mut worked = Vec::new();
        loop {
            batch.retain(|&wagon| self.next_front(wagon) == Some(front));
            if batch.is_empty() {
                break;
            }
            for &wagon in &batch {
                let course = Arc::make_mut(&mut self.courses[wagon]);
                let begun_s =
                    placed_s(wagon).max(free_s).max(course.visits.last().map_or(free_s, |visit| visit.ended_s));
                let work_s = site.work_s(&site.wagons[wagon].operations[course.visits.len()], batch.len());
                let ended_s = site.cargo_end_s(front, begun_s, work_s);
                course.visits.push(Visit { front, begun_s, ended_s, removed_s: None, is_reported: false });
            }
            worked.extend(&batch);
        }
        for stand in &mut self.standing {
            if stand.group.wagons.iter().any(|wagon| worked.contains(&index_of(wagon))) {
                for wagon in &mut Arc::make_mut(&mut stand.group).wagons {
                    *wagon = site.itinerary(wagon).wagon_after(
                        site.yard(),
                        self.courses[index_of(wagon)].visits.len(),
                        false,
                    );
                }
            }
        }
    }
}
