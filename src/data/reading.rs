//! Refuses data of another Rust type than a call names.
//!
//! Rust makes `[1.0, 0.2]` an array of `f64` and `[0, 1, 2]` one of `i32`, whatever the call says. But a type may also
//! be a mere container, as a `u32` is for a pixel's four bytes. The length and the values tell the two apart.

use super::{Data, DataMut, NumberType};
use crate::error::{Error, Result};
use crate::types::{Enumerant, Scalar};

/// So many numbers, not counting zeros, show what kind they all are. It bounds the cost of a refusal that is repeated.
const SAMPLE: usize = 1024;

/// How a call reads or writes its data.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub argument: &'static str,
    pub number: NumberType,
    /// What the call says that the numbers are.
    pub type_name: &'static str,
    /// The bytes that a program might pack into one wider number: a pixel, a bitmap's row or an array's element.
    pub group: usize,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// A vertex array, of which later draws may read any amount.
    Array { step: usize, is_normalized: bool },
    /// So many bytes of indices or names.
    Indices(usize),
    /// So many bytes of pixels.
    Pixels(usize),
    /// So many bytes, in a call that has no type argument.
    Fixed(usize),
}

/// The data that a call is given.
#[derive(Clone, Copy)]
pub(crate) struct Given<'a> {
    pub number: NumberType,
    pub bytes: &'a [u8],
    /// Whether these are only the start of what the program gave to a buffer object.
    pub is_cut: bool,
}

impl Reading {
    #[inline]
    pub fn of_scalars(argument: &'static str, kind: Scalar, components: usize, role: Role) -> Self {
        Self { argument, number: kind.into(), type_name: kind.name(), group: components * kind.bytes(), role }
    }

    /// Compressed blocks, which are often kept in words.
    pub fn of_blocks(length: usize) -> Self {
        Self { argument: "data", number: NumberType::U8, type_name: "bytes", group: 4, role: Role::Fixed(length) }
    }

    /// For data that the call reads, from the byte `start` on.
    #[inline]
    pub fn check_data(self, data: &(impl Data + ?Sized), start: usize) -> Result {
        let Some(number) = data.number_type().filter(|number| !number.serves_as(self.number)) else { return Ok(()) };
        let bytes = data.bytes(0).unwrap_or_default();
        let bytes = bytes.get(start - start % number.bytes()..).unwrap_or_default();
        self.check_given(Given { number, bytes, is_cut: false })
    }

    /// For numbers that do not plainly serve as the call's.
    pub fn check_given(self, given: Given<'_>) -> Result {
        if self.misreads(given) { Err(self.refusal(given.number)) } else { Ok(()) }
    }

    /// For room that the call writes. Its values say nothing, so a signed type is taken for a literal's default.
    pub fn check_room(self, room: &mut (impl DataMut + ?Sized)) -> Result {
        let Some(number) = room.room_type().filter(|number| !number.serves_as(self.number)) else { return Ok(()) };
        let length = room.bytes_mut(0).len() / number.bytes();
        let count = self.count().unwrap_or_default();
        let is_signed = !number.is_unsigned();
        // A word for each depth is also how a program makes room for depths of any type.
        let is_scratch = number == NumberType::U32 && self.group == self.number.bytes();
        let is_mistaken = if count == 0 {
            false
        } else if number.is_float() || number.bytes() < self.number.bytes() {
            true
        } else if !self.number.is_float() && (self.is_one_integer() || self.group == number.bytes()) {
            is_signed && !self.is_one_integer() && length >= count
        } else {
            is_signed || (length == count && !is_scratch)
        };
        if is_mistaken { Err(self.refusal(number)) } else { Ok(()) }
    }

    /// The numbers that the call reads, if that is known.
    fn count(self) -> Option<usize> {
        match self.role {
            Role::Array { .. } => None,
            Role::Indices(bytes) | Role::Pixels(bytes) | Role::Fixed(bytes) => Some(bytes / self.number.bytes()),
        }
    }

    /// The first bytes of a wider integer have its value.
    fn is_one_integer(self) -> bool {
        self.count() == Some(1) && cfg!(target_endian = "little")
    }

    fn is_tight_array(self) -> bool {
        matches!(self.role, Role::Array { step, .. } if step == self.group)
    }

