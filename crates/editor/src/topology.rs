//! Cuts and joins edges, and keeps each node's kind and sides true to the edges at it.

use polureis_yard::{Bearing, Edge, Mark, Node, NodeKind, NodeShape, Piece, Point};

use crate::Editor;
use crate::error::{EditError, Result};
use crate::geometry::{Along, SAME, bends, cut};
use crate::references::Part;

/// No edge is made shorter than this.
pub(crate) const SHORTEST_M: f64 = 0.05;

pub(crate) fn to_the_centimetre(metres: f64) -> f64 {
    (metres * 100.0).round() / 100.0
}

fn part(old_m: (f64, f64), edge: &str, from_m: f64, to_m: f64) -> Part {
    Part { old_m, new: Piece { edge: edge.to_owned(), from_m, to_m } }
}

impl Editor {
    /// Cuts an edge `at_m` from its start, and returns the new joint; or the edge's own node, if that is so near.
    pub fn split(&mut self, edge: &str, at_m: f64) -> Result<String> {
        let (line, old) = (self.line(edge)?, self.edge(edge)?.clone());
        let at_m = (at_m * 1e3).round() / 1e3;
        if at_m < SHORTEST_M || at_m > old.length_m - SHORTEST_M {
            return Ok(if at_m < old.length_m / 2.0 { old.from } else { old.to });
        }
        let [before, after] = cut(&line, Along::of_value(&self.layout().metres_along(&old, &line), at_m));
        let mut joint = Node::new(self.fresh_node_id("J"), NodeKind::Joint, after[0]);
        let mut second = old.clone();
        (second.id, second.from, second.points) = (self.fresh_edge_id(), joint.id.clone(), bends(&after));
        second.length_m = ((old.length_m - at_m) * 1e9).round() / 1e9;
        (joint.a, joint.b) = (vec![old.id.clone()], vec![second.id.clone()]);
        let first = self.edge_mut(edge)?;
        (first.to, first.length_m, first.points) = (joint.id.clone(), at_m, bends(&before));
        self.replace_side(&old.to, edge, &second.id)?;
        self.edge_became(
            edge,
            &[part((0.0, at_m), edge, 0.0, at_m), part((at_m, old.length_m), &second.id, 0.0, second.length_m)],
        );
        self.touched.extend([old.id, second.id.clone()]);
        self.layout_mut().edges.push(second);
        Ok(self.layout_mut().nodes.push_mut(joint).id.clone())
    }

    fn replace_side(&mut self, node: &str, old: &str, new: &str) -> Result<()> {
        let Node { a, b, .. } = self.node_mut(node)?;
        a.iter_mut().chain(b).filter(|edge| *edge == old).for_each(|edge| new.clone_into(edge));
        Ok(())
    }

    /// Makes an edge run the other way. Nothing on the ground changes.
    pub(crate) fn reverse(&mut self, id: &str) -> Result<()> {
        let edge = self.edge_mut(id)?;
        std::mem::swap(&mut edge.from, &mut edge.to);
        edge.points.reverse();
        edge.gradient_permille = edge.gradient_permille.map(|permille| 0.0 - permille);
        let length_m = edge.length_m;
        self.edge_became(id, &[part((0.0, length_m), id, length_m, 0.0)]);
        Ok(())
    }

    /// The edges into and out of a joint, turned to run through it.
    fn through(&mut self, joint: &str) -> Result<[Edge; 2]> {
        let cannot = || EditError::CannotJoin { node: joint.to_owned() };
        let [into, out] = <[String; 2]>::try_from(self.edges_at(joint)).map_err(|_| cannot())?;
        if self.edge(&into)?.to != joint {
            self.reverse(&into)?;
        }
        if self.edge(&out)?.from != joint {
            self.reverse(&out)?;
        }
        let (into, out) = (self.edge(&into)?.clone(), self.edge(&out)?.clone());
        if into.from == out.to { Err(cannot()) } else { Ok([into, out]) }
    }

    /// Makes one edge of the two at a joint, with their mean gradient and the stricter radius and limit.
    pub fn join(&mut self, joint: &str) -> Result<()> {
        let [into, out] = self.through(joint)?;
        let line = [self.line(&into.id)?, self.line(&out.id)?.split_off(1)].concat();
        let (length_m, yard_kmh) = (into.length_m + out.length_m, self.layout().settings.speed_limit_kmh);
        let rise = |edge: &Edge| edge.gradient_permille.unwrap_or(0.0) * edge.length_m;
        let joined = self.edge_mut(&into.id)?;
        (joined.to, joined.points, joined.length_m) = (out.to.clone(), bends(&line), (length_m * 1e9).round() / 1e9);
        joined.from_scale &= out.from_scale;
        joined.track = into.track.clone().or(out.track.clone());
        joined.radius_m = into.radius_m.into_iter().chain(out.radius_m).reduce(f64::min);
        if into.gradient_permille != out.gradient_permille {
            joined.gradient_permille = Some(to_the_centimetre((rise(&into) + rise(&out)) / length_m));
        }
        if into.speed_limit_kmh != out.speed_limit_kmh {
            joined.speed_limit_kmh =
                Some(into.speed_limit_kmh.unwrap_or(yard_kmh).min(out.speed_limit_kmh.unwrap_or(yard_kmh)));
        }
        self.replace_side(&out.to, &out.id, &into.id)?;
        self.layout_mut().edges.retain(|edge| edge.id != out.id);
        self.edge_became(&out.id, &[part((0.0, out.length_m), &into.id, into.length_m, length_m)]);
        if self.document.situation.closed_nodes.contains(joint) {
            self.document.situation.closed_edges.insert(into.id.clone());
        }
        self.touched.insert(into.id);
        self.remove_node(joint);
        Ok(())
    }

