//! Plans a day on a generated plant, and a tenth of that day, and mends each for a late train.
//!
//! With `SAVE` naming a folder, the plants are written there as yard files.

#[path = "../src/generated_plant.rs"]
mod generated_plant;

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use polureis_files::MapOptions;
use polureis_routing::Router;
use polureis_shift::{Effort, Site, Timetable, Watch, plan_shift};
use polureis_yard::{Moment, Yard};

use self::generated_plant::{Size, plant};

const TENTH: Size = Size { districts: 1, locomotives: 1, trains: 2, wagons_a_train: 30, hours: 24.0 };
const DAY: Size = Size { districts: 4, locomotives: 8, trains: 20, ..TENTH };
const ALLOWED: Duration = Duration::from_secs(20);
const MENDING: Duration = Duration::from_secs(4);

/// Only Linux tells it.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().to_owned()
}

fn main() -> Result<(), Box<dyn Error>> {
    let scratch = tempfile::tempdir()?;
    let folder = std::env::var_os("SAVE").map_or(scratch.path().to_owned(), Into::into);
    for (name, size) in [("tenth", TENTH), ("day", DAY)] {
        let path = folder.join(name).with_extension("json");
        std::fs::write(&path, plant(size, 1).to_string())?;
        let (began, mut document) = (Instant::now(), polureis_files::open(&path, &MapOptions::default())?.document);
        let router = Arc::new(Router::new(Arc::new(Yard::new(document.layout.clone()))));
        let site = Site::new(&document, router.clone(), Moment::now()).map_err(|faults| format!("{faults:?}"))?;
        let mut first = None;
        let show = &mut |plan: &Timetable| _ = first.get_or_insert((began.elapsed(), plan.indicators().wagon_hours));
        let plan =
            plan_shift(site, Effort::Time(ALLOWED), false, Watch { is_stopped: &|| false, show }).ok_or("no plan")?;
        let (figures, (first_after, first_hours)) = (plan.indicators(), first.ok_or("no first plan")?);
        println!(
            "{name}: first plan {first_hours:.0} wagon-hours after {first_after:.2?}, last {:.0} after {:.1?}; {} jobs, {} of {} wagons leave; peak memory {}",
            figures.wagon_hours,
            began.elapsed(),
            plan.jobs().count(),
            figures.left,
            figures.local_wagons,
            peak_memory(),
        );

        let shift = Arc::make_mut(document.shift.get_or_insert_default());
        shift.agenda = plan.agenda();
        shift.arrivals[1].at_min += 60.0;
        let (began, site) =
            (Instant::now(), Site::new(&document, router, Moment::now()).map_err(|faults| format!("{faults:?}"))?);
        let mended = plan_shift(site, Effort::Time(MENDING), true, Watch { is_stopped: &|| false, show: &mut |_| {} })
            .ok_or("no plan")?;
        let old: Vec<_> = plan.jobs().map(|(_, job, _)| (job.clone(), None)).collect();
        println!(
            "{name}, a train an hour late: mended after {:.1?}, {} jobs new, dropped or handed on",
            began.elapsed(),
            mended.changes_from(&old).len()
        );
    }
    Ok(())
}
