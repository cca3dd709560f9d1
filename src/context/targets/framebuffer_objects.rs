//! Naming and binding framebuffer objects.
//!
//! Those of ARB_framebuffer_object belong to one context, and those of EXT_framebuffer_object are shared. Both kinds
//! take their names from the shared table, so that neither hides the other.

use super::framebuffers::{DRAW, READ};
use crate::context::Context;
use crate::error::Result;
use crate::framebuffer::Framebuffer;
use crate::types::{ColorBuffer, FramebufferTarget};

impl Context {
    /// Reserves unused framebuffer names.
    pub fn gen_framebuffers(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.shared.0.framebuffers.lock().reserve(count))?.collect())
    }

    /// Binds a framebuffer object. If the name is new, it makes one for this context alone. Name 0 is the surface.
    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, name: u32) -> Result {
        self.with_room(|context| context.bind_or_make_framebuffer(target, name, false))
    }

    /// Like [`Self::bind_framebuffer`], but a new object is shared, as one of `glBindFramebufferEXT` is.
    pub fn bind_shared_framebuffer(&mut self, target: FramebufferTarget, name: u32) -> Result {
        self.with_room(|context| context.bind_or_make_framebuffer(target, name, true))
    }

    fn has_own_framebuffer(&self, name: u32) -> bool {
        self.framebuffers.objects.get(name).is_some_and(|object| !object.is_shared)
    }

    fn bind_or_make_framebuffer(&mut self, target: FramebufferTarget, name: u32, is_shared: bool) -> Result {
        self.outside_block()?;
        let before = self.framebuffers.bound;
        if name != 0 && !self.has_own_framebuffer(name) {
            let object = self.shared_or_new_framebuffer(name, is_shared)?;
            if before[DRAW] == name {
                self.before_framebuffer_change();
            }
            self.framebuffers.objects.replace(name, object)?;
        }
        if target != FramebufferTarget::Read {
            self.before_framebuffer_change();
            self.framebuffers.bound[DRAW] = name;
        }
        if target != FramebufferTarget::Draw {
            self.framebuffers.bound[READ] = name;
        }
        for unbound in before {
            if !self.framebuffers.bound.contains(&unbound) && !self.has_own_framebuffer(unbound) {
                self.framebuffers.objects.remove(unbound);
            }
        }
        Ok(())
    }

    fn shared_or_new_framebuffer(&self, name: u32, is_shared: bool) -> Result<Box<Framebuffer>> {
        let new = || Box::new(Framebuffer { is_shared, ..Framebuffer::new(ColorBuffer::Attachment0) });
        let mut shared = self.shared.0.framebuffers.lock();
        if is_shared || shared.get(name).is_some() {
            return shared.get_or_create(name, new).cloned();
        }
        shared.claim(name).map(|()| new())
    }

    /// The name of the bound framebuffer object, or 0.
    pub fn framebuffer_binding(&self, target: FramebufferTarget) -> u32 {
        self.framebuffers.bound[target.side()]
    }

    /// Deletes framebuffer objects. Where one was bound, the surface takes its place.
    pub fn delete_framebuffers(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            for target in [FramebufferTarget::Draw, FramebufferTarget::Read] {
                if name != 0 && self.framebuffer_binding(target) == name {
                    self.bind_framebuffer(target, 0)?;
                }
            }
            let was_own = self.framebuffers.objects.remove(name).is_some();
            let mut shared = self.shared.0.framebuffers.lock();
            if !was_own || shared.get(name).is_none() {
                shared.remove(name);
            }
        }
        Ok(())
    }

    /// Whether a framebuffer object of this name has been bound, and not deleted.
    pub fn is_framebuffer(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.has_own_framebuffer(name) || self.shared.0.framebuffers.lock().get(name).is_some())
    }
}
