//! A plant with its shift, made from a seed. The tests and a benchmark share it.
//!
//! Each district hangs off one main line: an approach, a park of six through tracks, a lead, and a fan of cargo fronts.

use fastrand::Rng;
use serde_json::{Value, json};

pub(crate) const START_MIN: f64 = 480.0;
pub(crate) const FOULING_M: f64 = 37.0;
const PARK_TRACKS: usize = 6;
const FRONTS: usize = 4;
const WAGON_M: f64 = 13.92;

#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub districts: usize,
    pub locomotives: usize,
    pub trains: usize,
    pub wagons_a_train: usize,
    pub hours: f64,
}

#[derive(Default)]
struct Drawing {
    nodes: Vec<Value>,
    edges: Vec<Value>,
    markers: Vec<Value>,
}

impl Drawing {
    fn edge(&mut self, name: &str, from: &str, to: &str, length_m: f64) {
        self.edges.push(json!({"id": name, "track": name, "from": from, "to": to, "length_m": length_m}));
    }

    fn end(&mut self, id: &str, kind: &str, [x, y]: [f64; 2], edge: &str) {
        self.nodes.push(json!({"id": id, "kind": kind, "x": x, "y": y, "a": [edge]}));
    }

    fn turnout(&mut self, id: &str, [x, y]: [f64; 2], toe: &str, legs: [&str; 2], drive: &str) {
        self.nodes.push(json!({"id": id, "kind": "turnout", "x": x, "y": y, "a": [toe], "b": legs, "fouling_m": FOULING_M, "drive": drive}));
    }

    /// A switch for each track but the last, from a toe. `outward` is −1 for a ladder that opens to the left.
    fn ladder(
        &mut self,
        name: &str,
        toe: &str,
        tracks: &[String],
        [x, y]: [f64; 2],
        outward: f64,
        drive: &str,
    ) -> Vec<String> {
        let last = tracks.len() - 2;
        for place in 0..=last {
            let (before, onward) = (format!("{name}{place}c"), format!("{name}{}c", place + 1));
            let at = [x + outward * 45.0 * place as f64, y + 6.0 * place as f64];
            let legs = [&tracks[place], if place < last { &onward } else { &tracks[last + 1] }];
            self.turnout(
                &format!("{name}{place}"),
                at,
                if place == 0 { toe } else { &before },
                legs.map(String::as_str),
                drive,
            );
            if place < last {
                self.edge(&onward, &format!("{name}{place}"), &format!("{name}{}", place + 1), 45.0);
            }
        }
        (0..tracks.len()).map(|place| format!("{name}{}", place.min(last))).collect()
    }

    fn district(&mut self, name: char, from: &str, y: f64, rng: &mut Rng) {
        let (approach, lead) = (format!("{name}-approach"), format!("{name}-lead"));
        let park: Vec<String> = (1..=PARK_TRACKS).map(|track| format!("{name}{track}")).collect();
        let left = self.ladder(&format!("{name}L"), &approach, &park, [1200.0, y], 1.0, "powered");
        let right = self.ladder(&format!("{name}R"), &lead, &park, [2200.0, y], -1.0, "powered");
        for (place, track) in park.iter().enumerate() {
            self.edge(track, &left[place], &right[place], 1000.0 - 90.0 * place.min(PARK_TRACKS - 2) as f64);
        }
        let stubs: Vec<String> = (1..=FRONTS + 2).map(|stub| format!("{name}{}", 10 + stub)).collect();
        let fan = self.ladder(
            &format!("{name}F"),
            &lead,
            &stubs,
            [2650.0, y],
            1.0,
            if rng.bool() { "hand" } else { "powered" },
        );
        self.edge(&approach, from, &left[0], 450.0);
        self.edge(&lead, &right[0], &fan[0], 450.0);
        for (place, stub) in stubs.iter().enumerate() {
            self.edge(stub, &fan[place], &format!("{stub}end"), 300.0);
            self.end(
                &format!("{stub}end"),
                "buffer_stop",
                [3000.0 + 45.0 * place as f64, y + 6.0 * place as f64],
                stub,
            );
            self.markers.extend((place < FRONTS).then(|| {
                json!({"kind": "cargo_front", "name": format!("front {stub}"), "edge": stub, "at_m": 170, "length_m": 250,
                    "capacity_wagons": rng.usize(8..=14), "unload_min": rng.u32(30..=70), "load_min": rng.u32(30..=70)})
            }));
        }
    }
}

