//! Data of another Rust type than the call names is refused, and data that only holds that type's bytes is not.

use super::*;
use fixedgl::debug::Diagnostic;
use fixedgl::glam::{DVec2, IVec2, Vec2, Vec4};
use fixedgl::{ClientArray, Context, Data, ErrorKind, Pixels, Primitive, Rect, Scalar};

const RED: [u8; 4] = [255, 0, 0, 255];
const BLANK: [u8; 4] = [0; 4];
/// It covers the whole of a 4x4 window.
const TRIANGLE: [[f32; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];
const DOUBLES: [[f64; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];

/// The errors of a program, and the colour of a pixel afterwards.
fn outcome(program: impl FnOnce()) -> (Vec<Diagnostic>, [u8; 4]) {
    let mut color = BLANK;
    let mut found = cases::stage::diagnostics_of([4, 4], || {
        glClear(GL_COLOR_BUFFER_BIT);
        glColor4ubv(&RED);
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, &TRIANGLE);
        program();
        glGetError();
        glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 0);
        color = pixel(0, 0);
    });
    found.retain(|found| matches!(found.mistake, fixedgl::debug::Mistake::Error(_)));
    (found, color)
}

/// The one refusal names both types, its cure names `cure`, and nothing is drawn.
#[track_caller]
fn refused([given, named, cure]: [&str; 3], program: impl FnOnce()) {
    let (found, color) = outcome(program);
    let [refusal] = &found[..] else { panic!("{found:#?}") };
    println!("{refusal}");
    assert!(refusal.cause.contains(given) && refusal.cause.contains(named), "{refusal}");
    assert!(refusal.cure.contains(cure), "{refusal}");
    assert_eq!(refusal.call.location.map(|location| location.file()), Some(file!()));
    assert_eq!(color, BLANK);
}

#[track_caller]
fn draws(expected: [u8; 4], program: impl FnOnce()) {
    assert_eq!(outcome(program), (Vec::new(), expected));
}

fn draw() {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

fn draw_vertices(kind: GLenum, vertices: impl Data) {
    glVertexPointer(2, kind, 0, vertices);
    draw();
}

fn draw_colors(stride: GLsizei, colors: impl Data) {
    glEnableClientState(GL_COLOR_ARRAY);
    glColorPointer(4, GL_UNSIGNED_BYTE, stride, colors);
    draw();
}

fn draw_interleaved(data: impl Data) {
    glInterleavedArrays(GL_C4UB_V2F, 0, data);
    draw();
}

fn fill_buffer<T: bytemuck::Pod>(target: GLenum, values: &[T]) {
    glBindBuffer(target, target);
    glBufferData(target, size_of_val(values) as GLsizeiptr, values, GL_STATIC_DRAW);
}

fn update_buffer<T: bytemuck::Pod>(offset: GLintptr, values: &[T]) {
    glBufferSubData(GL_ARRAY_BUFFER, offset, size_of_val(values) as GLsizeiptr, values);
}

#[test]
fn vertices_of_another_type() {
    refused(["f64", "GL_FLOAT", "f32"], || draw_vertices(GL_FLOAT, &DOUBLES));
    refused(["f64", "GL_FLOAT", "GL_DOUBLE"], || draw_vertices(GL_FLOAT, &DOUBLES.map(DVec2::from)));
    refused(["f64", "GL_FLOAT", "f32"], || draw_vertices(GL_FLOAT, std::sync::Arc::<[_]>::from(DOUBLES)));
    refused(["f32", "GL_DOUBLE", "GL_FLOAT"], || draw_vertices(GL_DOUBLE, &TRIANGLE.map(Vec2::from)));
    refused(["f32", "GL_SHORT", "i16"], || draw_vertices(GL_SHORT, &[-1.5_f32, -1.5, 3.5, -1.5, -1.5, 3.5]));
    refused(["f32", "GL_INT", "i32"], || draw_vertices(GL_INT, &TRIANGLE));
    refused(["i32", "GL_FLOAT", "GL_INT"], || draw_vertices(GL_FLOAT, &[-1, -1, 3, -1, -1, 3]));
    refused(["i32", "GL_FLOAT", "f32"], || draw_vertices(GL_FLOAT, &[IVec2::X, IVec2::Y, IVec2::ONE]));
    refused(["i32", "GL_SHORT", "i16"], || draw_vertices(GL_SHORT, &[-1, -1, 3, -1, -1, 3]));
    refused(["i16", "GL_INT", "GL_SHORT"], || draw_vertices(GL_INT, &[-1_i16, -1, 3, -1, -1, 3]));
}

#[test]
fn every_way_to_draw_an_array_is_refused() {
    let ways: [fn(); 4] = [
        || glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, &[0_u8, 1, 2]),
        || glMultiDrawElements(GL_TRIANGLES, &[3], GL_UNSIGNED_BYTE, &[&[0_u8, 1, 2]], 1),
        || {
            glBegin(GL_TRIANGLES);
            for element in 0..3 {
                glArrayElement(element);
            }
            glEnd();
        },
        || {
            glNewList(1, GL_COMPILE);
            draw();
            glEndList();
            glCallList(1);
        },
    ];
    for way in ways {
        refused(["f64", "GL_FLOAT", "f32"], || {
            glInterleavedArrays(GL_V2F, 0, &DOUBLES);
            way();
        });
        refused(["f64", "GL_FLOAT", "f32"], || {
            fill_buffer(GL_ARRAY_BUFFER, &DOUBLES);
            glVertexPointer(2, GL_FLOAT, 0, NULL);
            way();
        });
    }
}

