//! A shift's printed documents.

use polureis_paper::{Cell, Column, Paper, PaperError, Row};
use polureis_shift::{Drawn, Indicators, Source, Timetable, Waiting};
use polureis_shunting::shift::LaneKind;
use polureis_shunting::{Document, Job};
use polureis_yard::Wagon;

use super::time_of_day;
use crate::{Format, Printout, Translator, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShiftDocument {
    Graph,
    Dwell,
    Loads,
    Waiting,
    Statement,
    Handover,
    /// The switch lists of all the jobs that are still to do.
    CrewLists,
}

impl ShiftDocument {
    pub const ALL: [Self; 7] =
        [Self::Graph, Self::Dwell, Self::Loads, Self::Waiting, Self::Statement, Self::Handover, Self::CrewLists];

    pub fn key(self) -> &'static str {
        [
            "shift-graph",
            "shift-dwell",
            "shift-loads",
            "shift-waiting",
            "shift-statement",
            "shift-handover-sheet",
            "shift-crew-lists",
        ][self as usize]
    }

    pub fn file_name(self) -> &'static str {
        ["graph", "dwell", "loads", "waiting", "statement", "handover", "crew_lists"][self as usize]
    }

    pub fn formats(self) -> &'static [Format] {
        match self {
            Self::Graph => &[Format::Pdf, Format::Svg, Format::Xlsx],
            Self::Handover | Self::CrewLists => &[Format::Pdf],
            Self::Dwell | Self::Loads | Self::Waiting | Self::Statement => &[Format::Pdf, Format::Xlsx],
        }
    }
}

fn number(value: f64, decimals: u8) -> Cell {
    Cell::Number { value, decimals }
}

fn row(cells: impl IntoIterator<Item = Cell>) -> Row {
    Row::new(cells.into_iter().collect(), None, false)
}

struct Sheets<'a> {
    words: &'a Translator,
    timetable: &'a Timetable,
    drawn: &'a [Drawn],
}

impl Translator {
    /// The headline figures, each with its name.
    pub fn shift_figures(&self, timetable: &Timetable, figures: &Indicators) -> Vec<(String, String)> {
        let mut all = vec![
            ("shift-wagon-hours", self.number(figures.wagon_hours, 1)),
            ("shift-mean-dwell", self.number(figures.dwell_h, 1)),
            ("shift-leave", format!("{} / {}", figures.left, figures.local_wagons)),
        ];
        all.extend((!timetable.site.shift.rates.is_empty()).then(|| ("shift-charge", self.number(figures.charge, 2))));
        all.into_iter().map(|(key, value)| (self.get(key), value)).collect()
    }

    /// For the graph, the table of its operations.
    pub fn shift_paper(&self, timetable: &Timetable, drawn: &[Drawn], document: ShiftDocument) -> Paper {
        let (sheets, mut paper) = (Sheets { words: self, timetable, drawn }, Paper::default());
        paper.title = self.get(document.key());
        paper.decimal_comma = self.locale().has_decimal_comma();
        paper.details = vec![
            (self.get("paper-site"), timetable.site.yard().layout().name.clone()),
            (self.get("shift-workspace"), self.shift_period(timetable)),
        ];
        let columns: &[(&str, f64)] = match document {
            ShiftDocument::Graph | ShiftDocument::CrewLists => sheets.operations(&mut paper),
            ShiftDocument::Dwell => sheets.dwell(&mut paper),
            ShiftDocument::Loads => sheets.loads(&mut paper),
            ShiftDocument::Waiting => sheets.waiting(&mut paper),
            ShiftDocument::Statement => sheets.statement(&mut paper),
            ShiftDocument::Handover => sheets.handover(&mut paper),
        };
        paper.columns = columns.iter().map(|&(key, share)| Column::new(self.get(key), share)).collect();
        if document != ShiftDocument::Handover {
            paper.notes.extend(self.shift_caveats(timetable));
        }
        paper
    }

