use polureis_dispatch::hump::{Cut, Load, Model, Plan, Task};
use polureis_paper::{Cell, Column, Paper, Row};
use polureis_yard::Wagon;

use crate::{Translator, clock_time, say};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HumpDocument {
    #[default]
    Reception,
    Humping,
    Accumulation,
    Departure,
    CutLists,
}

impl HumpDocument {
    /// Each with the key of its title.
    pub const ALL: [(Self, &str); 5] = [
        (Self::Reception, "hump-paper-reception"),
        (Self::Humping, "hump-paper-humping"),
        (Self::Accumulation, "hump-paper-accumulation"),
        (Self::Departure, "hump-paper-departure"),
        (Self::CutLists, "hump-paper-cuts"),
    ];
}

/// The keys of the headings, each with its share of the width, and the rows.
type Table = (&'static [(&'static str, f64)], Vec<Row>);

fn text(text: impl Into<String>) -> Cell {
    Cell::Text(text.into())
}

fn clock(at_min: f64) -> Cell {
    text(clock_time(at_min))
}

fn whole(value: f64) -> Cell {
    Cell::Number { value, decimals: 0 }
}

fn count(wagons: &[Wagon]) -> Cell {
    whole(wagons.len() as f64)
}

fn mass(wagons: &[Wagon]) -> Cell {
    whole(wagons.iter().map(Wagon::mass_t).sum())
}

fn minutes_if_any(minutes: f64) -> Cell {
    if minutes < 0.05 { Cell::Empty } else { Cell::Number { value: minutes, decimals: 1 } }
}

fn row<const N: usize>(cells: [Cell; N]) -> Row {
    Row::new(cells.into(), None, false)
}

struct Writer<'a> {
    words: &'a Translator,
    task: &'a Task,
    destinations: &'a [String],
    plan: &'a Plan,
}

impl Translator {
    /// `plan` must be one of `model`'s. One that is not fixed is marked as a draft.
    pub fn hump_paper(&self, site: &str, model: &Model, plan: &Plan, document: HumpDocument, is_fixed: bool) -> Paper {
        let (task, mut paper) = (model.task(), Paper::default());
        let writer = Writer { words: self, task, destinations: model.destinations(), plan };
        let (columns, rows) = match document {
            HumpDocument::Reception => writer.reception(),
            HumpDocument::Humping => writer.humping(),
            HumpDocument::Accumulation => writer.accumulation(),
            HumpDocument::Departure => writer.departure(),
            HumpDocument::CutLists => writer.cut_lists(),
        };
        paper.title = self.get(HumpDocument::ALL[document as usize].1);
        (paper.columns, paper.rows) =
            (columns.iter().map(|&(key, share)| Column::new(self.get(key), share)).collect(), rows);
        let state = self.get(if is_fixed { "hump-paper-fixed" } else { "hump-paper-draft" });
        let details =
            [("paper-site", site.to_owned()), ("hump-start", clock_time(task.start_min)), ("hump-plan", state)];
        paper.details =
            details.into_iter().filter(|at| !at.1.is_empty()).map(|(key, at)| (self.get(key), at)).collect();
        if document == HumpDocument::Departure {
            paper.notes = self.hump_deviations(task, plan);
        }
        paper.notes.push(self.hump_caveat(task));
        paper.one_page = document != HumpDocument::Departure;
        paper.signatures = vec![self.get("hump-dispatcher"), self.get("paper-date")];
        paper.decimal_comma = self.locale().has_decimal_comma();
        paper
    }
}

