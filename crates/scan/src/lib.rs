//! Reads a scanned station drawing and finds the track on it.
//!
//! A [`Sheet`] is the picture, for showing. Its [`Ink`] is what is drawn on it, for tracing. Pixel coordinates are
//! `[x, y]`, x right and y down, from the top-left corner of the top-left pixel.

mod binarise;
mod bitmap;
mod blots;
mod decode;
mod error;
mod fit;
mod follow;
mod grey;
mod ink;
mod measure;
mod propose;
mod sheet;
mod snap;

pub use decode::page_count;
pub use error::ScanError;
pub use ink::Ink;
pub use sheet::Sheet;