    /// An item as an ordinary plan, named by its time and its purpose. None for a train.
    pub fn shift_plan(&self, timetable: &Timetable, item: usize) -> Option<(Document, Job)> {
        let ((mut document, job), timed) = (timetable.plan_of(item)?, &timetable.items[item]);
        let title = self.item_title(timetable.site.yard(), &timed.item.what);
        document.plan.title = format!("{}–{}. {title}", time_of_day(timed.start_s), time_of_day(timed.end_s));
        Some((document, job))
    }

    /// A job's waits, each with its time, its step and its cause.
    pub fn job_waits(&self, timetable: &Timetable, item: usize) -> Vec<String> {
        let (site, Some((_, job))) = (&timetable.site, timetable.items[item].job()) else { return Vec::new() };
        let long = job.waits.iter().filter(|wait| wait.to_s - wait.from_s >= 60.0);
        let line = |wait: &polureis_shift::Wait| {
            let step =
                (0..job.steps.len()).take_while(|&step| job.end_of_step_s(step) <= wait.from_s + 0.01).count() + 1;
            let place = wait.edge.map(|edge| format!(" ({})", self.place(site.yard(), edge))).unwrap_or_default();
            let times = format!("{}–{}", time_of_day(wait.from_s), time_of_day(wait.to_s));
            say!(
                self,
                "shift-wait-line",
                times = times,
                step = step.to_string(),
                cause = self.wait_cause(site, wait.cause) + &place
            )
        };
        long.map(line).collect()
    }

    /// One of a job's papers, with what the shift adds to it.
    pub fn job_paper(&self, timetable: &Timetable, item: usize, printout: Printout) -> Option<Paper> {
        let (document, job) = self.shift_plan(timetable, item)?;
        let mut paper = self.paper(&document, timetable.site.yard(), &job, printout);
        let shared = (timetable.site.engines.len() > 1 || !timetable.site.trains.is_empty())
            .then(|| self.get("shift-shared-yard"));
        paper.notes.splice(..0, self.job_waits(timetable, item).into_iter().chain(shared));
        Some(paper)
    }

    /// The bytes of a file.
    pub fn print_shift(
        &self,
        timetable: &Timetable,
        drawn: &[Drawn],
        document: ShiftDocument,
        format: Format,
    ) -> Result<Vec<u8>, PaperError> {
        match (document, format) {
            (ShiftDocument::Graph, Format::Pdf) => self.plan_graph(timetable, drawn, true).to_pdf(),
            (ShiftDocument::Graph, Format::Svg) => Ok(self.plan_graph(timetable, drawn, true).to_svg().into_bytes()),
            (ShiftDocument::CrewLists, Format::Pdf) if timetable.jobs().next().is_some() => {
                let mut items: Vec<usize> = (0..timetable.items.len()).collect();
                items.sort_by_key(|&item| timetable.items[item].job().map(|(_, job)| job.engine));
                let papers: Vec<Paper> = items
                    .into_iter()
                    .filter_map(|item| self.job_paper(timetable, item, Printout::SwitchList))
                    .collect();
                Paper::all_to_pdf(&self.get(document.key()), &papers)
            }
            _ => self.render(&self.shift_paper(timetable, drawn, document), format),
        }
    }
}

type Columns = &'static [(&'static str, f64)];

