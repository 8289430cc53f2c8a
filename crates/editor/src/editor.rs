use std::collections::BTreeSet;
use std::sync::Arc;

use polureis_shunting::{Document, Step};
use polureis_yard::{Edge, Layout, Node, Point};

use crate::error::{EditError, Result};

/// A document being changed. Its edits are in the other modules.
#[derive(Debug)]
pub struct Editor {
    pub(crate) document: Document,
    /// The edges that have been drawn, cut or joined, whose tracks may need numbers.
    pub(crate) touched: BTreeSet<String>,
}

/// The changed document, and what the change returned.
pub fn edit<T>(document: &Document, change: impl FnOnce(&mut Editor) -> Result<T>) -> Result<(Document, T)> {
    let mut editor = Editor { document: document.clone(), touched: BTreeSet::new() };
    let outcome = change(&mut editor)?;
    editor.number_tracks();
    Ok((editor.document, outcome))
}

pub(crate) fn unknown(name: &str) -> EditError {
    EditError::Unknown { name: name.to_owned() }
}

impl Editor {
    pub fn layout(&self) -> &Layout {
        &self.document.layout
    }

    /// For plain properties. Ids, ends, lengths and shapes have edits of their own, which keep the rest in step.
    pub fn layout_mut(&mut self) -> &mut Layout {
        Arc::make_mut(&mut self.document.layout)
    }

    pub(crate) fn node(&self, id: &str) -> Result<&Node> {
        self.layout().nodes.iter().find(|node| node.id == id).ok_or_else(|| unknown(id))
    }

    pub(crate) fn edge(&self, id: &str) -> Result<&Edge> {
        self.layout().edges.iter().find(|edge| edge.id == id).ok_or_else(|| unknown(id))
    }

    /// See [`Self::layout_mut`].
    pub(crate) fn node_mut(&mut self, id: &str) -> Result<&mut Node> {
        self.layout_mut().nodes.iter_mut().find(|node| node.id == id).ok_or_else(|| unknown(id))
    }

    /// See [`Self::layout_mut`].
    pub fn edge_mut(&mut self, id: &str) -> Result<&mut Edge> {
        self.layout_mut().edges.iter_mut().find(|edge| edge.id == id).ok_or_else(|| unknown(id))
    }

    /// The drawn line of an edge, with its two nodes.
    pub(crate) fn line(&self, id: &str) -> Result<Vec<Point>> {
        let edge = self.edge(id)?;
        Ok([&[self.node(&edge.from)?.at], edge.points.as_slice(), &[self.node(&edge.to)?.at]].concat())
    }

    pub(crate) fn edges_at(&self, node: &str) -> Vec<String> {
        let touching = self.layout().edges.iter().filter(|edge| edge.from == node || edge.to == node);
        touching.map(|edge| edge.id.clone()).collect()
    }

    pub(crate) fn fresh_node_id(&self, prefix: &str) -> String {
        fresh(prefix, self.layout().nodes.iter().map(|node| &node.id))
    }

    pub(crate) fn fresh_edge_id(&self) -> String {
        // An id that something still refers to must not come to mean another edge.
        let situation = &self.document.situation;
        let stretches = situation
            .standing
            .iter()
            .map(|group| &group.at)
            .chain(self.document.plan.train.iter().map(|train| &train.at));
        let referred = stretches.flat_map(|stretch| &stretch.0).map(|piece| &piece.edge);
        let via = self.document.plan.steps.iter().filter_map(Step::target).flat_map(|step| &step.via);
        fresh("e", self.layout().edges.iter().map(|edge| &edge.id).chain(referred).chain(via))
    }
}

/// The prefix with the least number that makes a name not taken.
pub(crate) fn fresh<'a>(prefix: &str, taken: impl Iterator<Item = &'a String>) -> String {
    let numbers: BTreeSet<usize> = taken.filter_map(|name| name.strip_prefix(prefix)?.parse().ok()).collect();
    format!("{prefix}{}", (1..).find(|number| !numbers.contains(number)).unwrap_or(0))
}
