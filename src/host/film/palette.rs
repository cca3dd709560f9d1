//! Fits each frame of a film into 256 colours, so that flat colours stay exact and still things do not flicker.
//!
//! Flat colours get entries of their own. A pixel that has not changed keeps what it showed. The others share the
//! entries that are left, as learnt shades and as exact colours for the small marks that no shade is near.

use super::census::{self, Census, Color};
use super::shades::Shades;
use image::RgbImage;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

const ENTRIES: usize = 256;
const MOST_FLAT_COLORS: usize = 192;
/// One entry in so many is not a shade, but is left for marks, and for flat colours that come later.
const SPARE_SHARE: usize = 6;

#[derive(Default)]
pub(super) struct Palette {
    /// The last frame's pixels, and what they were shown as.
    given: Vec<Color>,
    shown: Vec<Color>,
    /// Those of the moving pixels.
    shades: Option<Shades>,
}

/// What each colour is shown as, with at most `room` that are not `taken` already. It keeps `shades` if they suit.
fn fit(
    mut census: Census,
    room: usize,
    taken: &FxHashSet<Color>,
    shades: &mut Option<Shades>,
) -> FxHashMap<Color, Color> {
    if census.len() <= room {
        return census.into_iter().map(|(color, _)| (color, color)).collect();
    }
    let cost = |shades: &Shades| shades.colors.iter().filter(|color| !taken.contains(*color)).count();
    shades.take_if(|shades| cost(shades) > room || !shades.suit(&census));
    let shades = shades.get_or_insert_with(|| Shades::learn(room - room / SPARE_SHARE, &census));
    // The entries that are left go to the colours that would be most wrong.
    census.sort_by_cached_key(|&(color, usage)| Reverse(shades.squared_error(color) * u64::from(usage.outline + 1)));
    let marks = room - cost(shades);
    let shown = |(rank, (color, _))| (color, if rank < marks { color } else { shades.nearest(color) });
    census.into_iter().enumerate().map(shown).collect()
}

impl Palette {
    /// A table of colours, and each pixel's place in it.
    pub fn index(&mut self, frame: &RgbImage) -> (Vec<Color>, Vec<u8>) {
        let pixels = frame.as_raw().as_chunks().0;
        let outlines = census::outlines(pixels, frame.width() as usize);
        let census = census::count(pixels.iter().copied().zip(outlines.iter().copied()));
        if census.len() <= ENTRIES {
            self.shown = pixels.to_vec();
        } else {
            self.reduce(pixels, &outlines, census::flat_colors(census, pixels.len()).take(MOST_FLAT_COLORS).collect());
        }
        self.given = pixels.to_vec();
        let mut table = Vec::new();
        let mut places = FxHashMap::default();
        let place_of = |&color: &Color| {
            *places.entry(color).or_insert_with(|| {
                table.push(color);
                (table.len() - 1) as u8
            })
        };
        let indices = self.shown.iter().map(place_of).collect();
        (table, indices)
    }

    /// Brings `shown` up to date.
    fn reduce(&mut self, pixels: &[Color], outlines: &[bool], flat: FxHashSet<Color>) {
        let last_shown = std::mem::replace(&mut self.shown, pixels.to_vec());
        let is_still = |index: usize| self.given.len() == pixels.len() && self.given[index] == pixels[index];
        let shaded = (0..pixels.len()).filter(|&index| !flat.contains(&pixels[index]));
        let (still, moving): (Vec<_>, Vec<_>) = shaded.partition(|&index| is_still(index));
        let census_of = |places: &[usize]| census::count(places.iter().map(|&index| (pixels[index], outlines[index])));
        let moving_census = census_of(&moving);

        still.iter().for_each(|&index| self.shown[index] = last_shown[index]);
        let taken = |shown: &[Color]| flat.iter().copied().chain(still.iter().map(|&index| shown[index])).collect();
        let mut taken_colors: FxHashSet<Color> = taken(&self.shown);
        // The still pixels give up entries only when the moving ones are short of them, and then enough to last.
        let half = (ENTRIES - flat.len()) / 2;
        if taken_colors.len() + moving_census.len().min(half / 2) > ENTRIES {
            let shown_as = fit(census_of(&still), half, &flat, &mut None);
            still.iter().for_each(|&index| self.shown[index] = shown_as[&pixels[index]]);
            taken_colors = taken(&self.shown);
        }
        let shown_as = fit(moving_census, ENTRIES - taken_colors.len(), &taken_colors, &mut self.shades);
        moving.iter().for_each(|&index| self.shown[index] = shown_as[&pixels[index]]);
    }
}
