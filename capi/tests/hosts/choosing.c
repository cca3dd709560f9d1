/* Lists of attributes and descriptions of visuals that are not quite as GLX specifies them. */
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include "cases.h"
#include "window.h"

#define LIST(...) (int[]){__VA_ARGS__, None}

static GLXFBConfig first_config(int *list) {
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, list, &count);
    return count ? configs[0] : NULL;
}

static int attribute(GLXFBConfig config, int name) {
    int value;
    CHECK(config && glXGetFBConfigAttrib(display, config, name, &value) == Success);
    return value;
}

static void check_draws(const XVisualInfo *visual) {
    CHECK(visual);
    Window window = current_window(visual);
    clear(RED);
    glXSwapBuffers(display, window);
    CHECK(shown(window, 2, 2) == RED);
}

static void a_visual_needs_no_rgba_flag(void) {
    open_display();
    XVisualInfo *plain = glXChooseVisual(display, 0, (int[]){None});
    CHECK(plain);
    Window window = current_window(plain);
    clear(GREEN);
    glFinish();
    CHECK(shown(window, 2, 2) == GREEN);
    check_draws(glXChooseVisual(display, 0, LIST(GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16)));
    CHECK(integer(GL_DEPTH_BITS) >= 16);
}

static void a_visual_takes_the_list_of_a_configuration(void) {
    open_display();
    check_draws(glXChooseVisual(display, 0,
          LIST(GLX_RENDER_TYPE, GLX_RGBA_BIT, GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 16)));
    CHECK(integer(GL_DEPTH_BITS) >= 16);
    CHECK(!glXChooseVisual(display, 0, LIST(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT)));
}

static void a_configuration_takes_the_list_of_a_visual(void) {
    int count = 0;
    open_display();
    int *list = LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16);
    CHECK(attribute(first_config(list), GLX_DEPTH_SIZE) >= 16);
    CHECK(glXChooseFBConfigSGIX(display, 0, list, &count) && count > 0);
    CHECK(first_config(LIST(GLX_RGBA, GLX_RED_SIZE, 1, GLX_GREEN_SIZE, 1, GLX_BLUE_SIZE, 1, GLX_DOUBLEBUFFER)));
    CHECK(attribute(first_config(LIST(GLX_RGBA, True, GLX_USE_GL, False, GLX_DOUBLEBUFFER, True)), GLX_DOUBLEBUFFER));
    CHECK(!first_config(LIST(GLX_RGBA, False)));
}

/* Mesa reads it in pairs, and loses what it asks for. */
static void only_ours_the_list_of_a_visual_is_read_as_it_was_meant(void) {
    open_display();
    GLXFBConfig config = first_config(LIST(GLX_RGBA, GLX_STENCIL_SIZE, 8, GLX_DOUBLEBUFFER, GLX_ALPHA_SIZE, 8));
    CHECK(attribute(config, GLX_STENCIL_SIZE) == 8 && attribute(config, GLX_DOUBLEBUFFER) &&
          attribute(config, GLX_ALPHA_SIZE) == 8);
}

static void what_does_not_describe_a_configuration_is_ignored(void) {
    int pairs[][2] = {{0x7777, 1}, {GLX_SCREEN, 1}, {GLX_PBUFFER_WIDTH, 64}, {GLX_PRESERVED_CONTENTS, True},
                      {GLX_TRANSPARENT_TYPE, None}, {GLX_SWAP_METHOD_OML, GLX_SWAP_UNDEFINED_OML},
                      {GLX_Y_INVERTED_EXT, True}};
    open_display();
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        CHECK(attribute(first_config(LIST(pairs[i][0], pairs[i][1], GLX_STENCIL_SIZE, 8)), GLX_STENCIL_SIZE) == 8);
        CHECK(glXChooseVisual(display, 0, LIST(GLX_RGBA, pairs[i][0], pairs[i][1])));
    }
    CHECK(!attribute(first_config(LIST(GLX_RED_SIZE, 8)), GLX_FLOAT_COMPONENTS_NV));
}

static void the_level_cannot_be_left_open(void) {
    open_display();
    CHECK(!first_config(LIST(GLX_LEVEL, GLX_DONT_CARE)) && !glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_LEVEL, -1)));
    CHECK(first_config(LIST(GLX_LEVEL, 0, GLX_STEREO, GLX_DONT_CARE, GLX_DRAWABLE_TYPE, GLX_DONT_CARE)));
}

static void only_ours_a_pbuffer_needs_no_class_of_visual(void) {
    open_display();
    CHECK(first_config(LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_X_VISUAL_TYPE, GLX_PSEUDO_COLOR)));
    CHECK(!first_config(LIST(GLX_X_VISUAL_TYPE, GLX_PSEUDO_COLOR)));
}

static void a_visual_is_known_by_its_id_alone(void) {
    int value;
    open_display();
    XVisualInfo *whole = choose_visual(True), bare = {.visualid = whole->visualid};
    CHECK(glXGetConfig(display, &bare, GLX_USE_GL, &value) == Success && value);
    CHECK(glXGetConfig(display, &bare, GLX_DOUBLEBUFFER, &value) == Success && value);
    CHECK(glXGetFBConfigFromVisualSGIX(display, &bare));
    GLXContext context = glXCreateContext(display, &bare, NULL, True);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, whole->depth);
    CHECK(glXMakeCurrent(display, glXCreateGLXPixmap(display, &bare, pixmap), context));
    Window window = new_window(whole);
    CHECK(glXMakeCurrent(display, window, context));
    clear(GREEN);
    glXSwapBuffers(display, window);
    CHECK(shown(window, 2, 2) == GREEN);
}

static void a_visual_that_the_server_lacks_is_refused(void) {
    int value;
    open_display();
    XVisualInfo visual = *choose_visual(True);
    visual.visualid = 0x7777;
    XSetErrorHandler(record_error);
    CHECK(glXGetConfig(display, &visual, GLX_DOUBLEBUFFER, &value) == GLX_BAD_VISUAL);
    CHECK(!glXCreateContext(display, &visual, NULL, True) && take_error() == BadValue);
}

static void a_direct_colour_visual_is_drawn_on(void) {
    int count;
    open_display();
    XVisualInfo wanted = {.class = DirectColor, .depth = 24};
    check_draws(XGetVisualInfo(display, VisualClassMask | VisualDepthMask, &wanted, &count));
}

CASES(CASE(a_visual_needs_no_rgba_flag), CASE(a_visual_takes_the_list_of_a_configuration),
      CASE(a_configuration_takes_the_list_of_a_visual), CASE(only_ours_the_list_of_a_visual_is_read_as_it_was_meant),
      CASE(what_does_not_describe_a_configuration_is_ignored), CASE(the_level_cannot_be_left_open),
      CASE(only_ours_a_pbuffer_needs_no_class_of_visual), CASE(a_visual_is_known_by_its_id_alone),
      CASE(a_visual_that_the_server_lacks_is_refused), CASE(a_direct_colour_visual_is_drawn_on))
