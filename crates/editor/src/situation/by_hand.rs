//! What a person puts right by hand. [`super::follow_edit`] enters it in the journal.

use std::collections::BTreeSet;

use polureis_shunting::PlanTrain;
use polureis_yard::{
    Consist, EdgeId, Locomotive, NodeId, StandingGroup, Stretch, SwitchPosition, TrackId, Wagon, WagonId, Weather,
};

use super::error::Result;
use super::{Misplaced, SituationEditor, SituationError};

impl SituationEditor<'_> {
    /// For all but their lengths, which their places depend on.
    pub fn change_wagons(&mut self, wagons: &[WagonId], mut change: impl FnMut(&mut Wagon)) -> Result<()> {
        let chosen: BTreeSet<&WagonId> = wagons.iter().collect();
        let mut outcome = Err(SituationError::NoWagons);
        for wagon in self.document.all_wagons_mut().filter(|wagon| chosen.contains(&wagon.id)) {
            change(wagon);
            outcome = Ok(());
        }
        outcome
    }

    /// They are there already, so no shunting is planned. They stand in this order, at one end of the track's wagons.
    pub fn place_wagons(&mut self, wagons: &[WagonId], track: TrackId, on_left: bool) -> Result<()> {
        let wagons = self.take_out(wagons);
        if wagons.is_empty() {
            return Err(SituationError::NoWagons);
        }
        match self.add_to(track, wagons, on_left) {
            Some(Misplaced { track, room: Some(room), .. }) => Err(SituationError::NoRoom { track, room }),
            _ => Ok(()),
        }
    }

    /// They were never there, unlike wagons that depart.
    pub fn remove_wagons(&mut self, wagons: &[WagonId]) {
        self.take_out(wagons);
    }

    /// The wagons are in the order of the stretch, and the locomotive at its end.
    pub fn put_down(&mut self, at: &Stretch, wagons: Vec<Wagon>, locomotive: Option<Locomotive>) -> Result<()> {
        self.check_are_new(&wagons)?;
        let mut group = StandingGroup::new(self.yard.stored(at), wagons);
        group.locomotive = locomotive;
        self.document.situation.standing.push(group);
        Ok(())
    }

    pub fn remove_group(&mut self, group: usize) {
        if group < self.document.situation.standing.len() {
            self.document.situation.standing.remove(group);
        }
    }

    /// `body` runs from the last wagon to the locomotive.
    pub fn put_train(&mut self, consist: Consist, body: &Stretch) {
        self.document.plan.train = Some(PlanTrain::new(consist, self.yard.stored(body)));
    }

    /// Another train, with its locomotive where the plan's is, as far as the track allows.
    pub fn change_train(&mut self, consist: Consist) -> Result<()> {
        let train = self.document.plan.train.as_ref();
        let body = train.and_then(|train| train.locate(self.yard).ok()).ok_or(SituationError::TrainOffTrack)?;
        let length_m = consist.length_m();
        if (length_m - body.length_m()).abs() < 0.01 {
            self.put_train(consist, &body);
            return Ok(());
        }
        let head = body.0.last().ok_or(SituationError::TrainOffTrack)?;
        let track = self.yard.track_of(head.edge).ok_or(SituationError::TrainOffTrack)?;
        let middle = (head.edge, head.offset_m(head.length_m() - length_m / 2.0));
        let standing = self.document.situation.locate(self.yard).0.standing;
        let at = self.yard.parking_place(track, middle, length_m, &standing);
        let at = at.map_err(|room| SituationError::NoRoom { track: self.yard.track(track).name.clone(), room })?;
        self.put_train(consist, &if head.is_forward() { at } else { at.reversed() });
        Ok(())
    }

    pub fn remove_train(&mut self) {
        self.document.plan.train = None;
    }

    /// Of the locomotive that stands in a group.
    pub fn number_locomotive(&mut self, group: usize, number: Option<String>) {
        if let Some(locomotive) = self.document.situation.standing.get_mut(group).and_then(|it| it.locomotive.as_mut())
        {
            locomotive.number = number;
        }
    }

    pub fn set_weather(&mut self, weather: Weather) {
        self.document.situation.weather = weather;
    }

    pub fn turn_train_round(&mut self) {
        if let Some(train) = &mut self.document.plan.train {
            train.at = train.at.reversed();
        }
    }

    /// The plan's train is left standing, and this group with its locomotive becomes the train.
    pub fn work_with(&mut self, group: usize) {
        let standing = &mut self.document.situation.standing;
        let Some(locomotive) = standing.get(group).and_then(|group| group.locomotive.clone()) else { return };
        let group = standing.remove(group);
        let consist = Consist::new(locomotive, group.wagons.into_iter().rev().collect(), true);
        if let Some(old) = self.document.plan.train.replace(PlanTrain::new(consist, group.at)) {
            let (ahead, behind) = old.consist.sides();
            let rest_m = old.at.length_m() - Wagon::total_length_m(ahead);
            if !ahead.is_empty() {
                standing.push(StandingGroup::new(old.at.cut(rest_m, f64::INFINITY).reversed(), ahead.to_vec()));
            }
            let mut left = StandingGroup::new(old.at.cut(0.0, rest_m), behind.iter().rev().cloned().collect());
            left.locomotive = Some(old.consist.locomotive);
            standing.push(left);
        }
    }

    pub fn limit_speed(&mut self, edges: &[EdgeId], limit_kmh: Option<f64>) {
        let limits_kmh = &mut self.document.situation.speed_limits_kmh;
        for &edge in edges {
            let id = &self.yard.edge(edge).id;
            match limit_kmh {
                Some(limit_kmh) => limits_kmh.insert(id.clone(), limit_kmh),
                None => limits_kmh.remove(id),
            };
        }
    }

    pub fn set_edges_closed(&mut self, edges: &[EdgeId], closed: bool) {
        for &edge in edges {
            set_member(&mut self.document.situation.closed_edges, &self.yard.edge(edge).id, closed);
        }
    }

    pub fn set_node_closed(&mut self, node: NodeId, closed: bool) {
        set_member(&mut self.document.situation.closed_nodes, &self.yard.node(node).id, closed);
    }

    pub fn throw_switch(&mut self, node: NodeId, position: SwitchPosition) {
        self.document.situation.switch_positions.insert(self.yard.node(node).id.clone(), position);
    }
}

fn set_member(set: &mut BTreeSet<String>, id: &str, is_member: bool) {
    if is_member {
        set.insert(id.to_owned());
    } else {
        set.remove(id);
    }
}
