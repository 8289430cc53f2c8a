//! The log: what was opened and saved, what the person was told, and every internal error.

use std::backtrace::Backtrace;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use log::LevelFilter;
use polureis_yard::Moment;

/// A longer log is set aside at the start, in place of the one set aside before.
const LONGEST_BYTES: u64 = 2 << 20;

static PATH: OnceLock<PathBuf> = OnceLock::new();
static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

/// None if no log can be written.
pub(crate) fn path() -> Option<&'static Path> {
    PATH.get().map(PathBuf::as_path)
}

/// Whether any thread has panicked since this was last asked.
pub(crate) fn take_panic() -> bool {
    HAS_PANICKED.swap(false, Ordering::Relaxed)
}

fn open(path: &Path) -> std::io::Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    if path.metadata().is_ok_and(|old| old.len() > LONGEST_BYTES) {
        fs::rename(path, path.with_extension("old.log"))?;
    }
    File::options().create(true).append(true).open(path)
}

pub(crate) fn begin(folder: &Path) {
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        log::error!("{panic}\n{}", Backtrace::force_capture());
        HAS_PANICKED.store(true, Ordering::Relaxed);
        usual_hook(panic);
    }));
    let path = folder.join("polureis.log");
    let Ok(file) = open(&path) else { return };
    let begun = env_logger::Builder::new()
        .filter_level(LevelFilter::Warn)
        .filter_module("polureis", LevelFilter::Info)
        .format(|line, record| writeln!(line, "{} {} {}", Moment::now(), record.level(), record.args()))
        .target(env_logger::Target::Pipe(Box::new(file)))
        .try_init();
    if begun.is_ok() {
        PATH.get_or_init(|| path);
        log::info!("Polureis {} has started on {}", env!("CARGO_PKG_VERSION"), std::env::consts::OS);
    }
}
