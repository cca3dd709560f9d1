//! A stage with no screen: the clock moves by frames, the input is a script's, and the pictures go to a film.

use super::clock::Clock;
use super::film::{FRAME_TIME, Film};
use super::program::{Event, Opening, Request, WindowId};
use super::scene::{Picture, Scene};
use super::script::{Player, Script};
use super::stage::{Showing, Stage};
use crate::Result;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// A still picture is taken when the callbacks return. One that has shown this many whole pictures, or this many parts
/// of one, may be an endless animation.
const PATIENT_PICTURES: u32 = 500;
const PATIENT_FLUSHES: u32 = 100_000;
/// How long a callback may then go on drawing, or after a film is full, before the process is ended.
const GRACE: Duration = Duration::from_secs(5);

/// What has been shown since the last turn ended.
#[derive(Default)]
struct Turn {
    pictures: u32,
    flushes: u32,
    /// Whether some of it is in no frame yet.
    is_unrecorded: bool,
    /// Since when the files have had no use for more.
    overdue: Option<Instant>,
}

pub(super) struct Simulation {
    clock: Clock,
    interval: Duration,
    /// Those that have ended.
    frames: u32,
    has_had_a_turn: bool,
    turn: Turn,
    sizes: BTreeMap<WindowId, [u32; 2]>,
    events: Vec<(WindowId, Event)>,
    player: Player,
    film: Option<Film>,
    /// What a program that has closed all its windows leaves for a still picture.
    last_closed: Option<(WindowId, Picture)>,
    /// Whether it stands in for a window, and so speaks to the user and may end the process.
    is_stand_in: bool,
    /// Whether the user has named the file, which is then written even if the main loop never runs.
    is_named: bool,
}

impl Simulation {
    pub fn stepping(interval: Duration) -> Self {
        Self {
            clock: Clock::SIMULATED,
            interval,
            frames: 0,
            has_had_a_turn: false,
            turn: Turn::default(),
            sizes: BTreeMap::new(),
            events: Vec::new(),
            player: Player::default(),
            film: None,
            last_closed: None,
            is_stand_in: false,
            is_named: false,
        }
    }

    pub fn filming(film: Film) -> Self {
        Self { film: Some(film), is_named: true, ..Self::stepping(FRAME_TIME) }
    }

    pub fn standing_in(film: Film, script: Script, is_named: bool) -> Self {
        Self { player: Player::new(script), is_stand_in: true, is_named, ..Self::filming(film) }
    }

    fn frame_time(&self) -> Duration {
        self.interval.saturating_mul(self.frames)
    }

    fn end_frame(&mut self, scene: &Scene) -> Result {
        self.frames = self.frames.saturating_add(1);
        self.turn.is_unrecorded = false;
        self.film.iter_mut().try_for_each(|film| film.add_frame(scene.pictures()))
    }

    fn resize(&mut self, window: WindowId, size: [u32; 2]) {
        if self.sizes.get_mut(&window).is_some_and(|old| std::mem::replace(old, size) != size) {
            self.events.extend([(window, Event::Resized(size)), (window, Event::Exposed)]);
        }
    }

    /// Ends a program that stays in one callback, drawing, when the files have what they need.
    fn watch_for_endless_callback(&mut self, scene: &Scene) -> Result {
        let Some(film) = self.film.as_mut().filter(|_| self.is_stand_in) else { return Ok(()) };
        let is_endless = self.turn.pictures >= PATIENT_PICTURES || self.turn.flushes >= PATIENT_FLUSHES;
        let is_overdue = if film.is_still() { is_endless } else { film.is_full() };
        match self.turn.overdue {
            // It is taken now, and not when the time is up, so that each run gives the same file.
            None if is_overdue && (self.is_named || self.has_had_a_turn) => {
                film.take_stills(scene.pictures())?;
                self.turn.overdue = Some(Instant::now());
            }
            Some(since) if since.elapsed() > GRACE => {
                let outcome = self.film.take().map_or(Ok(()), |film| self.close_film(film));
                outcome.as_ref().err().inspect(|error| eprintln!("fixedgl: {error}"));
                eprintln!("fixedgl: the program is stopped, as it goes on drawing without returning to the main loop");
                std::process::exit(outcome.is_err().into());
            }
            _ => {}
        }
        Ok(())
    }

