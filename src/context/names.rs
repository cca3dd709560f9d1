//! A table of objects by name.

use crate::error::Result;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The most names that one call may ask for.
const MOST_AT_ONCE: u32 = 1 << 22;

pub(super) struct Names<T> {
    /// `None` for a name that is reserved and has no object yet.
    entries: FxHashMap<u32, Option<T>>,
    highest: u32,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), highest: 0 }
    }
}

impl<T> Names<T> {
    /// Reserves unused names in a row.
    pub fn reserve(&mut self, count: u32) -> Result<RangeInclusive<u32>> {
        ensure!(count <= MOST_AT_ONCE, OutOfMemory, "count", "{count} names are more than {MOST_AT_ONCE}");
        let before = if self.highest < u32::MAX - count { self.highest } else { self.gap(count)? };
        let names = before + 1..=before + count;
        self.entries.extend(names.clone().map(|name| (name, None)));
        self.highest = self.highest.max(before + count);
        Ok(names)
    }

    /// The name before the first gap of this length.
    fn gap(&self, count: u32) -> Result<u32> {
        let mut used: Vec<u32> = self.entries.keys().copied().chain([0, u32::MAX]).collect();
        used.sort_unstable();
        let gap = used.windows(2).find(|pair| pair[1] - pair[0] > count);
        gap.map(|pair| pair[0])
            .ok_or_else(|| error!(OutOfMemory, "count", "there are no {count} unused names in a row"))
    }

    pub fn is_reserved(&self, name: u32) -> bool {
        self.entries.contains_key(&name)
    }

    pub fn get(&self, name: u32) -> Option<&T> {
        self.entries.get(&name)?.as_ref()
    }

    pub fn get_mut(&mut self, name: u32) -> Option<&mut T> {
        self.entries.get_mut(&name)?.as_mut()
    }

    pub fn slot(&mut self, name: u32) -> &mut Option<T> {
        self.highest = self.highest.max(name);
        self.entries.entry(name).or_default()
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.entries.remove(&name)?
    }

    pub fn remove_run(&mut self, first: u32, count: u32) {
        if count as usize > self.entries.len() {
            self.entries.retain(|&name, _| name < first || name - first >= count);
        } else {
            (0..count).filter_map(|index| first.checked_add(index)).for_each(|name| drop(self.remove(name)));
        }
    }
}
