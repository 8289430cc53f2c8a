//! Makes jobs of plans, in the background.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;
use polureis_dispatch::{Call, Round};
use polureis_files::{Document, MapOptions};
use polureis_report::{Translator, say};
use polureis_routing::Router;
use polureis_yard::Yard;

use super::RoundView;
use crate::work::Task;

/// A plan with no title takes the name of its source.
fn call_of(document: &Document, words: &Translator, source: String) -> Result<Call, String> {
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let mut call = document.plan_as_call(&router).ok_or_else(|| say!(words, "round-no-plan", name = &source))?;
    call.work_min = (call.work_min * 10.0).round() / 10.0;
    if call.name.is_empty() {
        call.name = source;
    }
    Ok(call)
}

impl RoundView {
    pub(crate) fn add_plan_file(&mut self, context: &Context, words: &'static Translator, path: PathBuf) {
        self.work_out(context, move || {
            let opened =
                polureis_files::open(&path, &MapOptions::default()).map_err(|error| words.file_error(&error))?;
            call_of(&opened.document, words, path.file_stem().unwrap_or_default().to_string_lossy().into_owned())
        });
    }

    pub(super) fn add_plan(
        &mut self,
        context: &Context,
        words: &'static Translator,
        document: Arc<Document>,
        name: String,
    ) {
        self.work_out(context, move || call_of(&document, words, name));
    }

    fn work_out(&mut self, context: &Context, work: impl FnOnce() -> Result<Call, String> + Send + 'static) {
        let mut task = Task::default();
        task.start(context, work);
        self.plans.push(task);
        self.error = None;
    }

    pub(super) fn take_plans(&mut self, words: &Translator, round: &mut Round) {
        while let Some(outcome) = self.plans.first_mut().and_then(Task::poll) {
            self.plans.remove(0);
            match outcome.unwrap_or_else(|_| Err(words.get("app-file-failed"))) {
                Ok(call) => self.add(words, round, call),
                Err(error) => self.error = Some(error),
            }
        }
    }

    pub(super) fn add(&mut self, words: &Translator, round: &mut Round, call: Call) {
        self.error = round.add(call).err().map(|error| words.problem(&error.into()));
    }
}
