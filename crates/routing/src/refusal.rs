use polureis_traction::TractionError;
use polureis_yard::{Ban, EdgeId, Lead, NodeId, TrackId};

/// What a train cannot pass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Barrier {
    /// A buffer stop or a boundary.
    End {
        node: NodeId,
    },
    /// Vehicles; `group` is an index into the standing stretches.
    Standing {
        group: usize,
        edge: EdgeId,
    },
    /// Vehicles on another leg stand foul of this junction.
    Fouled {
        group: usize,
        node: NodeId,
    },
    ClosedEdge {
        edge: EdgeId,
    },
    ClosedNode {
        node: NodeId,
    },
    TightCurve {
        edge: EdgeId,
        radius_m: f64,
        least_m: f64,
    },
    TightTurnout {
        node: NodeId,
        radius_m: f64,
        least_m: f64,
    },
    /// The site's rules keep this train off the edge's track.
    Restricted {
        edge: EdgeId,
        ban: Ban,
    },
    /// The switch is locked the other way.
    LockedSwitch {
        node: NodeId,
    },
    /// The train would come round to this junction before its own tail is clear of it.
    OwnTail {
        node: NodeId,
        short_m: f64,
    },
}

/// One reason why there is no route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cause {
    /// The train stands where other vehicles do.
    Overlap {
        group: usize,
        edge: EdgeId,
    },
    LongerThanTrack {
        track: TrackId,
        train_m: f64,
        useful_m: f64,
    },
    /// The track would hold the train, but only `free_m` of it can be reached.
    TrackTaken {
        track: TrackId,
        train_m: f64,
        free_m: f64,
        barrier: Barrier,
    },
    Blocked(Barrier),
    /// There is too little room beyond `switch`, along `edge`, to change legs there.
    NoRoomToReverse {
        switch: NodeId,
        edge: EdgeId,
        train_m: f64,
        short_m: f64,
        barrier: Barrier,
    },
    /// The track can be entered, but only with the other end leading.
    CannotTurn {
        track: TrackId,
        lead: Lead,
    },
    /// No track joins the train's to this one.
    NotConnected {
        track: TrackId,
    },
    /// Track joins them, but no switch on it leads that way.
    NoPassage {
        track: TrackId,
    },
    /// Every route tried fails the traction calculation; this is where the shortest does.
    Traction {
        error: TractionError,
        edge: EdgeId,
    },
}

impl Cause {
    pub(crate) fn is_closure(&self) -> bool {
        let (Self::Blocked(barrier) | Self::TrackTaken { barrier, .. } | Self::NoRoomToReverse { barrier, .. }) = self
        else {
            return false;
        };
        matches!(barrier, Barrier::ClosedEdge { .. } | Barrier::ClosedNode { .. })
    }
}

/// Why there is no route: what stands in the way of the route that has least in its way. If that is no closure, but
/// lifting closures would open another route, they come first.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("no route: {causes:?}")]
#[non_exhaustive]
pub struct Refusal {
    /// In the order that the train would meet them; never empty.
    pub causes: Vec<Cause>,
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self { causes: vec![cause] }
    }
}