impl Sheets<'_> {
    /// With its date if it is not within the shift.
    fn time(&self, at_s: f64) -> Cell {
        let site = &self.timetable.site;
        let is_within = (site.start_s..=site.end_s).contains(&at_s) && site.end_s - site.start_s <= 86_400.0;
        Cell::Text(if is_within {
            time_of_day(at_s)
        } else {
            format!("{} {}", self.words.day_and_month(site.midnight.after_min(at_s / 60.0)), time_of_day(at_s))
        })
    }

    fn names(&self, wagons: impl Iterator<Item = usize>) -> String {
        self.words.wagon_names(wagons.map(|wagon| &self.timetable.site.wagons[wagon].wagon))
    }

    fn operations(&self, paper: &mut Paper) -> Columns {
        let (words, timetable) = (self.words, self.timetable);
        let mut drawn: Vec<&Drawn> = self.drawn.iter().collect();
        drawn.sort_by(|one, other| one.mark.from_min.total_cmp(&other.mark.from_min));
        for it in drawn {
            let state = words.get(if matches!(it.source, Source::Done(_)) { "shift-fact" } else { "shift-planned" });
            let texts = [words.lane(timetable, &it.mark.lane), words.mark_title(timetable, it), state].map(Cell::Text);
            let times = [
                self.time(60.0 * it.mark.from_min),
                self.time(60.0 * it.mark.to_min),
                number(it.mark.to_min - it.mark.from_min, 1),
            ];
            paper.rows.push(row(times.into_iter().chain(texts)));
        }
        &[
            ("shift-from", 1.0),
            ("shift-to", 1.0),
            ("shift-minutes", 1.0),
            ("shift-lane", 3.0),
            ("shift-operation", 7.0),
            ("shift-state", 1.0),
        ]
    }

    fn dwell(&self, paper: &mut Paper) -> Columns {
        let (words, timetable, site) = (self.words, self.timetable, &self.timetable.site);
        let (figures, norm) = (timetable.indicators(), site.shift.dwell_norm);
        let so_far = timetable.dwell(site.now_s).iter().fold(0.0, |sum, dwell| sum + dwell.charge);
        let mut details = vec![
            ("shift-double-operations", words.number(figures.double_operations, 2)),
            ("shift-dwell-per-operation", words.number(figures.dwell_h / figures.double_operations.max(1.0), 1)),
            ("shift-working-fleet", words.number(figures.working_fleet, 1)),
        ];
        details.extend((!site.shift.rates.is_empty()).then(|| ("shift-charge-so-far", words.number(so_far, 2))));
        paper.details.extend(details.into_iter().map(|(key, value)| (words.get(key), value)));
        let summary = |key: &str, hours: [Option<f64>; 4], rest: [Cell; 3]| {
            let names = [Cell::Text(words.get(key)), Cell::Empty, Cell::Empty, Cell::Empty];
            Row::new(
                names
                    .into_iter()
                    .chain(hours.map(|hours| hours.map_or(Cell::Empty, |hours| number(hours, 1))))
                    .chain(rest)
                    .collect(),
                None,
                true,
            )
        };
        let over = |whole_h: f64| norm.whole_h.map_or(Cell::Empty, |norm_h| number(whole_h - norm_h, 1));
        let charge = |charge: f64| if site.shift.rates.is_empty() { Cell::Empty } else { number(charge, 2) };
        let [before_h, cargo_h, after_h] = figures.elements_h;
        paper.rows.push(summary(
            "shift-mean",
            [before_h, cargo_h, after_h, figures.dwell_h].map(Some),
            [over(figures.dwell_h), Cell::Empty, Cell::Empty],
        ));
        if norm != Default::default() {
            paper.rows.push(summary(
                "shift-norm",
                [norm.before_h, norm.cargo_h, norm.after_h, norm.whole_h],
                Default::default(),
            ));
        }
        for dwell in timetable.dwell(site.end_s) {
            let (itinerary, course) = (&site.wagons[dwell.wagon], timetable.course(dwell.wagon));
            let texts = [self.names([dwell.wagon].into_iter()), itinerary.wagon.owner.clone().unwrap_or_default()]
                .map(Cell::Text);
            let times = [
                self.time(itinerary.came_s),
                course.left_s.map_or(Cell::Text("—".to_owned()), |left_s| self.time(left_s)),
            ];
            let hours = dwell.elements_h.into_iter().chain([dwell.whole_h]).map(|hours| number(hours, 1));
            let charged = [
                over(dwell.whole_h),
                dwell.charged_from_s.map_or(Cell::Empty, |from_s| self.time(from_s)),
                charge(dwell.charge),
            ];
            paper.rows.push(row(texts.into_iter().chain(times).chain(hours).chain(charged)));
        }
        paper.rows.extend(
            (!site.shift.rates.is_empty())
                .then(|| summary("map-total", [None; 4], [Cell::Empty, Cell::Empty, Cell::Sum { decimals: 2 }])),
        );
        paper.notes.push(words.get("shift-dwell-note"));
        &[
            ("hump-wagon-number", 1.4),
            ("shift-owner", 1.6),
            ("shift-came", 1.1),
            ("shift-leaves", 1.1),
            ("shift-before", 1.0),
            ("shift-cargo", 1.0),
            ("shift-after", 1.0),
            ("shift-whole", 1.0),
            ("shift-over-norm", 1.0),
            ("shift-charged-from", 1.1),
            ("shift-charge", 1.0),
        ]
    }

    fn loads(&self, paper: &mut Paper) -> Columns {
        let mut loads: Vec<_> = self.timetable.loads(self.drawn).into_iter().collect();
        loads.sort_by(|one, other| other.0.kind.cmp(&one.0.kind).then(other.1.1.total_cmp(&one.1.1)));
        for (lane, (busy_min, share)) in
            loads.into_iter().filter(|(lane, _)| lane.kind != LaneKind::Approach || !lane.name.is_empty())
        {
            paper.rows.push(row([
                Cell::Text(self.words.lane(self.timetable, &lane)),
                number(busy_min, 0),
                number(100.0 * share, 0),
            ]));
        }
        paper.notes.push(self.words.get("shift-loads-note"));
        &[("shift-lane", 4.0), ("shift-busy", 1.0), ("shift-load", 1.0)]
    }

    fn waiting(&self, paper: &mut Paper) -> Columns {
        let (words, site) = (self.words, &self.timetable.site);
        let at_front = |key: &str, front: usize| say!(words, key, name = &site.yard().fronts()[front].name);
        let mut waiting = self.timetable.waiting();
        waiting.sort_by_key(|(what, _)| matches!(what, Waiting::Locomotive(_)));
        for (what, hours) in waiting {
            let cause = match what {
                Waiting::Reception => words.get("shift-wait-reception"),
                Waiting::BusyFront(front) => at_front("shift-wait-busy-front", front),
                Waiting::Delivery(front) => at_front("shift-wait-delivery", front),
                Waiting::Removal(front) => at_front("shift-wait-removal", front),
                Waiting::Departure => words.get("shift-wait-departure"),
                Waiting::Locomotive(cause) => {
                    format!("{} {}", words.get("paper-locomotive"), words.wait_cause(site, cause))
                }
            };
            let figures = if matches!(what, Waiting::Locomotive(_)) {
                [Cell::Empty, number(60.0 * hours, 0)]
            } else {
                [number(hours, 1), Cell::Empty]
            };
            paper.rows.push(row([Cell::Text(cause)].into_iter().chain(figures)));
        }
        paper.rows.push(Row::new(
            vec![Cell::Text(words.get("map-total")), Cell::Sum { decimals: 1 }, Cell::Sum { decimals: 0 }],
            None,
            true,
        ));
        paper.notes.extend((!site.shift.done.is_empty()).then(|| words.get("shift-waits-note")));
        &[("shift-cause", 5.0), ("shift-wagon-hours", 1.0), ("shift-locomotive-minutes", 1.0)]
    }

    fn statement(&self, paper: &mut Paper) -> Columns {
        let (words, site) = (self.words, &self.timetable.site);
        for batch in self
            .timetable
            .batches()
            .iter()
            .filter(|batch| batch.removed_s.is_none_or(|removed_s| removed_s >= site.start_s))
        {
            let work = words.get(if batch.unloads { "shift-symbol-unloading" } else { "shift-symbol-loading" });
            let texts = [
                site.yard().fronts()[batch.front].name.clone(),
                work,
                self.names(batch.wagons.iter().map(|wagon| wagon.0)),
            ]
            .map(Cell::Text);
            let times = [
                self.time(batch.begun_s),
                self.time(batch.ended_s),
                batch.removed_s.map_or(Cell::Empty, |removed_s| self.time(removed_s)),
            ];
            let state = Cell::Text(words.get(if batch.is_reported { "shift-fact" } else { "shift-planned" }));
            paper.rows.push(row(texts
                .into_iter()
                .chain([number(batch.wagons.len() as f64, 0)])
                .chain(times)
                .chain([state])));
        }
        paper.signatures = ["paper-made-by", "paper-date"].map(|key| words.get(key)).into();
        &[
            ("shift-front", 2.0),
            ("shift-operation", 1.3),
            ("hump-wagon-list", 6.0),
            ("shift-count", 0.9),
            ("shift-placed", 1.1),
            ("shift-ended", 1.1),
            ("shift-removed", 1.1),
            ("shift-state", 1.0),
        ]
    }

    fn handover(&self, paper: &mut Paper) -> Columns {
        let (words, timetable, site) = (self.words, self.timetable, &self.timetable.site);
        let (yard, picture) = (site.yard(), timetable.picture(site.end_s));
        paper.details.extend(words.shift_figures(timetable, &timetable.indicators()));
        let mut cuts = picture.cuts(yard);
        cuts.sort_by_key(|cut| cut.track.map(|track| (yard.track(track).name.len(), &yard.track(track).name)));
        for alike in cuts.chunk_by(|one, next| one.track == next.track) {
            let wagons: Vec<&Wagon> = alike.iter().flat_map(|cut| cut.wagons.iter().copied()).collect();
            let in_state = |state| {
                (
                    state,
                    wagons.iter().filter(|wagon| site.itinerary(wagon).is_local && wagon.state == Some(state)).count(),
                )
            };
            let states = polureis_yard::WagonState::ALL.map(in_state).into_iter().filter(|(_, count)| *count > 0);
            let mut notes: Vec<String> =
                alike.iter().flat_map(|cut| cut.locomotive).map(|locomotive| words.locomotive(locomotive)).collect();
            notes.extend(states.map(|(state, count)| format!("{}: {count}", words.wagon_state(state))));
            let dangerous: Vec<&Wagon> = wagons.iter().copied().filter(|wagon| wagon.is_hazardous()).collect();
            notes.extend(
                (!dangerous.is_empty()).then(|| say!(words, "paper-dangerous", wagons = words.wagon_names(dangerous))),
            );
            let track =
                alike[0].track.map(|track| words.track_label(yard, &yard.track(track).name)).unwrap_or_default();
            paper.rows.push(row([Cell::Text(track), number(wagons.len() as f64, 0), Cell::Text(notes.join("; "))]));
        }
        paper.rows.push(Row::new(vec![Cell::Text(words.get("map-total")), Cell::Sum { decimals: 0 }], None, true));
        let carried = timetable.carried_over().into_iter();
        paper.notes.extend(carried.map(|(cause, wagons)| {
            format!("{}: {}.", say!(words, "count-wagons", count = wagons.len()), words.unfinished(site, &cause))
        }));
        let lasting =
            site.shift.windows.iter().filter(|window| !window.kind.is_of_front() && 60.0 * window.to_min > site.end_s);
        paper.notes.extend(lasting.map(|window| {
            format!(
                "{}, {}–{}.",
                words.window(site, window),
                time_of_day(60.0 * window.from_min),
                time_of_day(60.0 * window.to_min)
            )
        }));
        let closed = site.closed_places();
        let places = closed
            .0
            .iter()
            .map(|&edge| words.place(yard, edge))
            .chain(closed.1.iter().map(|&node| words.node(yard.node(node))));
        let places = std::collections::BTreeSet::from_iter(places).into_iter().collect::<Vec<_>>().join(", ");
        paper.notes.extend((!places.is_empty()).then(|| say!(words, "shift-closed-now", names = places)));
        paper.notes.extend(
            (!timetable.items.is_empty())
                .then(|| say!(words, "shift-unreported", count = timetable.items.len().to_string())),
        );
        (paper.one_page, paper.signatures) =
            (true, ["shift-handed-over", "shift-taken-over", "paper-date"].map(|key| words.get(key)).into());
        &[("hump-track", 3.0), ("shift-count", 1.0), ("shift-state", 7.0)]
    }
}
