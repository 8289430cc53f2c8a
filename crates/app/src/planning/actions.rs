//! The edits that planning makes.

use polureis_report::Translator;
use polureis_shunting::PlanTrain;
use polureis_yard::{
    Consist, EdgeId, Locomotive, NoRoom, NodeId, StandingGroup, Stretch, SwitchPosition, TrackId, Wagon,
};

use crate::pane_context::PaneContext;
use crate::work::DerivedState;

/// A place on an edge of a track.
#[derive(Clone, Copy)]
pub(super) struct OnTrack {
    pub track: TrackId,
    pub place: (EdgeId, f64),
}

impl OnTrack {
    pub(super) fn new(derived: &DerivedState, edge: EdgeId, at_m: f64) -> Option<Self> {
        derived.yard().track_of(edge).map(|track| Self { track, place: (edge, at_m) })
    }

    /// Where a train would be put, with its locomotive on the left.
    pub(super) fn room_for_train(self, derived: &DerivedState, consist: &Consist) -> Result<Stretch, NoRoom> {
        let body =
            derived.yard().parking_place(self.track, self.place, consist.length_m(), &derived.conditions.standing)?;
        Ok(rightward(derived, body).reversed())
    }

    /// Where standing vehicles would be put, from left to right.
    pub(super) fn room_for_wagons(self, derived: &DerivedState, length_m: f64) -> Result<Stretch, NoRoom> {
        let taken: Vec<Stretch> = derived.conditions.standing.iter().chain(&derived.train).cloned().collect();
        Ok(rightward(derived, derived.yard().parking_place(self.track, self.place, length_m, &taken)?))
    }
}

fn rightward(derived: &DerivedState, at: Stretch) -> Stretch {
    let x_at = |along_m| derived.world.drawing.point_on(&at, along_m).map(|point| point.x);
    if x_at(0.0) < x_at(f64::MAX) { at } else { at.reversed() }
}

pub(super) enum Misfit {
    NoTrack,
    NoRoom(String, NoRoom),
}

impl Misfit {
    pub(super) fn reason(&self, words: &Translator) -> String {
        match self {
            Self::NoTrack => words.get("train-on-no-track"),
            Self::NoRoom(track, no_room) => words.no_room(track, *no_room),
        }
    }
}

/// Another train, with its locomotive where the plan's is, as far as the track allows.
pub(super) fn in_place_of_train(derived: &DerivedState, consist: Consist) -> Result<PlanTrain, Misfit> {
    let (yard, body) = (derived.yard(), derived.train.as_ref().ok_or(Misfit::NoTrack)?);
    if (consist.length_m() - body.length_m()).abs() < 0.01 {
        return Ok(PlanTrain::new(consist, yard.stored(body)));
    }
    let head = body.0.last().ok_or(Misfit::NoTrack)?;
    let on = OnTrack::new(derived, head.edge, head.offset_m(head.length_m() - consist.length_m() / 2.0))
        .ok_or(Misfit::NoTrack)?;
    let at = yard.parking_place(on.track, on.place, consist.length_m(), &derived.conditions.standing);
    let at = at.map_err(|no_room| Misfit::NoRoom(yard.track(on.track).name.clone(), no_room))?;
    Ok(PlanTrain::new(consist, yard.stored(&if head.is_forward() { at } else { at.reversed() })))
}

impl PaneContext<'_> {
    pub(super) fn put_train(&mut self, consist: Consist, body: &Stretch) {
        let train = PlanTrain::new(consist, self.derived.yard().stored(body));
        self.history.edit(|document| document.plan.train = Some(train));
    }

    /// A train that no longer fits is refused.
    pub(super) fn change_train(&mut self, consist: Consist, gesture: egui::Id) {
        match in_place_of_train(self.derived, consist) {
            Ok(train) => {
                self.notices.clear_error();
                self.history.edit_in_gesture(gesture, |document| document.plan.train = Some(train));
            }
            Err(misfit) => self.notices.error(move |words| misfit.reason(words)),
        }
    }

    pub(super) fn turn_train_round(&mut self) {
        self.history.edit(|document| document.plan.train.iter_mut().for_each(|train| train.at = train.at.reversed()));
    }

    pub(super) fn put_down(&mut self, at: &Stretch, wagons: Vec<Wagon>, locomotive: Option<Locomotive>) {
        let mut group = StandingGroup::new(self.derived.yard().stored(at), wagons);
        group.locomotive = locomotive;
        self.history.edit(|document| document.situation.standing.push(group));
    }

    /// The plan's train is left standing, and this group becomes the train.
    pub(super) fn work_with(&mut self, index: usize) {
        let Some(group) = self.derived.document.situation.standing.get(index) else { return };
        let Some(locomotive) = group.locomotive.clone() else { return };
        let train = PlanTrain::new(
            Consist::new(locomotive, group.wagons.iter().rev().cloned().collect(), true),
            group.at.clone(),
        );
        self.history.edit(|document| {
            document.situation.standing.retain(|other| other != group);
            document.situation.standing.extend(document.plan.train.replace(train).map(|old| {
                let mut left = StandingGroup::new(old.at, old.consist.wagons.into_iter().rev().collect());
                left.locomotive = Some(old.consist.locomotive);
                left
            }));
        });
    }

    pub(super) fn limit_speed(&mut self, edges: &[EdgeId], limit_kmh: Option<f64>) {
        let ids = edges.iter().map(|&edge| self.derived.yard().edge(edge).id.clone());
        self.history.edit(|document| {
            for id in ids {
                document.situation.speed_limits_kmh.remove(&id);
                document.situation.speed_limits_kmh.extend(limit_kmh.map(|limit_kmh| (id, limit_kmh)));
            }
        });
    }

    pub(super) fn remove_wagons(&mut self, index: usize) {
        let Some(group) = self.derived.document.situation.standing.get(index) else { return };
        self.history.edit(|document| document.situation.standing.retain(|other| other != group));
    }

    pub(crate) fn set_edges_closed(&mut self, edges: &[EdgeId], closed: bool) {
        let ids = edges.iter().map(|&edge| self.derived.yard().edge(edge).id.clone());
        self.history.edit(|document| ids.for_each(|id| set_member(&mut document.situation.closed_edges, id, closed)));
    }

    pub(crate) fn set_node_closed(&mut self, node: NodeId, closed: bool) {
        let id = self.derived.yard().node(node).id.clone();
        self.history.edit(|document| set_member(&mut document.situation.closed_nodes, id, closed));
    }

    pub(super) fn throw_switch(&mut self, node: NodeId, position: SwitchPosition) {
        let id = self.derived.yard().node(node).id.clone();
        self.history.edit(|document| document.situation.switch_positions.extend([(id, position)]));
    }
}

fn set_member(set: &mut std::collections::BTreeSet<String>, id: String, is_member: bool) {
    if is_member {
        set.insert(id);
    } else {
        set.remove(&id);
    }
}