    /// The first values that are not zero, among those that the call reads or was meant to read.
    fn sample(self, Given { number, bytes, .. }: Given<'_>) -> impl Iterator<Item = f64> {
        let widest = number.bytes().max(self.number.bytes());
        let length = self.count().map_or(bytes.len(), |count| count.saturating_mul(widest).min(bytes.len()));
        let numbers = bytes[..length].chunks(number.bytes()).filter(|bytes| bytes.iter().any(|&byte| byte != 0));
        numbers.map(move |bytes| number.value(bytes)).take(SAMPLE)
    }

    fn misreads(self, given: Given<'_>) -> bool {
        // Zeros are the same in every type.
        if self.count() == Some(0) || (!given.is_cut && self.sample(given).next().is_none()) {
            return false;
        }
        if given.number.is_float() {
            !self.finds_packed_floats(given)
        } else if given.number.bytes() < self.number.bytes() {
            true
        } else if self.number.is_float() {
            // As the bits of floats, these would be subnormal or NaN.
            self.sample(given).all(|value| value.abs() < f64::from(1 << 23))
        } else {
            !self.is_one_integer() && self.finds_one_value_in_each(given)
        }
    }

    /// An array of `f32` may carry a vertex's colour or normal in the bits of one float.
    fn finds_packed_floats(self, given: Given<'_>) -> bool {
        let is_plain = |value: f64| (1.0 / 256.0..=255.0).contains(&value.abs());
        let may_be_packed = given.number == NumberType::F32 && self.count().is_none() && self.group <= 4;
        let has_packed_bytes = || self.number.bytes() == 1 && !self.sample(given).all(is_plain);
        may_be_packed && (!self.is_tight_array() || has_packed_bytes())
    }

    /// Whether integers that are too wide each hold one of the call's values, and not several packed together.
    fn finds_one_value_in_each(self, given: Given<'_>) -> bool {
        let is_signed = !given.number.is_unsigned();
        let length = given.bytes.len() / given.number.bytes();
        // C would wrap a computed byte that is too large, so a port's `i32` may well be above 255.
        let bits = (8 * self.number.bytes()).max(if is_signed { 16 } else { 0 });
        let end = (1_u64 << bits) as f64;
        let least = if self.number.is_unsigned() { 0.0 } else { -end };
        let are_small = || self.sample(given).all(|value| (least..end).contains(&value));
        let is_exact = self.count() == Some(length);
        let has_room_to_pack = match self.role {
            Role::Array { step, .. } if step > self.group => self.group <= given.number.bytes(),
            _ => self.group == given.number.bytes(),
        };
        if !has_room_to_pack {
            return is_exact || are_small();
        }
        let has_one_for_each = match self.count() {
            Some(count) => is_exact || (is_signed && (length > count || given.is_cut)),
            None => is_signed || (self.is_tight_array() && length.is_multiple_of(self.group / self.number.bytes())),
        };
        has_one_for_each && are_small()
    }

    /// The type argument that would read these numbers as they were meant. A wider integer would dim a colour.
    fn fitting_type(self, number: NumberType) -> Option<Scalar> {
        use NumberType::*;
        match (self.role, number) {
            (Role::Array { .. } | Role::Pixels(_), F32) => Some(Scalar::F32),
            (Role::Array { .. }, F64) => Some(Scalar::F64),
            (Role::Array { is_normalized: false, .. }, I16) => Some(Scalar::I16),
            (Role::Array { is_normalized: false, .. }, I32) => Some(Scalar::I32),
            (Role::Indices(_), I16 | U16) | (Role::Pixels(_), U16) => Some(Scalar::U16),
            (Role::Indices(_), I32 | U32) => Some(Scalar::U32),
            _ => None,
        }
    }

    #[cold]
    fn refusal(self, number: NumberType) -> Error {
        let mut cure = format!("declare its numbers as {}", self.number.name());
        if let Some(kind) = self.fitting_type(number) {
            cure += &format!(", or pass {} as the type", kind.name());
        }
        error!(
            InvalidOperation,
            self.argument,
            "it holds {}, which would be taken for {}",
            number.name(),
            self.type_name
        )
        .with_cure(cure)
    }
}
