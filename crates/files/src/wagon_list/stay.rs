//! What a list says of a wagon's stay: its track, its arrival, whose it is and its state.

use polureis_yard::{DAY_MIN, ListedWagon, Moment, Told, Wagon, WagonState};

use super::{ListWarning, Row, WagonField, WagonTable, cells, headings};

/// An arrival that is given with no date is within the day before the list.
const HALF_DAY_MIN: f64 = 719.0;

/// `Наличие вагонов на 08:00 24.12.2026`.
pub(super) fn time_in_title(rows: &[Row]) -> Option<Moment> {
    let words = rows.iter().flat_map(|(_, row)| row).flat_map(|cell| cell.split_whitespace());
    let figures: Vec<&str> = words.map(|word| word.trim_matches(|sign: char| !sign.is_ascii_digit())).collect();
    let time = figures.iter().find(|word| word.contains(':'))?;
    let date = figures.iter().find(|word| !word.contains(':') && word.parse::<Moment>().is_ok())?;
    format!("{date} {time}").parse().ok()
}

/// A date that has lost its format is a count of days, such as `46378.92`.
fn spreadsheet_day(cell: &str) -> Option<Moment> {
    const PLAUSIBLE_DAYS: std::ops::Range<f64> = 36_526.0..73_050.0;
    const DAYS_TO_2000: f64 = 36_526.0;
    let days = cells::decimal(cell).filter(|days| PLAUSIBLE_DAYS.contains(days))?;
    Some("2000-01-01".parse::<Moment>().ok()?.after_min((days - DAYS_TO_2000) * DAY_MIN))
}

fn state_called(text: &str) -> Option<WagonState> {
    let words = cells::words(text);
    let has = |stems: &str| stems.split(' ').any(|stem| words.iter().any(|word| word.starts_with(stem)));
    match () {
        () if words.iter().any(|word| word == "не" || word == "not") => None,
        () if has("готов ready уборк выгружен погружен") => Some(WagonState::ReadyToLeave),
        () if has("ожида ждет ждёт await wait") => Some(WagonState::AwaitingDelivery),
        () if has("выгрузк погрузк грузов слив налив cargo loading unloading") => {
            Some(WagonState::UnderCargoWork)
        }
        () => None,
    }
}

impl WagonTable {
    /// `track_above` is taken for an empty cell, as lists name a track once over all its wagons.
    pub(super) fn listed(
        &self,
        wagon: Wagon,
        (line, row): &Row,
        track_above: &str,
        warnings: &mut Vec<ListWarning>,
    ) -> ListedWagon {
        let text = |field| Some(self.cell(row, field)).filter(|cell| !cells::is_blank(cell)).map(str::to_owned);
        let number = wagon.number.clone().unwrap_or_default();
        let mut unread = |field, value: &str| {
            warnings.push(ListWarning::NotUnderstood {
                line: *line,
                number: number.clone(),
                field,
                value: value.to_owned(),
            });
        };
        let track = self.cell(row, WagonField::Track);
        let mut listed = ListedWagon::new(wagon, if track.is_empty() { track_above } else { track });
        listed.told = self.told(row);
        if let Some(value) = text(WagonField::Position) {
            listed.position =
                cells::decimal(&value).filter(|place| place.fract() == 0.0 && *place >= 0.0).map(|place| place as u32);
            if listed.position.is_none() {
                unread(WagonField::Position, &value);
            }
        }
        let wagon = &mut listed.wagon;
        (wagon.owner, wagon.train) = (text(WagonField::Owner), text(WagonField::Train));
        let names_both = headings::names_consignee(self.heading(WagonField::Destination));
        wagon.consignee = text(WagonField::Consignee).or(wagon.destination.clone().filter(|_| names_both));
        if let Some(value) = text(WagonField::State) {
            wagon.state = state_called(&value);
            if wagon.state.is_none() {
                unread(WagonField::State, &value);
            }
        }
        let arrival = self.arrival_in(row);
        if !arrival.is_empty() {
            let anchor = self.as_of.unwrap_or_else(Moment::now).after_min(-HALF_DAY_MIN);
            wagon.arrived_at = spreadsheet_day(&arrival).or_else(|| Moment::read(&arrival, anchor));
            if wagon.arrived_at.is_none() {
                unread(WagonField::ArrivedAt, &arrival);
            }
        }
        listed
    }

    /// Its date and its time may have a column each.
    fn arrival_in(&self, row: &[String]) -> String {
        let columns = self.mapping.iter().zip(row).filter(|(field, _)| **field == Some(WagonField::ArrivedAt));
        let mut parts: Vec<&str> = columns.map(|(_, cell)| cell.trim()).filter(|cell| !cells::is_blank(cell)).collect();
        if let [date, _] = &mut parts[..] {
            *date = date.trim_end_matches(" 00:00");
        }
        parts.join(" ")
    }

    fn told(&self, row: &[String]) -> Told {
        let has_column = |field| self.column(field).is_some();
        let has_figure = |field| cells::quantity(self.cell(row, field)).is_some_and(|(figure, _)| figure > 0.0);
        let mut told = Told::default();
        told.kind = !cells::is_blank(self.cell(row, WagonField::Type));
        told.length = has_figure(WagonField::Length);
        told.tare = has_figure(WagonField::Tare);
        told.axles = has_figure(WagonField::Axles);
        told.load = has_column(WagonField::Load);
        told.destination = has_column(WagonField::Destination);
        told.cargo = has_column(WagonField::Cargo);
        told.dangerous = has_column(WagonField::Dangerous);
        told.no_kick = has_column(WagonField::NoKick);
        told
    }
}
