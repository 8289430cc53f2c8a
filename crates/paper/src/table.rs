//! The table, with its bars on a minute scale.

use crate::font::Font;
use crate::geometry::Rect;
use crate::marks::{Anchor, GREY, GRID, Group, INK, MUTED, Mark, RULE, Strip, TINT, palette};
use crate::numbers::{self, Axis, Value};
use crate::prose::{TextBox, side_by_side};
use crate::{Bar, Cell, Column, Paper, Row};

const TYPE_PT: f64 = 8.0;
const HEADING_EM: f64 = 0.88;
const SIDE_PADDING_EM: f64 = 0.45;
const TOP_PADDING_EM: f64 = 0.3;
/// Room for the widest glyph and the padding.
const NARROWEST_COLUMN_EM: f64 = 3.0;
/// A longer word is broken rather than given a wider column.
const LONGEST_WORD_EM: f64 = 11.0;
const BARS_SHARE: f64 = 0.29;

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) heading: Group,
    /// A total is in one group with the row before it.
    pub(crate) rows: Vec<Group>,
}

pub(crate) fn lay_out(paper: &Paper, width_pt: f64) -> Table {
    let (columns, values) = (paper.full_columns(), numbers::values(paper));
    let bars_end_min = paper.bars_end_min();
    if columns.is_empty() && bars_end_min.is_none() {
        return Table::default();
    }
    let cells_pt = if bars_end_min.is_some() { width_pt * (1.0 - BARS_SHARE) } else { width_pt };
    let scale = bars_end_min.map(|end_min| MinuteScale::new(end_min, cells_pt, width_pt, paper.decimal_comma));
    let (type_pt, places) = fit_columns(paper, &columns, &values, cells_pt);
    let padding_pt = TOP_PADDING_EM * type_pt;
    let anchor = |is_numeric| if is_numeric { Anchor::End } else { Anchor::Start };
    let numeric: Vec<_> = (0..columns.len()).map(|column| is_numeric_column(&values, column)).collect();

    let heading_font = Font::bold(HEADING_EM * type_pt);
    let mut boxes: Vec<_> = (columns.iter().zip(&places).zip(&numeric))
        .map(|((column, &place), &numeric)| TextBox::new(&column.heading, place, anchor(numeric), heading_font, INK))
        .collect();
    if let Some(scale) = &scale {
        boxes.push(TextBox::new(
            &paper.bar_heading,
            [scale.left_pt, scale.length_pt],
            Anchor::Start,
            heading_font,
            INK,
        ));
    }
    let mut heading = side_by_side(&boxes, padding_pt + 1.0);
    if let Some(scale) = &scale {
        scale.add_numbers(&mut heading, heading_font.wrap(&paper.bar_heading, scale.length_pt).len());
    }
    for strip in &mut heading {
        // The overlap hides the seams between strips.
        strip.marks.insert(0, Mark::rect(Rect { low: [0.0, -0.5], high: [width_pt, strip.height_pt] }, TINT));
    }
    underline(&mut heading, width_pt, true);

    let mut rows: Vec<Group> = Vec::new();
    for (index, (row, values)) in paper.rows.iter().zip(&values).enumerate() {
        let font = Font { size_pt: type_pt, bold: row.strong };
        let cell = |((value, &place), &numeric): ((&Value, &[f64; 2]), &bool)| {
            TextBox::new(&value.text(paper.decimal_comma), place, anchor(numeric || value.is_numeric()), font, INK)
        };
        let mut strips =
            side_by_side(&values.iter().zip(&places).zip(&numeric).map(cell).collect::<Vec<_>>(), padding_pt);
        if let Some(scale) = &scale {
            scale.add_row(&mut strips, row.bar.as_ref(), padding_pt + font.line_pt() / 2.0);
        }
        underline(&mut strips, width_pt, paper.rows.get(index + 1).is_none_or(has_sum));
        let is_total = has_sum(row) || (row.strong && paper.rows[index..].iter().all(|row| row.strong));
        match rows.last_mut() {
            Some(before) if is_total => before.append(&mut strips),
            _ => rows.push(strips),
        }
    }
    Table { heading, rows }
}

fn has_sum(row: &Row) -> bool {
    row.cells.iter().any(|cell| matches!(cell, Cell::Sum { .. }))
}

/// Whether numbers are at least half of what the column holds.
pub(crate) fn is_numeric_column(values: &[Vec<Value>], column: usize) -> bool {
    let filled = values.iter().map(|row| &row[column]).filter(|value| !matches!(value, Value::Text("")));
    let numbers = filled.clone().filter(|value| value.is_numeric()).count();
    numbers > 0 && 2 * numbers >= filled.count()
}

fn underline(strips: &mut Group, width_pt: f64, heavy: bool) {
    let (colour, thickness_pt) = if heavy { (MUTED, 0.7) } else { (RULE, 0.4) };
    if let Some(last) = strips.last_mut() {
        last.marks.push(Mark::line([0.0, last.height_pt], [width_pt, last.height_pt], colour, thickness_pt));
    }
}

