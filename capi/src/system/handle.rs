//! The contexts that C programs hold, and which thread has each.
//!
//! While a context is current it lives in its thread's slot in `fixedgl::gl`, so that a call needs no lock.

use super::registry::{Registry, pointer_to};
use fixedgl::{Context, ContextOptions, Rect, SharedObjects, Surface, gl};
use parking_lot::Mutex;
use std::any::Any;
use std::cell::RefCell;
use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Handle {
    /// What the window system that made it keeps with it.
    front: Box<dyn Any + Send + Sync>,
    objects: SharedObjects,
    home: Mutex<Home>,
    has_had_a_surface: AtomicBool,
}

enum Home {
    Idle(Box<Context>),
    /// The address of the thread's slot. The thread gives the context back before it ends.
    Thread(usize),
}

type Slot = RefCell<Option<Box<Context>>>;

static HANDLES: Registry<Handle> = Registry::new();

fn own_slot() -> usize {
    gl::with_current_slot(|slot: &Slot| std::ptr::from_ref(slot) as usize).unwrap_or(0)
}

impl Handle {
    pub fn create(share: Option<&Self>, is_debug: bool, front: impl Any + Send + Sync) -> fixedgl::Result<Arc<Self>> {
        crate::fork::watch();
        let mut options = ContextOptions::default();
        options.share = share.map(|share| share.objects.clone());
        options.debug_output = is_debug;
        let context = new_context(options)?;
        let (objects, has_had_a_surface) = (context.objects(), AtomicBool::new(false));
        Ok(HANDLES.add(Self {
            front: Box::new(front),
            objects,
            home: Mutex::new(Home::Idle(context)),
            has_had_a_surface,
        }))
    }

    /// What C holds.
    pub fn pointer(&self) -> *mut c_void {
        pointer_to(self)
    }

    pub fn find(pointer: *mut c_void) -> Option<Arc<Self>> {
        HANDLES.get(pointer)
    }

    /// `None` if another window system made it.
    pub fn front<T: Any>(&self) -> Option<&T> {
        self.front.downcast_ref()
    }

    /// A thread that has one of them current keeps it until it lets go.
    pub fn destroy_all(is_unwanted: impl Fn(&Self) -> bool) {
        HANDLES.remove_all(is_unwanted);
    }

    pub fn destroy(&self) {
        HANDLES.remove(self.pointer());
    }

    pub fn is_on_this_thread(&self) -> bool {
        matches!(*self.home.lock(), Home::Thread(slot) if slot == own_slot())
    }

    pub fn is_on_another_thread(&self) -> bool {
        matches!(*self.home.lock(), Home::Thread(slot) if slot != own_slot())
    }

    /// Lends the context if it is idle, or current on this thread.
    pub fn with_context<R>(&self, visit: impl FnOnce(&mut Context) -> fixedgl::Result<R>) -> Option<R> {
        match &mut *self.home.lock() {
            Home::Idle(context) => visit(context).ok(),
            Home::Thread(slot) if *slot == own_slot() => gl::with_current(visit).ok(),
            Home::Thread(_) => None,
        }
    }

    pub(super) fn leave_this_thread(&self) {
        let mut home = self.home.lock();
        if matches!(*home, Home::Thread(slot) if slot == own_slot()) {
            *home = gl::with_current_slot(RefCell::take).flatten().map_or(Home::Thread(0), Home::Idle);
        }
    }

    /// It comes even if another thread has not let go of it: OSMesa programs rely on that.
    pub(super) fn come_to_this_thread(&self) {
        let mut home = self.home.lock();
        let context = match std::mem::replace(&mut *home, Home::Thread(own_slot())) {
            Home::Idle(context) => Some(context),
            // SAFETY: the other thread is alive, or it would have put the context back under this lock. The caller
            // may not use one context on two threads at once, so that thread is not in a call.
            Home::Thread(other) => unsafe { (other as *const Slot).as_ref() }.and_then(RefCell::take),
        };
        gl::with_current_slot(|slot| slot.replace(context));
    }

    /// Points the current context at surfaces, or at none. The viewport and scissor box take the size of the first.
    pub(super) fn attach(&self, surfaces: Option<[Surface; 2]>) -> fixedgl::Result {
        gl::with_current(|context| {
            let Some([draw, read]) = surfaces else {
                return context.set_surfaces(Surface::absent()?, Surface::absent()?);
            };
            let [width, height] = draw.size();
            context.set_surfaces(draw, read)?;
            if !self.has_had_a_surface.swap(true, Relaxed) {
                context.viewport(Rect::sized(width, height))?;
                context.scissor(Rect::sized(width, height))?;
            }
            Ok(())
        })
    }
}

/// Alone, since a context takes much of a small stack on its way to the heap.
#[inline(never)]
fn new_context(options: ContextOptions) -> fixedgl::Result<Box<Context>> {
    Context::with_options(Surface::absent()?, options).map(Box::new)
}
