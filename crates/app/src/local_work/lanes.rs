//! The timeline: the arrivals, and a lane of slots for each front and each direction.

use std::collections::BTreeMap;

use egui::{Color32, Ui};
use polureis_dispatch::forecast::{Action, SlotForecast};
use polureis_report::{DayPlan, clock_time, say};

use super::{LocalWorkspace, Worked};
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::timeline::{Bar, Gauge, Gesture, Lane, Mark, timeline};

/// From this risk on a slot is red, as being more likely than not to overflow.
const LIKELY: f64 = 0.5;
/// A dragged slot lands on a multiple of this.
const SNAP_MIN: f64 = 5.0;
/// What the timeline keeps for names and margins, and what a label may stand out into the margin.
const MARGINS_WIDTH: f32 = 182.0;
const OVERHANG_WIDTH: f64 = 28.0;
const LABEL_PADDING: f32 = 12.0;
/// The axis runs from tick to tick, so it is longer than the shift by about this share.
const AXIS_SLACK: f64 = 1.17;
/// More arrivals than this are told by the hour.
const MOST_ARRIVALS: usize = 24;

#[derive(Clone, Copy)]
enum Subject {
    Slot(usize),
    Wagon(usize),
}

pub(super) fn risk_colour(look: Look, risk: f64) -> Color32 {
    match risk {
        LIKELY.. => look.palette.red,
        DayPlan::RESERVE_RISK.. => look.palette.amber,
        _ => look.palette.green,
    }
}

/// The most that it takes, by its own limit or its front's places.
pub(super) fn limit(worked: &Worked, slot: usize) -> Option<u32> {
    let given = &worked.day.slots[slot];
    let front = worked.day.fronts.iter().find(|front| front.name == given.place && given.action == Action::Deliver);
    worked.forecast().slots[slot]
        .timing
        .most_wagons
        .into_iter()
        .chain(front.and_then(|front| front.capacity_wagons))
        .min()
}

/// Lanes in which no two labels overlap, and what each bar stands for.
struct Lanes {
    minutes_per_point: f64,
    horizon_min: f64,
    lanes: Vec<Lane>,
    subjects: Vec<Vec<Subject>>,
}

impl Lanes {
    fn add(&mut self, ui: &Ui, name: String, mut bars: Vec<(Bar, Subject)>) {
        let (first, mut ends_min) = (self.lanes.len(), Vec::new());
        bars.sort_by(|one, other| one.0.from_min.total_cmp(&other.0.from_min));
        for (mut bar, subject) in bars {
            let label = ui.painter().layout_no_wrap(bar.label.clone(), look::regular(look::SMALL), bar.colour);
            let label_min = f64::from(label.size().x + LABEL_PADDING) * self.minutes_per_point;
            let row = ends_min.iter().position(|&end_min| end_min <= bar.from_min).unwrap_or_else(|| {
                self.lanes.push(Lane {
                    name: if ends_min.is_empty() { name.clone() } else { String::new() },
                    ..Lane::default()
                });
                self.subjects.push(Vec::new());
                ends_min.push(0.0);
                ends_min.len() - 1
            });
            ends_min[row] = bar.to_min.max(bar.from_min + label_min);
            if ends_min[row] > self.horizon_min {
                // The axis must reach the end of the label.
                bar.to_min = ends_min[row];
            }
            self.lanes[first + row].bars.push(bar);
            self.subjects[first + row].push(subject);
        }
    }
}

/// The start, the horizon, and the time up to which the facts are in.
fn shift_lane(look: Look, worked: &Worked) -> Lane {
    let (words, palette, periods) = (look.words, look.palette, worked.forecast().periods);
    let marks = [
        (Some(periods.start_min), palette.weak, "local-from"),
        (Some(periods.end_min), palette.weak, "local-horizon"),
        (worked.day.now_min, palette.accent, "local-now"),
    ];
    let marks = marks.into_iter().filter_map(|(at_min, colour, key)| {
        at_min.map(|at_min| Mark { at_min, colour, tip: format!("{} {}", words.get(key), clock_time(at_min)) })
    });
    Lane { name: words.get("local-horizon"), marks: marks.collect(), ..Lane::default() }
}

