//! Corrects what was inferred of a junction.

use polureis_yard::{Bearing, Mark, NodeId, NodeKind, NodeShape, SwitchPosition, Yard};

use crate::Editor;
use crate::error::{EditError, Result};

/// To which side a turnout's diverging leg goes, seen from its toe. It is read from the drawing, not stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hand {
    Left,
    Right,
    Symmetric,
}

impl Hand {
    /// `None` if the node is not a turnout.
    pub fn of(yard: &Yard, id: NodeId) -> Option<Self> {
        let node = Some(yard.node(id)).filter(|node| node.kind == NodeKind::Turnout)?;
        let bearing = |leg: usize| {
            yard.first_step(yard.leaving(id, node.b.get(leg)?)?).map(|(from, to)| Bearing::between(from, to))
        };
        Some(if node.mark == Some(Mark::OneIn6Symmetric) {
            Self::Symmetric
        } else {
            Self::between(bearing(0)?, bearing(1)?)
        })
    }

    fn between(straight: Bearing, diverging: Bearing) -> Self {
        if diverging.is_left_of(straight) { Self::Left } else { Self::Right }
    }
}

impl Editor {
    /// Changes a node to another kind with as many tracks. Returns its id, which follows its kind.
    pub fn set_kind(&mut self, id: &str, kind: NodeKind) -> Result<String> {
        let node = self.node(id)?;
        let edges = [node.a.as_slice(), &node.b].concat();
        if edges.len() != kind.side_sizes().0 + kind.side_sizes().1 {
            return Err(EditError::WrongKind);
        } else if (node.a.len(), node.b.len()) == kind.side_sizes() {
            return self.reshape(id, kind, edges);
        }
        let legs = self.bearings(id, &edges)?;
        let shape = if kind.side_sizes().0 == 2 { NodeShape::crossing(&legs) } else { NodeShape::fan(&legs, kind) };
        self.reshape(id, kind, shape.ok_or(EditError::WrongKind)?.order.iter().map(|&leg| edges[leg].clone()).collect())
    }

    /// Makes another of a turnout's or a three-way's edges its toe.
    pub fn set_toe(&mut self, id: &str, toe: &str) -> Result<()> {
        let (edges, kind) = (self.edges_at(id), self.node(id)?.kind);
        let fits = kind.is_junction() && kind.side_sizes() == (1, edges.len().saturating_sub(1));
        let toe = edges.iter().position(|edge| edge == toe).filter(|_| fits).ok_or(EditError::WrongKind)?;
        let shape = NodeShape::with_toe(&self.bearings(id, &edges)?, kind, toe);
        self.reshape(id, kind, shape.order.iter().map(|&leg| edges[leg].clone()).collect()).map(drop)
    }

    /// Chooses which leg is the straight one. The switch goes on lying towards the leg that it did.
    pub fn set_hand(&mut self, id: &str, hand: Hand) -> Result<()> {
        let legs = self.bearings(id, &self.node(id)?.b)?;
        let (&[straight, diverging], NodeKind::Turnout) = (legs.as_slice(), self.node(id)?.kind) else {
            return Err(EditError::WrongKind);
        };
        let node = self.node_mut(id)?;
        if hand == Hand::Symmetric || node.mark == Some(Mark::OneIn6Symmetric) {
            node.mark = Some(if hand == Hand::Symmetric { Mark::OneIn6Symmetric } else { Mark::OneIn9 });
        }
        if hand != Hand::Symmetric && hand != Hand::between(straight, diverging) {
            let other = |lies: &mut SwitchPosition| {
                *lies = if *lies == SwitchPosition::Straight {
                    SwitchPosition::Diverging
                } else {
                    SwitchPosition::Straight
                };
            };
            node.b.reverse();
            node.normal_position.iter_mut().chain(&mut node.fixed_position).for_each(other);
            self.document.situation.switch_positions.get_mut(id).into_iter().for_each(other);
        }
        Ok(())
    }

    /// Locks a switch in one position, or frees it.
    pub fn fix_position(&mut self, id: &str, position: Option<SwitchPosition>) -> Result<()> {
        let node = self.node_mut(id)?;
        if position.is_some_and(|position| !node.kind.positions().contains(&position)) {
            return Err(EditError::WrongKind);
        }
        node.fixed_position = position;
        Ok(())
    }

    /// Confirms a single slip's curve where it is, or on its other side.
    pub fn confirm_slip(&mut self, id: &str, on_the_other_side: bool) -> Result<()> {
        let node =
            Some(self.node_mut(id)?).filter(|node| node.kind == NodeKind::SingleSlip).ok_or(EditError::WrongKind)?;
        node.slip_side_unknown = false;
        if on_the_other_side {
            node.a.reverse();
            node.b.reverse();
        }
        Ok(())
    }

    /// A mark brings its own fouling distance and radius, in place of any that were there.
    pub(crate) fn set_mark(&mut self, id: &str, mark: Mark) -> Result<()> {
        let node = self.node_mut(id)?;
        if node.mark != Some(mark) {
            (node.mark, node.fouling_m, node.radius_m) = (Some(mark), None, None);
        }
        Ok(())
    }
}
