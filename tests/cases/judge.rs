//! When two pictures count as the same. The tolerances that all cases share are here, with their reasons.

use super::model::TexturedQuad;
use super::stage::{BACKGROUND, HEIGHT, NUDGE, Nudge, WIDTH};
use fixedgl::glam::{DVec2, DVec4};
use fixedgl::image::RgbaImage;
use fixedgl::{Context, ContextOptions, PixelFormat, PixelType, Pixels, Rect, Surface, SurfaceOptions, gl};
use std::sync::Arc;

/// Of 255. Each side rounds after filtering, the texture environment and blending, in ways that are left open.
pub const COLOR: f64 = 2.0;
/// Snapping moves a vertex by up to 1/512 pixel, and a steep surface crosses the depth range in a few pixels.
pub const DEPTH: f32 = 1.0 / 2048.0;
/// In pixels. Both sides snap vertices to 1/256 pixel, but they clip at different places, and snap again there.
/// A pixel may take the value from this far away, which matters only on an edge or a texel boundary.
const POSITION: f32 = 1.0 / 128.0;
/// The most by which section 3.8.8 lets the level of detail differ from the ideal.
const LOD_ALLOWED: f32 = 0.5;
/// How close to the ideal level of detail fixedgl must come.
const LOD_IDEAL: f64 = 0.01;
/// A departure of Mesa's: its logarithm is piecewise linear, which can leave the range that section 3.8.8 allows.
const MESA_LOG2: f64 = 0.09;
/// Of 255. Sections 3.2 and 3.3 define coverage by a box filter and allow others. Ours is a ramp across each edge,
/// which is this far from the box at a sharp corner. Without antialiasing, edge pixels are off by up to half.
pub const COVERAGE: f64 = 64.0;

#[derive(Clone)]
pub enum Rule {
    /// Each pixel is within the tolerances.
    Same,
    /// Section 3.4.1 lets a line's fragments move by one pixel, and their attributes be approximated.
    Lines,
    /// The specification leaves the method open, and Mesa has another. fixedgl alone is judged: against the colour
    /// that the specification's arithmetic gives at a pixel's centre, within this many 255ths.
    Arithmetic(Arc<dyn Fn(DVec2) -> DVec4 + Send + Sync>, f64),
    /// fixedgl matches the model's ideal, and the real picture lies within what the specification allows.
    Model(TexturedQuad),
}

impl Rule {
    /// The others run under plain `cargo test`.
    pub fn needs_the_real_side(&self) -> bool {
        !matches!(self, Self::Arithmetic(..))
    }

    /// Whether Mesa's picture takes part. Its border texels are wrong, against section 3.8.1.
    pub fn judges_the_real_picture(&self) -> bool {
        match self {
            Self::Same | Self::Lines => true,
            Self::Arithmetic(..) => false,
            Self::Model(quad) => quad.border == 0,
        }
    }
}

/// What is wrong with a picture.
#[derive(Debug, PartialEq)]
pub struct Fault {
    /// Columns and rows from the top left.
    pub pixels: Vec<(u32, u32)>,
    /// The largest difference of a colour channel among them, of 255.
    pub amount: f64,
    pub description: String,
}

/// The buffers, with the top row first. A recorded picture has colours only.
#[derive(PartialEq)]
pub struct Frame {
    pub color: RgbaImage,
    pub depth_and_stencil: Option<(Vec<f32>, Vec<u8>)>,
}

impl Frame {
    fn color_at(&self, x: u32, y: u32) -> DVec4 {
        DVec4::from_array(self.color.get_pixel(x, y).0.map(f64::from))
    }
}

pub fn render(options: ContextOptions, draw: &dyn Fn()) -> Frame {
    gl::make_current(
        Context::with_options(Surface::new(WIDTH, HEIGHT, SurfaceOptions::default()).unwrap(), options).unwrap(),
    );
    draw();
    gl::glEndList();
    gl::glEnd();
    let drawn = gl::release_current().unwrap();
    // A second context on the surface reads it in the default state.
    let mut reader = Context::with_options(drawn.surface().clone(), ContextOptions::default()).unwrap();
    { drawn }.finish().unwrap();
    let (mut depth, mut stencil) = (vec![0.0_f32; (WIDTH * HEIGHT) as usize], vec![0_u32; (WIDTH * HEIGHT) as usize]);
    reader
        .read_pixels(Rect::sized(WIDTH, HEIGHT), Pixels::new(PixelFormat::DepthComponent, PixelType::F32, &mut depth))
        .unwrap();
    reader
        .read_pixels(Rect::sized(WIDTH, HEIGHT), Pixels::new(PixelFormat::StencilIndex, PixelType::U32, &mut stencil))
        .unwrap();
    let depth = depth.rchunks(WIDTH as usize).flatten().copied().collect();
    let stencil = stencil.rchunks(WIDTH as usize).flatten().map(|&value| value as u8).collect();
    Frame { color: reader.frame().unwrap(), depth_and_stencil: Some((depth, stencil)) }
}

