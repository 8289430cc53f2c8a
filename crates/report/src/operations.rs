//! The rows of a technological map.

use polureis_routing::{Route, Throw};
use polureis_shunting::{Detail, Norms, Performer, Row, Work};
use polureis_yard::{DirectedEdge, MarkerKind, Wagon, Yard};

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
            (Detail::Marker(marker), _) => match &yard.layout().markers[*marker] {
                own if own.kind == MarkerKind::Operation && !own.name.is_empty() => return own.name.clone(),
                marker => marker.name.clone(),
            },
            (_, Work::HalfTrip) => return format!("{name} {} · {}", row.half_trip + 1, self.metres(row.quantity)),
            (_, Work::Walk | Work::Rolling) => self.metres(row.quantity),
            (_, Work::LayShoes | Work::RemoveShoes) => {
                self.shoes_at(yard, row.quantity as u32, row.wagons.first().zip(row.side))
            }
            (_, Work::Couple | Work::Uncouple) => self.cut_at(row),
            (_, Work::Inspect | Work::BrakeTest | Work::ReleaseBrakes) => {
                say!(self, "count-wagons", count = row.quantity as usize)
            }
            (_, Work::Conflicts) => format!("× {}", self.short_number(row.quantity, 3)),
            _ => String::new(),
        };
        if about.is_empty() { name } else { format!("{name} · {about}") }
    }

    /// "1 on the side of switch 11, under wagon 6721".
    pub(crate) fn shoes_at(&self, yard: &Yard, count: u32, end: Option<(&Wagon, DirectedEdge)>) -> String {
        let Some((wagon, outward)) = end else { return count.to_string() };
        let shoes = format!("{count} {}", self.side(yard, outward));
        wagon.number.as_ref().map_or(shoes.clone(), |number| say!(self, "crew-under", shoes = shoes, number = number))
    }

    /// The wagon at which a train is joined or parted, and a sign if any beyond it is dangerous.
    fn cut_at(&self, row: &Row) -> String {
        let name = row
            .wagons
            .first()
            .and_then(|wagon| wagon.number.as_ref())
            .map(|number| say!(self, "crew-wagon", number = number));
        let sign = row.wagons.iter().any(Wagon::is_hazardous).then(|| self.get("crew-with-dangerous"));
        name.into_iter().chain(sign).collect::<Vec<_>>().join(" · ")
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

    /// "810 m · 2 reversals".
    pub fn route_outline(&self, route: &Route) -> String {
        format!("{} · {}", self.metres(route.distance_m()), say!(self, "count-reversals", count = route.reversals()))
    }

    /// The text with a capital first letter, for a phrase that opens a line.
    pub fn heading(&self, phrase: &str) -> String {
        capitalised(phrase)
    }
}
