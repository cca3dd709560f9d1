//! The worked values of texture-mapping courses, and faults that other emulators have shipped.

use super::*;
use fixedgl::glu::*;

fn own_place(i: u8, j: u8) -> [u8; 4] {
    [i, j, 0, 255]
}

#[test]
fn nearest_lookup_scales_by_the_size() {
    start(1, 1);
    texture(GL_RGB, [20, 15], own_place);
    assert_eq!(look_up(0.34, 0.72), own_place(6, 10));
    assert_eq!(look_up(0.97, 0.97), own_place(19, 14));
}

#[test]
fn each_axis_wraps_in_its_own_way() {
    start(1, 1);
    texture(GL_RGB, [25, 15], own_place);
    assert_eq!(look_up(-0.1, 1.5), own_place(22, 7));
    assert_eq!(look_up(-0.1, 1.5), look_up(0.9, 0.5));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    assert_eq!(look_up(-0.1, 1.5), own_place(22, 14));
}

#[test]
fn attributes_follow_the_harmonic_mean_of_depth() {
    for (weight, depth) in [(0.5, 111.11), (0.2, 104.167)] {
        make_current(fixedgl::Context::new(11, 1).unwrap());
        texture(GL_RGB, [250, 1], own_place);
        // The first and last pixel centres have the eye depths 100 and 125, and s says how far between they are.
        glBegin(GL_QUADS);
        for (x, y, w) in [
            (-10.0 / 11.0, -1.0, 100.0),
            (10.0 / 11.0, -1.0, 125.0),
            (10.0 / 11.0, 1.0, 125.0),
            (-10.0 / 11.0, 1.0, 100.0),
        ] {
            glTexCoord1f((w - 100.0) / 25.0);
            glVertex4f(x * w, y * w, 0.0, w);
        }
        glEnd();
        assert_eq!(pixel((weight * 10.0) as GLint, 0)[0], ((depth - 100.0) * 10.0) as u8);
    }
}

#[test]
fn a_colour_that_is_set_once_blends_in_every_triangle() {
    start(2, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(1.0, 0.0, 0.0, 0.4);
    for x in [0.0, 1.0] {
        glBegin(GL_TRIANGLES);
        [[x, 0.0], [x + 1.0, 0.0], [x + 0.5, 2.0]].iter().for_each(|corner| glVertex2fv(corner));
        glEnd();
    }
    assert_eq!(all_pixels(), [[102, 0, 0, 41]; 2]);
}

#[test]
fn a_corner_off_screen_does_not_change_the_colours() {
    for far in [200.0, 2e5] {
        start(100, 1);
        glBegin(GL_TRIANGLES);
        for (red, x, y) in [(0.0, 0.0, -9.0), (1.0, far, 0.0), (0.0, 0.0, 9.0)] {
            glColor3f(red, 1.0, 0.0);
            glVertex2f(x, y);
        }
        glEnd();
        assert_near(pixel(79, 0), [255.0 * 79.5 / f64::from(far), 255.0, 0.0, 255.0]);
    }
}

#[test]
fn a_floor_behind_the_eye_is_cut_at_the_near_plane() {
    make_current(fixedgl::Context::new(8, 8).unwrap());
    glFrustum(-2.0, 2.0, -2.0, 2.0, 2.0, 100.0);
    glRotatef(90.0, 1.0, 0.0, 0.0);
    glTranslatef(0.0, 0.0, 1.0);
    glRectf(-50.0, -50.0, 50.0, 50.0);
    // The floor meets the near plane a quarter of the way up, and the horizon is half way.
    assert_eq!([1, 2, 3, 4].map(|y| pixel(4, y)[0]), [0, 255, 255, 0]);
}

#[test]
fn a_modulated_texture_is_lit() {
    start(1, 1);
    texture(GL_RGB, [1, 1], |_, _| [200, 100, 50, 255]);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    cases::stage::enable(&[GL_LIGHTING, GL_LIGHT0]);
    glNormal3f(0.8, 0.0, 0.6);
    let light = 0.2 * 0.2 + 0.8 * 0.6;
    assert_near(look_up(0.0, 0.0), [200.0 * light, 100.0 * light, 50.0 * light, 255.0]);
    assert_eq!(floats(GL_CURRENT_NORMAL), [0.8, 0.0, 0.6]);
}

#[test]
fn texture_zero_and_names_that_were_never_generated_work() {
    start(1, 1);
    for name in [0, 77, u32::MAX] {
        glBindTexture(GL_TEXTURE_2D, name);
        texture(GL_RGB, [1, 1], |_, _| [name as u8, 9, 9, 255]);
    }
    for name in [0, 77, u32::MAX] {
        glBindTexture(GL_TEXTURE_2D, name);
        assert_eq!((look_up(0.0, 0.0), glIsTexture(name) != 0), ([name as u8, 9, 9, 255], name != 0));
    }
    let mut fresh = [0; 100];
    glGenTextures(100, &mut fresh);
    assert!(fresh.iter().all(|name| ![0, 77, u32::MAX].contains(name)));
}

#[test]
fn q_divides_at_each_pixel() {
    start(10, 1);
    texture(GL_RGB, [200, 1], own_place);
    glBegin(GL_QUADS);
    for (x, y) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
        glTexCoord4f(x * 3.0, 0.0, 0.0, 1.0 + 3.0 * x);
        glVertex2f(x * 10.0, y);
    }
    glEnd();
    assert_eq!(pixel(4, 0)[0], (200.0 * 1.35 / 2.35) as u8);
}

