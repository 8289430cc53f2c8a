//! The tasks of the `shift` command.

use std::path::Path;
use std::sync::Arc;

use polureis_yard::{Marker, MarkerKind, Problem, StandingGroup, Stretch, Yard};
use serde_json::Value;

use crate::error::{Located, Within, each};
use crate::format::{ShiftFile, WagonFile, take_work, wagons_from};
use crate::limits::WagonTally;
use crate::requests::read_batch;
use crate::{Batch, Document, FileError, Trouble};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShiftRequest {
    pub id: Value,
    /// The yard's, with the task's shift, vehicles and fronts. Its layout is the yard's own unless the task has fronts.
    pub document: Document,
}

/// In a task, a wagon with no work stays whatever it is bound for.
fn keep_idle(wagons: &mut [WagonFile]) {
    for wagon in wagons.iter_mut().filter(|wagon| wagon.work.is_none()) {
        (wagon.destination, wagon.consignee, wagon.state) = (None, None, None);
    }
}

fn add_fronts(task: &mut ShiftFile, document: &mut Document, yard: &Yard) -> Result<(), Located> {
    let markers = each("fronts", std::mem::take(&mut task.fronts), |front| {
        let unknown = || Problem::UnknownTrack { track: front.track.0.clone() };
        let track = yard.find_track(&front.track.0).ok_or_else(unknown).within("track")?;
        let length_m: f64 = yard.track(track).useful.iter().map(Stretch::length_m).sum();
        let (edge, at_m) = yard.track_place(track, length_m / 2.0).ok_or_else(unknown).within("track")?;
        let mut marker = Marker::new(MarkerKind::CargoFront, &yard.edge(edge).id, at_m);
        (marker.name, marker.length_m) = (front.name.0, Some(length_m));
        marker.capacity_wagons = front.max_wagons.map(|most| most.0);
        Ok::<_, Located>((track, marker))
    })?;
    if markers.is_empty() {
        return Ok(());
    }
    let is_replaced = |index: usize| {
        let own = yard.fronts().iter().find(|front| front.marker == index);
        own.is_some_and(|own| markers.iter().any(|(track, marker)| *track == own.track || own.is_called(&marker.name)))
    };
    let layout = Arc::make_mut(&mut document.layout);
    let kept = layout.markers.drain(..).enumerate().filter(|(index, _)| !is_replaced(*index)).map(|(_, marker)| marker);
    layout.markers = kept.chain(markers.iter().map(|(_, marker)| marker.clone())).collect();
    Ok(())
}

fn request(mut task: ShiftFile, base: &Document, yard: &Yard, tally: &WagonTally) -> Result<ShiftRequest, Located> {
    let (mut document, mut work) = (base.clone(), Vec::new());
    (document.plan, document.journal) = Default::default();
    document.situation.unplaced.clear();
    document.situation.standing = each("groups", task.groups.take().unwrap_or_default(), |mut group| {
        keep_idle(&mut group.wagons);
        work.extend(take_work(&mut group.wagons)?);
        let wagons = wagons_from(group.wagons, &base.stock)?;
        tally.add(wagons.len())?;
        Ok::<_, Located>(StandingGroup::new(group.at.into(), wagons))
    })?;
    let locomotives = each("locomotives", &mut task.locomotives, |row| {
        let missing = |field: &str| Trouble::Missing { field: field.to_owned() };
        let locomotive = row
            .locomotive
            .take()
            .ok_or_else(|| missing("locomotive"))?
            .into_locomotive(&base.stock)
            .within("locomotive")?;
        let mut group = StandingGroup::new(row.at.take().ok_or_else(|| missing("at"))?.into(), Vec::new());
        group.locomotive = Some(locomotive.with_number(Some(row.name.0.clone())));
        Ok::<_, Located>(group)
    })?;
    document.situation.standing.extend(locomotives);
    for train in &mut task.arrivals {
        tally.add(train.wagons.iter().map(|wagon| wagon.count.map_or(1, |count| count.0 as usize)).sum())?;
        keep_idle(&mut train.wagons);
    }
    task.work.extend(work);
    add_fronts(&mut task, &mut document, yard)?;
    let id = task.id.take();
    task.put_into(&mut document)?;
    Ok(ShiftRequest { id, document })
}

/// Reads `shift` tasks from a file, or from standard input for `-`.
pub fn read_shift_requests(path: &Path, yard: &Yard, document: &Document) -> Result<Batch<ShiftRequest>, FileError> {
    let tally = WagonTally::default();
    read_batch(path, |task: ShiftFile, _| request(task, document, yard, &tally))
        .map_err(|located| located.in_file(path))
}
