//! A shift. It has one shape in a yard file and in a task, which adds its own vehicles and fronts.

use polureis_shunting::shift::{Arrival, Departure, Duty, DwellNorm, Rate, Shift, Throat, Window, WorkRule};
use polureis_yard::Stock;
use serde::{Deserialize, Serialize};

use super::moment::MomentFile;
use super::shift_agenda::{DoneFile, ItemFile};
use super::words::{CargoActionWord, WindowWord};
use super::{GroupFile, LocomotiveRef, Name, StretchFile, WagonFile, Whole, converted, is_default, wagons_from};
use crate::error::{Located, each};
use crate::{Document, Trouble};

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct WorkFile {
    subject: Name,
    front: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<CargoActionWord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minutes: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    load_t: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    bound_for: Name,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct ArrivalFile {
    train: Name,
    at_min: f64,
    track: Name,
    pub wagons: Vec<WagonFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct DepartureFile {
    train: Name,
    track: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_min: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    most_late_min: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_wagons: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_length_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_mass_t: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    blocks: Vec<Name>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct DutyFile {
    pub name: Name,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    districts: Vec<Name>,
    #[serde(default)]
    air_brakes: bool,
    #[serde(skip_serializing)]
    pub locomotive: Option<LocomotiveRef>,
    #[serde(skip_serializing)]
    pub at: Option<StretchFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct WindowFile {
    kind: WindowWord,
    subject: Name,
    from_min: f64,
    to_min: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    track: Name,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct RateFile {
    owner: Name,
    from_h: f64,
    price: f64,
    daily: bool,
    whole_from_min: f64,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct ThroatFile {
    name: Name,
    switches: Vec<Name>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
struct DwellNormFile {
    before_h: Option<f64>,
    cargo_h: Option<f64>,
    after_h: Option<f64>,
    whole_h: Option<f64>,
}

/// A front that is its whole track.
#[derive(PartialEq, Deserialize)]
pub(crate) struct PlainFrontFile {
    pub name: Name,
    pub track: Name,
    pub max_wagons: Option<Whole>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct ShiftFile {
    #[serde(default, skip_serializing)]
    pub id: serde_json::Value,
    #[serde(skip_serializing)]
    pub groups: Option<Vec<GroupFile>>,
    #[serde(default, skip_serializing)]
    pub fronts: Vec<PlainFrontFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<MomentFile>,
    start_min: f64,
    end_min: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    now_min: Option<f64>,
    #[serde(default)]
    pub locomotives: Vec<DutyFile>,
    #[serde(default)]
    pub arrivals: Vec<ArrivalFile>,
    #[serde(default)]
    departures: Vec<DepartureFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub work: Vec<WorkFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    windows: Vec<WindowFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    rates: Vec<RateFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    throats: Vec<ThroatFile>,
    #[serde(default, skip_serializing_if = "is_default")]
    dwell_norm: DwellNormFile,
    lateness_weight: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    agenda: Vec<ItemFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    done: Vec<DoneFile>,
}

/// The rows for the work that wagons carry themselves.
pub(crate) fn take_work(wagons: &mut [WagonFile]) -> Result<Vec<WorkFile>, Located> {
    let rows = each("wagons", wagons, |wagon| {
        let Some(mut work) = wagon.work.take() else { return Ok(Vec::new()) };
        let number = wagon.number.clone().ok_or(Trouble::Missing { field: "number".to_owned() })?;
        if work.iter().any(|row| row.front.0.is_empty()) {
            return Err(Trouble::Missing { field: "front".to_owned() });
        }
        work.extend(work.is_empty().then(WorkFile::default));
        Ok(work.into_iter().map(|row| WorkFile { subject: number.clone(), ..row }).collect())
    });
    Ok(rows?.into_iter().flatten().collect())
}

impl From<&Shift> for ShiftFile {
    fn from(shift: &Shift) -> Self {
        let arrival = |train: &Arrival| ArrivalFile {
            train: (&train.train).into(),
            at_min: train.at_min,
            track: (&train.track).into(),
            wagons: WagonFile::list(&train.wagons),
        };
        let departure = |train: &Departure| DepartureFile {
            train: (&train.train).into(),
            track: (&train.track).into(),
            at_min: train.at_min,
            most_late_min: train.most_late_min,
            max_wagons: train.max_wagons.map(Whole),
            max_length_m: train.max_length_m,
            max_mass_t: train.max_mass_t,
            blocks: converted(&train.blocks),
        };
        let work = |rule: &WorkRule| WorkFile {
            subject: (&rule.subject).into(),
            front: (&rule.front).into(),
            action: (!is_default(&rule.action)).then_some(CargoActionWord(rule.action)),
            minutes: rule.minutes,
            load_t: rule.load_t,
            bound_for: (&rule.bound_for).into(),
        };
        let duty = |duty: &Duty| DutyFile {
            name: (&duty.locomotive).into(),
            districts: converted(&duty.districts),
            air_brakes: duty.air_brakes,
            locomotive: None,
            at: None,
        };
        let window = |window: &Window| WindowFile {
            kind: WindowWord(window.kind),
            subject: (&window.subject).into(),
            from_min: window.from_min,
            to_min: window.to_min,
            track: (&window.track).into(),
        };
        let rate = |rate: &Rate| {
            let Rate { from_h, price, whole_from_min, .. } = *rate;
            RateFile { owner: (&rate.owner).into(), from_h, price, daily: rate.is_daily, whole_from_min }
        };
        let throat =
            |throat: &Throat| ThroatFile { name: (&throat.name).into(), switches: converted(&throat.switches) };
        let DwellNorm { before_h, cargo_h, after_h, whole_h, .. } = shift.dwell_norm;
        Self {
            id: serde_json::Value::Null,
            groups: None,
            fronts: Vec::new(),
            date: shift.date.map(MomentFile),
            start_min: shift.start_min,
            end_min: shift.end_min,
            now_min: shift.now_min,
            locomotives: shift.duties.iter().map(duty).collect(),
            arrivals: shift.arrivals.iter().map(arrival).collect(),
            departures: shift.departures.iter().map(departure).collect(),
            work: shift.work.iter().map(work).collect(),
            windows: shift.windows.iter().map(window).collect(),
            rates: shift.rates.iter().map(rate).collect(),
            throats: shift.throats.iter().map(throat).collect(),
            dwell_norm: DwellNormFile { before_h, cargo_h, after_h, whole_h },
            lateness_weight: Some(shift.lateness_weight),
            agenda: converted(&shift.agenda),
            done: converted(&shift.done),
        }
    }
}

impl ArrivalFile {
    fn into_arrival(mut self, own: &Stock, work: &mut Vec<WorkFile>) -> Result<Arrival, Located> {
        work.extend(take_work(&mut self.wagons)?);
        let mut arrival = Arrival::default();
        (arrival.train, arrival.at_min, arrival.track) = (self.train.0, self.at_min, self.track.0);
        arrival.wagons = wagons_from(self.wagons, own)?;
        Ok(arrival)
    }
}

impl ShiftFile {
    /// Its rows are checked when it is planned, so that a faulty one can be saved and mended.
    pub(crate) fn put_into(mut self, document: &mut Document) -> Result<(), Located> {
        let mut shift = Shift::default();
        (shift.start_min, shift.end_min, shift.now_min) = (self.start_min, self.end_min, self.now_min);
        shift.date = self.date.map(|date| date.0.midnight());
        shift.lateness_weight = self.lateness_weight.unwrap_or(shift.lateness_weight);
        shift.arrivals = each("arrivals", self.arrivals, |train| train.into_arrival(&document.stock, &mut self.work))?;
        for file in self.departures {
            let train = shift.departures.push_mut(Departure::default());
            (train.train, train.track, train.blocks) = (file.train.0, file.track.0, converted(file.blocks));
            (train.at_min, train.most_late_min) = (file.at_min, file.most_late_min);
            train.max_wagons = file.max_wagons.map(|most| most.0);
            (train.max_length_m, train.max_mass_t) = (file.max_length_m, file.max_mass_t);
        }
        for file in self.work {
            let rule = shift.work.push_mut(WorkRule::default());
            (rule.subject, rule.front, rule.bound_for) = (file.subject.0, file.front.0, file.bound_for.0);
            rule.action = file.action.map(|word| word.0).unwrap_or_default();
            (rule.minutes, rule.load_t) = (file.minutes, file.load_t);
        }
        for file in self.locomotives {
            let duty = shift.duties.push_mut(Duty::default());
            (duty.locomotive, duty.districts, duty.air_brakes) =
                (file.name.0, converted(file.districts), file.air_brakes);
        }
        for file in self.windows {
            shift.windows.push_mut(Window::new(file.kind.0, file.subject, file.from_min, file.to_min)).track =
                file.track.0;
        }
        for file in self.rates {
            let rate = shift.rates.push_mut(Rate::default());
            (rate.owner, rate.from_h, rate.price) = (file.owner.0, file.from_h, file.price);
            (rate.is_daily, rate.whole_from_min) = (file.daily, file.whole_from_min);
        }
        for file in self.throats {
            let throat = shift.throats.push_mut(Throat::default());
            (throat.name, throat.switches) = (file.name.0, converted(file.switches));
        }
        let (norm, file) = (&mut shift.dwell_norm, self.dwell_norm);
        (norm.before_h, norm.cargo_h, norm.after_h, norm.whole_h) =
            (file.before_h, file.cargo_h, file.after_h, file.whole_h);
        shift.agenda = each("agenda", self.agenda, ItemFile::into_item)?;
        shift.done = each("done", self.done, DoneFile::into_done)?;
        document.shift = Some(shift.into());
        Ok(())
    }
}
