/* Workloads whose state, formats and calls differ from those of scenes.c, to show any that is slow. */
#include "harness.h"

#define CLEAR_ALL (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
#define REPEAT(count) for (int i = 0; i < (count); i++)

static GLubyte *picture, buffer[1280 * 720 * 4];

static void wrap(GLenum mode) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode);
}
static void flat(void) { pixel_space(), picture = wave_image(1024, 1); }
static void textured(void) { flat(), wave_texture(256, 1, GL_LINEAR, GL_LINEAR), glEnable(GL_TEXTURE_2D); }
static void blended(GLenum source, GLenum destination) { glEnable(GL_BLEND), glBlendFunc(source, destination); }

/* Large rectangles. */
static void clamp(void) { textured(), wrap(GL_CLAMP); }
static void nearest(void) { textured(), wave_texture(256, 1, GL_NEAREST, GL_NEAREST); }
static void additive(void) { textured(), blended(GL_SRC_ALPHA, GL_ONE); }
static void cutout(void) { textured(), glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, 0.2f), glEnable(GL_DEPTH_TEST); }
static void translucent(void) { flat(), blended(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); }
static void combined(void) {
    textured();
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE), glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
}
static void panels(int frame) {
    glClear(CLEAR_ALL);
    random_state = frame;
    glBegin(GL_QUADS);
    REPEAT(40) {
        glColor4f(random_unit(), 0.8f, 1, 0.7f);
        float x = random_unit() * 1000, y = random_unit() * 450;
        textured_rect(x, y, 300, 280, 1);
    }
    glEnd();
}

/* Small primitives. */
static void scatter(GLenum mode, int count, int corners, float reach) {
    glClear(CLEAR_ALL);
    random_state = 1;
    glBegin(mode);
    REPEAT(count) {
        float x = random_unit() * width, y = random_unit() * height;
        glColor4f(x / width, y / height, 1, 0.8f);
        for (int k = 0; k < corners; k++) {
            float right = random_unit() - 0.5f, up = random_unit() - 0.5f;
            glVertex2f(x + right * reach, y + up * reach);
        }
    }
    glEnd();
}
static void points(int frame) { scatter(GL_POINTS, 100000, 1, 0); }
static void dots(void) { translucent(), glPointSize(6), glEnable(GL_POINT_SMOOTH); }
static void particles(void) {
    additive(), wave_texture(16, 1, GL_LINEAR, GL_LINEAR);
    glPointSize(16), glEnable(GL_POINT_SPRITE), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, 1);
}
static void few_points(int frame) { scatter(GL_POINTS, 10000, 1, 0); }
static void lines(int frame) { scatter(GL_LINES, 2000, 2, 500); }
static void pen(void) { translucent(), glLineWidth(2), glEnable(GL_LINE_SMOOTH); }

/* Solids. */
static void sphere(int steps) {
    REPEAT(steps) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int j = 0; j <= 2 * steps; j++)
            for (int k = 0; k < 2; k++) {
                float a = M_PI * j / steps, b = M_PI * (i + k) / steps;
                float at[] = {cosf(a) * sinf(b), cosf(b), -sinf(a) * sinf(b)};
                glNormal3fv(at), glTexCoord3fv(at), glVertex3fv(at);
            }
        glEnd();
    }
}
static void solids(void) {
    glNewList(1, GL_COMPILE), sphere(16), glEndList();
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    perspective(50, 1, 40);
}
static void spheres(int frame) {
    glClear(CLEAR_ALL);
    REPEAT(40) {
        glLoadIdentity();
        glTranslatef(i % 8 * 1.5f - 5.2f, i / 8 * 1.3f - 2.6f, -8 + i % 3 * 0.5f), glRotatef(frame % 8 * 9, 0, 1, 0);
        glColor3f(0.4f + i % 8 * 0.08f, 0.7f, 1 - i / 8 * 0.1f);
        glCallList(1);
    }
}
static void mirrors(void) {
    solids();
    REPEAT(6) glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGB, 128, 128, 0, GL_RGBA, GL_UNSIGNED_BYTE, wave_image(128, i));
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glEnable(GL_TEXTURE_CUBE_MAP);
    REPEAT(2) glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S + i, GL_CLAMP_TO_EDGE);
    REPEAT(3) glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP), glEnable(GL_TEXTURE_GEN_S + i);
}
static void volume(void) {
    solids();
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 16, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, wave_image(64, 1));
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glEnable(GL_TEXTURE_3D);
}
static void stencilled(void) { solids(), glEnable(GL_STENCIL_TEST), glStencilOp(GL_KEEP, GL_INCR, GL_DECR); }
static GLuint framebuffer;
static void multisampled(void) {
    solids(), glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    GLuint names[2];
    glGenRenderbuffers(2, names);
    REPEAT(2) {
        glBindRenderbuffer(GL_RENDERBUFFER, names[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, i ? GL_DEPTH_COMPONENT24 : GL_RGBA8, width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, names[i]);
    }
}
static void resolved(int frame) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer), spheres(frame);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

/* A floor, and walls from back to front. */
static void ground(void) { wave_texture(256, 2, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR), glEnable(GL_TEXTURE_2D), perspective(60, 0.5, 100); }
static void oblique(void) { ground(), glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8); }
static void misty(void) { ground(), glEnable(GL_DEPTH_TEST), glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_EXP2), glFogf(GL_FOG_DENSITY, 0.05f); }
static void floor_only(int frame) {
    glClear(CLEAR_ALL);
    glLoadIdentity(), glTranslatef(0, -2, 0), glRotatef(frame % 8, 0, 1, 0), glRotatef(90, 1, 0, 0);
    /* Wholly in front of the eye: Mesa takes the fog distance of a vertex behind it as positive. */
    glBegin(GL_QUADS), textured_rect(-20, -53, 40, 50, 8), glEnd();
}
static void walls(int frame) {
    floor_only(frame);
    REPEAT(12) {
        glLoadIdentity(), glTranslatef(i % 3 * 3 - 7, -2, i - 16), glRotatef(10 * (i % 4), 0, 1, 0);
        glBegin(GL_QUADS), textured_rect(0, 0, 7, 6, 2), glEnd();
    }
}

