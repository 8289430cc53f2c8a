//! The plot pane: the curves on the left, the technological map on the right.

mod curves;
mod map_table;
mod series;

use std::sync::Arc;

use egui::{Frame, Margin, Panel, Ui};

use self::series::{Axis, Series};
use crate::desk::Desk;
use crate::work::Outlook;

#[derive(Default)]
pub(crate) struct Plots {
    axis: Axis,
    /// With what it was made from.
    series: Option<(Arc<Outlook>, Axis, Series)>,
}

impl Plots {
    pub(crate) fn pane(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.take_available_space();
        let outlook = desk.outlook.clone();
        let Some(job) = outlook.job.as_ref().filter(|job| !job.map.rows.is_empty()) else {
            ui.centered_and_justified(|ui| ui.label(desk.look.small(desk.look.words.get("plots-nothing-yet"))));
            return;
        };
        self.series.take_if(|(source, axis, _)| !Arc::ptr_eq(source, &outlook) || *axis != self.axis);
        let (.., series) = self.series.get_or_insert_with(|| (outlook.clone(), self.axis, Series::of(job, self.axis)));
        let (width, frame) = (ui.available_width(), Frame::new().inner_margin(Margin { right: 12, ..Margin::ZERO }));
        let left = Panel::left("curves").frame(frame).default_size(width * 0.43).size_range(width * 0.25..=width * 0.6);
        let chosen = left.show(ui, |ui| curves::show(ui, desk, job, series)).inner;
        self.axis = chosen.unwrap_or(self.axis);
        Frame::new().inner_margin(Margin { left: 12, ..Margin::ZERO }).show(ui, |ui| map_table::show(ui, desk, job));
    }
}
