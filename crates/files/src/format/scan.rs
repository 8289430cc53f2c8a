use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use polureis_yard::{OutOfRange, Point, Scan};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Whole;

#[derive(Serialize, Deserialize)]
pub(crate) struct ScanFile {
    pub file_name: String,
    /// From 1.
    pub page: Whole,
    pub x: f64,
    pub y: f64,
    pub units_per_pixel: f64,
    pub turn_deg: f64,
    pub opacity: f64,
    pub hidden: bool,
    #[serde(serialize_with = "to_base64", deserialize_with = "from_base64")]
    pub data: Arc<[u8]>,
}

fn to_base64<S: Serializer>(bytes: &Arc<[u8]>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&STANDARD.encode(bytes))
}

fn from_base64<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<[u8]>, D::Error> {
    STANDARD.decode(String::deserialize(deserializer)?).map(Arc::from).map_err(serde::de::Error::custom)
}

impl From<&Scan> for ScanFile {
    fn from(scan: &Scan) -> Self {
        Self {
            file_name: scan.file_name.clone(),
            page: Whole(scan.page as u32 + 1),
            x: scan.centre.x,
            y: scan.centre.y,
            units_per_pixel: scan.units_per_pixel,
            turn_deg: scan.turn_deg,
            opacity: scan.opacity,
            hidden: scan.hidden,
            data: scan.bytes.clone(),
        }
    }
}

impl ScanFile {
    pub(crate) fn into_scan(self) -> Result<Scan, OutOfRange> {
        OutOfRange::check("page", f64::from(self.page.0), 1.0..=1e6)?;
        OutOfRange::check("x", self.x, -1e8..=1e8).and(OutOfRange::check("y", self.y, -1e8..=1e8))?;
        OutOfRange::check("units_per_pixel", self.units_per_pixel, 1e-6..=1e6)?;
        OutOfRange::check("opacity", self.opacity, 0.0..=1.0)?;
        let mut scan = Scan::new(self.file_name, self.data);
        scan.page = self.page.0 as usize - 1;
        scan.centre = Point { x: self.x, y: self.y };
        scan.units_per_pixel = self.units_per_pixel;
        scan.turn_deg = self.turn_deg;
        scan.opacity = self.opacity;
        scan.hidden = self.hidden;
        Ok(scan)
    }
}
