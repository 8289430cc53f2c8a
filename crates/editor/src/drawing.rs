//! Lays new track.

use polureis_yard::{Edge, NodeKind, Point};

use crate::Editor;
use crate::editor::unknown;
use crate::error::{EditError, Result};
use crate::geometry::{Along, SAME, bends, cut, first_crossing, nearest};
use crate::topology::{SHORTEST_M, to_the_centimetre};

/// Where a drawn line begins or ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Anchor {
    Free(Point),
    Node(String),
    /// On the track nearest to this point, where it makes a turnout.
    OnTrack(Point),
}

impl Editor {
    /// Draws track between two anchors. Where it crosses other track it makes a diamond crossing.
    ///
    /// Returns the node at its end if that is a free end, from which drawing can go on.
    pub fn draw(&mut self, from: &Anchor, through: &[Point], to: &Anchor) -> Result<Option<String>> {
        let (start, end) = (self.anchor_node(from)?, self.anchor_node(to)?);
        let line = [&[self.node(&start)?.at], through, &[self.node(&end)?.at]].concat();
        let mut nodes = self.lay(start, line, &end, true)?;
        nodes.retain(|node| *node != end);
        self.settle_all(nodes)?;
        let end = self.settle(&end)?;
        Ok(end.filter(|end| self.node(end).is_ok_and(|node| node.b.is_empty())))
    }

    /// Lays lines that were found in a scan. Those with equal ends meet there, and nowhere else.
    ///
    /// An end within `reach` of the track that is there already joins it. A line that lies along that track is
    /// left out, and so is one that would be a fifth at a node. Returns how many lines were laid.
    pub fn adopt(&mut self, lines: &[Vec<Point>], reach: f64) -> Result<usize> {
        let old_lines: Vec<Vec<Point>> =
            self.layout().edges.iter().filter_map(|edge| self.line(&edge.id).ok()).collect();
        let is_on_old =
            |point: Point| old_lines.iter().filter_map(|line| nearest(line, point)).any(|found| found.1 <= reach);
        let is_new = |line: &&Vec<Point>| {
            let samples =
                line.windows(2).flat_map(|ends| [0.25, 0.5, 0.75].map(|share| ends[0].towards(ends[1], share)));
            line.len() > 1 && !samples.into_iter().all(is_on_old)
        };
        let old_nodes: Vec<(String, Point)> =
            self.layout().nodes.iter().map(|node| (node.id.clone(), node.at)).collect();
        let (mut ends, mut laid): (Vec<(Point, String)>, usize) = (Vec::new(), 0);
        for line in lines.iter().filter(is_new) {
            let mut node_at = |editor: &mut Self, point: Point| -> Result<String> {
                if let Some((_, node)) = ends.iter().find(|end| end.0 == point) {
                    return Ok(node.clone());
                }
                let anchor = match old_nodes.iter().find(|node| node.1.distance_to(point) <= 3.0 * reach) {
                    Some((node, _)) => Anchor::Node(node.clone()),
                    None if is_on_old(point) => Anchor::OnTrack(point),
                    None => Anchor::Free(point),
                };
                Ok(ends.push_mut((point, editor.anchor_node(&anchor)?)).1.clone())
            };
            let (start, end) = (node_at(self, line[0])?, node_at(self, line[line.len() - 1])?);
            if start != end && [&start, &end].iter().all(|node| self.edges_at(node).len() < 4) {
                let line = [&[self.node(&start)?.at], &line[1..line.len() - 1], &[self.node(&end)?.at]].concat();
                laid += usize::from(self.lay(start, line, &end, false).is_ok());
            }
        }
        // Switches are numbered from the left.
        ends.sort_by(|one, other| one.0.x.total_cmp(&other.0.x));
        self.settle_all(ends.into_iter().map(|end| end.1).collect())?;
        Ok(laid)
    }

    /// Moves a free end onto a node or a track, and joins it there.
    pub fn connect(&mut self, end: &str, to: &Anchor) -> Result<()> {
        let [edge] = <[String; 1]>::try_from(self.edges_at(end)).map_err(|_| EditError::WrongKind)?;
        let target = match to {
            Anchor::OnTrack(point) => self.node_on_track(*point, Some(&edge))?,
            other => self.anchor_node(other)?,
        };
        let Edge { from, to, .. } = self.edge_mut(&edge)?;
        if *from == target || *to == target {
            return Err(EditError::TooShort);
        }
        target.clone_into(if from == end { from } else { to });
        self.remove_node(end);
        self.remeasure(&edge)?;
        self.settle(&target).map(drop)
    }

