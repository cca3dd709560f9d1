//! Automatic mip levels. Each new texel is a linear sample at its centre, which for an even size is a box filter.

use super::{DepthFormat, Image, Plane, SrgbTables};
use crate::crew::Crew;
use crate::error::Result;
use crate::simd::{EVEN_BYTES, Simd, dispatch, kernel};
use crate::types::Rect;
use glam::Vec4;
use std::ops::{Add, Mul};
use std::sync::LazyLock;

/// Along one axis, the two texels on either side of a new texel's centre.
#[derive(Clone, Copy)]
struct Taps {
    places: [usize; 2],
    /// The weight of the second.
    share: f32,
}

impl Taps {
    fn only(place: usize) -> Self {
        Self { places: [place; 2], share: 0.0 }
    }

    #[inline(always)]
    fn mix<V: Add<Output = V> + Mul<W, Output = V>, W: From<f32>>(self, read: impl Fn(usize) -> V) -> V {
        self.blend([read(self.places[0]), read(self.places[1])])
    }

    #[inline(always)]
    fn blend<V: Add<Output = V> + Mul<W, Output = V>, W: From<f32>>(self, [first, second]: [V; 2]) -> V {
        first * W::from(1.0 - self.share) + second * W::from(self.share)
    }
}

/// Everything that one new row is made from.
struct RowSources<'a> {
    columns: &'a [Taps],
    /// The rows below and above, in the layer in front and then in the one behind.
    rows: [[&'a [u32]; 2]; 2],
    upper_share: f32,
    back_share: f32,
}

impl RowSources<'_> {
    fn filter<V, W>(&self, out: &mut [u32], decode: impl Fn(u32) -> V, encode: impl Fn(V) -> u32)
    where
        V: Add<Output = V> + Mul<W, Output = V>,
        W: From<f32>,
    {
        let rows = Taps { places: [0, 1], share: self.upper_share };
        if self.back_share == 0.0 {
            let [below, above] = self.rows[0];
            for (texel, columns) in out.iter_mut().zip(self.columns) {
                let across = |row: &[u32]| columns.blend(columns.places.map(|x| decode(row[x])));
                *texel = encode(rows.blend([across(below), across(above)]));
            }
            return;
        }
        let layers = Taps { places: [0, 1], share: self.back_share };
        for (texel, columns) in out.iter_mut().zip(self.columns) {
            *texel = encode(layers.mix(|z| rows.mix(|y| columns.mix(|x| decode(self.rows[z][y][x])))));
        }
    }
}

impl Image {
    /// The next smaller level. Depths and sRGB colours are averaged as the values that they stand for.
    pub fn halved(&self, crew: &Crew) -> Result<Self> {
        let mut smaller = Self::new(self.info.halved())?;
        self.pay(Plane::Main);
        let [width, height, _] = smaller.info.size;
        let [columns, rows, layers] = [0, 1, 2].map(|axis| self.taps(axis, smaller.info.size[axis]));
        let format = self.info.format;
        let is_box = self.info.size == [2 * width, 2 * height, 1] && self.info.border == [0; 3];
        for (z, layer) in layers.iter().enumerate() {
            let targets = smaller.rows_mut(Plane::Main, [0, 0, z], [columns.len(), rows.len()]);
            crew.for_each_row(targets.each_worth(4 * columns.len()), &|y, out, _| {
                let row_at = |y, z| self.row(Plane::Main, [0, y, z], self.info.size[0] as usize);
                let sources = RowSources {
                    columns: &columns,
                    rows: layer.places.map(|z| rows[y].places.map(|y| row_at(y, z))),
                    upper_share: rows[y].share,
                    back_share: layer.share,
                };
                if format.base().has_depth() {
                    let depths = DepthFormat::of(format);
                    sources.filter::<f64, f64>(out, |depth| depths.decode(depth), |depth| depths.encode(depth));
                } else if format.is_srgb() {
                    let tables = SrgbTables::get();
                    let lights = LIGHTS.first_chunk().expect("it has four channels");
                    let decode = |texel| decode_srgb(lights, texel);
                    let encode = |light| encode_srgb(tables, light);
                    if is_box {
                        halve_rows(sources.rows[0], out, |cell| encode(mean_light(cell.map(decode))));
                    } else {
                        sources.filter::<Vec4, f32>(out, decode, encode);
                    }
                } else if is_box {
                    dispatch!(crew.kernels, simd => halve_colors(simd, sources.rows[0], out));
                } else {
                    sources.filter::<Vec4, f32>(out, decode_color, encode_color);
                }
            });
        }
        smaller.compress(crew, Rect::sized(width, height));
        Ok(smaller)
    }

