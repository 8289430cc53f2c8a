//! Records from the cells of a file or of the clipboard.

use polureis_report::say;

use super::{Column, Sheet, is_name_of};

/// A title may stand above the headings.
const HEADING_ROWS: usize = 5;

impl Sheet<'_> {
    /// The records with these rows taken in: a row changes the record of the same first column, or else adds one.
    ///
    /// Columns are found by their headings in either language; with no headings they are in the table's order.
    /// An empty cell changes nothing. The error is worded, and names the line.
    pub(crate) fn import<T: Clone + Default>(
        &self,
        columns: &[Column<T>],
        records: &[T],
        rows: &[(usize, Vec<String>)],
    ) -> Result<Vec<T>, String> {
        let (words, mut records) = (self.look.words, records.to_vec());
        let Some(first) = columns.first() else { return Ok(records) };
        let heads = |cell: &String, column: &Column<T>| is_name_of(cell, column.0);
        let heading = rows.iter().take(HEADING_ROWS).position(|(_, cells)| cells.iter().any(|cell| heads(cell, first)));
        let (rows, found): (_, Vec<Option<&Column<T>>>) = match heading {
            Some(at) => {
                let column_of = |cell: &String| {
                    let column = columns.iter().find(|column| heads(cell, column));
                    let is_known = column.is_some() || cell.is_empty();
                    is_known
                        .then_some(column)
                        .ok_or_else(|| say!(words, "records-unknown-heading", line = rows[at].0, text = cell))
                };
                (&rows[at + 1..], rows[at].1.iter().map(column_of).collect::<Result<_, _>>()?)
            }
            None => (rows, columns.iter().map(Some).collect()),
        };
        if rows.is_empty() {
            return Err(words.get("records-no-rows"));
        }
        let mut names: Vec<String> = records.iter_mut().map(|record| first.2(record).text(words)).collect();
        for (line, cells) in rows {
            let given = || found.iter().zip(cells).filter_map(|(column, cell)| column.zip(Some(cell.trim())));
            let name = given().find(|(column, _)| column.0 == first.0).map_or("", |(_, cell)| cell);
            // Rows of one import do not overwrite each other, so that a name given twice is seen.
            let known = names.iter().position(|known| !name.is_empty() && known == name);
            known.into_iter().for_each(|known| names[known].clear());
            let index = known.unwrap_or(records.len());
            records.extend(known.is_none().then(T::default));
            // In the table's order, since a field may apply only by virtue of an earlier one.
            let in_order = columns.iter().filter_map(|column| given().find(|(its, _)| its.0 == column.0));
            for (column, cell) in in_order.filter(|(_, cell)| !cell.is_empty()) {
                column.2(&mut records[index]).set(self, cell).map_err(|error| {
                    say!(words, "records-bad-cell", line = *line, column = words.get(column.0), error = error)
                })?;
            }
        }
        Ok(records)
    }
}
