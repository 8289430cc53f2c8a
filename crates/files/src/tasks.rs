//! The planner's tasks, and its answers read back.

use std::collections::BTreeSet;
use std::path::Path;

use polureis_planner::{Goal, Task, wagons_of};
use polureis_shunting::{Plan, PlanTrain, Step};
use polureis_yard::{Consist, OutOfRange, Problem, StandingGroup, Yard};
use serde::Deserialize;
use serde_json::Value;

use crate::error::{Located, Within, each};
use crate::format::{AimWord, GroupFile, LocomotiveRef, Name, ObjectiveWord, StepFile, StretchFile, wagons_from};
use crate::limits::WagonTally;
use crate::requests::read_batch;
use crate::{Batch, Document, FileError, Trouble};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlanRequest {
    pub id: Value,
    /// The yard's document with the task's locomotive, wagons and terms. Its closures, limits, weather and other
    /// locomotives stay.
    pub document: Document,
    pub task: Task,
    /// As it was given.
    pub source: Value,
}

impl PlanRequest {
    /// For the goals that a document's wagons carry. The steps that it had still to do are dropped.
    pub fn of(document: &Document) -> Self {
        let mut document = document.clone();
        document.plan.steps.clear();
        Self { id: document.layout.name.clone().into(), task: Task::of(&document), document, source: Value::Null }
    }
}

/// An answer of `plan`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlanAnswer {
    /// With the task's situation and the answer's plan.
    pub document: Document,
    /// As they were given.
    pub steps: Vec<Value>,
}

#[derive(Deserialize)]
struct GoalFile {
    track: Name,
    wagons: Vec<Name>,
    order_from: Option<Name>,
    #[serde(default)]
    blocks: Vec<usize>,
}

#[derive(Deserialize)]
struct TaskFile {
    #[serde(default)]
    id: Value,
    locomotive: LocomotiveRef,
    locomotive_at: StretchFile,
    #[serde(default)]
    air_brakes: bool,
    groups: Vec<GroupFile>,
    goals: Vec<GoalFile>,
    objective: Option<AimWord>,
    #[serde(default)]
    others_stay: bool,
    #[serde(default)]
    kicks: bool,
}

#[derive(Deserialize)]
struct PlanPart {
    objective: ObjectiveWord,
    steps: Vec<StepFile>,
}

#[derive(Deserialize)]
struct AnswerFile {
    /// None if the yard's own goals were planned.
    task: Option<TaskFile>,
    plan: PlanPart,
    steps: Vec<Value>,
}

impl GoalFile {
    fn into_goal(self, document: &Document, yard: &Yard) -> Result<Goal, Located> {
        let Name(name) = self.track;
        let track = yard.find_track(&name).ok_or(Problem::UnknownTrack { track: name.clone() }).within("track")?;
        let mut wagons = each("wagons", self.wagons, |Name(number)| {
            let mut found = wagons_of(document).enumerate().filter(|(_, wagon)| wagon.number.as_ref() == Some(&number));
            found
                .next()
                .filter(|_| found.next().is_none())
                .map(|(index, _)| index)
                .ok_or(Trouble::NoOneWagon { number: number.clone() })
        })?;
        let mut blocks = self.blocks;
        let in_blocks = blocks.iter().fold(0_usize, |sum, &size| sum.saturating_add(size));
        if !blocks.is_empty() {
            OutOfRange::check("blocks", in_blocks as f64, wagons.len() as f64..=wagons.len() as f64)?;
            self.order_from.as_ref().ok_or(Trouble::Missing { field: "order_from".to_owned() })?;
        }
        blocks.retain(|&size| size > 0);
        if let Some(Name(node)) = &self.order_from {
            let side = yard.find_node(node).and_then(|node| yard.is_right_end(track, node));
            if side.ok_or(Trouble::NotAnEnd { node: node.clone(), track: name.clone() }).within("order_from")? {
                wagons.reverse();
                blocks.reverse();
            }
        }
        let mut goal = Goal::new(name, wagons, self.order_from.is_some());
        goal.blocks = blocks;
        Ok(goal)
    }
}

