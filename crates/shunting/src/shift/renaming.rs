//! Keeps a shift's rows pointing at the same ground when the layout's names change.

use super::{Item, LaneKind, Shift, What, WindowKind};
use crate::{Move, Step};

fn rename<'a>(names: impl IntoIterator<Item = &'a mut String>, old: &str, new: &str) {
    for name in names.into_iter().filter(|name| *name == old) {
        new.clone_into(name);
    }
}

impl Shift {
    /// Of all the jobs that are still to do.
    pub fn moves_mut(&mut self) -> impl Iterator<Item = &mut Move> {
        let jobs = self.agenda.iter_mut().filter_map(Item::job_mut);
        jobs.flat_map(|job| &mut job.steps).filter_map(Step::target_mut)
    }

    /// All but in [`Self::moves_mut`].
    pub fn rename_track(&mut self, old: &str, new: &str) {
        rename(self.arrivals.iter_mut().map(|train| &mut train.track), old, new);
        rename(self.departures.iter_mut().map(|train| &mut train.track), old, new);
        rename(self.windows.iter_mut().map(|window| &mut window.track), old, new);
        rename(self.subjects_mut(WindowKind::TrackClosed), old, new);
        let lanes = self.done.iter_mut().flat_map(|done| &mut done.marks).map(|mark| &mut mark.lane);
        rename(lanes.filter(|lane| lane.kind == LaneKind::Track).map(|lane| &mut lane.name), old, new);
        let planned = self.agenda.iter_mut().map(|item| &mut item.what);
        for what in planned.chain(self.done.iter_mut().map(|done| &mut done.what)) {
            if let What::Job(job) = what {
                rename(job.hauls.iter_mut().flat_map(|haul| [&mut haul.from, &mut haul.to]), old, new);
            }
        }
    }

    pub fn rename_switch(&mut self, old: &str, new: &str) {
        rename(self.subjects_mut(WindowKind::SwitchClosed), old, new);
        rename(self.throats.iter_mut().flat_map(|throat| &mut throat.switches), old, new);
    }

    fn subjects_mut(&mut self, kind: WindowKind) -> impl Iterator<Item = &mut String> {
        self.windows.iter_mut().filter(move |window| window.kind == kind).map(|window| &mut window.subject)
    }
}
