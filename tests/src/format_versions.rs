//! Each format version opens whole, and a damaged file never opens as something else.

use polureis_files::{Part, Sample, rescue, save};
use serde_json::Value;

use crate::support::{Site, open_bytes};

const VERSION_1: (&str, &[u8]) =
    (include_str!("../fixtures/version-1.json"), include_bytes!("../fixtures/version-1.yard"));
const VERSION_2: (&str, &[u8]) =
    (include_str!("../fixtures/version-2.json"), include_bytes!("../fixtures/version-2.yard"));

#[test]
fn each_version_s_database_holds_what_its_json_does() {
    for (json, database) in [VERSION_1, VERSION_2] {
        assert_eq!(open_bytes("old.yard", database).unwrap().document, open_bytes("old.json", json).unwrap().document);
    }
}

#[test]
fn a_version_1_file_loses_nothing_and_is_kept_at_the_first_save() {
    let folder = tempfile::tempdir().unwrap();
    let document = open_bytes("old.yard", VERSION_1.1).unwrap().document;
    for (name, copy, bytes) in [("a.yard", "a.v1.yard", VERSION_1.1), ("a.json", "a.v1.json", VERSION_1.0.as_bytes())] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        save(&document, &folder.path().join(name)).unwrap();
        save(&document, &folder.path().join(name)).unwrap();
        assert_eq!(std::fs::read(folder.path().join(copy)).unwrap(), bytes);
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 4);
    let mut expected: Value = serde_json::from_str(VERSION_1.0).unwrap();
    expected["version"] = 2.into();
    assert_eq!(
        serde_json::from_slice::<Value>(&std::fs::read(folder.path().join("a.json")).unwrap()).unwrap(),
        expected
    );
}

#[test]
fn no_flipped_bit_opens_with_other_contents() {
    let (bytes, mut dice) = (VERSION_2.1, fastrand::Rng::with_seed(7));
    let whole = open_bytes("a.yard", bytes).unwrap().document;
    let used: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at] != 0).collect();
    let mut refused = 0;
    for _ in 0..500 {
        let mut spoilt = bytes.to_vec();
        let at = used[dice.usize(..used.len())];
        spoilt[at] ^= 1 << dice.u8(..8);
        match open_bytes("a.yard", spoilt) {
            Ok(opened) => assert!(opened.document == whole, "byte {at}"),
            Err(error) => refused += usize::from(error.is_damage()),
        }
    }
    assert!(refused > 250, "{refused}");
}

#[test]
fn a_rescue_names_the_damaged_parts_and_keeps_the_rest() {
    let mut site = Site::of(Sample::Plant);
    site.take_list("Путь;Вагон\n3;63416721", "08:00", true).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.yard");
    save(&site.document, &path).unwrap();
    let whole = std::fs::read(&path).unwrap();

    rusqlite::Connection::open(&path)
        .unwrap()
        .execute_batch("UPDATE edges SET length_m = 2808 WHERE id = 't3'; UPDATE tasks SET json = '{'")
        .unwrap();
    let rescued = rescue(&path).unwrap();
    assert_eq!(rescued.doubtful, [Part::Layout, Part::Tasks]);
    assert_eq!(
        (&rescued.document.situation, &rescued.document.journal),
        (&site.document.situation, &site.document.journal)
    );

    std::fs::write(&path, [b"\0\0Lite", &whole[6..]].concat()).unwrap();
    assert!(rescue(&path).is_ok_and(|rescued| rescued.doubtful.is_empty() && rescued.document == site.document));

    std::fs::write(&path, &whole[..whole.len() - 9000]).unwrap();
    let rescued = rescue(&path).unwrap();
    assert!(!rescued.doubtful.is_empty());
    assert_eq!(rescued.document.layout, site.document.layout);
}
