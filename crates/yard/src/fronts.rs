//! The register of cargo fronts, and the tracks that destinations name.

use std::ops::Range;

use crate::tracks::CONVENTIONAL_WAGON_M;
use crate::{CargoTimes, EdgeId, MarkerKind, Stretch, TrackId, Wagon, WagonState, Yard};

/// People round lengths, and a wagon's buffers may overhang.
const OVERHANG_M: f64 = 0.5;

/// A cargo front's marker, found on the yard.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// Its place among the layout's markers.
    pub marker: usize,
    /// The marker's own, or else its track's purpose or number. No two fronts share one.
    pub name: String,
    pub track: TrackId,
    /// Its middle on an edge.
    pub place: (EdgeId, f64),
    /// Its middle, as [`Yard::track_place`] takes it.
    pub along_m: f64,
    /// From left to right. With no length given, it is as long as the wagons that it takes.
    pub at: Stretch,
    /// As it was given.
    pub length_m: Option<f64>,
    pub capacity_wagons: Option<u32>,
    pub times: CargoTimes,
}

impl Front {
    /// How many of the first of these wagons it takes at once.
    pub fn room_for(&self, wagons: &[Wagon]) -> usize {
        let most = self.capacity_wagons.map_or(wagons.len(), |most| wagons.len().min(most as usize));
        let room_m = self.length_m.unwrap_or(f64::INFINITY) + OVERHANG_M;
        (0..=most).rfind(|&count| Wagon::total_length_m(&wagons[..count]) <= room_m).unwrap_or(0)
    }

    /// The site has said how much it takes.
    pub fn is_sized(&self) -> bool {
        self.capacity_wagons.is_some() || self.length_m.is_some()
    }

    /// The places in a standing group of the wagons that are at this front.
    pub fn wagons_at(&self, at: &Stretch, wagons: &[Wagon]) -> Range<usize> {
        if !at.overlaps(&self.at) {
            return 0..0;
        } else if self.length_m.is_none() && self.room_for(wagons) == wagons.len() {
            return 0..wagons.len();
        }
        let mut from_m = 0.0;
        let mut are_at = Vec::new();
        for wagon in wagons {
            are_at.push(at.cut(from_m + OVERHANG_M, from_m + wagon.length_m - OVERHANG_M).overlaps(&self.at));
            from_m += wagon.length_m;
        }
        let first = are_at.iter().position(|&is_at| is_at).unwrap_or(0);
        first..first + are_at.iter().filter(|&&is_at| is_at).count()
    }

    /// Whether wagons on this stretch can all be worked: they lie within the front, or fill it and overhang.
    pub fn reaches(&self, at: &Stretch) -> bool {
        const SLACK_M: f64 = 3.0;
        let shared_m = at.shared_m(&self.at);
        shared_m > 0.0 && shared_m >= at.length_m().min(self.at.length_m()) - SLACK_M
    }

    pub fn is_called(&self, name: &str) -> bool {
        is_same_name(&self.name, name)
    }
}

/// Case, spaces and signs aside.
pub fn is_same_name(one: &str, other: &str) -> bool {
    fn plain(name: &str) -> impl Iterator<Item = char> {
        let letters = name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase);
        letters.map(|letter| if letter == 'ё' { 'е' } else { letter })
    }
    plain(one).next().is_some() && plain(one).eq(plain(other))
}

pub(crate) fn find_fronts(yard: &Yard) -> Vec<Front> {
    let mut fronts: Vec<Front> = Vec::new();
    for (index, marker) in yard.layout().markers.iter().enumerate() {
        if marker.kind != MarkerKind::CargoFront {
            continue;
        }
        let Some(edge) = yard.find_edge(&marker.edge) else { continue };
        let Some(track) = yard.track_of(edge) else { continue };
        let Some(along_m) = yard.along_track_m(edge, marker.at_m) else { continue };
        let own = Some(marker.name.trim()).filter(|name| !name.is_empty());
        let stem = own.or(yard.track(track).purpose.as_deref()).unwrap_or(&yard.track(track).name);
        let namesakes = fronts.iter().filter(|front| front.name.split(" (").next() == Some(stem)).count();
        let name = if namesakes == 0 { stem.to_owned() } else { format!("{stem} ({})", namesakes + 1) };
        let usual_m = f64::from(marker.capacity_wagons.unwrap_or(1)) * CONVENTIONAL_WAGON_M;
        let half_m = marker.length_m.unwrap_or(usual_m) / 2.0;
        fronts.push(Front {
            marker: index,
            name,
            track,
            place: (edge, marker.at_m),
            along_m,
            at: yard.useful_line(track).cut(along_m - half_m, along_m + half_m),
            length_m: marker.length_m,
            capacity_wagons: marker.capacity_wagons,
            times: marker.cargo_times,
        });
    }
    fronts
}

impl Yard {
    pub fn fronts_on(&self, track: TrackId) -> impl Iterator<Item = &Front> {
        self.fronts().iter().filter(move |front| front.track == track)
    }

    /// The one nearest to a place on a track.
    pub fn front_near(&self, track: TrackId, along_m: f64) -> Option<&Front> {
        let miss_m = |front: &Front| (front.along_m - along_m).abs();
        self.fronts_on(track).min_by(|one, other| miss_m(one).total_cmp(&miss_m(other)))
    }

    pub fn front_called(&self, name: &str) -> Option<&Front> {
        let exact = self.fronts().iter().find(|front| front.name == name);
        exact.or_else(|| self.fronts().iter().find(|front| front.is_called(name)))
    }

    /// The track that a destination names: by its number, its purpose, or a cargo front on it.
    pub fn track_called(&self, name: &str) -> Option<TrackId> {
        let has_purpose = |purpose: &Option<String>| purpose.as_deref().is_some_and(|it| is_same_name(it, name));
        let by_purpose = || self.tracks().iter().find(|track| has_purpose(&track.purpose)).map(|track| track.id);
        let by_front = || self.front_called(name).map(|front| front.track);
        self.find_track(name.trim()).or_else(by_purpose).or_else(by_front)
    }

    /// The reported state, or else the one that follows from the wagon's track and destination.
    pub fn wagon_state(&self, wagon: &Wagon, stands_on: Option<TrackId>) -> WagonState {
        if let Some(reported) = wagon.state {
            return reported;
        }
        let is_at_a_front = stands_on.is_some_and(|track| self.fronts_on(track).next().is_some());
        match wagon.destination.as_deref().map(|name| self.track_called(name)) {
            Some(None) => WagonState::ReadyToLeave,
            Some(bound_for) if bound_for != stands_on => WagonState::AwaitingDelivery,
            _ if is_at_a_front => WagonState::UnderCargoWork,
            _ => WagonState::AwaitingDelivery,
        }
    }

    /// What a track is for, or else the name of its cargo front.
    pub fn purpose_of(&self, track: TrackId) -> Option<&String> {
        let own = self.track(track);
        own.purpose.as_ref().or(self.fronts_on(track).map(|front| &front.name).find(|name| **name != own.name))
    }
}
