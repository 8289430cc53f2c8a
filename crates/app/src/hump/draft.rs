//! The dispatcher's changes to an order. None of them touches the task.

use polureis_dispatch::hump::{Plan, Task, Turn};

/// Takes a train out of its turn, leaving its place empty if it was alone.
fn without(order: &[Turn], train: &str) -> (Vec<Turn>, Turn) {
    let (mut order, mut own) = (order.to_vec(), Turn::new(vec![train.to_owned()], Vec::new()));
    for turn in order.iter_mut().filter(|turn| turn.trains.iter().any(|number| number == train)) {
        turn.trains.retain(|number| number != train);
        own.tracks.clone_from(&turn.tracks);
    }
    (order, own)
}

fn tidied(mut order: Vec<Turn>) -> Vec<Turn> {
    order.retain(|turn| !turn.trains.is_empty());
    order
}

/// The train gets a turn of its own before the one that is now at `place`.
pub(super) fn moved(order: &[Turn], train: &str, place: usize) -> Vec<Turn> {
    let (mut order, own) = without(order, train);
    order.insert(place.min(order.len()), own);
    tidied(order)
}

/// The train is humped beside the one at `place`.
pub(super) fn paired(order: &[Turn], train: &str, place: usize) -> Vec<Turn> {
    let (mut order, own) = without(order, train);
    if let Some(turn) = order.get_mut(place) {
        turn.trains.extend(own.trains);
        turn.tracks.extend(own.tracks);
    }
    tidied(order)
}

/// The order after a train's bar has been dragged along the time axis. None if it has passed no other train.
pub(super) fn dragged(task: &Task, plan: &Plan, train: usize, by_min: f64) -> Option<Vec<Turn>> {
    let middle_min = |number: &String| {
        let humping = plan.humpings.iter().find(|at| task.trains[at.train].number == *number);
        humping.map_or(0.0, |at| at.start_min.midpoint(at.end_min))
    };
    let number = &task.trains.get(train)?.number;
    let is_before =
        |turn: &&Turn| turn.trains.first().is_some_and(|first| middle_min(first) < middle_min(number) + by_min);
    Some(moved(&plan.order, number, plan.order.iter().filter(is_before).count())).filter(|order| *order != plan.order)
}
