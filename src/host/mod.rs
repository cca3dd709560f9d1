//! Runs a program's windows: on a desktop, or in a simulation that writes files and reads its input from a script.
//!
//! A [`Program`] gets events and draws. The `scene` keeps the picture of each of its windows, and a `stage` shows those
//! and supplies the events. The program's callbacks run while nothing here is borrowed, so a flush or a swap within one
//! can reach the stage at once (`presenting`).

mod clock;
#[cfg(feature = "window")]
mod desktop;
mod film;
mod input;
mod inspector;
mod presenting;
mod program;
mod scene;
mod script;
mod settings;
mod simulation;
mod stage;
mod turn;

#[cfg(feature = "window")]
pub use desktop::Presenter;
pub(crate) use input::{Action, AnyKey, Input, Modifier, Modifiers};
pub use input::{Button, Key, Mouse};
pub(crate) use inspector::Inspector;
pub(crate) use program::{
    Cursor, Event, Opening, Program, Request, WindowId, is_context_lent, swap_current, while_current,
};
pub(crate) use scene::Layer;
pub(crate) use script::bad_line;
pub(crate) use turn::Waiting;

use crate::{Context, Error, Result};
use film::Film;
use image::RgbImage;
use scene::Scene;
use simulation::Simulation;
use stage::Stage;
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

/// A clone is another handle to the same host.
#[derive(Clone)]
pub(crate) struct Host(Rc<RefCell<Parts>>);

struct Parts {
    scene: Scene,
    stage: Box<dyn Stage>,
    /// A flush or a swap cannot return the stage's error, so the turn does.
    failure: Option<Error>,
    has_started: bool,
    next_idle: Duration,
}

impl Host {
    fn new(stage: impl Stage + 'static) -> Self {
        let parts = Parts {
            scene: Scene::default(),
            stage: Box::new(stage),
            failure: None,
            has_started: false,
            next_idle: Duration::ZERO,
        };
        let host = Self(Rc::new(RefCell::new(parts)));
        presenting::enlist(&host);
        host
    }

    /// A desktop, unless the variables ask for files or the feature `window` is off.
    pub fn from_environment() -> Result<Self> {
        #[cfg(feature = "window")]
        if !settings::asks_for_files() {
            return Self::desktop();
        }
        settings::simulation().map(Self::new)
    }

    #[cfg(feature = "window")]
    pub fn desktop() -> Result<Self> {
        desktop::Desktop::new().map(Self::new)
    }

    pub fn filming(path: &Path, frames: u32) -> Result<Self> {
        Ok(Self::new(Simulation::filming(Film::new(path, frames)?)))
    }

    /// Each turn is one frame, which [`Self::picture`] gives.
    pub fn stepping(interval: Duration) -> Self {
        Self::new(Simulation::stepping(interval))
    }

    /// The time since it was made. A simulated clock moves on for a program that keeps asking.
    pub fn now(&self) -> Duration {
        self.0.borrow_mut().stage.clock().read()
    }

    pub fn is_simulated(&self) -> bool {
        self.0.borrow_mut().stage.clock().is_simulated()
    }

    /// `None` if there is no screen.
    pub fn screen_size(&self) -> Option<[u32; 2]> {
        self.0.borrow_mut().stage.screen_size()
    }

    /// The window appears at its first flush or swap, or in the next turn. [`Self::arrange`] gives it something to show.
    pub fn open(&self, window: WindowId, opening: Opening) {
        self.0.borrow_mut().stage.open(window, opening);
    }

    pub fn close(&self, window: WindowId) {
        let parts = &mut *self.0.borrow_mut();
        let picture = parts.scene.remove(window);
        parts.stage.close(window, picture);
    }

    pub fn request(&self, window: WindowId, request: Request) {
        self.0.borrow_mut().stage.grant(window, request);
    }

    /// Says what a window shows, from the bottom up. The first layer gives its size.
    pub fn arrange(&self, window: WindowId, layers: Vec<Layer>) {
        self.0.borrow_mut().scene.arrange(window, layers);
    }

    /// Makes a context's flushes and swaps show in the window that has its surface as a layer.
    pub fn watch(context: &mut Context) {
        if context.on_present.replace(presenting::present).is_none() {
            // A new surface has changed all over, but holds no frame.
            context.surface().take_changed_area();
        }
    }

    /// Resizing clears a surface, which is not a frame.
    pub fn resize(context: &mut Context, [width, height]: [u32; 2]) -> Result {
        if context.surface().size() != [width, height] {
            context.resize(width, height)?;
            context.surface().take_changed_area();
        }
        Ok(())
    }

    pub fn picture(&self, window: WindowId) -> Option<RgbImage> {
        self.0.borrow().scene.picture(window).map(scene::Picture::to_image)
    }

    /// Whether its files have all that was asked for.
    pub fn is_over(&self) -> bool {
        self.0.borrow().stage.is_over()
    }

    /// Like [`Self::finish`], for a program that may never have wanted its windows shown.
    pub fn abandon(&self) -> Result {
        let parts = &mut *self.0.borrow_mut();
        parts.stage.abandon(&parts.scene)
    }

    /// Completes the files, or closes the windows.
    pub fn finish(&self) -> Result {
        let parts = &mut *self.0.borrow_mut();
        parts.failure.take().map_or(Ok(()), Err)?;
        parts.stage.finish(&parts.scene)
    }
}
