//! The levels that GLU builds. Their sizes are those that the system's GLU gives.

use crate::start;
use fixedgl::gl::*;
use fixedgl::glu::*;
use fixedgl::{ImageTarget, InternalFormat, Pixels};

/// The defined levels of the bound texture, and their sizes.
fn levels(target: GLenum) -> Vec<(GLint, [GLint; 3])> {
    let size = |level: GLint| {
        [GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH].map(|side| {
            let mut length = 0;
            glGetTexLevelParameteriv(target, level, side, &mut length);
            length
        })
    };
    let count = if target == GL_TEXTURE_3D { 12 } else { 15 };
    (0..count).map(|level| (level, size(level))).filter(|(_, size)| size[0] > 0).collect()
}

fn reds(target: GLenum, level: GLint, count: usize) -> Vec<u8> {
    let mut texels = vec![0_u8; count];
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, &mut texels);
    glPopClientAttrib();
    assert_eq!(glGetError(), GL_NO_ERROR);
    texels
}

fn level_range() -> [GLint; 2] {
    [GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL].map(|name| {
        let mut level = 0;
        glGetTexParameteriv(GL_TEXTURE_2D, name, &mut level);
        level
    })
}

fn build_grey(width: GLsizei, height: GLsizei, texels: &[u8]) -> GLint {
    gluBuild2DMipmaps(GL_TEXTURE_2D, 1, width, height, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels)
}

#[test]
fn an_image_that_is_too_large_is_shrunk() {
    for ([width, height], shrunk) in
        [([20_000, 4], [16_384, 4]), ([32_768, 8], [16_384, 4]), ([5, 25_000], [2, 16_384])]
    {
        start(1, 1);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
        glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
        let row = |value: u8| vec![value; width as usize];
        let rows = (0..height).flat_map(|y| row(if y < height / 2 { 40 } else { 200 }));
        assert_eq!(build_grey(width, height, &row(255).into_iter().chain(rows).collect::<Vec<_>>()), 0);
        let levels = levels(GL_TEXTURE_2D);
        assert_eq!((levels.len(), levels[0].1), (15, [shrunk[0], shrunk[1], 1]));
        let half = (shrunk[0] * shrunk[1] / 2) as usize;
        assert!(reds(GL_TEXTURE_2D, 0, 2 * half) == [vec![40; half], vec![200; half]].concat());
        assert_eq!(reds(GL_TEXTURE_2D, 14, 1), [120]);
        assert_eq!(crate::floats(GL_UNPACK_SKIP_ROWS), [1.0]);
    }
    assert_eq!(gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 70_000, GL_LUMINANCE, GL_UNSIGNED_BYTE, &vec![9_u8; 140_000]), 0);
    assert_eq!((levels(GL_TEXTURE_1D)[0].1, reds(GL_TEXTURE_1D, 14, 1)), ([16_384, 1, 1], vec![9]));
}

