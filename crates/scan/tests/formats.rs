//! Every format gives the same sheet, and bad files give errors.

#![allow(clippy::unwrap_used, reason = "test support")]

use std::io::Cursor;

use fax::{BitWriter, Bits, Color, VecWriter};
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, RgbaImage};
use polureis_scan::{ScanError, Sheet, page_count};
use tiff::encoder::{Compression, DeflateLevel, TiffEncoder, colortype};

/// 40 x 16, with a bar in the top half.
fn bar() -> GrayImage {
    GrayImage::from_fn(40, 16, |x, y| [if (8..24).contains(&x) && y < 8 { 0 } else { 255 }].into())
}

fn encoded(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn pixels(bytes: &[u8], page: usize) -> Vec<u8> {
    let sheet = Sheet::decode(bytes, page).unwrap();
    let [width, height] = sheet.size();
    sheet.tile(0, 0, 0, width, height).into_iter().map(|grey| if grey < 128 { 0 } else { 255 }).collect()
}

/// A 1-bit TIFF of one strip. `tags` add to or replace the usual ones.
fn bilevel_tiff(data: &[u8], tags: &[(u16, u32)]) -> Vec<u8> {
    let usual = [(256, 40), (257, 16), (258, 1), (262, 0), (273, 24), (278, 16), (279, data.len() as u32)];
    let tags: std::collections::BTreeMap<u16, u32> = usual.iter().chain(tags).copied().collect();
    // The resolutions 200/1 and 100/1 lie at 8 and 16.
    let mut file: Vec<u8> = [0x2a_4949, 24 + data.len() as u32, 200, 1, 100, 1].map(u32::to_le_bytes).concat();
    file.extend(data);
    file.extend((tags.len() as u16).to_le_bytes());
    for (tag, value) in tags {
        let kind = match tag {
            282 | 283 => 5,
            258 | 259 | 262 | 266 => 3,
            _ => 4,
        };
        file.extend([u32::from(tag) | kind << 16, 1, value].map(u32::to_le_bytes).concat());
    }
    file.extend([0; 4]);
    file
}

fn group_4() -> Vec<u8> {
    let mut encoder = fax::encoder::Encoder::new(VecWriter::new());
    for row in bar().chunks(40) {
        encoder.encode_line(row.iter().map(|&grey| if grey == 0 { Color::Black } else { Color::White }), 40).unwrap();
    }
    encoder.finish().unwrap().finish()
}

fn group_3(two_dimensional: bool) -> Vec<u8> {
    let mut writer = VecWriter::new();
    for y in 0..16 {
        let start = if two_dimensional { (0b11, 13) } else { (1, 12) };
        // White 8, black 16 and white 16; white 40; or the row above again.
        let row: &[(u16, u8)] = match y {
            1..8 if two_dimensional => &[(0b10, 13), (0b111, 3)],
            0..8 => &[start, (0b10011, 5), (0b10111, 10), (0b101010, 6)],
            _ => &[start, (0b101001, 8)],
        };
        row.iter().for_each(|&(data, len)| writer.write(Bits { data, len }).unwrap());
    }
    writer.finish()
}

fn pdf(trailer: &str) -> Vec<u8> {
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 72 36]/Contents 4 0 R>>",
        "<</Length 21>>stream\n1 w 0 27 m 72 27 l S \nendstream",
    ];
    let (mut text, mut table) = ("%PDF-1.4\n".to_owned(), "xref\n0 5\n0000000000 65535 f \n".to_owned());
    for (index, object) in objects.iter().enumerate() {
        table += &format!("{:010} 00000 n \n", text.len());
        text += &format!("{} 0 obj\n{object}\nendobj\n", index + 1);
    }
    format!("{text}{table}trailer\n<</Size 5/Root 1 0 R{trailer}>>\nstartxref\n{}\n%%EOF", text.len()).into_bytes()
}

#[test]
fn png_jpeg_and_bmp_are_read() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp] {
        let bytes = encoded(bar(), format);
        assert_eq!((page_count(&bytes), pixels(&bytes, 0)), (Ok(1), bar().into_raw()));
        assert_eq!(Sheet::decode(&bytes, 1).err(), Some(ScanError::NoSuchPage { page: 1, pages: 1 }));
    }
}

#[test]
fn a_jpeg_is_turned_as_its_exif_says() {
    let mut bytes = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut bytes);
    encoder.set_exif_metadata(b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0".to_vec()).unwrap();
    encoder.write_image(&bar(), 40, 16, image::ExtendedColorType::L8).unwrap();
    assert_eq!(pixels(&bytes, 0), image::imageops::rotate90(&bar()).into_raw());
}

#[test]
fn transparent_is_white_and_colour_is_ink() {
    let picture = RgbaImage::from_raw(3, 1, vec![0, 0, 0, 0, 255, 0, 0, 255, 255, 255, 0, 255]).unwrap();
    assert_eq!(pixels(&encoded(picture, ImageFormat::Png), 0), [255, 0, 0]);
}

