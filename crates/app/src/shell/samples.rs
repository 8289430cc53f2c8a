use std::collections::HashMap;
use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_files::{Document, FileError, Sample};
use polureis_report::{Language, Translator};

/// A sample with its names in the person's language.
pub(crate) fn sample(sample: Sample, words: &Translator) -> Result<Document, FileError> {
    let mut document = sample.document()?;
    let family = match sample {
        Sample::Plant => "plant",
        Sample::Hump => "hump",
        _ => "station",
    };
    document.hump.iter_mut().for_each(|task| crate::hump::translate_sample(Arc::make_mut(task), words));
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
    Ok(document)
}

/// The day's rows refer to each other by name, so each name is replaced wherever it stands.
fn translate_day(day: &mut Day, words: &Translator) {
    let keys = (1..).map(|number| format!("sample-day-{number}"));
    let names: HashMap<_, _> =
        keys.map_while(|key| Translator::of(Language::Russian).find(&key).zip(words.find(&key))).collect();
    let texts = day
        .fronts
        .iter_mut()
        .map(|front| &mut front.name)
        .chain(day.operations.iter_mut().flat_map(|operation| [&mut operation.chain, &mut operation.place]))
        .chain(day.slots.iter_mut().flat_map(|slot| slot.owners.iter_mut().chain([&mut slot.place])))
        .chain(day.wagons.iter_mut().flat_map(|wagon| [&mut wagon.chain, &mut wagon.owner]));
    for text in texts {
        names.get(text).into_iter().for_each(|name| text.clone_from(name));
    }
}