/* A grid of 130,000 triangles in buffer objects, and 5,000 small arrays. */
enum { SIDE = 256 };
static void terrain(void) {
    static float corners[SIDE * SIDE][6];
    static GLushort order[(SIDE - 1) * (SIDE - 1) * 6], *next = order;
    REPEAT(SIDE * SIDE) {
        float x = i % SIDE, y = i / SIDE;
        memcpy(corners[i], (float[]){0.5f * sinf(x / 9), 0, 1, x / 32 - 4, y / 32 - 4, 0.2f * cosf(x / 9)}, sizeof *corners);
        if (x < SIDE - 1 && y < SIDE - 1)
            for (int k = 0; k < 6; k++) *next++ = i + (int[]){0, 1, SIDE, 1, SIDE + 1, SIDE}[k];
    }
    solids();
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2), glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof order, order, GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, 0);
    glTranslatef(0, 0, -8), glRotatef(-50, 1, 0, 0);
}
static void indexed(int frame) { glClear(CLEAR_ALL), glDrawElements(GL_TRIANGLES, (SIDE - 1) * (SIDE - 1) * 6, GL_UNSIGNED_SHORT, 0); }
static void many_draws(int frame) {
    glClear(CLEAR_ALL);
    REPEAT(5000) {
        glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){i % 7 * 0.1f, 0, 0, 1});
        glPushMatrix(), glTranslatef(0, 0, i % 5 * 0.02f);
        glDrawElements(GL_TRIANGLES, 36, GL_UNSIGNED_SHORT, (void *)(i * 144L));
        glPopMatrix();
    }
}

/* Pixel transfers. */
static void show(void) { glBegin(GL_QUADS), textured_rect(0, 0, width, height, 1), glEnd(); }
static void upload(GLenum internal, GLenum format, int side) {
    glTexImage2D(GL_TEXTURE_2D, 0, internal, side, side, 0, format, GL_UNSIGNED_BYTE, picture), show();
}
static void upload_rgb(int frame) { upload(GL_RGB, GL_RGB, 1000); }
static void upload_bgra(int frame) { upload(GL_RGBA, GL_BGRA, 1024); }
static void upload_grey(int frame) { upload(GL_LUMINANCE, GL_LUMINANCE, 1024); }
static void mipmaps(int frame) { upload(GL_RGBA, GL_RGBA, 1024), glGenerateMipmap(GL_TEXTURE_2D); }
static void read_rgb(int frame) { show(), glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, buffer); }
static void read_depth(int frame) { spheres(frame), glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, buffer); }
static void draw_pixels(int frame) { glWindowPos2i(0, 0), glDrawPixels(1024, 720, GL_RGBA, GL_UNSIGNED_BYTE, picture); }
static void feedback(int frame) { show(), glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 256, 256), show(); }
static void text(int frame) {
    glClear(CLEAR_ALL);
    REPEAT(5000) {
        if (i % 125 == 0) glRasterPos2i(4, 4 + i / 125 * 17);
        glBitmap(8, 13, 0, 0, 10, 0, picture + i % 96 * 52);
    }
}
static void widgets(int frame) {
    glEnable(GL_SCISSOR_TEST);
    REPEAT(1000) {
        int x = i % 40 * 32, y = i / 40 * 28;
        glScissor(x, y, 30, 26), glClearColor(i % 3 * 0.3f, 0.2f, 0.3f, 1), glClear(GL_COLOR_BUFFER_BIT);
        glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT);
        blended(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glBegin(GL_QUADS), textured_rect(x - 2, y + 2, 30, 20, 1), glEnd();
        glPopAttrib();
    }
}

#define SCENE(name, setup, draw) {name, 1280, 720, setup, draw}
static const Scene scenes[] = {
    SCENE("plain", flat, panels),           SCENE("translucent", translucent, panels),
    SCENE("clamp", clamp, panels),          SCENE("nearest", nearest, panels),
    SCENE("additive", additive, panels),    SCENE("alpha_test", cutout, panels),
    SCENE("combine", combined, panels),     SCENE("points", flat, points),
    SCENE("round_points", dots, few_points), SCENE("point_sprites", particles, few_points),
    SCENE("long_lines", flat, lines),       SCENE("smooth_lines", pen, lines),
    SCENE("gouraud", solids, spheres),      SCENE("cube_map", mirrors, spheres),
    SCENE("texture_3d", volume, spheres),   SCENE("stencil", stencilled, spheres),
    SCENE("multisample", multisampled, resolved), SCENE("anisotropic", oblique, floor_only),
    SCENE("overdraw", misty, walls),        SCENE("indexed", terrain, indexed),
    SCENE("many_draws", terrain, many_draws), SCENE("upload_rgb", textured, upload_rgb),
    SCENE("upload_bgra", textured, upload_bgra), SCENE("upload_grey", textured, upload_grey),
    SCENE("mipmaps", textured, mipmaps),    SCENE("read_rgb", textured, read_rgb),
    SCENE("read_depth", solids, read_depth), SCENE("draw_pixels", flat, draw_pixels),
    SCENE("copy_texture", textured, feedback), SCENE("bitmap_text", flat, text),
    SCENE("widgets", textured, widgets),
};

int main(int argc, char **argv) { return scenes_main(scenes, sizeof scenes / sizeof *scenes, argc, argv); }
