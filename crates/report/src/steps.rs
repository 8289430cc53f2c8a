//! A plan's steps, and why one cannot be made.

use std::collections::HashSet;

use polureis_shunting::{Difference, Norms, Step, StepError};
use polureis_yard::{Ban, Layout, Lead, Wagon, Yard};

use crate::translator::capitalised;
use crate::{Translator, say};

/// After the name of a wagon with dangerous goods.
pub(crate) const DANGER_SIGN: &str = "\u{a0}◆";
const MOST_DIFFERENCES: usize = 12;

impl Translator {
    pub fn step(&self, yard: &Yard, step: &Step) -> String {
        let name = step.target().map_or("", |to| to.track.as_str());
        let track = yard.find_track(name).map_or_else(|| name.to_owned(), |track| self.track(yard.track(track)));
        let wagons = |count: &usize| say!(self, "step-wagons", count = *count);
        match step {
            Step::Go(to) if to.lead == Some(Lead::Wagons) && to.along_m.is_some() => {
                say!(self, "step-push", track = track)
            }
            Step::Go(_) => say!(self, "step-go", track = track),
            Step::Couple(_) => say!(self, "step-couple", track = track),
            Step::Uncouple { count } => say!(self, "step-uncouple", wagons = wagons(count)),
            Step::Inspect => self.get("step-inspect"),
            Step::RunRound => self.get("step-run-round"),
            Step::Kick { count, .. } => say!(self, "step-kick", wagons = wagons(count), track = track),
            Step::Spot { count, .. } => say!(self, "step-spot", wagons = wagons(count), track = track),
            Step::Wait { time_s } => say!(self, "step-wait", time = self.minutes(*time_s)),
            Step::Brakes { cut_in } => self.get(if *cut_in { "step-brakes-in" } else { "step-brakes-out" }),
            Step::OtherEnd => self.get("step-other-end"),
            other => format!("{other:?}"),
        }
    }

    pub(crate) fn ban(&self, track: &str, ban: Ban) -> String {
        let key = match ban {
            Ban::Locomotive => "ban-locomotive",
            Ban::DangerousGoods => "ban-dangerous",
            Ban::Standing => "ban-standing",
            Ban::NotBoundHere => "ban-not-bound",
            Ban::Kicks => "ban-kicks",
        };
        say!(self, key, track = track)
    }

    pub fn step_error(&self, yard: &Yard, error: &StepError) -> String {
        let usual = |work| self.work(&Norms::default(), work);
        match error {
            StepError::UnknownTrack { track } => capitalised(&say!(self, "problem-unknown-track", name = track)),
            StepError::Refused(refusal) => self.refusal(yard, refusal),
            StepError::Traction(error) => self.traction_error(error),
            StepError::OffTrack { track, along_m, useful_m } => {
                say!(self, "rule-off-track", track = track, at = self.metres(*along_m), useful = self.metres(*useful_m))
            }
            StepError::NothingToCouple { track } => say!(self, "rule-nothing-to-couple", track = track),
            StepError::OtherLocomotive { track } => say!(self, "rule-other-locomotive", track = track),
            StepError::TooFewWagons { wanted, present } => {
                say!(self, "rule-too-few-wagons", wanted = *wanted, present = *present)
            }
            StepError::LeftFoul => self.get("rule-left-foul"),
            StepError::NeedsCover => self.get("rule-needs-cover"),
            StepError::NoFront { track } => say!(self, "rule-no-front", track = track),
            StepError::FrontTooSmall { wanted, capacity } => {
                say!(self, "rule-front-too-small", wanted = *wanted, capacity = *capacity)
            }
            StepError::NoRoom { track, room } => self.no_room(track, *room),
            StepError::KickForbidden => self.get("rule-kick-forbidden"),
            StepError::KickOntoCargoWork { track } => say!(self, "rule-kick-cargo-work", track = track),
            StepError::Banned { track, ban } => capitalised(&self.ban(track, *ban)),
            StepError::FrontTaken { wanted, present, capacity } => {
                say!(self, "rule-front-taken", wanted = *wanted, present = *present, capacity = *capacity)
            }
            StepError::KickNeedsStraightRun => self.get("rule-kick-straight"),
            StepError::KickUnsafe => self.get("rule-kick-unsafe"),
            StepError::NotPermitted { after, next } => {
                say!(self, "rule-not-permitted", after = usual(*after), next = usual(*next))
            }
            other => other.to_string(),
        }
    }

