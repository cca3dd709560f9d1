//! Fences (ARB_sync). Making one draws all that is queued, so every fence is signalled.

use crate::context::Context;
use crate::error::Result;

impl Context {
    /// Finishes what has been drawn so far, and gives a name that any context which shares objects can wait on.
    pub fn fence(&mut self) -> Result<u32> {
        self.outside_block()?;
        self.queue.flush();
        Ok(*self.with_room(|context| context.shared.0.fences.lock().create(1, |_| ()))?.start())
    }

    /// Whether a fence has this name.
    pub fn is_fence(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.shared.0.fences.lock().get(name).is_some())
    }

    /// Returns once the drawing before a fence is done, which it always is.
    pub fn wait_for_fence(&self, name: u32) -> Result {
        ensure!(self.is_fence(name)?, InvalidValue, "sync", "there is no such fence");
        Ok(())
    }

    /// Deletes a fence. Name 0 does nothing.
    pub fn delete_fence(&mut self, name: u32) -> Result {
        if name != 0 {
            self.wait_for_fence(name)?;
            self.shared.0.fences.lock().remove(name);
        }
        Ok(())
    }
}
