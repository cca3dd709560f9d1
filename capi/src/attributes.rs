//! The lists of attributes that GLX, EGL and OSMesa take.

/// The names and values of a list of attributes, each read only when it is wanted. A list with a bad name may have no
/// proper end, and programs count on the refusal coming first.
///
/// # Safety
/// `list` must be null, or have `end` in the place of a name.
pub unsafe fn attribute_pairs<T: Copy + TryInto<i32>>(list: *const T, end: i32) -> impl Iterator<Item = (i32, i32)> {
    // SAFETY: the caller's promise; nothing is read beyond the end.
    let at = move |index: usize| unsafe { *list.add(index) }.try_into().unwrap_or(i32::MAX);
    let names = (0..).step_by(2).take_while(move |&index| !list.is_null() && at(index) != end);
    names.map(move |index| (at(index), at(index + 1)))
}

/// A whole list of attributes.
#[derive(Clone, Default)]
pub struct Attributes(pub Vec<(i32, i32)>);

impl Attributes {
    /// # Safety
    /// As for [`attribute_pairs`].
    pub unsafe fn read<T: Copy + TryInto<i32>>(list: *const T, end: i32) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { attribute_pairs(list, end) }.collect())
    }

    /// The last one counts.
    pub fn get(&self, name: i32) -> Option<i32> {
        self.0.iter().rfind(|pair| pair.0 == name).map(|pair| pair.1)
    }
}
