//! Steps and moves in a crew's words. Places are named by switches, signals, fronts and wagons, and never by metres.

use polureis_routing::{HalfTrip, TimedHalfTrip};
use polureis_shunting::{Caution, MadeStep, Step, YardState};
use polureis_yard::{CONVENTIONAL_WAGON_M, DirectedEdge, Lead, Marker, MarkerKind, NodeId, Stretch, Wagon, Yard};

use crate::places::node_word;
use crate::translator::capitalised;
use crate::{Translator, say};

/// A train that stops this near to something has come up to it.
const NEAR_M: f64 = 1.5;
/// A train stops so far short of a gate and the like, or nearer.
const SHORT_OF_MARKER_M: f64 = 6.0;

/// The marker with an operation that a half-trip ends short of.
fn marker_ahead<'a>(yard: &'a Yard, half_trip: &HalfTrip) -> Option<&'a Marker> {
    let ahead = yard.beyond(half_trip.path.0.last()?, SHORT_OF_MARKER_M);
    let markers = ahead.into_iter().flat_map(|piece| yard.markers_on(&Stretch(vec![piece])));
    markers.map(|found| found.marker).find(|marker| marker.kind.has_operation())
}

/// The signal that the tail has just passed, and that lets the train back.
fn signal_behind<'a>(yard: &'a Yard, half_trip: &HalfTrip) -> Option<&'a Marker> {
    let tail_m = half_trip.path.length_m();
    let behind = yard.markers_on(&half_trip.swept().cut(tail_m - NEAR_M, tail_m));
    behind
        .into_iter()
        .find(|found| found.marker.kind == MarkerKind::Signal && !found.is_faced)
        .map(|found| found.marker)
}

impl Translator {
    /// "on the side of switch 11".
    pub(crate) fn side(&self, yard: &Yard, outward: DirectedEdge) -> String {
        let node = yard.node(yard.landmark_ahead(outward));
        say!(self, "crew-side", kind = node_word(node.kind), name = &node.id)
    }

    /// Where on its track a half-trip ends.
    fn stopping_place(&self, yard: &Yard, half_trip: &HalfTrip, standing: &[Stretch], pushes: bool) -> Option<String> {
        let tip = *half_trip.path.0.last()?;
        let body = half_trip.body_after(half_trip.path.length_m());
        let reach_m = NEAR_M + yard.settings().safety_gap_m;
        let near_front = |front: &&polureis_yard::Front| {
            pushes && front.at.overlaps(&body) && Some(front.track) == yard.track_of(tip.edge)
        };
        if standing.iter().any(|at| yard.is_ahead(&body, NEAR_M, at)) {
            return Some(self.get("crew-up-to-wagons"));
        } else if let Some(front) = yard.fronts().iter().find(near_front) {
            return Some(say!(self, "crew-to-front", name = &front.name));
        } else if yard.onward(tip.direction()).is_empty() && yard.gap_ahead_m(&tip) <= reach_m {
            return Some(self.get("crew-to-the-end"));
        }
        let parts = yard.track(yard.track_of(tip.edge)?).useful.iter().flat_map(|part| [part.clone(), part.reversed()]);
        let part = parts.into_iter().find(|part| part.0.iter().any(|piece| piece.direction() == tip.direction()))?;
        let depth_m = part.along_m(tip.edge, tip.to_m).filter(|&depth_m| depth_m > 0.0)?;
        let behind = yard.node(yard.landmark_ahead(part.0.first()?.direction().reversed()));
        let post = say!(self, "crew-post", kind = node_word(behind.kind), name = &behind.id);
        let count = (depth_m / CONVENTIONAL_WAGON_M).round() as usize;
        let is_just_clear = count == 0 || (depth_m - body.length_m()).abs() <= NEAR_M;
        Some(if is_just_clear { post } else { say!(self, "crew-lengths", count = count, place = post) })
    }

    /// "Track 2 → beyond switch 3". `from_switch` is where the half-trip before ended, if it ended at one.
    pub fn half_trip(
        &self,
        yard: &Yard,
        half_trip: &HalfTrip,
        from_switch: Option<NodeId>,
        stops_at: Option<NodeId>,
    ) -> String {
        let Some(last) = half_trip.path.0.last() else { return String::new() };
        let is_on_track = |piece: &polureis_yard::Piece| yard.along_track_m(piece.edge, 0.0).is_some();
        let under = yard.main_piece(&half_trip.body).filter(is_on_track);
        let purpose = match (half_trip.clears, stops_at, marker_ahead(yard, half_trip)) {
            (Some(switch), ..) => Some(match signal_behind(yard, half_trip) {
                Some(signal) => say!(self, "place-beyond-signal", name = &signal.name).trim_end().to_owned(),
                None => say!(self, "place-beyond-switch", name = &yard.node(switch).id),
            }),
            (_, Some(switch), _) => Some(say!(self, "place-short-of-switch", name = &yard.node(switch).id)),
            (.., Some(marker)) => Some(self.towards(marker)),
            _ => None,
        };
        let from = match (under, from_switch) {
            (Some(piece), _) if purpose.is_none() && yard.track_of(piece.edge) == yard.track_of(last.edge) => {
                let place =
                    self.stopping_place(yard, half_trip, &[], half_trip.lead == Lead::Wagons).unwrap_or_default();
                let track = yard.edge(last.edge).track.clone().unwrap_or_default();
                return say!(self, "crew-along", track = track, place = place).trim_end().to_owned();
            }
            (Some(piece), _) => Some(self.place(yard, piece.edge)),
            (None, Some(switch)) => Some(self.node(yard.node(switch))).filter(|_| half_trip.clears != Some(switch)),
            (None, None) => half_trip.body.0.last().map(|piece| self.place(yard, piece.edge)),
        };
        let to = purpose.unwrap_or_else(|| self.place(yard, last.edge));
        capitalised(&from.map_or(to.clone(), |from| format!("{from} → {to}")))
    }

