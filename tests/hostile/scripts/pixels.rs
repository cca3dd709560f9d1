//! Packing, unpacking and copying of pixels.

use super::Dice;
use fixedgl::gl::*;

pub const TARGETS: [GLenum; 7] = [
    GL_TEXTURE_2D,
    GL_TEXTURE_2D,
    GL_TEXTURE_2D,
    GL_TEXTURE_1D,
    GL_TEXTURE_3D,
    GL_TEXTURE_RECTANGLE_ARB,
    GL_TEXTURE_CUBE_MAP,
];
pub const BUFFERS: [GLenum; 4] =
    [GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER_ARB, GL_PIXEL_UNPACK_BUFFER_ARB];
pub const STORAGE: [GLenum; 12] = [
    GL_RGBA8,
    GL_RGBA,
    GL_RGBA,
    GL_RGB,
    GL_ALPHA,
    GL_INTENSITY,
    GL_DEPTH_COMPONENT16,
    GL_DEPTH_COMPONENT32F,
    GL_DEPTH24_STENCIL8,
    GL_SRGB8_EXT,
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
];

fn layout(d: &mut Dice<'_>) -> (GLenum, GLenum) {
    let formats = [
        GL_RGBA,
        GL_RGBA,
        GL_BGRA,
        GL_RGB,
        GL_RED,
        GL_LUMINANCE_ALPHA,
        GL_DEPTH_COMPONENT,
        GL_STENCIL_INDEX,
        GL_COLOR_INDEX,
        GL_DEPTH_STENCIL,
    ];
    let kinds = [
        GL_UNSIGNED_BYTE,
        GL_UNSIGNED_BYTE,
        GL_UNSIGNED_BYTE,
        GL_BYTE,
        GL_SHORT,
        GL_UNSIGNED_INT,
        GL_INT,
        GL_FLOAT,
        GL_HALF_FLOAT_ARB,
        GL_BITMAP,
        GL_UNSIGNED_SHORT_5_6_5,
        GL_UNSIGNED_INT_2_10_10_10_REV,
        GL_UNSIGNED_INT_24_8,
    ];
    (d.pick(&formats), d.pick(&kinds))
}

pub fn step(d: &mut Dice<'_>) {
    let (choice, (format, kind), target) = (d.byte() % 30, layout(d), d.pick(&TARGETS));
    let face =
        if target == GL_TEXTURE_CUBE_MAP { GL_TEXTURE_CUBE_MAP_POSITIVE_X + u32::from(d.byte() % 6) } else { target };
    let [level, border] = [d.int(4) & !1, d.int(5) / 4].map(|value| if value == 2 { d.int(3) } else { value });
    let (storage, side) = (d.pick(&STORAGE), d.int(20));
    match choice {
        0 | 1 => glPixelStorei(d.pick(&[GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES]) + u32::from(d.byte() % 6), d.int(9)),
        2 => glPixelStorei(GL_PACK_SKIP_IMAGES + u32::from(d.byte() % 4), d.int(9)),
        3 => glPixelTransferf(GL_MAP_COLOR + u32::from(d.byte() % 16), d.float() * d.pick(&[1.0, 40.0])),
        4 => glPixelMapfv(GL_PIXEL_MAP_I_TO_I + u32::from(d.byte() % 10), d.int(5), &d.floats::<4>()),
        5 => glPixelZoom(d.float(), d.float()),
        6 => glWindowPos3f(d.float() * 50.0, d.float() * 50.0, d.float()),
        7 => glDrawPixels(side, d.int(20), format, kind, &d.data()),
        8 => glReadPixels(d.int(80), d.int(80), side, d.int(20), format, kind, &mut d.data()),
        9 => glCopyPixels(d.int(80), d.int(80), side, d.int(20), d.pick(&[GL_COLOR, GL_DEPTH, GL_STENCIL])),
        10 => glBitmap(side, d.int(20), d.float(), d.float(), d.float(), d.float(), &d.data()),
        11 => glTexImage1D(GL_TEXTURE_1D, level, storage, side, border, format, kind, &d.data()),
        12 => glTexImage2D(face, level, storage, side, d.int(20), border, format, kind, &d.data()),
        13 => glTexImage2D(face, level, storage, side, side, border, format, kind, NULL),
        14 => glTexImage3D(GL_TEXTURE_3D, level, storage, side, d.int(6), d.int(6), border, format, kind, &d.data()),
        15 => glTexSubImage2D(face, level, d.int(5), d.int(5), d.int(9), d.int(9), format, kind, &d.data()),
        16 => glTexSubImage3D(
            GL_TEXTURE_3D,
            level,
            d.int(3),
            d.int(3),
            d.int(3),
            d.int(4),
            d.int(3),
            d.int(3),
            format,
            kind,
            &d.data(),
        ),
        17 => glCopyTexImage2D(face, level, storage, d.int(80), d.int(80), side, d.int(20), border),
        18 => glCopyTexSubImage2D(face, level, d.int(5), d.int(5), d.int(80), d.int(80), d.int(9), d.int(9)),
        19 => glGetTexImage(face, level, format, kind, &mut d.data()),
        20 => glCompressedTexImage2D(face, level, storage, side, d.int(9), 0, d.int(9).wrapping_mul(8), &d.data()),
        21 => glCompressedTexSubImage2D(
            face,
            level,
            d.int(5),
            d.int(5),
            d.int(5),
            d.int(5),
            storage,
            d.int(3).wrapping_mul(8),
            &d.data(),
        ),
        22 => glGetCompressedTexImage(face, level, &mut d.data()),
        23 => glGenerateMipmap(target),
        24 => glPolygonStipple(&d.data()),
        25 => glGetPolygonStipple(&mut d.data()),
        26 => glBindBuffer(d.pick(&BUFFERS), d.name()),
        27 => glBufferData(d.pick(&BUFFERS), d.int(200) as isize, &d.data(), GL_STATIC_DRAW),
        28 => glReadPixels(0, 0, d.int(4), d.int(4), format, kind, Offset(d.int(9) as usize)),
        _ => glTexImage2D(face, 0, storage, d.int(4), d.int(4), 0, format, kind, Offset(d.int(9) as usize)),
    }
}
