//! Splits the images of a framebuffer into bands that workers can own.

use super::{Attachment, Targets};
use crate::fragment::TILE_SIZE;
use crate::raster::{Band, BandPlane, TileRange};
use crate::texture::{Image, Plane, conform_texel};
use crate::types::Rect;
use std::sync::Arc;

impl Targets {
    /// Lends the tiles in `extent` as at least `wanted` bands, where there are that many tiles.
    pub fn with_bands(&self, extent: TileRange, wanted: usize, draw: impl FnOnce(Vec<Band<'_>>)) {
        let colors = self.colors.iter().map(|color| (color, Plane::Main));
        let uses: Vec<_> = colors
            .chain(self.depth.iter().map(|depth| (depth, Plane::Main)))
            .chain(self.stencil.iter().map(|stencil| (stencil, Plane::Stencil)))
            .collect();

        // Locking in the order of addresses cannot deadlock with another context that does the same.
        let mut textures: Vec<_> = uses.iter().map(|(attachment, _)| &attachment.texture).collect();
        textures.sort_by_key(|texture| Arc::as_ptr(texture));
        textures.dedup_by_key(|texture| Arc::as_ptr(texture));
        let mut guards: Vec<_> = textures.iter().map(|texture| texture.lock()).collect();
        let guard_of = |attachment: &Attachment| {
            textures.partition_point(|texture| Arc::as_ptr(texture) < Arc::as_ptr(&attachment.texture))
        };

        let mut taken: Vec<(&Attachment, Arc<Image>)> = Vec::new();
        for &(attachment, _) in &uses {
            taken.extend(
                guards[guard_of(attachment)]
                    .slot(attachment.face, attachment.level)
                    .take()
                    .map(|image| (attachment, image)),
            );
        }
        // Another context may have resized an image since the draws were made.
        let area = taken
            .iter()
            .fold(self.area, |area, (_, image)| area.intersect(Rect::sized(image.info.size[0], image.info.size[1])));
        let grid = Grid::new(area, extent, wanted);
        let mut bands: Vec<_> = grid
            .areas()
            .map(|area| Band { area, samples: self.samples as usize, colors: Vec::new(), depth: None, stencil: None })
            .collect();

        for (owner, image) in &mut taken {
            if bands.is_empty() || image.info.samples != self.samples {
                continue;
            }
            let image = Arc::make_mut(image);
            let (info, stride, layer_stride) = (image.info, image.stride, image.layer_stride());
            let blank = conform_texel(info.format.base(), 0);
            let channels = conform_texel(info.format.base(), u32::MAX) & !blank;
            let mut layers =
                image.planes_mut().map(|plane| plane.chunks_mut(layer_stride).map(Some).collect::<Vec<_>>());
            for (index, &(attachment, plane)) in
                uses.iter().enumerate().filter(|(_, (attachment, _))| attachment.is_same_image(owner))
            {
                let take = |sample: usize| layers[plane as usize].get_mut(attachment.layer + sample)?.take();
                let samples: Option<Vec<_>> = (0..info.samples as usize).map(take).collect();
                let Some(samples) = samples.filter(|_| attachment.layer < info.size[2] as usize) else { continue };
                for (band, rows) in bands.iter_mut().zip(grid.split(samples, stride)) {
                    let samples = info.samples as usize;
                    match plane {
                        Plane::Stencil => band.stencil = Some(BandPlane::new(rows, samples, 0xff, 0)),
                        Plane::Main if index < self.colors.len() => {
                            band.colors.push(BandPlane::new(rows, samples, channels, blank))
                        }
                        Plane::Main => band.depth = Some(BandPlane::new(rows, samples, u32::MAX, 0)),
                    }
                }
            }
        }
        draw(bands);
        for (attachment, image) in taken {
            *guards[guard_of(attachment)].slot(attachment.face, attachment.level) = Some(image);
        }
    }
}

/// Bands a tile high and `band_width` wide that cover `area`.
struct Grid {
    area: Rect,
    band_width: usize,
}

impl Grid {
    fn new(framebuffer: Rect, extent: TileRange, wanted: usize) -> Self {
        let [columns, rows] = extent.spans();
        let pixel = |tile: usize| (tile * TILE_SIZE) as i32;
        let area = Rect::between([pixel(columns.start), pixel(rows.start)], [pixel(columns.end), pixel(rows.end)])
            .intersect(framebuffer);
        let bands_a_row = wanted.div_ceil(rows.len().max(1));
        Self { area, band_width: columns.len().div_ceil(bands_a_row).max(1) * TILE_SIZE }
    }

    fn areas(&self) -> impl Iterator<Item = Rect> {
        (self.area.y..self.area.top()).step_by(TILE_SIZE).flat_map(move |y| {
            let band = move |x| Rect::new(x, y, self.band_width as u32, TILE_SIZE as u32).intersect(self.area);
            (self.area.x..self.area.right()).step_by(self.band_width).map(band)
        })
    }

    /// Each band's rows, in the order of [`Self::areas`].
    fn split<'a>(&self, samples: Vec<&'a mut [u32]>, stride: usize) -> Vec<Vec<&'a mut [u32]>> {
        let bands_a_row = (self.area.width as usize).div_ceil(self.band_width);
        let mut bands: Vec<_> =
            self.areas().map(|area| Vec::with_capacity(area.height as usize * samples.len())).collect();
        for sample in samples {
            for (y, row) in
                sample.chunks_mut(stride).skip(self.area.y as usize).take(self.area.height as usize).enumerate()
            {
                let pieces = row[self.area.x as usize..self.area.right() as usize].chunks_mut(self.band_width);
                for (band, piece) in bands[y / TILE_SIZE * bands_a_row..].iter_mut().zip(pieces) {
                    band.push(piece);
                }
            }
        }
        bands
    }
}
