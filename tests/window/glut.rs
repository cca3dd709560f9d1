//! Programs in a window, driven with xdotool: GLUT's callbacks and menus, and an app's idle calls.

use crate::example;
use crate::xvfb::{Display, Running, eventually};
use fixedgl::image::RgbImage;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

/// The example `events`, which prints each callback's arguments.
struct Session {
    program: Running,
    display: Display,
    window: String,
    lines: Receiver<String>,
}

impl Session {
    fn start(argument: &str) -> Self {
        Self::start_with(argument, &[])
    }

    fn start_with(argument: &str, variables: &[(&str, &str)]) -> Self {
        let display = Display::start();
        let mut command = example("events");
        command.envs(variables.iter().copied()).stdin(Stdio::piped());
        let mut program =
            Running(command.arg(argument).env("DISPLAY", &display.name).stdout(Stdio::piped()).spawn().unwrap());
        let output = BufReader::new(program.0.stdout.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.unwrap())));
        let window = display.find_window("events");
        display.run("xdotool", &["windowfocus", "--sync", &window]);
        Self { program, display, window, lines }
    }

    fn send(&self, actions: &str) {
        let actions = actions.replace("to ", &format!("mousemove --window {} ", self.window));
        self.display.run("xdotool", &actions.split(' ').collect::<Vec<_>>());
    }

    /// Gives the lines that came before it.
    #[track_caller]
    fn hear(&self, wanted: &str) -> Vec<String> {
        let mut before = Vec::new();
        let deadline = Instant::now() + Duration::from_secs(60);
        while let Some(Ok(line)) =
            deadline.checked_duration_since(Instant::now()).map(|left| self.lines.recv_timeout(left))
        {
            if line == wanted {
                return before;
            }
            before.push(line);
        }
        panic!("{wanted:?} was not among {before:?}");
    }

    fn sees(&self, what: &str, test: impl Fn(&RgbImage) -> bool) -> RgbImage {
        eventually(what, || self.display.screenshot(&self.window).filter(&test))
    }

    fn is_filled_with(&self, color: [u8; 3]) {
        self.sees("filling", |picture| picture.pixels().all(|pixel| pixel.0 == color));
    }

    /// How often its first thread goes to sleep in half a second.
    fn wakings(&self) -> u64 {
        let count = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", self.program.0.id())).unwrap();
            status
                .lines()
                .find_map(|line| line.strip_prefix("voluntary_ctxt_switches:")?.trim().parse::<u64>().ok())
                .unwrap()
        };
        let before = count();
        std::thread::sleep(Duration::from_millis(500));
        count() - before
    }

    fn has_loaded(&self, library: &str) -> bool {
        std::fs::read_to_string(format!("/proc/{}/maps", self.program.0.id())).unwrap().contains(library)
    }

    fn ends(mut self) {
        self.send("key Escape");
        assert!(eventually("closing", || self.program.0.try_wait().unwrap()).success());
    }
}

#[test]
fn timers_keys_the_mouse_and_menus_reach_their_callbacks() {
    let session = Session::start("glut");
    session.hear("reshape 240 180");
    session.hear("timer 1");
    session.hear("timer 2");
    session.is_filled_with([0, 0, 255]);

    session.send("to 30 40 key a key shift+b key ctrl+c key Left key F9");
    for line in
        ["key 97 30 40 0", "key up 97", "key 66 30 40 1", "key 3 30 40 2", "special 100", "special up 100", "special 9"]
    {
        session.hear(line);
    }
    session.send("to 31 41 mousedown 1 to 50 60 mouseup 1 click 4 key z");
    for line in [
        "passive 31 41",
        "mouse 0 0 31 41",
        "motion 50 60",
        "mouse 0 1 50 60",
        "mouse 3 0 50 60",
        "mouse 3 1 50 60",
        "key up 122",
    ] {
        session.hear(line);
    }

    // By dragging, to the second entry.
    session.send("to 20 20 mousedown 3 to 40 50");
    let picture = session.sees("highlighting", |picture| picture.get_pixel(23, 50).0 == [40, 100, 200]);
    picture.save(concat!(env!("CARGO_TARGET_TMPDIR"), "/menu.png")).unwrap();
    session.send("mouseup 3");
    assert_eq!(session.hear("chose 2"), ["passive 20 20"]);
    session.is_filled_with([0, 255, 0]);
    // By clicks, into the submenu.
    session.send("to 20 20 click 3 to 40 70 to 110 70 click 1");
    assert_eq!(session.hear("chose 1"), ["passive 20 20"]);
    session.is_filled_with([255, 0, 0]);
    // A click beside it closes it, and the program hears of neither.
    session.send("click 3");
    session.sees("opening the menu", |picture| picture.pixels().any(|pixel| pixel.0 == [240; 3]));
    session.send("to 5 5 click 1 key x");
    assert_eq!(session.hear("key 120 5 5 0"), [""; 0]);
    session.is_filled_with([255, 0, 0]);

    // A frame that is drawn outside the display callback is shown too.
    session.send("key w");
    session.is_filled_with([255; 3]);
    eventually("sleeping", || (session.wakings() == 0).then_some(()));
    session.ends();
}