impl LocalWorkspace {
    pub(super) fn timeline(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &std::sync::Arc<Worked>) {
        let (look, words, periods) = (cx.look, cx.look.words, worked.forecast().periods);
        if worked.day.slots.is_empty() {
            return drop(look.message(ui, look.palette.accent, words.get("local-no-slots")));
        }
        let arrivals = self.arrivals(look, worked);
        let starts_min =
            arrivals.iter().map(|bar| bar.0.from_min).chain(worked.day.slots.iter().map(|slot| slot.at_min));
        let last_min = starts_min.clone().fold(periods.end_min, f64::max);
        let span_min = AXIS_SLACK * (last_min - starts_min.fold(periods.start_min, f64::min)).max(60.0);
        let minutes_per_point = span_min / f64::from((ui.available_width() - MARGINS_WIDTH).max(100.0));
        let mut lanes = Lanes {
            minutes_per_point,
            horizon_min: last_min + OVERHANG_WIDTH * minutes_per_point,
            lanes: vec![shift_lane(look, worked)],
            subjects: vec![Vec::new()],
        };
        lanes.add(ui, words.get("local-plan-arrivals"), arrivals);
        let mut places: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (index, slot) in worked.day.slots.iter().enumerate() {
            let front =
                worked.day.fronts.iter().position(|front| front.name == slot.place && slot.action != Action::Depart);
            places
                .entry((front.unwrap_or(usize::MAX), &slot.place))
                .or_default()
                .push((self.slot_bar(look, worked, index), Subject::Slot(index)));
        }
        for ((_, place), bars) in places {
            lanes.add(ui, if place.is_empty() { words.get("local-plan-departures") } else { place.clone() }, bars);
        }
        ui.add(egui::Label::new(look.small(words.get("local-legend"))).truncate());
        let Some((lane, bar, gesture)) = timeline(ui, look, &lanes.lanes) else { return };
        match (lanes.subjects[lane][bar], gesture) {
            (Subject::Wagon(wagon), Gesture::Click) => self.choose_wagon(worked, wagon),
            (Subject::Slot(slot), Gesture::Click) => {
                self.choose_slot(worked, slot);
                let mut wagons =
                    worked.forecast().slots[slot].chances.iter().map(|chance| &worked.day.wagons[chance.0]);
                if wagons.len() > 0 && wagons.all(|wagon| wagon.number != self.wagon) {
                    // The wagon's pane then takes one of this slot's.
                    self.wagon.clear();
                }
            }
            (Subject::Slot(slot), Gesture::Drop { by_min }) => {
                self.choose_slot(worked, slot);
                let at_min = ((worked.forecast().slots[slot].timing.start_min + by_min) / SNAP_MIN).round() * SNAP_MIN;
                self.try_slot(cx, (worked, slot), None, |slot| slot.at_min = at_min);
            }
            _ => {}
        }
    }

    fn arrivals(&self, look: Look, worked: &Worked) -> Vec<(Bar, Subject)> {
        let (words, day) = (look.words, &worked.day);
        let actual: BTreeMap<_, _> = day
            .events
            .iter()
            .filter(|event| event.action == Action::Arrive)
            .map(|event| (&event.subject, event.at_min))
            .collect();
        let grouped = |by_hour: bool| {
            let mut groups: BTreeMap<(i64, &str, bool), Vec<usize>> = BTreeMap::new();
            for (index, wagon) in day.wagons.iter().enumerate().filter(|(_, wagon)| !wagon.is_on_site) {
                let at_min = *actual.get(&wagon.number).or(actual.get(&wagon.train)).unwrap_or(&wagon.ready_min) as i64;
                let key = if by_hour {
                    (at_min - at_min.rem_euclid(60), "", false)
                } else {
                    (at_min, wagon.train.as_str(), worked.forecast().wagons[index].has_arrived)
                };
                groups.entry(key).or_default().push(index);
            }
            groups
        };
        let groups =
            Some(grouped(false)).filter(|groups| groups.len() <= MOST_ARRIVALS).unwrap_or_else(|| grouped(true));
        let bar = |((at_min, train, has_arrived), wagons): ((i64, &str, bool), Vec<usize>)| {
            let (at_min, count) = (at_min as f64, say!(words, "local-wagons-short", count = wagons.len()));
            let label = format!("{} {train} {count}", if has_arrived { "✓" } else { "≈" }).replace("  ", " ");
            let key = if has_arrived { "local-arrived-tip" } else { "local-due-tip" };
            let tip = say!(words, key, time = clock_time(at_min), what = format!("{train} {count}").trim());
            let is_chosen = wagons.iter().any(|&wagon| day.wagons[wagon].number == self.wagon);
            let gauge = Some(Gauge { share: f32::from(has_arrived), is_chosen });
            let bar = Bar {
                from_min: at_min,
                to_min: at_min,
                colour: look.palette.accent,
                label,
                tip,
                gauge,
                ..Bar::default()
            };
            (bar, Subject::Wagon(wagons[0]))
        };
        groups.into_iter().map(bar).collect()
    }

    fn slot_bar(&self, look: Look, worked: &Worked, index: usize) -> Bar {
        let (words, slot) = (look.words, &worked.day.slots[index]);
        let SlotForecast { timing, expected, overflow, .. } = worked.forecast().slots[index];
        let (most, risk) = (limit(worked, index), words.chance(overflow.any));
        let fill = words.number(expected, 1) + &most.map(|most| format!("/{most}")).unwrap_or_default();
        let sign = match slot.action {
            Action::Deliver => "↓",
            Action::Remove => "↑",
            _ => "→",
        };
        let state = match () {
            _ if slot.is_closed => "✓".to_owned(),
            _ if timing.is_closed => "—".to_owned(),
            _ if overflow.any >= DayPlan::RESERVE_RISK => format!("{fill} ⚠{risk}"),
            _ if worked.work.troubles[index].is_some() => format!("{fill} ⚠"),
            _ => fill.clone(),
        };
        let what = format!("{} · {} · {}", slot.id, words.local_action(slot.action), clock_time(timing.start_min));
        Bar {
            from_min: timing.start_min,
            to_min: timing.end_min,
            colour: if timing.is_closed { look.palette.weak } else { risk_colour(look, overflow.any) },
            label: format!("{sign}{state}"),
            tip: say!(words, "local-slot-tip", slot = what, fill = fill, risk = risk),
            is_draggable: !slot.is_closed,
            gauge: Some(Gauge {
                share: most.map_or(0.0, |most| (expected / f64::from(most.max(1))) as f32),
                is_chosen: slot.id == self.slot,
            }),
            ..Bar::default()
        }
    }
}