#[test]
fn tiff_pages_are_read_in_each_compression() {
    for compression in [Compression::Lzw, Compression::Packbits, Compression::Deflate(DeflateLevel::Fast)] {
        let mut bytes = Cursor::new(Vec::new());
        let mut encoder = TiffEncoder::new(&mut bytes).unwrap().with_compression(compression);
        encoder.write_image::<colortype::Gray8>(40, 16, &bar()).unwrap();
        encoder.write_image::<colortype::RGB8>(2, 1, &[255, 255, 255, 0, 0, 255]).unwrap();
        let bytes = bytes.get_ref();
        assert_eq!((page_count(bytes), pixels(bytes, 0), pixels(bytes, 1)), (Ok(2), bar().into_raw(), vec![255, 0]));
        assert_eq!(Sheet::decode(bytes, 2).err(), Some(ScanError::NoSuchPage { page: 2, pages: 2 }));
    }
}

#[test]
fn one_bit_tiffs_are_read_in_either_polarity_and_fill_order() {
    let plain = bar().chunks(8).map(|eight| !eight[0]).collect();
    for (data, compression, options) in
        [(plain, 1, 0), (group_3(false), 3, 0), (group_3(true), 3, 1), (group_4(), 4, 0)]
    {
        for (photometric, order) in [(0, 1), (0, 2), (1, 1), (1, 2)] {
            let data: Vec<u8> = data.iter().map(|&byte| if order == 2 { byte.reverse_bits() } else { byte }).collect();
            let tags = [(259, compression), (262, photometric), (266, order), (292, options)];
            let expected: Vec<u8> = bar().iter().map(|&grey| if photometric == 1 { !grey } else { grey }).collect();
            assert_eq!(pixels(&bilevel_tiff(&data, &tags), 0), expected, "{tags:?}");
        }
    }
}

#[test]
fn a_fax_gets_square_pixels() {
    let bytes = bilevel_tiff(&group_4(), &[(259, 4), (282, 8), (283, 16)]);
    assert_eq!(Sheet::decode(&bytes, 0).unwrap().size(), [40, 32]);
}

#[test]
fn a_pdf_is_rendered_at_300_dpi_unless_locked() {
    let sheet = Sheet::decode(&pdf(""), 0).unwrap();
    assert_eq!((page_count(&pdf("")), sheet.size()), (Ok(1), [300, 150]));
    assert_eq!([37, 112].map(|y| sheet.tile(0, 150, y, 1, 1)[0]), [0, 255]);
    let key = "ab".repeat(32);
    let locked = pdf(&format!("/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>"));
    assert_eq!(page_count(&locked), Err(ScanError::Locked));
}

#[test]
fn bad_files_give_errors() {
    assert_eq!(page_count(b"hello"), Err(ScanError::UnknownFormat));
    let huge = bilevel_tiff(&group_4(), &[(259, 4), (256, 30_000), (257, 30_000), (278, 30_000)]);
    let refusal = ScanError::TooLarge { width: 30_000, height: 30_000, most_megapixels: 250 };
    assert_eq!(Sheet::decode(&huge, 0).err(), Some(refusal));
    for bytes in [encoded(bar(), ImageFormat::Png), encoded(bar(), ImageFormat::Bmp), huge, pdf("")] {
        assert!(matches!(Sheet::decode(&bytes[..30], 0), Err(ScanError::Damaged { .. })));
    }
}

#[test]
fn the_pyramid_keeps_a_thin_line_and_tiles_are_white_outside() {
    let picture = GrayImage::from_fn(4001, 33, |_, y| [if y == 9 { 0 } else { 255 }].into());
    let sheet = Sheet::decode(&encoded(picture, ImageFormat::Png), 0).unwrap();
    assert_eq!((sheet.levels(), sheet.level_size(3)), (4, [501, 5]));
    assert!(sheet.tile(3, 100, 1, 1, 1)[0] < 160);
    assert_eq!(sheet.tile(0, 4000, 9, 2, 1), [0, 255]);
    assert_eq!(sheet.tile(9, u32::MAX, u32::MAX, 2, 1), [255, 255]);
}

#[test]
fn a_palette_tiff_gets_the_greys_of_its_colours() {
    // Index 0 is white and index 1 is black, the reverse of their greys; the colour map follows the pixels.
    let mut data = [0xF0, 0, 0, 0, 0].repeat(16);
    data.extend([0xFF00_u16, 0].repeat(3).into_iter().flat_map(u16::to_le_bytes));
    let mut file = bilevel_tiff(&data, &[(262, 3), (279, 80), (320, 24 + 80)]);
    let entry = file.windows(4).rposition(|start| start == [0x40, 1, 4, 0]).unwrap();
    (file[entry + 2], file[entry + 4]) = (3, 6);
    assert_eq!(pixels(&file, 0)[2..6], [0, 0, 255, 255]);
}
