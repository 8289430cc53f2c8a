//! The steps that might come next in a plan made by hand, each with what the suggester is told of it.

use polureis_shunting::{Move, Step, YardState};
use polureis_yard::{Lead, Stretch, TrackId, Wagon, Yard};

const MOST_GROUPS: usize = 8;
const MOST_TRACKS: usize = 10;
const KINDS: usize = 8;
const FACTS: usize = 14;
/// Tracks are told apart by their names, which are hashed into so many classes.
const PLACES: usize = 40;
pub(crate) const GENERAL_INPUTS: usize = 2 * KINDS + FACTS;
pub(crate) const INPUTS: usize = GENERAL_INPUTS + 2 * PLACES;

/// The kind of the step before and of this one, the places of the train and of the step, and facts in 255ths.
pub(crate) type Traits = [u8; 4 + FACTS];

pub(crate) fn inputs(traits: &Traits) -> [f32; INPUTS] {
    let mut inputs = [0.0; INPUTS];
    let classes = [(0, KINDS), (KINDS, KINDS), (GENERAL_INPUTS, PLACES), (GENERAL_INPUTS + PLACES, PLACES)];
    classes.iter().zip(traits).for_each(|((first, count), &class)| inputs[first + usize::from(class) % count] = 1.0);
    inputs[2 * KINDS..].iter_mut().zip(&traits[4..]).for_each(|(input, &fact)| *input = f32::from(fact) / 255.0);
    inputs
}

fn kind(step: &Step) -> u8 {
    match step {
        Step::Go(_) => 1,
        Step::Couple(_) => 2,
        Step::Uncouple { .. } => 3,
        Step::RunRound => 4,
        Step::Spot { .. } | Step::Kick { .. } => 5,
        Step::Inspect => 6,
        _ => 7,
    }
}

/// The same work at the same track, wherever on it.
pub(crate) fn is_alike(one: &Step, other: &Step) -> bool {
    let track = |step: &Step| step.target().map(|to| to.track.clone());
    kind(one) == kind(other) && track(one) == track(other) && (!matches!(one, Step::Uncouple { .. }) || one == other)
}

struct View<'a> {
    yard: &'a Yard,
    now: &'a YardState,
    /// The track under the train's far end.
    here: Option<TrackId>,
}

