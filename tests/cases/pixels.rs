//! Pixel rectangles, and images going in and out.

use super::stage::*;
use super::{Cases, named};
use fixedgl::gl::*;

pub const FORMATS: [(&str, GLenum); 12] = named![
    GL_RED,
    GL_GREEN,
    GL_BLUE,
    GL_ALPHA,
    GL_RG,
    GL_RGB,
    GL_RGBA,
    GL_BGR,
    GL_BGRA,
    GL_ABGR_EXT,
    GL_LUMINANCE,
    GL_LUMINANCE_ALPHA
];
pub const TYPES: [(&str, GLenum); 7] =
    named![GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT, GL_UNSIGNED_INT, GL_INT, GL_FLOAT];
const PACKED_RGB: [(&str, GLenum); 4] =
    named![GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV];
const PACKED_RGBA: [(&str, GLenum); 8] = named![
    GL_UNSIGNED_SHORT_4_4_4_4,
    GL_UNSIGNED_SHORT_4_4_4_4_REV,
    GL_UNSIGNED_SHORT_5_5_5_1,
    GL_UNSIGNED_SHORT_1_5_5_5_REV,
    GL_UNSIGNED_INT_8_8_8_8,
    GL_UNSIGNED_INT_8_8_8_8_REV,
    GL_UNSIGNED_INT_10_10_10_2,
    GL_UNSIGNED_INT_2_10_10_10_REV,
];

/// Enough values of a type for any small image.
pub fn image_data(kind: GLenum, seed: u64) -> Vec<u32> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..2048).map(|_| if kind == GL_FLOAT { rng.f32().to_bits() } else { rng.u32(..) }).collect()
}

fn round_trip(format: GLenum, kind: GLenum) {
    let data = image_data(kind, 1);
    glWindowPos2i(3, 2);
    glPixelZoom(3.0, 4.0);
    glDrawPixels(9, 7, format, kind, &data);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 5, 3, 0, format, kind, &data);
    glGetTexImage(GL_TEXTURE_2D, 0, format, kind, &mut [0_u32; 64]);
    glEnable(GL_TEXTURE_2D);
    env(GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glTranslatef(0.5, 0.5, 0.0);
    glScalef(0.5, 0.5, 1.0);
    quad();
    // Dark, because Mesa's luminance overflows 32-bit integers when it reaches 1.
    glClearColor(0.2, 0.4, 0.2, 0.6);
    glScissor(60, 0, 7, 3);
    glEnable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(60, 0, 7, 3, format, kind, &mut [0_u32; 128]);
}

fn formats(cases: &mut Cases) {
    let plain = FORMATS.into_iter().flat_map(|format| TYPES.map(|kind| (format, kind)));
    let packed = PACKED_RGB
        .map(|kind| (FORMATS[4], kind))
        .into_iter()
        .chain([FORMATS[5], FORMATS[7]].into_iter().flat_map(|format| PACKED_RGBA.map(|kind| (format, kind))));
    for ((format_name, format), (name, kind)) in plain.chain(packed) {
        cases.add(format!("pixels-{format_name}-{name}"), move || round_trip(format, kind));
    }
    // Mesa converts signed values by a later version's rule, which for a byte is beyond the depth tolerance.
    for (name, kind) in TYPES.into_iter().filter(|kind| kind.1 != GL_BYTE) {
        cases.add(format!("pixels-depth-{name}"), move || {
            glEnable(GL_DEPTH_TEST);
            glClearDepth(0.6);
            glClear(GL_DEPTH_BUFFER_BIT);
            glColor3f(1.0, 1.0, 0.0);
            glWindowPos2i(5, 5);
            let positive: Vec<u32> =
                image_data(kind, 2).iter().map(|bits| bits & if kind == GL_FLOAT { !0 } else { 0x7f7f_7f7f }).collect();
            glDrawPixels(20, 20, GL_DEPTH_COMPONENT, kind, &positive);
            glReadPixels(3, 3, 8, 8, GL_DEPTH_COMPONENT, kind, &mut [0_u32; 64]);
        });
    }
    // Mesa 22.3 never returns from drawing stencil values of the type GL_BITMAP.
    for (name, kind) in named![GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT] {
        cases.add(format!("pixels-stencil-{name}"), move || {
            glStencilMask(0x7e);
            glWindowPos2i(5, 5);
            glDrawPixels(20, 20, GL_STENCIL_INDEX, kind, &image_data(kind, 3));
            glReadPixels(3, 3, 8, 8, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &mut [0_u32; 64]);
        });
    }
}

