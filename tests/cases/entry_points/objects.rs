//! The lives of objects, mapped ranges, and the rarer attachments.

use super::super::Cases;
use super::super::stage::*;
use fixedgl::gl::*;

/// A name has an object from its first use until it is deleted.
fn lifetime(generate: fn(&mut GLuint), create: fn(GLuint), exists: fn(GLuint) -> GLboolean, delete: fn(&[GLuint])) {
    let mut name = 0;
    generate(&mut name);
    exists(name);
    create(name);
    assert_eq!(exists(name), GL_TRUE);
    delete(&[name]);
    assert_eq!(exists(name), GL_FALSE);
}

fn lifetimes(cases: &mut Cases) {
    cases.add("life-of-a-texture", || {
        let create = |name| {
            glBindTexture(GL_TEXTURE_2D, name);
            glPrioritizeTextures(1, &[name], &[0.25]);
            glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &mut 0.0);
            glAreTexturesResident(1, &[name], &mut [GL_TRUE]);
        };
        lifetime(|name| glGenTextures(1, name), create, glIsTexture, |names| glDeleteTextures(1, names));
    });
    cases.add("life-of-a-buffer", || {
        let create = |name| glBindBuffer(GL_ARRAY_BUFFER, name);
        lifetime(|name| glGenBuffers(1, name), create, glIsBuffer, |names| glDeleteBuffers(1, names));
        query(&[GL_ARRAY_BUFFER_BINDING]);
    });
    cases.add("life-of-a-framebuffer", || {
        let create = |name| glBindFramebuffer(GL_FRAMEBUFFER, name);
        lifetime(|name| glGenFramebuffers(1, name), create, glIsFramebuffer, |names| glDeleteFramebuffers(1, names));
        quad();
    });
    cases.add("life-of-a-renderbuffer", || {
        let create = |name| {
            glBindRenderbuffer(GL_RENDERBUFFER, name);
            glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 5, 7);
            for pname in [GL_RENDERBUFFER_WIDTH, GL_RENDERBUFFER_HEIGHT, GL_RENDERBUFFER_INTERNAL_FORMAT] {
                glGetRenderbufferParameteriv(GL_RENDERBUFFER, pname, &mut 0);
            }
        };
        lifetime(|name| glGenRenderbuffers(1, name), create, glIsRenderbuffer, |names| glDeleteRenderbuffers(1, names));
    });
    cases.add("life-of-a-list", || {
        let create = |name| {
            glNewList(name, GL_COMPILE);
            glEndList();
        };
        lifetime(|name| *name = glGenLists(1), create, glIsList, |names| glDeleteLists(names[0], 1));
    });
    cases.add("life-of-a-query", || {
        let create = |name| {
            glBeginQuery(GL_SAMPLES_PASSED, name);
            quad();
            glEndQuery(GL_SAMPLES_PASSED);
            glGetQueryObjectiv(name, GL_QUERY_RESULT, &mut 0);
        };
        lifetime(|name| glGenQueries(1, name), create, glIsQuery, |names| glDeleteQueries(1, names));
    });
    cases.add("life-of-a-sampler", || {
        let create = |name| {
            glSamplerParameterf(name, GL_TEXTURE_MIN_LOD, 1.5);
            glSamplerParameterfv(name, GL_TEXTURE_BORDER_COLOR, &[0.1, 0.2, 0.3, 0.4]);
            glSamplerParameteriv(name, GL_TEXTURE_WRAP_S, &[GL_CLAMP as GLint]);
            glSamplerParameterIiv(name, GL_TEXTURE_WRAP_T, &[GL_MIRRORED_REPEAT as GLint]);
            glSamplerParameterIuiv(name, GL_TEXTURE_WRAP_R, &[GL_CLAMP_TO_EDGE]);
            glGetSamplerParameterfv(name, GL_TEXTURE_MIN_LOD, &mut 0.0);
            glGetSamplerParameterfv(name, GL_TEXTURE_BORDER_COLOR, &mut [0.0; 4]);
            glGetSamplerParameteriv(name, GL_TEXTURE_WRAP_R, &mut 0);
            glGetSamplerParameterIiv(name, GL_TEXTURE_WRAP_S, &mut 0);
            glGetSamplerParameterIuiv(name, GL_TEXTURE_WRAP_T, &mut 0);
        };
        lifetime(|name| glGenSamplers(1, name), create, glIsSampler, |names| glDeleteSamplers(1, names));
    });
}