impl Writer<'_> {
    fn track(&self, track: usize) -> Cell {
        text(&self.task.tracks[track].name)
    }

    fn reception(&self) -> Table {
        let rows = self.plan.receptions.iter().map(|reception| {
            let (train, at_min) = (&self.task.trains[reception.train], reception.received_min);
            let (wait, track) = (minutes_if_any(at_min - train.arrival_min), self.track(reception.track));
            row([clock(at_min), text(&train.number), count(&train.wagons), text(&train.approach), track, wait])
        });
        let columns = &[
            ("hump-time", 1.0),
            ("hump-train", 1.0),
            ("hump-wagons", 1.0),
            ("hump-approach", 1.5),
            ("hump-arrival-track", 1.0),
            ("hump-wait", 1.0),
        ];
        (columns, rows.collect())
    }

    fn humping(&self) -> Table {
        let rows = self.plan.humpings.iter().map(|humping| {
            let train = &self.task.trains[humping.train];
            row([
                clock(humping.start_min),
                clock(humping.end_min),
                text(&train.number),
                count(&train.wagons),
                text(self.words.get(if humping.is_parallel { "field-yes" } else { "field-no" })),
                self.track(humping.hump_track),
                text(&self.task.locomotives[humping.locomotive].name),
            ])
        });
        let columns = &[
            ("hump-begins", 1.0),
            ("hump-ends", 1.0),
            ("hump-train", 1.0),
            ("hump-wagons", 1.0),
            ("hump-parallel", 1.0),
            ("hump-hump-track", 1.0),
            ("hump-locomotive", 1.0),
        ];
        (columns, rows.collect())
    }

    /// The trains in the order of completion, and then what is left.
    fn accumulation(&self) -> Table {
        let mut departures: Vec<_> = self.plan.departures.iter().collect();
        departures.sort_by(|one, other| one.complete_min.total_cmp(&other.complete_min));
        let formed = departures.into_iter().map(|departure| {
            let tracks: Vec<_> =
                departure.sorting_tracks.iter().map(|&at| self.task.tracks[at].name.as_str()).collect();
            let (destination, train) =
                (&self.destinations[departure.destination], &self.task.slots[departure.slot].train);
            let (wagons, complete) = (&departure.wagons, clock(departure.complete_min));
            row([text(tracks.join(", ")), text(destination), text(train), mass(wagons), count(wagons), complete])
        });
        let left = self.plan.remainders.iter().map(|left| {
            let (destination, stays) =
                (text(&self.destinations[left.destination]), text(self.words.get("hump-remains")));
            row([self.track(left.track), destination, stays, mass(&left.wagons), count(&left.wagons), Cell::Empty])
        });
        let columns = &[
            ("hump-sorting-track", 1.0),
            ("hump-destination", 1.5),
            ("hump-outbound", 1.0),
            ("hump-mass", 1.0),
            ("hump-wagons", 1.0),
            ("hump-complete", 1.0),
        ];
        (columns, formed.chain(left).collect())
    }

    fn departure(&self) -> Table {
        let rows = self.plan.departures.iter().map(|departure| {
            let slot = &self.task.slots[departure.slot];
            let counts = |load| {
                let counts = departure.counts(load).into_iter().map(|(name, count)| match (name, load) {
                    ("", _) => format!("{} {count}", self.words.get("hump-not-given")),
                    (kind, Load::Empty) => format!("{} {count}", self.words.wagon_type(kind)),
                    (cargo, _) => format!("{cargo} {count}"),
                });
                text(counts.collect::<Vec<_>>().join("; "))
            };
            row([
                text(&slot.traffic_class),
                text(&slot.client_order),
                text(&slot.train),
                clock(departure.departure_min),
                text(&self.destinations[departure.destination]),
                mass(&departure.wagons),
                count(&departure.wagons),
                self.track(departure.track),
                counts(Load::Loaded),
                counts(Load::Empty),
                text(&slot.locomotive),
                text(&slot.crew),
            ])
        });
        let columns = &[
            ("hump-class", 1.5),
            ("hump-client-order", 1.0),
            ("hump-train", 0.9),
            ("hump-time", 0.9),
            ("hump-destination", 1.5),
            ("hump-mass", 1.25),
            ("hump-wagons", 1.2),
            ("hump-track", 0.7),
            ("hump-by-cargo", 1.85),
            ("hump-by-type", 1.75),
            ("hump-locomotive", 1.5),
            ("hump-crew", 1.1),
        ];
        (columns, rows.collect())
    }

    fn marks(&self, cut: &Cut) -> Cell {
        let marks = [
            (cut.wagons.iter().any(|wagon| wagon.no_kick), "hump-mark-no-hump"),
            (cut.wagons.iter().any(|wagon| wagon.dangerous), "hump-mark-dangerous"),
            (cut.wagons.iter().all(|wagon| wagon.load_t <= 0.0), "hump-load-empty"),
        ];
        text(marks.iter().filter(|mark| mark.0).map(|mark| self.words.get(mark.1)).collect::<Vec<_>>().join("; "))
    }

    /// Each train's list opens with its totals. The boundary wagon is the last of its cut.
    fn cut_lists(&self) -> Table {
        let mut rows = Vec::new();
        for humping in &self.plan.humpings {
            let (train, track) = (&self.task.trains[humping.train], &self.task.tracks[humping.hump_track].name);
            let start = text(say!(self.words, "hump-cuts-start", time = clock_time(humping.start_min), track = track));
            let (wagons, none) = (&train.wagons, || Cell::Empty);
            rows.push(Row::new(
                vec![text(&train.number), none(), none(), count(wagons), mass(wagons), none(), start],
                None,
                true,
            ));
            rows.extend((1_u32..).zip(&humping.cuts).map(|(number, cut)| {
                let boundary = text(cut.wagons.last().and_then(|wagon| wagon.number.clone()).unwrap_or_default());
                let (number, track) = (text(number.to_string()), self.track(cut.track));
                row([
                    text(&train.number),
                    number,
                    track,
                    count(&cut.wagons),
                    mass(&cut.wagons),
                    boundary,
                    self.marks(cut),
                ])
            }));
        }
        let columns = &[
            ("hump-train", 0.8),
            ("hump-cut", 0.8),
            ("hump-track", 0.8),
            ("hump-wagons", 0.9),
            ("hump-mass", 0.9),
            ("hump-boundary", 1.6),
            ("hump-marks", 3.2),
        ];
        (columns, rows)
    }
}
