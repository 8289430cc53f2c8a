use polureis_traction::Driving;
use polureis_yard::{Locomotive, Notch, OutOfRange, Stock, Wagon, WagonType};
use serde::{Deserialize, Deserializer, Serialize, de};

use super::is_default;
use super::words::{Name, Whole};
use crate::catalogue::is_called;
use crate::error::{Located, Within, each};
use crate::{Catalogue, Counted, Trouble};

const MOST_WAGONS: usize = 2000;

/// A catalogue name, or the whole locomotive.
#[derive(PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum LocomotiveRef {
    Named(String),
    Own(LocomotiveFile),
}

// Written out because an untagged enum hides which field of the locomotive is wrong.
impl<'de> Deserialize<'de> for LocomotiveRef {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl<'de> de::Visitor<'de> for Visitor {
            type Value = LocomotiveRef;

            fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str("a string")
            }

            fn visit_str<E>(self, name: &str) -> Result<LocomotiveRef, E> {
                Ok(LocomotiveRef::Named(name.to_owned()))
            }

            fn visit_map<M: de::MapAccess<'de>>(self, map: M) -> Result<LocomotiveRef, M::Error> {
                LocomotiveFile::deserialize(de::value::MapAccessDeserializer::new(map)).map(LocomotiveRef::Own)
            }
        }
        deserializer.deserialize_any(Visitor)
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct LocomotiveFile {
    #[serde(default)]
    pub name: String,
    pub mass_t: f64,
    pub length_m: f64,
    pub axles: Whole,
    pub max_speed_kmh: f64,
    pub shoe_force_tf_per_axle: f64,
    pub idle_fuel_kg_h: f64,
    pub notches: Vec<NotchFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resistance: Option<[f64; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_radius_m: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub modelled: bool,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct NotchFile {
    pub effort_kn: Vec<[f64; 2]>,
    pub fuel_kg_h: f64,
}

impl LocomotiveRef {
    /// Its name, if that finds it again.
    pub(crate) fn of(locomotive: &Locomotive, own: &Stock) -> Self {
        let named = Self::Named(locomotive.name.clone()).into_locomotive(own);
        if named.is_ok_and(|named| named == *locomotive) {
            Self::Named(locomotive.name.clone())
        } else {
            Self::Own(locomotive.into())
        }
    }

    pub(crate) fn into_locomotive(self, own: &Stock) -> Result<Locomotive, Trouble> {
        let catalogue = Catalogue::standard();
        let name = match self {
            Self::Own(file) => return Ok(file.into()),
            Self::Named(name) => name,
        };
        let found = own.locomotives.iter().find(|known| is_called(&name, &known.name, &[]));
        let found = found.or_else(|| catalogue.locomotive(&name).map(|entry| &entry.locomotive));
        found.cloned().ok_or_else(|| unknown_word(&name, catalogue.locomotives_with(own).map(|known| &known.name)))
    }
}

impl From<&Locomotive> for LocomotiveFile {
    fn from(locomotive: &Locomotive) -> Self {
        let notch = |notch: &Notch| NotchFile { effort_kn: notch.effort_kn.clone(), fuel_kg_h: notch.fuel_kg_h };
        Self {
            name: locomotive.name.clone(),
            mass_t: locomotive.mass_t,
            length_m: locomotive.length_m,
            axles: Whole(locomotive.axles),
            max_speed_kmh: locomotive.max_speed_kmh,
            shoe_force_tf_per_axle: locomotive.shoe_force_tf_per_axle,
            idle_fuel_kg_h: locomotive.idle_fuel_kg_h,
            notches: locomotive.notches.iter().map(notch).collect(),
            resistance: locomotive.resistance,
            min_radius_m: locomotive.min_radius_m,
            modelled: locomotive.modelled,
        }
    }
}

fn unknown_word<'a>(value: &str, allowed: impl Iterator<Item = &'a String>) -> Trouble {
    Trouble::UnknownWord { value: value.to_owned(), allowed: allowed.cloned().collect::<Vec<_>>().join(", ") }
}

impl From<LocomotiveFile> for Locomotive {
    fn from(file: LocomotiveFile) -> Self {
        let mut locomotive = Self::default();
        locomotive.name = file.name;
        locomotive.mass_t = file.mass_t;
        locomotive.length_m = file.length_m;
        locomotive.axles = file.axles.0;
        locomotive.max_speed_kmh = file.max_speed_kmh;
        locomotive.shoe_force_tf_per_axle = file.shoe_force_tf_per_axle;
        locomotive.idle_fuel_kg_h = file.idle_fuel_kg_h;
        locomotive.notches =
            file.notches.into_iter().map(|notch| Notch::new(notch.effort_kn, notch.fuel_kg_h)).collect();
        locomotive.resistance = file.resistance;
        locomotive.min_radius_m = file.min_radius_m;
        locomotive.modelled = file.modelled;
        locomotive
    }
}

/// One wagon, or `count` like ones. The type supplies the figures that are left out.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct WagonFile {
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
    #[serde(default, skip_serializing_if = "is_default")]
    pub dangerous: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub no_kick: bool,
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
}

