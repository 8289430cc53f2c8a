use crate::{bitmap::Bitmap, measure::Gauge};
use kurbo::Vec2;
use std::sync::atomic::AtomicBool;
pub(crate) fn propose(_: &Bitmap, _: Gauge, _: [Vec2; 2], _: &AtomicBool) -> Option<Vec<Vec<Vec2>>> {
    None
}
