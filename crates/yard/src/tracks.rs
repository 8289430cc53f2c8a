//! Sections between junctions, named tracks, and their useful lengths.

use rustc_hash::FxHashMap;

use crate::{DirectedEdge, EPSILON_M, EdgeId, NodeKind, Piece, Restrictions, Stretch, Yard};

/// The length by which capacity is counted. No source has confirmed it.
pub const CONVENTIONAL_WAGON_M: f64 = 14.0;

/// A track of one [`Yard`]; it means nothing in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackId(usize);

impl TrackId {
    /// The track's place in [`Yard::tracks`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// The edges that share a track name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Track {
    pub id: TrackId,
    pub name: String,
    pub purpose: Option<String>,
    pub district: Option<String>,
    /// Its name is made up, and gives way to one that a person types.
    pub provisional: bool,
    pub restrictions: Restrictions,
    pub edges: Vec<EdgeId>,
    pub full_length_m: f64,
    /// What lies outside the fouling zones. A track that runs through switches has several parts.
    pub useful: Vec<Stretch>,
    /// The longest useful part by the fouling zones alone.
    pub derived_useful_length_m: f64,
    /// From the register. The longest useful part is cut or lengthened to it, as far as its junctions allow.
    pub typed_useful_length_m: Option<f64>,
}

impl Track {
    /// The longest unbroken useful part: the longest train that the track holds.
    pub fn useful_length_m(&self) -> f64 {
        self.longest_part().map_or(0.0, Stretch::length_m)
    }

    pub fn longest_part(&self) -> Option<&Stretch> {
        self.useful.iter().max_by(|one, other| one.length_m().total_cmp(&other.length_m()))
    }

    /// In conventional wagons.
    pub fn capacity_wagons(&self) -> usize {
        ((self.useful_length_m() + EPSILON_M) / CONVENTIONAL_WAGON_M) as usize
    }

    /// Moves the fouling posts of the longest part, each by the same amount where both can move.
    fn fit_useful_length(&mut self, yard: &Yard, typed_m: f64) {
        let on_track = |piece: &Piece| self.edges.contains(&piece.edge);
        let runs =
            yard.sections().iter().flat_map(|section| section.0.chunk_by(|one, next| on_track(one) == on_track(next)));
        let runs = runs.filter(|run| on_track(&run[0])).map(|run| Stretch(run.to_vec()));
        let longest = self.longest_part().cloned();
        let runs = runs.filter(|run| longest.as_ref().is_none_or(|part| run.overlaps(part)));
        let Some(run) = runs.max_by(|one, other| one.length_m().total_cmp(&other.length_m())) else { return };
        let start_m = longest
            .as_ref()
            .and_then(|part| run.along_m(part.0[0].edge, part.0[0].from_m))
            .unwrap_or(run.length_m() / 2.0);
        let fouled_m = [start_m, run.length_m() - start_m - self.derived_useful_length_m];
        let spare_m = (run.length_m() - typed_m).max(0.0);
        let before_m = match fouled_m.map(|metres| metres > EPSILON_M) {
            [true, false] => spare_m,
            [false, true] => 0.0,
            _ => (start_m - (typed_m - self.derived_useful_length_m) / 2.0).clamp(0.0, spare_m),
        };
        self.useful.retain(|part| !part.overlaps(&run));
        self.useful = self.useful.iter().map(|part| part.cut(0.0, typed_m)).collect();
        self.useful.push(run.cut(before_m, before_m + typed_m));
    }
}

#[derive(Debug, Default)]
pub(crate) struct Tracks {
    all: Vec<Track>,
    by_name: FxHashMap<String, TrackId>,
}

impl Tracks {
    pub(crate) fn of(yard: &Yard) -> Self {
        let mut tracks = Self::default();
        for section in yard.sections() {
            let mut open_track = None;
            for &whole in &section.0 {
                let Some(name) = &yard.edge(whole.edge).track else {
                    open_track = None;
                    continue;
                };
                let track = tracks.named(name);
                track.edges.push(whole.edge);
                track.full_length_m += whole.length_m();
                let (low_m, high_m) = yard.zones().clear_span_m(whole.edge, whole.length_m());
                if high_m - low_m <= EPSILON_M {
                    open_track = None;
                    continue;
                }
                let clear = Piece { edge: whole.edge, from_m: low_m, to_m: high_m };
                let clear = if whole.is_forward() { clear } else { clear.reversed() };
                match track.useful.last_mut() {
                    Some(part) if open_track == Some(track.id) && clear.from_m == whole.from_m => part.push(clear),
                    _ => track.useful.push(Stretch(vec![clear])),
                }
                open_track = (clear.to_m == whole.to_m).then_some(track.id);
            }
        }
        tracks.all.iter_mut().for_each(|track| track.derived_useful_length_m = track.useful_length_m());
        for record in &yard.layout().tracks {
            if let Some(id) = tracks.find(&record.name) {
                let track = &mut tracks.all[id.0];
                track.provisional = record.provisional;
                track.restrictions.clone_from(&record.restrictions);
                (track.purpose, track.district) = (record.purpose.clone(), record.district.clone());
                track.typed_useful_length_m =
                    record.useful_length_m.filter(|metres| crate::checks::LENGTH_M.contains(metres));
                track.typed_useful_length_m.into_iter().for_each(|typed_m| track.fit_useful_length(yard, typed_m));
            }
        }
        tracks
    }

    fn named(&mut self, name: &str) -> &mut Track {
        let id = self.find(name).unwrap_or_else(|| {
            let id = TrackId(self.all.len());
            let name = name.to_owned();
            self.by_name.insert(name.clone(), id);
            self.all.push(Track {
                id,
                name,
                purpose: None,
                provisional: false,
                district: None,
                restrictions: Restrictions::default(),
                edges: Vec::new(),
                full_length_m: 0.0,
                useful: Vec::new(),
                derived_useful_length_m: 0.0,
                typed_useful_length_m: None,
            });
            id
        });
        &mut self.all[id.0]
    }

    pub(crate) fn all(&self) -> &[Track] {
        &self.all
    }

    pub(crate) fn find(&self, name: &str) -> Option<TrackId> {
        self.by_name.get(name).copied()
    }
}

pub(crate) fn sections(yard: &Yard) -> Vec<Stretch> {
    let through_joint = |direction: DirectedEdge| {
        let at_joint = yard.node(yard.node_ahead(direction)).kind == NodeKind::Joint;
        yard.onward(direction).first().filter(|_| at_joint).map(|passage| passage.onto)
    };
    let mut taken = vec![false; yard.edges().len()];
    let mut sections = Vec::new();
    for edge in yard.edges() {
        if std::mem::replace(&mut taken[edge.index()], true) {
            continue;
        }
        let seed = DirectedEdge { edge, forward: true };
        // Stopping at a taken edge opens a ring that has only joints.
        let mut run_on = |start| {
            let onward = std::iter::successors(through_joint(start), |&direction| through_joint(direction));
            let fresh = onward.take_while(|next| !std::mem::replace(&mut taken[next.edge.index()], true));
            Stretch(fresh.map(|direction| yard.whole(direction)).collect())
        };
        let ahead = run_on(seed);
        let mut section = run_on(seed.reversed()).reversed();
        section.0.push(yard.whole(seed));
        section.0.extend(ahead.0);
        sections.push(section);
    }
    sections
}
