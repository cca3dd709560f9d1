//! Where pictures go and events come from.

use super::clock::Clock;
use super::program::{Event, Opening, Request, WindowId};
use super::scene::{Picture, Scene};
use crate::Result;
use std::time::Duration;

/// One change of a window's picture.
#[derive(Clone, Copy)]
pub(super) struct Showing {
    /// Whether it begins a frame: it is the window's first in this turn, or another swap of the same surface.
    #[cfg_attr(not(feature = "window"), allow(dead_code, reason = "only a screen has a rate to keep to"))]
    pub is_paced: bool,
    /// Whether all of a surface has changed, as in an animation.
    pub is_whole: bool,
}

pub(super) trait Stage {
    fn clock(&mut self) -> &mut Clock;

    fn screen_size(&mut self) -> Option<[u32; 2]> {
        None
    }

    fn open(&mut self, window: WindowId, opening: Opening);

    fn close(&mut self, window: WindowId, last_picture: Option<Picture>);

    fn grant(&mut self, window: WindowId, request: Request);

    /// Waits for an event, or until `wake_at`. It gives the time of the turn.
    fn begin_turn(&mut self, wake_at: Option<Duration>) -> Result<Duration>;

    /// Adds the turn's scripted input to the events.
    fn play_script(&mut self) -> Result {
        Ok(())
    }

    fn take_events(&mut self) -> Vec<(WindowId, Event)>;

    /// A surface is about to be shown for the second time in one frame, which therefore ends here.
    fn end_frame_early(&mut self, _scene: &Scene) -> Result {
        Ok(())
    }

    fn show(&mut self, scene: &Scene, window: WindowId, showing: Showing) -> Result;

    fn end_turn(&mut self, _scene: &Scene) -> Result {
        Ok(())
    }

    fn is_over(&self) -> bool {
        false
    }

    /// It may be called more than once.
    fn finish(&mut self, scene: &Scene) -> Result;

    /// The run has failed, so no picture must be left that could be taken for its result.
    fn discard(&mut self) {}

    /// The program is ending without a main loop to call [`Self::finish`], as by `exit`.
    fn abandon(&mut self, _scene: &Scene) -> Result {
        Ok(())
    }
}
