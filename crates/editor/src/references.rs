//! Keeps all that refers to an edge, a node or a track pointing at the same ground when those change.

use std::sync::Arc;

use polureis_shunting::{Entry, Event, Move, Step};
use polureis_yard::{EPSILON_M, Moment, Piece, Stretch};

use crate::Editor;

/// A span of an old edge, and the piece of a new one that it becomes.
pub(crate) struct Part {
    pub old_m: (f64, f64),
    pub new: Piece<String>,
}

impl Part {
    fn moved_m(&self, at_m: f64) -> f64 {
        self.new.offset_m(at_m.clamp(self.old_m.0, self.old_m.1) - self.old_m.0)
    }
}

fn remapped(stretch: &Stretch<String>, old: &str, parts: &[Part]) -> Stretch<String> {
    let mut pieces: Vec<Piece<String>> = Vec::new();
    for piece in &stretch.0 {
        let moved = parts.iter().map(|part| Piece {
            edge: part.new.edge.clone(),
            from_m: part.moved_m(piece.from_m),
            to_m: part.moved_m(piece.to_m),
        });
        let mut moved: Vec<_> = if piece.edge == old {
            moved.filter(|piece| piece.length_m() > 1e-9).collect()
        } else {
            vec![piece.clone()]
        };
        if !piece.is_forward() {
            moved.reverse();
        }
        for next in moved {
            match pieces.last_mut() {
                Some(last) if last.edge == next.edge && (last.to_m - next.from_m).abs() < EPSILON_M => {
                    last.to_m = next.to_m
                }
                _ => pieces.push(next),
            }
        }
    }
    Stretch(pieces)
}

impl Editor {
    fn stretches_mut(&mut self) -> impl Iterator<Item = &mut Stretch<String>> {
        let plan = &mut self.document.plan;
        let scenes = plan.done.iter_mut().flat_map(|done| &mut done.before).map(Arc::make_mut);
        let scenes = scenes.map(|scene| (&mut scene.situation, Some(&mut scene.train)));
        scenes.chain([(&mut self.document.situation, plan.train.as_mut())]).flat_map(|(situation, train)| {
            situation.standing.iter_mut().map(|group| &mut group.at).chain(train.map(|train| &mut train.at))
        })
    }

    fn moves_mut(&mut self) -> impl Iterator<Item = &mut Move> {
        let plan = &mut self.document.plan;
        let own = plan.done.iter_mut().map(|done| &mut done.step).chain(&mut plan.steps).filter_map(Step::target_mut);
        own.chain(self.document.shift.iter_mut().flat_map(|shift| Arc::make_mut(shift).moves_mut()))
    }

    /// `parts` are in order along the old edge, and cover it.
    pub(crate) fn edge_became(&mut self, old: &str, parts: &[Part]) {
        self.stretches_mut().for_each(|stretch| *stretch = remapped(stretch, old, parts));
        for marker in self.layout_mut().markers.iter_mut().filter(|marker| marker.edge == old) {
            if let Some(part) = parts.iter().find(|part| marker.at_m <= part.old_m.1).or(parts.last()) {
                (marker.edge, marker.at_m) = (part.new.edge.clone(), part.moved_m(marker.at_m));
                marker.forward = marker.forward == part.new.is_forward();
            }
        }
        let new_ids = || parts.iter().map(|part| part.new.edge.clone());
        if self.document.situation.closed_edges.remove(old) {
            self.document.situation.closed_edges.extend(new_ids());
        }
        if let Some(limit_kmh) = self.document.situation.speed_limits_kmh.remove(old) {
            self.document.situation.speed_limits_kmh.extend(new_ids().map(|id| (id, limit_kmh)));
        }
        for step in self.moves_mut() {
            step.via = step
                .via
                .iter()
                .flat_map(|edge| if edge == old { new_ids().collect() } else { vec![edge.clone()] })
                .collect();
        }
    }

