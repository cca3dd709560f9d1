//! Safe scenes that put the two sides out of step. The real OpenGL must not be given memory that is too short for it.

use fixedgl::gl::*;
use fixedgl::reference::compare;
use fixedgl::{BufferTarget, ClientArray, Context, Data, Input, Packing, Scalar, StoreParameter};
use std::cell::Cell;

fn typed(change: impl FnOnce(&mut Context) -> fixedgl::Result) {
    with_current(change).unwrap();
}

#[track_caller]
fn assert_withheld(call: &str, scene: impl FnOnce()) {
    let mismatches = compare(64, 64, scene).unwrap().mismatches;
    let is_withheld = mismatches.iter().any(|found| found.call == call && found.description.contains("not passed on"));
    assert!(is_withheld, "{mismatches:#?}");
}

#[test]
fn row_lengths_that_only_one_side_has_reset() {
    assert_withheld("glReadPixels", || {
        glPixelStorei(GL_PACK_ROW_LENGTH, 1 << 22);
        typed(|context| context.pixel_store(Packing::Pack, StoreParameter::RowLength(0)));
        glReadPixels(0, 0, 64, 64, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 64 * 64 * 4]);
    });
    assert_withheld("glTexImage2D", || {
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 22);
        typed(|context| context.pixel_store(Packing::Unpack, StoreParameter::RowLength(0)));
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[0_u8; 64 * 64 * 4]);
    });
}

#[test]
fn another_context_in_the_middle_of_a_scene() {
    assert_withheld("glGetPolygonStipple", || {
        glPixelStorei(GL_PACK_ROW_LENGTH, 1 << 28);
        make_current(Context::new(64, 64).unwrap());
        glGetPolygonStipple(&mut [0_u8; 128]);
    });
}

#[test]
fn a_texture_that_only_the_real_side_has_enlarged() {
    const RGBA16F: GLenum = 0x881a;
    assert_withheld("glGetTexImage", || {
        glBindTexture(GL_TEXTURE_2D, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glTexStorage2D(GL_TEXTURE_2D, 1, RGBA16F, 2048, 2048);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 4]);
    });
}

#[test]
fn an_offset_into_a_buffer_that_only_fixedgl_has_bound() {
    assert_withheld("glDrawPixels", || {
        typed(|context| context.bind_buffer(BufferTarget::PixelUnpack, 1));
        typed(|context| context.buffer_data(BufferTarget::PixelUnpack, 64, NULL, fixedgl::BufferUsage::StaticDraw));
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, Offset(16));
    });
}

#[test]
fn arrays_that_only_fixedgl_has_lengthened() {
    const FAR: GLint = 3_000_000;
    let draws: [(&str, fn()); 5] = [
        ("glDrawArrays", || glDrawArrays(GL_POINTS, FAR, 1)),
        ("glDrawElements", || glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, &[FAR])),
        ("glMultiDrawArrays", || glMultiDrawArrays(GL_POINTS, &[0, FAR], &[1, 1], 2)),
        ("glArrayElement", || {
            glBegin(GL_POINTS);
            glArrayElement(FAR);
            glEnd();
        }),
        ("glDrawElements", || {
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
            glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, &[FAR], GL_STATIC_DRAW);
            typed(|context| context.buffer_sub_data(BufferTarget::ElementArray, 0, 4, &[0_u32]));
            glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, NULL);
        }),
    ];
    for (call, draw) in draws {
        assert_withheld(call, || {
            glEnableClientState(GL_VERTEX_ARRAY);
            glVertexPointer(2, GL_FLOAT, 0, &[0.0_f32; 2]);
            let long = vec![0.0_f32; 2 * FAR as usize + 2];
            typed(|context| context.array_pointer(ClientArray::Vertex, 2, Scalar::F32, 0, &long));
            draw();
        });
    }
}

/// It has all its values when it is first asked, and none after that.
struct Fickle<T> {
    values: Vec<T>,
    was_asked: Cell<bool>,
}

impl<T> Fickle<T> {
    fn new(values: Vec<T>) -> Self {
        Self { values, was_asked: Cell::new(false) }
    }
}

impl<T> Input<T> for Fickle<T> {
    fn values(&self, _: usize) -> &[T] {
        if self.was_asked.replace(true) { &[] } else { &self.values }
    }
}

impl Data for Fickle<u8> {
    fn bytes(&self, needed: usize) -> Option<&[u8]> {
        Some(self.values(needed))
    }
}

#[test]
fn arguments_that_answer_differently_when_asked_again() {
    assert_withheld("glDeleteTextures", || glDeleteTextures(1 << 20, Fickle::new(vec![1; 1 << 20])));
    assert_withheld("glCallLists", || glCallLists(1 << 20, GL_UNSIGNED_BYTE, Fickle::new(vec![1_u8; 1 << 20])));
    assert_withheld("glBufferData", || {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, 1 << 20, Fickle::new(vec![1_u8; 1 << 20]), GL_STATIC_DRAW);
    });
    // A short vector is padded with zeros, so the sides merely disagree.
    let comparison = compare(8, 8, || {
        glLoadMatrixf(Fickle::new(vec![1.0; 16]));
        glGetFloatv(GL_MODELVIEW_MATRIX, &mut [0.0; 16]);
    });
    assert_eq!(comparison.unwrap().mismatches.len(), 1);
}

#[test]
fn typed_calls_that_change_no_length_withhold_nothing() {
    let comparison = compare(64, 64, || {
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
        typed(|context| context.frame().map(drop));
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[200_u8; 20]);
    });
    assert!(comparison.unwrap().agrees());
}

/// The cases otherwise run unguarded. None of their valid calls may be withheld by mistake.
#[test]
fn the_guard_lets_every_valid_call_through() {
    for group in ["texturing", "pixels", "objects", "entry_points"] {
        for case in super::cases::group(group).iter().filter(|case| case.rule.needs_the_real_side()) {
            let comparison = compare(super::WIDTH, super::HEIGHT, || case.draw()).unwrap();
            assert_eq!(comparison.mismatches, [], "{}", case.name);
        }
    }
}
