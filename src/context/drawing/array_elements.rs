//! Reads the elements of one vertex array as rows of floats.

use super::arrays::Array;
use crate::data::{Reading, Role, prefix};
use crate::error::Result;
use crate::state::{Row, row};
use crate::types::Scalar;
use bytemuck::Pod;

impl Array {
    fn step(&self) -> usize {
        if self.info.stride > 0 { self.info.stride } else { self.info.size * self.info.kind.bytes() }
    }

    fn is_normalized(&self) -> bool {
        matches!(self.row, Some(row::COLOR | row::SECONDARY | row::NORMAL))
    }

    #[inline]
    pub(super) fn reading(&self) -> Reading {
        let role = Role::Array { step: self.step(), is_normalized: self.is_normalized() };
        Reading::of_scalars(self.name, self.info.kind, self.info.size, role)
    }

    /// Lends the bytes from the first element to the end of element `last`.
    pub(super) fn with_bytes(&self, last: u32, visit: impl FnOnce(&[u8])) -> Result {
        let needed = self
            .step()
            .saturating_mul(last as usize)
            .saturating_add(self.start)
            .saturating_add(self.info.size * self.info.kind.bytes());
        match (&self.buffer, &self.refusal) {
            (Some(buffer), _) => {
                let mut buffer = buffer.lock();
                if !buffer.serves_as(self.info.kind.into()) {
                    buffer.check_reading(self.start..needed, self.reading())?;
                }
                visit(&prefix("vertex array's buffer", buffer.bytes()?, needed)?[self.start..])
            }
            (None, Some(refusal)) => return Err(refusal.clone()),
            (None, None) => {
                visit(&prefix("vertex array", self.memory.bytes(needed).unwrap_or_default(), needed)?[self.start..])
            }
        }
        Ok(())
    }

    /// Converts elements to every `stride`-th row (table 2.9).
    pub(super) fn convert(&self, bytes: &[u8], elements: &[u32], out: &mut [Row], stride: usize) {
        let is_normalized = self.is_normalized();
        macro_rules! each {
            ($type:ty, $convert:expr) => {
                match self.info.size {
                    1 => convert::<$type, 1>(bytes, self.step(), elements, out, stride, $convert),
                    2 => convert::<$type, 2>(bytes, self.step(), elements, out, stride, $convert),
                    3 => convert::<$type, 3>(bytes, self.step(), elements, out, stride, $convert),
                    _ => convert::<$type, 4>(bytes, self.step(), elements, out, stride, $convert),
                }
            };
        }
        macro_rules! integers {
            ($type:ty) => {{
                let steps = (f64::from(<$type>::MAX) - f64::from(<$type>::MIN)) as f32;
                let (scale, bias, divisor) = if !is_normalized {
                    (1.0, 0.0, 1.0)
                } else if <$type>::MIN == 0 {
                    (1.0, 0.0, steps)
                } else {
                    (2.0, 1.0, steps)
                };
                each!($type, |value| (value as f32 * scale + bias) / divisor)
            }};
        }
        match self.info.kind {
            Scalar::F32 => each!(f32, |value| value),
            Scalar::F64 => each!(f64, |value| value as f32),
            Scalar::I8 => integers!(i8),
            Scalar::U8 => integers!(u8),
            Scalar::I16 => integers!(i16),
            Scalar::U16 => integers!(u16),
            Scalar::I32 => integers!(i32),
            Scalar::U32 => integers!(u32),
        }
        if self.info.is_bgra {
            out.iter_mut().step_by(stride).take(elements.len()).for_each(|color| color.swap(0, 2));
        }
    }
}

fn convert<T: Pod, const N: usize>(
    bytes: &[u8],
    step: usize,
    elements: &[u32],
    out: &mut [Row],
    stride: usize,
    to_float: impl Fn(T) -> f32,
) {
    for (vertex, &element) in out.chunks_mut(stride).zip(elements) {
        let values: [T; N] = bytemuck::pod_read_unaligned(&bytes[element as usize * step..][..size_of::<[T; N]>()]);
        vertex[0] =
            std::array::from_fn(|index| values.get(index).map_or(f32::from(index == 3), |&value| to_float(value)));
    }
}
