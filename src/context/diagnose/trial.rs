//! Draws a recorded frame again, aside, with a cure, to see whether that changes the picture.

use super::recording::{Frame, History};
use super::step::{Act, Step};
use crate::debug::CallSite;
use crate::framebuffer::{Attachment, Targets};
use crate::geometry::Work;
use crate::memory;
use crate::queue::Queue;
use crate::raster::{Clear, Fill};
use crate::simd::Kernels;
use crate::texture::{Image, ImageInfo, Plane, Texture};
use crate::types::{Buffers, InternalFormat, TextureTarget};
use std::cell::{Cell, OnceCell};
use std::sync::Arc;

/// A colour that differs by no more, of 255, looks the same.
const UNSEEN: u8 = 8;
/// Fewer pixels than this are left to chance.
const LEAST_PIXELS: usize = 3;

pub(super) type Picture = Vec<u32>;

pub(super) struct Trial<'a> {
    pub steps: &'a [Step],
    pub history: &'a History,
    pub targets: &'a Targets,
    draws: Vec<&'a Step>,
    frame: &'a Frame,
    kernels: Kernels,
    as_drawn: OnceCell<Picture>,
    pub replays: Cell<usize>,
}

fn buffer(image: Arc<Image>) -> Attachment {
    let texture = Texture::shared(0, TextureTarget::Texture2D);
    *texture.lock().slot(0, 0) = Some(image);
    Attachment::renderbuffer(texture)
}

pub(super) fn differ(first: u32, second: u32) -> bool {
    first.to_le_bytes().into_iter().zip(second.to_le_bytes()).take(3).any(|(a, b)| a.abs_diff(b) > UNSEEN)
}

pub(super) fn differences(first: &Picture, second: &Picture) -> usize {
    first.iter().zip(second).filter(|&(&a, &b)| differ(a, b)).count()
}

impl<'a> Trial<'a> {
    /// `None` if the system has too little memory for it.
    pub fn new(frame: &'a Frame, history: &'a History, kernels: Kernels) -> Option<Self> {
        let steps = &frame.steps[..];
        let targets = frame.targets.as_deref()?;
        // A check holds a few pictures and two copies of the steps, and a replay has four buffers.
        let picture_bytes = size_of::<u32>() * targets.area.width as usize * targets.area.height as usize;
        memory::ensure_room(
            (4 + 4 * targets.samples as usize).saturating_mul(picture_bytes).saturating_add(2 * frame.copied_bytes),
        )
        .ok()?;
        let draws = steps.iter().filter(|step| step.draw().is_some()).collect();
        Some(Self { steps, history, targets, draws, frame, kernels, as_drawn: OnceCell::new(), replays: Cell::new(0) })
    }

