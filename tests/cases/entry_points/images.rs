//! The image calls of one and three dimensions, fixed storage, and the pixel maps' other types.

use super::super::Cases;
use super::super::stage::*;
use fixedgl::gl::*;

fn read_back(target: GLenum) {
    glGetTexImage(target, 0, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 1024]);
    glGetTexLevelParameterfv(target, 0, GL_TEXTURE_WIDTH, &mut 0.0);
    glGetTexLevelParameterfv(target, 1, GL_TEXTURE_HEIGHT, &mut 0.0);
}

pub fn add(cases: &mut Cases) {
    cases.add("changing-a-1d-texture", || {
        quad();
        glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 20, 30, 16, 0);
        glCopyTexSubImage1D(GL_TEXTURE_1D, 0, 3, 50, 50, 4);
        glTexSubImage1D(GL_TEXTURE_1D, 0, 9, 3, GL_RGBA, GL_UNSIGNED_BYTE, &noise(12, 1));
        read_back(GL_TEXTURE_1D);
    });
    cases.add("copying-into-a-3d-texture", || {
        quad();
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(512, 2));
        glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 2, 1, 3, 30, 40, 5, 2);
        read_back(GL_TEXTURE_3D);
    });
    cases.add("fixed-storage", || {
        for (name, target) in (1..).zip([GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D]) {
            glBindTexture(target, name);
            match target {
                GL_TEXTURE_1D => glTexStorage1D(target, 2, GL_RGBA8, 8),
                GL_TEXTURE_2D => glTexStorage2D(target, 3, GL_RGBA8, 8, 4),
                _ => glTexStorage3D(target, 2, GL_RGBA8, 4, 8, 2),
            }
            glGetTexParameterfv(target, GL_TEXTURE_IMMUTABLE_FORMAT, &mut 0.0);
            for pname in [GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH] {
                (0..4).for_each(|level| glGetTexLevelParameteriv(target, level, pname, &mut 0));
            }
        }
    });
    // The only compressed formats on offer have two dimensions.
    cases.add("compressed-images-of-other-dimensions", || {
        let (format, block) = (GL_COMPRESSED_RGB_S3TC_DXT1_EXT, [0_u8; 8]);
        glCompressedTexImage1D(GL_TEXTURE_1D, 0, format, 4, 0, 8, &block);
        glCompressedTexSubImage1D(GL_TEXTURE_1D, 0, 0, 4, format, 8, &block);
        glCompressedTexImage3D(GL_TEXTURE_3D, 0, format, 4, 4, 1, 0, 8, &block);
        glCompressedTexSubImage3D(GL_TEXTURE_1D, 0, 0, 0, 0, 4, 4, 1, format, 8, &block);
    });
    cases.add("pixel-maps-of-integers", || {
        glPixelMapuiv(GL_PIXEL_MAP_R_TO_R, 2, &[u32::MAX / 4, u32::MAX]);
        glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 2, &[u16::MAX / 2, 0]);
        glPixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, &[7, 9]);
        for map in [GL_PIXEL_MAP_R_TO_R, GL_PIXEL_MAP_G_TO_G, GL_PIXEL_MAP_S_TO_S] {
            glGetPixelMapfv(map, &mut [0.0; 2]);
        }
        glGetPixelMapuiv(GL_PIXEL_MAP_G_TO_G, &mut [0; 2]);
        glPixelStoref(GL_UNPACK_ROW_LENGTH, 6.7);
        query(&[GL_UNPACK_ROW_LENGTH]);
    });
}