    fn towards(&self, marker: &Marker) -> String {
        let kind = match marker.kind {
            MarkerKind::Gate => "gate",
            MarkerKind::LevelCrossing => "crossing",
            MarkerKind::StationLimit => "limit",
            MarkerKind::Derailer => "derailer",
            MarkerKind::Scales => "scales",
            MarkerKind::Tippler => "tippler",
            MarkerKind::Operation | MarkerKind::Signal | MarkerKind::CargoFront => "other",
            _ => crate::translator::UNWORDED,
        };
        let towards = say!(self, "crew-towards", kind = kind);
        match marker.name.trim() {
            "" => towards,
            name => say!(self, "crew-named", what = towards, name = name),
        }
    }

    /// "9 wagons, up to 6721": the one that is named is at the cut.
    fn counted(&self, wagons: &[Wagon], key: &str, at_the_cut: Option<&Wagon>) -> String {
        let count = say!(self, "step-wagons", count = wagons.len());
        match at_the_cut.and_then(|wagon| wagon.number.as_ref()) {
            Some(number) if wagons.len() == 1 => say!(self, "crew-one-wagon", number = number),
            Some(number) => say!(self, key, wagons = count, number = number),
            None => count,
        }
    }

    /// A step that has been made from `before`, as it is given to the crew.
    pub fn order(&self, yard: &Yard, step: &Step, before: &YardState, made: &MadeStep) -> String {
        let last: Option<&TimedHalfTrip> = made.travel.as_ref().and_then(|travel| travel.route.half_trips.last());
        let pushes = last.is_some_and(|timed| before.consist.is_pushed(timed.half_trip.lead));
        let how = match before.consist.wagons.is_empty() {
            true => "light",
            false if pushes => "push",
            false => "pull",
        };
        let track = step.target().map_or("", |to| to.track.as_str());
        let moving = say!(self, "crew-move", how = how, track = track);
        let (taken, left) = (
            self.counted(&made.handled, "crew-up-to", made.handled.last()),
            self.counted(&made.handled, "crew-from", made.handled.first()),
        );
        match step {
            Step::Go(_) => {
                let place = last
                    .and_then(|timed| self.stopping_place(yard, &timed.half_trip, &before.conditions.standing, pushes));
                place.map_or(moving.clone(), |place| format!("{moving} {place}"))
            }
            Step::Couple(_) if made.handled.is_empty() => format!("{moving} {}", self.get("crew-up-to-wagons")),
            Step::Couple(_) if last.is_none() => say!(self, "crew-couple-here", track = track, wagons = taken),
            Step::Couple(_) => say!(self, "crew-couple", moving = moving, wagons = taken),
            Step::Uncouple { count } => {
                let left_at = made.left_group.and_then(|group| made.after.conditions.standing.get(group));
                let track = left_at.and_then(|at| yard.track_under(at)).map_or("", |track| &yard.track(track).name);
                let last_kept = before.consist.wagons.iter().rev().nth(*count).and_then(|wagon| wagon.number.as_ref());
                let staying = say!(self, "count-wagons", count = *count);
                match last_kept {
                    _ if !made.handled.is_empty() => say!(self, "crew-uncouple", track = track, wagons = left),
                    Some(number) => say!(self, "crew-part-behind", number = number, track = track, wagons = staying),
                    None => say!(self, "crew-part", track = track, wagons = staying),
                }
            }
            Step::Kick { .. } => say!(self, "crew-kick", track = track, wagons = left),
            Step::Spot { to, .. } => {
                let front = yard.find_track(track).and_then(|track| yard.front_near(track, to.along_m.unwrap_or(0.0)));
                say!(self, "crew-spot", track = track, front = front.map_or("", |front| &front.name), wagons = left)
            }
            Step::RunRound | Step::Inspect | Step::Wait { .. } | Step::Brakes { .. } | Step::OtherEnd => {
                self.step(yard, step)
            }
            _ => self.step(yard, step),
        }
    }

    pub fn caution(&self, caution: Caution) -> String {
        match caution {
            Caution::LeftOnSlope => self.get("caveat-steep"),
            Caution::BrakesOutOnSlope { gradient_permille } => {
                say!(self, "caveat-brakes-out", gradient = self.short_number(gradient_permille, 1))
            }
            Caution::CargoWork => self.get("caveat-cargo-work"),
            Caution::LeftAcross => self.get("caveat-left-across"),
            Caution::ShortOfFront => self.get("caveat-short-of-front"),
        }
    }

    /// Each kind once, with the steepest gradient.
    pub fn cautions<'a>(&self, steps: impl IntoIterator<Item = &'a MadeStep>) -> Vec<String> {
        let mut kinds: Vec<Caution> = Vec::new();
        for caution in steps.into_iter().flat_map(MadeStep::cautions) {
            let is_alike = |known: &&mut Caution| std::mem::discriminant(&**known) == std::mem::discriminant(&caution);
            match kinds.iter_mut().find(is_alike) {
                Some(known) if caution > *known => *known = caution,
                Some(_) => {}
                None => kinds.push(caution),
            }
        }
        kinds.into_iter().map(|caution| self.caution(caution)).collect()
    }

    /// Which end goes first, of a train that may have wagons at both.
    pub fn leading(&self, consist: &polureis_yard::Consist, lead: Lead) -> String {
        match consist.wagons.is_empty() {
            true => self.lead(lead, true),
            false => self.lead(if consist.is_pushed(lead) { Lead::Wagons } else { Lead::Locomotive }, false),
        }
    }
}
