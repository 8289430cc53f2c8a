//! The steps that must come before any search: for a train that is shut in, and for wagons that stand foul.

use polureis_routing::Route;
use polureis_shunting::{Move, Step, YardState};
use polureis_yard::{CONVENTIONAL_WAGON_M, Stretch, Yard};

use crate::draft::PlanDraft;
use crate::realise::place;
use crate::rows::{CLEARANCE_M, Row};
use crate::scout::{Scout, runs_on};
use crate::task::tag_of;
use crate::{Task, TaskError};

/// Leaves the wagons at one end of a locomotive that has them at both.
pub(crate) fn with_one_end_free(draft: PlanDraft) -> Result<PlanDraft, TaskError> {
    let (ahead, behind) = draft.now().consist.sides();
    let choices = match (ahead.len(), behind.len()) {
        (0, _) => return Ok(draft),
        (_, 0) => vec![vec![Step::OtherEnd]],
        (ahead, behind) => {
            vec![vec![Step::OtherEnd, Step::Uncouple { count: ahead }], vec![Step::Uncouple { count: behind }]]
        }
    };
    choices.iter().find_map(|steps| followed_by(&draft, steps)).ok_or(TaskError::WagonsAtBothEnds)
}

fn followed_by<'a>(draft: &PlanDraft<'a>, steps: &[Step]) -> Option<PlanDraft<'a>> {
    let mut longer = draft.clone();
    longer.make_all(steps).ok()?;
    Some(longer)
}

/// For a train that wagons shut in on its row, the plans that take on those before each end.
pub(crate) fn ways_out<'a>(draft: &PlanDraft<'a>) -> Vec<PlanDraft<'a>> {
    let (yard, now) = (draft.router.yard(), draft.now());
    let Some(row) = Row::all(yard, now).into_iter().find(|row| row.part.overlaps(&now.train.body)) else {
        return Vec::new();
    };
    let way_out = |end: usize| {
        let (outward, train_m) = (row.inward(1 - end), row.span_m(1 - end, &now.train.body).0);
        let faces_m = row.groups(now).into_iter().map(|group| row.span_m(1 - end, &now.conditions.standing[group]).0);
        let mut faces_m: Vec<f64> = faces_m.filter(|&face_m| face_m > train_m).collect();
        faces_m.sort_by(f64::total_cmp);
        faces_m.first()?;
        let is_outward = |heading| outward.0.iter().any(|own| own.direction() == heading);
        let count = now.consist.wagons.len();
        let leaves_own = count > 0 && now.train.body.0.iter().any(|piece| is_outward(piece.direction()));
        let mut steps = Vec::from_iter(leaves_own.then_some(Step::Uncouple { count }));
        steps.extend(faces_m.iter().map(|face_m| Step::Couple(place(yard, &row, 1 - end, face_m + CLEARANCE_M))));
        followed_by(draft, &steps)
    };
    row.open_ends().filter_map(way_out).collect()
}

/// The ways that the task would take if nothing stood in them.
fn clear_routes(draft: &PlanDraft, task: &Task, task_rows: &[Row]) -> Vec<Route> {
    let (yard, now) = (draft.router.yard(), draft.now());
    let scout = Scout::new(draft.router, now, Vec::new());
    let mut routes = Vec::new();
    for row in task_rows {
        routes.extend(row.open_ends().filter_map(|end| scout.light((row, end)).ok()));
        let is_home = |home: &&Row| {
            let mut goals = row.wagons(now).into_iter().filter_map(|wagon| task.goal_of(tag_of(wagon)));
            goals.any(|goal| goal.track == yard.track(home.track).name)
        };
        routes.extend(
            task_rows.iter().filter(is_home).filter_map(|home| scout.between_rows(row, home, CONVENTIONAL_WAGON_M)),
        );
    }
    routes
}

fn coupling_to(yard: &Yard, now: &YardState, group: usize) -> Option<Step> {
    let piece = yard.main_piece(&now.conditions.standing[group])?;
    let mut to = Move::to(&yard.track(yard.track_of(piece.edge)?).name);
    to.along_m = yard.along_track_m(piece.edge, piece.from_m.midpoint(piece.to_m));
    Some(Step::Couple(to))
}

/// The plan that takes on a group which stands foul: one of the task, or else one in its way, or else any.
pub(crate) fn with_foul_wagons<'a>(draft: &PlanDraft<'a>, task: &Task) -> Option<PlanDraft<'a>> {
    let (yard, now) = (draft.router.yard(), draft.now());
    let is_foul =
        |&group: &usize| now.groups[group].locomotive.is_none() && !yard.is_clear(&now.conditions.standing[group]);
    let foul: Vec<usize> = (0..now.groups.len()).filter(is_foul).collect();
    foul.first()?;
    let has_goal = |group: usize| now.groups[group].wagons.iter().any(|wagon| task.goal_of(tag_of(wagon)).is_some());
    let is_goal = |row: &Row| task.goals.iter().any(|goal| goal.track == yard.track(row.track).name);
    let task_rows: Vec<Row> = Row::all(yard, now)
        .into_iter()
        .filter(|row| is_goal(row) || row.groups(now).into_iter().any(has_goal))
        .collect();
    let routes = clear_routes(draft, task, &task_rows);
    let urgency = |group: usize| {
        let at = &now.conditions.standing[group];
        let closed = Stretch(yard.fouled_by(at).into_iter().map(|(_, piece)| piece).collect());
        let is_in_way = routes.iter().any(|route| runs_on(route, at) || runs_on(route, &closed));
        [has_goal(group), is_in_way, task_rows.iter().any(|row| row.part.overlaps(at)), true]
            .iter()
            .position(|&holds| holds)
    };
    let mut foul: Vec<_> = foul.into_iter().map(|group| (urgency(group), group)).collect();
    foul.sort_unstable();
    foul.into_iter().find_map(|(_, group)| followed_by(draft, &[coupling_to(yard, now, group)?]))
}
