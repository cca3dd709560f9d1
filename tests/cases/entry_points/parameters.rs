//! The other types of the calls that set and get parameters, matrices and evaluator maps.

use super::super::Cases;
use super::super::stage::*;
use fixedgl::gl::*;

/// As integers, these stand for a quarter, a half, nothing and all.
const COLOR: [GLint; 4] = [GLint::MAX / 4, GLint::MAX / 2, 0, GLint::MAX];

fn lighting(cases: &mut Cases) {
    cases.add("lights-of-integers", || {
        glLighti(GL_LIGHT1, GL_SPOT_CUTOFF, 35);
        glLightiv(GL_LIGHT1, GL_DIFFUSE, &COLOR);
        glLightiv(GL_LIGHT1, GL_POSITION, &[3, -4, 5, 1]);
        for pname in [GL_SPOT_CUTOFF, GL_DIFFUSE, GL_POSITION] {
            glGetLightfv(GL_LIGHT1, pname, &mut [0.0; 4]);
            glGetLightiv(GL_LIGHT1, pname, &mut [0; 4]);
        }
    });
    cases.add("materials-of-integers", || {
        glMateriali(GL_FRONT, GL_SHININESS, 35);
        glMaterialiv(GL_FRONT, GL_SPECULAR, &COLOR);
        for pname in [GL_SHININESS, GL_SPECULAR] {
            glGetMaterialfv(GL_FRONT, pname, &mut [0.0; 4]);
            glGetMaterialiv(GL_FRONT, pname, &mut [0; 4]);
        }
    });
    cases.add("light-model-forms", || {
        glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1.0);
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &[0.1, 0.5, 0.9, 0.3]);
        query(&[GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_AMBIENT]);
        glLightModeliv(GL_LIGHT_MODEL_AMBIENT, &COLOR);
        query(&[GL_LIGHT_MODEL_AMBIENT]);
    });
}

fn texturing(cases: &mut Cases) {
    cases.add("environment-forms", || {
        glTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &COLOR);
        glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &mut [0.0; 4]);
        glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mut 0);
        glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, &mut 0);
    });
    cases.add("generation-forms", || {
        glTexGend(GL_S, GL_TEXTURE_GEN_MODE, f64::from(GL_SPHERE_MAP));
        glTexGenf(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR as f32);
        glTexGendv(GL_S, GL_OBJECT_PLANE, &[0.5, 1.5, -2.5, 3.0]);
        glTexGeniv(GL_T, GL_OBJECT_PLANE, &[5, -6, 7, 8]);
        for coord in [GL_S, GL_T] {
            glGetTexGeniv(coord, GL_TEXTURE_GEN_MODE, &mut 0);
            glGetTexGendv(coord, GL_OBJECT_PLANE, &mut [0.0; 4]);
        }
    });
}

fn matrices(cases: &mut Cases) {
    let doubles: [f64; 16] = std::array::from_fn(|index| (index * index % 7) as f64 * 0.25 - 0.5);
    let floats = doubles.map(|value| value as f32);
    cases.add("matrix-forms", move || {
        let calls: [&dyn Fn(); 11] = [
            &|| glLoadMatrixd(&doubles),
            &|| glMultMatrixf(&floats),
            &|| glMultTransposeMatrixd(&doubles),
            &|| glLoadTransposeMatrixf(&floats),
            &|| glMultMatrixd(&doubles),
            &|| glMultTransposeMatrixf(&floats),
            &|| glLoadTransposeMatrixd(&doubles),
            &|| glRotated(33.0, 0.2, -0.5, 0.7),
            &|| glFrustum(-1.0, 2.0, -0.5, 1.5, 1.0, 9.0),
            &|| glScaled(1.5, -2.0, 0.25),
            &|| glTranslated(0.5, 3.0, -1.25),
        ];
        for call in calls {
            call();
            glGetDoublev(GL_MODELVIEW_MATRIX, &mut [0.0; 16]);
        }
    });
    cases.add("clip-plane-in-eye-coordinates", || {
        glRotatef(40.0, 0.0, 1.0, 0.0);
        glClipPlane(GL_CLIP_PLANE2, &[1.0, 2.0, 3.0, 4.0]);
        glGetClipPlane(GL_CLIP_PLANE2, &mut [0.0; 4]);
    });
}

fn evaluators(cases: &mut Cases) {
    cases.add("maps-of-doubles", || {
        let points = QUAD.map(|corner| corner.map(f64::from));
        glMap1d(GL_MAP1_VERTEX_3, -1.0, 2.0, 3, 4, points.as_flattened());
        glMap2d(GL_MAP2_VERTEX_3, 0.0, 3.0, 3, 2, 1.0, 2.0, 6, 2, points.as_flattened());
        glMapGrid1d(5, -0.5, 1.5);
        glMapGrid2d(3, 0.5, 2.5, 4, 1.25, 1.75);
        query(&[GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS, GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS]);
        for map in [GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3] {
            glGetMapdv(map, GL_COEFF, &mut [0.0; 12]);
            glGetMapiv(map, GL_DOMAIN, &mut [0; 4]);
        }
        glEnable(GL_MAP1_VERTEX_3);
        glPointSize(3.0);
        glBegin(GL_POINTS);
        (0..=5).for_each(glEvalPoint1);
        glEnd();
    });
}

pub fn add(cases: &mut Cases) {
    lighting(cases);
    texturing(cases);
    matrices(cases);
    evaluators(cases);
    cases.add("plain-state-in-other-types", || {
        glFogiv(GL_FOG_COLOR, &COLOR);
        glPointParameteri(GL_POINT_SIZE_MIN, 3);
        glPointParameteriv(GL_POINT_DISTANCE_ATTENUATION, &[2, 0, 5]);
        glClearIndex(6.0);
        glBlendEquation(GL_MAX);
        query(&[GL_BLEND_EQUATION]);
        glIndexMask(0x35);
        for pname in
            [GL_FOG_COLOR, GL_POINT_SIZE_MIN, GL_POINT_DISTANCE_ATTENUATION, GL_INDEX_CLEAR_VALUE, GL_INDEX_WRITEMASK]
        {
            glGetBooleanv(pname, &mut [0; 4]);
            glGetIntegerv(pname, &mut [0; 4]);
            glGetDoublev(pname, &mut [0.0; 4]);
        }
    });
}
