//! Names, and the words that files use for the model's enums.

use polureis_dispatch::forecast::Action as LocalAction;
use polureis_dispatch::hump::{Criterion, Duty, Load, Role};
use polureis_planner::Aim;
use polureis_routing::Objective;
use polureis_shunting::shift::{CargoAction, LaneKind, Symbol, WindowKind};
use polureis_shunting::{CargoWork, Performer, Work};
use polureis_yard::{Drive, Lead, Mark, MarkerKind, NodeKind, SwitchPosition, WagonState, Wind};
use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, ValueRef};
use rusqlite::{Result, ToSql};
use serde::{Deserialize, Deserializer, Serialize, de};

use super::steps::Action;

/// An id or a name. People write track 7 as `7` as often as `"7"`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(crate) struct Name(pub String);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl de::Visitor<'_> for Visitor {
            type Value = Name;

            fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str("a string")
            }

            fn visit_str<E>(self, text: &str) -> Result<Name, E> {
                Ok(Name(text.to_owned()))
            }

            fn visit_u64<E>(self, number: u64) -> Result<Name, E> {
                Ok(Name(number.to_string()))
            }
        }
        deserializer.deserialize_any(Visitor)
    }
}

impl From<&String> for Name {
    fn from(text: &String) -> Self {
        Self(text.clone())
    }
}

impl From<Name> for String {
    fn from(name: Name) -> Self {
        name.0
    }
}

impl ToSql for Name {
    fn to_sql(&self, assign: Assign) -> Result<()> {
        self.0.to_sql(assign)
    }
}

impl FromSql for Name {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        String::column_result(value).map(Self)
    }
}

/// A count. Spreadsheets and scripts write 4 as `4.0`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Whole(pub u32);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = f64::deserialize(deserializer)?;
        let whole = Some(number as u32).filter(|&whole| f64::from(whole) == number);
        whole.map(Self).ok_or_else(|| de::Error::invalid_value(de::Unexpected::Float(number), &"u32"))
    }
}

impl ToSql for Whole {
    fn to_sql(&self, assign: Assign) -> Result<()> {
        self.0.to_sql(assign)
    }
}

impl FromSql for Whole {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        u32::column_result(value).map(Self)
    }
}

/// Declares a type that stands in files, as one of these words, for a variant of a model enum.
macro_rules! words {
    ($name:ident: $model:ident { $($variant:ident = $word:literal),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) struct $name(pub $model);

        impl $name {
            const WORDS: &[&str] = &[$($word),*];
            const VALUES: &[$model] = &[$($model::$variant),*];

            fn word(self) -> Option<&'static str> {
                Self::VALUES.iter().position(|&value| value == self.0).map(|index| Self::WORDS[index])
            }

            fn parse(text: &str) -> Option<Self> {
                let index = Self::WORDS.iter().position(|word| word.eq_ignore_ascii_case(text.trim()))?;
                Some(Self(Self::VALUES[index]))
            }
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let word = self.word().ok_or_else(|| serde::ser::Error::custom(format!("no word for {self:?}")))?;
                serializer.serialize_str(word)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = String::deserialize(deserializer)?;
                Self::parse(&text).ok_or_else(|| de::Error::unknown_variant(&text, Self::WORDS))
            }
        }

        impl ToSql for $name {
            fn to_sql(&self, assign: Assign) -> Result<()> {
                let unknown = || rusqlite::Error::ToSqlConversionFailure(format!("no word for {self:?}").into());
                self.word().ok_or_else(unknown)?.to_sql(assign)
            }
        }

        impl FromSql for $name {
            fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
                Self::parse(value.as_str()?).ok_or(FromSqlError::InvalidType)
            }
        }
    };
}

