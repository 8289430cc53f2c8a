use std::collections::BTreeMap;
use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_dispatch::{Round, hump};
use polureis_traction::Driving;
use polureis_yard::{Fault, Layout, Object, Situation, StandingGroup, Stock, Wagon, Yard};

use crate::{Norms, Plan, PlanTrain, Work, YardState};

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
    /// The jobs that one locomotive is to serve, on this yard or on others.
    pub round: Round,
    /// Shared, as the layout is.
    pub hump: Option<Arc<hump::Task>>,
    /// The day of local work.
    pub day: Option<Arc<Day>>,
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
        let standing = end.groups.iter().zip(&end.conditions.standing).map(|(group, at)| {
            let mut standing = StandingGroup::new(yard.stored(at), group.wagons.clone());
            standing.locomotive.clone_from(&group.locomotive);
            standing
        });
        self.situation.standing = standing.collect();
        let positions = end.conditions.switch_positions.iter();
        self.situation.switch_positions = positions.map(|(&node, &lies)| (yard.node(node).id.clone(), lies)).collect();
        let train = PlanTrain::new(end.consist.as_ref().clone(), yard.stored(&end.train.body));
        self.plan = Plan { train: Some(train), objective: self.plan.objective, ..Plan::default() };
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
        (self.situation, self.plan) = (other.situation, other.plan);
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
