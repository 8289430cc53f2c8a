//! The situation and the plan.

use std::collections::BTreeMap;

use polureis_shunting::{Move, Plan, PlanTrain, Totals};
use polureis_yard::{Consist, OutOfRange, Piece, Situation, StandingGroup, Stock, Stretch};
use serde::{Deserialize, Serialize};

use super::words::{LeadWord, Name, ObjectiveWord, PositionWord};
use super::{LocomotiveRef, WagonFile, converted, is_default, wagons_from};
use crate::error::{Located, Within, each};

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct StretchFile(pub Vec<(Name, f64, f64)>);

impl From<&Stretch<String>> for StretchFile {
    fn from(stretch: &Stretch<String>) -> Self {
        Self(stretch.0.iter().map(|piece| ((&piece.edge).into(), piece.from_m, piece.to_m)).collect())
    }
}

impl From<StretchFile> for Stretch<String> {
    fn from(file: StretchFile) -> Self {
        Self(file.0.into_iter().map(|(edge, from_m, to_m)| Piece { edge: edge.into(), from_m, to_m }).collect())
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SituationFile {
    pub standing: Vec<GroupFile>,
    pub closed_edges: Vec<Name>,
    pub closed_nodes: Vec<Name>,
    pub switch_positions: BTreeMap<String, PositionWord>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct GroupFile {
    pub at: StretchFile,
    pub wagons: Vec<WagonFile>,
}

impl From<&Situation> for SituationFile {
    fn from(situation: &Situation) -> Self {
        let group =
            |group: &StandingGroup| GroupFile { at: (&group.at).into(), wagons: WagonFile::list(&group.wagons) };
        let positions =
            situation.switch_positions.iter().map(|(node, &position)| (node.clone(), PositionWord(position)));
        Self {
            standing: situation.standing.iter().map(group).collect(),
            closed_edges: converted(&situation.closed_edges),
            closed_nodes: converted(&situation.closed_nodes),
            switch_positions: positions.collect(),
        }
    }
}

impl SituationFile {
    pub(crate) fn into_situation(self, own: &Stock) -> Result<Situation, Located> {
        let mut situation = Situation::default();
        situation.standing = each("standing", self.standing, |group| {
            wagons_from(group.wagons, own).map(|wagons| StandingGroup::new(group.at.into(), wagons))
        })?;
        situation.closed_edges = self.closed_edges.into_iter().map(String::from).collect();
        situation.closed_nodes = self.closed_nodes.into_iter().map(String::from).collect();
        situation.switch_positions = self.switch_positions.into_iter().map(|(node, word)| (node, word.0)).collect();
        Ok(situation)
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PlanFile {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<TrainFile>,
    pub moves: Vec<MoveFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<ObjectiveWord>,
    pub reserve_s: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved_totals: Option<TotalsFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct TrainFile {
    pub at: StretchFile,
    pub locomotive: LocomotiveRef,
    #[serde(default)]
    pub wagons: Vec<WagonFile>,
    #[serde(default)]
    pub air_brakes: bool,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct MoveFile {
    pub track: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lead: Option<LeadWord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub via: Vec<Name>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct TotalsFile {
    pub time_s: f64,
    pub fuel_kg: f64,
}

impl PlanFile {
    pub(crate) fn of(plan: &Plan, own: &Stock) -> Self {
        let train = |train: &PlanTrain| TrainFile {
            at: (&train.at).into(),
            locomotive: LocomotiveRef::of(&train.consist.locomotive, own),
            wagons: WagonFile::list(&train.consist.wagons),
            air_brakes: train.consist.air_brakes,
        };
        let step = |step: &Move| MoveFile {
            track: (&step.track).into(),
            lead: step.lead.map(LeadWord),
            via: converted(&step.via),
        };
        Self {
            title: plan.title.clone(),
            train: plan.train.as_ref().map(train),
            moves: plan.moves.iter().map(step).collect(),
            objective: Some(plan.objective).filter(|objective| !is_default(objective)).map(ObjectiveWord),
            reserve_s: plan.reserve_s,
            saved_totals: plan.saved_totals.map(|Totals { time_s, fuel_kg }| TotalsFile { time_s, fuel_kg }),
        }
    }
}

impl TrainFile {
    fn into_train(self, own: &Stock) -> Result<PlanTrain, Located> {
        let locomotive = self.locomotive.into_locomotive(own).within("locomotive")?;
        Ok(PlanTrain::new(Consist::new(locomotive, wagons_from(self.wagons, own)?, self.air_brakes), self.at.into()))
    }
}

impl PlanFile {
    pub(crate) fn into_plan(self, own: &Stock) -> Result<Plan, Located> {
        OutOfRange::check("reserve_s", self.reserve_s, 0.0..=1e9)?;
        let step = |file: MoveFile| {
            let mut step = Move::to(file.track);
            step.lead = file.lead.map(|word| word.0);
            step.via = converted(file.via);
            step
        };
        let mut plan = Plan::default();
        plan.title = self.title;
        plan.train = self.train.map(|train| train.into_train(own)).transpose().within("train")?;
        plan.moves = self.moves.into_iter().map(step).collect();
        plan.objective = self.objective.map(|word| word.0).unwrap_or_default();
        plan.reserve_s = self.reserve_s;
        plan.saved_totals = self.saved_totals.map(|TotalsFile { time_s, fuel_kg }| Totals { time_s, fuel_kg });
        Ok(plan)
    }
}
