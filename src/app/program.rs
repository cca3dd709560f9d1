//! An [`App`], as a program that a host can run.

use super::callbacks::App;
use super::control::Control;
use super::setup::Setup;
use crate::host::{
    Action, AnyKey, Event, Host, Input, Inspector, Layer, Opening, Program, Request, WindowId, bad_line,
};
use crate::{Result, gl};
use glam::IVec2;

/// The number of its one window.
pub(super) const WINDOW: WindowId = 1;

pub(super) struct AppProgram<'a> {
    app: &'a mut dyn App,
    host: Host,
    title: String,
    control: Control,
    inspector: Inspector,
    is_visible: bool,
}

impl<'a> AppProgram<'a> {
    /// Its context must be current, now and whenever it runs.
    pub fn start(host: Host, setup: &Setup, app: &'a mut dyn App) -> Result<Self> {
        app.init();
        let program = Self {
            app,
            host,
            title: setup.title.clone(),
            control: Control::default(),
            inspector: Inspector::default(),
            is_visible: true,
        };
        // `init` may have given the context another size or surface.
        let size = gl::with_current(|context| Ok(context.surface().size()))?;
        program.host.open(WINDOW, Opening { title: setup.title.clone(), size, is_scaled: true });
        program.follow_context().map(|()| program)
    }

    fn follow_context(&self) -> Result {
        gl::with_current(|context| {
            Host::watch(context);
            self.host.arrange(WINDOW, vec![Layer::new(context.surface().clone(), IVec2::ZERO)]);
            Ok(())
        })
    }

    fn call(&mut self, callback: impl FnOnce(&mut dyn App, &mut Control)) {
        self.control.elapsed = self.host.now();
        // An app that hands its idle calls on may have found work for them.
        self.control.is_resting = false;
        callback(self.app, &mut self.control);
    }

    fn take_input(&mut self, input: Input) -> Result {
        if Inspector::wants(&input) {
            self.inspector.take(&input)?;
            self.host.request(WINDOW, Request::Title(Inspector::title(&self.title)));
            self.control.post_redisplay();
            return Ok(());
        }
        match input.action {
            Action::KeyDown { key: AnyKey::Plain(key), .. } => self.call(|app, control| app.keyboard(key, control)),
            Action::Mouse(mouse) => self.call(|app, control| app.mouse(mouse, input.pointer, control)),
            Action::KeyDown { .. } | Action::KeyUp(_) => {}
        }
        Ok(())
    }
}

impl Program for AppProgram<'_> {
    fn handle(&mut self, _: WindowId, event: Event) -> Result {
        match event {
            Event::Resized(size @ [width, height]) => {
                gl::with_current(|context| Host::resize(context, size))?;
                self.call(|app, _| app.reshape(width.max(1) as i32, height.max(1) as i32));
            }
            Event::Exposed => self.control.post_redisplay(),
            Event::Visible(is_visible) => self.is_visible = is_visible,
            Event::CloseRequested => self.control.exit(),
            Event::Input(input) => self.take_input(input)?,
            Event::Menu { line, .. } => return Err(bad_line(line, "an App has no menus")),
            Event::Moved(_) | Event::PointerInside(_) => {}
        }
        Ok(())
    }

    /// A window that nobody sees does not animate, and so uses no CPU. A simulation calls it before each frame.
    fn wants_idle(&self) -> bool {
        self.is_visible && (!self.control.is_resting || self.host.is_simulated())
    }

    fn idle(&mut self) -> Result {
        self.call(|app, control| app.idle(control));
        Ok(())
    }

    fn wants_display(&self) -> bool {
        self.is_visible && self.control.wants_display
    }

    fn display(&mut self) -> Result {
        self.control.wants_display = false;
        std::mem::take(&mut self.inspector).watch(|| {
            self.call(|app, control| app.display(control));
            Ok(())
        })
    }

    fn settle(&mut self) -> Result {
        gl::with_current(|context| context.draw_queued())?;
        self.follow_context()
    }

    fn wants_exit(&self) -> bool {
        self.control.wants_exit
    }
}
