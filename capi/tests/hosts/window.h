/* Windows, and what the X server shows in them. */
#include <X11/Xutil.h>

enum { SIDE = 40 };
static Display *display;

static inline void open_display(void) {
    XInitThreads();
    CHECK((display = XOpenDisplay(NULL)));
}

/* Each has a place of its own on the screen. */
static inline Window new_window(const XVisualInfo *visual) {
    static int made;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 100 * made++, 0, SIDE, SIDE, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBackPixel | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

static inline unsigned shown(Drawable drawable, int x, int y) {
    XImage *image = XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    unsigned pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    return pixel & WHITE;
}

static int last_error;

static inline int record_error(Display *_, XErrorEvent *error) {
    last_error = error->error_code;
    return 0;
}

static inline int take_error(void) {
    XSync(display, False);
    int error = last_error;
    last_error = 0;
    return error;
}

#ifdef GLX_VERSION_1_3
static inline XVisualInfo *choose_visual(Bool is_double) {
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, is_double ? GLX_DOUBLEBUFFER : 0, 0});
    CHECK(visual);
    return visual;
}

/* A window with a new context current on it. */
static inline Window current_window(const XVisualInfo *visual) {
    Window window = new_window(visual);
    CHECK(glXMakeCurrent(display, window, glXCreateContext(display, (XVisualInfo *)visual, NULL, True)));
    return window;
}

static inline Window start(Bool is_double) {
    open_display();
    return current_window(choose_visual(is_double));
}
#endif
