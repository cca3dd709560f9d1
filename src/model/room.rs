//! Whether a model fits: within the limits, and in memory. Running out of memory is an error, not an abort.

use crate::limits::{MESH_TRIANGLES, POLYGON_CORNERS};

const NO_MEMORY: &str = "there is not enough memory for the model";

pub(super) fn check_primitives(count: usize) -> Result<(), String> {
    if count > MESH_TRIANGLES {
        return Err(format!("the model has more than {MESH_TRIANGLES} triangles, lines and points"));
    }
    Ok(())
}

pub(super) fn check_polygon(corners: usize) -> Result<(), String> {
    if corners > POLYGON_CORNERS {
        return Err(format!("a polygon has {corners} corners, and the limit is {POLYGON_CORNERS}"));
    }
    Ok(())
}

/// For a list that will grow further.
pub(super) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<(), String> {
    list.try_reserve(more).or_else(|_| reserve_exact(list, more))
}

pub(super) fn reserve_exact<T>(list: &mut Vec<T>, more: usize) -> Result<(), String> {
    list.try_reserve_exact(more).map_err(|_| NO_MEMORY.to_owned())
}

pub(super) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>, String> {
    let mut list = Vec::new();
    reserve_exact(&mut list, capacity).map(|()| list)
}

pub(super) fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, String> {
    let mut list = with_capacity(items.len())?;
    list.extend(items);
    Ok(list)
}

pub(super) fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), String> {
    reserve(list, 1).map(|()| list.push(item))
}
