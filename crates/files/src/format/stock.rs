use polureis_traction::Driving;
use polureis_yard::{Locomotive, Notch, Stock, WagonType};
use serde::{Deserialize, Deserializer, Serialize, de};

use super::is_default;
use super::words::Whole;
use crate::catalogue::is_called;
use crate::{Catalogue, Trouble};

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
    /// Its series, if that finds it again. Its number is stored beside it.
    pub(crate) fn of(locomotive: &Locomotive, own: &Stock) -> Self {
        let named = Self::Named(locomotive.name.clone()).into_locomotive(own);
        if named.is_ok_and(|named| named == locomotive.with_number(None)) {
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

pub(super) fn unknown_word<'a>(value: &str, allowed: impl Iterator<Item = &'a String>) -> Trouble {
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
