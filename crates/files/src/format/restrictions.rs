//! A track's standing restrictions.

use polureis_yard::Restrictions;
use serde::{Deserialize, Serialize};

use super::is_default;
use super::words::{Name, Whole};
use crate::Catalogue;

/// A misspelt restriction would otherwise be no restriction.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RestrictionsFile {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    locomotives: Vec<Name>,
    #[serde(skip_serializing_if = "is_default")]
    no_kicks: bool,
    #[serde(skip_serializing_if = "is_default")]
    no_standing: bool,
    #[serde(skip_serializing_if = "is_default")]
    no_dangerous_goods: bool,
    #[serde(skip_serializing_if = "is_default")]
    only_bound_here: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    axles_by_shoes: Vec<Whole>,
}

impl From<&Restrictions> for RestrictionsFile {
    fn from(rules: &Restrictions) -> Self {
        Self {
            locomotives: rules.locomotives.iter().map(Name::from).collect(),
            no_kicks: rules.no_kicks,
            no_standing: rules.no_standing,
            no_dangerous_goods: rules.no_dangerous_goods,
            only_bound_here: rules.only_bound_here,
            axles_by_shoes: rules.axles_by_shoes.iter().copied().map(Whole).collect(),
        }
    }
}

impl From<RestrictionsFile> for Restrictions {
    fn from(file: RestrictionsFile) -> Self {
        let mut rules = Self::default();
        rules.locomotives =
            file.locomotives.into_iter().map(|Name(name)| Catalogue::standard().series_called(&name)).collect();
        (rules.no_kicks, rules.no_standing) = (file.no_kicks, file.no_standing);
        (rules.no_dangerous_goods, rules.only_bound_here) = (file.no_dangerous_goods, file.only_bound_here);
        rules.axles_by_shoes = file.axles_by_shoes.into_iter().map(|axles| axles.0).collect();
        rules
    }
}
