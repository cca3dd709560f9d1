//! The Rust values that calls take, and the forms of released programs, which rely on inference.

use super::*;
use fixedgl::glam::{DMat4, DVec4, Mat4, Vec2, Vec3, Vec4};
use fixedgl::image::{DynamicImage, Rgb, RgbImage, Rgba, RgbaImage};

#[test]
#[allow(clippy::needless_borrows_for_generic_args, reason = "both forms must compile")]
fn glam_values_are_inputs_and_outputs() {
    start(4, 4);
    let translation = Mat4::from_translation(Vec3::new(1.0, 2.0, 3.0));
    glLoadMatrixf(&translation);
    glMultMatrixf(translation);
    assert_eq!(floats::<16>(GL_MODELVIEW_MATRIX)[12..], [2.0, 4.0, 6.0, 1.0]);
    let mut matrix = DMat4::ZERO;
    glGetDoublev(GL_MODELVIEW_MATRIX, &mut matrix);
    assert_eq!(matrix.w_axis, DVec4::new(2.0, 4.0, 6.0, 1.0));

    glColor3fv(Vec3::new(0.25, 0.5, 0.75));
    let mut color = Vec4::ZERO;
    glGetFloatv(GL_CURRENT_COLOR, &mut color);
    assert_eq!(color, Vec4::new(0.25, 0.5, 0.75, 1.0));
    glLightfv(GL_LIGHT0, GL_POSITION, Vec3::ONE);
    assert_eq!(glGetError(), GL_INVALID_OPERATION);
}

#[test]
fn glam_values_are_data() {
    start(4, 4);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, Vec3::Y);
    let mut color = Vec4::ZERO;
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, &mut color);
    assert_eq!(color, Vec4::new(0.0, 1.0, 0.0, 1.0));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[Vec2::ZERO, 9.0 * Vec2::X, 9.0 * Vec2::Y]);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_eq!(pixel(1, 1), [255; 4]);
}

#[test]
fn images_are_data_with_their_first_row_lowest() {
    start(4, 2);
    let image = RgbImage::from_fn(4, 2, |x, y| Rgb([x as u8, y as u8, 9]));
    glDrawPixels(4, 2, GL_RGB, GL_UNSIGNED_BYTE, &image);
    assert_eq!(pixel(3, 1), [3, 1, 9, 255]);
    let mut copy = RgbaImage::new(4, 2);
    glReadPixels(0, 0, 4, 2, GL_RGBA, GL_UNSIGNED_BYTE, &mut copy);
    assert_eq!(copy[(2, 0)], Rgba([2, 0, 9, 255]));
    glDrawPixels(4, 2, GL_RGBA, GL_UNSIGNED_BYTE, DynamicImage::from(copy).flipv());
    assert_eq!(pixel(3, 1), [3, 0, 9, 255]);
}

#[test]
fn an_image_of_other_channels_is_refused() {
    let found = cases::stage::diagnostics_of([4, 4], || {
        let mut image = RgbaImage::new(4, 4);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, &image);
        glReadPixels(0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, &mut image);
        glDrawPixels(4, 4, GL_RGB, GL_UNSIGNED_BYTE, DynamicImage::from(image));
    });
    assert_eq!(found.len(), 3, "{found:#?}");
    assert!(found.iter().all(|found| found.cause.contains("4 bytes") && found.cure.contains("GL_RGBA")), "{found:#?}");
}

#[test]
fn one_number_is_room_for_one_depth() {
    start(4, 4);
    let mut depth = 0.0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
    assert_eq!((depth, glGetError()), (1.0, GL_NO_ERROR));
}

#[test]
fn text_names_lists() {
    start(4, 4);
    glNewList(b'a'.into(), GL_COMPILE);
    glTranslatef(1.0, 0.0, 0.0);
    glEndList();
    glCallLists(3, GL_UNSIGNED_BYTE, "aba");
    glCallLists(1, GL_UNSIGNED_BYTE, &String::from("a"));
    assert_eq!(floats::<16>(GL_MODELVIEW_MATRIX)[12], 3.0);
}

/// None of these would compile if the argument also took a `bool`, a `usize` or an array of vectors.
#[test]
fn released_programs_leave_types_to_inference() {
    start(4, 4);
    let is_on = floats::<1>(GL_DEPTH_TEST) != [0.0];
    glDepthMask(is_on.into());
    glColorMask(is_on as _, 1, Default::default(), GL_TRUE);
    let vertices = [0.0_f32; 6];
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, size_of_val(&vertices) as _, &vertices, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, size_of::<[f32; 2]>().try_into().unwrap(), NULL);
    glColor3fv(&[1_u8.into(), 0_u8.into(), 0_u8.into()]);
    glNormal3fv(Vec3::X.as_ref());
    assert_eq!((floats(GL_COLOR_WRITEMASK), glGetError()), ([0.0, 1.0, 0.0, 1.0], GL_NO_ERROR));
}
