//! The situation and the plan.

use std::collections::BTreeMap;

use polureis_shunting::{Plan, PlanTrain, Totals};
use polureis_yard::{Consist, OutOfRange, Piece, Situation, StandingGroup, Stock, Stretch};
use serde::{Deserialize, Serialize};

use super::words::{Name, ObjectiveWord, PositionWord, WindWord};
use super::{FactFile, LocomotiveRef, StepFile, WagonFile, converted, is_default, wagons_from};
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
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub speed_limits_kmh: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub oily_rails: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wind: Option<WindWord>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct GroupFile {
    pub at: StretchFile,
    #[serde(default)]
    pub wagons: Vec<WagonFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locomotive: Option<LocomotiveRef>,
}

impl SituationFile {
    pub(crate) fn of(situation: &Situation, own: &Stock) -> Self {
        let group = |group: &StandingGroup| GroupFile {
            at: (&group.at).into(),
            wagons: WagonFile::list(&group.wagons),
            locomotive: group.locomotive.as_ref().map(|locomotive| LocomotiveRef::of(locomotive, own)),
        };
        let positions =
            situation.switch_positions.iter().map(|(node, &position)| (node.clone(), PositionWord(position)));
        Self {
            standing: situation.standing.iter().map(group).collect(),
            closed_edges: converted(&situation.closed_edges),
            closed_nodes: converted(&situation.closed_nodes),
            switch_positions: positions.collect(),
            speed_limits_kmh: situation.speed_limits_kmh.clone(),
            oily_rails: situation.weather.oily_rails,
            wind: Some(situation.weather.wind).filter(|wind| !is_default(wind)).map(WindWord),
        }
    }

    pub(crate) fn into_situation(self, own: &Stock) -> Result<Situation, Located> {
        let (mut situation, tally) = (Situation::default(), crate::limits::WagonTally::default());
        crate::Counted::Entries.check(self.standing.len())?;
        situation.standing = each("standing", self.standing, |group| {
            let mut standing = StandingGroup::new(group.at.into(), wagons_from(group.wagons, own)?);
            tally.add(standing.wagons.len())?;
            let locomotive = group.locomotive.map(|locomotive| locomotive.into_locomotive(own));
            standing.locomotive = locomotive.transpose().within("locomotive")?;
            Ok::<_, Located>(standing)
        })?;
        situation.closed_edges = self.closed_edges.into_iter().map(String::from).collect();
        situation.closed_nodes = self.closed_nodes.into_iter().map(String::from).collect();
        situation.switch_positions = self.switch_positions.into_iter().map(|(node, word)| (node, word.0)).collect();
        situation.speed_limits_kmh = self.speed_limits_kmh;
        situation.weather.oily_rails = self.oily_rails;
        situation.weather.wind = self.wind.map(|word| word.0).unwrap_or_default();
        Ok(situation)
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PlanFile {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<TrainFile>,
    pub steps: Vec<StepFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<ObjectiveWord>,
    pub reserve_s: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved_totals: Option<TotalsFile>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub facts: Vec<FactFile>,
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
        Self {
            title: plan.title.clone(),
            train: plan.train.as_ref().map(train),
            steps: converted(&plan.steps),
            facts: converted(&plan.facts),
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
        let mut plan = Plan::default();
        plan.title = self.title;
        plan.train = self.train.map(|train| train.into_train(own)).transpose().within("train")?;
        plan.steps = each("steps", self.steps, StepFile::into_step)?;
        plan.facts = each("facts", self.facts, FactFile::into_fact)?;
        plan.objective = self.objective.map(|word| word.0).unwrap_or_default();
        plan.reserve_s = self.reserve_s;
        plan.saved_totals = self.saved_totals.map(|TotalsFile { time_s, fuel_kg }| Totals { time_s, fuel_kg });
        Ok(plan)
    }
}
