use super::WagonField;

/// What was guessed, doubted or left out in a wagon list. A `line` is a line of text or a row of a sheet, from 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ListWarning {
    EncodingGuessed {
        encoding: &'static str,
    },
    /// Other sheets that are not empty were left out.
    OtherSheets {
        taken: String,
        others: Vec<String>,
    },
    /// Their wagons follow one another.
    SeveralMessages {
        lines: Vec<usize>,
    },
    /// The message lists the train from its tail, and was turned round.
    ListedFromTail {
        line: usize,
    },
    /// The message has no closing mark, and is taken to end on this line.
    MessageUnclosed {
        line: usize,
    },
    /// No heading names this column, counted from 1; its cells suggest the field.
    ColumnGuessed {
        column: usize,
        field: WagonField,
    },
    NoNumberColumn,
    /// The wagons are taken as empty.
    NoLoadColumn,
    /// The heading does not name the unit in which the loads are taken.
    UnitAssumed {
        in_kg: bool,
    },
    /// Kilograms such as `1.234` are read with a thousands separator. Only the first is named.
    ThousandsAssumed {
        line: usize,
        value: String,
        load_t: f64,
    },
    TotalsSkipped {
        line: usize,
    },
    RowSkipped {
        line: usize,
        text: String,
    },
    /// The row is wider than the header, so its cells may have slipped.
    ExtraCells {
        line: usize,
        number: String,
    },
    BadCheckDigit {
        line: usize,
        number: String,
    },
    /// The number is not of eight digits.
    OwnNumber {
        line: usize,
        number: String,
    },
    RepeatedNumber {
        line: usize,
        number: String,
        first_line: usize,
    },
    /// The type in the list is not known; `kind` is taken.
    UnknownType {
        line: usize,
        number: String,
        value: String,
        kind: String,
    },
    /// Nothing tells the type of these wagons, given with their lines, so they are gondolas.
    TypeAssumed {
        wagons: Vec<(usize, String)>,
    },
    /// These wagons, given with their lines, have nothing in the load column and are taken as empty.
    LoadsBlank {
        wagons: Vec<(usize, String)>,
    },
    /// The load is unreadable, negative or absurd; the wagon is taken as empty.
    BadLoad {
        line: usize,
        number: String,
        value: String,
    },
    /// The tare, length or axles are unusable; the type's figure is taken.
    BadFigure {
        line: usize,
        number: String,
        field: WagonField,
        value: String,
    },
    /// The cell is left out.
    NotUnderstood {
        line: usize,
        number: String,
        field: WagonField,
        value: String,
    },
    /// The mark is neither a yes nor a no, and is taken as a yes.
    MarkAssumed {
        line: usize,
        number: String,
        field: WagonField,
        value: String,
    },
    Overloaded {
        line: usize,
        number: String,
        load_t: f64,
        capacity_t: f64,
    },
}
