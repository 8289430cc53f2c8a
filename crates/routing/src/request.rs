use polureis_yard::{Conditions, Consist, DirectedEdge, EdgeId, Lead, Stretch, TrackId};

/// Where a train stands, and how it came there.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// From the last wagon to the locomotive.
    pub body: Stretch,
    /// The end that led the last move.
    pub last_lead: Option<Lead>,
    /// The track that the last move left, within the switch margin or short of a signal. Its switches cannot be thrown yet.
    pub(crate) trail: Stretch,
}

impl Placement {
    /// `body` must be a stretch that [`polureis_yard::Yard::locate`] gave, or a part of one.
    pub fn new(body: Stretch) -> Self {
        Self { body, last_lead: None, trail: Stretch::default() }
    }

    /// The same train after coupling or uncoupling at its wagons' end, with `last_lead` as seen on the new body.
    pub fn with_body(&self, body: Stretch, last_lead: Option<Lead>) -> Self {
        let trail = if last_lead == Some(Lead::Wagons) { self.trail.clone() } else { Stretch::default() };
        Self { body, last_lead, trail }
    }

    /// The same train, with its ends named the other way round.
    pub fn turned(&self) -> Self {
        Self { body: self.body.reversed(), last_lead: self.last_lead.map(Lead::opposite), trail: self.trail.clone() }
    }

    /// The body from the trailing end to the leading one.
    pub fn facing(&self, lead: Lead) -> Stretch {
        match lead {
            Lead::Locomotive => self.body.clone(),
            Lead::Wagons => self.body.reversed(),
        }
    }

    /// The body and the trail towards the leading end, and how far along them that end is.
    pub(crate) fn held(&self, lead: Lead) -> (Stretch, f64) {
        let arrived = self.last_lead.unwrap_or(lead);
        if self.trail.0.is_empty() {
            return (self.facing(lead), self.body.length_m());
        }
        let held = self.trail.followed_by(&self.facing(arrived));
        let held_m = held.length_m();
        if arrived == lead { (held, held_m) } else { (held.reversed(), self.body.length_m()) }
    }
}

/// A train and the track that it must get onto.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    pub train: &'a Placement,
    pub conditions: &'a Conditions,
    pub track: TrackId,
    /// The end that must enter the track first.
    pub lead: Option<Lead>,
    /// No tighter curve is taken. [`crate::Router::candidates`] adds the locomotive's own.
    pub min_radius_m: Option<f64>,
    /// The edges of a route that a person chose before, so that it is among the candidates while it can be driven.
    pub favourite: &'a [EdgeId],
    /// If there are any, the leading end finishes at one of these: a heading, and metres from the edge's `from` node.
    pub stops: &'a [(DirectedEdge, f64)],
    /// The train may come right up to standing vehicles on the track, with no safety gap.
    pub closes_up: bool,
    /// The site's restrictions on this train hold. [`crate::Router::candidates`] takes the timer's.
    pub consist: Option<&'a Consist>,
    /// A refusal need not say what is in the way, which takes far longer to find.
    pub is_curt: bool,
}

impl<'a> Request<'a> {
    pub fn new(train: &'a Placement, conditions: &'a Conditions, track: TrackId) -> Self {
        Self {
            train,
            conditions,
            track,
            lead: None,
            min_radius_m: None,
            favourite: &[],
            stops: &[],
            closes_up: false,
            consist: None,
            is_curt: false,
        }
    }
}