impl TaskFile {
    fn into_request(self, base: &Document, yard: &Yard, tally: &WagonTally) -> Result<PlanRequest, Located> {
        let mut document = base.clone();
        (document.plan, document.journal) = Default::default();
        document.situation.unplaced.clear();
        document.situation.standing = each("groups", self.groups, |group| {
            let wagons = wagons_from(group.wagons, &base.stock)?;
            tally.add(wagons.len())?;
            Ok::<_, Located>(StandingGroup::new(group.at.into(), wagons))
        })?;
        let locomotive = self.locomotive.into_locomotive(&base.stock).within("locomotive")?;
        document.plan.train =
            Some(PlanTrain::new(Consist::new(locomotive, Vec::new(), self.air_brakes), self.locomotive_at.into()));
        keep_other_locomotives(base, &mut document, yard);
        document.set_aim(self.objective.map(|word| word.0).unwrap_or_default());
        (document.planner.others_stay, document.planner.kicks) = (self.others_stay, self.kicks);
        let mut task = Task::default();
        task.goals = each("goals", self.goals, |goal| goal.into_goal(&document, yard))?;
        (task.aim, task.others_stay, task.kicks) = (document.aim(), self.others_stay, self.kicks);
        Ok(PlanRequest { id: self.id, document, task, source: Value::Null })
    }
}

/// With their wagons, unless the task puts something in their place or names those wagons itself.
fn keep_other_locomotives(base: &Document, document: &mut Document, yard: &Yard) {
    let taken: Vec<_> = document.cuts(yard).into_iter().map(|cut| cut.at).collect();
    let numbers: BTreeSet<String> = document.wagons().filter_map(|wagon| wagon.number.clone()).collect();
    for group in base.situation.standing.iter().filter(|group| group.locomotive.is_some()) {
        let is_clear = yard.locate(&group.at).is_ok_and(|at| !taken.iter().any(|other| other.overlaps(&at)));
        let is_named = group.wagons.iter().flat_map(|wagon| &wagon.number).any(|number| numbers.contains(number));
        if is_clear && !is_named {
            document.situation.standing.push(group.clone());
        }
    }
}

/// Reads `plan` tasks from a file, or from standard input for `-`.
pub fn read_plan_requests(path: &Path, yard: &Yard, document: &Document) -> Result<Batch<PlanRequest>, FileError> {
    let tally = WagonTally::default();
    let convert = |file: TaskFile, text: &str| {
        let source = serde_json::from_str(text).unwrap_or_default();
        file.into_request(document, yard, &tally).map(|request| PlanRequest { source, ..request })
    };
    read_batch(path, convert).map_err(|located| located.in_file(path))
}

/// None if the file is not an answer of `plan` at all.
pub fn read_plan_answer(path: &Path, yard: &Yard, document: &Document) -> Option<Result<PlanAnswer, FileError>> {
    let objects = read_batch(path, |object: Value, _| Ok(object)).ok()?.requests;
    objects.first()?.get("task")?;
    let tally = WagonTally::default();
    let convert = |file: AnswerFile, _: &str| {
        let request = file.task.map(|task| task.into_request(document, yard, &tally)).transpose().within("task")?;
        let mut document = request.map_or_else(|| document.clone(), |request| request.document);
        document.plan.objective = file.plan.objective.0;
        document.plan.steps = each("plan.steps", file.plan.steps, StepFile::into_step)?;
        Ok(PlanAnswer { document, steps: file.steps })
    };
    Some(
        read_batch(path, convert)
            .map(|mut batch| batch.requests.swap_remove(0))
            .map_err(|located| located.in_file(path)),
    )
}

/// The `plan` field of an answer.
pub fn plan_json(plan: &Plan) -> Value {
    let steps: Vec<StepFile> = plan.steps.iter().map(|step: &Step| step.into()).collect();
    serde_json::json!({"objective": ObjectiveWord(plan.objective), "steps": steps})
}
