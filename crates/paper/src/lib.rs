//! Lays out a printed document from a neutral description and writes it as PDF, SVG or XLSX.
//!
//! A [`Paper`] knows nothing of railways or languages. It is laid out as lines, shapes and text, and the PDF and the
//! SVG are both written from those. The XLSX is written from the description, so its numbers stay numbers.

mod chart;
mod description;
mod drawing;
mod font;
mod geometry;
mod graph;
mod marks;
mod numbers;
mod occupancy;
mod pages;
mod pdf;
mod prose;
mod routes;
mod svg;
mod table;
mod xlsx;

pub use description::{Bar, Cell, Chart, Column, Curve, Drawing, Label, Paper, Route, Row};
pub use graph::{Figure, Graph, GraphLane, GraphMark, Shape, Tone};

/// Why a file could not be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PaperError {
    #[error("cannot write the PDF: {0}")]
    Pdf(String),
    #[error("cannot write the workbook: {0}")]
    Xlsx(String),
}

impl Paper {
    /// A4 pages with selectable text and embedded fonts.
    pub fn to_pdf(&self) -> Result<Vec<u8>, PaperError> {
        pdf::write(&self.title, &pages::a4_pages([self]))
    }

    /// The same layout on one tall page.
    pub fn to_svg(&self) -> Result<String, PaperError> {
        Ok(svg::write(&pages::tall_page(self)))
    }

    /// Everything but the drawing and the chart. Up to 200 bars become a chart on a second sheet.
    pub fn to_xlsx(&self) -> Result<Vec<u8>, PaperError> {
        xlsx::write(self).map_err(|error| PaperError::Xlsx(error.to_string()))
    }

    /// Several documents in one file, each from a new page.
    pub fn all_to_pdf<'a>(title: &str, papers: impl IntoIterator<Item = &'a Self>) -> Result<Vec<u8>, PaperError> {
        pdf::write(title, &pages::a4_pages(papers))
    }

    /// Several documents' tables in one workbook, each on a sheet of the name given.
    pub fn all_to_xlsx(papers: &[(String, Self)]) -> Result<Vec<u8>, PaperError> {
        xlsx::write_all(papers).map_err(|error| PaperError::Xlsx(error.to_string()))
    }

    /// The headings, then each row, all of one length and with the sums worked out.
    pub fn table_text(&self) -> Vec<Vec<String>> {
        let headings = self.full_columns().into_iter().map(|column| column.heading).collect();
        let rows = numbers::values(self)
            .into_iter()
            .map(|row| row.iter().map(|value| value.text(self.decimal_comma)).collect());
        std::iter::once(headings).chain(rows).collect()
    }
}
