//! Writes the description as a workbook: the table on one sheet, and its bars on another.

use rust_xlsxwriter::{
    Chart, ChartFormat, ChartPoint, ChartSolidFill, ChartType, Format, FormatAlign, FormatBorder, Formula, Workbook,
    Worksheet, XlsxError, cell_range,
};

use crate::Paper;
use crate::font::{Font, is_unprintable};
use crate::marks::{GREY, RULE, TINT, palette};
use crate::numbers::{self, Value};
use crate::table::is_numeric_column;

const SHEET: &str = "1";
const CHART_SHEET: &str = "2";
const BARS_SHEET: &str = "3";
const A4: u8 = 9;
const MOST_CELL_UTF16_UNITS: usize = 32_767;
const MOST_ROW_HEIGHT_PT: f64 = 409.0;
const MOST_CHARTED_ROWS: usize = 200;
/// Frozen rows beyond this would leave a small screen nothing to scroll.
const MOST_FROZEN_ROWS: u32 = 14;
const CHARACTER_PT: f64 = 5.25;
const CHART_NAME_PT: f64 = 240.0;
const CELL_PADDING_PT: f64 = 12.0;
const LINE_PT: f64 = 15.0;
/// About as wide as the workbook's own 11 pt type.
const BODY: Font = Font::regular(10.0);

pub(crate) fn write(paper: &Paper) -> Result<Vec<u8>, XlsxError> {
    let (values, mut workbook) = (numbers::values(paper), Workbook::new());
    workbook.push_worksheet(worksheet(paper, &values)?);
    gantt(paper, &values)?.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    workbook.save_to_buffer()
}

pub(crate) fn write_all(papers: &[(String, Paper)]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for (name, paper) in papers {
        let mut sheet = worksheet(paper, &numbers::values(paper))?;
        sheet.set_name(name)?;
        workbook.push_worksheet(sheet);
    }
    workbook.save_to_buffer()
}

fn worksheet(paper: &Paper, values: &[Vec<Value>]) -> Result<Worksheet, XlsxError> {
    let mut sheet = Sheet::new(paper, values)?;
    sheet.across(&paper.title, Font::bold(14.0), &Format::new().set_bold().set_font_size(14))?;
    for (label, value) in &paper.details {
        // One cell, because the table's first column is usually too narrow for a label.
        sheet.across(&format!("{label}: {value}"), BODY, &Format::new())?;
    }
    sheet.row += 1;
    let heading_row = sheet.row;
    sheet.table(paper, values)?;
    sheet.row += 1;
    for note in &paper.notes {
        sheet.across(note, BODY, &Format::new())?;
    }
    for role in &paper.signatures {
        sheet.row += 1;
        sheet.across(&format!("{role}  {}", "_".repeat(32)), BODY, &Format::new())?;
    }

    let Sheet { mut cells, .. } = sheet;
    cells.set_paper_size(A4).set_print_fit_to_pages(1, 0).set_footer("&R&P / &N").set_screen_gridlines(false);
    cells.set_margins(0.5, 0.5, 0.5, 0.7, 0.3, 0.3).set_repeat_rows(heading_row, heading_row)?;
    if !paper.one_page {
        cells.set_landscape();
    } else if paper.rows.len() <= 70 {
        cells.set_print_fit_to_pages(1, 1);
    }
    if heading_row < MOST_FROZEN_ROWS {
        cells.set_freeze_panes(heading_row + 1, 0)?;
    }
    Ok(cells)
}

/// A sheet that is filled from the top.
struct Sheet {
    cells: Worksheet,
    widths_pt: Vec<f64>,
    row: u32,
}

