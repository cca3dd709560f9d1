//! Takes a context's flush or swap to the host that shows its surface.

use super::program::WindowId;
use super::stage::Showing;
use super::{Host, Parts};
use crate::context::Presenting;
use crate::{Rect, Result, Surface};
use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// This thread's hosts. A context can move between threads, so it cannot point to its own.
struct Hosts(Vec<Weak<RefCell<Parts>>>);

thread_local! {
    static HOSTS: RefCell<Hosts> = const { RefCell::new(Hosts(Vec::new())) };
}

/// C programs end with `exit(0)` in a callback. That drops the calling thread's variables, and so completes the files.
impl Drop for Hosts {
    fn drop(&mut self) {
        for host in self.0.iter().filter_map(Weak::upgrade) {
            if let Ok(mut parts) = host.try_borrow_mut() {
                parts.abandon_aloud();
            }
        }
    }
}

/// A program may draw and swap in `main`, and never run a main loop.
impl Drop for Parts {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.abandon_aloud();
        }
    }
}

pub(super) fn enlist(host: &Host) {
    let add = |hosts: &RefCell<Hosts>| {
        let hosts = &mut hosts.borrow_mut().0;
        hosts.retain(|other| other.strong_count() > 0);
        hosts.push(Rc::downgrade(&host.0));
    };
    HOSTS.try_with(add).ok();
}

fn owner(surface: &Surface) -> Option<(Host, WindowId)> {
    let find = |hosts: &RefCell<Hosts>| {
        hosts.borrow().0.iter().filter_map(Weak::upgrade).find_map(|parts| {
            let window = parts.try_borrow().ok()?.scene.window_of(surface)?;
            Some((Host(parts), window))
        })
    };
    HOSTS.try_with(find).ok()?
}

pub(super) fn present(surface: &Surface, presenting: Presenting) {
    let Some((host, window)) = owner(surface) else { return };
    let Some(changed) = surface.take_changed_area() else { return };
    // With one buffer, the flush that begins a swap has shown all that there is.
    if presenting == Presenting::Swap && !surface.options().double_buffered {
        return;
    }
    let parts = &mut *host.0.borrow_mut();
    if parts.failure.is_none() {
        parts.failure = parts.show(window, surface, changed, presenting).err();
    }
}

impl Parts {
    fn abandon_aloud(&mut self) {
        if let Err(error) = self.stage.abandon(&self.scene) {
            eprintln!("fixedgl: {error}");
        }
    }

    fn show(&mut self, window: WindowId, surface: &Surface, changed: Rect, presenting: Presenting) -> Result {
        let is_again = self.scene.has_shown_surface(surface);
        let is_paced = if is_again { presenting == Presenting::Swap } else { !self.scene.has_shown_window(window) };
        if is_again {
            self.stage.end_frame_early(&self.scene)?;
            self.scene.begin_frame();
        }
        self.scene.note_shown(window, surface);
        self.scene.compose(window, Some((surface, changed)))?;
        let is_whole = [changed.width, changed.height] == surface.size();
        self.stage.show(&self.scene, window, Showing { is_paced, is_whole })
    }

    /// Shows what the program has drawn without a flush, and what has moved, such as a menu.
    pub(super) fn show_the_rest(&mut self) -> Result {
        for window in self.scene.take_stale_windows() {
            let is_paced = !self.scene.has_shown_window(window);
            self.scene.compose(window, None)?;
            self.stage.show(&self.scene, window, Showing { is_paced, is_whole: false })?;
        }
        Ok(())
    }
}
