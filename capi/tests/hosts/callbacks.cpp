/* The program's callbacks may throw, jump out, or call the library. */
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include "cases.h"
#include <fenv.h>
#include <setjmp.h>
#include <stdexcept>
#include <thread>

enum { ROUNDS = 100, NO_SUCH_ENUM = 0x7777 };
static Display *display;
static GLXFBConfig config;
static GLXPbuffer pbuffer;
static GLXContext context;
static void (*on_message)(const char *text);
static int heard;
static jmp_buf escape;

static void hear(GLenum, GLenum, GLuint, GLenum, GLsizei length, const char *text, const void *) {
    CHECK(length == (GLsizei)strlen(text));
    heard++;
    on_message(text);
}

static void start(void (*chosen)(const char *)) {
    int count;
    int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, 0};
    int size[] = {GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, 0};
    XInitThreads();
    CHECK((display = XOpenDisplay(NULL)));
    config = *glXChooseFBConfig(display, 0, wanted, &count);
    pbuffer = glXCreatePbuffer(display, config, size);
    context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    CHECK(glXMakeCurrent(display, pbuffer, context));
    on_message = chosen;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(hear, NULL);
}

static void check_still_draws(void) {
    on_message = [](const char *) {};
    glGetError();
    clear(GREEN);
    CHECK(read_pixel(1, 1) == GREEN && glGetError() == GL_NO_ERROR);
}

static void check_another_thread_can_draw(void) {
    CHECK(glXMakeCurrent(display, None, NULL));
    std::thread([] {
        CHECK(glXMakeCurrent(display, pbuffer, context));
        check_still_draws();
    }).join();
}

static void throw_text(const char *text) { throw std::runtime_error(text); }

template <typename Call> static bool throws(Call call) {
    try {
        call();
    } catch (const std::runtime_error &) {
        return true;
    }
    return false;
}

static void an_exception_reaches_the_caller(void) {
    start(throw_text);
    for (int round = 0; round < ROUNDS; round++) CHECK(throws([] { glEnable(NO_SUCH_ENUM); }));
    CHECK(throws([] { glIsEnabled(NO_SUCH_ENUM); }));
    CHECK(throws([] { glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, 1,
          GL_DEBUG_SEVERITY_HIGH, -1, "x"); }));
    CHECK(heard == ROUNDS + 2);
    check_another_thread_can_draw();
}

static void a_jump_leaves_the_context_usable(void) {
    start([](const char *) { longjmp(escape, 1); });
    setjmp(escape);
    if (heard < ROUNDS) {
        glEnable(NO_SUCH_ENUM);
        CHECK(!"the callback has not been called");
    }
    check_still_draws();
    check_another_thread_can_draw();
}

static void only_ours_every_kind_of_export_lets_an_exception_through(void) {
    GLint status;
    start(throw_text);
    CHECK(throws([] { glMultiTexCoord2f(NO_SUCH_ENUM, 0, 0); }));
    CHECK(throws([] { glDispatchCompute(1, 1, 1); }));
    CHECK(throws([&] { glGetShaderiv(1, GL_COMPILE_STATUS, &status); }));
    CHECK(glGetError() == GL_INVALID_ENUM);
    check_still_draws();
}

static void check_rounds_upward(void) {
    volatile float tiny = 1e-20f;
    CHECK(1 + tiny > 1);
}

static void the_rounding_mode_stays_the_programs(void) {
    start([](const char *) { check_rounds_upward(), longjmp(escape, 1); });
    fesetround(FE_UPWARD);
    if (!setjmp(escape)) glEnable(NO_SUCH_ENUM);
    CHECK(heard == 1);
    check_rounds_upward();
}

static void a_callback_can_ask_and_leaves_the_error_to_the_caller(void) {
    start([](const char *) { glGetError(), CHECK(integer(GL_MATRIX_MODE) == GL_MODELVIEW); });
    glEnable(NO_SUCH_ENUM);
    CHECK(heard == 1 && glGetError() == GL_INVALID_ENUM);
}

static void only_ours_a_callback_that_keeps_failing_comes_to_an_end(void) {
    start([](const char *) { glEnable(NO_SUCH_ENUM); });
    glEnable(NO_SUCH_ENUM);
    CHECK(heard > 1 && heard < ROUNDS);
    check_still_draws();
}

static void only_ours_an_x_error_handler_can_throw(void) {
    start(throw_text);
    XSetErrorHandler([](Display *, XErrorEvent *) -> int { throw std::runtime_error("X"); });
    CHECK(throws([] { glXCreateNewContext(display, NULL, GLX_RGBA_TYPE, NULL, True); }));
    check_still_draws();
}

static void only_ours_an_x_error_handler_can_jump_and_leaves_the_display_unlocked(void) {
    start(throw_text);
    XSetErrorHandler([](Display *, XErrorEvent *) -> int { longjmp(escape, 1); });
    if (!setjmp(escape)) {
        glXCreateContextWithConfigSGIX(display, NULL, GLX_RGBA_TYPE, NULL, True);
        CHECK(!"the handler has not been called");
    }
    std::thread([] { XSync(display, False); }).join();
    check_still_draws();
}

CASES(CASE(an_exception_reaches_the_caller), CASE(a_jump_leaves_the_context_usable),
      CASE(only_ours_every_kind_of_export_lets_an_exception_through), CASE(the_rounding_mode_stays_the_programs),
      CASE(a_callback_can_ask_and_leaves_the_error_to_the_caller),
      CASE(only_ours_a_callback_that_keeps_failing_comes_to_an_end), CASE(only_ours_an_x_error_handler_can_throw),
      CASE(only_ours_an_x_error_handler_can_jump_and_leaves_the_display_unlocked))
