//! A plan's steps, and the times that its operations really took.

use polureis_shunting::{Fact, Move, OperationId, Step, StepId};
use polureis_yard::OutOfRange;
use serde::{Deserialize, Serialize};

use super::converted;
use super::words::{ActionWord, LeadWord, Name, Whole, WorkWord};
use crate::error::Located;

const LONGEST_S: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Go,
    Couple,
    Uncouple,
    RunRound,
    Kick,
    Spot,
    Inspect,
    Wait,
    BrakesIn,
    BrakesOut,
    OtherEnd,
    /// It has no word, so a step that the format does not know is refused and not saved as another.
    Unknown,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct StepFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Whole>,
    pub action: ActionWord,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub track: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub along_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rightward: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lead: Option<LeadWord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub via: Vec<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_s: Option<f64>,
}

impl From<&Step> for StepFile {
    fn from(step: &Step) -> Self {
        let (action, count, time_s) = match *step {
            Step::Go(_) => (Action::Go, None, None),
            Step::Couple(_) => (Action::Couple, None, None),
            Step::Uncouple { count } => (Action::Uncouple, Some(count), None),
            Step::Inspect => (Action::Inspect, None, None),
            Step::RunRound => (Action::RunRound, None, None),
            Step::Kick { count, .. } => (Action::Kick, Some(count), None),
            Step::Spot { count, .. } => (Action::Spot, Some(count), None),
            Step::Wait { time_s } => (Action::Wait, None, Some(time_s)),
            Step::Brakes { cut_in } => (if cut_in { Action::BrakesIn } else { Action::BrakesOut }, None, None),
            Step::OtherEnd => (Action::OtherEnd, None, None),
            _ => (Action::Unknown, None, None),
        };
        let to = step.target();
        Self {
            id: None,
            action: ActionWord(action),
            track: to.map(|to| (&to.track).into()),
            along_m: to.and_then(|to| to.along_m),
            rightward: to.and_then(|to| to.rightward),
            lead: to.and_then(|to| to.lead).map(LeadWord),
            via: converted(to.iter().flat_map(|to| &to.via)),
            count: count.map(|count| Whole(count as u32)),
            time_s,
        }
    }
}

impl StepFile {
    pub(crate) fn into_step(self) -> Result<Step, Located> {
        OutOfRange::check_given("along_m", self.along_m, 0.0..=1e6)?;
        OutOfRange::check_given("time_s", self.time_s, 0.0..=LONGEST_S)?;
        let mut to = Move::to(self.track.unwrap_or_default());
        (to.along_m, to.lead, to.via) = (self.along_m, self.lead.map(|word| word.0), converted(self.via));
        to.rightward = self.rightward;
        let count = self.count.map_or(0, |count| count.0 as usize);
        if matches!(self.action.0, Action::Uncouple | Action::Kick | Action::Spot) {
            OutOfRange::check("count", count as f64, 1.0..=1e4)?;
        }
        Ok(match self.action.0 {
            Action::Unknown => return Err(crate::Trouble::Missing { field: "action".to_owned() }.into()),
            Action::Go => Step::Go(to),
            Action::Couple => Step::Couple(to),
            Action::Uncouple => Step::Uncouple { count },
            Action::Inspect => Step::Inspect,
            Action::RunRound => Step::RunRound,
            Action::Kick => Step::Kick { to, count },
            Action::Spot => Step::Spot { to, count },
            Action::BrakesIn => Step::Brakes { cut_in: true },
            Action::BrakesOut => Step::Brakes { cut_in: false },
            Action::OtherEnd => Step::OtherEnd,
            Action::Wait => Step::Wait { time_s: self.time_s.unwrap_or(0.0) },
        })
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct FactFile {
    /// From 1, as the map is printed.
    pub row: Whole,
    pub work: WorkWord,
    pub time_s: f64,
    #[serde(default)]
    pub cause: String,
    /// The id of the operation's step, or 0 for the whole job.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<Whole>,
    /// Among that step's operations of this work, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nth: Option<Whole>,
}

impl From<&Fact> for FactFile {
    fn from(fact: &Fact) -> Self {
        let row = Whole(fact.row as u32 + 1);
        let (step, nth) = fact.operation.map(|operation| (Whole(operation.step.0), Whole(operation.nth))).unzip();
        Self { row, work: WorkWord(fact.work), time_s: fact.time_s, cause: fact.cause.clone(), step, nth }
    }
}

impl FactFile {
    pub(crate) fn into_fact(self) -> Result<Fact, Located> {
        OutOfRange::check("row", f64::from(self.row.0), 1.0..=1e6)?;
        OutOfRange::check("time_s", self.time_s, 0.0..=LONGEST_S)?;
        let mut fact = Fact::new(self.row.0 as usize - 1, self.work.0, self.time_s, self.cause);
        let nth = self.nth.map_or(0, |nth| nth.0);
        fact.operation = self.step.map(|step| OperationId { step: StepId(step.0), work: self.work.0, nth });
        Ok(fact)
    }
}