#[test]
fn colours_of_another_type() {
    refused(["i32", "GL_UNSIGNED_BYTE", "u8"], || draw_colors(0, &[[255, 0, 0, 255]; 3]));
    refused(["u32", "GL_UNSIGNED_BYTE", "u8"], || draw_colors(0, &[[255_u32, 0, 0, 255]; 3]));
    refused(["f32", "GL_UNSIGNED_BYTE", "GL_FLOAT"], || draw_colors(0, &[Vec4::new(1.0, 0.2, 0.0, 1.0); 3]));
}

#[test]
fn indices_of_another_type() {
    refused(["i32", "GL_UNSIGNED_SHORT", "u16"], || glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, &[0, 1, 2]));
    refused(["i32", "GL_UNSIGNED_BYTE", "GL_UNSIGNED_INT"], || {
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, &[0, 1, 2, 0, 2, 1])
    });
    refused(["usize", "GL_UNSIGNED_SHORT", "u16"], || {
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, &[0_usize, 1, 2])
    });
    refused(["u16", "GL_UNSIGNED_INT", "GL_UNSIGNED_SHORT"], || {
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, &[0_u16, 1, 2])
    });
    refused(["i32", "GL_UNSIGNED_SHORT", "u16"], || {
        fill_buffer(GL_ELEMENT_ARRAY_BUFFER, &[0, 1, 2]);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, NULL);
    });
    refused(["i32", "GL_UNSIGNED_BYTE", "u8"], || glCallLists(2, GL_UNSIGNED_BYTE, &[1, 2]));
    refused(["f64", "GL_FLOAT", "f32"], || glCallLists(2, GL_FLOAT, &[1.0, 2.0]));
}

#[test]
fn images_of_another_type() {
    let bytes = ["i32", "GL_UNSIGNED_BYTE", "u8"];
    refused(bytes, || glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, &[[255, 0, 0]; 2]));
    refused(bytes, || glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[255, 0, 0, 255]));
    refused(bytes, || glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &vec![[[256, 0, 0, 255]; 2]; 3]));
    refused(["f64", "GL_FLOAT", "f32"], || glDrawPixels(1, 1, GL_RGB, GL_FLOAT, &[1.0, 0.2, 0.0]));
    refused(["f32", "GL_UNSIGNED_BYTE", "GL_FLOAT"], || glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &[1.0_f32; 4]));
    refused(["u16", "GL_UNSIGNED_BYTE", "GL_UNSIGNED_SHORT"], || {
        glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, &[65_535_u16; 3])
    });
    refused(["i32", "GL_UNSIGNED_SHORT_5_6_5", "u16"], || {
        glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &[0xf800, 0x07e0])
    });
    refused(["i32", "bytes", "u8"], || glPolygonStipple(&[0xaa; 128]));
    refused(["i32", "bytes", "u8"], || {
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glBitmap(8, 2, 0.0, 0.0, 0.0, 0.0, &[0xff, 0x81]);
    });
    refused(["i32", "bytes", "u8"], || {
        let block = [0x00, 0xf8, 0x00, 0xf8, 0, 0, 0, 0];
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, &block);
    });
    refused(bytes, || {
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 1);
        glBufferData(GL_PIXEL_UNPACK_BUFFER_ARB, 16, &[[255, 0, 0, 255]; 4], GL_STATIC_DRAW);
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    });
}

