//! Notices new names that a Rust program has lost.
//!
//! `glGenTextures(1, &mut NAME.get())` compiles, and writes to a copy. The program then binds 0, and fills the default
//! texture or nothing. C has no such trap, so no port looks for it, and it is told unasked.

use crate::context::Context;
use crate::debug::{CallSite, Diagnostic, Mistake};

#[derive(Clone, Copy)]
pub(crate) enum NameKind {
    Texture,
    Buffer,
    Query,
}

/// The latest names of one kind, until any name is bound.
#[derive(Clone, Copy)]
struct Unbound {
    maker: CallSite,
    has_bound_zero: bool,
}

#[derive(Default)]
pub(crate) struct LostNames([Option<Unbound>; 3]);

impl Context {
    /// For a call of `gl` that takes effect at once.
    pub(crate) fn note_new_names(&mut self, kind: NameKind, call: &'static str) {
        let maker = self.c_state.caller.map(|location| CallSite::new(call, location));
        // The C library's calls have no line.
        let maker = maker.filter(|maker| maker.location.is_some());
        self.c_state.lost_names.0[kind as usize] = maker.map(|maker| Unbound { maker, has_bound_zero: false });
    }

    #[inline]
    pub(crate) fn note_bound_name(&mut self, kind: NameKind, name: u32) {
        let unbound = &mut self.c_state.lost_names.0[kind as usize];
        *unbound = unbound.filter(|_| name == 0).map(|unbound| Unbound { has_bound_zero: true, ..unbound });
    }

    /// The program is about to fill what it has bound.
    pub(crate) fn check_for_lost_names(&mut self, kind: NameKind) {
        if let Some(Unbound { maker, .. }) = self.c_state.lost_names.0[kind as usize].take_if(|it| it.has_bound_zero) {
            let cause = "its names were lost, because the program has gone on with 0 in their place";
            let cure = "`&mut NAME.get()` is a copy, so write to a local variable, and then call `NAME.set`";
            self.audience().tell(&Diagnostic::new(Mistake::NamesLost, maker, cause, cure));
        }
    }
}
