//! The `plan` command.

use std::path::Path;
use std::sync::Arc;

use polureis_files::{Document, MapOptions, PlanRequest};
use polureis_planner::Planner;
use polureis_report::Translator;
use polureis_routing::Router;
use polureis_shunting::{Job, Work};
use polureis_yard::{Wagon, Yard};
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
    warnings: Vec<String>,
    plan: Value,
    task: Value,
    #[serde(skip)]
    rows: Vec<Vec<String>>,
}

impl Table for PlanAnswer {
    fn table(&self, _: &Translator) -> String {
        aligned(&self.rows, &self.warnings)
    }
}

/// Each row of the map, as the answer has it.
pub(crate) fn operations(job: &Job, yard: &Yard) -> Vec<Value> {
    let (mut operations, mut half_trips) = (Vec::new(), job.half_trips());
    // The wagons that a step takes on or leaves, from the locomotive outwards.
    let mut handled = job.steps_with_starts().flat_map(|(before, made)| {
        let (before, after) = (&before.consist.wagons, &made.after.consist.wagons);
        let rows = made.rows.iter().filter(|row| matches!(row.work, Work::Couple | Work::Uncouple));
        // A run-round leaves all the wagons and takes them on again.
        let kept = if before.len() == after.len() { 0 } else { before.len().min(after.len()) };
        rows.map(move |row| if row.work == Work::Couple { after } else { before }.get(kept..).unwrap_or_default())
    });
    for row in &job.map.rows {
        let mut operation = json!({"op": row.work.name(), "time_s": row.time_s});
        if let Some(timed) = (row.work == Work::HalfTrip).then(|| half_trips.next()).flatten() {
            let path = yard
                .stored(&timed.half_trip.path)
                .0
                .into_iter()
                .map(|piece| json!([piece.edge, piece.from_m, piece.to_m]));
            (operation["op"], operation["path"]) = (json!("move"), path.collect());
        } else if matches!(row.work, Work::Couple | Work::Uncouple) {
            operation["wagons"] =
                handled.next().unwrap_or_default().iter().map(|wagon: &Wagon| json!(wagon.number)).collect();
        }
        operations.push(operation);
    }
    operations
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
    let solution = planner.plan(&document, router, request.task.goals, |_| true);
    let solution = solution.map_err(|error| words.task_error(&document, yard, &error))?;
    (document.plan.steps, document.plan.objective) = (solution.steps, solution.objective);
    let job = Job::work_out(&document, router).ok_or_else(|| words.get("paper-no-plan"))?;
    let (totals, minutes) = (job.map.totals(), |time_s: f64| words.number(time_s / 60.0, 1));
    let steps = document
        .plan
        .steps
        .iter()
        .zip(&job.steps)
        .map(|(step, made)| vec![words.step(yard, step), minutes(made.time_s())]);
    let mut warnings = caveats(words, &job.start.consist, false);
    warnings.push(words.norms_caveat(&job, &document.norms));
    warnings.extend(words.unplaced_caveat(&document.situation));
    Ok(PlanAnswer {
        steps: operations(&job, yard),
        trips: solution.trips,
        time_s: totals.time_s,
        fuel_kg: totals.fuel_kg,
        proved_best: solution.proved_best,
        warnings,
        plan: polureis_files::plan_json(&document.plan),
        task: request.source,
        rows: steps.chain([vec![words.get("map-total"), minutes(totals.time_s)]]).collect(),
    })
}

pub(crate) fn plan(console: &mut Console, path: &Path, tasks: Option<&Path>, planner: &Planner) -> Result<(), Failure> {
    let document = yards::open(console, path, &MapOptions::default())?;
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let errors: Vec<_> = router.yard().faults().iter().filter(|fault| fault.is_error()).collect();
    if !errors.is_empty() {
        errors
            .into_iter()
            .for_each(|fault| console.warn(&yards::fault_line(console.words, path, router.yard(), fault)));
        return Err(Failure::Faults);
    }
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
