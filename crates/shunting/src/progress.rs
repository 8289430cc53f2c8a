//! How far a plan has got: the ids of its steps, and the steps that are done.

use std::sync::Arc;

use polureis_routing::Objective;
use polureis_yard::{Situation, Stretch, Wagon, Yard};

use crate::{Document, EntryId, Job, Plan, PlanTrain, Step, Work};

/// Stays with a step through every edit of its plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepId(pub u32);

impl StepId {
    /// Of the operations that belong to the whole job.
    pub const JOB: Self = Self(0);
}

/// One row of a map, whatever its number there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OperationId {
    pub step: StepId,
    pub work: Work,
    /// Among the step's rows of that work, from 0.
    pub nth: u32,
}

/// The yard as a step found it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    pub situation: Situation,
    pub train: PlanTrain,
    pub objective: Objective,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DoneStep {
    pub id: StepId,
    pub step: Step,
    /// Its report in the journal.
    pub entry: EntryId,
    /// None if the yard was as the step before left it.
    pub before: Option<Arc<Scene>>,
}

impl DoneStep {
    pub fn new(id: StepId, step: Step, entry: EntryId, before: Option<Scene>) -> Self {
        Self { id, step, entry, before: before.map(Arc::new) }
    }
}

impl Scene {
    pub fn new(situation: Situation, train: PlanTrain, objective: Objective) -> Self {
        Self { situation, train, objective }
    }

    /// None with no train.
    fn of(document: &Document) -> Option<Self> {
        Some(Self::new(document.situation.clone(), document.plan.train.clone()?, document.plan.objective))
    }

    pub(crate) fn put_into(&self, document: &mut Document) {
        document.situation.clone_from(&self.situation);
        document.plan.train = Some(self.train.clone());
        document.plan.objective = self.objective;
    }

    /// A step goes the same way in both, since they differ at most in the wagons' goals and states.
    fn is_like(&self, other: &Self) -> bool {
        self.bare() == other.bare()
    }

    fn bare(&self) -> Self {
        let mut bare = self.clone();
        bare.situation.unplaced.clear();
        let standing = bare.situation.standing.iter_mut().flat_map(|group| &mut group.wagons);
        for wagon in standing.chain(&mut bare.train.consist.wagons) {
            wagon.forget_goal();
            wagon.state = None;
        }
        bare
    }
}

/// The same vehicles on the same ground.
pub(crate) fn is_same_cut(one: (&Stretch, &[Wagon]), other: (&Stretch, &[Wagon])) -> bool {
    const SAME_M: f64 = 0.001;
    let is_same_piece = |(one, other): (&polureis_yard::Piece, &polureis_yard::Piece)| {
        one.edge == other.edge && (one.from_m - other.from_m).abs() < SAME_M && (one.to_m - other.to_m).abs() < SAME_M
    };
    let body = |wagon: &Wagon| (wagon.id, wagon.load_t.to_bits());
    one.0.0.len() == other.0.0.len()
        && one.0.0.iter().zip(&other.0.0).all(is_same_piece)
        && one.1.iter().map(body).eq(other.1.iter().map(body))
}

impl Document {
    /// The present yard, unless it is just as the job's done steps left it.
    pub fn scene_if_changed(&self, job: &Job, yard: &Yard) -> Option<Scene> {
        let present = Scene::of(self)?;
        let last_scene = self.plan.done.iter().rev().find_map(|done| done.before.as_ref());
        let (Some(last_scene), Some(last_step)) = (last_scene, job.done.last()) else { return Some(present) };
        let mut then = Self::default();
        last_scene.put_into(&mut then);
        then.advance_to(&last_step.after, yard);
        Some(present).filter(|present| Scene::of(&then).is_none_or(|left| !left.is_like(present)))
    }
}

impl Plan {
    /// Forgets the done steps, with all that belonged to their job.
    pub fn begin_next_job(&mut self) {
        let (steps, train) = (std::mem::take(&mut self.steps), self.train.take());
        *self = Self { steps, train, objective: self.objective, ..Self::default() };
    }

    /// All its steps are done.
    pub fn is_finished(&self) -> bool {
        self.steps.is_empty() && !self.done.is_empty()
    }

    /// The number that papers give one of `steps`, from 1.
    pub fn step_number(&self, index: usize) -> usize {
        self.done.len() + index + 1
    }

    /// One for each of `steps`. Those that have none yet get the next free ones.
    pub fn ids(&self) -> Vec<StepId> {
        let fresh = (self.fresh_id().0..).map(StepId);
        self.step_ids.iter().copied().chain(fresh).take(self.steps.len()).collect()
    }

    fn fresh_id(&self) -> StepId {
        let done = self.done.iter().map(|done| done.id);
        let timed = self.facts.iter().flat_map(|fact| fact.operation).map(|operation| operation.step);
        let last = self.step_ids.iter().copied().chain(done).chain(timed).fold(StepId::JOB, StepId::max);
        StepId(last.0.saturating_add(1))
    }

    pub fn insert_step(&mut self, index: usize, step: Step) {
        let index = index.min(self.steps.len());
        self.step_ids = self.ids();
        self.step_ids.insert(index, self.fresh_id());
        self.steps.insert(index, step);
    }

    pub fn remove_step(&mut self, index: usize) {
        if index < self.steps.len() {
            self.step_ids = self.ids();
            self.step_ids.remove(index);
            self.steps.remove(index);
        }
    }

    /// After `steps` were changed with no thought for their ids: each takes the id of the step that it was in `earlier`.
    pub fn keep_ids(&mut self, earlier: &Self) {
        if self.step_ids != earlier.step_ids || self.steps == earlier.steps {
            return;
        }
        let old_ids = earlier.ids();
        self.step_ids.clone_from(&old_ids);
        let mut fresh = (self.fresh_id().0..).map(StepId);
        let sources = sources(&earlier.steps, &self.steps).into_iter();
        self.step_ids =
            sources.filter_map(|source| source.map(|index| old_ids[index]).or_else(|| fresh.next())).collect();
    }
}

/// For each of the new steps, the old one that it is.
fn sources(old: &[Step], new: &[Step]) -> Vec<Option<usize>> {
    // `common[i][j]` is the length of the longest common subsequence of `old[i..]` and `new[j..]`.
    let mut common = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for i in (0..old.len()).rev() {
        for j in (0..new.len()).rev() {
            common[i][j] =
                if old[i] == new[j] { common[i + 1][j + 1] + 1 } else { common[i + 1][j].max(common[i][j + 1]) };
        }
    }
    let mut sources = vec![None; new.len()];
    let (mut i, mut j) = (0, 0);
    while i < old.len() && j < new.len() {
        if old[i] == new[j] {
            sources[j] = Some(i);
            (i, j) = (i + 1, j + 1);
        } else if common[i + 1][j] >= common[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    // What is left was moved, or had its count or its route changed.
    for is_it in [Step::eq, is_same_errand] {
        for j in 0..new.len() {
            if sources[j].is_none() {
                sources[j] = (0..old.len()).find(|&i| is_it(&old[i], &new[j]) && !sources.contains(&Some(i)));
            }
        }
    }
    sources
}

fn is_same_errand(one: &Step, other: &Step) -> bool {
    std::mem::discriminant(one) == std::mem::discriminant(other)
        && one.target().map(|to| &to.track) == other.target().map(|to| &to.track)
}
