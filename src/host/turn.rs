//! One turn of the main loop: events, timers, scripted input, an idle call, and drawing.

use super::Host;
use super::program::{Event, Program};
use crate::Result;
use std::time::Duration;

/// From the start of one idle call to the next, so that one with nothing to do does not fill a core.
const IDLE_PERIOD: Duration = Duration::from_millis(1);

/// Whether a turn that has nothing to do waits until it has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Waiting {
    ForWork,
    Never,
}

impl Host {
    /// Runs turns until the program exits or the files are complete.
    pub fn run(&self, program: &mut dyn Program) -> Result {
        while self.turn(program, Waiting::ForWork)? && !program.wants_exit() && !self.is_over() {}
        self.finish()
    }

    /// It says whether the turn came to a frame, which it does unless the program exits first.
    pub fn turn(&self, program: &mut dyn Program, waiting: Waiting) -> Result<bool> {
        self.try_turn(program, waiting).inspect_err(|_| self.0.borrow_mut().stage.discard())
    }

    fn try_turn(&self, program: &mut dyn Program, waiting: Waiting) -> Result<bool> {
        let is_first = !std::mem::replace(&mut self.0.borrow_mut().has_started, true);
        let is_simulated = self.is_simulated();
        // Even a program that exits at once gets its first frame.
        let goes_on = |program: &dyn Program| is_first || !program.wants_exit();
        if !goes_on(program) {
            return Ok(false);
        }
        let wake_at =
            if is_first || waiting == Waiting::Never { Some(Duration::ZERO) } else { self.next_work(program) };
        let time = self.0.borrow_mut().stage.begin_turn(wake_at)?;
        self.deliver_events(program)?;
        // How long a window takes to open must not decide which timers come before its first frame.
        if is_simulated || !is_first {
            self.run_timers(program, time)?;
        }
        if goes_on(program) {
            self.0.borrow_mut().stage.play_script()?;
            self.deliver_events(program)?;
        }
        let is_idle_due = is_simulated || self.0.borrow().next_idle <= time;
        if !is_first && is_idle_due && waiting == Waiting::ForWork && !program.wants_exit() && program.wants_idle() {
            self.0.borrow_mut().next_idle = time.saturating_add(IDLE_PERIOD);
            program.idle()?;
        }
        if !goes_on(program) {
            return Ok(false);
        }
        // The callbacks may have asked for another size.
        self.deliver_events(program)?;
        self.draw(program).map(|()| true)
    }

    fn next_work(&self, program: &dyn Program) -> Option<Duration> {
        let idle = program.wants_idle().then_some(self.0.borrow().next_idle);
        let display = program.wants_display().then_some(Duration::ZERO);
        [program.next_timer(), idle, display].into_iter().flatten().min()
    }

    fn deliver_events(&self, program: &mut dyn Program) -> Result {
        let events = self.0.borrow_mut().stage.take_events();
        for (window, event) in events {
            if event == Event::Exposed {
                self.0.borrow_mut().scene.mark_stale(window);
            }
            program.handle(window, event)?;
        }
        Ok(())
    }

    /// On a simulated clock, each runs at its very time.
    fn run_timers(&self, program: &mut dyn Program, time: Duration) -> Result {
        while let Some(due) = program.next_timer().filter(|&due| due <= time && !program.wants_exit()) {
            self.0.borrow_mut().stage.clock().advance_to(due);
            program.run_timers(due)?;
        }
        self.0.borrow_mut().stage.clock().advance_to(time);
        Ok(())
    }

    fn draw(&self, program: &mut dyn Program) -> Result {
        let is_displayed = program.wants_display();
        if is_displayed {
            program.display()?;
        }
        let is_in_block = crate::gl::with_current(|context| Ok(context.is_in_block())) == Ok(true);
        ensure!(!(is_in_block && is_displayed), InvalidOperation, "display callback", "a glBegin in it has no glEnd");
        // Other callbacks may leave a block open for the next one, as for a stroke of the mouse.
        if !is_in_block {
            program.settle()?;
        }
        let parts = &mut *self.0.borrow_mut();
        parts.failure.take().map_or(Ok(()), Err)?;
        if !is_in_block {
            parts.show_the_rest()?;
        }
        parts.scene.begin_frame();
        parts.stage.end_turn(&parts.scene)
    }
}
