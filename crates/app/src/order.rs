//! The order in which lists show numbered things.

use polureis_yard::{Track, Yard};

/// Track 2 comes before track 10, and e2 before e10. Names with no digits come first.
pub(crate) fn natural_order(name: &str) -> (&str, u64, &str) {
    let (letters, rest) = name.split_at(name.find(|letter: char| letter.is_ascii_digit()).unwrap_or(0));
    let digits = rest.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(rest.len());
    (letters, rest[..digits].parse().unwrap_or(0), name)
}

pub(crate) fn tracks_in_order(yard: &Yard) -> Vec<&Track> {
    let mut tracks: Vec<&Track> = yard.tracks().iter().collect();
    tracks.sort_by_key(|track| natural_order(&track.name));
    tracks
}
