//! Measures and wraps text in the two built-in faces.

use std::sync::LazyLock;

use ttf_parser::Face;

#[derive(Clone, Copy, Default)]
pub(crate) struct Glyph {
    pub(crate) id: u16,
    pub(crate) advance_em: f64,
}

struct Metrics {
    face: Option<Face<'static>>,
    /// Latin and Cyrillic, looked up once because a long table measures them millions of times.
    common: Vec<Option<Glyph>>,
}

impl Metrics {
    fn new(bold: bool) -> Self {
        let mut metrics = Self { face: Face::parse(font_file(bold), 0).ok(), common: Vec::new() };
        metrics.common = ('\0'..'\u{500}').map(|letter| metrics.look_up(letter)).collect();
        metrics
    }

    fn look_up(&self, letter: char) -> Option<Glyph> {
        let face = self.face.as_ref()?;
        let id = face.glyph_index(letter).filter(|id| id.0 != 0)?;
        Some(Glyph { id: id.0, advance_em: f64::from(face.glyph_hor_advance(id)?) / f64::from(face.units_per_em()) })
    }
}

pub(crate) fn font_file(bold: bool) -> &'static [u8] {
    if bold { dejavu::sans::bold() } else { dejavu::sans::regular() }
}

pub(crate) fn glyph(letter: char, bold: bool) -> Option<Glyph> {
    static FACES: LazyLock<[Metrics; 2]> = LazyLock::new(|| [Metrics::new(false), Metrics::new(true)]);
    let metrics = &FACES[usize::from(bold)];
    metrics.common.get(letter as usize).copied().unwrap_or_else(|| metrics.look_up(letter))
}

/// Characters that neither a page nor XML can hold.
pub(crate) fn is_unprintable(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

/// Soft hyphens, joiners, direction marks and variation selectors.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(letter, '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Font {
    pub(crate) size_pt: f64,
    pub(crate) bold: bool,
}

impl Font {
    pub(crate) const fn regular(size_pt: f64) -> Self {
        Self { size_pt, bold: false }
    }

    pub(crate) const fn bold(size_pt: f64) -> Self {
        Self { size_pt, bold: true }
    }

    pub(crate) fn line_pt(self) -> f64 {
        self.size_pt * 1.25
    }

    /// One line of text that this face can draw in full.
    pub(crate) fn printable(self, text: &str) -> String {
        let shown = |letter| match glyph(letter, self.bold) {
            _ if is_unprintable(letter) => ' ',
            Some(_) => letter,
            None if letter.is_whitespace() => ' ',
            None => char::REPLACEMENT_CHARACTER,
        };
        text.chars().filter(|&letter| !is_invisible(letter)).map(shown).collect()
    }

    fn advance_pt(self, letter: char) -> f64 {
        glyph(letter, self.bold).unwrap_or_default().advance_em * self.size_pt
    }

    /// The width of text that is already printable.
    pub(crate) fn width_pt(self, text: &str) -> f64 {
        text.chars().map(|letter| self.advance_pt(letter)).sum()
    }

    pub(crate) fn widest_word_pt(self, text: &str) -> f64 {
        self.printable(text).split(' ').map(|word| self.width_pt(word)).fold(0.0, f64::max)
    }

    /// Printable lines, broken at spaces, and inside a word only if it is wider than a line.
    pub(crate) fn wrap(self, text: &str, width_pt: f64) -> Vec<String> {
        // A column made exactly as wide as a word must hold it.
        let width_pt = width_pt + 1e-6;
        let mut lines = Vec::new();
        for paragraph in text.trim().lines() {
            let (mut line, mut used_pt) = (String::new(), 0.0);
            for word in self.printable(paragraph).split(' ').filter(|word| !word.is_empty()) {
                if !line.is_empty() {
                    used_pt += self.advance_pt(' ');
                    if used_pt + self.width_pt(word) <= width_pt {
                        line.push(' ');
                    } else {
                        lines.push(std::mem::take(&mut line));
                        used_pt = 0.0;
                    }
                }
                for letter in word.chars() {
                    let advance_pt = self.advance_pt(letter);
                    if used_pt + advance_pt > width_pt && !line.is_empty() {
                        lines.push(std::mem::take(&mut line));
                        used_pt = 0.0;
                    }
                    line.push(letter);
                    used_pt += advance_pt;
                }
            }
            lines.push(line);
        }
        lines
    }
}
