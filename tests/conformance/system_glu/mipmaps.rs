//! Which levels are built, and how large.

use super::*;

/// The width and height of each level that a 2D texture has afterwards.
fn levels(build: impl FnOnce() -> GLint) -> Vec<[GLint; 2]> {
    let side = |level: GLint, name: GLenum| {
        let mut length = 0;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &mut length);
        length
    };
    let program = || {
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
        assert_eq!(build(), 0);
        (0..15).map(|level| [side(level, GL_TEXTURE_WIDTH), side(level, GL_TEXTURE_HEIGHT)]).collect()
    };
    // SAFETY: each slice holds its whole image.
    unsafe { Reference::new(8, 8).unwrap().run(program) }.unwrap()
}

#[test]
fn large_images_shrink_to_the_same_sizes() {
    let glu = library();
    for [width, height] in [[8, 8], [20_000, 6], [32_768, 8], [5, 25_000], [16_385, 1]] {
        let texels = vec![0_u8; (width * height) as usize];
        let ours = levels(|| gluBuild2DMipmaps(GL_TEXTURE_2D, 1, width, height, GL_RED, GL_UNSIGNED_BYTE, &texels));
        let theirs = levels(|| {
            system!(glu, gluBuild2DMipmaps(
                GL_TEXTURE_2D => u32, 1 => i32, width => i32, height => i32, GL_RED => u32, GL_UNSIGNED_BYTE => u32,
                texels.as_ptr() => *const u8
            ) -> i32)
        });
        assert_eq!(ours, theirs);
    }
}

#[test]
fn the_same_chosen_levels_are_built() {
    let glu = library();
    let texels = [0_u8; 256];
    for ([width, height], [level, base, max]) in [([16, 4], [0, 1, 3]), ([16, 16], [2, 2, 6]), ([2, 8], [1, 1, 4])] {
        let ours = levels(|| {
            gluBuild2DMipmapLevels(GL_TEXTURE_2D, 1, width, height, GL_RED, GL_UNSIGNED_BYTE, level, base, max, &texels)
        });
        let theirs = levels(|| {
            system!(glu, gluBuild2DMipmapLevels(
                GL_TEXTURE_2D => u32, 1 => i32, width => i32, height => i32, GL_RED => u32, GL_UNSIGNED_BYTE => u32,
                level => i32, base => i32, max => i32, texels.as_ptr() => *const u8
            ) -> i32)
        });
        assert_eq!(ours, theirs);
    }
}
