//! All that GLUT remembers. Each thread has its own.

use super::contexts::Contexts;
use super::game_mode::GameMode;
use super::init::Options;
use super::menus::{Menus, Shared};
use super::mouse::Pointing;
use super::popup::Popup;
use super::timers::Timers;
use super::windows::{Habits, Window, Windows};
use crate::host::{Host, Modifiers, Request};
use parking_lot::Mutex;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Display;

pub(super) type Slot<F> = Option<Shared<F>>;

pub(super) struct State {
    pub host: Host,
    pub options: Options,
    pub game_mode: GameMode,
    pub windows: Windows,
    pub contexts: Contexts,
    /// What has been asked of a window before there is one. The first window gets it.
    pub early_habits: Habits,
    pub early_requests: Vec<Request>,
    pub timers: Timers,
    pub idle: Slot<dyn FnMut()>,
    pub menu_status: Slot<dyn FnMut(i32, i32, i32)>,
    pub menus: Menus,
    pub popup: Option<Popup>,
    pub pointing: Pointing,
    pub modifiers: Modifiers,
    pub ignores_repeats: bool,
    pub is_in_main_loop: bool,
    pub wants_exit: bool,
    /// Whether `glutMainLoopEvent` has closed the windows and the files.
    pub has_ended: bool,
}

impl State {
    fn new() -> Self {
        Self {
            host: Host::from_environment().unwrap_or_else(|error| fail("glutInit", error)),
            options: Options::default(),
            game_mode: GameMode::default(),
            windows: Windows::default(),
            contexts: Contexts::default(),
            early_habits: Habits::default(),
            early_requests: Vec::new(),
            timers: Timers::default(),
            idle: None,
            menu_status: None,
            menus: Menus::default(),
            popup: None,
            pointing: Pointing::default(),
            modifiers: Modifiers::default(),
            ignores_repeats: false,
            is_in_main_loop: false,
            wants_exit: false,
            has_ended: false,
        }
    }

    /// Those of the current window, or else of the next that is created.
    pub fn habits(&mut self) -> &mut Habits {
        self.windows.current_mut().map_or(&mut self.early_habits, |window| &mut window.habits)
    }

    /// It warns if there is none, though the program has others.
    pub fn current_window(&mut self, call: &str) -> Option<&mut Window> {
        if self.windows.current == 0 && self.windows.first().is_some() {
            warn(call, "the current window has been destroyed; call glutSetWindow first");
        }
        self.windows.current_mut()
    }

    /// Tells the host what each top-level window shows.
    pub fn arrange_layers(&self) {
        for top in self.windows.top_levels() {
            let mut layers = self.windows.layers(top);
            layers.extend(self.popup.iter().filter(|popup| popup.top == top).flat_map(Popup::layers));
            self.host.arrange(top, layers);
        }
    }
}

thread_local! {
    static STATE: RefCell<Option<State>> = const { RefCell::new(None) };
}

/// `visit` must neither call nor drop a callback, because that may call GLUT.
pub(super) fn with_state<R>(visit: impl FnOnce(&mut State) -> R) -> R {
    STATE.with_borrow_mut(|state| visit(state.get_or_insert_with(State::new)))
}

pub(super) fn is_initialised() -> bool {
    STATE.with_borrow(Option::is_some)
}

/// Forgets everything, so that the program can start again.
pub(super) fn reset() {
    drop(STATE.take());
}

fn print(call: &str, cause: impl Display) {
    eprintln!("fixedgl: {call}: {cause}");
}

/// A mistake in a callback comes again with every frame, so each is printed once.
pub(super) fn warn(call: &str, cause: impl Display) {
    const MOST_WARNINGS: usize = 1000;
    static PRINTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let mut printed = PRINTED.lock();
    if printed.len() < MOST_WARNINGS && printed.insert(format!("{call}: {cause}")) {
        print(call, cause);
    }
}

pub(super) fn fail(call: &str, cause: impl Display) -> ! {
    print(call, cause);
    std::process::exit(1)
}
