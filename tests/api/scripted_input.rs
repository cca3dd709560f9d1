//! `FIXEDGL_INPUT`: what a script's lines do, and what a bad one says.

use super::child::command_for;
use super::programs::{assert_ends, fill, gif_colors, png, scratch};
use fixedgl::app::{self, App, Control, Key, Mouse, Setup};
use fixedgl::glut::*;
use std::cell::Cell;
use std::path::PathBuf;
use std::process::Command;

thread_local! {
    static RED: Cell<i32> = const { Cell::new(0) };
}

/// It prints what its callbacks are given. Its red is the last key or choice.
fn listener() {
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(200, 100);
    glutCreateWindow("listener");
    glutDisplayFunc(|| fill([RED.get(), 0, 0]));
    glutReshapeFunc(|width, height| {
        println!("> reshape {width} {height}");
        fixedgl::gl::glViewport(0, 0, width, height);
    });
    glutKeyboardFunc(|key, x, y| {
        println!("> key {key} {x} {y} {}", glutGetModifiers());
        RED.set(key.into());
        glutPostRedisplay();
    });
    glutKeyboardUpFunc(|key, _, _| println!("> key up {key}"));
    glutSpecialFunc(|key, _, _| println!("> special {key}"));
    glutMouseFunc(|button, state, x, y| println!("> mouse {button} {state} {x} {y} {}", glutGetModifiers()));
    glutMotionFunc(|x, y| println!("> motion {x} {y}"));
    glutPassiveMotionFunc(|x, y| println!("> passive {x} {y}"));
    glutCloseFunc(|| println!("> closed"));
    // It asks for no redisplay, as many programs do not.
    let choose = |value| {
        println!("> chose {value}");
        RED.set(value);
    };
    let colours = glutCreateMenu(choose);
    glutAddMenuEntry("Dark red", 90);
    glutCreateMenu(choose);
    glutAddMenuEntry(" a > b ", 30);
    glutAddSubMenu("Colour", colours);
    glutAddMenuEntry("Last", 60);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMainLoop();
}

/// It gives the path of the picture.
fn give_script(command: &mut Command, name: &str, script: impl AsRef<[u8]>) -> PathBuf {
    let [picture, path] = [name, &format!("{name}.txt")].map(scratch);
    std::fs::write(&path, script).unwrap();
    command.env("FIXEDGL_OUT", &picture).env("FIXEDGL_INPUT", path);
    picture
}

/// The file is version 1 as users store it. Every later release must give these calls for it.
#[test]
fn a_script_of_version_1_reaches_each_callback() {
    let mut command = command_for(listener);
    let picture = give_script(&mut command, "all.png", include_str!("input-version-1.txt"));
    let expected = "reshape 200 100, key 103 0 0 0, key up 103, key 71 0 0 1, key up 71, key 27 0 0 2, key up 27, \
        key 35 0 0 0, key up 35, key 43 0 0 4, key up 43, key 32 0 0 0, key up 32, special 100, special 5, \
        special 112, key 87 0 0 1, key up 87, passive 40 30, mouse 0 0 40 30 2, mouse 0 1 40 30 2, \
        mouse 1 0 40 30 0, motion 250 -5, mouse 1 1 250 -5 0, passive 7 8, mouse 4 0 7 8 0, mouse 4 1 7 8 0, \
        reshape 50 60, chose 30, chose 90, closed";
    assert_eq!(assert_ends(&mut command, 0, "Wrote").join(", "), expected);
    assert_eq!(png(&picture).dimensions(), (50, 60));
    assert_eq!(png(&picture).get_pixel(0, 59).0, [90, 0, 0], "a redisplay follows a choice");
}

#[test]
fn an_event_shows_in_the_frame_of_its_number() {
    let mut command = command_for(listener);
    let film = give_script(&mut command, "timing.gif", "4 key b\n2 key a\n9 key c");
    assert_ends(command.env("FIXEDGL_FRAMES", "6"), 0, "ended before line 3 was played");
    assert_eq!(gif_colors(&film).iter().map(|color| color[0]).collect::<Vec<_>>(), [0, 0, 97, 97, 98, 98]);
    let film = give_script(&mut command, "timing.gif", "120 wait");
    assert_ends(command.env_remove("FIXEDGL_FRAMES"), 0, "");
    assert_eq!(gif_colors(&film).len(), 170);
}