#[test]
fn read_backs_into_another_type() {
    let mut color = [7; 4];
    refused(["i32", "GL_UNSIGNED_BYTE", "u8"], || glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color));
    assert_eq!(color, [7; 4]);
    refused(["f64", "GL_FLOAT", "f32"], || glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut [0.0]));
    refused(["f32", "GL_UNSIGNED_BYTE", "u8"], || glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &mut [0_f32; 3]));
    refused(["u32", "GL_UNSIGNED_BYTE", "u8"], || glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &mut [0_u32; 3]));
    refused(["i32", "bytes", "u8"], || glGetPolygonStipple(&mut [0; 128]));
    refused(["i32", "GL_UNSIGNED_BYTE", "u8"], || {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &RED);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, &mut vec![0; 3]);
    });
    refused(["f64", "f32", "f32"], || {
        fill_buffer(GL_ARRAY_BUFFER, &TRIANGLE);
        glGetBufferSubData(GL_ARRAY_BUFFER, 0, 24, &mut [0.0; 6]);
    });
    refused(["i32", "u8", "u8"], || {
        fill_buffer(GL_PIXEL_PACK_BUFFER_ARB, &[0.5_f32]);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glGetBufferSubData(GL_PIXEL_PACK_BUFFER_ARB, 0, 4, &mut [0; 4]);
    });
}

#[test]
fn a_buffer_knows_the_type_of_each_part() {
    let doubles = ["f64", "GL_FLOAT", "f32"];
    refused(doubles, || {
        fill_buffer(GL_ARRAY_BUFFER, &TRIANGLE);
        update_buffer(16, &[3.0]);
        draw_vertices(GL_FLOAT, NULL);
    });
    refused(doubles, || {
        fill_buffer(GL_ARRAY_BUFFER, &[0_u8; 48]);
        glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY).unwrap().write(0, &DOUBLES).unwrap();
        glUnmapBuffer(GL_ARRAY_BUFFER);
        draw_vertices(GL_FLOAT, NULL);
    });
    refused(doubles, || {
        fill_buffer(GL_COPY_READ_BUFFER, &DOUBLES);
        fill_buffer(GL_ARRAY_BUFFER, &[0_f32; 14]);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 8, 48);
        draw_vertices(GL_FLOAT, Offset(8));
    });
    // What is written over, or lies beside the array, does not count.
    draws(RED, || {
        fill_buffer(GL_ARRAY_BUFFER, &[1.0; 9]);
        update_buffer(24, &TRIANGLE);
        draw_vertices(GL_FLOAT, Offset(24));
    });
    draws(RED, || {
        fill_buffer(GL_ARRAY_BUFFER, &DOUBLES);
        update_buffer(0, bytemuck::cast_slice::<_, u8>(&TRIANGLE));
        draw_vertices(GL_FLOAT, NULL);
    });
    draws([0, 255, 0, 255], || {
        fill_buffer(GL_ARRAY_BUFFER, &[0_u8; 48]);
        for (corner, offset) in TRIANGLE.iter().zip([0, 16, 32]) {
            update_buffer(offset, corner);
            update_buffer(offset + 8, &[0, u16::MAX, 0, u16::MAX]);
        }
        glVertexPointer(2, GL_FLOAT, 16, NULL);
        glColorPointer(4, GL_UNSIGNED_SHORT, 16, Offset(8));
        glEnableClientState(GL_COLOR_ARRAY);
        draw();
    });
}

