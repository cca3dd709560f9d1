//! Ways to map and filter that OpenGL does not use. They show why it does as it does.

use super::Texels;
use glam::{IVec2, Vec2, Vec4};

/// Of a footprint that spans more texels than this, an even selection is read.
const MOST_TEXELS_ACROSS: usize = 256;

/// Walks the texels and puts each on one pixel of the screen, which leaves holes where the texture is magnified.
/// `to_screen` takes (s, t) to pixels from the lower left, or to `None` for a point that is not seen.
pub fn forward_map(texture: &Texels, screen: &mut Texels, to_screen: impl Fn(Vec2) -> Option<Vec2>) {
    let (size, limit) = (texture.extent(), screen.extent().as_vec2());
    for place in (0..size.y).flat_map(|y| (0..size.x).map(move |x| IVec2::new(x, y))) {
        let pixel = to_screen((place.as_vec2() + 0.5) / size.as_vec2());
        if let Some(pixel) = pixel.filter(|pixel| pixel.cmpge(Vec2::ZERO).all() && pixel.cmplt(limit).all()) {
            screen.set_texel(pixel.as_ivec2(), texture.texel(place));
        }
    }
}

/// A filter that looks at a pixel's whole footprint in the texture. Mipmaps approximate these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaFilter {
    /// The mean of the texels whose centres lie in the footprint.
    Quadrilateral,
    /// The mean of those in the upright rectangle around it.
    BoundingRectangle,
    /// One bilinear sample at the mean of its corners.
    Centre,
}

impl AreaFilter {
    /// Filters a repeating texture. `corners` are the (s, t) of the pixel's corners, in order around it. A
    /// footprint that holds no texel's centre is sampled as [`AreaFilter::Centre`] does.
    pub fn sample(self, texture: &Texels, corners: [Vec2; 4]) -> Vec4 {
        let points = corners.map(|corner| corner * texture.extent().as_vec2() - 0.5);
        let low = points.into_iter().fold(Vec2::INFINITY, Vec2::min).ceil().as_ivec2();
        let high = points.into_iter().fold(Vec2::NEG_INFINITY, Vec2::max).floor().as_ivec2();
        let span = |low: i32, high: i32| (low..=high).step_by((high.abs_diff(low) as usize / MOST_TEXELS_ACROSS) | 1);
        let is_inside = |place: &IVec2| {
            let sides =
                [0, 1, 2, 3].map(|at| (points[(at + 1) % 4] - points[at]).perp_dot(place.as_vec2() - points[at]));
            self == Self::BoundingRectangle
                || sides.iter().all(|&side| side >= 0.0)
                || sides.iter().all(|&side| side <= 0.0)
        };
        let rows = span(low.y, high.y).filter(|_| self != Self::Centre);
        let places = rows.flat_map(|y| span(low.x, high.x).map(move |x| IVec2::new(x, y))).filter(is_inside);
        match places.fold((Vec4::ZERO, 0), |(sum, count), place| (sum + texture.texel(place), count + 1)) {
            (_, 0) => texture.sample(corners.iter().sum::<Vec2>() / 4.0),
            (sum, count) => sum / count as f32,
        }
    }
}
