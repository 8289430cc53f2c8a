//! What a dispatcher must know of a shift's plan.

use std::collections::BTreeSet;

use polureis_shift::{ASSUMED_CARGO_MIN, Timetable, TrainKind, Unfinished};

use super::time_of_day;
use crate::{Translator, say};

/// A train or a pinned job that is later than this is told of.
const LATE_S: f64 = 300.0;
/// Wagons whose charge begins within this are told of.
const SOON_S: f64 = 3.0 * 3600.0;

impl Translator {
    /// What goes wrong in it, as seen at a time.
    pub fn shift_troubles(&self, timetable: &Timetable, now_s: f64) -> Vec<String> {
        let (site, mut notices) = (&timetable.site, Vec::new());
        for train in timetable.lost_trains().map(|train| &site.trains[train]) {
            let key = if train.kind == TrainKind::Departure { "shift-does-not-leave" } else { "shift-not-taken" };
            notices.push(say!(self, key, train = &train.name, time = time_of_day(train.due_s.unwrap_or(0.0))));
        }
        for run in timetable.items.iter().filter_map(|timed| timed.train()) {
            if let Some(wait) = run.wait.filter(|wait| wait.to_s - wait.from_s.max(site.now_s) > LATE_S) {
                let (late, cause) = (self.span((wait.to_s - wait.from_s) / 60.0), self.wait_cause(site, wait.cause));
                notices.push(say!(
                    self,
                    "shift-train-late",
                    train = &site.trains[run.train].name,
                    time = late,
                    cause = cause
                ));
            }
        }
        for (timed, job, _) in timetable.jobs() {
            if let Some(pinned_min) = job.pinned_min.filter(|pinned_min| timed.start_s - 60.0 * pinned_min > LATE_S) {
                let (pinned, start) = (time_of_day(60.0 * pinned_min), time_of_day(timed.start_s));
                notices.push(say!(
                    self,
                    "shift-pin-late",
                    job = self.job_title(site.yard(), job),
                    pinned = pinned,
                    start = start
                ));
            }
        }
        let charged = timetable.dwell(site.end_s).into_iter().filter_map(|dwell| dwell.charged_from_s);
        let soon: Vec<f64> = charged.filter(|from_s| (now_s..now_s + SOON_S).contains(from_s)).collect();
        if let Some(first_s) = soon.iter().copied().reduce(f64::min) {
            notices.push(say!(
                self,
                "shift-charged-soon",
                wagons = say!(self, "count-wagons", count = soon.len()),
                time = time_of_day(first_s)
            ));
        }
        for (cause, wagons) in timetable.carried_over() {
            if matches!(cause, Unfinished::NoWay(..) | Unfinished::NoPlace) {
                notices.push(format!(
                    "{}: {}",
                    say!(self, "count-wagons", count = wagons.len()),
                    self.unfinished(site, &cause)
                ));
            }
        }
        notices
    }

    pub fn shift_risk(&self, chance: f64) -> String {
        say!(self, "shift-risk", percent = self.number(100.0 * chance, 0))
    }

    /// What its figures rest on, and what its crews are warned of.
    pub fn shift_caveats(&self, timetable: &Timetable) -> Vec<String> {
        let (site, yard) = (&timetable.site, timetable.site.yard());
        let mut caveats = self.cautions(timetable.jobs().flat_map(|(.., job)| &job.steps));
        let operations = site.wagons.iter().flat_map(|wagon| &wagon.operations);
        let untimed: BTreeSet<&str> = operations
            .filter(|it| site.known_work_min(it, 1).is_none())
            .map(|it| yard.fronts()[it.front].name.as_str())
            .collect();
        let names = |names: BTreeSet<&str>| names.into_iter().collect::<Vec<_>>().join(", ");
        caveats.extend((!untimed.is_empty()).then(|| {
            say!(self, "shift-assumed-cargo", names = names(untimed), minutes = self.short_number(ASSUMED_CARGO_MIN, 0))
        }));
        let shut_in: BTreeSet<&str> = site
            .trains
            .iter()
            .filter(|train| !train.has_way_out())
            .map(|train| yard.track(train.track).name.as_str())
            .collect();
        caveats.extend((!shut_in.is_empty()).then(|| say!(self, "shift-no-exit", names = names(shut_in))));
        caveats.extend(site.trains.iter().any(|train| train.has_way_out()).then(|| self.get("shift-runs-assumed")));
        caveats.extend(
            timetable
                .jobs()
                .any(|(.., job)| job.rows.iter().any(|row| site.has_default_norm(row.work)))
                .then(|| self.get("caveat-default-times")),
        );
        caveats.extend(
            site.engines.iter().any(|engine| engine.locomotive().modelled).then(|| self.get("caveat-modelled-curves")),
        );
        caveats.extend(yard.layout().credit.clone());
        caveats
    }
}
