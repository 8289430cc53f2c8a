//! Writes `sample_yards/plant-scan.png`.

#[path = "../tests/generator/mod.rs"]
mod generator;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let picture = generator::plant::scan().picture;
    let file = std::fs::File::create(concat!(env!("CARGO_MANIFEST_DIR"), "/../../sample_yards/plant-scan.png"))?;
    let mut encoder = png::Encoder::new(file, picture.width(), picture.height());
    encoder.set_depth(png::BitDepth::One);
    encoder.set_compression(png::Compression::High);
    // The width is a whole number of bytes, so rows need no padding.
    let bits: Vec<u8> =
        picture.chunks(8).map(|eight| eight.iter().fold(0, |byte, grey| byte << 1 | grey >> 7)).collect();
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bits)?;
    Ok(writer.finish()?)
}
