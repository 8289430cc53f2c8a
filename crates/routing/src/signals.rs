//! Where the signals of an interlocked yard let a train reverse.

use polureis_yard::{Drive, MarkerKind, Yard};

use crate::network::{Network, Way};

/// A signal farther than this from a switch is taken to guard something else. It is an assumed figure.
const FARTHEST_SIGNAL_M: f64 = 400.0;
/// A longer way is a track, and no part of a throat. It is an assumed figure.
const LONGEST_CONNECTION_M: f64 = 150.0;
/// The driver or the shunter must see the signal.
const PAST_SIGNAL_M: f64 = 1.0;

/// For each way.
pub(crate) struct Signalling {
    /// How far along it the tail must be before the train may come back onto another leg.
    pub clear_m: Vec<f64>,
    /// It lies between a switch and the signal that guards it, so no train reverses on it.
    pub is_in_throat: Vec<bool>,
}

impl Signalling {
    pub(crate) fn new(yard: &Yard, network: &Network) -> Self {
        let mut signals_m = vec![f64::INFINITY; network.ways().len()];
        for signal in yard.layout().markers.iter().filter(|marker| marker.kind == MarkerKind::Signal) {
            let Some(heading) = yard.governed_heading(signal) else { continue };
            let (way, at_m) = network.place(heading.reversed(), signal.at_m);
            if at_m <= FARTHEST_SIGNAL_M {
                signals_m[way.index()] = signals_m[way.index()].min(at_m);
            }
        }
        let is_interlocked = |way: Way| yard.drive(network.start(way)) == Drive::Powered;
        let margin_m = yard.settings().switch_margin_m;
        let clear_m = |way: Way| match signals_m[way.index()] {
            at_m if at_m.is_finite() && is_interlocked(way) => margin_m.max(at_m + PAST_SIGNAL_M),
            _ => margin_m,
        };
        let has_signals = signals_m.iter().any(|at_m| at_m.is_finite());
        let is_in_throat =
            |way: Way| has_signals && is_interlocked(way) && leads_to_signal(network, &signals_m, way, 0.0);
        Self {
            clear_m: network.ways().map(clear_m).collect(),
            is_in_throat: network.ways().map(is_in_throat).collect(),
        }
    }
}

/// Whether a way is a connection with no signal of its own, and connections lead on from it to one.
fn leads_to_signal(network: &Network, signals_m: &[f64], way: Way, come_m: f64) -> bool {
    // A mesh of very short ways must not be walked without end.
    const LEAST_STEP_M: f64 = 25.0;
    let data = network.way(way);
    let end_m = come_m + data.length_m.max(LEAST_STEP_M);
    if signals_m[way.index()].is_finite() || data.length_m > LONGEST_CONNECTION_M || end_m > FARTHEST_SIGNAL_M {
        return false;
    }
    data.links.iter().any(|link| {
        end_m + signals_m[link.onto.index()] <= FARTHEST_SIGNAL_M
            || leads_to_signal(network, signals_m, link.onto, end_m)
    })
}
