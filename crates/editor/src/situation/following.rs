//! Keeps the ids and the journal in step with any edit of a document.

use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Actual, Document, Entry, Event, Job};
use polureis_yard::{Moment, Wagon, Yard};

/// `router` gives one that is made from the layout of `before`. It is asked for only when it is needed.
pub fn follow_edit(before: &Document, after: &mut Document, now: Moment, mut router: impl FnMut() -> Arc<Router>) {
    let has_loose_facts = |document: &Document| document.plan.facts.iter().any(|fact| fact.operation.is_none());
    let mut earlier = before.plan.clone();
    let is_same_job = after.plan.facts == before.plan.facts && after.plan.step_ids == before.plan.step_ids;
    if is_same_job
        && has_loose_facts(before)
        && let Some(job) = Job::work_out(before, &router())
    {
        job.tie_facts(&mut earlier);
        (after.plan.facts, after.plan.step_ids) = (earlier.facts.clone(), earlier.step_ids.clone());
    }
    after.plan.keep_ids(&earlier);
    if before.plan.is_finished() && after.plan.done == before.plan.done && has_new_work(before, after) {
        after.plan.begin_next_job();
    }
    if !before.plan.done.is_empty()
        && !before.plan.facts.is_empty()
        && after.plan.facts.is_empty()
        && after.plan.done.is_empty()
    {
        let durations = Event::Durations { job: before.plan.title.clone(), actuals: actuals(before, &router()) };
        let ended = before.plan.done.last().and_then(|done| before.journal.line(done.entry));
        after.journal.push(Entry::new(after.journal.next_id(), ended.map_or(now, |line| line.at), now, durations));
    }
    // A wagon is where it was when the track under it is redrawn.
    let has_same_tracks = Arc::ptr_eq(&before.layout, &after.layout) || before.layout.edges == after.layout.edges;
    if has_same_tracks && have_wagons_changed(before, after) {
        enter_edit(before, after, now, router().yard());
    }
    after.identify();
}

fn enter_edit(before: &Document, after: &mut Document, now: Moment, yard: &Yard) {
    // The opening comes first, so that no new wagon takes the id of one that has just gone.
    if after.journal.is_empty() {
        let mut opening = before.clone();
        opening.catch_up_journal(yard, now, now);
        after.journal = opening.journal;
    }
    let entry = after.next_entry(yard, Event::Edit, now, now);
    if !entry.changes.is_empty() {
        after.journal.push(entry);
    }
}

fn has_new_work(before: &Document, after: &Document) -> bool {
    let goals = |document: &Document| -> Vec<_> {
        document.wagons().filter_map(|wagon| Some((wagon.id, wagon.goal_track.clone()?))).collect()
    };
    let old_goals = goals(before);
    !after.plan.steps.is_empty() || goals(after).iter().any(|goal| !old_goals.contains(goal))
}

/// In more than their goals.
fn have_wagons_changed(before: &Document, after: &Document) -> bool {
    let facts = |wagon: &Wagon| {
        let mut wagon = wagon.clone();
        wagon.forget_goal();
        wagon
    };
    let grounds = |document: &Document| -> Vec<_> {
        let standing = document.situation.standing.iter().map(|group| (group.at.clone(), group.wagons.len()));
        standing.chain(document.plan.train.iter().map(|train| (train.at.clone(), train.consist.wagons.len()))).collect()
    };
    let is_same = |(one, other): (&Wagon, &Wagon)| one == other || facts(one) == facts(other);
    before.wagons().count() != after.wagons().count()
        || !before.wagons().zip(after.wagons()).all(is_same)
        || grounds(before) != grounds(after)
}

fn actuals(document: &Document, router: &Router) -> Vec<Actual> {
    let job = Job::work_out(document, router);
    let actual = |fact: &polureis_shunting::Fact| {
        let row = job.as_ref().and_then(|job| job.map.rows.get(job.row_of(fact)?));
        let quantity = row.map_or(0.0, |row| row.quantity);
        Actual::new(fact.work, quantity, row.map(|row| row.time_s), fact.time_s, fact.cause.clone())
    };
    document.plan.facts.iter().map(actual).collect()
}
