//! The commands that answer requests: `route` and `run`.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use polureis_files::{MapOptions, RouteRequest, RunRequest};
use polureis_report::{Translator, say};
use polureis_routing::{Placement, Request, Router, Timer};
use polureis_traction::{HalfTrip, Run, TractionError, Train, least_fuel};
use polureis_yard::{Conditions, Consist, Yard};
use serde::Serialize;
use serde_json::Value;

use crate::answers::{Answer, Refused, RouteAnswer, RunAnswer};
use crate::tables::Table;
use crate::{Console, Failure, yards};

/// A refusal, with what can be done of the request.
#[derive(Serialize)]
struct Part<A> {
    reason: String,
    #[serde(flatten)]
    body: A,
}

pub(crate) fn answer<A: Serialize + Table>(
    console: &mut Console,
    id: &Value,
    outcome: Result<A, String>,
) -> Result<(), Failure> {
    let Console { out, words, .. } = console;
    if console.as_text {
        let id = id.as_str().map_or_else(|| id.to_string(), str::to_owned);
        let body = outcome.map_or_else(
            |reason| format!("{reason}\n"),
            |answer| answer.shortfall().map(|reason| reason + "\n").unwrap_or_default() + &answer.table(words),
        );
        write!(out, "{}\n{body}", say!(words, "table-request", id = id))?;
    } else {
        let written = match outcome {
            Ok(body) => match body.shortfall() {
                Some(reason) => {
                    serde_json::to_writer(&mut *out, &Answer { id, ok: false, body: Part { reason, body } })
                }
                None => serde_json::to_writer(&mut *out, &Answer { id, ok: true, body }),
            },
            Err(reason) => serde_json::to_writer(&mut *out, &Answer { id, ok: false, body: Refused { reason } }),
        };
        written.map_err(std::io::Error::from)?;
    }
    Ok(writeln!(out)?)
}

pub(crate) fn caveats(words: &Translator, consist: &Consist, loads_assumed: bool) -> Vec<String> {
    let caveats = [(consist.locomotive.modelled, "caveat-modelled-curves"), (loads_assumed, "caveat-loads-assumed")];
    caveats.into_iter().filter(|caveat| caveat.0).map(|caveat| words.get(caveat.1)).collect()
}

pub(crate) fn run(console: &mut Console, requests: &Path) -> Result<(), Failure> {
    let (batch, words) = (polureis_files::read_run_requests(requests)?, console.words);
    console.tell_notes(&batch.notes);
    for request in &batch.requests {
        let with_curve = request.curve || console.as_text;
        let outcome = drive(request)
            .map(|run| RunAnswer::new(&run, with_curve, caveats(words, &request.consist, request.loads_assumed)));
        answer(console, &request.id, outcome.map_err(|error| words.traction_error(&error)))?;
    }
    Ok(())
}

fn drive(request: &RunRequest) -> Result<Run, TractionError> {
    let train = Train::new(&request.consist, &request.driving)?;
    Ok(least_fuel(&[HalfTrip::new(&train, &request.profile)?], request.reserve_s)?.swap_remove(0))
}

pub(crate) fn route(console: &mut Console, path: &Path, requests: &Path, obey_situation: bool) -> Result<(), Failure> {
    let document = yards::open(console, path, &MapOptions::default())?;
    let yard = Arc::new(Yard::new(document.layout.clone()));
    let (saved, saved_faults) = if obey_situation { document.situation.locate(&yard) } else { Default::default() };
    let errors: Vec<_> = yard.faults().iter().chain(&saved_faults).filter(|fault| fault.is_error()).collect();
    if !errors.is_empty() {
        errors.into_iter().for_each(|fault| console.warn(&yards::fault_line(console.words, path, &yard, fault)));
        return Err(Failure::Faults);
    }
    let batch = polureis_files::read_route_requests(requests, &yard, &document)?;
    console.tell_notes(&batch.notes);
    let router = Router::new(yard);
    for mut request in batch.requests {
        add_conditions(&mut request.conditions, &saved);
        let outcome = find_route(console.words, &router, &request);
        answer(console, &request.id, outcome)?;
    }
    Ok(())
}

fn add_conditions(asked: &mut Conditions, saved: &Conditions) {
    asked.standing.extend_from_slice(&saved.standing);
    asked.closed_edges.extend_from_slice(&saved.closed_edges);
    asked.closed_nodes.extend_from_slice(&saved.closed_nodes);
    asked.speed_limits_kmh.extend_from_slice(&saved.speed_limits_kmh);
    for (&switch, &position) in &saved.switch_positions {
        asked.switch_positions.entry(switch).or_insert(position);
    }
}

fn find_route<'a>(words: &Translator, router: &'a Router, asked: &RouteRequest) -> Result<RouteAnswer<'a>, String> {
    let yard = router.yard();
    let train = Placement::new(asked.train.clone());
    let mut request = Request::new(&train, &asked.conditions, asked.track);
    request.lead = asked.lead;
    let refused = |refusal| words.refusal(yard, &refusal);
    let Some(consist) = &asked.consist else {
        return router.shortest(&request).map(|route| RouteAnswer::untimed(yard, route)).map_err(refused);
    };
    let (vehicles_m, stretch_m) = (consist.length_m(), asked.train.length_m());
    if let Some(problem) = yard.locate_vehicles(&yard.stored(&asked.train), vehicles_m).1.first() {
        return Err(words.heading(&words.problem(problem)));
    }
    let mut warnings = caveats(words, consist, asked.loads_assumed);
    warnings.push(words.get("caveat-default-times"));
    if vehicles_m < stretch_m * 0.95 {
        let (vehicles, stretch) = (words.metres(vehicles_m), words.metres(stretch_m));
        warnings.push(say!(words, "caveat-shorter-than-stretch", vehicles = vehicles, stretch = stretch));
    }
    let timer = Timer::new(yard, consist, &asked.driving).map_err(|error| words.traction_error(&error))?;
    let timed = router.best(&request, &timer, asked.objective, asked.reserve_s).map_err(refused)?;
    Ok(RouteAnswer::timed(yard, timed, asked.curve, warnings))
}