    pub fn draws(&self) -> impl Iterator<Item = &'a Step> + Clone {
        self.draws.iter().copied()
    }

    /// Whether a blit or the accumulation buffer has put in pixels that no step has.
    pub fn has_direct_writes(&self) -> bool {
        self.frame.has_direct_writes
    }

    /// The call of a bitmap or a pixel rectangle that had no valid raster position.
    pub fn lost_image(&self) -> Option<CallSite> {
        self.frame.lost_image
    }

    /// A step that clears only depths, to the farthest, or only colours.
    pub fn clearing(&self, color: Option<u32>) -> Step {
        let nothing = Fill::default();
        let whole = |value| Fill { value, bits: u32::MAX };
        let depth = if color.is_none() { whole(self.targets.depth_format.encode(1.0)) } else { nothing };
        let area = self.targets.area;
        let color = color.map_or(nothing, whole);
        let clear = Clear { watch: None, area, color, srgb_color: color, depth, stencil: nothing };
        Step { act: Act::Clear(clear, Buffers::COLOR), ..self.steps[0].clone() }
    }

    /// There is always a depth buffer, which starts as the real one did.
    fn blank_targets(&self) -> Option<Targets> {
        let Targets { area, samples, depth_format, .. } = *self.targets;
        let new = |format| Image::new(ImageInfo::flat(format, area.width, area.height, samples)).ok().map(Arc::new);
        let depths = self.frame.depths_before.clone().or_else(|| new(InternalFormat::Depth24Stencil8))?;
        let has_stencil = depths.info.format.base().has_stencil();
        let colors = vec![buffer(new(InternalFormat::Rgba8)?)];
        let depth = Some(buffer(depths));
        Some(Targets { area, samples, colors, stencil: depth.clone().filter(|_| has_stencil), depth, depth_format })
    }

    /// It is empty if there is no memory for it.
    pub fn picture_of(&self, steps: impl IntoIterator<Item = Step>) -> Picture {
        self.replay(&mut steps.into_iter())
    }

    /// Not generic, like the other bodies here: a copy for each check would add megabytes to a debug build.
    fn replay(&self, steps: &mut dyn Iterator<Item = Step>) -> Picture {
        self.replays.set(self.replays.get() + 1);
        let Some(targets) = self.blank_targets().map(Arc::new) else { return Picture::new() };
        let mut queue = Queue::new(self.kernels, 1);
        queue.targets = Some(targets.clone());
        for step in steps {
            let job = &mut queue.job;
            job.elements += step.draw().map_or(1, |draw| draw.part.elements());
            job.work.push(match step.act {
                Act::Clear(clear, _) => Work::Clear(clear),
                Act::Draw(draw) => Work::Draw(*draw),
                Act::Rectangle(state, vertex) => Work::Rectangle(state, vertex),
                Act::Bitmap(state, rows) => {
                    job.bitmap_rows.extend_from_slice(&rows);
                    Work::Bitmaps(state, job.bitmap_rows.len() - rows.len()..job.bitmap_rows.len())
                }
            });
            queue.advance();
        }
        queue.flush();
        let mut picture = Picture::new();
        let mut scratch = Vec::new();
        if let Some(region) = targets.colors[0].region(Plane::Main, targets.area) {
            (0..region.size()[1]).for_each(|y| picture.extend_from_slice(region.row(self.kernels, y, &mut scratch)));
        }
        picture
    }

    pub fn as_drawn(&self) -> &Picture {
        self.as_drawn.get_or_init(|| self.picture_of(self.steps.iter().cloned()))
    }

    /// Whether other steps give another picture.
    pub fn differs(&self, steps: impl IntoIterator<Item = Step>) -> bool {
        differences(self.as_drawn(), &self.picture_of(steps)) >= LEAST_PIXELS
    }

    /// The frame's steps, with a cure for those that are suspected.
    pub fn cured(&self, is_suspect: impl Fn(&Step) -> bool, cure: impl Fn(&mut Step)) -> Vec<Step> {
        self.with_cure(&is_suspect, &cure)
    }

    fn with_cure(&self, is_suspect: &dyn Fn(&Step) -> bool, cure: &dyn Fn(&mut Step)) -> Vec<Step> {
        let mut copies = self.steps.to_vec();
        for (step, copy) in self.steps.iter().zip(&mut copies) {
            if is_suspect(step) {
                cure(copy);
            }
        }
        copies
    }

    /// A suspect whose cure changes the picture.
    pub fn culprit(&self, is_suspect: impl Fn(&Step) -> bool, cure: impl Fn(&mut Step)) -> Option<&'a Step> {
        self.first_helped(&is_suspect, &cure)
    }

    fn first_helped(&self, is_suspect: &dyn Fn(&Step) -> bool, cure: &dyn Fn(&mut Step)) -> Option<&'a Step> {
        let suspects: Vec<&Step> = self.steps.iter().filter(|step| is_suspect(step)).collect();
        let helps_up_to = |last: &Step| {
            let is_cured = |step: &Step| std::ptr::from_ref(step) <= last && is_suspect(step);
            self.differs(self.with_cure(&is_cured, cure))
        };
        let (last, earlier) = suspects.split_last().filter(|(last, _)| helps_up_to(last))?;
        Some(earlier.get(earlier.partition_point(|step| !helps_up_to(step))).unwrap_or(last))
    }

    /// A suspect that can be seen.
    pub fn visible(&self, is_suspect: impl Fn(&Step) -> bool) -> Option<&'a Step> {
        self.culprit(is_suspect, Step::leave_out)
    }

    /// The pixels that anything is drawn on.
    pub fn drawn_pixels(&self) -> usize {
        self.as_drawn().iter().filter(|&&color| differ(color, self.frame.background)).count()
    }
}