/// The size of type, and the left edge and width of the text in each column.
fn fit_columns(paper: &Paper, columns: &[Column], values: &[Vec<Value>], width_pt: f64) -> (f64, Vec<[f64; 2]>) {
    let need_em = |(index, column): (usize, &Column)| {
        let words = paper.rows.iter().zip(values).map(|(row, values)| {
            Font { size_pt: 1.0, bold: row.strong }.widest_word_pt(&values[index].text(paper.decimal_comma))
        });
        let widest_em = words.fold(Font::bold(HEADING_EM).widest_word_pt(&column.heading), f64::max);
        (widest_em.min(LONGEST_WORD_EM) + 2.0 * SIDE_PADDING_EM).max(NARROWEST_COLUMN_EM)
    };
    let needs_em: Vec<f64> = columns.iter().enumerate().map(need_em).collect();
    let type_pt = TYPE_PT.min(width_pt / needs_em.iter().sum::<f64>().max(1.0));
    let shares = columns.iter().map(|column| if column.share > 0.0 { column.share.clamp(1e-6, 1e6) } else { 1e-6 });
    let widths_pt = |share_pt: f64| {
        shares.clone().zip(&needs_em).map(move |(share, need_em)| (share * share_pt).max(need_em * type_pt))
    };
    // Bisect for the width of a share at which the columns, none below its need, fill the table.
    let (mut fits_pt, mut too_wide_pt) = (0.0, width_pt * 1e6);
    for _ in 0..64 {
        let middle_pt = (fits_pt + too_wide_pt) / 2.0;
        *(if widths_pt(middle_pt).sum::<f64>() <= width_pt { &mut fits_pt } else { &mut too_wide_pt }) = middle_pt;
    }
    let padding_pt = SIDE_PADDING_EM * type_pt;
    let places = widths_pt(fits_pt).scan(0.0, |right_pt, column_pt| {
        *right_pt += column_pt;
        Some([*right_pt - column_pt + padding_pt, column_pt - 2.0 * padding_pt])
    });
    (type_pt, places.collect())
}

struct MinuteScale {
    axis: Axis,
    marks: Vec<(f64, String)>,
    left_pt: f64,
    length_pt: f64,
}

impl MinuteScale {
    fn new(end_min: f64, from_pt: f64, to_pt: f64, decimal_comma: bool) -> Self {
        // The margin on the right holds the disc of the last bar.
        let (left_pt, length_pt) = (from_pt + 8.0, to_pt - from_pt - 22.0);
        let digits = if end_min < 1.0 { 6.0 } else { end_min.clamp(10.0, 1e7).log10().floor() + 1.0 };
        let axis = Axis::new(end_min, length_pt / (9.0 + 4.5 * digits));
        Self { marks: axis.marks(decimal_comma), axis, left_pt, length_pt }
    }

    fn x_pt(&self, fraction: f64) -> f64 {
        self.left_pt + fraction * self.length_pt
    }

    /// Puts the numbers on the heading's last line, or on a new one if the scale's own title reaches that far.
    fn add_numbers(&self, heading: &mut Group, title_lines: usize) {
        if title_lines >= heading.len() {
            heading.push(Strip::gap(9.0));
        }
        let Some(strip) = heading.last_mut() else { return };
        for (fraction, text) in &self.marks {
            let at = [self.x_pt(*fraction), strip.height_pt - 5.5];
            strip.marks.push(Mark::text(text, at, Anchor::Middle, Font::regular(6.5), MUTED));
        }
    }

    fn add_row(&self, strips: &mut Group, bar: Option<&Bar>, middle_pt: f64) {
        for strip in strips.iter_mut() {
            let grid = self.marks.iter().map(|mark| self.x_pt(mark.0)).map(|x| vec![[x, 0.5], [x, strip.height_pt]]);
            strip.marks.push(Mark::lines(grid.collect(), GRID, 0.4));
        }
        let (Some(strip), Some(bar)) = (strips.first_mut(), bar) else { return };
        let Some(span_min) = bar.span_min() else { return };
        let [from_pt, to_pt] = span_min.map(|minute| self.x_pt(self.axis.fraction(minute)));
        // The shortest operation still shows.
        let to_pt = to_pt.max(from_pt + 1.0);
        let half_pt = 0.5 * middle_pt;
        let rect = Rect { low: [from_pt, middle_pt - half_pt], high: [to_pt, middle_pt + half_pt] };
        strip.marks.push(Mark::rect(rect, bar.colour.map_or(GREY, palette)));
        if let Some(index) = bar.colour {
            strip.marks.extend(Mark::numbered_disc(index, [to_pt + 7.0, middle_pt], 0.67 * middle_pt));
        }
    }
}