#[test]
fn a_click_with_jitter_only_opens_a_menu_wherever_it_is() {
    let mut command = command_for(listener);
    for [x, y] in [[50, 20], [198, 20], [50, 98], [198, 98], [50, 50]] {
        for [right, down] in [[1, 1], [-1, -1], [1, -1]] {
            let script = format!("1 mouse-down right {x} {y}\n1 mouse-up right {} {}", x + right, y + down);
            let picture = give_script(&mut command, "jitter.png", script);
            assert!(!assert_ends(&mut command, 0, "").concat().contains("chose"), "at {x} {y}");
            assert!(png(&picture).pixels().any(|pixel| pixel.0 == [240; 3]), "it stays open");
            assert_ne!(png(&picture).get_pixel(x as u32, y as u32).0, [240; 3], "it is beside {x} {y}");
        }
    }
    let picture = give_script(&mut command, "jitter.png", "1 click right 198 98\n2 click left 190 90");
    assert!(assert_ends(&mut command, 0, "").contains(&"chose 60".to_owned()));
    assert!(png(&picture).pixels().all(|pixel| pixel.0 == [60, 0, 0]));
}

#[test]
fn a_script_is_read_as_editors_save_it() {
    let mut command = command_for(listener);
    let text = "# é\r\n1\tKEY  é \r\n\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let plain = [text.to_owned(), format!("\u{feff}{text}"), text.replace('\n', "")].map(String::into_bytes);
    for bytes in plain.into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
        give_script(&mut command, "saved.png", bytes);
        assert_eq!(assert_ends(&mut command, 0, "")[1], "key 233 0 0 0");
    }
}

#[test]
fn a_bad_line_is_an_error_with_its_number() {
    let mut command = command_for(listener);
    let cases: [(&[u8], &str); 17] = [
        (b"key g", "\"key\" is not a frame's number"),
        (b"-1 key g", "\"-1\" is not a frame's number"),
        (b"2 press g", "\"press\" is not an event"),
        (b"2 key", "key takes one key"),
        (b"2 key g # go", "key takes one key"),
        (b"2 key f13", "\"f13\" is not one character, nor a key's name"),
        (b"2 key \xe9", "it is not UTF-8 text"),
        (b"2 key-up g", "that key is not down"),
        (b"2 click 4 5", "click takes a button"),
        (b"2 click left 4.5 5", "\"4.5\" is not a whole number"),
        (b"2 click left 200 5", "200 5 is outside the window, which is 200 by 100"),
        (b"2 resize 0 5", "\"0\" is not a size"),
        (b"2 window 2", "the program has no top-level window 2"),
        (b"2 menu Red", "no menu has the entry \"Red\"; there are \"a > b\", \"Last\", \"Colour > Dark red\""),
        (b"2 menu Colour", "no menu has the entry \"Colour\""),
        (b"version 1", "the version must come before the events"),
        (b"version 2", "this release reads version 1"),
    ];
    for (line, words) in cases {
        let picture = give_script(&mut command, "bad.png", [b"# a comment\n1 wait\n", line].concat());
        assert_ends(&mut command, 1, &format!("FIXEDGL_INPUT: line 3: {words}"));
        assert!(!picture.exists(), "a picture of half the script could be taken for the result");
    }
    assert_ends(command.env("FIXEDGL_INPUT", "nowhere.txt"), 1, "FIXEDGL_INPUT: cannot read nowhere.txt");
}

struct Listener;

impl App for Listener {
    fn display(&mut self, _: &mut Control) {}

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        println!("> {key:?}");
    }

    fn mouse(&mut self, event: Mouse, position: [f32; 2], _: &mut Control) {
        println!("> {event:?} {position:?}");
    }
}

#[test]
fn an_app_hears_a_script_too() {
    let mut command = command_for(|| app::run(&Setup::new("", 9, 9), &mut Listener).unwrap());
    give_script(&mut command, "app.png", "1 key page-up\n2 mouse-down left\n3 move 3 4");
    assert_eq!(
        assert_ends(&mut command, 0, ""),
        ["PageUp", "Pressed(Left) [0.0, 0.0]", "Dragged(Left, [3.0, 4.0]) [3.0, 4.0]"]
    );
}

#[test]
fn keys_go_to_the_game_modes_window_while_there_is_one() {
    let mut command = command_for(|| {
        fn listen() {
            glutDisplayFunc(|| {});
            glutKeyboardFunc(|key, _, _| {
                println!("> {}", glutGetWindow());
                if key == b'e' {
                    glutEnterGameMode();
                    listen();
                } else {
                    glutLeaveGameMode();
                }
            });
        }
        glutGameModeString("8x8");
        glutCreateWindow("windowed");
        listen();
        glutMainLoop();
    });
    give_script(&mut command, "toggled.png", "1 key e\n2 key l\n3 key l");
    assert_eq!(assert_ends(&mut command, 0, ""), ["1", "2", "1"]);
}
