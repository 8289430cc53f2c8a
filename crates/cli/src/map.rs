//! The `map` command.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use polureis_files::MapOptions;
use polureis_report::{Format, Printout, say};
use polureis_routing::Router;
use polureis_shunting::Job;
use polureis_yard::Yard;
use serde_json::Value;

use crate::planning::operations;
use crate::yards::{fault_line, open};
use crate::{Console, Failure};

/// The first of an answer's moves, couplings and uncouplings that its plan does not make, counted among all its steps.
fn first_difference(claimed: &[Value], made: &[Value]) -> Option<usize> {
    let deed = |step: &Value| {
        ["path", "wagons"].iter().find_map(|field| step.get(field)).map(|what| (step["op"].clone(), what.clone()))
    };
    let mut made = made.iter().filter_map(deed);
    let differs = claimed.iter().position(|step| deed(step).is_some_and(|deed| Some(deed) != made.next()));
    differs.or(made.next().map(|_| claimed.len())).map(|index| index + 1)
}

pub(crate) fn map(
    console: &mut Console,
    [yard_path, plan_path, output]: [&Path; 3],
    printout: Printout,
) -> Result<(), Failure> {
    let words = console.words;
    let refusal = |path: &Path, reason: String| Failure::Plan(format!("{}: {reason}", path.display()));
    let format = Format::of(output).ok_or_else(|| refusal(output, words.get("paper-unknown-format")))?;
    let mut document = open(console, yard_path, &MapOptions::default())?;
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let yard = router.yard();
    let claimed = match polureis_files::read_plan_answer(plan_path, yard, &document).transpose()? {
        Some(answer) => {
            document = answer.document;
            Some(answer.steps)
        }
        None => {
            let planned = open(console, plan_path, &MapOptions::default())?;
            document.journal = planned.journal.clone();
            let differences = document.take_plan(planned);
            if !differences.is_empty() {
                console.warn(&words.differences_on(yard, &document.norms, &differences));
            }
            None
        }
    };
    if let Some(fault) = document.faults(yard).iter().find(|fault| fault.is_error()) {
        return Err(Failure::Plan(fault_line(words, plan_path, yard, fault)));
    }
    let job = Job::work_out(&document, &router).filter(|job| !job.map.rows.is_empty() || job.failure.is_some());
    let job = job.ok_or_else(|| refusal(plan_path, words.get("paper-no-plan")))?;
    if let Some(error) = &job.failure {
        let reason = say!(
            words,
            "paper-step-fails",
            number = document.plan.step_number(job.steps.len()),
            reason = words.step_error(yard, error)
        );
        return Err(refusal(plan_path, reason));
    }
    if let Some(number) = claimed.and_then(|claimed| first_difference(&claimed, &operations(&job, yard))) {
        return Err(refusal(plan_path, say!(words, "task-answer-differs", number = number)));
    }
    let bytes =
        words.print(&document, yard, &job, printout, format).map_err(|error| refusal(output, error.to_string()))?;
    polureis_files::save_bytes(&bytes, output)?;
    let totals = job.map.totals();
    if let Some(saved) = document.plan.saved_totals.filter(|saved| saved.differs_from(totals)) {
        let (time, fuel) = (words.minutes(saved.time_s), words.kilograms(saved.fuel_kg));
        console.warn(&say!(words, "plan-differs-from-saved", time = time, fuel = fuel));
    }
    if console.as_text {
        Ok(writeln!(
            console.out,
            "{}: {} · {}",
            output.display(),
            words.minutes(totals.time_s),
            words.kilograms(totals.fuel_kg)
        )?)
    } else {
        Ok(writeln!(console.out, "{}", serde_json::json!({"time_s": totals.time_s, "fuel_kg": totals.fuel_kg}))?)
    }
}