fn district_name(district: usize) -> char {
    char::from(b'A' + district as u8)
}

fn drawing(districts: usize, rng: &mut Rng) -> Drawing {
    let mut drawing = Drawing::default();
    let mut branches: Vec<String> =
        (0..districts).map(|district| format!("{}-approach", district_name(district))).collect();
    branches.push("spare".to_owned());
    let switches = drawing.ladder("M", "main", &branches, [600.0, 0.0], 1.0, "powered");
    drawing.end("exit", "boundary", [0.0, 0.0], "main");
    drawing.edge("main", "exit", &switches[0], 600.0);
    drawing.edge("spare", &switches[districts], "spare-end", 200.0);
    drawing.end("spare-end", "buffer_stop", [1100.0, 80.0 * districts as f64], "spare");
    for (district, switch) in switches.iter().enumerate().take(districts) {
        drawing.district(district_name(district), switch, 80.0 * district as f64, rng);
    }
    drawing
}

/// In cuts of 2 to 8 wagons for one front. A tenth of the cuts are then loaded at another.
fn train(size: Size, index: usize, rng: &mut Rng) -> Value {
    let (district, mut wagons) = (district_name(index % size.districts), Vec::new());
    while wagons.len() < size.wagons_a_train {
        let first = rng.usize(..FRONTS);
        let fronts =
            [first, (first + 1) % FRONTS].map(|front| json!({"front": format!("front {district}{}", 11 + front)}));
        let work = &fronts[..1 + usize::from(rng.u8(..10) == 0)];
        for _ in 0..rng.usize(2..=8).min(size.wagons_a_train - wagons.len()) {
            let number = format!("{}-{}", index + 1, wagons.len() + 1);
            wagons.push(
                json!({"number": number, "length_m": WAGON_M, "axles": 4, "tare_t": 24, "load_t": 60, "work": work}),
            );
        }
    }
    // The last trains come two thirds into the shift.
    let at_min =
        START_MIN + (40.0 * size.hours * index as f64 / size.trains as f64).round() + f64::from(rng.u32(10..30));
    json!({"train": (3001 + 2 * index).to_string(), "at_min": at_min, "track": format!("{district}2"), "wagons": wagons})
}

/// As a yard file. In each park track 1 is for running, 2 for arrivals and 3 for handovers.
pub(crate) fn plant(size: Size, seed: u64) -> Value {
    let mut rng = Rng::with_seed(seed);
    let Drawing { nodes, edges, markers } = drawing(size.districts, &mut rng);
    let locomotive = |index: usize| {
        let stub = format!("{}{}", district_name(index % size.districts), 11 + FRONTS + index / size.districts);
        json!({"at": [[stub, 116.97, 100]], "wagons": [], "locomotive": "TEM2", "locomotive_number": (index + 1).to_string()})
    };
    let handover = |district: char| json!({"train": format!("handover {district}"), "track": format!("{district}3")});
    let shift = json!({
        "date": "2026-12-23 00:00", "start_min": START_MIN, "end_min": START_MIN + 60.0 * size.hours,
        "arrivals": Vec::from_iter((0..size.trains).map(|index| train(size, index, &mut rng))),
        "departures": Vec::from_iter((0..size.districts).map(district_name).map(handover)),
    });
    json!({"format": "polureis-yard", "version": 2, "name": "Generated plant", "settings": {"speed_limit_kmh": 25},
        "nodes": nodes, "edges": edges, "markers": markers,
        "situation": {"standing": Vec::from_iter((0..size.locomotives).map(locomotive))}, "tasks": {"shift": shift}})
}
