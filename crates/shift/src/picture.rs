//! Where every vehicle is at one moment.

use std::sync::Arc;

use polureis_shunting::{Cut, Document, Holder, Job, Row, YardState};
use polureis_yard::{Conditions, Consist, Stretch, Wagon, Yard};

use crate::itinerary::index_of;
use crate::jobs::TimedJob;
use crate::timetable::Timetable;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Picture {
    pub standing: Vec<(Stretch, Vec<Wagon>)>,
    /// For each of the site's engines, from the last wagon to the locomotive.
    pub trains: Vec<(Stretch, Arc<Consist>)>,
    /// What each locomotive runs over just then, if it moves.
    pub ways: Vec<(usize, Stretch)>,
}

fn count_wagons(state: &YardState) -> usize {
    state.consist.wagons.len() + state.groups.iter().map(|group| group.wagons.len()).sum::<usize>()
}

impl Picture {
    /// Each track's from the left. None is told apart by its holder.
    pub fn cuts<'a>(&'a self, yard: &Yard) -> Vec<Cut<'a>> {
        let standing = self
            .standing
            .iter()
            .map(|(at, wagons)| Cut::new(yard, Holder::Train, at.clone(), wagons.iter().collect(), None, 0));
        let trains = self.trains.iter().map(|(at, train)| {
            let wagons = train.wagons.iter().rev().collect();
            Cut::new(yard, Holder::Train, at.clone(), wagons, Some(&train.locomotive), train.sides().0.len())
        });
        let mut cuts: Vec<Cut> = standing.chain(trains).collect();
        cuts.sort_by(|one, other| one.along_m.total_cmp(&other.along_m));
        cuts
    }
}

impl TimedJob {
    fn train_at(&self, at_s: f64) -> (Stretch, Arc<Consist>) {
        let index = (0..self.rows.len()).find(|&row| self.end_of_row_s(row) > at_s).unwrap_or(self.rows.len() - 1);
        // While a cut is being joined to others it is in neither the train nor their group.
        let is_whole = |row: &&Row| count_wagons(&row.scene) == count_wagons(&self.start);
        let row = self.rows[..=index].iter().rfind(is_whole).unwrap_or(&self.rows[index]);
        let half_trips = self.half_trips();
        (
            row.train_after(half_trips.get(row.half_trip).copied(), at_s - self.starts_s[index]),
            row.scene.consist.clone(),
        )
    }
}

impl Timetable {
    pub fn picture(&self, at_s: f64) -> Picture {
        let (site, at_s) = (&self.site, at_s.max(self.site.start_s));
        let as_then = |wagon: &Wagon| {
            let visits = &self.course(index_of(wagon)).visits;
            let begun = visits.iter().filter(|visit| visit.begun_s <= at_s || visit.is_reported).count();
            let is_under_way = visits[..begun].last().is_some_and(|visit| visit.ended_s > at_s && !visit.is_reported);
            site.itinerary(wagon).wagon_after(site.yard(), begun, is_under_way)
        };
        let stands = self.items.iter().flat_map(|timed| &timed.stands).chain(&self.standing);
        let stands = stands.filter(|stand| (stand.from_s..stand.to_s).contains(&at_s));
        let mut picture = Picture {
            standing: stands
                .map(|stand| (stand.at.clone(), stand.group.wagons.iter().map(as_then).collect()))
                .collect(),
            trains: site.engines.iter().map(|engine| (engine.placement.body.clone(), engine.consist.clone())).collect(),
            ways: Vec::new(),
        };
        for (timed, _, job) in self.jobs().filter(|(timed, ..)| timed.start_s <= at_s) {
            let end = job.end();
            picture.trains[job.engine] =
                if at_s < timed.end_s { job.train_at(at_s) } else { (end.train.body.clone(), end.consist.clone()) };
            let moving =
                job.held.iter().filter(|held| held.passages.is_some() && (held.from_s..held.to_s).contains(&at_s));
            picture.ways.extend(moving.map(|held| (job.engine, held.ground.clone())));
        }
        picture
    }

    /// With no vehicles, and with what is closed at a time.
    pub fn conditions_at(&self, at_s: f64) -> Conditions {
        let mut conditions = self.site.conditions.clone();
        for closure in self.site.closures.iter().filter(|closure| (closure.from_s..closure.to_s).contains(&at_s)) {
            closure.impose(&mut conditions);
        }
        conditions
    }

    /// The yard as the reports leave it.
    pub fn reported_picture(&self) -> Picture {
        Self::new(self.site.clone()).picture(self.site.now_s)
    }

    /// An item as an ordinary plan, on the yard as it finds it. None for a train.
    pub fn plan_of(&self, item: usize) -> Option<(Document, Job)> {
        let (job, timed) = self.items.get(item)?.job()?;
        let mut document = self.site.document_of(&timed.start);
        document.plan.steps.clone_from(&job.steps);
        let job = Job::work_out_from(timed.start.clone(), &document, &self.site.router);
        Some((document, job))
    }
}
