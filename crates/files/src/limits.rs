//! How much a file may hold. The limits are far above real use, and keep the memory needed under 2 GB.

use std::cell::Cell;

use crate::Trouble;

/// What there can be too many of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counted {
    /// Numbers, texts and lists in JSON.
    Values,
    /// JSON objects, or a table's rows.
    Records,
    Wagons,
    /// Requests, or standing groups: each may bring a locomotive with all its curves.
    Entries,
    /// The points of a map's railway lines.
    Points,
    /// In a text that is given to several like wagons.
    Letters,
    /// XML elements within each other.
    Levels,
    /// Those of a workbook, filled or not, up to the last filled one of each sheet.
    Cells,
    /// Its entries, and each wagon in each.
    Journal,
}

impl Counted {
    pub fn most(self) -> usize {
        match self {
            Self::Values => 6_000_000,
            Self::Records | Self::Points => 1_000_000,
            Self::Entries => 100_000,
            Self::Wagons => 500_000,
            Self::Letters => 200,
            Self::Levels => 128,
            Self::Journal => 12_000_000,
            Self::Cells => 17_000_000,
        }
    }

    pub(crate) fn check(self, count: usize) -> Result<(), Trouble> {
        if count > self.most() { Err(Trouble::TooMany(self)) } else { Ok(()) }
    }
}

/// The wagons of one file so far. A short line can stand for thousands.
#[derive(Default)]
pub(crate) struct WagonTally(Cell<usize>);

impl WagonTally {
    pub(crate) fn add(&self, wagons: usize) -> Result<(), Trouble> {
        self.0.set(self.0.get() + wagons);
        Counted::Wagons.check(self.0.get())
    }
}

/// Looks only at the signs, so it is quick. Those inside texts count too, which errs on the safe side.
pub(crate) fn check_json(text: &str) -> Result<(), Trouble> {
    if text.len() <= Counted::Records.most() {
        return Ok(());
    }
    let (text, journal) = text.rsplit_once("\n \"journal\": [").unwrap_or((text, ""));
    Counted::Journal.check(journal.matches(['{', '[']).count())?;
    Counted::Records.check(text.matches('{').count())?;
    Counted::Values.check(text.matches(',').count() + text.matches('[').count() + text.matches('\n').count())
}
