//! Sets the planner beside the rule of thumb on generated tasks, with a fixed budget of work.
//!
//! With `YARD` naming a yard or a map, it moves 5 wagons from the middle of a group between random tracks there.
//! With `ESTIMATOR` set, trips are weighed by the half-trip estimator.

use std::error::Error;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use polureis_files::{Catalogue, Document, MapOptions, Sample};
use polureis_planner::{Effort, Solution, Task, TaskError, rule_of_thumb, solve};
use polureis_routing::Router;
use polureis_shunting::{Plan, PlanTrain};
use polureis_traction::Estimator;
use polureis_yard::{Consist, Edge, Layout, Node, NodeKind, Point, Situation, StandingGroup, Track, Yard};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

type Outcome<T> = Result<T, Box<dyn Error>>;

const TASKS_A_KIND: usize = 6;
const STATES: u64 = 4_000_000;
const DRAGS: usize = 40;

/// Ten sidings of 520 m off a lead of 600 m.
fn ladder() -> Document {
    let mut layout = Layout::default();
    let mut lay = |name: String, from: String, to: String, length_m: f64| {
        let mut edge = Edge::new(&name, from, to, length_m);
        edge.track = Some(name);
        layout.edges.push(edge);
    };
    for at in 1..=10 {
        lay(format!("t{at}"), at.min(9).to_string(), format!("B{at}"), 520.0);
        if at < 10 {
            lay(format!("c{at}"), (at - 1).to_string(), at.to_string(), if at == 1 { 600.0 } else { 45.0 });
        }
    }
    let mut node = |name: String, x: f64, y: f64, a: String, b: Vec<String>| {
        let mut node =
            Node::new(name, if b.is_empty() { NodeKind::BufferStop } else { NodeKind::Turnout }, Point { x, y });
        (node.fouling_m, node.a, node.b) = ((!b.is_empty()).then_some(37.0), vec![a], b);
        layout.nodes.push(node);
    };
    node("0".into(), -555.0, 5.0, "c1".into(), Vec::new());
    for at in 1..=10 {
        let (x, y) = (45.0 * f64::from(at), 5.0 * f64::from(at));
        node(format!("B{at}"), x + 520.0, y, format!("t{at}"), Vec::new());
        if at < 10 {
            let onward = if at < 9 { format!("c{}", at + 1) } else { "t10".into() };
            node(at.to_string(), x, y, format!("c{at}"), vec![format!("t{at}"), onward]);
        }
    }
    Document::new(layout)
}

/// A TEM2 on the first track, and groups of half-loaded gondolas in the middle of the next ones.
fn scene(base: &Document, yard: &Yard, tracks: &[&Track], groups: &[usize], air_brakes: bool) -> Option<Document> {
    let (mut document, catalogue) = (base.clone(), Catalogue::standard());
    (document.situation, document.plan) = (Situation::default(), Plan::default());
    let place = |track: &Track, length_m: f64| {
        let part = track.longest_part()?;
        let start_m = Some((part.length_m() - length_m) / 2.0).filter(|&start_m| start_m >= 0.0)?;
        Some(yard.stored(&part.cut(start_m, start_m + length_m)))
    };
    let train = Consist::new(catalogue.locomotive("TEM2")?.locomotive.clone(), Vec::new(), air_brakes);
    document.plan.train = Some(PlanTrain::new(train.clone(), place(tracks[0], train.length_m())?));
    let wagon = catalogue.wagon_type("gondola")?.wagon(35.0);
    for (track, &count) in tracks[1..].iter().zip(groups) {
        let at = place(track, wagon.length_m * count as f64)?;
        document.situation.standing.push(StandingGroup::new(at, vec![wagon.clone(); count]));
    }
    Some(document)
}

/// The plan, and how long the first one took.
fn timed(document: &Document, router: &Router, task: &Task, states: u64) -> Result<(Solution, Duration), TaskError> {
    let mut task = task.clone();
    if let Some(train) = document.plan.train.as_ref().filter(|_| std::env::var_os("ESTIMATOR").is_some()) {
        static TRAINED: OnceLock<Arc<Estimator>> = OnceLock::new();
        let train = || Arc::new(Estimator::train(std::slice::from_ref(&train.consist.locomotive), &document.driving));
        task.estimator = Some(TRAINED.get_or_init(train).clone());
    }
    let (began, mut first) = (Instant::now(), None);
    let solution = solve(document, router, &task, Effort::States(states), |best| {
        first = first.or(best.map(|_| began.elapsed()));
        true
    })?;
    Ok((solution, first.unwrap_or(began.elapsed())))
}

