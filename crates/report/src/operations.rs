//! The rows of a technological map.

use polureis_routing::{HalfTrip, Route, Throw};
use polureis_shunting::{Operation, Row};
use polureis_yard::{NodeId, Yard};

use crate::words::capitalised;
use crate::{Words, say};

impl Words {
    pub fn operation(&self, yard: &Yard, row: &Row) -> String {
        match &row.operation {
            Operation::Throw { throws, walk_m } => self.throws(yard, throws, *walk_m),
            Operation::ChangeOfDirection => self.get("operation-change-of-direction"),
            Operation::HalfTrip { length_m } => {
                say!(self, "operation-half-trip", number = row.half_trip + 1, length = self.metres(*length_m))
            }
            other => format!("{other:?}"),
        }
    }

    pub fn throws(&self, yard: &Yard, throws: &[Throw], walk_m: f64) -> String {
        let switches: Vec<&str> = throws.iter().map(|throw| yard.node(throw.switch).id.as_str()).collect();
        let form = if switches.len() == 1 { "one" } else { "several" };
        let thrown = say!(self, "operation-throw", form = form, switches = switches.join(", "));
        if walk_m > 0.0 {
            say!(self, "operation-with-walk", operation = thrown, walk = self.metres(walk_m))
        } else {
            thrown
        }
    }

    /// "Track 2 → beyond switch 3". `from_switch` is where the half-trip before ended, if it ended at one.
    pub fn half_trip(
        &self,
        yard: &Yard,
        half_trip: &HalfTrip,
        from_switch: Option<NodeId>,
        stops_at: Option<NodeId>,
    ) -> String {
        let (Some(first), Some(last)) = (half_trip.body.0.last(), half_trip.path.0.last()) else {
            return String::new();
        };
        let from = from_switch.map_or_else(|| self.place(yard, first.edge), |switch| self.node(yard.node(switch)));
        let to = match (half_trip.clears, stops_at) {
            (Some(switch), _) => say!(self, "place-beyond-switch", name = &yard.node(switch).id),
            (None, Some(switch)) => say!(self, "place-short-of-switch", name = &yard.node(switch).id),
            (None, None) => self.place(yard, last.edge),
        };
        format!("{} → {to}", capitalised(&from))
    }

    /// "810 m · 2 reversals".
    pub fn route_outline(&self, route: &Route) -> String {
        format!("{} · {}", self.metres(route.distance_m()), say!(self, "count-reversals", count = route.reversals()))
    }

    /// The text with a capital first letter, for a phrase that opens a line.
    pub fn heading(&self, phrase: &str) -> String {
        capitalised(phrase)
    }
}
