//! What stands on the yard.

use std::collections::BTreeMap;

use polureis_yard::{Piece, Situation, StandingGroup, Stock, Stretch, Unplaced};
use serde::{Deserialize, Serialize};

use super::words::{Name, PositionWord, WindWord};
use super::{LocomotiveRef, WagonFile, converted, is_default, wagons_from};
use crate::error::{Located, Within, each};

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct StretchFile(pub Vec<(Name, f64, f64)>);

impl From<&Stretch<String>> for StretchFile {
    fn from(stretch: &Stretch<String>) -> Self {
        Self(stretch.0.iter().map(|piece| ((&piece.edge).into(), piece.from_m, piece.to_m)).collect())
    }
}

impl From<StretchFile> for Stretch<String> {
    fn from(file: StretchFile) -> Self {
        Self(file.0.into_iter().map(|(edge, from_m, to_m)| Piece { edge: edge.into(), from_m, to_m }).collect())
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SituationFile {
    pub standing: Vec<GroupFile>,
    pub closed_edges: Vec<Name>,
    pub closed_nodes: Vec<Name>,
    pub switch_positions: BTreeMap<String, PositionWord>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub speed_limits_kmh: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub oily_rails: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wind: Option<WindWord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unplaced: Vec<UnplacedFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct UnplacedFile {
    #[serde(default)]
    track: Name,
    wagon: WagonFile,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct GroupFile {
    pub at: StretchFile,
    #[serde(default)]
    pub wagons: Vec<WagonFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locomotive: Option<LocomotiveRef>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locomotive_number: Option<Name>,
}

impl SituationFile {
    pub(crate) fn of(situation: &Situation, own: &Stock) -> Self {
        let group = |group: &StandingGroup| GroupFile {
            at: (&group.at).into(),
            wagons: WagonFile::list(&group.wagons),
            locomotive: group.locomotive.as_ref().map(|locomotive| LocomotiveRef::of(locomotive, own)),
            locomotive_number: group.locomotive.as_ref().and_then(|it| it.number.as_ref()).map(Name::from),
        };
        let unplaced = |it: &Unplaced| UnplacedFile { track: (&it.track).into(), wagon: WagonFile::of(&it.wagon) };
        let positions =
            situation.switch_positions.iter().map(|(node, &position)| (node.clone(), PositionWord(position)));
        Self {
            standing: situation.standing.iter().map(group).collect(),
            closed_edges: converted(&situation.closed_edges),
            closed_nodes: converted(&situation.closed_nodes),
            switch_positions: positions.collect(),
            speed_limits_kmh: situation.speed_limits_kmh.clone(),
            unplaced: situation.unplaced.iter().map(unplaced).collect(),
            oily_rails: situation.weather.oily_rails,
            wind: Some(situation.weather.wind).filter(|wind| !is_default(wind)).map(WindWord),
        }
    }

    pub(crate) fn into_situation(self, own: &Stock) -> Result<Situation, Located> {
        let (mut situation, tally) = (Situation::default(), crate::limits::WagonTally::default());
        crate::Counted::Entries.check(self.standing.len())?;
        situation.standing = each("standing", self.standing, |group| {
            let mut standing = StandingGroup::new(group.at.into(), wagons_from(group.wagons, own)?);
            tally.add(standing.wagons.len())?;
            let locomotive = group.locomotive.map(|locomotive| locomotive.into_locomotive(own));
            let number = group.locomotive_number.map(String::from);
            standing.locomotive = locomotive.transpose().within("locomotive")?.map(|it| it.with_number(number));
            Ok::<_, Located>(standing)
        })?;
        situation.unplaced = each("unplaced", self.unplaced, |file| {
            file.wagon.into_wagon(own).map(|wagon| Unplaced::new(wagon, file.track))
        })?;
        situation.closed_edges = self.closed_edges.into_iter().map(String::from).collect();
        situation.closed_nodes = self.closed_nodes.into_iter().map(String::from).collect();
        situation.switch_positions = self.switch_positions.into_iter().map(|(node, word)| (node, word.0)).collect();
        situation.speed_limits_kmh = self.speed_limits_kmh;
        situation.weather.oily_rails = self.oily_rails;
        situation.weather.wind = self.wind.map(|word| word.0).unwrap_or_default();
        Ok(situation)
    }
}
