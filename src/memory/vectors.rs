//! Vectors whose length a program decides. Where `Vec` would abort, these give an error.

use super::Charge;
use super::system::{ensure_room, shortage};
use crate::error::Result;
use bytemuck::Zeroable;

/// Zeroed memory, which the system provides only as it is touched, and the charge for it.
pub(crate) fn allocate_charged<T: Zeroable>(count: u64, charge: &mut Charge) -> Result<Vec<T>> {
    let bytes = count.saturating_mul(size_of::<T>() as u64);
    charge.add(bytes)?;
    let memory = usize::try_from(count).ok().and_then(|count| bytemuck::allocation::try_zeroed_vec(count).ok());
    memory.ok_or_else(|| shortage(usize::try_from(bytes).unwrap_or(usize::MAX)))
}

/// For memory that is soon given back, or given away. It must fit in the budget, but is not counted.
pub(crate) fn allocate<T: Zeroable>(count: u64) -> Result<Vec<T>> {
    allocate_charged(count, &mut Charge::default())
}

/// Makes room for `more` items. Like the rest below, it is no matter of the budget's.
#[inline]
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result {
    if list.capacity() - list.len() >= more { Ok(()) } else { grow(list, more) }
}

fn grow<T>(list: &mut Vec<T>, more: usize) -> Result {
    let capacity = list.len().saturating_add(more).max(2 * list.capacity());
    let bytes = (capacity - list.capacity()).saturating_mul(size_of::<T>());
    ensure_room(bytes)?;
    list.try_reserve_exact(capacity - list.len()).map_err(|_| shortage(bytes))
}

pub(crate) fn copy<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    let mut list = Vec::new();
    reserve(&mut list, items.len())?;
    list.extend_from_slice(items);
    Ok(list)
}

pub(crate) fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    try_collect(items.map(Ok))
}

/// It stops at the first error.
pub(crate) fn try_collect<T>(items: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut list = Vec::new();
    reserve(&mut list, items.len())?;
    for item in items {
        list.push(item?);
    }
    Ok(list)
}
