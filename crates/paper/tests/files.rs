//! What the written files hold.
#![cfg(test)]

use std::io::{Cursor, Read};

use polureis_paper::{Bar, Cell, Column, Paper, Row};
use quick_xml::events::Event;

fn one_column(cells: Vec<Cell>) -> Paper {
    let mut paper = Paper::default();
    paper.columns = vec![Column::new("Мин", 1.0)];
    paper.rows = cells.into_iter().map(|cell| Row::new(vec![cell], None, false)).collect();
    paper
}

fn sums() -> Paper {
    let number = |value, decimals| Cell::Number { value, decimals };
    let sum = Cell::Sum { decimals: 2 };
    one_column(vec![
        number(0.14, 1),
        number(1.005, 2),
        sum.clone(),
        number(f64::NAN, 1),
        number(-0.01, 1),
        number(2.5, 0),
        sum,
    ])
}

fn workbook_part(paper: &Paper, name: &str) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(paper.to_xlsx().unwrap())).unwrap();
    let mut xml = String::new();
    archive.by_name(name).unwrap().read_to_string(&mut xml).unwrap();
    assert_well_formed(&xml);
    xml
}

fn assert_well_formed(xml: &str) {
    assert!(!xml.contains("]]>") && !xml.contains(|letter: char| letter < ' ' && letter != '\n'));
    let mut reader = quick_xml::Reader::from_str(xml);
    while reader.read_event().unwrap() != Event::Eof {}
}

fn cell<'a>(sheet: &'a str, name: &str) -> &'a str {
    sheet.split_once(&format!("<c r=\"{name}\"")).unwrap().1.split_once("</c>").unwrap().0
}

#[test]
fn sums_add_the_numbers_as_printed() {
    let mut paper = sums();
    paper.decimal_comma = true;
    assert_eq!(paper.table_text().concat(), ["Мин", "0,1", "1,01", "1,11", "—", "0,0", "3", "4,11"]);
}

#[test]
fn uneven_rows_are_filled_out() {
    let mut paper = one_column(vec![Cell::Text("1.5".into()), Cell::Empty]);
    paper.decimal_comma = true;
    paper.rows[1].cells.push(Cell::Text("ещё".into()));
    assert_eq!(paper.table_text(), [["Мин", ""], ["1.5", ""], ["", "ещё"]]);
}

#[test]
fn the_workbook_has_numbers_and_formulas_with_results() {
    let sheet = workbook_part(&sums(), "xl/worksheets/sheet1.xml");
    assert!(cell(&sheet, "A5").ends_with("<v>1.01</v>") && !cell(&sheet, "A5").contains("t="));
    assert!(cell(&sheet, "A6").ends_with("<f>SUM(A4:A5)</f><v>1.11</v>"));
    assert!(cell(&sheet, "A10").ends_with("<f>SUM(A6:A9)</f><v>4.11</v>"));
    assert!(sheet.contains("state=\"frozen\""));
}

#[test]
fn bars_become_a_chart_in_the_workbook() {
    let mut paper = sums();
    paper.rows[0].bar = Some(Bar::new(0.0, 1.0, Some(7)));
    assert!(workbook_part(&paper, "xl/charts/chart1.xml").contains("D97400"));
}

#[test]
fn text_stays_text() {
    let texts = ["=1+1", "<b> & ]]>\u{0}\u{ffff}中 № ‰ → ·", "<r><b></r>", &"я".repeat(33_000)];
    let mut paper = one_column(texts.map(|text| Cell::Text(text.into())).into());
    let sheet = workbook_part(&paper, "xl/worksheets/sheet1.xml");
    assert!(cell(&sheet, "A4").contains("t=\"s\"") && !sheet.contains("<f>"));
    let strings = workbook_part(&paper, "xl/sharedStrings.xml");
    assert!(strings.contains("<t>=1+1</t>") && strings.contains('中') && !strings.contains("<b>"));

    paper.rows.pop();
    paper.title = texts[1].into();
    let svg = paper.to_svg().unwrap();
    assert_well_formed(&svg);
    assert!(svg.contains(">&lt;b&gt; &amp; ]]&gt; \u{fffd} № ‰ → ·</text>"));
    assert!(paper.to_pdf().is_ok());
}

#[test]
fn the_pdf_embeds_only_the_glyphs_it_uses() {
    let pdf = sums().to_pdf().unwrap();
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.starts_with("%PDF") && text.contains("/FontFile2") && text.contains("/ToUnicode"));
    assert!(pdf.len() < 40_000);
}

#[test]
fn an_empty_paper_gives_every_file() {
    for paper in [Paper::default(), one_column(Vec::new())] {
        assert!(paper.to_pdf().is_ok() && paper.to_xlsx().is_ok());
        assert_well_formed(&paper.to_svg().unwrap());
    }
}

#[test]
fn a_workbook_row_is_as_tall_as_its_wrapped_text() {
    let sheet = workbook_part(&one_column(vec![Cell::Text("раз\nдва\nтри".into())]), "xl/worksheets/sheet1.xml");
    assert!(sheet.contains("ht=\"45\""));
}
