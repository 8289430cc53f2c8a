//! The yard as a dispatcher sees it between two decisions. Wagons are known by their places in the site's list.

use std::collections::BTreeMap;

use polureis_shunting::{Cut, Holder};
use polureis_yard::TrackId;

use crate::itinerary::index_of;
use crate::timetable::Timetable;
use crate::trains::TrainKind;

pub(crate) struct Survey {
    /// From the left.
    pub rows: BTreeMap<TrackId, Vec<usize>>,
    /// For each wagon. None while it is coupled, or not on the yard.
    pub tracks: Vec<Option<TrackId>>,
    /// For each front, the wagons at it.
    pub occupants: Vec<Vec<usize>>,
    /// For each front, the standing wagons that go to it next.
    pub waiting: Vec<Vec<usize>>,
    /// The tracks with wagons that trains need free, each with the first such train.
    pub wanted: BTreeMap<TrackId, usize>,
}

impl Survey {
    pub(crate) fn of(timetable: &Timetable) -> Self {
        let (site, yard) = (&timetable.site, timetable.site.yard());
        let cuts = timetable
            .standing
            .iter()
            .map(|stand| Cut::new(yard, Holder::Train, stand.at.clone(), stand.group.wagons.iter().collect(), None, 0));
        let mut cuts: Vec<Cut> = cuts.collect();
        cuts.sort_by(|one, other| one.along_m.total_cmp(&other.along_m));
        let mut survey = Self {
            rows: BTreeMap::new(),
            tracks: vec![None; site.wagons.len()],
            occupants: (0..yard.fronts().len())
                .map(|front| timetable.wagons_at(front).iter().map(index_of).collect())
                .collect(),
            waiting: vec![Vec::new(); yard.fronts().len()],
            wanted: BTreeMap::new(),
        };
        for cut in &cuts {
            let Some(track) = cut.track else { continue };
            for wagon in cut.wagons.iter().copied().map(index_of) {
                survey.rows.entry(track).or_default().push(wagon);
                survey.tracks[wagon] = Some(track);
                timetable.next_front(wagon).into_iter().for_each(|front| survey.waiting[front].push(wagon));
            }
        }
        for index in site.by_time.iter().copied().filter(|&train| !timetable.has_run[train]) {
            let (train, way) = (&site.trains[index], site.trains[index].usual_way());
            if train.due_s.is_some_and(|due_s| due_s > site.end_s) {
                continue;
            }
            for cut in &cuts {
                let is_on_its_track = train.kind != TrainKind::Departure && cut.track == Some(train.track);
                if let Some(track) = cut.track.filter(|_| is_on_its_track || cut.at.overlaps(&way)) {
                    survey.wanted.entry(track).or_insert(index);
                }
            }
        }
        survey
    }

    pub(crate) fn row(&self, track: TrackId) -> &[usize] {
        self.rows.get(&track).map_or(&[], Vec::as_slice)
    }
}
