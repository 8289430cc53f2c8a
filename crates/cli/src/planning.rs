//! The `plan` command.

use std::path::Path;
use std::sync::Arc;

use polureis_files::{Document, MapOptions, PlanRequest};
use polureis_planner::{LeftOut, Planner, wagons_of};
use polureis_report::Translator;
use polureis_routing::{Router, TimedHalfTrip};
use polureis_shunting::{Job, Row, Work};
use polureis_yard::{Stretch, Wagon, Yard};
use serde::Serialize;
use serde_json::{Value, json};

use crate::requests::{answer, caveats};
use crate::tables::{Table, aligned};
use crate::{Console, Failure, yards};

#[derive(Serialize)]
struct PlanAnswer {
    steps: Vec<Value>,
    trips: usize,
    time_s: f64,
    fuel_kg: f64,
    proved_best: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    left_out: Vec<LeftOutAnswer>,
    warnings: Vec<String>,
    plan: Value,
    task: Value,
    #[serde(skip)]
    rows: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct LeftOutAnswer {
    wagons: Vec<Option<String>>,
    reason: String,
}

impl Table for PlanAnswer {
    fn table(&self, _: &Translator) -> String {
        aligned(&self.rows, &self.warnings)
    }

    fn shortfall(&self) -> Option<String> {
        let reasons: Vec<&str> = self.left_out.iter().map(|left| left.reason.as_str()).collect();
        (!reasons.is_empty()).then(|| reasons.join(" "))
    }
}

/// A row of a map, as answers have it. `half_trip` is the one that the row is, or comes before.
pub(crate) fn operation(yard: &Yard, row: &Row, half_trip: Option<&TimedHalfTrip>) -> Value {
    let mut operation = json!({"op": row.work.name(), "time_s": row.time_s});
    if let Some(timed) = half_trip.filter(|_| row.work == Work::HalfTrip) {
        (operation["op"], operation["path"]) = (json!("move"), stretch(yard, &timed.half_trip.path));
    } else if matches!(row.work, Work::Couple | Work::Uncouple) {
        operation["wagons"] = numbers(&row.wagons);
    }
    operation
}

pub(crate) fn stretch(yard: &Yard, stretch: &Stretch) -> Value {
    yard.stored(stretch).0.into_iter().map(|piece| json!([piece.edge, piece.from_m, piece.to_m])).collect()
}

pub(crate) fn numbers(wagons: &[Wagon]) -> Value {
    wagons.iter().map(|wagon| json!(wagon.number)).collect()
}

pub(crate) fn operations(job: &Job, yard: &Yard) -> Vec<Value> {
    let half_trips: Vec<&TimedHalfTrip> = job.half_trips().collect();
    job.map.rows.iter().map(|row| operation(yard, row, half_trips.get(row.half_trip).copied())).collect()
}

/// The yard, unless its layout has errors.
pub(crate) fn open_sound(console: &mut Console, path: &Path) -> Result<(Document, Router), Failure> {
    let document = yards::open(console, path, &MapOptions::default())?;
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let errors: Vec<_> = router.yard().faults().iter().filter(|fault| fault.is_error()).collect();
    for fault in &errors {
        console.warn(&yards::fault_line(console.words, path, router.yard(), fault));
    }
    if errors.is_empty() { Ok((document, router)) } else { Err(Failure::Faults) }
}

fn make_plan(
    words: &Translator,
    router: &Router,
    request: PlanRequest,
    planner: &Planner,
) -> Result<PlanAnswer, String> {
    let (yard, mut document): (_, Document) = (router.yard(), request.document);
    if let Some(fault) = document.faults(yard).iter().find(|fault| fault.is_error()) {
        return Err(words.fault(yard, fault));
    }
    let solution = planner.plan(&document, router, request.task.goals, Vec::new(), |_| true);
    let solution = solution.map_err(|error| words.task_error(&document, yard, &error))?;
    let (reasons, removals) = (words.left_out(&document, yard, &solution), words.removals(&document, &solution));
    let numbers = |left: &LeftOut| -> Vec<_> {
        left.wagons.iter().filter_map(|&wagon| Some(wagons_of(&document).nth(wagon)?.number.clone())).collect()
    };
    let left_out = solution
        .left_out
        .iter()
        .zip(reasons)
        .map(|(left, reason)| LeftOutAnswer { wagons: numbers(left), reason })
        .collect();
    (document.plan.steps, document.plan.objective) = (solution.steps, solution.objective);
    let job = Job::work_out(&document, router).ok_or_else(|| words.get("paper-no-plan"))?;
    let (totals, minutes) = (job.map.totals(), |time_s: f64| words.number(time_s / 60.0, 1));
    let steps = document.plan.steps.iter().zip(job.steps.iter().enumerate());
    let steps = steps
        .map(|(step, (index, made))| vec![words.order(yard, step, job.before(index), made), minutes(made.time_s())]);
    let mut warnings = [removals, words.cautions(&job.steps), caveats(words, &job.start.consist, false)].concat();
    warnings.push(words.norms_caveat(&job, &document.norms));
    warnings.extend(words.unplaced_caveat(&document.situation));
    Ok(PlanAnswer {
        steps: operations(&job, yard),
        trips: solution.trips,
        time_s: totals.time_s,
        fuel_kg: totals.fuel_kg,
        proved_best: solution.proved_best,
        left_out,
        warnings,
        plan: polureis_files::plan_json(&document.plan),
        task: request.source,
        rows: steps.chain([vec![words.get("map-total"), minutes(totals.time_s)]]).collect(),
    })
}

pub(crate) fn plan(console: &mut Console, path: &Path, tasks: Option<&Path>, planner: &Planner) -> Result<(), Failure> {
    let (document, router) = open_sound(console, path)?;
    let requests = match tasks {
        Some(tasks) => {
            let batch = polureis_files::read_plan_requests(tasks, router.yard(), &document)?;
            console.tell_notes(&batch.notes);
            batch.requests
        }
        None if document.wagons().any(|wagon| wagon.goal_track.is_some()) => vec![PlanRequest::of(&document)],
        None => return Err(Failure::Plan(format!("{}: {}", path.display(), console.words.get("planner-no-goals")))),
    };
    for request in requests {
        let id = request.id.clone();
        let outcome = make_plan(console.words, &router, request, planner);
        answer(console, &id, outcome)?;
    }
    Ok(())
}
