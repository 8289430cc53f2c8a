//! The crew's list: each step with its wagons, moves and shoes.

use polureis_paper::{Cell, Paper, Row};
use polureis_routing::TimedHalfTrip;
use polureis_shunting::{MadeMove, MadeStep, Work};
use polureis_yard::{MarkerKind, NodeId};

use super::Printer;
use super::tables::number;
use crate::explanations::permitted_kmh;
use crate::say;

impl Printer<'_> {
    pub(super) fn switch_list(&self, paper: &mut Paper) {
        paper.columns = self.columns(&[
            ("column-row", 0.35),
            ("column-step", 2.9),
            ("column-wagon-numbers", 2.0),
            ("column-switches", 4.2),
            ("column-shoes", 2.9),
            ("table-minutes", 0.6),
        ]);
        let (words, plan) = (self.words, &self.document.plan);
        let steps = plan.done.iter().map(|done| &done.step).chain(&plan.steps).enumerate();
        let steps = steps.skip(plan.done.len() - self.job.done.len());
        let mut half_trips = 0;
        for ((index, step), (before, made)) in steps.zip(self.job.steps_with_starts()) {
            let order = words.order(self.yard, step, before, made);
            let order = if index < plan.done.len() { say!(words, "paper-step-done", step = order) } else { order };
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text([vec![order], words.cautions([made])].concat().join("\n")),
                Cell::Text(words.wagon_names(&made.handled)),
                Cell::Text(made.travel.as_ref().map(|travel| self.moves(travel, half_trips)).unwrap_or_default()),
                Cell::Text(self.shoes(made)),
                number(made.time_s() / 60.0, 1),
            ];
            paper.rows.push(Row::new(cells, None, false));
            half_trips += made.travel.as_ref().map_or(0, |travel| travel.route.half_trips.len());
        }
    }

    /// A line for each half-trip, after so many of earlier steps.
    fn moves(&self, travel: &MadeMove, earlier: usize) -> String {
        let (mut lines, mut from_switch) = (Vec::new(), None);
        for (number, timed) in (earlier + 1..).zip(&travel.route.half_trips) {
            lines.push(self.half_trip(travel, timed, number, from_switch));
            from_switch = timed.half_trip.clears.or(timed.stops_at);
        }
        lines.join("\n")
    }

    fn half_trip(
        &self,
        travel: &MadeMove,
        timed: &TimedHalfTrip,
        number: usize,
        from_switch: Option<NodeId>,
    ) -> String {
        let (words, yard) = (self.words, self.yard);
        let way = words.half_trip(yard, &timed.half_trip, from_switch, timed.stops_at);
        let lead = words.leading(&travel.consist, timed.half_trip.lead);
        let mut line =
            say!(words, "paper-half-trip", number = number, way = way, lead = lead, speeds = self.speeds(timed));
        let throws = timed.before.throws.iter();
        let throws: Vec<String> = throws
            .map(|throw| format!("{}\u{a0}{}", yard.node(throw.switch).id, words.switch_position(throw.to)))
            .collect();
        if !throws.is_empty() {
            line = format!("{line} {}", say!(words, "paper-throws", switches = throws.join(", ")));
        }
        for marker in timed.before.markers.iter().map(|&marker| &yard.layout().markers[marker]) {
            let work = words.work(&self.document.norms, Work::at(marker.kind));
            let operation = match marker.name.trim() {
                "" => work,
                name if marker.kind == MarkerKind::Operation => words.heading(name),
                name => say!(words, "crew-named", what = work, name = name),
            };
            line = format!("{line} {operation}.");
        }
        line
    }

    /// The limits in the order in which they come: "15, 3".
    fn speeds(&self, timed: &TimedHalfTrip) -> String {
        const MOST_LISTED: usize = 4;
        let mut limits_kmh: Vec<f64> = timed.run.curve.iter().map(|point| point.limit_kmh).collect();
        limits_kmh.dedup();
        if limits_kmh.len() > MOST_LISTED {
            limits_kmh = vec![permitted_kmh(timed), limits_kmh.iter().copied().fold(f64::INFINITY, f64::min)];
        }
        limits_kmh.iter().map(|&limit_kmh| self.words.short_number(limit_kmh, 0)).collect::<Vec<_>>().join("/")
    }

    /// Each that is taken away or laid, and then all that lie under a group if some lay there before.
    fn shoes(&self, made: &MadeStep) -> String {
        let (words, mut lines, mut laid) = (self.words, Vec::new(), 0);
        for row in made.rows.iter().filter(|row| matches!(row.work, Work::LayShoes | Work::RemoveShoes)) {
            let key = if row.work == Work::LayShoes { "paper-shoes-laid" } else { "paper-shoes-removed" };
            lines.push(say!(
                words,
                key,
                shoes = words.shoes_at(self.yard, row.quantity as u32, row.wagons.first().zip(row.side))
            ));
            laid += if row.work == Work::LayShoes { row.quantity as u32 } else { 0 };
        }
        if let Some(group) = made.left_group.filter(|&group| made.after.groups[group].shoes.iter().sum::<u32>() != laid)
        {
            let ends = made.after.groups[group].shoes.into_iter().enumerate().filter(|&(_, count)| count > 0);
            let ends: Vec<String> =
                ends.map(|(end, count)| words.shoes_at(self.yard, count, made.after.end_of(group, end))).collect();
            lines.push(say!(words, "paper-shoes-lying", shoes = ends.join("; ")));
        }
        lines.join("\n")
    }
}
