//! The answer to a query, before it is converted to the caller's type.

use crate::types::{Enumerant, Rect};
use glam::{Mat4, Vec2, Vec3, Vec4};

/// A group of state that answers queries by name.
pub(crate) trait Table {
    fn query(&self, pname: u32) -> Option<Value>;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    numbers: [f64; 16],
    len: usize,
    /// Colours, normals and depths span the whole range of an integer (section 6.1.2).
    pub is_normalized: bool,
}

impl Value {
    pub fn new(source: impl IntoIterator<Item = f64>) -> Self {
        let mut value = Self { numbers: [0.0; 16], len: 0, is_normalized: false };
        for number in source {
            value.numbers[value.len] = number;
            value.len += 1;
        }
        value
    }

    pub fn numbers(&self) -> &[f64] {
        &self.numbers[..self.len]
    }

    pub fn normalized(self) -> Self {
        Self { is_normalized: true, ..self }
    }

    /// A mask keeps its bits when it is read as a signed integer.
    pub fn bits(self) -> Self {
        Self::from(self.numbers[0] as u32 as i32)
    }
}

macro_rules! conversions {
    ($($type:ty: |$value:ident| $numbers:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($value: $type) -> Self {
                Self::new($numbers.map(f64::from))
            }
        }
    )*};
}

conversions! {
    bool: |value| [value];
    u16: |value| [value];
    i32: |value| [value];
    u32: |value| [value];
    usize: |value| [value as f64];
    f32: |value| [value];
    f64: |value| [value];
    Vec2: |value| value.to_array();
    Vec3: |value| value.to_array();
    Vec4: |value| value.to_array();
    Mat4: |value| value.to_cols_array();
    Rect: |rect| [f64::from(rect.x), rect.y.into(), rect.width.into(), rect.height.into()];
}

impl<E: Enumerant> From<E> for Value {
    fn from(choice: E) -> Self {
        choice.code().into()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(values: [T; N]) -> Self {
        Self::new(values.map(|value| value.into().numbers[0]))
    }
}