fn pixels() -> impl Iterator<Item = (u32, u32)> {
    (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y)))
}

/// In window coordinates.
fn centre_of((x, y): (u32, u32)) -> DVec2 {
    DVec2::new(f64::from(x) + 0.5, f64::from(HEIGHT - y) - 0.5)
}

fn lies_among(color: DVec4, others: impl IntoIterator<Item = DVec4>) -> bool {
    let (low, high) = others
        .into_iter()
        .fold((DVec4::INFINITY, DVec4::NEG_INFINITY), |(low, high), other| (low.min(other), high.max(other)));
    color.cmpge(low.round() - COLOR).all() && color.cmple(high.round() + COLOR).all()
}

/// One pixel's colour, and its depth and stencil value if the frame has them.
#[derive(Clone, Copy, Debug)]
struct Sample(DVec4, Option<(f32, u8)>);

impl Frame {
    fn sample(&self, (x, y): (u32, u32)) -> Sample {
        let index = (y * WIDTH + x) as usize;
        Sample(
            self.color_at(x, y),
            self.depth_and_stencil.as_ref().map(|(depth, stencil)| (depth[index], stencil[index])),
        )
    }
}

impl Sample {
    fn is_among(self, others: &[Self]) -> bool {
        let known = || others.iter().filter_map(|other| other.1);
        let has_depth = |(depth, stencil): (f32, u8)| {
            known().any(|other| other.0 <= depth + DEPTH)
                && known().any(|other| other.0 >= depth - DEPTH)
                && known().any(|other| other.1 == stencil)
        };
        lies_among(self.0, others.iter().map(|other| other.0))
            && self.1.filter(|_| known().next().is_some()).is_none_or(has_depth)
    }

    /// One more step along a line, away from another of its fragments.
    fn beyond(self, other: Self) -> Self {
        Self(self.0 * 2.0 - other.0, self.1.zip(other.1).map(|(near, far)| (near.0 * 2.0 - far.0, near.1)))
    }
}

const DIRECTIONS: [[f32; 2]; 8] =
    [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]];

fn nudged(draw: &dyn Fn()) -> Vec<Frame> {
    let moves =
        DIRECTIONS.map(|direction| Nudge { offset: direction.map(|along| along * POSITION), ..Nudge::default() });
    let levels = [-1.0, -0.5, 0.5, 1.0].map(|share| Nudge { lod: share * LOD_ALLOWED, ..Nudge::default() });
    let thresholds = [-1.0, 1.0].map(|sign| Nudge { alpha: sign * COLOR as f32 / 255.0, ..Nudge::default() });
    let frames = moves
        .into_iter()
        .chain(levels)
        .chain(thresholds)
        .flat_map(|nudge| [nudge, Nudge { other_diagonal: true, ..nudge }])
        .map(|nudge| {
            NUDGE.set(nudge);
            render(ContextOptions::default(), draw)
        });
    let frames = frames.collect();
    NUDGE.set(Nudge::default());
    frames
}

