//! The same shift with one thing changed.

use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::Document;
use polureis_shunting::shift::{Shift, Window, WindowKind};
use polureis_yard::{Moment, StandingGroup, Yard};

use crate::checks::{ShiftFault, ShiftProblem, front_named};
use crate::planning::Geography;
use crate::site::Site;
use crate::trains::main_part;

#[derive(Clone, Debug, PartialEq)]
pub enum WhatIf {
    /// Like the arrival in this row.
    ExtraTrain {
        like: usize,
        at_min: f64,
    },
    /// Like the one with this name.
    ExtraLocomotive(String),
    WithoutLocomotive(String),
    TrackClosed(String),
    /// Its work takes so many per cent less time.
    FasterFront {
        front: String,
        percent: f64,
    },
}

impl WhatIf {
    /// `site` is the document's own, which stays as it is.
    pub fn site(&self, document: &Document, site: &Arc<Site>, now: Moment) -> Result<Arc<Site>, Vec<ShiftFault>> {
        let (mut document, mut shift, mut router) = (document.clone(), Shift::clone(&site.shift), site.router.clone());
        let (from_min, to_min) = (site.now_s / 60.0, shift.end_min + 1.0);
        let fault = |problem| vec![ShiftFault { row: None, problem }];
        match self {
            Self::ExtraTrain { like, at_min } => {
                let mut train = shift.arrivals.get(*like).cloned().ok_or_else(|| fault(ShiftProblem::NoWagons))?;
                (train.train, train.at_min) = (format!("{}+", train.train), *at_min);
                for number in train.wagons.iter_mut().flat_map(|wagon| &mut wagon.number) {
                    let rules: Vec<_> = shift.work.iter().filter(|rule| rule.subject == *number).cloned().collect();
                    number.push('+');
                    rules.into_iter().for_each(|rule| shift.work.push_mut(rule).subject.clone_from(number));
                }
                shift.arrivals.push(train);
            }
            Self::ExtraLocomotive(like) => {
                let group =
                    spare_locomotive(site, like).ok_or_else(|| fault(ShiftProblem::UnknownLocomotive(like.clone())))?;
                let duty = shift.duties.iter().find(|duty| duty.locomotive == *like).cloned();
                duty.into_iter().for_each(|duty| shift.duties.push_mut(duty).locomotive.push('+'));
                document.situation.standing.push(group);
            }
            Self::WithoutLocomotive(name) => {
                shift.windows.push(Window::new(WindowKind::LocomotiveOut, name, from_min, to_min))
            }
            Self::TrackClosed(track) => {
                shift.windows.push(Window::new(WindowKind::TrackClosed, track, from_min, to_min))
            }
            Self::FasterFront { front, percent } => {
                let index =
                    front_named(site.yard(), front).ok_or_else(|| fault(ShiftProblem::UnknownFront(front.clone())))?;
                let share = (1.0 - percent / 100.0).clamp(0.01, 10.0);
                let times =
                    &mut Arc::make_mut(&mut document.layout).markers[site.yard().fronts()[index].marker].cargo_times;
                for minutes in [&mut times.unload_min, &mut times.load_min] {
                    *minutes = share * if *minutes > 0.0 { *minutes } else { crate::ASSUMED_CARGO_MIN };
                }
                let rules = shift.work.iter_mut().filter(|rule| front_named(site.yard(), &rule.front) == Some(index));
                rules.flat_map(|rule| &mut rule.minutes).for_each(|minutes| *minutes *= share);
                router = Arc::new(Router::new(Arc::new(Yard::new(document.layout.clone()))));
            }
        }
        document.shift = Some(Arc::new(shift));
        Site::new(&document, router, now)
    }
}

/// On a free siding near its like.
fn spare_locomotive(site: &Arc<Site>, like: &str) -> Option<StandingGroup> {
    let (yard, engine) = (site.yard(), &site.engines[site.engine_called(like)?]);
    let bodies = site.engines.iter().map(|engine| &engine.placement.body);
    let taken: Vec<_> = site.standing.iter().map(|(at, _)| at).chain(bodies).collect();
    let sidings = Geography::new(site.clone()).sidings(yard.track_under(&engine.placement.body)?);
    let mut parts = sidings.iter().map(|siding| main_part(yard, siding.0));
    let part = parts.find(|part| taken.iter().all(|at| !at.overlaps(part)))?;
    let (locomotive, middle_m) = (engine.locomotive().with_number(Some(format!("{like}+"))), part.length_m() / 2.0);
    let at = part.cut(middle_m - locomotive.length_m / 2.0, middle_m + locomotive.length_m / 2.0);
    let mut group = StandingGroup::new(yard.stored(&at), Vec::new());
    group.locomotive = Some(locomotive);
    Some(group)
}
