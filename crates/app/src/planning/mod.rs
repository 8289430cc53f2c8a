//! The shunting workspace: its layout view and its planning pane.

mod actions;
mod context_menu;
mod layout_view;
mod overlay;
mod pane;
mod remarks;
mod steps;
mod train_form;

use std::sync::Arc;

use polureis_files::Catalogue;
use polureis_yard::{Consist, Wagon};

use crate::canvas::Spot;
use crate::desk::Desk;
use crate::work::World;

pub(crate) struct Planning {
    /// The train that is being made up, while the plan has none.
    draft: Consist,
    /// The next click puts the train down, instead of sending it.
    placing: bool,
    /// The move whose alternatives are listed; the last if none is chosen.
    selected_move: Option<usize>,
    /// What the context menu is about.
    menu: Option<(Arc<World>, Spot)>,
    /// The wagons that the context menu offers to put down.
    wagons_to_put: Vec<Wagon>,
}

impl Default for Planning {
    fn default() -> Self {
        let catalogue = Catalogue::standard();
        let locomotive = catalogue.locomotive("TEM2").map(|entry| entry.locomotive.clone()).unwrap_or_default();
        let wagons: Vec<Wagon> = std::iter::repeat_n(train_form::usual_wagon(), 4).flatten().collect();
        let draft = Consist::new(locomotive, wagons.clone(), true);
        Self { draft, placing: false, selected_move: None, menu: None, wagons_to_put: wagons }
    }
}

impl Planning {
    fn consist(&self, desk: &Desk) -> Consist {
        desk.history.document().plan.train.as_ref().map_or(&self.draft, |train| &train.consist).clone()
    }

    fn is_placing(&self, desk: &Desk) -> bool {
        self.placing || desk.outlook.document.plan.train.is_none()
    }
}