words!(KindWord: NodeKind {
    BufferStop = "buffer_stop",
    Boundary = "boundary",
    Joint = "joint",
    Turnout = "turnout",
    ThreeWay = "three_way",
    Crossing = "crossing",
    SingleSlip = "single_slip",
    DoubleSlip = "double_slip",
});
words!(MarkWord: Mark { OneIn11 = "1/11", OneIn9 = "1/9", OneIn7 = "1/7", OneIn6Symmetric = "1/6", OneIn5 = "1/5" });
words!(DriveWord: Drive { Hand = "hand", Powered = "powered" });
words!(PositionWord: SwitchPosition {
    Straight = "straight",
    Diverging = "diverging",
    SecondDiverging = "second_diverging",
});
words!(MarkerWord: MarkerKind {
    Signal = "signal",
    LevelCrossing = "level_crossing",
    Gate = "gate",
    CargoFront = "cargo_front",
    StationLimit = "station_limit",
    Derailer = "derailer",
    Scales = "scales",
    Tippler = "tippler",
    Operation = "operation",
});
words!(StateWord: WagonState { AwaitingDelivery = "awaiting_delivery", UnderCargoWork = "under_cargo_work", ReadyToLeave = "ready_to_leave" });
words!(CargoWord: CargoWork { Begun = "begun", Unloaded = "unloaded", Loaded = "loaded" });
words!(WindWord: Wind { Light = "light", Strong = "strong", Storm = "storm" });
words!(PerformerWord: Performer { Shunter = "shunter", Driver = "driver", DutyOfficer = "duty_officer", Switchman = "switchman", Crew = "crew" });
words!(WorkWord: Work { Order = "order", Report = "report", LayShoes = "lay_shoes", RemoveShoes = "remove_shoes", Walk = "walk", Inspect = "inspect", HandThrow = "hand_throw", PoweredThrow = "powered_throw", Unlock = "unlock", Gate = "gate", LevelCrossing = "level_crossing", Couple = "couple", Uncouple = "uncouple", JoinHoses = "join_hoses", PartHoses = "part_hoses", EndCocks = "end_cocks", BrakeTest = "brake_test", ChangeOfDirection = "change_of_direction", HalfTrip = "half_trip", Rolling = "rolling", Wait = "wait", Conflicts = "conflicts", Join = "join", ReleaseBrakes = "release_brakes", Permission = "permission", Derailer = "derailer", Weighing = "weighing", Tippler = "tippler", Local = "local" });
words!(ActionWord: Action { Go = "go", Couple = "couple", Uncouple = "uncouple", RunRound = "run_round", Kick = "kick", Spot = "spot", Inspect = "inspect", Wait = "wait", BrakesIn = "brakes_in", BrakesOut = "brakes_out", OtherEnd = "other_end" });
words!(LocalActionWord: LocalAction { Arrive = "arrive", Deliver = "deliver", Unload = "unload", Load = "load", Remove = "remove", Depart = "depart", Process = "process" });
words!(AimWord: Aim { Time = "time", Fuel = "fuel", Trips = "trips" });
words!(LeadWord: Lead { Locomotive = "locomotive", Wagons = "wagons" });
words!(ObjectiveWord: Objective { Distance = "distance", Time = "time", Fuel = "fuel" });
words!(RoleWord: Role { Arrival = "arrival", Hump = "hump", Sorting = "sorting", Departure = "departure" });
words!(DutyWord: Duty { Humping = "humping", Finishing = "finishing" });
words!(LoadWord: Load { Loaded = "loaded", Empty = "empty" });
words!(CriterionWord: Criterion {
    DeparturePlan = "departure_plan",
    ReceptionDelay = "reception_delay",
    HumpingTime = "humping_time",
});
words!(CargoActionWord: CargoAction { ByLoad = "by_load", Unload = "unload", Load = "load" });
words!(WindowWord: WindowKind { TrackClosed = "track_closed", SwitchClosed = "switch_closed", PassingTrain = "passing_train", FrontHours = "front_hours", LongCargoWork = "long_cargo_work", CrewChange = "crew_change", Fuelling = "fuelling", LocomotiveOut = "locomotive_out" });
words!(LaneWord: LaneKind { Approach = "approach", Throat = "throat", Track = "track", Front = "front", Locomotive = "locomotive" });
words!(SymbolWord: Symbol { Arrival = "arrival", Departure = "departure", Passing = "passing", Transfer = "transfer", Delivery = "delivery", Removal = "removal", Light = "light", Securing = "securing", Spotting = "spotting", Unloading = "unloading", Loading = "loading", Waiting = "waiting", Closed = "closed" });
