//! Finds the best order of a round, and its rivals.

use polureis_yard::OutOfRange;

use super::{Round, Schedule};

const MOST_CALLS_FOR_EVERY_ORDER: usize = 4;
const MOST_CALLS_FOR_EXACT: usize = 12;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranking {
    /// The cheapest first: every order of up to four calls, and for more the best that begins with each call.
    pub orders: Vec<Schedule>,
    /// The calls in the order in which they are listed.
    pub as_listed: Schedule,
    /// No order at all is cheaper than the first.
    pub proved_best: bool,
}

/// The beginning of an order.
#[derive(Clone, Copy, Default)]
struct Beginning {
    calls: [u8; MOST_CALLS_FOR_EXACT],
    end_min: f64,
    /// The waiting of the wagons still to be served is in it too, which lets far more beginnings be dropped.
    cost_so_far: f64,
}

impl Beginning {
    fn beats(&self, other: &Self) -> bool {
        self.cost_so_far <= other.cost_so_far && self.end_min <= other.end_min
    }
}

fn every_order(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |orders, call| {
        let with_call =
            |order: Vec<usize>| (0..=call).rev().map(move |at| [&order[..at], &[call], &order[at..]].concat());
        orders.into_iter().flat_map(with_call).collect()
    })
}

impl Round {
    pub fn rank(&self) -> Result<Ranking, OutOfRange> {
        self.check()?;
        let count = self.calls.len();
        let listed: Vec<usize> = (0..count).collect();
        let orders = match count {
            _ if count <= MOST_CALLS_FOR_EVERY_ORDER => every_order(count),
            _ if count <= MOST_CALLS_FOR_EXACT => (0..count).map(|first| self.exact(first)).collect(),
            _ => (0..count).map(|first| self.searched(first, &listed)).collect(),
        };
        let mut orders: Vec<Schedule> = orders.iter().map(|order| self.schedule(order)).collect();
        orders.sort_by(|one, other| one.cost.total_cmp(&other.cost));
        Ok(Ranking { orders, as_listed: self.schedule(&listed), proved_best: count <= MOST_CALLS_FOR_EXACT })
    }

    /// For each set of calls served and the last of them, keeps the beginnings that none beats in both time and cost.
    fn exact(&self, first: usize) -> Vec<usize> {
        let count = self.calls.len();
        let left = |served: usize| (0..count).filter(move |call| served >> call & 1 == 0);
        let extended = |mut beginning: Beginning, served: usize, from_place: usize, call: usize| {
            let visit = self.visit(from_place, beginning.end_min, call);
            let waiting: u32 = left(served).map(|call| self.calls[call].wagons).sum();
            beginning.calls[served.count_ones() as usize] = call as u8;
            beginning.cost_so_far +=
                f64::from(waiting) * (visit.end_min - visit.set_out_min) + self.lateness_weight * visit.late_min;
            Beginning { end_min: visit.end_min, ..beginning }
        };
        let mut kept: Vec<Vec<Beginning>> = vec![Vec::new(); count << count];
        let start = Beginning { end_min: self.start_min, ..Beginning::default() };
        kept[(1 << first) * count + first].push(extended(start, 0, 0, first));
        for state in 0..kept.len() - count {
            let (served, last) = (state / count, state % count);
            for beginning in std::mem::take(&mut kept[state]) {
                for call in left(served) {
                    let next = extended(beginning, served, last + 1, call);
                    let rivals = &mut kept[(served | 1 << call) * count + call];
                    if !rivals.iter().any(|rival| rival.beats(&next)) {
                        rivals.retain(|rival| !next.beats(rival));
                        rivals.push(next);
                    }
                }
            }
        }
        let best = kept.into_iter().flatten().min_by(|one, other| one.cost_so_far.total_cmp(&other.cost_so_far));
        best.unwrap_or_default().calls.into_iter().take(count).map(usize::from).collect()
    }

    /// Improves the listed order, so as never to be worse than it, and the order of most wagons for a minute of work.
    fn searched(&self, first: usize, listed: &[usize]) -> Vec<usize> {
        let urgency = |call: usize| f64::from(self.calls[call].wagons) / self.calls[call].work_min.max(1.0);
        let mut by_urgency = listed.to_vec();
        by_urgency.sort_by(|&one, &other| urgency(other).total_cmp(&urgency(one)));
        let [one, other] = [listed.to_vec(), by_urgency].map(|mut order| {
            order.sort_by_key(|&call| call != first);
            self.improved(order)
        });
        if self.cost(&one) <= self.cost(&other) { one } else { other }
    }

    /// Moves single calls, other than the first, while that helps.
    fn improved(&self, mut order: Vec<usize>) -> Vec<usize> {
        let (count, mut least, mut has_gained) = (order.len(), self.cost(&order), true);
        while std::mem::take(&mut has_gained) {
            for (from, to) in (1..count).flat_map(|from| (1..count).map(move |to| (from, to))) {
                let call = order.remove(from);
                order.insert(to, call);
                let cost = self.cost(&order);
                if cost < least {
                    (least, has_gained) = (cost, true);
                } else {
                    order.remove(to);
                    order.insert(from, call);
                }
            }
        }
        order
    }
}
