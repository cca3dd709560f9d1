//! Pixel history and the debug views.

use super::*;
use cases::stage::{HEIGHT, WIDTH};
use cases::{judge, random};
use fixedgl::debug::{DebugView, Rejection, Sink};
use fixedgl::{Context, ContextOptions};

#[test]
fn the_last_colour_is_the_framebuffers_and_watching_changes_nothing() {
    let mut fragments = 0;
    for seed in 0..400 {
        let (program, mut dice) = (random::program(seed), fastrand::Rng::with_seed(seed));
        let (x, y) = (dice.u32(WIDTH / 4..WIDTH * 3 / 4), dice.u32(HEIGHT / 4..HEIGHT * 3 / 4));
        let history = std::cell::Cell::new(None);
        let mut options = ContextOptions::default();
        options.diagnostics = Some(Sink::callback(|_| {}));
        let watched = judge::render(options, &|| {
            with_current(|context| context.watch_pixel(x as i32, y as i32)).unwrap();
            random::run(&program);
            history.set(with_current(Context::take_pixel_history).ok());
        });
        let history = history.take().unwrap();
        assert_eq!(history.color(), watched.color.get_pixel(x, HEIGHT - 1 - y).0, "seed {seed}: {history}");
        assert!(watched == judge::render(ContextOptions::default(), &|| random::run(&program)), "seed {seed}");
        fragments += history.events.iter().filter(|event| event.fragment.is_some()).count();
    }
    assert!(fragments > 200, "only {fragments} fragments were seen");
}

#[test]
fn a_history_tells_each_step() {
    start(8, 8);
    texture(GL_RGBA, [2, 2], |s, t| [s * 200, t * 100, 0, 255]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glEnable(GL_DEPTH_TEST);
    with_current(|context| context.watch_pixel(2, 3)).unwrap();
    for _ in 0..2 {
        glBegin(GL_TRIANGLES);
        for (s, t) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)] {
            glTexCoord2f(s, t);
            glVertex2f(s * 8.0, t * 8.0);
        }
        glEnd();
    }
    let history = with_current(Context::take_pixel_history).unwrap();
    let [first, second] = [0, 1].map(|index| history.events[index].fragment.as_ref().unwrap());
    assert_eq!((first.weights, first.units[0].coordinates), ([0.25, 0.3125, 0.4375], [0.3125, 0.4375]));
    let texels: Vec<_> = first.units[0].texels.iter().map(|texel| (texel.place, texel.weight * 64.0)).collect();
    assert_eq!(texels, [([0, 0, 0], 35.0), ([1, 0, 0], 5.0), ([0, 1, 0], 21.0), ([1, 1, 0], 3.0)]);
    assert_near(history.color(), [25.0, 37.5, 0.0, 255.0]);
    assert_eq!((first.rejection, second.rejection, second.draw), (None, Some(Rejection::Depth), 2));
    assert!(history.to_string().contains("rejected by the depth test"));
}

#[test]
fn views_show_what_they_name() {
    let view = |view: DebugView, layers: usize| {
        start(4, 4);
        let mut context = release_current().unwrap();
        context.set_debug_view(view);
        make_current(context);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        fixedgl::texturing::Texels::from_fn(16, 16, |_| [0.5, 0.5, 0.5, 1.0]).unwrap().create_texture_gl();
        [GL_TEXTURE_2D, GL_DEPTH_TEST].into_iter().for_each(glEnable);
        for _ in 0..layers {
            glBegin(GL_QUADS);
            for (s, t) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
                glTexCoord2f(s, t);
                glVertex3f(s * 4.0, t * 4.0, 0.5);
            }
            glEnd();
        }
        pixel(1, 2)
    };
    assert_near(view(DebugView::TexCoords, 1), [0.375 * 255.0, 0.625 * 255.0, 0.0, 255.0]);
    let grey = 255.0 * (1.0_f64 - 0.25).powf(0.25);
    assert_near(view(DebugView::Depth, 1), [grey, grey, grey, 255.0]);
    // Four texels a pixel is level 2, which is green.
    let [red, green, blue, _] = view(DebugView::MipLevel, 1);
    assert!(green > 2 * red.max(blue).min(127));
    assert_eq!(view(DebugView::Overdraw, 3)[0], 3 * view(DebugView::Overdraw, 1)[0]);
    assert_ne!(view(DebugView::Overdraw, 1)[0], 0);
}
