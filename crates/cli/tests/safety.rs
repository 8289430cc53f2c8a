//! What is left on the disk when a save goes wrong.
#![cfg(test)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use polureis_files::{Document, MapOptions};

const CLI: &str = env!("CARGO_BIN_EXE_polureis-cli");

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)
}

fn opened(path: &Path) -> Document {
    polureis_files::open(path, &MapOptions::default()).unwrap().document
}

fn convert(program: &mut Command, from: &Path, to: &Path) -> std::process::Child {
    program
        .args(["--lang", "en", "convert"])
        .args([from, to])
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn two_hundred_kills_while_saving_leave_the_old_yard_or_the_new_one() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut random) = (folder.path().join("моя станция.yard"), fastrand::Rng::with_seed(1));
    let sources = [fixture("sample_yards/station.json"), fixture("tests/fixtures/version-1.json")];
    let documents = [opened(&sources[0]), opened(&sources[1])];
    let is_writing = |known: usize| std::fs::read_dir(folder.path()).unwrap().count() > known;
    let (mut held, mut killed_while_writing, mut writing_time) = (1, 0, None);
    polureis_files::save(&documents[held], &path).unwrap();
    while killed_while_writing < 200 {
        let known = std::fs::read_dir(folder.path()).unwrap().count();
        let mut child = convert(&mut Command::new(CLI), &sources[1 - held], &path);
        while !is_writing(known) && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        let began = Instant::now();
        if let Some(whole) = writing_time {
            std::thread::sleep(std::time::Duration::mul_f64(whole, random.f64()));
            child.kill().unwrap();
        }
        let has_finished = child.wait().unwrap().success();
        // A save that ends by itself shows how long one takes.
        writing_time = if has_finished { Some(began.elapsed() * 3 / 4) } else { writing_time };
        let found = documents.iter().position(|document| *document == opened(&path)).expect("neither yard");
        assert!(!has_finished || found != held, "a finished save was lost");
        (held, killed_while_writing) = (found, killed_while_writing + usize::from(!has_finished));
    }
}

/// Runs a save that must fail, and returns its message.
#[cfg(unix)]
fn refused(program: &mut Command, folder: &Path) -> String {
    let (source, path) = (folder.join("new.json"), folder.join("old.yard"));
    let before = std::fs::read(&path).unwrap();
    let done = convert(program, &source, &path).wait_with_output().unwrap();
    assert_eq!(done.status.code(), Some(2));
    assert_eq!((std::fs::read(&path).unwrap(), std::fs::read_dir(folder).unwrap().count()), (before, 2));
    String::from_utf8(done.stderr).unwrap()
}

#[cfg(unix)]
fn folder_with_a_yard() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(fixture("sample_yards/station.json"), folder.path().join("new.json")).unwrap();
    std::fs::copy(fixture("tests/fixtures/version-1.yard"), folder.path().join("old.yard")).unwrap();
    folder
}

/// A limit on the size of files stands in for the disk.
#[cfg(unix)]
#[test]
fn a_disk_that_fills_gives_a_message_and_keeps_the_old_yard() {
    let mut limited = Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 16; exec \"$0\" \"$@\"", CLI]);
    assert!(refused(&mut limited, folder_with_a_yard().path()).contains("old.yard: the file could not be written"));
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_gives_a_message_and_keeps_the_old_yard() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    const NOBODY: u32 = 65534;
    let (folder, programs) = (folder_with_a_yard(), tempfile::tempdir().unwrap());
    let allow = |path: &Path, mode| std::fs::set_permissions(path, std::fs::Permissions::from_mode(mode)).unwrap();
    let mut program = Command::new(CLI);
    // Nothing is read-only for root, so another user runs a copy that it can reach.
    if folder.path().metadata().unwrap().uid() == 0 {
        assert!(Command::new("cp").arg(CLI).arg(programs.path()).status().unwrap().success());
        allow(programs.path(), 0o755);
        program = Command::new(programs.path().join("polureis-cli"));
        program.uid(NOBODY);
    }
    allow(folder.path(), 0o555);
    assert!(refused(&mut program, folder.path()).contains("old.yard: access is denied"));
    allow(folder.path(), 0o755);
}
