//! The locomotive series and wagon types that come with the program.

use std::sync::LazyLock;

use polureis_traction::Rating;
use polureis_yard::{Locomotive, Stock, WagonType};
use serde::Deserialize;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CatalogueLocomotive {
    pub locomotive: Locomotive,
    /// The figures that no source has confirmed, by their names in the catalogue file.
    pub unconfirmed: Vec<String>,
    aliases: Vec<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CatalogueWagonType {
    pub kind: WagonType,
    /// The figures that no source has confirmed, by their names in the catalogue file.
    pub unconfirmed: Vec<String>,
    aliases: Vec<String>,
}

#[derive(Debug)]
pub struct Catalogue {
    locomotives: Vec<CatalogueLocomotive>,
    wagon_types: Vec<CatalogueWagonType>,
}

impl Catalogue {
    pub fn standard() -> &'static Self {
        // The files are compiled in, and a test reads them whole.
        static STANDARD: LazyLock<Catalogue> = LazyLock::new(|| {
            let series: Vec<Series> =
                serde_json::from_str(include_str!("../../../assets/locomotives.json")).unwrap_or_default();
            let types: Vec<TypeRow> =
                serde_json::from_str(include_str!("../../../assets/wagon_types.json")).unwrap_or_default();
            Catalogue {
                locomotives: series.into_iter().map(Series::modelled).collect(),
                wagon_types: types.into_iter().map(TypeRow::into_type).collect(),
            }
        });
        &STANDARD
    }

    pub fn locomotives(&self) -> &[CatalogueLocomotive] {
        &self.locomotives
    }

    pub fn wagon_types(&self) -> &[CatalogueWagonType] {
        &self.wagon_types
    }

    /// Finds a series by its Latin or Cyrillic name, in any case, with or without a hyphen.
    pub fn locomotive(&self, name: &str) -> Option<&CatalogueLocomotive> {
        self.locomotives.iter().find(|entry| is_called(name, &entry.locomotive.name, &entry.aliases))
    }

    /// The catalogue's own name for a series, or else the name as it is given.
    pub fn series_called(&self, name: &str) -> String {
        self.locomotive(name).map_or(name.trim(), |known| &known.locomotive.name).to_owned()
    }

    pub fn wagon_type(&self, name: &str) -> Option<&WagonType> {
        self.wagon_types.iter().find(|entry| is_called(name, &entry.kind.name, &entry.aliases)).map(|entry| &entry.kind)
    }

    /// A yard's own locomotives, and then the catalogue's.
    pub fn locomotives_with<'a>(&'a self, own: &'a Stock) -> impl Iterator<Item = &'a Locomotive> {
        own.locomotives.iter().chain(self.locomotives.iter().map(|entry| &entry.locomotive))
    }

    /// A yard's own wagon types, and then the catalogue's.
    pub fn wagon_types_with<'a>(&'a self, own: &'a Stock) -> impl Iterator<Item = &'a WagonType> {
        own.wagon_types.iter().chain(self.wagon_types.iter().map(|entry| &entry.kind))
    }
}

pub(crate) fn is_called(asked: &str, name: &str, aliases: &[String]) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    aliases.iter().map(String::as_str).chain([name]).any(|known| letters(known).eq(letters(asked)))
}

#[derive(Deserialize)]
struct Series {
    name: String,
    aliases: Vec<String>,
    axles: u32,
    power_kw: f64,
    mass_t: f64,
    length_m: f64,
    max_speed_kmh: f64,
    continuous: Option<[f64; 2]>,
    starting_kn: f64,
    hydraulic: bool,
    min_radius_m: f64,
    shoe_force_tf_per_axle: f64,
    idle_fuel_kg_h: f64,
    full_fuel_kg_h: f64,
    unconfirmed: Vec<String>,
}

