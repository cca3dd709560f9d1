/* Calls that are wrong or of a later version, and that programs get away with on Mesa. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include "cases.h"

enum { SIDE = 64 };
static unsigned pixels[SIDE * SIDE];
/* It covers the lower left half. */
static const GLfloat triangle[3][2] = {{-1, -1}, {1, -1}, {-1, 1}};

static void start(void) {
    CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixels, GL_UNSIGNED_BYTE, SIDE, SIDE));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, triangle);
    glColor3f(0, 1, 0);
}

static void fill_buffer(GLenum target, GLuint name, size_t bytes, const void *data) {
    glBindBuffer(target, name);
    glBufferData(target, bytes, data, GL_STATIC_DRAW);
}

static void start_with_buffer(void) {
    start();
    fill_buffer(GL_ARRAY_BUFFER, 1, sizeof triangle, triangle);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
}

static void expect_triangle(unsigned color) {
    CHECK(glGetError() == GL_NO_ERROR && read_pixel(8, 8) == color && read_pixel(56, 56) == BLACK);
    clear(BLACK);
}

static void unread_arrays_may_be_null(void) {
    GLenum arrays[] = {GL_NORMAL_ARRAY,    GL_TEXTURE_COORD_ARRAY,   GL_INDEX_ARRAY,
                       GL_EDGE_FLAG_ARRAY, GL_SECONDARY_COLOR_ARRAY, GL_FOG_COORD_ARRAY};
    start();
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        glEnableClientState(arrays[i]);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        expect_triangle(GREEN);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, "\0\1\2");
        expect_triangle(GREEN);
    }
}

static void lighting_leaves_the_colors_unread(void) {
    start();
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){1, 1, 1, 1});
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_triangle(WHITE);
}

static void a_replacing_texture_with_generated_coordinates_reads_only_positions(void) {
    start();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\0\0\377\377");
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
    for (int coordinate = 0; coordinate < 4; coordinate++) glEnable(GL_TEXTURE_GEN_S + coordinate);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_triangle(BLUE);
}

static void only_ours_unread_arrays_may_be_null_in_lists_and_elements(void) {
    start();
    glEnableClientState(GL_NORMAL_ARRAY);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();
    expect_triangle(GREEN);
    glBegin(GL_TRIANGLES);
    for (int element = 0; element < 3; element++) glArrayElement(element);
    glEnd();
    expect_triangle(GREEN);
}

static void only_ours_a_null_array_that_is_read_is_an_error(void) {
    start();
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(glGetError() == GL_INVALID_OPERATION && read_pixel(8, 8) == BLACK);
}

static void unread_buffers_may_be_short(void) {
    start_with_buffer();
    fill_buffer(GL_ARRAY_BUFFER, 2, 4, NULL);
    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FLOAT, 0, NULL);
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(2, GL_FLOAT, 0, (void *)400);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_triangle(GREEN);
}

static void a_count_in_bytes_draws_the_primitives_that_exist(void) {
    GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_POLYGON};
    start_with_buffer();
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        glDrawArrays(modes[i], 0, sizeof triangle);
        expect_triangle(GREEN);
    }
    glMultiDrawArrays(GL_TRIANGLES, (GLint[]){30, 0}, (GLsizei[]){3, 24}, 2);
    expect_triangle(GREEN);
}

static void only_ours_any_count_is_quick_and_works_in_a_list(void) {
    start_with_buffer();
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 1000; i++) glDrawArrays(GL_TRIANGLES, 0, 0x7fffffff);
    glEndList();
    glCallList(1);
    expect_triangle(GREEN);
}

static void a_count_of_indices_in_bytes_draws_those_that_exist(void) {
    static const GLuint indices[] = {0, 1, 2};
    start_with_buffer();
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, sizeof indices, indices);
    glDrawElements(GL_TRIANGLES, sizeof indices, GL_UNSIGNED_INT, NULL);
    expect_triangle(GREEN);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)400);
    expect_triangle(BLACK);
}

