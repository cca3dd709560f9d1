//! Names from outside OpenGL 1.5 that tutorials use. The expected values are the specifications' arithmetic.

use super::*;

fn depth() -> f32 {
    let mut depth = [f32::NAN];
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
    depth[0]
}

fn halves<const N: usize>(format: GLenum) -> [GLhalfARB; N] {
    let mut halves = [0xffff; N];
    glReadPixels(0, 0, 1, 1, format, GL_HALF_FLOAT_ARB, &mut halves);
    halves
}

#[test]
fn the_bias_of_the_old_polygon_offset_is_a_depth() -> GLvoid {
    start(4, 4);
    glNewList(1, GL_COMPILE);
    glPolygonOffsetEXT(2.0, -0.125);
    glEndList();
    assert_eq!(floats(GL_POLYGON_OFFSET_BIAS_EXT), [0.0]);
    glCallList(1);
    assert_eq!(floats(GL_POLYGON_OFFSET_FACTOR_EXT), [2.0]);
    assert_eq!(floats(GL_POLYGON_OFFSET_BIAS_EXT), [-0.125]);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_EXT);
    glRectf(0.0, 0.0, 4.0, 4.0);
    assert!((depth() - 0.375).abs() <= f32::EPSILON, "{}", depth());
}

#[test]
fn half_floats_are_colours() {
    start(4, 4);
    // 1, 0.25, -2 and 0.75.
    let color: [GLhalf; 4] = [0x3c00, 0x3400, 0xc000, 0x3a00];
    glDrawPixels(1, 1, GL_RGBA, GL_HALF_FLOAT_ARB, &color);
    assert_eq!(pixel(0, 0), [255, 64, 0, 191]);
    // 64 / 255 is 1028.02 / 4096, and 191 / 255 is 1533.99 / 2048.
    assert_eq!(halves(GL_RGBA), [0x3c00, 0x3404, 0, 0x39fe]);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    assert_eq!(halves(GL_GREEN), [0x0434]);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_FALSE);
    glPixelTransferf(GL_RED_SCALE, 0.5);
    assert_eq!(halves(GL_RED), [0x3800]);
    glPixelTransferf(GL_RED_SCALE, 1.0);

    // Infinity, and the least subnormal number.
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_LUMINANCE_ALPHA, GL_HALF_FLOAT_ARB, &[0x7c00_u16, 1]);
    let mut texel = [0xffff_u16; 4];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_HALF_FLOAT_ARB, &mut texel);
    assert_eq!((texel, glGetError()), ([0x3c00, 0x3c00, 0x3c00, 0], GL_NO_ERROR));
}

#[test]
fn half_floats_are_depths_and_stencil_values() {
    start(4, 4);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    // Every half up to 1 is a multiple of 2^-24, so 24 bits of depth keep it.
    for half in [1_u16, 0x3ff, 0x400, 0x3555, 0x3c00, 0x3400] {
        glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_HALF_FLOAT_ARB, &[half]);
        assert_eq!(halves(GL_DEPTH_COMPONENT), [half]);
    }
    assert!((depth() - 0.25).abs() <= f32::EPSILON);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_HALF_FLOAT_ARB, &[0x4500_u16]);
    let mut stencil = [0_u8];
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut stencil);
    assert_eq!((stencil, halves(GL_STENCIL_INDEX), glGetError()), ([5], [0x4500], GL_NO_ERROR));
}

#[test]
fn the_preferred_read_format_can_be_read() {
    start(4, 4);
    glRectf(0.0, 0.0, 4.0, 4.0);
    let [format] = floats(GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES);
    let [kind] = floats(GL_IMPLEMENTATION_COLOR_READ_TYPE_OES);
    let mut color = [0_u8; 4];
    glReadPixels(0, 0, 1, 1, format as GLenum, kind as GLenum, &mut color);
    assert_eq!((color, glGetError()), ([255; 4], GL_NO_ERROR));
}

#[test]
fn sprites_and_pixel_buffers_have_their_core_names() {
    start(2, 2);
    texture(GL_RGBA, [2, 1], |_, _| [0; 4]);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 8, &[[255_u8, 0, 0, 255], [0, 255, 0, 255]], GL_STATIC_DRAW);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointSize(2.0);
    glBegin(GL_POINTS);
    glVertex2f(1.0, 1.0);
    glEnd();
    assert_eq!([pixel(0, 0), pixel(1, 0)], [[255, 0, 0, 255], [0, 255, 0, 255]]);
    assert_eq!(floats(GL_PIXEL_UNPACK_BUFFER_BINDING), [3.0]);
}