/// Wagons on the `sources` go, in cuts of one to three, to tracks drawn from the `goals`. Returns each task's saving.
fn compare(name: &str, base: &Document, [start, sources, goals]: [&[&str]; 3], rng: &mut TestRng) -> Outcome<Vec<f64>> {
    let router = Router::new(Arc::new(Yard::new(base.layout.clone())));
    let yard = router.yard();
    let track = |name: &&str| yard.find_track(name).map(|track| yard.track(track)).ok_or("no such track");
    let tracks = start.iter().chain(sources).map(track).collect::<Result<Vec<_>, _>>()?;
    let (mut savings, mut slowest_first, began) = (Vec::new(), Duration::ZERO, Instant::now());
    for index in 0..TASKS_A_KIND {
        let count = 20 + 40 * index / (TASKS_A_KIND - 1);
        let groups: Vec<usize> = (0..sources.len()).map(|source| (count + source) / sources.len()).collect();
        let document = scene(base, yard, &tracks, &groups, index % 3 == 2).ok_or("the wagons do not fit")?;
        let (mut task, mut sent, mut due) = (Task::default(), 0, vec![0; goals.len()]);
        while sent < count {
            let (goal, cut) = (rng.random_range(0..goals.len()), rng.random_range(1..=3).min(count - sent));
            if due[goal] + cut <= track(&goals[goal])?.capacity_wagons() {
                task.send(&(sent..sent + cut).collect::<Vec<_>>(), goals[goal]);
                (due[goal], sent) = (due[goal] + cut, sent + cut);
            }
        }
        let (by_rule, (solution, first)) =
            (rule_of_thumb(&document, &router, &task)?, timed(&document, &router, &task, STATES)?);
        let [rule_min, plan_min] = [&by_rule, &solution].map(|plan| plan.totals.time_s / 60.0);
        println!(
            "{name}, {count} wagons: rule {rule_min:.0} min in {} trips, planner {plan_min:.0} min in {}; first in {first:.0?}",
            by_rule.trips, solution.trips
        );
        savings.push(100.0 * (1.0 - plan_min / rule_min));
        slowest_first = slowest_first.max(first);
    }
    report(name, &savings);
    println!("  slowest first plan {slowest_first:.0?}, {:.1?} a task", began.elapsed() / TASKS_A_KIND as u32);
    Ok(savings)
}

fn report(name: &str, savings: &[f64]) {
    let (mean, least) =
        (savings.iter().sum::<f64>() / savings.len() as f64, savings.iter().copied().fold(100.0, f64::min));
    println!("{name}: {} tasks, {mean:.1} % less time on average, {least:.1} % at the least", savings.len());
}

fn drags(base: &Document, rng: &mut TestRng) -> Outcome<()> {
    let router = Router::new(Arc::new(Yard::new(base.layout.clone())));
    let (yard, mut firsts) = (router.yard(), Vec::new());
    let part = |track: &Track| yard.part(yard.ends(track.edges[0])[0]);
    let long: Vec<&Track> = yard.tracks().iter().filter(|track| track.useful_length_m() > 200.0).collect();
    for _ in 0..DRAGS {
        let source = *long.get(rng.random_range(0..long.len().max(1))).ok_or("no long track")?;
        let mut others: Vec<_> =
            long.iter().filter(|track| track.id != source.id && part(track) == part(source)).collect();
        let mut draw = || (!others.is_empty()).then(|| *others.swap_remove(rng.random_range(0..others.len())));
        let Some((start, goal)) = draw().zip(draw()) else { continue };
        let document = scene(base, yard, &[start, source], &[12], true).ok_or("the wagons do not fit")?;
        let mut task = Task::default();
        task.send(&[4, 5, 6, 7, 8], &goal.name);
        task.others_stay = true;
        let outcome = timed(&document, &router, &task, STATES / 10).map(|(solution, first)| (solution.trips, first));
        println!("{} to {} from {}: {outcome:.0?}", source.name, goal.name, start.name);
        firsts.extend(outcome.map(|(_, first)| first));
    }
    firsts.sort();
    println!(
        "{} planned; first plan: median {:.0?}, slowest {:.0?}",
        firsts.len(),
        firsts.get(firsts.len() / 2),
        firsts.last()
    );
    Ok(())
}

fn main() -> Outcome<()> {
    let rng = &mut TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    if let Some(path) = std::env::var_os("YARD") {
        return drags(&polureis_files::open(path.as_ref(), &MapOptions::default())?.document, rng);
    }
    let sidings = ["t3", "t4", "t5", "t6", "t7", "t8", "t9", "t10"];
    let (plant, station) = (Sample::Plant.document()?, Sample::Station.document()?);
    let fronts = ["5", "6", "9", "13", "15", "16"];
    let savings = [
        compare("ladder, sorting", &ladder(), [&["c1"], &["t1", "t2"], &sidings], rng)?,
        compare("ladder, collecting", &ladder(), [&["c1"], &sidings, &["t1", "t2"]], rng)?,
        compare("plant, delivering", &plant, [&["7"], &["I", "4"], &fronts], rng)?,
        compare("plant, collecting", &plant, [&["7"], &fronts, &["I", "4"]], rng)?,
        compare("station, delivering", &station, [&["6"], &["3", "4"], &["I", "5", "7", "8"]], rng)?,
        compare("station, collecting", &station, [&["6"], &["I", "5", "7", "8"], &["3", "4"]], rng)?,
    ];
    report("all", &savings.concat());
    Ok(())
}