static void an_index_past_the_buffer_loses_only_its_primitives(void) {
    start_with_buffer();
    glDrawElements(GL_TRIANGLES, 9, GL_UNSIGNED_SHORT, (GLushort[]){7, 8, 9, 0, 1, 2, 500, 501, 502});
    expect_triangle(GREEN);
    glDrawElementsBaseVertex(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, (GLushort[]){0, 1, 2, 10, 11, 12}, -10);
    expect_triangle(GREEN);
}

static void colors_past_their_buffer_are_black(void) {
    start_with_buffer();
    fill_buffer(GL_ARRAY_BUFFER, 2, 8, "\377\0\0\377\377\0\0\377");
    glEnableClientState(GL_COLOR_ARRAY);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, NULL);
    clear(BLUE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(glGetError() == GL_NO_ERROR && read_pixel(32, 0) > 0xf00000 && read_pixel(0, 60) < 0x200000);
    CHECK((read_pixel(0, 60) & BLUE) == 0);
}

static void labels_keep_their_bytes(void) {
    static const char latin[] = "caf\351 \377";
    char label[16];
    GLsizei length;
    start_with_buffer();
    glObjectLabel(GL_BUFFER, 1, -1, latin);
    glGetObjectLabel(GL_BUFFER, 1, sizeof label, &length, label);
    CHECK(length == sizeof latin - 1 && !strcmp(label, latin));
    /* The longest that there can be. */
    char long_label[255];
    memset(long_label, 0xe9, sizeof long_label);
    glObjectLabel(GL_BUFFER, 1, sizeof long_label, long_label);
    CHECK(glGetError() == GL_NO_ERROR);
}

static char heard[16];

static void listen(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const char *text, const void *_) {
    if (length < (GLsizei)sizeof heard) memcpy(heard, text, length + 1);
}

static void messages_keep_their_bytes(void) {
    static const char latin[] = "caf\351";
    char text[16];
    start();
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, 1, GL_DEBUG_SEVERITY_HIGH, -1, latin);
    CHECK(glGetDebugMessageLog(1, sizeof text, NULL, NULL, NULL, NULL, NULL, text) == 1 && !strcmp(text, latin));
    glDebugMessageCallback(listen, NULL);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, latin);
    CHECK(!strcmp(heard, latin));
    heard[0] = 0;
    glPopDebugGroup();
    CHECK(!strcmp(heard, latin));
}

static void limits_and_bindings_of_later_versions_have_answers(void) {
    GLenum limits[] = {GL_MAX_ARRAY_TEXTURE_LAYERS,   GL_MAX_TEXTURE_BUFFER_SIZE, GL_MAX_UNIFORM_BUFFER_BINDINGS,
                       GL_MAX_VERTEX_UNIFORM_VECTORS, GL_MAX_PATCH_VERTICES,      GL_NUM_PROGRAM_BINARY_FORMATS};
    GLenum bindings[] = {GL_TEXTURE_BINDING_2D_ARRAY, GL_UNIFORM_BUFFER_BINDING, GL_PROGRAM_PIPELINE_BINDING};
    start();
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) CHECK(integer(limits[i]) >= 0);
    for (size_t i = 0; i < sizeof bindings / sizeof *bindings; i++) CHECK(integer(bindings[i]) == 0);
    CHECK(integer(GL_MAX_VIEWPORTS) >= 1 && integer(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT) >= 1);
    glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    CHECK(!glIsEnabled(GL_SAMPLE_MASK) && glGetError() == GL_NO_ERROR);
}

CASES(CASE(unread_arrays_may_be_null), CASE(lighting_leaves_the_colors_unread),
      CASE(a_replacing_texture_with_generated_coordinates_reads_only_positions),
      CASE(only_ours_unread_arrays_may_be_null_in_lists_and_elements),
      CASE(only_ours_a_null_array_that_is_read_is_an_error), CASE(unread_buffers_may_be_short),
      CASE(a_count_in_bytes_draws_the_primitives_that_exist), CASE(only_ours_any_count_is_quick_and_works_in_a_list),
      CASE(a_count_of_indices_in_bytes_draws_those_that_exist), CASE(an_index_past_the_buffer_loses_only_its_primitives),
      CASE(colors_past_their_buffer_are_black), CASE(labels_keep_their_bytes), CASE(messages_keep_their_bytes),
      CASE(limits_and_bindings_of_later_versions_have_answers))
