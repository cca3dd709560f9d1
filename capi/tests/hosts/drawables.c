/* Swaps, swap intervals and the end of GLX's drawables. */
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include "cases.h"
#include "window.h"

static void check_swap_shows(GLXPixmap drawable, Pixmap pixmap, XVisualInfo *visual) {
    XFillRectangle(display, pixmap, DefaultGC(display, 0), 0, 0, 8, 8);
    CHECK(glXMakeCurrent(display, drawable, glXCreateContext(display, visual, NULL, True)));
    clear(RED);
    glFinish();
    CHECK(shown(pixmap, 7, 7) == BLACK);
    glXSwapBuffers(display, drawable);
    CHECK(shown(pixmap, 7, 7) == RED);
}

static void a_swap_shows_on_a_double_buffered_pixmap(void) {
    open_display();
    XVisualInfo *visual = choose_visual(True);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, visual->depth);
    check_swap_shows(glXCreateGLXPixmap(display, visual, pixmap), pixmap, visual);
    pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, visual->depth);
    check_swap_shows(glXCreatePixmap(display,
          glXGetFBConfigFromVisualSGIX(display, visual), pixmap, NULL), pixmap, visual);
}

static unsigned query(GLXDrawable drawable, int name) {
    unsigned value = 77;
    glXQueryDrawable(display, drawable, name, &value);
    return value;
}

/* On this server Mesa offers no swap control, so programs do not make the call there. */
static void only_ours_a_swap_interval_can_be_negative(void) {
    Window window = start(True);
    CHECK(strstr(glXQueryExtensionsString(display, 0), "GLX_EXT_swap_control_tear"));
    glXSwapIntervalEXT(display, window, -1);
    CHECK(query(window, GLX_SWAP_INTERVAL_EXT) == 1 && query(window, GLX_LATE_SWAPS_TEAR_EXT) == 1);
    clear(GREEN);
    glXSwapBuffers(display, window);
    CHECK(shown(window, 2, 2) == GREEN);
    glXSwapIntervalEXT(display, window, 2);
    CHECK(query(window, GLX_SWAP_INTERVAL_EXT) == 2 && query(window, GLX_LATE_SWAPS_TEAR_EXT) == 0);
    CHECK(glXSwapIntervalSGI(-1) == GLX_BAD_VALUE && glXSwapIntervalMESA(-1) == GLX_BAD_VALUE);
}

static void a_swap_interval_for_no_window_raises_no_error(void) {
    start(True);
    XSetErrorHandler(record_error);
    ((PFNGLXSWAPINTERVALEXTPROC)glXGetProcAddress((const GLubyte *)"glXSwapIntervalEXT"))(display, None, 1);
    CHECK(!take_error());
}

static void destroying_no_drawable_is_an_error(void) {
    void (*calls[])(Display *, XID) = {glXDestroyWindow, glXDestroyPixmap, glXDestroyPbuffer};
    start(True);
    XSetErrorHandler(record_error);
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        calls[i](display, None);
        CHECK(take_error());
    }
}

CASES(CASE(a_swap_shows_on_a_double_buffered_pixmap), CASE(only_ours_a_swap_interval_can_be_negative),
      CASE(a_swap_interval_for_no_window_raises_no_error), CASE(destroying_no_drawable_is_an_error))
