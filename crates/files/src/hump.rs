//! Joins a document's hump task to the catalogue.

use polureis_dispatch::hump::{Duty, HumpError, Load, Model, Site, Task};
use polureis_routing::Router;

use crate::catalogue::is_called;
use crate::{Catalogue, Document};

/// A hump task made ready on a document's yard, under its closures and norms. `router` is made from its layout.
pub fn hump_model(task: &Task, document: &Document, router: &Router) -> Result<Model, Vec<HumpError>> {
    let (catalogue, mut task) = (Catalogue::standard(), task.clone());
    let humping = task.locomotives.iter().filter(|it| it.duty == Duty::Humping);
    let on_yard = humping.filter_map(|it| document.locomotive_called(&it.name)).next();
    let own =
        on_yard.or_else(|| document.stock.locomotives.iter().find(|known| is_called(&task.series, &known.name, &[])));
    let locomotive = own.or_else(|| catalogue.locomotive(&task.series).map(|known| &known.locomotive));
    let locomotive = locomotive.ok_or_else(|| vec![HumpError::UnknownSeries { series: task.series.clone() }])?;
    // The shift task may call a wagon type by any of its names.
    for target in task.shift_task.iter_mut().filter(|target| target.load == Load::Empty) {
        let is_own = document.stock.wagon_types.iter().any(|known| is_called(&target.name, &known.name, &[]));
        if let Some(known) = catalogue.wagon_type(&target.name).filter(|_| !is_own) {
            target.name.clone_from(&known.name);
        }
    }
    let mut site = Site::new(router, locomotive, &document.driving);
    (site.times, site.conditions) = (document.norms.operation_times(), document.situation.locate(router.yard()).0);
    Model::new(&task, &site)
}