#[test]
fn idle_calls_go_on_without_a_redisplay_and_stop_when_there_are_none() {
    let session = Session::start("app");
    session.hear("idle 200");
    session.is_filled_with([0, 255, 0]);
    eventually("sleeping", || (session.wakings() == 0).then_some(()));
    session.ends();
}

#[test]
fn the_screen_the_wheel_ctrl_and_a_covered_window_are_as_in_freeglut() {
    let session = Session::start("glut");
    session.hear("screen 800 600");
    session.hear("timer 2");
    session.send("to 30 40 key a");
    session.hear("key up 97");
    session.send("click 4 click 5 key z");
    assert_eq!(
        session.hear("key 122 30 40 0"),
        ["mouse 3 0 30 40", "mouse 3 1 30 40", "mouse 4 0 30 40", "mouse 4 1 30 40"]
    );
    // Ctrl+[ is Escape, which ends the program.
    session.send("key ctrl+bracketleft");
    session.hear("special 114");
    session.hear("key 27 30 40 2");

    let session = Session::start("glut");
    session.hear("timer 2");
    session.send("to 30 40 mousedown 1 to 300 40 mouseup 1 to 310 50 to 20 20 to 400 20 to 21 21");
    session.hear("mouse 0 1 300 40");
    assert_eq!(session.hear("passive 21 21").iter().find(|line| *line != "passive 20 20"), None);

    session.send("key i");
    let mut cover = std::process::Command::new("xlogo");
    let _cover =
        Running(cover.args(["-geometry", "800x600+0+0"]).env("DISPLAY", &session.display.name).spawn().unwrap());
    session.hear("visible 0");
    (0..20).for_each(|_| _ = session.hear("idle"));
}

#[test]
fn a_swap_or_a_flush_shows_before_its_callback_returns() {
    for (buffers, presenter) in [("double", "direct"), ("single", "direct"), ("double", "opengl"), ("single", "OpenGL")]
    {
        let mut session = Session::start_with(buffers, &[("FIXEDGL_PRESENTER", presenter)]);
        session.hear("timer 2");
        session.send("key l");
        for color in [[255, 0, 0], [0, 255, 255]] {
            session.is_filled_with(color);
            writeln!(session.program.0.stdin.as_mut().unwrap()).unwrap();
        }
        assert_eq!(session.has_loaded("libLLVM"), presenter != "direct");
        session.ends();
    }
}

#[test]
fn a_window_needs_no_driver() {
    let hidden = [("LIBGL_DRIVERS_PATH", "/nowhere"), ("__EGL_VENDOR_LIBRARY_FILENAMES", "/nowhere")];
    let session = Session::start_with("glut", &hidden);
    session.hear("timer 2");
    session.is_filled_with([0, 0, 255]);
    assert!(!session.has_loaded("libLLVM"));
    session.ends();
}

#[test]
fn each_window_and_subwindow_shows_its_picture_and_gets_its_input() {
    let mut session = Session::start("windows");
    let color_at = |x, y| if (100..140).contains(&x) && (50..80).contains(&y) { [0, 255, 0] } else { [255, 0, 0] };
    session.sees("drawing", |picture| picture.enumerate_pixels().all(|(x, y, pixel)| pixel.0 == color_at(x, y)));
    session.send("to 110 55 click 1 to 10 20 click 1");
    assert_eq!(session.hear("mouse in 1 0 10 20"), ["mouse in 2 0 10 5", "mouse in 2 1 10 5"]);
    session.send("to 110 55 key x");
    session.is_filled_with([255, 0, 0]);
    session.send("key x");
    eventually("closing one", || {
        session.display.run("xdotool", &["search", "--name", "events"]).is_empty().then_some(())
    });

    session.window = session.display.find_window("beside");
    session.is_filled_with([0, 0, 255]);
    session.display.run("xdotool", &["windowfocus", "--sync", &session.window]);
    session.send("to 3 4 click 1");
    session.hear("mouse in 3 0 3 4");
    session.ends();
}

#[test]
fn a_window_on_another_thread_or_with_an_unknown_presenter_is_an_error() {
    for (argument, presenter, words) in
        [("thread", "", "only the main thread"), ("app", "vulkan", "not opengl or direct")]
    {
        let output = example("events").arg(argument).env("FIXEDGL_PRESENTER", presenter).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains(words), "{message}");
    }
}

#[test]
fn a_window_fills_the_screen_even_with_no_window_manager() {
    let session = Session::start("glut");
    session.hear("timer 2");
    session.send("key f");
    session.hear("reshape 800 600");
    session.send("key f");
    session.hear("reshape 240 180");
    session.ends();
}