impl WagonFile {
    pub(crate) fn list(wagons: &[Wagon]) -> Vec<Self> {
        let alike = |run: &[Wagon]| Self {
            kind: run[0].kind.clone(),
            count: Some(run.len() as u32).filter(|&count| count > 1).map(Whole),
            number: run[0].number.as_ref().map(Name::from),
            destination: run[0].destination.as_ref().map(Name::from),
            cargo: run[0].cargo.as_ref().map(Name::from),
            dangerous: run[0].dangerous,
            no_kick: run[0].no_kick,
            goal_track: run[0].goal_track.as_ref().map(Name::from),
            goal_place: run[0].goal_place.map(Whole),
            length_m: Some(run[0].length_m),
            axles: Some(Whole(run[0].axles)),
            tare_t: Some(run[0].tare_t),
            load_t: Some(run[0].load_t),
            resistance: run[0].resistance,
        };
        wagons.chunk_by(|one, next| one == next && letters(one) <= Counted::Letters.most()).map(alike).collect()
    }

    fn into_wagon(self, own: &Stock) -> Result<Wagon, Located> {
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
        (wagon.goal_track, wagon.goal_place) =
            (self.goal_track.map(String::from), self.goal_place.map(|place| place.0));
        wagon.resistance = self.resistance;
        Ok(wagon)
    }
}

fn letters(wagon: &Wagon) -> usize {
    let texts = [&wagon.kind, &wagon.number, &wagon.destination, &wagon.cargo, &wagon.goal_track];
    texts.into_iter().flatten().map(|text| text.chars().count()).sum()
}

pub(crate) fn wagons_from(files: Vec<WagonFile>, own: &Stock) -> Result<Vec<Wagon>, Located> {
    let mut wagons = Vec::new();
    each("wagons", files, |file| -> Result<(), Located> {
        let total = wagons.len() + file.count.map_or(1, |count| count.0) as usize;
        OutOfRange::check("count", total as f64, 0.0..=MOST_WAGONS as f64)?;
        let wagon = file.into_wagon(own)?;
        if total > wagons.len() + 1 {
            Counted::Letters.check(letters(&wagon))?;
        }
        wagons.resize(total, wagon);
        Ok(())
    })?;
    Ok(wagons)
}

#[derive(Serialize, Deserialize)]
pub(crate) struct WagonTypeFile {
    pub name: String,
    pub axles: Whole,
    pub length_m: f64,
    pub tare_t: f64,
    pub capacity_t: f64,
}

impl From<&WagonType> for WagonTypeFile {
    fn from(kind: &WagonType) -> Self {
        let WagonType { length_m, tare_t, capacity_t, .. } = *kind;
        Self { name: kind.name.clone(), axles: Whole(kind.axles), length_m, tare_t, capacity_t }
    }
}

impl From<WagonTypeFile> for WagonType {
    fn from(file: WagonTypeFile) -> Self {
        Self::new(file.name, file.axles.0, file.length_m, file.tare_t, file.capacity_t)
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct DrivingFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notch_step_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_brake_share: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brake_delay_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotating_mass_factor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_deceleration_ms2: Option<f64>,
}

impl DrivingFile {
    /// What differs from the usual driving.
    pub(crate) fn changes(driving: &Driving) -> Self {
        let usual = Driving::default();
        let changed = |value: f64, usual: f64| (value != usual).then_some(value);
        Self {
            notch_step_s: changed(driving.notch_step_s, usual.notch_step_s),
            service_brake_share: changed(driving.service_brake_share, usual.service_brake_share),
            brake_delay_s: driving.brake_delay_s,
            rotating_mass_factor: changed(driving.rotating_mass_factor, usual.rotating_mass_factor),
            max_deceleration_ms2: driving.max_deceleration_ms2,
        }
    }

    pub(crate) fn applied_to(self, mut driving: Driving) -> Driving {
        driving.notch_step_s = self.notch_step_s.unwrap_or(driving.notch_step_s);
        driving.service_brake_share = self.service_brake_share.unwrap_or(driving.service_brake_share);
        driving.brake_delay_s = self.brake_delay_s.or(driving.brake_delay_s);
        driving.rotating_mass_factor = self.rotating_mass_factor.unwrap_or(driving.rotating_mass_factor);
        driving.max_deceleration_ms2 = self.max_deceleration_ms2.or(driving.max_deceleration_ms2);
        driving
    }
}
