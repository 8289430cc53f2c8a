//! How each figure of a technological map was made.

use polureis_routing::TimedHalfTrip;
use polureis_shunting::{Detail, Job, Norms, Row, Securing, Work, normative_half_trip_s};
use polureis_yard::Wind;

use crate::{Translator, say};

/// The highest limit on a half-trip, which the normative formula takes as its speed.
pub(crate) fn permitted_kmh(timed: &TimedHalfTrip) -> f64 {
    timed.run.curve.iter().map(|point| point.limit_kmh).fold(0.5, f64::max)
}

/// The normative time of a row that is a half-trip.
pub fn normative_time_s(job: &Job, row: &Row) -> Option<f64> {
    let speed_kmh = permitted_kmh(job.half_trip_of(row)?);
    Some(normative_half_trip_s(row.scene.consist.wagons.len(), row.quantity, speed_kmh))
}

impl Translator {
    /// A line for each thing that went into a row's minutes and fuel.
    pub fn explanation(&self, job: &Job, norms: &Norms, row: &Row) -> Vec<String> {
        let (norm, minutes) = (norms.of(row.work), self.number(row.time_s / 60.0, 2));
        let mut lines = vec![format!("{} · {}", norm.code, self.performer(norm.performer))];
        if let Some(timed) = job.half_trip_of(row) {
            lines.extend(self.half_trip_lines(job, row, timed));
            lines.extend(row.caution.map(|caution| self.caution(caution)));
            return lines;
        }
        match &row.detail {
            Detail::Shoes(securing) => lines.extend(self.securing_lines(securing)),
            Detail::Rolling { release_kmh, .. } => {
                lines.push(say!(self, "explain-rolling", speed = self.kmh(*release_kmh), minutes = &minutes));
            }
            Detail::None | Detail::Throws(_) | Detail::Marker(_) => {}
            _ => {}
        }
        lines.extend(row.caution.map(|caution| self.caution(caution)));
        if row.work.has_formula() && (row.time_s - norm.time_s(row.quantity)).abs() > 1e-6 {
            lines.push(say!(self, "explain-own-time", minutes = &minutes));
        } else if row.work.has_formula() {
            let (fixed_min, each_min) = match norm.work.is_by_switch() {
                true => (0.0, norm.fixed_min + norm.each_min),
                false => (norm.fixed_min, norm.each_min),
            };
            let fixed = (fixed_min > 0.0).then(|| self.short_number(fixed_min, 4));
            let (each, quantity) = (self.short_number(each_min, 4), self.short_number(row.quantity, 1));
            let terms: Vec<_> =
                fixed.into_iter().chain((each_min > 0.0).then(|| format!("{each} × {quantity}"))).collect();
            let formula = if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") };
            lines.push(say!(self, "explain-formula", formula = formula, minutes = &minutes));
            lines.push(say!(self, "explain-source", source = self.source(norms, row.work)));
        } else if row.work == Work::Conflicts {
            let (share, sum) = (self.short_number(row.quantity - 1.0, 3), self.number(row.start_s / 60.0, 2));
            lines.push(say!(self, "explain-formula", formula = format!("{share} × {sum}"), minutes = &minutes));
        }
        let rate = self.short_number(row.scene.consist.locomotive.idle_fuel_kg_h, 2);
        lines.push(say!(self, "explain-idling", rate = rate, minutes = minutes, fuel = self.number(row.fuel_kg, 3)));
        lines
    }

    /// Where a norm's figures come from.
    pub fn source(&self, norms: &Norms, work: Work) -> String {
        match norms.of(work).source.trim() {
            "" if !work.has_formula() => self.get("source-calculated"),
            "" if !norms.is_default(work) => self.get("source-site"),
            "" if work.is_assumed() => self.get("source-assumed"),
            "" => self.get("source-unconfirmed"),
            source => source.to_owned(),
        }
    }

    /// Whose norms a job's map uses, and the conflict coefficient.
    pub fn norms_caveat(&self, job: &Job, norms: &Norms) -> String {
        let used: Vec<Work> = job.map.rows.iter().map(|row| row.work).filter(|work| work.has_formula()).collect();
        let whose = match used.iter().filter(|&&work| norms.is_default(work)).count() {
            0 => "caveat-own-times",
            defaults if defaults == used.len() => "caveat-default-times",
            _ => "caveat-mixed-times",
        };
        let coefficient = self.number(norms.conflict_coefficient, 2);
        format!("{} {}", say!(self, "caveat-conflicts", coefficient = coefficient), self.get(whose))
    }

    fn half_trip_lines(&self, job: &Job, row: &Row, timed: &TimedHalfTrip) -> [String; 3] {
        let (consist, run) = (&row.scene.consist, &timed.run);
        let (wagons, length) = (consist.wagons.len(), self.number(row.quantity, 0));
        [
            say!(
                self,
                "explain-traction",
                mass = self.tonnes(consist.mass_t()),
                lead = self.leading(consist, timed.half_trip.lead),
                speed = self.kmh(run.top_speed_kmh()),
                notch = run.top_notch(),
                minutes = self.number(run.time_s / 60.0, 2),
            ),
            say!(self, "explain-fuel", fuel = self.number(run.fuel_kg, 3)),
            say!(
                self,
                "explain-normative",
                wagons = wagons,
                length = length,
                speed = self.short_number(permitted_kmh(timed), 1),
                minutes = self.number(normative_time_s(job, row).unwrap_or(0.0) / 60.0, 2),
            ),
        ]
    }

    fn securing_lines(&self, securing: &Securing) -> Vec<String> {
        let gradient = self.short_number(securing.gradient_permille.abs(), 2);
        let formula = securing.factor.map_or_else(
            || say!(self, "explain-shoes-level", gradient = &gradient),
            |factor| {
                let (axles, factor) = (securing.axles as usize, self.short_number(factor, 1));
                say!(self, "explain-shoes", axles = axles, factor = factor, gradient = &gradient)
            },
        );
        let own = |shoes: u32| say!(self, "explain-shoes-own", axles = securing.axles as usize, shoes = shoes as usize);
        let formula = securing.own_shoes.map_or(formula, own);
        let additions = [
            (securing.is_at_front && securing.factor.is_some() && securing.own_shoes.is_none(), "explain-shoes-front"),
            (securing.factor.is_some() && securing.shoes.iter().all(|&shoes| shoes > 0), "explain-shoes-uphill"),
            (securing.weather.oily_rails, "explain-shoes-oily"),
            (securing.weather.wind == Wind::Strong, "explain-shoes-wind"),
            (securing.weather.wind == Wind::Storm, "explain-shoes-storm"),
        ];
        let additions = additions.into_iter().filter(|addition| addition.0).map(|addition| self.get(addition.1));
        std::iter::once(formula).chain(additions).collect()
    }
}