fn modes(cases: &mut Cases) {
    let stores = [
        ("alignment-1", GL_UNPACK_ALIGNMENT, 1),
        ("alignment-8", GL_UNPACK_ALIGNMENT, 8),
        ("row-length", GL_UNPACK_ROW_LENGTH, 13),
        ("skip-pixels", GL_UNPACK_SKIP_PIXELS, 3),
        ("skip-rows", GL_UNPACK_SKIP_ROWS, 2),
        ("swap-bytes", GL_UNPACK_SWAP_BYTES, 1),
        ("lsb-first", GL_UNPACK_LSB_FIRST, 1),
    ];
    for (name, pname, value) in stores {
        cases.add(format!("store-{name}"), move || {
            glPixelStorei(GL_UNPACK_ROW_LENGTH, 21);
            glPixelStorei(pname, value);
            glPixelStorei(GL_PACK_ROW_LENGTH, 11);
            glPixelStorei(pname - GL_UNPACK_SWAP_BYTES + GL_PACK_SWAP_BYTES, value);
            glWindowPos2i(3, 2);
            glDrawPixels(9, 7, GL_RGB, GL_UNSIGNED_SHORT, &image_data(0, 4));
            glWindowPos2i(30, 30);
            glBitmap(11, 9, 0.0, 0.0, 0.0, 0.0, &noise(200, 5));
            glReadPixels(60, 2, 5, 3, GL_RGB, GL_UNSIGNED_BYTE, &mut [0_u32; 128]);
        });
    }
    let transfers: [(&str, fn()); 2] = [
        ("scale-bias", || {
            glPixelTransferf(GL_RED_SCALE, 0.5);
            glPixelTransferf(GL_GREEN_BIAS, 0.25);
            glPixelTransferf(GL_ALPHA_SCALE, 1.5);
        }),
        ("zoom-mirrored", || glPixelZoom(-1.0, 2.0)),
    ];
    for (name, set) in transfers {
        cases.add(format!("transfer-{name}"), move || {
            set();
            glWindowPos2i(30, 3);
            glDrawPixels(20, 12, GL_RGBA, GL_UNSIGNED_BYTE, &noise(960, 6));
            glWindowPos2i(50, 40);
            glCopyPixels(22, 0, 20, 12, GL_COLOR);
        });
    }
    // These two go through a texture, since Mesa's glDrawPixels misapplies the maps.
    cases.add("color-map", || {
        glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
        (GL_PIXEL_MAP_R_TO_R..=GL_PIXEL_MAP_A_TO_A).for_each(|map| {
            glPixelMapfv(map, 256, &(0..256).map(|step| 1.0 - step as f32 / 255.0).collect::<Vec<_>>())
        });
        glGetPixelMapusv(GL_PIXEL_MAP_G_TO_G, &mut [0; 256]);
        noise_texture(GL_RGBA, GL_NEAREST, 6);
        quad();
    });
    cases.add("color-indices", || {
        (GL_PIXEL_MAP_I_TO_R..=GL_PIXEL_MAP_I_TO_A)
            .for_each(|map| glPixelMapfv(map, 4, &palette(map as usize).map(|value| f32::from(value) / 255.0)));
        glPixelTransferi(GL_INDEX_SHIFT, -1);
        glPixelTransferi(GL_INDEX_OFFSET, 1);
        set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &noise(64, 7));
        glEnable(GL_TEXTURE_2D);
        quad();
    });
}

fn rectangles(cases: &mut Cases) {
    cases.add("bitmaps-advance", || {
        in_pixels();
        glColor3f(1.0, 1.0, 0.0);
        glRasterPos2f(4.3, 20.6);
        glColor3f(0.0, 0.0, 0.0);
        (0..7).for_each(|glyph| glBitmap(9, 12, 1.0, 2.5, 11.5, 3.25, &noise(48, glyph)));
        query(&[GL_CURRENT_RASTER_POSITION]);
    });
    cases.add("raster-position", || {
        in_perspective();
        enable(&[GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST]);
        glNormal3f(0.0, 0.6, 0.8);
        glTexCoord3f(0.1, 0.2, 0.3);
        glRasterPos3f(-0.3, 0.2, 0.5);
        query(&[
            GL_CURRENT_RASTER_POSITION,
            GL_CURRENT_RASTER_COLOR,
            GL_CURRENT_RASTER_TEXTURE_COORDS,
            GL_CURRENT_RASTER_DISTANCE,
            GL_CURRENT_RASTER_POSITION_VALID,
        ]);
        glBitmap(16, 16, 0.0, 0.0, 0.0, 0.0, &noise(64, 1));
        glRasterPos3f(9.0, 0.0, 0.0);
        query(&[GL_CURRENT_RASTER_POSITION_VALID]);
        glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, &noise(64, 1));
    });
    cases.add("rectangle-fragments", || {
        enable(&[GL_DEPTH_TEST]);
        crossing();
        enable(&[GL_BLEND, GL_ALPHA_TEST]);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glAlphaFunc(GL_GREATER, 0.4);
        glWindowPos3f(-6.0, 10.0, 0.5);
        glDrawPixels(60, 40, GL_RGBA, GL_UNSIGNED_BYTE, &noise(9600, 8));
    });
    for (name, kind) in named![GL_COLOR, GL_DEPTH, GL_STENCIL] {
        cases.add(format!("copy-{name}"), move || {
            enable(&[GL_DEPTH_TEST, GL_STENCIL_TEST]);
            glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
            crossing();
            glDisable(GL_STENCIL_TEST);
            glDepthFunc(GL_ALWAYS);
            glWindowPos2i(30, 25);
            glCopyPixels(10, 10, 40, 35, kind);
        });
    }
    for (name, format) in super::texture_matrix::FORMATS.into_iter().chain(named![GL_DEPTH_COMPONENT24]) {
        cases.add(format!("copy-texture-{name}"), move || {
            glEnable(GL_DEPTH_TEST);
            quad();
            glDisable(GL_DEPTH_TEST);
            set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
            glCopyTexImage2D(GL_TEXTURE_2D, 0, format, 20, 20, 16, 16, 0);
            glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 2, 50, 40, 8, 6);
            glEnable(GL_TEXTURE_2D);
            env(GL_TEXTURE_ENV_MODE, GL_REPLACE);
            glShadeModel(GL_FLAT);
            crossing();
        });
    }
    cases.add("proxy", || {
        for side in [64, 1 << 20] {
            glTexImage2D(GL_PROXY_TEXTURE_2D, 1, GL_RGBA8, side, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
            [GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT]
                .into_iter()
                .for_each(|pname| glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 1, pname, &mut 0));
        }
    });
}

pub fn add(cases: &mut Cases) {
    [formats, modes, rectangles].iter().for_each(|add| add(cases));
}
