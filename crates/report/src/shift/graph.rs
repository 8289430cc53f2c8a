//! The plan-graph, for the screen and for paper.

use polureis_paper::{Graph, GraphLane, GraphMark, Shape, Tone};
use polureis_shift::{Cause, Drawn, Source, Timetable};
use polureis_shunting::shift::{Lane, LaneKind, Symbol, What};

use super::time_of_day;
use crate::{Translator, say};

/// In a short graph, a yard with more rows than this shows only those where wagons are worked.
const FEW_LANES: usize = 12;

const SYMBOLS: [(Symbol, Shape, Tone, &str); 13] = [
    (Symbol::Arrival, Shape::RisingTriangle, Tone::Ink, "shift-symbol-arrival"),
    (Symbol::Departure, Shape::FallingTriangle, Tone::Ink, "shift-symbol-departure"),
    (Symbol::Passing, Shape::Solid, Tone::Ink, "shift-passing-train"),
    (Symbol::Transfer, Shape::Diagonals, Tone::Own(0), "shift-symbol-transfer"),
    (Symbol::Delivery, Shape::RisingArrow, Tone::Own(0), "shift-symbol-delivery"),
    (Symbol::Removal, Shape::FallingArrow, Tone::Own(0), "shift-symbol-removal"),
    (Symbol::Light, Shape::Dot, Tone::Own(0), "shift-light"),
    (Symbol::Securing, Shape::UpperHalf, Tone::Ink, "shift-symbol-securing"),
    (Symbol::Spotting, Shape::BowTie, Tone::Own(0), "shift-symbol-spotting"),
    (Symbol::Unloading, Shape::FallingWedge, Tone::Green, "shift-symbol-unloading"),
    (Symbol::Loading, Shape::RisingWedge, Tone::Green, "shift-symbol-loading"),
    (Symbol::Waiting, Shape::Wave, Tone::Grey, "shift-symbol-waiting"),
    (Symbol::Closed, Shape::Hatched, Tone::Red, "shift-symbol-closed"),
];

fn what_of<'a>(timetable: &'a Timetable, source: &Source) -> Option<&'a What> {
    match source {
        Source::Item(item) | Source::Wait(item, _) => Some(&timetable.items[*item].item.what),
        Source::Done(done) => Some(&timetable.site.shift.done[*done].what),
        Source::Batch(_) | Source::Standing | Source::Window(_) | Source::Hump(_) => None,
    }
}

fn graph_mark(timetable: &Timetable, key: usize, Drawn { mark, source }: &Drawn) -> GraphMark {
    let (_, shape, mut tone, _) = SYMBOLS[mark.symbol as usize];
    let mut label = if mark.wagons > 0 { mark.wagons.to_string() } else { String::new() };
    match (source, what_of(timetable, source)) {
        (Source::Wait(_, Cause::CargoWork(_) | Cause::Wagons), _) => tone = Tone::Amber,
        (Source::Wait(..), _) => tone = Tone::Red,
        (Source::Hump(train), _) => (tone, label) = (Tone::Ink, train.clone()),
        (_, Some(What::Job(job))) if tone == Tone::Own(0) => {
            tone = timetable.site.engine_called(&job.locomotive).map_or(Tone::Grey, Tone::Own);
            label.extend((job.pinned_min.is_some() && mark.lane.kind == LaneKind::Locomotive).then_some('●'));
        }
        (_, Some(What::Arrival { train, .. } | What::Departure { train } | What::Passing { train })) => {
            let is_handover = timetable.site.trains.iter().any(|known| known.name == *train && known.due_s.is_none());
            if !is_handover {
                label.clone_from(train);
            }
        }
        _ => {}
    }
    GraphMark { shape, tone, from_min: mark.from_min, to_min: mark.to_min, label, key }
}

impl Translator {
    pub fn lane(&self, timetable: &Timetable, lane: &Lane) -> String {
        let (site, name) = (&timetable.site, &lane.name);
        match lane.kind {
            LaneKind::Approach if name.is_empty() => self.get("shift-lane-trains"),
            LaneKind::Approach => say!(self, "shift-lane-approach", name = name),
            LaneKind::Throat => match site.yard().find_node(name).filter(|_| site.shift.throats.is_empty()) {
                Some(switch) => self.heading(&self.node(site.yard().node(switch))),
                None => say!(self, "shift-lane-throat", name = name),
            },
            LaneKind::Front => say!(self, "shift-lane-front", name = name),
            LaneKind::Locomotive => self.engine(site, name),
            LaneKind::Track => {
                let purpose = site.yard().find_track(name).and_then(|track| site.yard().purpose_of(track));
                purpose
                    .map_or_else(|| say!(self, "shift-lane-track", name = name), |purpose| format!("{name} {purpose}"))
            }
        }
    }

