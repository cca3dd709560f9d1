//! The lists of attributes that GLX, EGL and OSMesa take, and how messages name them.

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

/// The names that one window system has for its numbers.
pub struct Names(pub &'static [(i32, &'static str)]);

impl Names {
    fn find(&self, number: i32) -> Option<&'static str> {
        self.0.iter().find(|row| row.0 == number).map(|row| row.1)
    }

    /// A number that has no name is given as the headers would spell it.
    pub fn of(&self, number: i32) -> String {
        self.find(number).map_or_else(|| format!("{number:#x}"), str::to_owned)
    }

    /// An attribute with its value, such as `GLX_SAMPLES = 8` or `GLX_X_VISUAL_TYPE = GLX_PSEUDO_COLOR`.
    pub fn pair(&self, attribute: i32, value: i32) -> String {
        /// Smaller values are counts or truths, whatever attribute has the same number.
        const FIRST_TOKEN: i32 = 0x1400;
        let name = self.of(attribute);
        let is_quantity = ["_SIZE", "_ID", "_WIDTH", "_HEIGHT"].iter().any(|ending| name.ends_with(ending));
        if value >= FIRST_TOKEN && !is_quantity {
            format!("{name} = {}", self.of(value))
        } else {
            format!("{name} = {value}")
        }
    }
}
