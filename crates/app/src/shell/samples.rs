use std::collections::HashMap;
use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_dispatch::hump::Task;
use polureis_editor::edit_situation;
use polureis_files::{Document, FileError, Sample};
use polureis_report::{Language, Translator};
use polureis_routing::Router;
use polureis_shunting::shift::Shift;
use polureis_yard::{DAY_MIN, Moment, Yard};

/// A sample with its names in the person's language.
pub(crate) fn sample(sample: Sample, words: &Translator, now: Moment) -> Result<Document, FileError> {
    let mut document = sample.document()?;
    let family = match sample {
        Sample::Plant => "plant",
        Sample::Hump => "hump",
        _ => "station",
    };
    document.hump.iter_mut().for_each(|task| translate_hump(Arc::make_mut(task), words));
    let translate = |text: &mut String, key: &str| {
        if let Some(translated) = words.find(&format!("sample-{family}-{key}")) {
            *text = translated;
        }
    };
    translate(&mut document.plan.title, "plan");
    let layout = Arc::make_mut(&mut document.layout);
    translate(&mut layout.name, "name");
    for record in &mut layout.tracks {
        record.purpose.iter_mut().for_each(|purpose| translate(purpose, &format!("track-{}", record.name)));
    }
    if let Some(day) = document.day.as_mut().map(Arc::make_mut) {
        translate_day(day, words);
    }
    if let Some(shift) = document.shift.as_mut().map(Arc::make_mut) {
        translate_shift(shift, words);
        // Yesterday's, so that it can be lived through at any hour and any pace.
        shift.date = Some(now.midnight().after_min(-DAY_MIN));
    }
    Ok(with_hump_wagons_on_tracks(document))
}

/// The sample's file lists them in its task, where they are easy to read.
fn with_hump_wagons_on_tracks(document: Document) -> Document {
    if document.hump.is_none() {
        return document;
    }
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    edit_situation(&document, &router, Moment::now(), |editor| editor.register_hump_wagons())
        .map_or(document, |moved| moved.0)
}

/// The day's rows refer to each other by name, so each name is replaced wherever it stands.
fn translate_day(day: &mut Day, words: &Translator) {
    let texts = day
        .fronts
        .iter_mut()
        .map(|front| &mut front.name)
        .chain(day.operations.iter_mut().flat_map(|operation| [&mut operation.chain, &mut operation.place]))
        .chain(day.slots.iter_mut().flat_map(|slot| slot.owners.iter_mut().chain([&mut slot.place])))
        .chain(day.wagons.iter_mut().flat_map(|wagon| [&mut wagon.chain, &mut wagon.owner]));
    translate_names(texts, words);
}

fn translate_shift(shift: &mut Shift, words: &Translator) {
    let wagons = shift.arrivals.iter_mut().flat_map(|train| &mut train.wagons);
    let texts = wagons
        .flat_map(|wagon| wagon.owner.iter_mut().chain(&mut wagon.consignee))
        .chain(shift.work.iter_mut().map(|rule| &mut rule.subject))
        .chain(shift.departures.iter_mut().map(|train| &mut train.train))
        .chain(shift.rates.iter_mut().map(|rate| &mut rate.owner));
    translate_names(texts, words);
}

fn translate_names<'a>(texts: impl Iterator<Item = &'a mut String>, words: &Translator) {
    let keys = (1..).map(|number| format!("sample-day-{number}"));
    let names: HashMap<_, _> =
        keys.map_while(|key| Translator::of(Language::Russian).find(&key).zip(words.find(&key))).collect();
    for text in texts {
        names.get(text).into_iter().for_each(|name| text.clone_from(name));
    }
}

/// Puts the sample task's destinations, cargoes and other names into the person's language.
fn translate_hump(task: &mut Task, words: &Translator) {
    let mut names: Vec<&mut String> = Vec::new();
    for track in &mut task.tracks {
        names.push(&mut track.destination);
        names.extend(track.wagons.iter_mut().flat_map(|wagon| &mut wagon.cargo));
    }
    for train in &mut task.trains {
        names.push(&mut train.approach);
        names.extend(train.wagons.iter_mut().flat_map(|wagon| &mut wagon.cargo));
    }
    names.extend(task.formation_plan.iter_mut().map(|destination| &mut destination.name));
    names.extend(task.slots.iter_mut().flat_map(|slot| [&mut slot.destination, &mut slot.traffic_class]));
    names.extend(task.shift_task.iter_mut().map(|target| &mut target.name));
    for name in names {
        if let Some(translated) = words.find(&format!("sample-hump-{name}")) {
            *name = translated;
        }
    }
}
