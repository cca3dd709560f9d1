//! Every type and form of the calls that give a vertex or one of its attributes.

use super::super::Cases;
use super::super::stage::*;
use fixedgl::gl::*;

trait Component: Copy {
    /// Four different values, as whole numbers where the type has no others.
    fn plain() -> [Self; 4];
    /// Four different values that stand for fractions (table 2.9).
    fn fractions() -> [Self; 4];
}

macro_rules! components {
    ($($type:ty: $one:expr),*) => {$(
        impl Component for $type {
            fn plain() -> [Self; 4] {
                [41.3, 53.7, 1.0, 2.0].map(|value| value as Self)
            }

            fn fractions() -> [Self; 4] {
                [0.2, 0.9, 0.5, 0.7].map(|value| (value * f64::from($one)) as Self)
            }
        }
    )*};
}

components!(i8: i8::MAX, u8: u8::MAX, i16: i16::MAX, u16: u16::MAX, i32: i32::MAX, u32: u32::MAX, f32: 1.0, f64: 1.0);

/// Adds a case for the scalar form and one for the vector form of each call. `$around` makes the call and shows its
/// effect.
macro_rules! forms {
    ($cases:ident, $around:expr, $values:ident $lead:tt: $($components:tt $($scalar:ident $vector:ident),*;)*) => {
        $($(forms!(@one $cases $around, $values $lead $components $scalar $vector);)*)*
    };
    (@one $cases:ident $around:expr, $values:ident ($($lead:expr)?) ($($component:ident)*) $scalar:ident $vector:ident) => {
        $cases.add(stringify!($scalar), || {
            let [$($component,)* ..] = Component::$values();
            $around(&|| $scalar($($lead,)? $($component),*));
        });
        $cases.add(stringify!($vector), || $around(&|| $vector($($lead,)? &Component::$values())));
    };
}

/// Asks for the value before the next call could hide a wrong one.
fn setting(pname: GLenum) -> impl Fn(&dyn Fn()) {
    move |call| {
        project(|| glOrtho(0.0, WIDTH.into(), 0.0, HEIGHT.into(), -4.0, 4.0));
        call();
        query(&[pname]);
    }
}

fn on_second_unit(call: &dyn Fn()) {
    call();
    glActiveTexture(GL_TEXTURE1);
    query(&[GL_CURRENT_TEXTURE_COORDS]);
}

/// As the last corner of a triangle.
fn as_corner(call: &dyn Fn()) {
    project(|| glOrtho(0.0, WIDTH.into(), 0.0, HEIGHT.into(), -4.0, 4.0));
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_TRIANGLES);
    glVertex2f(3.2, 4.1);
    glVertex2f(70.3, 9.4);
    call();
    glEnd();
}

/// As a parameter of a curve and a patch that span the plain values.
fn as_parameter(call: &dyn Fn()) {
    glMap1f(GL_MAP1_VERTEX_3, 0.0, 100.0, 3, 4, QUAD.as_flattened());
    glMap2f(GL_MAP2_VERTEX_3, 0.0, 100.0, 3, 2, 0.0, 200.0, 6, 2, QUAD.as_flattened());
    enable(&[GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3]);
    glPointSize(3.0);
    glBegin(GL_POINTS);
    call();
    glEnd();
}

