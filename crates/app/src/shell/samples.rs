use std::sync::Arc;

use polureis_files::{Document, FileError, Sample};
use polureis_report::Words;

/// A sample with its names in the person's language.
pub(crate) fn sample(sample: Sample, words: &Words) -> Result<Document, FileError> {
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
    Ok(document)
}
