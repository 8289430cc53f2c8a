//! The shunting workspace: its layout view, its track board and its planning pane.

mod board;
mod chosen;
mod context_menu;
mod errand;
mod finder;
mod goals;
mod half_trips;
mod layout_view;
mod on_track;
mod pane;
mod reach;
mod ready_tasks;
mod report_dialog;
mod reporting;
mod search;
mod situation;
mod step_menu;
mod steps;
mod suggestion;
mod task_pane;
mod train_form;
mod variants;
mod wagon_form;
mod wagon_import;
mod wagon_pane;

use std::sync::Arc;

use polureis_shunting::{Difference, Step, YardState};
use polureis_yard::{Consist, Wagon, WagonId};

use self::board::Board;
use self::context_menu::Menu;
use self::errand::Errand;
use self::finder::Finder;
use self::reach::Reach;
use self::report_dialog::ReportDialog;
use self::search::Planner;
use self::suggestion::Suggestions;
use self::variants::Variants;
use self::wagon_import::WagonImport;
use crate::clock_field::PastTime;
use crate::pane_context::PaneContext;
use crate::work::DerivedState;

pub(crate) struct Planning {
    /// The train that is being made up, while the plan has none.
    draft: Consist,
    /// The person has chosen its wagons.
    is_draft_own: bool,
    /// The next click puts the train down, instead of sending it.
    placing: bool,
    /// The next click puts these wagons down.
    wagons_in_hand: Option<Vec<Wagon>>,
    /// The yard is shown after so many steps, and new ones go in there; after all, if none is chosen.
    steps_done: Option<usize>,
    /// The failing step that the list has been scrolled to.
    shown_failure: Option<usize>,
    menu: Option<Menu>,
    /// The wagons that the context menu offers to put down.
    wagons_to_put: Vec<Wagon>,
    import: Option<WagonImport>,
    report: Option<ReportDialog>,
    /// When the step that is reported next ended.
    done_at: PastTime,
    /// The wagons that are selected, in the order of their choosing.
    chosen: Vec<WagonId>,
    pub board: Board,
    pub finder: Finder,
    /// What waits for its track to be pointed at.
    errand: Option<Errand>,
    planner: Planner,
    pub reach: Reach,
    suggestions: Suggestions,
    variants: Option<Variants>,
    /// The wagon numbers typed for a train to be formed.
    train_order: String,
    /// The destinations that are ticked for a train, in the order of their blocks.
    train_blocks: Vec<String>,
    /// How the yard of a plan that was opened here differs from this one.
    pub differences: Option<Vec<Difference>>,
}

impl Default for Planning {
    fn default() -> Self {
        let draft = crate::train_rows::usual_train();
        Self {
            wagons_to_put: draft.wagons.clone(),
            draft,
            is_draft_own: false,
            placing: false,
            wagons_in_hand: None,
            steps_done: None,
            shown_failure: None,
            menu: None,
            import: None,
            report: None,
            done_at: PastTime::default(),
            chosen: Vec::new(),
            board: Board::default(),
            finder: Finder::default(),
            errand: None,
            planner: Planner::default(),
            suggestions: Suggestions::default(),
            reach: Reach::default(),
            variants: None,
            train_order: String::new(),
            train_blocks: Vec::new(),
            differences: None,
        }
    }
}

impl Planning {
    pub(crate) fn has_dialog(&self) -> bool {
        self.import.is_some() || self.report.is_some()
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.planner.is_searching()
            || self.reach.is_busy()
            || self.finder.is_busy()
            || self.suggestions.is_busy()
            || self.variants.as_ref().is_some_and(Variants::is_busy)
    }

    fn consist(&self, cx: &PaneContext) -> Consist {
        cx.history.document().plan.train.as_ref().map_or(&self.draft, |train| &train.consist).clone()
    }

    fn is_placing(&self, cx: &PaneContext) -> bool {
        self.placing || cx.derived.document.plan.train.is_none()
    }

    /// Where a new step goes in: never after one that fails. Vehicles are put down in the situation at the start.
    fn insertion(&self, derived: &DerivedState) -> usize {
        let possible = derived.job.as_ref().map_or(0, |job| job.steps.len());
        if self.placing || self.wagons_in_hand.is_some() {
            0
        } else {
            self.steps_done.unwrap_or(possible).min(possible)
        }
    }

    /// The yard where new steps go in.
    fn progress<'o>(&self, derived: &'o DerivedState) -> Option<&'o Arc<YardState>> {
        derived.job.as_ref().map(|job| job.before(self.insertion(derived)))
    }

    fn add_step(&mut self, cx: &mut PaneContext, step: Step) {
        self.add_steps(cx, vec![step]);
    }

    fn add_steps(&mut self, cx: &mut PaneContext, steps: Vec<Step>) {
        let added = steps.len();
        let (index, count) = (self.insertion(cx.derived), cx.derived.document.plan.steps.len());
        cx.history.edit(|document| {
            // What is shown is behind the document if a second click comes before it is worked out.
            let index = if index == count { document.plan.steps.len() } else { index.min(document.plan.steps.len()) };
            for (index, step) in (index..).zip(steps) {
                document.plan.insert_step(index, step);
            }
        });
        self.steps_done = (index < count).then_some(index + added);
    }
}