fn draw_and_read_back(target: GLenum) {
    glCheckFramebufferStatus(GL_FRAMEBUFFER);
    glViewport(0, 0, 8, 4);
    glColor4f(1.0, 0.6, 0.2, 0.4);
    glRectf(-0.5, -1.0, 0.5, 0.5);
    glGetTexImage(target, 0, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 512]);
}

fn attachments(cases: &mut Cases) {
    cases.add("drawing-on-a-1d-texture", || {
        glBindTexture(GL_TEXTURE_1D, 1);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(32, 1));
        glBindFramebuffer(GL_FRAMEBUFFER, 1);
        glFramebufferTexture1D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_1D, 1, 0);
        draw_and_read_back(GL_TEXTURE_1D);
    });
    cases.add("drawing-on-layers", || {
        glBindTexture(GL_TEXTURE_3D, 1);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(512, 2));
        glBindFramebuffer(GL_FRAMEBUFFER, 1);
        glFramebufferTexture3D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, 1, 0, 1);
        draw_and_read_back(GL_TEXTURE_3D);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 3);
        draw_and_read_back(GL_TEXTURE_3D);
    });
    cases.add("several-draw-buffers", || {
        glBindFramebuffer(GL_FRAMEBUFFER, 1);
        for name in 1..=3 {
            glBindTexture(GL_TEXTURE_2D, name);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(128, name.into()));
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + name - 1, GL_TEXTURE_2D, name, 0);
        }
        glDrawBuffersARB(3, &[GL_COLOR_ATTACHMENT2, GL_NONE, GL_COLOR_ATTACHMENT0]);
        query(&[GL_DRAW_BUFFER0_ARB, GL_DRAW_BUFFER1_ARB, GL_DRAW_BUFFER2_ARB]);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        for name in 1..=3 {
            glBindTexture(GL_TEXTURE_2D, name);
            draw_and_read_back(GL_TEXTURE_2D);
        }
        glDrawBuffer(GL_COLOR_ATTACHMENT1);
        draw_and_read_back(GL_TEXTURE_2D);
        glReadBuffer(GL_COLOR_ATTACHMENT1);
        glReadPixels(0, 0, 8, 4, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 128]);
    });
}

pub fn add(cases: &mut Cases) {
    lifetimes(cases);
    attachments(cases);
    cases.add("flushing-a-mapped-range", || {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, 64, &[0_u8; 64], GL_DYNAMIC_DRAW);
        glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 4);
        let mapping = glMapBufferRange(GL_ARRAY_BUFFER, 8, 48, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT).unwrap();
        mapping.write(0, &QUAD).unwrap();
        let mut address = 0;
        glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &mut address);
        assert_eq!(address, mapping.as_mut_ptr() as usize);
        glFlushMappedBufferRange(GL_ARRAY_BUFFER, 4, 48);
        glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 48);
        glUnmapBuffer(GL_ARRAY_BUFFER);
        glVertexPointer(3, GL_FLOAT, 0, Offset(8));
        glEnableClientState(GL_VERTEX_ARRAY);
        glDrawArrays(GL_QUADS, 0, 4);
        glFlush();
    });
    cases.add("name-stack", || {
        glSelectBuffer(16, SharedResults::new(16));
        glRenderMode(GL_SELECT);
        glPushName(1);
        glLoadName(2);
        query(&[GL_NAME_STACK_DEPTH]);
        glInitNames();
        query(&[GL_NAME_STACK_DEPTH]);
        glLoadName(3);
        glRenderMode(GL_RENDER);
    });
}
