//! Short names that are all different.

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Names {
    taken: FxHashSet<String>,
    /// The last number given after each prefix.
    counters: FxHashMap<String, usize>,
}

impl Names {
    /// The name itself; or, as neighbouring stations use the same numbers, `12/2` for the second `12`.
    pub(super) fn claim(&mut self, name: &str) -> String {
        if self.taken.insert(name.to_owned()) {
            return name.to_owned();
        }
        let prefix = format!("{name}/");
        self.counters.entry(prefix.clone()).or_insert(1);
        self.next(&prefix)
    }

    /// The prefix with the next free number.
    pub(super) fn next(&mut self, prefix: &str) -> String {
        let counter = self.counters.entry(prefix.to_owned()).or_insert(0);
        loop {
            *counter += 1;
            let name = format!("{prefix}{counter}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
