//! A wagon's history, the wagons on the tracks, and the journal for a period.

use std::ops::RangeInclusive;

use polureis_paper::{Cell, Column, Paper, Row};
use polureis_shunting::{Change, Document, Line, Place, Since};
use polureis_yard::{Moment, Wagon, WagonState, Yard};

use super::{HISTORY_COLUMNS, JOURNAL_COLUMNS};
use crate::{Translator, say};

/// Headed so that an exported table reads back as a list of the yard.
pub const STAY_COLUMNS: [(&str, f32); 14] = [
    ("list-field-track", 0.6),
    ("list-field-position", 0.8),
    ("journal-wagon-number", 1.3),
    ("list-field-type", 1.3),
    ("list-field-cargo", 1.7),
    ("journal-load-t", 1.0),
    ("list-field-dangerous", 1.0),
    ("list-field-no-kick", 1.0),
    ("list-field-destination", 1.5),
    ("list-field-consignee", 1.5),
    ("list-field-owner", 1.3),
    ("list-field-state", 2.5),
    ("list-field-arrived", 1.9),
    ("journal-standing-since", 1.9),
];

/// A wagon that is on the site.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stay {
    pub wagon: Wagon,
    pub place: Place,
    /// From the left, from 1.
    pub position: u32,
    pub state: WagonState,
    pub since: Since,
}

impl Stay {
    /// Track by track, from the left.
    pub fn all(document: &Document, yard: &Yard) -> Vec<Self> {
        let mut identified = document.clone();
        identified.identify();
        let since = document.journal.since();
        let roll = identified.roll(yard);
        let stays = roll.sightings().map(|seen| {
            let track = yard.find_track(seen.place.track()).filter(|_| matches!(seen.place, Place::Track(_)));
            Self {
                state: yard.wagon_state(&seen.wagon, track),
                since: since.get(&seen.wagon.id).copied().unwrap_or_default(),
                wagon: Wagon::clone(&seen.wagon),
                position: seen.position + 1,
                place: seen.place,
            }
        });
        let mut stays: Vec<Self> = stays.collect();
        stays.sort_by_key(|stay| (matches!(stay.place, Place::Unplaced(_)), stay.place.track().len()));
        stays
    }
}

/// Their room keeps each wagon to one line.
fn drop_empty_columns(paper: &mut Paper) {
    for column in (0..paper.columns.len()).rev() {
        if !paper.rows.is_empty() && paper.rows.iter().all(|row| row.cells[column] == Cell::Empty) {
            paper.columns.remove(column);
            for row in &mut paper.rows {
                row.cells.remove(column);
            }
        }
    }
}

impl Translator {
    /// The cells under [`STAY_COLUMNS`].
    pub fn stay_row(&self, stay: &Stay) -> [String; 14] {
        let wagon = &stay.wagon;
        let text = |text: &Option<String>| text.clone().unwrap_or_default();
        let time = |at: Option<Moment>| at.map(|at| self.moment(at)).unwrap_or_default();
        let mark = |is_marked: bool| if is_marked { self.get("list-yes") } else { String::new() };
        [
            self.wagon_place(&stay.place),
            stay.position.to_string(),
            text(&wagon.number),
            wagon.kind.as_deref().map(|kind| self.wagon_type(kind)).unwrap_or_default(),
            text(&wagon.cargo),
            self.short_number(wagon.load_t, 3),
            mark(wagon.is_hazardous()),
            mark(wagon.no_kick),
            text(&wagon.destination),
            text(&wagon.consignee),
            text(&wagon.owner),
            self.wagon_state(stay.state),
            time(wagon.arrived_at),
            time(stay.since.on_track),
        ]
    }

