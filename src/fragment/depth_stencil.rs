//! The stencil and depth tests (sections 4.1.5 and 4.1.6), on whole blocks of a tile.

use super::*;
use crate::simd::*;
use crate::state::StencilFace;
use crate::types::StencilOp;

/// One primitive's depth on one block.
#[derive(Clone, Copy)]
pub(crate) struct DepthPlane<S: Simd> {
    /// The block's pixels, from the primitive's first vertex.
    offset: [Floats<S>; 2],
    slope: [f32; 2],
    constant: f32,
    is_back: bool,
}

impl<S: Simd> DepthPlane<S> {
    #[inline(always)]
    pub fn of_block(simd: S, group: &Group, block: &Block) -> Self {
        let (slot, [x, y]) = (usize::from(block.slot) % LANES, block.corner());
        Self::new(simd, group, slot, [x as f32 - group.origin[0].0[slot], y as f32 - group.origin[1].0[slot]])
    }

    /// `corner` is the block's first pixel, from the primitive's first vertex.
    #[inline(always)]
    pub fn new(simd: S, group: &Group, slot: usize, corner: [f32; 2]) -> Self {
        Self {
            offset: [to_floats(LANE_X.get(simd)) + corner[0], to_floats(LANE_Y.get(simd)) + corner[1]],
            slope: [group.depth.x.0[slot], group.depth.y.0[slot]],
            constant: group.depth.constant.0[slot],
            is_back: group.back >> slot & 1 != 0,
        }
    }

    /// The same plane with these depths at every sample.
    #[inline(always)]
    pub(super) fn replaced(self, depths: Floats<S>) -> Explicit<S> {
        Explicit { depths, is_back: self.is_back }
    }
}

/// Depths that come from a pixel rectangle.
pub(crate) struct Explicit<S: Simd> {
    depths: Floats<S>,
    is_back: bool,
}

pub(crate) trait DepthSource<S: Simd> {
    fn at(&self, offset: [f32; 2]) -> Floats<S>;
    fn is_back(&self) -> bool;
}

impl<S: Simd> DepthSource<S> for DepthPlane<S> {
    #[inline(always)]
    fn at(&self, [right, up]: [f32; 2]) -> Floats<S> {
        (self.offset[0] + right) * self.slope[0] + (self.offset[1] + up) * self.slope[1] + self.constant
    }

    #[inline(always)]
    fn is_back(&self) -> bool {
        self.is_back
    }
}

impl<S: Simd> DepthSource<S> for Explicit<S> {
    #[inline(always)]
    fn at(&self, _: [f32; 2]) -> Floats<S> {
        self.depths
    }

    #[inline(always)]
    fn is_back(&self) -> bool {
        self.is_back
    }
}

/// The state of the tests, small enough to stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Tests<'a> {
    pub depth: Option<DepthTest>,
    pub stencil: Option<&'a [StencilFace; 2]>,
    pub multisample: bool,
    /// Whether an occlusion query counts the samples that pass.
    pub counts: bool,
}

impl FragmentState {
    #[inline(always)]
    pub fn tests(&self) -> Tests<'_> {
        Tests {
            depth: self.depth,
            stencil: self.stencil.as_ref(),
            multisample: self.multisample,
            counts: self.samples_passed.is_some(),
        }
    }
}

/// Tests a block's samples, updates the buffers, and removes the samples that fail.
#[inline(always)]
pub(crate) fn test_block<S: Simd, const N: usize>(
    simd: S,
    block: &mut Block,
    source: &impl DepthSource<S>,
    state: Tests<'_>,
    tile: &mut Tile,
) {
    block.pixels = 0;
    for (sample, covered) in block.samples[..N].iter_mut().enumerate() {
        let index = usize::from(block.index) * N + sample;
        let mut visible = *covered;
        let mut pending = None;
        if let Some(test) = &state.depth {
            // Adding a negative zero changes nothing, so the compiler drops it.
            let offset = if N > 1 && state.multisample { SAMPLE_OFFSETS[sample] } else { [-0.0; 2] };
            let depth = test.format.encode_lanes(source.at(offset));
            visible &= bits(test.comparison.passes(depth, tile.depth[index].get(simd).cast_signed()));
            pending = test.writes.then_some(depth.cast_unsigned());
        }
        if let Some(faces) = state.stencil {
            visible =
                test_stencil(simd, &faces[usize::from(source.is_back())], &mut tile.stencil[index], *covered, visible);
        }
        if let Some(depth) = pending {
            let stored = &mut tile.depth[index];
            stored.set(mask(simd, visible).select(depth, stored.get(simd)));
        }
        *covered = visible;
        block.pixels |= visible;
        if state.counts {
            tile.passed += u64::from(visible.count_ones());
        }
    }
}

/// Gives the samples that pass both tests.
#[simd]
fn test_stencil<S: Simd>(simd: S, face: &StencilFace, stored: &mut Lanes<u32>, covered: u16, in_front: u16) -> u16 {
    let (old, reference) = (stored.get(simd), face.reference.clamp(0, 255) as u32);
    let masked_reference = ints(simd, (reference & face.value_mask) as i32);
    let passed =
        covered & bits(Comparison::from(face.func).passes(masked_reference, (old & face.value_mask).cast_signed()));
    let mut new = old;
    for (op, lanes) in
        [(face.fail, covered & !passed), (face.depth_fail, passed & !in_front), (face.pass, passed & in_front)]
    {
        let value = match op {
            StencilOp::Keep => continue,
            StencilOp::Zero => words(simd, 0),
            StencilOp::Replace => words(simd, reference),
            StencilOp::Increment => (old + 1).min(255),
            StencilOp::Decrement => old.max(1) - 1,
            StencilOp::Invert => !old,
            StencilOp::IncrementWrap => old + 1,
            StencilOp::DecrementWrap => old - 1,
        };
        new = mask(simd, lanes).select(value, new);
    }
    stored.set(merge(face.write_mask & 0xff, new, old));
    passed & in_front
}
