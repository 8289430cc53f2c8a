use crate::stock::check_body;
use crate::{Moment, OutOfRange, StockError};

/// Tells a wagon from every other for its whole stay, whether it has a number or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WagonId(pub u32);

impl WagonId {
    /// Of a wagon that has not been taken into a yard's register.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WagonState {
    AwaitingDelivery,
    UnderCargoWork,
    ReadyToLeave,
}

impl WagonState {
    pub const ALL: [Self; 3] = [Self::AwaitingDelivery, Self::UnderCargoWork, Self::ReadyToLeave];
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wagon {
    pub id: WagonId,
    /// The name of its type in the catalogue.
    pub kind: Option<String>,
    pub number: Option<String>,
    /// Where it is bound: a front, a track, a consignee or a station code, as the wagon list has it.
    pub destination: Option<String>,
    pub cargo: Option<String>,
    pub owner: Option<String>,
    pub consignee: Option<String>,
    pub arrived_at: Option<Moment>,
    /// The number of the train that brought it.
    pub train: Option<String>,
    /// As it was reported. With none, [`crate::Yard::wagon_state`] tells it from where the wagon stands.
    pub state: Option<WagonState>,
    /// It carries dangerous goods.
    pub dangerous: bool,
    /// It must not be kicked or humped: explosives, people, an oversize load, or a mark to that effect.
    pub no_kick: bool,
    /// See [`Self::is_explosive`].
    pub explosive: Option<bool>,
    /// From the waybill's stamp. See [`Self::cover_wanted`].
    pub cover_wagons: Option<u32>,
    /// The track on which the dispatcher wants it when the job ends.
    pub goal_track: Option<String>,
    /// Its place from the left among the wagons that must stand there in order. Those of a block share one.
    pub goal_place: Option<u32>,
    pub length_m: f64,
    pub axles: u32,
    pub tare_t: f64,
    pub load_t: f64,
    /// `[a, b, c]` of a + bv + cv² in N/kN, in place of the standard formulas.
    pub resistance: Option<[f64; 3]>,
}

/// For one of a wagon's texts, which is absent and never blank.
pub fn given_text(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

impl Wagon {
    pub fn new(length_m: f64, axles: u32, tare_t: f64, load_t: f64) -> Self {
        Self {
            id: WagonId::NONE,
            kind: None,
            owner: None,
            consignee: None,
            arrived_at: None,
            train: None,
            state: None,
            number: None,
            destination: None,
            cargo: None,
            dangerous: false,
            no_kick: false,
            explosive: None,
            cover_wagons: None,
            goal_track: None,
            goal_place: None,
            length_m,
            axles,
            tare_t,
            load_t,
            resistance: None,
        }
    }

    /// With nothing said of explosives or of cover, a wagon that is marked both dangerous and no-kick counts as such.
    pub fn is_explosive(&self) -> bool {
        self.explosive.unwrap_or(self.cover_wagons.is_none() && self.dangerous && self.no_kick)
    }

    /// The wagons wanted between it and the locomotive. Explosives with no stamp want one.
    pub fn cover_wanted(&self) -> u32 {
        self.cover_wagons.unwrap_or(u32::from(self.is_explosive()))
    }

    pub fn needs_cover(&self) -> bool {
        self.cover_wanted() > 0
    }

    /// It has any mark of dangerous goods.
    pub fn is_hazardous(&self) -> bool {
        self.dangerous || self.is_explosive() || self.needs_cover()
    }

    /// It is moved slowly, and never kicked.
    pub fn needs_care(&self) -> bool {
        self.is_hazardous() || self.no_kick
    }

    /// Takes another wagon's marks of dangerous goods and of kicking.
    pub fn mark_like(&mut self, other: &Self) {
        (self.dangerous, self.no_kick) = (other.dangerous, other.no_kick);
        (self.explosive, self.cover_wagons) = (other.explosive, other.cover_wagons);
    }

    pub fn forget_goal(&mut self) {
        (self.goal_track, self.goal_place) = (None, None);
    }

    /// The same in all but its id.
    pub fn is_like(&self, other: &Self) -> bool {
        self.number == other.number && *self == Self { id: self.id, ..other.clone() }
    }

    pub fn mass_t(&self) -> f64 {
        self.tare_t + self.load_t
    }

    pub fn check(&self) -> Result<(), StockError> {
        check_body(self.length_m, self.axles, self.resistance)?;
        OutOfRange::check_given("cover_wagons", self.cover_wagons.map(f64::from), 0.0..=20.0)?;
        OutOfRange::check("tare_t", self.tare_t, 0.1..=2000.0)?;
        Ok(OutOfRange::check("load_t", self.load_t, 0.0..=2000.0)?)
    }

    pub fn total_length_m(wagons: &[Self]) -> f64 {
        wagons.iter().fold(0.0, |sum, wagon| sum + wagon.length_m)
    }
}
