//! The Rust types that the parts of a buffer object were filled from. They are checked when a call names a type.

use crate::data::{DataMut, Given, NumberType, Reading, Role};
use crate::error::Result;
use std::ops::Range;

/// Draws search the parts, so further ones go unchecked.
const MOST_PARTS: usize = 64;

#[derive(Clone)]
struct Part {
    /// It starts with a whole number.
    range: Range<usize>,
    number: NumberType,
    /// As in [`Given`].
    is_cut: bool,
}

impl Part {
    /// Its whole numbers that start within the range.
    fn within(&self, range: Range<usize>) -> Option<Self> {
        let skipped = range.start.saturating_sub(self.range.start).next_multiple_of(self.number.bytes());
        let range = self.range.start + skipped..self.range.end.min(range.end);
        (!range.is_empty()).then_some(Self { range, ..*self })
    }

    fn is_continued_by(&self, next: &Self) -> bool {
        (self.range.end, self.number, self.is_cut) == (next.range.start, next.number, next.is_cut)
            && self.range.len().is_multiple_of(self.number.bytes())
    }

    /// The first of its bytes that a call reads. An interleaved array may step over them all.
    fn first_read(&self, read: &Range<usize>, reading: Reading) -> Option<usize> {
        let mut first = read.start;
        if let Role::Array { step, .. } = reading.role {
            let gap = (self.range.start + 1).saturating_sub(read.start.saturating_add(reading.group));
            first = first.saturating_add(gap.div_ceil(step).saturating_mul(step));
        }
        Some(first.max(self.range.start)).filter(|&first| first < self.range.end.min(read.end))
    }
}

/// In order, and without overlaps. What came from C, from bytes or from structs has no part.
#[derive(Default)]
pub(super) struct BufferTypes(Vec<Part>);

impl BufferTypes {
    /// Notes that a range has been filled from the start of `source`.
    pub fn note_source(&mut self, range: Range<usize>, number: Option<NumberType>, source: &[u8]) {
        let part = number.filter(|number| number.bytes() > 1).map(|number| {
            // A size that was worked out for a narrower type copies only the first few numbers, which may be zeros.
            let mut meant = source.iter().take(range.len().saturating_mul(number.bytes()));
            let is_cut = source.len() > range.len() && !number.is_unsigned() && meant.any(|&byte| byte != 0);
            Part { range: range.clone(), number, is_cut }
        });
        self.replace(range, part);
    }

    /// Notes that OpenGL has written a range.
    pub fn note_result(&mut self, range: Range<usize>, number: Option<NumberType>) {
        self.replace(range.clone(), number.map(|number| Part { range, number, is_cut: false }));
    }

    /// The types of a range, as they would lie if it were copied to `start`.
    pub fn moved(&self, range: Range<usize>, start: usize) -> Self {
        let moved = |at: usize| at - range.start + start;
        let parts = self.0.iter().filter_map(|part| part.within(range.clone()));
        Self(parts.map(|part| Part { range: moved(part.range.start)..moved(part.range.end), ..part }).collect())
    }

    pub fn note_copy(&mut self, range: Range<usize>, types: Self) {
        self.replace(range, types.0);
    }

    fn replace(&mut self, range: Range<usize>, new: impl IntoIterator<Item = Part>) {
        if range.is_empty() {
            return;
        }
        let first = self.0.partition_point(|part| part.range.end <= range.start);
        let end = self.0.partition_point(|part| part.range.start < range.end);
        let overlapped = &self.0[first..end];
        let before = overlapped.first().and_then(|part| part.within(0..range.start));
        let after = overlapped.last().and_then(|part| part.within(range.end..usize::MAX));
        self.0.splice(first..end, before.into_iter().chain(new).chain(after));
        self.0.dedup_by(|next, part| {
            let joins = part.is_continued_by(next);
            if joins {
                part.range.end = next.range.end;
            }
            joins
        });
        self.0.truncate(MOST_PARTS);
    }

    /// Whether every part plainly serves as this type, so that there is nothing to check.
    #[inline]
    pub fn all_serve_as(&self, number: NumberType) -> bool {
        self.0.iter().all(|part| part.number.serves_as(number))
    }

    /// For a call that reads a range of the buffer's bytes.
    pub fn check_reading(&mut self, bytes: &[u8], read: Range<usize>, reading: Reading) -> Result {
        for index in (0..self.0.len()).rev() {
            let part = &self.0[index];
            if part.number.serves_as(reading.number) {
                continue;
            }
            let Some(first) = part.first_read(&read, reading) else { continue };
            let start = first - (first - part.range.start) % part.number.bytes();
            let bytes = &bytes[start..part.range.end];
            reading.check_given(Given { number: part.number, bytes, is_cut: part.is_cut })?;
            // It has proved to be a mere container. Each `glArrayElement` would search it again.
            if matches!(reading.role, Role::Array { .. }) {
                self.0.remove(index);
            }
        }
        Ok(())
    }

    /// For a plain copy of a range to the program. No type is named, so only those that literals default to are
    /// doubted.
    pub fn check_room(&self, read: Range<usize>, room: &mut dyn DataMut) -> Result {
        let part = self.0.iter().find(|part| part.range.start <= read.start && read.end <= part.range.end);
        match (part, room.room_type()) {
            (Some(&Part { number, .. }), Some(given @ (NumberType::I32 | NumberType::F64))) => {
                let role = Role::Fixed(read.len());
                Reading { argument: "data", number, type_name: number.name(), group: given.bytes(), role }
                    .check_room(room)
            }
            _ => Ok(()),
        }
    }
}