impl Sheet {
    fn new(paper: &Paper, values: &[Vec<Value>]) -> Result<Self, XlsxError> {
        let mut cells = Worksheet::new();
        cells.set_name(SHEET)?;
        let mut widths_pt = Vec::new();
        for (index, column) in paper.full_columns().iter().enumerate() {
            let texts = paper.rows.iter().zip(values).map(|(row, values)| {
                let font = Font { bold: row.strong, ..BODY };
                font.width_pt(&font.printable(&values[index].text(false)))
            });
            let widest_pt = texts.fold(Font::bold(BODY.size_pt).widest_word_pt(&column.heading), f64::max);
            widths_pt.push((widest_pt + CELL_PADDING_PT).clamp(30.0, 320.0));
        }
        // A narrow table gets an empty column, so that the title has room.
        let spare_pt = 420.0 - widths_pt.iter().sum::<f64>();
        widths_pt.extend((spare_pt > 30.0).then_some(spare_pt));
        for (index, width_pt) in widths_pt.iter().enumerate() {
            cells.set_column_width(column_number(index)?, (width_pt / CHARACTER_PT).round())?;
        }
        Ok(Self { cells, widths_pt, row: 0 })
    }

    /// Text over the whole width. Merged cells do not grow by themselves, so the height is worked out here.
    fn across(&mut self, text: &str, font: Font, format: &Format) -> Result<(), XlsxError> {
        let (text, format) = (cell_text(text), format.clone().set_text_wrap().set_align(FormatAlign::Top));
        match column_number(self.widths_pt.len().saturating_sub(1))? {
            0 => self.cells.write_string_with_format(self.row, 0, &text, &format)?,
            last => self.cells.merge_range(self.row, 0, self.row, last, &text, &format)?,
        };
        let lines = font.wrap(&text, self.widths_pt.iter().sum()).len().max(1);
        let height_pt = lines as f64 * LINE_PT * font.size_pt / BODY.size_pt;
        self.cells.set_row_height(self.row, height_pt.min(MOST_ROW_HEIGHT_PT))?;
        self.row += 1;
        Ok(())
    }

    /// Not every spreadsheet program grows a row to its wrapped text when it opens a file.
    fn end_table_row(&mut self, texts: impl Iterator<Item = String>, bold: bool) -> Result<(), XlsxError> {
        let font = Font { bold, ..BODY };
        let lines =
            texts.zip(&self.widths_pt).map(|(text, width_pt)| font.wrap(&text, width_pt - CELL_PADDING_PT).len());
        let lines = lines.max().unwrap_or(1);
        if lines > 1 {
            self.cells.set_row_height(self.row, (lines as f64 * LINE_PT).min(MOST_ROW_HEIGHT_PT))?;
        }
        self.row += 1;
        Ok(())
    }

    fn table(&mut self, paper: &Paper, values: &[Vec<Value>]) -> Result<(), XlsxError> {
        let plain = Format::new()
            .set_align(FormatAlign::Top)
            .set_border_bottom(FormatBorder::Thin)
            .set_border_bottom_color(RULE);
        let columns = paper.full_columns();
        let mut text_formats = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            let format = match is_numeric_column(values, index) {
                true => plain.clone().set_text_wrap().set_align(FormatAlign::Right),
                false => plain.clone().set_text_wrap().set_align(FormatAlign::Left).set_indent(1),
            };
            let heading = format.clone().set_bold().set_background_color(TINT);
            self.cells.write_string_with_format(
                self.row,
                column_number(index)?,
                cell_text(&column.heading),
                &heading,
            )?;
            // The text format keeps `=1+1` a string even after someone edits the cell.
            text_formats.push(format.set_num_format("@"));
        }
        self.end_table_row(columns.iter().map(|column| column.heading.clone()), true)?;
        // A sum starts at the sum before it, which stands for all the numbers above, so none is counted twice.
        let mut sum_starts = vec![self.row; columns.len()];
        for (row, values) in paper.rows.iter().zip(values) {
            let weighted = |format: &Format| if row.strong { format.clone().set_bold() } else { format.clone() };
            for (index, value) in values.iter().enumerate() {
                let column = column_number(index)?;
                let &Value::Number { value, decimals, is_sum } = value else {
                    let (text, mut format) = (cell_text(&value.text(false)), weighted(&text_formats[index]));
                    // Excel shows longer text in the text format as hashes, and an empty cell may get a number.
                    if text.is_empty() || text.chars().count() > 255 {
                        format = format.set_num_format("General");
                    }
                    self.cells.write_string_with_format(self.row, column, text, &format)?;
                    continue;
                };
                let format = weighted(&plain).set_num_format(format!("{:.*}", usize::from(decimals), 0.0));
                if is_sum {
                    let range = cell_range(sum_starts[index].min(self.row - 1), column, self.row - 1, column);
                    let formula = Formula::new(format!("=SUM({range})")).set_result(value.to_string());
                    self.cells.write_formula_with_format(self.row, column, formula, &format)?;
                    sum_starts[index] = self.row;
                } else {
                    self.cells.write_number_with_format(self.row, column, value, &format)?;
                }
            }
            self.end_table_row(values.iter().map(|value| value.text(false)), row.strong)?;
        }
        Ok(())
    }
}

