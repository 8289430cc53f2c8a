//! Arrivals, cargo work and departures.

use polureis_shunting::{CargoWork, Change, EntryId, Event};
use polureis_yard::{Moment, Wagon, WagonId, WagonState, given_text};

use super::error::Result;
use super::{Misplaced, SituationEditor, SituationError};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CargoReport {
    pub work: CargoWork,
    /// Of each wagon that was loaded.
    pub load_t: f64,
    pub cargo: Option<String>,
    /// Where the wagons go once the work has ended. With none they are to leave the site.
    pub destination: Option<String>,
}

impl CargoReport {
    pub fn new(work: CargoWork) -> Self {
        Self { work, load_t: 0.0, cargo: None, destination: None }
    }

    /// Danger marks stay, since an empty tank is no safer until it is cleaned.
    pub(super) fn apply(&self, wagon: &mut Wagon) {
        (wagon.load_t, wagon.cargo) = match self.work {
            CargoWork::Begun => {
                wagon.state = Some(WagonState::UnderCargoWork);
                return;
            }
            CargoWork::Unloaded => (0.0, None),
            CargoWork::Loaded => (self.load_t, self.cargo.clone()),
        };
        wagon.destination.clone_from(&self.destination);
        wagon.state = Some(WagonState::ReadyToLeave);
    }
}

impl SituationEditor<'_> {
    /// The wagons are in order from the left. Those that the track has no room for stay with no place.
    pub fn report_arrival(
        &mut self,
        wagons: Vec<Wagon>,
        track: &str,
        train: &str,
        at: Moment,
    ) -> Result<Option<Misplaced>> {
        let track = self.track(track)?;
        let wagons = self.taken_in(wagons, train, at)?;
        let misplaced = self.add_to(track, wagons, false);
        let entry = self.draft(Event::Arrival { train: train.trim().to_owned() }, at);
        self.enter(entry)?;
        Ok(misplaced)
    }

    /// Begins the report of an arrival, and gives its wagons their ids, their train and their time.
    pub(super) fn taken_in(&mut self, mut wagons: Vec<Wagon>, train: &str, at: Moment) -> Result<Vec<Wagon>> {
        if wagons.is_empty() {
            return Err(SituationError::NoWagons);
        }
        self.check_are_new(&wagons)?;
        self.begin_report(at)?;
        for (wagon, id) in wagons.iter_mut().zip(self.document.fresh_wagon_id().0..) {
            wagon.id = WagonId(id);
            wagon.arrived_at = Some(at);
            wagon.train = given_text(train).or(wagon.train.take());
        }
        Ok(wagons)
    }

    pub fn report_cargo_work(&mut self, wagons: &[WagonId], report: &CargoReport, at: Moment) -> Result<EntryId> {
        self.begin_report(at)?;
        self.change_wagons(wagons, |wagon| report.apply(wagon))?;
        let mut entry = self.draft(Event::Cargo(report.work), at);
        // The report is on all its wagons, even one that it leaves as it was.
        let roll = self.document.roll(self.yard);
        for &wagon in wagons {
            if entry.change_of(wagon).is_none()
                && let Some(after) = roll.find(wagon)
            {
                entry.changes.push(Change {
                    wagon,
                    before: self.document.journal.roll().find(wagon),
                    after: Some(after),
                });
            }
        }
        self.enter(entry)
    }

    pub fn report_departure(&mut self, wagons: &[WagonId], train: &str, at: Moment) -> Result<EntryId> {
        self.begin_report(at)?;
        if self.take_out(wagons).is_empty() {
            return Err(SituationError::NoWagons);
        }
        let entry = self.draft(Event::Departure { train: train.trim().to_owned() }, at);
        self.enter(entry)
    }
}
