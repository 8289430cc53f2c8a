//! How one plan of a shift differs from another.

use polureis_shunting::shift::ShiftJob;

use crate::timetable::Timetable;

/// A job that moves by less than this is as it was.
const NOTICED_S: f64 = 300.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Added {
        job: ShiftJob,
        start_s: f64,
    },
    Dropped {
        job: ShiftJob,
    },
    /// To another time, or from another locomotive.
    Moved {
        job: ShiftJob,
        start_s: f64,
        was_s: Option<f64>,
        was_by: Option<String>,
    },
}

/// Which wagons a job brings to which tracks.
pub(crate) fn signature(job: &ShiftJob) -> Vec<(&String, &String)> {
    let mut moves: Vec<_> =
        job.hauls.iter().flat_map(|haul| haul.wagons.iter().map(|wagon| (wagon, &haul.to))).collect();
    moves.sort();
    moves
}

impl Timetable {
    /// `old` has each earlier job with its start, if that is known. Runs of a locomotive alone are not told of.
    pub fn changes_from(&self, old: &[(ShiftJob, Option<f64>)]) -> Vec<Change> {
        let mut old: Vec<_> = old.iter().filter(|(job, _)| !job.hauls.is_empty()).collect();
        let mut changes = Vec::new();
        for (timed, job, _) in self.jobs().filter(|(_, job, _)| !job.hauls.is_empty()) {
            let (start_s, own) = (timed.start_s, signature(job));
            let Some((was, was_s)) =
                old.iter().position(|(was, _)| signature(was) == own).map(|place| old.remove(place))
            else {
                changes.push(Change::Added { job: job.clone(), start_s });
                continue;
            };
            let was_s = was_s.filter(|was_s| (was_s - start_s).abs() >= NOTICED_S);
            let was_by = Some(was.locomotive.clone()).filter(|was_by| *was_by != job.locomotive);
            if was_s.is_some() || was_by.is_some() {
                changes.push(Change::Moved { job: job.clone(), start_s, was_s, was_by });
            }
        }
        changes.extend(old.into_iter().map(|(job, _)| Change::Dropped { job: job.clone() }));
        changes
    }
}
