/* GLX's configurations, and its refusals. */
#include <GL/glx.h>
#include "cases.h"
#include "window.h"
#include <X11/Xmd.h>
#include <GL/glxproto.h>
#include <unistd.h>

static XVisualInfo *deep_visual_then_a_plain_one(void) {
    open_display();
    XVisualInfo *deep =
        glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, 0});
    CHECK(deep && choose_visual(False));
    return deep;
}

static void check_is_deep(const XVisualInfo *visual) {
    current_window(visual);
    CHECK(integer(GL_DEPTH_BITS) >= 24 && integer(GL_STENCIL_BITS) == 8 && integer(GL_DOUBLEBUFFER) == 1);
}

static void a_copy_of_a_visual_keeps_its_buffers(void) {
    XVisualInfo copy = *deep_visual_then_a_plain_one();
    check_is_deep(&copy);
}

static void a_visual_found_by_its_id_keeps_its_buffers(void) {
    int count;
    XVisualInfo wanted = {.visualid = deep_visual_then_a_plain_one()->visualid};
    check_is_deep(XGetVisualInfo(display, VisualIDMask, &wanted, &count));
}

/* As SDL2 does it, with no swap. */
static void a_single_buffered_visual_found_by_its_id_shows_at_a_flush(void) {
    int count;
    open_display();
    XVisualInfo wanted = {.visualid = choose_visual(False)->visualid};
    Window window = current_window(XGetVisualInfo(display, VisualIDMask, &wanted, &count));
    clear(GREEN);
    glFinish();
    CHECK(shown(window, 2, 2) == GREEN);
}

static GLXFBConfig choose(int name, int value) {
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, (int[]){name, value, GLX_RED_SIZE, 8, 0}, &count);
    CHECK(count > 0);
    return configs[0];
}

static void use_pbuffer(GLXFBConfig config) {
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 4, GLX_PBUFFER_HEIGHT, 4, 0});
    CHECK(glXMakeContextCurrent(display, pbuffer, pbuffer, glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True)));
}

static void there_is_a_depth_of_32_bits(void) {
    open_display();
    use_pbuffer(choose(GLX_DEPTH_SIZE, 32));
    CHECK(integer(GL_DEPTH_BITS) == 32);
}

static void there_is_an_srgb_configuration(void) {
    int count, bits;
    open_display();
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, (int[]){GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True, 0}, &count);
    CHECK(count > 0 && !glXGetFBConfigAttrib(display, configs[0], GLX_RED_SIZE, &bits) && bits == 8);
    use_pbuffer(configs[0]);
    glEnable(GL_FRAMEBUFFER_SRGB);
    bar(0x330000, -1, 1);
    glDisable(GL_FRAMEBUFFER_SRGB);
    /* 1.055 * 0.2 ^ (1 / 2.4) - 0.055 is 123.6 of 255. */
    CHECK(abs((int)(read_pixel(1, 1) >> 16) - 124) <= 1);
}

static void there_is_a_translucent_visual(void) {
    int count;
    open_display();
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, (int[]){GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, True, 0}, &count);
    XVisualInfo *visual = NULL;
    for (int i = 0; i < count && !(visual && visual->depth == 32); i++) visual = glXGetVisualFromFBConfig(display, configs[i]);
    CHECK(visual && visual->depth == 32);
    Window window = current_window(visual);
    glClearColor(0.2f, 0, 0, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(display, window);
    CHECK(XGetPixel(XGetImage(display, window, 0, 0, 1, 1, AllPlanes, ZPixmap), 0, 0) == 0x66330000);
}

static GLXContext create(int name, int value) {
    PFNGLXCREATECONTEXTATTRIBSARBPROC create = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    return create(display, choose(GLX_DOUBLEBUFFER, True), NULL, True, (int[]){name, value, 0});
}

static void invalid_arguments_raise_errors(void) {
    int first_error, first_event;
    open_display();
    CHECK(glXQueryExtension(display, &first_error, &first_event));
    XSetErrorHandler(record_error);
    CHECK(!create(0x7777, 1) && take_error() == BadValue);
    CHECK(!create(GLX_CONTEXT_MINOR_VERSION_ARB, 9) && take_error() == BadMatch);
    CHECK(!create(GLX_CONTEXT_PROFILE_MASK_ARB, 0x100) && take_error() == first_error + GLXBadProfileARB);
    CHECK(!glXCreateNewContext(display, NULL, GLX_RGBA_TYPE, NULL, True) && take_error() == first_error + GLXBadFBConfig);
    CHECK(create(GLX_CONTEXT_MINOR_VERSION_ARB, 2) && !take_error());
}

static void probing_for_versions_prints_nothing(void) {
    FILE *messages = tmpfile();
    int standard_error = dup(2);
    open_display();
    XSetErrorHandler(record_error);
    dup2(fileno(messages), 2);
    for (int major = 4; major > 0; major--) create(GLX_CONTEXT_MAJOR_VERSION_ARB, major);
    dup2(standard_error, 2);
    CHECK(lseek(fileno(messages), 0, SEEK_END) == 0);
}

CASES(CASE(a_copy_of_a_visual_keeps_its_buffers), CASE(a_visual_found_by_its_id_keeps_its_buffers),
      CASE(a_single_buffered_visual_found_by_its_id_shows_at_a_flush), CASE(there_is_a_depth_of_32_bits),
      CASE(there_is_an_srgb_configuration), CASE(there_is_a_translucent_visual), CASE(invalid_arguments_raise_errors),
      CASE(probing_for_versions_prints_nothing))
