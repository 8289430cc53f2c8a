//! The order in which one locomotive serves several stations or districts.

use polureis_yard::OutOfRange;

const MOST_CALLS: usize = 60;
const MOST_CALLS_FOR_EXACT: usize = 12;

/// A job that waits for the locomotive. Times are minutes from when it sets out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Call {
    pub name: String,
    pub work_min: f64,
    /// They wait until the job is done.
    pub wagons: f64,
    pub deadline_min: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Round {
    pub calls: Vec<Call>,
    /// From one place to another. Place 0 is where the locomotive is, and the calls follow.
    pub travel_min: Vec<Vec<f64>>,
    /// The wagon-hours that an hour of lateness counts for.
    pub lateness_weight: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    pub call: usize,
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

impl Default for Round {
    fn default() -> Self {
        Self { calls: Vec::new(), travel_min: vec![vec![0.0]], lateness_weight: 50.0 }
    }
}

impl Schedule {
    fn end_min(&self) -> f64 {
        self.visits.last().map_or(0.0, |visit| visit.end_min)
    }

    pub fn order(&self) -> Vec<usize> {
        self.visits.iter().map(|visit| visit.call).collect()
    }
}

impl Round {
    /// The other methods need a round that passes this.
    pub fn check(&self) -> Result<(), OutOfRange> {
        let places = (self.calls.len() + 1) as f64;
        OutOfRange::check("jobs", places - 1.0, 0.0..=MOST_CALLS as f64)?;
        OutOfRange::check("lateness_weight", self.lateness_weight, 0.0..=1e6)?;
        for size in self.travel_min.iter().map(Vec::len).chain([self.travel_min.len()]) {
            OutOfRange::check("travel_min.length", size as f64, places..=places)?;
        }
        self.travel_min
            .iter()
            .flatten()
            .try_for_each(|&minutes| OutOfRange::check("travel_min", minutes, 0.0..=1e5))?;
        self.calls.iter().try_for_each(|call| {
            OutOfRange::check("work_min", call.work_min, 0.0..=1e5)?;
            OutOfRange::check("wagons", call.wagons, 0.0..=1e5)?;
            OutOfRange::check_given("deadline_min", call.deadline_min, 0.0..=1e6)
        })
    }

    fn visit(&self, mut schedule: Schedule, index: usize) -> Schedule {
        let (call, from) = (&self.calls[index], schedule.visits.last().map_or(0, |visit| visit.call + 1));
        let start_min = schedule.end_min() + self.travel_min[from][index + 1];
        let end_min = start_min + call.work_min;
        let late_min = call.deadline_min.map_or(0.0, |deadline_min| (end_min - deadline_min).max(0.0));
        schedule.visits.push(Visit { call: index, start_min, end_min, late_min });
        schedule.wagon_hours += call.wagons * end_min / 60.0;
        schedule.late_min += late_min;
        schedule.cost = schedule.wagon_hours + self.lateness_weight * schedule.late_min / 60.0;
        schedule
    }

    pub fn in_order(&self, order: &[usize]) -> Schedule {
        order.iter().fold(Schedule::default(), |schedule, &call| self.visit(schedule, call))
    }

    pub fn is_solved_exactly(&self) -> bool {
        self.calls.len() <= MOST_CALLS_FOR_EXACT
    }

    /// The best schedule that begins with each call, the cheapest first.
    pub fn schedules(&self) -> Vec<Schedule> {
        let best_from = |first| if self.is_solved_exactly() { self.exact(first) } else { self.improved(first) };
        let mut schedules: Vec<Schedule> = (0..self.calls.len()).map(best_from).collect();
        schedules.sort_by(|one, other| one.cost.total_cmp(&other.cost));
        schedules
    }

    /// For each set of calls served and the last of them, keeps the schedules that none beats in both time and cost.
    fn exact(&self, first: usize) -> Schedule {
        let count = self.calls.len();
        let mut kept: Vec<Vec<Schedule>> = vec![Vec::new(); count << count];
        kept[(1 << first) * count + first].push(self.in_order(&[first]));
        for place in 0..kept.len() - count {
            for schedule in std::mem::take(&mut kept[place]) {
                for call in (0..count).filter(|call| (place / count) >> call & 1 == 0) {
                    let (next, rivals) =
                        (self.visit(schedule.clone(), call), &mut kept[((place / count) | 1 << call) * count + call]);
                    let beats =
                        |one: &Schedule, other: &Schedule| one.cost <= other.cost && one.end_min() <= other.end_min();
                    if !rivals.iter().any(|rival| beats(rival, &next)) {
                        rivals.retain(|rival| !beats(&next, rival));
                        rivals.push(next);
                    }
                }
            }
        }
        kept.into_iter().flatten().min_by(|one, other| one.cost.total_cmp(&other.cost)).unwrap_or_default()
    }

    /// Starts from the most wagons for a minute of work, and moves single calls while that helps.
    fn improved(&self, first: usize) -> Schedule {
        let urgency = |call: usize| {
            if call == first { f64::INFINITY } else { self.calls[call].wagons / self.calls[call].work_min.max(1.0) }
        };
        let mut order: Vec<usize> = (0..self.calls.len()).collect();
        order.sort_by(|&one, &other| urgency(other).total_cmp(&urgency(one)));
        let (mut best, mut has_gained) = (self.in_order(&order), true);
        while std::mem::take(&mut has_gained) {
            for (from, to) in (1..order.len()).flat_map(|from| (1..order.len()).map(move |to| (from, to))) {
                let mut moved = best.order();
                let call = moved.remove(from);
                moved.insert(to, call);
                let tried = self.in_order(&moved);
                if tried.cost < best.cost - 1e-9 {
                    (best, has_gained) = (tried, true);
                }
            }
        }
        best
    }
}
