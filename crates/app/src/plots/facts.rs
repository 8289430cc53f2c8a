//! Plan against fact: each operation's actual time, its deviation and the cause.

use egui::{Id, Key, RichText, ScrollArea, Ui};
use polureis_report::say;
use polureis_shunting::{Fact, Job, Row};
use polureis_yard::parse_number;

use crate::command::{Command, Import};
use crate::editing::{Cell, ROW_HEIGHT, Shown, heading_row, row, take_focus};
use crate::look::Look;
use crate::pane_context::PaneContext;

const SHARES: [f32; 6] = [0.5, 3.8, 1.2, 1.2, 1.9, 3.6];
const KEYS: [&str; 6] =
    ["column-row", "table-operation", "column-planned", "column-actual", "column-deviation", "column-cause"];
const ACTUAL_COLUMN: usize = 3;
const LONGEST_MIN: f64 = 1e4;

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext, job: &Job, commands: &mut Vec<Command>) {
    let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
    let (rows, minutes) = (&job.map.rows, job.map.rounded_minutes(2));
    let facts = rows.iter().enumerate().filter_map(|(index, row)| document.plan.fact_of(index, row.work));
    let deviations: Vec<f64> = facts.map(|fact| fact.time_s / 60.0 - minutes[fact.row]).collect();
    ui.horizontal(|ui| {
        let import = Command::Import(Import::Facts);
        commands.extend(ui.link(import.label(words)).clicked().then_some(import));
        ui.label(format!("{}: {}", words.get("column-deviation"), signed(cx, deviations.iter().sum())));
        if let stale @ 1.. = document.plan.facts.len() - deviations.len() {
            ui.label(look.small(say!(words, "facts-stale", count = stale)).color(look.palette.amber));
        }
    });
    ui.spacing_mut().item_spacing.y = 0.0;
    heading_row(ui, cx, &SHARES, &KEYS);
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, rows.len(), |ui, visible| {
        for index in visible {
            let planned = (index, &rows[index], minutes[index]);
            ui.push_id(index, |ui| row(ui, &SHARES, |ui, column| cell(ui, cx, planned, column)));
        }
    });
}

fn signed(cx: &PaneContext, minutes: f64) -> String {
    format!("{}{}", if minutes >= 0.005 { "+" } else { "" }, cx.look.words.number(minutes, 2))
}

/// `1,5`, or `1:30` as a stopwatch shows it.
fn typed_minutes(text: &str) -> Option<f64> {
    let Some((minutes, seconds)) = text.trim().split_once(':') else { return parse_number(text) };
    let (minutes, seconds) = (minutes.parse::<u32>().ok()?, seconds.parse::<u32>().ok().filter(|&it| it < 60)?);
    Some(f64::from(minutes) + f64::from(seconds) / 60.0)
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
    let fact = cx.history.document().plan.fact_of(index, planned.work).cloned();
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
                return cx.notices.error(move |words| say!(words, "facts-not-minutes", text = &typed));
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
    cx.history.edit(|document| {
        document.plan.facts.retain(|fact| (fact.row, fact.work) != (index, planned.work));
        document.plan.facts.extend(actual_min.map(|minutes| Fact::new(index, planned.work, minutes * 60.0, cause)));
    });
}
