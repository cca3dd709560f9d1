//! The edges at which a seamless cube map's faces meet.
//!
//! In a small level nearly every sample reads past an edge. So those levels are copied with a rim of their neighbours'
//! texels, and can then be filtered like any other image.

use super::{Image, ImageInfo, Plane};
use crate::error::Result;
use crate::types::InternalFormat;
use std::sync::Arc;

/// In a larger face few samples meet an edge, and a copy would take memory for little.
pub(super) const MOST_RIMMED_SIDE: u32 = 64;

/// For each face, the directions of its outward normal, of s and of t.
const AXES: [[[i32; 3]; 3]; 6] = [
    [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
    [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
    [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
    [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
    [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
    [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
];

/// The face, column and row of the texel that lies just over a face's edge.
pub(crate) fn across_edge(face: usize, [x, y]: [i32; 2], size: i32) -> [usize; 3] {
    // In half texels from the cube's centre.
    let [normal, s, t] = AXES[face];
    let point = [0, 1, 2].map(|axis| normal[axis] * size + s[axis] * (2 * x + 1 - size) + t[axis] * (2 * y + 1 - size));
    let along = |direction: [i32; 3]| (0..3).map(|axis| point[axis] * direction[axis]).sum::<i32>();
    let face = (0..6).max_by_key(|&face| along(AXES[face][0])).unwrap_or(face);
    let texel = |direction| ((along(direction) + size) / 2).clamp(0, size - 1) as usize;
    [face, texel(AXES[face][1]), texel(AXES[face][2])]
}

/// Copies of one level's six faces, each with a border of what lies beyond it.
pub(super) fn with_rims(faces: &[Arc<Image>]) -> Result<Vec<Arc<Image>>> {
    let side = faces[0].info.size[0];
    // The texels are copied as they are stored, whatever they mean.
    let info = ImageInfo { border: [1, 1, 0], ..ImageInfo::flat(InternalFormat::Rgba8, side + 2, side + 2, 1) };
    let side = side as usize;
    let with_rim = |face: usize| {
        let beyond = |x: usize, y: usize| {
            let [face, x, y] = across_edge(face, [x as i32 - 1, y as i32 - 1], side as i32);
            faces[face].row(Plane::Main, [x, y, 0], 1)[0]
        };
        let mut copy = Image::new(info)?;
        for y in 0..side + 2 {
            let row = copy.row_mut(Plane::Main, [0, y, 0], side + 2);
            if (1..=side).contains(&y) {
                row[1..=side].copy_from_slice(faces[face].row(Plane::Main, [0, y - 1, 0], side));
                [0, side + 1].into_iter().for_each(|x| row[x] = beyond(x, y));
            } else {
                row.iter_mut().enumerate().for_each(|(x, texel)| *texel = beyond(x, y));
            }
        }
        Ok(Arc::new(copy))
    };
    (0..faces.len()).map(with_rim).collect()
}
