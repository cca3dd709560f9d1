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
    check_swap_shows(glXCreatePixmap(display, glXGetFBConfigFromVisualSGIX(display, visual), pixmap, NULL), pixmap, visual);
}

CASES(CASE(a_swap_shows_on_a_double_buffered_pixmap))
