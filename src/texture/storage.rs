//! The texels of one plane of an image, which may be owed.
//!
//! A plane that is owed holds a [`Debt`] in place of its contents. Its texels can be reached only through
//! [`Storage::get`] and [`Storage::get_mut`], and both have the debt paid first. So no reader or writer can forget it.

use super::known_tiles::KnownTiles;
use crate::crew::help_or_wait;
use crate::error::Result;
use crate::memory::{self, Charge, allocate_charged};
use crate::simd::CACHE_LINE;
use parking_lot::Mutex;
use std::any::Any;
use std::sync::{Arc, OnceLock};

/// The texels of a cache line.
pub(super) const LINE: usize = CACHE_LINE / size_of::<u32>();

/// Work that gives a whole plane its contents, and has been put off.
pub(crate) trait Debt: Any + Send + Sync {
    /// The texels come holding anything. It cannot fail, so whatever memory it needs was set aside beforehand.
    fn pay(&self, texels: TexelArray) -> TexelArray;
}

/// For a plane that is about to be cleared.
pub(super) struct Anything;

impl Debt for Anything {
    fn pay(&self, texels: TexelArray) -> TexelArray {
        texels
    }
}

/// An array of texels. In a large one, each row starts on a cache line.
#[derive(Default)]
pub(crate) struct TexelArray {
    words: Vec<u32>,
    start: usize,
    count: usize,
    known_tiles: KnownTiles,
}

impl TexelArray {
    fn slack(count: usize) -> usize {
        if count > 64 * LINE { LINE - 1 } else { 0 }
    }

    fn within(words: Vec<u32>, count: usize) -> Self {
        let start = words.as_ptr().align_offset(CACHE_LINE).min(Self::slack(count));
        Self { words, start, count, known_tiles: KnownTiles::default() }
    }

    pub(super) fn zeroed(count: u64, charge: &mut Charge) -> Result<Self> {
        let slack = Self::slack(usize::try_from(count).unwrap_or(usize::MAX));
        Ok(Self::within(allocate_charged(count + slack as u64, charge)?, count as usize))
    }

    /// Addresses that are not touched, and so take no memory, until [`Self::filled_in`].
    pub fn reserved(count: usize) -> Result<Self> {
        let mut words = Vec::new();
        memory::reserve(&mut words, count + Self::slack(count))?;
        Ok(Self::within(words, count))
    }

    pub fn filled_in(mut self) -> Self {
        self.words.resize(self.start + self.count, 0);
        self
    }

    pub(super) fn copy_of(texels: &[u32]) -> Result<Self> {
        let mut copy = Self::reserved(texels.len())?;
        copy.words.resize(copy.start, 0);
        copy.words.extend_from_slice(texels);
        Ok(copy)
    }

    #[inline(always)]
    pub(super) fn as_slice(&self) -> &[u32] {
        &self.words[self.start..][..self.count]
    }

    pub fn as_mut_slice(&mut self) -> &mut [u32] {
        self.known_tiles.forget();
        self.for_spare_texels()
    }

    /// For changing only the texels that lie on no tile.
    pub(super) fn for_spare_texels(&mut self) -> &mut [u32] {
        &mut self.words[self.start..][..self.count]
    }

    /// The known values are kept up to date by the tiles of an image of this `size`.
    pub(super) fn for_tiles(&mut self, size: [u32; 2]) -> (&mut [u32], Option<&KnownTiles>) {
        (&mut self.words[self.start..][..self.count], (self.count > 0).then(|| self.known_tiles.covering(size)))
    }
}

struct Owed {
    /// It goes once it is paid, with all that it keeps alive.
    debt: Mutex<Option<Arc<dyn Debt>>>,
    /// The thread that pays holds it meanwhile.
    memory: Mutex<TexelArray>,
    paid: OnceLock<TexelArray>,
}

impl Owed {
    #[cold]
    fn pay(&self) -> &TexelArray {
        loop {
            if let Some(texels) = self.paid.get() {
                return texels;
            }
            let Some(mut memory) = self.memory.try_lock() else {
                // The thread that pays may be waiting for this one, if it is a worker.
                help_or_wait();
                continue;
            };
            let debt = self.debt.lock().clone();
            if let Some(debt) = debt {
                self.paid.get_or_init(|| debt.pay(std::mem::take(&mut *memory).filled_in()));
                self.debt.lock().take();
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Storage {
    count: usize,
    /// Empty while the plane is owed.
    own: TexelArray,
    owed: Option<Box<Owed>>,
}

impl From<TexelArray> for Storage {
    fn from(own: TexelArray) -> Self {
        Self { count: own.count, own, owed: None }
    }
}

impl Storage {
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn get(&self) -> &TexelArray {
        match &self.owed {
            None => &self.own,
            Some(owed) => owed.paid.get().unwrap_or_else(|| owed.pay()),
        }
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut TexelArray {
        if self.owed.is_some() {
            self.get();
            self.own = self.take_memory();
        }
        &mut self.own
    }

    /// It may hold anything.
    fn take_memory(&mut self) -> TexelArray {
        match self.owed.take() {
            Some(owed) => owed.paid.into_inner().unwrap_or(owed.memory.into_inner()),
            None => std::mem::take(&mut self.own),
        }
    }

    pub fn is_owed(&self) -> bool {
        self.owed.as_ref().is_some_and(|owed| owed.paid.get().is_none())
    }

    pub fn debt(&self) -> Option<Arc<dyn Debt>> {
        self.owed.as_ref()?.debt.lock().clone()
    }

    /// Its contents until now are given up, and so is any earlier debt.
    pub fn owe(&mut self, debt: Arc<dyn Debt>) {
        let memory = Mutex::new(self.take_memory());
        self.owed = Some(Box::new(Owed { debt: Mutex::new(Some(debt)), memory, paid: OnceLock::new() }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    struct Filling(u32, AtomicUsize);

    impl Debt for Filling {
        fn pay(&self, mut texels: TexelArray) -> TexelArray {
            self.1.fetch_add(1, Relaxed);
            texels.as_mut_slice().fill(self.0);
            texels
        }
    }

    fn owing(value: u32) -> (Storage, Arc<Filling>) {
        let mut storage = Storage::from(TexelArray::reserved(5000).unwrap());
        let debt = Arc::new(Filling(value, AtomicUsize::new(0)));
        storage.owe(debt.clone());
        (storage, debt)
    }

    #[test]
    fn many_readers_pay_once_and_then_let_the_debt_go() {
        let (storage, debt) = owing(7);
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(storage.get().as_slice(), [7; 5000]));
            }
        });
        assert_eq!((debt.1.load(Relaxed), Arc::strong_count(&debt), storage.is_owed()), (1, 1, false));
    }

    #[test]
    fn a_writer_starts_from_what_was_owed() {
        let (mut storage, _) = owing(7);
        storage.get_mut().as_mut_slice()[1] = 8;
        assert_eq!(storage.get().as_slice()[..3], [7, 8, 7]);
    }

    #[test]
    fn a_later_debt_cancels_an_earlier_one() {
        let (mut storage, first) = owing(7);
        storage.owe(Arc::new(Filling(9, AtomicUsize::new(0))));
        assert_eq!((storage.get().as_slice()[4999], first.1.load(Relaxed)), (9, 0));
    }
}