    /// For each of the `smaller` level's texels along an axis.
    fn taps(&self, axis: usize, smaller: u32) -> Vec<Taps> {
        let border = self.info.border[axis] as usize;
        let from = self.info.inner_size()[axis] as usize;
        let to = smaller as usize - 2 * border;
        let inner = (0..to).map(|index| {
            // From the first texel's centre, in steps of which a texel has `2 * to`.
            let centre = (2 * index + 1) * from - to;
            let first = centre / (2 * to);
            let share = (centre % (2 * to)) as f32 / (2 * to) as f32;
            Taps { places: [first + border, (first + 1).min(from - 1) + border], share }
        });
        let edge = |place| std::iter::repeat_n(Taps::only(place), border);
        edge(0).chain(inner).chain(edge(from + 1)).collect()
    }
}

#[inline(always)]
fn halve_rows([below, above]: [&[u32]; 2], out: &mut [u32], mean: impl Fn([u32; 4]) -> u32) {
    for ((texel, &[a, b]), &[c, d]) in out.iter_mut().zip(below.as_chunks().0).zip(above.as_chunks().0) {
        *texel = mean([a, b, c, d]);
    }
}

/// With no table of columns, the compiler makes vectors of the loop.
fn halve_colors<S: Simd>(simd: S, rows: [&[u32]; 2], out: &mut [u32]) {
    kernel!(simd, { halve_rows(rows, out, mean_color) })
}

/// Two channels at a time, each in 16 bits, and rounded to the nearest.
#[inline(always)]
fn mean_color(cell: [u32; 4]) -> u32 {
    let mean = |shift: u32| cell.iter().fold(0x0002_0002, |sum, texel| sum + (texel >> shift & EVEN_BYTES)) >> 2;
    mean(0) & EVEN_BYTES | (mean(8) & EVEN_BYTES) << 8
}

#[inline(always)]
fn mean_light([a, b, c, d]: [Vec4; 4]) -> Vec4 {
    ((a + b) + (c + d)) * 0.25
}

#[inline(always)]
fn decode_color(texel: u32) -> Vec4 {
    Vec4::from(texel.to_le_bytes().map(f32::from))
}

/// Adding 2^23 leaves a number that is rounded to the nearest in a float's low bits, and needs no check of its range.
#[inline(always)]
fn nearest_integers(values: Vec4) -> [u16; 4] {
    (values + 8_388_608.0).to_array().map(|sum| sum.to_bits() as u16)
}

#[inline(always)]
fn encode_color(color: Vec4) -> u32 {
    u32::from_le_bytes(nearest_integers(color).map(|channel| channel as u8))
}

/// For each channel and byte, a vector with that channel alone: light in the steps of [`SrgbTables::encoded`], or
/// alpha. Adding four of them is cheaper than putting four floats into their lanes.
type LightTable = [[Vec4; 256]; 4];

static LIGHTS: LazyLock<Vec<[Vec4; 256]>> = LazyLock::new(|| {
    let light = |byte: usize| f32::from_bits(SrgbTables::get().decoded[byte]) * f32::from(SrgbTables::STEPS);
    let of_channel =
        |axis: Vec4| std::array::from_fn(|byte| axis * if axis == Vec4::W { byte as f32 } else { light(byte) });
    Vec4::AXES.into_iter().map(of_channel).collect()
});

#[inline(always)]
fn decode_srgb(lights: &LightTable, texel: u32) -> Vec4 {
    let channel = |index: usize| lights[index][usize::from(texel.to_le_bytes()[index])];
    (channel(0) + channel(1)) + (channel(2) + channel(3))
}

#[inline(always)]
fn encode_srgb(tables: &SrgbTables, light: Vec4) -> u32 {
    let [red, green, blue, alpha] = nearest_integers(light);
    let byte = |step: u16| tables.encoded[usize::from(step)];
    byte(red) | byte(green) << 8 | byte(blue) << 16 | u32::from(alpha) << 24
}
