//! Compares what one call did on the two sides.

use super::super::*;
use super::arguments::{Call, Written};
use crate::pixels::{Encoding, Field, half_to_float};

use bytemuck::pod_read_unaligned as read;

/// How far a colour channel may differ, of 255. Each side rounds after filtering, after the texture environment and
/// after blending, and the specification does not say how.
pub const COLOR_TOLERANCE: u8 = 2;
/// How far a depth may differ. Vertices move by up to 1/512 pixel when they are snapped, and a steep surface crosses
/// the whole depth range within a few pixels.
pub const DEPTH_TOLERANCE: f32 = 1.0 / 2048.0;
/// How far a queried number may differ, relative to its size or to 1. Matrices are products of floats.
pub const STATE_TOLERANCE: f64 = 1e-4;

/// A call whose error code or answer differs between fixedgl and the real OpenGL.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The call's place in the scene, from 1.
    pub index: usize,
    /// The function's name. An error between `glBegin` and `glEnd` is noticed at `glEnd`.
    pub call: &'static str,
    /// What differs, in words.
    pub description: String,
}

impl std::fmt::Display for Mismatch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "call {}, {}: {}", self.index, self.call, self.description)
    }
}

pub(super) fn compare(
    call: &Call,
    index: usize,
    results: [Option<f64>; 2],
    errors: Option<[GLenum; 2]>,
) -> Option<Mismatch> {
    let difference = match (errors, results) {
        (Some([ours, real]), _) if ours != real => {
            format!("the error is {ours:#06x} here, and {real:#06x} on the real OpenGL")
        }
        _ if is_up_to_the_implementation(call) => return None,
        (_, [Some(ours), Some(real)]) if ours != real => {
            format!("the result is {ours} here, and {real} on the real OpenGL")
        }
        _ => compare_output(call, call.output.as_ref()?)?,
    };
    Some(Mismatch {
        index,
        call: call.name,
        description: format!("with the integer arguments {:x?}, {difference}", call.integers),
    })
}

pub(super) fn withheld(call: &Call, index: usize) -> Mismatch {
    let description = "it was not passed on, because in the real OpenGL's state its memory is too short. \
        Typed calls reach only fixedgl, and can put the two sides out of step";
    Mismatch { index, call: call.name, description: description.to_owned() }
}

/// Names of new objects, limits, and the sizes of buffers and texels.
fn is_up_to_the_implementation(call: &Call) -> bool {
    let is_query = call.name.starts_with("glGet") && call.name.ends_with('v');
    let is_free = |pname: GLenum| {
        super::super::get::get_limit(pname).is_some()
            || matches!(
                pname,
                GL_INDEX_BITS..=GL_ACCUM_ALPHA_BITS | GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE | GL_TEXTURE_DEPTH_SIZE
                    | GL_RENDERBUFFER_RED_SIZE..=GL_RENDERBUFFER_STENCIL_SIZE | GL_DOUBLEBUFFER | GL_QUERY_COUNTER_BITS
                    | GL_MAJOR_VERSION | GL_MINOR_VERSION
            )
    };
    call.name.starts_with("glGen") || (is_query && call.integers.last().is_some_and(|&pname| is_free(pname)))
}

fn compare_output(call: &Call, written: &Written) -> Option<String> {
    let is_image = written.kind.is_none() && ["glReadPixels", "glGetTexImage"].contains(&call.name);
    let (format, kind) = match call.integers[..] {
        [.., format, kind] if is_image => (format, kind),
        _ => (0, written.kind.unwrap_or(GL_UNSIGNED_BYTE)),
    };
    let encoding = PixelFormat::from_code(format)
        .zip(PixelType::from_code(kind))
        .and_then(|(format, kind)| Encoding::new(format, kind).ok());
    if let Some((fields, size)) = encoding.and_then(|encoding| Some((encoding.packing()?, encoding.element_bytes()))) {
        let pairs = written.ours.chunks_exact(size).zip(bytemuck::cast_slice(&written.real).chunks_exact(size));
        let differs = |[ours, real]: [u32; 2]| {
            fields.clone().any(|(_, Field { shift, largest })| {
                (ours >> shift & largest).abs_diff(real >> shift & largest)
                    > (largest * u32::from(COLOR_TOLERANCE)).div_ceil(255)
            })
        };
        let index =
            pairs.map(|(ours, real)| [ours, real].map(|bytes| Encoding::read_bits(bytes, false))).position(differs)?;
        return Some(format!("pixel {index} differs"));
    }
    type Decode = fn(&[u8]) -> f64;
    let (size, range, number): (usize, f64, Decode) = match kind {
        0 => return None,
        GL_UNSIGNED_BYTE => (1, 255.0, |bytes| bytes[0].into()),
        GL_BYTE => (1, 127.0, |bytes| read::<i8>(bytes).into()),
        GL_UNSIGNED_SHORT => (2, 65_535.0, |bytes| read::<u16>(bytes).into()),
        GL_SHORT => (2, 32_767.0, |bytes| read::<i16>(bytes).into()),
        GL_UNSIGNED_INT => (4, u32::MAX.into(), |bytes| read::<u32>(bytes).into()),
        GL_INT => (4, i32::MAX.into(), |bytes| read::<i32>(bytes).into()),
        GL_HALF_FLOAT_ARB => (2, 1.0, |bytes| half_to_float(read::<u16>(bytes).into()).into()),
        GL_FLOAT => (4, 1.0, |bytes| read::<f32>(bytes).into()),
        GL_DOUBLE => (8, 1.0, read::<f64>),
        _ => (1, 0.0, |bytes| bytes[0].into()),
    };
    let allowed = |ours: f64| match format {
        GL_DEPTH_COMPONENT => (f64::from(DEPTH_TOLERANCE) * range).max(f64::from(range > 1.0)),
        GL_STENCIL_INDEX => 0.0,
        _ if is_image => f64::from(COLOR_TOLERANCE) / 255.0 * range,
        // An integer this large is a colour, a depth or a normal.
        _ if range == 1.0 || ours.abs() > 1e6 => STATE_TOLERANCE * ours.abs().max(1.0),
        _ => 0.0,
    };
    let pairs = written
        .ours
        .chunks_exact(size)
        .map(number)
        .zip(bytemuck::cast_slice(&written.real).chunks_exact(size).map(number));
    let (index, (ours, real)) = pairs
        .enumerate()
        .find(|&(_, (ours, real))| (ours - real).abs() > allowed(ours) || ours.is_nan() != real.is_nan())?;
    Some(format!("value {index} is {ours} here, and {real} on the real OpenGL"))
}
