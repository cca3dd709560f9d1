//! A table of objects by name. Names and objects count against the memory budget, however empty they are.

use crate::error::Result;
use crate::memory::{self, Charge};
use rustc_hash::FxHashMap;
use std::ops::{Range, RangeInclusive};

/// The most names that one call may ask for.
const MOST_AT_ONCE: u32 = 1 << 22;
/// A name's place in the table, which is at times only a third full.
const NAME_BYTES: u64 = 48;
/// An object of any kind, with its label and without its images or data.
const OBJECT_BYTES: u64 = 512;

pub(super) type Labels = FxHashMap<u32, Box<[u8]>>;

pub(super) struct Names<T> {
    /// `None` for a name that is reserved and has no object yet.
    entries: FxHashMap<u32, Option<T>>,
    pub labels: Labels,
    /// A run of unused names, from whose start new ones are taken.
    unused: Range<u64>,
    charge: Charge,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        const { assert!(3 * size_of::<(u32, Option<T>)>() as u64 <= NAME_BYTES, "box a larger object") };
        Self { entries: FxHashMap::default(), labels: Labels::default(), unused: 1..1 << 32, charge: Charge::default() }
    }
}

impl<T> Names<T> {
    /// Reserves unused names in a row.
    pub fn reserve(&mut self, count: u32) -> Result<RangeInclusive<u32>> {
        self.add_run(count, NAME_BYTES, |_| None)
    }

    /// Like [`Self::reserve`], and makes an object for each name.
    pub fn create(&mut self, count: u32, create: impl Fn(u32) -> T) -> Result<RangeInclusive<u32>> {
        self.add_run(count, NAME_BYTES + OBJECT_BYTES, |name| Some(create(name)))
    }

    fn add_run(
        &mut self,
        count: u32,
        bytes_each: u64,
        entry: impl Fn(u32) -> Option<T>,
    ) -> Result<RangeInclusive<u32>> {
        ensure!(count <= MOST_AT_ONCE, OutOfMemory, "count", "{count} names are more than {MOST_AT_ONCE}");
        if count == 0 {
            return Ok(RangeInclusive::new(1, 0));
        }
        if self.unused.end - self.unused.start < count.into() {
            self.unused = self.longest_gap()?;
        }
        let Range { start, end } = self.unused;
        ensure!(end - start >= count.into(), OutOfMemory, "count", "there are no {count} unused names in a row");
        self.make_room(count as usize, u64::from(count) * bytes_each)?;
        self.unused.start += u64::from(count);
        let names = start as u32..=(self.unused.start - 1) as u32;
        self.entries.extend(names.clone().map(|name| (name, entry(name))));
        Ok(names)
    }

    /// With n names in use it has 2^32 / n, so that it is seldom looked for.
    fn longest_gap(&self) -> Result<Range<u64>> {
        let mut used = memory::collect(self.entries.keys().map(|&name| u64::from(name)))?;
        used.sort_unstable();
        let starts = [1].into_iter().chain(used.iter().map(|name| name + 1));
        let gaps = starts.zip(used.iter().copied().chain([1 << 32])).map(|(start, end)| start..end);
        Ok(gaps.max_by_key(|gap| gap.end.saturating_sub(gap.start)).unwrap_or_default())
    }

    /// Charges for new names, and lets the table grow while that can still be refused.
    fn make_room(&mut self, names: usize, bytes: u64) -> Result {
        let charge = Charge::of(bytes as usize)?;
        let total = self.entries.len() + names;
        if total > self.entries.capacity() {
            memory::ensure_room(total * NAME_BYTES as usize)?;
        }
        self.charge.join(charge);
        Ok(())
    }

    /// Makes the entry for a name that may lie in the unused run. The longer side of the run is kept.
    fn enter(&mut self, name: u32) -> &mut Option<T> {
        let Range { start, end } = self.unused;
        let taken = u64::from(name);
        if self.unused.contains(&taken) {
            self.unused = if end - taken > taken - start { taken + 1..end } else { start..taken };
        }
        self.entries.entry(name).or_default()
    }

    /// Reserves a name that a program has chosen for itself.
    pub fn claim(&mut self, name: u32) -> Result {
        if !self.is_reserved(name) {
            self.make_room(1, NAME_BYTES)?;
            self.enter(name);
        }
        Ok(())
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

    /// The labels, if this name has an object.
    pub fn labels_if_made(&mut self, name: u32) -> Option<&mut Labels> {
        self.get(name).is_some().then_some(&mut self.labels)
    }

    /// The place for a name's object, which the caller fills if it is empty.
    fn slot(&mut self, name: u32) -> Result<&mut Option<T>> {
        match self.entries.get(&name) {
            None => self.make_room(1, NAME_BYTES + OBJECT_BYTES)?,
            Some(None) => self.charge.add(OBJECT_BYTES)?,
            Some(Some(_)) => {}
        }
        Ok(self.enter(name))
    }

    pub fn get_or_create(&mut self, name: u32, create: impl FnOnce() -> T) -> Result<&T> {
        Ok(self.slot(name)?.get_or_insert_with(create))
    }

    pub fn replace(&mut self, name: u32, object: T) -> Result {
        *self.slot(name)? = Some(object);
        Ok(())
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        let entry = self.entries.remove(&name)?;
        self.labels.remove(&name);
        self.charge.release(if entry.is_some() { NAME_BYTES + OBJECT_BYTES } else { NAME_BYTES });
        if self.entries.capacity() > 1024 + 8 * self.entries.len()
            && memory::ensure_room(self.entries.len() * NAME_BYTES as usize).is_ok()
        {
            self.entries.shrink_to_fit();
        }
        entry
    }

    pub fn remove_run(&mut self, first: u32, count: u32) {
        // Going through the table takes less time than going through a longer run, but needs memory.
        let in_run = |name: &u32| *name >= first && name - first < count;
        if count as usize > self.entries.len()
            && let Ok(names) = memory::collect(self.entries.keys().copied())
        {
            names.into_iter().filter(in_run).for_each(|name| _ = self.remove(name));
        } else {
            (first..=u32::MAX).take(count as usize).for_each(|name| _ = self.remove(name));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_highest_name_costs_no_search() {
        let mut names = Names::<()>::default();
        names.claim(u32::MAX).unwrap();
        names.claim(7).unwrap();
        assert_eq!(names.unused, 8..u32::MAX.into());
        assert_eq!(names.reserve(2).unwrap(), 8..=9);
    }

    #[test]
    fn a_used_up_run_gives_way_to_the_longest_gap() {
        let mut names = Names::<()>::default();
        [0, 100, 3 << 30].into_iter().for_each(|name| names.claim(name).unwrap());
        names.unused = u32::MAX.into()..1 << 32;
        assert_eq!(names.reserve(1).unwrap(), u32::MAX..=u32::MAX);
        assert_eq!(names.reserve(3).unwrap(), 101..=103);
        assert_eq!(names.unused, 104..3 << 30);
    }
}