fn fits_model(quad: &TexturedQuad, frame: &Frame, (x, y): (u32, u32), is_ours: bool) -> bool {
    let centre = centre_of((x, y));
    let ideal = quad.level_of_detail(centre)[0];
    if lies_among(frame.color_at(x, y), [quad.color(centre, ideal, quad.crossover())]) {
        return true;
    }
    let around = |distance: f32| {
        DIRECTIONS
            .into_iter()
            .chain([[0.0; 2]])
            .map(move |[x, y]| centre + DVec2::new(x.into(), y.into()) * f64::from(distance))
    };
    let (mut lods, mut crossovers) = (vec![ideal - LOD_IDEAL, ideal + LOD_IDEAL], vec![quad.crossover()]);
    if !is_ours {
        // Derivatives may be differences between neighbouring pixels.
        let (low, high) = around(1.0)
            .map(|at| quad.level_of_detail(at))
            .fold((ideal, ideal), |(low, high), [_, least, most]| (low.min(least), high.max(most)));
        let (low, high) = ((low - MESA_LOG2).max(-1.0), (high + MESA_LOG2).min(quad.levels().into()));
        lods.extend((0..=16).map(|step| low + (high - low) * f64::from(step) / 16.0));
        // The colour jumps at 0, where the filter changes, so both sides of it are tried.
        lods.extend((0..quad.levels()).map(f64::from).chain([1e-9]).filter(|level| (low..=high).contains(level)));
        // Mesa's departure from section 3.8.9.
        crossovers.push(0.0);
    }
    let mut quads = vec![quad.clone()];
    if !is_ours && quad.has_both_filters() && quad.wrap.contains(&gl::GL_CLAMP) {
        // Mesa's departure from section 3.8.7: it clamps for the linear filter, and the nearest one then reads the border.
        quads.extend([[0, 0], [1, 1], [0, 1]].map(|axes| {
            let mut wrap = quad.wrap;
            axes.into_iter()
                .filter(|&axis| quad.wrap[axis] == gl::GL_CLAMP)
                .for_each(|axis| wrap[axis] = gl::GL_CLAMP_TO_BORDER);
            TexturedQuad { wrap, ..quad.clone() }
        }));
    }
    let mut allowed = Vec::new();
    around(POSITION).rev().flat_map(|at| quads.iter().map(move |quad| (at, quad))).any(|(at, quad)| {
        allowed.extend(
            lods.iter().flat_map(|&lod| crossovers.iter().map(move |&crossover| quad.color(at, lod, crossover))),
        );
        lies_among(frame.color_at(x, y), allowed.iter().copied())
    })
}

/// What a pixel may be if a line in this frame moves, or runs on, by one pixel.
fn near_line(frame: &Frame, (x, y): (u32, u32)) -> Vec<Sample> {
    let span = |centre: u32, size: u32| centre.saturating_sub(1)..(centre + 2).min(size);
    let around: Vec<_> = span(y, HEIGHT).flat_map(|y| span(x, WIDTH).map(move |x| frame.sample((x, y)))).collect();
    let drawn =
        || around.iter().filter(|sample| !lies_among(sample.0, [DVec4::from_array(BACKGROUND.map(f64::from)) * 255.0]));
    drawn().flat_map(|near| drawn().map(|far| near.beyond(*far))).chain(around.iter().copied()).collect()
}

fn fault_among(wrong: Vec<(u32, u32)>, what: &str, sides: impl Fn((u32, u32)) -> [Sample; 2]) -> Result<(), Fault> {
    let Some(&first) = wrong.first() else { return Ok(()) };
    let difference = |[ours, other]: [Sample; 2]| (ours.0 - other.0).abs().max_element();
    let amount = wrong.iter().map(|&at| difference(sides(at))).fold(0.0, f64::max);
    let [ours, other] = sides(first);
    let description = format!(
        "{} pixels are wrong, by up to {amount:.0}; at {first:?} from the top left ours is {ours:?} and {what} {other:?}",
        wrong.len()
    );
    Err(Fault { pixels: wrong, amount, description })
}

/// Says what is wrong, if anything is.
pub fn judge(rule: &Rule, draw: &dyn Fn(), ours: &Frame, real: &Frame) -> Result<(), Fault> {
    let mut wrong: Vec<_> = pixels().filter(|&at| !real.sample(at).is_among(&[ours.sample(at)])).collect();
    let both = |at| [ours.sample(at), real.sample(at)];
    match rule {
        Rule::Same if wrong.is_empty() => {}
        Rule::Same => {
            let frames = nudged(draw);
            wrong.retain(|&at| {
                !real
                    .sample(at)
                    .is_among(&frames.iter().chain([ours]).map(|frame| frame.sample(at)).collect::<Vec<_>>())
            });
        }
        Rule::Lines => wrong.retain(|&at| {
            !ours.sample(at).is_among(&near_line(real, at)) || !real.sample(at).is_among(&near_line(ours, at))
        }),
        Rule::Arithmetic(expected, tolerance) => {
            let is_wrong = |&at: &_| (ours.sample(at).0 - expected(centre_of(at))).abs().max_element() > *tolerance;
            let with_expected = |at| [ours.sample(at), Sample(expected(centre_of(at)), None)];
            return fault_among(pixels().filter(is_wrong).collect(), "the arithmetic's", with_expected);
        }
        Rule::Model(quad) => {
            wrong = pixels().filter(|&at| !fits_model(quad, ours, at, true)).collect();
            if wrong.is_empty() && rule.judges_the_real_picture() {
                let outside = pixels().filter(|&at| !fits_model(quad, real, at, false)).collect();
                return fault_among(outside, "the real one, outside the model's range,", both);
            }
        }
    }
    fault_among(wrong, "the real one", both)
}
