//! The pointer calls, in their core and EXT forms.

use super::super::Cases;
use super::super::stage::*;
use fixedgl::gl::*;

/// Draws a triangle from the vertex array and one other.
fn draw_with(array: GLenum) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(array);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

pub fn add(cases: &mut Cases) {
    let corners = || glVertexPointer(3, GL_FLOAT, 0, &QUAD);
    let colors = [0, 1, 2, 3].map(palette);
    for is_extension in [false, true] {
        cases.add(format!("normal-pointer-{is_extension}"), move || {
            enable(&[GL_LIGHTING, GL_LIGHT0]);
            corners();
            let normals = [[0.0_f32, 0.0, 1.0], [0.6, 0.0, 0.8], [0.0, 0.8, 0.6]];
            if is_extension {
                glNormalPointerEXT(GL_FLOAT, 0, 3, &normals)
            } else {
                glNormalPointer(GL_FLOAT, 0, &normals)
            }
            draw_with(GL_NORMAL_ARRAY);
        });
        cases.add(format!("tex-coord-pointer-{is_extension}"), move || {
            noise_texture(GL_RGB, GL_LINEAR, 1);
            corners();
            if is_extension {
                glTexCoordPointerEXT(2, GL_FLOAT, 12, 4, &QUAD);
            } else {
                glTexCoordPointer(2, GL_FLOAT, 12, &QUAD);
            }
            draw_with(GL_TEXTURE_COORD_ARRAY);
        });
        cases.add(format!("index-pointer-{is_extension}"), move || {
            corners();
            let indices = [1_i16, 0, 2, 0, 3, 0];
            if is_extension {
                glIndexPointerEXT(GL_SHORT, 4, 3, &indices)
            } else {
                glIndexPointer(GL_SHORT, 4, &indices)
            }
            query(&[GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE]);
            draw_with(GL_INDEX_ARRAY);
        });
        cases.add(format!("edge-flag-pointer-{is_extension}"), move || {
            glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
            glPointSize(5.0);
            corners();
            let flags = [GL_TRUE, GL_FALSE, GL_TRUE];
            if is_extension {
                glEdgeFlagPointerEXT(0, 3, &flags)
            } else {
                glEdgeFlagPointer(0, &flags)
            }
            draw_with(GL_EDGE_FLAG_ARRAY);
        });
    }
    cases.add("counted-vertex-and-colour-pointers", move || {
        glVertexPointerEXT(3, GL_FLOAT, 0, 4, &QUAD);
        glColorPointerEXT(4, GL_UNSIGNED_BYTE, 0, 4, &colors);
        draw_with(GL_COLOR_ARRAY);
    });
    cases.add("secondary-colour-pointer", move || {
        glEnable(GL_COLOR_SUM);
        glColor3f(0.1, 0.0, 0.1);
        corners();
        glSecondaryColorPointer(3, GL_UNSIGNED_BYTE, 4, &colors);
        draw_with(GL_SECONDARY_COLOR_ARRAY);
    });
    cases.add("fog-coordinate-pointer", move || {
        glEnable(GL_FOG);
        glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
        corners();
        glFogCoordPointer(GL_DOUBLE, 0, &[0.1, 0.9, 1.7]);
        draw_with(GL_FOG_COORD_ARRAY);
    });
    cases.add("locked-arrays", move || {
        corners();
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, &colors);
        glLockArraysEXT(0, 4);
        query(&[GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, GL_ARRAY_ELEMENT_LOCK_COUNT_EXT]);
        glLockArraysEXT(1, 2);
        draw_with(GL_COLOR_ARRAY);
        glUnlockArraysEXT();
        glUnlockArraysEXT();
        query(&[GL_ARRAY_ELEMENT_LOCK_COUNT_EXT]);
    });
    cases.add("ranges-and-second-units", move || {
        glActiveTexture(GL_TEXTURE1);
        noise_texture(GL_RGB, GL_LINEAR, 1);
        glClientActiveTexture(GL_TEXTURE1);
        glTexCoordPointer(3, GL_FLOAT, 0, &QUAD);
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, &colors);
        corners();
        [GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY].into_iter().for_each(glEnableClientState);
        glDisableClientState(GL_COLOR_ARRAY);
        glIsEnabled(GL_COLOR_ARRAY);
        glDrawRangeElements(GL_TRIANGLES, 1, 3, 3, GL_UNSIGNED_BYTE, &[3_u8, 1, 2]);
    });
    cases.add("array-addresses", || {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glVertexPointer(2, GL_FLOAT, 0, Offset(24));
        let mut address = 0;
        glGetPointerv(GL_VERTEX_ARRAY_POINTER, &mut address);
        assert_eq!(address, 24);
    });
}
