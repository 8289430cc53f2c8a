//! The times and the cost of one order. The round has passed its check.

use super::Round;

/// The locomotive sets out for a call, starts its work and ends it, at these clock times.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    pub call: usize,
    pub set_out_min: f64,
    pub start_min: f64,
    pub end_min: f64,
    pub late_min: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    pub visits: Vec<Visit>,
    pub wagon_hours: f64,
    pub late_min: f64,
    /// The wagon-hours and the weighted lateness.
    pub cost: f64,
}

impl Schedule {
    pub fn order(&self) -> Vec<usize> {
        self.visits.iter().map(|visit| visit.call).collect()
    }
}

impl Round {
    pub(super) fn visit(&self, from_place: usize, set_out_min: f64, call: usize) -> Visit {
        let start_min = set_out_min + self.travel_min[from_place][call + 1];
        let end_min = start_min + self.calls[call].work_min;
        let late_min = self.calls[call].deadline_min.map_or(0.0, |deadline_min| (end_min - deadline_min).max(0.0));
        Visit { call, set_out_min, start_min, end_min, late_min }
    }

    fn visits(&self, order: &[usize]) -> impl Iterator<Item = Visit> {
        order.iter().scan((0, self.start_min), |(place, now_min), &call| {
            let visit = self.visit(*place, *now_min, call);
            (*place, *now_min) = (call + 1, visit.end_min);
            Some(visit)
        })
    }

    fn wagon_minutes(&self, visit: &Visit) -> f64 {
        f64::from(self.calls[visit.call].wagons) * (visit.end_min - self.start_min)
    }

    pub(super) fn cost(&self, order: &[usize]) -> f64 {
        let add = |sum, visit| sum + self.wagon_minutes(&visit) + self.lateness_weight * visit.late_min;
        self.visits(order).fold(0.0, add) / 60.0
    }

    pub(super) fn schedule(&self, order: &[usize]) -> Schedule {
        let visits: Vec<Visit> = self.visits(order).collect();
        Schedule {
            wagon_hours: visits.iter().fold(0.0, |sum, visit| sum + self.wagon_minutes(visit)) / 60.0,
            late_min: visits.iter().fold(0.0, |sum, visit| sum + visit.late_min),
            cost: self.cost(order),
            visits,
        }
    }
}
