//! Lengths, the drawing's scale, and longitudinal profiles.

use polureis_yard::{OutOfRange, Piece, Point, Stretch, Yard};

use crate::Editor;
use crate::editor::unknown;
use crate::error::{EditError, Result};
use crate::topology::{SHORTEST_M, to_the_centimetre};

/// Which scale a measured distance sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    Both,
    Horizontal,
    Vertical,
}

/// A length of track on one gradient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GradientElement {
    pub length_m: f64,
    /// Positive uphill along the profile.
    pub gradient_permille: Option<f64>,
}

impl GradientElement {
    /// The section that holds an edge, running from left to right in the drawing, and its profile.
    pub fn profile_at(yard: &Yard, edge: &str) -> Option<(Stretch, Vec<Self>)> {
        let section = yard.section_of(yard.find_edge(edge)?)?;
        let x_at = |piece: Piece| yard.node(yard.node_ahead(piece.direction())).at.x;
        let runs_left = x_at(section.0[0].reversed()) > x_at(section.0[section.0.len() - 1]);
        let section = if runs_left { section.reversed() } else { section.clone() };
        let mut elements: Vec<Self> = Vec::new();
        for piece in &section.0 {
            let gradient_permille =
                yard.edge(piece.edge).gradient_permille.map(|up| if piece.is_forward() { up } else { 0.0 - up });
            match elements.last_mut() {
                Some(last) if last.gradient_permille == gradient_permille => last.length_m += piece.length_m(),
                _ => elements.push(Self { length_m: piece.length_m(), gradient_permille }),
            }
        }
        Some((section, elements))
    }
}

impl Editor {
    /// A typed length wins over the drawing until it is taken away with `None`.
    pub fn set_length(&mut self, edge: &str, typed_m: Option<f64>) -> Result<()> {
        OutOfRange::check_given("length_m", typed_m, SHORTEST_M..=1e6)?;
        self.edge_mut(edge)?.from_scale = typed_m.is_none();
        match typed_m {
            Some(length_m) => self.stretch_edge(edge, length_m),
            None => self.remeasure(edge),
        }
    }

    /// Types the length of several edges together. Each keeps its share of it.
    pub fn set_total_length(&mut self, edges: &[String], typed_m: Option<f64>) -> Result<()> {
        let lengths_m =
            edges.iter().map(|edge| Ok(self.edge(edge)?.length_m.max(SHORTEST_M))).collect::<Result<Vec<f64>>>()?;
        let (mut old_left_m, mut new_left_m): (f64, _) = (lengths_m.iter().sum(), typed_m);
        for (edge, old_m) in edges.iter().zip(lengths_m) {
            let share_m = new_left_m.map(|left_m| to_the_centimetre(left_m * old_m / old_left_m));
            self.set_length(edge, share_m)?;
            (old_left_m, new_left_m) =
                (old_left_m - old_m, new_left_m.zip(share_m).map(|(left_m, share_m)| left_m - share_m));
        }
        Ok(())
    }

    /// Takes an edge's length from the drawing again, unless it was typed.
    pub(crate) fn remeasure(&mut self, edge: &str) -> Result<()> {
        let (true, Ok(line)) = (self.edge(edge)?.from_scale, self.line(edge)) else { return Ok(()) };
        let length_m: f64 = line.windows(2).map(|ends| self.layout().scaled_length_m(ends[0], ends[1])).sum();
        self.stretch_edge(edge, to_the_centimetre(length_m).max(SHORTEST_M))
    }

    fn remeasure_all(&mut self) -> Result<()> {
        let scaled: Vec<String> =
            self.layout().edges.iter().filter(|edge| edge.from_scale).map(|edge| edge.id.clone()).collect();
        scaled.iter().try_for_each(|edge| self.remeasure(edge))
    }

    fn stretch_edge(&mut self, edge: &str, length_m: f64) -> Result<()> {
        let old_m = std::mem::replace(&mut self.edge_mut(edge)?.length_m, length_m);
        if old_m != length_m {
            self.edge_was_stretched(edge, old_m, length_m);
        }
        Ok(())
    }

