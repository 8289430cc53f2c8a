//! The rows of a technological map.

use polureis_routing::{HalfTrip, Route, Throw};
use polureis_shunting::{Detail, Norms, Performer, Row, Work};
use polureis_yard::{NodeId, Yard};

use crate::translator::{UNWORDED, capitalised};
use crate::{Translator, say};

fn switch_names(yard: &Yard, throws: &[Throw]) -> String {
    throws.iter().map(|throw| yard.node(throw.switch).id.as_str()).collect::<Vec<_>>().join(", ")
}

impl Translator {
    /// The site's own name for a work, or the usual one.
    pub fn work(&self, norms: &Norms, work: Work) -> String {
        match norms.of(work).name.trim() {
            "" => self.get(&format!("work-{}", work.name().replace('_', "-"))),
            own => own.to_owned(),
        }
    }

    pub fn performer(&self, performer: Performer) -> String {
        self.get(match performer {
            Performer::Shunter => "performer-shunter",
            Performer::Driver => "performer-driver",
            Performer::DutyOfficer => "performer-duty-officer",
            Performer::Switchman => "performer-switchman",
            Performer::Crew => "performer-crew",
            _ => UNWORDED,
        })
    }

    pub fn operation(&self, yard: &Yard, norms: &Norms, row: &Row) -> String {
        let name = self.work(norms, row.work);
        let about = match (&row.detail, row.work) {
            (Detail::Throws(throws), work) if work != Work::Unlock && norms.of(work).name.is_empty() => {
                return self.throws(yard, throws, 0.0);
            }
            (Detail::Throws(throws), _) => switch_names(yard, throws),
            (Detail::Marker(marker), _) => yard.layout().markers[*marker].name.clone(),
            (Detail::Shoes(securing), _) if securing.is_steep() => format!("{} ⚠", row.quantity),
            (_, Work::HalfTrip) => return format!("{name} {} · {}", row.half_trip + 1, self.metres(row.quantity)),
            (_, Work::Walk | Work::Rolling) => self.metres(row.quantity),
            (_, Work::LayShoes | Work::RemoveShoes) => self.number(row.quantity, 0),
            (_, Work::Inspect | Work::BrakeTest) => say!(self, "count-wagons", count = row.quantity as usize),
            (_, Work::Conflicts) => format!("× {}", self.short_number(row.quantity, 3)),
            _ => String::new(),
        };
        if about.is_empty() { name } else { format!("{name} · {about}") }
    }

    pub fn throws(&self, yard: &Yard, throws: &[Throw], walk_m: f64) -> String {
        let form = if throws.len() == 1 { "one" } else { "several" };
        let thrown = say!(self, "operation-throw", form = form, switches = switch_names(yard, throws));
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