#[test]
fn every_level_is_built_whichever_are_in_use() {
    fn in_a_list() {
        glBindTexture(GL_TEXTURE_2D, 7);
        glNewList(1, GL_COMPILE);
        glBindTexture(GL_TEXTURE_2D, 0);
        build_grey(8, 8, &[50; 64]);
        glEndList();
        glCallList(1);
    }
    fn with_a_full_stack() {
        (0..fixedgl::limits::ATTRIB_STACK_DEPTH).for_each(|_| glPushAttrib(GL_FOG_BIT));
        build_grey(8, 8, &[50; 64]);
    }
    fn typed() {
        let pixels = Pixels::rgba(&[50_u8; 256]);
        with_current(|context| build_mipmaps(context, ImageTarget::Texture2D, InternalFormat::Rgba8, [8, 8], pixels))
            .unwrap();
    }
    for build in [|| _ = build_grey(8, 8, &[50; 64]), in_a_list, with_a_full_stack, typed] {
        start(1, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
        build();
        assert_eq!(levels(GL_TEXTURE_2D), [(0, [8, 8, 1]), (1, [4, 4, 1]), (2, [2, 2, 1]), (3, [1, 1, 1])]);
        assert_eq!((reds(GL_TEXTURE_2D, 3, 1), level_range()), (vec![50], [1, 2]));
    }
}

#[test]
fn a_volume_is_averaged_along_all_three_axes() {
    start(1, 1);
    let texels = [0_u8, 8, 16, 24, 32, 40, 48, 56];
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    assert_eq!(gluBuild3DMipmaps(GL_TEXTURE_3D, 1, 2, 2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, &texels), 0);
    assert_eq!((levels(GL_TEXTURE_3D), reds(GL_TEXTURE_3D, 1, 1)), (vec![(0, [2; 3]), (1, [1; 3])], vec![28]));

    // Each layer is a texel and a row of padding, and the first is skipped.
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    let layers = (0..4096).flat_map(|z| [if z % 2 == 0 { 10_u8 } else { 30 }, 255]);
    let deep: Vec<u8> = [255, 255].into_iter().chain(layers).collect();
    assert_eq!(gluBuild3DMipmaps(GL_TEXTURE_3D, 1, 1, 1, 4096, GL_LUMINANCE, GL_UNSIGNED_BYTE, &deep), 0);
    assert_eq!((levels(GL_TEXTURE_3D)[0].1, reds(GL_TEXTURE_3D, 0, 2048)), ([1, 1, 2048], vec![20; 2048]));
}

#[test]
fn only_the_wanted_levels_are_defined() {
    let build = |[level, base, max]: [GLint; 3]| {
        let ramp = [0_u8, 8, 16, 24, 32, 40, 48, 56];
        gluBuild1DMipmapLevels(GL_TEXTURE_1D, 1, 8, GL_LUMINANCE, GL_UNSIGNED_BYTE, level, base, max, &ramp) as GLenum
    };
    start(1, 1);
    for wrong in [[-1, 0, 0], [2, 1, 3], [0, 2, 1], [1, 1, 5], [GLint::MAX; 3], [14, 14, 15]] {
        assert_eq!((build(wrong), levels(GL_TEXTURE_1D)), (GLU_INVALID_VALUE, vec![]));
    }
    assert_eq!(build([1, 2, 3]), 0);
    assert_eq!(
        (levels(GL_TEXTURE_1D), reds(GL_TEXTURE_1D, 3, 2)),
        (vec![(2, [4, 1, 1]), (3, [2, 1, 1])], vec![12, 44])
    );
}

#[test]
fn a_refused_image_defines_nothing() {
    start(1, 1);
    let huge = GLsizei::MAX;
    let results = [
        build_grey(0, 4, &[0; 16]),
        build_grey(4, -1, &[0; 16]),
        build_grey(huge, huge, &[0; 16]),
        gluBuild3DMipmaps(GL_TEXTURE_3D, 4, huge, huge, huge, GL_RGBA, GL_FLOAT, &[0.0_f32; 4]),
        gluBuild2DMipmaps(GL_TEXTURE_2D, 1, 20_000, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, NULL),
    ];
    assert_eq!(results, [GLU_INVALID_VALUE as GLint; 5]);
    assert_eq!(gluBuild2DMipmaps(GL_TEXTURE_2D, 1, 1, 1, GL_FOG, GL_FLOAT, &[0.0_f32]), GLU_INVALID_ENUM as GLint);
    assert_eq!((levels(GL_TEXTURE_2D), glGetError()), (vec![], GL_NO_ERROR));
}

#[test]
fn data_of_another_rust_type_is_refused() {
    start(1, 1);
    let wide = vec![200; 20_000];
    let results = [
        gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 2, GL_LUMINANCE, GL_FLOAT, &[1.0, 0.2]),
        gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &[255, 128, 0]),
        gluBuild2DMipmaps(GL_TEXTURE_2D, 1, 20_000, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &wide),
        gluBuild3DMipmaps(GL_TEXTURE_3D, 1, 1, 1, 2, GL_LUMINANCE, GL_FLOAT, &[0.0, 0.2]),
        gluBuild2DMipmapLevels(GL_TEXTURE_2D, 3, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, 0, 0, 0, &[255, 128, 0]),
        gluScaleImage(GL_LUMINANCE, 2, 1, GL_FLOAT, &[1.0, 0.2], 1, 1, GL_FLOAT, &mut [0.0_f32]),
        gluScaleImage(GL_LUMINANCE, 2, 1, GL_FLOAT, &[1.0_f32, 0.2], 1, 1, GL_FLOAT, &mut [0.0]),
    ];
    assert_eq!(results, [GLU_INVALID_OPERATION as GLint; 7]);
    assert_eq!([GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D].map(|target| levels(target).len()), [0; 3]);

    let packed = vec![u32::from_ne_bytes([9, 8, 7, 255]); 20_000];
    assert_eq!(gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 20_000, 1, GL_RGBA, GL_UNSIGNED_BYTE, &packed), 0);
    assert_eq!(reds(GL_TEXTURE_2D, 14, 1), [9]);
}