    /// Sets the scale from two points that are `distance_m` apart. For one axis, only the run along that axis counts.
    pub fn calibrate(&mut self, [from, to]: [Point; 2], distance_m: f64, axes: Axes) -> Result<()> {
        let [along, across] = self.layout().scale_m.unwrap_or([1.0; 2]);
        self.set_scale(match axes {
            Axes::Both => [distance_m / from.distance_to(to); 2],
            Axes::Horizontal => [distance_m / (to.x - from.x).abs(), across],
            Axes::Vertical => [along, distance_m / (to.y - from.y).abs()],
        })
    }

    pub fn set_scale(&mut self, scale_m: [f64; 2]) -> Result<()> {
        scale_m.iter().try_for_each(|&scale| OutOfRange::check("scale_m", scale, 1e-6..=1e6))?;
        self.layout_mut().scale_m = Some(scale_m);
        self.remeasure_all()
    }

    /// Turns the scan anticlockwise, and with it all that has been traced over it.
    pub fn turn_sheet(&mut self, angle_deg: f64) -> Result<()> {
        OutOfRange::check("turn_deg", angle_deg, -720.0..=720.0)?;
        let layout = self.layout_mut();
        let about = layout.scan.as_ref().map(|scan| scan.centre).unwrap_or_default();
        layout
            .scan
            .iter_mut()
            .for_each(|scan| scan.turn_deg = (scan.turn_deg + angle_deg + 180.0).rem_euclid(360.0) - 180.0);
        let bends = layout.edges.iter_mut().flat_map(|edge| &mut edge.points);
        layout
            .nodes
            .iter_mut()
            .map(|node| &mut node.at)
            .chain(bends)
            .for_each(|point| *point = point.turned(about, angle_deg));
        self.remeasure_all()
    }

    /// Gives a profile to the section that [`GradientElement::profile_at`] finds, cutting its edges where elements end.
    /// The last element takes whatever length is left. Returns an edge of the section.
    pub fn set_profile(&mut self, edge: &str, elements: &[GradientElement]) -> Result<String> {
        let section_at = |editor: &Self, edge: &str| {
            let yard = Yard::new(editor.document.layout.clone());
            GradientElement::profile_at(&yard, edge)
                .map(|(section, _)| yard.stored(&section))
                .ok_or_else(|| unknown(edge))
        };
        let track_m = section_at(self, edge)?.length_m();
        let mut ends_m = Vec::new();
        for (index, element) in elements.iter().enumerate() {
            OutOfRange::check_given("gradient_permille", element.gradient_permille, -200.0..=200.0)?;
            if index + 1 < elements.len() {
                OutOfRange::check("length_m", element.length_m, 1.0..=1e6)?;
                ends_m.push(ends_m.last().unwrap_or(&0.0) + element.length_m);
            }
        }
        if let Some(&elements_m) = ends_m.last().filter(|&&end_m| end_m > track_m - 1.0) {
            return Err(EditError::ProfileTooLong { elements_m, track_m });
        }
        for &end_m in &ends_m {
            if let Some((piece, at_m)) = section_at(self, edge)?.place(end_m) {
                self.split(&piece.edge, at_m)?;
            }
        }
        let section = section_at(self, edge)?;
        let mut joints = Vec::new();
        for (at_m, piece) in section.measured() {
            let element = elements.get(ends_m.partition_point(|&end_m| end_m < at_m + piece.length_m() / 2.0));
            let edge = self.edge_mut(&piece.edge)?;
            let gradient_permille = element.and_then(|element| element.gradient_permille);
            edge.gradient_permille = gradient_permille.map(|up| if piece.is_forward() { up } else { 0.0 - up });
            joints.extend((at_m > 0.0).then(|| if piece.is_forward() { edge.from.clone() } else { edge.to.clone() }));
        }
        joints.iter().try_for_each(|joint| self.join_if_alike(joint))?;
        section.0.into_iter().map(|piece| piece.edge).find(|edge| self.edge(edge).is_ok()).ok_or_else(|| unknown(edge))
    }
}
