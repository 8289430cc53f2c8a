//! The yard's own locomotives and wagon types.

use polureis_yard::{Locomotive, WagonType};

use crate::Editor;
use crate::error::{EditError, Result};

fn check_name<'a>(name: &str, mut others: impl Iterator<Item = &'a String>) -> Result<()> {
    let letters = |name: &str| name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "");
    match others.any(|other| letters(other) == letters(name)) {
        _ if letters(name).is_empty() => Err(EditError::EmptyName),
        true => Err(EditError::NameTaken { name: name.to_owned() }),
        false => Ok(()),
    }
}

/// Replaces the item at `index`, or adds it past the end. Returns what it replaced.
fn put<T>(items: &mut Vec<T>, index: usize, item: T) -> Option<T> {
    if index < items.len() {
        return Some(std::mem::replace(&mut items[index], item));
    }
    items.push(item);
    None
}

impl Editor {
    /// Replaces the locomotive at `index`, or adds one past the end. The plan's train follows if it is this one.
    pub fn put_locomotive(&mut self, index: usize, locomotive: Locomotive) -> Result<()> {
        let own = &mut self.document.stock.locomotives;
        check_name(
            &locomotive.name,
            own.iter().enumerate().filter(|other| other.0 != index).map(|other| &other.1.name),
        )?;
        locomotive.check()?;
        let old = put(own, index, locomotive.clone());
        if let Some(train) =
            self.document.plan.train.as_mut().filter(|train| Some(&train.consist.locomotive) == old.as_ref())
        {
            train.consist.locomotive = locomotive;
        }
        Ok(())
    }

    /// Replaces the type at `index`, or adds one past the end. Wagons already made keep their own figures.
    pub fn put_wagon_type(&mut self, index: usize, kind: WagonType) -> Result<()> {
        let own = &mut self.document.stock.wagon_types;
        check_name(&kind.name, own.iter().enumerate().filter(|other| other.0 != index).map(|other| &other.1.name))?;
        kind.wagon(kind.capacity_t).check()?;
        put(own, index, kind);
        Ok(())
    }
}
