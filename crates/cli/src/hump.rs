//! The `hump` command.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use polureis_dispatch::hump::{HumpError, Load, Model, Plan, Solution};
use polureis_files::{FileError, MapOptions};
use polureis_report::{Format, HumpDocument};
use polureis_routing::Router;
use polureis_yard::{Moment, Wagon, Yard};
use serde_json::{Value, json};

use crate::tables::aligned;
use crate::yards::open;
use crate::{Console, Failure};

/// The names of the documents' files, in the order of [`HumpDocument::ALL`].
const FILE_NAMES: [&str; 5] = ["reception", "humping", "accumulation", "departure", "cut_lists"];

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn mass_t(wagons: &[Wagon]) -> f64 {
    hundredths(wagons.iter().map(Wagon::mass_t).sum())
}

fn answer(model: &Model, Solution { best: plan, proved_best, .. }: &Solution, arrival: Option<&Plan>) -> Value {
    let (task, destinations) = (model.task(), model.destinations());
    let track = |track: &usize| &task.tracks[*track].name;
    let reception = plan.receptions.iter().map(|at| {
        let train = &task.trains[at.train];
        json!({"time_min": hundredths(at.received_min), "train": train.number, "wagons": train.wagons.len(),
            "approach": train.approach, "track": track(&at.track), "wait_min": hundredths(at.received_min - train.arrival_min)})
    });
    let humping = plan.humpings.iter().map(|at| {
        json!({"start_min": hundredths(at.start_min), "end_min": hundredths(at.end_min),
            "train": task.trains[at.train].number, "wagons": task.trains[at.train].wagons.len(),
            "parallel": at.is_parallel, "track": track(&at.hump_track), "locomotive": task.locomotives[at.locomotive].name,
            "run_in_min": hundredths(at.run_in_min[1] - at.run_in_min[0]),
            "pushing_min": hundredths(at.start_min - at.pushing_min)})
    });
    let formed = plan.departures.iter().map(|at| {
        json!({"tracks": at.sorting_tracks.iter().map(track).collect::<Vec<_>>(),
            "destination": destinations[at.destination], "train": task.slots[at.slot].train,
            "mass_t": mass_t(&at.wagons), "wagons": at.wagons.len(), "complete_min": hundredths(at.complete_min)})
    });
    let left = plan.remainders.iter().map(|at| {
        json!({"tracks": [track(&at.track)], "destination": destinations[at.destination], "train": null,
            "mass_t": mass_t(&at.wagons), "wagons": at.wagons.len(), "complete_min": null})
    });
    let departure = plan.departures.iter().map(|at| {
        let slot = &task.slots[at.slot];
        json!({"traffic_class": slot.traffic_class, "client_order": slot.client_order, "train": slot.train,
            "time_min": hundredths(at.departure_min), "late_min": hundredths(at.late_min),
            "destination": destinations[at.destination], "mass_t": mass_t(&at.wagons), "wagons": at.wagons.len(),
            "track": track(&at.track), "by_cargo": at.counts(Load::Loaded), "empty_by_type": at.counts(Load::Empty),
            "locomotive": slot.locomotive, "crew": slot.crew})
    });
    let cut_lists = plan.humpings.iter().map(|at| {
        let cuts = (1..).zip(&at.cuts).map(|(number, cut)| {
            json!({"cut": number, "track": track(&cut.track), "wagons": cut.wagons.len(), "mass_t": mass_t(&cut.wagons),
                "boundary_wagon": cut.wagons.last().map(|wagon| &wagon.number),
                "no_hump": cut.wagons.iter().any(|wagon| wagon.no_kick),
                "dangerous": cut.wagons.iter().any(|wagon| wagon.dangerous)})
        });
        json!({"train": task.trains[at.train].number, "cuts": cuts.collect::<Value>()})
    });
    json!({
        "reception": reception.collect::<Value>(),
        "humping": humping.collect::<Value>(),
        "accumulation": formed.chain(left).collect::<Value>(),
        "departure": departure.collect::<Value>(),
        "cut_lists": cut_lists.collect::<Value>(),
        "lost_slots": plan.lost_slots.iter().map(|&slot| &task.slots[slot].train).collect::<Vec<_>>(),
        "order": plan.order.iter().map(|turn| json!({"trains": turn.trains, "tracks": turn.tracks})).collect::<Value>(),
        "penalty": hundredths(plan.score.penalty),
        "reception_delay_min": hundredths(plan.score.reception_delay_min),
        "humping_min": hundredths(plan.score.humping_min),
        "arrival_order_penalty": arrival.map(|plan| hundredths(plan.score.penalty)),
        "proved_best": proved_best,
    })
}

pub(crate) fn hump(console: &mut Console, path: &Path, folder: Option<&Path>) -> Result<(), Failure> {
    let (words, document) = (console.words, open(console, path, &MapOptions::default())?);
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let line = |reason: String| format!("{}: {reason}", path.display());
    let refusal = |errors: Vec<HumpError>| {
        let lines = errors.iter().map(|error| line(words.hump_error(router.yard(), error)));
        Failure::Plan(lines.collect::<Vec<_>>().join("\n"))
    };
    let task = document.hump_on_yard(router.yard(), Moment::now());
    let task = &task.ok_or_else(|| Failure::Plan(line(words.get("hump-no-task"))))?;
    let model = polureis_files::hump_model(task, &document, &router).map_err(refusal)?;
    let solution = model.solve(Duration::from_secs_f64(task.response_s)).map_err(|error| refusal(vec![error]))?;
    let (plan, arrival) = (&solution.best, model.in_arrival_order().ok());
    let is_fixed = plan.order == task.fixed;
    let papers =
        HumpDocument::ALL.map(|(kind, _)| words.hump_paper(&document.layout.name, &model, plan, kind, is_fixed));
    if let Some(folder) = folder {
        std::fs::create_dir_all(folder).map_err(|error| FileError::io(folder, error))?;
        for (paper, name) in papers.iter().zip(FILE_NAMES) {
            for format in [Format::Pdf, Format::Xlsx] {
                let bytes = words.render(paper, format).map_err(|error| Failure::Plan(error.to_string()))?;
                polureis_files::save_bytes(&bytes, &folder.join(name).with_extension(format.extension()))?;
            }
        }
    }
    if !console.as_text {
        return Ok(writeln!(console.out, "{}", answer(&model, &solution, arrival.as_ref()))?);
    }
    for paper in &papers {
        writeln!(console.out, "{}\n{}", paper.title, aligned(&paper.table_text(), &[]))?;
    }
    let variants = [("hump-variant-best", Some(plan)), ("hump-variant-arrival", arrival.as_ref())];
    let penalties = variants.into_iter().filter_map(|(key, plan)| {
        Some(vec![words.get(key), words.get("hump-penalty"), words.number(plan?.score.penalty, 1)])
    });
    let notes = [words.hump_deviations(task, plan), vec![words.hump_proof(&model, &solution), words.hump_caveat(task)]];
    Ok(write!(console.out, "{}", aligned(&penalties.collect::<Vec<_>>(), &notes.concat()))?)
}