    /// How the yard that a plan was made on differs from this one, with edges and nodes by their ids.
    pub fn differences(&self, norms: &Norms, differences: &[Difference]) -> String {
        self.differences_on(&Yard::new(Layout::default()), norms, differences)
    }

    /// The same, with each place that this yard has called as it is on the layout.
    pub fn differences_on(&self, yard: &Yard, norms: &Norms, differences: &[Difference]) -> String {
        let name = |difference: &Difference| match difference {
            Difference::Edge(id) => yard
                .find_edge(id)
                .map_or_else(|| say!(self, "place", kind = "section", name = id), |edge| self.place(yard, edge)),
            Difference::Node(id) => yard
                .find_node(id)
                .map_or_else(|| say!(self, "differs-node", name = id), |node| self.node(yard.node(node))),
            Difference::Norm(work) => say!(self, "differs-norm", name = self.work(norms, *work)),
            Difference::Markers => self.get("differs-markers"),
            Difference::ConflictCoefficient => self.get("differs-conflicts"),
            Difference::Settings => self.get("differs-settings"),
            other => format!("{other:?}"),
        };
        let mut seen = HashSet::new();
        let names: Vec<String> = differences.iter().map(name).filter(|name| seen.insert(name.clone())).collect();
        let more = names.len().checked_sub(MOST_DIFFERENCES).filter(|&more| more > 0);
        let names = names.into_iter().take(MOST_DIFFERENCES).chain(more.map(|more| format!("+{more}")));
        match differences {
            [] => self.get("differs-in-nothing"),
            _ => say!(self, "differs-in", list = names.collect::<Vec<_>>().join(", ")),
        }
    }

    /// Its number, or its type if it has none.
    pub fn wagon_name(&self, wagon: &Wagon) -> String {
        let kind = || wagon.kind.as_deref().map_or_else(|| self.get("train-own-wagon"), |kind| self.wagon_type(kind));
        wagon.number.clone().unwrap_or_else(kind)
    }

    /// Like ones with no numbers are counted.
    pub fn wagon_names<'a>(&self, wagons: impl IntoIterator<Item = &'a Wagon>) -> String {
        let name = |wagon: &Wagon| self.wagon_name(wagon) + if wagon.is_hazardous() { DANGER_SIGN } else { "" };
        let names: Vec<String> = wagons.into_iter().map(name).collect();
        let counted = |alike: &[String]| match alike.len() {
            1 => alike[0].clone(),
            count => format!("{count}\u{a0}×\u{a0}{}", alike[0]),
        };
        names.chunk_by(|one, next| one == next).map(counted).collect::<Vec<_>>().join(", ")
    }

    /// "explosives, cover 1". None for harmless goods.
    pub fn danger(&self, wagon: &Wagon) -> Option<String> {
        let goods = self.get(if wagon.is_explosive() { "wagon-explosive" } else { "wagon-dangerous" });
        match wagon.cover_wanted() {
            0 => wagon.is_hazardous().then_some(goods),
            count => Some(say!(self, "wagon-with-cover", goods = goods, count = count as usize)),
        }
    }

    /// "52345678 · gondola · 69 t · coal store · dangerous".
    pub fn wagon(&self, wagon: &Wagon) -> String {
        let parts = [
            wagon.number.clone(),
            wagon.kind.as_deref().map(|kind| self.wagon_type(kind)),
            Some(if wagon.load_t > 0.0 { self.tonnes(wagon.load_t) } else { self.get("wagon-empty") }),
            wagon.destination.clone(),
            wagon.cargo.clone(),
            self.danger(wagon),
            wagon.no_kick.then(|| self.get("wagon-no-kick")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }
}
