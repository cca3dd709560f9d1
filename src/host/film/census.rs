//! The colours of a frame, and which of them are flat.

use rustc_hash::FxHashMap;

pub(super) type Color = [u8; 3];

/// Neighbours that differ by more in a channel have an edge between them, and not a step of a gradient.
const EDGE: u8 = 8;
/// That of a square of 3 by 3. A gradient's band meets an edge only at its ends, and so stays below it.
const FLAT_OUTLINE: u32 = 8;
/// A colour that fills this share of the frame is flat without an edge, as a background that things fade into is.
const FLAT_SHARE: usize = 32;

/// How a frame uses one colour.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub pixels: u32,
    /// The pixels that have both a neighbour of their own colour, and an edge.
    pub outline: u32,
}

/// Each colour once, in a fixed order.
pub(super) type Census = Vec<(Color, Usage)>;

/// Whether each pixel is part of an outline.
pub(super) fn outlines(pixels: &[Color], width: usize) -> Vec<bool> {
    let is_outline = |(index, &color): (usize, &Color)| {
        let x = index % width;
        let beside = [(x > 0).then(|| index - 1), (x + 1 < width).then_some(index + 1)];
        let places = beside.into_iter().chain([index.checked_sub(width), Some(index + width)]);
        let neighbours = || places.clone().filter_map(|place| pixels.get(place?).copied());
        let is_edge = |other: Color| (0..3).any(|channel| other[channel].abs_diff(color[channel]) > EDGE);
        neighbours().any(is_edge) && neighbours().any(|other| other == color)
    };
    pixels.iter().enumerate().map(is_outline).collect()
}

/// Each pixel comes with whether it is part of an outline.
pub(super) fn count(pixels: impl Iterator<Item = (Color, bool)>) -> Census {
    let mut usages = FxHashMap::<Color, Usage>::default();
    for (color, is_outline) in pixels {
        let usage = usages.entry(color).or_default();
        usage.pixels += 1;
        usage.outline += u32::from(is_outline);
    }
    let mut census: Census = usages.into_iter().collect();
    census.sort_unstable_by_key(|&(color, _)| color);
    census
}

/// The most clearly flat come first.
pub(super) fn flat_colors(mut census: Census, area: usize) -> impl Iterator<Item = Color> {
    let flatness = move |usage: Usage| if usage.pixels as usize > area / FLAT_SHARE { u32::MAX } else { usage.outline };
    census.retain(|&(_, usage)| flatness(usage) >= FLAT_OUTLINE);
    census.sort_by_key(|&(_, usage)| std::cmp::Reverse(flatness(usage)));
    census.into_iter().map(|(color, _)| color)
}
