//! The contexts that C programs hold, and which thread has each.
//!
//! While a context is current it lives in its thread's slot in `fixedgl::gl`, so that a call needs no lock.

use crate::{glx, osmesa};
use fixedgl::{Context, ContextOptions, SharedObjects, Surface, SurfaceOptions, gl};
use parking_lot::Mutex;
use std::cell::RefCell;
use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Once};

pub enum Platform {
    OsMesa(Mutex<osmesa::Target>),
    Glx(Mutex<glx::Binding>),
}

pub struct Handle {
    pub platform: Platform,
    pub objects: SharedObjects,
    home: Mutex<Home>,
    has_been_current: AtomicBool,
}

enum Home {
    Idle(Box<Context>),
    /// The address of the thread's slot. The thread gives the context back before it ends.
    Thread(usize),
}

type Slot = RefCell<Option<Box<Context>>>;

static HANDLES: Mutex<Vec<Arc<Handle>>> = Mutex::new(Vec::new());

/// Gives the context back when its thread ends.
struct Current(Option<Arc<Handle>>);

impl Drop for Current {
    fn drop(&mut self) {
        if let Some(handle) = self.0.take() {
            handle.put_back();
        }
    }
}

thread_local! {
    static CURRENT: RefCell<Current> = const { RefCell::new(Current(None)) };
}

fn own_slot() -> Option<usize> {
    gl::with_current_slot(|slot: &Slot| std::ptr::from_ref(slot) as usize)
}

/// A child process has no workers, so none may be left with half a job.
extern "C" fn before_fork() {
    crate::boundary::guard("fork", || gl::with_current(Context::finish).ok());
}

impl Handle {
    /// The result is the pointer that C holds.
    pub fn create(options: SurfaceOptions, share: *mut c_void, platform: Platform) -> Result<*mut c_void, String> {
        static WATCH_FORKS: Once = Once::new();
        // SAFETY: the handler takes no arguments, and the library is never unloaded.
        WATCH_FORKS.call_once(|| _ = unsafe { libc::pthread_atfork(Some(before_fork), None, None) });
        let mut context_options = ContextOptions::default();
        if !share.is_null() {
            context_options.share =
                Some(Self::find(share).ok_or("the context to share with does not exist")?.objects.clone());
        }
        let context = Surface::new(0, 0, options).and_then(|surface| Context::with_options(surface, context_options));
        let context = context.map_err(|error| error.to_string())?;
        let handle = Arc::new(Self {
            platform,
            objects: context.objects(),
            home: Mutex::new(Home::Idle(Box::new(context))),
            has_been_current: AtomicBool::new(false),
        });
        HANDLES.lock().push(handle.clone());
        Ok(handle.pointer())
    }

    pub fn pointer(&self) -> *mut c_void {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    pub fn find(pointer: *mut c_void) -> Option<Arc<Self>> {
        HANDLES.lock().iter().find(|handle| handle.pointer() == pointer).cloned()
    }

    /// A thread that has it current keeps it until it lets go.
    pub fn destroy(pointer: *mut c_void) {
        HANDLES.lock().retain(|handle| handle.pointer() != pointer);
    }

    pub fn current() -> Option<Arc<Self>> {
        CURRENT.try_with(|current| current.borrow().0.clone()).ok()?.filter(|handle| handle.is_on_this_thread())
    }

    pub fn is_on_this_thread(&self) -> bool {
        matches!(*self.home.lock(), Home::Thread(slot) if Some(slot) == own_slot())
    }

    pub fn is_idle(&self) -> bool {
        matches!(*self.home.lock(), Home::Idle(_))
    }

    /// Lends the context if it is idle, or current on this thread.
    pub fn with_context<R>(&self, visit: impl FnOnce(&mut Context) -> fixedgl::Result<R>) -> Option<R> {
        match &mut *self.home.lock() {
            Home::Idle(context) => visit(context).ok(),
            Home::Thread(slot) if Some(*slot) == own_slot() => gl::with_current(visit).ok(),
            Home::Thread(_) => None,
        }
    }

    fn put_back(&self) {
        let mut home = self.home.lock();
        if matches!(*home, Home::Thread(slot) if Some(slot) == own_slot()) {
            *home = gl::with_current_slot(RefCell::take).flatten().map_or(Home::Thread(0), Home::Idle);
        }
    }

    /// Makes it current on this thread, even if another thread has not let go of it: OSMesa programs rely on that.
    pub fn make_current(self: &Arc<Self>) -> bool {
        if self.is_on_this_thread() {
            return true;
        }
        release();
        // The slot is touched first, so that it outlives `CURRENT` when the thread ends.
        let Some(slot) =
            own_slot().filter(|_| CURRENT.try_with(|current| current.borrow_mut().0 = Some(self.clone())).is_ok())
        else {
            return false;
        };
        let mut home = self.home.lock();
        let context = match std::mem::replace(&mut *home, Home::Thread(slot)) {
            Home::Idle(context) => Some(context),
            // SAFETY: the other thread is alive, or it would have put the context back under this lock. The caller
            // may not use one context on two threads at once, so that thread is not in a call.
            Home::Thread(other) => unsafe { (other as *const Slot).as_ref() }.and_then(RefCell::take),
        };
        context.is_some() && gl::with_current_slot(|slot| slot.replace(context)).is_some()
    }

    /// Points the current context at surfaces. The first time, the viewport and scissor box take their size.
    pub fn attach(&self, draw: &Surface, read: &Surface) -> fixedgl::Result {
        gl::with_current(|context| {
            context.set_surfaces(draw.clone(), read.clone())?;
            if !self.has_been_current.swap(true, Ordering::Relaxed) {
                let [width, height] = draw.size();
                context.viewport(fixedgl::Rect::sized(width, height))?;
                context.scissor(fixedgl::Rect::sized(width, height))?;
            }
            Ok(())
        })
    }
}

/// Finishes the current context's drawing, and leaves the thread without one.
pub fn release() {
    if gl::with_current(Context::finish).is_ok() {
        show_front();
    }
    abandon();
}

/// Leaves the thread without a context, and draws nothing more.
pub fn abandon() {
    CURRENT.try_with(|current| current.replace(Current(None))).ok();
}

/// Brings what has been drawn to the front buffer to where the program sees it.
pub fn show_front() {
    match Handle::current().as_deref().map(|handle| &handle.platform) {
        Some(Platform::OsMesa(target)) => target.lock().copy_out(),
        Some(Platform::Glx(binding)) => binding.lock().show_front(),
        None => {}
    }
}
