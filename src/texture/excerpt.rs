//! The few texels of an image that one flush samples, kept apart from the image.
//!
//! A footprint is the texels that one sample reads: one for a nearest filter, and two by two for a linear one. Scouting
//! gathers the footprints in [`Notes`]. An [`Excerpt`] then holds their texels in a hash table, which stays in the
//! cache where the image's own rows would each take a miss and a page.

use crate::limits::MAX_SIZE;
use parking_lot::Mutex;

/// Its lower left texel, as an index into rows of [`Self::STRIDE`], and above that whether it is two by two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Footprint(pub u32);

impl Footprint {
    pub const STRIDE: u32 = MAX_SIZE;
    pub const IS_SQUARE: u32 = 1 << 30;

    pub fn corner(self) -> [u32; 2] {
        [self.0 % Self::STRIDE, (self.0 & !Self::IS_SQUARE) / Self::STRIDE]
    }

    pub fn is_square(self) -> bool {
        self.0 & Self::IS_SQUARE != 0
    }
}

/// The footprints that are read, with repeats.
pub(crate) struct Notes {
    /// `None` once there are too many.
    footprints: Mutex<Option<Vec<u32>>>,
    most: usize,
}

impl Notes {
    pub fn new(most: usize) -> Self {
        Self { footprints: Mutex::new(Some(Vec::new())), most }
    }

    pub fn add(&self, more: &[u32]) {
        let mut footprints = self.footprints.lock();
        footprints.take_if(|known| known.len() + more.len() > self.most);
        footprints.iter_mut().for_each(|known| known.extend_from_slice(more));
    }

    pub fn take(&self) -> Option<Vec<u32>> {
        self.footprints.lock().take()
    }
}

pub(crate) struct Excerpt {
    /// By a hash of the footprint, its number. Their count is a power of two.
    slots: Vec<u32>,
    /// Each different footprint, after an entry that stands for an empty slot.
    footprints: Vec<u32>,
    /// For each of those, its lower two texels and then its upper two.
    texels: Vec<u32>,
}

impl Excerpt {
    /// From a footprint's lower texels to its upper ones.
    pub const STRIDE: u16 = 2;
    const TEXELS_A_FOOTPRINT: usize = 4;
    /// 2^32 over the golden ratio. The high bits of a product with it spread neighbours evenly.
    const SCATTER: u32 = 0x9e37_79b9;

    /// Its texels are all zero.
    pub fn of(noted: &[u32]) -> Self {
        // Each further slot that is searched is a mispredicted branch, so most are left empty.
        let mut slots = vec![0; (4 * noted.len()).next_power_of_two().max(2)];
        let mut footprints = vec![0; noted.len() + 2];
        let (shift, mut count) = (Self::shift_for(slots.len()), 1);
        for &footprint in noted {
            // So the search ends at an empty slot too, with no branch to tell the two apart.
            footprints[0] = footprint;
            let mut slot = (footprint.wrapping_mul(Self::SCATTER) >> shift) as usize;
            while footprints[slots[slot] as usize] != footprint {
                slot = (slot + 1) & (slots.len() - 1);
            }
            let is_new = slots[slot] == 0;
            slots[slot] |= count * u32::from(is_new);
            footprints[count as usize] = footprint;
            count += u32::from(is_new);
        }
        footprints.truncate(count as usize);
        Self { slots, texels: vec![0; footprints.len() * Self::TEXELS_A_FOOTPRINT], footprints }
    }

    /// Each with the index of its first texel.
    pub fn footprints(&self) -> impl Iterator<Item = (Footprint, usize)> {
        self.footprints
            .iter()
            .map(|&footprint| Footprint(footprint))
            .zip((0..).step_by(Self::TEXELS_A_FOOTPRINT))
            .skip(1)
    }

    #[inline(always)]
    fn shift_for(slots: usize) -> u32 {
        u32::BITS - slots.trailing_zeros()
    }

    #[inline(always)]
    pub fn texels(&self) -> &[u32] {
        &self.texels
    }

    pub fn texels_mut(&mut self) -> &mut [u32] {
        &mut self.texels
    }

    /// The index of a footprint's first texel. One that was not noted gets zeros.
    #[inline(always)]
    pub fn find(&self, footprint: u32) -> u32 {
        let mut slot = (footprint.wrapping_mul(Self::SCATTER) >> Self::shift_for(self.slots.len())) as usize;
        loop {
            let number = self.slots[slot];
            if self.footprints[number as usize] == footprint || number == 0 {
                return number * Self::TEXELS_A_FOOTPRINT as u32;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_has_each_footprint_once_and_no_other() {
        let mut dice = fastrand::Rng::with_seed(2);
        let footprints: Vec<u32> = (0..4096).map(|_| 2 * dice.u32(..3000) + Footprint::IS_SQUARE).collect();
        let mut excerpt = Excerpt::of(&footprints);
        let firsts: std::collections::HashMap<_, _> =
            excerpt.footprints().map(|(known, first)| (known.0, first)).collect();
        assert_eq!(firsts.len(), excerpt.footprints().count());
        firsts.iter().for_each(|(&footprint, &first)| excerpt.texels_mut()[first] = footprint);
        for footprint in footprints {
            assert_eq!(
                [footprint, footprint + 1].map(|wanted| excerpt.texels()[excerpt.find(wanted) as usize]),
                [footprint, 0]
            );
        }
    }

    #[test]
    fn notes_give_up_at_their_limit() {
        let notes = Notes::new(3);
        notes.add(&[1, 2]);
        notes.add(&[3, 4]);
        notes.add(&[5]);
        assert_eq!(notes.take(), None);
    }
}
