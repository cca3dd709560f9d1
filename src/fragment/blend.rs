//! Blending and logic operations (sections 4.1.8 and 4.1.10).

use crate::simd::*;
use crate::state::Color;
use crate::types::{BlendEquation, BlendFactor, Enumerant, LogicOp};

/// How a fragment's colour joins the stored one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Blend {
    Replace,
    /// `GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA`, by far the most common.
    Over,
    General(Equation),
    Logic(LogicOp),
}

/// Each pair is for colour, then for alpha.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Equation {
    source: [BlendFactor; 2],
    destination: [BlendFactor; 2],
    operation: [BlendEquation; 2],
    constant: u32,
}

impl Blend {
    pub fn of(state: &Color) -> Self {
        use BlendFactor::*;
        let source = [state.blend_src_rgb, state.blend_src_alpha];
        let destination = [state.blend_dst_rgb, state.blend_dst_alpha];
        let operation = [state.blend_equation_rgb, state.blend_equation_alpha];
        match (source, destination, operation == [BlendEquation::Add; 2]) {
            ([One, One], [Zero, Zero], true) => Self::Replace,
            ([SrcAlpha, SrcAlpha], [OneMinusSrcAlpha, OneMinusSrcAlpha], true) => Self::Over,
            _ => Self::General(Equation { source, destination, operation, constant: pack_color(state.blend_color) }),
        }
    }

    pub(super) fn sum() -> Self {
        let ones = [BlendFactor::One; 2];
        Self::General(Equation { source: ones, destination: ones, operation: [BlendEquation::Add; 2], constant: 0 })
    }

    pub(super) fn describe(&self) -> Option<String> {
        match self {
            Self::Replace => None,
            Self::Over => Some("GL_FUNC_ADD of GL_SRC_ALPHA and GL_ONE_MINUS_SRC_ALPHA".to_owned()),
            Self::Logic(op) => Some(op.name().to_owned()),
            Self::General(Equation { source, destination, operation, .. }) => {
                let [color, alpha] = [0, 1].map(|part| {
                    format!("{} of {} and {}", operation[part].name(), source[part].name(), destination[part].name())
                });
                Some(if color == alpha { color } else { format!("{color}, with alpha by {alpha}") })
            }
        }
    }

    #[inline(always)]
    pub(super) fn apply<S: Simd>(&self, source: Words<S>, stored: Words<S>) -> Words<S> {
        match self {
            Self::Replace => source,
            Self::Over => Colors::unpack(stored).mix(Colors::unpack(source), Colors::grey(source >> 24)).pack(),
            Self::General(equation) => equation.apply(source, stored),
            Self::Logic(op) => {
                let row = |bit: u32| (*op as u32 >> bit & 1).wrapping_neg();
                (source & stored & row(0))
                    | (source & !stored & row(1))
                    | (!source & stored & row(2))
                    | (!source & !stored & row(3))
            }
        }
    }
}

impl Equation {
    #[inline(always)]
    fn apply<S: Simd>(&self, source: Words<S>, stored: Words<S>) -> Words<S> {
        let weighted = [
            multiply(source, self.factors(self.source, source, stored)),
            multiply(stored, self.factors(self.destination, source, stored)),
        ];
        let color = operate(self.operation[0], weighted, source, stored);
        if self.operation[0] == self.operation[1] {
            color
        } else {
            merge(RGB_BITS, color, operate(self.operation[1], weighted, source, stored))
        }
    }

    #[inline(always)]
    fn factors<S: Simd>(&self, [color, alpha]: [BlendFactor; 2], source: Words<S>, stored: Words<S>) -> Words<S> {
        let factors = self.factor(color, source, stored);
        if color == alpha { factors } else { merge(RGB_BITS, factors, self.factor(alpha, source, stored)) }
    }

    #[inline(always)]
    fn factor<S: Simd>(&self, factor: BlendFactor, source: Words<S>, stored: Words<S>) -> Words<S> {
        let constant = words(source.simd, self.constant);
        match factor {
            BlendFactor::Zero => words(source.simd, 0),
            BlendFactor::One => words(source.simd, u32::MAX),
            BlendFactor::SrcColor => source,
            BlendFactor::OneMinusSrcColor => !source,
            BlendFactor::DstColor => stored,
            BlendFactor::OneMinusDstColor => !stored,
            BlendFactor::SrcAlpha => spread_byte(source >> 24),
            BlendFactor::OneMinusSrcAlpha => spread_byte(!source >> 24),
            BlendFactor::DstAlpha => spread_byte(stored >> 24),
            BlendFactor::OneMinusDstAlpha => spread_byte(!stored >> 24),
            BlendFactor::ConstantColor => constant,
            BlendFactor::OneMinusConstantColor => !constant,
            BlendFactor::ConstantAlpha => spread_byte(constant >> 24),
            BlendFactor::OneMinusConstantAlpha => spread_byte(!constant >> 24),
            BlendFactor::SrcAlphaSaturate => spread_byte((source >> 24).min(!stored >> 24)) | ALPHA_BITS,
        }
    }
}

#[inline(always)]
fn operate<S: Simd>(operation: BlendEquation, weighted: [Words<S>; 2], source: Words<S>, stored: Words<S>) -> Words<S> {
    match operation {
        BlendEquation::Add => per_channel!(saturating_add, weighted[0], weighted[1]),
        BlendEquation::Subtract => per_channel!(saturating_sub, weighted[0], weighted[1]),
        BlendEquation::ReverseSubtract => per_channel!(saturating_sub, weighted[1], weighted[0]),
        BlendEquation::Min => per_channel!(min, source, stored),
        BlendEquation::Max => per_channel!(max, source, stored),
    }
}
