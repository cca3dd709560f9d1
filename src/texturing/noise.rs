//! Gradient noise (Perlin, 1985 and 2002), and the patterns that are made from it.

use glam::{IVec3, Vec3};
use std::num::NonZeroU32;

/// Finer octaves than this are below the precision of the sum.
const MOST_OCTAVES: u32 = 24;

/// Smooth noise that is zero at whole coordinates. The same seed gives the same values on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Perlin {
    seed: u64,
    period: Option<NonZeroU32>,
}

impl Perlin {
    /// Noise that never repeats.
    pub fn new(seed: u64) -> Self {
        Self { seed, period: None }
    }

    /// Makes it, and its octaves, repeat every `period` units along each axis. Zero means never.
    pub fn tiled(self, period: u32) -> Self {
        Self { period: NonZeroU32::new(period), ..self }
    }

    /// One of the twelve directions from a cube's centre to its edges.
    fn gradient(&self, corner: IVec3, octave: u32) -> Vec3 {
        let wrap = |along: i64| self.period.map_or(along, |period| along.rem_euclid(i64::from(period.get()) << octave));
        let stir = |hash: u64, value: i64| {
            let product = hash.wrapping_add(value as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (product ^ product >> 29).wrapping_mul(0xd6e8_feb8_6659_fd93).rotate_left(32)
        };
        let hash = corner.to_array().map(|along| wrap(along.into())).into_iter().fold(stir(self.seed, 0), stir);
        let [a, b] = [1, 2].map(|bit| if hash & bit == 0 { 1.0 } else { -1.0 });
        [Vec3::new(a, b, 0.0), Vec3::new(a, 0.0, b), Vec3::new(0.0, a, b)][(hash >> 2) as usize % 3]
    }

    fn octave(&self, point: Vec3, octave: u32) -> f32 {
        let point = point * (1 << octave) as f32;
        let (cell, inside) = (point.floor().as_ivec3(), point - point.floor());
        let fade = inside * inside * inside * (inside * (inside * 6.0 - 15.0) + 10.0);
        let corner = |index: i32| {
            let step = IVec3::new(index & 1, index >> 1 & 1, index >> 2);
            let weight = Vec3::select(step.cmpeq(IVec3::ONE), fade, 1.0 - fade).element_product();
            weight * self.gradient(cell.wrapping_add(step), octave).dot(inside - step.as_vec3())
        };
        (0..8).map(corner).sum::<f32>() / (1 << octave) as f32
    }

    /// The noise at a point, from about -1 to 1. For a 2D texture, keep z constant.
    pub fn noise(&self, point: Vec3) -> f32 {
        self.octave(point, 0)
    }

    /// A sum of octaves, each of twice the frequency and half the amplitude of the last.
    pub fn octaves(&self, point: Vec3, count: u32) -> f32 {
        (0..count.min(MOST_OCTAVES)).map(|octave| self.octave(point, octave)).sum()
    }

    /// The sum of the octaves' absolute values.
    pub fn turbulence(&self, point: Vec3, octaves: u32) -> f32 {
        (0..octaves.min(MOST_OCTAVES)).map(|octave| self.octave(point, octave).abs()).sum()
    }

    /// Stripes across x, one unit wide and from 0 to 1, that turbulence pushes aside. It tiles if the period is even.
    pub fn marble(&self, point: Vec3, octaves: u32, strength: f32) -> f32 {
        super::smooth_stripes(point.x + strength * self.turbulence(point, octaves), 1.0)
    }
}
