//! The wagons that must stand between dangerous goods and the locomotive.

use crate::Wagon;

/// In the names of tanks and flats, the catalogue's and a site's own.
const OPEN_KINDS: [&str; 5] = ["tank", "flat", "цистерн", "платформ", "фитинг"];

/// All that the cover rule knows of a wagon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cover {
    wanted: u32,
    is_explosive: bool,
    is_harmless: bool,
    /// A tank or a flat, which is no cover for explosives.
    is_open: bool,
}

impl Cover {
    pub fn of(wagon: &Wagon) -> Self {
        let kind = wagon.kind.as_deref().unwrap_or_default().to_lowercase();
        let is_open = OPEN_KINDS.iter().any(|stem| kind.contains(stem));
        Self {
            wanted: wagon.cover_wanted(),
            is_explosive: wagon.is_explosive(),
            is_harmless: !wagon.is_hazardous(),
            is_open,
        }
    }

    pub fn wanted(self) -> u32 {
        self.wanted
    }

    pub fn serves(self, other: Self) -> bool {
        self.is_harmless && !(self.is_open && other.is_explosive)
    }

    /// The place of the first wagon with too little cover, among wagons that are given from the locomotive.
    pub fn first_lacking(wagons: impl IntoIterator<Item = Self>) -> Option<usize> {
        let (mut for_any, mut for_explosives) = (0, 0);
        for (place, wagon) in wagons.into_iter().enumerate() {
            let present = if wagon.is_explosive { for_explosives } else { for_any };
            if present < wagon.wanted {
                return Some(place);
            }
            for_any += u32::from(wagon.is_harmless);
            for_explosives += u32::from(wagon.is_harmless && !wagon.is_open);
        }
        None
    }
}
