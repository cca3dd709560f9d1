//! Lends the images of a framebuffer to the rasterizer.

use super::{Attachment, Targets};
use crate::error::Result;
use crate::texture::{Image, Plane, SharedTexture, Texture, conform_texel};
use crate::tile::{Canvas, CanvasPlane, ColorBuffer, PlaneLayout, TILE_SIZE};
use crate::types::Rect;
use parking_lot::MutexGuard;
use std::ops::Range;
use std::sync::Arc;

type Locker = fn(&SharedTexture) -> Option<MutexGuard<'_, Texture>>;

/// What an attachment is used as.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Color,
    Depth,
    Stencil,
}

impl Targets {
    /// Whether its pixels can change before a flush without anything noticing. A texture could be sampled, and lent
    /// memory could be looked at.
    pub fn is_unseen_until_read(&self) -> bool {
        let mut attachments = self.colors.iter().chain(&self.depth).chain(&self.stencil);
        attachments
            .all(|attachment| attachment.is_renderbuffer && attachment.image().is_some_and(|image| !image.is_lent()))
    }

    /// Lends those of these columns and rows of tiles that it has. It fails if an image must be copied and cannot be.
    pub fn with_canvas(&self, tiles: [Range<usize>; 2], draw: &mut dyn FnMut(&Canvas<'_>)) -> Result {
        self.lend(tiles, |texture| Some(texture.lock()), draw).unwrap_or(Ok(()))
    }

    /// Like [`Self::with_canvas`], but gives `None` if an image is in use. A worker must not wait for one, since its
    /// user may be waiting for that worker.
    pub fn try_with_canvas(&self, tiles: [Range<usize>; 2], draw: &mut dyn FnMut(&Canvas<'_>)) -> Option<()> {
        self.lend(tiles, |texture| texture.try_lock(), draw)?.ok()
    }

    fn lend(&self, tiles: [Range<usize>; 2], lock: Locker, draw: &mut dyn FnMut(&Canvas<'_>)) -> Option<Result> {
        let uses: Vec<_> = (self.colors.iter().map(|color| (color, Role::Color)))
            .chain(self.depth.iter().map(|depth| (depth, Role::Depth)))
            .chain(self.stencil.iter().map(|stencil| (stencil, Role::Stencil)))
            .collect();

        // Locking in the order of addresses cannot deadlock with another context that does the same.
        let mut textures: Vec<_> = uses.iter().map(|(attachment, _)| &attachment.texture).collect();
        textures.sort_by_key(|texture| Arc::as_ptr(texture));
        textures.dedup_by_key(|texture| Arc::as_ptr(texture));
        let mut guards: Vec<_> = textures.iter().map(|texture| lock(texture)).collect::<Option<_>>()?;
        guards.iter_mut().for_each(|texture| texture.settle_debt());
        let guard_of = |attachment: &Attachment| {
            textures.partition_point(|texture| Arc::as_ptr(texture) < Arc::as_ptr(&attachment.texture))
        };
        let mut taken: Vec<(&Attachment, Arc<Image>)> = Vec::new();
        for &(attachment, _) in &uses {
            let slot = guards[guard_of(attachment)].slot(attachment.face, attachment.level);
            taken.extend(slot.take().map(|image| (attachment, image)));
        }

        // Another context may have redefined an image since the draws were made.
        let within_images = |axis: usize| {
            let pixels = taken.iter().map(|(_, image)| image.info.size[axis] as usize).min().unwrap_or(0);
            tiles[axis].start..tiles[axis].end.min(pixels.div_ceil(TILE_SIZE))
        };
        let mut canvas = Canvas::new(self.samples as usize, [0, 1].map(within_images));
        let mut usable = taken.iter_mut().filter(|(_, image)| image.info.samples == self.samples);
        let result = usable.try_for_each(|(owner, image)| {
            let own_uses = uses.iter().copied().filter(|(attachment, _)| attachment.is_same_image(owner));
            Image::unshare(image).map(|image| add_planes(&mut canvas, image, own_uses))
        });
        if result.is_ok() {
            draw(&canvas);
        }
        let corner = |place: [usize; 2]| place.map(|tile| (tile * TILE_SIZE) as i32);
        let drawn = Rect::between(corner([tiles[0].start, tiles[1].start]), corner([tiles[0].end, tiles[1].end]));
        for (attachment, image) in taken {
            let texture = &mut guards[guard_of(attachment)];
            texture.changed = texture.changed.union(drawn);
            *texture.slot(attachment.face, attachment.level) = Some(image);
        }
        Some(result)
    }
}

/// A layer that is used twice is drawn on once.
fn add_planes<'a, 'u>(
    canvas: &mut Canvas<'a>,
    image: &'a mut Image,
    uses: impl Iterator<Item = (&'u Attachment, Role)>,
) {
    let (info, samples) = (image.info, canvas.samples);
    let layout = PlaneLayout {
        size: [info.size[0] as usize, info.size[1] as usize],
        padded_size: image.padded_size(),
        stride: image.stride,
        samples,
        sample_stride: image.layer_stride(),
    };
    let blank = conform_texel(info.format.base(), 0);
    let channels = conform_texel(info.format.base(), u32::MAX) & !blank;
    let following_red = conform_texel(info.format.base(), 0xff) & !blank;
    let grey = if following_red > 0xff { following_red } else { 0 };
    let mut planes = image.planes_for_drawing().map(|(memory, known_tiles)| {
        let layers = memory.chunks_mut((layout.sample_stride * samples).max(1)).take(info.size[2] as usize);
        (layers.map(Some).collect::<Vec<_>>(), known_tiles)
    });
    for (attachment, role) in uses {
        let (layers, known_tiles) =
            &mut planes[if role == Role::Stencil { Plane::Stencil } else { Plane::Main } as usize];
        let memory = layers.get_mut(attachment.layer).and_then(Option::take);
        let Some(plane) = memory.and_then(|memory| CanvasPlane::new(memory, layout, *known_tiles)) else { continue };
        match role {
            Role::Color => {
                canvas.colors.push(ColorBuffer { plane, channels, blank, grey, is_srgb: info.format.is_srgb() })
            }
            Role::Depth => canvas.depth = Some(plane),
            Role::Stencil => canvas.stencil = Some(plane),
        }
    }
}
