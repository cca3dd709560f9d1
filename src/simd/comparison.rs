//! OpenGL's eight comparisons as one piece of arithmetic, so that a loop needs no branch for them.

use super::backend::Simd;
use super::vectors::{Ints, Mask};
use crate::types::CompareFunc;

/// The range in which the difference of the operands must lie. It is moved to start at `i32::MIN`, so that one signed
/// comparison tests both its ends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Comparison {
    shift: i32,
    highest: i32,
}

impl From<CompareFunc> for Comparison {
    fn from(func: CompareFunc) -> Self {
        let (lowest, highest) = match func {
            CompareFunc::Never => (i32::MIN, i32::MIN),
            CompareFunc::Less => (i32::MIN, -1),
            CompareFunc::LessEqual => (i32::MIN, 0),
            CompareFunc::Equal => (0, 0),
            CompareFunc::GreaterEqual => (0, i32::MAX),
            CompareFunc::Greater => (1, i32::MAX),
            // This one wraps around.
            CompareFunc::NotEqual => (1, -1),
            CompareFunc::Always => (i32::MIN, i32::MAX),
        };
        let shift = i32::MIN.wrapping_sub(lowest);
        Self { shift, highest: highest.wrapping_add(shift) }
    }
}

impl Comparison {
    /// Whether it fails where the left operand is this much greater. Only the sign matters.
    pub fn fails_at(self, difference: i32) -> bool {
        difference.wrapping_add(self.shift) > self.highest
    }

    /// Neither operand may be negative.
    #[inline(always)]
    pub fn fails<S: Simd>(self, left: Ints<S>, right: Ints<S>) -> Mask<S> {
        (left - right + self.shift).is_above(self.highest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{at_every_level, ints};

    fn agrees_with_the_operators<S: Simd>(simd: S) {
        use CompareFunc::*;
        let values = [0, 1, 2, 0xff_ffff, i32::MAX];
        for (left, right) in values.into_iter().flat_map(|left| values.map(|right| (left, right))) {
            let funcs = [Never, Less, LessEqual, Equal, GreaterEqual, Greater, NotEqual, Always];
            let passes = funcs.map(|func| !Comparison::from(func).fails(ints(simd, left), ints(simd, right)).all());
            let expected =
                [false, left < right, left <= right, left == right, left >= right, left > right, left != right, true];
            assert_eq!(passes, expected, "{left} and {right}");
        }
    }

    #[test]
    fn each_function_agrees_with_its_operator() {
        at_every_level!(agrees_with_the_operators);
    }
}
