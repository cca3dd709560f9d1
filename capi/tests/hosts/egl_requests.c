/* Which requests for a display, a configuration, a surface or a context EGL serves, and which it refuses. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include "cases.h"

#define LIST(...) (EGLint[]){__VA_ARGS__, EGL_NONE}
#define FAILS(call, error) CHECK(!(call) && eglGetError() == (error))

static void an_x11_display_needs_a_server(void) {
    unsetenv("DISPLAY");
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, EGL_DEFAULT_DISPLAY, NULL);
    FAILS(eglInitialize(egl, NULL, NULL), EGL_NOT_INITIALIZED);
    FAILS(eglQueryString(egl, EGL_VENDOR), EGL_NOT_INITIALIZED);
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)eglGetProcAddress("eglGetPlatformDisplayEXT");
    FAILS(eglInitialize(get(EGL_PLATFORM_X11_EXT, EGL_DEFAULT_DISPLAY, NULL), NULL, NULL), EGL_NOT_INITIALIZED);
    setenv("EGL_PLATFORM", "x11", 1);
    FAILS(eglInitialize(eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL), EGL_NOT_INITIALIZED);
}

static void only_ours_the_default_display_serves_where_x11_does_not(void) {
    unsetenv("DISPLAY");
    CHECK(eglInitialize(eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL));
    CHECK(!eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, EGL_DEFAULT_DISPLAY, NULL), NULL, NULL));
    CHECK(eglQueryString(eglGetDisplay(EGL_DEFAULT_DISPLAY), EGL_VENDOR));
}

static void with_a_server_the_default_display_is_that_of_x11(void) {
    CHECK(eglGetDisplay(EGL_DEFAULT_DISPLAY) == eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, EGL_DEFAULT_DISPLAY, NULL));
}

static EGLDisplay egl;
static EGLConfig config;
static EGLint count;

static EGLBoolean choose(const EGLint *list) { return eglChooseConfig(egl, list, &config, 1, &count); }

static void start(void) {
    CHECK(eglInitialize(egl = eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    CHECK(choose(LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT)) && count == 1);
}

static void all_but_two_attributes_can_be_left_open(void) {
    start();
    for (EGLint name = EGL_BUFFER_SIZE; name <= EGL_CONFORMANT; name++) {
        if (name == EGL_LEVEL || name == EGL_MATCH_NATIVE_PIXMAP)
            FAILS(choose(LIST(name, EGL_DONT_CARE)), EGL_BAD_ATTRIBUTE);
        /* The registry leaves 0x3030 unused. */
        else if (name != EGL_NONE && name != 0x3030) CHECK(choose(LIST(name, EGL_DONT_CARE)) && count == 1);
    }
    CHECK(choose(LIST(EGL_LEVEL, 1)) && count == 0);
}

static void a_value_out_of_range_is_an_error(void) {
    EGLint pairs[][2] = {{EGL_DEPTH_SIZE, -2}, {EGL_SAMPLES, -2}, {EGL_SAMPLE_BUFFERS, 2}, {EGL_NATIVE_RENDERABLE, 2},
                         {EGL_CONFIG_ID, 0}, {EGL_CONFIG_CAVEAT, 0}, {EGL_TRANSPARENT_TYPE, 0},
                         {EGL_COLOR_BUFFER_TYPE, 1},
                         {EGL_SURFACE_TYPE, 0x10000}, {EGL_RENDERABLE_TYPE, EGL_OPENGL_API}};
    start();
    FAILS(eglCreatePbufferSurface(egl, config, LIST(EGL_VG_COLORSPACE, EGL_DONT_CARE)), EGL_BAD_ATTRIBUTE);
    FAILS(eglCreatePbufferSurface(egl, config, LIST(EGL_VG_ALPHA_FORMAT, EGL_DONT_CARE)), EGL_BAD_ATTRIBUTE);
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        FAILS(choose(LIST(pairs[i][0], pairs[i][1])), EGL_BAD_ATTRIBUTE);
}

static void harmless_wishes_are_served(void) {
    start();
    CHECK(eglCreateContext(egl, config, EGL_NO_CONTEXT,
          LIST(EGL_CONTEXT_PRIORITY_LEVEL_IMG, EGL_CONTEXT_PRIORITY_MEDIUM_IMG)));
    CHECK(eglCreateContext(egl, config, EGL_NO_CONTEXT, LIST(EGL_CONTEXT_OPENGL_DEBUG, 2)));
    CHECK(choose(LIST(EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FIXED_EXT)) && count == 1);
    CHECK(choose(LIST(EGL_MIN_SWAP_INTERVAL, 1, EGL_MAX_SWAP_INTERVAL, 1)) && count == 1);
    CHECK(choose(LIST(EGL_CONFORMANT, EGL_OPENGL_ES_BIT)) && count == 1);
    CHECK(choose(LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NATIVE_VISUAL_TYPE, 2)) && count == 1);
}

CASES(CASE(an_x11_display_needs_a_server), CASE(only_ours_the_default_display_serves_where_x11_does_not),
      CASE(with_a_server_the_default_display_is_that_of_x11), CASE(all_but_two_attributes_can_be_left_open),
      CASE(a_value_out_of_range_is_an_error), CASE(harmless_wishes_are_served))