    /// Vehicles keep their own length and their place as a share of the edge. If they no longer fit, the checks say so.
    pub(crate) fn edge_was_stretched(&mut self, id: &str, old_m: f64, new_m: f64) {
        let ratio = if old_m > 0.0 { new_m / old_m } else { 1.0 };
        let markers = self.layout_mut().markers.iter_mut().filter(|marker| marker.edge == id);
        markers.for_each(|marker| marker.at_m = (marker.at_m * ratio).min(new_m));
        let layout = self.document.layout.clone();
        let whole = |piece: &Piece<String>| {
            let length_m = layout.edges.iter().find(|edge| edge.id == piece.edge)?.length_m;
            let whole = Piece { edge: piece.edge.clone(), from_m: 0.0, to_m: length_m };
            Some(if piece.is_forward() { whole } else { whole.reversed() })
        };
        for stretch in self.stretches_mut().filter(|stretch| stretch.0.iter().any(|piece| piece.edge == id)) {
            let Some(ground) = stretch.0.iter().map(whole).collect::<Option<Vec<_>>>().map(Stretch) else { continue };
            let (first, length_m) = (&stretch.0[0], stretch.length_m());
            let (first_m, ratio) = if first.edge == id { (old_m, ratio) } else { (ground.0[0].length_m(), 1.0) };
            let old_start_m = if first.is_forward() { first.from_m } else { first_m - first.from_m };
            let start_m = (old_start_m + first.length_m() / 2.0) * ratio - first.length_m() / 2.0;
            if ground.length_m() >= length_m {
                let start_m = start_m.clamp(0.0, ground.length_m() - length_m);
                *stretch = ground.cut(start_m, start_m + length_m);
            }
        }
    }

    /// Vehicles on it are left for the checks to report, since dropping them would lose them silently.
    pub(crate) fn edge_is_gone(&mut self, id: &str) {
        self.layout_mut().markers.retain(|marker| marker.edge != id);
        self.document.situation.closed_edges.remove(id);
        self.document.situation.speed_limits_kmh.remove(id);
    }

    /// `new` is `None` if the node is gone.
    pub(crate) fn node_became(&mut self, old: &str, new: Option<&str>) {
        let situation = &mut self.document.situation;
        if situation.closed_nodes.remove(old) {
            situation.closed_nodes.extend(new.map(str::to_owned));
        }
        let position = situation.switch_positions.remove(old);
        situation.switch_positions.extend(new.map(str::to_owned).zip(position));
        if let Some((shift, new)) = self.document.shift.as_mut().zip(new) {
            Arc::make_mut(shift).rename_switch(old, new);
        }
    }

    pub(crate) fn track_became(&mut self, old: &str, new: &str) {
        let journal = &mut self.document.journal;
        if journal.roll().sightings().any(|seen| seen.place.track() == old) {
            let (now, renamed) = (Moment::now(), Event::TrackRenamed { old: old.to_owned(), new: new.to_owned() });
            journal.push(Entry::new(journal.next_id(), now, now, renamed));
        }
        let moves = self.moves_mut().filter(|step| step.track == old);
        moves.for_each(|step| new.clone_into(&mut step.track));
        let goals = self.document.wagons_mut().filter_map(|wagon| wagon.goal_track.as_mut());
        goals.filter(|track| *track == old).for_each(|track| new.clone_into(track));
        self.document.hump.iter_mut().for_each(|task| Arc::make_mut(task).rename_track(old, new));
        self.document.shift.iter_mut().for_each(|shift| Arc::make_mut(shift).rename_track(old, new));
        if let Some(day) = self.document.day.as_mut().map(Arc::make_mut) {
            let tracks = day.fronts.iter_mut().map(|front| &mut front.track).chain([&mut day.arrival_track]);
            tracks.filter(|track| *track == old).for_each(|track| new.clone_into(track));
        }
    }
}
