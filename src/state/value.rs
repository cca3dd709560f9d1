//! The answer to a query, before it is converted to the caller's type.

use crate::types::{Enumerant, Rect};
use glam::{Mat4, Vec2, Vec3, Vec4};

/// A group of state that answers queries by name.
pub(crate) trait Table {
    fn query(&self, pname: u32) -> Option<Value>;
}

/// Only a matrix has more than four numbers. Keeping it in floats keeps every answer cheap to move.
#[derive(Clone, Copy, Debug)]
enum Numbers {
    Few { numbers: [f64; 4], count: u8 },
    Matrix([f32; 16]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    numbers: Numbers,
    /// Colours, normals and depths span the whole range of an integer (section 6.1.2).
    pub is_normalized: bool,
}

impl Value {
    #[inline]
    fn new<const N: usize>(given: [f64; N]) -> Self {
        const { assert!(N <= 4) };
        let numbers = std::array::from_fn(|index| given.get(index).copied().unwrap_or(0.0));
        Self { numbers: Numbers::Few { numbers, count: N as u8 }, is_normalized: false }
    }

    #[inline]
    pub fn count(&self) -> usize {
        match self.numbers {
            Numbers::Few { count, .. } => count.into(),
            Numbers::Matrix(elements) => elements.len(),
        }
    }

    #[inline]
    pub fn number(&self, index: usize) -> f64 {
        match &self.numbers {
            Numbers::Few { numbers, .. } => numbers[index],
            Numbers::Matrix(elements) => elements[index].into(),
        }
    }

    /// With a loop for each form, so that a matrix is converted in vectors.
    #[inline]
    pub fn write_to<T>(&self, places: &mut [T], convert: impl Fn(f64) -> T) {
        match &self.numbers {
            Numbers::Few { numbers, .. } => {
                places.iter_mut().zip(numbers).for_each(|(place, &number)| *place = convert(number))
            }
            Numbers::Matrix(elements) => {
                places.iter_mut().zip(elements).for_each(|(place, &element)| *place = convert(element.into()))
            }
        }
    }

    #[inline]
    pub fn normalized(self) -> Self {
        Self { is_normalized: true, ..self }
    }

    /// A mask keeps its bits when it is read as a signed integer.
    #[inline]
    pub fn bits(self) -> Self {
        Self::from(self.number(0) as u32 as i32)
    }
}

impl From<Mat4> for Value {
    #[inline]
    fn from(matrix: Mat4) -> Self {
        Self { numbers: Numbers::Matrix(matrix.to_cols_array()), is_normalized: false }
    }
}

macro_rules! conversions {
    ($($type:ty: |$value:ident| $numbers:expr;)*) => {$(
        impl From<$type> for Value {
            #[inline]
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
    Rect: |rect| [f64::from(rect.x), rect.y.into(), rect.width.into(), rect.height.into()];
}

impl<E: Enumerant> From<E> for Value {
    fn from(choice: E) -> Self {
        choice.code().into()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(values: [T; N]) -> Self {
        Self::new(values.map(|value| value.into().number(0)))
    }
}
