//! Reads the elements of one vertex array as rows of floats.

use super::arrays::Array;
use crate::data::{Reading, Role, prefix};
use crate::error::{Error, Result};
use crate::state::{Row, row};
use crate::types::Scalar;
use bytemuck::Pod;

impl Array {
    fn step(&self) -> usize {
        if self.info.stride > 0 { self.info.stride } else { self.element_bytes() }
    }

    fn is_normalized(&self) -> bool {
        matches!(self.row, Some(row::COLOR | row::SECONDARY | row::NORMAL))
    }

    #[inline]
    pub(super) fn reading(&self) -> Reading {
        let role = Role::Array { step: self.step(), is_normalized: self.is_normalized() };
        Reading::of_scalars(self.name, self.info.kind, self.info.size, role)
    }

    /// Whether it has neither a buffer nor memory.
    pub(super) fn is_null(&self) -> bool {
        self.buffer.is_none() && self.memory.offset().is_some() && self.memory.bytes(1).is_none_or(<[u8]>::is_empty)
    }

    /// The error for a draw that reads one which [is null](Self::is_null).
    #[cold]
    pub(super) fn null_error(&self, last: u32) -> Error {
        let cure = format!("give it a pointer that is not null, or call glDisableClientState({})", self.name);
        Error::too_short(self.name, self.end_of(last), 0).with_cure(cure)
    }

    fn element_bytes(&self) -> usize {
        self.info.size * self.info.kind.bytes()
    }

    fn end_of(&self, element: u32) -> usize {
        self.step().saturating_mul(element as usize).saturating_add(self.start).saturating_add(self.element_bytes())
    }

    /// Lends the bytes from the first element to the end of element `last`. A buffer may end sooner; memory may not.
    fn with_bytes<R>(&self, last: u32, visit: impl FnOnce(&[u8]) -> R) -> Result<R> {
        let needed = self.end_of(last);
        match (&self.buffer, &self.refusal) {
            (Some(buffer), _) => {
                let mut buffer = buffer.lock();
                let range = self.start.min(buffer.info.size)..needed.min(buffer.info.size);
                if !buffer.serves_as(self.info.kind.into()) {
                    buffer.check_reading(range.clone(), self.reading())?;
                }
                Ok(visit(&buffer.bytes()?[range]))
            }
            (None, Some(refusal)) => Err(refusal.clone()),
            (None, None) => {
                let cure =
                    "give each enabled array an element for every vertex that is drawn, and check its size and stride";
                let bytes = prefix(self.name, self.memory.bytes(needed).unwrap_or_default(), needed);
                Ok(visit(&bytes.map_err(|error| error.with_cure(cure))?[self.start..]))
            }
        }
    }

    fn elements_in(&self, bytes: &[u8]) -> usize {
        bytes.len().checked_sub(self.element_bytes()).map_or(0, |rest| rest / self.step() + 1)
    }

    /// How many elements its buffer has, if it ends before element `last`.
    pub(super) fn shortfall(&self, last: u32) -> Result<Option<u32>> {
        self.with_bytes(last, |bytes| self.is_short(bytes, last).then(|| self.elements_in(bytes) as u32))
    }

    fn is_short(&self, bytes: &[u8], last: u32) -> bool {
        self.start.saturating_add(bytes.len()) < self.end_of(last)
    }

    /// Converts elements, of which `last` is the highest, to every `stride`-th row.
    ///
    /// The specification leaves open what lies past a buffer's end, and programs rely on Mesa's choice. An attribute
    /// there is zeros, and a vertex there is in no primitive that is drawn.
    pub(super) fn read(&self, elements: &[u32], last: u32, out: &mut [Row], stride: usize) -> Result {
        self.with_bytes(last, |bytes| {
            if !self.is_short(bytes, last) {
                return self.convert(bytes, elements, out, stride);
            }
            let missing = [if self.row == Some(row::POSITION) { f32::NAN } else { 0.0 }; 4];
            let length = self.elements_in(bytes);
            for (vertex, &element) in out.chunks_mut(stride).zip(elements) {
                if (element as usize) < length {
                    self.convert(bytes, &[element], vertex, stride)
                } else {
                    vertex[0] = missing
                }
            }
        })
    }

    /// Table 2.9.
    fn convert(&self, bytes: &[u8], elements: &[u32], out: &mut [Row], stride: usize) {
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