#[test]
fn right_arrays_draw_in_silence() {
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
    #[repr(C)]
    struct Vertex {
        color: [u8; 4],
        position: [f32; 2],
    }
    draws(RED, || draw_vertices(GL_DOUBLE, &DOUBLES));
    draws(RED, || draw_vertices(GL_FLOAT, bytemuck::cast_slice::<_, u8>(&TRIANGLE)));
    draws(RED, || draw_vertices(GL_FLOAT, bytemuck::cast_slice::<_, u32>(&TRIANGLE)));
    draws(RED, || glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, &[0, 1, 2]));
    draws(RED, || glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, &[0_i16, 1, 2]));
    // Some of these look like ordinary floats.
    for color in [[0, 255, 0, 255], [10, 20, 30, 63], [10, 20, 200, 64], [0, 0, 255, 191], [255, 0, 0, 0]] {
        let packed = u32::from_ne_bytes(color);
        let floats = TRIANGLE.map(|[x, y]| [f32::from_bits(packed), x, y]);
        draws(color, || draw_colors(0, &[packed; 3]));
        draws(color, || draw_interleaved(&floats));
        draws(color, || draw_interleaved(&TRIANGLE.map(|position| Vertex { color, position })));
        draws(color, || {
            fill_buffer(GL_ARRAY_BUFFER, &floats);
            draw_interleaved(NULL);
        });
    }
}

#[test]
fn right_images_draw_in_silence() {
    let packed = u32::from_ne_bytes(RED);
    draws(RED, || glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[packed; 4]));
    draws(RED, || glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[packed; 16]));
    draws(RED, || glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[packed.cast_signed(); 16]));
    draws([255, 0, 0, 0], || glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[255; 4]));
    draws(RED, || glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &[0xf800_u16; 2]));
    draws(RED, || glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &[0xff00_00ff_u32]));
    draws(RED, || {
        glPolygonStipple(&[0x80_u32; 32]);
        glEnable(GL_POLYGON_STIPPLE);
        draw();
    });
    draws(RED, || {
        draw();
        let mut words = [0_u32; 16];
        glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &mut words);
        glReadPixels(0, 0, 4, 4, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, &mut [0_u32; 16]);
        glReadPixels(0, 0, 4, 4, GL_DEPTH_COMPONENT, GL_FLOAT, &mut [0_u32; 16]);
        let mut signed_words = [0; 4];
        glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &mut signed_words);
        assert_eq!((words[3], signed_words[3]), (packed, packed.cast_signed()));
    });
}

#[test]
fn zeros_are_zeros_in_any_type() {
    draws(BLANK, || {
        draw();
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &[0; 4]);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, &[0.0; 3]);
    });
}

#[test]
fn a_size_that_cuts_the_data_short_does_not_hide_its_type() {
    refused(["i32", "GL_UNSIGNED_BYTE", "u8"], || {
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, &[0, 1, 2], GL_STATIC_DRAW);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
    });
}

#[test]
fn scaling_checks_both_images() {
    use fixedgl::glu::gluScaleImage;
    const BYTE: GLenum = GL_UNSIGNED_BYTE;
    start(1, 1);
    assert_ne!(gluScaleImage(GL_RGBA, 1, 1, BYTE, &[255, 0, 0, 255], 1, 1, BYTE, &mut [0_u8; 4]), 0);
    assert_ne!(gluScaleImage(GL_RGBA, 1, 1, BYTE, &RED, 1, 1, GL_FLOAT, &mut [0.0; 4]), 0);
}

#[test]
fn the_typed_context_returns_the_refusal() {
    let mut context = Context::new(4, 4).unwrap();
    context.set_array_enabled(ClientArray::Vertex, true).unwrap();
    context.array_pointer(ClientArray::Vertex, 2, Scalar::F32, 0, &DOUBLES).unwrap();
    let errors = [
        (context.draw_arrays(Primitive::Triangles, 0, 3), ["f64", "f32"]),
        (context.draw_elements(Primitive::Triangles, 3, Scalar::U16, &[0, 1, 2]), ["i32", "u16"]),
        (context.draw_pixels([1, 1], Pixels::rgba(&[255, 0, 0, 255])), ["i32", "u8"]),
        (context.read_pixels(Rect::sized(1, 1), Pixels::rgba(&mut [0; 4])), ["i32", "u8"]),
    ];
    for (result, types) in errors {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidOperation);
        assert!(types.iter().all(|name| error.to_string().contains(name)), "{error}");
    }
}
