/* Which requests for a display, a configuration, a surface or a context EGL serves, and which it refuses. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include "cases.h"

#define FAILS(call, error) CHECK(!(call) && eglGetError() == (error))

static void an_x11_display_needs_a_server(void) {
    unsetenv("DISPLAY");
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, EGL_DEFAULT_DISPLAY, NULL);
    FAILS(eglInitialize(egl, NULL, NULL), EGL_NOT_INITIALIZED);
    FAILS(eglQueryString(egl, EGL_VENDOR), EGL_NOT_INITIALIZED);
    PFNEGLGETPLATFORMDISPLAYEXTPROC get = (PFNEGLGETPLATFORMDISPLAYEXTPROC)eglGetProcAddress("eglGetPlatformDisplayEXT");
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

CASES(CASE(an_x11_display_needs_a_server), CASE(only_ours_the_default_display_serves_where_x11_does_not),
      CASE(with_a_server_the_default_display_is_that_of_x11))
