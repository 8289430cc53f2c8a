//! What a dispatcher does to a planned shift: moves its clock on, pins its jobs, and hands it over.

use polureis_shunting::shift::{Haul, Item, Shift, ShiftJob, What, WindowKind};
use polureis_yard::DAY_MIN;

use crate::timetable::{Timed, Timetable};
use crate::trains::TrainKind;

impl Timetable {
    /// The place in the site's agenda of one of these items. The timetable passes over jobs with no steps.
    pub fn agenda_place(&self, item: usize) -> Option<usize> {
        let agenda = self.site.shift.agenda.iter().enumerate();
        agenda.filter(|(_, item)| item.job().is_none_or(|job| !job.steps.is_empty())).nth(item).map(|(place, _)| place)
    }

    /// Whether each item is taken to be under way at a time: it is due to have started, and nothing that it needs is overdue.
    pub fn under_way(&self, at_s: f64) -> Vec<bool> {
        let mut is_busy = vec![false; self.site.engines.len()];
        let mut awaited: Vec<usize> = Vec::new();
        let mut is_under_way = |timed: &Timed| {
            if timed.item.ended_min.is_some() {
                return true;
            }
            let is_due = timed.start_s < at_s || timed.item.began_min.is_some();
            let Some((job, timing)) = timed.job() else {
                let Some(run) = timed.train() else { return false };
                let train = &self.site.trains[run.train];
                awaited.extend(&train.wagons);
                // An arrival has not happened until it is reported, nor has a train left whose wagons are not there.
                let has_wagons = run.wagons.iter().all(|wagon| !awaited.contains(&crate::itinerary::index_of(wagon)));
                return is_due && train.kind != TrainKind::Arrival && train.due_s.is_some() && has_wagons;
            };
            let wagons: Vec<usize> =
                job.hauls.iter().flat_map(|haul| &haul.wagons).filter_map(|key| self.site.wagon_called(key)).collect();
            let was_busy = std::mem::replace(&mut is_busy[timing.engine], true);
            let is_free = !was_busy && wagons.iter().all(|wagon| !awaited.contains(wagon));
            awaited.extend(wagons);
            is_due && is_free
        };
        self.items.iter().map(|timed| is_under_way(timed)).collect()
    }

    /// Moves a shift's clock on. What is under way then keeps its start, and the rest starts no sooner.
    ///
    /// `shift` has the agenda that this timetable was worked out from.
    pub fn advance(&self, shift: &mut Shift, now_min: f64) {
        let now_min = now_min.max(shift.now_min.unwrap_or(shift.start_min));
        shift.now_min = Some(now_min);
        for (index, (timed, is_under_way)) in self.items.iter().zip(self.under_way(60.0 * now_min)).enumerate() {
            let is_out = |name: &String| {
                let mut windows = shift
                    .windows
                    .iter()
                    .filter(|window| window.kind == WindowKind::LocomotiveOut && window.subject == *name);
                windows.any(|window| 60.0 * window.from_min < timed.end_s && 60.0 * window.to_min > timed.start_s)
            };
            let goes_on = timed.item.ended_min.is_some() || timed.item.job().is_none_or(|job| !is_out(&job.locomotive));
            if let Some(item) = self.agenda_place(index).and_then(|place| shift.agenda.get_mut(place)) {
                item.began_min = (is_under_way && goes_on).then(|| item.began_min.unwrap_or(timed.start_s / 60.0));
            }
        }
    }

    /// Whether an item could be done before those that come before it, with every route as it is.
    pub fn can_go_first(&self, item: usize) -> bool {
        let Some(items) = self.items.get(..=item).filter(|_| item > 0) else {
            return item == 0 && !self.items.is_empty();
        };
        let mut order: Vec<&Timed> = items.iter().map(AsRef::as_ref).collect();
        order.rotate_right(1);
        let mut other = Self::of_items(self.site.clone(), &[]);
        let edges = |timed: &Timed| match timed.job() {
            Some((_, job)) => {
                job.steps.iter().flat_map(|made| &made.travel).flat_map(|travel| travel.route.route.edges()).collect()
            }
            None => Vec::new(),
        };
        let wagons = |timed: &Timed| timed.train().map(|run| run.wagons.len());
        order.into_iter().all(|timed| {
            let outcome = other.add(&timed.item);
            let is_same =
                |again: &std::sync::Arc<Timed>| edges(again) == edges(timed) && wagons(again) == wagons(timed);
            outcome.is_ok() && other.items.last().is_some_and(is_same)
        })
    }

    /// The shift that starts as this one ends: with the same rules, the trains that have not come, and no plan.
    pub fn next_shift(&self) -> Shift {
        let (site, mut next) = (&self.site, Shift::clone(&self.site.shift));
        let (length_min, days) = (next.end_min - next.start_min, (next.end_min / DAY_MIN).floor());
        let (start_min, back_min) = (next.end_min, days * DAY_MIN);
        let is_ahead = |kind: TrainKind, row: usize| {
            site.trains.iter().any(|train| train.kind == kind && train.row == row && !train.is_done)
        };
        next.arrivals = (0..)
            .zip(next.arrivals)
            .filter(|(row, _)| is_ahead(TrainKind::Arrival, *row))
            .map(|(_, train)| train)
            .collect();
        next.arrivals.iter_mut().for_each(|train| train.at_min = train.at_min.max(start_min) - back_min);
        next.departures.retain(|train| train.at_min.is_none_or(|at_min| at_min > start_min));
        next.departures.iter_mut().flat_map(|train| &mut train.at_min).for_each(|at_min| *at_min -= back_min);
        next.windows.retain(|window| window.kind == WindowKind::FrontHours || window.to_min > start_min);
        for window in next.windows.iter_mut().filter(|window| window.kind != WindowKind::FrontHours) {
            (window.from_min, window.to_min) = (window.from_min.max(start_min) - back_min, window.to_min - back_min);
        }
        let has_left = |number: &str| {
            (0..site.wagons.len()).any(|wagon| site.wagons[wagon].key == number) && site.wagon_called(number).is_none()
        };
        next.work.retain(|rule| !has_left(rule.subject.trim()));
        next.date = Some(site.midnight.after_min(back_min));
        (next.start_min, next.end_min, next.now_min) = (start_min - back_min, start_min - back_min + length_min, None);
        (next.agenda, next.done) = Default::default();
        next
    }
}

/// A job by hand, for the next planning to give its steps.
pub fn pinned_job(locomotive: &str, wagons: Vec<String>, to: &str, at_min: f64) -> Item {
    let mut job = ShiftJob::new(locomotive, vec![Haul { from: String::new(), to: to.to_owned(), wagons }], Vec::new());
    job.pinned_min = Some(at_min);
    Item::new(What::Job(job))
}