impl View<'_> {
    fn track_of(&self, at: &Stretch) -> Option<TrackId> {
        self.yard.track_of(at.0.first()?.edge)
    }

    fn bound_for(&self, wagon: &Wagon) -> Option<TrackId> {
        self.yard.track_called(wagon.goal_track.as_ref().or(wagon.destination.as_ref())?)
    }

    fn share_where<'w>(
        &self,
        wagons: impl IntoIterator<Item = &'w Wagon>,
        holds: impl Fn(Option<TrackId>) -> bool,
    ) -> f64 {
        let counts = wagons
            .into_iter()
            .fold([0.0; 2], |[some, all], wagon| [some + f64::from(holds(self.bound_for(wagon))), all + 1.0]);
        counts[0] / counts[1].max(1.0)
    }

    fn wagons_on(&self, track: TrackId) -> impl Iterator<Item = &Wagon> {
        self.now.groups_on(self.yard, track).flat_map(|group| &self.now.groups[group].wagons)
    }

    fn misplaced_share(&self, track: TrackId) -> f64 {
        self.share_where(self.wagons_on(track), |bound| bound.is_some_and(|bound| bound != track))
    }

    /// In the drawing, from the train.
    fn distance(&self, track: TrackId) -> f64 {
        let middle =
            |edge| self.yard.node(self.yard.ends(edge)[0]).at.towards(self.yard.node(self.yard.ends(edge)[1]).at, 0.5);
        let ends = self.now.train.body.0.first().zip(self.yard.track(track).edges.first());
        ends.map_or(f64::MAX, |(train, &edge)| middle(train.edge).distance_to(middle(edge)))
    }

    /// Those that `matter` first, and then the nearest.
    fn first_of(
        &self,
        tracks: impl Iterator<Item = TrackId>,
        most: usize,
        matter: impl Fn(TrackId) -> bool,
    ) -> Vec<TrackId> {
        let mut tracks: Vec<TrackId> = tracks.collect();
        tracks.sort_by_cached_key(|&track| {
            (!matter(track), self.distance(track).to_bits(), &self.yard.track(track).name)
        });
        tracks.dedup();
        tracks.truncate(most);
        tracks
    }

    fn steps(&self) -> Vec<Step> {
        let (yard, train) = (self.yard, &self.now.consist.wagons);
        let to = |track: TrackId| Move::to(&yard.track(track).name);
        let occupied = self.now.conditions.standing.iter().filter_map(|at| self.track_of(at));
        let occupied = self.first_of(occupied, MOST_GROUPS, |track| self.misplaced_share(track) > 0.0);
        let mut steps: Vec<Step> = occupied.into_iter().map(|track| Step::Couple(to(track))).collect();
        let wanted: Vec<TrackId> = train.iter().filter_map(|wagon| self.bound_for(wagon)).collect();
        let usable = yard.tracks().iter().filter(|track| !track.useful.is_empty()).map(|track| track.id);
        let cuts = train.chunk_by(|one, next| self.bound_for(one) == self.bound_for(next)).rev();
        let counts: Vec<usize> =
            cuts.scan(0, |count, cut| Some(*count + cut.len()).inspect(|sum| *count = *sum)).collect();
        for track in self.first_of(usable, MOST_TRACKS, |track| wanted.contains(&track)) {
            let mut push = to(track);
            push.lead = (!train.is_empty()).then_some(Lead::Wagons);
            steps.push(Step::Go(push));
            let has_front = wanted.contains(&track) && yard.fronts_on(track).next().is_some();
            steps.extend(counts.first().filter(|_| has_front).map(|&count| Step::Spot { to: to(track), count }));
        }
        steps.extend(counts.into_iter().map(|count| Step::Uncouple { count }));
        steps.extend([Step::RunRound, Step::Inspect].into_iter().filter(|_| !train.is_empty()));
        steps
    }

    fn traits(&self, before: Option<&Step>, step: &Step) -> Traits {
        let (yard, train) = (self.yard, &self.now.consist.wagons);
        let track = step.target().and_then(|to| yard.find_track(&to.track)).or(self.here);
        let count = if let Step::Uncouple { count } | Step::Spot { count, .. } = step { *count } else { 0 };
        let (kept, cut) = train.split_at(train.len().saturating_sub(count));
        let belongs = |wagon: Option<&Wagon>, track| wagon.is_some_and(|wagon| self.bound_for(wagon) == track);
        let standing = track.map_or(0, |track| self.wagons_on(track).count());
        let nearer = yard
            .tracks()
            .iter()
            .filter(|other| track.is_some_and(|track| self.distance(other.id) < self.distance(track)))
            .count();
        let facts: [f64; FACTS] = [
            f64::from(train.is_empty()),
            train.len() as f64 / 20.0,
            f64::from(belongs(train.last(), track)),
            f64::from(belongs(train.last(), self.here)),
            self.share_where(train, |bound| bound == track),
            f64::from(track == self.here),
            f64::from(standing > 0),
            track.map_or(0.0, |track| self.misplaced_share(track)),
            self.share_where(cut, |bound| bound == track),
            f64::from(belongs(cut.first(), track)),
            f64::from(count > 0 && kept.is_empty()),
            f64::from(count > 0 && belongs(kept.last(), track)),
            f64::from(yard.fronts().iter().any(|front| Some(front.track) == track)),
            nearer as f64 / 20.0,
        ];
        let place = |track: Option<TrackId>| {
            let name = track.map_or("", |track| &yard.track(track).name);
            name.bytes().fold(0, |class, byte| (class * 10 + usize::from(byte)) % PLACES) as u8
        };
        let classes = [before.map_or(0, kind), kind(step), place(self.here), place(track)];
        std::array::from_fn(|index| {
            classes.get(index).copied().unwrap_or_else(|| (facts[index - 4].min(1.0) * 255.0) as u8)
        })
    }
}

/// `also` is put last if no option is like it.
pub(crate) fn options(yard: &Yard, now: &YardState, before: Option<&Step>, also: Option<&Step>) -> Vec<(Step, Traits)> {
    let mut view = View { yard, now, here: None };
    view.here = view.track_of(&now.train.body);
    let mut steps = view.steps();
    steps.extend(also.filter(|also| !steps.iter().any(|step| is_alike(step, also))).cloned());
    steps.into_iter().map(|step| (view.traits(before, &step), step)).map(|(traits, step)| (step, traits)).collect()
}
