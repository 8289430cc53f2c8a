//! The editor's words: kinds of things, and why an edit is refused.

use polureis_editor::{EditError, Hand};
use polureis_yard::{Drive, MarkerKind, NodeKind};

use crate::translator::{UNWORDED, capitalised};
use crate::{Translator, say};

impl Translator {
    pub fn node_kind(&self, kind: NodeKind) -> String {
        self.get(match kind {
            NodeKind::BufferStop => "kind-buffer-stop",
            NodeKind::Boundary => "kind-boundary",
            NodeKind::Joint => "kind-joint",
            NodeKind::ThreeWay => "kind-three-way",
            NodeKind::Crossing => "kind-crossing",
            NodeKind::SingleSlip => "kind-single-slip",
            NodeKind::DoubleSlip => "kind-double-slip",
            NodeKind::Turnout => "kind-turnout",
            _ => UNWORDED,
        })
    }

    pub fn marker_kind(&self, kind: MarkerKind) -> String {
        self.get(match kind {
            MarkerKind::Signal => "kind-signal",
            MarkerKind::LevelCrossing => "kind-level-crossing",
            MarkerKind::Gate => "kind-gate",
            MarkerKind::CargoFront => "kind-cargo-front",
            MarkerKind::StationLimit => "kind-station-limit",
            MarkerKind::Derailer => "kind-derailer",
            MarkerKind::Scales => "kind-scales",
            MarkerKind::Tippler => "kind-tippler",
            MarkerKind::Operation => "kind-operation",
            _ => UNWORDED,
        })
    }

    pub fn drive(&self, drive: Drive) -> String {
        self.get(if drive == Drive::Hand { "kind-hand-thrown" } else { "kind-powered" })
    }

    pub fn hand(&self, hand: Hand) -> String {
        self.get(match hand {
            Hand::Left => "kind-left",
            Hand::Right => "kind-right",
            Hand::Symmetric => "kind-symmetric",
        })
    }

    pub fn edit_error(&self, error: &EditError) -> String {
        capitalised(&match error {
            EditError::Unknown { name } => say!(self, "edit-unknown", name = name),
            EditError::TooManyTracks { node } => say!(self, "edit-too-many-tracks", name = node),
            EditError::TooShort => self.get("edit-too-short"),
            EditError::CannotJoin { node } => say!(self, "edit-cannot-join", name = node),
            EditError::NameTaken { name } => say!(self, "edit-name-taken", name = name),
            EditError::EmptyName => self.get("edit-empty-name"),
            EditError::NotANumber { text } => say!(self, "edit-not-a-number", text = text),
            EditError::UnknownWord { text } => say!(self, "edit-unknown-word", text = text),
            EditError::WrongKind => self.get("edit-wrong-kind"),
            EditError::ProfileTooLong { elements_m, track_m } => {
                say!(self, "edit-profile-too-long", elements = self.metres(*elements_m), track = self.metres(*track_m))
            }
            EditError::ColumnsUnknown => self.get("edit-columns-unknown"),
            EditError::AxlesDoNotRise => self.get("problem-axles-do-not-rise"),
            EditError::Invalid(error) => self.stock_error(error),
            other => other.to_string(),
        })
    }
}