    pub(crate) fn settle_all(&mut self, mut nodes: Vec<String>) -> Result<()> {
        let mut seen = std::collections::BTreeSet::new();
        nodes.retain(|node| seen.insert(node.clone()));
        nodes.iter().try_for_each(|node| self.settle(node).map(drop))
    }

    fn anchor_node(&mut self, anchor: &Anchor) -> Result<String> {
        match anchor {
            Anchor::Free(point) => Ok(self.add_end(*point)),
            Anchor::Node(id) => self.node(id).map(|node| node.id.clone()),
            Anchor::OnTrack(point) => self.node_on_track(*point, None),
        }
    }

    fn node_on_track(&mut self, point: Point, but_not: Option<&str>) -> Result<String> {
        let edges = self.layout().edges.iter().filter(|edge| Some(edge.id.as_str()) != but_not);
        let places = edges.filter_map(|edge| {
            let line = self.line(&edge.id).ok()?;
            let (along, distance) = nearest(&line, point)?;
            Some((distance, edge.id.clone(), along.value(&self.layout().metres_along(edge, &line))))
        });
        let (_, edge, at_m) = places.min_by(|one, other| one.0.total_cmp(&other.0)).ok_or_else(|| unknown(""))?;
        self.split(&edge, at_m)
    }

    /// Adds the edges of a line, and returns the nodes on it, which are not yet settled.
    fn lay(&mut self, start: String, mut line: Vec<Point>, end: &str, crosses: bool) -> Result<Vec<String>> {
        line.dedup_by(|next, last| next.distance_to(*last) < SAME);
        let old_lines: Vec<_> =
            self.layout().edges.iter().filter(|_| crosses).filter_map(|edge| self.line(&edge.id).ok()).collect();
        let model = self.track_to_go_on(&start);
        let mut nodes = vec![start];
        while line.len() > 1 {
            let from = nodes[nodes.len() - 1].clone();
            let crossing = old_lines
                .iter()
                .filter_map(|old| first_crossing(&line, old))
                .reduce(|one, other| if other < one { other } else { one });
            let (to, [piece, rest]) = match crossing {
                Some(along) => (self.node_on_track(along.point(&line), None)?, cut(&line, along)),
                // An edge's two ends must differ, so a loop gets a joint.
                None if from == end && line.len() > 3 => {
                    let middle = Along { segment: line.len() / 2, share: 0.0 };
                    (self.add_end(middle.point(&line)), cut(&line, middle))
                }
                None => (end.to_owned(), [line, Vec::new()]),
            };
            self.add_edge(&from, &piece, &to, model.as_ref())?;
            nodes.push(to);
            line = rest;
        }
        if nodes.len() > 1 { Ok(nodes) } else { Err(EditError::TooShort) }
    }

    /// The edge that a line drawn on from this node continues, if the node is a free end.
    fn track_to_go_on(&self, node: &str) -> Option<Edge> {
        let [edge] = <[String; 1]>::try_from(self.edges_at(node)).ok()?;
        self.edge(&edge).ok().filter(|_| self.node(node).is_ok_and(|node| node.kind != NodeKind::Joint)).cloned()
    }

    fn add_edge(&mut self, from: &str, line: &[Point], to: &str, model: Option<&Edge>) -> Result<()> {
        let length_m =
            to_the_centimetre(line.windows(2).map(|ends| self.layout().scaled_length_m(ends[0], ends[1])).sum());
        if from == to || length_m < SHORTEST_M || length_m.is_nan() {
            return Err(EditError::TooShort);
        }
        let mut edge = Edge::new(self.fresh_edge_id(), from, to, length_m);
        (edge.from_scale, edge.points) = (true, bends(line));
        (edge.track, edge.speed_limit_kmh) =
            model.map(|model| (model.track.clone(), model.speed_limit_kmh)).unwrap_or_default();
        self.touched.insert(edge.id.clone());
        self.layout_mut().edges.push(edge);
        Ok(())
    }
}
