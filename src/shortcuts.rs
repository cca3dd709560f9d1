//! For tests: a switch for the work that is skipped, and counts that show which shortcuts were taken.

/// How readily a context skips work that cannot be seen. No choice changes a byte that a program can read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Skipping {
    /// Every pass is drawn at its flush, and every triangle is placed.
    Off,
    /// Where it is likely to pay.
    #[default]
    Usual,
    /// Wherever it is possible, so that small programs can test it.
    Always,
}

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// A pass was left pending.
    PendingPass,
    /// Only the texels that were sampled were drawn, of a pending pass.
    Excerpt,
    /// A buffer of a pending pass was drawn whole after all.
    Payment,
    /// A draw from buffer objects used the mesh that was kept for it.
    KeptMesh,
    /// A triangle was dropped by the sieve, for any reason.
    SievedTriangle,
    /// That was because it lay behind the depths that were drawn before.
    HiddenTriangle,
    /// A tile was not cleared, since it had the value already.
    SparedClear,
    /// A tile was drawn before its flush.
    EarlyTile,
    /// A block was not shaded, since later ones replace it.
    ReplacedBlock,
    /// A group of primitives had some that needed no level of detail.
    SettledGroup,
    /// A batch took one of the short stencil tests.
    ShortStencilTest,
}

/// Each thread's scratch memory has its own, so that counting needs no atomic.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts([u64; Shortcut::ShortStencilTest as usize + 1]);

impl Counts {
    #[inline(always)]
    pub fn add(&mut self, shortcut: Shortcut, times: usize) {
        self.0[shortcut as usize] += times as u64;
    }

    pub fn of(&self, shortcut: Shortcut) -> u64 {
        self.0[shortcut as usize]
    }
}
