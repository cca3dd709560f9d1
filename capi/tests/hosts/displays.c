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

CASES(CASE(a_null_display_releases_the_context), CASE(only_ours_the_sgi_call_releases_with_a_null_display),
      CASE(a_drawable_with_no_context_releases_nothing), CASE(a_context_answers_with_a_null_display))