#[test]
fn a_spare_vertex_is_dropped() {
    start(4, 4);
    for block in [&[[0, 0], [1, 0], [0, 1], [4, 4]][..], &[[4, 0], [0, 4]]] {
        glBegin(GL_TRIANGLES);
        block.iter().for_each(|corner| glVertex2iv(corner));
        glEnd();
    }
    assert_eq!(pixel(3, 3), [0; 4]);
}

#[test]
fn an_alpha_texture_keeps_the_fragments_colour() {
    start(1, 1);
    texture(GL_ALPHA, [1, 1], |_, _| [1, 2, 3, 100]);
    glColor4ub(10, 20, 30, 51);
    assert_eq!(look_up(0.0, 0.0), [10, 20, 30, 100]);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    assert_eq!(look_up(0.0, 0.0), [10, 20, 30, 20]);
}

#[test]
fn the_last_row_of_a_sub_image_needs_no_padding() {
    start(1, 1);
    texture(GL_LUMINANCE, [64, 64], own_place);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 512);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    let bytes = vec![99_u8; 39 * 512 + 36];
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 36, 40, GL_LUMINANCE, GL_UNSIGNED_BYTE, &bytes[1..]);
    assert_eq!(glGetError(), GL_INVALID_OPERATION);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 36, 40, GL_LUMINANCE, GL_UNSIGNED_BYTE, &bytes);
    assert_eq!([35.5, 36.5].map(|i| look_up(i / 64.0, 39.5 / 64.0)[0]), [99, 36]);
}

#[test]
fn resizing_while_drawing_touches_only_the_buffer() {
    start(50, 50);
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (width, height) = (rng.u32(0..200), rng.u32(0..200));
        glRectf(-900.0, -900.0, 900.0, 900.0);
        // Through the surface, so that the context has draws queued for the old size.
        let surface = with_current(|context| Ok(context.surface().clone())).unwrap();
        surface.resize(width, height).unwrap();
        with_current(|context| context.set_surfaces(surface.clone(), surface)).unwrap();
        glViewport(-5, -5, 300, 300);
        gluOrtho2D(-1.0, 1.0, -1.0, 1.0);
        glRectf(-900.0, -900.0, 900.0, 900.0);
        assert!(width * height == 0 || all_pixels() == vec![[255; 4]; (width * height) as usize]);
    }
}
