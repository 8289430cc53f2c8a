//! Short text fixtures.

use std::sync::Arc;

use polureis_editor::{ListOutcome, SituationEditor, SituationError, YardList, edit_situation, follow_edit};
use polureis_files::{Catalogue, Document, FileError, MapOptions, Opened, Sample, WagonTable};
use polureis_report::{Language, Translator};
use polureis_routing::Router;
use polureis_shunting::Place;
use polureis_yard::{Consist, Layout, Moment, Piece, Stretch, Wagon, Yard};
use serde_json::{Value, json};

pub(crate) fn english() -> &'static Translator {
    Translator::of(Language::English)
}

pub(crate) fn open_bytes(name: &str, bytes: impl AsRef<[u8]>) -> Result<Opened, FileError> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    polureis_files::open(&folder.path().join(name), &MapOptions::default())
}

/// A yard from lines such as these; each edge is a track of its own name, and each junction fouls for 37 m.
///
/// ```text
/// 1 turnout s / t1 t2 drive="hand"
/// s S 1 100 gradient_permille=2
/// ```
/// A node that only edges name is a buffer stop.
pub(crate) fn yard_json(text: &str) -> Value {
    let mut settings = json!({});
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for line in text.split(['\n', ';']).filter(|line| !line.trim().is_empty()) {
        let (fields, words): (Vec<_>, Vec<_>) = line.split_whitespace().partition(|word| word.contains('='));
        let object = match (words.len(), words.iter().position(|&word| word == "/")) {
            (0, _) => &mut settings,
            (_, Some(slash)) => nodes.push_mut(json!({"id": words[0], "kind": words[1], "x": 0, "y": 0,
                "a": words[2..slash], "b": words[slash + 1..], "fouling_m": 37})),
            _ => edges.push_mut(json!({"id": words[0], "track": words[0], "from": words[1], "to": words[2],
                "length_m": words[3].parse::<f64>().unwrap()})),
        };
        for (key, value) in fields.iter().filter_map(|field| field.split_once('=')) {
            object[key] = serde_json::from_str(value).unwrap();
        }
    }
    for (edge, end) in edges.iter().flat_map(|edge| [(edge, &edge["from"]), (edge, &edge["to"])]) {
        if !nodes.iter().any(|node| node["id"] == *end) {
            nodes.push(json!({"id": end, "kind": "buffer_stop", "x": 0, "y": 0, "a": [edge["id"]]}));
        }
    }
    json!({"format": "polureis-yard", "version": 1, "settings": settings, "nodes": nodes, "edges": edges})
}

pub(crate) fn document(text: &str) -> Document {
    open_bytes("yard.json", yard_json(text).to_string()).unwrap().document
}

pub(crate) fn router_of(layout: impl Into<Arc<Layout>>) -> Router {
    let yard = Yard::new(layout);
    assert_eq!(yard.faults().iter().find(|fault| fault.is_error()), None);
    Router::new(Arc::new(yard))
}

/// From text such as `t1 30 0, s 800 730`.
pub(crate) fn stored(text: &str) -> Stretch<String> {
    let piece = |piece: &str| {
        let words: Vec<_> = piece.split_whitespace().collect();
        Piece { edge: words[0].to_owned(), from_m: words[1].parse().unwrap(), to_m: words[2].parse().unwrap() }
    };
    Stretch(text.split(',').map(piece).collect())
}

/// A TEM2 with loaded gondolas.
pub(crate) fn consist(wagons: usize, air_brakes: bool) -> Consist {
    let catalogue = Catalogue::standard();
    let wagon = catalogue.wagon_type("gondola").unwrap().wagon(69.0);
    Consist::new(catalogue.locomotive("TEM2").unwrap().locomotive.clone(), vec![wagon; wagons], air_brakes)
}

#[track_caller]
pub(crate) fn assert_near(got: f64, wanted: f64, tolerance: f64) {
    assert!((got - wanted).abs() <= tolerance, "{got} is not within {tolerance} of {wanted}");
}

/// On 24 December 2026.
pub(crate) fn at(time: &str) -> Moment {
    format!("24.12.2026 {time}").parse().unwrap()
}

/// A yard as the window keeps it, with its clock stopped at 20:00.
#[derive(Clone)]
pub(crate) struct Site {
    pub document: Document,
    pub router: Arc<Router>,
}

impl Site {
    pub(crate) fn of(sample: Sample) -> Self {
        let mut document = sample.document().unwrap();
        document.identify();
        Self { router: Arc::new(router_of(document.layout.clone())), document }
    }

    pub(crate) fn edit<T>(
        &mut self,
        change: impl FnOnce(&mut SituationEditor) -> Result<T, SituationError>,
    ) -> Result<T, SituationError> {
        let (edited, outcome) = edit_situation(&self.document, &self.router, at("20:00"), change)?;
        self.change(|document| *document = edited);
        Ok(outcome)
    }

    pub(crate) fn change(&mut self, change: impl FnOnce(&mut Document)) {
        let before = self.document.clone();
        change(&mut self.document);
        follow_edit(&before, &mut self.document, at("20:00"), || self.router.clone());
    }

    pub(crate) fn take_list(
        &mut self,
        text: &str,
        time: &str,
        is_partial: bool,
    ) -> Result<ListOutcome, SituationError> {
        let mut list = YardList::new(WagonTable::from_text(text).unwrap().wagons(&Default::default()).listed, at(time));
        list.is_partial = is_partial;
        self.edit(|editor| editor.take_list(&list))
    }

    pub(crate) fn wagon(&self, number: &str) -> &Wagon {
        self.document.wagon_numbered(number).unwrap()
    }

    /// From the left.
    pub(crate) fn numbers_on(&self, track: &str) -> Vec<String> {
        let roll = self.document.roll(self.router.yard());
        let row = roll.sightings().filter(|seen| seen.place == Place::Track(track.into()));
        row.map(|seen| seen.wagon.number.clone().unwrap_or_default()).collect()
    }
}
