use polureis_dispatch::hump::Task;
use polureis_report::Translator;

/// Puts the sample task's destinations, cargoes and other names into the person's language.
pub(crate) fn translate_sample(task: &mut Task, words: &Translator) {
    let mut names: Vec<&mut String> = Vec::new();
    for track in &mut task.tracks {
        names.push(&mut track.destination);
        names.extend(track.wagons.iter_mut().flat_map(|wagon| &mut wagon.cargo));
    }
    for train in &mut task.trains {
        names.push(&mut train.approach);
        names.extend(train.wagons.iter_mut().flat_map(|wagon| &mut wagon.cargo));
    }
    names.extend(task.formation_plan.iter_mut().map(|destination| &mut destination.name));
    names.extend(task.slots.iter_mut().flat_map(|slot| [&mut slot.destination, &mut slot.traffic_class]));
    names.extend(task.shift_task.iter_mut().map(|target| &mut target.name));
    for name in names {
        if let Some(translated) = words.find(&format!("sample-hump-{name}")) {
            *name = translated;
        }
    }
}
