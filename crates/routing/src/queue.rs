//! The open list of a best-first search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Indices by a priority that is not negative, the least first; of equals, the lower index.
pub(crate) struct Queue {
    /// The bits of such a float sort as the float does, and one integer is compared without a branch.
    heap: BinaryHeap<Reverse<u128>>,
}

impl Default for Queue {
    fn default() -> Self {
        Self { heap: BinaryHeap::with_capacity(128) }
    }
}

fn unpacked(Reverse(key): Reverse<u128>) -> (f64, usize) {
    (f64::from_bits((key >> 64) as u64), key as u64 as usize)
}

impl Queue {
    #[inline]
    pub(crate) fn push(&mut self, priority: f64, index: usize) {
        self.heap.push(Reverse(u128::from(priority.to_bits()) << 64 | index as u128));
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(f64, usize)> {
        self.heap.pop().map(unpacked)
    }

    pub(crate) fn least(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |&key| unpacked(key).0)
    }
}
