//! Plan against fact: each operation's actual time, its deviation and the cause.

use egui::{Id, Key, RichText, Ui};
use polureis_report::say;
use polureis_shunting::{Fact, Job, Row};
use polureis_yard::parse_number;

use crate::command::{Command, Import};
use crate::fields::{Shown, take_focus};
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::table::{Cell, ROW_HEIGHT, Table, row};

const SHARES: [f32; 6] = [0.5, 3.8, 1.2, 1.2, 1.9, 3.6];
const KEYS: [&str; 6] =
    ["column-row", "table-operation", "column-planned", "column-actual", "column-deviation", "column-cause"];
const ACTUAL_COLUMN: usize = 3;
const LONGEST_MIN: f64 = 1e4;

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext, job: &Job, commands: &mut Vec<Command>) {
    let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
    let (rows, minutes) = (&job.map.rows, job.map.rounded_minutes(2));
    let deviation = |fact: &Fact| Some(fact.time_s / 60.0 - minutes[job.row_of(fact)?]);
    let deviations: Vec<f64> = document.plan.facts.iter().filter_map(deviation).collect();
    ui.horizontal(|ui| {
        let import = Command::Import(Import::Facts);
        commands.extend(ui.link(import.label(words)).clicked().then_some(import));
        ui.label(format!("{}: {}", words.get("column-deviation"), signed(cx, deviations.iter().sum())));
        if let stale @ 1.. = document.plan.facts.len() - deviations.len() {
            ui.label(look.small(say!(words, "facts-stale", count = stale)).color(look.palette.amber));
        }
    });
    Table::new(look, &SHARES, &KEYS).show(ui, rows.len(), |ui, index| {
        let planned = (index, &rows[index], minutes[index]);
        ui.push_id(index, |ui| row(ui, &SHARES, |ui, column| cell(ui, cx, planned, column)));
    });
}

fn signed(cx: &PaneContext, minutes: f64) -> String {
    format!("{}{}", if minutes >= 0.005 { "+" } else { "" }, cx.look.words.number(minutes, 2))
}

/// `1,5`, `90 s` or `1 min 30 s`. Never `08:52`, which may as well be a time of day.
fn typed_minutes(text: &str) -> Option<f64> {
    let text = text.to_lowercase();
    let figures = text.split(char::is_alphabetic).map(str::trim).filter(|figure| !figure.is_empty());
    let units: Vec<&str> = text.split(|sign: char| !sign.is_alphabetic()).filter(|unit| !unit.is_empty()).collect();
    let figures: Vec<f64> = figures.map(parse_number).collect::<Option<_>>()?;
    let is_minutes = |unit: &str| "minutes".starts_with(unit) || "минуты".starts_with(unit);
    let is_seconds = |unit: &str| "seconds".starts_with(unit) || "секунды".starts_with(unit);
    match (&figures[..], &units[..]) {
        (&[minutes], []) => Some(minutes),
        (&[minutes], [unit]) if is_minutes(unit) => Some(minutes),
        (&[seconds], [unit]) if is_seconds(unit) => Some(seconds / 60.0),
        (&[minutes, seconds], [one, other]) if is_minutes(one) && is_seconds(other) => Some(minutes + seconds / 60.0),
        _ => None,
    }
}

/// Enter goes on to the next row's time, as in a spreadsheet.
fn entry_cell(ui: &mut Ui, look: Look, name: &str, text: String, (index, column): (usize, usize)) -> Option<String> {
    let (field, typed) = Cell::Text(Shown { text, hint: "…".to_owned() }).show(ui, look, name, false);
    let (id, pass) = (Id::unique("next fact"), ui.ctx().cumulative_pass_nr());
    if let Some(field) = field {
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            ui.data_mut(|data| data.insert_temp(id, (pass, index + 1, ACTUAL_COLUMN)));
        } else if ui.data(|data| data.get_temp(id)) == Some((pass, index, column)) {
            take_focus(&field);
            ui.scroll_to_rect(field.rect.expand(ROW_HEIGHT), None);
        }
    }
    typed
}

fn cell(ui: &mut Ui, cx: &mut PaneContext, (index, planned, planned_min): (usize, &Row, f64), column: usize) {
    let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
    let Some(job) = &derived.job else { return };
    let fact = job.fact_of(&cx.history.document().plan, index).cloned();
    let (actual_min, cause) = fact.map(|fact| (fact.time_s / 60.0, fact.cause)).unzip();
    let name = format!("{} {}", words.get(KEYS[column]), index + 1);
    let mut label = |text: RichText| {
        ui.add_space(4.0);
        ui.label(text);
    };
    let (actual_min, cause) = match column {
        0 => return label(look.small((index + 1).to_string())),
        1 => return label(words.operation(derived.yard(), &derived.document.norms, planned).into()),
        2 => return label(words.number(planned_min, 2).into()),
        ACTUAL_COLUMN => {
            let shown = actual_min.map(|minutes| words.number(minutes, 2)).unwrap_or_default();
            let Some(typed) = entry_cell(ui, look, &name, shown, (index, column)) else { return };
            let minutes = typed_minutes(&typed).filter(|minutes| (0.0..=LONGEST_MIN).contains(minutes));
            if minutes.is_none() && !typed.trim().is_empty() {
                let key = if typed.contains(':') { "facts-clock-time" } else { "facts-not-minutes" };
                return cx.notices.error(move |words| say!(words, key, text = &typed));
            }
            (minutes, cause.unwrap_or_default())
        }
        4 => {
            let Some(late_min) = actual_min.map(|minutes| minutes - planned_min) else { return };
            let colour = if late_min >= 0.005 { look.palette.red } else { look.palette.green };
            return label(RichText::new(signed(cx, late_min)).color(colour));
        }
        _ => {
            let Some(typed) = cause.and_then(|cause| entry_cell(ui, look, &name, cause, (index, column))) else {
                return;
            };
            (actual_min, typed)
        }
    };
    cx.notices.clear_error();
    let actual = actual_min.map(|minutes| (minutes * 60.0, cause));
    cx.history.edit(|document| job.set_fact(&mut document.plan, index, actual));
}

#[cfg(test)]
mod tests {
    use super::typed_minutes;

    #[test]
    fn a_duration_has_its_units_and_a_time_of_day_is_none() {
        assert_eq!(["1,5", "90 s", "1 мин 30 с", "1m30s"].map(typed_minutes), [Some(1.5); 4]);
        assert_eq!(["08:52", "8:52", "1:30", "2 h", ""].map(typed_minutes), [None; 5]);
    }
}
