//! One face's stencil test and operations (section 4.1.5).

use crate::simd::{Comparison, Ints, Mask, Simd, ints, kernel};
use crate::state::StencilFace;
use crate::tile::{Block, Coverage, OpenPlane, TilePlane};
use crate::types::{CompareFunc, StencilOp};

#[derive(Clone, Copy)]
pub(super) struct StencilTest {
    pub face: StencilFace,
    comparison: Comparison,
    reference: i32,
    pub writes: bool,
}

impl StencilTest {
    pub fn new(face: &StencilFace) -> Self {
        let writes = face.write_mask & 0xff != 0 && [face.fail, face.depth_fail, face.pass] != [StencilOp::Keep; 3];
        Self { face: *face, comparison: face.func.into(), reference: face.reference.clamp(0, 255), writes }
    }

    /// Whether it passes everything, and changes only the samples that are drawn.
    pub fn only_marks(&self) -> bool {
        self.face.func == CompareFunc::Always && self.face.depth_fail == StencilOp::Keep
    }

    /// The whole of a test that writes nothing.
    pub fn compare<S: Simd>(
        &self,
        simd: S,
        blocks: &[Block],
        coverage: &mut [Coverage],
        samples: usize,
        plane: &mut TilePlane<'_>,
    ) {
        kernel!(simd, {
            let test = *self;
            if let Some(value) = plane.known_value() {
                if test.fails(ints(simd, value as i32)).all() {
                    coverage.fill(Coverage::default());
                }
                return;
            }
            let plane = plane.open(false);
            for sample in 0..samples {
                for (&block, coverage) in blocks.iter().zip(&mut *coverage) {
                    coverage
                        .remove(Coverage::of_one_sample(sample, test.fails(plane.load(simd, block, sample)).bits()));
                }
            }
        })
    }

    /// The whole of a test that [only marks](Self::only_marks), for the samples that have passed the depth test.
    pub fn mark<S: Simd>(
        &self,
        simd: S,
        blocks: &[Block],
        coverage: &[Coverage],
        samples: usize,
        plane: &mut TilePlane<'_>,
    ) {
        kernel!(simd, {
            let (test, mut plane) = (*self, plane.open(true));
            for sample in 0..samples {
                for (&block, coverage) in blocks.iter().zip(coverage) {
                    let old = plane.load(simd, block, sample);
                    let new = test.updated(test.face.pass, old, coverage.mask(simd, sample), old);
                    plane.store(block, sample, test.masked(old, new));
                }
            }
        })
    }

    #[inline(always)]
    fn fails<S: Simd>(&self, stored: Ints<S>) -> Mask<S> {
        let compared_bits = self.face.value_mask as i32;
        self.comparison.fails((self.reference & compared_bits).into(), stored & compared_bits)
    }

    #[inline(always)]
    fn masked<S: Simd>(&self, old: Ints<S>, new: Ints<S>) -> Ints<S> {
        old ^ ((old ^ new) & (self.face.write_mask & 0xff) as i32)
    }

    /// Gives the samples that pass both this and the depth test.
    #[inline(always)]
    pub fn apply<S: Simd>(
        &self,
        simd: S,
        plane: &mut OpenPlane<'_>,
        block: Block,
        sample: usize,
        is_covered: Mask<S>,
        is_in_front: Mask<S>,
    ) -> Mask<S> {
        let old = plane.load(simd, block, sample);
        let fails = self.fails(old);
        let is_visible = is_in_front.and_not(fails);
        if self.writes {
            let mut new = self.updated(self.face.fail, old, is_covered & fails, old);
            new = self.updated(self.face.depth_fail, old, is_covered.and_not(fails | is_in_front), new);
            new = self.updated(self.face.pass, old, is_visible, new);
            plane.store(block, sample, self.masked(old, new));
        }
        is_visible
    }

    #[inline(always)]
    fn updated<S: Simd>(&self, operation: StencilOp, old: Ints<S>, lanes: Mask<S>, others: Ints<S>) -> Ints<S> {
        let value = match operation {
            StencilOp::Keep => return others,
            StencilOp::Zero => 0.into(),
            StencilOp::Replace => self.reference.into(),
            StencilOp::Increment => (old + 1).min(255),
            StencilOp::Decrement => old.max(1) - 1,
            StencilOp::Invert => old ^ 255,
            StencilOp::IncrementWrap => old + 1,
            StencilOp::DecrementWrap => old - 1,
        };
        lanes.select(value, others)
    }
}
