//! The track register and the switch register as tables of text, typed or pasted.

use polureis_yard::{Drive, Mark, OutOfRange, Restrictions, SwitchPosition, parse_number};

use crate::editor::unknown;
use crate::error::{EditError, Result};
use crate::{Editor, Hand};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Register {
    Tracks,
    Switches,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    Number,
    Purpose,
    From,
    Through,
    To,
    FullLength,
    UsefulLength,
    Capacity,
    Speed,
    District,
    Mark,
    Hand,
    Drive,
    Lock,
    NormalPosition,
    Fouling,
}

impl Register {
    pub fn columns(self) -> &'static [Column] {
        use Column as C;
        match self {
            Self::Tracks => &[
                C::Number,
                C::Purpose,
                C::From,
                C::Through,
                C::To,
                C::FullLength,
                C::UsefulLength,
                C::Capacity,
                C::Speed,
                C::District,
            ],
            Self::Switches => &[C::Number, C::Mark, C::Hand, C::Drive, C::Lock, C::NormalPosition, C::Fouling],
        }
    }
}

/// A dash is how paper registers leave a cell empty.
fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !["", "-", "–", "—"].contains(text))
}

fn number(text: &str, field: &'static str, most: f64) -> Result<Option<f64>> {
    let read = |text: &str| {
        let bare = ["км/ч", "km/h", "м", "m"].iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text);
        parse_number(bare).ok_or_else(|| EditError::NotANumber { text: text.to_owned() })
    };
    let value = given(text).map(read).transpose()?;
    OutOfRange::check_given(field, value, 0.5..=most)?;
    Ok(value)
}

/// The first meaning that has a stem in the text.
fn word<T: Copy>(text: &str, meanings: &[(&[&str], T)]) -> Result<Option<T>> {
    let read = |text: &str| {
        let lower = text.to_lowercase();
        let found = meanings.iter().find(|(stems, _)| stems.iter().any(|stem| lower.contains(stem)));
        found.map(|meaning| meaning.1).ok_or_else(|| EditError::UnknownWord { text: text.to_owned() })
    };
    given(text).map(read).transpose()
}

impl Editor {
    /// Sets one cell of the row with this number. An empty cell takes a typed figure away.
    pub fn set_cell(&mut self, register: Register, row: &str, column: Column, text: &str) -> Result<()> {
        match register {
            Register::Tracks => self.set_track_cell(row, column, text),
            Register::Switches => self.set_switch_cell(row, column, text),
        }
    }

    pub fn restrict(&mut self, track: &str, change: impl FnOnce(&mut Restrictions)) -> Result<()> {
        let restrictions = &mut self.track_record(track)?.restrictions;
        change(restrictions);
        if restrictions.has_rising_axles() { Ok(()) } else { Err(EditError::AxlesDoNotRise) }
    }

    fn set_track_cell(&mut self, track: &str, column: Column, text: &str) -> Result<()> {
        let edges: Vec<String> = self.edges_of(track).map(|edge| edge.id.clone()).collect();
        edges.first().ok_or_else(|| unknown(track))?;
        match column {
            Column::Number => self.name_track(&edges, given(text).ok_or(EditError::EmptyName)?)?,
            Column::Purpose => self.track_record(track)?.purpose = given(text).map(str::to_owned),
            Column::District => self.track_record(track)?.district = given(text).map(str::to_owned),
            Column::UsefulLength => self.track_record(track)?.useful_length_m = number(text, "useful_length_m", 1e6)?,
            Column::FullLength => self.set_total_length(&edges, number(text, "length_m", 1e6)?)?,
            Column::Speed => {
                let limit_kmh = number(text, "speed_limit_kmh", 500.0)?;
                edges.iter().try_for_each(|edge| self.edge_mut(edge).map(|edge| edge.speed_limit_kmh = limit_kmh))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn set_switch_cell(&mut self, id: &str, column: Column, text: &str) -> Result<()> {
        let positions = self.node(id)?.kind.positions();
        match column {
            Column::Number => self.rename_node(id, text)?,
            Column::Fouling => self.node_mut(id)?.fouling_m = number(text, "fouling_m", 500.0)?,
            Column::Mark => {
                let bare = text.replace([':', '\\'], "/").replace(' ', "");
                let mark = Mark::ALL.into_iter().find(|mark| {
                    bare.strip_prefix(mark.label()).is_some_and(|rest| !rest.starts_with(char::is_numeric))
                });
                given(text).map_or(Ok(()), |text| {
                    self.set_mark(id, mark.ok_or_else(|| EditError::UnknownWord { text: text.to_owned() })?)
                })?;
            }
            Column::Hand => {
                let hands: [(&[&str], _); 3] = [
                    (&["лев", "left"], Hand::Left),
                    (&["прав", "right"], Hand::Right),
                    (&["сим", "sym"], Hand::Symmetric),
                ];
                word(text, &hands)?.map_or(Ok(()), |hand| self.set_hand(id, hand))?;
            }
            Column::Drive => {
                let drives: [(&[&str], _); 2] = [
                    (&["руч", "нецентр", "hand", "manual"], Drive::Hand),
                    (&["центр", "эц", "элек", "power", "elec"], Drive::Powered),
                ];
                self.node_mut(id)?.drive = word(text, &drives)?;
            }
            Column::Lock => {
                let locks: [(&[&str], _); 2] = [
                    (&["нет", "без", "no", "false", "0"], false),
                    (&["да", "замо", "замк", "есть", "yes", "lock", "true", "1", "+"], true),
                ];
                self.node_mut(id)?.locked = word(text, &locks)?.unwrap_or(false);
            }
            Column::NormalPosition => {
                let lies: [(&[&str], _); 3] = [
                    (&["втор", "second"], SwitchPosition::SecondDiverging),
                    (&["прям", "straight"], SwitchPosition::Straight),
                    (&["бок", "diverg"], SwitchPosition::Diverging),
                ];
                let position = word(text, &lies)?;
                if position.is_some_and(|position| !positions.contains(&position)) {
                    return Err(EditError::WrongKind);
                }
                self.node_mut(id)?.normal_position = position;
            }
            _ => {}
        }
        Ok(())
    }
}