    fn site_paper<const N: usize>(
        &self,
        document: &Document,
        title: String,
        columns: [(&str, f32); N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Paper {
        let cell = |text: String| if text.is_empty() { Cell::Empty } else { Cell::Text(text) };
        let mut paper = Paper::default();
        paper.title = title;
        paper.decimal_comma = self.locale().has_decimal_comma();
        paper
            .details
            .extend(Some((self.get("paper-site"), document.layout.name.clone())).filter(|it| !it.1.is_empty()));
        paper.columns = columns.iter().map(|&(key, share)| Column::new(self.get(key), share.into())).collect();
        paper.rows = rows.into_iter().map(|row| Row::new(row.into_iter().map(cell).collect(), None, false)).collect();
        paper.signatures = vec![self.get("paper-made-by"), self.get("paper-date")];
        paper
    }

    fn note_estimates<'a>(&self, paper: &mut Paper, mut lines: impl Iterator<Item = &'a Line<'a>> + Clone) {
        if lines.clone().any(|line| line.is_estimated) {
            paper.notes.push(self.get("journal-estimated-note"));
        }
        if lines.any(|line| matches!(line.entry.event, polureis_shunting::Event::Step(_))) {
            paper.notes.push(self.get("journal-calculated-note"));
        }
    }

    pub fn stays_paper(&self, document: &Document, stays: &[Stay], now: Moment) -> Paper {
        const LOAD_COLUMN: usize = 5;
        let title = say!(self, "journal-stays-title", time = self.moment(now));
        let mut paper = self.site_paper(document, title, STAY_COLUMNS, stays.iter().map(|stay| self.stay_row(stay)));
        for (row, stay) in paper.rows.iter_mut().zip(stays) {
            row.cells[LOAD_COLUMN] = Cell::Number { value: stay.wagon.load_t, decimals: 1 };
        }
        drop_empty_columns(&mut paper);
        let wagons: Vec<Wagon> = stays.iter().map(|stay| stay.wagon.clone()).collect();
        paper.details.push((self.get("map-total"), self.wagons(&wagons)));
        paper
    }

    /// `wagon` is as it is now, or was last seen.
    pub fn history_paper(
        &self,
        document: &Document,
        yard: &Yard,
        wagon: &Wagon,
        history: &[(Line, &Change)],
        now: Moment,
    ) -> Paper {
        let title = say!(self, "journal-history-title", wagon = self.wagon_name(wagon));
        let mut paper = self.site_paper(document, title, HISTORY_COLUMNS, self.history_rows(document, yard, history));
        let details = [
            ("journal-wagon", Some(self.wagon(wagon))),
            ("list-field-owner", wagon.owner.clone()),
            ("list-field-consignee", wagon.consignee.clone()),
            ("list-field-arrived", wagon.arrived_at.map(|at| self.moment(at))),
            ("list-field-train", wagon.train.clone()),
            ("journal-now", Some(self.whereabouts(document, yard, wagon, now))),
            ("journal-printed", Some(self.moment(now))),
        ];
        paper.details.extend(details.into_iter().filter_map(|(key, value)| Some((self.get(key), value?))));
        self.note_estimates(&mut paper, history.iter().map(|(line, _)| line));
        paper
    }

    /// Where a wagon is, in what state, and since when.
    pub fn whereabouts(&self, document: &Document, yard: &Yard, wagon: &Wagon, now: Moment) -> String {
        match Stay::all(document, yard).iter().find(|stay| stay.wagon.id == wagon.id) {
            Some(stay) => self.stay(stay, now),
            None => self.get("journal-left"),
        }
    }

    pub fn stay(&self, stay: &Stay, now: Moment) -> String {
        let place = match &stay.place {
            Place::Track(name) => say!(self, "journal-on-track", track = name.as_ref()),
            Place::Unplaced(_) => self.wagon_place(&stay.place),
        };
        let since = stay.since.on_track.map(|at| {
            say!(self, "journal-since", time = self.moment_near(at, now), span = self.span(now.minutes_since(at)))
        });
        let place: Vec<String> = [place].into_iter().chain(since).collect();
        format!("{}, {}", place.join(" "), self.wagon_state(stay.state))
    }

    pub fn journal_paper(&self, document: &Document, yard: &Yard, period: RangeInclusive<Moment>) -> Paper {
        let lines = document.journal.period(&period);
        let title =
            say!(self, "journal-period-title", from = self.moment(*period.start()), to = self.moment(*period.end()));
        let mut rows = Vec::new();
        for line in &lines {
            let row = self.journal_row(document, yard, line);
            let ways = self.ways(&line.entry.changes.iter().collect::<Vec<_>>());
            // Each way has a row, so that a list of the whole yard can be read, and breaks across pages.
            for (way, wagons) in ways.iter().cloned() {
                let [number, time, event, _, _, note] = row.clone();
                rows.push([number, time, event, wagons, way, note]);
            }
            if ways.is_empty() {
                rows.push(row);
            }
        }
        let mut paper = self.site_paper(document, title, JOURNAL_COLUMNS, rows);
        self.note_estimates(&mut paper, lines.iter());
        paper
    }
}
