//! The track layout, the rolling stock, and what stands where.
//!
//! A [`Layout`] is what a person entered, faults and all. A [`Yard`] is derived from it: the graph, the passages
//! through its nodes, the fouling zones and the useful lengths.

mod angles;
mod checks;
mod clock;
mod cover;
mod distances;
mod drawing_checks;
mod fault;
mod fronts;
mod layout;
mod listed;
mod marker;
mod number;
mod parking;
mod places;
mod restrictions;
mod scan;
mod situation;
mod stock;
mod stretch;
mod switch;
mod tracks;
mod wagon;
mod yard;
mod zones;

pub use angles::{Bearing, NodeShape};
pub use clock::{DAY_MIN, Moment, NotAMoment, SHIFT_MIN, TypedTime, earliest_in_shift_min};
pub use cover::Cover;
pub use fault::{Fault, Object, Problem, Severity};
pub use fronts::{Front, is_same_name};
pub use layout::{Edge, Layout, Node, NodeKind, Point, Settings, TrackRecord};
pub use listed::{ListedWagon, Told};
pub use marker::{CargoTimes, Marker, MarkerKind, MarkerOn};
pub use number::{OutOfRange, parse_number};
pub use parking::NoRoom;
pub use restrictions::{Ban, Restrictions};
pub use scan::Scan;
pub use situation::{Conditions, Situation, StandingGroup, Unplaced, Weather, Wind};
pub use stock::{Consist, Lead, Locomotive, Notch, Stock, StockError, WagonType};
pub use stretch::{EPSILON_M, Piece, Stretch, StretchError};
pub use switch::{Drive, Mark, SwitchPosition, TurnoutCurve};
pub use tracks::{CONVENTIONAL_WAGON_M, Track, TrackId};
pub use wagon::{Wagon, WagonId, WagonState, given_text};
pub use yard::{DirectedEdge, EdgeId, NodeId, Passage, Yard};
