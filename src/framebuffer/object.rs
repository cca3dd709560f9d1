//! A framebuffer's attachments, and the rules for using them.

use super::{Attachment, Role};
use crate::limits::{COLOR_ATTACHMENTS, MAX_SIZE};
use crate::texture::{BlockFormat, DepthFormat, ImageInfo};
use crate::types::{BaseFormat, ColorBuffer, CopyType, FramebufferStatus, Rect};

#[derive(Clone)]
pub(crate) struct Framebuffer {
    /// A window keeps its front buffer first, then its back buffer.
    pub colors: [Option<Attachment>; COLOR_ATTACHMENTS],
    pub depth: Option<Attachment>,
    pub stencil: Option<Attachment>,
    pub draw_buffers: [ColorBuffer; COLOR_ATTACHMENTS],
    pub read_buffer: ColorBuffer,
    /// Whether other contexts can bind it.
    pub is_shared: bool,
}

/// The images that drawing changes, or that reading uses.
#[derive(Clone)]
pub(crate) struct Targets {
    pub area: Rect,
    pub samples: u32,
    pub colors: Vec<Attachment>,
    pub depth: Option<Attachment>,
    pub stencil: Option<Attachment>,
    pub depth_format: DepthFormat,
}

impl Targets {
    pub fn uses(&self) -> impl Iterator<Item = (&Attachment, Role)> {
        (self.colors.iter().map(|color| (color, Role::Color)))
            .chain(self.depth.iter().map(|depth| (depth, Role::Depth)))
            .chain(self.stencil.iter().map(|stencil| (stencil, Role::Stencil)))
    }

    /// The first buffer that holds a kind of value.
    pub fn buffer_of(&self, kind: CopyType) -> Option<&Attachment> {
        match kind {
            CopyType::Color => self.colors.first(),
            CopyType::Stencil => self.stencil.as_ref(),
            CopyType::Depth | CopyType::DepthStencil => self.depth.as_ref(),
        }
    }
}

impl ColorBuffer {
    /// A bit for each of a framebuffer's colour attachments that it names. There are no right or auxiliary buffers.
    pub(crate) fn attachments(self) -> u32 {
        match self {
            Self::Front | Self::FrontLeft => 1,
            Self::Back | Self::BackLeft => 2,
            Self::Left | Self::FrontAndBack => 3,
            _ if self.is_attachment() => 1 << self as u32,
            _ => 0,
        }
    }

    pub(crate) fn is_attachment(self) -> bool {
        (self as usize) < COLOR_ATTACHMENTS
    }
}

impl Framebuffer {
    pub fn new(buffer: ColorBuffer) -> Self {
        let mut draw_buffers = [ColorBuffer::None; COLOR_ATTACHMENTS];
        draw_buffers[0] = buffer;
        Self {
            colors: Default::default(),
            depth: None,
            stencil: None,
            draw_buffers,
            read_buffer: buffer,
            is_shared: false,
        }
    }

    pub fn attachments_mut(&mut self) -> impl Iterator<Item = &mut Option<Attachment>> {
        self.colors.iter_mut().chain([&mut self.depth, &mut self.stencil])
    }

    pub fn colors_in(&self, buffer: ColorBuffer) -> impl Iterator<Item = &Attachment> {
        self.colors
            .iter()
            .enumerate()
            .filter(move |(index, _)| buffer.attachments() >> index & 1 != 0)
            .filter_map(|(_, color)| color.as_ref())
    }

    /// The initial choice is forgiven. OpenGL 4.1 dropped the rule, and many programs that draw only depths now
    /// leave the choice alone.
    fn lacks(&self, buffer: ColorBuffer) -> bool {
        buffer.is_attachment() && buffer != ColorBuffer::Attachment0 && self.colors[buffer as usize].is_none()
    }

    /// The targets for drawing or for reading, or why there are none. A window is complete if it is there.
    pub fn targets(&self, is_window: bool, for_reading: bool) -> Result<Targets, FramebufferStatus> {
        type Suits = fn(BaseFormat) -> bool;
        let colors = self.colors.iter().map(|color| (color, BaseFormat::is_color as Suits));
        let mut first: Option<ImageInfo> = None;
        let mut area = Rect::sized(MAX_SIZE, MAX_SIZE);
        let mut samples_differ = false;
        let mut depth_format = DepthFormat::Fixed24;
        for (attachment, suits) in
            colors.chain([(&self.depth, BaseFormat::has_depth as Suits), (&self.stencil, BaseFormat::has_stencil)])
        {
            let Some(attachment) = attachment else { continue };
            let usable = |info: &ImageInfo| {
                suits(info.format.base())
                    && BlockFormat::of(info.format).is_none()
                    && (is_window || info.texel_count() > 0)
            };
            let info = attachment.info().filter(usable).ok_or(FramebufferStatus::IncompleteAttachment)?;
            samples_differ |= first.get_or_insert(info).samples != info.samples;
            area = area.intersect(Rect::sized(info.size[0], info.size[1]));
            if self.depth.as_ref().is_some_and(|depth| std::ptr::eq(depth, attachment)) {
                depth_format = DepthFormat::of(info.format);
            }
        }
        let first =
            first.ok_or(if is_window { FramebufferStatus::Undefined } else { FramebufferStatus::MissingAttachment })?;
        if self.draw_buffers.iter().any(|&buffer| self.lacks(buffer)) {
            return Err(FramebufferStatus::IncompleteDrawBuffer);
        }
        if self.lacks(self.read_buffer) {
            return Err(FramebufferStatus::IncompleteReadBuffer);
        }
        if samples_differ {
            return Err(FramebufferStatus::IncompleteMultisample);
        }
        let colors = if for_reading {
            self.colors_in(self.read_buffer).take(1).cloned().collect()
        } else {
            self.draw_buffers.iter().flat_map(|&buffer| self.colors_in(buffer)).cloned().collect()
        };
        Ok(Targets {
            area,
            samples: first.samples,
            colors,
            depth: self.depth.clone(),
            stencil: self.stencil.clone(),
            depth_format,
        })
    }
}
