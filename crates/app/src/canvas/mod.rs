//! The layout view: the camera, and the drawing of track, vehicles and labels.
//!
//! There are two spaces. A `Point` is in the yard's drawing, with y up; a `Pos2` is in screen points.

mod camera;
mod drawing;
mod labels;
mod markers;
mod scene;
mod tiles;
mod vehicles;

pub(crate) use self::camera::Camera;
pub(crate) use self::drawing::{Bounds, Drawing, Spot};
pub(crate) use self::labels::Labels;
pub(crate) use self::scene::{Places, Scene, offset_line};
pub(crate) use self::tiles::{Picture, Tiles};
pub(crate) use self::vehicles::Presence;
