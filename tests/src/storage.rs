use std::path::Path;

use polureis_files::{Document, MapOptions, Note, Sample, open, save};
use serde_json::Value;

use crate::support::{document, english, open_bytes, yard_json};

const EVERY_FIELD: &str = include_str!("../fixtures/version-2.json");
const STUB: &str = "1 turnout s / t1 t2; s S 1 100 track=\"вытяжной\"; t1 1 A 300 track=\"склад_угля\"; t2 1 B 190";

fn reopened(path: &Path) -> Document {
    open(path, &MapOptions::default()).unwrap().document
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let message = english().file_error(&open_bytes(name, bytes).unwrap_err());
    message[message.find(name).unwrap()..].to_owned()
}

fn yard_bytes(change: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.yard");
    save(&Sample::Plant.document().unwrap(), &path).unwrap();
    rusqlite::Connection::open(&path).unwrap().execute_batch(change).unwrap();
    std::fs::read(path).unwrap()
}

#[test]
fn every_field_survives_sqlite_and_json() {
    let folder = tempfile::tempdir().unwrap();
    let (stored, again) = (folder.path().join("станция 1.yard"), folder.path().join("again.json"));
    let opened = open_bytes("first.json", EVERY_FIELD).unwrap();
    assert_eq!(opened.notes, []);
    save(&opened.document, &stored).unwrap();
    save(&reopened(&stored), &again).unwrap();
    let value = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(value(&std::fs::read_to_string(&again).unwrap()), value(EVERY_FIELD));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2, "something was left beside the files");
}

#[test]
fn a_faulty_layout_is_saved_as_it_is() {
    let faulty = document("1 turnout s / t1 t1; 1 joint ghost / s; s S 1 -5; s 1 1 0");
    let folder = tempfile::tempdir().unwrap();
    save(&faulty, &folder.path().join("a.yard")).unwrap();
    assert_eq!(reopened(&folder.path().join("a.yard")), faulty);
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (path, good) = (folder.path().join("a.yard"), document(STUB));
    save(&good, &path).unwrap();
    let mut bad = good.clone();
    std::sync::Arc::make_mut(&mut bad.layout).edges[2].length_m = f64::NAN;
    assert!(save(&bad, &path).is_err());
    assert_eq!((reopened(&path), std::fs::read_dir(folder.path()).unwrap().count()), (good, 1));
}

#[test]
fn text_is_read_as_people_save_it() {
    let text = yard_json(STUB).to_string();
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cp1251: Vec<u8> = text.chars().map(|c| if c.is_ascii() { c as u8 } else { (c as u32 - 0x350) as u8 }).collect();
    for bytes in [[b"\xEF\xBB\xBF", text.as_bytes()].concat(), [b"\xFF\xFE", utf16.as_slice()].concat(), utf16] {
        assert_eq!(open_bytes("YARD.JSON", bytes).unwrap().document, document(STUB));
    }
    let guessed = open_bytes("yard.json", cp1251).unwrap();
    assert_eq!(
        (guessed.document, guessed.notes),
        (document(STUB), vec![Note::EncodingGuessed { encoding: "windows-1251" }])
    );
}

#[test]
fn a_stray_byte_in_utf8_is_refused_with_its_line() {
    let damaged = [b"\n", yard_json(STUB).to_string().as_bytes(), b"\n\xE9"].concat();
    assert_eq!(refusal("a.json", damaged), "a.json, line 3: a byte here is not valid UTF-8; the text is damaged");
}

#[test]
fn a_misspelt_field_is_reported() {
    let opened = open_bytes("yard.json", yard_json("s A B 100 gradient_permile=4").to_string()).unwrap();
    assert_eq!(opened.notes, [Note::FieldsIgnored { fields: vec!["edges.gradient_permile".to_owned()] }]);
}

#[test]
fn an_error_names_the_file_the_place_and_the_cause() {
    let file =
        |edge: &str| format!("{{\"format\": \"polureis-yard\", \"version\": 1, \"nodes\": [],\n\"edges\": [{edge}]}}");
    assert_eq!(
        refusal("a.json", file(r#"{"id": "s", "from": "A", "to": "B", "length_m": "2,5"}"#)),
        "a.json, line 2, column 63, edges[0].length_m: a number is expected, with a decimal point and no quotes"
    );
    let missing = refusal("a.json", file(r#"{"id": "s", "from": "A", "to": "B"}"#));
    assert_eq!(missing, "a.json, line 2, column 45, edges[0]: the field “length_m” is missing");
    assert!(refusal("a.json", &file("")[..30]).ends_with("the file ends too early; it may not have been copied whole"));
    assert!(refusal("a.json", file("").replace(": 1,", ": 9,")).contains("format version 9"));
    assert_eq!(refusal("a.json", "{\"a\": 1}"), "a.json: the file holds neither a Polureis yard nor a map");
    assert_eq!(refusal("a.yard", ""), "a.yard: the file is empty");
}

#[test]
fn a_slip_of_syntax_is_explained_in_russian_too() {
    let cases = [
        ("{\"a\": 1 \"b\": 2}", "не хватает запятой"),
        ("{\"a\": 1,}", "лишняя запятая"),
        ("{\"a\": [1,]}", "лишняя запятая"),
        ("{\"a\": 2,5}", "через точку"),
        ("{\"a\": NaN}", "ожидается число"),
        ("{\"a\": \"C:\\yard\"}", "косую черту"),
        ("<osm><node id='1' lon='1' lat='1'></way></osm> ", "теги"),
        ("<osm><way id='1'><tag k='name' v='A & B'/></way></osm>", "&amp;"),
        (r#"{"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": []}}"#, "долгота"),
    ];
    for (text, cause) in cases {
        let russian = polureis_report::Translator::of(polureis_report::Language::Russian);
        let refusal = russian.file_error(&open_bytes("a.json", text).unwrap_err());
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_foreign_newer_or_damaged_database_is_refused() {
    assert!(refusal("a.yard", yard_bytes("PRAGMA application_id = 7")).ends_with("neither a Polureis yard nor a map"));
    assert!(refusal("a.yard", yard_bytes("PRAGMA user_version = 99")).contains("format version 99"));
    assert!(refusal("a.yard", yard_bytes("DROP TABLE edge_points")).contains("damaged"));
    assert!(refusal("a.yard", &yard_bytes("")[..9000]).contains("damaged"));
}

#[test]
fn a_view_in_place_of_a_table_is_refused_and_never_run() {
    let endless = "DROP TABLE closed_nodes; CREATE VIEW closed_nodes AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT 'x' AS node_id FROM n";
    assert!(refusal("a.yard", yard_bytes(endless)).contains("damaged"));
}

#[test]
fn a_small_file_cannot_stand_for_more_than_memory_holds() {
    let with = |group: Value, times: usize| {
        let mut yard = yard_json(STUB);
        yard["situation"] = serde_json::json!({"standing": vec![group; times]});
        refusal("a.json", yard.to_string())
    };
    let group =
        |cargo: &str| serde_json::json!({"at": [], "wagons": [{"type": "flat", "count": 2000, "cargo": cargo}]});
    assert_eq!(with(group("coal"), 300), "a.json, situation.standing[250]: the file has more than 500000 wagons");
    assert!(with(group(&"x".repeat(300)), 1).contains("more than 200 letters"));
    assert!(
        refusal("a.json", format!("{{\"nodes\": [{}", "{},".repeat(1_000_001))).contains("more than 1000000 records")
    );
    let nested = refusal("a.osm", format!("<osm>{}", "<a>".repeat(200)));
    assert_eq!(nested, "a.osm, line 1: the file is nested more than 128 levels deep");
}
