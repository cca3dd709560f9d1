//! The specification's texturing rules in plain floating point, one pixel at a time. It shares no code with fixedgl.

use super::stage::{BACKGROUND, HEIGHT, WIDTH};
use fixedgl::gl::*;
use fixedgl::glam::{DMat3, DVec2, DVec3, DVec4};

pub const FRAGMENT_COLOR: [f32; 4] = [0.8, 0.6, 1.0, 0.6];
pub const ENV_COLOR: [f32; 4] = [0.2, 1.0, 0.4, 0.4];
pub const BORDER_COLOR: [f32; 4] = [1.0, 0.2, 0.8, 0.6];
/// The texture coordinates at the quad's corners.
pub const COORDINATE_RANGE: [f64; 2] = [-0.7, 1.9];

/// One textured parallelogram.
#[derive(Clone)]
pub struct TexturedQuad {
    pub target: GLenum,
    /// Without the border.
    pub size: [i32; 2],
    pub border: i32,
    pub min: GLenum,
    pub mag: GLenum,
    pub wrap: [GLenum; 2],
    pub env: GLenum,
    pub format: GLenum,
    /// In clip coordinates: a corner, and the two sides from it.
    pub frame: [DVec4; 3],
}

fn vector(color: [f32; 4]) -> DVec4 {
    DVec4::from_array(color.map(f64::from))
}

impl TexturedQuad {
    pub fn levels(&self) -> i32 {
        self.size[0].max(self.size[1]).ilog2() as i32 + 1
    }

    pub fn level_size(&self, level: i32) -> [i32; 2] {
        self.size.map(|side| (side >> level).max(1))
    }

    /// Each level has a colour of its own, with a pattern on it.
    pub fn texel(level: i32, [i, j]: [i32; 2]) -> [u8; 4] {
        let pattern = |channel: i32| {
            ((i + 2) * (37 + 18 * channel) + (j + 2) * (71 - 14 * channel) + (i * j) * 11).rem_euclid(96)
        };
        let base = super::stage::palette(level as usize);
        std::array::from_fn(|channel| (i32::from(base[channel]) * 5 / 8 + pattern(channel as i32)) as u8)
    }

    /// Where a window position lies on the quad, from 0 to 1 along each side, and whether it is drawn.
    fn locate(&self, window: DVec2) -> (DVec2, bool) {
        let [corner, across, up] = self.frame;
        let flat = |clip: DVec4| DVec3::new(clip.x, clip.y, clip.w);
        let device = window / DVec2::new(WIDTH.into(), HEIGHT.into()) * 2.0 - 1.0;
        let solved = DMat3::from_cols(flat(across), flat(up), flat(corner)).inverse() * device.extend(1.0);
        let place = solved.truncate() / solved.z;
        let clip = corner + across * place.x + up * place.y;
        (place, place.min_element() >= 0.0 && place.max_element() <= 1.0 && clip.z.abs() <= clip.w)
    }

    fn coordinates(&self, window: DVec2) -> DVec2 {
        self.locate(window).0 * (COORDINATE_RANGE[1] - COORDINATE_RANGE[0]) + COORDINATE_RANGE[0]
    }

    /// Section 3.8.8: the ideal level of detail, then the least and the greatest that it allows.
    pub fn level_of_detail(&self, window: DVec2) -> [f64; 3] {
        let scale =
            DVec2::new(self.size[0].into(), if self.target == GL_TEXTURE_1D { 0.0 } else { self.size[1].into() });
        let [x, y] = [DVec2::X, DVec2::Y]
            .map(|axis| (self.coordinates(window + axis * 1e-4) - self.coordinates(window)) * 1e4 * scale);
        let most = x.abs().max(y.abs());
        [x.length().max(y.length()), most.max_element(), most.element_sum()].map(f64::log2)
    }

    /// The texels along one axis, with their weights (table 3.20 and section 3.8.8).
    fn taps(&self, axis: usize, coordinate: f64, size: i32, is_linear: bool) -> [(i32, f64); 2] {
        if axis == 1 && self.target == GL_TEXTURE_1D {
            return [(0, 1.0), (0, 0.0)];
        }
        let (wrap, half) = (self.wrap[axis], 0.5 / f64::from(size));
        let wrapped = match wrap {
            GL_REPEAT => coordinate,
            GL_CLAMP => coordinate.clamp(0.0, 1.0),
            GL_CLAMP_TO_EDGE => coordinate.clamp(half, 1.0 - half),
            GL_CLAMP_TO_BORDER => coordinate.clamp(-half, 1.0 + half),
            _ => (1.0 - (coordinate.rem_euclid(2.0) - 1.0).abs()).clamp(half, 1.0 - half),
        };
        let position = wrapped * f64::from(size) - if is_linear { 0.5 } else { 0.0 };
        let first = position.floor() as i32 - i32::from(!is_linear && wrap == GL_CLAMP && wrapped == 1.0);
        let share = if is_linear { position - position.floor() } else { 0.0 };
        [(first, 1.0 - share), (first + 1, share)]
            .map(|(index, weight)| (if wrap == GL_REPEAT { index.rem_euclid(size) } else { index }, weight))
    }

