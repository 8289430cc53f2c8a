//! What a plan costs, in wagon-hours, with a guess at what it leaves undone.

use crate::charges::Tariff;
use crate::timetable::Timetable;
use crate::trains::TrainKind;

/// What a wagon is taken to need for each haul that is still ahead of it.
const HAUL_S: f64 = 1200.0;
/// For a wagon that no train is left to take.
const NO_TRAIN_S: f64 = 4.0 * 3600.0;
/// Where the site has rates, an hour that is not charged for counts as this share of one at the highest rate.
const FREE_HOUR_SHARE: f64 = 0.2;
/// An hour of a locomotive's work, which tells equal plans apart.
const LOCOMOTIVE_HOUR: f64 = 0.2;
/// An hour by which a pinned job is late.
const LATE_PIN_HOUR: f64 = 200.0;

impl Timetable {
    /// When each wagon leaves, or is likely to if the plan has been made up to a time.
    fn leaving_s(&self, horizon_s: f64) -> Vec<f64> {
        let (site, fronts) = (&self.site, self.site.yard().fronts());
        let mut free_s = vec![horizon_s; fronts.len()];
        let mut is_at_train = vec![false; site.wagons.len()];
        for stand in self.pending(TrainKind::Departure).flat_map(|train| self.stands_on(site.trains[train].track)) {
            stand.group.wagons.iter().for_each(|wagon| is_at_train[crate::itinerary::index_of(wagon)] = true);
        }
        for visit in self.courses.iter().filter_map(|course| course.visits.last()) {
            free_s[visit.front] = free_s[visit.front].max(visit.ended_s);
        }
        let trains_s: Vec<Option<f64>> =
            self.pending(TrainKind::Departure).map(|train| site.trains[train].due_s).collect();
        let guess_s = |wagon: usize| {
            let (itinerary, course) = (&site.wagons[wagon], self.course(wagon));
            if let Some(left_s) = course.left_s {
                return left_s;
            }
            let mut at_s = horizon_s.max(course.ready_s()).max(itinerary.came_s);
            for operation in &itinerary.operations[course.visits.len()..] {
                let capacity = fronts[operation.front].capacity_wagons.unwrap_or(10).max(1) as usize;
                let work_s = site.work_s(operation, capacity);
                let begun_s = at_s.max(free_s[operation.front]);
                free_s[operation.front] = begun_s + (work_s + HAUL_S / 2.0) / capacity as f64;
                at_s = begun_s + HAUL_S + work_s;
            }
            at_s += if is_at_train[wagon] && self.is_leaver(wagon) { 0.0 } else { HAUL_S };
            let by_train_s =
                trains_s.iter().map(|due_s| due_s.unwrap_or(at_s)).filter(|&due_s| due_s >= at_s).reduce(f64::min);
            by_train_s.unwrap_or(at_s.max(site.end_s) + NO_TRAIN_S)
        };
        (0..site.wagons.len()).map(guess_s).collect()
    }

    pub(crate) fn cost(&self, horizon_s: f64) -> f64 {
        let (site, rates) = (&self.site, &self.site.shift.rates);
        let horizon_s = horizon_s.min(site.end_s);
        let hourly = rates.iter().map(|rate| rate.price / if rate.is_daily { 24.0 } else { 1.0 }).fold(0.0, f64::max);
        let mut cost = 0.0;
        for (wagon, left_s) in site.wagons.iter().zip(self.leaving_s(horizon_s)).filter(|(wagon, _)| wagon.is_local) {
            let hours = (left_s - wagon.came_s.max(site.start_s)) / 3600.0;
            let charge = || Tariff::of(rates, wagon.wagon.owner.as_deref()).charge((left_s - wagon.came_s) / 60.0);
            cost += if hourly > 0.0 { charge() / hourly + FREE_HOUR_SHARE * hours } else { hours };
        }
        // An arrival's wait is in its wagons' hours.
        let is_weighed = |train: usize| site.trains[train].kind != TrainKind::Arrival;
        let waits = self
            .items
            .iter()
            .filter_map(|timed| timed.train())
            .filter(|train| is_weighed(train.train))
            .filter_map(|train| train.wait);
        let overdue = self
            .pending(TrainKind::Passing)
            .filter_map(|train| site.trains[train].due_s)
            .map(|due_s| (horizon_s - due_s).max(0.0));
        cost +=
            site.shift.lateness_weight * waits.map(|wait| wait.to_s - wait.from_s).chain(overdue).sum::<f64>() / 3600.0;
        // A train that does not run is no better than one that is held as long as it may be.
        for train in self.pending(TrainKind::Departure) {
            let held_s = (horizon_s - site.trains[train].due_s.unwrap_or(horizon_s))
                .clamp(0.0, 60.0 * site.terms(train).most_late_min);
            cost += site.shift.lateness_weight * held_s / 3600.0;
        }
        for (timed, job, _) in self.jobs() {
            let late_s = job.pinned_min.map_or(0.0, |pinned_min| timed.start_s - 60.0 * pinned_min);
            cost += (LOCOMOTIVE_HOUR * (timed.end_s - timed.start_s) + LATE_PIN_HOUR * late_s.max(0.0)) / 3600.0;
        }
        cost
    }
}
