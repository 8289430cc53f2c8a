use crate::ceilings::{Ceiling, ceilings};
use crate::course::{Cell, cells};
use crate::motion::{Motion, State, Style};
use crate::{CurvePoint, Profile, Run, TractionError, Train};

/// A train on a profile that it can be stopped on, ready to be driven.
#[derive(Clone, Debug)]
pub struct HalfTrip<'a> {
    pub(crate) train: &'a Train,
    pub(crate) cells: Vec<Cell>,
    ceilings: Vec<Ceiling>,
}

impl<'a> HalfTrip<'a> {
    pub fn new(train: &'a Train, profile: &Profile) -> Result<Self, TractionError> {
        profile.check()?;
        let cells = cells(train, profile);
        Ok(Self { train, ceilings: ceilings(train, &cells)?, cells })
    }

    /// Drives in the least time.
    pub fn fastest(&self) -> Result<Run, TractionError> {
        self.drive(&self.flat_out())
    }

    /// The time of [`Self::fastest`], without the work of keeping its curve.
    pub fn least_time_s(&self) -> Result<f64, TractionError> {
        let (mut state, style) = (State::default(), self.flat_out());
        (0..self.cells.len()).try_for_each(|cell| self.motion(cell).cross(&mut state, Some(&style), None))?;
        Ok(state.time_s)
    }

    pub(crate) fn flat_out(&self) -> Style {
        Style { top_notch: self.train.notch_count(), cruise_ms: f64::INFINITY, coast_from: self.cells.len() }
    }

    pub(crate) fn motion(&self, cell: usize) -> Motion<'_> {
        Motion { train: self.train, cell: &self.cells[cell], ceiling: &self.ceilings[cell] }
    }

    pub(crate) fn drive(&self, style: &Style) -> Result<Run, TractionError> {
        let mut state = State::default();
        let mut curve = Vec::with_capacity(self.cells.len() + 64);
        for cell in 0..self.cells.len() {
            self.motion(cell).cross(&mut state, (cell < style.coast_from).then_some(style), Some(&mut curve))?;
        }
        if let Some(&first) = curve.first() {
            curve.insert(0, CurvePoint { distance_m: 0.0, time_s: 0.0, speed_kmh: 0.0, fuel_kg: 0.0, ..first });
        }
        if let Some(last) = curve.last_mut() {
            last.speed_kmh = 0.0;
        }
        Ok(Run { time_s: state.time_s, fuel_kg: state.fuel_kg, curve })
    }
}
