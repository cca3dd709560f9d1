/* GLX with no display, and through more than one connection. */
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include "cases.h"
#include "window.h"
#include <pthread.h>

static void *draw_elsewhere(void *context) {
    CHECK(glXMakeCurrent(display, new_window(choose_visual(True)), context));
    clear(GREEN);
    CHECK(read_pixel(1, 1) == GREEN);
    return NULL;
}

static void check_is_free(GLXContext context) {
    pthread_t thread;
    CHECK(!glXGetCurrentContext());
    CHECK(!pthread_create(&thread, NULL, draw_elsewhere, context) && !pthread_join(thread, NULL));
}

static void a_null_display_releases_the_context(void) {
    start(True);
    GLXContext context = glXGetCurrentContext();
    CHECK(glXMakeContextCurrent(NULL, None, None, NULL));
    check_is_free(context);
}

/* Mesa says that it has, and keeps it. */
static void only_ours_the_sgi_call_releases_with_a_null_display(void) {
    start(True);
    GLXContext context = glXGetCurrentContext();
    CHECK(glXMakeCurrentReadSGI(NULL, None, None, NULL));
    check_is_free(context);
}

static void a_drawable_with_no_context_releases_nothing(void) {
    Window window = start(True);
    CHECK(!glXMakeCurrent(NULL, window, NULL) && glXGetCurrentContext());
    CHECK(glXMakeCurrent(NULL, None, NULL) && !glXGetCurrentContext());
}

static void a_context_answers_with_a_null_display(void) {
    int value = -1;
    start(True);
    CHECK(glXIsDirect(NULL, glXGetCurrentContext()));
    CHECK(glXQueryContext(NULL, glXGetCurrentContext(), GLX_SCREEN, &value) == Success && value == 0);
    CHECK(glXQueryContext(display, glXGetCurrentContext(), GLX_SHARE_CONTEXT_EXT, &value) == Success && value == None);
}

static GLXFBConfig config_on(Display *own) {
    int count;
    int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, False,
          None};
    return *glXChooseFBConfig(own, 0, wanted, &count);
}

static GLXContext context_on(Display *own) {
    return glXCreateNewContext(own, config_on(own), GLX_RGBA_TYPE, NULL, True);
}

static GLXPbuffer pbuffer_on(Display *own) {
    GLXPbuffer pbuffer = glXCreatePbuffer(own, config_on(own),
          (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 6, None});
    XSync(own, False);
    return pbuffer;
}

/* By another name for the same server. */
static Display *second_connection(void) {
    char name[100];
    snprintf(name, sizeof name, "%s.0", getenv("DISPLAY"));
    Display *second = XOpenDisplay(name);
    CHECK(second);
    return second;
}

static void a_pbuffer_works_through_a_second_connection(void) {
    unsigned width = 0;
    open_display();
    Display *second = second_connection();
    GLXPbuffer pbuffer = pbuffer_on(display);
    glXQueryDrawable(second, pbuffer, GLX_WIDTH, &width);
    CHECK(width == 8 && glXMakeContextCurrent(second, pbuffer, pbuffer, context_on(second)));
    clear(RED);
    glXSwapBuffers(second, pbuffer);
    CHECK(read_pixel(7, 5) == RED && glXGetCurrentDisplay() == second && glXMakeCurrent(second, None, NULL));
    XCloseDisplay(second);
    CHECK(glXMakeCurrent(display, pbuffer, context_on(display)));
}

static void a_current_pbuffer_outlives_the_connection_that_made_it(void) {
    open_display();
    Display *second = second_connection();
    CHECK(glXMakeCurrent(display, pbuffer_on(second), context_on(display)));
    XCloseDisplay(second);
    clear(BLUE);
    CHECK(read_pixel(1, 1) == BLUE);
}

static void only_ours_a_pixmap_shows_through_a_second_connection(void) {
    open_display();
    Display *second = second_connection();
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, 24);
    GLXPixmap drawable = glXCreatePixmap(display, config_on(display), pixmap, NULL);
    XSync(display, False);
    unsigned long requests = XNextRequest(display);
    CHECK(glXMakeCurrent(second, drawable, context_on(second)));
    clear(GREEN);
    CHECK(read_pixel(1, 1) == GREEN);
    glXSwapBuffers(second, drawable);
    XSync(second, False);
    CHECK(XNextRequest(display) == requests && shown(pixmap, 7, 7) == GREEN);
}

static void only_ours_a_second_connection_destroys_drawables(void) {
    open_display();
    Display *second = second_connection();
    Window window = new_window(glXGetVisualFromFBConfig(display, config_on(display)));
    GLXPbuffer pbuffer = pbuffer_on(display);
    glXDestroyWindow(second, glXCreateWindow(display, config_on(display), window, NULL));
    glXDestroyPbuffer(second, pbuffer);
    XSync(second, False);
    XSetErrorHandler(record_error);
    CHECK(!glXMakeCurrent(display, pbuffer, context_on(display)) && take_error());
}

CASES(CASE(a_null_display_releases_the_context), CASE(only_ours_the_sgi_call_releases_with_a_null_display),
      CASE(a_drawable_with_no_context_releases_nothing), CASE(a_context_answers_with_a_null_display),
      CASE(a_pbuffer_works_through_a_second_connection), CASE(a_current_pbuffer_outlives_the_connection_that_made_it),
      CASE(only_ours_a_pixmap_shows_through_a_second_connection),
      CASE(only_ours_a_second_connection_destroys_drawables))
