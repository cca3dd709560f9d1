//! A second copy of an image that is filtered very often, in which any 2x2 texels lie side by side.
//!
//! A bilinear sample is then one load, with the wrap modes already applied. The colours are the same either way, so
//! it does not matter when the copy is made, or whether there is room for it.

use super::{Image, Plane};
use crate::types::Wrap;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The most that all the copies in a process take.
const MOST_BYTES: usize = 32 << 20;
/// The samples a texel after which a copy has usually paid for itself.
const SAMPLES_A_TEXEL: usize = 6;

/// A larger image loses as much by filling the cache twice over as it gains, unless its border is read.
const MOST_TEXELS: usize = 1 << 17;

static BYTES: AtomicUsize = AtomicUsize::new(0);

pub(crate) struct Quads {
    /// Each texel with the one above it. The first is at (-1, -1), and the last two past the right and one past the top.
    pub columns: Vec<[u32; 2]>,
    pub stride: usize,
}

impl Quads {
    fn new(image: &Image, wrap: [Wrap; 2], border: u32) -> Option<Self> {
        let [width, height, _] = image.info.size.map(|side| side as usize);
        let (stride, mut columns) = (width + 3, Vec::<[u32; 2]>::new());
        if width * height > MOST_TEXELS && !wrap.iter().any(|wrap| matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder)) {
            return None;
        }
        let bytes = stride * (height + 2) * size_of::<[u32; 2]>();
        BYTES.try_update(Relaxed, Relaxed, |used| Some(used + bytes).filter(|&total| total <= MOST_BYTES)).ok()?;
        if columns.try_reserve_exact(stride * (height + 2)).is_err() {
            BYTES.fetch_sub(bytes, Relaxed);
            return None;
        }
        let borders = vec![border; width];
        let row = |y| source(wrap[1], y, height).map_or(&borders[..], |y| image.row(Plane::Main, [0, y, 0], width));
        for y in 0..height + 2 {
            let (lower, upper) = (row(y), row(y + 1));
            let column = |x| source(wrap[0], x, width).map_or([border; 2], |x| [lower[x], upper[x]]);
            columns.push(column(0));
            columns.extend(lower.iter().zip(upper).map(|(&lower, &upper)| [lower, upper]));
            columns.extend([column(width + 1), column(width + 2)]);
        }
        Some(Self { columns, stride })
    }
}

impl Drop for Quads {
    fn drop(&mut self) {
        BYTES.fetch_sub(size_of_val(&self.columns[..]), Relaxed);
    }
}

/// The texel that a place stands for, if it is not the border. Places count from -1.
fn source(wrap: Wrap, place: usize, size: usize) -> Option<usize> {
    match wrap {
        Wrap::Repeat => Some((place + size - 1) % size),
        Wrap::ClampToEdge | Wrap::MirroredRepeat => Some(place.clamp(1, size) - 1),
        Wrap::Clamp | Wrap::ClampToBorder => place.checked_sub(1).filter(|&texel| texel < size),
    }
}

#[derive(Default)]
pub(crate) struct LazyQuads {
    samples: AtomicUsize,
    quads: OnceLock<Option<Quads>>,
}

impl LazyQuads {
    #[inline]
    pub fn get(&self) -> Option<&Quads> {
        self.quads.get()?.as_ref()
    }

    /// Counts samples that were taken without the copy. The thread that takes one too many makes it.
    pub fn count(&self, samples: usize, image: &Image, wrap: [Wrap; 2], border: u32) {
        let enough = (image.info.texel_count() as usize).saturating_mul(SAMPLES_A_TEXEL);
        if self.samples.load(Relaxed) < enough {
            let before = self.samples.fetch_add(samples, Relaxed);
            if before < enough && samples >= enough - before {
                self.quads.get_or_init(|| Quads::new(image, wrap, border));
            }
        }
    }
}
