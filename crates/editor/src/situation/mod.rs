//! The edits of what stands on a yard, and the reports that go into its journal.

mod by_hand;
mod corrections;
mod day;
mod error;
mod following;
mod hump;
mod lists;
mod reports;
mod rows;
mod shift;
mod steps;

use polureis_routing::Router;
use polureis_shunting::{Document, Entry, EntryId, Event};
use polureis_yard::{Moment, TrackId, Wagon, Yard};

use error::Result;
pub use error::SituationError;
pub use following::follow_edit;
pub use lists::{ListOutcome, YardList};
pub use reports::CargoReport;
pub use rows::Misplaced;

/// Watches are not all set alike.
const CLOCK_ERROR_MIN: f64 = 5.0;

/// A document being changed. Its edits are in the other modules.
#[derive(Debug)]
pub struct SituationEditor<'a> {
    document: Document,
    router: &'a Router,
    yard: &'a Yard,
    now: Moment,
}

/// The changed document, and what the change returned. `router` is made from the document's layout.
pub fn edit_situation<T>(
    document: &Document,
    router: &Router,
    now: Moment,
    change: impl FnOnce(&mut SituationEditor) -> Result<T>,
) -> Result<(Document, T)> {
    let mut editor = SituationEditor { document: document.clone(), router, yard: router.yard(), now };
    editor.document.identify();
    let outcome = change(&mut editor)?;
    Ok((editor.document, outcome))
}

impl SituationEditor<'_> {
    pub fn document(&self) -> &Document {
        &self.document
    }

    fn track(&self, name: &str) -> Result<TrackId> {
        self.yard.find_track(name).ok_or_else(|| SituationError::UnknownTrack { track: name.to_owned() })
    }

    fn check_are_new(&self, wagons: &[Wagon]) -> Result<()> {
        let is_here = |number: &&String| self.document.wagon_numbered(number).is_some();
        match wagons.iter().flat_map(|wagon| &wagon.number).find(is_here) {
            Some(number) => Err(SituationError::AlreadyHere { number: number.clone() }),
            None => Ok(()),
        }
    }

    fn check_is_past(&self, at: Moment) -> Result<()> {
        if at.minutes_since(self.now) > CLOCK_ERROR_MIN {
            return Err(SituationError::InTheFuture { at });
        }
        Ok(())
    }

    /// Comes before a report's changes, so that its entry holds those alone.
    fn begin_report(&mut self, at: Moment) -> Result<()> {
        self.check_is_past(at)?;
        self.document.catch_up_journal(self.yard, at.min(self.now), self.now);
        Ok(())
    }

    fn draft(&mut self, event: Event, at: Moment) -> Entry {
        self.document.next_entry(self.yard, event, at, self.now)
    }

    fn enter(&mut self, entry: Entry) -> Result<EntryId> {
        self.check_follows_reports(&entry, entry.at)?;
        Ok(self.document.journal.push(entry))
    }

    fn check_follows_reports(&self, entry: &Entry, at: Moment) -> Result<()> {
        match self.document.journal.report_before(entry.id, &entry.changes) {
            Some(last) if last.at > at => Err(SituationError::BeforeReport { entry: last.entry.id, at: last.at }),
            _ => Ok(()),
        }
    }
}
