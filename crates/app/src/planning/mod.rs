//! The shunting workspace: its layout view and its planning pane.

mod actions;
mod context_menu;
mod layout_view;
mod overlay;
mod pane;
mod steps;
mod train_form;

use std::sync::Arc;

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
        let draft = crate::train_rows::usual_train();
        Self { wagons_to_put: draft.wagons.clone(), draft, placing: false, selected_move: None, menu: None }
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
