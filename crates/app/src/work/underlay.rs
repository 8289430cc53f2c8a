//! Decodes the document's scan and finds its ink, in the background.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use polureis_files::FileError;
use polureis_scan::{Ink, ScanError, Sheet};
use polureis_yard::Scan;

use crate::canvas::Picture;

use super::Task;

impl Picture {
    fn decode(scan: &Scan) -> Result<Self, ScanError> {
        Ok(Self { sheet: Sheet::decode(&scan.bytes, scan.page)?, pages: polureis_scan::page_count(&scan.bytes)? })
    }
}

pub(crate) enum ScanTrouble {
    File(FileError),
    /// With the file's name. No error stands for a panic in the decoder.
    Picture(String, Option<ScanError>),
}

type NewScan = (Scan, Picture, Ink);

#[derive(Default)]
pub(crate) struct Underlay {
    /// The bytes and the page that all below is of.
    source: Option<(Arc<[u8]>, usize)>,
    decoding: Task<Result<Picture, ScanError>>,
    inking: Task<Ink>,
    ink_was_tried: bool,
    pub picture: Option<Arc<Picture>>,
    pub ink: Option<Arc<Ink>>,
    adding: Task<Result<NewScan, ScanTrouble>>,
    /// The file that is being added.
    pub new_file: Option<PathBuf>,
}

impl Underlay {
    pub(crate) fn is_scan_file(path: &Path) -> bool {
        path.extension().is_some_and(|found| Self::EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
    }

    pub(crate) const EXTENSIONS: &[&str] = &["png", "jpg", "jpeg", "tif", "tiff", "bmp", "pdf"];

    /// Follows the document's scan. The ink is looked for only once it is wanted.
    pub(crate) fn update(
        &mut self,
        context: &egui::Context,
        scan: Option<&Scan>,
        wants_ink: bool,
    ) -> Result<(), ScanTrouble> {
        let key = |bytes: &Arc<[u8]>, page: usize| (Arc::as_ptr(bytes), page);
        if self.source.as_ref().map(|(bytes, page)| key(bytes, *page)) != scan.map(|scan| key(&scan.bytes, scan.page)) {
            self.switch_to(scan);
            if let Some(scan) = scan.cloned() {
                self.decoding.start(context, move || Picture::decode(&scan));
            }
        }
        let trouble = |error| ScanTrouble::Picture(scan.map(|scan| scan.file_name.clone()).unwrap_or_default(), error);
        if let Some(decoded) = self.decoding.poll() {
            self.picture = Some(Arc::new(decoded.map_err(|_| trouble(None))?.map_err(|error| trouble(Some(error)))?));
        }
        if let Some(picture) = self.picture.clone().filter(|_| wants_ink && !self.ink_was_tried) {
            self.ink_was_tried = true;
            self.inking.start(context, move || Ink::of(&picture.sheet));
        }
        if let Some(ink) = self.inking.poll() {
            self.ink = Some(Arc::new(ink.map_err(|_| trouble(None))?));
        }
        Ok(())
    }

    fn switch_to(&mut self, scan: Option<&Scan>) {
        let (adding, new_file) = (std::mem::take(&mut self.adding), self.new_file.take());
        *self = Self { source: scan.map(|scan| (scan.bytes.clone(), scan.page)), adding, new_file, ..Self::default() };
    }

    /// Starts reading a picture file. It reaches the document only once it has been decoded.
    pub(crate) fn add(&mut self, context: &egui::Context, path: PathBuf) {
        self.new_file = Some(path.clone());
        self.adding.start(context, move || {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let mut scan = Scan::new(&name, polureis_files::read_file(&path).map_err(ScanTrouble::File)?.into());
            let picture = Picture::decode(&scan).map_err(|error| ScanTrouble::Picture(name, Some(error)))?;
            let ink = Ink::of(&picture.sheet);
            scan.turn_deg = (ink.skew_deg() * 100.0).round() / 100.0;
            Ok((scan, picture, ink))
        });
    }

    pub(crate) fn cancel_adding(&mut self) {
        self.adding.cancel();
        self.new_file = None;
    }

    /// The scan that has been read, already straightened, with its size in pixels. It must go into the document now.
    pub(crate) fn take_added(&mut self) -> Option<Result<(Scan, [u32; 2]), ScanTrouble>> {
        let added = self.adding.poll()?;
        let name = self.new_file.take().unwrap_or_default().display().to_string();
        Some(added.unwrap_or(Err(ScanTrouble::Picture(name, None))).map(|(scan, picture, ink)| {
            let size_px = picture.sheet.size();
            self.switch_to(Some(&scan));
            (self.picture, self.ink, self.ink_was_tried) = (Some(Arc::new(picture)), Some(Arc::new(ink)), true);
            (scan, size_px)
        }))
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.decoding.is_running() || self.inking.is_running() || self.adding.is_running()
    }
}
