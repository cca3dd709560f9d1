//! From C's loose arguments to typed ones, and from answers back (tables 2.9 and 4.7, section 6.1.2).

use super::*;
use crate::data::{prefix, prefix_mut};
use crate::error::Error;
use glam::{Vec3, Vec4};

#[cold]
pub(super) fn unknown(argument: &'static str, code: GLenum) -> Error {
    error!(InvalidEnum, argument, "the call does not accept {}", name_of(code))
}

#[inline]
pub(super) fn choice<E: Enumerant>(argument: &'static str, code: GLenum) -> Result<E> {
    E::from_code(code).ok_or_else(|| unknown(argument, code))
}

/// An argument that has only one valid value.
pub(super) fn exactly(argument: &'static str, code: GLenum, valid: GLenum) -> Result {
    if code == valid { Ok(()) } else { Err(unknown(argument, code)) }
}

/// The number of a light, clip plane or texture unit. The context checks its range.
#[inline]
pub(super) fn numbered(code: GLenum, first: GLenum) -> usize {
    code.wrapping_sub(first) as usize
}

#[inline]
pub(super) fn unsigned(argument: &'static str, value: GLint) -> Result<u32> {
    u32::try_from(value).map_err(|_| error!(InvalidValue, argument, "{value} is negative"))
}

pub(super) fn length(argument: &'static str, value: impl TryInto<usize> + Copy + std::fmt::Display) -> Result<usize> {
    value.try_into().map_err(|_| error!(InvalidValue, argument, "{value} is negative"))
}

pub(super) fn sides<const N: usize>(given: [GLsizei; N]) -> Result<[u32; N]> {
    given
        .iter()
        .zip(["width", "height", "depth"])
        .try_for_each(|(&side, argument)| unsigned(argument, side).map(drop))?;
    Ok(given.map(i32::cast_unsigned))
}

pub(super) fn rect(x: GLint, y: GLint, width: GLsizei, height: GLsizei) -> Result<Rect> {
    sides([width, height]).map(|[width, height]| Rect::new(x, y, width, height))
}

pub(super) fn buffer_bits(mask: GLbitfield) -> Result<Buffers> {
    let all = Buffers::COLOR | Buffers::DEPTH | Buffers::STENCIL | Buffers::ACCUM;
    ensure!(all.contains(Buffers(mask)), InvalidValue, "mask", "{mask:#x} has a bit that names no buffer");
    Ok(Buffers(mask))
}

#[inline]
pub(super) fn list<'a, T>(
    argument: &'static str,
    source: &'a (impl Input<T> + ?Sized),
    count: GLsizei,
) -> Result<&'a [T]> {
    let count = length("n", count)?;
    prefix(argument, source.values(count), count)
}

#[inline]
pub(super) fn array<T: Copy, const N: usize>(source: &(impl Input<T> + ?Sized)) -> Result<[T; N]> {
    list("values", source, N as GLsizei).map(|values| std::array::from_fn(|index| values[index]))
}

pub(super) fn places<T>(output: &mut impl Output<T>, count: usize) -> Result<&mut [T]> {
    prefix_mut("params", output.places(count), count)
}

/// For an output that C may leave null.
pub(super) fn put_if_wanted<T>(output: &mut impl Output<T>, index: usize, value: T) {
    if let Some(place) = output.places(index + 1).get_mut(index) {
        *place = value;
    }
}

/// The `glGen` calls.
pub(super) fn generate(
    n: GLsizei,
    names: &mut impl Output<GLuint>,
    reserve: impl FnOnce(u32) -> Result<Vec<u32>>,
) -> Result {
    let count = length("n", n)?;
    prefix_mut("names", names.places(count), count)?.copy_from_slice(&reserve(n as u32)?);
    Ok(())
}

/// One of C's number types.
pub(super) trait Number: Copy + Default + Into<f64> {
    /// An integer's whole range as 0..1, or as -1..1 if it is signed.
    fn fraction(self) -> f32;
    fn from_answer(number: f64, is_normalized: bool) -> Self;

    #[inline]
    fn plain(self) -> f32 {
        self.into() as f32
    }
}

macro_rules! numbers {
    (integers $($integer:ty),*; floats $($float:ty),*) => {
        $(impl Number for $integer {
            #[inline]
            fn fraction(self) -> f32 {
                let steps = (f64::from(Self::MAX) - f64::from(Self::MIN)) as f32;
                if Self::MIN == 0 { self as f32 / steps } else { (2.0 * self as f32 + 1.0) / steps }
            }

            #[inline]
            fn from_answer(number: f64, is_normalized: bool) -> Self {
                // The one use of a byte for an answer is `GLboolean`.
                if size_of::<Self>() == 1 {
                    return Self::from(number != 0.0);
                }
                let scaled = if is_normalized { number * f64::from(Self::MAX) } else { number };
                (scaled + 0.5_f64.copysign(scaled)) as Self
            }
        })*
        $(impl Number for $float {
            #[inline]
            fn fraction(self) -> f32 {
                self as f32
            }

            #[inline]
            fn from_answer(number: f64, _: bool) -> Self {
                number as Self
            }
        })*
    };
}

numbers!(integers i8, u8, i16, u16, i32, u32; floats f32, f64);

#[inline]
pub(super) fn answer<T: Number>(value: &Value, output: &mut impl Output<T>) -> Result {
    value.write_to(places(output, value.count())?, |number| T::from_answer(number, value.is_normalized));
    Ok(())
}

pub(super) fn look_up(table: &impl Table, pname: GLenum) -> Result<Value> {
    table.query(pname).ok_or_else(|| unknown("pname", pname))
}

/// The value or values of a call that sets a parameter. Its name says how many there are.
pub(super) enum Params<'a, T> {
    One(T),
    /// One value that zeros may follow. The specification refuses it for a parameter of several values, but Mesa
    /// accepts it for materials and in display lists, and programs rely on that.
    Padded(T),
    Many(&'a dyn Input<T>),
}

impl<T: Number> Params<'_, T> {
    pub fn single(context: &Context, value: T) -> Self {
        if context.recording().is_some() { Self::Padded(value) } else { Self::One(value) }
    }

    pub fn padded(self) -> Self {
        if let Self::One(value) = self { Self::Padded(value) } else { self }
    }

    fn take<const N: usize>(&self) -> Result<[T; N]> {
        match *self {
            Self::Many(source) => array(source),
            Self::One(_) if N > 1 => {
                Err(error!(InvalidEnum, "pname", "it has {N} values, so it needs the call's vector form"))
            }
            Self::One(value) | Self::Padded(value) => {
                Ok(std::array::from_fn(|index| if index == 0 { value } else { T::default() }))
            }
        }
    }

    pub fn float(&self) -> Result<f32> {
        self.take().map(|[value]| value.plain())
    }

    pub fn int(&self) -> Result<i32> {
        self.take().map(|[value]| value.into().round() as i32)
    }

    pub fn unsigned(&self) -> Result<u32> {
        unsigned("param", self.int()?)
    }

    pub fn flag(&self) -> Result<bool> {
        Ok(self.float()? != 0.0)
    }

    pub fn choice<E: Enumerant>(&self) -> Result<E> {
        choice("param", self.int()? as GLenum)
    }

    pub fn vec3(&self) -> Result<Vec3> {
        Ok(self.take()?.map(T::plain).into())
    }

    pub fn vec4(&self) -> Result<Vec4> {
        Ok(self.take()?.map(T::plain).into())
    }

    pub fn color(&self) -> Result<Vec4> {
        Ok(self.take()?.map(T::fraction).into())
    }
}
