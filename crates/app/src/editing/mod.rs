//! The layout editor: its tools, its properties pane and its tables.

mod context_menu;
mod draw_tool;
mod find_tool;
mod layout_view;
mod marker_figures;
mod pane;
mod properties;
mod restrictions;
mod scale_tool;
mod scan_form;
mod select_tool;
mod snap;
mod tables;
mod tools;

use std::sync::Arc;

use polureis_editor::{EditError, Editor, Fragment, Selection};
use polureis_files::Document;
use polureis_shunting::Totals;

use crate::command::Tool;
use crate::pane_context::PaneContext;

#[derive(Default)]
pub(crate) struct Editing {
    tool: Tool,
    pub selection: Selection,
    clipboard: Option<Fragment>,
    drag: Option<select_tool::Drag>,
    pen: draw_tool::Pen,
    finder: find_tool::Finder,
    ruler: scale_tool::Ruler,
    menu: Option<context_menu::Subject>,
    /// The selection's number field is to take the focus.
    wants_name: bool,
    /// Where the pointer last was on the drawing, which is where a copy is pasted.
    pointer: Option<polureis_yard::Point>,
    /// The plan's totals when editing began, so that a change shows.
    pub plan_before: Option<Totals>,
    tables: tables::Tables,
}

impl Editing {
    pub(crate) fn is_busy(&self) -> bool {
        self.finder.is_busy() || self.pen.is_busy() || self.tables.is_busy()
    }
}

impl PaneContext<'_> {
    /// Makes an edit of the layout, or shows why it cannot be made.
    fn apply<T>(&mut self, change: impl FnOnce(&mut Editor) -> Result<T, EditError>) -> Option<T> {
        self.apply_to(&self.history.document().clone(), None, change)
    }

    /// A drag edits the document that it began on afresh in each frame, as one gesture.
    fn apply_to<T>(
        &mut self,
        base: &Arc<Document>,
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut Editor) -> Result<T, EditError>,
    ) -> Option<T> {
        match polureis_editor::edit(base, change) {
            Ok((edited, outcome)) => {
                self.history.edit_as(gesture, |document| *document = edited);
                self.notices.clear_error();
                Some(outcome)
            }
            Err(error) => {
                self.notices.error(move |words| words.edit_error(&error));
                None
            }
        }
    }
}
