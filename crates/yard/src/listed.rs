//! A wagon as a list of the yard tells of it.

use crate::Wagon;

/// What a list has a column for. Where it is silent, what is known of a wagon stays.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Told {
    pub kind: bool,
    pub length: bool,
    pub tare: bool,
    pub axles: bool,
    pub load: bool,
    pub destination: bool,
    pub cargo: bool,
    pub dangerous: bool,
    pub no_kick: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ListedWagon {
    pub wagon: Wagon,
    /// Empty if the list does not say.
    pub track: String,
    /// From the left of the drawing.
    pub position: Option<u32>,
    pub told: Told,
}

impl ListedWagon {
    pub fn new(wagon: Wagon, track: impl Into<String>) -> Self {
        Self { wagon, track: track.into(), position: None, told: Told::default() }
    }

    /// A wagon that is already on the site, with what the list says of it.
    pub fn update(&self, known: &Wagon) -> Wagon {
        let (listed, told) = (self.wagon.clone(), self.told);
        let mut wagon = known.clone();
        if told.kind && listed.kind != known.kind {
            (wagon.kind, wagon.resistance) = (listed.kind, listed.resistance);
            (wagon.length_m, wagon.tare_t, wagon.axles) = (listed.length_m, listed.tare_t, listed.axles);
        }
        take_if(told.length, &mut wagon.length_m, listed.length_m);
        take_if(told.tare, &mut wagon.tare_t, listed.tare_t);
        take_if(told.axles, &mut wagon.axles, listed.axles);
        take_if(told.load, &mut wagon.load_t, listed.load_t);
        take_if(told.destination, &mut wagon.destination, listed.destination);
        take_if(told.cargo, &mut wagon.cargo, listed.cargo);
        take_if(told.dangerous || listed.dangerous, &mut wagon.dangerous, listed.dangerous);
        take_if(told.no_kick || listed.no_kick, &mut wagon.no_kick, listed.no_kick);
        take_if(told.dangerous || listed.explosive.is_some(), &mut wagon.explosive, listed.explosive);
        take_if(told.dangerous || listed.cover_wagons.is_some(), &mut wagon.cover_wagons, listed.cover_wagons);
        wagon.owner = listed.owner.or(wagon.owner);
        wagon.consignee = listed.consignee.or(wagon.consignee);
        wagon.train = listed.train.or(wagon.train);
        wagon.arrived_at = listed.arrived_at.or(wagon.arrived_at);
        // A reported state was of the wagon with its old load and destination.
        let is_as_reported = wagon.load_t == known.load_t && wagon.destination == known.destination;
        wagon.state = listed.state.or(wagon.state.filter(|_| is_as_reported));
        wagon
    }
}

fn take_if<T>(is_told: bool, known: &mut T, listed: T) {
    if is_told {
        *known = listed;
    }
}
