/* A generated level has a linear sample at the centre of each of its texels. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include "cases.h"
#include <math.h>

static void start(void) {
    static unsigned pixel;
    CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), &pixel, GL_UNSIGNED_BYTE, 1, 1));
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
}

static void expect_level(GLenum target, const GLubyte *expected, int count) {
    GLubyte level[64];
    glGetTexImage(target, 1, GL_RED, GL_UNSIGNED_BYTE, level);
    CHECK(glGetError() == GL_NO_ERROR);
    for (int i = 0; i < count; i++) CHECK(abs(level[i] - expected[i]) <= 1);
}

static const struct {
    int length;
    GLubyte texels[7], halved[3];
} rows[] = {{3, {0, 200, 0}, {200}}, {5, {0, 40, 80, 120, 160}, {30, 130}}, {7, {0, 0, 0, 240, 0, 0, 0}, {0, 240, 0}}};

static void odd_sizes_along_each_axis(void) {
    start();
    for (int i = 0; i < 3; i++) {
        int length = rows[i].length;
        const GLubyte *texels = rows[i].texels;
        glTexParameteri(GL_TEXTURE_1D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, length, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
        expect_level(GL_TEXTURE_1D, rows[i].halved, length / 2);
        for (int is_column = 0; is_column < 2; is_column++) {
            int width = is_column ? 1 : length, height = is_column ? length : 1;
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
            glGenerateMipmap(GL_TEXTURE_2D);
            expect_level(GL_TEXTURE_2D, rows[i].halved, length / 2);
        }
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, length, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
        glGenerateMipmap(GL_TEXTURE_3D);
        expect_level(GL_TEXTURE_3D, rows[i].halved, length / 2);
    }
}

static void an_even_width_with_an_odd_height(void) {
    start();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 3, 0, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){0, 0, 100, 200, 0, 0});
    glGenerateMipmap(GL_TEXTURE_2D);
    expect_level(GL_TEXTURE_2D, (GLubyte[]){150}, 1);
}

static void odd_cube_maps(void) {
    GLubyte face[5][5];
    start();
    for (int y = 0; y < 5; y++) memcpy(face[y], rows[1].texels, 5);
    for (int i = 0; i < 6; i++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_RGB8, 5, 5, 0, GL_RED, GL_UNSIGNED_BYTE, face);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    for (int i = 0; i < 6; i++) expect_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, (GLubyte[]){30, 130, 30, 130}, 4);
}

static double linear(int code) { return code <= 10 ? code / 255.0 / 12.92 : pow((code / 255.0 + 0.055) / 1.055, 2.4); }
static GLubyte encoded(double light) { return 255 * (light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055) + 0.5; }

static void srgb_is_averaged_as_light(void) {
    static const GLubyte texels[] = {0, 20, 255, 0, 200, 3};
    start();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 6, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    expect_level(GL_TEXTURE_2D, (GLubyte[]){encoded(linear(20) / 2), encoded(0.5), encoded((linear(200) + linear(3)) / 2)}, 3);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 5, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    expect_level(GL_TEXTURE_2D, (GLubyte[]){encoded(0.75 * linear(20)), encoded(0.25 * linear(200))}, 2);
}

CASES(CASE(odd_sizes_along_each_axis), CASE(an_even_width_with_an_odd_height), CASE(odd_cube_maps),
      CASE(srgb_is_averaged_as_light))
