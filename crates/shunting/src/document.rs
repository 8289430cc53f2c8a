use std::collections::BTreeMap;
use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_dispatch::{Round, hump};
use polureis_routing::Objective;
use polureis_traction::Driving;
use polureis_yard::{Fault, Layout, Object, Situation, StandingGroup, Stock, Wagon, WagonId, Yard};

use crate::shift::Shift;
use crate::{Aim, Journal, Norms, Plan, PlanTrain, PlannerSettings, Work, YardState};

/// Something that bears on a plan and is not the same in two documents.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Difference {
    Edge(String),
    Node(String),
    Markers,
    Settings,
    Norm(Work),
    ConflictCoefficient,
}

/// All that one yard file holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// Shared, so that copying a document to undo an edit of its plan is cheap.
    pub layout: Arc<Layout>,
    pub stock: Stock,
    pub driving: Driving,
    pub norms: Norms,
    pub situation: Situation,
    pub plan: Plan,
    pub planner: PlannerSettings,
    pub journal: Journal,
    /// The jobs that one locomotive is to serve, on this yard or on others.
    pub round: Round,
    /// Shared, as the layout is.
    pub hump: Option<Arc<hump::Task>>,
    /// The day of local work.
    pub day: Option<Arc<Day>>,
    pub shift: Option<Arc<Shift>>,
}

impl Document {
    pub fn new(layout: Layout) -> Self {
        Self { layout: Arc::new(layout), ..Self::default() }
    }

    /// All the wagons at the start of the plan: each standing group's in turn, and then the train's from the locomotive.
    pub fn wagons_mut(&mut self) -> impl Iterator<Item = &mut Wagon> {
        let standing = self.situation.standing.iter_mut().flat_map(|group| &mut group.wagons);
        standing.chain(self.plan.train.iter_mut().flat_map(|train| &mut train.consist.wagons))
    }

    /// The faults of the layout and of all that stands on it, errors first. `yard` is made from this layout.
    pub fn faults(&self, yard: &Yard) -> Vec<Fault> {
        let mut faults = yard.faults().to_vec();
        faults.extend(yard.drawing_faults());
        faults.extend(self.driving.check().err().map(|error| Fault::new(Object::Yard, error)));
        faults.extend(self.norms.check().err().map(|error| Fault::new(Object::Yard, error)));
        faults.extend(self.situation.locate(yard).1);
        faults.extend(self.plan.train.as_ref().and_then(|train| train.locate(yard).err()).into_iter().flatten());
        faults.sort_by_key(Fault::severity);
        faults
    }

    /// Makes the end of a job the situation, and leaves a plan with the train and no steps.
    pub fn carry_out(&mut self, end: &YardState, yard: &Yard) {
        self.advance_to(end, yard);
        self.plan = Plan { train: self.plan.train.take(), objective: self.plan.objective, ..Plan::default() };
    }

    /// Makes a moment of a job the situation. The plan's steps stay as they are.
    pub fn advance_to(&mut self, end: &YardState, yard: &Yard) {
        let standing = end.groups.iter().zip(&end.conditions.standing).map(|(group, at)| {
            let mut standing = StandingGroup::new(yard.stored(at), group.wagons.clone());
            standing.locomotive.clone_from(&group.locomotive);
            standing
        });
        self.situation.standing = standing.collect();
        let positions = end.conditions.switch_positions.iter();
        self.situation.switch_positions = positions.map(|(&node, &lies)| (yard.node(node).id.clone(), lies)).collect();
        self.plan.train = Some(PlanTrain::new(end.consist.as_ref().clone(), yard.stored(&end.train.body)));
    }

    /// The planner's aim. It follows the choice between time and fuel that was made for the plan's routes.
    pub fn aim(&self) -> Aim {
        if self.planner.aim.objective() == self.plan.objective {
            self.planner.aim
        } else if self.plan.objective == Objective::Fuel {
            Aim::Fuel
        } else {
            Aim::Time
        }
    }

    pub fn set_aim(&mut self, aim: Aim) {
        (self.planner.aim, self.plan.objective) = (aim, aim.objective());
    }

    /// Takes the situation and the plan of another document onto this yard and its norms, and says how those differ.
    pub fn take_plan(&mut self, other: Self) -> Vec<Difference> {
        let (here, there) = (&self.layout, &other.layout);
        let edges = differing(&here.edges, &there.edges, |edge| &edge.id).map(Difference::Edge);
        let nodes = differing(&here.nodes, &there.nodes, |node| &node.id).map(Difference::Node);
        let norms = Work::all().filter(|&work| self.norms.of(work) != other.norms.of(work)).map(Difference::Norm);
        let wholes = [
            (here.markers != there.markers, Difference::Markers),
            (here.settings != there.settings || self.driving != other.driving, Difference::Settings),
            (self.norms.conflict_coefficient != other.norms.conflict_coefficient, Difference::ConflictCoefficient),
        ];
        let wholes = wholes.into_iter().filter_map(|(differs, difference)| differs.then_some(difference));
        let differences = norms.chain(wholes).chain(edges).chain(nodes).collect();
        let known = self.wagons().filter_map(|wagon| Some((wagon.number.clone()?, wagon.id)));
        let ids: BTreeMap<String, WagonId> = known.collect();
        (self.situation, self.plan) = (other.situation, other.plan);
        // Ids and reports mean something only beside the journal that they came from.
        if self.journal.is_empty() || self.journal != other.journal {
            self.plan.done.clear();
            for wagon in self.all_wagons_mut() {
                wagon.id = wagon.number.as_ref().and_then(|number| ids.get(number)).copied().unwrap_or_default();
            }
        }
        differences
    }
}

/// The ids of the objects that are in one list only, or not the same in both.
fn differing<'a, T: PartialEq>(
    one: &'a [T],
    other: &'a [T],
    id: fn(&T) -> &String,
) -> impl Iterator<Item = String> + 'a {
    let mut pairs: BTreeMap<&String, [Option<&T>; 2]> = BTreeMap::new();
    for (side, objects) in [one, other].into_iter().enumerate() {
        objects.iter().for_each(|object| pairs.entry(id(object)).or_default()[side] = Some(object));
    }
    pairs.into_iter().filter(|(_, pair)| pair[0] != pair[1]).map(|(id, _)| id.clone())
}
