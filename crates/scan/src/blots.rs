//! Connected patches of ink or of paper.

use std::ops::Range;

use crate::bitmap::Bitmap;

#[derive(Clone, Copy)]
pub(crate) struct Blot {
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
}

impl Blot {
    pub(crate) fn size_px(&self) -> [f64; 2] {
        [f64::from(self.right - self.left), f64::from(self.bottom - self.top)]
    }
}

/// Disjoint sets of indices.
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    pub(crate) fn new(count: usize) -> Groups {
        Groups((0..count).collect())
    }

    pub(crate) fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    /// The lowest index of a group is its root.
    pub(crate) fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        self.0[one.max(other)] = one.min(other);
    }
}

/// Turns over every patch of ink (or paper) that fits in a square of this side, and gives the others.
pub(crate) fn remove_small(bitmap: &mut Bitmap, ink: bool, side_px: f64) -> Vec<Blot> {
    let runs: Vec<(i32, Range<i32>)> =
        (0..bitmap.height).flat_map(|y| bitmap.runs(y, ink).map(move |run| (y, run))).collect();
    // Ink joins at corners, so paper does not.
    let corner = i32::from(ink);
    let mut groups = Groups::new(runs.len());
    let mut above = 0;
    for (index, (y, run)) in runs.iter().enumerate() {
        while (runs[above].0, runs[above].1.end + corner) <= (y - 1, run.start) {
            above += 1;
        }
        let touching = |&other: &usize| runs[other].0 == y - 1 && runs[other].1.start < run.end + corner;
        (above..index).take_while(touching).for_each(|other| groups.join(index, other));
    }

    let mut blots: Vec<Blot> =
        runs.iter().map(|(y, run)| Blot { left: run.start, right: run.end, top: *y, bottom: y + 1 }).collect();
    for (index, (y, run)) in runs.iter().enumerate() {
        let blot = &mut blots[groups.root(index)];
        (blot.left, blot.right, blot.bottom) = (blot.left.min(run.start), blot.right.max(run.end), y + 1);
    }
    let mut kept = Vec::new();
    for (index, (y, run)) in runs.into_iter().enumerate() {
        let root = groups.root(index);
        if blots[root].size_px().iter().all(|&size_px| size_px <= side_px) {
            run.for_each(|x| bitmap.set([x, y], !ink));
        } else if root == index {
            kept.push(blots[root]);
        }
    }
    kept
}
