//! The numbers of switches and tracks. New ones get provisional numbers, which give way to those that people type.

use std::collections::{BTreeMap, BTreeSet};

use polureis_shunting::Step;
use polureis_yard::{Edge, Stretch, TrackRecord, Yard};

use crate::Editor;
use crate::editor::{fresh, unknown};
use crate::error::{EditError, Result};

/// Track between two junctions with less than this clear of them only connects, and gets no number.
const LEAST_USEFUL_M: f64 = 60.0;

fn typed_name(text: &str) -> Result<&str> {
    Some(text.trim()).filter(|name| !name.is_empty()).ok_or(EditError::EmptyName)
}

impl Editor {
    pub fn rename_node(&mut self, id: &str, typed: &str) -> Result<()> {
        let name = typed_name(typed)?;
        self.node_mut(id)?.provisional = false;
        if name == id {
            return Ok(());
        }
        match self.node(name) {
            Ok(holder) if holder.kind.is_junction() && !holder.provisional => {
                return Err(EditError::NameTaken { name: name.to_owned() });
            }
            Ok(holder) => {
                let spare = self.fresh_node_id(if holder.kind.is_junction() { "" } else { "N" });
                self.change_node_id(name, &spare)?;
            }
            Err(_) => {}
        }
        self.change_node_id(id, name)
    }

    /// Puts edges on the track of this name, or on none if it is empty.
    ///
    /// If they are all of their old track, that is a renaming: its register entry and the plan follow.
    pub fn name_track(&mut self, edges: &[String], typed: &str) -> Result<()> {
        let name = typed_name(typed).ok().map(str::to_owned);
        let old_names: BTreeSet<String> = edges.iter().filter_map(|edge| self.edge(edge).ok()?.track.clone()).collect();
        let is_elsewhere = |editor: &Self, name: &str| editor.edges_of(name).any(|edge| !edges.contains(&edge.id));
        if let Some(name) = name.as_deref().filter(|name| self.is_provisional(name) && !old_names.contains(*name)) {
            let spare = self.fresh_track_name();
            let holders: Vec<String> = self.edges_of(name).map(|edge| edge.id.clone()).collect();
            holders.iter().try_for_each(|edge| self.edge_mut(edge).map(|edge| edge.track = Some(spare.clone())))?;
            self.move_track_record(name, &spare);
        }
        let emptied: Vec<&String> =
            old_names.iter().filter(|old| Some(*old) != name.as_ref() && !is_elsewhere(self, old)).collect();
        edges.iter().try_for_each(|edge| self.edge_mut(edge).map(|edge| edge.track.clone_from(&name)))?;
        for old in emptied {
            match &name {
                Some(name) => self.move_track_record(old, name),
                None => self.layout_mut().tracks.retain(|record| record.name != *old),
            }
        }
        name.map_or(Ok(()), |name| self.track_record(&name).map(drop))
    }

    /// A track's register entry, made if there is none. A track that a person has written about keeps its number.
    pub(crate) fn track_record(&mut self, name: &str) -> Result<&mut TrackRecord> {
        self.edges_of(name).next().ok_or_else(|| unknown(name))?;
        let tracks = &mut self.layout_mut().tracks;
        let index = tracks.iter().position(|record| record.name == name).unwrap_or_else(|| {
            tracks.push(TrackRecord::new(name));
            tracks.len() - 1
        });
        tracks[index].provisional = false;
        Ok(&mut tracks[index])
    }

    pub(crate) fn edges_of<'a>(&'a self, track: &'a str) -> impl Iterator<Item = &'a Edge> {
        self.layout().edges.iter().filter(move |edge| edge.track.as_deref() == Some(track))
    }

    fn move_track_record(&mut self, old: &str, new: &str) {
        let tracks = &mut self.layout_mut().tracks;
        if tracks.iter().any(|record| record.name == new) {
            tracks.retain(|record| record.name != old);
        }
        tracks.iter_mut().filter(|record| record.name == old).for_each(|record| new.clone_into(&mut record.name));
        self.track_became(old, new);
    }

    fn is_provisional(&self, track: &str) -> bool {
        self.layout().tracks.iter().any(|record| record.name == track && record.provisional)
    }

    pub(crate) fn has_no_real_name(&self, edge: &Edge) -> bool {
        edge.track.as_deref().is_none_or(|track| self.is_provisional(track))
    }

    /// No track has this name, and no move of the plan goes to it.
    fn fresh_track_name(&self) -> String {
        let on_edges = self.layout().edges.iter().filter_map(|edge| edge.track.as_ref());
        let in_register = self.layout().tracks.iter().map(|record| &record.name);
        fresh(
            "",
            on_edges
                .chain(in_register)
                .chain(self.document.plan.steps.iter().filter_map(Step::target).map(|step| &step.track)),
        )
    }

    /// After track has been drawn, cut or joined: one provisional number for each section that can hold wagons.
    pub(crate) fn number_tracks(&mut self) {
        if self.touched.is_empty() {
            return;
        }
        let yard = Yard::new(self.document.layout.clone());
        let is_touched =
            |section: &&Stretch| section.0.iter().any(|piece| self.touched.contains(&yard.edge(piece.edge).id));
        let mut sections: Vec<&Stretch> = yard.sections().iter().filter(is_touched).collect();
        // The longest part of a track that has been cut keeps its number.
        sections.sort_by(|one, other| other.length_m().total_cmp(&one.length_m()));
        let (mut kept, mut names) = (BTreeSet::new(), BTreeMap::new());
        for section in sections {
            let edges = || section.0.iter().map(|piece| yard.edge(piece.edge));
            let real = edges().find(|edge| !self.has_no_real_name(edge)).and_then(|edge| edge.track.clone());
            let name = real.or_else(|| {
                let own = || edges().filter_map(|edge| edge.track.clone()).find(|name| kept.insert(name.clone()));
                holds_wagons(&yard, section).then(own)?.or_else(|| {
                    let mut record = TrackRecord::new(self.fresh_track_name());
                    record.provisional = true;
                    Some(self.layout_mut().tracks.push_mut(record).name.clone())
                })
            });
            names
                .extend(edges().filter(|edge| self.has_no_real_name(edge)).map(|edge| (edge.id.clone(), name.clone())));
        }
        let layout = self.layout_mut();
        for edge in &mut layout.edges {
            edge.track = names.remove(&edge.id).unwrap_or(edge.track.take());
        }
        let in_use: BTreeSet<&String> = layout.edges.iter().filter_map(|edge| edge.track.as_ref()).collect();
        layout.tracks.retain(|record| in_use.contains(&record.name));
    }
}

fn holds_wagons(yard: &Yard, section: &Stretch) -> bool {
    let ends = [section.0[0].reversed(), section.0[section.0.len() - 1]].map(|piece| piece.direction());
    let is_stub = ends.iter().any(|&end| yard.onward(end).is_empty());
    is_stub || section.length_m() - ends.iter().map(|&end| yard.zone_ahead_m(end)).sum::<f64>() >= LEAST_USEFUL_M
}
