//! The seven plans that follow from a forecast.

use polureis_dispatch::forecast::{Action, Day};
use polureis_paper::{Paper, PaperError};
use polureis_shunting::LocalWork;
use polureis_yard::Yard;

use super::plan_tables::Tabulator;
use crate::{Format, Translator, clock_time, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DayPlan {
    Arrivals,
    Deliveries,
    Departures,
    Loading,
    Unloading,
    Regulation,
    Resources,
}

impl DayPlan {
    pub const ALL: [Self; 7] = [
        Self::Arrivals,
        Self::Deliveries,
        Self::Departures,
        Self::Loading,
        Self::Unloading,
        Self::Regulation,
        Self::Resources,
    ];
    /// A slot that overflows at least this often calls for a reserve.
    pub const RESERVE_RISK: f64 = 0.2;

    pub fn key(self) -> &'static str {
        [
            "local-plan-arrivals",
            "local-plan-deliveries",
            "local-plan-departures",
            "local-plan-loading",
            "local-plan-unloading",
            "local-plan-regulation",
            "local-plan-resources",
        ][self as usize]
    }
}

impl Translator {
    /// All seven plans: as a workbook if that is the format, and otherwise as a PDF.
    pub fn print_day(&self, yard: &Yard, day: &Day, work: &LocalWork, format: Format) -> Result<Vec<u8>, PaperError> {
        let papers = DayPlan::ALL.map(|plan| (self.get(plan.key()), self.day_plan(plan, yard, day, work)));
        match format {
            Format::Xlsx => Paper::all_to_xlsx(&papers),
            Format::Pdf | Format::Svg | Format::Csv => {
                Paper::all_to_pdf(&self.get("local-workspace"), papers.iter().map(|named| &named.1))
            }
        }
    }

    /// `work` is the forecast of this day on this yard.
    pub fn day_plan(&self, plan: DayPlan, yard: &Yard, day: &Day, work: &LocalWork) -> Paper {
        let forecast = &work.forecast;
        let mut tabulator = Tabulator { words: self, day, forecast, paper: Paper::default() };
        match plan {
            DayPlan::Arrivals => tabulator.arrivals(),
            DayPlan::Deliveries => tabulator.slots(false),
            DayPlan::Departures => tabulator.slots(true),
            DayPlan::Loading => tabulator.cargo(Action::Load),
            DayPlan::Unloading => tabulator.cargo(Action::Unload),
            DayPlan::Regulation => tabulator.regulation(),
            DayPlan::Resources => tabulator.resources(),
        }
        let (mut paper, periods) = (tabulator.paper, forecast.periods);
        let details = [
            ("paper-site", yard.layout().name.clone()),
            ("local-horizon", [periods.start_min, periods.end_min].map(clock_time).join(" – ")),
            ("local-now", day.now_min.map(clock_time).unwrap_or_default()),
            ("local-dwell", self.dwell(forecast)),
        ];
        paper.details =
            details.into_iter().filter(|it| !it.1.is_empty()).map(|(key, value)| (self.get(key), value)).collect();
        paper.title = say!(self, "local-plan-title", plan = self.get(plan.key()).to_lowercase());
        paper.decimal_comma = self.locale().has_decimal_comma();
        paper.notes.extend([self.get("local-plan-note"), self.forecast_method(forecast.sampling)]);
        if matches!(plan, DayPlan::Deliveries | DayPlan::Resources) {
            paper.notes.extend(self.haul_notes(yard, day, work));
        }
        paper.signatures = vec![self.get("paper-made-by"), self.get("paper-date")];
        paper
    }
}