    /// Joins at a joint that parts nothing: both sides are alike.
    pub(crate) fn join_if_alike(&mut self, joint: &str) -> Result<()> {
        let Ok([into, out]) = self.through(joint) else { return Ok(()) };
        let situation = &self.document.situation;
        let figures = |edge: &Edge| (edge.from_scale, edge.gradient_permille, edge.radius_m, edge.speed_limit_kmh);
        let is_open = |edge: &Edge| !situation.closed_edges.contains(&edge.id);
        let one_track = into.track == out.track || [&into, &out].iter().any(|edge| self.has_no_real_name(edge));
        if figures(&into) == figures(&out)
            && is_open(&into) == is_open(&out)
            && one_track
            && !situation.closed_nodes.contains(joint)
        {
            let track = if self.has_no_real_name(&into) && out.track.is_some() { out.track } else { into.track };
            self.join(joint)?;
            self.edge_mut(&into.id)?.track = track;
        }
        Ok(())
    }

    pub(crate) fn remove_node(&mut self, id: &str) {
        self.layout_mut().nodes.retain(|node| node.id != id);
        self.node_became(id, None);
    }

    pub(crate) fn bearings(&self, node: &str, edges: &[String]) -> Result<Vec<Bearing>> {
        let at = self.node(node)?.at;
        let bearing = |edge: &String| {
            let mut line = self.line(edge)?;
            if self.edge(edge)?.from != node {
                line.reverse();
            }
            Ok(Bearing::between(at, line.into_iter().find(|point| point.distance_to(at) > SAME).unwrap_or(at)))
        };
        edges.iter().map(bearing).collect()
    }

    /// Gives a node the kind and sides that its edges suggest. Returns its id, which follows its kind; none if it is gone.
    pub fn infer_node(&mut self, id: &str) -> Result<Option<String>> {
        let edges = self.edges_at(id);
        if edges.is_empty() {
            self.remove_node(id);
            return Ok(None);
        }
        let shape = NodeShape::infer(&self.bearings(id, &edges)?)
            .ok_or_else(|| EditError::TooManyTracks { node: id.to_owned() })?;
        let old_kind = self.node(id)?.kind;
        let kind = if old_kind.side_sizes() == shape.kind.side_sizes() { old_kind } else { shape.kind };
        self.reshape(id, kind, shape.order.iter().map(|&leg| edges[leg].clone()).collect()).map(Some)
    }

    /// `edges` are side `a`, then side `b`. Returns the node's id, which follows its kind.
    pub(crate) fn reshape(&mut self, id: &str, kind: NodeKind, mut edges: Vec<String>) -> Result<String> {
        let prefix = |kind: NodeKind| match kind {
            NodeKind::Joint => "J",
            NodeKind::Crossing => "X",
            _ if kind.is_junction() => "",
            _ => "E",
        };
        let old = self.node(id)?.clone();
        let mut node =
            if kind.is_junction() && old.kind.is_junction() { old.clone() } else { Node::new(id, kind, old.at) };
        (node.kind, node.b) = (kind, edges.split_off(kind.side_sizes().0));
        node.a = edges;
        if kind.is_junction() && !old.kind.is_junction() {
            (node.mark, node.provisional) = (Some(Mark::OneIn9), true);
        }
        if (node.kind, &node.a, &node.b) != (old.kind, &old.a, &old.b) {
            (node.normal_position, node.fixed_position, node.slip_side_unknown) = (None, None, false);
            self.document.situation.switch_positions.remove(id);
        }
        let keeps_its_id = prefix(kind) == prefix(old.kind) || (kind.is_junction() && !node.provisional);
        *self.node_mut(id)? = node;
        if keeps_its_id {
            return Ok(id.to_owned());
        }
        let new_id = self.fresh_node_id(prefix(kind));
        self.change_node_id(id, &new_id)?;
        Ok(new_id)
    }

    pub(crate) fn change_node_id(&mut self, old: &str, new: &str) -> Result<()> {
        new.clone_into(&mut self.node_mut(old)?.id);
        let ends = self.layout_mut().edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]);
        ends.filter(|end| *end == old).for_each(|end| new.clone_into(end));
        self.node_became(old, Some(new));
        Ok(())
    }

    /// Infers a node whose edges have changed, and takes it out if it has become a needless joint.
    pub(crate) fn settle(&mut self, id: &str) -> Result<Option<String>> {
        self.touched.extend(self.edges_at(id));
        let Some(id) = self.infer_node(id)? else { return Ok(None) };
        if self.node(&id)?.kind == NodeKind::Joint {
            self.join_if_alike(&id)?;
        }
        Ok(self.node(&id).is_ok().then_some(id))
    }

    pub(crate) fn add_end(&mut self, at: Point) -> String {
        let node = Node::new(self.fresh_node_id("E"), NodeKind::BufferStop, at);
        self.layout_mut().nodes.push_mut(node).id.clone()
    }
}