    /// What a mark is, with no times.
    pub fn mark_title(&self, timetable: &Timetable, Drawn { mark, source }: &Drawn) -> String {
        let (site, symbol) = (&timetable.site, self.get(SYMBOLS[mark.symbol as usize].3));
        let wagons = say!(self, "count-wagons", count = mark.wagons);
        match (source, what_of(timetable, source)) {
            (Source::Wait(_, cause), _) => self.heading(&self.wait_cause(site, *cause)),
            (Source::Window(row), _) if mark.lane.kind != LaneKind::Front => {
                self.window(site, &site.shift.windows[*row])
            }
            (Source::Window(_), _) => symbol,
            (Source::Hump(train), _) => format!("{}: {train}, {wagons}", self.get("hump-workspace")),
            (_, Some(_)) if matches!(mark.symbol, Symbol::Securing | Symbol::Spotting) => symbol,
            (_, Some(What::Job(job))) => {
                format!("{}: {}", self.engine(site, &job.locomotive), self.job_title(site.yard(), job))
            }
            (_, Some(what)) if mark.wagons == 0 => self.item_title(site.yard(), what),
            (_, Some(what)) => format!("{}, {wagons}", self.item_title(site.yard(), what)),
            (_, None) => format!("{symbol}: {wagons}"),
        }
    }

    pub fn mark_times(&self, Drawn { mark, .. }: &Drawn) -> String {
        format!("{}–{}", time_of_day(60.0 * mark.from_min), time_of_day(60.0 * mark.to_min))
    }

    /// Each mark's key is its place in `drawn`. A graph that is not `whole` leaves out the rows that trains only run over.
    pub fn plan_graph(&self, timetable: &Timetable, drawn: &[Drawn], is_whole: bool) -> Graph {
        let (site, loads, mut lanes) = (&timetable.site, timetable.loads(drawn), timetable.lanes(drawn));
        let marks_on = |lane: Lane| drawn.iter().enumerate().filter(move |(_, drawn)| drawn.mark.lane == lane);
        let is_run_over = |lane: &Lane| {
            let is_worked = marks_on(lane.clone()).any(|(_, it)| {
                it.mark.symbol == Symbol::Closed
                    || it.mark.wagons > 0
                        && lane.kind == LaneKind::Track
                        && !matches!(it.mark.symbol, Symbol::Arrival | Symbol::Departure)
            });
            matches!(lane.kind, LaneKind::Throat | LaneKind::Track) && !is_worked
        };
        // A short graph draws a track's only front in the track's own row.
        let yard = site.yard();
        let track_of = |lane: &Lane| {
            let front = yard.fronts().iter().find(|front| lane.kind == LaneKind::Front && front.name == lane.name)?;
            let name = yard.track(front.track).name.clone();
            (yard.fronts_on(front.track).count() == 1).then_some(Lane { kind: LaneKind::Track, name })
        };
        let mut joined: Vec<(Lane, Lane)> = Vec::new();
        if !is_whole && lanes.len() > FEW_LANES {
            lanes.retain(|lane| !is_run_over(lane));
            joined.extend(
                lanes
                    .iter()
                    .filter_map(|front| Some((track_of(front).filter(|track| lanes.contains(track))?, front.clone()))),
            );
            lanes.retain(|lane| joined.iter().all(|(_, front)| front != lane));
        }
        let lane = |lane: &Lane| {
            let is_engine = lane.kind == LaneKind::Locomotive;
            let fronts = joined.iter().filter(|(track, _)| track == lane);
            let cargo = fronts
                .flat_map(|(_, front)| marks_on(front.clone()))
                .filter(|(_, it)| it.mark.symbol != Symbol::Spotting);
            let load =
                loads.get(lane).filter(|_| is_engine).map(|load| format!(" · {} %", self.number(100.0 * load.1, 0)));
            GraphLane {
                name: self.lane(timetable, lane) + &load.unwrap_or_default(),
                is_strong: is_engine,
                is_tinted: is_engine || lane.kind == LaneKind::Throat,
                marks: cargo
                    .chain(marks_on(lane.clone()))
                    .map(|(key, drawn)| graph_mark(timetable, key, drawn))
                    .collect(),
            }
        };
        let (mut graph, figures) = (Graph::default(), timetable.indicators());
        graph.title =
            format!("{} · {} · {}", self.get("shift-graph"), site.yard().layout().name, self.shift_period(timetable));
        graph.subtitle = self
            .shift_figures(timetable, &figures)
            .into_iter()
            .map(|(name, value)| format!("{name}: {value}"))
            .collect::<Vec<_>>()
            .join(" · ");
        graph.span_min = [site.shift.start_min, site.shift.end_min];
        graph.now_min = site.shift.now_min.filter(|&now_min| now_min > site.shift.start_min);
        graph.lanes = lanes.iter().map(lane).collect();
        let used = SYMBOLS.iter().filter(|symbol| drawn.iter().any(|drawn| drawn.mark.symbol == symbol.0));
        graph.legend = used.map(|&(_, shape, tone, key)| (shape, tone, self.get(key))).collect();
        graph.legend.extend(
            [(Tone::Red, "shift-symbol-waits-way"), (Tone::Amber, "shift-symbol-waits-wagons")]
                .map(|(tone, key)| (Shape::Wave, tone, self.get(key))),
        );
        let has_hump = drawn.iter().any(|drawn| matches!(drawn.source, Source::Hump(_)));
        let notes = self.shift_caveats(timetable).into_iter().chain(has_hump.then(|| self.get("shift-hump-apart")));
        graph.note = notes.collect::<Vec<_>>().join(" ");
        graph
    }
}