    fn filter(&self, level: i32, at: DVec2, is_linear: bool) -> DVec4 {
        let size = self.level_size(level);
        let mut sum = DVec4::ZERO;
        for (i, across) in self.taps(0, at.x, size[0], is_linear) {
            for (j, up) in self.taps(1, at.y, size[1], is_linear) {
                let exists = (-self.border..size[0] + self.border).contains(&i)
                    && (-self.border..size[1] + self.border).contains(&j);
                sum += across
                    * up
                    * if exists {
                        DVec4::from_array(Self::texel(level, [i, j]).map(f64::from)) / 255.0
                    } else {
                        vector(BORDER_COLOR)
                    };
            }
        }
        sum
    }

    /// Section 3.8.9's constant c.
    pub fn crossover(&self) -> f64 {
        if self.mag == GL_LINEAR && [GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR].contains(&self.min) {
            0.5
        } else {
            0.0
        }
    }

    fn minifies_linearly(&self) -> bool {
        [GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR].contains(&self.min)
    }

    pub fn has_both_filters(&self) -> bool {
        self.minifies_linearly() != (self.mag == GL_LINEAR)
    }

    fn sample(&self, at: DVec2, lod: f64, crossover: f64) -> DVec4 {
        let is_linear = self.minifies_linearly();
        let level = |level: f64| self.filter((level as i32).clamp(0, self.levels() - 1), at, is_linear);
        match self.min {
            _ if lod <= crossover => self.filter(0, at, self.mag == GL_LINEAR),
            GL_NEAREST | GL_LINEAR => level(0.0),
            GL_NEAREST_MIPMAP_NEAREST | GL_LINEAR_MIPMAP_NEAREST => level((lod + 0.5).ceil() - 1.0),
            _ => level(lod.floor()).lerp(level(lod.floor() + 1.0), lod.fract()),
        }
    }

    /// The colour at a window position, from 0 to 255.
    pub fn color(&self, window: DVec2, lod: f64, crossover: f64) -> DVec4 {
        255.0
            * if self.locate(window).1 {
                let texel = self.sample(self.coordinates(window), lod, crossover);
                apply_environment(self.env, self.format, [vector(FRAGMENT_COLOR), texel, vector(ENV_COLOR)])
            } else {
                vector(BACKGROUND)
            }
    }
}

/// Tables 3.22 and 3.23.
pub fn apply_environment(env: GLenum, format: GLenum, [fragment, texel, constant]: [DVec4; 3]) -> DVec4 {
    let (color, alpha) = match format {
        GL_ALPHA => (None, Some(texel.w)),
        GL_LUMINANCE => (Some(DVec3::splat(texel.x)), None),
        GL_LUMINANCE_ALPHA => (Some(DVec3::splat(texel.x)), Some(texel.w)),
        GL_INTENSITY => (Some(DVec3::splat(texel.x)), Some(texel.x)),
        GL_RGB => (Some(texel.truncate()), None),
        _ => (Some(texel.truncate()), Some(texel.w)),
    };
    let base = fragment.truncate();
    let rgb = color.map_or(base, |color| match env {
        GL_REPLACE => color,
        GL_MODULATE => base * color,
        GL_DECAL => base.lerp(color, alpha.unwrap_or(1.0)),
        GL_BLEND => base * (1.0 - color) + constant.truncate() * color,
        _ => base + color,
    });
    let alpha = alpha.map_or(fragment.w, |alpha| match (env, format) {
        (GL_REPLACE, _) => alpha,
        (GL_DECAL, _) => fragment.w,
        (GL_BLEND, GL_INTENSITY) => fragment.w * (1.0 - alpha) + constant.w * alpha,
        (GL_ADD, GL_INTENSITY) => fragment.w + alpha,
        _ => fragment.w * alpha,
    });
    rgb.extend(alpha).min(DVec4::ONE)
}

/// Section 4.1.8, with the same factors for colour and alpha.
pub fn blend(equation: GLenum, factors: [GLenum; 2], [source, stored, constant]: [DVec4; 3]) -> DVec4 {
    let [ours, theirs] = factors.map(|factor| match factor {
        GL_ZERO => DVec4::ZERO,
        GL_ONE => DVec4::ONE,
        GL_SRC_COLOR => source,
        GL_ONE_MINUS_SRC_COLOR => 1.0 - source,
        GL_DST_COLOR => stored,
        GL_ONE_MINUS_DST_COLOR => 1.0 - stored,
        GL_SRC_ALPHA => DVec4::splat(source.w),
        GL_ONE_MINUS_SRC_ALPHA => DVec4::splat(1.0 - source.w),
        GL_DST_ALPHA => DVec4::splat(stored.w),
        GL_ONE_MINUS_DST_ALPHA => DVec4::splat(1.0 - stored.w),
        GL_CONSTANT_COLOR => constant,
        GL_ONE_MINUS_CONSTANT_COLOR => 1.0 - constant,
        GL_CONSTANT_ALPHA => DVec4::splat(constant.w),
        GL_ONE_MINUS_CONSTANT_ALPHA => DVec4::splat(1.0 - constant.w),
        _ => DVec4::splat(source.w.min(1.0 - stored.w)).with_w(1.0),
    });
    let result = match equation {
        GL_FUNC_ADD => source * ours + stored * theirs,
        GL_FUNC_SUBTRACT => source * ours - stored * theirs,
        GL_FUNC_REVERSE_SUBTRACT => stored * theirs - source * ours,
        GL_MIN => source.min(stored),
        _ => source.max(stored),
    };
    result.clamp(DVec4::ZERO, DVec4::ONE)
}
