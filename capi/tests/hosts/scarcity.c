/* With little address space to spare, a call works or gives GL_OUT_OF_MEMORY, and the context goes on. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include "cases.h"
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* An image of this side takes 64 MiB. */
enum { LARGE = 4096, SMALL = 64, MANY = 16 << 20 };
/* The program's own memory, which it has before it is limited. */
static void *memory;
static int spare_mebibytes;

static void limit(void) {
    unsigned long pages;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(fscanf(file, "%lu", &pages) == 1);
    rlim_t bytes = pages * getpagesize() + ((rlim_t)spare_mebibytes << 20);
    CHECK(!setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}));
}

static void use_buffer(int side) {
    CHECK(OSMesaMakeCurrent(OSMesaGetCurrentContext(), memory, GL_UNSIGNED_BYTE, side, side));
    glViewport(0, 0, side, side);
}

static void survives(void (*load)(void)) {
    for (spare_mebibytes = 16; spare_mebibytes <= 64; spare_mebibytes *= 4) {
        int status;
        if (fork() == 0) {
            memory = calloc(4 * MANY, 4);
            CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), memory, GL_UNSIGNED_BYTE, SMALL, SMALL));
            load();
            glFinish();
            GLenum error = glGetError();
            CHECK(error == GL_NO_ERROR || error == GL_OUT_OF_MEMORY);
            glDisable(GL_TEXTURE_2D);
            bar(GREEN, -1, -0.9f);
            CHECK(read_pixel(1, 1) == GREEN);
            _exit(0);
        }
        CHECK(wait(&status) > 0 && status == 0);
    }
}

#define LOAD(name)                                          \
    static void name(void);                                 \
    static void only_ours_##name(void) { survives(name); }  \
    static void name(void)

static void large_texture(const void *texels) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, LARGE, LARGE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
}

static void small_triangles(int count) {
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < count; i++) {
        float x = i % 1000 / 500.0f - 1, y = i / 1000 % 1000 / 500.0f - 1;
        glVertex2f(x, y), glVertex2f(x + 0.04f, y), glVertex2f(x, y + 0.04f);
    }
    glEnd();
}

LOAD(an_image_in_a_list) {
    limit();
    glNewList(1, GL_COMPILE);
    large_texture(memory);
    glEndList();
}

LOAD(vertices_in_lists) {
    limit();
    for (int list = 1, count = 10000; count < 2000000; list++, count += count / 2) {
        glNewList(list, GL_COMPILE);
        small_triangles(count);
        glEndList();
    }
}

LOAD(many_small_objects) {
    limit();
    for (int name = 1; name < 200000; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, memory);
        glNewList(name, GL_COMPILE);
        small_triangles(1);
        glEndList();
    }
}

LOAD(long_arrays_of_arguments) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, memory);
    limit();
    glDrawElements(GL_TRIANGLES, 2 * MANY, GL_UNSIGNED_BYTE, memory);
    glMultiDrawArrays(GL_TRIANGLES, memory, memory, MANY);
    glMultiDrawElements(GL_TRIANGLES, memory, GL_UNSIGNED_BYTE, memory, MANY);
    glCallLists(2 * MANY, GL_UNSIGNED_BYTE, memory);
    glPrioritizeTextures(MANY, memory, memory);
}

LOAD(many_names) {
    limit();
    glGenLists(4000000);
    glGenTextures(4000000, memory);
    glGenSamplers(400000, memory);
}

LOAD(feedback) {
    limit();
    glFeedbackBuffer(2 * MANY, GL_4D_COLOR_TEXTURE, memory);
    glRenderMode(GL_FEEDBACK);
    small_triangles(600000);
    CHECK(glRenderMode(GL_RENDER) > 0 || glGetError() == GL_OUT_OF_MEMORY);
}

LOAD(a_frame_of_many_triangles) {
    limit();
    small_triangles(1000000);
    CHECK(read_pixel(SMALL - 1, SMALL - 1) == WHITE && glGetError() == GL_NO_ERROR);
}

LOAD(a_frame_of_many_long_lines) {
    use_buffer(LARGE);
    limit();
    glBegin(GL_LINES);
    for (int i = 0; i < 150000; i++) glVertex2f(0, -1), glVertex2f(0, 1);
    glEnd();
}

LOAD(the_copy_of_the_depths) {
    GLint ignored;
    void *depths;
    use_buffer(LARGE);
    limit();
    CHECK(!OSMesaGetDepthBuffer(OSMesaGetCurrentContext(), &ignored, &ignored, &ignored, &depths) == !depths);
}

LOAD(turned_rows) {
    use_buffer(LARGE);
    limit();
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaMakeCurrent(OSMesaGetCurrentContext(), (char *)memory + 1, GL_UNSIGNED_BYTE, LARGE, LARGE);
}

LOAD(drawing_on_a_sampled_texture) {
    glBindTexture(GL_TEXTURE_2D, 1);
    large_texture(NULL);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    limit();
    bar(WHITE, -1, 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
}

LOAD(changing_a_texture_that_another_context_samples) {
    OSMesaContext first = OSMesaGetCurrentContext();
    glBindTexture(GL_TEXTURE_2D, 1);
    large_texture(memory);
    bar(WHITE, -1, 1);
    CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, first), memory, GL_UNSIGNED_BYTE, SMALL, SMALL));
    glBindTexture(GL_TEXTURE_2D, 1);
    limit();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, memory);
}

LOAD(filtering_a_texture_that_a_queued_draw_samples) {
    large_texture(memory);
    limit();
    bar(WHITE, -1, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    bar(WHITE, -1, 1);
    CHECK(glGetError() == GL_NO_ERROR);
}

LOAD(a_large_bitmap) {
    use_buffer(2 * LARGE);
    limit();
    glRasterPos2f(-1, -1);
    glBitmap(2 * LARGE, 2 * LARGE, 0, 0, 0, 0, memory);
}

LOAD(a_frame_that_is_diagnosed) {
    setenv("FIXEDGL_DEBUG", "hints", 1);
    CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), memory, GL_UNSIGNED_BYTE, 1024, 1024));
    limit();
    small_triangles(1);
    glFinish();
    clear(BLACK);
    small_triangles(400000);
}

static void only_ours_workers_leave_the_program_its_address_space(void) {
    setenv("FIXEDGL_THREADS", "64", 1);
    spare_mebibytes = 950;
    limit();
    memory = calloc(1024 * 1024, 4);
    CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), memory, GL_UNSIGNED_BYTE, 1024, 1024));
    for (int frame = 0; frame < 5; frame++) small_triangles(50000), glFinish();
    CHECK(malloc(700 << 20));
}

CASES(CASE(only_ours_an_image_in_a_list), CASE(only_ours_vertices_in_lists), CASE(only_ours_many_small_objects),
      CASE(only_ours_long_arrays_of_arguments), CASE(only_ours_many_names), CASE(only_ours_feedback),
      CASE(only_ours_a_frame_of_many_triangles), CASE(only_ours_a_frame_of_many_long_lines),
      CASE(only_ours_the_copy_of_the_depths), CASE(only_ours_turned_rows), CASE(only_ours_drawing_on_a_sampled_texture),
      CASE(only_ours_changing_a_texture_that_another_context_samples),
      CASE(only_ours_filtering_a_texture_that_a_queued_draw_samples), CASE(only_ours_a_large_bitmap),
      CASE(only_ours_a_frame_that_is_diagnosed), CASE(only_ours_workers_leave_the_program_its_address_space))
