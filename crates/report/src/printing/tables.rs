use polureis_paper::{Bar, Cell, Column, Paper, Row};
use polureis_shunting::{Detail, MadeStep, Securing, Step, Work, YardState};

use super::Printer;
use crate::{normative_time_s, say};

fn number(value: impl Into<Option<f64>>, decimals: u8) -> Cell {
    value.into().map_or(Cell::Empty, |value| Cell::Number { value, decimals })
}

impl Printer<'_> {
    fn columns(&self, columns: &[(&str, f64)]) -> Vec<Column> {
        columns.iter().map(|&(key, share)| Column::new(self.words.get(key), share)).collect()
    }

    /// `sums` are the columns that are added up, to hundredths.
    fn add_total(&self, paper: &mut Paper, sums: &[usize]) {
        let mut cells = vec![Cell::Empty; paper.columns.len()];
        cells[1] = Cell::Text(self.words.get("map-total"));
        sums.iter().for_each(|&column| cells[column] = Cell::Sum { decimals: 2 });
        paper.rows.push(Row::new(cells, None, true));
    }

    /// Each row in words; a half-trip says where it goes, and names the switch that it clears.
    fn operations(&self) -> Vec<String> {
        let mut from_switch = None;
        let name = |row: &polureis_shunting::Row| match self.job.half_trip_of(row) {
            None => self.words.operation(self.yard, &self.document.norms, row),
            Some(timed) => {
                let way = self.words.half_trip(self.yard, &timed.half_trip, from_switch, timed.stops_at);
                from_switch = timed.half_trip.clears.or(timed.stops_at);
                let lead = self.words.lead(timed.half_trip.lead, row.scene.consist.wagons.is_empty());
                format!("{} {}. {way}, {lead}", self.words.work(&self.document.norms, row.work), row.half_trip + 1)
            }
        };
        self.job.map.rows.iter().map(name).collect()
    }

    pub(super) fn map_table(&self, paper: &mut Paper) {
        let (words, map) = (self.words, &self.job.map);
        paper.columns = self.columns(&[
            ("column-row", 0.5),
            ("table-operation", 7.0),
            ("column-code", 0.8),
            ("column-performer", 1.8),
            ("table-metres", 0.8),
            ("column-wagons", 0.8),
            ("table-speed", 0.8),
            ("column-normative", 1.1),
            ("table-minutes", 0.9),
            ("table-kilograms", 0.9),
        ]);
        paper.bar_heading = words.get("column-bars");
        let (minutes, fuel_kg) = (map.rounded_minutes(2), map.rounded_fuel_kg(2));
        for (index, (row, name)) in map.rows.iter().zip(self.operations()).enumerate() {
            let (norm, timed) = (self.document.norms.of(row.work), self.job.half_trip_of(row));
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text(name),
                Cell::Text(norm.code.clone()),
                Cell::Text(words.performer(norm.performer)),
                number(timed.map(|_| row.quantity), 0),
                number(timed.map(|_| row.scene.consist.wagons.len() as f64), 0),
                number(timed.map(|timed| timed.run.top_speed_kmh()), 1),
                number(normative_time_s(self.job, row).map(|time_s| time_s / 60.0), 2),
                number(minutes[index], 2),
                number(fuel_kg[index], 2),
            ];
            let bar = Bar::new(row.start_s / 60.0, row.time_s / 60.0, timed.map(|_| row.half_trip));
            paper.rows.push(Row::new(cells, Some(bar), false));
        }
        self.add_total(paper, &[8, 9]);
    }

    pub(super) fn switch_list(&self, paper: &mut Paper) {
        paper.columns = self.columns(&[
            ("column-row", 0.4),
            ("column-step", 2.1),
            ("column-wagon-numbers", 2.75),
            ("column-switches", 4.2),
            ("column-shoes", 1.7),
            ("table-minutes", 0.7),
        ]);
        let plan = &self.document.plan;
        let steps = plan.done.iter().map(|done| &done.step).chain(&plan.steps).enumerate();
        let steps = steps.skip(plan.done.len() - self.job.done.len());
        for ((index, step), (before, made)) in steps.zip(self.job.steps_with_starts()) {
            let text = self.step_with_landmark(step);
            let text = if index < plan.done.len() { say!(self.words, "paper-step-done", step = text) } else { text };
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text(text),
                Cell::Text(self.wagons_handled(before, made)),
                Cell::Text(self.switches_thrown(made)),
                Cell::Text(self.shoes_handled(made)),
                number(made.time_s() / 60.0, 1),
            ];
            paper.rows.push(Row::new(cells, None, false));
        }
    }

    /// The switch list has no drawing, so it says where the metres are counted from.
    fn step_with_landmark(&self, step: &Step) -> String {
        let (yard, text) = (self.yard, self.words.step(self.yard, step));
        let left_end = || {
            let Step::Go(to) = step else { return None };
            let parts = yard.rightward_parts(to.along_m.and(yard.find_track(&to.track))?);
            Some(yard.node(yard.node_ahead(parts.first()?.0.first()?.reversed().direction())))
        };
        left_end()
            .map_or(text.clone(), |node| say!(self.words, "paper-left-end", step = text, node = self.words.node(node)))
    }

    /// Those thrown before each half-trip, after its number, since one step may throw a switch twice.
    fn switches_thrown(&self, made: &MadeStep) -> String {
        let earlier = self.job.all_steps().take_while(|other| !std::ptr::eq(*other, made));
        let first = earlier.flat_map(|other| &other.rows).filter(|row| row.work == Work::HalfTrip).count();
        let mut from_switch = None;
        let lists = made.rows.chunk_by(|one, next| one.half_trip == next.half_trip).filter_map(|rows| {
            let throws = rows
                .iter()
                .filter(|row| row.work != Work::Unlock)
                .flat_map(|row| if let Detail::Throws(throws) = &row.detail { throws.as_slice() } else { &[] });
            let names: Vec<String> = throws
                .map(|throw| {
                    format!("{}\u{a0}{}", self.yard.node(throw.switch).id, self.words.switch_position(throw.to))
                })
                .collect();
            let number = first + rows[0].half_trip + 1;
            let timed =
                self.job.half_trips().nth(number - 1).filter(|_| rows.iter().any(|row| row.work == Work::HalfTrip))?;
            let way = self.words.half_trip(self.yard, &timed.half_trip, from_switch, timed.stops_at);
            from_switch = timed.half_trip.clears.or(timed.stops_at);
            Some(if names.is_empty() {
                say!(self.words, "paper-half-trip", number = number, way = way)
            } else {
                say!(self.words, "paper-throws", number = number, way = way, switches = names.join(", "))
            })
        });
        lists.collect::<Vec<_>>().join("\n")
    }

    /// The wagons that a step takes on or leaves, from the locomotive outwards.
    fn wagons_handled(&self, before: &YardState, made: &MadeStep) -> String {
        let (before, after) = (&before.consist.wagons, &made.after.consist.wagons);
        let handled = if before.len() > after.len() { &before[after.len()..] } else { &after[before.len()..] };
        self.words.wagon_names(handled)
    }

    fn shoes_handled(&self, made: &MadeStep) -> String {
        let count =
            |work| made.rows.iter().filter(|row| row.work == work).map(|row| row.quantity as usize).sum::<usize>();
        let parts = [(Work::RemoveShoes, "paper-shoes-removed"), (Work::LayShoes, "paper-shoes-laid")];
        let parts = parts.into_iter().filter(|&(work, _)| count(work) > 0);
        let ends = made.rows.iter().rev().find_map(|row| {
            let Detail::Shoes(Securing { shoes: [far, near], .. }) = &row.detail else { return None };
            Some(say!(self.words, "paper-shoes-ends", far = *far as usize, near = *near as usize))
        });
        let warning = if made.leaves_wagons_on_a_slope() { " ⚠" } else { "" };
        parts.map(|(work, key)| say!(self.words, key, count = count(work))).chain(ends).collect::<Vec<_>>().join(";\n")
            + warning
    }

    pub(super) fn plan_and_fact(&self, paper: &mut Paper) {
        paper.columns = self.columns(&[
            ("column-row", 0.4),
            ("table-operation", 6.0),
            ("column-planned", 1.0),
            ("column-actual", 1.0),
            ("column-deviation", 1.3),
            ("column-cause", 4.0),
        ]);
        let (map, minutes) = (&self.job.map, self.job.map.rounded_minutes(2));
        for (index, name) in self.operations().into_iter().enumerate() {
            let fact = self.job.fact_of(&self.document.plan, index);
            let actual_min = fact.map(|fact| fact.time_s / 60.0);
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text(name),
                number(minutes[index], 2),
                number(actual_min, 2),
                number(actual_min.map(|actual_min| actual_min - minutes[index]), 2),
                fact.map_or(Cell::Empty, |fact| Cell::Text(fact.cause.clone())),
            ];
            paper.rows.push(Row::new(cells, None, false));
        }
        self.add_total(paper, &[2, 3, 4]);
        let timed = self.document.plan.facts.iter().filter(|fact| self.job.row_of(fact).is_some()).count();
        if (1..map.rows.len()).contains(&timed) {
            paper.notes.insert(0, say!(self.words, "paper-facts-partial", timed = timed, all = map.rows.len()));
        }
    }
}