    fn close_film(&self, film: Film) -> Result {
        let is_cut_short = film.has_lost_frames();
        let paths = film.close()?;
        if self.is_stand_in {
            paths.iter().for_each(|path| eprintln!("Wrote {}", path.display()));
            if is_cut_short {
                eprintln!("fixedgl: the film ends in the middle of a callback; FIXEDGL_FRAMES makes it longer");
            }
            if let Some(line) = self.player.next_line() {
                eprintln!("fixedgl: FIXEDGL_INPUT: the program or the film ended before line {line} was played");
            }
        }
        Ok(())
    }
}

impl Stage for Simulation {
    fn clock(&mut self) -> &mut Clock {
        &mut self.clock
    }

    fn open(&mut self, window: WindowId, opening: Opening) {
        self.sizes.insert(window, opening.size);
        let events = [Event::Resized(opening.size), Event::Visible(true), Event::Exposed];
        self.events.extend(events.map(|event| (window, event)));
    }

    fn close(&mut self, window: WindowId, last_picture: Option<Picture>) {
        self.sizes.remove(&window);
        if let Some(picture) = last_picture {
            self.last_closed = Some((window, picture));
        }
    }

    fn grant(&mut self, window: WindowId, request: Request) {
        match request {
            Request::Size(size) => self.resize(window, size),
            Request::Shown(true) => self.events.extend([(window, Event::Visible(true)), (window, Event::Exposed)]),
            Request::Shown(false) | Request::Iconify => self.events.push((window, Event::Visible(false))),
            Request::FullScreen(is_on) => self.player.note_full_screen(window, is_on),
            Request::Pointer(position) => self.player.warp(window, position, &self.sizes, &mut self.events),
            _ => {}
        }
    }

    fn begin_turn(&mut self, _wake_at: Option<Duration>) -> Result<Duration> {
        self.has_had_a_turn = true;
        Ok(self.frame_time())
    }

    fn play_script(&mut self) -> Result {
        self.player.play(self.frames, &mut self.sizes, &mut self.events)
    }

    fn take_events(&mut self) -> Vec<(WindowId, Event)> {
        std::mem::take(&mut self.events)
    }

    fn end_frame_early(&mut self, scene: &Scene) -> Result {
        if self.film.is_some() {
            self.end_frame(scene)?;
            self.clock.advance_to(self.frame_time());
        }
        Ok(())
    }

    fn show(&mut self, scene: &Scene, _window: WindowId, showing: Showing) -> Result {
        self.turn.is_unrecorded = true;
        self.turn.flushes = self.turn.flushes.saturating_add(1);
        self.turn.pictures = self.turn.pictures.saturating_add(showing.is_whole.into());
        self.watch_for_endless_callback(scene)
    }

    fn end_turn(&mut self, scene: &Scene) -> Result {
        self.turn = Turn::default();
        self.end_frame(scene)
    }

    fn is_over(&self) -> bool {
        let is_done = |film: &Film| if film.is_still() { self.player.next_line().is_none() } else { film.is_full() };
        self.film.as_ref().is_some_and(is_done)
    }

    fn finish(&mut self, scene: &Scene) -> Result {
        let last_closed = self.last_closed.take().filter(|_| scene.pictures().next().is_none());
        let pictures = || scene.pictures().chain(last_closed.iter().map(|(window, picture)| (*window, picture)));
        let Some(mut film) = self.film.take() else { return Ok(()) };
        if self.turn.is_unrecorded {
            film.add_frame(pictures())?;
        }
        film.take_stills(pictures())?;
        self.close_film(film)
    }

    fn discard(&mut self) {
        self.film = None;
    }

    fn abandon(&mut self, scene: &Scene) -> Result {
        let has_picture = scene.pictures().next().is_some() || self.last_closed.is_some();
        // A program may use GLUT only for a context, and write a file of its own with the default name.
        if has_picture && (self.is_named || self.has_had_a_turn) { self.finish(scene) } else { Ok(()) }
    }
}