pub fn add(cases: &mut Cases) {
    forms! { cases, as_corner, plain():
        (a b) glVertex2s glVertex2sv, glVertex2i glVertex2iv, glVertex2f glVertex2fv, glVertex2d glVertex2dv;
        (a b c) glVertex3s glVertex3sv, glVertex3i glVertex3iv, glVertex3f glVertex3fv, glVertex3d glVertex3dv;
        (a b c d) glVertex4s glVertex4sv, glVertex4i glVertex4iv, glVertex4f glVertex4fv, glVertex4d glVertex4dv;
    }
    forms! { cases, setting(GL_CURRENT_TEXTURE_COORDS), plain():
        (a) glTexCoord1s glTexCoord1sv, glTexCoord1i glTexCoord1iv, glTexCoord1f glTexCoord1fv, glTexCoord1d
            glTexCoord1dv;
        (a b) glTexCoord2s glTexCoord2sv, glTexCoord2i glTexCoord2iv, glTexCoord2f glTexCoord2fv, glTexCoord2d
            glTexCoord2dv;
        (a b c) glTexCoord3s glTexCoord3sv, glTexCoord3i glTexCoord3iv, glTexCoord3f glTexCoord3fv, glTexCoord3d
            glTexCoord3dv;
        (a b c d) glTexCoord4s glTexCoord4sv, glTexCoord4i glTexCoord4iv, glTexCoord4f glTexCoord4fv, glTexCoord4d
            glTexCoord4dv;
    }
    forms! { cases, on_second_unit, plain(GL_TEXTURE1):
        (a) glMultiTexCoord1s glMultiTexCoord1sv, glMultiTexCoord1i glMultiTexCoord1iv, glMultiTexCoord1f
            glMultiTexCoord1fv, glMultiTexCoord1d glMultiTexCoord1dv;
        (a b) glMultiTexCoord2s glMultiTexCoord2sv, glMultiTexCoord2i glMultiTexCoord2iv, glMultiTexCoord2f
            glMultiTexCoord2fv, glMultiTexCoord2d glMultiTexCoord2dv;
        (a b c) glMultiTexCoord3s glMultiTexCoord3sv, glMultiTexCoord3i glMultiTexCoord3iv, glMultiTexCoord3f
            glMultiTexCoord3fv, glMultiTexCoord3d glMultiTexCoord3dv;
        (a b c d) glMultiTexCoord4s glMultiTexCoord4sv, glMultiTexCoord4i glMultiTexCoord4iv, glMultiTexCoord4f
            glMultiTexCoord4fv, glMultiTexCoord4d glMultiTexCoord4dv;
    }
    forms! { cases, setting(GL_CURRENT_COLOR), fractions():
        (a b c) glColor3b glColor3bv, glColor3s glColor3sv, glColor3i glColor3iv, glColor3f glColor3fv, glColor3d
            glColor3dv, glColor3ub glColor3ubv, glColor3us glColor3usv, glColor3ui glColor3uiv;
        (a b c d) glColor4b glColor4bv, glColor4s glColor4sv, glColor4i glColor4iv, glColor4f glColor4fv, glColor4d
            glColor4dv, glColor4ub glColor4ubv, glColor4us glColor4usv, glColor4ui glColor4uiv;
    }
    forms! { cases, setting(GL_CURRENT_SECONDARY_COLOR), fractions():
        (a b c) glSecondaryColor3b glSecondaryColor3bv, glSecondaryColor3s glSecondaryColor3sv, glSecondaryColor3i
            glSecondaryColor3iv, glSecondaryColor3f glSecondaryColor3fv, glSecondaryColor3d glSecondaryColor3dv,
            glSecondaryColor3ub glSecondaryColor3ubv, glSecondaryColor3us glSecondaryColor3usv, glSecondaryColor3ui
            glSecondaryColor3uiv;
    }
    forms! { cases, setting(GL_CURRENT_NORMAL), fractions():
        (a b c) glNormal3b glNormal3bv, glNormal3s glNormal3sv, glNormal3i glNormal3iv, glNormal3f glNormal3fv,
            glNormal3d glNormal3dv;
    }
    forms! { cases, setting(GL_CURRENT_FOG_COORD), plain():
        (a) glFogCoordf glFogCoordfv, glFogCoordd glFogCoorddv;
    }
    forms! { cases, setting(GL_CURRENT_INDEX), plain():
        (a) glIndexs glIndexsv, glIndexi glIndexiv, glIndexf glIndexfv, glIndexd glIndexdv, glIndexub glIndexubv;
    }
    forms! { cases, as_parameter, plain():
        (a) glEvalCoord1f glEvalCoord1fv, glEvalCoord1d glEvalCoord1dv;
        (a b) glEvalCoord2f glEvalCoord2fv, glEvalCoord2d glEvalCoord2dv;
    }
    forms! { cases, setting(GL_CURRENT_RASTER_POSITION), plain():
        (a b) glRasterPos2s glRasterPos2sv, glRasterPos2i glRasterPos2iv, glRasterPos2f glRasterPos2fv, glRasterPos2d
            glRasterPos2dv;
        (a b c) glRasterPos3s glRasterPos3sv, glRasterPos3i glRasterPos3iv, glRasterPos3f glRasterPos3fv,
            glRasterPos3d glRasterPos3dv;
        (a b c d) glRasterPos4s glRasterPos4sv, glRasterPos4i glRasterPos4iv, glRasterPos4f glRasterPos4fv,
            glRasterPos4d glRasterPos4dv;
    }
    forms! { cases, setting(GL_CURRENT_RASTER_POSITION), plain():
        (a b) glWindowPos2s glWindowPos2sv, glWindowPos2i glWindowPos2iv, glWindowPos2f glWindowPos2fv, glWindowPos2d
            glWindowPos2dv;
        (a b c) glWindowPos3s glWindowPos3sv, glWindowPos3i glWindowPos3iv, glWindowPos3f glWindowPos3fv,
            glWindowPos3d glWindowPos3dv;
    }
    cases.add("edge-flag-vector", || setting(GL_EDGE_FLAG)(&|| glEdgeFlagv(&[GL_FALSE])));
    cases.add("rectangles", || {
        in_pixels();
        glRects(2, 3, 9, 8);
        glRecti(12, 3, 19, 9);
        glRectd(22.2, 3.7, 29.1, 10.8);
        glRectsv(&[2, 23], &[9, 28]);
        glRectiv(&[12, 23], &[19, 29]);
        glRectfv(&[22.2, 23.7], &[29.1, 30.8]);
        glRectdv(&[32.2, 23.7], &[39.1, 31.8]);
    });
}
