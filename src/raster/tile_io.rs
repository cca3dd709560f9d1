//! Moves tiles between the framebuffer's rows and a worker's blocks, as late and as rarely as it can.

use super::Fill;
use crate::fragment::{BLOCKS, BLOCKS_A_ROW, LANE_X, LANE_Y, TILE_SIZE, TilePlane};
use crate::simd::*;

/// Where the current tile's values are.
#[derive(Clone, Copy, PartialEq)]
enum Residence {
    Framebuffer,
    /// Nowhere yet: the whole tile was cleared to this.
    Cleared(u32),
    /// Nowhere: they are all about to be replaced.
    Discarded,
    Blocks {
        changed: bool,
    },
}

/// One buffer's part of a band.
pub(crate) struct BandPlane<'a> {
    /// The band's rows of the first sample, then those of the others.
    rows: Vec<&'a mut [u32]>,
    samples: usize,
    /// The bits that the format lets drawing change, and the value of the others.
    pub channels: u32,
    blank: u32,
    residence: Residence,
}

impl<'a> BandPlane<'a> {
    pub fn new(rows: Vec<&'a mut [u32]>, samples: usize, channels: u32, blank: u32) -> Self {
        Self { rows, samples, channels, blank, residence: Residence::Framebuffer }
    }

    /// Brings the tile that starts at column `x` of the band into `blocks`, if it is not there yet.
    #[inline(always)]
    pub(super) fn prepare<S: Simd>(&mut self, simd: S, x: usize, blocks: &mut TilePlane, will_change: bool) {
        self.residence = Residence::Blocks {
            changed: match self.residence {
                Residence::Blocks { changed } => changed,
                _ => self.load(simd, x, blocks),
            } || will_change,
        };
    }

    /// Says that drawing will replace the whole tile. The channels that the format lacks must still be filled in.
    pub(super) fn discard(&mut self) {
        if self.residence == Residence::Framebuffer {
            self.residence =
                if self.channels == u32::MAX { Residence::Discarded } else { Residence::Cleared(self.blank) };
        }
    }

    /// Gives whether the blocks differ from the framebuffer.
    #[simd]
    fn load<S: Simd>(&self, simd: S, x: usize, blocks: &mut TilePlane) -> bool {
        blocks.resize(BLOCKS * self.samples, Lanes::default());
        if self.residence == Residence::Discarded {
            return true;
        }
        if let Residence::Cleared(value) = self.residence {
            for block in blocks {
                block.set(words(simd, value));
            }
            return true;
        }
        for (sample, rows) in self.rows.chunks(self.rows.len() / self.samples).enumerate() {
            for (rows, blocks) in rows.chunks(4).zip(blocks.chunks_mut(BLOCKS_A_ROW * self.samples)) {
                let width = (rows[0].len() - x).min(TILE_SIZE);
                let whole = if let [a, b, c, d] = rows {
                    let [a, b, c, d] = [a, b, c, d].map(|row| row[x..x + width].as_chunks::<LANES>().0);
                    for (index, four) in blocks.chunks_exact_mut(4 * self.samples).take(a.len()).enumerate() {
                        let lines = [
                            Words::load_array_ref(simd, &a[index]),
                            Words::load_array_ref(simd, &b[index]),
                            Words::load_array_ref(simd, &c[index]),
                            Words::load_array_ref(simd, &d[index]),
                        ];
                        for (column, block) in transpose(lines).into_iter().enumerate() {
                            four[column * self.samples + sample].set(block);
                        }
                    }
                    width / LANES * LANES
                } else {
                    0
                };
                for (y, row) in rows.iter().enumerate() {
                    for column in whole..width {
                        blocks[column / 4 * self.samples + sample].0[y * 4 + column % 4] = row[x + column];
                    }
                }
            }
        }
        false
    }

    /// Writes the tile back if it has changed.
    #[simd]
    pub(super) fn finish<S: Simd>(&mut self, simd: S, x: usize, blocks: &TilePlane) {
        let (samples, width) = (self.samples, (self.rows[0].len() - x).min(TILE_SIZE));
        match std::mem::replace(&mut self.residence, Residence::Framebuffer) {
            Residence::Framebuffer | Residence::Discarded | Residence::Blocks { changed: false } => return,
            Residence::Cleared(value) => return self.rows.iter_mut().for_each(|row| row[x..x + width].fill(value)),
            Residence::Blocks { changed: true } => {}
        }
        let height = self.rows.len() / samples;
        for (sample, rows) in self.rows.chunks_mut(height).enumerate() {
            for (rows, blocks) in rows.chunks_mut(4).zip(blocks.chunks(BLOCKS_A_ROW * samples)) {
                let whole = width / LANES * LANES;
                for (index, four) in blocks.chunks_exact(4 * samples).take(width.div_ceil(LANES)).enumerate() {
                    let four = &four[sample..];
                    let lines = transpose([
                        four[0].get(simd),
                        four[samples].get(simd),
                        four[2 * samples].get(simd),
                        four[3 * samples].get(simd),
                    ]);
                    for (row, line) in rows.iter_mut().zip(lines) {
                        if index * LANES < whole {
                            line.store_slice(&mut row[x + index * LANES..][..LANES]);
                        } else {
                            row[x + whole..x + width].copy_from_slice(&line.as_slice()[..width - whole]);
                        }
                    }
                }
            }
        }
    }

    /// Clears the pixels from `start` up to `end`, in the tile's coordinates.
    #[simd]
    pub(super) fn clear<S: Simd>(
        &mut self,
        simd: S,
        x: usize,
        blocks: &mut TilePlane,
        fill: Fill,
        [start, end]: [[i32; 2]; 2],
    ) {
        let (bits, value) = (fill.bits & self.channels, fill.value & self.channels | self.blank);
        let size = [(self.rows[0].len() - x).min(TILE_SIZE), self.rows.len() / self.samples].map(|side| side as i32);
        if bits == self.channels && start == [0, 0] && end[0] >= size[0] && end[1] >= size[1] {
            self.residence = Residence::Cleared(value);
        } else if bits != 0 {
            self.prepare(simd, x, blocks, true);
            for row in start[1] / 4..(end[1] + 3) / 4 {
                for column in start[0] / 4..(end[0] + 3) / 4 {
                    let (x, y) = (LANE_X.get(simd) + column * 4, LANE_Y.get(simd) + row * 4);
                    let inside = x.simd_ge(start[0]) & x.simd_lt(end[0]) & y.simd_ge(start[1]) & y.simd_lt(end[1]);
                    for block in
                        &mut blocks[(row as usize * BLOCKS_A_ROW + column as usize) * self.samples..][..self.samples]
                    {
                        let old = block.get(simd);
                        block.set(inside.select(merge(bits, words(simd, value), old), old));
                    }
                }
            }
        }
    }
}

/// Turns four rows of 16 pixels into four blocks, or back.
#[inline(always)]
fn transpose<S: Simd>(vectors: [Words<S>; 4]) -> [Words<S>; 4] {
    let mut quarters = [[vectors[0].split().0.split().0; 4]; 4];
    for (quarters, vector) in quarters.iter_mut().zip(vectors) {
        let (low, high) = vector.split();
        ((quarters[0], quarters[1]), (quarters[2], quarters[3])) = (low.split(), high.split());
    }
    let mut result = vectors;
    for (index, vector) in result.iter_mut().enumerate() {
        *vector =
            quarters[0][index].combine(quarters[1][index]).combine(quarters[2][index].combine(quarters[3][index]));
    }
    result
}