impl Series {
    fn modelled(self) -> CatalogueLocomotive {
        let mut rating = Rating::default();
        rating.power_kw = self.power_kw;
        rating.starting_kn = self.starting_kn;
        rating.continuous = self.continuous;
        rating.hydraulic = self.hydraulic;
        rating.max_speed_kmh = self.max_speed_kmh;
        rating.idle_fuel_kg_h = self.idle_fuel_kg_h;
        rating.full_fuel_kg_h = self.full_fuel_kg_h;
        let mut locomotive = Locomotive::default();
        locomotive.name = self.name;
        locomotive.mass_t = self.mass_t;
        locomotive.length_m = self.length_m;
        locomotive.axles = self.axles;
        locomotive.max_speed_kmh = self.max_speed_kmh;
        locomotive.shoe_force_tf_per_axle = self.shoe_force_tf_per_axle;
        locomotive.idle_fuel_kg_h = self.idle_fuel_kg_h;
        locomotive.min_radius_m = Some(self.min_radius_m);
        locomotive.notches = rating.notches();
        locomotive.modelled = true;
        CatalogueLocomotive { locomotive, unconfirmed: self.unconfirmed, aliases: self.aliases }
    }
}

#[derive(Deserialize)]
struct TypeRow {
    name: String,
    aliases: Vec<String>,
    axles: u32,
    length_m: f64,
    tare_t: f64,
    capacity_t: f64,
    unconfirmed: Vec<String>,
}

impl TypeRow {
    fn into_type(self) -> CatalogueWagonType {
        let Self { name, aliases, axles, length_m, tare_t, capacity_t, unconfirmed } = self;
        CatalogueWagonType { kind: WagonType::new(name, axles, length_m, tare_t, capacity_t), unconfirmed, aliases }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn top_effort_kn(name: &str, speed_kmh: f64) -> f64 {
        let table = &Catalogue::standard().locomotive(name).unwrap().locomotive.notches[7].effort_kn;
        table.iter().find(|point| point[0] == speed_kmh).unwrap()[1]
    }

    #[test]
    fn every_entry_is_read_and_sound() {
        let catalogue = Catalogue::standard();
        assert_eq!((catalogue.locomotives().len(), catalogue.wagon_types().len()), (8, 14));
        catalogue.locomotives().iter().for_each(|entry| entry.locomotive.check().unwrap());
        catalogue.wagon_types().iter().for_each(|entry| entry.kind.wagon(entry.kind.capacity_t).check().unwrap());
    }

    #[test]
    fn names_are_found_as_people_write_them() {
        let catalogue = Catalogue::standard();
        for name in ["TEM2", "tem-2", "ТЭМ2", "тэм 2"] {
            assert_eq!(catalogue.locomotive(name).unwrap().locomotive.name, "TEM2");
        }
        assert_eq!(catalogue.wagon_type("Hot-metal ladle").unwrap().name, "hot_metal_ladle");
        assert!(catalogue.locomotive("TEM").is_none());
    }

    #[test]
    fn the_top_notch_runs_through_the_published_points() {
        assert_eq!([top_effort_kn("TEM2", 0.0), top_effort_kn("TEM2", 11.0)], [373.0, 211.0]);
        assert_eq!(top_effort_kn("TGM6", 5.0), 246.0);
        // 0.7 × 883 kW at 10 m/s.
        assert_eq!(top_effort_kn("TGM6", 36.0), 61.81);
    }

    #[test]
    fn fuel_for_each_kilowatt_is_least_at_notch_4_or_5() {
        for entry in Catalogue::standard().locomotives() {
            let notches = &entry.locomotive.notches;
            let specific = |notch: usize| notches[notch].fuel_kg_h / notches[notch].effort_kn.last().unwrap()[1];
            let best = (0..8).min_by(|&one, &other| specific(one).total_cmp(&specific(other))).unwrap() + 1;
            assert!((4..=5).contains(&best), "{}: notch {best}", entry.locomotive.name);
        }
    }
}
