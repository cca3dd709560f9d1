//! Lends the images of a framebuffer to the rasterizer.

use super::{Attachment, Role, Roles, Targets};
use crate::error::Result;
use crate::texture::{Image, SharedTexture, Texture};
use crate::tile::{Canvas, CanvasPlane, ColorBuffer, PlaneLayout, TILE_SIZE};
use crate::types::Rect;
use parking_lot::MutexGuard;
use std::ops::Range;
use std::sync::Arc;

type Locker = fn(&SharedTexture) -> Option<MutexGuard<'_, Texture>>;

impl Targets {
    /// Whether its pixels can change before a flush without anything noticing. A texture could be sampled, and lent
    /// memory could be looked at.
    pub fn is_unseen_until_read(&self) -> bool {
        let mut attachments = self.colors.iter().chain(&self.depth).chain(&self.stencil);
        attachments
            .all(|attachment| attachment.is_renderbuffer && attachment.image().is_some_and(|image| !image.is_lent()))
    }

    /// Lends those of these columns and rows of tiles that it has. It fails if an image must be copied and cannot be.
    /// The drawing must clear the whole of each buffer that is `cleared` before it uses that buffer.
    pub fn with_canvas(&self, tiles: [Range<usize>; 2], cleared: Roles, draw: &mut dyn FnMut(&Canvas<'_>)) -> Result {
        self.lend(tiles, cleared, |texture| Some(texture.lock()), draw).unwrap_or(Ok(()))
    }

    /// Like [`Self::with_canvas`], but gives `None` if an image is in use. A worker must not wait for one, since its
    /// user may be waiting for that worker.
    pub fn try_with_canvas(
        &self,
        tiles: [Range<usize>; 2],
        cleared: Roles,
        draw: &mut dyn FnMut(&Canvas<'_>),
    ) -> Option<()> {
        self.lend(tiles, cleared, |texture| texture.try_lock(), draw)?.ok()
    }

    /// The planes of an attachment's image of which nothing is left when the `cleared` buffers have been cleared.
    pub fn planes_replaced(&self, owner: &Attachment, image: &Image, cleared: Roles) -> [bool; 2] {
        let mut replaced = [false; 2];
        if image.info.size == [self.area.width, self.area.height, 1] && !image.is_lent() {
            for (_, role) in self.uses().filter(|(attachment, _)| attachment.is_same_image(owner)) {
                replaced[role.plane() as usize] = cleared.contains(role);
            }
        }
        replaced
    }

    fn lend(
        &self,
        tiles: [Range<usize>; 2],
        cleared: Roles,
        lock: Locker,
        draw: &mut dyn FnMut(&Canvas<'_>),
    ) -> Option<Result> {
        let uses: Vec<_> = self.uses().collect();

        // Locking in the order of addresses cannot deadlock with another context that does the same.
        let mut textures: Vec<_> = uses.iter().map(|(attachment, _)| &attachment.texture).collect();
        textures.sort_by_key(|texture| Arc::as_ptr(texture));
        textures.dedup_by_key(|texture| Arc::as_ptr(texture));
        let mut guards: Vec<_> = textures.iter().map(|texture| lock(texture)).collect::<Option<_>>()?;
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
        let corner = |place: [usize; 2]| place.map(|tile| (tile * TILE_SIZE) as i32);
        let drawn = Rect::between(corner([tiles[0].start, tiles[1].start]), corner([tiles[0].end, tiles[1].end]));
        let mut usable = taken.iter_mut().filter(|(_, image)| image.info.samples == self.samples);
        let result = usable.try_for_each(|(owner, image)| {
            let own_uses = uses.iter().copied().filter(|(attachment, _)| attachment.is_same_image(owner));
            let replaced = self.planes_replaced(owner, image, cleared);
            Image::unshare_to_replace(image, replaced).map(|image| add_planes(&mut canvas, image, drawn, own_uses))
        });
        if result.is_ok() {
            draw(&canvas);
        }
        for (attachment, image) in taken {
            *guards[guard_of(attachment)].slot(attachment.face, attachment.level) = Some(image);
        }
        Some(result)
    }
}

/// A layer that is used twice is drawn on once.
fn add_planes<'a, 'u>(
    canvas: &mut Canvas<'a>,
    image: &'a mut Image,
    drawn: Rect,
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
    let mut planes = image.planes_for_drawing(drawn).map(|(memory, known_tiles)| {
        let layers = memory.chunks_mut((layout.sample_stride * samples).max(1)).take(info.size[2] as usize);
        (layers.map(Some).collect::<Vec<_>>(), known_tiles)
    });
    for (attachment, role) in uses {
        let (layers, known_tiles) = &mut planes[role.plane() as usize];
        let memory = layers.get_mut(attachment.layer).and_then(Option::take);
        let Some(plane) = memory.and_then(|memory| CanvasPlane::new(memory, layout, *known_tiles)) else { continue };
        match role {
            Role::Color => canvas.colors.push(ColorBuffer::new(plane, info.format)),
            Role::Depth => canvas.depth = Some(plane),
            Role::Stencil => canvas.stencil = Some(plane),
        }
    }
}
