//! What a context does when memory is short.

use super::Context;
use crate::debug::CallSite;
use crate::error::{Error, ErrorKind, Result};

impl Context {
    /// Makes a second attempt if the first finds no memory, after giving back all that the program cannot see. Queued
    /// and recorded draws keep images alive that it has deleted or replaced. A failed attempt must be harmless to
    /// repeat.
    #[inline]
    pub(super) fn with_room<R>(&mut self, mut attempt: impl FnMut(&mut Self) -> Result<R>) -> Result<R> {
        let mut may_retry = true;
        loop {
            match attempt(self) {
                Err(error) if error.kind() == ErrorKind::OutOfMemory && may_retry && !self.is_in_block() => {
                    self.give_back_memory();
                    may_retry = false;
                }
                result => return result,
            }
        }
    }

    /// Like [`Self::command`], for one that takes memory.
    pub(super) fn allocating_command(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        self.command(move |context| context.with_room(&run))
    }

    #[cold]
    fn give_back_memory(&mut self) {
        self.queue.flush();
        self.queue.drop_spare_memory();
        crate::memory::dispose_of_all();
        self.snapshot.forget_pipeline();
        self.capture.drop_spare_memory();
        self.drop_recorded_frame();
    }

    /// Raises `GL_OUT_OF_MEMORY` for work that was lost after its own call had returned.
    #[cold]
    pub(crate) fn raise_loss(&mut self, name: &'static str, outcome: &str, error: &Error) {
        self.c_state.error_flag.get_or_insert(error.kind());
        self.audience().tell(&Self::explain(CallSite { name, location: None }, outcome, error));
    }

    /// For the C library, whose swaps and releases return no error: what could be drawn is still to be shown.
    #[doc(hidden)]
    pub fn finish_and_raise_losses(&mut self) -> Result {
        self.outside_block()?;
        self.queue.flush();
        self.raise_lost_draws();
        self.finish()
    }

    /// Raises the error of the queued draws that found no memory, if any did.
    #[inline]
    pub(crate) fn raise_lost_draws(&mut self) {
        if let Some(error) = self.queue.failure.take() {
            self.raise_loss("drawing", "some draws are lost with GL_OUT_OF_MEMORY", &error);
        }
    }
}
