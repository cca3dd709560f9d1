//! A thread's current context and drawables, and what they do at the calls that start and end a frame.

use super::{Drawable, Handle};
use fixedgl::{Context, gl};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

pub struct Binding {
    pub handle: Arc<Handle>,
    /// To draw on and to read from.
    pub drawables: Option<[Arc<Drawable>; 2]>,
    /// The same, as the window system that bound them names them.
    front: Box<dyn Any>,
    /// Whether a flush shows the back buffer too, until the first swap.
    may_be_single_buffered: bool,
    /// Those that the context knows of. Another thread may resize a drawable.
    sizes: Cell<[[u32; 2]; 2]>,
    frame: Cell<Frame>,
}

/// What has happened since the window was last shown.
#[derive(Clone, Copy, Default)]
struct Frame {
    has_followed_size: bool,
    is_cleared: bool,
}

thread_local! {
    /// Those with destructors are gone before the `atexit` handlers run, where programs still draw and read.
    static CURRENT: ManuallyDrop<RefCell<Option<Rc<Binding>>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// Unlike those, a key's destructor runs when a thread ends, and not when the process does.
fn abandon_when_thread_ends() {
    extern "C" fn on_end(_: *mut c_void) {
        crate::boundary::guard("pthread_exit", abandon);
    }
    static KEY: LazyLock<Option<libc::pthread_key_t>> = LazyLock::new(|| {
        let mut key = 0;
        // SAFETY: the pointer is to a local, and the library is never unloaded.
        (unsafe { libc::pthread_key_create(&mut key, Some(on_end)) } == 0).then_some(key)
    });
    // SAFETY: the key exists, and its value only has to be something other than null.
    KEY.inspect(|&key| _ = unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) });
}

impl Binding {
    pub fn new(handle: Arc<Handle>, drawables: Option<[Arc<Drawable>; 2]>, front: impl Any) -> Self {
        Self {
            handle,
            drawables,
            front: Box::new(front),
            may_be_single_buffered: false,
            sizes: Cell::default(),
            frame: Cell::default(),
        }
    }

    /// For a program that was given a back buffer, and may not have asked for one.
    pub fn that_may_be_single_buffered(self, may_be_single_buffered: bool) -> Self {
        Self { may_be_single_buffered, ..self }
    }

    /// `None` if another window system bound it.
    pub fn front<T: Any>(&self) -> Option<&T> {
        self.front.downcast_ref()
    }

    pub fn drawable(&self) -> Option<&Arc<Drawable>> {
        self.drawables.as_ref().map(|[draw, _]| draw)
    }

    fn is_like(&self, other: &Self) -> bool {
        let addresses = |binding: &Self| binding.drawables.as_ref().map(|pair| pair.each_ref().map(Arc::as_ptr));
        Arc::ptr_eq(&self.handle, &other.handle) && addresses(self) == addresses(other)
    }

    fn attach(&self) -> fixedgl::Result {
        self.sizes.set(self.present_sizes());
        self.handle.attach(self.drawables.as_ref().map(|pair| pair.each_ref().map(|drawable| drawable.surface.clone())))
    }

    fn present_sizes(&self) -> [[u32; 2]; 2] {
        self.drawables.as_ref().map(|pair| pair.each_ref().map(|drawable| drawable.surface.size())).unwrap_or_default()
    }

    fn notice_sizes(&self) {
        if self.sizes.get() != self.present_sizes() {
            self.attach().ok();
        }
    }

    fn ask_sizes(&self) {
        let Some([draw, read]) = &self.drawables else { return };
        draw.follow_size();
        if !Arc::ptr_eq(draw, read) {
            read.follow_size();
        }
    }

    /// Asking also waits for what the program has sent to the window system.
    pub fn follow_sizes(&self) {
        if gl::with_current(|context| Ok(!context.is_in_block())).unwrap_or(false) {
            self.ask_sizes();
            self.notice_sizes();
        }
    }
}

/// The thread's binding, unless another thread has taken its context.
pub fn binding() -> Option<Rc<Binding>> {
    CURRENT.with(|current| current.borrow().clone()).filter(|binding| binding.handle.is_on_this_thread())
}

/// Reads the binding, if this window system made it.
pub fn with_front<T: Any, R>(read: impl FnOnce(&Binding, &T) -> R) -> Option<R> {
    let binding = binding()?;
    Some(read(&binding, binding.front()?))
}

pub fn bind(new: Binding) -> fixedgl::Result {
    if let Some(same) = binding().filter(|old| old.is_like(&new)) {
        same.follow_sizes();
        return Ok(());
    }
    release();
    abandon_when_thread_ends();
    let new = Rc::new(new);
    new.handle.come_to_this_thread();
    CURRENT.with(|current| current.replace(Some(new.clone())));
    new.ask_sizes();
    new.attach()
}

/// Finishes and shows the current context's drawing, and leaves the thread without one.
pub fn release() {
    finish();
    abandon();
}

/// Leaves the thread without a context, and shows nothing more.
pub fn abandon() {
    if let Some(old) = CURRENT.with(|current| current.take()) {
        old.handle.leave_this_thread();
    }
}

/// What `glFinish` does.
pub fn finish() {
    if gl::with_current(Context::finish_and_raise_losses).is_ok() {
        show_front();
    }
}

/// Brings what has been drawn on the front buffer to where the program sees it.
pub fn show_front() {
    let Some(binding) = binding() else { return };
    let Some(drawable) = binding.drawable() else { return };
    if binding.may_be_single_buffered && !drawable.has_been_swapped() {
        drawable.surface.copy_back_to_front();
    }
    drawable.show_changes();
    binding.frame.take();
    binding.notice_sizes();
}

/// The drawable need not be current.
pub fn swap(drawable: &Drawable) {
    gl::with_current(Context::finish_and_raise_losses).ok();
    drawable.swap();
    if let Some(binding) = binding() {
        binding.frame.take();
        binding.notice_sizes();
    }
}

/// A new size would wipe the clear, so it is followed first.
pub fn before_clear() {
    let Some(binding) = binding() else { return };
    let mut frame = binding.frame.get();
    if !frame.is_cleared && binding.drawable().is_some_and(|drawable| drawable.may_have_been_resized()) {
        binding.follow_sizes();
        frame.has_followed_size = true;
    }
    binding.frame.set(Frame { is_cleared: true, ..frame });
}

/// A program that sets its viewport may have seen its window change size. Asking takes a round trip, so a frame that
/// is under way asks only for a viewport that does not fit.
pub fn after_viewport() {
    let Some(binding) = binding() else { return };
    let frame = binding.frame.get();
    if !(frame.has_followed_size && frame.is_cleared && viewport_fits()) {
        binding.follow_sizes();
        binding.frame.set(Frame { has_followed_size: true, ..frame });
    }
}

fn viewport_fits() -> bool {
    let fits = gl::with_current(|context| {
        let (viewport, [width, height]) = (context.state().viewport.rect, context.surface().size());
        let reach = |start: i32, length: u32| i64::from(start) + i64::from(length);
        Ok(reach(viewport.x, viewport.width) <= width.into() && reach(viewport.y, viewport.height) <= height.into())
    });
    fits.unwrap_or(false)
}