/// A sheet of stacked bars whose first series is invisible, and the hidden sheet that holds their numbers.
fn gantt(paper: &Paper, values: &[Vec<Value>]) -> Result<Vec<Worksheet>, XlsxError> {
    let bars: Vec<_> = (paper.rows.iter().zip(values))
        .filter_map(|(row, values)| row.bar.as_ref().and_then(|bar| Some((bar.span_min()?, bar.colour, values))))
        .collect();
    if bars.is_empty() || bars.len() > MOST_CHARTED_ROWS {
        return Ok(Vec::new());
    }
    let mut sheet = Worksheet::new();
    sheet.set_name(BARS_SHEET)?.set_hidden(true);
    let mut points = Vec::new();
    for (row, ([start_min, end_min], colour, values)) in (0..).zip(&bars) {
        let name: Vec<_> = values.iter().take(2).map(|value| value.text(paper.decimal_comma)).collect();
        let lines = BODY.wrap(&name.join(" "), CHART_NAME_PT);
        let name = lines.first().cloned().unwrap_or_default() + if lines.len() > 1 { "…" } else { "" };
        sheet.write_string(row, 0, cell_text(&name))?;
        sheet.write_number(row, 1, *start_min)?.write_number(row, 2, end_min - start_min)?;
        points.push(ChartPoint::new().set_format(ChartSolidFill::new().set_color(colour.map_or(GREY, palette))));
    }
    let range = |column: u16| (BARS_SHEET, 0, column, bars.len() as u32 - 1, column);
    let mut chart = Chart::new(ChartType::BarStacked);
    chart.add_series().set_categories(range(0)).set_values(range(1)).set_format(ChartFormat::new().set_no_fill());
    chart.add_series().set_categories(range(0)).set_values(range(2)).set_points(&points).set_gap(40);
    chart.y_axis().set_reverse();
    chart.legend().set_hidden();
    chart.title().set_hidden();
    chart.set_width(860).set_height(70 + 18 * bars.len() as u32);
    let mut picture = Worksheet::new();
    picture.set_name(CHART_SHEET)?.set_paper_size(A4).set_print_fit_to_pages(1, 1).set_screen_gridlines(false);
    picture.insert_chart(0, 0, &chart)?;
    Ok(vec![picture, sheet])
}

fn column_number(index: usize) -> Result<u16, XlsxError> {
    u16::try_from(index).map_err(|_| XlsxError::RowColumnLimitError)
}

/// As much of the text as a cell holds, without the characters that it cannot.
fn cell_text(text: &str) -> String {
    let mut units = 0;
    text.chars()
        .map(|letter| if letter != '\n' && is_unprintable(letter) { ' ' } else { letter })
        .take_while(|letter| {
            units += letter.len_utf16();
            units <= MOST_CELL_UTF16_UNITS
        })
        .collect()
}
