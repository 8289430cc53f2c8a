//! What a site's own rules forbid on a track.

use crate::{Consist, TrackId, Wagon, Yard, is_same_name};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Restrictions {
    /// The series, or the locomotives by their numbers, that may enter. With none given, all may.
    pub locomotives: Vec<String>,
    pub no_kicks: bool,
    pub no_standing: bool,
    pub no_dangerous_goods: bool,
    /// A wagon may be left only if its destination names this track.
    pub only_bound_here: bool,
    /// The most axles that one shoe holds, that two hold, and so on. They stand in place of the formulas.
    pub axles_by_shoes: Vec<u32>,
}

/// The restriction that a train or a wagon would break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ban {
    Locomotive,
    DangerousGoods,
    Standing,
    NotBoundHere,
    Kicks,
}

impl Restrictions {
    pub fn has_rising_axles(&self) -> bool {
        self.axles_by_shoes.first() != Some(&0) && self.axles_by_shoes.is_sorted_by(|one, next| one < next)
    }

    /// By the site's own table, and in proportion beyond its end. None if it has no table.
    pub fn shoes_for(&self, axles: u32) -> Option<u32> {
        let most_axles = self.axles_by_shoes.last().copied().filter(|&most| most > 0)?;
        let listed = self.axles_by_shoes.iter().position(|&most| axles <= most);
        let beyond = axles.saturating_mul(self.axles_by_shoes.len() as u32).div_ceil(most_axles);
        Some(listed.map_or(beyond, |place| place as u32 + 1))
    }

    pub fn may_bar_trains(&self) -> bool {
        self.no_dangerous_goods || !self.locomotives.is_empty()
    }

    pub fn entry_ban(&self, consist: &Consist) -> Option<Ban> {
        let locomotive = &consist.locomotive;
        let is_it = |name: &String| is_same_name(name, &locomotive.name) || is_same_name(name, &locomotive.label());
        if !self.locomotives.is_empty() && !self.locomotives.iter().any(is_it) {
            Some(Ban::Locomotive)
        } else if self.no_dangerous_goods && consist.wagons.iter().any(Wagon::is_hazardous) {
            Some(Ban::DangerousGoods)
        } else {
            None
        }
    }
}

impl Yard {
    /// Why a wagon may not be left on a track.
    pub fn standing_ban(&self, track: TrackId, wagon: &Wagon) -> Option<Ban> {
        let rules = &self.track(track).restrictions;
        let bound_for = || self.track_called(wagon.destination.as_deref()?);
        if rules.no_standing {
            Some(Ban::Standing)
        } else if rules.no_dangerous_goods && wagon.is_hazardous() {
            Some(Ban::DangerousGoods)
        } else if rules.only_bound_here && bound_for() != Some(track) {
            Some(Ban::NotBoundHere)
        } else {
            None
        }
    }
}
