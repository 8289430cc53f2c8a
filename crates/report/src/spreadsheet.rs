//! Tables as text for spreadsheets.

use polureis_shunting::RouteRow;
use polureis_yard::{Consist, Yard, parse_number};

use crate::Translator;

/// The keys of the route table's headings.
pub const ROUTE_COLUMNS: [&str; 7] = [
    "routes-from",
    "routes-to",
    "routes-length",
    "routes-reversals",
    "table-minutes",
    "table-kilograms",
    "routes-lead",
];

/// A cell that a spreadsheet would take for a formula gets an apostrophe, and stays text.
pub fn spreadsheet_text(rows: impl IntoIterator<Item = Vec<String>>, delimiter: u8) -> String {
    let as_text = |cell: String| {
        let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && parse_number(&cell).is_none();
        if is_formula { format!("'{cell}") } else { cell }
    };
    let mut builder = csv::WriterBuilder::new();
    let mut writer =
        builder.delimiter(delimiter).terminator(csv::Terminator::CRLF).flexible(true).from_writer(Vec::new());
    // Writing rows of any length to memory cannot fail.
    let written = rows.into_iter().try_for_each(|row| writer.write_record(row.into_iter().map(as_text)));
    written.ok().and_then(|()| String::from_utf8(writer.into_inner().ok()?).ok()).unwrap_or_default()
}

impl Translator {
    /// The cells under [`ROUTE_COLUMNS`].
    pub fn route_row(&self, yard: &Yard, consist: &Consist, route: &RouteRow) -> Vec<String> {
        vec![
            yard.track(route.from).name.clone(),
            yard.track(route.to).name.clone(),
            self.number(route.distance_m, 0),
            route.reversals.to_string(),
            self.number(route.time_s / 60.0, 2),
            self.number(route.fuel_kg, 2),
            self.lead(route.lead, consist.wagons.is_empty()),
        ]
    }

    pub fn route_table_csv(&self, yard: &Yard, consist: &Consist, routes: &[RouteRow]) -> String {
        let headings = ROUTE_COLUMNS.iter().map(|key| self.get(key)).collect();
        let rows = std::iter::once(headings).chain(routes.iter().map(|route| self.route_row(yard, consist, route)));
        self.csv(rows)
    }

    /// With a byte-order mark, and in Russian with semicolons, as a spreadsheet in that language expects.
    pub(crate) fn csv(&self, rows: impl IntoIterator<Item = Vec<String>>) -> String {
        format!("\u{feff}{}", spreadsheet_text(rows, self.locale().csv_delimiter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn people_s_text_stays_text() {
        let row = ["=1+1", "@x", "-2,5", "a;\"b\""].map(String::from).to_vec();
        assert_eq!(spreadsheet_text([row], b';'), "'=1+1;'@x;-2,5;\"a;\"\"b\"\"\"\r\n");
    }
}
