//! Vertices, arrays and text.

use super::*;

const CORNERS: [[f32; 2]; 4] = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];

fn shape(mode: GLenum, corners: &[usize]) {
    glBegin(mode);
    corners.iter().for_each(|&corner| glVertex2fv(&CORNERS[corner]));
    glEnd();
}

#[test]
fn vertices_with_no_begin() {
    certain(Mistake::VertexOutsideBlock, &["glVertex", "glBegin"], |frame| {
        clear();
        frame.if_wrong(|| CORNERS.iter().for_each(|corner| glVertex2fv(corner)));
        frame.if_cured(square);
    });
}

#[test]
fn four_vertices_of_triangles() {
    hint(Mistake::SpareVertices, &["1 of its 4", "GL_TRIANGLES"], |frame| {
        clear();
        shape(frame.pick(GL_TRIANGLES, GL_QUADS), &[0, 1, 2, 3]);
    });
}

#[test]
fn three_vertices_of_quads() {
    certain(Mistake::SpareVertices, &["3 of its 3", "GL_QUADS"], |frame| {
        clear();
        shape(frame.pick(GL_QUADS, GL_TRIANGLES), &[0, 1, 2]);
    });
}

#[test]
fn corners_out_of_order() {
    hint(Mistake::NotConvex, &["in order"], |frame| {
        clear();
        shape(GL_QUADS, &frame.pick([0, 1, 3, 2], [0, 1, 2, 3]));
    });
}

#[test]
fn a_solid_inside_out() {
    hint(Mistake::InsideOut, &["glFrontFace"], |frame| {
        solid_scene();
        glEnable(GL_CULL_FACE);
        glFrontFace(frame.pick(GL_CW, GL_CCW));
        colored_cube();
    });
}

#[test]
fn a_vertex_array_that_is_not_enabled() {
    certain(Mistake::ArrayNotEnabled, &["glDrawArrays", "glEnableClientState(GL_VERTEX_ARRAY)"], |frame| {
        clear();
        glVertexPointer(2, GL_FLOAT, 0, &CORNERS);
        frame.if_cured(|| glEnableClientState(GL_VERTEX_ARRAY));
        glDrawArrays(GL_QUADS, 0, 4);
    });
}

#[test]
fn a_colour_array_that_is_not_enabled() {
    hint(Mistake::ArrayNotEnabled, &["glEnableClientState(GL_COLOR_ARRAY)"], |frame| {
        clear();
        glVertexPointer(2, GL_FLOAT, 0, &CORNERS);
        glColorPointer(3, GL_FLOAT, 0, &[[1.0_f32, 0.0, 0.0]; 4]);
        glEnableClientState(GL_VERTEX_ARRAY);
        frame.if_cured(|| glEnableClientState(GL_COLOR_ARRAY));
        glDrawArrays(GL_QUADS, 0, 4);
    });
}

#[test]
fn text_outside_the_view() {
    let label = |frame: Frame| {
        frame.pick::<fn(f32, f32)>(glRasterPos2f, glWindowPos2f)(2.0, 2.0);
        text();
    };
    certain(Mistake::RasterPositionClipped, &["glBitmap", "glWindowPos"], |frame| {
        clear();
        label(frame);
    });
    hint(Mistake::RasterPositionClipped, &["glBitmap", "glWindowPos"], |frame| {
        clear();
        square();
        label(frame);
    });
}

#[test]
fn a_colour_after_the_raster_position() {
    hint(Mistake::RasterColor, &["glColor before glRasterPos"], |frame| {
        clear();
        glColor3f(1.0, frame.pick(1.0, 0.0), 0.0);
        glRasterPos2f(0.0, 0.0);
        glColor3f(1.0, 0.0, 0.0);
        text();
    });
}

#[test]
fn lit_text() {
    hint(Mistake::RasterColor, &["GL_LIGHTING"], |frame| {
        clear();
        glEnable(GL_LIGHT0);
        switch(GL_LIGHTING, frame.is_wrong);
        glColor3f(1.0, 0.0, 0.0);
        glRasterPos2f(0.0, 0.0);
        text();
    });
}

#[test]
fn an_overlay_that_is_culled() {
    hint(Mistake::FlatShapeCulled, &["GL_CULL_FACE"], |frame| {
        clear();
        glEnable(GL_CULL_FACE);
        corner();
        switch(GL_CULL_FACE, frame.is_wrong);
        shape(GL_QUADS, &[3, 2, 1, 0]);
    });
}

#[test]
fn attributes_after_their_vertices() {
    type Attribute = fn([f32; 2]);
    let calls: [(Attribute, &str); 2] = [
        (|[s, t]| glTexCoord2f(s, t), "call glTexCoord first"),
        (|[red, green]| glColor3f(red, green, 1.0), "call glColor first"),
    ];
    for (index, (attribute, words)) in calls.into_iter().enumerate() {
        hint(Mistake::AttributeAfterVertex, &[words], |frame| {
            clear();
            if index == 0 {
                good_texture();
            }
            glBegin(GL_QUADS);
            for corner in CORNERS {
                let give = || attribute(corner.map(|side| side + 0.5));
                frame.if_cured(give);
                glVertex2fv(&corner);
                frame.if_wrong(give);
            }
            glEnd();
        });
    }
}

#[test]
fn integers_that_are_called_floats() {
    certain(Mistake::ArrayType, &["glDrawArrays", "glVertexPointer"], |frame| {
        clear();
        // As bytes they have no type that could be refused, like C's.
        let bytes: &[u8] = bytemuck::cast_slice(&[0, 0, 1, 0, 0, 1_i32]);
        glVertexPointer(2, frame.pick(GL_FLOAT, GL_INT), 0, bytes);
        glEnableClientState(GL_VERTEX_ARRAY);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    });
}

#[test]
fn a_buffer_that_ends_too_soon() {
    certain(Mistake::PastBufferEnd, &["glDrawArrays", "6 elements of GL_VERTEX_ARRAY", "has 3"], |frame| {
        clear();
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0], [-1.0, 0.0], [0.0, -1.0_f32]];
        glBufferData(GL_ARRAY_BUFFER, frame.pick(24, 48), &corners, GL_STATIC_DRAW);
        glVertexPointer(2, GL_FLOAT, 0, NULL);
        glEnableClientState(GL_VERTEX_ARRAY);
        glDrawArrays(GL_TRIANGLES, 0, 6);
    });
}

#[test]
fn a_tight_glyph() {
    certain(Mistake::RowAlignment, &["glBitmap", "GL_UNPACK_ALIGNMENT"], |frame| {
        let mut glyph = vec![0x18_u8, 0x18, 0x18, 0x1c, 0x1c, 0x1e, 0x7e, 0x7e];
        glyph.resize(32, 0);
        clear();
        glPixelStorei(GL_UNPACK_ALIGNMENT, frame.pick(4, 1));
        glRasterPos2f(0.0, 0.0);
        glBitmap(8, 8, 0.0, 0.0, 0.0, 0.0, &glyph);
    });
}
