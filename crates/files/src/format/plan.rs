//! The plan, and the settings that it is made by.

use polureis_shunting::{DoneStep, EntryId, Plan, PlanTrain, PlannerSettings, Scene, StepId, Totals};
use polureis_yard::{Consist, OutOfRange, Stock};
use serde::{Deserialize, Serialize};

use super::words::{AimWord, Name, ObjectiveWord, Whole};
use super::{
    FactFile, LocomotiveRef, SituationFile, StepFile, StretchFile, WagonFile, converted, is_default, wagons_from,
};
use crate::error::{Located, Within, each};

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PlanFile {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<TrainFile>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub done: Vec<DoneFile>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locomotive_number: Option<Name>,
    #[serde(default)]
    pub wagons: Vec<WagonFile>,
    #[serde(default)]
    pub air_brakes: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub wagons_ahead: u32,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct TotalsFile {
    pub time_s: f64,
    pub fuel_kg: f64,
}

impl PlanFile {
    pub(crate) fn of(plan: &Plan, own: &Stock) -> Self {
        let mut steps: Vec<StepFile> = converted(&plan.steps);
        for (step, id) in steps.iter_mut().zip(&plan.step_ids) {
            step.id = Some(Whole(id.0));
        }
        Self {
            title: plan.title.clone(),
            train: plan.train.as_ref().map(|train| TrainFile::of(train, own)),
            done: plan.done.iter().map(|done| DoneFile::of(done, own)).collect(),
            steps,
            facts: converted(&plan.facts),
            objective: Some(plan.objective).filter(|objective| !is_default(objective)).map(ObjectiveWord),
            reserve_s: plan.reserve_s,
            saved_totals: plan.saved_totals.map(|Totals { time_s, fuel_kg }| TotalsFile { time_s, fuel_kg }),
        }
    }
}

impl TrainFile {
    fn of(train: &PlanTrain, own: &Stock) -> Self {
        Self {
            at: (&train.at).into(),
            locomotive: LocomotiveRef::of(&train.consist.locomotive, own),
            locomotive_number: train.consist.locomotive.number.as_ref().map(Name::from),
            wagons: WagonFile::list(&train.consist.wagons),
            air_brakes: train.consist.air_brakes,
            wagons_ahead: train.consist.wagons_ahead as u32,
        }
    }

    fn into_train(self, own: &Stock) -> Result<PlanTrain, Located> {
        let mut locomotive = self.locomotive.into_locomotive(own).within("locomotive")?;
        locomotive.number = self.locomotive_number.map(String::from);
        let mut consist = Consist::new(locomotive, wagons_from(self.wagons, own)?, self.air_brakes);
        OutOfRange::check("wagons_ahead", f64::from(self.wagons_ahead), 0.0..=consist.wagons.len() as f64)?;
        consist.wagons_ahead = self.wagons_ahead as usize;
        Ok(PlanTrain::new(consist, self.at.into()))
    }
}

impl PlanFile {
    pub(crate) fn into_plan(self, own: &Stock) -> Result<Plan, Located> {
        OutOfRange::check("reserve_s", self.reserve_s, 0.0..=1e9)?;
        let mut plan = Plan::default();
        plan.title = self.title;
        plan.train = self.train.map(|train| train.into_train(own)).transpose().within("train")?;
        plan.done = each("done", self.done, |done| done.into_done(own))?;
        plan.step_ids = self.steps.iter().map_while(|step| step.id).map(|id| StepId(id.0)).collect();
        plan.steps = each("steps", self.steps, StepFile::into_step)?;
        plan.facts = each("facts", self.facts, FactFile::into_fact)?;
        plan.objective = self.objective.map(|word| word.0).unwrap_or_default();
        plan.reserve_s = self.reserve_s;
        plan.saved_totals = self.saved_totals.map(|TotalsFile { time_s, fuel_kg }| Totals { time_s, fuel_kg });
        Ok(plan)
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct DoneFile {
    id: Whole,
    step: StepFile,
    entry: Whole,
    #[serde(skip_serializing_if = "Option::is_none")]
    before: Option<SceneFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct SceneFile {
    situation: SituationFile,
    train: TrainFile,
    objective: ObjectiveWord,
}

impl DoneFile {
    fn of(done: &DoneStep, own: &Stock) -> Self {
        let before = done.before.as_ref().map(|scene| SceneFile {
            situation: SituationFile::of(&scene.situation, own),
            train: TrainFile::of(&scene.train, own),
            objective: ObjectiveWord(scene.objective),
        });
        Self { id: Whole(done.id.0), step: (&done.step).into(), entry: Whole(done.entry.0), before }
    }

    fn into_done(self, own: &Stock) -> Result<DoneStep, Located> {
        let scene = |file: SceneFile| -> Result<Scene, Located> {
            Ok(Scene::new(file.situation.into_situation(own)?, file.train.into_train(own)?, file.objective.0))
        };
        let before = self.before.map(scene).transpose().within("before")?;
        Ok(DoneStep::new(StepId(self.id.0), self.step.into_step()?, EntryId(self.entry.0), before))
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PlannerFile {
    aim: AimWord,
    others_stay: bool,
    kicks: bool,
    allowed_s: f64,
    uses_estimator: bool,
}

impl Default for PlannerFile {
    fn default() -> Self {
        PlannerSettings::default().into()
    }
}

impl From<PlannerSettings> for PlannerFile {
    fn from(settings: PlannerSettings) -> Self {
        let PlannerSettings { aim, others_stay, kicks, allowed_s, uses_estimator, .. } = settings;
        Self { aim: AimWord(aim), others_stay, kicks, allowed_s, uses_estimator }
    }
}

impl PlannerFile {
    pub(crate) fn into_settings(self) -> Result<PlannerSettings, OutOfRange> {
        OutOfRange::check("allowed_s", self.allowed_s, PlannerSettings::ALLOWED_S)?;
        let mut settings = PlannerSettings::default();
        (settings.aim, settings.others_stay, settings.kicks) = (self.aim.0, self.others_stay, self.kicks);
        (settings.allowed_s, settings.uses_estimator) = (self.allowed_s, self.uses_estimator);
        Ok(settings)
    }
}
