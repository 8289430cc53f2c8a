use polureis_yard::{OutOfRange, Stock, Wagon, WagonId};
use serde::{Deserialize, Serialize};

use super::is_default;
use super::moment::MomentFile;
use super::stock::unknown_word;
use super::words::{Name, StateWord, Whole};
use crate::catalogue::is_called;
use crate::error::{Located, Within, each};
use crate::{Catalogue, Counted, Trouble};

const MOST_WAGONS: usize = 2000;

/// One wagon, or `count` like ones. The type supplies the figures that are left out.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct WagonFile {
    /// Of the first; like ones follow it one by one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Whole>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub destination: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cargo: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub owner: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consignee: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arrived_at: Option<MomentFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<StateWord>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub dangerous: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub no_kick: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explosive: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cover_wagons: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal_track: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal_place: Option<Whole>,
    pub length_m: Option<f64>,
    pub axles: Option<Whole>,
    pub tare_t: Option<f64>,
    pub load_t: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resistance: Option<[f64; 3]>,
    /// Read in a shift, which stores it in its own table.
    #[serde(skip_serializing)]
    pub work: Option<Vec<super::shift::WorkFile>>,
}

impl WagonFile {
    pub(super) fn of(wagon: &Wagon) -> Self {
        let name = |text: &Option<String>| text.as_ref().map(Name::from);
        Self {
            id: (wagon.id != WagonId::NONE).then_some(Whole(wagon.id.0)),
            kind: wagon.kind.clone(),
            count: None,
            number: name(&wagon.number),
            destination: name(&wagon.destination),
            cargo: name(&wagon.cargo),
            owner: name(&wagon.owner),
            consignee: name(&wagon.consignee),
            arrived_at: wagon.arrived_at.map(MomentFile),
            train: name(&wagon.train),
            state: wagon.state.map(StateWord),
            dangerous: wagon.dangerous,
            no_kick: wagon.no_kick,
            explosive: wagon.explosive,
            cover_wagons: wagon.cover_wagons.map(Whole),
            goal_track: name(&wagon.goal_track),
            goal_place: wagon.goal_place.map(Whole),
            length_m: Some(wagon.length_m),
            axles: Some(Whole(wagon.axles)),
            tare_t: Some(wagon.tare_t),
            load_t: Some(wagon.load_t),
            resistance: wagon.resistance,
            work: None,
        }
    }

    pub(crate) fn list(wagons: &[Wagon]) -> Vec<Self> {
        let is_repeat = |one: &Wagon, next: &Wagon| {
            next.id == id_after(one.id) && one.is_like(next) && letters(one) <= Counted::Letters.most()
        };
        let alike =
            |run: &[Wagon]| Self { count: (run.len() > 1).then_some(Whole(run.len() as u32)), ..Self::of(&run[0]) };
        wagons.chunk_by(is_repeat).map(alike).collect()
    }

    pub(super) fn into_wagon(self, own: &Stock) -> Result<Wagon, Located> {
        let catalogue = Catalogue::standard();
        let find = |kind| {
            own.wagon_types.iter().find(|known| is_called(kind, &known.name, &[])).or(catalogue.wagon_type(kind))
        };
        let known = self.kind.as_deref().and_then(find);
        // A plant's own type is welcome, but then it must bring its figures.
        let lacking = |field: &str| match &self.kind {
            Some(kind) => {
                Err(unknown_word(kind, catalogue.wagon_types_with(own).map(|known| &known.name))).within("type")
            }
            None => Err(Trouble::Missing { field: field.to_owned() }.into()),
        };
        let (Some(length_m), Some(axles), Some(tare_t)) = (
            self.length_m.or(known.map(|known| known.length_m)),
            self.axles.map(|axles| axles.0).or(known.map(|known| known.axles)),
            self.tare_t.or(known.map(|known| known.tare_t)),
        ) else {
            let absent = [("length_m", self.length_m.is_none()), ("axles", self.axles.is_none())];
            return lacking(absent.iter().find(|field| field.1).map_or("tare_t", |field| field.0));
        };
        let mut wagon = Wagon::new(length_m, axles, tare_t, self.load_t.unwrap_or(0.0));
        // A wagon that brings all its figures keeps its type's name as it is written.
        let is_whole = self.length_m.is_some() && self.axles.is_some() && self.tare_t.is_some();
        wagon.kind = known.filter(|_| !is_whole).map(|known| known.name.clone()).or(self.kind);
        wagon.number = self.number.map(String::from);
        (wagon.destination, wagon.cargo) = (self.destination.map(String::from), self.cargo.map(String::from));
        (wagon.dangerous, wagon.no_kick) = (self.dangerous, self.no_kick);
        (wagon.explosive, wagon.cover_wagons) = (self.explosive, self.cover_wagons.map(|cover| cover.0));
        (wagon.goal_track, wagon.goal_place) =
            (self.goal_track.map(String::from), self.goal_place.map(|place| place.0));
        wagon.resistance = self.resistance;
        wagon.id = self.id.map_or(WagonId::NONE, |id| WagonId(id.0));
        (wagon.owner, wagon.consignee) = (self.owner.map(String::from), self.consignee.map(String::from));
        (wagon.arrived_at, wagon.train) = (self.arrived_at.map(|at| at.0), self.train.map(String::from));
        wagon.state = self.state.map(|word| word.0);
        Ok(wagon)
    }
}

fn id_after(id: WagonId) -> WagonId {
    if id == WagonId::NONE { id } else { WagonId(id.0.wrapping_add(1)) }
}

fn letters(wagon: &Wagon) -> usize {
    let texts = [&wagon.kind, &wagon.number, &wagon.destination, &wagon.cargo, &wagon.goal_track];
    texts
        .into_iter()
        .chain([&wagon.owner, &wagon.consignee, &wagon.train])
        .flatten()
        .map(|text| text.chars().count())
        .sum()
}

pub(crate) fn wagons_from(files: Vec<WagonFile>, own: &Stock) -> Result<Vec<Wagon>, Located> {
    let mut wagons = Vec::new();
    each("wagons", files, |file| -> Result<(), Located> {
        let total = wagons.len() + file.count.map_or(1, |count| count.0) as usize;
        OutOfRange::check("count", total as f64, 0.0..=MOST_WAGONS as f64)?;
        let mut wagon = file.into_wagon(own)?;
        if total > wagons.len() + 1 {
            Counted::Letters.check(letters(&wagon))?;
        }
        while wagons.len() < total {
            wagons.push(wagon.clone());
            wagon.id = id_after(wagon.id);
        }
        Ok(())
    })?;
    Ok(wagons)
}
